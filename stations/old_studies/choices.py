"""The ways in which a study's inputs could be read.

A study may name several powers, frequencies and gains. Here each part of the station gets a short list of candidates,
and `solving` picks those that reproduce the printed figures. A candidate's weight says how much the words alone speak
for it. It starts as its claim's `Strength`, from 1 to 3, and the penalties below come off that. Weights only order the
candidates and break ties, so only their sizes against each other matter. They were set so that each layout in
`tests/stations/old_studies/layouts.py` reads right, and that test shows what a change to one does.
"""

import math
import re
from collections.abc import Iterator
from itertools import combinations, product
from typing import Any, NamedTuple

from stations.calculation import formulas
from stations.calculation.formulas import DIPOLE_GAIN_DBI
from stations.calculation.units import to_db
from stations.inputs.bands import is_downlink
from stations.old_studies import words
from stations.old_studies.figures import LEAST_GAIN_RATIO, as_printed
from stations.old_studies.labeling import Claim, Strength

MOST_READINGS = 6
MOST_POWER_CHAINS, MOST_CLAIMS_FOR_A_SLOT = 200, 60
# Leaving out an optional input beats a mere hint of it, and loses to a lead-in or a label.
_LEFT_OUT = 1.5
# Penalties. Under 1, a candidate stays ahead of one whose words are a whole step weaker.
_IN_FEET = 0.3
_INDIRECT = 0.5  # an equivalent diameter, a gain not called one, the less likely shape, an EIRP
_NO_UNIT = 0.6
_UNNAMED = 0.8  # a frequency or a power whose label does not call it one
_DOWNLINK = 0.9
_A_RATIO, _PLAIN_DB = 1.4, 1.5  # a gain as a ratio, a power in dB with no W
_TIE_BREAK = 0.1
# What each loss or count adds after an amplifier's power, and takes off after one that is at the flange already.
_STEP_AFTER_AMPLIFIER, _STEP_AFTER_FLANGE = 0.2, -0.4
# A wider range is a table of limits, and no transmit band.
_WIDEST_BAND = 1.3


class Candidate(NamedTuple):
    """Some inputs, the claims that each came from, and how much the words alone speak for it."""

    values: dict[str, Any]
    claims: dict[str, Claim]
    weight: float
    # Why the engineer should look at it even if the arithmetic agrees.
    doubt: str = ""


NOTHING = Candidate({}, {}, 0)


def choices_of(claims: list[Claim], text: str) -> dict[str, list[Candidate]]:
    """The candidates for each part of the station, the likeliest first. `text` is the whole study, in lower case."""
    by_slot: dict[str, list[Claim]] = {}
    for claim in claims:
        by_slot.setdefault(claim.slot, []).append(claim)
    slots = _Slots(by_slot)
    return {
        "size": _best(_sizes(slots, text)),
        "frequency": _best(_frequencies(slots)),
        "gain": _best(_gains(slots)),
        "efficiency": _best(_efficiencies(slots), Candidate({}, {}, _LEFT_OUT)),
        "power": _best(_powers(slots), most=MOST_POWER_CHAINS),
        "feed": _best(_feeds(slots)),
        **{
            key: _best(slots.readings(key, low, high), Candidate({}, {}, _LEFT_OUT))
            for key, low, high in (
                ("radome_loss_db", 0.001, 10),
                ("antenna_count", 2, 1000),
                ("duty_cycle", 0.001, 0.999),
            )
        },
    }


def _best(
    readings: Iterator[Candidate] | list[Candidate], *more: Candidate, most: int = MOST_READINGS
) -> list[Candidate]:
    distinct: list[Candidate] = []
    for reading in sorted([*readings, *more], key=lambda one: -one.weight):
        if not any(_are_alike(reading.values, other.values) for other in distinct):
            distinct.append(reading)
        if len(distinct) == most:
            break
    return distinct or [NOTHING]


def _are_alike(one: dict[str, Any], other: dict[str, Any]) -> bool:
    def is_same(key: str) -> bool:
        a, b = one[key], other[key]
        return math.isclose(a, b, rel_tol=0.003) if isinstance(a, float) and isinstance(b, float) else bool(a == b)

    return one.keys() == other.keys() and all(map(is_same, one))


class _Slots:
    def __init__(self, by_slot: dict[str, list[Claim]]) -> None:
        self.by_slot = by_slot

    def __getitem__(self, slot: str) -> list[Claim]:
        return self.by_slot.get(slot, [])[:MOST_CLAIMS_FOR_A_SLOT]

    def readings(self, key: str, low: float, high: float, slot: str = "", scale: float = 1) -> list[Candidate]:
        found = []
        for claim in self[slot or key]:
            mention = claim.mention
            value = mention.unit.value(mention.number) * (1 if mention.unit.kind == "bare" else scale)
            if key in ("efficiency", "duty_cycle") and value > 1:
                value /= 100
            if key.endswith("_db"):
                value = abs(value)
            if low <= value <= high and not mention.second:
                found.append(_reading(key, value, claim))
        return found


