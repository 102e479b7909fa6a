import random

import pytest

from stations.inputs.numbers import BadValueError
from stations.inputs.station import read_station
from stations.sheets.headings import read_heading
from stations.sheets.reader import open_stations, read_stations
from stations.sheets.station_file import Decisions
from tests.stations.sheets.test_reading import read

HEAD, CELLS = "Name,Diameter (m),Frequency (MHz),Gain (dBi)", "Hub,2.4,14250,49.2"


def one(headings, cells):
    (values,) = read(f"{HEAD},{headings}\n{CELLS},{cells}")
    return values


HEADINGS = {
    "power_w": ["HPA", "BUC (W)", "Max. SSPA Output Power, Watts", "TxPower_dBW", "Amplifier size"],
    "flange_power_w": ["Input Power to Antenna", "Transmit Power at Flange (W)", "Power into feed [dBW]"],
    "flange_total_power_w": ["E38. Total Input Power at antenna flange (Watts)"],
    "line_loss_db": ["IFL Loss (dB)", "W/G loss", "Loss, HPA to feed (dB)", "IFL (dB)"],
    "diameter_m": ["Aperture Diameter", "Ant. Dia. (ft)", "E32. Antenna Size (meters)", "Antenna (m)", "Ø (cm)"],
    "gain_dbi": ["Gain (Tx)", "Uplink gain @ 14.25 GHz, dBi", "Antenna Gain Transmit and/or Receive (dBi at GHz)"],
    "band": ["Tx Band", "E43/44. Frequency Bands (MHz)", "Band"],
    "eirp_dbw": ["E40. Total EIRP for al carriers (dBW)"],
    "ground_elevation_m": ["GROUND ELEVATION( AMSL)", "Elevation (ft)", "E14. Site Elevation (AMSL)"],
    "min_elevation_deg": ["Elevation (deg)", "Min. El. Angle"],
    "notes": ["Rx Gain (dBi)", "Gain @ 11.95 GHz", "Downlink Freq", "#", "G/T", "Max EIRP Density (dBW/4kHz)"],
}


@pytest.mark.parametrize(("key", "text"), [(key, text) for key, texts in HEADINGS.items() for text in texts])
def test_headings_are_understood_by_their_words(key, text):
    assert read_heading(text)[0] == key


def test_a_headings_unit_is_kept():
    assert [read_heading(text)[1] for text in ("Operating Tx Freq (GHz)", "BUC size, dBm", "HPA")] == [
        "GHz",
        "dBm",
        None,
    ]


@pytest.mark.parametrize(
    "text", ["Mast diameter (in)", "Power consumption (W)", "Cable length", "Mount height", "Qty", "Off-axis gain"]
)
def test_a_heading_with_a_word_that_changes_its_meaning_is_not_guessed(text):
    with pytest.raises(BadValueError, match=r"not understood\.$"):
        read_heading(text)


@pytest.mark.parametrize(
    ("headings", "cells", "power_w", "line_loss_db"),
    [
        ("Power at flange (W),Line loss (dB)", "100,3", 100, None),
        ("HPA (W),IFL loss,Input power to antenna (dBW)", "200,3,20", 200, 3),
        ("HPA (W),IFL loss,Input power to antenna (W)", "400,3,100", 100, None),
        ("Total power at flange (W),Carriers", "100,4", 25, None),
        ("Power (W),Power (dBW)", "100,20", 100, None),
        ("HPA,BUC (dBm)", ",50", 100, None),
        ("Power,Line loss", "100 W at flange,3", 100, None),
        ("Power,Units", "20,dBW", 100, None),
    ],
)
def test_the_power_is_counted_once(headings, cells, power_w, line_loss_db):
    values = one(headings, cells)
    assert (values["power_w"], values.get("line_loss_db")) == (pytest.approx(power_w), line_loss_db)


