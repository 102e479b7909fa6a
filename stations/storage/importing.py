"""Importing a station file: all of it or none, and never a duplicate."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from hashlib import sha256
from textwrap import shorten
from typing import Literal, NamedTuple, TypeVar

from django.db import IntegrityError

from stations.calculation.inputs import ALL_SIZE_KEYS, DEFAULTS
from stations.calculation.refusals import Errors
from stations.calculation.site.combined import NamedPoint
from stations.files.source import FileError
from stations.inputs.catalog import NOTES, SITE_WIDE_FIELDS, STATION_FIELDS
from stations.inputs.records import Values
from stations.models import Analysis, LicenseApplication, Site, Station
from stations.sheets.station_file import StationFile, StationRow
from stations.snapshots.grounds import Gathering
from stations.storage.applications import add_members, application_named
from stations.storage.identities import Identities
from stations.storage.staging import reserve_ids, staged
from stations.storage.stations import Author, StaleError, revise
from stations.storage.transactions import writing

T = TypeVar("T")
Action = Literal["new", "changed", "unchanged"]

CHUNK = 500
# What a JSON station keeps from the saved one if it leaves it out. A figure left out means its default.
NOT_FIGURES = (*(key for key in STATION_FIELDS if key not in DEFAULTS), "installation", "measures", "contact_hazard")


class Step(NamedTuple):
    row: StationRow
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
    # The saved sites that it read, by folded name.
    sites: dict[str, Site] = field(default_factory=dict)
    # The last of the notes: how values were read.
    remarks: list[str] = field(default_factory=list)
    # The errors again, by row.
    faults: dict[int, Errors] = field(default_factory=dict)
    # The keys of the stations that were saved.
    saved_keys: list[int] = field(default_factory=list)

    @property
    def basis(self) -> str:
        """Tells whether the saved stations that the plan touches are still as they were."""
        revisions = [(step.station.pk, step.station.revision) for step in self.steps if step.station]
        return sha256(repr(revisions).encode()).hexdigest()

    @property
    def to_save(self) -> list[Step]:
        return [step for step in self.steps if step.action != "unchanged"]

    @property
    def summary(self) -> str:
        counts = Counter(step.action for step in self.steps)
        return f"{counts['new']:,} new, {counts['changed']:,} changed, {counts['unchanged']:,} unchanged"


def plan_import(file: StationFile) -> Plan:
    """What importing the file would do. Nothing is saved."""
    plan, columns = Plan(notes=list(file.notes)), file.columns
    identities = Identities(file.rows)
    sites = _sites({one.site for one in identities.of_rows})
    plan.sites = sites
    gathering = Gathering({folded: site.name for folded, site in sites.items()}, points=plan.points)
    if any(not row.raw.keys().isdisjoint(SITE_WIDE_FIELDS) for row in file.rows):
        gathering.origins = {folded: origin for folded, site in sites.items() if (origin := site.origin())}
    first_rows: dict[tuple[str, str], int] = {}
    for row, typed in zip(file.rows, identities.of_rows, strict=True):
        name, station = identities.find(typed)
        identity, site = (typed.site.casefold(), name), sites.get(typed.site.casefold())
        kept = _kept(file, row, station) if station else {}
        if station and bool(station.site) != bool(typed.site):
            # Its location is now read the other way.
            kept = {key: value for key, value in kept.items() if key not in ("site", "premises")}
        renamed = {"name": name} if name != typed.name else {}
        reading = gathering.read({**kept, **row.raw, **renamed}, columns, site.shared_values() if site else None)
        if identity[1] and first_rows.setdefault(identity, row.number) != row.number:
            reading.refuse(
                "name", f"The site and name are those of {file.row_name(first_rows[identity]).lower()}. Rename one."
            )
        plan.errors += file.describe(row, reading.errors)
        plan.remarks += file.describe_remarks(row, reading.remarks)
        if reading.errors:
            plan.faults[row.number] = reading.errors
        elif station and station.notes:
            reading.values[NOTES] = _with_saved_notes(station.notes, reading.values.get(NOTES, ""))
        if not reading.errors:
            plan.steps.append(step_of(row, reading.values, station))
            if figures := [key for key in kept if key not in (*NOT_FIGURES, "antenna_type") and key in reading.values]:
                listed = ", ".join(f"{STATION_FIELDS[key].label} {_shown(key, kept)}" for key in figures)
                plan.notes.append(f"{file.row_name(row.number)} keeps saved values that the file lacks: {listed}.")
    for column, words, by_site in (
        ("points", "named points are", gathering.points),
        ("areas", "fences and buildings are", gathering.areas),
        ("off_axis_rule", "off-axis rule is", gathering.rules),
    ):
        for name, value in by_site.items():
            plan.site_columns.setdefault(name, {})[column] = value
            if name.casefold() in sites and getattr(sites[name.casefold()], column) not in ([], value):
                plan.notes.append(f"At {name}, the {words} replaced by the file’s.")
    plan.notes += plan.remarks
    return plan


def import_stations(file: StationFile, author: Author, previewed_basis: str | None = None) -> Plan:
    """Import a file.

    Raises `FileError` with every fault, or `StaleError` if the preview no longer holds. Either saves nothing.
    """
    plan = checked_plan(file, previewed_basis)
    list(saving_steps(plan, author))
    return plan


def checked_plan(file: StationFile, previewed_basis: str | None = None) -> Plan:
    plan = plan_import(file.decided())
    if plan.errors:
        raise FileError(*plan.errors)
    if previewed_basis not in (None, plan.basis):
        raise StaleError
    return plan


def saving_steps(plan: Plan, author: Author) -> Iterator[int]:
    """Analyze the plan's stations, yielding how many are ready, and then save them all at once. Raises `StaleError`."""
    steps = plan.to_save
    revisions = {step.station.pk: step.station.revision for step in plan.steps if step.station}
    sites, site_versions = dict(plan.sites), {site.pk: site.version for site in plan.sites.values()}
    names = sorted({step.values["site"] for step in plan.steps if "site" in step.values})
    new_sites = [Site(name=name, folded_name=name.casefold()) for name in names if name.casefold() not in sites]
    for site, pk in zip(new_sites, reserve_ids(Site, len(new_sites)), strict=True):
        site.pk, sites[site.folded_name] = pk, site
    new_ids = reserve_ids(Station, sum(not step.station for step in steps))
    with (
        staged("sites", Site) as added_sites,
        staged("new", Station) as added,
        staged("changed", Station, without=["archived", "baseline"]) as changed,
        staged("analyses", Analysis, without=["id"]) as analyses,
    ):
        added_sites.add(new_sites)
        for done, chunk in enumerate(_chunks(steps)):
            stations = [step.station or Station(pk=next(new_ids)) for step in chunk]
            for step, station in zip(chunk, stations, strict=True):
                station.site = (
                    sites.get(step.values.get("site", "").casefold())
                    if "site" in step.changes or not step.station
                    else station.site
                )
            plan.saved_keys += [station.pk for station in stations]
            analyses.add(list(filter(None, map(partial(_revised, author=author), chunk, stations))))
            for stage, is_new in ((added, True), (changed, False)):
                stage.add(
                    [station for step, station in zip(chunk, stations, strict=True) if (not step.station) == is_new]
                )
            yield done * CHUNK + len(chunk)
        try:
            with writing():
                if _has_moved(Station, "revision", revisions) or _has_moved(Site, "version", site_versions):
                    raise StaleError
                added_sites.insert()
                added.insert()
                changed.update()
                analyses.insert()
                _save_site_columns(plan, sites)
        except IntegrityError:
            # Someone has just used one of the new names.
            raise StaleError from None


