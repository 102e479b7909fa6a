"""No download claims what is known to be false."""

import csv
import io
import json
import zipfile

import pytest
from django.utils import timezone

from reports.filing import CannotFileError, mark_as_filed
from stations.models import Site, Station
from stations.sheets.reader import read_stations
from stations.storage.exporting import export_stations
from stations.storage.importing import import_stations
from stations.storage.sites import present_exhibit, save_exhibit, save_site
from stations.storage.stations import Author
from tests.samples import FENCED, PANEL, SWEEPING_HUB, YAGI, box, building, fence
from tests.support import docx_text, edited, page_text, pdf_text, saved, streamed

pytestmark = pytest.mark.django_db

# Each band gives 0.62 mW/cm² at the face.
BANDS = [PANEL | {"name": f"{mhz} MHz", "frequency_mhz": mhz, "power_w": 0.2} for mhz in (14250, 29750)]
TOO_NEAR = fence(box(-25, -12, 25, 10))


def on_site(stations, *areas):
    rows = [station | {"site": "North"} for station in stations]
    rows[0]["site_areas"] = list(areas)
    import_stations(read_stations(json.dumps(rows).encode()), Author())
    return list(Station.objects.order_by("pk"))


def url_of(station):
    return station.latest_analysis().get_absolute_url()


def file_it(analysis):
    return mark_as_filed(analysis, "SES-1", timezone.localdate(), short=False, author="")


def test_one_band_s_own_study_is_a_draft_while_the_bands_together_are_open(client):
    first, _ = on_site(BANDS)
    assert first.status == "meets"
    for name, text_of in (("study.pdf", pdf_text), ("short.pdf", pdf_text), ("study.docx", docx_text)):
        response = client.get(url_of(first) + name)
        text = text_of(response.content)
        assert "With 29750 MHz added at the same position" in text
        assert "complies" not in text
        assert "-draft." in response["Content-Disposition"]
    assert "From a draft study" in pdf_text(client.get(url_of(first) + "signs.pdf").content)
    assert "Mark as filed" not in client.get(first.get_absolute_url()).text
    with pytest.raises(CannotFileError, match="On its site, North"):
        file_it(first.latest_analysis())
    assert first.latest_analysis().stored["results"]["status"] == "meets"


def test_a_band_whose_site_passes_still_says_that_the_sum_governs(client):
    first, _ = on_site([band | {"measures": FENCED} for band in BANDS])
    text = pdf_text(client.get(url_of(first) + "short.pdf").content)
    assert "Taken alone, the station complies" in text
    assert "the exhibit for North governs the measures and signs" in text


def test_a_zip_the_list_and_an_export_give_today_s_verdict(client):
    on_site([SWEEPING_HUB, YAGI | {"power_w": 1e-4, "east_m": 20}], TOO_NEAR)
    names = zipfile.ZipFile(
        io.BytesIO(streamed(client.post("/studies.zip", {"all": "", "kind": "pdf-short"})))
    ).namelist()
    assert names == ["radhaz-North-Hub-r1-short-draft.pdf", "radhaz-North-Yagi-r1-short.pdf"]
    rows = csv.DictReader(io.StringIO(streamed(client.get("/export.csv")).decode("utf-8-sig")))
    assert [(row["result.status"], row["result.status_today"]) for row in rows] == [
        ("mitigated", "draft"),
        ("meets", "meets"),
    ]
    assert page_text(client.get("/")).count("Covered by measures Now: Draft, for its site") == 1


def test_a_failing_place_that_is_not_the_one_reported_concerns_its_station_too(client):
    weaker = SWEEPING_HUB | {"name": "Weaker", "power_w": 100, "east_m": 200}
    _, weaker = on_site([SWEEPING_HUB, weaker], fence(box(-25, -12, 225, 10)))
    assert present_exhibit(weaker.site).sites[0]["outside_fence"]["above_five_percent"] == [0]
    assert "DRAFT" in pdf_text(client.get(url_of(weaker) + "short.pdf").content)


def test_the_verdict_follows_a_change_to_a_neighbor(client):
    first, second = on_site(BANDS)
    assert "DRAFT" in pdf_text(client.get(url_of(first) + "short.pdf").content)
    earlier_url = url_of(second)
    edited(second, power_w=0.05)
    assert "DRAFT" not in pdf_text(client.get(url_of(first) + "short.pdf").content)
    assert "DRAFT" in pdf_text(client.get(earlier_url + "short.pdf").content)


def test_a_filed_pdf_keeps_its_bytes_and_its_other_forms_become_drafts(client):
    first = saved(BANDS[0], site="North")
    filed = bytes(file_it(first.latest_analysis()).pdf)
    saved(BANDS[1], site="North")
    response = client.get(url_of(first) + "study.pdf")
    assert response.content == filed
    assert "draft" not in response["Content-Disposition"]
    assert "This study is a draft" in docx_text(client.get(url_of(first) + "study.docx").content)


def test_an_exhibit_is_a_draft_once_its_site_is_known_to_fail(client):
    (hub,) = on_site([SWEEPING_HUB], fence(box(-25, -22, 25, 10)))
    exhibit, _ = save_exhibit(hub.site_id, Author())
    on_site([SWEEPING_HUB], fence(box(-25, -22, 25, 10)), building(box(-10, -120, 10, -100), 45))
    text = pdf_text(client.get(exhibit.get_absolute_url() + "study.pdf").content)
    assert "On the site as it now stands: The sum at Office" in text
    assert "complies" not in text
    with pytest.raises(CannotFileError):
        file_it(exhibit)
    assert "Covered by measures Now: Draft" in page_text(client.get("/sites/"))


@pytest.mark.parametrize("any_at_the_origin", [True, False])
def test_an_export_leaves_each_station_where_it_stood(any_at_the_origin):
    site = save_site({"name": "North", "latitude_deg": 45, "longitude_deg": 10}, [], Author())
    saved(YAGI, site="North", name="A", latitude_deg=45.001, longitude_deg=10)
    saved(YAGI, site="North", name="B", latitude_deg=45 if any_at_the_origin else 45.0002, longitude_deg=10)

    def norths_m(site):
        return [placed["north_m"] for placed in present_exhibit(site).sites[0]["placements"]]

    before, content = norths_m(site), b"".join(export_stations(Station.objects.all(), "json"))
    Station.objects.all().delete(), site.delete()
    import_stations(read_stations(content), Author())
    assert norths_m(Site.objects.get()) == before
