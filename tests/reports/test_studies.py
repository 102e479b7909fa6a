import io
import json
import re
from concurrent.futures import ThreadPoolExecutor

import docx
import pypdfium2
import pytest
from hypothesis import assume, given, settings

from reports.formats import TooLongError, file_name, render_study
from reports.pdf.signs import render_signs
from stations.inputs.station import read_station
from stations.snapshots.station import Snapshot
from stations.vocabulary import INSTALLATIONS, MEASURES
from tests.reports.reading import assert_says, both_formats, text_of
from tests.samples import COVERED_HUB, FENCED, HUB, PANEL, PREPARER, YAGI
from tests.strategies import extremes
from tests.support import CONDITION, FILINGS, pdf_pages, pdf_text, png, snapshot_of

PARTICULARS = {
    "applicant": "AT&T <Łódź>",
    "site": "North Ridge",
    "address": "1 Ridge Road",
    "city": "Brewster",
    "county": "Okanogan",
    "state": "WA",
    "postal_code": "98812",
    "call_sign": "E260001",
    "file_number": "SES-LIC-1",
    "reference": "Job 12",
    "manufacturer": "Maker",
    "model": "M-37",
    "exhibit_label": "Exhibit B",
}


@both_formats
@pytest.mark.parametrize("short", [False, True])
def test_every_form_carries_the_analysis(extension, short):
    text = text_of(
        snapshot_of(COVERED_HUB | PARTICULARS, PREPARER, mitigation_notes="Gate <b>locked</b>."), extension, short=short
    )
    assert_says(
        text,
        *PARTICULARS.values(),
        *PREPARER.values(),
        CONDITION,
        "AT&T <Łódź> agrees to Condition 5208",
        "March 9, 2026",
        "Reflector surface 6.708 Exceeds Exceeds 3 (Caution)",
        "Near field 4.293 Exceeds Meets 2 (Notice)",
        "529.0 m (1,736 ft)",
        "200 W (23.01 dBW)",
        "Covered by restricted access",
        "keep-out distance of 32.8 m",
        "Gate <b>locked</b>.",
        "OET Bulletin 65 (Edition 97-01)",
        "FCC 96-326",
        "complies with 47 CFR 1.1310",
        "Signature",
    )
    assert "draft" not in text.lower()


@both_formats
def test_the_full_study_shows_its_working(extension):
    assert_says(
        text_of(snapshot_of(COVERED_HUB, ground_elevation_m=100), extension),
        "4 × 180.3 W / 10.75 m² = 67.08 W/m² = 6.708 mW/cm²",
        "12.64 dBW/m²",
        "32 − 25 log θ",
        "= 0.01492 mW/cm²",
        "averaged over 30 minutes",
        "averaged over 6 minutes",
        "f/1500",
        "195,000 (52.90)",
        "15° 11.2 m (37 ft)",
        "Height of antenna center 2.85 m (9.4 ft, assumed)",
        "Above sea level",
        "presumed to exceed",
        "go beyond the bulletin",
        "47 CFR 1.1307(b)(4)",
        "no entry until power is reduced",
    )


@both_formats
def test_a_draft_says_what_is_open_and_claims_nothing(extension):
    text = text_of(snapshot_of(measures=FENCED[:-1], preparer=PREPARER), extension)
    assert_says(
        text,
        "This study is a draft",
        "“Beam kept a diameter clear of buildings” is needed for the main beam",
        "Not to be signed",
    )
    assert "complies" not in text


def test_a_study_states_nothing_that_was_not_given():
    text = text_of(snapshot_of(PANEL, power_w=0.1)).replace(CONDITION, "")
    assert_says(text, "without further measures")
    assert re.findall(r"Fence or|radome encloses|installed|Call sign|Certification|None", text) == []


@both_formats
@pytest.mark.parametrize("short", [False, True])
@pytest.mark.parametrize(
    ("station", "foreign"),
    [(PANEL, "reflector|feed|dish"), (YAGI, "reflector|feed|dish|near.field|far.field|diameter\\b(?! clear)")],
)
def test_a_study_speaks_only_of_what_the_antenna_has(extension, short, station, foreign):
    text = text_of(snapshot_of(station, measures=list(MEASURES), public_distance_m=50), extension, short=short)
    assert re.findall(foreign, text, re.IGNORECASE) == []


def test_radome_duty_cycle_and_antenna_count_show_in_the_arithmetic():
    text = text_of(
        snapshot_of(PANEL, radome_loss_db=0.8, duty_cycle=0.5, duty_cycle_basis="Frame format", antenna_count=3)
    )
    assert_says(
        text,
        "50% duty cycle 20 (13.01)",
        "0.8 dB radome loss, × 3 antennas 49.91",
        "Frame format",
        "is taken at the full gain",
    )


@pytest.mark.parametrize("kind", INSTALLATIONS)
def test_the_kind_of_installation_fits_the_wording_and_selects_nothing(kind):
    assert_says(text_of(snapshot_of(installation=kind)), INSTALLATIONS[kind].description, "This study is a draft")


def test_the_condition_can_be_changed():
    text = text_of(snapshot_of(condition_number="90398", condition_text="Other words."))
    assert ("Condition 90398, which reads: Other words." in text, "5208" in text) == (True, False)


@pytest.mark.parametrize("case", FILINGS[:5], ids=lambda case: case["inputs"]["name"])
def test_pdf_structure(case):
    content = render_study(snapshot_of(case["inputs"] | PARTICULARS, PREPARER), logo_png=png())
    pages = pdf_pages(content)
    assert_says(pages[0], "Findings in brief", "Far field", "Beam-compliant flange power")
    for number, page in enumerate(pages, 1):
        assert_says(page, f"Page {number} of {len(pages)}", "Exhibit B · Radiation Hazard Study", "DRAFT")
    with pypdfium2.PdfDocument(content) as pdf:
        assert (pdf[0].get_size(), pdf.get_metadata_value("Author")) == ((612, 792), "Test Preparer")
        assert "Condition 5208" in " ".join(bookmark.get_title() for bookmark in pdf.get_toc())
    assert {name[7:20] for name in re.findall(rb"/BaseFont /(\S+)", content)} == {b"SourceSansPro"}


