"""Each block as ReportLab flowables."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any, assert_never

from reportlab import platypus
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from reports import blocks
from reports.layout import LOGO_BOX, Layout, logo_size
from reports.pdf import tables
from reports.pdf.paragraphs import TextBlock, heading, paragraph
from reports.pdf.text import Style
from stations.figures.fonts import REGULAR
from stations.figures.sketch import ACCENT, INK, RULE, Figure

TableCommand = tuple[Any, ...]
EVERY_CELL = (0, 0), (-1, -1)


class PageOf(Flowable):
    """The page number of a chapter, drawn from a form that is filled in once the page is known."""

    def __init__(self, chapter: int, size: float) -> None:
        super().__init__()
        self.chapter, self.height = chapter, size * 1.05

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        self.width = available_width
        return self.width, self.height

    def draw(self) -> None:
        self.canv.translate(self.width, 0)
        self.canv.doForm(f"chapter{self.chapter}")


def flowables(block: blocks.Block, document: blocks.Document, layout: Layout) -> Iterator[Flowable]:
    match block:
        case blocks.Letterhead():
            yield _letterhead(block, layout)
        case blocks.Title():
            lines = {"label": block.label, "title": block.title, "subtitle": block.subtitle}
            yield from (paragraph(text, kind, layout) for kind, text in lines.items() if text)
        case blocks.Heading():
            if block.new_page:
                yield platypus.PageBreak()
            yield heading(block.text, block.level, layout)
        case blocks.Paragraph():
            made = paragraph(block.text, block.style, layout)
            made.keepWithNext |= block.keep
            yield made
        case blocks.Panel():
            yield tables.panel(block, layout)
        case blocks.Bullets():
            yield from (paragraph(item, "bullet", layout) for item in block.items)
        case blocks.Table():
            yield tables.table(block, layout)
        case Figure():
            cell = [block.drawing, platypus.Spacer(0, 4), TextBlock(block.caption, Style(layout.small))]
            yield _arranged([[cell]], [layout.width], _padding(3), spaceAfter=layout.gap)
        case blocks.Signature():
            yield _signature(block, layout)
        case blocks.Contents():
            yield _contents(document, layout)
        case _:
            assert_never(block)


def _letterhead(block: blocks.Letterhead, layout: Layout) -> Flowable:
    cells: list[Any] = [
        [TextBlock(line, Style(size)) for line, size in zip(block.lines, (layout.body, layout.small), strict=False)],
        "",
    ]
    if block.logo_png:
        size = logo_size(*ImageReader(BytesIO(block.logo_png)).getSize())
        cells[1] = platypus.Image(BytesIO(block.logo_png), *size)
    commands = [
        *_padding(0),
        ("BOTTOMPADDING", *EVERY_CELL, layout.gap),
        ("VALIGN", *EVERY_CELL, "BOTTOM"),
        ("ALIGN", (1, 0), (1, 0), "RIGHT"),
        ("LINEBELOW", *EVERY_CELL, 1.2, ACCENT),
    ]
    return _arranged([cells], [layout.width - LOGO_BOX[0], LOGO_BOX[0]], commands, spaceAfter=layout.gap * 1.5)


def _signature(block: blocks.Signature, layout: Layout) -> Flowable:
    signature, date = (TextBlock(blank, Style(layout.small)) for blank in block.blanks)
    rows: list[list[Any]] = [
        [TextBlock(block.statement, Style(layout.body)), "", ""],
        [[signature, *(TextBlock(line, Style(layout.body)) for line in block.signer)], "", date],
    ]
    commands = [
        *_padding(1),
        ("SPAN", (0, 0), (-1, 0)),
        ("NOSPLIT", *EVERY_CELL),
        ("BOTTOMPADDING", (0, 0), (-1, 0), 3.4 * layout.body),
        *(("LINEABOVE", (column, 1), (column, 1), 0.6, INK) for column in (0, 2)),
    ]
    return _arranged(rows, layout.column_widths((60, 8, 32)), commands)


def _contents(document: blocks.Document, layout: Layout) -> Flowable:
    rows = []
    commands = [*_padding(1.8), ("LINEBELOW", *EVERY_CELL, 0.3, RULE)]
    for index, chapter in enumerate(document.chapters):
        rows.append([TextBlock(chapter.text, Style(layout.body)), PageOf(index, layout.body)])
        commands.append(("DESTINATION", (0, index), (0, index), f"chapter{index}"))
    return _arranged(rows, layout.column_widths((92, 8)), commands, spaceAfter=layout.gap)


def _arranged(rows: list[list[Any]], widths: list[float], commands: list[TableCommand], **options: Any) -> Flowable:
    base: list[TableCommand] = [("FONTNAME", *EVERY_CELL, REGULAR), ("VALIGN", *EVERY_CELL, "TOP")]
    return platypus.Table(rows, colWidths=widths, style=base + commands, **options)


def _padding(down: float) -> list[TableCommand]:
    sides = {"LEFT": 0, "RIGHT": 0, "TOP": down, "BOTTOM": down}
    return [(f"{side}PADDING", *EVERY_CELL, size) for side, size in sides.items()]
