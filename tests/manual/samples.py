"""The manual's sample PDFs, and the page of one that the README shows."""

from pathlib import Path

import pypdfium2

from radhaz_site.cli import main

DOCS = Path(__file__).parents[2] / "docs"
SAMPLES, PICTURES = DOCS / "samples", DOCS / "pictures"
MEASURES = "restricted_access; warning_signs; trained_personnel; power_off_for_maintenance; beam_clear_of_buildings"
COMMANDS = {
    "study.pdf": [SAMPLES / "study.json"],
    "application.pdf": [SAMPLES / "stores.csv", "--set", "applicant=Example Networks", "--set", f"measures={MEASURES}"],
}


def make_samples(folder):
    for name, words in COMMANDS.items():
        assert main(["study", *map(str, words), "--date", "2026-12-01", "-o", str(folder / name)]) == 0


def pages_of(path, dots_per_inch=96):
    with pypdfium2.PdfDocument(path) as pdf:
        return [page.render(scale=dots_per_inch / 72).to_pil().convert("RGB") for page in pdf]
