"""The measures that the engineer chose, and the conclusion that follows."""

from collections.abc import Iterator
from typing import NamedTuple

from reports.blocks import Block, Bullets, Heading, Paragraph
from reports.content import frame
from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.calculation.measures import NO_TRANSMIT_ZONES
from stations.calculation.results import Tier
from stations.findings import station as findings
from stations.findings.conditions import beam_clearance_m, needs_a_label
from stations.inputs.records import Values
from stations.snapshots.station import Snapshot
from stations.vocabulary import PLAIN_SENTENCES


class Setting(NamedTuple):
    """What a site's plan shows around an antenna."""

    is_fenced: bool = False
    people_are_over: bool = False
    # A building or point for workers is over the uncontrolled limit, so the beam may not be clear of it.
    workers_are_near: bool = False
    has_neighbors: bool = False
    # Of all the stations at its position, added up.
    safe_distance_m: float = 0.0
    # The building that it stands on, if only trained staff enter that.
    staff_building: str = ""
    # Its site has a row in a table of sites, in place of a plan.
    is_tabled: bool = False
    # One statement serves many antennas, so it points to their tables for the figures.
    is_general: bool = False


ALONE = Setting()


def mitigation(snapshot: Snapshot, setting: Setting = ALONE) -> Iterator[Block]:
    yield Heading("Mitigation")
    if snapshot.contact_zone:
        zone = findings.zone_name(snapshot, snapshot.contact_zone).phrase
        yield Paragraph(f"Contact with the antenna can injure at once, so {zone} is in category 4 whatever its level.")
    statements = measure_statements(snapshot, setting)
    if not statements and snapshot.results["needs"]:
        yield Paragraph("No measure is in place that covers the zones which need one.")
    elif not statements:
        yield Paragraph("No zone exceeds a limit, so no measure is needed.")
    if items := [*statements, *filter(None, snapshot.inputs.get("mitigation_notes", "").splitlines())]:
        yield Bullets(items)


def measure_statements(snapshot: Snapshot, setting: Setting = ALONE) -> list[str]:
    statements = (measure_statement(code, snapshot, setting, snapshot.stamp.preparer) for code in snapshot.measures)
    return list(filter(None, statements))


def measure_statement(code: str, snapshot: Snapshot, setting: Setting, preparer: Values) -> str:
    """A measure's name, its plain sentence in the firm's words or ours, and its figures. Empty if it has no work."""
    own_words = preparer.get(f"words_for_{code}")
    sentence, figures = own_words or PLAIN_SENTENCES.get(code, ""), ""
    if code == "restricted_access":
        figures = _barrier(snapshot, setting)
        if not (own_words or snapshot.installation.can_be_fenced):
            sentence = "The public is kept out of a restricted area."
    elif code == "auto_mute":
        figures = "No figure or verdict in this study takes credit for muting."
    elif code == "out_of_reach":
        figures, sentence = _out_of_reach(snapshot, setting), "" if snapshot.objections else sentence
    elif code in ("beam_clear_of_buildings", NO_TRANSMIT_ZONES):
        if not (figures := (_zones if code == NO_TRANSMIT_ZONES else _beam_clearance)(snapshot, setting)):
            return ""
        sentence = "" if is_unproven(snapshot, setting) else sentence
    return " ".join(filter(None, [bold(snapshot.installation.measure_label(code) + "."), sentence, figures]))


def _barrier(snapshot: Snapshot, setting: Setting) -> str:
    barrier = f"It must enclose {_extent(snapshot, setting)}."
    if setting.is_fenced:
        barrier = "It runs as the plan shows."
    elif setting.staff_building:
        barrier = f"The antenna stands on {setting.staff_building}, which only trained staff enter."
    elif setting.has_neighbors and setting.is_tabled:
        barrier += " It must also enclose the distance in the table of sites."
    elif setting.has_neighbors:
        barrier += " It must also enclose whatever the plan shades around the antenna."
    if snapshot.warning("reaches_floors_below"):
        distance = display.safe_length(snapshot.results["safe_distance_m"]["uncontrolled"])
        barrier += f" It must take in the floors below the roof, as far as they are within {distance} of the antenna."
    return barrier


def is_unproven(snapshot: Snapshot, setting: Setting = ALONE) -> bool:
    """While people are over a limit, the figures do not show that the beam is clear of them."""
    is_public_over = "public_point" in findings.zones_over(snapshot, "uncontrolled")
    return setting.people_are_over or bool(snapshot.objections) or is_public_over


def _beam_clearance(snapshot: Snapshot, setting: Setting) -> str:
    """Said only of the stretch that is over the limit: people may well stand close to the rest."""
    if not (distance_m := max(snapshot.results["safe_distance_m"]["uncontrolled"], setting.safe_distance_m)):
        return ""
    distance, clearance = display.safe_length(distance_m), ""
    if setting.is_general:
        distance = "the distance given for the bands added up" if setting.safe_distance_m else "its safe distance"
    if not snapshot.is_point_source:
        diameter = "" if setting.is_general else f", {display.safe_length(snapshot.aperture['aperture_m'])},"
        clearance = f" at least one diameter{diameter}"
    verb = "has yet to be" if is_unproven(snapshot, setting) else "is"
    places = "places that the public may occupy" if setting.workers_are_near else snapshot.installation.places
    return (
        f"Out to {distance}, where it falls to the uncontrolled limit, the beam {verb} "
        f"kept{clearance} clear of {places}."
    )


