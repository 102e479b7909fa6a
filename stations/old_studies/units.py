"""Numbers and units as studies print them, a scanner's misspellings included."""

import re

from stations.calculation.units import METERS_PER_FOOT
from stations.inputs.units import SPELLINGS, Unit, pattern_of

_SQUARED = r"(?: ?\^ ?\(?2\)?| ?²|2| 2(?![\d.,]| ?[a-z])| ?sq(?:uared?)?\b\.?|\*\*2)"
_SQUARE = r"(?:sq(?:uare|\.)? ?)"
_PER = r"(?: ?[/⁄] ?| per )"
_CM = rf"(?:{pattern_of('cm')}|centi met(?:er|re)s?|[ce]e?(?:m|rn|in))"
_M, _W, _FT = pattern_of("m"), pattern_of("W"), pattern_of("ft")
# A 2 that stood on the line above is missing, and a scanner makes other marks of it.
_MAYBE_SQUARED = rf"(?:{_SQUARED}|[?*°'\"z]|\^)?"
_CM2 = rf"(?:\(? ?{_CM} ?[*x×·/] ?{_CM} ?\)?|\({_CM}{_SQUARED}\)|\({_CM}\){_SQUARED}|{_SQUARE}?{_CM}{_MAYBE_SQUARED})"
_M2 = rf"(?:\(? ?m ?[*x×·/] ?m ?\)?|\({_M}{_SQUARED}\)|{_SQUARE}?{_M}{_MAYBE_SQUARED})"
_SMUDGED_CM2 = r"[ceoi]{1,2}[mnr][a-z]?[!|*^]?2?"
# What only a printed page does to a unit: a scanner's slips, and "in" where it cannot be a preposition.
_AS_PRINTED = {
    "GHz": "|g hz",
    "MHz": "|m hz",
    "dBW": "|d[b8] ?w",
    "dBm": "|d8m",
    "dBi": "|d[b8] ?[i1l]c?",
    "dB": "|d8",
    "in": r"|in(?=\.|\)|\t|$)",
}
_SPELLINGS: list[tuple[str, Unit]] = [
    (
        rf"(?:dbw|dbm|dbi|{_W}){_PER}\(?[\d.]* ?[kmg]?hz\)?|dbw{_PER}{_CM}{_MAYBE_SQUARED}|m/s(?:ec)?|db/k|v/m|a/m",
        Unit("other", ""),
    ),
    (
        rf"(?:{pattern_of('mW')}|milli watts?|m w|rnw)(?:{_PER}{_CM2}|[ .·]?cm\^?-2"
        rf"|[il1]cm{_MAYBE_SQUARED}|/{_SMUDGED_CM2})",
        Unit("level", "mW/cm²"),
    ),
    (rf"(?:micro ?watts?|[uµμ] ?w){_PER}{_CM2}", Unit("level", "µW/cm²", 1e-3)),
    (rf"{_W}{_PER}{_CM2}", Unit("level", "W/cm²", 1e3)),
    (rf"{_W}(?:{_PER}{_M2}|[ .·]?m\^?-2)", Unit("level", "W/m²", 0.1)),
    (rf"{pattern_of('mW')}{_PER}{_M2}", Unit("level", "mW/m²", 1e-4)),
    (rf"dbw{_PER}{_SQUARE}?{_M}{_MAYBE_SQUARED}", Unit("flux", "dBW/m²")),
    (rf"{_SQUARE}{_CM}|{_CM}{_SQUARED}", Unit("area", "cm²", 1e-4)),
    (rf"{_SQUARE}{_M}|{_M}{_SQUARED}", Unit("area", "m²")),
    (rf"{_SQUARE}{_FT}|{_FT}{_SQUARED}", Unit("area", "ft²", METERS_PER_FOOT**2, is_metric=False)),
    (rf"{_SQUARE}in(?:ches)?|in(?:ches)?{_SQUARED}", Unit("area", "in²", 0.0254**2, is_metric=False)),
    # In a study, kilohertz are a carrier's width.
    (rf"{pattern_of('kHz')}|min(?:ute)?s?|sec(?:ond)?s?|hours?|miles?|[km]bps", Unit("other", "")),
    # "dB i" must be tried before "dB", as it is in the table.
    *((pattern_of(unit.name) + _AS_PRINTED.get(unit.name, ""), unit) for unit in SPELLINGS),
]
UNIT = re.compile("(?:" + "|".join(f"({spelling})" for spelling, _ in _SPELLINGS) + r")(?![a-zα-ω\d])", re.I)
_EXPONENT = r"(?:[eE£] ?[+-] ?\d{1,2}|[eE]\d{1,2}| ?[x×·*] ?10 ?\^ ?\(?[+-]?\d{1,2}\)?)"
NUMBER = rf"(?:[1-9]\d{{0,2}}(?:,\d{{3}})+(?:\.\d+)?|\d+(?:[.,]\d+)?|\.\d+)(?![\d]|[.,]\d){_EXPONENT}?"


def unit_of(match: re.Match[str]) -> Unit:
    return _SPELLINGS[(match.lastindex or 1) - 1][1]


def plain_digits(printed: str) -> str:
    """The same digits, as `float` reads them.

    >>> [plain_digits(text) for text in ("8,771", "2,4", "2.291 · 10^5", "2.19£+04")]
    ['8771', '2.4', '2.291e5', '2.19e+04']
    """
    digits = re.sub(r"[x×·*]10\^|[E£]", "e", printed.replace(" ", "")).replace("(", "").replace(")", "")
    return digits.replace(",", "" if re.match(r"-?[1-9]\d{0,2},\d{3}(?!\d)", digits) else ".")
