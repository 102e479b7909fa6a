import math

import numpy as np
import pytest
import shapely
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from stations.calculation import Inputs
from stations.calculation.site.bounds import Cells, SiteField
from stations.calculation.site.combined import Emitter
from stations.calculation.site.contours import contours_of
from stations.calculation.site.exposure_map import exposure_map
from stations.calculation.site.fencing import proposed_fence_m, sign_places_m
from stations.calculation.site.peaks import peak_at, peak_outside
from tests.samples import ARC_DISH, HUB, SWEEPING_HUB, YAGI, building, fence
from tests.stations.calculation.site.oracle import Dish
from tests.strategies import apertures
from tests.support import snapshot_of


def emitter(station, rule="one_diameter", **changes):
    return Emitter.of(Inputs.from_values(snapshot_of(station, **changes).inputs), rule)


@st.composite
def placed(draw):
    station = draw(apertures()) | {
        "ground_rise_m": 0,
        "east_m": draw(st.floats(-15, 15)),
        "north_m": draw(st.floats(-15, 15)),
    }
    if draw(st.booleans()):
        return station | {"azimuth_deg": draw(st.integers(0, 359)), "azimuth_end_deg": draw(st.integers(0, 359))}
    ends = {key: draw(st.floats(-65, 65)) for key in ("satellite_longitude_deg", "arc_end_longitude_deg")}
    return station | ends | {"latitude_deg": draw(st.floats(-60, 60)), "longitude_deg": 0, "min_elevation_deg": None}


@st.composite
def outlines(draw, middle_m):
    """Star-shaped, so that no sides cross."""
    east_m, north_m = draw(st.floats(-middle_m, middle_m)), draw(st.floats(-middle_m, middle_m))
    radii = draw(st.lists(st.floats(3, 60), min_size=3, max_size=7))
    turns = np.linspace(0, 2 * math.pi, len(radii), endpoint=False)
    return np.column_stack([east_m + radii * np.cos(turns), north_m + radii * np.sin(turns)]).tolist()


sites, rules = st.lists(placed(), min_size=1, max_size=3), st.sampled_from(["one_diameter", "sidelobe"])


def scattered(count, reach_m, top_m):
    seed = np.random.default_rng(0)
    ranges_m, angles = np.exp(seed.uniform(0, math.log(reach_m), count)), seed.uniform(0, 2 * math.pi, count)
    heights_m = np.minimum(seed.uniform(0, 1.5 * top_m, count), top_m)
    return np.column_stack([ranges_m * np.sin(angles), ranges_m * np.cos(angles), heights_m])


def along(corners, top_m):
    edge = shapely.get_coordinates(shapely.LinearRing(corners).segmentize(1.5))
    return np.concatenate([np.column_stack([edge, np.full(len(edge), top_m * part)]) for part in (0, 0.5, 1)])


def assert_bounds_the_scan_and_is_reached(peak, places, stations, rule):
    scanned = sum(Dish(station, rule == "sidelobe").shares(places) for station in stations)
    assert peak["total"] >= scanned.max() * (1 - 1e-6)
    offsets = np.random.default_rng(0).normal(size=(150, 3))
    ball = [peak["east_m"], peak["north_m"], peak["height_m"]] + 0.1 * offsets / np.linalg.norm(offsets, axis=1)[
        :, None
    ]
    ball = [*ball, (peak["east_m"], peak["north_m"], peak["height_m"])]
    emitters = [emitter(station, rule) for station in stations]
    reached = sum(
        max(one.level_mw_cm2(*place) for place in ball) / one.limits_mw_cm2["uncontrolled"] for one in emitters
    )
    assert peak["total"] <= max(1.05 * reached, reached + 0.01)


