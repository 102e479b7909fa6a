"""A document that radhaz laid out, as passages: each a whole paragraph, or a whole row of a table.

Other people's files are read by where the words stand. Ours store each cell's text together and in order, so here a
cell that wraps is simply joined up again, and no character is changed.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from stations.files.text_lines import TextLine
from stations.files.typesetting import Word

BULLET = "•"
OWN_FOOTER = re.compile(r" · radhaz method \d")
# In type sizes. Lines of one paragraph are 1.32 apart, and the closest two paragraphs 1.55.
_MOST_LINE_STEP = 1.45
# A space is about 0.2, and the padding between two cells at least 1.
_WIDEST_SPACE = 0.7
# A subscript drops by 0.2.
_MOST_DROP = 0.4


class Passage(NamedTuple):
    """A paragraph or a row. `cells` leaves out the empty ones. An item of a list has `BULLET` as its first."""

    cells: list[str]
    line: TextLine


@dataclass
class _Cell:
    words: list[Word]
    text: str

    @property
    def left(self) -> float:
        return min(word.left for word in self.words)

    @property
    def right(self) -> float:
        return max(word.right for word in self.words)

    def take(self, word: Word) -> bool:
        """Add the word if it goes on this cell's last line, or starts its next."""
        last = self.words[-1]
        size, step = max(last.size, word.size), word.baseline - last.baseline
        if abs(step) < _MOST_DROP * size and -1 < word.left - last.right < _WIDEST_SPACE * size:
            joint = " " if word.follows_space else ""
        elif (
            _MOST_DROP * size < step < _MOST_LINE_STEP * size
            and word.left < self.right
            and abs(word.size - self.words[0].size) < 0.1
        ):
            joint = " "
        else:
            return False
        self.words.append(word)
        self.text += joint + word.text
        return True


def passages_on_page(page: int, words: Iterable[Word]) -> Iterator[Passage]:
    """A page's passages. `words` are in the order that the PDF stores them."""
    cells: list[_Cell] = []
    for word in words:
        if not cells or cells[-1].text == BULLET or not cells[-1].take(word):
            cells.append(_Cell([word], word.text))
    rows: list[list[_Cell]] = []
    for cell in cells:
        if rows and _is_beside(cell, rows[-1][-1]):
            rows[-1].append(cell)
        else:
            rows.append([cell])
    for number, row in enumerate(rows, 1):
        in_row = [word for cell in row for word in cell.words]
        top, bottom = min(one.baseline - one.size for one in in_row), max(one.baseline + one.size / 3 for one in in_row)
        texts, box = [cell.text for cell in row], (row[0].left, top, row[-1].right, bottom)
        yield Passage(texts, TextLine(page, number, "\t".join(texts), box, in_row[0].page_width))


def _is_beside(cell: _Cell, earlier: _Cell) -> bool:
    """The cells of a row start on one line, and those of a header end on one."""
    ends = (cell.words[0], earlier.words[0]), (cell.words[-1], earlier.words[-1])
    is_level = any(abs(one.baseline - other.baseline) < _MOST_DROP * one.size for one, other in ends)
    return is_level and cell.left > earlier.right
