"""Where a sheet's headings are, and which of its rows are stations."""

import math
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from stations.files.lines import GridLine, cell_text
from stations.inputs.dimensions import is_unit
from stations.inputs.numbers import BadValueError, quoted, tidy
from stations.sheets.heading_words import has_no_bearing
from stations.sheets.headings import read_heading, recognized
from stations.sheets.station_file import column_letter

MOST_TITLE_ROWS = 30
# A note may correct a figure, so it is quoted nearly whole.
LONGEST_NOTE = 300
FEWEST_HEADINGS = 2
MOST_PARAMETERS = 150
_GROUP = re.compile(r"(?i).*\b(antennas|sites|stations|terminals|remotes|region|band)")
_TOTAL = re.compile(r"(?i)(grand |sub-? ?)?totals?\b.{0,30}|.{0,30} (sub)?totals?:?|(sum|average|avg|count):?")
_FOOTNOTE = re.compile(
    r"(?i)[*†‡¹²³]|[(\[]\d\d?[)\]]|\d\d?\)|\d\d?[./] \S+ \S+ \S|(foot)?notes?\b|source\b|[^:]{1,30}:$"
    r"|(prepared|checked|approved|revised|updated|issued)\b"
)
_NOTES_TITLE = re.compile(r"(?i)(foot)?notes?\b")


class SheetLayout(NamedTuple):
    # Among the lines, or among the columns if the parameters run down the rows.
    place: int
    # How many inputs the headings name: 0 if no headings were found.
    score: int
    is_transposed: bool = False


class SheetTable(NamedTuple):
    headings: list[str]
    # What the user calls each column: its letter, or its row's number in a transposed sheet.
    letters: list[str]
    rows: list[GridLine]
    notes: list[str]


def find_header(lines: Iterable[GridLine]) -> tuple[int, int]:
    """The header's place among the first lines, and how many inputs it names: 0 if there is none."""
    scores = [recognized(line.cells) for line in islice(lines, MOST_TITLE_ROWS + 1)]
    best = max(scores, default=0)
    # The first full header counts, so that a second table below cannot turn the first into a title.
    place = next((place for place, score in enumerate(scores) if score >= min(best, 4)), 0)
    return (place, scores[place]) if best >= FEWEST_HEADINGS else (0, 0)


def layout_of(lines: Iterable[GridLine]) -> SheetLayout:
    first = list(islice(lines, MOST_PARAMETERS))
    across = SheetLayout(*find_header(first))
    if across.score >= 4:
        return across
    down = max(
        (SheetLayout(place, recognized([line.cell(place) for line in first]), True) for place in range(4)),
        key=lambda one: one.score,
    )
    return down if down.score > max(across.score, FEWEST_HEADINGS) else across


def is_number(cell: object) -> bool:
    return not isinstance(cell, bool) and bool(re.match(r"[-+−~≈<>≤≥]? ?[.,]?\d", cell_text(cell)))


def table_across(lines: Sequence[GridLine], place: int) -> SheetTable:
    """A sheet with a station on each row, as a table.

    The headings may take two rows, as when "Latitude" stands over "Deg", "Min" and "Sec".
    """
    headings, first, last = _texts(lines[place]), place, place
    for top in (place, place - 1):
        if 0 <= top < len(lines) - 1 and (joined := _two_rows(lines[top], lines[top + 1], is_below=top == place)):
            headings, first, last = joined, top, top + 1
            break
    rows = list(lines[last + 1 :])
    width = max(len(headings), *(len(line.cells) for line in rows), 0)
    notes = [f"Row {line.number}, above the header, was passed over: {_start(line)}." for line in lines[:first]]
    return SheetTable(headings + [""] * (width - len(headings)), list(map(column_letter, range(width))), rows, notes)


def _texts(line: GridLine) -> list[str]:
    return [tidy(cell_text(cell))[:200] for cell in line.cells]