@pytest.mark.parametrize(
    ("headings", "cells"),
    [
        ("Lat/Long", '"39.5, -79.25"'),
        ("Coordinates", "39°30'00\"N 79°15'00\"W"),
        ("Long/Lat", '"-79.25, 39.5"'),
        ("GPS", "N 39 30 W 79 15"),
        ("Lat Deg,Min,Sec,N/S,Long Deg,Min,Sec,E/W", "39,30,0,N,79,15,0,W"),
        ("Latitude,,Longitude,", "39.5,N,79.25,West"),
        ("Lat (deg),Lat (min),Lon (deg),Lon (min),Lon Dir,Lat Dir", "39,30,79,15,W,N"),
    ],
)
def test_coordinates_in_one_cell_or_in_parts(headings, cells):
    values = one(f"Power (W),{headings}", f"1,{cells}")
    assert (values["latitude_deg"], values["longitude_deg"]) == (39.5, -79.25)


@pytest.mark.parametrize(
    ("headings", "cells", "words"),
    [
        ("Power (W),Lat,Long Deg,Long Min", "1,39.5,79,15", "Add E or W"),
        ("Power (W),State,Lat,Long", "1,WV,39.5,79.25", "puts a US address in Asia"),
        ("Power at flange (W),Carriers", "100,4", "for each or for all"),
        ("Power (W),Line loss,Notes", "100,3,power is at flange", "or that at the flange?"),
        ("Power (W),Lat,Long", "1,39.5,79.25-", "Cannot read"),
        ("Power (W),Pad", "1,3 dB", "“Pad”): This heading is not understood"),
        ("Power (W),Height (m)", "1,3", "could be the height"),
        ("Power (W),Measurs", "1,fence", "Did you mean measures?"),
        ("Power (W),Reflector kind", "1,flat panel", "not understood"),
    ],
)
def test_what_could_change_a_figure_needs_a_decision(headings, cells, words):
    assert words in read(f"{HEAD},{headings}\n{CELLS},{cells}")


def test_what_cannot_is_kept_in_the_notes_and_the_site_names_the_station():
    sheet = (
        "#,Site,Type,Dish (m),Band,BUC,Gain,Rx Gain,Mount,Installed,Notes\n"
        "1,North,VSAT,2.4,Ku,8 W,49.2,47.4,Pole,2019-05-01,New feed\n"
        "2,South,VSAT,2.4,Ku,8 W,49.2,,,,\n3,South,VSAT,2.4,C,8 W,42,,,,\n"
        ",Total,,7.2,,24 W,140.4\n\n* Gains are typical, not measured.\nPrepared by:,JD"
    )
    north, *south = read(sheet)
    assert north["notes"] == "#: 1\nType: VSAT\nRx Gain: 47.4\nInstalled: 2019-05-01\nNew feed"
    assert [values["name"] for values in (north, *south)] == ["North", "South 2.4 Ku", "South 2.4 C"]
    notes = " ".join(read_stations(sheet.encode()).notes)
    assert all(words in notes for words in ("Row 5 holds totals", "Row 7 is a note", "“Rx Gain”, “Installed”"))


def test_a_station_named_total_is_a_station_and_a_receiving_row_is_not():
    stations = read(f"{HEAD},Power (W),T/R Mode\n{CELLS},5,T\nDown,2.4,11950,47,,R\nTotal Refinery,1.2,14250,43,2,T")
    assert [values["name"] for values in stations] == ["Hub", "Total Refinery"]


def test_headings_in_two_rows():
    sheet = "Name,Size (m),Receive,,Transmit,,,Latitude,,,Longitude,,\n"
    sheet += ",,Freq (GHz),Gain,Freq (GHz),Gain,Power (W),Deg,Min,Dir,Deg,Min,Dir\n"
    (values,) = read(sheet + "Hub,2.4,11.95,47.4,14.25,49.2,8,39,30,N,79,15,W")
    assert [values[key] for key in ("frequency_mhz", "gain_dbi", "longitude_deg")] == [14250, 49.2, -79.25]


def test_parameters_down_the_rows_for_several_stations():
    sheet = (
        "Link data\nParameter,Units,Hub,Remote,Comments\nAntenna\nDiameter,cm,240,120,measured\nTx gain,dBi,49.2,43.2\n"
        "Transmitter\nFrequency,GHz,14.25,14.25\nHPA power,W,100,{}\nColor,,white,gray"
        "\nDownlink\nLine loss,dB,3,3\nGain,dBi,47,41"
    )
    hub, remote = read(sheet.format(8))
    assert (hub["name"], hub["diameter_m"], remote["name"], remote["power_w"]) == ("Hub", 2.4, "Remote", 8)
    assert (hub["gain_dbi"], "line_loss_db" in hub) == (49.2, False)
    assert "Column D, row 8 (HPA power (W)): " in read(sheet.format(-8))


