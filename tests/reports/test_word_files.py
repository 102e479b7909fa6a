"""The files that we write open in another program, and hold nothing that it would not show."""

import io
import shutil
import subprocess
import zipfile

import pytest

from reports.formats import render_study
from stations.models import Review
from tests.reports.reading import assert_says
from tests.samples import COVERED_HUB, SWEEPING_HUB, fence
from tests.stations.old_studies.test_reading import PLAIN
from tests.support import edited, exhibit_on, saved, snapshot_of, spaced

PHONE = "555-0199"
YARD = fence([[-25, -22], [25, -22], [25, 10], [-25, 10]])


def texts_in_libreoffice(files, folder):
    if not (office := shutil.which("soffice")):
        pytest.skip("LibreOffice is not on the PATH")
    for name, content in files.items():
        (folder / f"{name}.docx").write_bytes(content)
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    words = [office, profile, "--headless", "--convert-to", "txt:Text (encoded):UTF8"]
    subprocess.run([*words, *(f"{name}.docx" for name in files)], cwd=folder, check=True, timeout=180)
    return {name: spaced((folder / f"{name}.txt").read_text(encoding="utf-8")) for name in files}


def test_each_kind_of_word_file_opens_in_libreoffice(client, tmp_path):
    station = edited(saved(COVERED_HUB, power_w=100), power_w=200)
    analysis_url, exhibit = station.latest_analysis().get_absolute_url(), exhibit_on([SWEEPING_HUB], [YARD])
    client.post("/review/", {"pasted": PLAIN.text})
    files = {
        "full": client.get(f"{analysis_url}study.docx").content,
        "short": client.get(f"{analysis_url}short.docx").content,
        "site": render_study(exhibit, "docx"),
        "short_site": render_study(exhibit, "docx", short=True),
        "changes": client.get(f"{station.get_absolute_url()}changes.docx").content,
        "memo": client.get(f"{Review.objects.get().get_absolute_url()}memo.docx").content,
    }
    texts = texts_in_libreoffice(files, tmp_path)
    for name in ("full", "short", "site", "short_site"):
        assert_says(texts[name], "Radiation Hazard Study", "6.708", "complies with", "Condition 5208")
    assert_says(texts["changes"], "Changes to a Radiation Hazard Study", "Power per carrier 100 W 200 W")
    assert_says(texts["memo"], "Review of a Radiation Hazard Study", "in agreement")


@pytest.mark.parametrize("extension", ["pdf", "docx"])
def test_an_input_that_no_page_prints_leaves_no_trace_in_the_file(extension):
    plain, with_phone = (
        render_study(snapshot_of(COVERED_HUB, **more), extension) for more in ({}, {"safety_contact": PHONE})
    )
    if extension == "docx":
        assert zipfile.ZipFile(io.BytesIO(with_phone)).comment == b""
        plain, with_phone = map(members_of, (plain, with_phone))
    assert with_phone == plain


def members_of(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}
