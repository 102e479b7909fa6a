"""A heading that names an input is read or asked about, and columns that disagree fault only their row."""

import pytest

from stations.files.source import FileError
from stations.inputs.station import read_station
from stations.sheets.reader import read_stations

START, HUB = "Name,Diameter (m),Frequency (MHz),Gain (dBi),Power (W)", "Hub,2.4,14250,49.2,10"


def readings(*lines):
    file = read_stations("\n".join(lines).encode())
    return [read_station(row.raw, file.columns) for row in file.rows]


def values(headings, cells):
    (reading,) = readings(f"{START},{headings}", f"{HUB},{cells}")
    assert reading.errors == {}
    return reading.values


@pytest.mark.parametrize(
    ("heading", "key"),
    [("Carriers (note 1)", "carriers"), ("IFL loss (dB) see Note 2", "line_loss_db"), ("Backoff† (dB)", "backoff_db")],
)
def test_a_footnote_s_mark_changes_nothing(heading, key):
    assert values(heading, "4")[key] == 4


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Carriers per pol", "4"),
        ("Carriers (each polarization)", "4"),
        ("Power per pol (W)", "20"),
        ("Line loss (as of this year)", "1"),
        ("Gain (bandwidth 500 MHz)", "49"),
        ("Active carriers", "4 in summer"),
    ],
)
def test_an_open_meaning_is_asked_about(heading, cell):
    with pytest.raises(FileError, match="Column F"):
        values(heading, cell)


@pytest.mark.parametrize(
    ("heading", "cell"),
    [
        ("Carrier bandwidth (MHz)", "36"),
        ("Rx gain (dBi)", "47"),
        ("Power notes", "spare on site"),
        ("Polarization", "H"),
    ],
)
def test_another_thing_goes_to_the_notes(heading, cell):
    assert values(heading, cell)["notes"] == f"{heading}: {cell}"


def test_a_count_in_words_is_not_dropped():
    assert "carriers" in readings(f"{START},Carriers", f"{HUB},two")[0].errors


@pytest.mark.parametrize("ends", ["lower_mhz,upper_mhz", "Lowest Frequency (MHz),Highest Frequency (MHz)"])
def test_a_register_s_power_and_the_two_ends_of_its_band(ends):
    (reading,) = readings(f"name,diameter_m,gain_dbi,max_input_power_w,{ends}", "Hub,2.4,49.2,20,14000,14500")
    assert (reading.values["power_w"], reading.values["frequency_mhz"]) == (20, 14250)


def test_a_size_with_axes_that_repeat_it_refine_it_hold_zeros_or_contradict_it():
    axes = ("2.4,2.4", "0,0", "2.35,2.35", "2.3,2.6", "1.2,1.2")
    *sound, contradicted = readings(f"{START},Minor (m),Major (m)", *(f"{HUB},{pair}" for pair in axes))
    sizes = [{key: one.values[key] for key in one.values if key.endswith("_m")} for one in sound]
    assert sizes == [*2 * [{"diameter_m": 2.4}], {"diameter_m": 2.35}, {"minor_axis_m": 2.3, "major_axis_m": 2.6}]
    assert [one.errors for one in sound] == 4 * [{}]
    assert "The size is 2.4 m, but Major (m) is 1.2 m" in contradicted.errors["diameter_m"][0]


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Lat DMS,Lon DMS,Lat Decimal,Lon Decimal", "40 30 36 N,100 15 00 W,{},-100.25"),
        ("Latitude,Longitude,Coordinates", "40.51 N,100.25 W,{} N / 100.25 W"),
        ("Lat Decimal,Lon Decimal,Lat Deg,Lat Min,Lat Sec,Lat Dir", "{},-100.25,40,30,36,N"),
    ],
)
def test_coordinates_given_twice(headings, cells):
    same, other = readings(f"{START},{headings}", *(f"{HUB},{cells.format(text)}" for text in ("40.51", "40.61")))
    assert (same.errors, same.values["latitude_deg"]) == ({}, 40.51)
    assert "They disagree" in other.errors["latitude_deg"][0]


def test_two_columns_that_disagree_fault_that_row_by_name():
    same, other = readings(f"{START},Diameter (ft)", f"{HUB},7.9", f"{HUB},12")
    assert same.errors == {}
    assert "“Diameter (m)” has “2.4”, and “Diameter (ft)” has “12”" in other.errors["diameter_m"][0]


def test_numbered_notes_under_the_table():
    notes = ["1. Gains are at midband.", "2,Power is rated at 25 °C", "Notes:", "See the data sheet", "Rev B"]
    file = read_stations("\n".join([START, HUB, *notes]).encode())
    assert len(file.rows) == 1
    assert sum("is a note" in note for note in file.notes) == 5


def test_a_client_s_satellite_mount_and_amplifier():
    headings = START.replace("Power (W)", "BUC,Lat,Lon,Satellite,Mount")
    rows = (
        f"Store,1.2,14250,43.2,Model 5217 (4W),39.7,-104.9,SAT-2 87W,{mount}"
        for mount in ("Pole", "Wall", "NPRM", "Canopy")
    )
    found = [one.values for one in readings(headings, *rows)]
    assert [one.get("installation") for one in found] == ["fixed", "fixed", "rooftop", None]
    assert {(one["power_w"], one["satellite_longitude_deg"]) for one in found} == {(4, -87)}
    assert found[3]["notes"] == "Mount: Canopy"


def test_a_count_of_antennas_is_not_the_site_s_name():
    with pytest.raises(FileError, match="Column F"):
        values("Antennas at site", "3")


def test_an_amplifier_s_rating_beside_another_power_is_not_dropped():
    assert "They disagree" in readings(f"{START},Amplifier", f"{HUB},Acme 400W TWTA")[0].errors["power_w"][0]
