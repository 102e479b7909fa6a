"""Sheets of values as an .xlsx file, in which text stays text."""

import io
import re
from collections.abc import Iterable
from typing import Any, NamedTuple


class Sheet(NamedTuple):
    title: str
    # Each column's heading, and its width in letters.
    widths: dict[str, int]
    rows: Iterable[Iterable[object]]


def workbook(*sheets: Sheet) -> bytes:
    # openpyxl is slow to load, and most commands never need it.
    from openpyxl import Workbook
    from openpyxl.cell import WriteOnlyCell
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    def text_cell(sheet: Any, text: str, *, bold: bool = False) -> Any:
        cell = WriteOnlyCell(sheet, re.sub("_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", text))
        # Otherwise text that begins with = is stored as a formula.
        cell.data_type = "s"
        if bold:
            cell.font = Font(bold=True)
        return cell

    book, output = Workbook(write_only=True), io.BytesIO()
    for title, widths, rows in sheets:
        sheet = book.create_sheet(title)
        sheet.freeze_panes = "B2"
        for place, width in enumerate(widths.values(), 1):
            sheet.column_dimensions[get_column_letter(place)].width = width
        sheet.append([text_cell(sheet, heading, bold=True) for heading in widths])
        for row in rows:
            sheet.append([text_cell(sheet, cell) if isinstance(cell, str) else cell for cell in row])
    book.save(output)
    return output.getvalue()
