"""The measures that the engineer chose, and the conclusion that follows."""

from collections.abc import Iterator

from reports.blocks import Block, Bullets, Heading, Paragraph
from reports.content import frame
from reports.markup import bold
from stations import display, findings
from stations.calculation import rules
from stations.calculation.results import Tier
from stations.snapshots import Snapshot
from stations.vocabulary import MEASURES


def mitigation(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Mitigation")
    statements = _statements(snapshot)
    if snapshot.measures:
        yield Bullets([f"{bold(MEASURES[code].label + '.')} {statements[code]}" for code in snapshot.measures])
    elif snapshot.results["needs"]:
        yield Paragraph("None of the measures that would cover the zones over a limit has been chosen.")
    else:
        yield Paragraph("No zone exceeds a limit, so no measure is needed.")
    yield from (Paragraph(line) for line in snapshot.inputs.get("mitigation_notes", "").splitlines() if line)


def _statements(snapshot: Snapshot) -> dict[str, str]:
    kind = snapshot.installation
    clearance = (
        ""
        if snapshot.is_point_source
        else f" at least one diameter, {display.safe_length(snapshot.aperture['aperture_m'])},"
    )
    enclosed = "antenna" if snapshot.is_point_source or snapshot.is_panel else "feed and reflector"
    return {
        "restricted_access": f"A barrier keeps the public away. It must enclose {_extent(snapshot)}.",
        "warning_signs": "Signs warn of RF energy at the approaches to the antenna.",
        "trained_personnel": "Those who work at the antenna are trained in RF exposure and how to control it.",
        "power_off_for_maintenance": "The transmitter is turned off before anyone works on the antenna.",
        "beam_clear_of_buildings": f"The beam is kept{clearance} clear of {kind.places}.",
        "out_of_reach": f"The antenna is mounted out of the public’s reach{kind.mounting}. At the heights used in "
        f"this study, the space that must stay out of reach is {_extent(snapshot)}.",
        "radome_enclosure": f"A radome encloses the {enclosed}.",
        "auto_mute": "The transmitter mutes automatically. No figure or verdict in this study takes credit for that.",
    }


def _extent(snapshot: Snapshot) -> str:
    """The space that the public must be kept from."""
    results = snapshot.results
    front_m, around_m = results["keep_out_m"]["uncontrolled"], results["all_round_m"]["uncontrolled"]
    if snapshot.is_point_source:
        return f"everything within {display.safe_length(around_m)} of the antenna"
    return (
        f"the antenna itself, a keep-out distance of {display.safe_length(front_m)} in front of it at every "
        f"azimuth that it uses, and an all-round distance of {display.safe_length(around_m)} on every side"
    )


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
    return {
        "meets": f"As described here, the station complies with {rules.LIMITS} without further measures.",
        "mitigated": f"With the stated measures in place, the station as described here complies with {rules.LIMITS}.",
        "draft": f"This study is a draft. It does not show compliance with {rules.LIMITS} while any item is open.",
    }[snapshot.results["status"]]


def conclusion(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Conclusion")
    covered = (
        " Each of those zones is covered by a stated measure." if snapshot.results["status"] == "mitigated" else ""
    )
    yield Paragraph(f"{exceedances(snapshot)}{covered} {bold(outcome(snapshot))}")
    yield from frame.open_items(findings.open_items(snapshot))
