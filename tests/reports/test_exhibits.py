import re
from dataclasses import replace

import pytest

from reports.formats import render_study
from reports.pdf.signs import render_signs
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.grounds import Grounds
from stations.snapshots.station import Stamp
from tests.reports.reading import assert_says, both_formats, text_of
from tests.samples import FENCED, HUB, PANEL, SWEEPING_HUB, UNFENCED, YAGI, building, dish_field, fence
from tests.support import CONDITION, DAY, pdf_pages, snapshot_of


def exhibit_of(north_m, *stations, measures=FENCED):
    gate = {"name": "Gate", "east_m": 0, "north_m": north_m, "height_m": 2, "tier": "uncontrolled"}
    heights = [{} if one.get("antenna_type") == "point_source" else {"centerline_height_m": 2.85} for one in stations]
    snapshots = [
        snapshot_of(height | one, site="North", measures=measures)
        for height, one in zip(heights, stations, strict=True)
    ]
    return Exhibit.take(snapshots, {"North": [gate]}, {}, Stamp(DAY))


@both_formats
def test_an_exhibit_states_method_and_condition_once(extension):
    text = text_of(exhibit_of(60, HUB, PANEL, YAGI), extension)
    assert_says(
        text,
        "1. Hub 2. Panel 3. Yagi",
        "6.708",
        "point A. Gate",
        "full circle (assumed)",
        "comply with",
    )
    assert (text.count(CONDITION), text.count("FCC 96-326")) == (1, 1)


def test_an_exhibit_s_contents_give_the_right_pages():
    pages = pdf_pages(render_study(replace(exhibit_of(60, HUB, YAGI), with_appendix=True)))
    listed = re.search(r"Appendix, antenna 2: Yagi (\d+)", " ".join(pages[:2]))
    assert "Appendix, antenna 2: Yagi" in pages[int(listed[1]) - 1]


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
    assert "Antennas 1 and 2, at one position, added together" in text_of(bare)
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


def site_of(stations, *areas, rule="one_diameter"):
    snapshots = [snapshot_of(station, site="North") for station in stations]
    return Exhibit.take(snapshots, {}, {}, Stamp(DAY), {"North": Grounds(areas=list(areas), off_axis_rule=rule)})


SOUND_FENCE = fence([[-25, -22], [25, -22], [25, 10], [-25, 10]])
DUAL_BAND = [
    {"name": name, "diameter_m": 7.3, "frequency_mhz": mhz, "efficiency": 0.65, "power_w": 317.7, "measures": FENCED}
    for name, mhz in (("C", 6175), ("Ku", 14250))
]


@both_formats
@pytest.mark.parametrize("short", [False, True])
def test_with_a_fence_the_conclusion_states_the_highest_sums(extension, short):
    office = building([[30, 20], [45, 20], [45, 32]], 9)
    text = text_of(site_of([SWEEPING_HUB], SOUND_FENCE, office), extension, short=short)
    # A hundredth of the 4.293 mW/cm² near field.
    assert_says(
        text,
        "4.293% of the uncontrolled limit outside the fence and 4.293% of the uncontrolled limit at Office",
        "as the plan shows",
        "complies with",
    )
    assert ("must be kept from" in text, "must enclose" in text) == (False, False)


def test_a_beam_that_meets_a_distant_tower_makes_a_draft():
    exhibit = site_of([SWEEPING_HUB], SOUND_FENCE, building([[-10, -220], [10, -220], [10, -200], [-10, -200]], 45))
    # Snf·Rnf/R = 4.293 × 162.7 m / √(200² + 31.5²) m
    assert exhibit.sites[0]["buildings"][0]["total"] == pytest.approx(3.45, rel=0.025)
    assert_says(text_of(exhibit), "This exhibit is a draft", "The sum at Office reaches", "the beam has yet to be kept")
    assert "Covered by keeping the beam clear" not in text_of(exhibit)
    assert_says(text_of(exhibit), "To be covered by keeping the beam clear")


