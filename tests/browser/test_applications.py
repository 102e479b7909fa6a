"""The two everyday jobs, from a sheet to one filed PDF and an amendment."""

import pytest

from tests.browser.actions import download, fill, press, shows
from tests.samples import alternatives, as_csv, stores
from tests.support import pdf_pages


@pytest.mark.parametrize(("stations", "most_pages"), [(alternatives(), 8), (stores(), 12)], ids=["blanket", "stores"])
def test_from_a_sheet_to_a_filed_exhibit_and_its_amendment(page, stations, most_pages):
    press(page, "Import")
    page.set_input_files("#file", {"name": "client.csv", "mimeType": "text/csv", "buffer": as_csv(stations).encode()})
    fill(page, {"application": "Acme network"})
    page.get_by_role("button", name="Import").click()
    press(page, "Edit particulars")
    fill(page, {"applicant": "Acme", "call_sign": "E260001"})
    press(page, "Save application")
    press(page, "Make the exhibit")
    pages = pdf_pages(download(page, "Download PDF"))
    assert (len(pages) <= most_pages, "comply with" in pages[0]) == (True, True)
    press(page, "Mark as filed")
    fill(page, {"file_number": "SES-LIC-20260001"})
    press(page, "Mark as filed")
    press(page, "Open the application as it is now")

    page.get_by_label(f"Select {stations[0]['name']}", exact=True).check()
    press(page, "Change selected")
    fill(page, {"power_w": "3"})
    press(page, "Preview")
    press(page, "Apply to 1 station")
    shows(page, "revision 1 is now 2")
    press(page, "Make a new exhibit")
    press(page, "Make this an amendment to it")
    amendment = " ".join(pdf_pages(download(page, "Download PDF")))
    assert "amends the one in SES-LIC-20260001" in amendment
    assert f"Power per carrier (antenna 1: {stations[0]['name']}) {stations[0]['power_w']} W 3 W" in amendment
