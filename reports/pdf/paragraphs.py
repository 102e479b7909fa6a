"""Paragraphs and headings in the PDF."""

from copy import copy

from reportlab.platypus import Flowable

from reports.layout import Layout
from reports.pdf.text import Pen, RunLine, Style, break_lines
from stations.figures.sketch import ACCENT, MUTED

FEWEST_LINES_ALONE = 2


class TextBlock(Flowable):
    def __init__(
        self,
        text: str,
        style: Style,
        *,
        before: float = 0,
        after: float = 0,
        indents: tuple[float, float] = (0, 0),
        keep_with_next: bool = False,
        bullet: str = "",
    ) -> None:
        super().__init__()
        self.text, self.text_style, self.indents, self.bullet = text, style, indents, bullet
        self.spaceBefore, self.spaceAfter, self.keepWithNext = before, after, keep_with_next
        self.lines: list[RunLine] = []
        # The level of its bookmark, if it is a heading.
        self.level = 0

    def wrap(self, available_width: float, available_height: float) -> tuple[float, float]:
        if available_width != self.width:
            self.width = available_width
            self.lines = break_lines(self.text, self.text_style, self.width - sum(self.indents))
        self.height = len(self.lines) * self.text_style.leading
        return self.width, self.height

    def split(self, available_width: float, available_height: float) -> list[Flowable]:
        self.wrap(available_width, available_height)
        fitting = min(int(available_height / self.text_style.leading), len(self.lines) - FEWEST_LINES_ALONE)
        if fitting < FEWEST_LINES_ALONE or self.level:
            return []
        first, rest = copy(self), TextBlock("", self.text_style, after=self.spaceAfter, indents=self.indents)
        first.lines, rest.lines, rest.width = self.lines[:fitting], self.lines[fitting:], self.width
        return [first, rest]

    def draw(self) -> None:
        pen, style = Pen(self.canv), self.text_style
        if self.bullet:
            pen.write(break_lines(self.bullet, style, self.width), style, 3, 0, self.height)
        pen.write(self.lines, style, self.indents[0], self.width - sum(self.indents), self.height)
        pen.finish()


def paragraph(text: str, kind: str, layout: Layout) -> TextBlock:
    gap, body = layout.gap, Style(layout.body)
    match kind:
        case "lead_in":
            return TextBlock(text, body, after=gap * 0.6, keep_with_next=True)
        case "note":
            return TextBlock(text, Style(layout.small), after=gap * 1.5)
        case "quote":
            return TextBlock(text, Style(layout.body * 0.95), after=gap, indents=(22, 22))
        case "bullet":
            return TextBlock(text, body, after=gap * 0.6, indents=(14, 0), bullet="•")
        case "label":
            return TextBlock(text, Style(layout.headings[1], True, MUTED))
        case "title":
            return TextBlock(text, Style(layout.title, True, ACCENT))
        case "subtitle":
            return TextBlock(text, Style(layout.headings[0]), after=gap * 1.5)
    return TextBlock(text, body, after=gap)


def heading(text: str, level: int, layout: Layout) -> TextBlock:
    style, before = Style(layout.headings[level - 1], True, ACCENT), layout.gap * (2.2 if level == 1 else 1.5)
    block = TextBlock(text, style, before=before, after=layout.gap * 0.6, keep_with_next=True)
    block.level = level
    return block
