import re
import uuid
from datetime import timedelta
from unittest import mock

import pytest
from axes.models import AccessAttempt
from django.contrib.auth.models import User
from django.core.management import call_command
from django.db import OperationalError
from django.db.models import F
from django.test import Client
from django.urls import URLResolver, get_resolver, reverse

from radhaz_site.loopback import LOOPBACK_SERVER, marked
from stations.models import Analysis, Profile, Station
from tests.samples import HUB, PREPARER
from tests.support import saved

pytestmark = pytest.mark.django_db
PASSWORD = "a long test phrase"


def routes(patterns=None):
    for pattern in patterns or get_resolver().url_patterns:
        if isinstance(pattern, URLResolver):
            yield from routes(pattern.url_patterns)
        else:
            samples = {
                "number": 1,
                "pk": uuid.uuid4() if "uuid" in str(pattern.pattern) else 1,
                "extension": "csv",
                "sha256": "a",
            }
            yield reverse(pattern.name, kwargs={name: samples[name] for name in pattern.pattern.regex.groupindex})


def signed_in(username, **flags):
    User.objects.create_user(username, password=PASSWORD, **flags)
    client = Client()
    assert client.post("/sign-in/", {"username": username, "password": PASSWORD}).status_code == 302
    return client


@pytest.mark.parametrize("setup", ["accounts exist", "another server", "public address"])
def test_no_route_answers_a_stranger(client, settings, setup):
    saved()
    if setup == "accounts exist":
        User.objects.create_user("colleague")
    elif setup == "another server":
        client = Client(headers={"host": "localhost"})
    else:
        settings.PUBLIC_URL = "http://radhaz.example"
    paths = set(routes()) - {"/sign-in/", "/health/"}
    assert len(paths) > 35
    for path in paths:
        for send in (client.get, client.post):
            response = send(path)
            assert (response.status_code, response.url.split("?")[0]) == (302, "/sign-in/"), path
            assert send(path, headers={"hx-request": "true"}).status_code == 403, path


@pytest.mark.parametrize(
    "request_",
    [
        {"HTTP_HOST": "radhaz.example"},
        {"HTTP_HOST": "localhost.radhaz.example"},
        {"HTTP_X_FORWARDED_FOR": "127.0.0.1"},
        {"HTTP_FORWARDED": "for=unknown"},
        {"HTTP_VIA": "1.1 proxy"},
        {"REMOTE_ADDR": "192.0.2.1"},
        {"SERVER_PROTOCOL": "HTTP/1.0"},
        {"HTTP_ORIGIN": "https://radhaz.example"},
        {"HTTP_ORIGIN": "http://["},
        {"HTTP_REFERER": "http://radhaz.example/people/"},
        {"HTTP_REFERER": "https://radhaz.example/", "HTTP_SEC_FETCH_SITE": "same-origin"},
    ],
)
def test_with_no_accounts_only_direct_loopback_requests_are_answered(client, request_):
    assert [client.get("/", HTTP_HOST=host).status_code for host in ("localhost:8000", "127.0.0.1", "[::1]:1")] == [
        200
    ] * 3
    assert client.get("/backup/", **request_).status_code == 403


def test_a_link_from_another_site_and_a_page_of_our_own_are_direct(client):
    for headers in (
        {"referer": "https://wiki.example/", "sec-fetch-site": "cross-site"},
        {"origin": "http://[::1]:8000"},
    ):
        assert client.get("/", headers=headers).status_code == 200


@pytest.mark.parametrize(
    ("address", "is_open"), [("127.0.0.1", True), ("::1", True), ("0.0.0.0", False), ("192.0.2.1", False)]
)
def test_only_a_server_on_loopback_is_marked(address, is_open):
    assert marked(lambda environ, _: LOOPBACK_SERVER in environ, address)({}, None) == is_open


def test_every_change_needs_a_csrf_token():
    client = Client(enforce_csrf_checks=True, headers={"host": "localhost"}, **{LOOPBACK_SERVER: True})
    assert {client.post(path).status_code for path in routes()} == {403}
    assert "The form has expired" in client.post("/stations/new/").text


