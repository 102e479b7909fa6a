"""An exhibit says its method once, and has a column or a row for each antenna."""

import pytest

from reports.formats import has_short_form, render_study
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import outcomes_of
from tests.reports.reading import assert_says, both_formats, text_of
from tests.samples import COVERED_HUB, PREPARER, alternatives, stores
from tests.support import DAY, exhibit_of_file, pdf_pages, snapshot_of

SECOND_BAND = {"name": "Ka", "frequency_mhz": 29500, "gain_dbi": None, "efficiency": 0.6, "power_w": 20}


@pytest.mark.parametrize(("stations", "most_pages"), [(alternatives(), 8), (stores(), 12)], ids=["blanket", "stores"])
def test_the_two_everyday_jobs_are_short(stations, most_pages):
    pages = pdf_pages(render_study(exhibit_of_file(stations, PREPARER)))
    text = " ".join(pages)
    assert len(pages) <= most_pages
    assert_says(text, "each is judged alone", "comply with", *(station["name"] for station in stations))
    assert [text.count(once) for once in ("4P / A The highest", "Signs warn of", "I certify")] == [1, 1, 1]


@both_formats
def test_each_alternative_has_its_own_levels_and_none_is_added_up(extension):
    text = text_of(exhibit_of_file(alternatives()), extension)
    # 4P / A for 4 W and 8 W on 0.7543 m² and 1.131 m².
    assert_says(text, "Surface Exceeds: 2.121 Exceeds: 4.242 Exceeds: 1.415 Exceeds: 2.829", "Beam-compliant power")
    assert "Combined exposure" not in text


def test_stations_that_differ_only_in_place_are_analyzed_once():
    exhibit = exhibit_of_file(stores(12), with_appendix=True)
    text = text_of(exhibit)
    assert (len(exhibit.antennas.types), text.count("Wavelength λ"), "Type F (2)" in text) == (6, 6, True)
    assert "Wavelength λ" not in text_of(exhibit_of_file(stores(12)))


def test_one_failing_store_makes_the_whole_a_draft_and_is_named():
    stations = stores(12)
    stations[7] |= {"public_distance_m": 0.5, "centerline_height_m": 1.5, "power_w": 40}
    text = text_of(exhibit_of_file(stations))
    assert_says(text, "This exhibit is a draft", "Antenna 8 (Store 8): The uncontrolled limit is exceeded")
    assert "comply with" not in text


def test_a_lone_site_that_does_not_pass_is_not_left_out():
    stations = stores(2)
    stations[1] |= {"site_points": [{"name": "Door", "east_m": -1, "north_m": -2, "height_m": 3.5}], "power_w": 90}
    assert_says(text_of(exhibit_of_file(stations)), "This exhibit is a draft", "Combined exposure at Store 2")


def test_many_sites_with_no_plan_are_one_table():
    exhibit = exhibit_of_file([one | band for one in stores(6) for band in ({}, SECOND_BAND)])
    text = text_of(exhibit)
    # At Store 1, 4 × (2 W + 20 W) / 0.7543 m² is 11.67 mW/cm².
    assert_says(text, "Combined exposure at 6 sites", "Reflector surface: 1,167%", "distances in the table of sites")
    assert "Plan of" not in text


@both_formats
@pytest.mark.parametrize(
    ("stations", "with_appendix"),
    [(alternatives(), False), (stores(9), False), (stores(2), True)],
    ids=["blanket", "stores", "appendix"],
)
def test_the_review_reads_each_antenna_back(stations, with_appendix, extension):
    exhibit = exhibit_of_file(stations, with_appendix=with_appendix)
    outcomes = outcomes_of(read_document(render_study(exhibit, extension), "a"), DAY)
    for outcome, station in zip(outcomes, exhibit.stations, strict=True):
        # A beam that meets the limit has no stretch to keep clear, so that measure is not stated of it.
        assert outcome.values | {"measures": station.inputs["measures"]} == station.inputs
        assert ({item.finding for item in outcome.items}, len(outcome.items) > 12) == ({"Agrees"}, True)


def test_a_short_form_is_known_to_fit_before_it_is_offered():
    assert [has_short_form(exhibit_of_file(stations)) for stations in (stores(2), stores(17))] == [True, False]
    assert not has_short_form(snapshot_of(COVERED_HUB, mitigation_notes="A gate is locked.\n" * 150))


def test_the_firm_s_words_replace_only_the_plain_sentence():
    preparer = PREPARER | {"words_for_restricted_access": "Our fence is eight feet high."}
    for subject in (snapshot_of(COVERED_HUB, preparer), exhibit_of_file([COVERED_HUB] * 2, preparer)):
        text = text_of(subject)
        assert_says(text, "Fence or locked access. Our fence is eight feet high. It must enclose", "32.8 m")
        assert "A barrier keeps" not in text


def test_beams_that_are_over_the_limit_only_together_are_on_the_first_page_and_among_the_hazards():
    # The near fields are each about three quarters of the limit.
    first = COVERED_HUB | {"diameter_m": 3.8, "frequency_mhz": 6175, "gain_dbi": 46, "power_w": 32, "line_loss_db": 0}
    second = first | {"name": "Ku", "frequency_mhz": 14250, "gain_dbi": 53, "power_w": 38}
    pages = pdf_pages(render_study(exhibit_of_file([one | {"site": "Hub"} for one in (first, second)])))
    assert_says(pages[0], "Beam meets limit", "Added together, the beams of antenna 1 are over the limit out to")
    assert "Near field" in " ".join(pages).partition("What covers each hazard")[2]
