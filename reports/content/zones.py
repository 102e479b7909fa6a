"""A section for each zone: what it is, its formula, the numbers put in, and both verdicts."""

from collections.abc import Iterator

from reports.blocks import Block, Heading, Panel, Paragraph
from reports.content.symbols import BEYOND_BULLETIN, P_BEAM, R_FAR, R_NEAR
from reports.markup import bold, with_subscripts
from stations import display
from stations.calculation.rounding import decibels, plain
from stations.figures.zone_diagram import zone_diagram
from stations.findings import station as findings
from stations.findings.station import ZoneRow
from stations.findings.workings import zone_formula
from stations.snapshots.station import Snapshot


def zone_sections(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Power density by zone")
    yield zone_diagram(snapshot)
    for row in findings.zone_rows(snapshot):
        formula = with_subscripts(zone_formula(snapshot, row.key)) or f"Highest {_peak_place(snapshot)}, where S"
        if snapshot.results["zones"][row.key]["density_mw_cm2"] is None:
            formula += f". The {_feed(snapshot)}’s size was not given, so the zone is presumed to exceed both limits."
        else:
            formula += " " + f"= {row.w_m2} W/m² = {bold(f'{row.mw_cm2} mW/cm²')}".replace(" ", display.NBSP)
        yield Heading(row.title, 2)
        yield Paragraph(_description(snapshot, row.key), "lead_in")
        yield Panel([formula, _verdicts(row)])


def _verdicts(row: ZoneRow) -> str:
    return (
        f"{bold(row.uncontrolled.capitalize())} the uncontrolled limit. "
        f"{bold(row.controlled.capitalize())} the controlled limit. Category {row.category}."
    )


def _feed(snapshot: Snapshot) -> str:
    return "subreflector" if snapshot.value("feed_type") == "subreflector" else "feed"


def _description(snapshot: Snapshot, zone: str) -> str:
    if zone == "public_point":
        return _public_point(snapshot)
    if zone == "antenna":
        return (
            f"The level is taken at peak gain {display.length(snapshot.point_source['nearest_range_m'])} from the "
            "antenna, the closest range at which the formula is applied."
        )
    if zone == "far_field_off_axis" and snapshot.aperture["one_degree_in_main_lobe"]:
        return _within_the_main_lobe(snapshot)
    derived, feed, face = snapshot.aperture, _feed(snapshot), "panel" if snapshot.is_panel else "reflector"
    circle = f" For a circle the formula is the bulletin’s 16η{P_BEAM} / πD²."
    return {
        "feed": f"Between the {feed} and the reflector, all of the power passes through an area the size of the "
        f"{feed}.",
        "surface": f"At the face of the {face}, the highest level is taken as four times the average over its area.",
        "ground": f"Between the edge of the {face} and the {snapshot.installation.floor}, the level is taken as the "
        "power spread evenly over the aperture.",
        "near_field": f"Out to {R_NEAR} = {display.length(derived['near_field_extent_m'])} the beam is a column about "
        "as wide as the antenna, and its highest level is taken to hold all the way."
        + (circle if "diameter_m" in snapshot.inputs else ""),
        "transition": f"From {R_NEAR} to {R_FAR} the level on the axis falls in inverse proportion to the range R. "
        "It is highest where the region begins.",
        "far_field": f"From {R_FAR} = {display.length(derived['far_field_start_m'])} outward the level on the "
        f"axis falls with the square of the range. It is highest at {R_FAR}, where it is "
        f"{decibels(derived['far_field_dbw_m2'])} dBW/m².",
        "near_field_off_axis": "By the bulletin’s one-diameter rule, a point in the near field or the transition "
        f"region that is at least D = {display.length(derived['aperture_m'])} from the axis has no more than a "
        "hundredth (20 dB less) of the level on the axis.",
        "far_field_off_axis": "Outside the main lobe, the gain at an angle θ from the axis is taken from the envelope "
        "32 − 25 log θ dBi from 1° to 48°, and −10 dBi beyond, but never above the gain on the axis. At 1° the "
        f"envelope gives {decibels(derived['envelope_1deg_dbi'])} dBi.",
    }[zone]


def _within_the_main_lobe(snapshot: Snapshot) -> str:
    derived = snapshot.aperture
    by_envelope = display.level_mw_cm2(derived["envelope_1deg_mw_cm2"], snapshot.results["limits_mw_cm2"])
    return (
        f"This antenna’s main lobe reaches {plain(derived['main_lobe_deg'], 3)}° from the axis (100λ over its smallest "
        f"dimension), so the level at 1° is taken at the full gain of {decibels(derived['gain_dbi'])} dBi. "
        f"{BEYOND_BULLETIN} The sidelobe envelope, 32 − 25 log θ dBi, holds only outside the main lobe; at 1° it would "
        f"give {by_envelope} mW/cm²."
    )


def _public_point(snapshot: Snapshot) -> str:
    distance_m = snapshot.inputs["public_distance_m"]
    within = f"within {display.length(distance_m)} of" if distance_m else "right up to"
    place = f"The public can come {within} the antenna."
    if snapshot.is_point_source:
        return f"{place} The level there is taken at peak gain."
    return (
        f"{place} The level is the highest that a person {plain(snapshot.person_height_m)} m tall meets there or "
        f"anywhere beyond, with the beam at {display.degrees(snapshot.aperture['min_elevation_deg'])}. It comes from "
        f"the zone formulas above, applied to the part of the person that is nearest the axis. {BEYOND_BULLETIN}"
    )


def _peak_place(snapshot: Snapshot) -> str:
    peak_m = snapshot.aperture["public_point_peak_m"] or 0
    is_nearest = peak_m - snapshot.inputs["public_distance_m"] < 0.05
    return "at the nearest point" if is_nearest else f"at {display.length(peak_m)}"