@given(placed(), rules)
@settings(max_examples=60)
def test_a_cell_of_no_size_is_the_point_rule_and_a_larger_one_bounds_it(station, rule):
    one, places = emitter(station, rule), scattered(150, 3000, 40)
    exact = np.array([one.level_mw_cm2(*place) for place in places]) / one.limits_mw_cm2["uncontrolled"]
    assert (exact >= Dish(station, rule == "sidelobe").shares(places) * 0.998).all()
    (east_m, north_m, height_m), field = places.T, SiteField([one])
    assert field.highest(Cells(east_m, north_m, 0 * east_m, height_m, height_m)) == pytest.approx(exact, rel=0.008)
    for size_m in (0.1, 3, 100):
        shifts_m = np.random.default_rng(1).uniform(0, size_m, (3, len(places)))
        cells = Cells(
            east_m + shifts_m[0],
            north_m - shifts_m[1],
            np.hypot(*shifts_m[:2]),
            height_m - shifts_m[2],
            height_m + size_m,
        )
        assert (field.highest(cells) >= exact * 0.998).all()


@given(sites, outlines(10), rules)
@settings(max_examples=30)
def test_the_sum_outside_a_fence_is_never_below_a_scan(stations, corners, rule):
    assume(any(shapely.contains_xy(shapely.Polygon(corners), one["east_m"], one["north_m"]) for one in stations))
    peak = peak_outside([fence(corners)], [emitter(station, rule) for station in stations])
    places = scattered(1200, 5000, 2)
    outside = places[~shapely.contains_xy(shapely.Polygon(corners), *places.T[:2])]
    assert_bounds_the_scan_and_is_reached(peak, np.concatenate([outside, along(corners, 2)]), stations, rule)
    assert not shapely.Polygon(corners).buffer(-0.05).contains(shapely.Point(peak["east_m"], peak["north_m"]))


@given(sites, outlines(150), st.floats(0, 60), rules)
@settings(max_examples=30)
def test_the_sum_at_a_building_is_never_below_a_scan(stations, corners, height_m, rule):
    office = building(corners, height_m)
    peak = peak_at(office, [office], [emitter(station, rule) for station in stations])
    places = scattered(1000, 60, height_m + 2) + np.array([*np.mean(corners, axis=0), 0])
    inside = places[shapely.contains_xy(shapely.Polygon(corners), *places.T[:2])]
    assert_bounds_the_scan_and_is_reached(peak, np.concatenate([inside, along(corners, height_m + 2)]), stations, rule)


@given(sites, rules, st.sampled_from([0, 3]))
@settings(max_examples=20)
def test_a_proposed_fence_passes(stations, rule, rise_m):
    emitters = [emitter(station, rule, ground_rise_m=rise_m) for station in stations]
    corners = proposed_fence_m(exposure_map(emitters)["contours"]["uncontrolled"], emitters)
    assert (len(corners), peak_outside([fence(corners)], emitters)["verdict"]) == (4, "meets")


@pytest.mark.parametrize(("south_m", "total"), [(17.7, 4.293), (18.1, 0.04293)])
def test_a_fence_passes_just_beyond_the_keep_out_distance(south_m, total):
    # A head is one diameter below the axis at (3.7 m − 0.6 m × cos 10°) / sin 10° = 17.9 m.
    peak = peak_outside([fence([[-25, -south_m], [25, -south_m], [25, 10], [-25, 10]])], [emitter(SWEEPING_HUB)])
    assert peak["total"] == pytest.approx(total, rel=0.021)


def test_rising_ground_lifts_the_public_into_the_beam():
    sound = [fence([[-25, -22], [25, -22], [25, 10], [-25, 10]])]
    peak = peak_outside(sound, [emitter(SWEEPING_HUB, ground_rise_m=1), emitter(YAGI, power_w=0.01)])
    assert (peak["verdict"], peak["above_five_percent"]) == ("exceeds", [0])


def test_an_arc_counts_at_each_spot_s_own_elevation():
    # The arc is 16° up at its west end and 45° up toward the roof, which is 10° up.
    roof, near_field = (-10, -70, 18.3), 4 * 0.6598 * 595.7 / 63.62 / 10
    assert emitter(ARC_DISH).level_mw_cm2(*roof) == pytest.approx(near_field / 100, rel=2e-3)
    assert emitter(ARC_DISH, min_elevation_deg=15).level_mw_cm2(*roof) == pytest.approx(near_field, rel=2e-3)


