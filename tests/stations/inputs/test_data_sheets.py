"""Stations as data sheets give them: an EIRP in place of the power, a round panel, a band."""

import json

import pytest

from stations.inputs.station import read_station
from stations.models import Station
from stations.sheets.reader import read_stations
from stations.storage.exporting import export_stations
from stations.storage.importing import import_stations
from stations.storage.stations import Author
from tests.reports.reading import assert_says, text_of
from tests.samples import COVERED_HUB, HUB
from tests.support import page_text, results_of, saved, snapshot_of

TERMINAL = {
    "name": "Terminal",
    "antenna_type": "round_panel",
    "diameter_m": 0.82,
    "frequency_mhz": 14000,
    "eirp_dbw": 47.2,
}


def test_the_power_chain_runs_backward_from_the_eirp():
    derived = results_of(power_w=None, eirp_dbw=72.9, line_loss_db=1, backoff_db=2, carriers=4)["derived"]
    assert [derived[key] for key in ("flange_power_w", "total_power_w", "eirp_dbw")] == pytest.approx(
        [100, 199.526, 72.9], rel=1e-5
    )


@pytest.mark.parametrize(("antenna_type", "efficiency"), [("round_panel", 0.2), ("circular", 0.5)])
def test_the_beam_does_not_depend_on_the_assumed_efficiency(antenna_type, efficiency):
    snapshot = snapshot_of(TERMINAL, antenna_type=antenna_type)
    zones = snapshot.results["zones"]
    # EIRP·λ²/πA² = 52,481 W × (0.021414 m)² / (π × (0.52810 m²)²)
    assert zones["near_field"]["density_mw_cm2"] == pytest.approx(2.7466, rel=1e-4)
    assert zones["surface"]["density_mw_cm2"] == pytest.approx(2.7466 / efficiency, rel=1e-4)
    assert (snapshot.assumed["efficiency"], "feed" in zones) == (efficiency, antenna_type == "circular")


def test_a_point_source_needs_only_its_eirp():
    snapshot = snapshot_of(
        TERMINAL, antenna_type="point_source", diameter_m=None, eirp_dbw=54.3, ground_reflection=False
    )
    # √(269,153 W / (4π × 10 W/m²))
    assert snapshot.results["safe_distance_m"]["uncontrolled"] == pytest.approx(46.28, abs=0.005)
    assert "at its input" not in text_of(snapshot)


@pytest.mark.parametrize(
    ("eirp_dbw", "warns", "status"), [(75.9, False, "mitigated"), (76, True, "draft"), (74.9, True, "mitigated")]
)
def test_the_power_governs_and_a_higher_stated_eirp_makes_a_draft(eirp_dbw, warns, status):
    snapshot = snapshot_of(COVERED_HUB, eirp_dbw=eirp_dbw)
    assert snapshot.results["derived"]["eirp_dbw"] == pytest.approx(75.46, abs=0.005)
    assert (bool(snapshot.warning("eirp_mismatch")), snapshot.results["status"]) == (warns, status)


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"eirp_dbw": None, "gain_dbi": 30}, "power_w", "or the EIRP"),
        ({"power_w": 5}, "gain_dbi", "Give the gain"),
        ({"eirp_dbw": "20 dBW/4kHz"}, "eirp_dbw", "density"),
        ({"eirp_dbw": 107}, "eirp_dbw", "dBm"),
    ],
)
def test_refusals(changes, key, words):
    errors = read_station(TERMINAL | changes).errors
    assert (list(errors), words in errors[key][0]) == ([key], True)


def test_a_study_and_schedule_b_do_not_pass_an_assumed_gain_off_as_a_fact(client):
    text = text_of(snapshot_of(TERMINAL))
    assert_says(text, "0.82 m round panel", "efficiency of 20% is assumed", "with an EIRP of 47.20 dBW")
    assert "Not known until the gain is given" in page_text(client.get(saved(TERMINAL).get_absolute_url()))


def test_a_review_can_start_from_an_eirp(client):
    text = page_text(client.post("/review/", TERMINAL | {"printed.zones.near_field.density_mw_cm2": "2.75"}))
    assert "Each agrees with ours" in text


@pytest.mark.parametrize("extension", ["csv", "xlsx", "json"])
def test_an_export_imports_again_unchanged(db, extension):
    saved(TERMINAL), saved(frequency_mhz="14-14.5 GHz")
    assert [station.own_values().get("eirp_dbw") for station in Station.objects.order_by("pk")] == [47.2, None]
    file = read_stations(b"".join(export_stations(Station.objects.all(), extension)))
    assert import_stations(file, Author()).summary == "0 new, 0 changed, 2 unchanged"


def test_a_sheet_s_eirp_takes_the_place_of_a_saved_power(db):
    saved(HUB)
    import_stations(read_stations(b"Name,EIRP (dBm)\nHub,102.9"), Author())
    assert (Station.objects.get().power_w, Station.objects.get().eirp_dbw) == (None, pytest.approx(72.9))


def test_a_frequency_typed_as_a_range_is_kept_and_printed():
    text = text_of(snapshot_of(frequency_mhz="14.0-14.5 GHz"), short=True)
    assert "transmits in the band 14,000–14,500 MHz and is analyzed at 14,250 MHz" in text
    assert snapshot_of(frequency_range_mhz="13.75 to 14.5 GHz").inputs["frequency_range_mhz"] == [13750, 14500]
    assert list(read_station(HUB | {"frequency_range_mhz": [5925, 6425]}).errors) == ["frequency_range_mhz"]


def test_an_imported_band_survives_an_edit_and_goes_with_its_frequency(client):
    import_stations(read_stations(json.dumps(HUB | {"frequency_mhz": "14-14.5 GHz"}).encode()), Author())
    path = f"{Station.objects.get().get_absolute_url()}edit/"
    typed = {key: entry.typed for key, entry in client.get(path).context["form"].entries.items()}
    assert "Nothing changed" in client.post(path, typed | {"revision": 1}, follow=True).text
    client.post(path, typed | {"revision": 1, "frequency_mhz": "14.6 GHz"})
    assert (Station.objects.get().frequency_mhz, Station.objects.get().frequency_range_mhz) == (14600, [])
