"""Terminals that move: elevations at or below the horizontal, and no-transmit zones."""

import math

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.calculation import Inputs
from stations.calculation.section import saved_beam
from stations.calculation.site.bounds import Cells, SiteField
from stations.calculation.site.combined import Emitter
from stations.calculation.sweep import sweep_outline
from stations.findings.remedies import remedy_choices
from stations.inputs.station import read_station
from tests.samples import AIRCRAFT, SHIP, UNFENCED, YAGI
from tests.stations.calculation.site.oracle import Dish, directions
from tests.stations.calculation.test_physics import Oracle, assert_outermost
from tests.strategies import apertures
from tests.support import exhibit_on, results_of, snapshot_of

LOW_ANGLES = st.sampled_from([0, -45]) | st.floats(-45, 0)
WITHOUT_ZONES = SHIP | {"measures": [*UNFENCED, "radome_enclosure"]}


def afloat(station, lowest_deg):
    return station | {"installation": "vessel", "min_elevation_deg": lowest_deg}


def codes(results):
    return [notice["code"] for notice in results["warnings"]]


@given(apertures(), LOW_ANGLES)
@settings(max_examples=100)
def test_keep_out_is_the_farthest_that_any_pointing_reaches_a_person(station, lowest_deg):
    oracle = Oracle(afloat(station, lowest_deg))
    for tier, limit in oracle.results["limits_mw_cm2"].items():
        distance_m, scan = oracle.results["keep_out_m"][tier], oracle.scan()
        assert_outermost(distance_m, lambda at: oracle.person(at, lowest_deg), limit, scan)
        beyond = [at for at in scan[::25] if at > max(distance_m * 1.001, oracle.size)]
        pointings = np.linspace(lowest_deg, 90, 16)
        assert max((oracle.person(at, angle) for at in beyond for angle in pointings), default=0) <= limit * (1 + 1e-9)


@given(apertures(), LOW_ANGLES | st.floats(1, 80))
@settings(max_examples=25)
def test_the_diagram_holds_all_that_a_scan_of_pointings_finds_and_little_else(station, lowest_deg):
    dish = Dish(afloat(station, 5) | {"east_m": 0, "north_m": 0, "azimuth_deg": 0, "azimuth_end_deg": 0})
    limit = dish.results["limits_mw_cm2"]["uncontrolled"]
    half = sweep_outline(saved_beam(dish.results["derived"]), lowest_deg, limit)
    outline = shapely.make_valid(shapely.Polygon([(0, 0), *half])) if half else shapely.Point(0, 0)
    ranges_m = np.geomspace(0.05, 3 * max(dish.far_start, *(math.hypot(*at) for at in half), 1), 240)
    for sight_deg in [*np.linspace(-89.5, 89.5, 14), *(lowest_deg - below for below in (0.3, 1.7, 6))]:
        elevations_deg = np.array(
            [*np.linspace(lowest_deg, 90, 30), max(sight_deg, lowest_deg), max(-sight_deg, lowest_deg)]
        )
        dish.axes = directions(*np.meshgrid([0, 60, 120, 180], elevations_deg))
        out, up = math.cos(math.radians(sight_deg)), math.sin(math.radians(sight_deg))
        over_m = ranges_m[dish.shares(dish.center + np.outer(ranges_m, [0, out, up])) > 1 + 1e-9]
        farthest_m = over_m.max(initial=0)
        assert outline.distance(shapely.Point(farthest_m * out, farthest_m * up)) <= 1e-6 * max(farthest_m, 1)
        if sight_deg > lowest_deg:
            # The scan's steps are under 7%, and it can step over the thin shell where the far field starts.
            too_far_m = 1.15 * max(farthest_m, dish.size)
            assert not outline.contains(shapely.Point(too_far_m * out, too_far_m * up))


@given(apertures(), st.floats(-45, -1), st.floats(0, 200), st.integers(0, 2**16))
@settings(max_examples=40)
def test_a_site_s_bound_holds_for_a_sweep_that_looks_down(station, lowest_deg, span_deg, seed):
    values = read_station(afloat(station, lowest_deg) | {"azimuth_deg": 0, "azimuth_end_deg": span_deg}).values
    emitter, random = Emitter.of(Inputs.from_values(values)), np.random.default_rng(seed)
    size_m = emitter.field.aperture_m
    for east_m, north_m, up_m in random.uniform(-2 * size_m, 2 * size_m, (20, 3)):
        bottom_m = emitter.height_m + up_m - size_m
        bound = SiteField([emitter]).highest(
            Cells(*np.array([[east_m], [north_m], [0.0], [bottom_m], [bottom_m + size_m]]))
        )
        levels = [emitter.level_mw_cm2(east_m, north_m, bottom_m + size_m * part / 8) for part in range(9)]
        assert bound[0] >= max(levels) / emitter.limits_mw_cm2["uncontrolled"] * (1 - 1e-6)