def test_forty_dishes_are_analyzed_once_and_pass_by_the_sidelobe_rule():
    around = fence([[-10, -10], [45, -10], [45, 30], [-10, 30]])
    by_default, exhibit = (site_of(dish_field(), around, rule=rule) for rule in ("one_diameter", "sidelobe"))
    assert (by_default.status, by_default.sites[0]["sidelobe_total"]) == ("draft", pytest.approx(0.372, rel=0.025))
    pages = pdf_pages(render_study(exhibit))
    assert (exhibit.status, len(pages) <= 9) == ("mitigated", True)
    assert_says(
        " ".join(pages),
        "Antennas 1–40 1.85 m",
        "Plan of North",
        "40. Dish 40 35 m E, 20 m N",
        "35 − 25 log θ",
        "goes beyond the bulletin",
    )


def test_a_dual_band_antenna_counts_as_one_and_its_sums_decide_its_signs():
    exhibit = site_of(DUAL_BAND)
    # Each band gives 4 × 317.7 W / 41.85 m² = 3.036 mW/cm² at the surface.
    assert_says(text_of(exhibit), "Antennas 1 ", "1a. C", "Reflector surface 607.3% Exceeds 121.5% Exceeds 3 (Caution)")
    assert [page.split()[0] for page in pdf_pages(render_signs(exhibit))] == ["NOTICE", "CAUTION", "WARNING"]


def test_antennas_out_of_reach_alone_need_a_barrier_if_their_sum_reaches_the_ground():
    # Each is at the limit 10.59 m away, and a head midway is 11 m below and 2 m aside.
    masts = [YAGI | {"centerline_height_m": 13, "east_m": east_m, "measures": UNFENCED} for east_m in (-2, 2)]
    assert (site_of(masts[:1]).status, site_of(masts).status) == ("mitigated", "draft")


def test_a_fence_s_own_height_does_not_empty_the_building_inside_it():
    office = building([[-5, -20], [5, -20], [5, -15], [-5, -15]], 9)
    site = site_of([SWEEPING_HUB], SOUND_FENCE | {"height_m": 2.4}, office).sites[0]
    assert (site["buildings"][0]["verdict"], site["warnings"][0]["code"]) == ("exceeds", "fence_in_the_air")


def test_bands_that_exceed_only_together_commit_to_keeping_their_beam_clear():
    # Each gives 0.621 mW/cm², out to 274.4 m in C band: 0.621 + 0.621 × 274.4 m / R = 1 at R = 449.9 m.
    text = text_of(site_of([band | {"power_w": 100} for band in DUAL_BAND]), short=True)
    assert_says(text, "Out to 450.", "whatever the plan shades around the antenna")


def test_rising_ground_counts_for_a_point_source_too():
    mast, around = YAGI | {"centerline_height_m": 12, "measures": FENCED}, fence([[-8, -8], [8, -8], [8, 8], [-8, 8]])
    # The limit is reached at 10.59 m. A head at the fence is 12.8 m away, or 9.4 m on ground 5 m higher.
    assert [site_of([mast | {"ground_rise_m": rise_m}], around).status for rise_m in (0, 5)] == ["mitigated", "draft"]


def test_the_conclusion_names_an_antenna_that_the_fence_leaves_out():
    high = SWEEPING_HUB | {"east_m": 60, "centerline_height_m": 9, "measures": [*FENCED, "radome_enclosure"]}
    text = text_of(site_of([SWEEPING_HUB, high], SOUND_FENCE), short=True)
    assert "does not enclose antenna 2, so a separate barrier must" in text


@both_formats
@pytest.mark.parametrize("short", [False, True])
def test_every_form_prints_a_duty_cycle_and_its_basis(extension, short):
    bursty = SWEEPING_HUB | {"duty_cycle": 0.125, "duty_cycle_basis": "One slot in eight"}
    for subject in (snapshot_of(bursty), site_of([bursty], SOUND_FENCE), site_of([bursty, YAGI | {"east_m": 9}])):
        assert_says(text_of(subject, extension, short=short), "12.5%", "One slot in eight")
