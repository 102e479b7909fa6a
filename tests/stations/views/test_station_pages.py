import html
import re
from unittest import mock

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test.utils import CaptureQueriesContext
from django.utils import timezone

from stations.models import Analysis, Profile, Site, Station
from stations.sheets.reader import read_stations
from stations.storage.examples import add_example_site
from stations.storage.importing import import_stations
from stations.storage.sites import save_exhibit
from stations.storage.stations import Author
from tests.samples import COVERED_HUB, GATEWAY, HUB, PREPARER, YAGI, fleet_csv
from tests.support import edited, page_text, png, saved

LIVE = {"hx-request": "true"}


def typed_value(response, name):
    return html.unescape(re.search(rf'name="{name}" value="([^"]*)"', response.text)[1])


def listed(client, query=""):
    return [station.name for station in client.get(f"/?{query}").context["page"].stations]


def test_live_results_show_readings_and_what_would_close_the_draft(client):
    text = page_text(client.post("/stations/new/", HUB | {"name": "", "frequency_mhz": "14.0-14.5 GHz"}, headers=LIVE))
    for words in (
        "Reflector surface 6.708 Exceeds Exceeds",
        "75.46 dBW",
        "the center of 14,000–14,500 MHz",
        "To close the draft",
    ):
        assert words in text
    assert not Station.objects.exists()


def test_an_invalid_input_leaves_no_results_standing(client):
    text = page_text(client.post("/stations/new/", HUB | {"power_w": "20 dB"}, headers=LIVE))
    assert ("No results until" in text, "Write dBW or dBm" in text, "Near field" in text) == (True, True, False)


def test_a_refused_save_keeps_what_was_typed(client):
    response = client.post(
        "/stations/new/", HUB | {"power_w": '"><b>', "mitigation_notes": "Keep me", "measures": ["auto_mute"]}
    )
    assert typed_value(response, "power_w") == '"><b>'
    assert ("Keep me</textarea>" in response.text, 'value="auto_mute" checked' in response.text) == (True, True)
    assert not Station.objects.exists()


def test_the_edit_form_shows_values_as_they_were_typed(client):
    location = client.post("/stations/new/", HUB | {"diameter_m": "12'"}).url
    assert typed_value(client.get(f"{location}edit/"), "diameter_m") == "12'"
    assert typed_value(client.get(f"{location}duplicate/"), "name") == "Hub (copy)"


def test_fields_hidden_by_the_antenna_type_are_not_read(client):
    client.post("/stations/new/", YAGI | {"diameter_m": "junk", "min_elevation_deg": "10"})
    assert (Station.objects.get().diameter_m, Station.objects.get().min_elevation_deg) == (None, None)


def test_a_stale_edit_is_refused_with_the_other_change_and_loses_nothing(client):
    station = edited(saved(), call_sign="E123")
    response = client.post(f"/stations/{station.pk}/edit/", HUB | {"power_w": "77 W", "revision": 1})
    assert (response.status_code, typed_value(response, "power_w")) == (409, "77 W")
    assert "Call sign — E123" in page_text(response)
    assert Station.objects.get().power_w == 200


def test_an_edit_of_a_deleted_station_loses_nothing(client):
    response = client.post("/stations/999/edit/", HUB | {"revision": 1})
    assert (response.status_code, typed_value(response, "name")) == (409, "Hub")


def test_saved_analyses_are_shown_without_recomputing(client):
    first = saved().latest_analysis()
    edited(first.station, power_w=20)
    with mock.patch("stations.snapshots.station.analyze", side_effect=AssertionError):
        text = page_text(client.get(first.get_absolute_url()))
        assert client.get(f"/analyses/{first.pk}/study.pdf").status_code == 200
    assert ("earlier analysis" in text, "6.708" in text) == (True, True)


def test_comparison(client):
    station = edited(saved(), power_w=20)
    text = page_text(client.get(f"/stations/{station.pk}/compare/?before=1&after=2"))
    for words in ("Near field, uncontrolled Exceeds Meets", "Power per carrier 200 W 20 W", "EIRP 75.46 dBW 65.46 dBW"):
        assert words in text
    assert "Diameter" not in text


def test_users_text_stays_text(client):
    name = '<script>alert(1)</script>"'
    station = saved(name=name, site=name, mitigation_notes=name, site_points=None)
    save_exhibit(station.site.pk, Author())
    for path in (
        "/",
        f"/stations/{station.pk}/",
        f"/stations/{station.pk}/edit/",
        "/sites/",
        f"/sites/{station.site.pk}/",
    ):
        response = client.get(path)
        assert ("<script>alert" in response.text, name in page_text(response)) == (False, True)


