"""Type sizes and margins that the PDF and the Word copy share, in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from reports.blocks import Document, Table
from reports.markup import spans
from stations.figures.fonts import BOLD, width_pt

PAGE_WIDTH, PAGE_HEIGHT = 612.0, 792.0  # US Letter
TOP_AND_BOTTOM_MARGIN = 58.0
GUTTER = 8.0
CELL_MARGINS = 11.0
# A longer word is a stray string of characters, and is broken.
WIDEST_WORD = 110.0
LOGO_BOX = (150.0, 42.0)
ALERT_COLOR, ALERT_WASH = "#9c2a12", "#fdeee6"
# A table of no more rows than this is never split across pages.
SMALL_TABLE_ROWS = 18


@dataclass(frozen=True)
class Layout:
    margin: float
    body: float
    small: float
    title: float
    headings: tuple[float, float, float]
    gap: float
    cell_padding: float

    @classmethod
    def of(cls, document: Document) -> Self:
        if not document.compact:
            return cls(72, 10, 8.8, 22, (13, 11, 10), 6, 2.2)
        scale = document.scale
        return cls(54, 9.2 * scale, 8.3 * scale, 17 * scale, (10.8 * scale,) * 3, 4 * scale, 1.3 * scale)

    @property
    def width(self) -> float:
        return PAGE_WIDTH - 2 * self.margin

    def column_widths(self, relative: Sequence[float]) -> list[float]:
        return [self.width * share / sum(relative) for share in relative]

    def table_widths(self, table: Table, font_scale: float = 1.0) -> list[float]:
        """The table's own proportions, with any column widened in which a word would have to be broken."""
        widths = self.column_widths(table.widths)
        needed = [
            min(WIDEST_WORD, font_scale * _longest_word(cells) * self.small)
            + CELL_MARGINS
            + (GUTTER if index in table.columns_after_figures else 0)
            for index, cells in enumerate(zip(*filter(None, [table.header, *table.rows]), strict=True))
        ]
        spare = [max(0.0, width - least) for width, least in zip(widths, needed, strict=True)]
        if sum(needed) >= self.width:
            return self.column_widths(needed)
        kept = (self.width - sum(needed)) / sum(spare)
        return [least + room * kept for least, room in zip(needed, spare, strict=True)]


def _longest_word(cells: Sequence[str]) -> float:
    """The width of the longest word in these cells, at a type size of 1."""
    words = "".join(span.text for span in spans(" ".join(cells))).replace("\n", " ").split(" ")
    return max(width_pt(word, 1, BOLD) for word in sorted(set(words), key=len)[-4:])


def logo_size(width_px: float, height_px: float) -> tuple[float, float]:
    scale = min(LOGO_BOX[0] / width_px, LOGO_BOX[1] / height_px)
    return width_px * scale, height_px * scale
