"""Unit conversions."""

import math

METERS_PER_FOOT = 0.3048
W_M2_PER_MW_CM2 = 10.0
CM2_PER_M2 = 10_000.0


def to_db(ratio: float) -> float:
    """A power ratio in decibels.

    >>> to_db(100)
    20.0
    """
    return 10 * math.log10(ratio)


def from_db(level_db: float) -> float:
    """Decibels as a power ratio.

    >>> from_db(30)
    1000.0
    """
    return math.pow(10, level_db / 10)
