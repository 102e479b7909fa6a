import io

import pytest
from django.contrib.auth.models import User

from stations.models import Analysis, Filing, Station
from stations.storage.backup import restore_backup
from tests.samples import COVERED_HUB
from tests.support import DATA, edited, page_text, saved

# It is stated to be out of reach, with no height.
TERMINAL = "0.85 m Ku-band vehicle terminal"


@pytest.fixture
def client(client):
    """Signed in to a database that method 1 filled."""
    restore_backup(io.BytesIO((DATA / "backup-v1.zip").read_bytes()))
    Station.objects.update(archived=False)
    client.force_login(User.objects.get(username="admin"), "django.contrib.auth.backends.ModelBackend")
    return client


def test_changed_verdicts_are_flagged_on_the_list_with_the_reason_on_the_page(client):
    response = client.get("/?verdict=changed")
    (station,) = response.context["page"].stations
    assert (station.name, "Covered by measures Now: Draft" in page_text(response)) == (TERMINAL, True)
    text = page_text(client.get(station.get_absolute_url()))
    assert "different verdict: draft. “Mounted out of reach” does not count, because the height" in text
    others = Station.objects.exclude(name=TERMINAL)
    assert not any("different verdict" in client.get(other.get_absolute_url()).text for other in others)


def test_analyzing_them_all_again_leaves_what_was_saved(client):
    before, filed = list(Analysis.objects.order_by("pk").values()), bytes(Filing.objects.get().pdf)
    assert "Analyzed 1 station again" in client.post("/stations/reanalyze/", follow=True).text
    *kept, new = Analysis.objects.order_by("pk").values()
    assert (kept, new["status"], bytes(Filing.objects.get().pdf)) == (before, "draft", filed)
    assert "different verdict" not in client.get("/").text


def test_an_outdated_analysis_is_not_marked_as_filed_without_a_warning(client):
    def warning(analysis):
        return page_text(client.get(f"{analysis.get_absolute_url()}file/"))

    assert "A draft cannot be marked as filed" in warning(Station.objects.get(name=TERMINAL).latest_analysis())
    assert "older method" in warning(
        Station.objects.filter(status="mitigated", site=None).exclude(name=TERMINAL).last().latest_analysis()
    )
    first = saved(COVERED_HUB).latest_analysis()
    assert "anyway" not in warning(first)
    edited(first.station, power_w=100)
    assert "latest analysis is revision 2" in warning(first)
