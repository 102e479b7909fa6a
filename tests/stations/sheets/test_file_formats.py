"""Number formats, each kind of workbook, and code pages."""

from datetime import date

import pytest

from stations.files.number_formats import as_formatted
from stations.files.source import EncodingError
from stations.sheets.reader import open_stations, read_stations
from stations.sheets.station_file import Decisions
from tests.stations.sheets.test_reading import CLEAN, HEADER, ROW, VALUES, read, workbook
from tests.workbooks import ods, rezipped, xls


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
