import math

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.strategies import apertures, logarithmic
from tests.support import results_of, snapshot_of


class Oracle:
    """The point and person rules, written again from the method with coordinates in place of angles."""

    def __init__(self, station):
        self.snapshot = snapshot_of(station)
        self.results, given_ = self.snapshot.results, self.snapshot.inputs
        self.wavelength = 299.792458 / given_["frequency_mhz"]
        sizes = [
            given_[key]
            for key in ("diameter_m", "major_axis_m", "minor_axis_m", "width_m", "height_m")
            if key in given_
        ]
        is_panel = given_["antenna_type"] == "rectangular"
        self.size, self.smallest = math.hypot(*sizes) if is_panel else sizes[0], sizes[-1]
        area = sizes[0] * sizes[-1] * (1 if is_panel else math.pi / 4)
        self.power = given_["power_w"] / 10 ** (given_["radome_loss_db"] / 10)
        self.gain = 4 * math.pi * given_["efficiency"] * area / self.wavelength**2
        self.near_level, self.ground_level = (
            0.4 * given_["efficiency"] * self.power / area,
            given_["power_w"] / area / 10,
        )
        self.near_end, self.far_start = self.size**2 / 4 / self.wavelength, 0.6 * self.size**2 / self.wavelength
        self.feet = given_["ground_rise_m"] - given_["centerline_height_m"]

    def at(self, along, aside):
        distance = math.hypot(along, aside)
        if distance >= self.far_start:
            angle, gain = math.degrees(math.atan2(aside, along)), self.gain
            if angle >= max(1, 100 * self.wavelength / self.smallest):
                gain = min(gain, 0.1 if angle > 48 else 10**3.2 / angle**2.5)
            return self.power * gain / (40 * math.pi * distance**2)
        on_axis = self.near_level * self.near_end / max(distance, self.near_end)
        if along >= 0 and aside < self.size * (1 - 1e-12):
            return on_axis
        return self.ground_level if along < 0 and distance < self.size else on_axis / 100

    def person(self, distance, elevation_deg):
        elevation = max(math.radians(elevation_deg), math.atan2(self.feet, distance))
        height = min(max(distance * math.tan(elevation), self.feet), self.feet + 2)
        sine, cosine = math.sin(elevation), math.cos(elevation)
        return self.at(distance * cosine + height * sine, abs(distance * sine - height * cosine))

    def scan(self):
        end = 3 * max(self.far_start, self.results["safe_distance_m"]["uncontrolled"], 50)
        return [0.01 * (end / 0.01) ** (step / 2500) for step in range(2501)]


@given(apertures(), st.floats(1.5, 40))
def test_levels_scale_with_power(station, factor):
    station |= {"public_distance_m": 12}
    low, high = results_of(station), results_of(station, power_w=station["power_w"] * factor)
    for name, zone in low["zones"].items():
        if zone["density_mw_cm2"] is not None:
            assert high["zones"][name]["density_mw_cm2"] == pytest.approx(factor * zone["density_mw_cm2"], rel=1e-6)
    assert high["keep_out_m"]["uncontrolled"] >= low["keep_out_m"]["uncontrolled"] * (1 - 1e-8)


def assert_outermost(distance, level, limit, scan):
    assert [at for at in scan if at > distance * (1 + 1e-8) and level(at) > limit * (1 + 1e-9)] == []
    if distance > 1e-6:
        assert level(distance * (1 - 1e-7)) > limit * (1 - 1e-9)


@given(apertures())
@settings(max_examples=150)
def test_each_distance_is_the_outermost_one_over_its_limit(station):
    oracle = Oracle(station)
    results, scan = oracle.results, oracle.scan()
    for tier, limit in results["limits_mw_cm2"].items():
        assert_outermost(results["safe_distance_m"][tier], lambda at: oracle.at(at, 0), limit, scan)
        behind = lambda at: oracle.at(-at, 0) if at < oracle.far_start else 0  # noqa: E731
        assert_outermost(results["all_round_m"][tier], behind, limit, scan)
        for row in (results["occupancy"][0], results["occupancy"][-1]):
            assert_outermost(
                row["keep_out_m"][tier], lambda at, row=row: oracle.person(at, row["elevation_deg"]), limit, scan
            )


@given(apertures(), logarithmic(0.1, 500))
@settings(max_examples=150)
def test_the_public_point_is_the_highest_level_there_or_beyond(station, distance_m):
    oracle, elevation_deg = Oracle(station | {"public_distance_m": distance_m}), station["min_elevation_deg"]
    level = oracle.results["zones"]["public_point"]["density_mw_cm2"]
    scanned = max(oracle.person(at, elevation_deg) for at in [distance_m, *oracle.scan()] if at >= distance_m)
    assert level >= scanned * (1 - 1e-6)
    assert level == pytest.approx(
        oracle.person(oracle.results["derived"]["public_point_peak_m"], elevation_deg), rel=1e-6
    )


@given(apertures())
def test_beam_compliant_power_just_meets_the_limit(station):
    power_w = results_of(station)["beam_compliant_power_w"]["uncontrolled"]
    assert results_of(station, power_w=power_w)["safe_distance_m"]["uncontrolled"] == 0
    assert results_of(station, power_w=power_w * 1.001)["safe_distance_m"]["uncontrolled"] > 0
