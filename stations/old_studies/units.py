"""Numbers and units as studies print them, a scanner's misspellings included."""

import re
from typing import Literal, NamedTuple

from stations.calculation.units import METERS_PER_FOOT, from_db, to_db

# Each kind's own unit: mW/cm², dBW/m², m², m, MHz, W, dBi, dB, a fraction, degrees. "other" is known, and of no use.
Kind = Literal[
    "level", "flux", "area", "length", "frequency", "power", "gain", "db", "percent", "angle", "other", "bare"
]


class Unit(NamedTuple):
    kind: Kind
    name: str
    factor: float = 1.0
    in_decibels: bool = False
    is_metric: bool = True

    def value(self, number: float) -> float:
        return self.factor * (from_db(min(number, 300)) if self.in_decibels else number)

    def dbw(self, number: float) -> float:
        return to_db(max(self.value(number), 1e-30))


BARE = Unit("bare", "")
_SQUARED = r"(?: ?\^ ?\(?2\)?| ?²|2| 2(?![\d.,]| ?[a-z])| ?sq(?:uared?)?\b\.?|\*\*2)"
_SQUARE = r"(?:sq(?:uare|\.)? ?)"
_PER = r"(?: ?[/⁄] ?| per )"
_CM = r"(?:centi ?met(?:er|re)s?|[ce]e?(?:m|rn|in))"
_M = r"(?:met(?:er|re)s?|mtrs?|m)"
_W = r"(?:watts?|w)"
# A 2 that stood on the line above is missing, and a scanner makes other marks of it.
_MAYBE_SQUARED = rf"(?:{_SQUARED}|[?*°'\"z]|\^)?"
_SMUDGED_CM2 = r"[ceoi]{1,2}[mnr][a-z]?[!|*^]?2?"
_SPELLINGS: list[tuple[str, Unit]] = [
    (
        rf"(?:dbw|dbm|dbi|{_W}){_PER}\(?[\d.]* ?[kmg]?hz\)?|dbw{_PER}{_CM}{_MAYBE_SQUARED}|m/s(?:ec)?|db/k|v/m|a/m",
        Unit("other", ""),
    ),
    (
        rf"(?:milli ?watts?|m ?w|rnw)(?:{_PER}{_SQUARE}?{_CM}{_MAYBE_SQUARED}|[ .·]?cm\^?-2"
        rf"|[il1]cm{_MAYBE_SQUARED}|/{_SMUDGED_CM2})",
        Unit("level", "mW/cm²"),
    ),
    (rf"(?:micro ?watts?|[uµμ]w){_PER}{_SQUARE}?{_CM}{_MAYBE_SQUARED}", Unit("level", "µW/cm²", 1e-3)),
    (rf"{_W}{_PER}{_SQUARE}?{_CM}{_MAYBE_SQUARED}", Unit("level", "W/cm²", 1e3)),
    (rf"{_W}(?:{_PER}{_SQUARE}?{_M}{_MAYBE_SQUARED}|[ .·]?m\^?-2)", Unit("level", "W/m²", 0.1)),
    (rf"dbw{_PER}{_SQUARE}?{_M}{_MAYBE_SQUARED}", Unit("flux", "dBW/m²")),
    (rf"{_SQUARE}{_CM}|{_CM}{_SQUARED}", Unit("area", "cm²", 1e-4)),
    (rf"{_SQUARE}{_M}|{_M}{_SQUARED}", Unit("area", "m²")),
    (rf"{_SQUARE}(?:ft|feet)|(?:ft|feet){_SQUARED}", Unit("area", "ft²", METERS_PER_FOOT**2, is_metric=False)),
    (rf"{_SQUARE}in(?:ches)?|in(?:ches)?{_SQUARED}", Unit("area", "in²", 0.0254**2, is_metric=False)),
    (r"g ?hz|gigahertz", Unit("frequency", "GHz", 1e3)),
    (r"m ?hz|megahertz", Unit("frequency", "MHz")),
    (r"hz|hertz", Unit("frequency", "Hz", 1e-6)),
    (r"d[b8] ?w", Unit("power", "dBW", in_decibels=True)),
    (r"d[b8]m", Unit("power", "dBm", 1e-3, in_decibels=True)),
    (r"d[b8] ?[i1l]c?", Unit("gain", "dBi")),
    (r"dbd", Unit("gain", "dBd")),
    (r"d[b8]|decibels?", Unit("db", "dB")),
    (r"kw|kilowatts?", Unit("power", "kW", 1e3)),
    (r"mw|milliwatts?", Unit("power", "mW", 1e-3)),
    (_W, Unit("power", "W")),
    (r"centimet(?:er|re)s?|cms?", Unit("length", "cm", 0.01)),
    (r"millimet(?:er|re)s?|mm", Unit("length", "mm", 1e-3)),
    (r"kilomet(?:er|re)s?|km", Unit("length", "km", 1e3)),
    (_M, Unit("length", "m")),
    (r"feet|foot|ft", Unit("length", "ft", METERS_PER_FOOT, is_metric=False)),
    (r"inch(?:es)?|in(?=\.|\)|\t|$)", Unit("length", "in", 0.0254, is_metric=False)),
    (r"%|percent(?:age)?", Unit("percent", "%", 0.01)),
    (r"°|deg(?:rees?|s)?", Unit("angle", "°")),
    (r"khz|min(?:ute)?s?|sec(?:ond)?s?|hours?|miles?|[km]bps", Unit("other", "")),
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
