"""A unit or a name that is in the one table is known to every reader."""

import pytest

from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.units import DOUBTFUL_SPELLINGS, spellings_of
from stations.old_studies.slots import slot_of
from stations.old_studies.units import UNIT, unit_of
from stations.sheets.headings import read_heading


@pytest.mark.parametrize("spelling", sorted(spellings_of("length").keys() - set(DOUBTFUL_SPELLINGS)))
def test_each_spelling_of_a_length_serves_typed_values_headings_and_studies(spelling):
    meters = {"m": 1, "c": 0.01, "k": 1000, "f": 0.3048, "i": 0.0254}[spelling[0]]
    meters = 0.001 if spelling.startswith(("mm", "milli")) else meters
    assert STATION_FIELDS["public_distance_m"].read(f"2 {spelling}").value == pytest.approx(2 * meters)
    assert read_heading(f"Main reflector size, {spelling}") == ("diameter_m", spelling)
    assert unit_of(UNIT.fullmatch(spelling)).value(2) == pytest.approx(2 * meters)


def test_a_name_from_a_sheet_s_heading_labels_a_study_s_number_too():
    assert read_heading("Coax (dB)")[0] == slot_of("Coax (dB)", "db") == "line_loss_db"
