"""Sample stations, and ways to read what the product writes."""

import html
import io
import json
import re
from dataclasses import replace
from pathlib import Path

import docx
import pypdfium2
from PIL import Image

from stations.inputs.station import read_station
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.grounds import Gathering
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.stations import Author, save_station
from tests.samples import DAY, HUB

DATA = Path(__file__).parent / "data"
FILINGS = json.loads((DATA / "filings.json").read_text())
WORKED = json.loads((DATA / "worked.json").read_text())
CONDITION = (DATA / "condition-5208.txt").read_text(encoding="utf-8").strip()


def snapshot_of(station=HUB, preparer=None, **changes):
    reading = read_station(station | changes)
    assert not reading.errors
    return Snapshot.take(reading.values, Stamp(DAY, 1, preparer or {}))


def results_of(station=HUB, **changes):
    return snapshot_of(station, **changes).results


def exhibit_on(stations, areas=(), points=(), rule="one_diameter", **options):
    """The exhibit of one site, as a station file with these shapes gives it."""
    shapes = {"site_areas": list(areas), "site_points": list(points), "site_off_axis_rule": rule}
    gathering, snapshots = Gathering(), []
    for index, station in enumerate(stations):
        reading = gathering.read(station | {"site": "North"} | (shapes if index == 0 else {}), {})
        assert not reading.errors
        snapshots.append(Snapshot.take(reading.values, Stamp(DAY, 1)))
    return Exhibit.take(snapshots, {}, {}, Stamp(DAY), {"North": gathering.grounds("North")}, **options)


def saved(station=HUB, **changes):
    return save_station(station | changes, Author.named(""))[0]


def edited(station, **changes):
    return save_station(station.own_values() | changes, Author.named(""), station.pk, station.revision)[0]


def spaced(text):
    return " ".join(text.replace("\ufffe", "-").replace("\x02", "-").split())


def pdf_pages(content):
    with pypdfium2.PdfDocument(content) as pdf:
        return [spaced(page.get_textpage().get_text_range()) for page in pdf]


def pdf_text(content):
    return " ".join(pdf_pages(content))


def docx_text(content):
    body = docx.Document(io.BytesIO(content)).element.body
    return spaced(" ".join(paragraph.text for paragraph in body.xpath(".//w:p")))


def page_text(response):
    return spaced(html.unescape(re.sub(r"<[^>]+>", " ", response.content.decode())))


def streamed(response):
    return b"".join(response.streaming_content)


def png(size=(300, 100), color="navy", mode="RGB"):
    output = io.BytesIO()
    Image.new(mode, size, color).save(output, "PNG")
    return output.getvalue()


def exhibit_of_file(stations, preparer=None, **options):
    """The exhibit that `radhaz study` makes of these stations."""
    gathering, stamp = Gathering(), Stamp(DAY, preparer=preparer or {})
    snapshots = [Snapshot.take(gathering.read(station, {}).values, stamp) for station in stations]
    grounds = {name: gathering.grounds(name) for name in gathering.spellings.values()}
    return replace(Exhibit.take(snapshots, {}, {}, stamp, grounds), **options)
