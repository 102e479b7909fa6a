"""The person rule: the level for someone standing in front of the antenna.

The level jumps and can rise with distance, so a scan could step over a narrow stretch that exceeds a
limit. Instead the ground is cut wherever the point rule changes line or slope. Between two cuts the
level is monotonic, so the ends of each stretch tell all.
"""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise

from stations.calculation.beam import Beam
from stations.calculation.formulas import ENVELOPE_AT_1DEG_DBI, ENVELOPE_DB_PER_DECADE, ENVELOPE_EDGE_DEG
from stations.calculation.limits import exceeds
from stations.calculation.units import to_db

# How far inside a stretch its ends are sampled, as a fraction of the distance.
INSET = 1e-10
LEVEL_SLOPE = 1e-12


@dataclass(frozen=True, slots=True)
class Person:
    """A vertical line on the ground in front of a beam. Heights are above the antenna's center."""

    beam: Beam
    elevation_deg: float
    feet_m: float
    head_m: float

    def level_mw_cm2(self, distance_m: float) -> float:
        axis_m = distance_m * math.tan(math.radians(self.elevation_deg))
        if axis_m <= self.head_m:
            # The axis passes through the person, or is tilted up to the feet.
            return self.beam.level_mw_cm2(math.hypot(distance_m, max(axis_m, self.feet_m)))
        off_axis_deg = self.elevation_deg - math.degrees(math.atan2(self.head_m, distance_m))
        return self.beam.level_mw_cm2(math.hypot(distance_m, self.head_m), off_axis_deg)

    def keep_out_m(self, limit_mw_cm2: float) -> float:
        """The farthest ground distance at which the level exceeds the limit; 0 if nowhere."""

        def is_over(distance_m: float) -> bool:
            return exceeds(self.level_mw_cm2(distance_m), limit_mw_cm2)

        for near_m, far_m in reversed(self._stretches(0.0, self.beam.safe_distance_m(limit_mw_cm2))):
            start_m, end_m = _inside(near_m, far_m)
            if is_over(end_m):
                return far_m
            if is_over(start_m):
                return last_true(is_over, start_m, end_m)
        return 0.0

    def highest_beyond(self, distance_m: float) -> tuple[float, float]:
        """The highest level at this ground distance or beyond, and the nearest distance that has it."""
        ends_m = [end for stretch in self._stretches(distance_m) for end in _inside(*stretch)]
        peak_m = max([distance_m, *ends_m], key=self.level_mw_cm2)
        return self.level_mw_cm2(peak_m), peak_m

    def _stretches(self, from_m: float, reach_m: float = 0.0) -> list[tuple[float, float]]:
        cuts_m = sorted({from_m, *(cut for cut in self._cuts_m() if cut > from_m)})
        # Past the last cut the level only falls.
        return list(pairwise([*cuts_m, 2 * max(cuts_m[-1], reach_m, self.beam.far_field_start_m)]))

    def _cuts_m(self) -> Iterator[float]:
        beam, elevation = self.beam, math.radians(self.elevation_deg)
        sine, cosine, slope = math.sin(elevation), math.cos(elevation), math.tan(elevation)
        # A level beam keeps its distance from the head and the feet.
        if abs(slope) > LEVEL_SLOPE:
            yield self.feet_m / slope
            yield self.head_m / slope
            yield (beam.aperture_m + self.head_m * cosine) / sine  # the head is one diameter off axis
        yield -self.head_m * slope  # the head crosses the plane of the aperture
        for range_m in (beam.aperture_m, beam.far_field_start_m):
            yield range_m * cosine
            for height_m in (self.feet_m, self.head_m):
                yield math.sqrt(max(0.0, range_m**2 - height_m**2))
        envelope_at_full_gain_deg = math.pow(
            10, (ENVELOPE_AT_1DEG_DBI - to_db(beam.gain_ratio)) / ENVELOPE_DB_PER_DECADE
        )
        peak_deg = _sidelobe_peak_deg(self.elevation_deg)
        for off_axis_deg in (beam.main_lobe_deg, envelope_at_full_gain_deg, ENVELOPE_EDGE_DEG, peak_deg):
            sight_deg = self.elevation_deg - off_axis_deg
            if 1e-9 < abs(sight_deg) < 90:
                yield self.head_m / math.tan(math.radians(sight_deg))


@lru_cache(maxsize=256)
def _sidelobe_peak_deg(elevation_deg: float) -> float:
    """The off-axis angle at which the envelope level peaks for a head below the center.

    Seen φ below the horizontal, that level goes as sin²φ/(a + φ)^2.5, highest where tan φ = 0.8(a + φ).
    A beam that points down has no such peak: the level only rises toward its axis.
    """
    if (elevation := math.radians(elevation_deg)) <= 0:
        return 0.0
    depression = last_true(lambda angle: math.tan(angle) < 0.8 * (elevation + angle), 0.0, math.pi / 2)
    return elevation_deg + math.degrees(depression)


def _inside(near_m: float, far_m: float) -> tuple[float, float]:
    middle_m = (near_m + far_m) / 2
    return min(middle_m, near_m + INSET * max(near_m, 1)), max(middle_m, far_m - INSET * max(far_m, 1))


def last_true(holds: Callable[[float], bool], low: float, high: float) -> float:
    """Bisect for where `holds` turns false, erring outward."""
    while high - low > INSET * high:
        middle = (low + high) / 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return high
