"""The one way in for station files. The content, not the file's name, tells the format."""

import re
from collections.abc import Collection
from pathlib import Path

from stations.files.decoding import decode
from stations.files.lines import GridLine
from stations.files.signatures import OLD_OFFICE, ZIP
from stations.files.source import MOST_BYTES, TOO_MANY_BYTES, FileError
from stations.sheets.json_file import read_json
from stations.sheets.station_file import Decisions, StationFile, StationRow

_JSON_START = re.compile(r'\s*(\{|\[\s*([\[\]{"]|$|[-\d]+\s*[,\]]))')


def read_stations(content: bytes, ignore: Collection[str] = (), sheet: str = "") -> StationFile:
    """A file's stations. Raises `FileError`. Values are still as typed: `read_station` parses each row."""
    return open_stations(content, Decisions.ignoring(ignore, sheet)).decided()


def open_stations(content: bytes, decisions: Decisions) -> StationFile:
    """A station file as far as it can be read, though some columns may still need a decision."""
    if len(content) > MOST_BYTES:
        raise FileError(TOO_MANY_BYTES)
    # The readers of sheets take longer to load than a JSON file takes to analyze.
    if content.startswith((OLD_OFFICE, ZIP)):
        from stations.sheets.workbook import open_workbook

        file = open_workbook(content, decisions)
    elif content.startswith(b"%PDF"):
        raise FileError("This is a PDF. To read an old study, use Review a study, or radhaz review.")
    else:
        text, notes = decode(content, decisions.encoding)
        if not text.strip():
            raise FileError("The file is empty.")
        if re.match(r"(?i)\s*<(\?xml|!doctype|html|table)", text):
            raise FileError("This is a web page or XML, whatever its name. Open it and save it as .xlsx or CSV.")
        if _JSON_START.match(text):
            file = _decided_json(text, decisions)
        else:
            from stations.sheets.delimited import open_delimited

            file = open_delimited(text, decisions)
        file.notes += notes
    if not (file.rows or file.skipped or file.undecided):
        raise FileError("The file holds no stations.", *file.notes[:5])
    return file


def _decided_json(text: str, decisions: Decisions) -> StationFile:
    file = read_json(text)
    file.skipped = [
        GridLine(row.number, [row.raw.get("name")], 1) for row in file.rows if row.number in decisions.skipped_rows
    ]
    file.rows = [
        StationRow(number, {**decisions.for_all, **raw, **decisions.cells.get(number, {})})
        for number, raw in file.rows
        if number not in decisions.skipped_rows
    ]
    return file


def read_bytes(path: Path) -> bytes:
    """A file's content, but no more than it takes to see that it is too large."""
    with path.open("rb") as stream:
        return stream.read(MOST_BYTES + 1)
