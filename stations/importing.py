"""Importing a station file: all of it or none, and never a duplicate."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from stations.calculation.combined import NamedPoint
from stations.calculation.inputs import DEFAULTS
from stations.files.source import FileError, Row, StationFile
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.points import gather_points
from stations.inputs.records import Values
from stations.inputs.station import read_station
from stations.models import Analysis, Site, Station
from stations.saving import Author, revise, site_name_in
from stations.transactions import writing

T = TypeVar("T")
Action = Literal["new", "changed", "unchanged"]

CHUNK = 500
# A sheet with no column for one of these leaves the saved value alone. The figures always come from the row.
KEPT_KEYS = (*(key for key in STATION_FIELDS if key not in DEFAULTS), "measures")


class Step(NamedTuple):
    row: Row
    values: Values
    action: Action
    changed_keys: list[str]
    station: Station | None


@dataclass
class Plan:
    steps: list[Step] = field(default_factory=list)
    points: dict[str, list[NamedPoint]] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)

    @property
    def summary(self) -> str:
        counts = Counter(step.action for step in self.steps)
        return f"{counts['new']:,} new, {counts['changed']:,} changed, {counts['unchanged']:,} unchanged"


def plan_import(file: StationFile) -> Plan:
    """What importing the file would do. Nothing is saved."""
    plan, columns = Plan(notes=list(file.notes)), file.columns
    sites = _sites({site_name_in(row.raw) for row in file.rows})
    readings = []
    for row in file.rows:
        site = sites.get(site_name_in(row.raw))
        readings.append(read_station(row.raw, columns, site.shared_values() if site else None))
    saved = _stations({reading.values["name"] for reading in readings if "name" in reading.values})
    first_rows: dict[tuple[str, str], int] = {}
    for row, reading in zip(file.rows, readings, strict=True):
        values = reading.values
        identity = values.get("site", ""), values.get("name", "")
        if identity[1] and first_rows.setdefault(identity, row.number) != row.number:
            reading.refuse(
                "name", f"Has the same site and name as {file.row_word.lower()} {first_rows[identity]}. Rename one."
            )
        gather_points(reading, plan.points)
        plan.errors += file.describe(row, reading.errors)
        plan.notes += file.describe_remarks(row, reading.remarks)
        if not reading.errors:
            plan.steps.append(_step(file, row, values, saved.get(identity)))
    plan.notes += [
        f"The named points of {name} are replaced by those in the file."
        for name, points in plan.points.items()
        if name in sites and sites[name].points not in ([], points)
    ]
    return plan


def import_stations(file: StationFile, author: Author) -> Plan:
    """Raises `FileError` with every fault, having saved nothing."""
    with writing():
        plan = plan_import(file)
        if plan.errors:
            raise FileError(*plan.errors)
        names = {step.values["site"] for step in plan.steps if "site" in step.values}
        Site.objects.bulk_create([Site(name=name) for name in sorted(names - _sites(names).keys())], CHUNK)
        sites = _sites(names)
        for name, points in plan.points.items():
            if (site := sites[name]).points != points:
                site.points, site.version = points, site.version + 1
                site.save()
        for steps in _chunks([step for step in plan.steps if step.action != "unchanged"]):
            _save(steps, sites, author)
        return plan


def _step(file: StationFile, row: Row, values: Values, station: Station | None) -> Step:
    if station is None:
        return Step(row, values, "new", [], None)
    old = station.values()
    values |= {key: old[key] for key in KEPT_KEYS if key in old and key not in file.headings and key not in row.raw}
    changed = [key for key in STATION_FIELDS if old.get(key) != values.get(key)]
    return Step(row, values, "changed" if changed else "unchanged", changed, station)


def _save(steps: Sequence[Step], sites: dict[str, Site], author: Author) -> None:
    new, analyses = [], []
    for step in steps:
        station = step.station or Station(site=sites.get(step.values.get("site", "")))
        station.typed = {key: typed for key, typed in station.typed.items() if key not in step.changed_keys}
        analyses.append(revise(station, step.values, author))
        if step.station:
            station.save()
        else:
            new.append(station)
    Station.objects.bulk_create(new)
    Analysis.objects.bulk_create(analyses)


def _sites(names: set[str]) -> dict[str, Site]:
    return {site.name: site for chunk in _chunks(list(names)) for site in Site.objects.filter(name__in=chunk)}


def _stations(names: set[str]) -> dict[tuple[str, str], Station]:
    return {
        (station.site.name if station.site else "", station.name): station
        for chunk in _chunks([name.casefold() for name in names])
        for station in Station.objects.filter(sort_name__in=chunk).select_related("site")
    }


def _chunks(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + CHUNK] for start in range(0, len(items), CHUNK))
