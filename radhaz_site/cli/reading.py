"""A whole station file, with what it says of its sites."""

from argparse import Namespace
from dataclasses import dataclass, field, replace
from typing import Any

from radhaz_site.cli.console import UsageError, station_file, tell
from stations.calculation.refusals import Errors
from stations.files.source import FileError
from stations.inputs.catalog import SITE_WIDE_FIELDS
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.records import Values
from stations.sheets.reader import read_bytes
from stations.snapshots.grounds import Gathering, Grounds


@dataclass
class SiteFile:
    stations: list[Values] = field(default_factory=list)
    # Every site in the order of the file. A refused station that names none is under "".
    sites: dict[str, None] = field(default_factory=dict)
    grounds: dict[str, Grounds] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    errors_by_site: dict[str, Errors] = field(default_factory=dict)


def read_sites(options: Namespace) -> SiteFile:
    file, read, gathering = station_file(options), SiteFile(), Gathering()
    columns = file.columns
    tell(*file.notes)
    for row in file.rows:
        reading = gathering.read(row.raw, columns)
        tell(*file.describe_remarks(row, reading.remarks))
        if (site := reading.values.get("site", "")) or reading.errors:
            read.sites[site] = None
        if not reading.errors:
            read.stations.append(reading.values)
        for key, messages in reading.errors.items():
            read.errors += (described := list(file.describe(row, {key: messages})))
            read.errors_by_site.setdefault(site, {}).setdefault(key, []).extend(described)
    read.grounds = {site: gathering.grounds(site) for site in read.sites if site}
    if getattr(options, "kml", None) and not read.errors:
        if len(read.grounds) != 1:
            raise UsageError("--kml goes with a file whose stations name one site")
        content, answers = read_bytes(options.kml), _answers(getattr(options, "shape", []))
        read.grounds = {site: _with_kml(grounds, content, answers) for site, grounds in read.grounds.items()}
    elif getattr(options, "shape", None) and not read.errors:
        raise UsageError("--shape goes with --kml")
    return read


def _answers(flags: list[str]) -> dict[str, str]:
    if not all("=" in flag for flag in flags):
        raise UsageError("write --shape as NAME=KIND, such as Office=building:9")
    return {name.strip(): answer.strip().lower() for name, _, answer in (flag.rpartition("=") for flag in flags)}


def _question(name: str) -> str:
    return (
        f"In the KML, {quoted(name)} is not named as a fence and has no height. Say what it is with "
        f'--shape "{name}=building:9" (its height in meters), or =fence, =lot or =skip.'
    )


def _with_kml(grounds: Grounds, content: bytes, answers: dict[str, str]) -> Grounds:
    """The grounds with a KML file's shapes added. A shape takes the place of the file's own of the same name."""
    from stations.plans.kml_reading import read_kml

    names = [one["name"] for one in grounds.points] + [one["name"] for one in grounds.areas]
    shapes = read_kml(content, grounds.origin, names, answers)
    tell(*shapes.notes)
    if shapes.undecided:
        for_all = ['To answer for them all at once, write --shape "*=KIND".'] if shapes.undecided[1:] else []
        raise FileError(*map(_question, shapes.undecided), *for_all)

    def merged(key: str, own: list[Any], more: list[Values]) -> Any:
        try:
            return (
                SITE_WIDE_FIELDS[key].read(list({shape["name"]: shape for shape in (*own, *more)}.values())).value or []
            )
        except BadValueError as error:
            raise FileError(f"In the KML: {error}") from None

    points, areas = (
        merged("site_points", grounds.points, shapes.points),
        merged("site_areas", grounds.areas, shapes.areas),
    )
    return replace(grounds, points=points, areas=areas)
