import io
import random
import zipfile
from datetime import date
from functools import cache

import pytest
import xlwt

from stations.files.number_formats import as_formatted
from stations.files.source import EncodingError
from stations.inputs.numbers import BadValueError
from stations.inputs.station import read_station
from stations.sheets.headings import read_heading
from stations.sheets.reader import open_stations, read_stations
from stations.sheets.station_file import Decisions
from tests.stations.sheets.test_reading import CLEAN, HEADER, ROW, VALUES, read, workbook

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


@pytest.mark.parametrize(
    ("number", "number_format", "shown"),
    [
        (21391234, r"00000\-0000", "02139-1234"),
        (2139, "[<=99999]00000;00000-0000", "02139"),
        (3035551212, r"[<=9999999]###\-####;\(###\)\ ###\-####", "(303) 555-1212"),
        (90123, '"E"000000', "E090123"),
        (-117.55, '0.0"°E";0.0"°W"', "117.55 °W"),
        (-3.5, '0.0" dBW";[Red]\\(0.0" dBW"\\)', "-3.5 dBW"),
        (-3.5, '0.0" W";0.0" dBW"', "-3.5 dBW"),
        (393407.5, "00\\°00\\'00.0", "39°34'07.5"),
        (2.44, 'General" m"', "2.44 m"),
        (14250, "# ##0", 14250),
        (2.5, "# ?/?", 2.5),
        (14250, "0.00E+00", 14250),
        (-1.5, "#,##0.00_);[Red](#,##0.00)", -1.5),
    ],
)
def test_number_formats(number, number_format, shown):
    assert as_formatted(number, number_format) == shown


def rezipped(content, *changes):
    output = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(content)) as source, zipfile.ZipFile(output, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            for old, new in changes:
                text = text.replace(old, new)
            target.writestr(name, text)
    return output.getvalue()


def xls(*rows):
    book, output = xlwt.Workbook(), io.BytesIO()
    sheet, styles = book.add_sheet("Fleet"), cache(lambda code: xlwt.easyxf(num_format_str=code))
    for top, row in enumerate(rows):
        for left, cell in enumerate(row):
            value, number_format = cell if isinstance(cell, tuple) else (cell, "General")
            sheet.write(top, left, value, styles(number_format))
    book.save(output)
    return output.getvalue()


def ods(*rows, repeats=1):
    def cell(value):
        value, shown = value if isinstance(value, tuple) else (value, value)
        kind = "string" if isinstance(value, str) else "percentage" if "%" in str(shown) else "float"
        return f'<t:table-cell o:value-type="{kind}" o:value="{value}"><x:p>{shown}</x:p></t:table-cell>'

    rest = '<t:table-cell t:number-columns-repeated="16000"/></t:table-row>'
    body = "".join(
        f'<t:table-row t:number-rows-repeated="{repeats if top else 1}">{"".join(map(cell, row))}{rest}'
        for top, row in enumerate(rows)
    )
    names = " ".join(
        f'xmlns:{short}="urn:oasis:names:tc:opendocument:xmlns:{name}:1.0"'
        for short, name in zip("tox", ("table", "office", "text"), strict=True)
    )
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr("META-INF/manifest.xml", "")
        archive.writestr(
            "content.xml",
            f'<t:table {names} t:name="Fleet">{body}<t:table-row t:number-rows-repeated="1048000">{rest}</t:table>',
        )
    return output.getvalue()


USUAL, STRICT = "http://schemas.openxmlformats.org/", "http://purl.oclc.org/ooxml/"
FILES = {
    "xls": xls(HEADER.split(","), [ROW[0], (240, '0" cm"'), *ROW[2:5], (0.64, "0%"), 2]),
    "ods": ods(HEADER.split(","), [ROW[0], (240, "240 cm"), (14250, "14.250"), 100, (49.2, "49"), (0.64, "64 %"), 2]),
    "strict": rezipped(
        workbook(ROW),
        (f"{USUAL}spreadsheetml/2006/", f"{STRICT}spreadsheetml/"),
        (f"{USUAL}officeDocument/2006/", f"{STRICT}officeDocument/"),
    ),
    "empty styles": rezipped(
        workbook(ROW), ('<c r="B2"', '<c s="" r="B2"'), ('xfId="0"', 'xfId=""'), ("gray125", "odd")
    ),
    "unknown view": workbook(ROW, xml=("<sheetView ", '<sheetView odd="1" zoomScale="" ')),
    "escaped return": workbook([f"{ROW[0]}_x000D_\n", *ROW[1:]]),
}


@pytest.mark.parametrize("kind", FILES)
def test_other_kinds_of_workbook_read_alike(kind):
    assert read(FILES[kind]) == [VALUES]


def test_codes_dates_and_scaling_in_each_kind_of_workbook():
    header = [*HEADER.split(","), "ZIP", "Installed"]
    (old,) = read(xls(header, [*ROW, (21391234, r"00000\-0000"), (date(2019, 5, 1), "m/d/yy")]))
    (open_one,) = read(ods(header, [*ROW, (21391234, "02139-1234")]))
    assert (old["postal_code"], old["notes"], open_one["postal_code"]) == (
        "02139-1234",
        "Installed: 2019-05-01",
        "02139-1234",
    )
    assert "scales it" in read(ods(header, [*ROW[:3], (1500, "1.5 kW"), *ROW[4:]]))


def test_japanese_is_detected_and_other_code_pages_can_be_chosen():
    for name in ("東京", "札幌センター"):
        assert read(CLEAN.replace("Café", name).encode("cp932"))[0]["name"] == name
    assert read(CLEAN.replace("Café", "Joe’s “Référence”").encode("cp1252"))[0]["name"] == "Joe’s “Référence”"
    content = CLEAN.replace("Café", "北京站").encode("gb18030")
    with pytest.raises(EncodingError):
        read_stations(content)
    assert open_stations(content, Decisions(encoding="gb18030")).rows[0].raw["name"] == "北京站"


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
