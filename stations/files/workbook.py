"""Stations from a workbook: .xlsx, .xls or .ods."""

import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from itertools import islice

from stations.files.archives import open_archive
from stations.files.grids import PASSWORD, Sheets
from stations.files.isolation import isolated
from stations.files.lines import Line
from stations.files.signatures import OLD_OFFICE, has_office_stream, is_encrypted_office
from stations.files.source import MOST_LINES, MOST_UNPACKED_BYTES, Decisions, FileError, StationFile
from stations.inputs.numbers import notation_of, quoted
from stations.sheets.layout import layout_of
from stations.sheets.table import NO_HEADER, read_grid

_DAMAGED = "The workbook is damaged. Open it and save it again, as .xlsx or CSV."
_NOT_READ = "This is {}. Stations are read from .xlsx, .xls, .ods, CSV and JSON: save it as one of those."


def read_workbook(content: bytes, ignore: Collection[str] = (), sheet: str = "") -> StationFile:
    return open_workbook(content, Decisions.ignoring(ignore, sheet)).decided()


def open_workbook(content: bytes, decisions: Decisions) -> StationFile:
    with _refusing_damage():
        sheets, asked = _sheets(content), decisions.sheet
        scores = {name: layout_of(lines()).score for name, lines in sheets.items() if name == asked or not asked}
        name = _choose(scores, asked, list(sheets))
        lines = list(islice(sheets[name](), MOST_LINES + 1))
    file = read_grid(
        lines, decisions, lambda texts: "point" if notation_of(texts, otherwise="point") == "point" else "unsure"
    )
    if others := [quoted(other) for other in sheets if other != name]:
        file.notes.append(f"Sheet {quoted(name)} was read, and not {', '.join(others[:10])}.")
    return file


def rows_by_sheet(content: bytes) -> list[list[Line]]:
    with _refusing_damage():
        return [list(islice(lines(), MOST_LINES + 1)) for lines in _sheets(content).values()]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that have no bearing on values.
            warnings.simplefilter("ignore", UserWarning)
            yield
    except FileError:
        raise
    except Exception as error:  # the libraries raise nearly anything on a damaged file
        raise FileError(_DAMAGED) from error


def _sheets(content: bytes) -> Sheets:
    # Each library is slow to load, and is loaded only for its own format.
    if content.startswith(OLD_OFFICE):
        from stations.files.xls import xls_lines

        if is_encrypted_office(content):
            raise FileError(PASSWORD)
        if has_office_stream(content, "WordDocument") and not has_office_stream(content, "Workbook"):
            raise FileError(_NOT_READ.format("a Word document"))
        return {name: lines.copy for name, lines in isolated(xls_lines, content).items()}
    archive = open_archive(content, MOST_UNPACKED_BYTES, "workbook")
    parts = set(archive.namelist())
    if "mimetype" in parts and b"opendocument.spreadsheet" in archive.read("mimetype"):
        from stations.files.ods import ods_sheets

        return ods_sheets(archive)
    if not any(part.startswith("xl/") and part.endswith(".xml") for part in parts) or "xl/workbook.bin" in parts:
        kind = "a Word document" if "word/document.xml" in parts else "another kind of workbook or archive"
        raise FileError(_NOT_READ.format(kind))
    from stations.files.xlsx import xlsx_sheets

    return xlsx_sheets(archive)


def _choose(scores: dict[str, int], asked: str, names: list[str]) -> str:
    if asked and asked not in names:
        raise FileError(f"There is no sheet {quoted(asked)}. The sheets are {', '.join(map(quoted, names))}.")
    best = max(scores.values(), default=0)
    tables = [name for name, score in scores.items() if score >= min(best, 4)]
    if len(tables) == 1:
        return tables[0]
    if not tables:
        raise FileError(NO_HEADER)
    which = "Several sheets hold stations" if best else "There are several sheets"
    raise FileError(f"{which}: {', '.join(map(quoted, tables))}. Choose one.", sheets=tuple(tables))
