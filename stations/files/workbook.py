"""A workbook's sheets as lines of cells: .xlsx, .xls or .ods."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from stations.files.archives import open_archive
from stations.files.grids import PASSWORD, Sheets
from stations.files.isolation import A_BUG, is_ours, isolated, logger
from stations.files.lines import GridLine
from stations.files.signatures import OLD_OFFICE, has_office_stream, is_encrypted_office
from stations.files.source import MOST_LINES, MOST_UNPACKED_BYTES, FileError

_DAMAGED = "The workbook is damaged. Open it and save it again, as .xlsx or CSV."
_NOT_READ = "This is {}. Stations are read from .xlsx, .xls, .ods, CSV and JSON: save it as one of those."


def rows_by_sheet(content: bytes) -> list[list[GridLine]]:
    """Every sheet's lines, without what is struck through."""
    with refusing_damage():
        return [list(islice(lines(), MOST_LINES + 1)) for lines in sheets_of(content, skip_struck=True).values()]


@contextmanager
def refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that have no bearing on values.
            warnings.simplefilter("ignore", UserWarning)
            yield
    except FileError:
        raise
    except Exception as error:
        # A cell's bad text gives a ValueError in our own code too.
        if is_ours(error) and not isinstance(error, ValueError | OverflowError):
            logger.exception("Reading a workbook failed.")
            raise FileError(A_BUG) from error
        raise FileError(_DAMAGED) from error


def sheets_of(content: bytes, *, skip_struck: bool = False) -> Sheets:
    # Each library is slow to load, and is loaded only for its own format.
    if content.startswith(OLD_OFFICE):
        from stations.files.xls import xls_lines

        if is_encrypted_office(content):
            raise FileError(PASSWORD)
        if has_office_stream(content, "WordDocument") and not has_office_stream(content, "Workbook"):
            raise FileError(_NOT_READ.format("a Word document"))
        return {name: lines.copy for name, lines in isolated(xls_lines, content, skip_struck).items()}
    archive = open_archive(content, MOST_UNPACKED_BYTES, "workbook")
    parts = set(archive.namelist())
    if "mimetype" in parts and b"opendocument.spreadsheet" in archive.read("mimetype"):
        from stations.files.ods import ods_sheets

        return ods_sheets(archive, skip_struck)
    if not any(part.startswith("xl/") and part.endswith(".xml") for part in parts) or "xl/workbook.bin" in parts:
        kind = "a Word document" if "word/document.xml" in parts else "another kind of workbook or archive"
        raise FileError(_NOT_READ.format(kind))
    from stations.files.xlsx import xlsx_sheets

    return xlsx_sheets(archive, skip_struck)
