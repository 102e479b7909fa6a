import html
import re
from datetime import timedelta
from urllib.parse import parse_qs

import pytest
from django.utils import timezone

from stations.models import Analysis, Filing, FilingChange, Station
from stations.sheets.reader import read_stations
from stations.storage.importing import checked_plan, saving_steps
from stations.storage.stations import Author, StaleError
from tests.samples import COVERED_HUB, HUB, fleet_csv
from tests.stations.storage.test_importing import load
from tests.stations.views.test_station_pages import listed, typed_value
from tests.support import docx_text, edited, page_text, pdf_text, saved, streamed

pytestmark = pytest.mark.django_db
SHEET = "Site,Dish (m),Band,HPA (W),Gain,Pad\nNorth,2.4,Ku,100,49.2,3\nSouth,2.4,Ku,lots,49.2,3\nOld,0,,,,"
QUIET = {"diameter_m": 2.4, "frequency_mhz": 14250, "gain_dbi": 49.2, "power_w": 4, "antenna_type": "round_panel"}


def control(response, label):
    return re.search(rf'name="([^"]+)"[^>]*aria-label="{label}"', response.content.decode())[1]


def test_everything_is_settled_in_the_preview_and_columns_are_remembered(client):
    location = client.post("/import/", {"pasted": SHEET}).url
    page = client.get(location)
    decisions = {control(page, "What Pad is"): "line_loss_db", control(page, "Power per carrier, row 3"): "50"}
    decisions |= {"has_rows": "", "skip": "4", "all-applicant": "Acme", "all-measures": ["warning_signs"]}
    assert "2 new, 0 changed" in page_text(client.post(location, decisions, follow=True))
    assert not Station.objects.exists()
    client.post(location)
    south = Station.objects.get(name="South")
    assert (south.power_w, south.line_loss_db, south.applicant, south.measures) == (50, 3, "Acme", ["warning_signs"])
    text = page_text(client.post("/import/", {"pasted": SHEET.splitlines()[0] + "\nEast,2.4,Ku,1,49,2"}, follow=True))
    assert "1 new" in text
    assert "Your earlier choices were used for “Pad”" in text


def test_private_notes_reach_no_study_and_make_no_revision(client):
    station = saved(notes="Gate code 4711")
    load("name,city,Mount\nHub,,Tripod"), load("name,city,Mount\nHub,,Canopy")
    station.refresh_from_db()
    assert (station.notes, station.revision) == ("Gate code 4711\nMount: Canopy", 1)
    assert "4711" not in str(station.latest_analysis().stored)
    assert "4711" in page_text(client.get(station.get_absolute_url()))
    assert b"4711" in streamed(client.get("/export.csv"))
    assert edited(station, power_w=1).notes == station.notes


def test_a_power_at_the_flange_does_not_lose_a_saved_loss_again():
    saved(line_loss_db=3, carriers=2)
    load("name,Power at flange (W)\nHub,100")
    assert Station.objects.get().latest_analysis().snapshot.results["derived"]["flange_power_w"] == 100


def test_a_long_import_shows_its_progress(client):
    location = client.post("/import/", {"pasted": fleet_csv(1000)}).url
    page = streamed(client.post(location, {"progress": ""})).decode()
    assert page.index("500 of 1,000") < page.index("Imported: 1,000 new")
    assert Analysis.objects.count() == 1000


@pytest.mark.parametrize("meanwhile", [lambda: edited(Station.objects.get(), power_w=9), lambda: saved(name="New")])
def test_a_save_during_an_import_stands_and_the_import_saves_nothing(meanwhile):
    saved()
    sheet = (
        b"name,diameter_m,frequency_mhz,power_w,gain_dbi\nHub,3.7,14250,1,52.9\nNew,2.4,14250,1,49\nB,2.4,14250,1,49"
    )
    steps = saving_steps(checked_plan(read_stations(sheet)), Author())
    next(steps)
    meanwhile()
    with pytest.raises(StaleError):
        next(steps)
    assert not Station.objects.filter(power_w=1).exists()