def _zones(snapshot: Snapshot, setting: Setting) -> str:
    if not (distance_m := max(snapshot.results["safe_distance_m"]["uncontrolled"], setting.safe_distance_m)):
        return ""
    if setting.is_general:
        return "They must keep the axis from anywhere that people can be, as the conditions of installation state."
    return (
        f"Out to {display.safe_length(distance_m)}, they must keep the axis at least "
        f"{display.safe_length(beam_clearance_m(snapshot, distance_m))} from anywhere that people can be."
    )


def _out_of_reach(snapshot: Snapshot, setting: Setting) -> str:
    kind = snapshot.installation
    mounted = f"The antenna is mounted out of the public’s reach{kind.mounting}"
    if snapshot.method_version == 1 and not snapshot.objections:
        # That method did not check the heights.
        return f"{mounted}. The space that must stay out of reach is {_extent(snapshot, setting)}."
    if snapshot.objections:
        return f"The antenna has yet to be shown to be out of the public’s reach{kind.mounting}."
    height = "at the stated height" if setting.is_general else display.length(snapshot.inputs["centerline_height_m"])
    subject = "Taken alone, it" if setting.has_neighbors else "It"
    if snapshot.is_terminal:
        least = (
            "the stated height" if setting.is_general else display.least_height(snapshot.inputs["centerline_height_m"])
        )
        mounted, height = mounted.replace(" is ", " must be "), f"at least {least}"
    if NO_TRANSMIT_ZONES in snapshot.measures:
        subject = f"With its zones set{', and taken alone' if setting.has_neighbors else ''}, it"
    reconciled = ""
    if "ground" in findings.zones_over(snapshot, "uncontrolled"):
        zone = findings.zone_name(snapshot, "ground").phrase
        reconciled = f" The figure for {zone} is the level next to the antenna, which is above their heads."
    return (
        f"{mounted}, with its center {height} above the {kind.floor}. "
        f"{subject} exposes no one standing on the {kind.floor} above the "
        f"uncontrolled limit.{reconciled}"
    )


def _extent(snapshot: Snapshot, setting: Setting) -> str:
    """The space that the public must be kept from."""
    results = snapshot.results
    front_m, around_m = results["keep_out_m"]["uncontrolled"], results["all_round_m"]["uncontrolled"]
    if snapshot.is_point_source:
        distance = "its uncontrolled safe distance" if setting.is_general else display.safe_length(around_m)
        return f"everything within {distance} of the antenna"
    if setting.is_general:
        return (
            "the antenna itself, any uncontrolled keep-out distance that the tables give in front of it at every "
            "azimuth that it uses, and any all-round distance on every side"
        )
    parts = ["the antenna itself"]
    if front_m and NO_TRANSMIT_ZONES not in snapshot.measures:
        parts.append(
            f"a keep-out distance of {display.safe_length(front_m)} in front of it at every azimuth that it uses"
        )
    if around_m:
        parts.append(f"an all-round distance of {display.safe_length(around_m)} on every side")
    return display.series(parts)


def exceedances(snapshot: Snapshot) -> str:
    """Which zones exceed each limit, in two sentences."""

    def over(tier: Tier) -> str:
        zones = findings.zones_over(snapshot, tier)
        presumed = "feed" in zones and snapshot.results["zones"]["feed"]["density_mw_cm2"] is None
        if not zones:
            return f"The {tier} limit is met in every zone."
        places = findings.zones_in_words(snapshot, zones)
        if presumed:
            feed = findings.zone_name(snapshot, "feed").phrase
            places = places.replace(feed, f"{feed} (by presumption)")
        return f"The {tier} limit is exceeded for {places}."

    return f"{over('uncontrolled')} {over('controlled')}"


def outcome(snapshot: Snapshot) -> str:
    if needs_a_label(snapshot) and not (snapshot.is_draft or snapshot.caveat):
        return (
            "Installed on the stated conditions and with the stated measures in place, the terminal complies with "
            f"{rules.LIMITS}."
        )
    if snapshot.caveat and not snapshot.is_draft:
        terms = " with the stated measures" if snapshot.status == "mitigated" else ""
        return f"Taken alone, the station complies with {rules.LIMITS}{terms}. {snapshot.caveat}"
    return {
        "meets": f"As described here, the station complies with {rules.LIMITS} without further measures.",
        "mitigated": f"With the stated measures in place, the station as described here complies with {rules.LIMITS}.",
        "draft": f"This study is a draft. It does not show compliance with {rules.LIMITS} while any item is open.",
    }[snapshot.status]


def conclusion(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Conclusion")
    covered = " Contact with the antenna can injure." if snapshot.contact_zone else ""
    if snapshot.status == "mitigated":
        covered += " Each hazard is covered by a stated measure."
    yield Paragraph(f"{exceedances(snapshot)}{covered} {bold(outcome(snapshot))}")
    yield from frame.open_items(findings.open_items(snapshot))
