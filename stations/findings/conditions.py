"""The conditions on which a terminal complies wherever it is installed, in numbers that an installer can follow."""

from collections.abc import Iterator
from typing import NamedTuple

from stations import display
from stations.calculation.measures import NO_TRANSMIT_ZONES
from stations.calculation.reach import ARM_LENGTH_M
from stations.calculation.results import Tier
from stations.calculation.section import saved_beam
from stations.calculation.sweep import zone_clearance_m
from stations.findings import station as findings
from stations.snapshots.station import Snapshot


class Condition(NamedTuple):
    name: str
    figure: str
    # What the installer must do, with a place for the figure.
    wording: str

    @property
    def sentence(self) -> str:
        return self.wording.replace("{}", self.figure)


def needs_a_label(snapshot: Snapshot) -> bool:
    return snapshot.is_terminal and _is_a_hazard(snapshot, "uncontrolled")


def _is_a_hazard(snapshot: Snapshot, tier: Tier) -> bool:
    is_over_together = tier == "uncontrolled" and snapshot.safe_together_m
    return bool(snapshot.contact_zone or is_over_together or findings.zones_over(snapshot, tier))


def closest_approach_m(snapshot: Snapshot, tier: Tier) -> float:
    """How near its center anyone may come, outside the beam: never within arm's length of what is over the limit."""
    all_round_m = snapshot.results["all_round_m"][tier]
    if not _is_a_hazard(snapshot, tier):
        return 0.0
    if snapshot.is_point_source:
        return max(all_round_m, ARM_LENGTH_M if snapshot.contact_zone else 0)
    return max(all_round_m, snapshot.aperture["aperture_m"] / 2 + ARM_LENGTH_M)


def beam_clearance_m(snapshot: Snapshot, safe_distance_m: float) -> float:
    """How far the axis is kept from people, out to the safe distance."""
    if NO_TRANSMIT_ZONES in snapshot.measures:
        return zone_clearance_m(saved_beam(snapshot.aperture), safe_distance_m)
    return snapshot.aperture["aperture_m"]


def conditions(snapshot: Snapshot) -> list[Condition]:
    if not needs_a_label(snapshot):
        return []
    return [*_mounting(snapshot), *_beam(snapshot), *_approach(snapshot)]


def _mounting(snapshot: Snapshot) -> Iterator[Condition]:
    floor = snapshot.installation.floor
    height_m = snapshot.inputs.get("centerline_height_m", snapshot.results["derived"].get("centerline_height_m"))
    if height_m is not None:
        wording = f"Mount the antenna with its center at least {{}} above the {floor}"
        others = ", and above any other surface beneath it on which people can stand."
        yield Condition("Least height of the center", display.least_height(height_m), wording + others)
    if not snapshot.is_point_source:
        plane = "the plane of the deck" if floor == "deck" else "the horizontal"
        lowest = display.degrees(snapshot.aperture["min_elevation_deg"])
        yield Condition("Lowest elevation", lowest, f"Let it transmit no lower than {{}} from {plane}.")


def _beam(snapshot: Snapshot) -> Iterator[Condition]:
    if snapshot.is_point_source or not (distance_m := snapshot.beam_reach_m):
        return
    has_zones, distance = NO_TRANSMIT_ZONES in snapshot.measures, display.safe_length(distance_m)
    how = "Set no-transmit zones to keep" if has_zones else "Keep"
    yield Condition("Beam kept clear out to", distance, f"{how} the beam clear of people out to {{}}.")
    clearance = display.safe_length(beam_clearance_m(snapshot, distance_m))
    wording = "Over that stretch, its axis must pass at least {} from anywhere that people can be."
    yield Condition("Axis kept from people by", clearance, wording)
    if not has_zones and (keep_out_m := snapshot.results["keep_out_m"]["uncontrolled"]):
        wording = f"Keep the public off the {snapshot.installation.floor} within {{}} of the antenna."
        yield Condition("Public kept off, out to", display.safe_length(keep_out_m), wording)


def _approach(snapshot: Snapshot) -> Iterator[Condition]:
    public_m, workers_m = (closest_approach_m(snapshot, tier) for tier in ("uncontrolled", "controlled"))
    body = "radome" if "radome_enclosure" in snapshot.measures else "panel" if snapshot.is_panel else "antenna"
    if public_m:
        who = "nobody" if workers_m == public_m else "no member of the public"
        wording = f"While it transmits, {who} may come within {{}} of the center of the {body}."
        yield Condition("Closest approach, public", display.safe_length(public_m), wording)
    if workers_m:
        wording = "" if workers_m == public_m else "Trained workers must keep {} away, and out of the beam."
        yield Condition("Closest approach, workers", display.safe_length(workers_m), wording)
    if (stated_m := snapshot.inputs.get("public_distance_m")) and not snapshot.is_draft:
        wording = "The nearest place open to the public must be at least {} away."
        yield Condition("Nearest public place", display.safe_length(stated_m), wording)
