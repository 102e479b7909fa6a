import json

import openpyxl

from radhaz_site.cli import main
from tests.samples import HUB
from tests.stations.old_studies.layouts import LAYOUTS, SURFACE, as_pdf, as_word
from tests.support import pdf_text

PLAIN = LAYOUTS["label, value, unit"].text


def test_a_document_gives_its_inputs_findings_and_sources(tmp_path, capsys):
    (study := tmp_path / "old.pdf").write_bytes(as_pdf(PLAIN))
    assert main(["review", str(study), "--json", "-o", str(tmp_path / "memo.pdf")]) == 0
    (result,) = json.loads(capsys.readouterr().out)
    assert (result["inputs"]["power_w"], result["review"][SURFACE]["cause"]) == (40, "half_density")
    assert (result["sources"][SURFACE]["page"], result["sources"][SURFACE]["line"]) == (1, 16)
    assert "2P/A was used" in pdf_text((tmp_path / "memo.pdf").read_bytes())


def test_a_folder_is_listed_worst_first_and_a_bad_file_stops_nothing(tmp_path, capsys, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a sound.txt").write_text(PLAIN.replace("1.768", "3.537"), encoding="utf-8")
    (tmp_path / "b torn.pdf").write_bytes(b"%PDF-1.7")
    (tmp_path / "=halved.docx").write_bytes(as_word(PLAIN))
    (tmp_path / "d.json").write_text(json.dumps(HUB | {"printed": {SURFACE: "3.35"}}))
    (tmp_path / "photo.heic").write_bytes(b"")
    assert main(["review", ".", "-o", "findings.xlsx"]) == 1
    assert "b torn.pdf: The PDF is damaged" in capsys.readouterr().err
    book = openpyxl.load_workbook("findings.xlsx")
    assert [(row[0].value, row[0].data_type, row[2].value) for row in book["Studies"].iter_rows(2)] == [
        ("d.json", "s", "Changes a verdict"),
        ("=halved.docx", "s", "Understates"),
        ("b torn.pdf", "s", "Not checked"),
        ("a sound.txt", "s", "Agrees"),
    ]
    assert book["Findings"].max_row == 3


def test_one_unreadable_figure_stops_no_other(tmp_path, capsys):
    (file := tmp_path / "hub.json").write_text(
        json.dumps(HUB | {"printed": {SURFACE: "<6.71", "derived.area_m2": "big"}})
    )
    assert main(["review", str(file), "--json"]) == 1
    (result,) = json.loads(capsys.readouterr().out)
    assert (result["review"][SURFACE]["status"], list(result["review_errors"])) == (
        "agrees",
        ["printed.derived.area_m2"],
    )
