"""Which of a study's numbers are the figures that it printed, once its inputs are known."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from stations.calculation import Inputs
from stations.calculation.analysis import field_of
from stations.calculation.beam import beam_of
from stations.calculation.mistakes import mistakes
from stations.calculation.paths import Figures, figures_of
from stations.calculation.review import Printed
from stations.calculation.units import to_db
from stations.old_studies.figures import ENVELOPE, as_printed, paths_of, quick_figures
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.mentions import Mention
from stations.old_studies.printed import are_one_figure
from stations.old_studies.words import FAR_START, NEAR_END, level
from stations.snapshots.station import Snapshot

UNEXPLAINED, EXPLAINED, AGREES = range(3)
# A study may work its levels out at this many efficiencies.
_MOST_EFFICIENCIES = 3


class CheckedFigure(NamedTuple):
    claim: Claim
    printed: Printed
    fit: int


class Checker:
    """Tells which claims are a station's printed figures. With no snapshot, the labels alone decide."""

    def __init__(self, snapshot: Snapshot | None, claims: Sequence[Claim] = ()) -> None:
        """`claims` are the antenna's own, among which may be an efficiency besides the one that its gain implies."""
        self.snapshot, self.right = snapshot, figures_of(snapshot.results) if snapshot else {}
        self._claims = claims

    @cached_property
    def _at_other_efficiencies(self) -> list[Figures]:
        """The figures at the efficiency that the gain implies, and at each stated one that the study uses."""
        if not self.snapshot or self.snapshot.is_point_source or "power_w" not in self.snapshot.inputs:
            return []
        inputs = Inputs.from_values(self.snapshot.inputs)

        def figures_at(efficiency: float | None, gain_dbi: float | None) -> Figures:
            field = beam_of(variant := replace(inputs, efficiency=efficiency, gain_dbi=gain_dbi))
            return quick_figures(variant) | {"derived.efficiency": field.efficiency}

        found = [] if inputs.gain_dbi is None else [figures_at(None, inputs.gain_dbi)]
        printed = (as_printed(claim, "derived.efficiency") for claim in self._claims if claim.slot == "efficiency")
        stated = dict.fromkeys(one.number for one in printed if one and one.number and 0.02 < one.number <= 1)
        for efficiency in list(stated)[:_MOST_EFFICIENCIES]:
            at_this_gain, at_its_own_gain = figures_at(efficiency, inputs.gain_dbi), figures_at(efficiency, None)
            if self._prints(level("near_field"), at_this_gain):
                found.append(at_this_gain)
            gains = (claim.mention for claim in self._claims if claim.slot == "gain_dbi")
            ratio = at_its_own_gain["derived.gain_ratio"]
            if any(one.is_about(ratio) or abs(one.number - to_db(ratio)) <= one.rounding + 0.01 for one in gains):
                found.append(at_its_own_gain)
        return found

    def _prints(self, path: str, figures: Figures) -> bool:
        printed = (as_printed(claim, path) for claim in self._claims if claim.slot == path)
        return any(one and one.matches(figures[path]) for one in printed)

    def is_right_at(self, range_m: float, mention: Mention) -> bool:
        """Whether a number is the level on the axis at this range."""
        if not self.snapshot or range_m <= 0 or mention.unit.kind != "level":
            return False
        return mention.is_about(field_of(Inputs.from_values(self.snapshot.inputs)).level_mw_cm2(range_m))

    def is_right_otherwise(self, path: str, printed: Printed) -> bool:
        """Whether a figure is not ours, and is right all the same."""
        right = self.right
        # The transition region's level is often given at its far end as well.
        if path == level("transition") and right.get(path) and not printed.is_coarse:
            at_its_end_mw_cm2 = right[path] * right[NEAR_END] / right[FAR_START]
            if printed.matches(at_its_end_mw_cm2):
                return True
        return any(figures.get(path) and printed.matches(figures[path]) for figures in self._at_other_efficiencies)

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
        own = [
            (path, one)
            for path, one in fits
            if path in paths_of(claim) or (one.fit == AGREES and not one.printed.is_coarse)
        ]
        return max(own, key=lambda pair: pair[1].fit, default=None)

    def figures(self, claims: list[Claim]) -> dict[str, list[CheckedFigure]]:
        """For each path, the figure to judge and then any that the study printed differently.

        A claim that is too doubtful to accuse the study of is left out, for `accounting` to list.
        """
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
            if one.fit
            or _contradicts_its_twin(one, figures)
            or not (one.claim.row in rows or any(one.printed.matches(right, 0.002) for right in alike))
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
            return True
        if self.is_right_otherwise(path, figure.printed):
            return False
        if path == level("transition") and claim.mention.range_before and not claim.mention.is_bound:
            # At a range of its own, it is not the region's highest.
            at = claim.mention.range_before
            if right and not at.is_about(right[NEAR_END]) and not at.is_about(right[FAR_START]):
                return False
        if path == "derived.eirp_dbw" and "carrier" in claim.label:
            return False
        if claim.mention.unit.kind == "bare" and path not in ("derived.gain_ratio", "derived.efficiency"):
            return figure.fit == EXPLAINED and claim.strength == Strength.LABEL
        return claim.strength > Strength.HINT


def _contradicts_its_twin(figure: CheckedFigure, figures: list[CheckedFigure]) -> bool:
    """Whether it stands beside the same figure in another unit, and that one agrees."""
    own = figure.claim.mention
    return any(
        other.fit == AGREES
        and abs(other.claim.row - figure.claim.row) <= 1
        and other.claim.mention.unit.name != own.unit.name
        and own.has_own_unit
        for other in figures
    )


def _distinct(figures: list[CheckedFigure]) -> Iterator[CheckedFigure]:
    """A figure in feet, or rounded for a summary, is the same figure. One that is wrong comes first."""
    if any(figure.fit == AGREES for figure in figures):
        figures = [
            one
            for one in figures
            if one.fit > UNEXPLAINED or one.claim.strength == Strength.LABEL or _contradicts_its_twin(one, figures)
        ]
    kept: list[CheckedFigure] = []
    for figure in sorted(
        figures, key=lambda one: (not one.claim.mention.unit.is_metric, one.printed.is_bound, one.printed.rounding)
    ):
        if not any(are_one_figure(figure.printed, other.printed) for other in kept):
            kept.append(figure)
    return iter(sorted(kept, key=lambda figure: (figure.fit == AGREES, -figure.fit, -figure.claim.strength)))
