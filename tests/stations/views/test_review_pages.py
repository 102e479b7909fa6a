import io

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from stations.models import Review, SourceDocument, Station
from stations.storage.backup import restore_backup, write_backup
from tests.stations.old_studies.layouts import FAR, LAYOUTS, SIDE_BY_SIDE, SOUND, SURFACE, as_pdf
from tests.support import docx_text, page_text, pdf_text

pytestmark = pytest.mark.django_db
PLAIN = LAYOUTS["label, value, unit"].text


def paste(client, text=PLAIN):
    return client.post("/review/", {"pasted": text}, follow=True)


def send(client, review, **values):
    review.refresh_from_db()
    return client.post(review.get_absolute_url(), {"version": review.version, **values}, follow=True)


def test_each_value_stands_beside_its_line_and_a_documents_text_stays_text(client):
    response = paste(client, PLAIN.replace("Prairie Uplink LLC", "<script>x</script> & Co"))
    text = page_text(response)
    assert "6 figures checked. 1 differs from ours" in text
    assert "Understates: 50% below our 3.537 mW/cm². 2P/A was used in place of 4P/A." in text
    assert "4P / A = 4 × 40 W / 4.524 m² = 3.537 mW/cm²" in text
    assert "Antenna diameter 2.4 m Page 1, line 4" in text
    assert b"<script>x" not in response.content
    assert not Review.objects.get().is_saved


def test_several_files_at_once_and_one_bad_file_stops_nothing(client):
    files = [("two.txt", SIDE_BY_SIDE.encode()), ("torn.pdf", b"%PDF-1.4 torn"), ("one.pdf", as_pdf(PLAIN))]
    text = page_text(client.post("/review/", {"files": [SimpleUploadedFile(*file) for file in files]}))
    assert "torn.pdf: The PDF is damaged" in text
    assert text.index("two, Remote") < text.index("two, Hub Agrees")
    review = Review.objects.get(name="one")
    assert client.get(f"/reviews/{review.pk}/source/").content == files[2][1]
    assert f"/reviews/{review.pk}/pages/1.png" in client.get(review.get_absolute_url()).content.decode()
    assert Image.open(io.BytesIO(client.get(f"/reviews/{review.pk}/pages/1.png").content)).width == 1600
    assert client.get(f"/reviews/{review.pk}/pages/2.png").status_code == 404


def test_a_correction_is_kept_and_an_unreadable_figure_stops_no_other(client):
    paste(client, PLAIN.replace("flange\t40", "flange\t48"))
    review = Review.objects.get()
    assert "In doubt" in page_text(send(client, review))
    text = page_text(send(client, review, power_w="40 W", **{"printed.derived.area_m2": "4.5 dB\0"}, action="save"))
    assert "In doubt" not in text
    assert "6 figures checked. 1 differs from ours. 1 figure could not be checked." in text
    assert "corrected since" in text
    stale = client.post(review.get_absolute_url(), {"version": 1, "power_w": "41"})
    assert (stale.status_code, Review.objects.get().outcome.values["power_w"]) == (409, 40)
    assert b'value="41"' in stale.content


def test_a_memo_leads_with_what_changes_a_verdict(client):
    paste(client, PLAIN.replace("2.290", "0.229"))
    for action, read in (("pdf", pdf_text), ("docx", docx_text)):
        text = read(send(client, Review.objects.get(), action=action).content)
        assert text.index("Findings that change a verdict") < text.index("0.229 mW/cm²") < text.index("1.768 mW/cm²")
        assert "exceeds the uncontrolled limit of 1 mW/cm²; the printed one" in text
        assert "4P / A = 4 × 40 W / 4.524 m² = 3.537 mW/cm²" in text


def test_a_renewed_station_keeps_its_baseline_through_a_backup_and_past_its_review(client):
    paste(client)
    review = Review.objects.get()
    form = send(client, review, action="renew").context["form"]
    typed = {key: entry.typed for key, entry in form.entries.items() if entry.typed}
    assert (typed["applicant"], typed["diameter_m"]) == ("Prairie Uplink LLC", "2.4")
    client.post("/stations/new/", typed | {"power_w": "80", "renews": review.pk})
    backup = io.BytesIO()
    write_backup(backup)
    restore_backup(backup, replace=True)
    assert bytes(Review.objects.get(is_saved=True).document.content) == PLAIN.encode()
    client.post(f"/reviews/{review.pk}/delete/")
    assert not SourceDocument.objects.exists()
    station = Station.objects.get()
    assert station.baseline["printed"][SURFACE] == "1.768 mW/cm²"
    text = page_text(client.get(f"/stations/{station.pk}/compare/"))
    for change in (
        "Power per carrier 40 W 80 W",
        "surface 1.768 mW/cm² 7.074 mW/cm²",
        "surface, controlled Meets Exceeds",
    ):
        assert change in text


def test_typed_figures_can_be_saved_too(client):
    typed = {"diameter_m": "2.4", "frequency_mhz": "14250", "gain_dbi": "49.2", "power_w": "40"}
    assert "Power per carrier" in page_text(client.get("/review/?typed"))
    client.post("/review/", typed | {f"printed.{SURFACE}": "35.4 W/m2", "action": "save"})
    assert "Each agrees with ours" in Review.objects.get(is_saved=True).summary


def read_in(client, text):
    return client.post("/review/", {"pasted": text}).url


def test_one_click_says_what_an_unread_number_is(client):
    url = read_in(client, SOUND.replace("Far field power density\t0.981", "Level far out\t0.5") + "Door\t1.0 mW/cm2")
    response = client.get(url)
    far_out, door = response.context["form"].unread
    assert far_out.likely == [(FAR, "Far field")]
    client.post(url, {"version": 1, "answer": f"{FAR} {far_out.key}"})
    assert "5 figures checked, 1 not read. 1 differs from ours." in client.get(url).text
    client.post(url, {"version": 2, "answer": f"none {door.key}"})
    text = page_text(client.get(url))
    assert "5 figures checked. 1 differs" in text
    assert "1 other number, not used" in text


def test_inputs_that_no_figure_bears_out_are_asked_about(client):
    url = read_in(client, SOUND.replace("40 W", "55 W"))
    assert "Are these the inputs that the study used?" in client.get(url).text
    assert "Findings" not in client.get(url).text
    client.post(url, {"version": 1, "confirmed": "inputs"})
    assert "3 differ from ours" in client.get(url).text


def test_a_renewal_carries_the_applicant_from_a_title_and_asks_to_confirm_it(client):
    url = client.post(read_in(client, f"Prairie Uplink, LLC\n{SOUND}"), {"version": 1, "action": "renew"}).url
    text = client.get(url).text
    assert 'value="Prairie Uplink, LLC"' in text
    assert "Confirm these before you save" in text


def test_the_import_s_banner_counts_faults_in_cells_with_those_in_headings(client):
    rows = "name,diameter_m,frequency_mhz,gain_dbi,Pad\nA,2.4,14250,high,3\nB,-1,,49,3"
    text = client.post("/import/", {"pasted": rows}, follow=True).text
    # The column, two bad cells, a blank one, and the power that neither row has.
    assert "5 problems to settle" in text
    assert "No column gives “Power per carrier” yet, for 2 stations." in text


def test_more_bytes_than_the_page_offers_get_our_own_message(client, monkeypatch):
    monkeypatch.setattr("stations.views.review.MOST_BYTES_AT_ONCE", 10)
    files = [SimpleUploadedFile(name, b"123456") for name in "ab"]
    assert "Choose up to 50 files and 200 MB at a time" in client.post("/review/", {"files": files}).text
