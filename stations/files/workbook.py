"""Stations from an .xlsx workbook."""

import datetime
import re
import warnings
from collections.abc import Collection, Iterator
from contextlib import contextmanager
from io import BytesIO
from itertools import islice, repeat
from typing import Any

import openpyxl
from openpyxl.utils import range_boundaries

from stations.files.archives import open_archive
from stations.files.source import MOST_ROWS, MOST_UNPACKED_BYTES, FileError, StationFile
from stations.files.table import NO_HEADER, Line, find_header, lines_of, number_texts, read_table
from stations.inputs.numbers import BadValueError, FormattedNumber, notation_of, quoted

MOST_CELLS = 300 * MOST_ROWS
LAST_ROW = 1_048_576
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_LITERAL = re.compile(r'"([^"]*)"|\\(.)')
_NOT_A_WORKBOOK = "The file is damaged, or is not an .xlsx workbook. Save it again as .xlsx or CSV."


def read_workbook(content: bytes, ignore: Collection[str] = (), sheet: str = "") -> StationFile:
    with _refusing_damage():
        return _read(content, ignore, sheet)


def rows_by_sheet(content: bytes) -> list[list[Line]]:
    with _refusing_damage():
        open_archive(content, MOST_UNPACKED_BYTES, "workbook")
        return [list(islice(_lines(sheet), MOST_ROWS + 1)) for sheet in _sheets(content, saved_values=True).values()]


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            # openpyxl warns of styles and extensions that have no bearing on values.
            warnings.simplefilter("ignore", UserWarning)
            yield
    except FileError:
        raise
    except Exception as error:  # openpyxl raises nearly anything on a damaged file
        raise FileError(_NOT_A_WORKBOOK) from error


def _read(content: bytes, ignore: Collection[str], sheet: str) -> StationFile:
    archive = open_archive(content, MOST_UNPACKED_BYTES, "workbook")
    sheets = _sheets(content, saved_values=True)
    headers = {name: find_header(_lines(cells)) for name, cells in sheets.items() if name == sheet or not sheet}
    name = _choose(headers, sheet, list(sheets))
    xml = archive.read(sheets[name]._worksheet_path)
    formulas = _sheets(content, saved_values=False)[name] if _FORMULA.search(xml) else None
    merged = [range_boundaries(found.decode()) for found in _MERGED.findall(xml)[:MOST_ROWS]]
    del xml
    file = read_table(_lines(sheets[name], formulas, merged), headers[name][0], ignore)
    if notation_of(number_texts(file), otherwise="point") != "point":
        file.notation = "unsure"
    if others := [quoted(other) for other in sheets if other != name]:
        file.notes.append(f"Sheet {quoted(name)} was read, and not {', '.join(others[:10])}.")
    return file


def _sheets(content: bytes, *, saved_values: bool) -> dict[str, Any]:
    book = openpyxl.load_workbook(BytesIO(content), read_only=True, data_only=saved_values, keep_links=False)
    sheets: dict[str, Any] = {sheet.title: sheet for sheet in book.worksheets}
    for sheet in sheets.values():
        # Some programs record too small a size, which would cut off rows in silence.
        sheet.reset_dimensions()
    return sheets


def _choose(headers: dict[str, tuple[int, int]], asked: str, names: list[str]) -> str:
    if asked and asked not in names:
        raise FileError(f"There is no sheet {quoted(asked)}. The sheets are {', '.join(map(quoted, names))}.")
    best = max((score for _, score in headers.values()), default=0)
    tables = [name for name, (_, score) in headers.items() if score and score >= min(best, 4)]
    if len(tables) > 1:
        raise FileError(
            f"Several sheets hold stations: {', '.join(map(quoted, tables))}. Choose one.", sheets=tuple(tables)
        )
    if not tables:
        raise FileError(NO_HEADER)
    return tables[0]


def _lines(sheet: Any, formulas: Any = None, merged: Collection[Any] = ()) -> Iterator[Line]:
    # A cell merged down over several rows holds for each of them.
    merged_down = {(top, left - 1): bottom for left, top, _, bottom in merged if bottom > top}

    def rows() -> Iterator[tuple[int, list[object]]]:
        carried: dict[int, tuple[int, object]] = {}
        cell_count = 0
        written = formulas.iter_rows() if formulas else repeat(())
        for number, (cells, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1):
            cell_count += len(cells)
            if cell_count > MOST_CELLS or number > LAST_ROW:
                raise FileError(f"The sheet has over {MOST_CELLS:,} cells. Copy the table alone to a new workbook.")
            values = [_value(cell, source) for cell, source in zip(cells, sources or repeat(None), strict=False)]
            if any(value is not None for value in values):
                for place, (bottom, value) in carried.items():
                    if number <= bottom:
                        values += [None] * (place + 1 - len(values))
                        values[place] = value
                carried |= {
                    place: (merged_down[number, place], value)
                    for place, value in enumerate(values)
                    if (number, place) in merged_down
                }
                yield number, values

    return lines_of(rows())


def _value(cell: Any, source: Any) -> object:
    value = cell.value
    if value is None:
        # A formula that gave empty text has the type "str".
        if source is not None and source.data_type == "f" and cell.data_type != "str":
            return BadValueError("The cell is a formula with no saved value. Open the workbook and save it.")
        return None
    if cell.data_type == "e":
        return BadValueError(f"The cell holds the spreadsheet error {quoted(value)}.")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return BadValueError("The spreadsheet holds this as a date or time. Format the cell as text and type it again.")
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    return _as_formatted(value, cell.number_format or "")


def _as_formatted(number: float, number_format: str) -> object:
    """A number with whatever its format adds to its meaning: a percent sign, a unit, leading zeros."""
    sections = re.findall(r'(?:"[^"]*"|\\.|[^;])+', number_format) or [""]
    shown = re.sub(r"\[\$([^\]-]*)[^\]]*\]", r'"\1"', sections[0])
    literal = "".join(text or letter for text, letter in _LITERAL.findall(shown)).strip()
    pattern = _LITERAL.sub("", shown)
    # A comma after the last digit divides by 1,000, and a condition picks among several units.
    if re.search(r"[0#],+(?![0#?,])", pattern) or (literal and re.search(r"\[[<>=]", pattern)):
        return BadValueError("Its number format scales it or switches units. Set the format to General, and check it.")
    if "%" in re.sub(r"[_*].", "", pattern):
        return FormattedNumber(f"{100 * number:.15g}%")
    if re.search(r"""[^\W\d]|[%°'"′″]""", literal):
        return FormattedNumber(f"{number:.15g} {literal}")
    if re.fullmatch("00000+", shown) and number == int(number):
        return str(int(number)).zfill(len(shown))
    return number
