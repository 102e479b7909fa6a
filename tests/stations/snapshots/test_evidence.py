"""A site passes only on what was given, or on what errs on the safe side."""

import pytest
import shapely

from reports.pdf.signs import render_signs
from stations.calculation.inputs import Inputs
from stations.calculation.site.combined import summed_zones
from stations.findings import site as site_findings
from stations.findings.work import turn_off_rows
from stations.plans.proposing import proposal
from tests.reports.reading import assert_says, text_of
from tests.samples import FENCED, PANEL, ROOF_VSAT, SWEEPING_HUB, UNFENCED, YAGI, box, building, dish_field, fence
from tests.support import exhibit_on, pdf_text, snapshot_of

# Its near field is 4.293 mW/cm², and a head is clear of the beam from 17.9 m.
SOUTH = SWEEPING_HUB | {"azimuth_deg": 180, "azimuth_end_deg": None}
YARD = fence(box(-15, -22, 15, 10))
OFFICE = building(box(-30, -30, 30, 30), 20)
LOCKED_ROOF = fence(OFFICE["corners_m"], height_m=20)
# Only its feed, which is presumed, is over a limit.
QUIET_VSAT = ROOF_VSAT | {"power_w": 2}


def site_of(stations, *areas, **more):
    return exhibit_on(stations, areas, with_map=False, **more).sites[0]


def judged(stations, *areas, **more):
    """The status, and the codes of the warnings."""
    exhibit = exhibit_on(stations, areas, with_map=False, **more)
    return exhibit.status, [warning["code"] for warning in exhibit.sites[0]["warnings"]]


def point(east_m, north_m, height_m):
    return {"name": "Balcony", "east_m": east_m, "north_m": north_m, "height_m": height_m}


def test_a_site_with_a_place_needs_each_aperture_s_height():
    assumed = SOUTH | {"centerline_height_m": None}
    assert judged([SOUTH], YARD) == ("mitigated", [])
    assert judged([assumed], YARD) == ("draft", ["height_needed"])
    assert judged([assumed], points=[point(0, 90, 2)]) == ("draft", ["height_needed"])
    assert judged([assumed]) == ("mitigated", [])


def test_somebody_else_s_fence_keeps_its_public():
    near, playground = fence(box(-15, -8, 15, 10)), fence(box(-15, -30, 15, -8), name="Playground")
    assert judged([SOUTH], near, playground) == ("draft", ["fence_holds_no_antenna"])
    assert site_of([SOUTH], near, playground)["outside_fence"]["total"] == pytest.approx(4.293, rel=0.021)
    assert "not counted: its inside is public" in text_of(exhibit_on([SOUTH], [near, playground]))


class TestPositions:
    FIRST = SOUTH | {"latitude_deg": 38.9, "longitude_deg": -77.5}
    # A thousandth of a degree of latitude is 111.01 m there.
    FAR = FIRST | {"name": "Far", "latitude_deg": 38.899}

    def test_a_station_stands_at_its_own_coordinates(self):
        exhibit = exhibit_on([self.FIRST, self.FAR], [YARD])
        assert exhibit.sites[0]["placements"][1]["north_m"] == pytest.approx(-111.01, abs=0.01)
        assert exhibit.sites[0]["outside_fence"]["verdict"] == "exceeds"
        assert exhibit.antennas.count == 2
        assert "111 m S (by its coordinates)" in text_of(exhibit)

    @pytest.mark.parametrize(
        ("north_m", "expected"),
        [
            (-110, ("mitigated", [])),
            (-62, ("mitigated", ["coordinates_offset"])),
            (-60, ("draft", ["coordinates_differ"])),
        ],
    )
    def test_a_typed_position_governs_unless_it_is_over_50_m_from_the_coordinates(self, north_m, expected):
        assert judged([self.FIRST, self.FAR | {"north_m": north_m}]) == expected

    def test_two_bands_of_one_size_a_few_meters_apart_may_be_one_antenna(self):
        other_band = self.FIRST | {"name": "C", "frequency_mhz": 6175, "gain_dbi": 45.6, "latitude_deg": 38.90003}
        assert judged([self.FIRST, other_band]) == ("draft", ["coordinates_differ"])
        assert judged([self.FIRST | {"east_m": 0}, other_band | {"north_m": 3.3}]) == ("mitigated", [])
        assert judged([self.FIRST, self.FIRST | {"name": "Twin", "latitude_deg": 38.90005}]) == ("mitigated", [])

    def test_stations_a_hair_apart_are_added_zone_by_zone(self):
        pair = [SOUTH | {"east_m": 0.04}, SOUTH | {"name": "Other", "east_m": 0.06}]
        assert site_of(pair)["shared_positions"][0]["stations"] == [0, 1]


