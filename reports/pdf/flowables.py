"""Each block as ReportLab flowables."""

from collections.abc import Iterator
from io import BytesIO
from typing import Any, assert_never

from reportlab import platypus
from reportlab.lib.utils import ImageReader
from reportlab.platypus import Flowable

from reports import blocks
from reports.layout import LOGO_BOX, logo_size
from reports.markup import unmarked
from reports.pdf import tables
from reports.pdf.tables import EVERY_CELL, grid, padding
from reports.pdf.text import Typesetter
from stations.figures.sketch import ACCENT, INK, RULE, Figure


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


def flowables(block: blocks.Block, document: blocks.Document, setter: Typesetter) -> Iterator[Flowable]:
    match block:
        case blocks.Letterhead():
            yield _letterhead(block, setter)
        case blocks.Title():
            lines = {"label": block.label, "title": block.title, "subtitle": block.subtitle}
            yield from (setter.paragraph(text, style) for style, text in lines.items() if text)
        case blocks.Heading():
            if block.new_page:
                yield platypus.PageBreak()
            heading: Any = setter.paragraph(block.text, f"heading{block.level}")
            heading.outline = unmarked(block.text), block.level
            yield heading
        case blocks.Paragraph():
            yield setter.paragraph(block.text, block.style)
        case blocks.Panel():
            yield tables.panel(block, setter)
        case blocks.Bullets():
            yield from (setter.paragraph(item, "bullet", "•") for item in block.items)
        case blocks.Table():
            yield tables.table(block, setter)
        case Figure():
            cell = [block.drawing, platypus.Spacer(0, 4), setter.paragraph(block.caption, "l")]
            yield grid([[cell]], [setter.layout.width], padding(0, 3), spaceAfter=setter.layout.gap)
        case blocks.Signature():
            yield _signature(block, setter)
        case blocks.Contents():
            yield _contents(document, setter)
        case _:
            assert_never(block)


def _letterhead(block: blocks.Letterhead, setter: Typesetter) -> Flowable:
    layout = setter.layout
    cells: list[Any] = [
        [setter.paragraph(line, style) for line, style in zip(block.lines, ("line", "l"), strict=False)],
        "",
    ]
    if block.logo_png:
        size = logo_size(*ImageReader(BytesIO(block.logo_png)).getSize())
        cells[1] = platypus.Image(BytesIO(block.logo_png), *size)
    commands = [
        *padding(0, 0),
        ("BOTTOMPADDING", *EVERY_CELL, layout.gap),
        ("VALIGN", *EVERY_CELL, "BOTTOM"),
        ("ALIGN", (1, 0), (1, 0), "RIGHT"),
        ("LINEBELOW", *EVERY_CELL, 1.2, ACCENT),
    ]
    return grid([cells], [layout.width - LOGO_BOX[0], LOGO_BOX[0]], commands, spaceAfter=layout.gap * 1.5)


def _signature(block: blocks.Signature, setter: Typesetter) -> Flowable:
    signature, date = (setter.paragraph(blank, "l") for blank in block.blanks)
    rows: list[list[Any]] = [
        [setter.paragraph(block.statement, "line"), "", ""],
        [[signature, *(setter.paragraph(line, "line") for line in block.signer)], "", date],
    ]
    commands = [
        *padding(0, 1),
        ("SPAN", (0, 0), (-1, 0)),
        ("NOSPLIT", *EVERY_CELL),
        ("BOTTOMPADDING", (0, 0), (-1, 0), 3.4 * setter.layout.body),
        *(("LINEABOVE", (column, 1), (column, 1), 0.6, INK) for column in (0, 2)),
    ]
    return grid(rows, setter.layout.column_widths((60, 8, 32)), commands)


def _contents(document: blocks.Document, setter: Typesetter) -> Flowable:
    layout, rows = setter.layout, []
    commands = [*padding(0, 1.8), ("LINEBELOW", *EVERY_CELL, 0.3, RULE)]
    for index, chapter in enumerate(document.chapters):
        rows.append([setter.paragraph(chapter.text, "line"), PageOf(index, layout.body)])
        commands.append(("DESTINATION", (0, index), (0, index), f"chapter{index}"))
    return grid(rows, layout.column_widths((92, 8)), commands, spaceAfter=layout.gap)
