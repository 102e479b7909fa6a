"""Marked strings broken into lines and drawn.

ReportLab's Paragraph parses XML and breaks its lines again at each trial fit, which took half of a study's
time. A study needs only bold and subscripts, and this way users' text is never parsed at all.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from reportlab.lib.colors import Color
from reportlab.pdfgen.canvas import Canvas

from reports.markup import spans
from stations.figures.fonts import BOLD, REGULAR, printable, width_pt
from stations.figures.sketch import INK

LINE_SPACING = 1.32
SUBSCRIPT_SIZE, SUBSCRIPT_DROP = 0.72, 0.2
# A line may break after any of these. A citation counts as one word.
_PIECES = re.compile(r"\n|(?:\(?\d+ CFR )?[^ \n]+ *| +")
_SLACK_ON_THE_LEFT = {"l": 0.0, "c": 0.5, "r": 1.0}


class Style(NamedTuple):
    size: float
    bold: bool = False
    color: Color = INK
    align: str = "l"

    @property
    def leading(self) -> float:
        return self.size * LINE_SPACING


class Run(NamedTuple):
    text: str
    font: str
    size: float


RunLine = list[Run]


def break_lines(text: str, style: Style, width: float) -> list[RunLine]:
    runs = [
        Run(
            printable(span.text),
            BOLD if span.bold or style.bold else REGULAR,
            style.size * (SUBSCRIPT_SIZE if span.subscript else 1),
        )
        for span in spans(text)
    ]
    if "\n" not in text and len(text) * style.size < 4 * width and _width(runs) <= width:
        return [runs]
    lines: list[RunLine] = [[]]
    used = 0.0
    for word, word_width in _words(runs, width):
        is_break = word[0].text == "\n"
        if is_break or (used and used + word_width > width):
            lines.append([])
            used = 0.0
        if not is_break:
            _extend(lines[-1], word)
            used += word_width
    return [[*line[:-1], line[-1]._replace(text=line[-1].text.rstrip(" "))] if line else line for line in lines]


class Pen:
    """Writes lines into one PDF text object, changing font and color only when it must."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas, self.text = canvas, canvas.beginText()
        self.font: tuple[str, float] | None = None
        self.color: Color | None = None

    def write(self, lines: list[RunLine], style: Style, left: float, width: float, top: float) -> None:
        if style.color is not self.color:
            self.color = style.color
            self.text.setFillColor(style.color)
        baseline = top - style.size
        for line in lines:
            x = left if style.align == "l" else left + (width - _width(line)) * _SLACK_ON_THE_LEFT[style.align]
            for run in line:
                if self.font != run[1:]:
                    self.font = run[1:]
                    self.text.setFont(run.font, run.size)
                self.text.setTextOrigin(x, baseline - (SUBSCRIPT_DROP * style.size if run.size < style.size else 0))
                self.text.textLine(run.text)
                if run is not line[-1]:
                    x += _width([run])
            baseline -= style.leading

    def finish(self) -> None:
        self.canvas.drawText(self.text)


@lru_cache(maxsize=8192)
def _unit_width(text: str, font: str) -> float:
    return width_pt(text, 1, font)


def _width(runs: RunLine) -> float:
    return sum([_unit_width(text, font) * size for text, font, size in runs])


def _words(runs: list[Run], widest: float) -> Iterator[tuple[RunLine, float]]:
    """Each word with the spaces after it, and its width. One too wide for any line comes letter by letter."""
    words: list[RunLine] = []
    ended = True
    for text, font, size in runs:
        for piece in _PIECES.findall(text):
            if ended or piece == "\n":
                words.append([])
            words[-1].append(Run(piece, font, size))
            ended = piece[-1] in " \n"
    for word in words:
        if (width := _width(word)) <= widest:
            yield word, width
        else:
            letters = ([run._replace(text=letter)] for run in word for letter in run.text)
            yield from ((letter, _width(letter)) for letter in letters)


def _extend(line: RunLine, word: RunLine) -> None:
    for run in word:
        if line and line[-1][1:] == run[1:]:
            line[-1] = Run(line[-1].text + run.text, run.font, run.size)
        else:
            line.append(run)
