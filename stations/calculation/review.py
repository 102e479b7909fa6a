"""Checking the figures that an existing study printed, and finding why they differ."""

import math
from collections.abc import Mapping
from typing import Literal, NamedTuple, TypedDict

from stations.calculation.inputs import Inputs
from stations.calculation.limits import BAND_EDGES_MHZ, exceeds
from stations.calculation.mistakes import FAR_FIELD_START, Mistake, mistakes
from stations.calculation.paths import Figures
from stations.calculation.results import TIERS
from stations.calculation.units import from_db, to_db

TOLERANCE = 0.015
SUBTLE_TOLERANCE = 0.0075
# The largest rounding, as a share of a figure, at which it is still evidence.
COARSEST_EVIDENCE = 0.02
# Words that a study can print, from the least to the most.
_WORDS = (["meets", "exceeds"], [band.lower() for band in BAND_EDGES_MHZ])
_RANKS = {word: rank for words in _WORDS for rank, word in enumerate(words)}
_POWERS = ("total_power_w", "flange_power_w", "antenna_power_w", "beam_power_w", "eirp_dbw")

Agreement = Literal["agrees", "understates", "overstates"]


class Printed(NamedTuple):
    """A figure as printed. `rounding` is half its last digit. A verdict or a band has no `number`."""

    text: str | None
    number: float | None = None
    rounding: float = 0.0
    in_decibels: bool = False
    # Printed as "less than".
    is_bound: bool = False
    # A distance may be rounded up, which is the safe way.
    is_distance: bool = False

    @property
    def is_coarse(self) -> bool:
        """Whether it has so few digits that it can fit another figure by chance."""
        return bool(self.number) and self.rounding > COARSEST_EVIDENCE * abs(self.number or 0)

    def matches(self, figure: object, tolerance: float = TOLERANCE) -> bool:
        if self.number is None or not isinstance(figure, int | float):
            return str(self.text).lower() == str(figure).lower()
        # The tolerance is on the power: 1.5% of a figure in dBW would pass an EIRP that is a fifth too low.
        slack = (
            self.rounding + to_db(1 + tolerance) if self.in_decibels else max(tolerance * abs(figure), self.rounding)
        )
        if figure < self.number and (self.is_bound or (self.is_distance and figure > 0)):
            slack = math.inf if self.is_bound else max(slack, 2 * self.rounding * (1 - 1e-6))
        return abs(self.number - figure) <= slack * (1 + 1e-9)


class Finding(TypedDict):
    printed: str | None
    computed: float | str | None
    status: Agreement
    cause: str | None
    # Other mistakes that give the same figure.
    other_causes: list[str]
    difference: float | None
    verdict_changes: bool


def is_word_like(text: str, computed: str) -> bool:
    """Whether both are verdicts, or both are bands."""
    return any({text.lower(), computed.lower()} <= set(words) for words in _WORDS)


def review(inputs: Inputs, right: Figures, printed: Mapping[str, Printed]) -> dict[str, Finding]:
    """A finding for each printed figure. Every printed path must be among the right figures."""
    wrong = {path: figure for path, figure in printed.items() if not figure.matches(right[path])}
    start_m = printed[FAR_FIELD_START].number if FAR_FIELD_START in printed else None
    suspects = list(mistakes(inputs, right, start_m)) if wrong else []
    findings: dict[str, Finding] = {}
    for path, figure in printed.items():
        causes = []
        if path in wrong:
            fitting = [] if _follows_the_power(path, wrong, right) else _causes(path, suspects, printed, wrong)
            causes = fitting or ["unexplained"]
        findings[path] = {
            "printed": figure.text,
            "computed": right[path],
            "status": _direction(figure, right[path]) if causes else "agrees",
            "cause": causes[0] if causes else None,
            "other_causes": causes[1:],
            "difference": None if figure.number is None else figure.number - right[path],
            "verdict_changes": _verdict_changes(path, figure, right),
        }
    return findings


def _direction(figure: Printed, computed: float | str) -> Agreement:
    if isinstance(computed, str):
        below = _RANKS[str(figure.text).lower()] < _RANKS[computed.lower()]
    else:
        below = (figure.number or 0) < computed
    return "understates" if below else "overstates"


def _follows_the_power(path: str, wrong: Mapping[str, Printed], right: Figures) -> bool:
    """Whether a level is off because the study used another power, which can mimic a factor of 2, π or 10."""
    if "mw_cm2" not in path:
        return False
    for at, figure in wrong.items():
        if figure.number is None or not right[at]:
            continue
        factor = from_db(min(figure.number - right[at], 100)) if figure.in_decibels else figure.number / right[at]
        # 2P/A halves the feed and the surface alone.
        is_halved_too = at.startswith(("zones.ground.d", "zones.near_field.d", "zones.far_field.d")) and figure.matches(
            right[at] / 2
        )
        if (at.endswith(_POWERS) or is_halved_too) and wrong[path].matches(right[path] * factor):
            return True
    return False


def _causes(
    path: str, suspects: list[Mistake], printed: Mapping[str, Printed], wrong: Mapping[str, Printed]
) -> list[str]:
    """The mistakes that give this figure, led by the one that best fits the rest of the study."""

    def gives(mistake: Mistake, at: str) -> bool:
        tolerance = SUBTLE_TOLERANCE if mistake.subtle else TOLERANCE
        return at in mistake.figures and printed[at].matches(mistake.figures[at], tolerance)

    def support(mistake: Mistake) -> int:
        contradicted = sum(
            at not in wrong and not printed[at].matches(mistake.figures[at])
            for at in printed
            if mistake.systematic and at in mistake.figures
        )
        return sum(gives(mistake, at) for at in wrong) - contradicted

    number = printed[path].number
    fitting = [mistake for mistake in suspects if gives(mistake, path)]
    if not number:
        # Many mistakes give a zero or flip a verdict, so that alone is no evidence for any of them.
        fitting = [m for m in fitting if support(m) > 0 and any(printed[at].number and gives(m, at) for at in wrong)]
    # A mistake is unlikely if as many figures speak against it as for it. A rare one needs more than two digits.
    fitting = [m for m in fitting if support(m) > (1 if printed[path].is_coarse and m.is_rare else 0)]
    fitting.sort(key=lambda m: (-support(m), round(abs(m.figures[path] / number - 1), 3) if number else 0))
    return list(dict.fromkeys(mistake.cause for mistake in fitting))


def _verdict_changes(path: str, figure: Printed, right: Figures) -> bool:
    if figure.number is None:
        return path.startswith("zones.") and not figure.matches(right[path])
    if path.endswith(("density_mw_cm2", "envelope_1deg_mw_cm2")):
        limits = [right[f"limits_mw_cm2.{tier}"] for tier in TIERS]
        return any(exceeds(figure.number, limit) != exceeds(right[path], limit) for limit in limits)
    # A safe distance of 0 says that the beam meets the limit.
    return path.startswith("safe_distance_m.") and (figure.number > 0) != (right[path] > 0)
