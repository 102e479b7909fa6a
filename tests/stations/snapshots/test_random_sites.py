"""Random sites against a brute-force scan, with the rules for who stands where written again from the method."""

import numpy as np
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.plans.proposing import proposal
from stations.snapshots.concerns import failing_places
from tests.samples import FENCED, box, building, fence
from tests.stations.calculation.site.oracle import Dish
from tests.strategies import logarithmic
from tests.support import exhibit_on

TIER_LIMITS = {"uncontrolled": 1, "controlled": 5}


@st.composite
def rectangles(draw, middle_m, sides_m):
    east_m, north_m = (draw(st.integers(-middle_m, middle_m)) for _ in range(2))
    wide_m, deep_m = (draw(st.integers(*sides_m)) for _ in range(2))
    return box(east_m - wide_m, north_m - deep_m, east_m + wide_m, north_m + deep_m)


@st.composite
def sites(draw):
    """Dishes on the ground and on roofs, with neighbors, somebody else's fence, and ground that may rise."""
    areas = [
        building(draw(rectangles(25, (4, 12))), draw(st.sampled_from([0, 3, 3.8, 8, 20])), name=f"B{number}")
        | {"tier": draw(st.sampled_from(list(TIER_LIMITS)))}
        for number in range(draw(st.integers(1, 3)))
    ]
    stations, rise_m = [], draw(st.sampled_from([0, 0, 1.5, 5]))
    for number in range(draw(st.integers(1, 3))):
        near_m = shapely.Polygon(draw(st.sampled_from(areas))["corners_m"]).centroid
        east_m, north_m = near_m.x + draw(st.floats(-14, 14)), near_m.y + draw(st.floats(-14, 14))
        azimuth_deg = draw(st.integers(0, 359))
        stations.append(
            {"name": f"D{number}", "antenna_type": "circular", "diameter_m": draw(st.sampled_from([0.6, 1.2, 2.4]))}
            | {"frequency_mhz": 14250, "efficiency": 0.6, "power_w": draw(logarithmic(1, 150)), "radome_loss_db": 0}
            | {"east_m": east_m, "north_m": north_m, "centerline_height_m": draw(st.floats(1.3, 2.9))}
            | {"base_height_m": max(heights_around(areas, east_m, north_m), default=0), "ground_rise_m": rise_m}
            | {"azimuth_deg": azimuth_deg, "azimuth_end_deg": (azimuth_deg + draw(st.integers(0, 90))) % 360}
            | {"min_elevation_deg": draw(st.integers(15, 60)), "measures": FENCED}
        )
    # Proposed fences, drawn in by a little or not at all, make many sites that only just pass or only just fail.
    for proposed in proposal(exhibit_on(stations, areas))[0]:
        drawn_in = shapely.Polygon(proposed["corners_m"]).buffer(-draw(st.sampled_from([0, 0, 0.8, 1.5])), join_style=2)
        if drawn_in.geom_type == "Polygon" and not drawn_in.is_empty:
            areas.append(proposed | {"corners_m": np.round(drawn_in.exterior.coords[:-1], 3).tolist()})
    return stations, [*areas, fence(draw(rectangles(20, (3, 15))), name="Playground")]


def inside(area, east_m, north_m):
    return shapely.intersects_xy(shapely.Polygon(area["corners_m"]), east_m, north_m)


def heights_around(areas, east_m, north_m):
    return [one["height_m"] for one in areas if one["kind"] == "building" and inside(one, east_m, north_m)]


