"""`radhaz analyze`, and the review of a station file. Results are printed as they come, so memory stays flat."""

import json
from argparse import Namespace
from collections.abc import Callable, Iterator
from datetime import date
from typing import Any, NamedTuple

from radhaz_site.cli.console import DONE, REFUSED, print_table, station_file, tell
from stations.calculation.review import Finding
from stations.display import NBSP
from stations.findings import station as findings
from stations.findings.remedies import remedy_choices
from stations.inputs.records import Reading
from stations.inputs.station import read_station
from stations.old_studies.reviewing import review_figures, review_rows
from stations.sheets.station_file import StationFile, StationRow
from stations.snapshots.station import Snapshot, Stamp


class Outcome(NamedTuple):
    row: StationRow
    reading: Reading
    snapshot: Snapshot | None
    review: dict[str, Finding]


def analyze(options: Namespace) -> int:
    return _report(station_file(options), _print_analysis, as_json=options.json, reviewing=False)


def review(options: Namespace) -> int:
    return review_table(station_file(options), as_json=options.json)


def review_table(file: StationFile, *, as_json: bool) -> int:
    return _report(file, _print_review, as_json=as_json, reviewing=True)


def _report(file: StationFile, show: Callable[[Snapshot, Outcome], None], *, as_json: bool, reviewing: bool) -> int:
    status = DONE
    tell(*file.notes)
    for index, outcome in enumerate(_outcomes(file, reviewing=reviewing)):
        if outcome.reading.errors:
            status = REFUSED
        if as_json:
            print(",\n" if index else "[\n", json.dumps(_as_json(outcome), allow_nan=False), sep="", end="")
            continue
        tell(*file.describe(outcome.row, outcome.reading.errors))
        if outcome.snapshot:
            print(outcome.snapshot.name)
            for key, remark in outcome.reading.remarks.items():
                print(f"  {key}: {remark}")
            show(outcome.snapshot, outcome)
            print()
    if as_json:
        print("\n]")
    return status


def _outcomes(file: StationFile, *, reviewing: bool) -> Iterator[Outcome]:
    columns, stamp = file.columns, Stamp(date.today())
    for row in file.rows:
        reading = read_station(row.raw, columns)
        snapshot = None if reading.errors else Snapshot.take(reading.values, stamp)
        found: dict[str, Finding] = {}
        if snapshot and reviewing:
            found, reading.errors = review_figures(snapshot, row.raw.get("printed"), file.notation)
        yield Outcome(row, reading, snapshot if found or not reading.errors else None, found)


def _as_json(outcome: Outcome) -> dict[str, Any]:
    snapshot, reading = outcome.snapshot, outcome.reading
    if snapshot is None:
        return {"name": reading.values.get("name"), "errors": reading.errors}
    return {
        "name": snapshot.name,
        **snapshot.results,
        "inputs": snapshot.inputs,
        "assumed": snapshot.assumed,
        "remarks": reading.remarks,
        **({"review": outcome.review} if outcome.review else {}),
        **({"review_errors": reading.errors} if reading.errors else {}),
    }


def _print_analysis(snapshot: Snapshot, _: Outcome) -> None:
    print(f"  {findings.verdict_sentence(snapshot)}\n")
    zones = [
        (row.title, row.mw_cm2, row.uncontrolled, row.controlled, str(row.category))
        for row in findings.zone_rows(snapshot)
    ]
    for rows, align in (
        ([("Zone", "mW/cm²", "Uncontrolled", "Controlled", "Category"), *zones], "lrlll"),
        ([("", "Uncontrolled", "Controlled"), *findings.distance_rows(snapshot)], "lrr"),
        (findings.key_figures(snapshot), "lr"),
    ):
        print_table(rows, align)
        print()
    assumed = "; ".join(f"{label}: {value}" for label, value in findings.assumptions(snapshot))
    for kind, messages in (
        ("Assumed", [assumed] if assumed else []),
        ("Warning", findings.warnings(snapshot)),
        ("Open", findings.open_items(snapshot)),
        ("Remedy", map(str, remedy_choices(snapshot))),
    ):
        for message in messages:
            print(f"  {kind}. {message}".replace(NBSP, " "))


def _print_review(_: Snapshot, outcome: Outcome) -> None:
    rows = [
        (
            row.label,
            row.printed,
            row.ours,
            row.difference,
            row.status + (", changes a verdict" if row.verdict_changes else ""),
            row.explanation,
        )
        for row in review_rows(outcome.review)
    ]
    print_table([("Figure", "Printed", "Ours", "Difference", "Finding", "Likely cause"), *rows], "lrrrll")
