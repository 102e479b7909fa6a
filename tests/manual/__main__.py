"""Remakes the manual's samples and pictures: `make manual`."""

import json
import os
import tempfile
from io import BytesIO
from pathlib import Path

import django
from PIL import Image, ImageOps
from playwright.sync_api import sync_playwright
from reportlab.graphics import renderPDF

from tests.browser.actions import press
from tests.browser.conftest import QUIET, chromium_path
from tests.manual.first_study import follow
from tests.manual.samples import PICTURES, SAMPLES, make_samples, pages_of
from tests.servers import Installation


def keep(name, picture):
    framed = ImageOps.expand(picture.convert("RGB"), 1, "#8793a0")
    framed.quantize(256, Image.Quantize.MAXCOVERAGE, dither=Image.Dither.NONE).save(
        PICTURES / f"{name}.png", optimize=True
    )


def draw_zones():
    os.environ["DJANGO_SETTINGS_MODULE"] = "tests.settings"
    django.setup()
    from stations.figures.zone_diagram import zone_diagram
    from tests.support import snapshot_of

    diagram = zone_diagram(snapshot_of(json.loads((SAMPLES / "study.json").read_text(encoding="utf-8"))))
    keep("zones", ImageOps.expand(pages_of(renderPDF.drawToString(diagram.drawing), 144)[0], 24, "white"))


def take_screenshots(url):
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=chromium_path(), args=QUIET).new_page(base_url=url)
        page.set_viewport_size({"width": 1440, "height": 900})

        def shoot(name):
            page.wait_for_timeout(800)
            keep(name, Image.open(BytesIO(page.screenshot())))

        page.goto("/")
        follow(page, shoot)
        page.goto("/sites/")
        press(page, "Add an example site")
        page.reload()
        page.locator("#canvas .building polygon").first.click()
        shoot("plan")


if __name__ == "__main__":
    make_samples(SAMPLES)
    keep("study", pages_of(SAMPLES / "study.pdf")[0])
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
        take_screenshots(installation.serve())
    draw_zones()
