"""Numbers as people see them: four significant figures, rounded toward safety where it matters."""

from collections.abc import Iterable
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal

from stations.calculation.limits import exceeds

DIGITS = 4
MINUS = "−"


def _round(value: float, mode: str, digits: int = DIGITS) -> Decimal:
    # Going through 13 digits sheds float noise, which would round 1.2000000000000002 up to 1.201.
    return Context(prec=digits, rounding=mode).create_decimal(f"{value:.12e}")


def _text(number: Decimal) -> str:
    if not number:
        return "0"
    return format(number, ",f" if -7 < number.adjusted() < 10 else "e").replace("-", MINUS)


def _padded_if_rounded(shown: Decimal, value: float) -> str:
    """Zeros at the end say that a figure was rounded, so an exact one has none."""
    return _text(shown.normalize() if shown == _round(value, ROUND_HALF_UP, 10) else shown)


def nearest(value: float) -> str:
    """A number to four figures.

    >>> nearest(12054.34), nearest(0.031994), nearest(2), nearest(2.0001)
    ('12,050', '0.03199', '2', '2.000')
    """
    return _padded_if_rounded(_round(value, ROUND_HALF_UP), value)


def up(value: float) -> str:
    """A safety distance to four figures, rounded up.

    >>> up(528.91)
    '529.0'
    """
    return _text(_round(value, ROUND_CEILING))


def up_to_tenth(value: float) -> str:
    """A distance that someone will pace out, or a least angle, rounded up to a tenth.

    >>> up_to_tenth(13.81), up_to_tenth(0.1 + 0.2), up_to_tenth(1234.1)
    ('13.9', '0.3', '1,235')
    """
    return _up_to_place(value, 1) if value < 1000 else up(value)


def up_to_whole(value: float) -> str:
    """A distance rounded up to a whole number.

    >>> up_to_whole(45.2), up_to_whole(12341)
    ('46', '12,350')
    """
    return _up_to_place(value, 0) if value < 1000 else up(value)


def _up_to_place(value: float, decimals: int) -> str:
    return _text(_round(value, ROUND_HALF_UP, 10).quantize(Decimal(1).scaleb(-decimals), ROUND_CEILING))


def down(value: float) -> str:
    """A permitted power or a limit to four figures, rounded down.

    >>> down(48.939)
    '48.93'
    """
    return _padded_if_rounded(_round(value, ROUND_FLOOR), value)


def floored(value: float) -> float:
    """A permitted power, to three figures.

    >>> floored(287.9)
    287.0
    """
    return float(_round(value, ROUND_FLOOR, 3))


def against(level: float, limits: Iterable[float]) -> str:
    """A level that never seems to stand on the wrong side of a limit as `down` shows it.

    >>> against(1.00001, [1, 5]), against(1, [1, 5])
    ('1.001', '1')
    """
    shown = _round(level, ROUND_HALF_UP)
    for limit in limits:
        shown_limit = _round(limit, ROUND_FLOOR)
        if exceeds(level, limit) and shown <= shown_limit:
            shown = _round(level, ROUND_CEILING)
        elif not exceeds(level, limit) and shown > shown_limit:
            shown = shown_limit
    return _padded_if_rounded(shown, level)


def plain(value: float, digits: int = 7) -> str:
    """An input, without padding.

    >>> plain(14250.0), plain(2.4384)
    ('14,250', '2.4384')
    """
    return _text(_round(value, ROUND_HALF_UP, digits).normalize())


def decibels(value_db: float) -> str:
    """Decibels to a hundredth.

    >>> decibels(45.634), decibels(-0.001)
    ('45.63', '0.00')
    """
    return f"{value_db:z.2f}".replace("-", MINUS)


def percent(fraction: float) -> str:
    """A fraction as a percentage, to three figures.

    >>> percent(0.64208)
    '64.2%'
    """
    return f"{plain(100 * fraction, 3)}%"