def test_a_fence_on_a_roof_takes_its_inside_from_the_building_and_leaves_the_ground_public():
    dish = [emitter(HUB, centerline_height_m=4, base_height_m=12, min_elevation_deg=60)]
    office = building([[-20, -20], [20, -20], [20, 20], [-20, 20]], 12)
    on_roof = fence([[-8, -8], [8, -8], [8, 8], [-8, 8]], height_m=12)
    assert [peak_at(office, areas, dish)["verdict"] for areas in ([office], [office, on_roof])] == ["exceeds", "meets"]
    assert peak_outside([office, on_roof], [emitter(HUB, min_elevation_deg=60)])["verdict"] == "exceeds"


def test_a_controlled_building_is_judged_by_the_controlled_limit():
    shed = building([[-5, -15], [5, -15], [5, -10], [-5, -10]], 3, tier="controlled")
    peak = peak_at(shed, [], [emitter(SWEEPING_HUB)])
    assert (peak["total"], peak["verdict"]) == (pytest.approx(4.293 / 5, rel=0.021), "meets")


def test_each_side_of_a_fence_gets_a_sign_at_least_every_30_m():
    places = sign_places_m([fence([[0, 0], [40, 0], [40, 10], [0, 10]])])
    assert sorted(places) == [(0, 5), (10, 0), (10, 10), (30, 0), (30, 10), (40, 5)]


@pytest.mark.parametrize("taper_db", [0, 10, 15])
@pytest.mark.parametrize("wavelengths", [20, 60])
def test_the_sidelobe_rule_stays_well_above_a_diffraction_integral(wavelengths, taper_db):
    size, wavenumber, edge = float(wavelengths), 2 * math.pi, 10 ** (-taper_db / 20)
    # Lengths are in wavelengths, which are 1 cm.
    radii, turns = np.meshgrid(
        (np.arange(3 * wavelengths) + 0.5) / 6, (np.arange(6 * wavelengths) + 0.5) * math.pi / (6 * wavelengths)
    )
    patches = 2 * radii / 6 * math.pi / (6 * wavelengths)
    lit = edge + (1 - edge) * (1 - (2 * radii / size) ** 2)
    power = (lit**2 * patches).sum()
    efficiency = (lit * patches).sum() ** 2 / power / (math.pi * size**2 / 4)
    beam = emitter(
        HUB,
        "sidelobe",
        diameter_m=size / 100,
        frequency_mhz=29979.2458,
        gain_dbi=None,
        efficiency=float(min(efficiency, 1)),
        power_w=1,
        line_loss_db=0,
    ).field
    margins = []
    for distance in np.geomspace(1.05 * size, 0.59 * size**2, 9):
        for angle_deg in np.geomspace(math.degrees(math.asin(size / distance)) + 0.01, 89, 12):
            z, across = distance * math.cos(math.radians(angle_deg)), distance * math.sin(math.radians(angle_deg))
            path = np.sqrt(z**2 + across**2 + radii**2 - 2 * across * radii * np.cos(turns))
            # The first Rayleigh–Sommerfeld integral, for a field whose square is in W/cm².
            field = (
                lit * patches * z / path**2 * (1 / path - 1j * wavenumber) * np.exp(1j * wavenumber * path)
            ).sum() / (2 * math.pi)
            rule = beam.level_mw_cm2(distance / 100, angle_deg)
            if rule < beam.inner_mw_cm2(distance / 100) / 100:
                margins.append(rule / (1000 * abs(field) ** 2 / power))
    assert len(margins) > 20
    assert 2.5 < min(margins) < 100


def test_contours_hold_every_marked_cell_whole():
    marked = np.random.default_rng(0).random((30, 30)) < 0.08
    marked[np.tril_indices(30, -12)] = True
    shading = shapely.union_all([shapely.Polygon(rings[0], rings[1:]) for rings in contours_of(marked, (10, 20), 0.5)])
    rows, columns = np.nonzero(marked)
    cells = shapely.box(10 + columns / 2, 20 + rows / 2, 10.5 + columns / 2, 20.5 + rows / 2)
    assert shapely.covers(shading, cells).all()
