"""`radhaz analyze`. Results are printed as they come, so memory stays flat."""

import json
from argparse import Namespace
from datetime import date
from typing import Any

from radhaz_site.cli.console import DONE, REFUSED, print_table, station_file, tell
from stations.display import NBSP
from stations.findings import clearances
from stations.findings import station as findings
from stations.findings.remedies import remedy_choices
from stations.inputs.records import Reading
from stations.inputs.station import read_station
from stations.snapshots.station import Snapshot, Stamp


def analyze(options: Namespace) -> int:
    file, stamp, status = station_file(options), Stamp(date.today()), DONE
    columns = file.columns
    tell(*file.notes)
    for index, row in enumerate(file.rows):
        reading = read_station(row.raw, columns)
        snapshot = None if reading.errors else Snapshot.take(reading.values, stamp)
        status = status if snapshot else REFUSED
        if options.json:
            print(",\n" if index else "[\n", json.dumps(_as_json(reading, snapshot), allow_nan=False), sep="", end="")
        elif snapshot:
            print(snapshot.name, *(f"  {key}: {remark}" for key, remark in reading.remarks.items()), sep="\n")
            _print_analysis(snapshot)
            print()
        else:
            tell(*file.describe(row, reading.errors))
    if options.json:
        print("\n]")
    return status


def _as_json(reading: Reading, snapshot: Snapshot | None) -> dict[str, Any]:
    if snapshot is None:
        return {"name": reading.values.get("name"), "errors": reading.errors}
    given = {"inputs": snapshot.inputs, "assumed": snapshot.assumed, "remarks": reading.remarks}
    return {"name": snapshot.name, **snapshot.results, **given}


def _print_analysis(snapshot: Snapshot) -> None:
    print(f"  {findings.verdict_sentence(snapshot)}\n")
    zones = [
        (row.title, row.mw_cm2, row.uncontrolled, row.controlled, str(row.category))
        for row in findings.zone_rows(snapshot)
    ]
    for rows, align in (
        ([("Zone", "mW/cm²", "Uncontrolled", "Controlled", "Category"), *zones], "lrlll"),
        ([("", "Uncontrolled", "Controlled"), *clearances.distance_rows(snapshot)], "lrr"),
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
