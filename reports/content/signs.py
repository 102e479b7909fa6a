"""What each of a station's or a site's signs says."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.calculation.limits import judge
from stations.calculation.results import ZONES, Tier
from stations.findings import station as findings
from stations.findings.site import SummedRow, summed_tables
from stations.findings.station import ZoneRow
from stations.snapshots.combined import is_shaded
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.vocabulary import CATEGORIES, DANGER, Category

_DO_NOT_TOUCH, _INJURY = "Do not touch this transmitting antenna.", "Contact causes immediate injury."
_MESSAGES = {
    1: (
        "A transmitting antenna operates here.",
        "Obey all posted signs. Do not touch the antenna or stand in front of it.",
    ),
    2: (
        "Radio frequency fields beyond this point may exceed the FCC limit for the general public.",
        "Trained workers and supervised visitors only.",
    ),
    3: (
        "Radio frequency fields beyond this point may exceed the FCC limit for workers.",
        "Trained workers only. Limit your time, wear protective equipment, or have the power reduced or locked out.",
    ),
    4: (
        "Radio frequency fields beyond this point may be over ten times the FCC limit for workers.",
        "Do not enter until the power is reduced or locked out.",
    ),
}


class Sign(NamedTuple):
    category: Category
    hazard: str
    instructions: list[str]
    source: str
    contact: str
    footer: str


def signs(snapshot: Snapshot) -> list[Sign]:
    results, rows = snapshot.results, findings.zone_rows(snapshot)
    categories = {row.category for row in rows}
    # Space between the two tiers' distances is category 2 even if no zone's highest level is.
    if any(
        tiers["uncontrolled"] > tiers["controlled"]
        for tiers in (results["keep_out_m"], results["all_round_m"], results["safe_distance_m"])
    ):
        categories.add(2)
    antenna = f"{findings.antenna_in_words(snapshot)}, {findings.frequency_in_words(snapshot)}"
    source = f"{bold('Source:')} {snapshot.name}; {antenna}"
    made = []
    for number in sorted(categories):
        hazard, action = _MESSAGES[number]
        category = findings.sign_for(snapshot, number)
        instructions = [bold(action), *_distances(snapshot, "controlled" if number > 2 else "uncontrolled")]
        if number > 2 and (zones := _zones_by_level(snapshot, number)):
            instructions.insert(1, f"Such fields are in {findings.zones_in_words(snapshot, zones)}.")
        elif number == 4:
            hazard = _DO_NOT_TOUCH
        if category == DANGER:
            hazard += f" {_INJURY}"
        footer = _footer(number, draft=snapshot.is_draft)
        if snapshot.caveat:
            footer = f"For this transmitter alone: post the site’s signs. {footer}"
        made.append(Sign(category, hazard, instructions, source, _contact([snapshot]), footer))
    return made


def site_signs(exhibit: Exhibit) -> list[Sign]:
    """A site has one for each fence or boundary, and each higher category. Any other antenna has its own."""
    made = []
    for index, station in enumerate(exhibit.stations):
        if index not in exhibit.placements and index not in exhibit.neighbors:
            made += signs(replace(station, objections=("The exhibit is a draft.",)) if exhibit.is_draft else station)
    for site in exhibit.sites:
        members = [placed["station"] for placed in site["placements"]]
        stations = [exhibit.stations[index] for index in members]
        rows: dict[int, Sequence[ZoneRow | SummedRow]] = {
            index: findings.zone_rows(exhibit.stations[index]) for index in members
        }
        rows |= {index: table.rows for table in summed_tables(exhibit, site) for index in table.stations}
        posts: dict[tuple[int, Category], dict[int, None]] = {}
        for index in members:
            for row in rows[index]:
                if row.category > 2:
                    posts.setdefault((row.category, row.sign), {})[index] = None
        is_restricted = is_shaded(site) or any(row.category > 1 for index in members for row in rows[index])
        boundary = "the fence, where the plan marks it" if site.get("signs_m") else "each approach"
        places = [(2, CATEGORIES[2], boundary) if is_restricted else (1, CATEGORIES[1], boundary)]
        if is_shaded(site, "controlled"):
            places.append((3, CATEGORIES[3], "the edge of what the plan shades as over both limits"))
        places += [(number, sign, exhibit.antennas.in_words(list(at))) for (number, sign), at in sorted(posts.items())]
        count = len({exhibit.antennas.numbers[index] for index in members})
        source = f"{bold('Source:')} {site['site']}; {display.counted(count, 'transmitting antenna')}"
        for number, category, place in places:
            hazard, action = _MESSAGES[number]
            if category == DANGER:
                hazard = f"{_DO_NOT_TOUCH} {_INJURY}"
            footer = f"Post at {place}. {_footer(number, draft=exhibit.is_draft)}"
            made.append(Sign(category, hazard, [bold(action)], source, _contact(stations), footer))
    return made


def _contact(stations: Sequence[Snapshot]) -> str:
    contacts = dict.fromkeys(
        station.inputs["safety_contact"] for station in stations if "safety_contact" in station.inputs
    )
    return f"{bold('Contact:')} {'; '.join(list(contacts)[:3]) or '_' * 44}"


def _footer(category: int, *, draft: bool) -> str:
    return f"Category {category}, {rules.CATEGORIES}{'. From a draft study.' if draft else ''}"


def _zones_by_level(snapshot: Snapshot, category: int) -> list[str]:
    """The zones that are in a category for their level, and not for a contact hazard."""
    zones, limits = snapshot.results["zones"], snapshot.results["limits_mw_cm2"]
    return [
        name
        for name in ZONES
        if name in zones
        and zones[name]["category"] == judge(zones[name]["density_mw_cm2"], limits)["category"] == category
    ]


def _distances(snapshot: Snapshot, tier: Tier) -> list[str]:
    results, who = snapshot.results, "Workers" if tier == "controlled" else "Public"
    wordings = [(results["all_round_m"][tier], "keep {} away in every direction")]
    if not snapshot.is_point_source:
        wordings = [
            (results["keep_out_m"][tier], "keep {} away in front"),
            (results["all_round_m"][tier], "keep {} away at the sides and rear"),
            (results["safe_distance_m"][tier], "stay out of the beam within {}"),
        ]
    return [
        f"{who}: {words.format(bold(display.sign_length(distance_m)))}." for distance_m, words in wordings if distance_m
    ]