class TestOnePosition:
    def test_the_bands_of_one_dish_point_one_way(self):
        other_band = SOUTH | {"name": "C", "frequency_mhz": 6175, "gain_dbi": 45.6}
        assert judged([SOUTH, other_band]) == ("mitigated", [])
        assert judged([SOUTH, other_band | {"min_elevation_deg": 20}]) == ("draft", ["bands_differ"])
        assert judged([SOUTH, other_band | {"centerline_height_m": 7}]) == ("mitigated", ["bands_differ"])
        assert judged([SOUTH | {"east_m": 0}, other_band | {"min_elevation_deg": 20, "east_m": 9}])[0] == "mitigated"

    def test_a_contact_hazard_holds_in_the_summed_zones(self):
        snapshots = [snapshot_of(PANEL, power_w=0.01, contact_hazard=hazard) for hazard in (False, True)]
        zones = summed_zones([Inputs.from_values(one.inputs) for one in snapshots], [one.results for one in snapshots])
        assert zones["surface"]["verdicts"]["uncontrolled"] == "meets"
        assert zones["surface"]["category"] == 4

    def test_out_of_reach_for_each_band_alone_may_not_be_so_for_both(self):
        # Each is at the limit 10.59 m away and both at 14.98 m, with a head 11 m below. A barrier elsewhere is no help.
        bands = [YAGI | {"name": name, "centerline_height_m": 13, "measures": UNFENCED} for name in "AB"]
        exhibit = exhibit_on([*bands, SOUTH | {"east_m": 500}], with_map=False)
        assert [station.status for station in exhibit.stations] == ["mitigated"] * 3
        assert exhibit.status == "draft"
        assert "added together: “Fence or locked access” is needed" in site_findings.open_items(exhibit)[0]
        assert judged([band | {"centerline_height_m": 17} for band in bands])[0] == "mitigated"

    def test_a_public_point_given_for_one_band_is_as_near_to_the_other(self):
        # At 13 m, each is at 66% of the limit.
        one = YAGI | {"measures": FENCED}
        assert judged([one | {"public_distance_m": 13}, one | {"name": "Other"}])[0] == "draft"

    def test_a_summed_public_point_must_pass_with_the_center_at_its_lowest(self):
        # Each band's beam is at 69% of the limit. It clears a head from 3.09 m, or from 4.82 m at the lowest.
        band = ROOF_VSAT | {"installation": None, "base_height_m": None, "centerline_height_m": None, "power_w": 3}
        bands = [band | {"name": name, "public_distance_m": 3.5} for name in "AB"]
        assert judged(bands) == ("draft", ["height_needed"])

    def test_turning_off_one_band_does_not_cover_two_that_stay_on(self):
        # Each gives 3.08 mW/cm² at the face.
        staying_on = [PANEL | {"name": name, "power_w": 1, "measures": [*FENCED[:3], FENCED[4]]} for name in "AB"]
        assert judged([*staying_on, PANEL | {"power_w": 0.01, "measures": FENCED}])[0] == "draft"


