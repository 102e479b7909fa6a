"""Type sizes and margins that the PDF and the Word copy share, in points."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Self

from reports.blocks import Document

PAGE_WIDTH, PAGE_HEIGHT = 612.0, 792.0  # US Letter
TOP_AND_BOTTOM_MARGIN = 58.0
GUTTER = 8.0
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


def logo_size(width_px: float, height_px: float) -> tuple[float, float]:
    scale = min(LOGO_BOX[0] / width_px, LOGO_BOX[1] / height_px)
    return width_px * scale, height_px * scale
