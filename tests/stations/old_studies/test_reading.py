import random
import zipfile
from contextlib import suppress
from datetime import date
from io import BytesIO

import docx
import openpyxl
import pypdfium2
import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from reports.formats import render_study
from stations.files.source import FileError
from stations.files.text_lines import lines_of_text
from stations.inputs.station import read_station
from stations.old_callers import with_inputs
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import CHANGES_A_VERDICT, CONVENTION, DIFFERS, Outcome
from stations.old_studies.reading import read_lines
from stations.sheets.station_file import StationFile
from stations.snapshots.station import Snapshot, Stamp
from tests.stations.old_studies.layouts import (
    KU,
    LAYOUTS,
    NEAR,
    SIDE_BY_SIDE,
    SURFACE,
    as_pdf,
    as_text,
    as_word,
    checked,
)

DAY = date(2026, 3, 2)
PLAIN = LAYOUTS["label, value, unit"]
pytestmark = pytest.mark.usefixtures("in_this_process")


def assert_read(outcome, layout):
    for key, value in layout.inputs.items():
        assert outcome.values.get(key) == (value if isinstance(value, str) else pytest.approx(value, rel=1e-3))
    causes = {path: finding["cause"] for path, finding in (outcome.findings | outcome.withheld).items()}
    # With one figure, and that one wrong, nothing bears the inputs out.
    assert bool(outcome.withheld) is (layout is LAYOUTS["worked in steps"])
    assert (
        causes | dict.fromkeys(layout.causes.keys() - causes.keys(), "missing") == dict.fromkeys(causes) | layout.causes
    )


@pytest.mark.parametrize("setting", [as_text, as_pdf, as_word])
@pytest.mark.parametrize("name", LAYOUTS)
def test_each_house_style_is_read_and_its_planted_error_found(name, setting):
    (outcome,) = checked(setting(LAYOUTS[name].text))
    assert_read(outcome, LAYOUTS[name])
    assert outcome.study["sources"].keys() >= {"frequency_mhz", "power_w", *outcome.findings}


@pytest.mark.parametrize("setting", [as_text, as_pdf, as_word])
def test_antennas_side_by_side_are_told_apart(setting):
    hub, remote = checked(setting(SIDE_BY_SIDE))
    assert (hub.name, remote.name) == ("Old study, Hub", "Old study, Remote")
    assert [one.values["power_w"] for one in (hub, remote)] == [40, 8]
    assert [one.findings[SURFACE]["cause"] for one in (hub, remote)] == [None, "half_density"]


def test_a_page_on_its_side_is_read():
    assert_read(*checked(as_pdf(PLAIN.text, turned=True)), PLAIN)


def test_a_value_between_the_two_lines_of_its_label_and_a_unit_set_as_a_fraction():
    output = BytesIO()
    canvas = Canvas(output)
    for row, line in enumerate(PLAIN.text.replace("\t", " ").splitlines()[:9]):
        canvas.drawString(50, 780 - 16 * row, line)
    for x, y, words in (
        *((50, 607, "Power density at the"), (50, 593, "reflector surface"), (250, 600, "3.537 mW/cm2")),
        *((50, 550, "Near field density = 2.29"), (190, 558, "mW"), (190, 542, "cm2")),
    ):
        canvas.drawString(x, y, words)
    canvas.save()
    (outcome,) = checked(output.getvalue())
    assert outcome.study["printed"] == {SURFACE: "3.537 mW/cm²", NEAR: "2.29 mW/cm²"}


def test_a_calculator_workbook_is_read_by_its_labels():
    book, output = openpyxl.Workbook(), BytesIO()
    for line in PLAIN.text.replace(",", "").splitlines():
        book.active.append([None, *(float(cell) if cell[0].isdigit() else cell for cell in line.split("\t"))])
    book.save(output)
    (outcome,) = checked(output.getvalue())
    assert_read(outcome, PLAIN)
    assert outcome.study["sources"]["diameter_m"]["line"] == 4


def test_a_table_of_stations_stays_one():
    table = f"name,{','.join(KU)},printed.{SURFACE}\nHub,2.4,14250,49.2,40,1.77"
    assert isinstance(read_document(table.encode(), "a.csv"), StationFile)
    with pytest.raises(FileError, match="Column G"):
        read_document(table.replace("\n", ",power_x\n").encode() + b",3", "a.csv")


def test_a_figure_printed_twice_with_two_values_is_a_finding():
    (outcome,) = checked(PLAIN.text.replace("1.768", "3.537") + "\nSummary\nNear field power density\t0.229\tmW/cm²")
    worst = outcome.items[0]
    assert (worst.path, worst.row.printed, worst.severity) == (NEAR, "0.229 mW/cm²", CHANGES_A_VERDICT)
    assert worst.repeats == "The study also prints 2.290 mW/cm² (page 1, line 13) for this figure."
    assert worst.arithmetic.startswith("Snf = 4ηPb / A = 4 × 0.6476")


def test_a_level_that_was_not_understood_is_listed():
    (outcome,) = checked(PLAIN.text + "\nCatwalk\t0.33\tmW/cm²")
    assert outcome.cautions == ["0.33 mW/cm² (page 1, line 18) was not tied to a figure, and was not checked."]


def test_a_convention_is_called_one():
    (outcome,) = checked(LAYOUTS["panel"].text)
    assert outcome.severity == CONVENTION
    assert checked(LAYOUTS["formulas between"].text)[0].severity == DIFFERS