def people(stations, areas):
    """For each place: its name, its limit, where its people are, and the building that they are in."""
    seed = np.random.default_rng(0)
    spots = [seed.uniform(-70, 70, (500, 2))]
    spots += [seed.normal((one["east_m"], one["north_m"]), 4, (250, 2)) for one in stations]
    rims = (shapely.Polygon(area["corners_m"]).buffer(step_m).exterior for area in areas for step_m in (-0.02, 0.02))
    spots = np.concatenate([*spots, *(shapely.get_coordinates(rim.segmentize(1.0)) for rim in rims)])
    ours = [one for one in areas if one["kind"] == "fence"]
    ours = [one for one in ours if any(inside(one, dish["east_m"], dish["north_m"]) for dish in stations)]

    def standing(kept, heights_m):
        return [np.column_stack([spots[kept], np.full(kept.sum(), height_m)]) for height_m in heights_m]

    def outside_of(fences):
        return ~np.any([np.zeros(len(spots), bool), *(inside(one, *spots.T) for one in fences)], axis=0)

    on_ground = standing(outside_of(one for one in ours if "height_m" not in one), (1, 2))
    yield "the ground outside the fence", 1, np.concatenate(on_ground), None
    for one in (area for area in areas if area["kind"] == "building"):
        roof_m, within = one["height_m"], inside(one, *spots.T)
        open_roof = outside_of(fence for fence in ours if abs(fence.get("height_m", -9) - roof_m) <= 1)
        places = standing(within, [roof_m * 0.6, roof_m * 0.999]) + standing(
            within & open_roof, [roof_m + 1, roof_m + 2]
        )
        yield one["name"], TIER_LIMITS[one["tier"]], np.concatenate(places), one


def shares(station, areas, places, in_building):
    roofs = [one for one in areas if one["kind"] == "building" and one["height_m"] == station["base_height_m"] > 0]
    roof = next((one for one in roofs if inside(one, station["east_m"], station["north_m"])), None)
    if roof is None or roof is not in_building:
        places = places + np.array([0, 0, station["ground_rise_m"]])
    indoors = inside(roof, *places.T[:2]) & (places[:, 2] < roof["height_m"]) if roof else False
    return Dish(station).shares(places, indoors)


def test_no_compliant_exhibit_has_anyone_over_a_limit_and_each_sharer_is_told():
    verdicts = []

    @given(sites())
    @settings(max_examples=40)
    def check(site):
        stations, areas = site
        exhibit = exhibit_on(stations, areas, with_map=False)
        verdicts.append(exhibit.is_draft)
        told = failing_places(exhibit.sites[0], exhibit.stations)
        for name, limit, places, in_building in people(stations, areas):
            each = np.array([shares(station, areas, places, in_building) for station in stations]) / limit
            is_over = each.sum(axis=0) > 1 + 1e-9
            assert exhibit.is_draft or not is_over.any()
            for index in np.flatnonzero((each[:, is_over] > 0.0501).any(axis=1)):
                assert name in told[index]

    check()
    assert verdicts.count(False) >= 8
    assert verdicts.count(True) >= 8


@given(sites())
@settings(max_examples=15)
def test_workers_are_within_their_limit_once_the_listed_neighbors_are_off(site):
    stations, _ = site
    seed = np.random.default_rng(0)
    for work in exhibit_on(stations, with_map=False).sites[0]["work_on"]:
        own = stations[work["stations"][0]]
        radius_m, turns = own["diameter_m"] / 2 + 0.5, seed.uniform(0, 2 * np.pi, 600)
        ranges_m = radius_m * np.minimum(seed.uniform(0, 2, 600), 1)
        heights_m = (own["centerline_height_m"] + radius_m) * np.minimum(seed.uniform(0, 1.5, 600), 1)
        places = np.column_stack([ranges_m * np.cos(turns), ranges_m * np.sin(turns), heights_m])
        places += [own["east_m"], own["north_m"], own["base_height_m"]]
        others = {
            index: Dish(one).shares(places) / 5 for index, one in enumerate(stations) if index not in work["stations"]
        }
        assert np.max(sum(others.values())) <= work["total"] * (1 + 1e-9)
        assert np.max(sum(share for index, share in others.items() if index not in work["turn_off"])) <= 1 + 1e-9
