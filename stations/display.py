"""Figures with their units, and lists in words."""

import math
import re
from collections.abc import Iterable

from stations.calculation import rounding
from stations.calculation.limits import category_edges_mw_cm2
from stations.calculation.results import Tiers
from stations.calculation.units import METERS_PER_FOOT, W_M2_PER_MW_CM2

# Keeps a number and its unit on one line.
NBSP = "\u00a0"


def meters(length_m: float) -> str:
    return f"{rounding.nearest(length_m)}{NBSP}m"


def feet(length_m: float) -> str:
    """Whole feet, or tenths of one under ten."""
    length_ft = length_m / METERS_PER_FOOT
    if 0.1 <= length_ft < 9.95:
        return f"{length_ft:.1f}{NBSP}ft"
    return f"{rounding.plain(length_ft, 2) if abs(length_ft) < 10 else rounding.plain(round(length_ft), 5)}{NBSP}ft"


def length(length_m: float) -> str:
    """A length in meters and feet.

    >>> [length(length_m).replace(NBSP, " ") for length_m in (0.85, 2.8806, 162.68)]
    ['0.85 m (2.8 ft)', '2.88 m (9.5 ft)', '162.7 m (534 ft)']
    """
    return f"{rounding.plain(length_m, 3 if abs(length_m) < 100 else 4)}{NBSP}m ({feet(length_m)})"


def safe_meters(distance_m: float) -> str:
    return f"{rounding.up_to_tenth(distance_m)}{NBSP}m"


def safe_length(distance_m: float) -> str:
    """A distance to keep, rounded up, in meters and feet.

    >>> safe_length(13.87).replace(NBSP, " ")
    '13.9 m (46 ft)'
    """
    if distance_m == 0:
        return safe_meters(0)
    return f"{safe_meters(distance_m)} ({rounding.up_to_whole(distance_m / METERS_PER_FOOT)}{NBSP}ft)"


def least_height(height_m: float) -> str:
    """A height to mount at, rounded up. The next whole foot would contradict the same height among the inputs.

    >>> [least_height(height_m).replace(NBSP, " ") for height_m in (4, 3.048)]
    ['4.0 m (13 ft 2 in)', '3.1 m (10 ft)']
    """
    whole_feet, inches = divmod(math.ceil(round(12 * height_m / METERS_PER_FOOT, 6)), 12)
    rest = f"{NBSP}{inches}{NBSP}in" if inches else ""
    return f"{safe_meters(height_m)} ({whole_feet}{NBSP}ft{rest})"


def sign_length(distance_m: float) -> str:
    """A sign gives the very figure that the study does."""
    return safe_length(distance_m)


def degrees(angle_deg: float) -> str:
    return f"{rounding.plain(angle_deg, 4)}°"


def limit(limit_mw_cm2: float) -> str:
    return f"{rounding.down(limit_mw_cm2)}{NBSP}mW/cm²"


def level_mw_cm2(density_mw_cm2: float, limits: Tiers[float]) -> str:
    return rounding.against(density_mw_cm2, category_edges_mw_cm2(limits))


def level_w_m2(density_mw_cm2: float, limits: Tiers[float]) -> str:
    edges_w_m2 = [edge * W_M2_PER_MW_CM2 for edge in category_edges_mw_cm2(limits)]
    return rounding.against(density_mw_cm2 * W_M2_PER_MW_CM2, edges_w_m2)


def share(fraction: float) -> str:
    """A share of a limit, never shown on the wrong side of 5% or 100%."""
    return "<0.01%" if fraction < 1e-4 else f"{rounding.against(100 * fraction, [5, 100])}%"


def series(items: Iterable[str], conjunction: str = "and") -> str:
    """Items as a list in a sentence.

    >>> series(["a", "b", "c"], "or")
    'a, b or c'
    """
    *rest, last = items
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def natural_order(name: str) -> list[tuple[str, int]]:
    """A key that sorts the numbers in names by their value.

    >>> sorted(["Dish 10", "dish 2", "Dish"], key=natural_order)
    ['Dish', 'dish 2', 'Dish 10']
    """
    return [(words, int(digits or -1)) for words, digits in re.findall(r"(\D*)(\d*)", name.casefold())]


def capitalized(text: str) -> str:
    """Text with a capital first letter, and the rest as it is."""
    return text[:1].upper() + text[1:]


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun if count == 1 else noun + 's'}"
