"""Which of a study's numbers are the figures that it printed, once its inputs are known."""

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from stations.calculation import Inputs
from stations.calculation.mistakes import mistakes
from stations.calculation.paths import Figures, figures_of
from stations.calculation.review import Printed
from stations.old_studies.figures import ENVELOPE, as_printed, paths_of
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.words import FAR_START, NEAR_END, level
from stations.snapshots.station import Snapshot

UNEXPLAINED, EXPLAINED, AGREES = range(3)
# As tables of limits print them, in either unit.
_LIMITS = frozenset(f"{limit}{zeros}" for limit in (1, 5, 10, 50) for zeros in ("", ".0", ".00", ".000"))


class CheckedFigure(NamedTuple):
    claim: Claim
    printed: Printed
    fit: int


class Checker:
    """Tells which claims are a station's printed figures. With no snapshot, the labels alone decide."""

    def __init__(self, snapshot: Snapshot | None) -> None:
        self.snapshot, self.right = snapshot, figures_of(snapshot.results) if snapshot else {}

    @cached_property
    def _mistaken(self) -> list[Figures]:
        assert self.snapshot
        return [mistake.figures for mistake in mistakes(Inputs.from_values(self.snapshot.inputs), self.right, None)]

    def fit(self, path: str, printed: Printed) -> int:
        if self.right.get(path) is None:
            return UNEXPLAINED
        if printed.matches(self.right[path]):
            return AGREES
        return (
            EXPLAINED
            if any(path in wrong and printed.matches(wrong[path]) for wrong in self._mistaken)
            else UNEXPLAINED
        )

    def best(self, claim: Claim) -> tuple[str, CheckedFigure] | None:
        """A label copied from another row yields to the heading above it, if the arithmetic says so."""
        paths = paths_of(claim)
        if paths and claim.by_heading:
            paths += paths_of(Claim(claim.by_heading, claim.mention, claim.strength, claim.row))
        fits = [
            (path, CheckedFigure(claim, printed, self.fit(path, printed)))
            for path in paths
            if (printed := as_printed(claim, path))
        ]
        own = [(path, one) for path, one in fits if path in paths_of(claim) or one.fit == AGREES]
        return max(own, key=lambda pair: pair[1].fit, default=None)

    def figures(self, claims: list[Claim]) -> dict[str, list[CheckedFigure]]:
        """For each path, the figure to judge and then any that the study printed differently."""
        found: dict[str, list[CheckedFigure]] = {}
        for claim in claims:
            if (best := self.best(claim)) and self._counts(*best):
                found.setdefault(best[0], []).append(best[1])
        off_axis = level("far_field_off_axis")
        if ENVELOPE in found and off_axis in found:
            found[ENVELOPE] += found.pop(off_axis)
        table = [path for path in found if path.startswith("occupancy.")]
        # A table of distances by some other formula is not ours to judge.
        if 2 * sum(found[path][0].fit == AGREES for path in table) < len(table):
            found = {path: figures for path, figures in found.items() if path not in table}
        return {path: list(_distinct(self._without_strays(path, figures))) for path, figures in found.items()}

    def _without_strays(self, path: str, figures: list[CheckedFigure]) -> list[CheckedFigure]:
        """Beside one that agrees, a figure that is just another of ours has strayed from its label."""
        if all(figure.fit != AGREES for figure in figures):
            return figures
        is_level = "mw_cm2" in path
        alike = [
            right
            for at, right in self.right.items()
            if right and isinstance(right, float) and ("mw_cm2" in at) == is_level and not at.startswith("limits")
        ]
        rows = {figure.claim.row for figure in figures if figure.fit == AGREES}
        return [
            one
            for one in figures
            if one.fit or not (one.claim.row in rows or any(one.printed.matches(right, 0.002) for right in alike))
        ]

    def is_accounted_for(self, level_mw_cm2: float) -> bool:
        """Whether it is one of our own levels or limits."""
        return any(
            math.isclose(level_mw_cm2, right, rel_tol=0.06)
            for at, right in self.right.items()
            if "mw_cm2" in at and right
        )

    def _counts(self, path: str, figure: CheckedFigure) -> bool:
        claim, right = figure.claim, self.right
        if self.snapshot and right.get(path) is None and not path.startswith("zones.feed"):
            return False
        if figure.fit == AGREES:
            return claim.strength > Strength.HINT or claim.mention.digits not in _LIMITS
        if claim.mention.digits in _LIMITS and path.startswith("zones."):
            return False
        # The transition region's level is often given at its far end as well.
        if (
            path == level("transition")
            and right
            and figure.printed.matches(right[path] * right[NEAR_END] / right[FAR_START])
        ):
            return False
        if path == "derived.eirp_dbw" and "carrier" in claim.label:
            return False
        if claim.mention.unit.kind == "bare" and path not in ("derived.gain_ratio", "derived.efficiency"):
            return figure.fit == EXPLAINED and claim.strength == Strength.LABEL
        return claim.strength > Strength.HINT


def _distinct(figures: list[CheckedFigure]) -> Iterator[CheckedFigure]:
    """A figure in feet, or rounded for a summary, is the same figure. One that is wrong comes first."""
    metric = [figure for figure in figures if figure.claim.mention.unit.is_metric] or figures
    if any(figure.fit == AGREES for figure in metric):
        metric = [one for one in metric if one.fit > UNEXPLAINED or one.claim.strength == Strength.LABEL]
    kept: list[CheckedFigure] = []
    for figure in sorted(metric, key=lambda one: (one.printed.is_bound, one.printed.rounding)):
        if not any(figure.printed.matches(other.printed.number) for other in kept):
            kept.append(figure)
    return iter(sorted(kept, key=lambda figure: (figure.fit == AGREES, -figure.fit, -figure.claim.strength)))
