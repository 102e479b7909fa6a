"""Importing a station file: all of it or none, and never a duplicate."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from hashlib import sha256
from textwrap import shorten
from typing import Literal, NamedTuple, TypeVar

from stations.calculation.combined import NamedPoint
from stations.calculation.inputs import ALL_SIZE_KEYS, DEFAULTS
from stations.files.source import FileError, Row, StationFile
from stations.inputs.catalog import SITE_WIDE_FIELDS, STATION_FIELDS
from stations.inputs.records import Values
from stations.models import Analysis, Site, Station
from stations.plans.grounds import Gathering
from stations.saving import Author, StaleError, revise, typed_name
from stations.transactions import writing

T = TypeVar("T")
Action = Literal["new", "changed", "unchanged"]

CHUNK = 500
# What a JSON station keeps from the saved one if it leaves it out. A figure left out means its default.
NOT_FIGURES = (*(key for key in STATION_FIELDS if key not in DEFAULTS), "measures", "contact_hazard")


class Step(NamedTuple):
    row: Row
    values: Values
    # Each changed input in words, by its key.
    changes: dict[str, str]
    station: Station | None

    @property
    def action(self) -> Action:
        if self.station is None:
            return "new"
        return "changed" if self.changes else "unchanged"


@dataclass
class Plan:
    steps: list[Step] = field(default_factory=list)
    points: dict[str, list[NamedPoint]] = field(default_factory=dict)
    errors: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # What the file gives for each site, by the site's column.
    site_columns: dict[str, dict[str, object]] = field(default_factory=dict)

    @property
    def basis(self) -> str:
        """Tells whether the saved stations that the plan touches are still as they were."""
        revisions = [(step.station.pk, step.station.revision) for step in self.steps if step.station]
        return sha256(repr(revisions).encode()).hexdigest()

    @property
    def summary(self) -> str:
        counts = Counter(step.action for step in self.steps)
        return f"{counts['new']:,} new, {counts['changed']:,} changed, {counts['unchanged']:,} unchanged"


def plan_import(file: StationFile) -> Plan:
    """What importing the file would do. Nothing is saved."""
    plan, columns = Plan(notes=list(file.notes)), file.columns
    names = [(typed_name(row.raw, "site"), typed_name(row.raw, "name")) for row in file.rows]
    sites, saved = _sites({site for site, _ in names}), _stations({name for _, name in names})
    gathering = Gathering({folded: site.name for folded, site in sites.items()}, points=plan.points)
    if any(not row.raw.keys().isdisjoint(SITE_WIDE_FIELDS) for row in file.rows):
        gathering.origins = {folded: origin for folded, site in sites.items() if (origin := site.origin())}
    first_rows: dict[tuple[str, str], int] = {}
    for row, (site_name, name) in zip(file.rows, names, strict=True):
        identity = site_name.casefold(), name
        site, station = sites.get(identity[0]), saved.get(identity)
        kept = _kept(file, row, station) if station else {}
        reading = gathering.read({**kept, **row.raw}, columns, site.shared_values() if site else None)
        if identity[1] and first_rows.setdefault(identity, row.number) != row.number:
            reading.refuse(
                "name", f"The site and name are those of {file.row_word.lower()} {first_rows[identity]}. Rename one."
            )
        plan.errors += file.describe(row, reading.errors)
        plan.notes += file.describe_remarks(row, reading.remarks)
        if not reading.errors:
            plan.steps.append(_step(row, reading.values, station))
            if figures := [key for key in kept if key not in (*NOT_FIGURES, "antenna_type") and key in reading.values]:
                listed = ", ".join(f"{STATION_FIELDS[key].label} {_shown(key, kept)}" for key in figures)
                plan.notes.append(f"Row {row.number} keeps saved values that the file has no column for: {listed}.")
    for column, words, by_site in (
        ("points", "named points are", gathering.points),
        ("areas", "fences and buildings are", gathering.areas),
        ("off_axis_rule", "off-axis rule is", gathering.rules),
    ):
        for name, value in by_site.items():
            plan.site_columns.setdefault(name, {})[column] = value
            if name.casefold() in sites and getattr(sites[name.casefold()], column) not in ([], value):
                plan.notes.append(f"At {name}, the {words} replaced by the file’s.")
    return plan


def import_stations(file: StationFile, author: Author, previewed_basis: str | None = None) -> Plan:
    """Raises `FileError` with every fault, or `StaleError` if the preview no longer holds. Either saves nothing."""
    with writing():
        plan = plan_import(file)
        if plan.errors:
            raise FileError(*plan.errors)
        if previewed_basis not in (None, plan.basis):
            raise StaleError
        names = {step.values["site"] for step in plan.steps if "site" in step.values}
        known = _sites(names)
        new_sites = [
            Site(name=name, folded_name=name.casefold()) for name in sorted(names) if name.casefold() not in known
        ]
        Site.objects.bulk_create(new_sites, CHUNK)
        sites = _sites(names)
        for name, columns in plan.site_columns.items():
            site = sites[name.casefold()]
            if any(getattr(site, column) != value for column, value in columns.items()):
                Site.objects.filter(pk=site.pk).update(**columns, version=site.version + 1)
        for steps in _chunks([step for step in plan.steps if step.action != "unchanged"]):
            _save(steps, sites, author)
        return plan


def _kept(file: StationFile, row: Row, station: Station) -> Values:
    """Saved values that the row is silent on. A missing column must not undo, say, the number of carriers."""
    silent_on = [
        key
        for key in (STATION_FIELDS if file.headings else NOT_FIGURES)
        if key not in file.headings and key not in row.raw
    ]
    own = station.own_values()
    if not row.raw.keys().isdisjoint(ALL_SIZE_KEYS):
        # The row may be of another antenna type, whose sizes replace the saved ones.
        own = {key: value for key, value in own.items() if key not in ALL_SIZE_KEYS}
    if "frequency_mhz" in row.raw:
        own.pop("frequency_range_mhz", None)
    if "eirp_dbw" in row.raw and "power_w" not in row.raw and "eirp_dbw" not in own:
        # The EIRP comes in place of the power, and a saved power would govern.
        own.pop("power_w", None)
    return {key: own[key] for key in silent_on if key in own}


def _step(row: Row, values: Values, station: Station | None) -> Step:
    if station is None:
        return Step(row, values, {}, None)
    old = station.values()
    changes = {
        key: f"{spec.label} from {_shown(key, old)} to {_shown(key, values)}"
        for key, spec in STATION_FIELDS.items()
        if old.get(key) != values.get(key)
    }
    return Step(row, values, changes, station)


def _shown(key: str, values: Values) -> str:
    return shorten(STATION_FIELDS[key].show(values[key]), 80, placeholder="…") if key in values else "blank"


def _save(steps: Sequence[Step], sites: dict[str, Site], author: Author) -> None:
    new, analyses = [], []
    for step in steps:
        station = step.station or Station(site=sites.get(step.values.get("site", "").casefold()))
        stale = {*step.changes, "frequency_mhz"} if "frequency_range_mhz" in step.changes else step.changes
        station.typed = {key: typed for key, typed in station.typed.items() if key not in stale}
        analyses.append(revise(station, step.values, author))
        if step.station:
            station.save()
        else:
            new.append(station)
    Station.objects.bulk_create(new)
    Analysis.objects.bulk_create(analyses)


def _sites(names: set[str]) -> dict[str, Site]:
    return {site.folded_name: site for chunk in _chunks(list(names)) for site in Site.objects.named(*chunk)}


def _stations(names: set[str]) -> dict[tuple[str, str], Station]:
    return {
        (station.site.folded_name if station.site else "", station.name): station
        for chunk in _chunks([name.casefold() for name in names])
        for station in Station.objects.filter(sort_name__in=chunk).select_related("site")
    }


def _chunks(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + CHUNK] for start in range(0, len(items), CHUNK))
