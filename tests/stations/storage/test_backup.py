import hashlib
import io
import zipfile

import pytest
from django.contrib.auth.models import User

from reports.filing import study_bytes
from stations.files.source import FileError
from stations.models import Analysis, Filing, FilingChange, LicenseApplication, Profile, Review, Site, Station
from stations.storage.backup import TABLES, restore_backup, write_backup
from tests.support import DATA, pdf_text, saved

pytestmark = pytest.mark.django_db
FIRST_FORMAT = (DATA / "backup-v1.zip").read_bytes()


def everything():
    return {name: list(model.objects.order_by("pk").values()) for name, model in TABLES.items()}


def rewritten(name, change):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(FIRST_FORMAT)) as source, zipfile.ZipFile(output, "w") as target:
        for member in source.namelist():
            target.writestr(member, change(source.read(member)) if member == name else source.read(member))
    return output.getvalue()


def test_the_first_backup_format_restores_whole(client):
    restore_backup(io.BytesIO(FIRST_FORMAT))
    assert (Station.objects.count(), Analysis.objects.count(), Site.objects.get().points[0]["name"]) == (9, 11, "Gate")
    hub = Station.objects.get(name="3.7 m Ku-band hub")
    assert [analysis.snapshot.inputs["power_w"] for analysis in hub.analyses.order_by("number")] == [200, 150]
    assert hub.application.emissions[0]["designator"] == "36M0G7W"
    filing = Filing.objects.get()
    assert hashlib.sha256(study_bytes(filing.analysis, "pdf", short=False)).hexdigest() == filing.sha256
    assert Profile.objects.get().logo.png[:4] == b"\x89PNG"
    client.force_login(User.objects.get(username="admin"), "django.contrib.auth.backends.ModelBackend")
    for analysis in Analysis.objects.all():
        assert client.get(analysis.get_absolute_url()).status_code == 200
        assert analysis.subject.name in pdf_text(study_bytes(analysis, "pdf", short=False))
    assert saved(name="After the restore").pk > hub.pk


def test_a_backup_restores_to_the_same_rows():
    restore_backup(io.BytesIO(FIRST_FORMAT))
    before, backup = everything(), io.BytesIO()
    write_backup(backup)
    saved()
    restore_backup(backup, replace=True)
    assert everything() == before


def test_existing_data_is_not_overwritten_unasked():
    saved()
    with pytest.raises(FileError, match="--replace"):
        restore_backup(io.BytesIO(FIRST_FORMAT))
    assert Station.objects.get().name == "Hub"


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (FIRST_FORMAT[:-200], "damaged"),
        (FIRST_FORMAT[:3000] + b"!!" + FIRST_FORMAT[3002:], "damaged"),
        (b"name,power_w", "not a radhaz backup"),
        (rewritten("stations.jsonl", lambda text: text.replace(b"447.0", b"44.7")), "checksum"),
        (rewritten("manifest.json", lambda text: text.replace(b'"version": 1', b'"version": 99')), "newer radhaz"),
    ],
    ids=["cut short", "bytes changed", "another file", "edited", "newer"],
)
def test_a_damaged_file_is_refused_before_anything_changes(content, words):
    saved()
    with pytest.raises(FileError, match=words):
        restore_backup(io.BytesIO(content), replace=True)
    assert Station.objects.get().name == "Hub"


def test_the_second_backup_format_restores_whole(client):
    restore_backup(io.BytesIO((DATA / "backup-v2.zip").read_bytes()))
    assert [name for name, model in TABLES.items() if not model.objects.exists()] == [
        "license_applications",
        "application_members",
    ]
    client.force_login(User.objects.get(username="admin"), "django.contrib.auth.backends.ModelBackend")
    renewed, review = Station.objects.get(name="Renewed"), Review.objects.get()
    assert (renewed.notes, renewed.baseline["inputs"]["power_w"], renewed.power_w) == ("Gate code", 40, 80)
    assert "2P/A was used" in pdf_text(client.get(f"/reviews/{review.pk}/memo.pdf").content)
    assert client.get(f"/reviews/{review.pk}/source/").content.startswith(b"%PDF")
    withdrawn = FilingChange.objects.get(pdf__isnull=False)
    assert hashlib.sha256(client.get(f"/withdrawn/{withdrawn.pk}.pdf").content).hexdigest() == withdrawn.sha256
    assert [area["kind"] for area in Site.objects.get(underlay__isnull=False).areas].count("fence") == 1
    for record in (review, *Site.objects.all(), *Analysis.objects.all()):
        assert client.get(record.get_absolute_url()).status_code == 200
    for analysis in Analysis.objects.all():
        assert analysis.subject.name in pdf_text(study_bytes(analysis, "pdf", short=False))


def test_the_third_backup_format_restores_whole(client):
    restore_backup(io.BytesIO((DATA / "backup-v3.zip").read_bytes()))
    assert [name for name, model in TABLES.items() if not model.objects.exists()] == []
    client.force_login(User.objects.get(username="admin"), "django.contrib.auth.backends.ModelBackend")
    application = LicenseApplication.objects.get()
    filed, amendment = application.analyses.get(filing__isnull=False), application.analyses.latest("number")
    assert hashlib.sha256(study_bytes(filed, "pdf", short=False)).hexdigest() == filed.filing.sha256
    assert "SES-LIC-3" in pdf_text(study_bytes(amendment, "pdf", short=False))
    assert Station.objects.get(name="Ship").min_elevation_deg == -25
    assert Station.objects.get(name="Roof VSAT").base_height_m == 20
    assert "1 not read" in Review.objects.latest("pk").outcome.summary
    for record in (application, *Review.objects.all(), *Site.objects.all(), *Analysis.objects.all()):
        assert client.get(record.get_absolute_url()).status_code == 200
