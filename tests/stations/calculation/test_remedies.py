import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from stations.findings.remedies import remedy_choices
from stations.inputs.station import read_station
from tests.samples import FENCED, GATEWAY, UNFENCED, VSAT, YAGI
from tests.strategies import apertures, logarithmic
from tests.support import results_of, snapshot_of

BOUNDS = {"min_elevation_deg": 90, "centerline_height_m": 1000, "public_distance_m": 1e6}


def open_items(results):
    unmet = {(zone, *need["any_of"]) for need in results["needs"] if not need["met_by"] for zone in need["zones"]}
    return unmet | set(results["draft_warnings"]) | ({"efficiency"} if results["efficiency_sensitive_zones"] else set())


def test_a_gateway_s_four_remedies():
    # The near field is 1.742 mW/cm², and a head at 25 m is 9 m off axis at 12.92°, with the center 8.85 m up, or at
    # (9 m − 3.5 m × cos 5°) / sin 5° = 63.26 m.
    (choice,) = remedy_choices(snapshot_of(GATEWAY))
    assert " ".join(str(choice).split()).endswith(
        "at most 287 W, or at least 13.0°, or a center 8.9 m up, or the boundary at 63.3 m."
    )
    assert "remedies" not in results_of(GATEWAY, power_w=287)


def test_the_power_remedy_is_in_the_terms_that_were_given():
    # 287.03 W and 66.1 dBi
    eirp = pytest.approx(90.67)
    assert results_of(GATEWAY, carriers=10, power_w=50)["remedies"]["power_w"] == 28.7
    assert results_of(GATEWAY, eirp_dbw=93.1)["remedies"].items() >= {"power_w": 287}.items()
    assert results_of(GATEWAY, eirp_dbw=93.1)["remedies"]["eirp_dbw"] == eirp
    from_eirp = results_of(GATEWAY, power_w=None, eirp_dbw=93.1)["remedies"]
    assert (from_eirp["eirp_dbw"], "power_w" in from_eirp) == (eirp, False)


def test_no_elevation_is_offered_above_the_satellite_s():
    alaska = GATEWAY | {"latitude_deg": 61, "longitude_deg": -150}
    assert results_of(alaska, satellite_longitude_deg=-101)["remedies"]["min_elevation_deg"] is None
    assert results_of(alaska, satellite_longitude_deg=-150)["remedies"]["min_elevation_deg"] == 12.92


def test_out_of_reach_gets_the_least_height():
    assert results_of(VSAT, measures=UNFENCED)["remedies"] == {"centerline_height_m": 3.2}
    # The limit is reached at 10.59 m.
    choices = remedy_choices(snapshot_of(YAGI, measures=UNFENCED, public_distance_m=5))
    assert [[remedy.typed for remedy in choice.remedies] for choice in choices] == [
        [{"power_w": "11.1"}, {"public_distance_m": "10.6"}],
        [{"centerline_height_m": "12.6"}],
    ]


@st.composite
def failing_stations(draw):
    station = draw(apertures()) | {"public_distance_m": draw(logarithmic(0.1, 60))}
    station["measures"] = draw(st.sampled_from([FENCED, UNFENCED, ["radome_enclosure"]]))
    derived = results_of(station)["derived"]
    if draw(st.booleans()):
        station["gain_dbi"] = derived["gain_dbi"] + draw(st.floats(-1, 0.4))
    eirp_dbw = results_of(station)["derived"]["eirp_dbw"]
    station |= draw(st.sampled_from([{}, {"eirp_dbw": eirp_dbw}, {"eirp_dbw": eirp_dbw, "power_w": None}]))
    assume(not read_station(station).errors and "remedies" in results_of(station))
    return station


@given(failing_stations())
@settings(max_examples=120)
def test_each_remedy_closes_its_item_opens_no_other_and_holds_beyond(station):
    before = snapshot_of(station)
    for choice in remedy_choices(before):
        for remedy in choice.remedies:
            key, *_ = remedy.typed
            changes = [remedy.typed]
            if key in BOUNDS:
                least = snapshot_of(station | remedy.typed).inputs[key]
                changes += [{key: min(BOUNDS[key], least * factor)} for factor in (1.02, 1.1, 1.3, 1.7, 2.5, 4, 10)]
            for change in changes:
                after = snapshot_of(station | change)
                assert open_items(after.results) <= open_items(before.results)
                if "public" in choice.aim:
                    assert after.results["zones"]["public_point"]["uncontrolled"] == "meets"
                if key == "centerline_height_m":
                    assert after.warning("measure_contradicted") == ""


@given(apertures(), logarithmic(0.1, 60))
@settings(max_examples=120)
def test_no_remedy_asks_for_more_than_it_must(station, distance_m):
    station |= {"public_distance_m": distance_m}
    for key, value in results_of(station).get("remedies", {}).items():
        if value is not None:
            nearer = value * 1.011 if key == "power_w" else max(value - 0.02, station[key])
            assert results_of(station | {key: nearer})["zones"]["public_point"]["uncontrolled"] == "exceeds"