def test_a_character_that_the_font_lacks_is_reported(client):
    assert "lacks 東 (U+6771)" in page_text(client.get(saved(name="東").get_absolute_url()))


def test_examples_search_sorting_and_archive(client):
    assert "Add example stations" in client.get("/").text
    client.post("/stations/examples/")
    assert listed(client, "sort=-frequency")[0] == "Aircraft panel, Ka"
    assert listed(client, "q=HUB+ku") == ["3.7 m Ku-band hub"]
    assert listed(client, "q=%25%00&sort=nonsense&page=x") == []
    hub = Station.objects.get(name__endswith="hub")
    client.post(f"/stations/{hub.pk}/archive/")
    assert (len(listed(client)), listed(client, "archived=1")) == (6, [hub.name])
    client.post(f"/stations/{hub.pk}/restore/")
    assert len(listed(client)) == 7


def test_paging_shows_each_station_once(client):
    import_stations(read_stations(fleet_csv(120).encode()), Author())
    for most_counted in (1000, 60):
        with mock.patch("stations.forms.listing.MOST_COUNTED", most_counted):
            pages = [listed(client, f"sort=verdict&page={number}") for number in (1, 2, 3)]
        assert ([len(page) for page in pages], len({name for page in pages for name in page})) == ([50, 50, 20], 120)


def test_only_an_archived_station_with_no_filing_can_be_deleted(client):
    plain, filed = saved(), saved(COVERED_HUB, name="Filed")
    client.post(
        f"/analyses/{filed.latest_analysis().pk}/file/", {"file_number": "SES-1", "filed_on": timezone.localdate()}
    )
    assert client.post(f"/stations/{plain.pk}/delete/").status_code == 404
    for station in (plain, filed):
        client.post(f"/stations/{station.pk}/archive/")
        client.post(f"/stations/{station.pk}/delete/")
    assert listed(client, "archived=1") == ["Filed"]


def test_each_page_makes_a_fixed_number_of_queries(client):
    site = add_example_site(Author())
    station = edited(site.stations.first(), power_w=9)
    saved(name="Elsewhere", site="South")
    pages = [
        "/",
        "/?q=band",
        "/sites/",
        "/stations/new/",
        site.get_absolute_url(),
        f"/analyses/{station.latest_analysis().pk}/",
    ]
    pages += [f"{station.get_absolute_url()}{rest}" for rest in ("", "edit/", "compare/", "schedule-b/")]

    def counts():
        for path in pages:
            # A site is judged once after it changes, by whichever page needs its verdict first.
            with mock.patch("stations.storage.standing.LIST_SECONDS", 60):
                client.get(path)
            with CaptureQueriesContext(connection) as queries:
                assert client.get(path).status_code == 200
            yield len(queries)

    before = list(counts())
    import_stations(read_stations(fleet_csv(30).encode()), Author())
    for power_w in (1, 2, 3):
        save_exhibit(site.pk, Author())
        station = edited(station, power_w=power_w)
        saved(name=f"More {power_w}", site=site.name, east_m=10 * power_w)
    pages[5] = f"/analyses/{station.latest_analysis().pk}/"
    assert [path for path, now, then in zip(pages, counts(), before, strict=True) if now > then] == []
    assert max(before) <= 12


def test_the_profile_goes_into_new_analyses_only(client):
    station = saved()
    client.post("/profile/", PREPARER | {"logo": SimpleUploadedFile("logo.png", png())})
    assert "another preparer profile" in page_text(client.get(station.get_absolute_url()))
    client.post(f"/stations/{station.pk}/reanalyze/")
    first, second = (analysis.snapshot.stamp.preparer for analysis in Analysis.objects.order_by("number"))
    assert (first, second) == ({}, PREPARER | {"logo": Profile.objects.get().logo_id})


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"<svg/>", "cannot be read"),
        (png()[:70], "cannot be read"),
        (png((4001, 1)), "too large"),
        (png() + bytes(2**21), "too large"),
    ],
    ids=["not an image", "cut short", "pixels", "bytes"],
)
def test_a_bad_logo_is_refused_and_the_rest_is_kept(client, content, words):
    response = client.post("/profile/", PREPARER | {"logo": SimpleUploadedFile("logo.png", content)})
    assert (words in response.text, typed_value(response, "firm"), Profile.objects.exists()) == (
        True,
        "Test Firm",
        False,
    )


def test_schedule_b_findings_show_on_the_station_page_and_make_no_revision(client):
    station = saved()
    path = f"/stations/{station.pk}/schedule-b/"
    client.post(path, {"version": 0, "flange_power_w": "200", "row1-designator": "2MG1W"})
    text = page_text(client.get(station.get_absolute_url()))
    for words in (
        "Total input power at the flange 180.3 W",
        "52.90 dBi at 14.25 GHz",
        "= 0.45 dB",
        "Did you mean 2M00G1W?",
    ):
        assert words in text
    assert (client.post(path, {"version": 0}).status_code, Analysis.objects.count()) == (409, 1)


