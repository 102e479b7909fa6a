"""Released names keep working, and our own code uses none of the old ones."""

import ast
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest

from stations.moved import GONE_PACKAGES, MODULES, NAMES

ROOT = Path(__file__).parent.parent
OLD_NAMES = {
    (module, entry.partition("=")[0]): (new_module, entry.rpartition("=")[2])
    for module, places in NAMES.items()
    for new_module, entries in places.items()
    for entry in entries.split()
}


def printed_by(code):
    """In a new interpreter, in which Django is not set up."""
    return subprocess.check_output([sys.executable, "-c", code], text=True, env={}, cwd=ROOT).strip()


def test_an_old_path_gives_the_very_module_at_the_new_one():
    assert [old for old, new in MODULES.items() if import_module(old) is not import_module(new)] == []


def test_an_old_name_gives_the_very_object_at_the_new_one():
    for (module, name), (new_module, new_name) in OLD_NAMES.items():
        assert getattr(import_module(module), name) is getattr(import_module(new_module), new_name)


def test_a_name_that_never_was_is_still_an_error():
    with pytest.raises(ImportError):
        from stations.snapshots import Nothing  # noqa: F401


def test_star_imports_take_old_names_and_need_no_django():
    code = "; ".join(f"from stations.{name} import *" for name in ("files.source", "findings", "calculation.rounding"))
    assert printed_by(f"{code}; print(Row.__name__, MOST_ROWS, PRESUMED, up_briefly(6.31), up(2))") == (
        "StationRow 20000 Presumed 6.31 2.000"
    )


def test_names_in_the_other_packages_work_when_those_are_imported_first():
    assert printed_by("from reports.batch import Entry; print(Entry.__name__)") == "ZipEntry"


def test_nothing_is_loaded_for_old_names_until_one_is_used():
    code = "import sys, stations.findings; print([name for name in sys.modules if name.startswith('stations.')])"
    assert printed_by(code) == "['stations.moved', 'stations.findings']"


def test_our_own_code_uses_no_old_path():
    """An old path would slip past the layers, which are checked by the new ones."""
    used = []
    for path in (path for folder in ("radhaz_site", "reports", "stations") for path in (ROOT / folder).rglob("*.py")):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                used += [(path.name, alias.name, "") for alias in node.names]
            elif isinstance(node, ast.ImportFrom):
                used += [(path.name, node.module, alias.name) for alias in node.names]
    gone = {*MODULES, *GONE_PACKAGES}
    assert [use for use in used if use[1:] in OLD_NAMES or gone & {use[1], ".".join(use[1:])}] == []
