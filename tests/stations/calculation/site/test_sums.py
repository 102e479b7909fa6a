import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.calculation import Inputs
from stations.calculation.pointing import Pointing, look_angles, pointing_of
from stations.calculation.site.combined import Emitter, exposure_at
from stations.calculation.site.exposure_map import exposure_map
from stations.old_callers import highest_mw_cm2
from tests.samples import HUB, YAGI
from tests.strategies import apertures
from tests.support import snapshot_of


def emitter(station, **changes):
    return Emitter.of(Inputs.from_values(snapshot_of(station, **changes).inputs))


def point(east_m, north_m, height_m=2):
    return {"name": "Gate", "east_m": east_m, "north_m": north_m, "height_m": height_m, "tier": "uncontrolled"}


def is_shaded(plan, tier, east_m, north_m):
    row, column = (north_m - plan["south_m"]) // plan["cell_m"], (east_m - plan["west_m"]) // plan["cell_m"]
    return any(row == at and first <= column < past for at, first, past in plan["runs"][tier])


@pytest.mark.parametrize(
    ("site", "satellite_deg", "angles"),
    [((33, -117), -101, (152.21, 47.93)), ((61, -150), -101, (127.22, 10.00)), ((-14, -171), 166, (299.65, 58.78))],
)
def test_look_angles(site, satellite_deg, angles):
    assert look_angles(*site, satellite_deg) == pytest.approx(angles, abs=0.05)


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        # Arcs that are symmetric about the site's meridian, with one end from the table above.
        (
            {"latitude_deg": 33, "longitude_deg": -117, "satellite_longitude_deg": -133, "arc_end_longitude_deg": -101},
            (152.21, 55.58, 47.93),
        ),
        (
            {"latitude_deg": -14, "longitude_deg": -171, "satellite_longitude_deg": 166, "arc_end_longitude_deg": -148},
            (299.65, 120.70, 58.78),
        ),
        ({"azimuth_deg": 350, "azimuth_end_deg": 20}, (350, 30, 5)),
        ({"azimuth_deg": 0, "azimuth_end_deg": 360, "min_elevation_deg": 10}, (0, 360, 10)),
        ({}, (0, 360, 5)),
    ],
)
def test_pointing(keys, expected):
    assert pointing_of(Inputs.from_values(HUB | keys)) == pytest.approx(expected, abs=0.05)


@given(st.floats(0, 360), st.floats(0, 360), st.floats(1, 90), st.floats(0, 360), st.floats(-90, 90))
def test_the_worst_pointing_matches_a_search_of_the_sky(start, span, lowest, azimuth, elevation):
    azimuths, elevations = np.radians(np.meshgrid(start + np.linspace(0, span, 400), np.linspace(lowest, 90, 100)))
    to_azimuth, to_elevation = math.radians(azimuth), math.radians(elevation)
    cosines = np.cos(elevations) * math.cos(to_elevation) * np.cos(azimuths - to_azimuth) + np.sin(
        elevations
    ) * math.sin(to_elevation)
    angles, pointing = np.degrees(np.arccos(np.clip(cosines, -1, 1))), Pointing(start, span, lowest)
    assert -1e-4 < angles.min() - pointing.least_off_axis_deg(azimuth, elevation) < 0.7
    assert -1e-4 < pointing.greatest_off_axis_deg(azimuth, elevation) - angles.max() < 0.7


