"""Each block as Word paragraphs, tables and pictures."""

from collections.abc import Sequence
from io import BytesIO
from typing import Any, assert_never

import pypdfium2
from docx.enum.text import WD_ALIGN_PARAGRAPH
from docx.shared import Pt
from docx.table import Table, _Cell
from docx.text.paragraph import Paragraph
from PIL import Image
from reportlab.graphics import renderPDF
from reportlab.lib.colors import Color, HexColor

from reports import blocks
from reports.layout import ALERT_COLOR, ALERT_WASH, GUTTER, SMALL_TABLE_ROWS, Layout, logo_size
from reports.markup import bold, spans
from reports.pdf import Rendered
from reports.word.template import add_field, element, hex_digits, new_file
from stations.figures.fonts import PDF_LOCK
from stations.figures.sketch import ACCENT, INK, RULE, WASH, Figure

FIGURE_DPI = 220
# Where Calibri is missing, the font that stands in can be this much wider than the PDF's.
WIDEST_STAND_IN = 1.45
_STYLES = {"body": "Normal", "lead_in": "Normal", "note": "Note", "quote": "Quote"}


def render_docx(document: blocks.Document, pdf: Rendered) -> bytes:
    """Page numbers start as the PDF's; Word corrects them when it updates its fields."""
    writer, output = _Writer(document, pdf), BytesIO()
    for block in document.blocks:
        writer.add(block)
    writer.file.save(output)
    return output.getvalue()


