"""What a site's verdict means for the study of each of its stations, which describes that station alone."""

from dataclasses import replace
from typing import TypedDict

from stations import display
from stations.findings import station as findings
from stations.snapshots.combined import SharedPosition, draft_warnings
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

MOST_NAMED_PLACES = 3


class OnSite(TypedDict):
    """The site's open items that concern a station, and anything else that its study must say of the site."""

    objections: list[str]
    caveat: str


def on_site(exhibit: Exhibit) -> list[OnSite]:
    """An entry for each station in the exhibit."""
    # NumPy and Shapely take a tenth of a second to load, and only a site needs them.
    from stations.snapshots.concerns import failing_places

    found: list[OnSite] = [{"objections": [], "caveat": ""} for _ in exhibit.stations]
    for site in exhibit.sites:
        reasons = [(index, notice["message"]) for notice in draft_warnings(site) for index in notice["stations"]]
        reasons += [
            (index, notice["message"])
            for notice in site["warnings"]
            if notice["code"] == "measure_contradicted"
            for index in notice["stations"]
        ]
        reasons += [(index, _sharing(places)) for index, places in failing_places(site, exhibit.stations).items()]
        for shared in site["shared_positions"]:
            for index in shared["stations"]:
                reasons += [(index, reason) for reason in _open_together(exhibit, shared, index)]
                found[index]["caveat"] = _caveat(exhibit, site["site"], shared, index)
        for index, reason in reasons:
            found[index]["objections"].append(f"On its site, {site['site']}: {reason}")
    return found


def with_site(snapshot: Snapshot, site: OnSite) -> Snapshot:
    return replace(snapshot, objections=(*snapshot.objections, *site["objections"]), caveat=site["caveat"])


def _sharing(places: list[str]) -> str:
    if len(places) > MOST_NAMED_PLACES:
        places = [*places[:MOST_NAMED_PLACES], display.counted(len(places) - MOST_NAMED_PLACES, "other place")]
    return f"The sum is over its limit at {display.series(places)}, where this station is above 5% of its own."


def _others(exhibit: Exhibit, shared: SharedPosition, index: int) -> str:
    names = [exhibit.stations[other].name for other in shared["stations"] if other != index]
    return display.series(names) if len(names) <= MOST_NAMED_PLACES else display.counted(len(names), "other station")


def _open_together(exhibit: Exhibit, shared: SharedPosition, index: int) -> list[str]:
    station = exhibit.stations[index]
    open_alone = [need["any_of"] for need in station.results["needs"] if not need["met_by"]]
    return [
        f"With {_others(exhibit, shared, index)} added at the same position: {findings.open_need(station, need)}"
        for need in shared["needs"]
        if not need["met_by"] and need["any_of"] not in open_alone
    ]


def _caveat(exhibit: Exhibit, site: str, shared: SharedPosition, index: int) -> str:
    own = exhibit.stations[index].results["zones"]
    if all(name in own and zone["category"] == own[name]["category"] for name, zone in shared["zones"].items()):
        return ""
    return (
        f"It shares its position with {_others(exhibit, shared, index)}. Added up, their zones fall in higher "
        f"categories, so the exhibit for {site} governs the measures and signs."
    )
