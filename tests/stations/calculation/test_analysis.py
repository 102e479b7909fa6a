import pytest

from stations.calculation import Inputs, RefusedError, analyze, rounding
from stations.calculation.limits import band, judge, limits_mw_cm2
from tests.samples import COVERED_HUB, FENCED, HUB, PANEL, YAGI
from tests.support import results_of


@pytest.mark.parametrize(
    ("frequency_mhz", "uncontrolled", "controlled", "letter"),
    [(30, 0.2, 1, "VHF"), (300, 0.2, 1, "UHF"), (1200, 0.8, 4, "L"), (7900, 1, 5, "X"), (100_000, 1, 5, "W")],
)
def test_limits_and_bands(frequency_mhz, uncontrolled, controlled, letter):
    assert limits_mw_cm2(frequency_mhz) == {"uncontrolled": uncontrolled, "controlled": controlled}
    assert band(frequency_mhz) == letter


@pytest.mark.parametrize(
    ("level", "category"), [(1, 1), (1.0001, 2), (5, 2), (5.001, 3), (50, 3), (50.01, 4), (None, 4)]
)
def test_a_level_equal_to_a_limit_meets_it(level, category):
    zone = judge(level, limits_mw_cm2(14250))
    assert (zone["category"], zone["uncontrolled"] == "meets", zone["controlled"] == "meets") == (
        category,
        category == 1,
        category <= 2,
    )


def test_display_never_blurs_a_verdict():
    assert (rounding.down(400 / 1500), rounding.against(0.26668, [400 / 1500])) == ("0.2666", "0.2667")
    assert rounding.against(0.26666, [400 / 1500]) == "0.2666"
    assert rounding.up(0.1 + 1.1) == "1.200"


@pytest.mark.parametrize("missing", FENCED)
def test_each_need_left_unmet_makes_a_draft(missing):
    assert results_of(COVERED_HUB)["status"] == "mitigated"
    results = results_of(measures=[*(code for code in FENCED if code != missing), "auto_mute"])
    assert results["status"] == "draft"
    assert all(missing in need["any_of"] for need in results["needs"] if not need["met_by"])


def test_a_radome_is_enough_only_where_the_beam_reaches_no_one():
    measures = ["radome_enclosure", *FENCED[1:]]
    assert results_of(power_w=100, measures=measures)["status"] == "draft"
    assert results_of(power_w=100, measures=measures, centerline_height_m=10)["status"] == "mitigated"


def test_nothing_covers_the_public_point():
    assert results_of(COVERED_HUB, public_distance_m=20)["status"] == "draft"
    assert results_of(COVERED_HUB, public_distance_m=45)["status"] == "mitigated"


@pytest.mark.parametrize("centerline_height_m", [0.5, 1, 1.117, 1.9])
def test_a_fence_exactly_at_the_keep_out_distance_is_enough(centerline_height_m):
    station = HUB | {"min_elevation_deg": 90, "centerline_height_m": centerline_height_m}
    assert results_of(station)["keep_out_m"]["uncontrolled"] == pytest.approx(3.7)
    assert results_of(station, public_distance_m=3.7)["zones"]["public_point"]["uncontrolled"] == "meets"


def test_a_weak_panel_needs_nothing():
    results = results_of(PANEL, power_w=0.1)
    assert (results["status"], results["needs"], "feed" in results["zones"]) == ("meets", [], False)


def test_a_low_stated_efficiency_that_hides_an_exceedance_makes_a_draft():
    # At 240 W the near field is 5.15 mW/cm² with the implied 64%, and 4.83 with 60%.
    results = results_of(COVERED_HUB, power_w=240, efficiency=0.6)
    assert (results["status"], results["efficiency_sensitive_zones"]) == ("draft", ["near_field", "transition"])


@pytest.mark.parametrize(
    ("station", "code", "words"),
    [
        (HUB | {"efficiency": 0.5}, "efficiency_mismatch", "understated"),
        (HUB | {"efficiency": 0.8}, "efficiency_mismatch", "overstated"),
        (HUB | {"gain_dbi": 48, "efficiency": None}, "unusual_efficiency", "20.7%"),
        (HUB | {"frequency_mhz": 300, "gain_dbi": None}, "small_aperture", "3.7 wavelengths"),
        (HUB | {"min_elevation_deg": 3}, "low_elevation", "25.205"),
        (HUB | {"centerline_height_m": 1.5}, "rim_underground", "underground"),
        (HUB | {"public_distance_m": 5}, "public_point_exceeds", "public point"),
        (HUB, "near_limit", "85.9% of the controlled limit"),
        (HUB | {"power_w": 3500}, "near_limit", "off axis is 75.1% of the uncontrolled limit"),
        (HUB | {"power_w": 6000}, "off_axis_exceeds", "the uncontrolled limit"),
        (YAGI | {"power_w": 0.01}, "reactive_near_field", "λ/2π"),
        (
            HUB | {"latitude_deg": 61, "longitude_deg": -150, "satellite_longitude_deg": -101, "min_elevation_deg": 20},
            "satellite_below_minimum",
            "10",
        ),
    ],
)
def test_warnings(station, code, words):
    assert words in {warning["code"]: warning["message"] for warning in results_of(station)["warnings"]}[code]


def test_a_sound_station_has_no_warning():
    assert results_of(power_w=150)["warnings"] == []


def test_the_calculation_can_be_called_directly():
    results = analyze(Inputs(diameter_m=4, frequency_mhz=14250, gain_dbi=53.6, power_w=100))
    assert results["zones"]["near_field"]["density_mw_cm2"] == pytest.approx(2.044, abs=5e-4)
    with pytest.raises(RefusedError, match="gain_dbi"):
        analyze(Inputs(diameter_m=1, frequency_mhz=14250, gain_dbi=53.6, power_w=100))
    with pytest.raises(RefusedError, match="diameter_m"):
        analyze(Inputs(frequency_mhz=14250, gain_dbi=53.6, power_w=100))
