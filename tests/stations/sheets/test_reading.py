import datetime
import io
import json
import zipfile

import openpyxl
import pytest

from stations.files.source import FileError
from stations.inputs.station import read_station
from stations.sheets.reader import read_stations

HEADER = "name,diameter_m,frequency_mhz,power_w,gain_dbi,efficiency,carriers"
CLEAN = f"{HEADER}\nCafé,2.4,14250,100,49.2,0.64,2\n"
VALUES = {
    "name": "Café",
    "antenna_type": "circular",
    "diameter_m": 2.4,
    "frequency_mhz": 14250,
    "power_w": 100,
    "gain_dbi": 49.2,
    "efficiency": 0.64,
    "carriers": 2,
}
ROW = [VALUES[key] for key in HEADER.split(",")]
SEMICOLONS = CLEAN.replace(",", ";").replace(".", ",")


def read(content, **options):
    """The stations' values, or else every message."""
    try:
        file = read_stations(content.encode() if isinstance(content, str) else content, **options)
    except FileError as error:
        return str(error)
    readings = [(row, read_station(row.raw, file.columns)) for row in file.rows]
    errors = [message for row, reading in readings for message in file.describe(row, reading.errors)]
    return "\n".join(errors) or [reading.values for _, reading in readings]


def workbook(*rows, arrange=lambda sheet: None, xml=("", "")):
    book, saved, patched = openpyxl.Workbook(), io.BytesIO(), io.BytesIO()
    for row in (HEADER.split(","), *rows):
        book.active.append(row)
    arrange(book.active)
    book.save(saved)
    with zipfile.ZipFile(saved) as source, zipfile.ZipFile(patched, "w") as target:
        for name in source.namelist():
            text = source.read(name).decode()
            target.writestr(name, text.replace(*xml) if "worksheets" in name else text)
    return patched.getvalue()


def formatted(cell, number_format):
    return lambda sheet: setattr(sheet[cell], "number_format", number_format)