def _start(line: GridLine) -> str:
    return quoted(cell_text(next(iter(line.filled.values()))))


def key_of(heading: str) -> str | None:
    with suppress(BadValueError):
        return read_heading(heading)[0]
    return None


def _two_rows(upper: GridLine, lower: GridLine, *, is_below: bool) -> list[str]:
    above, below = _texts(upper), _texts(lower)
    if lower.number != upper.number + 1 or any(is_number(text) or text.endswith(":") for text in above + below):
        return []
    width = max(len(above), len(below))
    above, below = (texts + [""] * (width - len(texts)) for texts in (above, below))
    alone = above if is_below else below
    repeated, joined, group = Counter(map(key_of, below)), [], ""
    for top, bottom in zip(above, below, strict=True):
        group = top or (group if bottom else "")
        both = f"{group} {bottom}".strip()
        if not bottom or top == bottom:
            joined.append(top)
        elif (
            key_of(bottom)
            and repeated[key_of(bottom)] == 1
            and not (has_no_bearing(group) and sum(map(bool, above)) > 1)
            and not is_unit(bottom)
        ):
            joined.append(bottom)
        else:
            joined.append(both if is_below or key_of(both) else bottom)

    def understood(headings: list[str]) -> int:
        return len(set(map(key_of, headings)) - {None}) + sum(map(has_no_bearing, headings))

    return joined if understood(joined) > understood(alone) else []


def station_rows(
    rows: Sequence[GridLine], figures: set[int], name_place: int | None, notes: list[str]
) -> Iterator[GridLine]:
    """The rows that are no totals or footnotes. `figures` are the places of the size, frequency, power and gain."""
    sums: dict[int, list[float]] = {place: [] for place in figures}
    is_under_notes = False
    for line in rows:
        filled = line.filled
        numbers = {place: number for place in figures if (number := _plain_number(filled.get(place))) is not None}
        given, first = sum(place in filled for place in figures), tidy(cell_text(next(iter(filled.values()), "")))
        is_words_alone = len(figures) > 2 and not any(
            is_number(filled.get(place)) for place in figures if place != min(filled, default=0)
        )
        is_a_sum = any(sums[place] and math.isclose(number, sum(sums[place])) for place, number in numbers.items())
        labels = [text for cell in filled.values() if isinstance(cell, str) and _TOTAL.fullmatch(text := cell.strip())]
        # A station may be named after the oil company, but then it has figures of its own.
        is_bare = any(len(label.split()) == 1 for label in labels)
        if labels and (
            given < len(figures) - 1
            or (is_a_sum and (is_bare or len(sums[min(numbers)]) > 1))
            or (is_bare and given < len(figures))
        ):
            notes.append(f"Row {line.number} holds totals, and was passed over.")
        elif is_words_alone and (
            is_under_notes
            or _FOOTNOTE.match(first)
            or _is_a_numbered_note(line)
            or (
                len(filled) == 1
                and not is_number(first)
                and (name_place not in filled or first.count(" ") > 3 or _GROUP.fullmatch(first))
            )
        ):
            is_under_notes = is_under_notes or bool(_NOTES_TITLE.match(first))
            said = " ".join(tidy(cell_text(cell)) for cell in list(filled.values())[: 2 if len(first) < 4 else 1])
            notes.append(f"Row {line.number} is a note, and was passed over: {quoted(said, LONGEST_NOTE)}.")
        else:
            is_under_notes = False
            for place, number in numbers.items():
                sums[place].append(number)
            yield line


def _is_a_numbered_note(line: GridLine) -> bool:
    """A number in one cell, and a sentence in the next."""
    texts = [cell_text(cell) for cell in line.filled.values()]
    return len(texts) == 2 and bool(re.fullmatch(r"\d\d?\.?", texts[0])) and texts[1].count(" ") > 2


def _plain_number(cell: object) -> float | None:
    with suppress(ValueError):
        return float(cell_text(cell))
    return None