@pytest.mark.parametrize(("second_mhz", "second_limit"), [(2050, 1.0), (450, 0.3)])
def test_two_stations_at_60_percent_fail_together(second_mhz, second_limit):
    def at_60_percent(frequency_mhz, limit_mw_cm2):
        # An isotropic source gives P / 4πR² W/m², here at 10 m.
        power_w = 0.6 * limit_mw_cm2 * 10 * 4 * math.pi * 100
        return emitter(
            YAGI, frequency_mhz=frequency_mhz, gain_dbi=0, power_w=power_w, line_loss_db=0, ground_reflection=False
        )

    stations = [at_60_percent(2050, 1.0), at_60_percent(second_mhz, second_limit)]
    together = exposure_at(point(6, 8), [*stations, emitter(YAGI, power_w=1e-6)])
    assert [share["fraction"]["uncontrolled"] for share in together["shares"]] == pytest.approx([0.6, 0.6, 0], abs=1e-6)
    assert together["total"] == pytest.approx({"uncontrolled": 1.2, "controlled": 0.24})
    assert together["verdicts"] == {"uncontrolled": "exceeds", "controlled": "meets"}
    assert [share["above_five_percent"]["uncontrolled"] for share in together["shares"]] == [True, True, False]
    assert exposure_at(point(6, 8), stations[:1])["verdicts"]["uncontrolled"] == "meets"


def test_an_arc_counts_with_its_worst_pointing():
    fixed, sweeping = emitter(HUB, azimuth_deg=180), emitter(HUB, azimuth_deg=180, azimuth_end_deg=280)
    assert fixed.level_mw_cm2(-20, 0, 2) == pytest.approx(0.04293, rel=1e-3)
    assert sweeping.level_mw_cm2(-20, 0, 2) == pytest.approx(4.293, rel=1e-3)


places = st.tuples(st.floats(-60, 60), st.floats(-60, 60))
placed = st.builds(
    lambda station, place, start, end: emitter(
        station, east_m=place[0], north_m=place[1], azimuth_deg=start, azimuth_end_deg=end
    ),
    apertures() | st.just(YAGI),
    places,
    st.floats(0, 360),
    st.none() | st.floats(0, 360),
)


@given(placed, st.randoms(use_true_random=False))
def test_a_cell_of_no_size_is_the_point_rule_and_a_larger_one_bounds_it(station, random):
    seed = np.random.default_rng(random.getrandbits(32))
    ranges_m, angles = np.exp(seed.uniform(-3, 8, 200)), seed.uniform(0, 2 * math.pi, 200)
    east_m, north_m = station.east_m + ranges_m * np.sin(angles), station.north_m + ranges_m * np.cos(angles)
    levels = np.array([station.level_mw_cm2(*place, 2) for place in zip(east_m, north_m, strict=True)])
    assert highest_mw_cm2(station, east_m, north_m, 0) == pytest.approx(levels, rel=1e-6)
    offsets_m = seed.uniform(-1, 1, (2, 200))
    assert (highest_mw_cm2(station, east_m + offsets_m[0], north_m + offsets_m[1], 1.42) >= levels * (1 - 1e-6)).all()


@given(st.lists(placed, min_size=1, max_size=3))
@settings(max_examples=20)
def test_every_point_over_a_limit_is_shaded(stations):
    plan, seed = exposure_map(stations), np.random.default_rng(1)
    for station in stations:
        for range_m, angle in zip(np.exp(seed.uniform(-1, 7, 150)), seed.uniform(0, 2 * math.pi, 150), strict=True):
            east_m, north_m = station.east_m + range_m * math.sin(angle), station.north_m + range_m * math.cos(angle)
            for tier, verdict in exposure_at(point(east_m, north_m), stations)["verdicts"].items():
                assert verdict == "meets" or is_shaded(plan, tier, east_m, north_m)


def test_a_beam_narrower_than_a_cell_is_drawn_unbroken_and_little_else_is():
    narrow = emitter(
        HUB, diameter_m=0.6, gain_dbi=None, power_w=50, azimuth_deg=37, min_elevation_deg=0.1, centerline_height_m=2
    )
    plan = exposure_map([narrow], [(3000, 3000)])
    assert plan["cell_m"] > 4
    assert all(is_shaded(plan, "uncontrolled", step * 0.6018, step * 0.7986) for step in range(1, 40))
    assert sum(past - first for _, first, past in plan["runs"]["uncontrolled"]) < 40
