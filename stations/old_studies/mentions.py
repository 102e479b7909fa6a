"""Every number in a document that may be a value, with its unit and the words around it."""

import math
import re
from bisect import bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import pairwise

from stations.files.text_lines import TextLine
from stations.inputs.units import BARE, Unit
from stations.old_studies.units import NUMBER, UNIT, plain_digits, unit_of

WRAPPED_FROM_LETTERS = 62
_NUMBER = re.compile(rf"(?<![\w.,^])(?:(?<![^\s=:(])-)?{NUMBER}")
# Mathcad multiplies a number by its unit, and the dot may come out as a period.
_TO_UNIT = re.compile(r"(?: ?· ?|\.(?= ))?[ \t-]?[<>(\[]? ?")
_RANGE_OR_PAIR = re.compile(rf" ?(-|to|x|×|by) ?({NUMBER})", re.I)
_OPERATOR = re.compile(r"[×·*^√²]| x |/ ?[(\dλ]|\d ?\(")
_UNIT_IN_LABEL = re.compile(r"(?:[(\[\t]|, ?|\bin )(?:in )?")
_NOT_A_VALUE = re.compile(
    r"(?i)\b(table|figure|fig|page|section|eq|equation|note|bulletin|no|of|part|exhibit|item|step)\.? ?\(?$"
)


@dataclass(eq=False)
class Mention:
    line: TextLine
    digits: str
    unit: Unit
    # From the number before it, and up to the one after it.
    before: str
    after: str
    # Whether it stands where a result does: after = or :, or at the start of a cell.
    is_set_off: bool
    has_own_unit: bool
    # The other end of a range, or the other side of a size.
    second: tuple[str, float] | None = None
    # Which of its row's cells it is in.
    cell: int = 0
    # The words that `labeling` took to be about it, and whether they call it a limit.
    label: str = ""
    is_limit: bool = False
    # For a level, the length that stands just before it in its row: perhaps the range that it is at.
    range_before: "Mention | None" = None

    @property
    def number(self) -> float:
        return float(self.digits)

    @property
    def rounding(self) -> float:
        """Half its last digit, in its kind's own unit."""
        return self.unit.factor * 10.0 ** min(int(Decimal(self.digits).as_tuple().exponent), 99) / 2

    def is_about(self, value: float) -> bool:
        """Whether it is this value, in its kind's own unit, within 1% or its rounding."""
        return math.isclose(self.unit.value(self.number), value, rel_tol=0.01, abs_tol=self.rounding)

    def is_twin_of(self, other: "Mention") -> bool:
        """Whether it follows a length as the same one in the other system, as in "41 m (135 ft)", right or wrong."""
        are_lengths = self.unit.kind == other.unit.kind == "length" and self.unit.is_metric != other.unit.is_metric
        return are_lengths and bool(re.fullmatch(r"(?i)[\s(/\[,=≈~.]*(or|approx\w*\.?|about)?\s*", self.before))

    def restates_in_feet(self, other: "Mention") -> bool:
        is_length = self.unit.kind == other.unit.kind == "length" and other.unit.is_metric and not self.unit.is_metric
        lengths_m = self.unit.value(self.number), other.unit.value(other.number)
        return is_length and math.isclose(*lengths_m, rel_tol=0.01, abs_tol=self.rounding + other.rounding)

    @property
    def is_bound(self) -> bool:
        return bool(re.search(r"(<|≤|less than)\s*$", self.before))


@dataclass
class TextRow:
    """One line, or a paragraph that was wrapped over several."""

    lines: list[TextLine]
    text: str
    mentions: list[Mention] = field(default_factory=list)

    @property
    def is_prose(self) -> bool:
        return max(len(re.findall(r"[A-Za-z]{2,}", cell)) for cell in self.text.split("\t")) > 13

    @property
    def is_values_only(self) -> bool:
        return bool(self.mentions) and not re.search(r"[A-Za-z]{2}", " ".join(one.before for one in self.mentions))


def rows_of(lines: list[TextLine]) -> list[TextRow]:
    rows: list[TextRow] = []
    for line in lines:
        if rows and _runs_on(rows[-1], line):
            rows[-1].lines.append(line)
            rows[-1].text += f" {line.text}"
        else:
            rows.append(TextRow([line], line.text))
    for row in rows:
        row.mentions = list(_mentions(row))
        for before, mention in pairwise(row.mentions):
            if (before.unit.kind, mention.unit.kind) == ("length", "level") and not before.second:
                mention.range_before = before
    return rows


