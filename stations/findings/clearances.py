"""A snapshot's safe distances in words and rows, for pages, the terminal and studies alike."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from stations import display
from stations.calculation import rounding
from stations.calculation.results import TIERS, Tier, Tiers
from stations.display import NBSP
from stations.findings.station import zones_over
from stations.snapshots.station import Snapshot

# What a table says in place of a distance of 0.
BEAM_MEETS, ANTENNA_ITSELF, CLEAR = "Beam meets limit", "None*", "Clear"
NEVER_CLEAR = "Does not apply"
NO_DISTANCE = {
    NEVER_CLEAR: "The one-diameter distance is only for a beam that rises.",
    ANTENNA_ITSELF: "* No distance is needed beyond the antenna, but the zones at the antenna are still restricted.",
    CLEAR: "“Clear” means that the object is at least D below the axis at every distance.",
}
OCCUPANCY_HEADER = (
    "Elevation",
    "One diameter, standard",
    "One diameter, this site",
    "Keep-out, uncontrolled",
    "Keep-out, controlled",
)


class TierRow(NamedTuple):
    label: str
    uncontrolled: str
    controlled: str


def clearance(
    snapshot: Snapshot, distance_m: float, tier: Tier, show: Callable[[float], str] = display.safe_length
) -> str:
    """A keep-out or all-round distance. One of 0 must not read as if the antenna itself were safe."""
    if distance_m:
        return show(distance_m)
    at_the_antenna = snapshot.contact_zone or {"feed", "surface", "ground"} & set(zones_over(snapshot, tier))
    return ANTENNA_ITSELF if at_the_antenna else "Not needed"


def beam_distance(snapshot: Snapshot, tier: Tier, show: Callable[[float], str] = display.safe_length) -> str:
    distance_m = snapshot.results["safe_distance_m"][tier]
    return show(distance_m) if distance_m else BEAM_MEETS


def public_keep_out(snapshot: Snapshot) -> str:
    return clearance(snapshot, snapshot.results["keep_out_m"]["uncontrolled"], "uncontrolled", display.safe_meters)


def distance_rows(snapshot: Snapshot) -> list[TierRow]:
    results = snapshot.results

    def clearances(label: str, tiers: Tiers[float]) -> TierRow:
        return TierRow(label, *(clearance(snapshot, tiers[tier], tier) for tier in TIERS))

    rows = [TierRow("Limit", *(display.limit(results["limits_mw_cm2"][tier]) for tier in TIERS))]
    power_w = results["beam_compliant_power_w"]
    if power_w is None:
        return [*rows, clearances("Safe distance, all around", results["safe_distance_m"])]
    elevation = display.degrees(snapshot.aperture["min_elevation_deg"])
    return [
        *rows,
        TierRow("Safe distance on axis", *(beam_distance(snapshot, tier) for tier in TIERS)),
        clearances(f"Keep-out in front, at {elevation}", results["keep_out_m"]),
        clearances("All-round, sides and rear", results["all_round_m"]),
        TierRow("Beam-compliant flange power", *(f"{rounding.down(power_w[tier])}{NBSP}W" for tier in TIERS)),
    ]


def transition_formula_note(snapshot: Snapshot) -> str:
    """The figure that older studies print as the safe distance, and why it differs where it does."""
    results = snapshot.results
    if (distances_m := results["transition_formula_distance_m"]) is None:
        return ""
    sentences = ["Many studies take the safe distance from the transition formula alone."]
    for tier in TIERS:
        region, distance_m = results["safe_distance_region"][tier], distances_m[tier]
        if region == "transition":
            reason = "the same as here"
        elif region == "nowhere":
            reason = "which means nothing, because the beam never exceeds that limit"
        elif distance_m > snapshot.aperture["far_field_start_m"]:
            reason = "which lies in the far field, where that formula does not hold"
        else:
            reason = "which falls short, because the far field begins above that limit"
        sentences.append(f"For the {tier} limit it gives {display.safe_length(distance_m)}, {reason}.")
    return " ".join(sentences)


def one_diameter_distance(distance_m: float | None, show: Callable[[float], str] = display.safe_length) -> str:
    if distance_m is None:
        return NEVER_CLEAR
    return show(distance_m) if distance_m else CLEAR


def occupancy_rows(snapshot: Snapshot) -> list[list[str]]:
    return [
        [
            display.degrees(row["elevation_deg"]),
            *(one_diameter_distance(row[key]) for key in ("standard_m", "site_m")),
            *(clearance(snapshot, row["keep_out_m"][tier], tier) for tier in TIERS),
        ]
        for row in snapshot.results["occupancy"]
    ]


def occupancy_table(snapshot: Snapshot) -> tuple[list[str], list[list[str]]]:
    """The header and rows of the distances by elevation, with two columns that say the same as one."""
    header, rows = list(OCCUPANCY_HEADER), occupancy_rows(snapshot)
    for column, merged in ((4, "Keep-out, both limits"), (2, "One diameter")):
        if all(row[column] == row[column - 1] for row in rows):
            header[column - 1 : column + 1] = [merged]
            rows = [row[:column] + row[column + 1 :] for row in rows]
    return header, rows


def legend(rows: Sequence[Sequence[str]]) -> str:
    """What the words in a table of distances mean."""
    return " ".join(meaning for words, meaning in NO_DISTANCE.items() if any(words in row for row in rows))
