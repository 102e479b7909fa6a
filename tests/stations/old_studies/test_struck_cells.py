"""A workbook's old figures, struck through beside the new ones, are not read."""

import io

import openpyxl
import pytest
import xlwt
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from tests.stations.old_studies.layouts import SOUND, checked
from tests.workbooks import as_ods

pytestmark = pytest.mark.usefixtures("in_this_process")

*ROWS, (LABEL, LEVEL) = [line.split("\t") for line in SOUND.splitlines()]
OLD_LEVEL, OLD_NUMBER = "0.111 mW/cm2 ", 77.7


def xlsx(is_struck):
    book, output = openpyxl.Workbook(), io.BytesIO()
    for row in ROWS:
        book.active.append(row)
    # The first run has the cell's font, and the second its own.
    book.active.append([LABEL, CellRichText(OLD_LEVEL, TextBlock(InlineFont(strike=False), LEVEL))])
    book.active.append(["Near field extent (m)", OLD_NUMBER])
    for top in (len(ROWS) + 1, len(ROWS) + 2):
        book.active.cell(top, 2).font = Font(strike=is_struck)
    book.save(output)
    return output.getvalue()


def xls(is_struck):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet, old = book.add_sheet("Study"), xlwt.easyxf(f"font: struck_out {is_struck}")
    for top, row in enumerate([*ROWS, [LABEL], ["Near field extent (m)"]]):
        for left, text in enumerate(row):
            sheet.write(top, left, text)
    sheet.write_rich_text(len(ROWS), 1, [(OLD_LEVEL, old.font), (LEVEL, xlwt.Font())])
    sheet.write(len(ROWS) + 1, 1, OLD_NUMBER, old)
    book.save(output)
    return output.getvalue()


def ods(is_struck):
    def cells(*texts):
        return "".join(
            f'<table:table-cell table:style-name="new"><text:p>{one}</text:p></table:table-cell>' for one in texts
        )

    number = f'<table:table-cell office:value-type="float" office:value="{OLD_NUMBER}"><text:p>{OLD_NUMBER}</text:p>'
    rows = [
        *(cells(*row) for row in ROWS),
        cells(LABEL, f'<text:span text:style-name="old">{OLD_LEVEL}</text:span>{LEVEL}'),
        f"{cells('Near field extent (m)')}{number}</table:table-cell>",
    ]
    names = " ".join(
        f'xmlns:{name}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for name in ("table", "office", "text", "style")
    )
    line = "single" if is_struck else "none"
    return as_ods(
        f'<office:document-content {names}><style:style style:name="old">'
        f'<style:text-properties style:text-line-through-type="{line}"/></style:style><table:table>'
        '<table:table-column/><table:table-column table:default-cell-style-name="old"/>'
        f"{''.join(f'<table:table-row>{row}</table:table-row>' for row in rows)}"
        "</table:table></office:document-content>"
    )


@pytest.mark.parametrize("workbook", [xlsx, xls, ods])
def test_what_is_struck_through_is_not_read(workbook):
    (struck,), (plain,) = checked(workbook(True)), checked(workbook(False))
    assert struck.summary.startswith("5 figures checked. Each agrees")
    assert "Each agrees" not in plain.summary
