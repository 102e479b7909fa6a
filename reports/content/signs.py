"""What each of a station's or a site's signs says."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.calculation.limits import judge
from stations.calculation.measures import BEAM_ZONES
from stations.calculation.results import TIERS, ZONES, Tier
from stations.findings import station as findings
from stations.findings.conditions import closest_approach_m
from stations.findings.site_tables import SummedRow, summed_tables
from stations.findings.station import ZoneRow
from stations.plans.marks import contours_on_the_ground
from stations.snapshots.combined import Combined, is_shaded, safe_together_m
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
        lowest = 2 if is_restricted else 1
        places = [(lowest, CATEGORIES[lowest], boundary, members)]
        if is_shaded(site, "controlled") and not site.get("is_clear_by_zones"):
            places.append((3, CATEGORIES[3], "the edge of what the plan shades as over both limits", members))
        places += [
            (number, sign, exhibit.antennas.in_words(list(at)), list(at))
            for (number, sign), at in sorted(posts.items())
        ]
        count = len({exhibit.antennas.numbers[index] for index in members})
        source = f"{bold('Source:')} {site['site']}; {display.counted(count, 'transmitting antenna')}"
        reaches_m = _shaded_reaches_m(site)
        for number, category, place, posted in places:
            hazard, action = _MESSAGES[number]
            if category == DANGER:
                hazard = f"{_DO_NOT_TOUCH} {_INJURY}"
            tier: Tier = "controlled" if number > 2 else "uncontrolled"
            # Outside a fence that passes, the public has no distance to keep.
            is_at_the_fence = number <= 2 and bool(site.get("outside_fence"))
            distances = [] if is_at_the_fence else _site_distances(exhibit, site, posted, tier, reaches_m[tier])
            approach = "the approaches to " if distances and number > 2 and place.startswith("antenna") else ""
            footer = f"Post at {approach}{place}. {_footer(number, draft=exhibit.is_draft)}"
            made.append(Sign(category, hazard, [bold(action), *distances], source, _contact(stations), footer))
    return made


def _shaded_reaches_m(site: Combined) -> dict[Tier, float]:
    """For each limit, a distance from the antennas that takes in all that the plan shades."""
    # This loads Shapely, which a station's own signs have no need of.
    from stations.calculation.site.contours import reach_from_m

    if site.get("is_clear_by_zones"):
        return dict.fromkeys(TIERS, 0.0)
    places_m = [(placed["east_m"], placed["north_m"]) for placed in site["placements"]]
    maps: list[Mapping[Any, Any]] = [
        contours_on_the_ground(site),
        *(roof["contours"] for roof in site.get("roofs", [])),
    ]
    return {tier: reach_from_m([contour for one in maps for contour in one[tier]], places_m) for tier in TIERS}


def _site_distances(exhibit: Exhibit, site: Combined, indexes: list[int], tier: Tier, shaded_m: float) -> list[str]:
    stations = [exhibit.stations[index] for index in indexes]
    around_m = max(shaded_m, *(station.results["all_round_m"][tier] for station in stations))
    beams_m = [one.results["safe_distance_m"][tier] for one in stations if not one.is_point_source]
    if tier == "uncontrolled" or any(_is_over_together(site, index) for index in indexes):
        # The sum's own distance is known for the public limit, and errs outward for the other.
        beams_m += [safe_together_m(site, index) for index in indexes]
    wordings = [(around_m, "keep {} from each antenna"), (max(beams_m, default=0), "stay out of a beam within {}")]
    return _in_words(wordings, tier)


def _is_over_together(site: Combined, index: int) -> bool:
    zones = (shared.get("zones", {}) for shared in site["shared_positions"] if index in shared["stations"])
    return any(one[key]["verdicts"]["controlled"] == "exceeds" for one in zones for key in BEAM_ZONES if key in one)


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
    results = snapshot.results
    wordings = [(results["all_round_m"][tier], "keep {} away in every direction")]
    if snapshot.moves and not snapshot.is_point_source:
        keep_out_m = 0 if "no_transmit_zones" in snapshot.measures else results["keep_out_m"][tier]
        wordings = [
            (max(keep_out_m, closest_approach_m(snapshot, tier)), "keep {} away on every side"),
            (results["safe_distance_m"][tier], "stay out of the beam within {}"),
        ]
    elif not snapshot.is_point_source:
        wordings = [
            (results["keep_out_m"][tier], "keep {} away in front"),
            (results["all_round_m"][tier], "keep {} away at the sides and rear"),
            (results["safe_distance_m"][tier], "stay out of the beam within {}"),
        ]
    return _in_words(wordings, tier)


def _in_words(wordings: list[tuple[float, str]], tier: Tier) -> list[str]:
    who = "Workers" if tier == "controlled" else "Public"
    return [
        f"{who}: {words.format(bold(display.sign_length(distance_m)))}." for distance_m, words in wordings if distance_m
    ]
