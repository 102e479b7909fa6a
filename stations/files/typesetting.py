"""Words into lines by where they stand on the page, whatever order they were stored in.

Words on one baseline make a strip, which then takes in its subscripts and exponents. Strips that all but overlap make
a band, as the parts of a fraction do. A band takes in the lines below it that only go on with its cells. Each band is
then one line, with a tab wherever there is a wide gap. Lengths are in type sizes, so that they hold for any font.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from statistics import median

from stations.files.text_lines import TextLine

_SPACE, _GAP_BETWEEN_CELLS = 0.14, 1.2
# Lines this close are parts of one row: a fraction, or a value centered beside a label that wraps.
_HALF_A_LINE = 0.8
_MOST_STRIPS_IN_A_BAND, _MOST_LINES_IN_A_CELL = 7, 4
# The lines of one cell are closer than this, and closer than the next row by more than rounding, in points.
_WIDEST_LEADING, _ROUNDING_PT = 1.4, 0.3
# How far a scanned baseline may drift from word to word, and along a whole line.
_DRIFT, _MOST_DRIFT = 0.2, 0.5
# A subscript or an exponent is smaller than its word, touches it, and is no farther below or above its line.
_SCRIPT_SIZE, _TOUCHING, _LOWEST_SCRIPT, _HIGHEST_SCRIPT = 0.9, 0.3, -0.45, 0.7
# Letters this near are at one place, and words that overlap by more are in different layers.
_SAME_PLACE, _MOST_OVERLAP = 0.1, 0.5


@dataclass
class Word:
    text: str
    left: float
    right: float
    baseline: float
    size: float
    follows_space: bool
    page_width: float
    # Where its last letter starts. The letters of a ligature all start at one place.
    last_left: float

    def goes_on_at(self, left: float, baseline: float) -> bool:
        is_level = abs(baseline - self.baseline) < _SAME_PLACE * self.size
        return is_level and self.last_left - 0.01 <= left < self.right + _SPACE * self.size


@dataclass
class _Strip:
    """Words on one baseline, with their subscripts and exponents."""

    words: list[Word]

    @cached_property
    def size(self) -> float:
        return median(word.size for word in self.words for _ in word.text)

    @cached_property
    def baseline(self) -> float:
        return median(word.baseline for word in self.words)


def lines_on_page(page: int, words: list[Word]) -> Iterator[TextLine]:
    bands: list[list[_Strip]] = []
    for strip in _with_scripts(_strips(words)):
        above = bands[-1][-1] if bands else None
        if (
            above
            and strip.baseline - above.baseline < _HALF_A_LINE * min(strip.size, above.size)
            and len(bands[-1]) < _MOST_STRIPS_IN_A_BAND
        ):
            bands[-1].append(strip)
        else:
            bands.append([strip])
    for number, band in enumerate(_with_wrapped_cells(bands), 1):
        held = [word for strip in band for word in strip.words]
        box = (
            min(word.left for word in held),
            min(word.baseline - word.size for word in held),
            max(word.right for word in held),
            max(word.baseline + 0.3 * word.size for word in held),
        )
        yield TextLine(page, number, _text(band), box, held[0].page_width)


def _with_wrapped_cells(bands: list[list[_Strip]]) -> list[list[_Strip]]:
    """The rows, with the lines of a wrapped cell joined to theirs.

    Lines of words alone go on with the row above, if they lie within its cells and nearer to it than the next.
    """
    rows, index = list[list[_Strip]](), 0
    while index < len(bands):
        row, end = bands[index], index + 1
        cells = _cells(row)
        while (
            len(cells) > 1 and end < min(len(bands), index + _MOST_LINES_IN_A_CELL) and _lies_within(bands[end], cells)
        ):
            end += 1
        gaps = [below[0].baseline - above[-1].baseline for above, below in pairwise(bands[index : end + 1])]
        if end == len(bands):
            gaps.append(math.inf)
        count = next((count for count, gap in enumerate(gaps) if gap > gaps[0] + _ROUNDING_PT), 0)
        if gaps[0] >= _WIDEST_LEADING * row[0].size:
            count = 0
        rows.append([strip for band in bands[index : index + 1 + count] for strip in band])
        index += 1 + count
    return rows


def _cells(band: list[_Strip]) -> list[list[float]]:
    """The left and right edge of each cell in a row."""
    cells: list[list[float]] = []
    for word in sorted((word for strip in band for word in strip.words), key=lambda word: word.left):
        if cells and word.left - cells[-1][1] <= _GAP_BETWEEN_CELLS * word.size:
            cells[-1][1] = max(cells[-1][1], word.right)
        else:
            cells.append([word.left, word.right])
    return cells


def _lies_within(band: list[_Strip], cells: list[list[float]]) -> bool:
    own = _cells(band)
    full_size = (word for strip in band for word in strip.words if word.size > _SCRIPT_SIZE * strip.size)
    has_number = any(re.match(r"[<.-]?\d", word.text) for word in full_size)
    return not has_number and all(sum(left < end and start < right for start, end in cells) == 1 for left, right in own)


def _strips(words: list[Word]) -> list[_Strip]:
    """The words, grouped by baseline. A scan is seldom quite straight, so a baseline may drift."""
    strips: list[_Strip] = []
    for word in sorted(words, key=lambda word: word.baseline):
        first, last = (strips[-1].words[end] for end in (0, -1)) if strips else (None, None)
        size = min(word.size, last.size) if last else 0
        if (
            first
            and last
            and word.baseline - last.baseline < _DRIFT * size
            and word.baseline - first.baseline < _MOST_DRIFT * size
        ):
            strips[-1].words.append(word)
        else:
            strips.append(_Strip([word]))
    return strips


def _with_scripts(strips: list[_Strip]) -> list[_Strip]:
    """A small word that touches a larger one belongs to its line. So does a 2 that is raised at full size."""

    def carries(host: _Strip, word: Word) -> bool:
        touched = [other for other in host.words if abs(word.left - other.right) < _TOUCHING * host.size]
        is_script = any(word.size < _SCRIPT_SIZE * other.size or word.text == "2" for other in touched)
        return is_script and _LOWEST_SCRIPT < (host.baseline - word.baseline) / host.size < _HIGHEST_SCRIPT

    for index, strip in enumerate(strips):
        hosts = [
            host
            for host in (*strips[index + 1 : index + 3], *strips[max(0, index - 2) : index])
            if host.words and strip.words and abs(host.baseline - strip.baseline) < _HIGHEST_SCRIPT * host.size
        ]
        for word in sorted(strip.words, key=lambda word: word.left) if hosts else ():
            if host := next((host for host in hosts if carries(host, word)), None):
                strip.words.remove(word)
                host.words.append(word)
    return [strip for strip in strips if strip.words]


def _text(band: list[_Strip]) -> str:
    if len(band) == 1:
        return _joined(band[0].words)
    is_equation = any("=" in word.text for strip in band[1:-1] for word in strip.words)
    cells: list[list[tuple[int, Word]]] = []
    placed = sorted(
        ((row, word) for row, strip in enumerate(band) for word in strip.words), key=lambda one: one[1].left
    )
    for row, word in placed:
        gap = (word.left - max(other.right for _, other in cells[-1])) / word.size if cells else float("inf")
        # The parts of a fraction stand apart from what is on its line.
        changes_level = (
            is_equation
            and cells
            and gap > 0
            and (row in (0, len(band) - 1)) != (cells[-1][-1][0] in (0, len(band) - 1))
        )
        if gap > _GAP_BETWEEN_CELLS or changes_level:
            cells.append([])
        cells[-1].append((row, word))
    texts = (
        ("/" if is_equation else " ").join(
            _joined([word for at, word in cell if at == row]) for row in sorted({row for row, _ in cell})
        )
        for cell in cells
    )
    return (" " if is_equation else "\t").join(texts)


def _joined(words: list[Word]) -> str:
    ordered = sorted(words, key=lambda word: word.left)
    parts = [ordered[0].text]
    for before, word in pairwise(ordered):
        size = max(before.size, word.size)
        gap = (word.left - before.right) / size
        # Bold is sometimes made by printing twice.
        if word.text == before.text and word.left - before.left < _SAME_PLACE * size:
            continue
        if (
            gap < _TOUCHING
            and before.baseline - word.baseline > _DRIFT * size
            and word.size <= before.size
            and word.text[0] in "0123456789-−–+"
        ):
            parts.append("^")
        elif gap > _GAP_BETWEEN_CELLS:
            parts.append("\t")
        elif gap > _SPACE or (word.follows_space and gap > _SAME_PLACE / 2) or gap < -_MOST_OVERLAP:
            parts.append(" ")
        parts.append(word.text)
    return "".join(parts)