SAME = {
    "clean": CLEAN,
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32", "cp1252")
    },
    "semicolons and decimal commas": SEMICOLONS,
    "three decimals after a comma": SEMICOLONS.replace("2,4;", "2,400;").replace("14250", "14.250"),
    "sep line": "sep=;\r\n" + SEMICOLONS,
    "tabs": CLEAN.replace(",", "\t"),
    "crlf": CLEAN.replace("\n", "\r\n"),
    "cr": CLEAN.replace("\n", "\r"),
    "titles": "Fleet, 2026; draft\n\nSite:,North\n" + CLEAN,
    "empty rows and columns": "".join(f",{line.replace(',', ',,')},\n,,\n\n" for line in CLEAN.splitlines()),
    "capitals": CLEAN.replace(HEADER, HEADER.upper()),
    "spaces": CLEAN.replace(",", "\u00a0, "),
    "words": "Station,Antenna Diameter (cm),Freq (GHz),HPA Power [dBW],Tx Gain,Efficiency %,No. of Carriers"
    "\nCafé,240,14.25,20,49.2,64,2",
    "bare units": "name,diameter_mm,Frequency GHz,Power in kW,Gain (dBi),eff,# carriers"
    "\nCafé,2400,14.25,0.1,49.2,64%,2",
    "a row of units": "Name,Diameter,Frequency,Power,Gain,Efficiency,Carriers"
    "\n,cm,(GHz),dBW,dBi,%,\nCafé,240,14.25,20,49.2,64,2",
    "a cell's own unit": CLEAN.replace("diameter_m", "Diameter (ft)").replace("2.4", "2.4 m"),
    "result columns": CLEAN.replace("carriers", "carriers,result.status").replace(",2\n", ",2,draft\n"),
    "json object": json.dumps(VALUES),
    "json in utf-16": json.dumps([VALUES], ensure_ascii=False).encode("utf-16"),
    "workbook": workbook(ROW),
    "percent cell": workbook(ROW, arrange=formatted("F2", "0.0%"), xml=(">efficiency<", ">Efficiency (%)<")),
    "unit in the cell's format": workbook([ROW[0], 240, *ROW[2:]], arrange=formatted("B2", '0" cm"')),
    "unit as a currency format": workbook([*ROW[:3], 20, *ROW[4:]], arrange=formatted("D2", "0.0 [$dBW]")),
    "accounting format": workbook(ROW, arrange=formatted("C2", '_(* #,##0.00_);_(* \\(#,##0.00\\);_(* "-"??_);_(@_)')),
    "header repeated": CLEAN + HEADER,
    "formula": workbook(ROW, xml=("<v>100</v>", "<f>50*2</f><v>100</v>")),
    "later sheet": workbook(ROW, arrange=lambda sheet: sheet.parent.create_sheet("Cover", 0).append(["Fleet"])),
    "understated sheet size": workbook(ROW, xml=('ref="A1:G2"', 'ref="A1:B1"')),
}
REFUSED = {
    "Column G (“Carriers on air”): This heading is not understood": CLEAN.replace("carriers", "Carriers on air"),
    "could be the height": CLEAN.replace("carriers", "Antenna Height (m)"),
    "is a power density": CLEAN.replace("power_w", "Power (dBW/4kHz)"),
    "names two units": CLEAN.replace("diameter_m", "diameter_m (ft)"),
    "“power_w” has “100”, and “Power (dBW)” has “2”": CLEAN.replace("carriers", "Power (dBW)"),
    "Row 2, column D (Power): Neither the value nor its column heading has a unit": CLEAN.replace("power_w", "Power"),
    "could be 0.64% or 64%": CLEAN.replace("efficiency", "Duty (%)"),
    "could be 1200 or 1.2": "name;diameter_m;frequency_mhz;power_w;gain_dbi\nA;3;14250;1,200;50",
    "Column H: It has values but no heading": CLEAN.replace("14250", "14,250"),
    "Row 3 has more cells than the header": CLEAN + "B,2.4,14250,1,200,49.2,0.64,\n",
    "Row 2 has more cells than the header": "name,diameter_m,power_w,reference\nA,9,2,250,",
    "takes in the next row": (CLEAN + 'B,",14250,750,55,0.6,1\nC,",14250,2,43,0.6,1\n').replace(",", "\t"),
    "Row 3 is another header": CLEAN + "Name,Diameter (ft),Freq (GHz),Power (dBW)\nB,8,14.25,20",
    "is not measured AMSL": CLEAN.replace("carriers", "Centerline (m AMSL)"),
    "is not measured AGL": CLEAN.replace("carriers", "Site elevation (m AGL)"),
    "“planned” are not understood": CLEAN.replace("carriers", "Measures (planned)"),
    "Its number format scales it": workbook(ROW, arrange=formatted("D2", '0.0,"kW"')),
    "switches units": workbook(ROW, arrange=formatted("D2", '[>=1000]0" kW";0" W"')),
    "never closed": CLEAN + '"B,2.4\nC,3',
    "No header row": "Café,2.4,14250,100",
    "holds no stations": HEADER,
    "is empty": " \n",
    "encoding is damaged or unknown at line 2": CLEAN.replace("Café", "Москва").encode("cp1251"),
    "encoding is damaged or unknown at line 3": CLEAN.encode() + b"B\xff",
    "malformed at line 1": '[{"name": "A",}]',
    "Station 1, power_w: This key is given twice": json.dumps(VALUES)[:-1] + ', "power_w": 5}',
    "not an object": "[1]",
    "damaged, and cannot be opened": b"\xd0\xcf\x11\xe0....",
    "damaged": workbook(ROW)[:900],
    "Row 2, column G (carriers): The cell is a formula with no saved value": workbook([*ROW[:-1], "=1+1"]),
    "spreadsheet error": workbook([*ROW[:-1], "#REF!"]),
    "as a date": workbook([ROW[0], datetime.date(2026, 4, 2), *ROW[2:]]),
    "Several sheets": workbook(ROW, arrange=lambda sheet: sheet.parent.copy_worksheet(sheet)),
}


@pytest.mark.parametrize("form", SAME)
def test_files_as_people_save_them_read_like_a_clean_one(form):
    assert read(SAME[form]) == [VALUES]


@pytest.mark.parametrize("message", REFUSED)
def test_what_is_ambiguous_or_broken_is_named(message):
    assert message in read(REFUSED[message])


def test_a_column_is_left_out_only_when_asked_and_then_aloud():
    content = CLEAN.replace("carriers", "Color").encode()
    assert "Column G (“Color”) was ignored, as asked." in read_stations(content, ignore=["color"]).notes


def test_a_sheet_can_be_chosen():
    assert read(REFUSED["Several sheets"], sheet="Sheet Copy") == [VALUES]


def test_a_cell_merged_down_holds_for_each_row():
    content = workbook(ROW, ["B", *ROW[1:]], arrange=lambda sheet: sheet.merge_cells("G2:G3"))
    assert [values["carriers"] for values in read(content)] == [2, 2]


def test_an_inch_mark_in_a_number_format_counts():
    assert read(workbook([ROW[0], 96, *ROW[2:]], arrange=formatted("B2", '0\\"')))[0]["diameter_m"] == 2.4384


def test_short_rows_are_noted():
    assert "shorter than the header" in read_stations(CLEAN.replace(",2\n", "").encode()).notes[0]
