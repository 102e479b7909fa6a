"""What a cell's number format adds to its meaning: a percent sign, a unit, a hemisphere, leading zeros."""

import operator
import re
from functools import lru_cache
from typing import NamedTuple, Self

from stations.inputs.numbers import BadValueError, FormattedNumber

SCALED = "Its number format scales it or switches units. Set the format to General, and check it."
_TOKEN = re.compile(
    r'"([^"]*)"|\\(.)|\[\$([^\]-]*)[^\]]*\]|\[([^\]]*)\]|[_*].|((?i:general)|[0#?]+[eE][+-]0+|[0#?.,%@])|(.)'
)
_CONDITION = re.compile(r"(<=|>=|<>|<|>|=) ?(-?\d+(?:\.\d+)?)")
_TESTS = {"<=": operator.le, ">=": operator.ge, "<>": operator.ne, "<": operator.lt, ">": operator.gt, "=": operator.eq}
_HEMISPHERES = ({"N", "S"}, {"E", "W"})
_MEANINGFUL = re.compile(r"""[^\W\d]|[%°'"′″]""")


class Padded(float):
    """A number that its format shows with zeros at the end, which say how finely it was rounded."""

    shown: str

    def __new__(cls, number: float, decimals: int = 0) -> Self:
        padded = super().__new__(cls, number)
        padded.shown = f"{number:.{decimals}f}"
        return padded


class _Section(NamedTuple):
    # Each is a digit's place, or else text that is shown as it stands.
    tokens: list[tuple[bool, str]]
    condition: re.Match[str] | None

    @property
    def pattern(self) -> str:
        return "".join(text for is_place, text in self.tokens if is_place)

    @property
    def words(self) -> str:
        return "".join(_MEANINGFUL.findall("".join(text for is_place, text in self.tokens if not is_place)))


def as_formatted(number: float, number_format: str) -> object:
    r"""The number, text that shows all its digits, or a `BadValueError`.

    >>> as_formatted(21391234, r"00000\-0000"), as_formatted(-117.55, '0.0"°E";0.0"°W"'), as_formatted(0.5, "0%")
    ('02139-1234', '117.55 °W', '50%')
    """
    if number_format in ("", "General") or not (sections := _sections(number_format)):
        return number
    section = _applying(sections, number)
    units = {one.words.lstrip("°") for one in sections}
    switches_units = any(one.condition for one in sections) and len(units) > 1 and units not in _HEMISPHERES
    # A comma after the last digit divides by 1,000.
    if switches_units or re.search(r"[0#],+(?![0#?,])", section.pattern):
        return BadValueError(SCALED)
    if "%" in section.pattern:
        return FormattedNumber(f"{100 * number:.15g}%")
    if section is not sections[0] and section.words != sections[0].words and re.fullmatch("°?[SW]", section.words):
        number = abs(number)
    places = [index for index, (is_place, _) in enumerate(section.tokens) if is_place]
    if not places:
        return number
    before, within, after = (
        section.tokens[: places[0]],
        section.tokens[places[0] : places[-1] + 1],
        section.tokens[places[-1] + 1 :],
    )
    prefix, suffix = ("".join(text for _, text in tokens) for tokens in (before, after))
    is_grouped = any(not is_place and text.strip(" \u00a0'") for is_place, text in within) and "/" not in number_format
    is_padded = re.fullmatch("0000+" if prefix else "00000+", section.pattern)
    if number >= 0 and (is_grouped or is_padded) and (number == int(number) or "." in section.pattern):
        return FormattedNumber(prefix + _filled_in(within, number) + suffix)
    prefix, suffix = (text.strip(" ()-") if _MEANINGFUL.search(text) else "" for text in (prefix, suffix))
    if prefix or suffix:
        return FormattedNumber(f"{prefix} {number:.15g} {suffix}".strip())
    decimals = re.fullmatch(r"[0#,]*\.(0+)", section.pattern)
    return Padded(number, len(decimals[1])) if decimals and round(number, len(decimals[1]) - 1) == number else number


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[_Section]:
    """The sections of a number format that apply to numbers."""
    sections = []
    for text in re.findall(r'(?:"[^"]*"|\\.|[^;])+', number_format[:300])[:3]:
        found = _TOKEN.findall(text)
        tokens = [
            (bool(place), place or quoted or escaped or sign or other)
            for quoted, escaped, sign, _, place, other in found
        ]
        conditions = (_CONDITION.fullmatch(match[3]) for match in found)
        sections.append(_Section([token for token in tokens if token[1]], next(filter(None, conditions), None)))
    return [section for section in sections if "@" not in section.pattern]


def _applying(sections: list[_Section], number: float) -> _Section:
    if not any(section.condition for section in sections):
        return sections[1] if number < 0 and sections[1:] else sections[0]
    fitting = (one for one in sections if not (test := one.condition) or _TESTS[test[1]](number, float(test[2])))
    return next(fitting, sections[-1])


def _filled_in(tokens: list[tuple[bool, str]], number: float) -> str:
    """A format with its places filled from the right. The first place takes all the digits that are left."""
    digits, point, decimals = f"{number:.15g}".partition(".")
    if (True, ".") in tokens:
        tokens = tokens[: tokens.index((True, "."))]
    shown = point + decimals
    for is_place, text in reversed(tokens):
        if is_place and text != ",":
            digits, shown = digits[:-1], (digits[-1:] or text.strip("#?")) + shown
        elif not is_place:
            shown = text + shown
    return digits + shown
