"""The manual's samples are current, and its links lead somewhere."""

import re

import pytest
from PIL import Image, ImageChops, ImageStat

from tests.manual.samples import COMMANDS, DOCS, PICTURES, SAMPLES, make_samples, pages_of
from tests.support import pdf_pages

PAGES = [DOCS.parent / "README.md", *sorted(DOCS.glob("*.md"))]


def looks_the_same(one, other):
    """Within what a palette, or another build of the renderer, changes."""
    return one.size == other.size and max(ImageStat.Stat(ImageChops.difference(one, other)).mean) < 1


def test_the_samples_are_what_the_command_makes_today(tmp_path):
    """If not, run `make manual`."""
    make_samples(tmp_path)
    for name in COMMANDS:
        assert pdf_pages((SAMPLES / name).read_bytes()) == pdf_pages((tmp_path / name).read_bytes())
        assert all(map(looks_the_same, pages_of(SAMPLES / name, 50), pages_of(tmp_path / name, 50)))
    with Image.open(PICTURES / "study.png") as framed:
        shown = framed.convert("RGB").crop((1, 1, framed.width - 1, framed.height - 1))
    assert looks_the_same(shown, pages_of(tmp_path / "study.pdf")[0])


def prose_of(page):
    return re.sub(r"(?s)```.*?```", "", page.read_text(encoding="utf-8"))


def anchors_of(page):
    headings = re.findall(r"(?m)^#+ (.*)", prose_of(page))
    return {re.sub(r"[^\w\- ]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_and_anchor_leads_somewhere(page):
    dead = []
    for link in re.findall(r"\]\((?!https://)([^)]+)\)", prose_of(page)):
        path, _, anchor = link.partition("#")
        target = page.parent / path if path else page
        if not target.is_file() or (anchor and anchor not in anchors_of(target)):
            dead.append(link)
    assert dead == []


def test_the_readme_lists_every_page_and_the_manual_shows_every_picture():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in prose_of(PAGES[0])] == []
    manual = " ".join(map(prose_of, PAGES))
    assert [picture.name for picture in PICTURES.iterdir() if f"pictures/{picture.name})" not in manual] == []
