import subprocess
import sys
from pathlib import Path

from django.core.management import call_command

from stations.calculation.inputs import DEFAULTS
from stations.inputs.catalog import FILE_FIELDS, STATION_FIELDS
from stations.models import Station
from stations.vocabulary import INSTALLATIONS

ROOT = Path(__file__).parent.parent


def test_analyzing_json_loads_no_heavy_library_and_no_other_reader():
    unneeded = {"django", "numpy", "reportlab", "openpyxl", "stations.sheets.table", "stations.old_studies"}
    code = "import sys; from radhaz_site.cli import main; main(['analyze', 'stations/example_files/stations.json'])"
    printed = subprocess.check_output([sys.executable, "-c", f"{code}; print({unneeded} & set(sys.modules))"], cwd=ROOT)
    assert printed.splitlines()[-1] == b"set()"


def test_every_input_has_a_field_a_column_and_a_line_in_the_manual():
    manual = (ROOT / "docs/station-file.md").read_text(encoding="utf-8")
    assert DEFAULTS.keys() <= STATION_FIELDS.keys() <= {column.name for column in Station._meta.fields}
    assert [key for key in FILE_FIELDS if f"`{key}`" not in manual] == []


def test_the_stylesheet_knows_every_kind_of_installation():
    stylesheet = (ROOT / "static/radhaz.css").read_text(encoding="utf-8")
    assert [kind for kind in INSTALLATIONS if f".usual-{kind}" not in stylesheet] == []


def test_no_migration_is_missing(db, capsys):
    call_command("makemigrations", "--check", "--dry-run")
    assert "No changes detected" in capsys.readouterr().out