def test_the_same_analysis_gives_the_same_bytes_even_from_storage_and_threads():
    snapshot = snapshot_of(COVERED_HUB | PARTICULARS)
    stored = Snapshot.from_json(json.loads(json.dumps(snapshot.to_json(), sort_keys=True)))
    with ThreadPoolExecutor(4) as pool:
        assert len(set(pool.map(render_study, [snapshot, stored] * 2))) == 1


def test_word_has_real_headings_tables_and_pictures():
    file = docx.Document(io.BytesIO(render_study(snapshot_of(preparer=PREPARER), "docx", logo_png=png())))
    assert sum(paragraph.style.name == "Heading 2" for paragraph in file.paragraphs) == 8
    assert (len(file.inline_shapes), len(file.tables) > 10) == (4, True)
    assert "DRAFT" in file.sections[0].header.paragraphs[0].text


def test_a_missing_character_is_printed_as_its_code():
    assert "Site [U+6771]" in pdf_pages(render_study(snapshot_of(name="Site 東")))[0]


@both_formats
def test_the_longest_text_wraps(extension):
    longest = dict.fromkeys([*PARTICULARS, "name"], "W" * 200) | {
        "exhibit_label": "W" * 60,
        "duty_cycle_basis": "W" * 500,
    }
    snapshot = snapshot_of(HUB | longest, dict.fromkeys(PREPARER, "W" * 200), mitigation_notes="word " * 1999 + "end")
    assert "word end" in text_of(snapshot, extension)
    assert pdf_pages(render_signs(snapshot))


def test_text_that_swells_past_a_page_is_refused_in_words():
    assert "[U+6771]" in pdf_text(render_study(snapshot_of(name="東" * 200, applicant="東" * 60)))
    with pytest.raises(TooLongError, match="Latin letters"):
        render_study(snapshot_of(duty_cycle_basis="東" * 500))


def test_the_short_form_shrinks_to_two_pages_or_refuses():
    crowded = (
        HUB
        | PARTICULARS
        | {"measures": list(MEASURES), "public_distance_m": 5, "efficiency": 0.4, "min_elevation_deg": 3}
    )
    assert (
        len(
            pdf_pages(
                render_study(snapshot_of(crowded, PREPARER, mitigation_notes="word " * 400), short=True, logo_png=png())
            )
        )
        == 2
    )
    with pytest.raises(TooLongError, match="two pages"):
        render_study(snapshot_of(crowded, mitigation_notes="line\n" * 200), short=True)


@given(extremes())
@settings(max_examples=60)
def test_every_accepted_input_gives_finite_results_and_a_pdf(station):
    assume(not read_station(station).errors)
    snapshot = snapshot_of(station)
    json.dumps(snapshot.to_json(), allow_nan=False)
    assert render_study(snapshot).startswith(b"%PDF")


def test_file_names_are_safe():
    assert (
        file_name(snapshot_of(name='../a:"b"\\CON 3.7 m', site="N/1"), "pdf") == "radhaz-N-1-a-b-CON-3.7-m-r1-draft.pdf"
    )


def test_signs_carry_the_station_s_own_categories_distances_and_contact():
    pages = pdf_pages(render_signs(snapshot_of(safety_contact="Desk 555-0100")))
    assert [page.split()[0] for page in pages] == ["INFORMATION", "NOTICE", "CAUTION", "WARNING"]
    assert_says(pages[1], "keep 32.8 m (108 ft) away in front", "3.7 m (13 ft)", "Desk 555-0100", "Hub")
    assert pdf_pages(render_signs(snapshot_of(contact_hazard=True)))[-1].startswith("DANGER")
    assert [page.split()[0] for page in pdf_pages(render_signs(snapshot_of(PANEL, power_w=0.1)))] == ["INFORMATION"]


@both_formats
@pytest.mark.parametrize("short", [False, True])
def test_the_engineer_s_own_paragraphs_default_to_the_profile_s(extension, short):
    preparer = PREPARER | {"opening_text": "Usual opening.", "closing_text": "Usual closing."}
    text = text_of(snapshot_of(preparer=preparer, closing_text="Own closing."), extension, short=short)
    assert text.index("Usual opening.") < text.index("Near field") < text.index("Own closing.") < text.index(CONDITION)
    assert "Usual" not in text_of(snapshot_of(preparer=preparer, opening_text="None", closing_text="n/a"), extension)


def test_the_signature_never_stands_alone_on_a_page():
    for lines in range(0, 40, 3):
        last = pdf_pages(render_study(snapshot_of(COVERED_HUB, PREPARER, closing_text="line\n" * lines)))[-1]
        assert_says(last, "protective equipment for workers.", "I certify", "Signature")


@pytest.mark.parametrize("short", [False, True])
def test_word_s_columns_have_room_for_their_words_in_a_wide_font(short):
    file = docx.Document(io.BytesIO(render_study(snapshot_of(COVERED_HUB), "docx", short=short)))
    for cell in (cell for table in file.tables for row in table.rows for cell in row.cells):
        # DejaVu Sans, the usual stand-in, sets these in 5.4 points a letter or less.
        for word in {"Symbol", "INFORMATION", "Uncontrolled", "Elevation"} & set(cell.text.split()):
            assert cell.width.pt - 10.8 > 5.4 * len(word)
