"""The cells of an .xls workbook. Call this only through `isolated`."""

import io
from itertools import islice, pairwise
from typing import Any

import xlrd
from xlrd.biffh import XLRDError

from stations.files.grids import PASSWORD, error_cell, sheet_lines
from stations.files.lines import DateCell, GridLine
from stations.files.number_formats import as_formatted
from stations.files.source import MOST_LINES, FileError


def xls_lines(content: bytes, skip_struck: bool = False) -> dict[str, list[GridLine]]:
    try:
        book = xlrd.open_workbook(
            file_contents=content,
            logfile=io.StringIO(),
            formatting_info=True,
            ragged_rows=True,
            on_demand=True,
            # Several programs write a container that Excel accepts and xlrd would not.
            ignore_workbook_corruption=True,
        )
    except XLRDError as error:
        if "encrypted" in str(error):
            raise FileError(PASSWORD) from None
        raise
    return {name: _lines(book, book.sheet_by_name(name), skip_struck) for name in book.sheet_names()}


def _lines(book: Any, sheet: Any, skip_struck: bool) -> list[GridLine]:
    merged_down = {(top + 1, left): bottom for top, bottom, left, _ in sheet.merged_cells if bottom > top + 1}

    def values(top: int) -> list[object]:
        if not skip_struck:
            return [_value(book, cell) for cell in sheet.row(top)]
        runs = sheet.rich_text_runlist_map
        return [_unstruck_value(book, cell, runs.get((top, left), [])) for left, cell in enumerate(sheet.row(top))]

    rows = ((top + 1, values(top)) for top in range(sheet.nrows))
    return list(islice(sheet_lines(rows, merged_down), MOST_LINES + 1))


def _unstruck_value(book: Any, cell: Any, runs: list[tuple[int, int]]) -> object:
    """A cell without what is struck through. `runs` has the place in its text and the font of each change of font."""
    font = book.xf_list[cell.xf_index].font_index
    if not runs:
        return None if book.font_list[font].struck_out else _value(book, cell)
    pieces = pairwise([(0, font), *runs, (len(cell.value), font)])
    return "".join(cell.value[start:end] for (start, own), (end, _) in pieces if not book.font_list[own].struck_out)


def _value(book: Any, cell: Any) -> object:
    match cell.ctype:
        case xlrd.XL_CELL_TEXT:
            return cell.value
        case xlrd.XL_CELL_BOOLEAN:
            return bool(cell.value)
        case xlrd.XL_CELL_ERROR:
            return error_cell(xlrd.error_text_from_code.get(cell.value, "#N/A"))
        case xlrd.XL_CELL_DATE:
            day = xlrd.xldate_as_datetime(cell.value, book.datemode) if 0 <= cell.value < 2_900_000 else cell.value
            return DateCell(str(day).removesuffix(" 00:00:00"))
        case xlrd.XL_CELL_NUMBER:
            number_format = book.format_map.get(book.xf_list[cell.xf_index].format_key)
            return as_formatted(cell.value, (number_format and number_format.format_str) or "")
    return None
