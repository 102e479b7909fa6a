"""Cross-checks between a study and the powers that its application states."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from typing import NotRequired, TypedDict

from stations.calculation import rules
from stations.calculation.results import Derived, Notice
from stations.calculation.rounding import decibels, nearest, plain
from stations.calculation.units import to_db

TOLERANCE_DB = 0.1 + 1e-9
REFERENCE_BANDWIDTH_HZ = 4000
_HERTZ = {"H": 1, "K": 1e3, "M": 1e6, "G": 1e9}
# Modulation, nature of the signal, kind of information, and the ITU's two optional symbols.
_CLASS = r"[NAHRJBCFGDPKLMQVWX][0123789X][NABCDEFWX](?:[A-HJ-NWX][NCFTWX])?"
_DESIGNATOR = re.compile(rf"(H\d{{3}}|[1-9](?:[HKMG]\d\d|\d[HKMG]\d|\d\d[HKMG])){_CLASS}")
_NEAR_MISS = re.compile(rf"(\d{{0,6}}(?:\.\d{{1,6}})?)([HKMG])(\d{{0,6}})({_CLASS})")


class Emission(TypedDict):
    designator: str
    eirp_dbw: NotRequired[float]
    density_dbw_4khz: NotRequired[float]


def bandwidth_hz(designator: str) -> float | None:
    """The necessary bandwidth, or None if the designator is malformed.

    >>> bandwidth_hz("36M0G7W"), bandwidth_hz("2MG1W")
    (36000000.0, None)
    """
    if not (match := _DESIGNATOR.fullmatch(designator.upper())):
        return None
    whole, letter, decimals = re.split("([HKMG])", match[1])
    return float(f"{whole}.{decimals}") * _HERTZ[letter] or None


def cross_check(
    derived: Derived, flange_power_w: float | None, eirp_dbw: float | None, emissions: Sequence[Emission]
) -> list[Notice]:
    # Against the study, a carrier may equal the total as it is displayed.
    total_dbw = max(derived["eirp_dbw"], round(derived["eirp_dbw"], 2)) if eirp_dbw is None else eirp_dbw
    found = list(_totals(derived, flange_power_w, eirp_dbw))
    for number, emission in enumerate(emissions, 1):
        name = f"Carrier {number} ({emission['designator']})"
        found += [(code, f"{name}: {message}") for code, message in _carrier(emission, total_dbw)]
    return [{"code": code, "message": message} for code, message in found]


def _totals(derived: Derived, flange_power_w: float | None, eirp_dbw: float | None) -> Iterator[tuple[str, str]]:
    study_w, study_dbw = derived["flange_power_w"], derived["eirp_dbw"]
    if flange_power_w is not None and abs(apart_db := to_db(flange_power_w / study_w)) > TOLERANCE_DB:
        message = (
            f"The application’s flange power differs from the study’s: 10·log({plain(flange_power_w)} W / "
            f"{nearest(study_w)} W) = {decibels(apart_db)} dB."
        )
        yield "flange_power", message
    if eirp_dbw is not None and abs(eirp_dbw - study_dbw) > TOLERANCE_DB:
        message = (
            f"The application’s total EIRP of {decibels(eirp_dbw)} dBW is {decibels(abs(eirp_dbw - study_dbw))} dB "
            f"{'above' if eirp_dbw > study_dbw else 'below'} the study’s: {decibels(derived['flange_power_dbw'])} dBW "
            f"+ {decibels(derived['gain_dbi'])} dBi = {decibels(study_dbw)} dBW."
        )
        yield "total_eirp", message


def _carrier(emission: Emission, total_dbw: float) -> Iterator[tuple[str, str]]:
    width_hz = bandwidth_hz(emission["designator"])
    eirp_dbw, density = emission.get("eirp_dbw"), emission.get("density_dbw_4khz")
    if width_hz is None:
        message = (
            "the designator is malformed, so its density is not checked. It needs three digits and one of H, K, M or G "
            f"for the bandwidth, then three class symbols ({rules.EMISSION_DESIGNATORS})."
            f"{_suggestion(emission['designator'])}"
        )
        yield "designator", message
    if eirp_dbw is None:
        return
    if eirp_dbw > total_dbw:
        message = (
            f"its EIRP is above the total: {decibels(eirp_dbw)} dBW − {decibels(total_dbw)} dBW = "
            f"{plain(eirp_dbw - total_dbw, 3)} dB."
        )
        yield "carrier_eirp", message
    if density is not None and density - eirp_dbw > TOLERANCE_DB:
        yield (
            "density",
            f"its density of {decibels(density)} dBW/4 kHz is above its whole EIRP of {decibels(eirp_dbw)} dBW.",
        )
    if density is None or width_hz is None:
        return
    # A carrier narrower than 4 kHz has all of its power in one 4 kHz band.
    spread_hz = max(width_hz, REFERENCE_BANDWIDTH_HZ)
    least = eirp_dbw - to_db(spread_hz / REFERENCE_BANDWIDTH_HZ)
    if least - density > TOLERANCE_DB:
        message = (
            f"its density of {decibels(density)} dBW/4 kHz is below the least possible: {decibels(eirp_dbw)} dBW − "
            f"10·log({plain(spread_hz / 1000)} kHz / 4 kHz) = {decibels(least)} dBW/4 kHz."
        )
        yield "density", message


def _suggestion(designator: str) -> str:
    match = _NEAR_MISS.fullmatch(designator.upper().replace(" ", ""))
    if not match or ("." in match[1] and match[3]):
        return ""
    number = Decimal(match[1] if "." in match[1] else f"0{match[1]}.{match[3]}0")
    width_hz = float(f"{float(number) * _HERTZ[match[2]]:.3g}")
    for letter, hertz in _HERTZ.items():
        if 1 <= width_hz / hertz < 1000:
            return f" Did you mean {f'{width_hz / hertz:#.3g}'.replace('.', letter)}{match[4]}?"
    return ""