def test_the_site_form_names_faults_and_refuses_a_stale_page(client):
    gate = {"row0-name": "Gate", "row0-east_m": "10 ft", "row0-north_m": "0", "row0-height_m": "2"}
    text = page_text(client.post("/sites/new/", {"name": "North", "latitude_deg": "33 N", **gate, "row1-name": "Gate"}))
    assert ("Give both" in text, "already used above" in text, Site.objects.exists()) == (True, True, False)
    location = client.post("/sites/new/", {"name": "North", **gate}).url
    assert Site.objects.get().points[0]["east_m"] == 3.048
    assert client.post(f"{location}edit/", {"name": "South", "version": 1}).status_code == 302
    assert client.post(f"{location}edit/", {"name": "West", "version": 1}).status_code == 409


def test_import_previews_before_it_saves(client):
    pasted = "Station\tDiameter (ft)\tFreq (GHz)\tPower (dBW)\tGain\tPad\nA\t8\t14.25\t20\t49\t3"
    location = client.post("/import/", {"pasted": pasted}).url
    assert "Column F (“Pad”): This heading is not understood" in page_text(client.post(location))
    assert "Row 2: new Leave out 2.4384 m 49 dBi 14,250 MHz 100 W" in page_text(client.get(f"{location}?ignore=Pad"))
    assert not Station.objects.exists()
    client.post(f"{location}?ignore=Pad")
    assert listed(client) == ["A"]


def test_export_follows_the_search(client):
    saved(), saved(YAGI)
    file = read_stations(b"".join(client.get("/export.csv?q=yagi").streaming_content))
    assert [row.raw["name"] for row in file.rows] == ["Yagi"]


def test_an_import_is_refused_if_its_preview_no_longer_holds(client):
    station = saved()
    location = client.post("/import/", {"pasted": "name,power_w\nHub,150"}).url
    preview = client.get(location)
    assert "Power per carrier from 200 W to 150 W" in page_text(preview)
    edited(station, power_w=400)
    assert "changed after the preview" in page_text(
        client.post(location, {"basis": typed_value(preview, "basis")}, follow=True)
    )
    assert Station.objects.get().power_w == 400


def test_a_save_that_drops_the_preparer_says_so(client):
    client.post("/profile/", PREPARER)
    location = client.post("/stations/new/", HUB).url
    client.post("/profile/", {"remove": ""})
    assert "has no letterhead" in page_text(client.post(f"{location}edit/", HUB | {"revision": 1}, follow=True))


def test_an_edit_of_a_deleted_site_loses_nothing(client):
    client.post("/sites/999/edit/", {"name": "North", "city": "Brewster"}, follow=True)
    assert Site.objects.get().city == "Brewster"


def test_only_a_site_with_no_stations_can_be_deleted(client):
    in_use, empty = saved(site="North").site.get_absolute_url(), client.post("/sites/new/", {"name": "South"}).url
    assert "cannot be deleted" in page_text(client.post(f"{in_use}delete/", follow=True))
    assert (client.post(f"{empty}delete/").url, Site.objects.get().name) == ("/sites/", "North")


def test_the_form_says_beside_out_of_reach_why_it_does_not_count(client):
    response = client.post("/stations/new/", HUB | {"measures": ["out_of_reach"], "preview": ""})
    assert (
        "Mounted out of reach usual for this kind “Mounted out of reach” does not count, because the height"
        in page_text(response)
    )


def test_a_remedy_goes_into_the_form_without_javascript_and_saves_nothing(client):
    station = saved(GATEWAY)
    link = html.unescape(re.search(r'href="([^"]+)">at most 287', client.get(station.get_absolute_url()).text)[1])
    posted = client.post(f"/stations/{station.pk}/edit/", GATEWAY | {"remedy": "power_w=287", "revision": 1})
    for response in (client.get(link), posted):
        assert (typed_value(response, "power_w"), "Covered by measures" in response.text) == ("287", True)
    assert Station.objects.get().power_w == 500


def test_the_page_says_what_a_fileable_study_still_lacks(client):
    station = saved(COVERED_HUB)
    links = re.findall(r'<li><a href="([^"]+)">[^<]*</a>:', client.get(station.get_absolute_url()).text)
    edit = f"/stations/{station.pk}/edit/"
    assert links == [f"{edit}#id_applicant", "/profile/", f"{edit}#id_safety_contact"]
    client.post("/profile/", PREPARER)
    edited(station, applicant="Test Applicant", safety_contact="555-0100")
    assert "Before you file" not in client.get(station.get_absolute_url()).text
