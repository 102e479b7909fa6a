"""What each of a station's signs says."""

from typing import NamedTuple

from reports.markup import bold
from stations import display, findings
from stations.calculation import rules
from stations.calculation.limits import judge
from stations.calculation.results import ZONES, Tier
from stations.snapshots import Snapshot
from stations.vocabulary import DANGER, Category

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
    contact = f"{bold('Contact:')} {snapshot.inputs.get('safety_contact', '_' * 44)}"
    origin = ". From a draft study." if snapshot.is_draft else ""
    made = []
    for number in sorted(categories):
        hazard, action = _MESSAGES[number]
        category = findings.sign_for(snapshot, number)
        instructions = [bold(action), *_distances(snapshot, "controlled" if number > 2 else "uncontrolled")]
        if number > 2 and (zones := _zones_by_level(snapshot, number)):
            instructions.insert(1, f"Such fields are in {findings.zones_in_words(snapshot, zones)}.")
        elif number == 4:
            hazard = "Do not touch this transmitting antenna."
        if category == DANGER:
            hazard += " Contact causes immediate injury."
        made.append(
            Sign(category, hazard, instructions, source, contact, f"Category {number}, {rules.CATEGORIES}{origin}")
        )
    return made


def _zones_by_level(snapshot: Snapshot, category: int) -> list[str]:
    """Those that are in a category for their level, and not for a contact hazard."""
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