class TestRoofs:
    def test_the_base_lifts_the_beam_to_a_balcony(self):
        (at,) = site_of([ROOF_VSAT], points=[point(0, -10, 27)])["points"]
        assert at["total"]["uncontrolled"] == pytest.approx(3.68, rel=0.002)

    def test_the_base_is_never_inferred(self):
        assert judged([ROOF_VSAT | {"base_height_m": None}], points=[point(0, -10, 27)]) == (
            "draft",
            ["base_height_needed"],
        )
        for changes in ({"base_height_m": None, "installation": None}, {"base_height_m": 19.4}):
            assert judged([ROOF_VSAT | changes], OFFICE, LOCKED_ROOF)[1][0] == "base_height_needed"
        assert judged([ROOF_VSAT | {"base_height_m": 19.5}], OFFICE, LOCKED_ROOF) == ("mitigated", [])

    def test_a_height_that_may_include_the_roof_has_two_readings(self):
        folded = ROOF_VSAT | {"base_height_m": None, "centerline_height_m": 21.2}
        notice = site_of([folded, folded | {"name": "Twin", "east_m": 5}], OFFICE, LOCKED_ROOF)["warnings"][0]
        assert notice["stations"] == [0, 1]
        assert notice["readings"] == [
            {"words": "1.2 m above this 20 m roof", "values": {"centerline_height_m": 1.2, "base_height_m": 20}},
            {"words": "21.2 m above this 20 m roof", "values": {"centerline_height_m": 21.2, "base_height_m": 20}},
        ]

    def test_the_floors_under_a_locked_roof_get_a_hundredth_even_at_its_edge(self):
        for east_m in (0, 29.9):
            site = site_of([ROOF_VSAT | {"east_m": east_m}], OFFICE, LOCKED_ROOF, points=[point(east_m, 0.5, 19.99)])
            assert site["buildings"][0]["total"] == pytest.approx(0.0368, rel=0.025)
            assert site["points"][0]["total"]["uncontrolled"] == pytest.approx(0.0368, rel=0.002)
            assert site["warnings"] == []

    def test_a_point_source_gets_no_credit_for_the_roof(self):
        mast = YAGI | {"base_height_m": 20, "centerline_height_m": 5, "measures": FENCED}
        # The limit is reached at 10.59 m, and the top floor is 5 m below.
        assert site_of([mast], OFFICE, LOCKED_ROOF)["buildings"][0]["total"] == pytest.approx(4.486, rel=0.025)

    @pytest.mark.parametrize(("fence_m", "counts"), [(19, True), (21, True), (18.9, False), (21.1, False), (24, False)])
    def test_a_fence_is_on_a_roof_within_a_meter_of_its_height(self, fence_m, counts):
        expected = ("mitigated", []) if counts else ("draft", ["fence_in_the_air"])
        assert judged([ROOF_VSAT], OFFICE, LOCKED_ROOF | {"height_m": fence_m}) == expected

    def test_a_penthouse_inside_a_roof_fence_keeps_its_people(self):
        penthouse = building(box(-3, -8, 3, -4), 22, name="Penthouse")
        assert site_of([ROOF_VSAT], OFFICE, LOCKED_ROOF, penthouse)["buildings"][1]["verdict"] == "exceeds"

    @pytest.mark.parametrize(("overhang_m", "status"), [(1, "mitigated"), (1.1, "draft")])
    def test_a_roof_fence_may_overshoot_the_edge_by_a_meter(self, overhang_m, status):
        assert judged([ROOF_VSAT], OFFICE, fence(box(-30, -30, 30 + overhang_m, 30), height_m=20))[0] == status

    def test_headroom_counts_from_a_roof_within_reach(self):
        on_wall = ROOF_VSAT | {"installation": None, "base_height_m": None, "centerline_height_m": 20.5}
        on_wall |= {"east_m": 31, "power_w": 2, "measures": UNFENCED}
        exhibit = exhibit_on([on_wall], [OFFICE], with_map=False)
        assert (exhibit.status, exhibit.sites[0]["warnings"][0]["code"]) == ("draft", "measure_contradicted")
        assert "out of the public’s reach" not in text_of(exhibit_on([on_wall], [OFFICE]))
        assert judged([on_wall | {"east_m": 31.2}], OFFICE) == ("mitigated", [])
        assert judged([on_wall | {"centerline_height_m": 18.8}], OFFICE) == ("mitigated", [])

    def test_a_roof_that_is_not_drawn_is_still_summed(self):
        # Each is at the limit 10.59 m away, and a head midway is 11 m below and 2 m aside.
        mast = YAGI | {"installation": "rooftop", "base_height_m": 30, "centerline_height_m": 13, "measures": UNFENCED}
        exhibit = exhibit_on([mast | {"east_m": -2}, mast | {"name": "Other", "east_m": 2}])
        assert exhibit.status == "draft"
        assert [(roof["name"], roof["height_m"]) for roof in exhibit.sites[0]["roofs"]] == [("", 30)]

    def test_a_roof_is_shaded_at_its_own_height(self):
        site = exhibit_on([ROOF_VSAT], [OFFICE, LOCKED_ROOF]).sites[0]
        (roof,) = site["roofs"]
        shading = shapely.Polygon(roof["contours"]["uncontrolled"][0][0])
        # A head is one diameter below the axis at (1.2 m + 1 m × cos 30°) / sin 30° = 4.13 m.
        assert shading.bounds[1] == pytest.approx(-4.3, abs=0.17)
        assert site["map"]["runs"]["uncontrolled"] == []

    def test_the_exhibit_prints_both_heights_and_their_sum(self):
        for short in (False, True):
            text = text_of(exhibit_on([ROOF_VSAT], [OFFICE, LOCKED_ROOF]), short=short)
            in_full = "center 1 m", "platform 20 m", "Center above the ground 21 m"
            assert all(words in text for words in (["1 m + 20 m roof = 21 m"] if short else in_full))

    @pytest.mark.parametrize("east_m", [0, 29.5])
    def test_a_fence_is_proposed_on_the_roof(self, east_m):
        stations = [ROOF_VSAT | {"east_m": east_m}]
        (proposed,), _ = proposal(exhibit_on(stations, [OFFICE]))
        assert proposed["height_m"] == 20
        assert shapely.Polygon(proposed["corners_m"]).area < 100
        assert judged(stations, OFFICE, proposed) == ("mitigated", [])

    def test_no_fence_is_proposed_on_a_guess(self):
        fences, notes = proposal(exhibit_on([ROOF_VSAT | {"base_height_m": None}], [OFFICE]))
        assert fences == []
        assert "how high" in notes[0]


