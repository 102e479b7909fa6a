"""A figure as it was printed, whether it was typed from the page or read from it."""

import re

from stations.calculation.review import Printed
from stations.inputs.numbers import NUMBER, BadValueError, Notation, last_digit, quoted, readings, tidy
from stations.inputs.units import Kind, Unit
from stations.old_studies.units import UNIT, unit_of

_FIGURE = re.compile(rf"(?i)(<=?|≤|less than|~|≈)? ?({NUMBER})(?: ?[x×·*] ?10 ?\^ ?([+-]?\d{{1,2}}))? ?([^\d.,+-].*)?")
_IN_TWO_UNITS = re.compile(r"(.*?\d ?[^\d(/=;]+?|.*?\d ?\S+[2²])(?: ?\(| ?[/=;] ?|,? or |, )(\d[\d.,]* ?[^\d.,].*)")
# The kind of unit that a path takes, and how many of that kind's own unit make one of the path's.
_KINDS: tuple[tuple[str, Kind, float], ...] = (
    (r"mw_cm2", "level", 1),
    (r"_dbw_m2$", "flux", 1),
    (r"_cm2$", "area", 1e-4),
    (r"_m2$", "area", 1),
    (r"_m($|\.)", "length", 1),
    (r"_(w|dbw)($|\.)", "power", 1),
    (r"_dbi$", "gain", 1),
    (r"efficiency$", "percent", 1),
    (r"_deg$", "angle", 1),
)


def read_figure(path: str, text: str, notation: Notation = "point") -> Printed:
    """A printed figure in its path's own unit, with its rounding. Raises `BadValueError`.

    >>> read_figure("derived.area_m2", "< 1.13 sq meters")[1:]
    (1.13, 0.005, False, True, False)
    """
    both = _IN_TWO_UNITS.fullmatch(tidy(text))
    if not (match := _FIGURE.fullmatch(both[1] if both else tidy(text))):
        raise BadValueError(f"Cannot read {quoted(text)}. Enter one number, with the digits that were printed.")
    sign, digits, exponent, unit_text = match.groups()
    numbers = readings(digits, notation)
    if len(numbers) > 1 or abs(numbers[0]) > 1e100:
        raise BadValueError(f"{quoted(text)} is out of range, or its decimal mark is in doubt.")
    scale, in_decibels = 10.0 ** int(exponent or 0), "_db" in path
    number, rounding = numbers[0] * scale, last_digit(digits, numbers[0]) / 2 * scale
    unit, own = _unit(path, unit_text)
    if unit.kind == "power":
        number, upper = (unit.dbw(at) if in_decibels else unit.value(at) for at in (number, number + rounding))
        rounding = upper - number
    else:
        number, rounding = number * unit.factor / own, rounding * unit.factor / own
    is_distance = bool(re.search(r"(distance|keep_out|all_round|standard|site|extent|start)_m\b", path))
    return Printed(text, number, rounding, in_decibels, bool(sign) and sign not in "~≈", is_distance)


def in_both_units(path: str, text: str, notation: Notation = "point") -> list[Printed]:
    """A printed figure, and then the same one in any second unit that it is given in.

    >>> [round(one.number, 2) for one in in_both_units("derived.near_field_extent_m", "41.1 meters / 224.6 feet")]
    [41.1, 68.46]
    """
    if not (both := _IN_TWO_UNITS.fullmatch(tidy(text))):
        return [read_figure(path, text, notation)]
    return [read_figure(path, half, notation)._replace(text=text) for half in (both[1], both[2].removesuffix(")"))]


def are_one_figure(one: Printed, other: Printed) -> bool:
    """Whether two printed numbers differ by no more than their rounding."""
    assert one.number is not None
    assert other.number is not None
    return one.matches(other.number) or abs(one.number - other.number) <= one.rounding + other.rounding


def _unit(path: str, text: str | None) -> tuple[Unit, float]:
    if not text or text.lower() in ("numeric", "linear", "ratio"):
        return Unit("bare", ""), 1
    # What follows in brackets is the same figure in another unit.
    match = UNIT.fullmatch(re.sub(r" ?\(.*\)$", "", text).rstrip("."))
    for pattern, kind, own in _KINDS:
        if re.search(pattern, path):
            if (
                match
                and (unit_of(match).kind == kind or (kind == "gain" and unit_of(match).kind == "db"))
                and match[0].lower() != "dbd"
            ):
                return unit_of(match), own
            break
    raise BadValueError(f"{quoted(text)} is not a unit that fits this figure.")
