"""Every action is safe to send twice."""

import re
from concurrent.futures import ThreadPoolExecutor

import pytest
from django.contrib.auth.models import User
from django.test import Client
from django.urls import resolve
from django.utils import timezone

from stations.models import Analysis, Review, Site, Station, Upload
from stations.storage.backup import TABLES
from tests.radhaz_site.test_access import PASSWORD, routes
from tests.samples import COVERED_HUB, SWEEPING_HUB, as_csv
from tests.servers import Visitor
from tests.stations.old_studies.layouts import SOUND
from tests.support import page_text, saved

# No request to these changes anything, but for who is signed in.
ONLY_READ = """stations antennas station compare analysis applications application sites picture review_source
    review_page template export logo study_pdf short_pdf study_docx short_docx memo_pdf memo_docx signs withdrawn_pdf
    changes_pdf changes_docx batch health backup sign_in sign_out"""
GRID = {"site": "Field", "columns": 3, "rows": 1, "spacing_m": 9, "bearing_deg": 90}
FENCE = {"area0-name": "Fence", "area0-kind": "fence", "area0-corners_m": "-90, -90\n90, -90\n90, 90\n-90, 90"}


def everything():
    return {model: list(model.objects.order_by("pk").values()) for model in (*TABLES.values(), Upload)}


def token_in(text):
    return re.search(r'name="csrfmiddlewaretoken" value="(\w+)"', text)[1]


class Browser:
    """Sends each form twice, from a page of its own."""

    def __init__(self):
        self.client, self.walked = Client(enforce_csrf_checks=True), set()
        admin = User.objects.create_superuser("admin", password=PASSWORD)
        self.client.force_login(admin, "django.contrib.auth.backends.ModelBackend")

    def twice(self, path, data=(), *, changes=True):
        data = dict(data) | {"csrfmiddlewaretoken": token_in(self.client.get("/password/").text)}
        before, first = everything(), self.client.post(path, data)
        after, second = everything(), self.client.post(path, data)
        assert first.status_code == 302, page_text(first)
        assert (after != before) is changes, path
        assert (second.status_code, second.url) == (302, first.url), path
        assert everything() == after, path
        self.walked.add(resolve(path).url_name)
        return first.url

    def context(self, path, data=None):
        if data is None:
            return self.client.get(path).context
        return self.client.post(
            path, data | {"csrfmiddlewaretoken": token_in(self.client.get("/password/").text)}
        ).context


@pytest.mark.django_db
def test_every_route_that_changes_anything_acts_once():
    browser = Browser()
    twice, today = browser.twice, timezone.localdate()
    hub = twice("/stations/new/", COVERED_HUB)
    pk = Station.objects.get().pk
    twice(f"{hub}edit/", COVERED_HUB | {"power_w": 150, "revision": 1})
    copy = twice(f"{hub}duplicate/", SWEEPING_HUB | {"name": "Copy"})
    twice("/profile/", {"name": "Test Preparer"})
    twice(f"{hub}reanalyze/")
    twice(f"{hub}schedule-b/", {"total_eirp_dbw": 70})
    change = {"station": pk, "power_w": 100}
    twice("/stations/change/", change | {"basis": browser.context("/stations/change/", change)["basis"], "apply": ""})
    analysis = Analysis.objects.filter(station=pk).latest("number").get_absolute_url()
    twice(f"{analysis}file/", {"file_number": "SES-1", "filed_on": today})
    twice(f"{analysis}filing/", {"file_number": "SES-2", "filed_on": today})
    twice(f"{hub}alternatives/", {"powers": "4; 8"})
    twice(f"{hub}band/", {"name": "C band", "frequency_mhz": 6175, "gain_dbi": 45, "power_w": 20})

    field = twice(f"{copy}repeat/", GRID)
    twice(field, FENCE | {"basis": browser.context(field)["basis"], "action": "exhibit"})
    twice(f"{field}edit/", {"name": "Field", "applicant": "Acme", "version": Site.objects.get(name="Field").version})
    twice(f"{field}exhibit/")
    twice(f"{Analysis.objects.latest('pk').get_absolute_url()}options/", {"with_appendix": "yes"})
    twice(f"{twice('/sites/new/', {'name': 'Empty'})}delete/")

    application = twice("/applications/new/", {"stations": pk, "name": "License"})
    twice(f"{application}edit/", {"name": "Renewal", "version": browser.context(f"{application}edit/")["version"]})
    twice(f"{application}exhibit/")
    twice(f"{application}remove/", {"station": pk})
    twice(f"{application}delete/")

    preview = twice("/import/", {"pasted": as_csv([COVERED_HUB | {"name": "Imported"}])})
    twice(preview, {"basis": browser.context(preview)["plan"].basis})
    imported = Station.objects.get(name="Imported").get_absolute_url()
    for action in ("archive", "restore", "archive", "delete"):
        twice(f"{imported}{action}/")
    review = twice("/review/", {"pasted": SOUND})
    twice(review, {"version": Review.objects.get().version, "power_w": 41, "action": "save"})
    twice(f"{review}delete/")
    twice("/stations/examples/")
    twice("/sites/example/")
    for path in ("/stations/reanalyze/", "/upgrade/"):
        twice(path, changes=False)

    passwords = {"new_password1": f"{PASSWORD} 2", "new_password2": f"{PASSWORD} 2"}
    twice("/people/", {"username": "colleague", "password1": PASSWORD, "password2": PASSWORD})
    for action in ("disable", "enable", "password"):
        twice(f"/people/{User.objects.get(username='colleague').pk}/{action}/", passwords)
    twice("/password/", {"old_password": PASSWORD} | passwords)
    assert {resolve(path).url_name for path in routes()} - browser.walked == set(ONLY_READ.split())


def test_a_form_is_meant_again_once_its_browser_has_done_something_else(client):
    url, data = saved().get_absolute_url(), {"csrfmiddlewaretoken": token_in(client.get("/profile/").text)}
    for action in ("archive", "restore", "archive"):
        client.post(f"{url}{action}/", data)
    assert Station.objects.get().archived
    assert client.post(f"{url}archive/", data, follow=True).text.count("Archived Hub.") == 1


def test_a_program_that_repeats_itself_makes_no_double_field_and_no_false_conflict(client):
    repeat = f"{saved(SWEEPING_HUB).get_absolute_url()}repeat/"
    field = client.post(repeat, GRID).url
    assert "A copy would stand where Hub 2 already does" in client.post(repeat, GRID).text
    plan = FENCE | {"basis": client.get(field).context["basis"], "action": "exhibit"}
    assert [client.post(field, plan).status_code for _ in range(2)] == [302, 302]
    assert (Station.objects.count(), Analysis.objects.filter(station=None).count()) == (3, 1)


def test_two_at_the_same_moment_on_two_servers_act_once(installation):
    visitors = [Visitor(installation.serve())]
    visitors.append(Visitor(installation.serve()))
    token = token_in(visitors[0].get("/stations/new/").text)
    for cookie in visitors[0].cookies:
        visitors[1].cookies.set_cookie(cookie)
    with ThreadPoolExecutor() as pool:
        replies = list(
            pool.map(lambda one: one.post("/stations/new/", COVERED_HUB | {"csrfmiddlewaretoken": token}), visitors)
        )
    assert [(reply.status, reply.location) for reply in replies] == 2 * [(302, "/stations/1/")]
