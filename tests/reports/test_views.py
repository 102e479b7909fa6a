import hashlib
import io
import zipfile
from datetime import UTC, datetime
from unittest import mock

import pytest

from stations.models import Filing
from stations.storage.examples import add_example_site
from stations.storage.stations import Author
from tests.samples import COVERED_HUB, PREPARER
from tests.support import edited, page_text, pdf_text, saved, streamed

FILED = {"file_number": "SES-LIC-1", "filed_on": "2026-01-05"}


@pytest.fixture(autouse=True)
def early_in_2026():
    with mock.patch("django.utils.timezone.now", return_value=datetime(2026, 1, 5, 12, tzinfo=UTC)):
        yield


def test_a_filed_pdf_survives_changes_to_the_station_the_profile_and_the_wording(client):
    station = saved(COVERED_HUB)
    base = station.latest_analysis().get_absolute_url()
    downloaded = client.get(f"{base}study.pdf").content
    client.post(f"{base}file/", FILED)
    client.post("/profile/", PREPARER)
    edited(station, power_w=20, name="Renamed")
    with mock.patch("reports.content.frame.TITLE", "Other Title"):
        assert client.get(f"{base}study.pdf").content == downloaded
        assert "Other Title" in pdf_text(client.get(f"{base}short.pdf").content)
    assert hashlib.sha256(downloaded).hexdigest() in page_text(client.get(base))


@pytest.mark.parametrize(
    ("measures", "data", "words"),
    [
        ([], FILED, "A draft cannot"),
        (COVERED_HUB["measures"], FILED | {"filed_on": "2999-01-01"}, "in the future"),
        (COVERED_HUB["measures"], FILED | {"filed_on": "2020-01-01"}, "cannot have been filed earlier"),
    ],
)
def test_what_cannot_be_marked(client, measures, data, words):
    response = client.post(f"{saved(measures=measures).latest_analysis().get_absolute_url()}file/", data)
    assert (words in response.text, Filing.objects.exists()) == (True, False)


def test_an_exhibit_is_filed_once(client):
    base = add_example_site(Author()).analyses.get().get_absolute_url()
    assert client.post(f"{base}file/", FILED).status_code == 302
    assert "already marked" in client.post(f"{base}file/", FILED).text
    assert client.get(f"{base}study.pdf").content == bytes(Filing.objects.get().pdf)
    assert client.get(f"{base}short.pdf").content.startswith(b"%PDF")


def test_a_download_s_name_is_safe_in_its_header(client):
    analysis = saved(name='a"; b Ł').latest_analysis()
    response = client.get(f"/analyses/{analysis.pk}/study.docx")
    assert response["Content-Disposition"] == "attachment; filename*=utf-8''radhaz-a-b-%C5%81-r1-draft.docx"


def test_a_batch_is_streamed_with_unique_names(client):
    ticked = [saved(name=name).pk for name in ("A/B", "a b", "A:B")]
    saved(name="Not ticked")
    with zipfile.ZipFile(
        io.BytesIO(streamed(client.post("/studies.zip", {"station": ticked, "kind": "pdf"})))
    ) as archive:
        assert archive.namelist() == [
            "radhaz-a-b-r1-draft.pdf",
            "radhaz-A-B-r1-draft-2.pdf",
            "radhaz-A-B-r1-draft-3.pdf",
        ]
        assert "A:B" in pdf_text(archive.read("radhaz-A-B-r1-draft-3.pdf"))


def test_a_short_form_that_does_not_fit_comes_in_full_in_the_batch(client):
    saved(mitigation_notes="line\n" * 200)
    with zipfile.ZipFile(
        io.BytesIO(streamed(client.post("/studies.zip", {"all": "", "kind": "pdf-short"})))
    ) as archive:
        assert archive.namelist() == ["radhaz-Hub-r1-draft.pdf"]
