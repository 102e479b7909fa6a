"""The steps of docs/first-study.md, in a browser."""

from tests.browser.actions import download, fill, press, shows
from tests.manual.samples import SAMPLES

MEASURES = (
    "Fence or locked access",
    "Warning signs",
    "Trained personnel",
    "Power off before maintenance",
    "Beam kept a diameter clear of buildings",
)


def follow(page, shoot=lambda name: None):
    """Returns the filed study and the exhibit. `shoot` is called where the manual has a picture."""
    page.get_by_text("Type a station").click()
    fill(
        page,
        {"name": "Denver hub", "diameter_m": "3.7 m", "gain_dbi": "52.9", "frequency_mhz": "Ku", "power_w": "150 W"},
    )
    shows(page, "Draft", "#results")
    shoot("form")
    fill(page, {"min_elevation_deg": "20", "centerline_height_m": "2.6", "public_distance_m": "5"})
    select_measures(page)
    shows(page, "the boundary at", "#results")
    fill(page, {"public_distance_m": "15"})
    shows(page, "Covered by measures", "#results")
    press(page, "Save and analyze")
    shows(page, "Before you file")
    shoot("station")
    press(page, "Applicant")
    fill(page, {"applicant": "Example Networks", "safety_contact": "Network operations, 555-0100"})
    press(page, "Save and analyze")
    press(page, "Mark as filed")
    fill(page, {"file_number": "SES-LIC-1"})
    press(page, "Mark as filed")
    study = download(page, "Download the filed PDF")

    press(page, "Import")
    page.set_input_files("#file", SAMPLES / "stores.csv")
    fill(page, {"all-applicant": "Example Networks", "application": "Example stores"})
    select_measures(page)
    press(page, "Preview again")
    page.get_by_role("button", name="Import").click()
    press(page, "Make the exhibit")
    shows(page, "Saved exhibit revision 1")
    shoot("application")
    return study, download(page, "Download PDF")


def select_measures(page):
    for label in MEASURES:
        page.get_by_label(label).check()