def test_what_nothing_settles_is_in_doubt_or_blank():
    inputs = "Hazard study\nAntenna diameter: 2.4 m\nFrequency: 14.25 GHz\nGain: 49.2 dBi\n"
    (outcome,) = checked(inputs + "Transmit power: 40 W\nTransmit power: 125 W")
    assert "no figure tells which it used" in outcome.study["doubts"]["power_w"]
    (outcome,) = checked(inputs + "Near field power density: 2.290 mW/cm²")
    assert "power_w" not in outcome.values
    assert outcome.summary == "It cannot be checked until these are given or corrected: power per carrier."


def test_a_wrong_digit_is_never_repaired():
    (outcome,) = checked(PLAIN.text.replace("flange\t40", "flange\t48"))
    assert outcome.values["power_w"] == 48
    assert "None of the printed levels" in outcome.study["doubts"]["power_w"]


def test_negative_watts_are_shown_and_refused():
    (outcome,) = checked(PLAIN.text.replace("flange\t40", "flange\t-40"))
    assert outcome.study["inputs"]["power_w"] == -40
    assert "power_w" in outcome.errors


def own_file(extension, **options):
    values = read_station(
        {"name": "Hub <1>", **KU, "power_w": 40.123456789, "feed_diameter_cm": 14.6, "measures": ["signs"]}
    ).values
    snapshot = Snapshot.take(values, Stamp(DAY))
    return values, with_inputs(render_study(snapshot, extension, **options), [snapshot])


@pytest.mark.parametrize("extension", ["pdf", "docx"])
@pytest.mark.parametrize("short", [False, True])
def test_files_with_a_hidden_copy_come_back_exactly_until_they_are_edited(extension, short):
    values, content = own_file(extension, short=short)
    (outcome,) = checked(content)
    assert (outcome.values, outcome.study["is_exact"]) == (values, True)
    assert {finding["status"] for finding in outcome.findings.values()} == {"agrees"}
    edited = BytesIO()
    (pypdfium2.PdfDocument(content) if extension == "pdf" else docx.Document(BytesIO(content))).save(edited)
    (outcome,) = checked(edited.getvalue())
    assert not outcome.study["is_exact"]
    assert {key: outcome.values[key] for key in KU} == pytest.approx(KU, rel=0.005)
    assert len(outcome.findings) > 5
    assert {finding["status"] for finding in outcome.findings.values()} == {"agrees"}


def test_a_change_that_keeps_the_mark_is_noticed():
    assert not read_document(own_file("pdf")[1] + b"\n% signed\n", "a.pdf")[0]["is_exact"]


def scan():
    output = BytesIO()
    Image.new("L", (200, 200), 200).save(output, "PDF")
    return output.getvalue()


def swollen_word_file():
    output = BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("word/document.xml", b" " * (101 * 2**20))
    return output.getvalue()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (scan, "scan"),
        (lambda: b"\x89PNG\r\n", "scan"),
        (lambda: as_pdf(PLAIN.text, encrypt="secret"), "password"),
        (lambda: b"\xd0\xcf\x11\xe0" + "EncryptedPackage".encode("utf-16-le"), "password"),
        (lambda: b"\xd0\xcf\x11\xe0" + "WordDocument".encode("utf-16-le"), "Save it as .docx"),
        (lambda: as_pdf(PLAIN.text)[:900], "damaged"),
        (lambda: as_word(PLAIN.text)[:-900], "damaged"),
        (lambda: as_word("Minutes\nThe 3 m ladder needs a 60 W lamp."), "does not read as a radiation hazard study"),
        (lambda: b"Dear counsel,\nThe lease ends on 3 May.", "does not read as a radiation hazard study"),
        (lambda: as_pdf("x" + "\n" * 50 * 201), "201 pages; the most is 200"),
        (swollen_word_file, "unpacks to over 100 MB"),
        (lambda: b" " * (20 * 2**20 + 1), "over 20 MB"),
        (lambda: b"", "empty"),
    ],
)
def test_a_bad_file_is_refused_by_its_cause(make, cause):
    with pytest.raises(FileError, match=cause):
        read_document(make(), "bad")


def test_no_mangled_study_crashes_the_reader():
    chance, read = random.Random(12), 0
    pieces = [
        "\t",
        "\n",
        "=",
        "0",
        "-",
        ".",
        ",",
        "<",
        "e99",
        "1e-99",
        " x 10^",
        " dBW",
        " m",
        "%",
        "°",
        " 9" * 9,
        "\0",
        "٣",
    ]
    for _ in range(400):
        text = chance.choice([SIDE_BY_SIDE, *(layout.text for layout in LAYOUTS.values())])
        for _ in range(chance.randint(1, 12)):
            at, other = chance.randrange(len(text)), chance.randrange(len(text))
            text = (
                text[:at] + chance.choice([*pieces, text[other : other + 60], ""]) + text[at + chance.randint(0, 3) :]
            )
        with suppress(FileError):
            read += all(Outcome.of(study, DAY).summary for study in read_lines(lines_of_text(text), "Mangled"))
    assert read > 300


def test_the_symbol_of_the_transition_level_is_no_state():
    (outcome,) = checked(f"{PLAIN.text}\nSt\tSnf Rnf / R")
    assert (outcome.values.get("state"), outcome.values["applicant"]) == (None, "Prairie Uplink LLC")