def test_pages_have_a_policy_and_no_inline_script_or_style(client):
    for path in ("/", "/stations/new/", saved().get_absolute_url()):
        response = client.get(path)
        assert response["Content-Security-Policy"].startswith("default-src 'self';")
        assert re.findall(r"<script(?![^>]* src=)|<style| style=| on\w+=", response.text) == []


def test_error_pages_and_health(client):
    assert ("Page not found · radhaz" in client.get("/nothing/").text, client.get("/health/").text) == (True, "ok\n")
    client.raise_request_exception = False
    with mock.patch("django.db.models.QuerySet.exists", side_effect=OperationalError):
        assert client.get("/health/").status_code == 503
        assert "Something went wrong" in client.get("/").text


def test_the_first_account_turns_sign_in_on_and_keeps_the_profile(client):
    client.post("/profile/", PREPARER)
    client.post("/people/", {"username": "first", "password1": PASSWORD, "password2": PASSWORD})
    assert (User.objects.get().is_superuser, Profile.objects.get().owner, client.get("/").status_code) == (
        True,
        "first",
        200,
    )
    client.post("/sign-out/")
    assert client.get("/").status_code == 302


def test_colleagues_share_stations_and_each_analysis_has_its_author():
    location = signed_in("one").post("/stations/new/", HUB).url
    signed_in("two").post(f"{location}edit/", HUB | {"power_w": 5, "revision": 1})
    assert (Station.objects.count(), [analysis.author for analysis in Analysis.objects.order_by("number")]) == (
        1,
        ["one", "two"],
    )


def test_only_an_administrator_manages_accounts_and_disabling_ends_a_session():
    administrator, colleague = signed_in("admin", is_superuser=True), signed_in("colleague")
    admin_pk, colleague_pk = User.objects.order_by("username").values_list("pk", flat=True)
    for path in ("/people/", "/backup/", f"/people/{admin_pk}/disable/", f"/people/{admin_pk}/password/"):
        assert colleague.post(path).status_code == 403
    administrator.post("/people/", {"username": "third", "password1": PASSWORD, "password2": PASSWORD})
    assert not User.objects.get(username="third").is_superuser
    for pk in (admin_pk, colleague_pk):
        administrator.post(f"/people/{pk}/disable/")
    assert (administrator.get("/").status_code, colleague.get("/").status_code) == (200, 302)


def test_people_can_change_their_passwords():
    signed_in("one").post(
        "/password/", {"old_password": PASSWORD, "new_password1": PASSWORD * 2, "new_password2": PASSWORD * 2}
    )
    assert User.objects.get().check_password(PASSWORD * 2)


def test_repeated_failures_are_throttled_whatever_address_the_client_claims():
    User.objects.create_user("one", password=PASSWORD)
    for attempt in range(5):
        Client().post(
            "/sign-in/", {"username": "one", "password": "wrong"}, headers={"x-forwarded-for": f"192.0.2.{attempt}"}
        )
    response = Client().post("/sign-in/", {"username": "one", "password": PASSWORD})
    assert (response.status_code, "Too many attempts" in response.text) == (429, True)


def sign_in(password=PASSWORD):
    return Client().post("/sign-in/", {"username": "one", "password": password}).status_code


def minutes_pass(minutes):
    AccessAttempt.objects.update(attempt_time=F("attempt_time") - timedelta(minutes=minutes))


@pytest.fixture
def locked_out():
    User.objects.create_user("one", password=PASSWORD)
    assert [sign_in("wrong") for _ in range(5)][-1] == 429


def test_trying_during_a_lockout_does_not_lengthen_it(locked_out):
    minutes_pass(10)
    assert (sign_in(), sign_in("wrong")) == (429, 429)
    minutes_pass(6)
    assert sign_in() == 302


def test_changepassword_lifts_a_lockout(locked_out):
    with mock.patch("getpass.getpass", return_value=PASSWORD * 2):
        call_command("changepassword", "one")
    assert sign_in(PASSWORD * 2) == 302
