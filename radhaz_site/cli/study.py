"""`radhaz study`: a station file to a study, an exhibit, signs, or a ZIP of studies."""

from argparse import Namespace
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from dataclasses import replace
from functools import partial
from pathlib import Path

from radhaz_site.cli.console import DONE, REFUSED, UsageError, day_of, extension_of, progress, replacing, tell
from radhaz_site.cli.reading import SiteFile, read_sites
from reports.batch import ZipEntry, make_entry, zip_stream
from reports.formats import FORMATS, TooLongError, render_study
from reports.pdf.signs import render_signs
from stations.calculation import RefusedError
from stations.figures.fonts import missing_characters_notice
from stations.files.decoding import decode
from stations.files.isolation import core_count
from stations.files.logos import logo_png
from stations.files.source import FileError, printable_name
from stations.findings import site as site_findings
from stations.findings import station as findings
from stations.findings.own_studies import OnSite, on_site, with_site
from stations.findings.remedies import remedy_choices
from stations.inputs.catalog import MEASURE_WORD_FIELDS, PREPARER_FIELDS
from stations.inputs.fields import Text
from stations.inputs.numbers import BadValueError
from stations.inputs.records import Values, by_key, read_fields
from stations.sheets.json_file import parse_json
from stations.sheets.reader import read_bytes
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit
from stations.snapshots.station import Snapshot, Stamp


def study(options: Namespace) -> int:
    extension = extension_of(options.output, [*FORMATS, "zip"])
    if options.signs and extension != "pdf":
        raise UsageError("signs are written as a .pdf")
    read = read_sites(options)
    preparer, logo = _read_profile(options.profile) if options.profile else ({}, None)
    stamp, stations, errors = Stamp(day_of(options), preparer=preparer), read.stations, read.errors
    places = [[*grounds.points, *grounds.areas] for grounds in read.grounds.values()]
    if notice := missing_characters_notice([stations, places, preparer]):
        tell(notice)
    if extension == "zip" and stations:
        tell(*errors)
        return _write_batch(options, stations, _bearings(read, stamp), stamp, logo) or (REFUSED if errors else DONE)
    if errors:
        raise FileError(*errors)
    snapshots = [Snapshot.take(values, stamp) for values in stations]
    # A lone station's points and outlines call for an exhibit too, or they would be dropped.
    is_exhibit = len(snapshots) > 1 or any(places)
    try:
        subject = Exhibit.take(snapshots, {}, {}, stamp, read.grounds) if is_exhibit else snapshots[0]
        if isinstance(subject, Exhibit):
            subject = replace(subject, with_appendix=options.appendix)
        content = (
            render_signs(subject)
            if options.signs
            else render_study(subject, extension, short=options.short, logo_png=logo)
        )
    except RefusedError as refused:
        raise FileError(*refused.errors["site"], "Write a .zip for one study each.") from None
    except TooLongError as error:
        raise FileError(str(error)) from None
    with replacing(options.output) as stream:
        stream.write(content)
    if items := site_findings.open_items(subject) if isinstance(subject, Exhibit) else findings.open_items(subject):
        tell("The study is a draft. Open:", *(f"  {item}" for item in items))
    if isinstance(subject, Snapshot):
        tell(*map(str, remedy_choices(subject)))
    else:
        for site in subject.sites:
            tell(
                *(warning.text for warning in site_findings.other_warnings(site)),
                *filter(None, [site_findings.sidelobe_offer(site)]),
            )
    print(f"Wrote {options.output}")
    return DONE


def _read_profile(path: Path) -> tuple[Values, bytes | None]:
    raw = parse_json(decode(read_bytes(path))[0])
    if not isinstance(raw, dict):
        raise FileError(f"A profile is a JSON object with the keys {', '.join(PREPARER_FIELDS)} and logo.")
    reading = read_fields(PREPARER_FIELDS | MEASURE_WORD_FIELDS | by_key(Text("logo", "Logo", longest=1000)), raw)
    if reading.errors:
        raise FileError(*(f"Profile, {printable_name(key)}: {messages[0]}" for key, messages in reading.errors.items()))
    logo = reading.values.pop("logo", None)
    try:
        return reading.values, logo_png(read_bytes(path.parent / logo)) if logo else None
    except BadValueError as error:
        raise FileError(f"Profile, logo: {error}") from None


def _bearings(read: SiteFile, stamp: Stamp) -> list[OnSite]:
    """What its site means for each station's own study."""
    bearings: list[OnSite] = [{"objections": [], "caveat": ""} for _ in read.stations]
    on_sites: dict[str, list[int]] = {}
    for index, values in enumerate(read.stations):
        on_sites.setdefault(values.get("site", ""), []).append(index)
    for name, grounds in read.grounds.items():
        indexes = on_sites.get(name, [])
        if name in read.errors_by_site:
            for index in indexes:
                bearings[index]["objections"].append(f"Its site, {name}, has a station that could not be read.")
        elif len(indexes) > MOST_STATIONS:
            tell(f"{name} has more than {MOST_STATIONS} stations, so they are not added up.")
        else:
            stations = [Snapshot.take(read.stations[index], stamp) for index in indexes]
            exhibit = Exhibit.take(stations, {}, {}, stamp, {name: grounds}, with_map=False)
            for index, bearing in zip(indexes, on_site(exhibit), strict=True):
                bearings[index] = bearing
    return bearings


def _entry(values: Values, bearing: OnSite, stamp: Stamp, extension: str, short: bool, logo: bytes | None) -> ZipEntry:
    snapshot = with_site(Snapshot.take(values, stamp), bearing)
    return make_entry(
        snapshot, extension, short, partial(render_study, snapshot, extension, short=short, logo_png=logo)
    )


def _write_batch(
    options: Namespace, stations: list[Values], bearings: list[OnSite], stamp: Stamp, logo: bytes | None
) -> int:
    # Windows allows a pool no more than 61 processes.
    workers = min(options.jobs if options.jobs > 0 else core_count(), len(stations), 61)
    make = partial(_entry, stamp=stamp, extension=options.format, short=options.short, logo=logo)
    problems, drafts = list[str](), 0

    def watched(entries: Iterator[ZipEntry]) -> Iterator[ZipEntry]:
        nonlocal drafts
        for entry in progress(entries, len(stations), "studies"):
            problems.extend(filter(None, [entry.problem]))
            drafts += entry.is_draft
            yield entry

    pool = ProcessPoolExecutor(workers)
    try:
        with replacing(options.output) as stream:
            stream.writelines(zip_stream(watched(pool.map(make, stations, bearings))))
    finally:
        pool.shutdown(cancel_futures=True)
    tell(*problems)
    print(f"Wrote {options.output}. Studies: {len(stations) - len(problems):,}, of which drafts: {drafts:,}.")
    return REFUSED if problems else DONE
