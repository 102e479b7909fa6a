"""Tables and panels in the PDF. Rows are measured once, and all their text is drawn in one pass."""

from collections.abc import Sequence
from itertools import accumulate
from typing import NamedTuple

from reportlab.lib.colors import Color, HexColor
from reportlab.platypus import Flowable

from reports.blocks import Panel, Table
from reports.layout import ALERT_COLOR, ALERT_WASH, GUTTER, SMALL_TABLE_ROWS, Layout
from reports.pdf.text import Pen, RunLine, Style, break_lines
from stations.figures.sketch import ACCENT, RULE, WASH

SIDE_PADDING = 5
FEWEST_ROWS_ALONE = 2
# A small table is kept whole only if that leaves no more of a page than this empty.
TALLEST_KEPT_WHOLE = 420


class MeasuredColumn(NamedTuple):
    left: float
    width: float
    style: Style


class MeasuredRow(NamedTuple):
    cells: list[tuple[MeasuredColumn, list[RunLine]]]
    height: float
    padding: float
    ruled: bool
    fill: Color | None


def _row(
    texts: Sequence[str],
    columns: Sequence[MeasuredColumn],
    padding: float,
    *,
    ruled: bool = False,
    fill: Color | None = None,
) -> MeasuredRow:
    cells = [
        (column, break_lines(text, column.style, column.width)) for text, column in zip(texts, columns, strict=True)
    ]
    height = max(len(lines) for _, lines in cells) * columns[0].style.leading
    return MeasuredRow(cells, height + 2 * padding, padding, ruled, fill)


class _Grid(Flowable):
    """Measured rows that can break across pages.

    `head` is repeated on each page, and `foot` stays with the last rows.
    """

    def __init__(
        self,
        head: list[MeasuredRow],
        body: list[MeasuredRow],
        foot: list[MeasuredRow],
        layout: Layout,
        bar: Color | None = None,
    ) -> None:
        super().__init__()
        self.head, self.body, self.foot, self.layout, self.bar = head, body, foot, layout, bar
        self.width, self.height = layout.width, sum(row.height for row in (*head, *body, *foot))
        self.spaceAfter = layout.gap * (1 if bar else 1.5)

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        return self.width, self.height

    def split(self, available_width: float, available_height: float) -> list[Flowable]:
        room = available_height - sum(row.height for row in self.head)
        fitting = sum(bottom <= room for bottom in accumulate(row.height for row in self.body))
        is_tall = self.height > TALLEST_KEPT_WHOLE
        fewest = 1 if is_tall and len(self.body) <= SMALL_TABLE_ROWS else FEWEST_ROWS_ALONE
        fitting = min(fitting, len(self.body) - fewest)
        if fitting < fewest or (len(self.body) <= SMALL_TABLE_ROWS and not is_tall):
            return []
        return [
            _Grid(self.head, self.body[:fitting], [], self.layout),
            _Grid(self.head, self.body[fitting:], self.foot, self.layout),
        ]

    def draw(self) -> None:
        canvas, pen, top = self.canv, Pen(self.canv), self.height
        rules: list[float] = []
        for row in (*self.head, *self.body, *self.foot):
            if row.fill:
                canvas.setFillColor(row.fill)
                canvas.rect(0, top - row.height, self.width, row.height, stroke=0, fill=1)
            for column, lines in row.cells:
                # A header's cells sit on its lower edge.
                drop = row.height - 2 * row.padding - len(lines) * column.style.leading if row.fill else 0
                pen.write(lines, column.style, column.left, column.width, top - row.padding - drop)
            if row.ruled:
                if not rules:
                    rules.append(top)
                rules.append(top - row.height)
            top -= row.height
        self._stroke([(0, y, self.width, y) for y in rules[1:]], RULE, 0.3)
        self._stroke([(0, y, self.width, y) for y in rules[:1]], ACCENT, 0.8)
        if self.bar:
            self._stroke([(1, 0, 1, self.height)], self.bar, 2)
        pen.finish()

    def _stroke(self, lines: list[tuple[float, float, float, float]], color: Color, width: float) -> None:
        if lines:
            self.canv.setStrokeColor(color)
            self.canv.setLineWidth(width)
            self.canv.lines(lines)


def table(block: Table, layout: Layout) -> Flowable:
    widths, padding = layout.table_widths(block), layout.cell_padding
    columns = []
    for index, (right, width) in enumerate(zip(accumulate(widths), widths, strict=True)):
        inset = SIDE_PADDING + (GUTTER if index in block.columns_after_figures else 0)
        columns.append(
            MeasuredColumn(
                right - width + inset, width - inset - SIDE_PADDING, Style(layout.small, align=block.align[index])
            )
        )
    across = [MeasuredColumn(0, layout.width, Style(layout.small))]
    head = [_row([block.caption], across, padding)] if block.caption else []
    if block.header:
        in_bold = [column._replace(style=column.style._replace(bold=True)) for column in columns]
        head.append(_row(block.header, in_bold, padding, ruled=True, fill=WASH))
    body = [_row(texts, columns, padding, ruled=True) for texts in block.rows]
    return _Grid(head, body, [_row([block.note], across, padding)] if block.note else [], layout)


def panel(block: Panel, layout: Layout) -> Flowable:
    bar, wash = (HexColor(ALERT_COLOR), HexColor(ALERT_WASH)) if block.alert else (ACCENT, WASH)
    row = _row(
        ["\n".join(block.lines)],
        [MeasuredColumn(10, layout.width - 19, Style(layout.body))],
        layout.gap * 0.8,
        fill=wash,
    )
    return _Grid([], [row], [], layout, bar)