def test_zero_degrees_is_a_value_and_has_no_one_diameter_distance():
    results = results_of(WITHOUT_ZONES, min_elevation_deg=0, centerline_height_m=2.8)
    level = results["occupancy"][0]
    assert (level["elevation_deg"], level["standard_m"], level["site_m"]) == (0, None, None)
    # √(16 W × 14,454 / (4π × 10 W/m²)) is 42.9 m.
    assert results["keep_out_m"]["uncontrolled"] == pytest.approx(42.9, abs=0.05)


@pytest.mark.parametrize(("kind", "angle_deg"), [("fixed", 0), ("blanket", -5), (None, -25), ("vessel", -45.1)])
def test_only_a_terminal_that_moves_may_look_down_and_only_so_far(kind, angle_deg):
    assert list(read_station(SHIP | {"installation": kind, "min_elevation_deg": angle_deg}).errors) == [
        "min_elevation_deg"
    ]


def test_zones_cover_the_beam_and_change_no_figure():
    bare, zoned = results_of(WITHOUT_ZONES), results_of(SHIP)
    assert (bare["status"], zoned["status"], bare["keep_out_m"]) == ("draft", "mitigated", zoned["keep_out_m"])


def test_zones_do_nothing_for_the_level_beside_the_radome():
    results = results_of(SHIP, centerline_height_m=1.5)
    # The level behind the aperture is over the limit within D = 1.03 m, and a head is 2 m up.
    assert (results["status"], results["remedies"]["centerline_height_m"]) == ("draft", 3.03)


@pytest.mark.parametrize(
    "station",
    [
        SHIP | {"installation": "fixed", "min_elevation_deg": 5},
        YAGI | {"installation": "vessel", "measures": ["no_transmit_zones"]},
    ],
)
def test_zones_count_only_for_a_beam_that_moves(station):
    snapshot = snapshot_of(station)
    assert (snapshot.is_draft, "no_transmit_zones" in snapshot.measures) == (True, False)
    assert snapshot.contradiction("no_transmit_zones")
    assert not snapshot.contradiction("out_of_reach")


def test_a_beam_over_the_limit_needs_its_lowest_elevation():
    assert results_of(AIRCRAFT, min_elevation_deg=None)["draft_warnings"] == ["elevation_needed"]
    assert "elevation_needed" not in codes(results_of(AIRCRAFT, min_elevation_deg=None, power_w=0.1))


def test_with_no_height_the_least_one_is_offered_and_it_passes():
    unmounted = SHIP | {"centerline_height_m": None}
    for station in (unmounted, unmounted | {"measures": [*SHIP["measures"][:3], "no_transmit_zones"]}):
        ((aim, (remedy,)),) = remedy_choices(snapshot_of(station))
        assert (aim, remedy.typed) == ("The least mounting height", {"centerline_height_m": "3.1"})
    assert results_of(SHIP | remedy.typed)["status"] == "mitigated"


def test_a_remedy_can_be_an_elevation_below_the_horizontal():
    station = AIRCRAFT | {"min_elevation_deg": -30, "public_distance_m": 5}
    least_deg = results_of(station)["remedies"]["min_elevation_deg"]
    verdicts = [
        results_of(station, min_elevation_deg=least_deg - less)["zones"]["public_point"]["uncontrolled"]
        for less in (0, 0.02)
    ]
    assert (least_deg < 0, verdicts) == (True, ["meets", "exceeds"])


def test_on_a_site_zones_serve_for_the_deck_but_not_for_a_named_place():
    twins = [SHIP | {"east_m": 0}, SHIP | {"name": "Twin", "east_m": 10}]
    exhibit = exhibit_on(twins)
    # Two equal beams reach the limit √2 times as far out, and the antennas are 10 m apart.
    assert (exhibit.status, exhibit.sites[0]["zones_reach_m"]) == ("mitigated", pytest.approx(70.7, abs=0.1))
    assert exhibit_on(twins, points=[{"name": "Bridge", "east_m": 20, "north_m": 0, "height_m": 4}]).is_draft


def test_bands_that_exceed_only_together_need_the_lowest_elevation():
    # Each gives 0.74 mW/cm² in the near field.
    band = SHIP | {"min_elevation_deg": None, "gain_dbi": None, "efficiency": 0.6, "power_w": 2.56}
    exhibit = exhibit_on([band, band | {"name": "Ka", "frequency_mhz": 29500}])
    assert [notice["code"] for notice in exhibit.sites[0]["warnings"]] == ["elevation_needed"]