class TestReachOfThePublic:
    GROUND_VSAT = QUIET_VSAT | {"installation": None, "base_height_m": None}

    @pytest.mark.parametrize(("south_m", "expected"), [(1.1, ("mitigated", [])), (1.05, ("draft", ["outside_fence"]))])
    def test_a_feed_must_be_an_arm_s_length_inside_the_fence(self, south_m, expected):
        assert judged([self.GROUND_VSAT], fence(box(-5, -south_m, 5, 5))) == expected

    def test_a_radome_needs_no_fence(self):
        enclosed = self.GROUND_VSAT | {"measures": [*FENCED, "radome_enclosure"]}
        assert judged([enclosed], fence(box(-5, -0.1, 5, 5))) == ("mitigated", [])

    def test_a_public_lot_keeps_its_people_inside_a_fence(self):
        assert judged([self.GROUND_VSAT], YARD, building(box(-9, -9, 9, 9), 0)) == ("draft", ["outside_fence"])

    def test_a_public_roof_needs_a_fence_of_its_own(self):
        assert judged([QUIET_VSAT], OFFICE) == ("draft", ["outside_fence"])
        assert judged([QUIET_VSAT], OFFICE, fence(box(-40, -40, 40, 40))) == ("draft", ["outside_fence"])

    def test_a_roof_s_edge_is_a_barrier_unless_another_roof_adjoins_it(self):
        at_edge, next_door = [QUIET_VSAT | {"east_m": 29.5}], box(30, -30, 50, 30)
        assert judged(at_edge, OFFICE, LOCKED_ROOF, building(next_door, 15, name="Low"))[0] == "mitigated"
        assert judged(at_edge, OFFICE, LOCKED_ROOF, building(next_door, 19.5, name="Level"))[0] == "draft"

    def test_a_building_for_staff_needs_none_and_the_exhibit_says_who_enters(self):
        for_staff = OFFICE | {"tier": "controlled"}
        assert judged([ROOF_VSAT], for_staff) == ("mitigated", ["controlled_outside_fence"])
        assert judged([ROOF_VSAT], for_staff, fence(box(-40, -40, 40, 40))) == ("mitigated", [])
        for short in (False, True):
            assert "Only trained staff enter Office" in text_of(exhibit_on([ROOF_VSAT], [for_staff]), short=short)


