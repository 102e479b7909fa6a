"""A figure as it was printed, whether it was typed from the page or read from it."""

import re

from stations.calculation.review import Printed
from stations.inputs.numbers import NUMBER, BadValueError, Notation, last_digit, quoted, readings, tidy
from stations.inputs.units import Kind, Unit
from stations.old_studies.units import UNIT, unit_of

_FIGURE = re.compile(rf"(?i)(<=?|≤|less than|~|≈)? ?({NUMBER})(?: ?[x×·*] ?10 ?\^ ?([+-]?\d{{1,2}}))? ?([^\d.,+-].*)?")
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
    if not (match := _FIGURE.fullmatch(tidy(text))):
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