def test_headings_that_are_all_strange_can_be_decided():
    columns = {
        "Wo": ("name", ""),
        "Spiegel": ("diameter_m", "cm"),
        "C": ("frequency_mhz", "GHz"),
        "Leistung": ("power_w", "W"),
    }
    decisions = Decisions(columns=columns, cells={2: {"power_w": "9"}}, skipped_rows={3}, for_all={"gain_dbi": "49"})
    file = open_stations(b"Wo,Spiegel,Senden,Leistung\nHub,240,14.25,8\nOld,1,1,1", decisions).decided()
    (row,) = file.rows
    values = read_station(row.raw, file.columns).values
    assert [values[key] for key in ("diameter_m", "frequency_mhz", "power_w", "gain_dbi")] == [2.4, 14250, 9, 49]


def test_no_mangled_sheet_crashes_the_reader():
    chance, analyzed = random.Random(13), 0
    headings = [
        *(text for texts in HEADINGS.values() for text in texts),
        "Min",
        "N/S",
        "Units",
        "Lat/Long",
        "Lat",
        "Long",
        "Name",
    ]
    headings += [
        "Site",
        "Carriers",
        "Antenna",
        "Subreflector (cm)",
        "Minor/Major (m)",
        "Freq low",
        "Freq high",
        "Mode",
        "",
    ]
    cells = [
        "",
        "2.4",
        "0",
        "-1",
        "Ku",
        "W",
        "dBW",
        "Total",
        "n/a",
        "1/2",
        "1e999",
        "Rx only",
        "4 x 3 m",
        "39 N",
        "14-15 GHz",
        "(",
        ".",
    ]
    for _ in range(200):
        count = chance.randint(0, 6)
        rows = [[*HEAD.split(","), "HPA (W)", *chance.choices(headings, k=count)]]
        rows += [[*CELLS.split(","), "8", *chance.choices(cells, k=count)] for _ in range(2)]
        rows[chance.randrange(3)][chance.randrange(5)] = chance.choice(cells)
        lines = zip(*rows, strict=True) if chance.random() < 0.3 else rows
        analyzed += isinstance(read("\n".join(map("\t".join, lines))), list)
    assert analyzed > 3


@pytest.mark.parametrize(("mount", "kind"), [("Non-pen roof", "rooftop"), ("Truck roof", None), ("Roof or pole", None)])
def test_a_mount_on_a_building_s_roof_makes_a_rooftop_station(mount, kind):
    values = one("BUC,Mount", f"Terrasat IBUC 16W,{mount}")
    assert (values["power_w"], values.get("installation"), mount in values["notes"]) == (16, kind, True)


def test_a_remark_is_quoted_whole():
    remark = "The hub is being upgraded before launch and gets a 40 W BUC"
    for head, cells in ((f"{HEAD},Power (W)", f"{CELLS},16"), ("Name,Diameter (m),Power (W)", "Hub,2.4,16")):
        notes = open_stations(f"{head}\n{cells}\n{remark}".encode(), Decisions(skipped_rows={3})).notes
        assert f"“{remark}”" in " ".join(notes)


@pytest.mark.parametrize(
    ("comment", "quote"),
    [
        ("2 BUCs combined", "2 BUCs"),
        ("Runs three DVB-S2 carriers", "three DVB-S2 carriers"),
        ("2x 40W SSPA", "2x 40W SSPA"),
        ("Gate code 12", ""),
        ("New BUC in 2025", ""),
    ],
)
def test_a_comment_that_counts_amplifiers_or_carriers_is_quoted(comment, quote):
    file = read_stations(f"{HEAD},Power (W),Comments\n{CELLS},40,{comment}".encode())
    said = [note.partition(", which")[0] for note in file.notes if "changes no figure" in note]
    assert said == ([f"Column F (“Comments”) speaks of “{quote}”"] if quote else [])