def test_a_change_to_many_shows_its_flips_and_is_all_or_nothing(client):
    chosen = {
        "station": [saved(QUIET, name="A", site="North").pk, saved(QUIET, name="B", diameter_m=4.8, site="North").pk]
    }
    preview = client.post("/stations/change/", chosen | {"power_w": "20 W"})
    text = page_text(preview)
    assert "The verdict flips on 1" in text
    assert "North Meets both limits Draft" in text
    assert "A North Power per carrier from 4 W to 20 W Meets both limits → Draft" in text
    apply = chosen | {"apply": "", "basis": typed_value(preview, "basis")}
    assert "Not applied yet" in page_text(client.post("/stations/change/", apply | {"power_w": "200 W"}))
    assert "No station can be changed" in page_text(client.post("/stations/change/", apply | {"gain_dbi": "54"}))
    assert Analysis.objects.count() == 2
    client.post("/stations/change/", apply | {"power_w": "20 W"})
    assert list(Station.objects.values_list("power_w", "revision")) == [(20, 2)] * 2


def test_a_model_offers_the_firms_antenna_and_no_gain_from_another_band(client):
    saved(manufacturer="Acme", model="370X", feed_diameter_cm=20)

    def offered(**typed):
        found = re.findall(r'value="([^"]+)"', client.get("/antennas/", typed).content.decode())
        return [parse_qs(html.unescape(query)) for query in found]

    (offer,) = offered(model="370")
    assert [offer[key] for key in ("diameter_m", "gain_dbi", "feed_diameter_cm")] == [["3.7"], ["52.9"], ["20"]]
    assert "gain_dbi" not in offered(manufacturer="acme", frequency_mhz="C")[0]
    assert offered(model="Hub") == []


@pytest.fixture
def filed(client):
    station = saved(COVERED_HUB)
    client.post(
        f"/analyses/{station.latest_analysis().pk}/file/",
        {"file_number": "SES-LIC-1", "filed_on": timezone.localdate()},
    )
    return station


def test_a_filed_record_is_corrected_or_withdrawn_with_its_history_and_bytes(client, filed):
    analysis, pdf, today = filed.latest_analysis(), bytes(Filing.objects.get().pdf), timezone.localdate()
    path = f"/analyses/{analysis.pk}/filing/"
    assert "filed earlier" in page_text(client.post(path, {"file_number": "X", "filed_on": today - timedelta(9)}))
    client.post(path, {"file_number": "SES-LIC-7", "filed_on": today, "reason": "A typo"})
    assert (listed(client, "q=lic-7"), listed(client, "q=lic-1"), bytes(Filing.objects.get().pdf)) == (
        ["Hub"],
        [],
        pdf,
    )
    text = page_text(client.post(path, {"withdraw": ""}, follow=True))
    assert re.search("corrected SES-LIC-1 .* to SES-LIC-7 .* A typo .* withdrew SES-LIC-7 ", text)
    assert client.get(f"/withdrawn/{FilingChange.objects.latest('pk').pk}.pdf").content == pdf
    assert listed(client, "filed=no") == ["Hub"]
    client.post(f"/stations/{filed.pk}/archive/"), client.post(f"/stations/{filed.pk}/delete/")
    assert client.post(f"/analyses/{analysis.pk}/file/", {"file_number": "SES-2", "filed_on": today}).status_code == 302


def test_the_list_and_the_comparison_know_what_changed_since_filing(client, filed):
    saved(HUB, name="Other")
    assert [listed(client, f"filed={state}") for state in ("yes", "changed", "no")] == [["Hub"], [], ["Other"]]
    edited(edited(filed, power_w=150), power_w=100)
    assert listed(client, "filed=changed") == ["Hub"]
    assert "Changed since filing" in page_text(client.get("/?q=hub")).partition("Saved")[2]
    for rest, read in (
        ("compare/", page_text),
        ("changes.pdf", lambda got: pdf_text(got.content)),
        ("changes.docx", lambda got: docx_text(got.content)),
    ):
        text = read(client.get(f"/stations/{filed.pk}/{rest}"))
        assert all(words in text for words in ("Revision 1, as filed", "SES-LIC-1", "Power per carrier 200 W 100 W"))
