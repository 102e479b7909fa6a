"""`radhaz site`: each site's combined exposure, with outlines from and to Google Earth."""

import json
from argparse import Namespace
from datetime import date
from typing import Any

from radhaz_site.cli.console import DONE, REFUSED, extension_of, print_table, replacing, tell
from radhaz_site.cli.reading import read_sites
from stations.calculation import RefusedError
from stations.calculation.refusals import Errors
from stations.files.source import FileError
from stations.findings import site as site_findings
from stations.findings import site_tables
from stations.findings.work import turn_off_rows
from stations.plans.kml_writing import as_kmz, write_kml
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot, Stamp
from stations.vocabulary import STATUS_NAMES


def site(options: Namespace) -> int:
    extension = options.output and extension_of(options.output, ("kml", "kmz"))
    read, stamp = read_sites(options), Stamp(date.today())
    outcomes: dict[str, Exhibit | Errors] = dict(read.errors_by_site)
    for name, grounds in read.grounds.items():
        if name not in outcomes:
            stations = [Snapshot.take(values, stamp) for values in read.stations if values.get("site") == name]
            try:
                outcomes[name] = Exhibit.take(stations, {}, {}, stamp, {name: grounds})
            except RefusedError as refused:
                outcomes[name] = refused.errors
                read.errors += refused.errors["site"]
    if alone := [values["name"] for values in read.stations if "site" not in values]:
        if not outcomes:
            raise FileError("No station names a site. Give those that share ground the same `site`.")
        tell(f"No site is named for {len(alone):,} of the stations, {alone[0]} among them, so no sum includes them.")
    ordered = [(name, outcomes[name]) for name in read.sites]
    if options.json:
        print(json.dumps([_as_json(name, outcome) for name, outcome in ordered], allow_nan=False, indent=1))
    else:
        tell(*read.errors)
        for _, outcome in ordered:
            if isinstance(outcome, Exhibit):
                _print(outcome)
    if read.errors:
        return REFUSED
    if extension:
        kml = write_kml([outcome for _, outcome in ordered if isinstance(outcome, Exhibit)])
        with replacing(options.output) as stream:
            stream.write(as_kmz(kml) if extension == "kmz" else kml)
        tell(f"Wrote {options.output}")
    return DONE


def _as_json(name: str, exhibit: Exhibit | Errors) -> dict[str, Any]:
    if not isinstance(exhibit, Exhibit):
        return {"site": name or None, "errors": exhibit}
    (site,), names = exhibit.sites, [station.name for station in exhibit.stations]

    def named(indexes: list[int]) -> list[str]:
        return [names[index] for index in indexes]

    def peak(found: Any) -> dict[str, Any]:
        return {**found, "above_five_percent": named(found["above_five_percent"])}

    return {
        "site": name,
        "status": exhibit.status,
        "method_version": exhibit.method_version,
        "off_axis_rule": site["off_axis_rule"],
        "points": [
            {**at["point"], "total": at["total"], "verdict": at["verdicts"][at["point"]["tier"]]}
            for at in site["points"]
        ],
        "outside_fence": site["outside_fence"] and peak(site["outside_fence"]),
        "buildings": [peak(building) for building in site["buildings"]],
        "positions": [
            {
                "name": names[shared["stations"][0]],
                "stations": named(shared["stations"]),
                "zones": shared["zones"],
            }
            for shared in site["shared_positions"]
        ],
        "work_on": [
            {"name": names[one["stations"][0]], "total": one["total"], "turn_off": named(one["turn_off"])}
            for one in site["work_on"]
        ],
        "areas": site["areas"],
        "sidelobe_total": site["sidelobe_total"],
        "open_items": site_findings.open_items(exhibit),
        "warnings": [{**notice, "stations": named(notice.get("stations", []))} for notice in site["warnings"]],
    }


def _print(exhibit: Exhibit) -> None:
    (site,) = exhibit.sites
    print(f"{site['site']}: {STATUS_NAMES[exhibit.status].lower()}\n  {site_findings.verdict_sentence(exhibit)}\n")
    if rows := site_tables.place_rows(site):
        print_table([("Place", "Limit", "Sum", "Where", "Verdict"), *rows], "llrll")
        print()
    for table in site_tables.summed_tables(exhibit, site):
        zones = [(row.title, row.of_uncontrolled, row.of_controlled, str(row.category)) for row in table.rows]
        print_table([(table.title, "Uncontrolled", "Controlled", "Category"), *zones], "lrrl")
        print()
    for kind, messages in (
        ("Workers", (f"{row.work_on}: also turn off {row.turn_off.lower()}." for row in turn_off_rows(exhibit, site))),
        ("Warning", [warning.text for warning in site_findings.other_warnings(site)]),
        ("Open", site_findings.open_items(exhibit)),
        ("Remedy", filter(None, [site_findings.sidelobe_offer(site)])),
    ):
        for message in messages:
            print(f"  {kind}. {message}")
