"""The study, label and signs of a terminal that may be installed anywhere."""

import re

import pypdfium2
import pytest

from reports.formats import render_study
from reports.pdf.signs import render_signs
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import outcomes_of
from tests.reports.reading import assert_says, both_formats, text_of
from tests.samples import AIRCRAFT, COVERED_HUB, SHIP, SWEEPING_HUB, YAGI
from tests.support import DAY, exhibit_of_file, exhibit_on, pdf_pages, snapshot_of

BY_EIRP = AIRCRAFT | {"power_w": None, "gain_dbi": None, "eirp_dbw": 49.8}
FLEET = [SHIP, SHIP | {"name": "Strong", "power_w": 25}, SHIP | {"name": "Low", "min_elevation_deg": -10}]


@both_formats
@pytest.mark.parametrize("short", [False, True])
def test_a_ship_s_study_gives_conditions_in_numbers(extension, short):
    text = text_of(snapshot_of(SHIP), extension, short=short)
    # The main lobe is 100 × 0.02104 / 1.03 = 2.04°, and 42.9 m × sin 2.04° is 1.53 m.
    assert_says(
        text,
        "center at least 4.0 m (13 ft 2 in) above the deck",
        "no lower than −25°",
        "clear of people out to 42.9 m",
        "at least 1.6 m (6 ft) from anywhere",
        "within 1.1 m (4 ft) of the center of the radome",
        "No particular vessel was examined, and no credit is taken for muting",
        "Installed on the stated conditions",
        "47 CFR 25.228(d)",
    )
    assert re.findall("(?i)fence |risen", text) == []


def test_a_draft_s_conditions_and_label_claim_nothing():
    draft = snapshot_of(SHIP, centerline_height_m=1.5)
    assert_says(text_of(draft), "These do not suffice", "FROM A DRAFT STUDY")
    assert "complies" not in text_of(draft)


@pytest.mark.parametrize(
    "station", [SHIP, BY_EIRP, YAGI | {"installation": "vehicle"}, COVERED_HUB | {"installation": "blanket"}]
)
def test_the_label_is_vector_in_two_sizes_and_comes_with_the_signs(station):
    content = render_signs(snapshot_of(station, safety_contact="Fleet desk, 555-0100"))
    with pypdfium2.PdfDocument(content) as pdf:
        assert [page.get_size() for page in pdf][:3] == [(360, 252), (720, 504), (612, 792)]
        assert list(pdf[0].get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE])) == []
    assert_says(pdf_pages(content)[0], "gray region", "Qualified installers only", "Contact: Fleet desk, 555-0100")


def test_a_fixed_dish_and_a_terminal_within_the_limits_have_no_label():
    for station in (COVERED_HUB, AIRCRAFT | {"power_w": 0.1}):
        assert "gray region" not in " ".join(pdf_pages(render_signs(snapshot_of(station))))


def test_the_label_of_two_bands_gives_the_distance_of_their_sum():
    # Twice the power reaches the limit √2 times as far: 60.7 m.
    bands = [SHIP, SHIP | {"name": "Other", "frequency_mhz": 14000}]
    assert "beam within 60.7 m" in pdf_pages(render_signs(exhibit_on(bands)))[0]


def test_an_application_of_terminals_has_a_column_of_conditions_for_each():
    text = text_of(exhibit_of_file(FLEET))
    assert_says(text, "−25° −10° −25°", "Beam kept clear out to 42.9 m (141 ft) 42.9 m (141 ft) 53.7 m")


@both_formats
def test_the_review_reads_terminals_back(extension):
    for subject, stations in ((one := snapshot_of(BY_EIRP), [one]), (many := exhibit_of_file(FLEET), many.stations)):
        outcomes = outcomes_of(read_document(render_study(subject, extension), "a"), DAY)
        assert [outcome.values for outcome in outcomes] == [station.inputs for station in stations]
        assert {item.finding for outcome in outcomes for item in outcome.items} == {"Agrees"}


def test_a_site_s_signs_give_the_distance_to_which_the_ground_is_over_the_limit():
    # At the controlled limit, the Yagi's 10.59 m is 4.74 m. The shading errs outward by a few percent.
    mast = YAGI | {"centerline_height_m": 2, "measures": SWEEPING_HUB["measures"]}
    caution = next(page for page in pdf_pages(render_signs(exhibit_on([mast]))) if page.startswith("CAUTION"))
    assert 4.74 <= float(re.search(r"Workers: keep ([\d.]+) m", caution)[1]) <= 5


def test_a_label_s_caption_says_that_its_signal_word_counts_on_the_radome():
    enclosed = SHIP | {"measures": [*SHIP["measures"], "radome_enclosure"]}
    for subject in (snapshot_of(enclosed), exhibit_of_file([enclosed, enclosed | {"name": "Strong", "power_w": 25}])):
        assert_says(text_of(subject), "reached with the radome in place")
    assert "radome in place" not in text_of(snapshot_of(BY_EIRP))