def _reading(key: str, value: Any, claim: Claim, weight: float = 0, doubt: str = "") -> Candidate:
    unit = claim.mention.unit
    lacks_unit = unit.kind == "bare" and key.endswith(("_m", "_cm", "_w", "_mhz"))
    weight += min(claim.strength, Strength.HINT if lacks_unit else Strength.LABEL) - (0 if unit.is_metric else _IN_FEET)
    return Candidate({key: float(f"{value:.10g}") if isinstance(value, float) else value}, {key: claim}, weight, doubt)


def _joined(*readings: Candidate, weight: float, **values: object) -> Candidate:
    claims = {key: claim for reading in readings for key, claim in reading.claims.items()}
    return Candidate(
        {key: value for reading in readings for key, value in reading.values.items()} | values, claims, weight
    )


def _sizes(slots: _Slots, text: str) -> Iterator[Candidate]:
    is_panel = bool(re.search(words.PANELS, text)) and not slots["feed_diameter_cm"]
    round_type = "round_panel" if is_panel else "circular"
    for reading in slots.readings("diameter_m", 0.05, 40):
        is_derived = re.search("equivalent|effective", reading.claims["diameter_m"].label)
        yield _joined(reading, weight=reading.weight - (_INDIRECT if is_derived else 0), antenna_type=round_type)
    for reading in slots.readings("diameter_m", 0.2, 40, "size"):
        yield _joined(reading, weight=min(reading.weight, Strength.HINT), antenna_type=round_type)
    # A form made for ellipses gives a round dish's size as its major axis alone.
    for reading in [] if slots["minor_axis_m"] else slots.readings("diameter_m", 0.05, 40, "major_axis_m"):
        yield _joined(reading, weight=reading.weight - _INDIRECT, antenna_type=round_type)
    for keys, antenna_type in (
        (("major_axis_m", "minor_axis_m"), "elliptical"),
        (("width_m", "height_m"), "rectangular"),
    ):
        for one, other in product(*(_best(slots.readings(key, 0.01, 40), most=2) for key in keys)):
            if one.values and other.values:
                yield _joined(one, other, weight=min(one.weight, other.weight), antenna_type=antenna_type)
    for claim in (*slots["diameter_m"], *slots["size"], *slots["width_m"]):
        if (second := claim.mention.second) and second[0] == "pair":
            larger, lesser = sorted(
                (claim.mention.unit.value(side) for side in (claim.mention.number, second[1])), reverse=True
            )
            is_ellipse = "ellip" in text or not (is_panel or re.search("rectang|array|panel", text))
            for keys, antenna_type, fits in (
                (("major_axis_m", "minor_axis_m"), "elliptical", is_ellipse),
                (("width_m", "height_m"), "rectangular", not is_ellipse),
            ):
                sides = _reading(keys[0], larger, claim), _reading(keys[1], lesser, claim)
                if 0.01 < lesser <= larger < 40:
                    yield _joined(
                        *sides, weight=sides[0].weight - (0 if fits else _INDIRECT), antenna_type=antenna_type
                    )
    if re.search(words.POINT_SOURCES, text) or slots[words.level("public_point")]:
        yield Candidate({"antenna_type": "point_source"}, {}, Strength.CONTEXT)


def _frequencies(slots: _Slots) -> Iterator[Candidate]:
    for claim in slots["frequency_mhz"]:
        mention = claim.mention
        ends = [mention.unit.value(number) for number in (mention.number, *(mention.second or ())[1:])]
        if mention.unit.kind == "bare" and 1 < ends[0] < 100:
            ends = [1000 * end for end in ends]
        if not 30 <= ends[0] <= ends[-1] <= min(100_000, _WIDEST_BAND * ends[0]):
            continue
        is_named = re.search(rf"freq|{words.TRANSMIT}|gain|wave ?length", claim.label)
        weight = (0 if is_named else -_UNNAMED) - (_DOWNLINK if is_downlink(ends[0]) else 0)
        if len(ends) == 1:
            yield _reading("frequency_mhz", ends[0], claim, weight)
            continue
        band = _reading("frequency_range_mhz", ends, claim)
        for rank, value in enumerate((sum(ends) / 2, ends[1], ends[0]), 1):
            one = _reading("frequency_mhz", value, claim, weight - _TIE_BREAK * rank)
            yield _joined(one, band, weight=one.weight)
    for claim in slots["derived.wavelength_m"]:
        printed = as_printed(claim, claim.slot)
        if (
            printed
            and printed.number
            and 0.003 < printed.number < 10
            and not any(one.strength > Strength.HINT for one in slots["frequency_mhz"])
        ):
            value = float(f"{formulas.wavelength_m(1) / printed.number:.4g}")
            yield _reading(
                "frequency_mhz", value, claim, _TIE_BREAK - claim.strength, "It is worked back from the wavelength."
            )


