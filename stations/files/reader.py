"""The one way in for station files. The content, not the file's name, tells the format."""

import re
from collections.abc import Collection
from pathlib import Path

from stations.files.decoding import decode
from stations.files.delimited import read_delimited
from stations.files.json_file import read_json
from stations.files.source import MOST_BYTES, TOO_MANY_BYTES, FileError, StationFile

_JSON_START = re.compile(r'\s*(\{|\[\s*([\[\]{"]|$|[-\d]+\s*[,\]]))')


def read_stations(content: bytes, ignore: Collection[str] = (), sheet: str = "") -> StationFile:
    """Raises `FileError`. Values are still as typed: `read_station` parses each row."""
    if len(content) > MOST_BYTES:
        raise FileError(TOO_MANY_BYTES)
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError("This is an old .xls workbook, or one with a password. Save it as a plain .xlsx or as CSV.")
    if content.startswith(b"PK\x03\x04"):
        # openpyxl is slow to load, and most commands never need it.
        from stations.files.workbook import read_workbook

        file = read_workbook(content, ignore, sheet)
    else:
        text, notes = decode(content)
        if not text.strip():
            raise FileError("The file is empty.")
        file = read_json(text) if _JSON_START.match(text) else read_delimited(text, ignore)
        file.notes += notes
    if not file.rows:
        raise FileError("The file holds no stations.")
    return file


def read_bytes(path: Path) -> bytes:
    """No more of a file than it takes to see that it is too large."""
    with path.open("rb") as stream:
        return stream.read(MOST_BYTES + 1)