def test_rising_ground_lifts_a_house_but_not_a_named_point_or_the_antenna_s_own_building():
    house, wide = building(box(-8, -44, 8, -36), 2, name="House"), fence(box(-40, -90, 40, 10))
    assert site_of([SOUTH], wide, house)["buildings"][0]["verdict"] == "meets"
    site = site_of([SOUTH | {"ground_rise_m": 6}], wide, house, points=[point(0, -40, 4)])
    assert site["buildings"][0]["verdict"] == "exceeds"
    assert site["exceeded_points"] == []
    assert site_of([ROOF_VSAT | {"ground_rise_m": 6}], OFFICE, LOCKED_ROOF)["buildings"][0]["verdict"] == "meets"


class TestWorkers:
    # Its near field is 17.2 mW/cm², which is 3.43 times the controlled limit.
    REAR = SOUTH | {"name": "Rear", "power_w": 800, "min_elevation_deg": 5}
    FRONT = SOUTH | {"name": "Front", "power_w": 4, "north_m": -11}

    def test_work_in_a_neighbor_s_beam_needs_that_neighbor_off(self):
        exhibit = exhibit_on([self.REAR, self.FRONT])
        on_rear, on_front = exhibit.sites[0]["work_on"]
        assert on_front["total"] == pytest.approx(4 * 4.293 / 5, rel=0.002)
        assert (on_front["turn_off"], on_rear["turn_off"]) == ([0], [])
        for short in (False, True):
            assert_says(
                text_of(exhibit, short=short), "Also turn off Antenna 2 Antenna 1", "CAUTION signs must be posted"
            )
        assert "Post at the edge of what the plan shades as over both limits" in pdf_text(render_signs(exhibit))

    def test_a_neighbor_beside_the_beam_may_stay_on(self):
        exhibit = exhibit_on([self.REAR, self.FRONT | {"east_m": 7}])
        assert [position["turn_off"] for position in exhibit.sites[0]["work_on"]] == [[], []]
        assert_says(text_of(exhibit), "the others add up to at most 3.43", "so they may stay on")

    def test_neighbors_that_tie_go_off_together_and_each_needs_the_measure(self):
        # Each gives 3.08 mW/cm² at its face and 1.85 in its beam, so three in a beam are over 5.
        panel = PANEL | {"power_w": 1, "gain_dbi": None, "efficiency": 0.6, "centerline_height_m": 1}
        panel |= {"measures": [*FENCED[:3], FENCED[4]]}
        places_m = [(0, 0), (3, 0), (-3, 0), (0, 3)]
        stations = [panel | {"name": f"P{at}", "east_m": at[0], "north_m": at[1]} for at in places_m]
        assert site_of(stations)["work_on"][0]["turn_off"] == [1, 2, 3]
        assert judged(stations) == ("draft", ["power_off_needed"])
        assert judged([station | {"measures": FENCED} for station in stations]) == ("mitigated", [])

    def test_a_mast_of_unstated_height_may_reach_into_any_beam_above_it(self):
        mast = YAGI | {"north_m": -100, "power_w": 1, "measures": FENCED}
        assert site_of([self.REAR, mast])["work_on"][1]["turn_off"] == [0]
        assert site_of([self.REAR, mast | {"centerline_height_m": 2}])["work_on"][1]["turn_off"] == []

    def test_forty_lists_come_to_one_distance(self):
        exhibit = exhibit_on(dish_field(), with_map=False)
        ((work_on, turn_off),) = turn_off_rows(exhibit, exhibit.sites[0])
        # A dish's neighbors on the diagonal are 7.07 m away.
        assert (work_on, " ".join(turn_off.split())) == ("Antennas 1–40", "Every other antenna within 7.1 m (24 ft)")