def _gains(slots: _Slots) -> Iterator[Candidate]:
    for claim in slots["gain_dbi"]:
        number, unit = claim.mention.number, claim.mention.unit
        if unit.kind == "bare" and number > LEAST_GAIN_RATIO:
            yield _reading("gain_dbi", round(to_db(number), 3), claim, -_A_RATIO)
        elif -10 < number < 80:
            weight = (0 if "gain" in claim.label else -_INDIRECT) - (_NO_UNIT if unit.kind == "bare" else 0)
            weight += _TIE_BREAK if re.search(words.TRANSMIT, claim.label) else 0
            yield _reading("gain_dbi", number + DIPOLE_GAIN_DBI if unit.name == "dBd" else number, claim, weight)


def _efficiencies(slots: _Slots) -> Iterator[Candidate]:
    """One that the study works out from the gain is a result, and no input."""
    for reading in slots.readings("efficiency", 0.02, 1):
        is_worked_out = re.search(r"λ|lambda|\bG\S* ?[/·*^]", reading.claims["efficiency"].mention.line.text)
        yield reading._replace(weight=1.0) if is_worked_out and slots["gain_dbi"] else reading


def _feeds(slots: _Slots) -> Iterator[Candidate]:
    for reading in slots.readings("feed_diameter_cm", 0.3, 600, scale=100):
        is_subreflector = re.search("sub ?ref", reading.claims["feed_diameter_cm"].label)
        yield _joined(reading, weight=reading.weight, feed_type="subreflector" if is_subreflector else "flange")
    for claim in [] if slots["feed_diameter_cm"] else slots["derived.feed_area_cm2"]:
        if (printed := as_printed(claim, claim.slot)) and (printed.number or 0) > 0.1:
            diameter_cm = float(f"{formulas.equivalent_diameter_m(printed.number or 0):.5g}")
            yield _reading("feed_diameter_cm", diameter_cm, claim, -1, "It is worked back from the feed’s area.")


def _powers(slots: _Slots) -> Iterator[Candidate]:
    """Each power that is named, with each set of the losses and carriers that could come after it."""
    steps = [
        reading
        for key, low, high, most in (
            ("line_loss_db", 0.001, 20, 3),
            ("backoff_db", 0.001, 20, 1),
            ("carriers", 2, 1000, 1),
        )
        for reading in _best(slots.readings(key, low, high), most=most)
        if reading.values
    ]
    for slot in ("power_w", "flange_power_w"):
        for power in _best(_watts(slots[slot])):
            for count in range(len(steps) + 1 if power.values else 0):
                for chosen in combinations(steps, count):
                    step = (
                        _STEP_AFTER_AMPLIFIER * count - _TIE_BREAK if slot == "power_w" else _STEP_AFTER_FLANGE * count
                    )
                    chain = _joined(power, *chosen, weight=power.weight + step)
                    if losses_db := [step.values["line_loss_db"] for step in chosen if "line_loss_db" in step.values]:
                        chain.values["line_loss_db"] = round(sum(losses_db), 6)
                    # Several losses share one key, and each of them is used.
                    chain.claims.update(
                        {f"step {n}": claim for n, one in enumerate(chosen) for claim in one.claims.values()}
                    )
                    yield chain
    if not any(claim.strength > Strength.HINT for claim in (*slots["power_w"], *slots["flange_power_w"])):
        for claim in slots["eirp_dbw"]:
            yield _reading("eirp_dbw", round(claim.mention.unit.dbw(claim.mention.number), 3), claim, -_INDIRECT)


def _watts(claims: list[Claim]) -> Iterator[Candidate]:
    for claim in claims:
        number, unit = claim.mention.number, claim.mention.unit
        # A power in plain dB is in dBW, if the arithmetic says so.
        power_w = unit._replace(in_decibels=True).value(number) if unit.kind == "db" else unit.value(number)
        if 1e-4 <= power_w <= 1e5 and not claim.mention.second:
            is_named = re.search(
                "power|pwr|amplifier|hpa|sspa|twt|buc|transmit|^p ?=|feed|flange",
                claim.label + claim.mention.after[:20].lower(),
            )
            # Watts come before the same power in dBW, which is rounded more coarsely.
            weight = -_PLAIN_DB if unit.kind == "db" else -_TIE_BREAK / 2 if unit.in_decibels else 0
            weight -= 0 if is_named else _UNNAMED
            yield _reading("power_w", float(f"{power_w:.6g}"), claim, weight)
