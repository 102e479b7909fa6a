"""Each form of study that we write is read back from what its pages show."""

from io import BytesIO

import docx
import pytest

from reports.formats import render_study
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import outcomes_of
from tests.samples import ARC_DISH, FENCED, HUB, PANEL, PREPARER, ROOF_VSAT, SWEEPING_HUB, YAGI, box, fence
from tests.support import DAY, exhibit_on, snapshot_of

every_form = pytest.mark.parametrize(
    ("extension", "short"), [("pdf", False), ("pdf", True), ("docx", False), ("docx", True)]
)
FILED = SWEEPING_HUB | {
    "name": "Hub | <1> $5_a – a name so long that the line under the title has to wrap before it can come to an end",
    "applicant": "Acme Satellite Communications of the Northern Plains, LLC",
    "city": "State",
    "call_sign": "E123456",
    "exhibit_label": "Exhibit B",
    "manufacturer": "Dish Works",
    "model": "DW 370 (Ku)",
    "installation": "fixed",
    "frequency_mhz": "14.0-14.5 GHz",
    "power_w": 40.12345,
    "carriers": 3,
    "duty_cycle": 0.75,
    "duty_cycle_basis": "Carriers share a frame in which each has three slots of four (assumed)",
    "feed_type": "subreflector",
    "feed_diameter_cm": 47.8,
    "ground_rise_m": -0.5,
    "ground_elevation_m": 1234,
    "public_distance_m": 30,
    "contact_hazard": True,
    "mitigation_notes": "The gate is locked.\nKeys are logged.",
    "opening_text": "This study supports a new license.",
    "closing_text": "Questions go to counsel.\nThe applicant keeps a copy.",
    "condition_number": "90398",
    "condition_text": "The licensee keeps people out.",
}


def read_back(subject, extension, short):
    outcomes = outcomes_of(read_document(render_study(subject, extension, short=short), "a"), DAY)
    for outcome in outcomes:
        assert outcome.errors == {}
        assert {item.finding for item in outcome.items} == {"Agrees"}
        assert outcome.study["unread"] == []
    return outcomes


@every_form
@pytest.mark.parametrize(
    "station",
    [
        FILED,
        ARC_DISH,
        ROOF_VSAT | {"east_m": -4, "north_m": 0},
        YAGI | {"ground_reflection": False, "public_distance_m": 20},
        PANEL | {"power_w": None, "gain_dbi": None, "eirp_dbw": 45, "installation": "vessel", "measures": FENCED},
    ],
    ids=["filed", "arc", "roof", "yagi", "panel"],
)
def test_a_study_comes_back_with_every_input_that_it_prints(station, extension, short):
    snapshot = snapshot_of(station, PREPARER)
    (outcome,) = read_back(snapshot, extension, short)
    assert outcome.values == snapshot.inputs
    assert len(outcome.items) >= 4


def test_listed_elevations_come_back_from_their_table():
    (outcome,) = read_back(snapshot_of(HUB, elevation_angles_deg=[12.5, 35]), "pdf", False)
    assert outcome.values["elevation_angles_deg"] == [12.5, 35]


@every_form
def test_an_exhibit_comes_back_as_its_stations(extension, short):
    bursty = YAGI | {"east_m": -9, "duty_cycle": 0.1, "duty_cycle_basis": "One slot in ten", "measures": FENCED[:4]}
    stations = [SWEEPING_HUB | {"east_m": 0}, SWEEPING_HUB | {"name": "Twin", "east_m": 8}, bursty]
    exhibit = exhibit_on(stations, [fence(box(-40, -40, 40, 40))])
    outcomes = read_back(exhibit, extension, short)
    for outcome, station in zip(outcomes, exhibit.stations, strict=True):
        # A short form gives no positions or pointing, and no names for copies.
        unprinted = {"name", "east_m", "azimuth_deg", "azimuth_end_deg"} if short else set()
        printed = {key: value for key, value in station.inputs.items() if key not in unprinted}
        assert {key: outcome.values.get(key) for key in printed} == printed


def test_an_edit_to_the_word_copy_is_what_is_read():
    copy, edited = docx.Document(BytesIO(render_study(snapshot_of(HUB), "docx"))), BytesIO()
    cell = next(
        cell for table in copy.tables for row in table.rows for cell in row.cells if cell.text.startswith("200")
    )
    cell.text = "400 W"
    copy.save(edited)
    (outcome,) = outcomes_of(read_document(edited.getvalue(), "a"), DAY)
    assert outcome.values["power_w"] == 400
    assert outcome.findings["zones.near_field.density_mw_cm2"]["status"] == "understates"


def test_a_level_typed_into_the_word_copy_s_text_is_listed():
    copy, edited = docx.Document(BytesIO(render_study(snapshot_of(HUB), "docx"))), BytesIO()
    copy.add_paragraph("At the gate the level is only 1.0 mW/cm².")
    copy.save(edited)
    (outcome,) = outcomes_of(read_document(edited.getvalue(), "a"), DAY)
    assert [one["printed"] for one in outcome.study["unread"]] == ["1.0 mW/cm²"]
