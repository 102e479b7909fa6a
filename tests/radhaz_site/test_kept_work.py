"""Work on the screen outlasts a sign-in that expires, a form that does, and a full disk."""

import html
import re
import sqlite3
from unittest import mock

import pytest
from django.contrib.auth.models import User
from django.db import OperationalError
from django.test import Client

from stations.models import Analysis, Site, Station
from tests.radhaz_site.test_access import PASSWORD
from tests.radhaz_site.test_sent_twice import FENCE, token_in
from tests.samples import COVERED_HUB, SWEEPING_HUB, fleet_csv
from tests.support import saved, streamed

pytestmark = pytest.mark.django_db
TYPED = COVERED_HUB | {"name": 'Hub "<1>"', "notes": "Two\nlines"}


def send(client, page, **more):
    """Press the button of the form on a page."""
    fields = {}
    for name, value in re.findall(r'<input type="hidden" name="([^"]*)" value="([^"]*)"', page.text):
        fields.setdefault(html.unescape(name), []).append(html.unescape(value))
    return client.post(html.unescape(re.search(r'<form method="post" action="([^"]*)"', page.text)[1]), fields | more)


@pytest.fixture
def browser():
    client = Client(enforce_csrf_checks=True)
    client.force_login(
        User.objects.create_user("engineer", password=PASSWORD), "django.contrib.auth.backends.ModelBackend"
    )
    client.token = {"csrfmiddlewaretoken": token_in(client.get("/stations/new/").text)}
    return client


def assert_saved_as_typed():
    station = Station.objects.get()
    assert (station.name, station.notes, station.measures) == (TYPED["name"], TYPED["notes"], TYPED["measures"])


def test_a_form_is_kept_through_signing_in_again(browser):
    del browser.cookies["radhaz_session"]
    sign_in = browser.post("/stations/new/", TYPED | browser.token, follow=True)
    assert "You were signed out" in sign_in.text
    again = send(browser, sign_in, username="engineer", password="a slip")
    signed_in = send(browser, again, username="engineer", password=PASSWORD)
    assert not Station.objects.exists()
    assert send(browser, signed_in).status_code == 302
    assert_saved_as_typed()


def test_an_expired_form_can_be_sent_again(browser):
    del browser.cookies["radhaz_csrf"]
    expired = browser.post("/stations/new/", TYPED | browser.token)
    assert expired.status_code == 403
    assert send(browser, expired).status_code == 302
    assert_saved_as_typed()


@pytest.mark.parametrize(
    ("data", "headers"),
    [
        (TYPED, {"origin": "https://elsewhere.example"}),
        (TYPED, {"sec-fetch-site": "same-site"}),
        ({"password1": "x"}, {}),
    ],
)
def test_another_site_s_form_and_a_password_are_not_kept(browser, data, headers):
    expired = browser.post("/stations/new/", data | {"csrfmiddlewaretoken": "old"}, headers=headers)
    assert expired.status_code == 403
    assert "<form" not in expired.text


def test_a_button_s_address_opened_as_a_page_says_so(client):
    response = client.get("/stations/change/")
    assert response.status_code == 405
    assert "Nothing was done" in response.text


def full_disk():
    original = sqlite3.OperationalError("database or disk is full")
    original.sqlite_errorcode = sqlite3.SQLITE_FULL
    error = OperationalError(str(original))
    error.__cause__ = original
    return error


def test_a_plan_and_its_exhibit_are_saved_together_or_kept_on_the_page(browser):
    path = saved(SWEEPING_HUB, site="North").site.get_absolute_url()
    plan = FENCE | browser.token | {"basis": browser.get(path).context["basis"], "action": "exhibit"}
    with mock.patch("stations.views.exhibits.save_exhibit", side_effect=full_disk()):
        failed = browser.post(path, plan)
    assert failed.status_code == 503
    assert "The disk that radhaz saves to is full" in failed.text
    assert Site.objects.get().areas == []
    send(browser, failed)
    assert [area["name"] for area in Analysis.objects.get(station=None).exhibit.sites[0]["areas"]] == ["Fence"]


def test_a_long_import_on_a_full_disk_ends_with_the_cause(client, monkeypatch):
    monkeypatch.setattr("stations.views.fleets.PROGRESS_FROM_STATIONS", 2)
    preview = client.post("/import/", {"pasted": fleet_csv(3)}).url
    with mock.patch("stations.storage.staging.Stage.update", side_effect=full_disk()):
        page = streamed(client.post(preview, {"progress": ""})).decode()
    assert "Nothing was saved. The disk that radhaz saves to is full" in page
    assert not Station.objects.exists()
    assert "Imported: 3 new" in streamed(client.post(preview, {"progress": ""})).decode()