class _Writer:
    def __init__(self, document: blocks.Document, pdf: Rendered) -> None:
        self.document, self.pdf, self.layout = document, pdf, Layout.of(document)
        self.file = new_file(document, self.layout, pdf.pages)
        # Looking a style up by name for every cell would take most of the time.
        self.style_ids = {style.name: style.style_id for style in self.file.styles}

    def add(self, block: blocks.Block) -> None:
        match block:
            case blocks.Letterhead():
                self._letterhead(block)
            case blocks.Title():
                for style, text in (("Label", block.label), ("Title", block.title), ("Subtitle", block.subtitle)):
                    if text:
                        self._paragraph(text, style)
            case blocks.Heading():
                self._heading(block)
            case blocks.Paragraph():
                self._paragraph(block.text, _STYLES[block.style], keep=block.keep or block.style == "lead_in")
            case blocks.Panel():
                self._panel(block)
            case blocks.Bullets():
                for item in block.items:
                    self._paragraph(item, "List Bullet")
            case blocks.Table():
                self._table(block)
            case Figure():
                self._figure(block)
            case blocks.Signature():
                self._signature(block)
            case blocks.Contents():
                for index, (chapter, page) in enumerate(
                    zip(self.document.chapters, self.pdf.chapter_pages, strict=True)
                ):
                    add_field(
                        self._paragraph(f"{chapter.text}\t", "Contents Entry"), f"PAGEREF chapter{index} \\h", page
                    )
            case _:
                assert_never(block)

    def _paragraph(self, text: str, style: str, *, keep: bool = False, into: Paragraph | None = None) -> Paragraph:
        paragraph = into or self.file.add_paragraph()
        paragraph._p.style = self.style_ids[style]
        if keep:
            paragraph.paragraph_format.keep_with_next = True
        for span in spans(text):
            run = paragraph.add_run(span.text)
            if span.bold:
                run.bold = True
            if span.subscript:
                run.font.subscript = True
        return paragraph

    def _heading(self, block: blocks.Heading) -> None:
        paragraph = self._paragraph(block.text, f"Heading {block.level}")
        if block.new_page:
            paragraph.paragraph_format.page_break_before = True
        if block.level == 1:
            index = self.document.chapters.index(block)
            paragraph._p.extend(
                [element("bookmarkStart", id=index, name=f"chapter{index}"), element("bookmarkEnd", id=index)]
            )

    def _grid(self, rows: int, widths: Sequence[float], note: str = "") -> tuple[Table, list[list[_Cell]]]:
        table = self.file.add_table(rows, len(widths))
        table.autofit = False
        widths = self.layout.column_widths(widths)
        cells = [list(row.cells) for row in table.rows]
        for index, column in enumerate(table.columns):
            column.width = Pt(widths[index])
            for row in cells:
                row[index].width = Pt(widths[index])
        for table_row in table.rows:
            table_row._tr.get_or_add_trPr().append(element("cantSplit"))
        # Word joins two tables that have no paragraph between them.
        self._paragraph(note, "Note" if note else "Table Gap")
        return table, cells

    def _fill(self, cell: _Cell, lines: Sequence[str], style: str, *, keep: bool = False) -> None:
        for index, line in enumerate(lines):
            self._paragraph(line, style, keep=keep, into=cell.add_paragraph() if index else cell.paragraphs[0])

    def _table(self, block: blocks.Table) -> None:
        if block.caption:
            self._paragraph(block.caption, "Caption", keep=True)
        rows = [[bold(text) for text in block.header], *block.rows] if block.header else block.rows
        table, cells = self._grid(len(rows), self.layout.table_widths(block, WIDEST_STAND_IN), block.note)
        kept_rows = len(rows) - (0 if block.note else 1) if len(block.rows) <= SMALL_TABLE_ROWS else 2
        for index, texts in enumerate(rows):
            edges = {"top": (ACCENT, 6)} if index == 0 else {}
            for cell, text, side in zip(cells[index], texts, block.align, strict=True):
                _decorate(cell, edges | {"bottom": (RULE, 2)}, WASH if block.header and index == 0 else None)
                self._fill(cell, [text], "Table Text", keep=index < kept_rows)
                if side == "r":
                    cell.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
            for column in block.columns_after_figures:
                cells[index][column].paragraphs[0].paragraph_format.left_indent = Pt(GUTTER)
        if block.header:
            table.rows[0]._tr.get_or_add_trPr().append(element("tblHeader"))

    def _panel(self, block: blocks.Panel) -> None:
        cell = self._grid(1, [1])[1][0][0]
        edge, wash = (HexColor(ALERT_COLOR), HexColor(ALERT_WASH)) if block.alert else (ACCENT, WASH)
        _decorate(cell, {"left": (edge, 16)}, wash)
        self._fill(cell, block.lines, "Panel")

    def _letterhead(self, block: blocks.Letterhead) -> None:
        words, logo = self._grid(1, (2, 1))[1][0]
        for cell in (words, logo):
            _decorate(cell, {"bottom": (ACCENT, 10)})
        self._fill(words, block.lines, "Panel")
        if block.logo_png:
            width, _ = logo_size(*Image.open(BytesIO(block.logo_png)).size)
            logo.paragraphs[0].alignment = WD_ALIGN_PARAGRAPH.RIGHT
            _picture(logo.paragraphs[0], block.logo_png, width, "Logo")

    def _figure(self, block: Figure) -> None:
        _picture(self._paragraph("", "Caption", keep=True), _png(block), block.drawing.width, block.description)
        self._paragraph(block.caption, "Note")

    def _signature(self, block: blocks.Signature) -> None:
        statement = self._paragraph(block.statement, "Normal", keep=True).paragraph_format
        statement.space_after, statement.keep_together = Pt(3.4 * self.layout.body), True
        signature, _, date = self._grid(1, (60, 8, 32))[1][0]
        for cell, lines in ((signature, [block.blanks[0], *block.signer]), (date, block.blanks[1:])):
            _decorate(cell, {"top": (INK, 5)})
            self._fill(cell, lines, "Table Text")


def _decorate(cell: _Cell, edges: dict[str, tuple[Color, int]], fill: Color | None = None) -> None:
    """Give a cell its borders and fill. Edge widths are in eighths of a point."""
    properties = cell._tc.get_or_add_tcPr()
    lines = (element(side, val="single", sz=size, color=hex_digits(color)) for side, (color, size) in edges.items())
    properties.append(element("tcBorders", *lines))
    if fill is not None:
        properties.append(element("shd", val="clear", color="auto", fill=hex_digits(fill)))


def _picture(paragraph: Paragraph, png: bytes, width_pt: float, description: str) -> None:
    shape: Any = paragraph.add_run().add_picture(BytesIO(png), width=Pt(width_pt))
    shape._inline.docPr.set("descr", description)
    # Without these, LibreOffice pads the picture past the margin.
    shape._inline.attrib.update({"distL": "0", "distR": "0"})


def _png(figure: Figure) -> bytes:
    output = BytesIO()
    with PDF_LOCK, pypdfium2.PdfDocument(renderPDF.drawToString(figure.drawing)) as pdf:
        pdf[0].render(scale=FIGURE_DPI / 72).to_pil().save(output, "PNG")
    return output.getvalue()
