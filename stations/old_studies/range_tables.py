"""A table of levels against range. Beside a calculator's inputs, its columns would pass for more antennas."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from stations.files.text_lines import TextLine
from stations.inputs.units import BARE, Unit
from stations.old_studies import words
from stations.old_studies.mentions import unit_in_label
from stations.old_studies.slots import normal, slot_of
from stations.old_studies.units import NUMBER, UNIT, plain_digits, unit_of

FEWEST_ROWS, MOST_COLUMNS = 4, 10
_RANGE = re.compile(r"(?i)(?:on.axis |slant )?(?:range|distance|dist\b|r\b)(?!.*\b(?:near|far|safe))")
_LEVEL = re.compile(r"(?i)level|density|^(?:s|pd|pfd)\b|w ?/")
_CELL = re.compile(rf"(?i)(-?{NUMBER}) ?(.{{0,12}})")
_METERS, _MW_CM2 = Unit("length", "m"), Unit("level", "mW/cm²")


class LevelAtRange(NamedTuple):
    line: TextLine
    range_m: float
    digits: str
    unit: Unit


def without_range_tables(lines: list[TextLine]) -> tuple[list[TextLine], list[LevelAtRange]]:
    """The lines with any such tables cut out of them, and those tables' levels."""
    kept, levels, index = list[TextLine](), list[LevelAtRange](), 0
    while index < len(lines):
        headings, count = _table_at(lines, index)
        if not count:
            kept.append(lines[index])
        for line in lines[index : index + count]:
            cells = line.text.split("\t")
            if beside := cells[: -len(headings)]:
                kept.append(line._replace(text="\t".join(beside)))
            if line is not lines[index]:
                levels += _levels(line, headings, cells[-len(headings) :])
        index += count or 1
    return kept, levels


def _table_at(lines: list[TextLine], index: int) -> tuple[list[str], int]:
    """The headings of the table that starts in this line, and how many lines it takes; 0 if none starts here."""
    cells = lines[index].text.split("\t")
    start = next((place for place, cell in enumerate(cells[:-1]) if _RANGE.match(cell)), len(cells))
    headings = cells[start:]
    if len(headings) > MOST_COLUMNS or not any(_LEVEL.search(cell) for cell in headings[1:]):
        return [], 0
    ranges: list[float] = []
    for line in lines[index + 1 :]:
        cells = line.text.split("\t")
        first = _CELL.fullmatch(cells[-len(headings)]) if len(cells) >= len(headings) else None
        # A summary of the zones has a distance and a level in each row too.
        if not first or (len(cells) == len(headings) + 1 and slot_of(cells[0], "level")):
            break
        ranges.append(float(plain_digits(first[1])))
        if len({far > near for near, far in pairwise(ranges[-3:])}) > 1:
            ranges.pop()
            break
    return headings, len(ranges) + 1 if len(ranges) >= FEWEST_ROWS else 0


def _levels(line: TextLine, headings: list[str], cells: list[str]) -> Iterator[LevelAtRange]:
    numbers = [_number(heading, cell) for heading, cell in zip(headings, cells, strict=True)]
    assert numbers[0]
    range_digits, range_unit = numbers[0]
    range_m = (range_unit if range_unit.kind == "length" else _METERS).value(float(range_digits))
    for heading, number in zip(headings[1:], numbers[1:], strict=True):
        if number and _LEVEL.search(heading) and not re.search(words.LIMIT, normal(heading)):
            digits, unit = number
            yield LevelAtRange(line, range_m, digits, _MW_CM2 if unit is BARE else unit)


def _number(heading: str, cell: str) -> tuple[str, Unit] | None:
    if not (match := _CELL.fullmatch(cell)):
        return None
    own = UNIT.fullmatch(match[2])
    return plain_digits(match[1]), unit_of(own) if own else unit_in_label(f"{heading}\t")
