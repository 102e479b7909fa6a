"""The manual's Python page runs as it is printed."""

import sys

from tests.installed import run_python_page


def test_the_python_page_prints_what_it_says_and_writes_an_exhibit(tmp_path):
    # At the surface, 4 × 200 W / (π × (3.6576 m)² / 4) = 76.14 W/m².
    printed, promised = run_python_page(sys.executable, tmp_path)
    assert printed == promised
    assert (tmp_path / "exhibit.pdf").read_bytes().startswith(b"%PDF")