def _runs_on(row: TextRow, line: TextLine) -> bool:
    last = row.lines[-1].text
    # A row that is too wide for the page breaks before its unit, or within its formula.
    unit = UNIT.match(line.text)
    if line.text[0] == "=" and "=" in row.text and len(row.lines) < 6 and "\t" not in line.text[3:]:
        return True
    if len(row.lines) < 3 and (
        (unit and line.text[unit.end() :][:1] in ("", "\t") and re.search(r"[\t=].*\s[\d.,]*\d$", last))
        or (re.search(r"=.{0,30}([/·×(*]|\([^()]{1,20})$", last) and "=" in line.text and "\t" not in line.text[:20])
    ):
        return True
    if len(last) < WRAPPED_FROM_LETTERS or "\t" in last + line.text or len(row.lines) > 20 or last[-1] in ".:":
        return False
    if last[-1] in "=/·×" or line.text[0] in "=/·×" or (last[-1].isdigit() and UNIT.match(line.text)):
        return True
    # A sentence goes on in lower case, or stops at a small word.
    return bool(
        re.match(r"[a-z]{2}", line.text) or re.search(r"\b(the|an?|of|is|at|in|to|and|or|be|with|by|for)$", last)
    )


def _mentions(row: TextRow) -> Iterator[Mention]:
    text, found, end = row.text, list[Mention](), 0
    starts = [0]
    for line in row.lines:
        starts.append(starts[-1] + len(line.text) + 1)
    operands = _operand_spans(text)
    for match in _NUMBER.finditer(text):
        if match.start() < end or any(match.start() in span for span in operands):
            continue
        unit, second, stop = _unit_after(text, match.end())
        before = text[end : match.start()]
        is_set_off = bool(re.search(r"(^|[=:\t≈])\s*(<|≤|~)?\s*$", before)) and (not found or bool(before.strip(" ")))
        if unit is BARE and not _stands_alone(text, match, before, is_first=not found):
            continue
        # A number that a scanner split, as in "4. 456", must not be read as its second half.
        if re.search(r"[^\d.]\d+[.,] $|(^|\t)\.\s$", text[: match.start()][-12:]) and "." not in match[0]:
            continue
        if found:
            found[-1].after = before
        cell = text.count("\t", 0, match.start())
        line = row.lines[bisect_right(starts, match.start()) - 1]
        found.append(
            Mention(line, plain_digits(match[0]), unit, before, text[stop:], is_set_off, unit is not BARE, second, cell)
        )
        end = stop
    return iter(found)


def _unit_after(text: str, start: int) -> tuple[Unit, tuple[str, float] | None, int]:
    def unit_at(place: int) -> tuple[Unit, int]:
        gap = _TO_UNIT.match(text, place)
        match = UNIT.match(text, gap.end() if gap else place)
        # In "2 W/G loss" and "4 m/λ", the letter is no unit.
        if not match or re.match(r"/(?!GHz|carrier| )[A-Za-zλ]", text[match.end() : match.end() + 9]):
            return BARE, place
        return unit_of(match), match.end()

    unit, stop = unit_at(start)
    if joined := _RANGE_OR_PAIR.match(text, stop):
        last_unit, last_stop = unit_at(joined.end())
        if last_unit.kind in ("frequency", "length") and unit in (BARE, last_unit):
            return (
                last_unit,
                ("range" if joined[1] in ("-", "to") else "pair", float(plain_digits(joined[2]))),
                last_stop,
            )
    return unit, None, stop


def _operand_spans(text: str) -> list[range]:
    """What lies between two equals signs and holds arithmetic is the working, and no result."""
    signs = [match.start() for match in re.finditer("=", text)]
    return [
        range(start, stop)
        for start, stop in pairwise(signs)
        if _OPERATOR.search(UNIT.sub("", part := text[start:stop])) and not re.search(r"[A-Za-z]{5}|\d\D{0,12}\t", part)
    ]


def _stands_alone(text: str, match: re.Match[str], before: str, *, is_first: bool) -> bool:
    """Whether a number with no unit after it is a value, and not a row's number or a part of a formula."""
    rest = text[match.end() :]
    if _NOT_A_VALUE.search(before) and not re.search(r"(?i)(efficiency|gain|factor|ratio) of $", before):
        return False
    if re.search(r"[/*·×^(+-] ?$|[^\s=:≈<≤~>]$", before) or not re.match(
        r"$|\t|[,;.](?!\S)| (?![/*·×^+=<>-]|[A-Zπλη]\b[/*^ ]|log)", rest
    ):
        return False
    is_row_number = is_first and not before.strip() and re.fullmatch(r"\d{1,2}(\.\d)?", match[0])
    return not (is_row_number and re.match(r"\.?\s+\D{3}", rest))


def unit_in_label(label: str) -> Unit:
    """The unit that a label names, as in "Diameter (m)", or in a column of units before that of the values."""
    for start in reversed(list(_UNIT_IN_LABEL.finditer(label))):
        if (match := UNIT.match(label, start.end())) and re.match(r"\s*([)\]\t:=,]|$)", label[match.end() :]):
            return unit_of(match)
    last_word = re.search(r"(?<=\s)(\S{2,}|m)\s+$", label)
    return unit_of(match) if last_word and (match := UNIT.fullmatch(last_word[1])) else BARE
