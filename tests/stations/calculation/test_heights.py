"""A station's verdict rests on heights that were given, or on ones that err on the safe side."""

import math

import pytest
from hypothesis import given, settings

from stations.findings.remedies import remedy_choices
from tests.reports.reading import assert_says, text_of
from tests.samples import FENCED, PANEL, VSAT, YAGI
from tests.strategies import apertures, logarithmic
from tests.support import results_of, snapshot_of

# Its near field is 3.68 mW/cm².
STEEP = VSAT | {"gain_dbi": 43.2, "power_w": 16, "min_elevation_deg": 30, "measures": FENCED}


def codes(results):
    return [warning["code"] for warning in results["warnings"]]


def keep_out_m(center_m, elevation_deg, head_m=2):
    """Where a head is one diameter of 1.2 m below the axis."""
    elevation = math.radians(elevation_deg)
    return (1.2 + (head_m - center_m) * math.cos(elevation)) / math.sin(elevation)


def test_a_low_object_height_shortens_the_object_and_not_people():
    low = STEEP | {"centerline_height_m": 2.5, "min_elevation_deg": 5, "object_height_m": 1, "public_distance_m": 3}
    results = results_of(low)
    assert results["status"] == "draft"
    assert results["keep_out_m"]["uncontrolled"] == pytest.approx(keep_out_m(2.5, 5))
    assert results["occupancy"][0]["site_m"] == 0
    assert_says(text_of(snapshot_of(low)), "a person 2 m tall", "an object of height h = 1 m")


def test_a_tall_object_makes_people_as_tall():
    results = results_of(STEEP, centerline_height_m=1, object_height_m=4)
    assert results["keep_out_m"]["uncontrolled"] == pytest.approx(keep_out_m(1, 30, head_m=4))


def test_a_public_point_that_passes_only_at_the_assumed_height_makes_a_draft():
    # The keep-out distance is 3.09 m at the assumed 1.6 m, and 4.82 m with the rim on the ground.
    results = results_of(STEEP, public_distance_m=3.5)
    assert results["zones"]["public_point"]["uncontrolled"] == "meets"
    assert results["keep_out_m"]["uncontrolled"] == pytest.approx(keep_out_m(1.6, 30))
    assert results["draft_warnings"] == ["height_needed"]
    assert results["remedies"]["public_distance_m"] == pytest.approx(keep_out_m(0.6, 30), abs=0.01)
    assert results_of(STEEP, public_distance_m=4.9)["status"] == "mitigated"
    assert results_of(STEEP, public_distance_m=3.5, centerline_height_m=1.6)["status"] == "mitigated"


def test_a_panel_can_lie_on_the_ground():
    panel = PANEL | {"min_elevation_deg": 30, "measures": FENCED}
    on_the_ground_m = results_of(panel, centerline_height_m=0)["keep_out_m"]["uncontrolled"]
    assert "height_needed" in codes(results_of(panel, public_distance_m=on_the_ground_m - 0.05))
    assert "height_needed" not in codes(results_of(panel, public_distance_m=on_the_ground_m + 0.05))


def test_an_assumed_height_does_not_spare_a_barrier():
    # At 80°, a center 5.5 m up keeps a head behind the aperture until it is a diameter off axis.
    enclosed = {"name": "Array", "antenna_type": "round_panel", "diameter_m": 9, "frequency_mhz": 14250}
    enclosed |= {"efficiency": 0.6, "power_w": 400, "min_elevation_deg": 80, "measures": ["radome", *FENCED[1:]]}
    assert results_of(enclosed)["draft_warnings"] == ["height_needed"]
    assert results_of(enclosed, centerline_height_m=5.5)["status"] == "mitigated"


@given(apertures(), logarithmic(0.1, 60))
@settings(max_examples=60)
def test_with_no_height_each_remedy_holds_at_the_lowest_center_too(station, distance_m):
    station |= {"centerline_height_m": None, "public_distance_m": distance_m, "measures": FENCED}
    for choice in remedy_choices(snapshot_of(station)):
        for remedy in choice.remedies:
            assert {"height_needed", "public_point_exceeds"}.isdisjoint(codes(results_of(station | remedy.typed)))


@pytest.mark.parametrize("short", [False, True])
def test_a_study_gives_an_assumed_height_as_a_condition_of_its_distances(short):
    condition = "on the condition that the antenna’s center is at least 1.6 m (5 ft 3 in) above the ground"
    assert condition in text_of(snapshot_of(STEEP), short=short)
    assert "on the condition" not in text_of(snapshot_of(STEEP, centerline_height_m=1), short=short)


def test_a_point_source_on_a_roof_reaches_the_floors_below():
    # The limit is reached at 10.59 m.
    rooftop = YAGI | {"installation": "rooftop", "measures": FENCED}
    assert "reaches_floors_below" in codes(results_of(rooftop, centerline_height_m=3))
    assert "floors below the roof, as far as they are within 10.6 m" in text_of(snapshot_of(rooftop), short=True)
    assert "reaches_floors_below" not in codes(results_of(rooftop, centerline_height_m=11))
    assert "reaches_floors_below" not in codes(results_of(YAGI, centerline_height_m=3))


@pytest.mark.parametrize(("base_m", "center_m", "warns"), [(20, 21.2, True), (20, 1.2, False), (0.6, 2.4, False)])
def test_a_center_as_high_as_its_roof_may_count_the_roof_twice(base_m, center_m, warns):
    found = codes(results_of(STEEP, base_height_m=base_m, centerline_height_m=center_m))
    assert ("roof_counted_twice" in found) == warns


@pytest.mark.parametrize(
    ("kind", "center_m", "warns"),
    [
        ("rooftop", 21, True),
        ("rooftop", 3.5, False),
        ("fixed", 6.7, True),
        ("fixed", 6.5, False),
        ("vessel", 21, False),
    ],
)
def test_a_mount_so_high_that_it_may_be_a_slip_is_queried(kind, center_m, warns):
    assert ("high_mount" in codes(results_of(STEEP, installation=kind, centerline_height_m=center_m))) == warns


def test_an_amplifier_s_dbw_typed_as_the_eirp_is_queried():
    # 12 dBW less 43.2 dBi is 0.00076 W.
    assert "takes only 0.00076 W" in snapshot_of(STEEP, power_w=None, eirp_dbw=12).warning("tiny_power")
    assert "tiny_power" not in codes(results_of(STEEP, power_w=None, eirp_dbw=55.2))
