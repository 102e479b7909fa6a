import re

from reports.formats import render_study
from stations.exhibits import Exhibit
from stations.snapshots import Stamp
from tests.reports.reading import assert_says, both_formats, text_of
from tests.samples import FENCED, HUB, PANEL, YAGI
from tests.support import CONDITION, DAY, pdf_pages, snapshot_of


def exhibit_of(north_m, *stations, measures=FENCED):
    gate = {"name": "Gate", "east_m": 0, "north_m": north_m, "height_m": 2, "tier": "uncontrolled"}
    snapshots = [snapshot_of(station, site="North", measures=measures) for station in stations]
    return Exhibit.take(snapshots, {"North": [gate]}, {}, Stamp(DAY))


@both_formats
def test_an_exhibit_states_method_and_condition_once(extension):
    text = text_of(exhibit_of(60, HUB, PANEL, YAGI), extension)
    assert_says(
        text,
        "Contents",
        "1. Hub 2. Panel 3. Yagi",
        "Antenna 3: Yagi",
        "6.708",
        "point A. Gate",
        "runs high",
        "full circle (assumed)",
        "comply with",
    )
    assert (text.count(CONDITION), text.count("FCC 96-326")) == (1, 1)


def test_an_exhibit_s_contents_give_the_right_pages():
    pages = pdf_pages(render_study(exhibit_of(60, HUB, YAGI)))
    assert "Antenna 2: Yagi" in pages[int(re.search(r"Antenna 2: Yagi (\d+)", pages[0])[1]) - 1]


def test_stations_that_pass_alone_and_fail_together_make_a_draft():
    # Each reaches its limit at 10.59 m, so at 13 m each is at 66% of it.
    text = text_of(exhibit_of(13, YAGI, YAGI | {"name": "Second"}))
    assert_says(text, "132.7%, exceeds", "antennas 1 and 2 share the duty", "This exhibit is a draft")
    assert re.findall("complies|comply", text) == []


def test_two_bands_on_one_antenna_need_measures_for_their_sum():
    # Each band gives 4 × 0.3 W / 0.13 m² = 0.92 mW/cm² at the face, out of reach of the plan at head height.
    bands = [PANEL | {"name": name, "power_w": 0.3, "centerline_height_m": 6} for name in ("One", "Two")]
    bare = exhibit_of(60, *bands, measures=[])
    assert ([station.results["status"] for station in bare.stations], bare.status) == (["meets", "meets"], "draft")
    assert "antennas 1 and 2 added together" in text_of(bare)
    assert exhibit_of(60, *bands).status == "mitigated"


def test_a_fence_that_suits_each_station_alone_may_not_suit_both():
    assert exhibit_of(60, *[YAGI | {"public_distance_m": 13}] * 2).status == "draft"
    assert exhibit_of(60, *[YAGI | {"public_distance_m": 16}] * 2).status == "mitigated"


def test_a_sum_that_hangs_on_a_low_stated_efficiency_makes_a_draft():
    # In its beam each dish gives 0.40 mW/cm² at the stated 33%, and 0.78 at the 64% that its gain implies.
    dishes = [HUB | {"power_w": 36, "efficiency": 0.33, "east_m": east_m} for east_m in (-1, 1)]
    exhibit = exhibit_of(20, *dishes)
    assert [station.is_draft for station in exhibit.stations] == [False, False]
    assert (exhibit.sites[0]["efficiency_sensitive_points"], exhibit.status) == (["Gate"], "draft")


def test_each_applicant_agrees_for_its_own_antennas():
    assert "First and Second agree to Condition 5208" in text_of(
        exhibit_of(60, HUB | {"applicant": "First"}, YAGI | {"applicant": "Second"})
    )
