"""Choosing among the readings of a study's inputs: the one that best reproduces what the study printed."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from stations.calculation import Inputs
from stations.calculation.formulas import GROUND_REFLECTION_FACTOR
from stations.calculation.inputs import SIZE_KEYS
from stations.calculation.paths import Figures
from stations.calculation.review import Printed
from stations.old_studies.choices import Candidate, choices_of
from stations.old_studies.figures import as_printed, as_typed, paths_of, quick_figures
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.words import FAR_START, NEAR_END, level

PASSES = 3
# The words only break ties: a label is worth less than any figure that comes out right.
WEIGHT_OF_WORDS = 0.12
_CLOSE = 0.003
# A figure that comes out right is worth 1. One within `_CLOSE` breaks a tie; one off by a usual mistake counts less.
_CLOSE_MATCH, _MISTAKEN_MATCH = 1.02, 0.6
# Usual mistakes scale a figure by these, which is still a sign of the right inputs.
_FACTORS = {
    level("surface"): (0.5, 0.25),
    level("feed"): (0.5,),
    NEAR_END: (0.1,),
    FAR_START: (0.1,),
    level("far_field"): (100,),
    level("public_point"): (1 / GROUND_REFLECTION_FACTOR,),
}
_STAND_INS: dict[str, dict[str, Any]] = {
    "size": {"diameter_m": 1.234},
    "frequency": {"frequency_mhz": 12_345.0},
    "power": {"power_w": 1.234e-3},
}


@dataclass
class Solution:
    values: dict[str, Any] = field(default_factory=dict)
    claims: dict[str, Claim] = field(default_factory=dict)
    doubts: dict[str, str] = field(default_factory=dict)
    # About how many of the printed figures it reproduces.
    fit: float = 0.0


def solve(claims: list[Claim], text: str) -> Solution:
    return _Solver(claims, text).solution()


class _Solver:
    def __init__(self, claims: list[Claim], text: str) -> None:
        self.claims, self.choices = claims, choices_of(claims, text)
        distance = next((claim.mention for claim in claims if claim.slot == "public_distance_m"), None)
        self.at_a_distance = {"public_distance_m": distance.unit.value(distance.number)} if distance else {}
        self.chosen = {part: readings[0] for part, readings in self.choices.items()}

    @cached_property
    def printed(self) -> dict[str, dict[Printed, Claim]]:
        found: dict[str, dict[Printed, Claim]] = {}
        for claim in self.claims:
            for path in paths_of(claim)[:1]:
                if (figure := as_printed(claim, path)) and len(found.setdefault(path, {})) < 8:
                    found[path].setdefault(figure, claim)
        return found

    def solution(self) -> Solution:
        for _ in range(PASSES):
            before = dict(self.chosen)
            for part, readings in self.choices.items():
                if len(readings) > 1:
                    self.chosen[part] = max(readings, key=lambda one, part=part: self._score(part, one))  # type: ignore[misc]
            if self.chosen == before:
                break
        solution = Solution(fit=self._fit(self.chosen))
        for part, reading in self.chosen.items():
            is_confirmed = self._is_confirmed(part, reading)
            # Something that is merely mentioned, and that no figure needs, is better left out.
            if (
                reading.weight <= Strength.HINT
                and not is_confirmed
                and part not in ("size", "frequency", "gain", "power")
            ):
                continue
            solution.values |= reading.values
            solution.claims |= reading.claims
            if reading.claims and (doubt := reading.doubt or self._doubt(part, reading, is_confirmed=is_confirmed)):
                solution.doubts[next(iter(reading.claims))] = doubt
        return solution

    def _score(self, part: str, reading: Candidate) -> float:
        return self._fit(self.chosen | {part: reading}) + WEIGHT_OF_WORDS * reading.weight

    def _fit(self, chosen: dict[str, Candidate]) -> float:
        values = {
            key: value
            for part, reading in chosen.items()
            for key, value in (reading.values or _STAND_INS.get(part, {})).items()
        }
        if any(key not in values for key in SIZE_KEYS[values.get("antenna_type", "circular")]):
            return 0.0
        figures = quick_figures(Inputs.from_values(values | self.at_a_distance))
        # A number is no evidence for itself.
        used = {
            claim.mention.line
            for reading in chosen.values()
            for key, claim in reading.claims.items()
            if key in ("power_w", "gain_dbi", "eirp_dbw")
        }
        sources = {claim for reading in chosen.values() for claim in reading.claims.values()}

        def worth(claim: Claim) -> float:
            if claim in sources:
                return 0 if claim.slot == "gain_dbi" else 0.4
            return 0.4 if claim.mention.line in used and claim.slot in ("flange_power_w", "gain_dbi", "eirp_dbw") else 1

        return sum(
            max(worth(claim) * _match(figure, path, figures) for figure, claim in printed.items())
            for path, printed in self.printed.items()
            if printed
        )

    def _is_confirmed(self, part: str, reading: Candidate) -> bool:
        """Whether some printed figure, other than the number itself, would stop matching if this were a little off."""
        key = next(iter(reading.claims), None)
        if key is None or not isinstance(value := reading.values[key], float):
            return False
        nudged = reading._replace(
            values=reading.values | {key: value - 1 if key.endswith(("db", "dbi", "dbw")) else value * 0.85}
        )
        if key == "frequency_mhz" and value * 0.85 < 30:
            return False
        return self._fit(self.chosen) - self._fit(self.chosen | {part: nudged}) > 0.45

    def _doubt(self, part: str, reading: Candidate, *, is_confirmed: bool) -> str:
        fit = self._fit(self.chosen)
        for rival in self.choices[part]:
            is_as_good = rival.weight >= reading.weight - 0.05 and self._fit(self.chosen | {part: rival}) >= fit - 0.01
            if rival.claims and is_as_good and not self._gives_the_same(reading, rival):
                other = as_typed(next(iter(rival.claims.values())))
                return f"The study also gives {other}, and no figure tells which it used."
        if is_confirmed:
            return ""
        if reading.weight < Strength.CONTEXT - 0.2:
            return "It has no clear label or unit, and no printed figure bears it out."
        has_levels = any(path.startswith("zones.") for path in self.printed)
        return "None of the printed levels follows from it." if part == "power" and has_levels else ""

    @staticmethod
    def _gives_the_same(reading: Candidate, rival: Candidate) -> bool:
        def outcome(one: Candidate) -> float:
            losses_db = one.values.get("line_loss_db", 0) + one.values.get("backoff_db", 0)
            return float(one.values[next(iter(one.claims))] * one.values.get("carriers", 1) / 10 ** (losses_db / 10))

        return math.isclose(outcome(reading), outcome(rival), rel_tol=0.015)


def _match(figure: Printed, path: str, figures: Figures) -> float:
    if not (computed := figures.get(path)):
        return 0.0
    if figure.matches(computed):
        return _CLOSE_MATCH if figure.matches(computed, _CLOSE) else 1.0
    return _MISTAKEN_MATCH if any(figure.matches(computed * factor) for factor in _FACTORS.get(path, ())) else 0.0
