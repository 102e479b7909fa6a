"""An upper bound of the summed level anywhere in a cell, for many cells and stations at once.

This is the point rule of `combined`, written for arrays, with the least range and the least angle off axis that the
cell allows. For a cell of no size it is that rule exactly. Stations run down the rows of each array, cells across.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from stations.calculation import formulas
from stations.calculation.beam import Beam
from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.limits import FLOAT_SLACK
from stations.calculation.point_source import PointSource
from stations.calculation.pointing import ORBIT_RADIUS_KM
from stations.calculation.site.combined import Emitter
from stations.calculation.site.memory import digest_of
from stations.calculation.site.roofs import Roof

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Arrays of this many values stay in the processor's cache.
CHUNK = 16_000
TINY_M = 1e-9


class Cells(NamedTuple):
    """Upright cylinders."""

    east_m: Array
    north_m: Array
    radius_m: Array
    bottom_m: Array
    top_m: Array


class Story(NamedTuple):
    """The heights between which people are, on the ground or in a building."""

    bottom_m: float
    top_m: float
    # The building's name, and its outline; the ground has neither.
    building: str | None = None
    outline: BaseGeometry | None = None

    def ceiling_m(self, emitter: Emitter) -> float:
        """How high a station counts these people. Its ground rise lifts them, but not the building under it."""
        is_under = emitter.roof is not None and emitter.roof.name == self.building
        return self.top_m if is_under else self.top_m + emitter.ground_rise_m


GROUND = Story(0, STANDING_HEIGHT_M)


class SiteField:
    """The summed level of several stations, for the people of a story, or else at any height.

    `on_the_ground` is short for the story of the public outside.
    """

    def __init__(self, emitters: Sequence[Emitter], *, on_the_ground: bool = False, story: Story | None = None) -> None:
        story = GROUND if on_the_ground else story
        self.emitters, self.bottom_m, self._story = emitters, (story or GROUND).bottom_m, story
        self.top_m = max(map((story or GROUND).ceiling_m, emitters))

    @cached_property
    def digest(self) -> bytes:
        """All that its levels depend on. Names are left out, so that renaming a building computes nothing."""
        story = self._story
        outline = story.outline.wkb if story and story.outline is not None else None
        ceilings_m = story and [story.ceiling_m(emitter) for emitter in self.emitters]
        return digest_of(self.bottom_m, self.top_m, outline, ceilings_m, [one.digest for one in self.emitters])

    @cached_property
    def _groups(self) -> "list[tuple[list[int], _Group]]":
        kinds: dict[tuple[bool, bool], list[int]] = {}
        for index, emitter in enumerate(self.emitters):
            kinds.setdefault((isinstance(emitter.field, Beam), emitter.arc is not None), []).append(index)
        return [
            (rows, (_Beams if is_beam else _PointSources)([self.emitters[row] for row in rows], self._story))
            for (is_beam, _), rows in kinds.items()
        ]

    def highest(self, cells: Cells) -> Array:
        """The bound in each cell, as a sum of shares of the uncontrolled limits."""
        total = np.zeros(len(cells.east_m))
        for _, part, shares in self._in_chunks(cells):
            total[part] += shares.sum(axis=0)
        return total

    def shares(self, cells: Cells) -> Array:
        """The bound of each station's share of its uncontrolled limit in each cell, with a row for each station."""
        table = np.zeros((len(self.emitters), len(cells.east_m)))
        for rows, part, shares in self._in_chunks(cells):
            table[rows, part] = shares
        return table

    def _in_chunks(self, cells: Cells) -> Iterator[tuple[list[int], slice, Array]]:
        for rows, group in self._groups:
            step = max(1, CHUNK // len(rows))
            for start in range(0, len(cells.east_m), step):
                part = slice(start, start + step)
                yield rows, part, group.shares(Cells(*(column[part] for column in cells)))

    def extent_m(self, least_total: float) -> tuple[float, float, float, float]:
        """West, south, east and north edges, outside which the sum is below this even on every axis."""
        corners = []
        for emitter in self.emitters:
            share_mw_cm2 = emitter.limits_mw_cm2["uncontrolled"] * least_total / len(self.emitters)
            reach_m = max(emitter.field.safe_distance_m(share_mw_cm2), getattr(emitter.field, "aperture_m", 1.0))
            corners += [(emitter.east_m + step_m, emitter.north_m + step_m) for step_m in (-reach_m, reach_m)]
        easts_m, norths_m = zip(*corners, strict=True)
        return min(easts_m), min(norths_m), max(easts_m), max(norths_m)


class _Sight:
    """Cells as the stations see them, from each one's center."""

    def __init__(self, east_m: Array, north_m: Array, radius_m: Array, bottom_m: Array, top_m: Array) -> None:
        self.east_m, self.north_m, self.radius_m, self.bottom_m, self.top_m = east_m, north_m, radius_m, bottom_m, top_m
        self.distance_m = _length(east_m, north_m)
        self.nearest_m, self.farthest_m = np.maximum(self.distance_m - radius_m, 0), self.distance_m + radius_m
        self.least_range_m = _length(self.nearest_m, np.maximum(np.maximum(bottom_m, -top_m), 0))

    @cached_property
    def greatest_range_m(self) -> Array:
        return _length(self.farthest_m, np.maximum(self.top_m, -self.bottom_m))

    def opposite(self) -> "_Sight":
        return _Sight(-self.east_m, -self.north_m, self.radius_m, -self.top_m, -self.bottom_m)


class _Group:
    def __init__(self, emitters: list[Emitter], story: Story | None) -> None:
        self.emitters = emitters
        self.east_m, self.north_m = self.column(lambda one: one.east_m), self.column(lambda one: one.north_m)
        self.height_m = self.column(lambda one: one.height_m or 0)
        self.has_height = self.column(lambda one: one.height_m is not None)
        self.limit = self.column(lambda one: one.limits_mw_cm2["uncontrolled"])
        self.ceiling_m = self.column(lambda one: story.ceiling_m(one) if story else math.inf)

    def column(self, value: Callable[[Emitter], float]) -> Array:
        return np.array([[value(emitter)] for emitter in self.emitters], dtype=float)

    def sight(self, cells: Cells) -> _Sight:
        bottom_m, top_m = (
            (np.minimum(height_m, self.ceiling_m) - self.height_m) * self.has_height
            for height_m in (cells.bottom_m, cells.top_m)
        )
        return _Sight(cells.east_m - self.east_m, cells.north_m - self.north_m, cells.radius_m, bottom_m, top_m)

    def shares(self, cells: Cells) -> Array:
        raise NotImplementedError


class _PointSources(_Group):
    def __init__(self, emitters: list[Emitter], story: Story | None) -> None:
        super().__init__(emitters, story)
        self.at_one_meter = self.column(lambda one: one.field.level_mw_cm2(1)) / self.limit
        self.nearest_m = np.array(
            [[one.field.nearest_range_m] for one in emitters if isinstance(one.field, PointSource)]
        )

    def shares(self, cells: Cells) -> Array:
        return np.asarray(self.at_one_meter / np.maximum(self.sight(cells).least_range_m, self.nearest_m) ** 2)


class _Beams(_Group):
    """Aperture antennas. Either all of them keep to an arc, or none does."""

    def __init__(self, emitters: list[Emitter], story: Story | None) -> None:
        super().__init__(emitters, story)

        def of_beams(name: str) -> Array:
            return self.column(lambda one: getattr(one.field, name))

        self.aperture_m, self.gain, self.main_lobe_deg = map(of_beams, ("aperture_m", "gain_ratio", "main_lobe_deg"))
        self.near_end_m, self.far_start_m = of_beams("near_field_extent_m"), of_beams("far_field_start_m")
        self.near, self.ground = of_beams("near_field_mw_cm2") / self.limit, of_beams("ground_mw_cm2") / self.limit
        self.isotropic = of_beams("power_w") * formulas.far_field_mw_cm2(1, 1, 1) / self.limit
        self.sidelobe_rule = of_beams("sidelobe_rule") > 0
        self.half_span = np.radians(self.column(lambda one: one.pointing.azimuth_span_deg)) / 2
        middle = np.radians(self.column(lambda one: one.pointing.azimuth_start_deg)) + self.half_span
        lowest = np.radians(self.column(lambda one: one.pointing.min_elevation_deg))
        self.middle, self.lowest = (np.sin(middle), np.cos(middle)), (np.sin(lowest), np.cos(lowest))
        arcs = [emitter.arc for emitter in emitters if emitter.arc]
        self.arcs = np.array(arcs).T[:, :, np.newaxis] if arcs else None
        self.sheltered_rows: dict[Roof, list[int]] = {}
        for row, emitter in enumerate(emitters):
            if emitter.shelter:
                self.sheltered_rows.setdefault(emitter.shelter, []).append(row)
        # A cell may reach beyond a story's outline, where nobody of that story is.
        outline = story.outline if story else None
        self.covering = {roof for roof in self.sheltered_rows if outline is not None and roof.outline.covers(outline)}

    def shares(self, cells: Cells) -> Array:
        sight = self.sight(cells)
        range_m, (cosine, off_axis_m) = sight.least_range_m, self._nearest_axis(sight)
        on_axis = self.near * self.near_end_m / np.maximum(range_m, self.near_end_m)
        shares = on_axis / formulas.ONE_DIAMETER_REDUCTION
        if self.sidelobe_rule.any():
            shares = np.where(self.sidelobe_rule, np.minimum(shares, self._sidelobes(sight, cosine)), shares)
        in_open_air = self._in_open_air(cells)
        in_beam = (cosine >= 0) & (off_axis_m * FLOAT_SLACK < self.aperture_m) & in_open_air
        shares = np.where(in_beam, on_axis, shares)
        if (close := (range_m < self.aperture_m) & in_open_air).any():
            near = close.any(axis=0)
            behind = self._nearest_axis(self.sight(Cells(*(column[near] for column in cells))).opposite())[0] > 0
            shares[:, near] = np.maximum(shares[:, near], self.ground * (close[:, near] & behind))
        if (reaches_far := sight.greatest_range_m >= self.far_start_m).any():
            far = self.isotropic * self._far_gain(cosine) / np.maximum(range_m, self.far_start_m) ** 2
            shares = np.maximum(shares * (range_m < self.far_start_m), far * reaches_far)
        return shares

    def _in_open_air(self, cells: Cells) -> Mask:
        """False where a cell is wholly under the roof that a station stands on."""
        in_open_air = np.ones((len(self.emitters), len(cells.east_m)), bool)
        for roof, rows in self.sheltered_rows.items():
            is_under = np.minimum(cells.top_m, self.ceiling_m[rows]) <= roof.height_m
            if is_under.any() and roof not in self.covering:
                is_under &= roof.holds_circles(cells.east_m, cells.north_m, cells.radius_m)
            in_open_air[rows] = ~is_under
        return in_open_air

    def _nearest_axis(self, sight: _Sight) -> tuple[Array, Array]:
        """The cosine of the least angle off any axis that the antenna can have, and the least distance from it."""
        cosine = self._cosine_to_sector(sight)
        # A sector takes in all that is above it, so the top of a cell is nearest.
        off_axis_m = _length(sight.nearest_m, sight.top_m) * _sine(cosine)
        if self.arcs is not None:
            cosine = np.minimum(cosine, self._cosine_to_arc(sight, self.arcs))
            off_axis_m = np.maximum(off_axis_m, sight.least_range_m * _sine(cosine))
        # At the very center there is no direction, so every angle counts.
        return np.where(sight.least_range_m > 0, cosine, 1), off_axis_m

    def _cosine_to_sector(self, sight: _Sight) -> Array:
        level_m = np.where(sight.top_m > 0, sight.nearest_m, sight.farthest_m)
        range_m = np.maximum(_length(level_m, sight.top_m), TINY_M)
        forward, up = level_m / range_m, sight.top_m / range_m
        ahead = np.ones_like(forward)
        if (self.half_span < math.pi).any():
            distance_m = np.maximum(sight.distance_m, TINY_M)
            toward = (sight.east_m * self.middle[0] + sight.north_m * self.middle[1]) / distance_m
            spread = np.where(sight.nearest_m > 0, np.arcsin(np.minimum(sight.radius_m / distance_m, 1)), math.pi)
            ahead = np.cos(np.maximum(np.arccos(np.clip(toward, -1, 1)) - self.half_span - spread, 0))
            forward *= ahead
        nearest = self._cosine_to_side(forward, up)
        sine, cosine = self.lowest
        if (sine < 0).any():
            # Beside a sector that reaches below the horizontal, a lower part of the cell can be nearer to its corner.
            bottom_level_m = np.where(sight.bottom_m < 0, sight.nearest_m, sight.farthest_m)
            lowest, highest = np.arctan2(sight.bottom_m, bottom_level_m), np.arctan2(sight.top_m, level_m)
            best = np.clip(np.arctan2(sine, np.maximum(ahead, 0) * cosine), lowest, highest)
            nearest = np.maximum(nearest, self._cosine_to_side(np.cos(best) * ahead, np.sin(best)))
        return nearest

    def _cosine_to_side(self, forward: Array, up: Array) -> Array:
        """The cosine to the nearest axis at one azimuth, for a direction's parts along that azimuth and upward."""
        sine, cosine = self.lowest
        is_above_lowest = (forward > 0) & (up * cosine > forward * sine)
        # The zenith can be nearer still, for a direction behind.
        return np.maximum(np.where(is_above_lowest, _length(forward, up), forward * cosine + up * sine), up)

    def _cosine_to_arc(self, sight: _Sight, arcs: Array) -> Array:
        """`Arc.least_off_axis_deg` for the cell's middle, less the angle that the ball around the cell takes up."""
        latitude, from_axis_km, from_equator_km, west, east = arcs
        up_m = (sight.top_m + sight.bottom_m) / 2
        range_m = np.maximum(_length(sight.distance_m, up_m), TINY_M)
        outward_m = up_m * np.cos(latitude) - sight.north_m * np.sin(latitude)
        polar_m = up_m * np.sin(latitude) + sight.north_m * np.cos(latitude)

        def along_m(angle: Array) -> Array:
            sine, cosine = np.sin(angle), np.cos(angle)
            range_km = np.sqrt(ORBIT_RADIUS_KM**2 - (from_axis_km * sine) ** 2) - from_axis_km * cosine
            level_m = outward_m * cosine + sight.east_m * sine
            return np.asarray((range_km * level_m - from_equator_km * polar_m) / _length(range_km, from_equator_km))

        own = np.clip(np.arctan2(sight.east_m, outward_m), west, east)
        cosine = np.maximum(np.maximum(along_m(west), along_m(east)), along_m(own)) / range_m
        ball_sine = np.minimum(_length(sight.radius_m, sight.top_m - up_m) / range_m, 1)
        ball_cosine = _sine(ball_sine)
        is_touched = (cosine >= ball_cosine) | (ball_sine == 1)
        return np.where(is_touched, 1, cosine * ball_cosine + _sine(cosine) * ball_sine)

    def _far_gain(self, cosine: Array) -> Array:
        off_axis_deg = np.degrees(np.arccos(np.clip(cosine, 0, 1)))
        return self._gain(off_axis_deg, formulas.ENVELOPE_AT_1DEG_DBI, formulas.ENVELOPE_FLOOR_DBI)

    def _sidelobes(self, sight: _Sight, cosine: Array) -> Array:
        """Where this rule applies, a place is at least D from the center, and in front at least D from the axis."""
        range_m, rim_m = np.maximum(sight.least_range_m, self.aperture_m), self.aperture_m / 2
        across_m = np.maximum(range_m * _sine(cosine), self.aperture_m) - rim_m
        rim_deg = np.degrees(np.arctan2(across_m, sight.greatest_range_m * np.maximum(cosine, 0)))
        gain = self._gain(rim_deg, formulas.SIDELOBE_AT_1DEG_DBI, formulas.SIDELOBE_FLOOR_DBI)
        return self.isotropic * gain / (range_m - rim_m) ** 2

    def _gain(self, angle_deg: Array, at_1deg_dbi: float, floor_dbi: float) -> Array:
        sloped = 10 ** (at_1deg_dbi / 10) * np.maximum(angle_deg, 1) ** (-formulas.ENVELOPE_DB_PER_DECADE / 10)
        envelope = np.minimum(np.maximum(sloped, 10 ** (floor_dbi / 10)), self.gain)
        return np.where(angle_deg < self.main_lobe_deg, self.gain, envelope)


def _length(one: Array, other: Array) -> Array:
    """The hypotenuse, several times faster than by `np.hypot`, whose care for overflow no site needs."""
    return np.sqrt(one * one + other * other)


def _sine(cosine: Array) -> Array:
    return np.sqrt(np.maximum(1 - cosine * cosine, 0))
