"""Functions that releases offered, and that radhaz itself no longer uses. None may need Django."""

import base64
import json
import zlib
from collections.abc import Collection, Iterator, Sequence
from decimal import ROUND_CEILING
from functools import partial
from hashlib import sha256
from itertools import islice
from operator import mul

import numpy as np
from shapely.geometry.base import BaseGeometry

from stations.calculation import RefusedError, rounding
from stations.calculation.inputs import STANDING_HEIGHT_M
from stations.calculation.paths import figures_of
from stations.calculation.results import Notice
from stations.calculation.review import Finding
from stations.calculation.rounding import _round, _text
from stations.calculation.site.areas import Area, fences
from stations.calculation.site.bounds import Array, Cells, SiteField
from stations.calculation.site.combined import Emitter
from stations.calculation.site.enclosures import counted_fences, fenced_at, public_approach_m
from stations.files.lines import GridLine
from stations.files.source import MOST_LINES
from stations.inputs.dimensions import Dimension
from stations.inputs.numbers import Notation
from stations.old_studies.reviewing import COMMON_FIGURES, review_figures
from stations.sheets import layout
from stations.sheets.delimited import open_delimited
from stations.sheets.layout import FEWEST_HEADINGS
from stations.sheets.station_file import Decisions, StationFile
from stations.sheets.table import _number_texts, read_grid
from stations.sheets.workbook import open_workbook
from stations.snapshots.cautions import site_notices
from stations.snapshots.grounds import Grounds
from stations.snapshots.members import Members
from stations.snapshots.station import Snapshot


def read_delimited(text: str, ignore: Collection[str] = ()) -> StationFile:
    return open_delimited(text, Decisions.ignoring(ignore)).decided()


def read_workbook(content: bytes, ignore: Collection[str] = (), sheet: str = "") -> StationFile:
    return open_workbook(content, Decisions.ignoring(ignore, sheet)).decided()


def read_table(lines: Iterator[GridLine], header_place: int, ignore: Collection[str]) -> StationFile:
    """The stations in a grid. `ignore` names, by heading or letter, columns that the user has chosen to leave out."""
    listed, where = list(islice(lines, MOST_LINES + 1)), layout.SheetLayout(header_place, FEWEST_HEADINGS)
    return read_grid(listed, Decisions.ignoring(ignore), lambda _: "point", where).decided()


def number_texts(file: StationFile) -> Iterator[str]:
    """The text cells that should hold one number each."""
    return _number_texts(file.survey)


_LONGEST_ZIP_COMMENT = 65_535


def with_inputs(content: bytes, stations: list[Snapshot]) -> bytes:
    """A study with a hidden copy of its inputs, in a comment near the end of a PDF or on a Word file's archive."""
    carried = [{"inputs": station.inputs, "printed": _printed(station)} for station in stations]
    packed = base64.b64encode(zlib.compress(json.dumps(carried, sort_keys=True).encode(), 9))
    mark = b"%%radhaz-1 %b %b\n" % (sha256(packed + content).hexdigest().encode(), packed)
    if content.startswith(b"%PDF"):
        body, keyword, end = content.rpartition(b"startxref")
        return body + mark + keyword + end
    return content if len(mark) > _LONGEST_ZIP_COMMENT else content[:-2] + len(mark).to_bytes(2, "little") + mark


def _printed(station: Snapshot) -> dict[str, str]:
    figures = figures_of(station.results)
    return {path: rounding.nearest(figures[path]) for path in COMMON_FIGURES if figures.get(path) is not None}


def review_station(snapshot: Snapshot, typed: object, notation: Notation = "point") -> dict[str, Finding]:
    """The findings for printed figures. Raises `RefusedError`, with keys such as `printed.derived.wavelength_m`."""
    findings, errors = review_figures(snapshot, typed, notation)
    if errors:
        raise RefusedError(errors)
    return findings


def up_briefly(value: float) -> str:
    """A number rounded up to three figures.

    >>> up_briefly(6.3), up_briefly(15.81)
    ('6.3', '15.9')
    """
    return _text(_round(value, ROUND_CEILING, 3).normalize())


def highest_mw_cm2(emitter: Emitter, east_m: Array, north_m: Array, radius_m: float) -> Array:
    """An upper bound of one station's level at head height within a radius of each place."""
    columns = np.broadcast_arrays(east_m, north_m, radius_m, STANDING_HEIGHT_M, STANDING_HEIGHT_M)
    shares = SiteField([emitter]).highest(Cells(*(column.ravel() for column in columns)))
    return shares.reshape(columns[0].shape) * emitter.limits_mw_cm2["uncontrolled"]


def fenced_ground(areas: list[Area]) -> BaseGeometry:
    """What the fences on the ground enclose. The ground under a fence on a roof stays public."""
    return fenced_at(0, fences(areas))


def is_fenced(emitter: Emitter, areas: list[Area]) -> bool:
    return public_approach_m(emitter, areas, counted_fences(areas, [emitter])) > 0


def site_warnings(stations: Sequence[Snapshot], emitters: Sequence[Emitter], grounds: Grounds) -> list[Notice]:
    """The warnings about the stations of one site, leaving out those that come from adding them up."""
    return list(site_notices(Members(stations[0].inputs.get("site", ""), stations, grounds), (), ()))


_LEVELS = {"mw/cm": 1, "w/m": 0.1}
LEVEL = Dimension(
    "mW/cm²",
    "mW/cm² or W/m²",
    {unit + square: partial(mul, factor) for unit, factor in _LEVELS.items() for square in ("²", "2", "^2")},
)

# A particular follows one of its labels and a colon, or fills the next cell.
PARTICULARS = {
    "applicant": r"applicant(?: name)?|licensee|operator|company|prepared for",
    "site": r"site(?: name| id)?|location(?: designation)?",
    "address": r"(?:street|site) address",
    "city": r"town or city|city|town",
    "county": r"county",
    "state": r"state(?: ?/ ?zip)?",
    "postal_code": r"zip(?: code)?",
    "call_sign": r"(?:fcc )?call ?sign",
    "file_number": r"(?:fcc )?file (?:no\.?|number)|file or sta number",
    "manufacturer": r"(?:antenna )?(?:manufacturer|make)",
    "model": r"(?:antenna )?model(?: number| no\.?)?",
}