def put_on_application(plan: Plan, name: str) -> LicenseApplication:
    """Put all the stations of a plan that was saved on the application of this name. Raises `RefusedError`."""
    with writing():
        application = application_named(name)
        add_members(application, {*plan.saved_keys, *(step.station.pk for step in plan.steps if step.station)})
        return application


def _has_moved(model: type[Station | Site], counter: str, then: dict[int, int]) -> bool:
    chunks = (model._default_manager.filter(pk__in=pks).values_list("pk", counter) for pks in _chunks(list(then)))
    return {pk: count for chunk in chunks for pk, count in chunk} != then


def _save_site_columns(plan: Plan, sites: dict[str, Site]) -> None:
    for name, columns in plan.site_columns.items():
        site = sites[name.casefold()]
        if any(getattr(site, column) != value for column, value in columns.items()):
            Site.objects.filter(pk=site.pk).update(**columns, version=site.version + 1)


def _kept(file: StationFile, row: StationRow, station: Station) -> Values:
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


def step_of(row: StationRow, values: Values, station: Station | None) -> Step:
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


def _revised(step: Step, station: Station, author: Author) -> Analysis | None:
    if list(step.changes) == [NOTES]:
        station.notes = step.values.get(NOTES, "")
        return None
    stale = {*step.changes, "frequency_mhz"} if "frequency_range_mhz" in step.changes else step.changes
    station.typed = {key: typed for key, typed in station.typed.items() if key not in stale}
    return revise(station, step.values, author)


def _with_saved_notes(saved: str, given: str) -> str:
    """A file adds to a station's notes. It replaces only a line that its own column once put there."""
    lines = given.splitlines()
    labels = tuple(line.partition(": ")[0] + ": " for line in lines if ": " in line)
    if set(lines) <= set(saved.splitlines()):
        return saved
    return "\n".join(
        [*(line for line in saved.splitlines() if line not in lines and not line.startswith(labels)), *lines]
    )


def _sites(names: set[str]) -> dict[str, Site]:
    return {site.folded_name: site for chunk in _chunks(list(names)) for site in Site.objects.named(*chunk)}


def _chunks(items: Sequence[T]) -> Iterator[Sequence[T]]:
    return (items[start : start + CHUNK] for start in range(0, len(items), CHUNK))
