"""Work that method 2 saved, under method 3."""

import io

import pytest
from django.db.models import QuerySet

from stations.models import Analysis, Filing, Site, Station
from stations.storage.backup import restore_backup
from tests.samples import SHIP, UNFENCED
from tests.support import DATA, edited, page_text, pdf_text, saved


@pytest.fixture(autouse=True)
def _restored(db):
    restore_backup(io.BytesIO((DATA / "method-2.zip").read_bytes()))


def prefixes(response):
    return {answer.question.stations[0].name: answer.question.prefix for answer in response.context["answers"]}


def study_text(client, analysis, name="short.pdf"):
    return pdf_text(client.get(analysis.get_absolute_url() + name).content)


def test_both_lists_flag_the_stations_and_sites_whose_verdict_changes(client):
    for path in ("/sites/", "/"):
        assert "gives 3 stations and 4 sites a different verdict" in page_text(client.get(path))
    assert [site.name for site in Site.objects.filter(verdict_changed=False)] == ["Sound"]
    text = page_text(client.get("/sites/"))
    assert text.count("Covered by measures Now: Draft") == 3
    assert text.count("Needs a new exhibit") == 1


def test_what_today_s_method_would_not_pass_downloads_as_a_draft(client):
    for name, reason in (
        ("Tight yard", "height of the antenna’s center is needed"),
        ("Low object", "4.2 m, not 2.4 m"),
    ):
        text = study_text(client, Station.objects.get(name=name).latest_analysis())
        assert reason in text
        assert "complies" not in text
    for name, reason in (("School", "outside the fence reaches"), ("In line", "which neighbors are turned off")):
        assert reason in study_text(client, Analysis.objects.get(site__name=name), "study.pdf")
    assert "complies" in study_text(client, Analysis.objects.get(site__name="Sound"))
    assert "complies" in study_text(client, Station.objects.get(name="Store 1").latest_analysis())
    filing = Filing.objects.get()
    assert client.get(filing.analysis.get_absolute_url() + "short.pdf").content == bytes(filing.pdf)


def test_one_page_clears_the_upgrade(client):
    response = client.get("/upgrade/")
    asked = prefixes(response)
    assert list(asked) == ["Dish 1", "VSAT 1", "Filed yard", "Tight yard"]
    assert " checked" not in response.text
    answers = {f"{asked[name]}centerline_height_m": "1.6" for name in ("Filed yard", "Tight yard")}
    answers |= {
        f"{asked['Dish 1']}centerline_height_m": "9 ft",
        f"{asked['VSAT 1']}reading": "1.2 m above this 20 m roof",
    }
    text = page_text(client.post("/upgrade/", answers | {"question": list(asked.values())}, follow=True))
    assert "Saved what you gave for 7 stations" in text
    assert "Heights to give" not in text
    assert set(Station.objects.filter(site__name="Roof").values_list("centerline_height_m", "base_height_m")) == {
        (1.2, 20)
    }
    text = page_text(client.post("/stations/reanalyze/", follow=True))
    assert "Analyzed 1 station again, and made 4 new exhibits" in text
    assert "different verdict" not in text
    assert [site.name for site in Site.objects.listed() if site.exhibit_status == "draft"] == ["School"]


def test_a_bad_or_stale_answer_saves_nothing_and_is_kept(client):
    asked = prefixes(client.get("/upgrade/"))
    answers = {f"{asked['Tight yard']}centerline_height_m": "1.75", "question": list(asked.values())}
    response = client.post("/upgrade/", answers | {f"{asked['Dish 1']}centerline_height_m": "tall"})
    assert 'value="1.75"' in response.text
    edited(Station.objects.get(name="Dish 2"), power_w=10)
    response = client.post("/upgrade/", answers)
    assert response.status_code == 409
    assert 'value="1.75"' in response.text
    assert Station.objects.get(name="Tight yard").centerline_height_m is None


def test_an_open_item_links_to_its_field_and_a_reading_sets_both_heights(client):
    client.get("/")
    yard, vsat = Station.objects.get(name="Tight yard"), Station.objects.get(name="VSAT 1")
    assert 'href="#id_centerline_height_m"' in client.get(f"/stations/{yard.pk}/edit/").text
    assert (
        f'href="/stations/{yard.pk}/edit/#id_centerline_height_m"' in client.get(edited(yard).get_absolute_url()).text
    )
    path = vsat.site.get_absolute_url()
    assert f'href="{path}#id_station{vsat.pk}-base_height_m"' in client.get(vsat.get_absolute_url()).text
    response = client.get(path)
    assert f'id="id_station{vsat.pk}-base_height_m"' in response.text
    reading = response.context["results"]["links"][0].readings[0]
    for response in (client.get(f"{path}?{reading.query}"), client.post(path, {"remedy": reading.query})):
        assert response.context["results"]["status"] == "mitigated"
    assert Station.objects.get(pk=vsat.pk).base_height_m is None
    client.post(path, reading.typed | {"action": "save"})
    assert Station.objects.values_list("centerline_height_m", "base_height_m").get(pk=vsat.pk) == (1.2, 20)


def test_a_saved_ship_s_elevation_is_asked_for_or_confirmed(client):
    ships = [saved(SHIP, name=str(angle), min_elevation_deg=angle, measures=UNFENCED) for angle in (None, 10)]
    for ship in ships:
        # As the last release saved it: by method 2, and passing at its elevation or at the default.
        stored = saved(SHIP, name=f"Old {ship.name}", min_elevation_deg=10, measures=UNFENCED).latest_analysis().stored
        stored |= {
            "inputs": ship.latest_analysis().stored["inputs"],
            "results": stored["results"] | {"method_version": 2},
        }
        QuerySet(Analysis).filter(station=ship).update(stored=stored, status="mitigated")
        Station.objects.filter(pk=ship.pk).update(checked_method=2, status="mitigated")
    blank, given = sorted(client.get("/upgrade/").context["elevations"], key=lambda one: one.question.stations[0].pk)
    client.post("/upgrade/", {blank.entries["min_elevation_deg"].name: "-20", given.confirmation: "on"})
    now = Station.objects.filter(pk__in=[ship.pk for ship in ships]).order_by("pk")
    assert list(now.values_list("min_elevation_deg", "status", "changed_status")) == [
        (-20, "draft", ""),
        (10, "mitigated", ""),
    ]
