"""A section for each zone: what it is, its formula, the numbers put in, and both verdicts."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from reports.blocks import Block, Heading, Panel, Paragraph
from reports.content.symbols import A_FEED, BEYOND_BULLETIN, P_BEAM, R_FAR, R_NEAR, S_FAR, S_NEAR
from reports.markup import bold
from stations import display
from stations.calculation.rounding import decibels, nearest, plain
from stations.calculation.units import CM2_PER_M2, from_db
from stations.figures.zone_diagram import zone_diagram
from stations.findings import station as findings
from stations.findings.station import ZoneRow
from stations.snapshots.station import Snapshot


class Working(NamedTuple):
    description: str
    formula: str
    remark: str = ""


def zone_sections(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Power density by zone")
    yield zone_diagram(snapshot)
    for row in findings.zone_rows(snapshot):
        working = _WORKINGS[row.key](snapshot)
        result = f"= {row.w_m2} W/m² = {bold(f'{row.mw_cm2} mW/cm²')}".replace(" ", display.NBSP)
        yield Heading(row.title, 2)
        yield Paragraph(working.description, "lead_in")
        yield Panel(
            [working.formula if row.mw_cm2 == findings.PRESUMED else f"{working.formula} {result}", _verdicts(row)]
        )
        if working.remark:
            yield Paragraph(working.remark)


def _verdicts(row: ZoneRow) -> str:
    return (
        f"{bold(row.uncontrolled.capitalize())} the uncontrolled limit. "
        f"{bold(row.controlled.capitalize())} the controlled limit. Category {row.category}."
    )


def _face(snapshot: Snapshot) -> str:
    return "panel" if snapshot.is_panel else "reflector"


def _over_area(snapshot: Snapshot, area_m2: float) -> str:
    return f"{nearest(snapshot.aperture['antenna_power_w'])} W / {nearest(area_m2)} m²"


def _spreading(snapshot: Snapshot, gain_ratio: float, range_m: float) -> str:
    power_w = snapshot.results["derived"]["beam_power_w"]
    return f"{nearest(power_w)} W × {nearest(gain_ratio)} / (4π × ({display.meters(range_m)})²)"


def _near_level(snapshot: Snapshot) -> str:
    results = snapshot.results
    return f"{display.level_w_m2(results['zones']['near_field']['density_mw_cm2'] or 0, results['limits_mw_cm2'])} W/m²"


def _feed(snapshot: Snapshot) -> Working:
    part = "subreflector" if snapshot.value("feed_type") == "subreflector" else "feed"
    description = (
        f"Between the {part} and the reflector, all of the power passes through an area the size of the {part}."
    )
    if (area_cm2 := snapshot.aperture["feed_area_cm2"]) is None:
        return Working(
            description,
            f"S = 4P / {A_FEED}. The {part}’s size was not given, so the zone is presumed to exceed both limits.",
        )
    return Working(description, f"S = 4P / {A_FEED} = 4 × {_over_area(snapshot, area_cm2 / CM2_PER_M2)}")


def _surface(snapshot: Snapshot) -> Working:
    return Working(
        f"At the face of the {_face(snapshot)}, the highest level is taken as four times the average over its area.",
        f"S = 4P / A = 4 × {_over_area(snapshot, snapshot.aperture['area_m2'])}",
    )


def _ground(snapshot: Snapshot) -> Working:
    return Working(
        f"Between the edge of the {_face(snapshot)} and the {snapshot.installation.floor}, the level is taken as the "
        "power spread evenly over the aperture.",
        f"S = P / A = {_over_area(snapshot, snapshot.aperture['area_m2'])}",
    )


def _near_field(snapshot: Snapshot) -> Working:
    derived = snapshot.aperture
    circle = (
        f" For a circle the formula is the bulletin’s 16η{P_BEAM} / πD²." if "diameter_m" in snapshot.inputs else ""
    )
    return Working(
        f"Out to {R_NEAR} = {display.length(derived['near_field_extent_m'])} the beam is a column about as wide as the "
        f"antenna, and its highest level is taken to hold all the way.{circle}",
        f"{S_NEAR} = 4η{P_BEAM} / A = 4 × {nearest(derived['efficiency'])} × {nearest(derived['beam_power_w'])} W / "
        f"{nearest(derived['area_m2'])} m²",
    )


def _transition(snapshot: Snapshot) -> Working:
    extent = display.meters(snapshot.aperture["near_field_extent_m"])
    return Working(
        f"From {R_NEAR} to {R_FAR} the level on the axis falls in inverse proportion to the range R. "
        "It is highest where the region begins.",
        f"S = {S_NEAR} {R_NEAR} / R = {_near_level(snapshot)} × {extent} / {extent}",
    )


def _far_field(snapshot: Snapshot) -> Working:
    derived = snapshot.aperture
    return Working(
        f"From {R_FAR} = {display.length(derived['far_field_start_m'])} outward the level on the axis falls with the "
        f"square of the range. It is highest at {R_FAR}, where it is {decibels(derived['far_field_dbw_m2'])} dBW/m².",
        f"{S_FAR} = {P_BEAM}G / 4π{R_FAR}² = "
        f"{_spreading(snapshot, derived['gain_ratio'], derived['far_field_start_m'])}",
    )


def _near_field_off_axis(snapshot: Snapshot) -> Working:
    return Working(
        "By the bulletin’s one-diameter rule, a point in the near field or the transition region that is at least "
        f"D = {display.length(snapshot.aperture['aperture_m'])} from the axis has no more than a hundredth "
        "(20 dB less) of the level on the axis.",
        f"S = {S_NEAR} / 100 = {_near_level(snapshot)} / 100",
    )


def _far_field_off_axis(snapshot: Snapshot) -> Working:
    derived = snapshot.aperture
    description = (
        "Outside the main lobe, the gain at an angle θ from the axis is taken from the envelope 32 − 25 log θ dBi "
        "from 1° to 48°, and −10 dBi beyond, but never above the gain on the axis. At 1° the envelope gives "
        f"{decibels(derived['envelope_1deg_dbi'])} dBi."
    )
    gain_ratio, remark = from_db(derived["envelope_1deg_dbi"]), ""
    if derived["one_degree_in_main_lobe"]:
        gain_ratio = derived["gain_ratio"]
        by_envelope = display.level_mw_cm2(derived["envelope_1deg_mw_cm2"], snapshot.results["limits_mw_cm2"])
        remark = (
            f"The envelope gain would give {by_envelope} mW/cm². But this "
            f"antenna’s main lobe reaches {plain(derived['main_lobe_deg'], 3)}° from the axis (100λ over its smallest "
            f"dimension), so 1° lies inside it and the verdict rests on the full gain. {BEYOND_BULLETIN}"
        )
    formula = f"S = {P_BEAM}G(1°) / 4π{R_FAR}² = {_spreading(snapshot, gain_ratio, derived['far_field_start_m'])}"
    return Working(description, formula, remark)


def _point_source_formula(snapshot: Snapshot, range_m: float) -> str:
    derived = snapshot.point_source
    numbers = f"{plain(derived['reflection_factor'])} × {_spreading(snapshot, derived['gain_ratio'], range_m)}"
    return f"S = F{P_BEAM}G / 4πR² = {numbers}"


def _antenna(snapshot: Snapshot) -> Working:
    range_m = snapshot.point_source["nearest_range_m"]
    return Working(
        f"The level is taken at peak gain {display.length(range_m)} from the antenna, the closest range at which "
        "the formula is applied.",
        _point_source_formula(snapshot, range_m),
    )


def _public_point(snapshot: Snapshot) -> Working:
    distance_m = snapshot.inputs["public_distance_m"]
    within = f"within {display.length(distance_m)} of" if distance_m else "right up to"
    place = f"The public can come {within} the antenna."
    if snapshot.is_point_source:
        return Working(f"{place} The level there is taken at peak gain.", _point_source_formula(snapshot, distance_m))
    derived = snapshot.aperture
    return Working(
        f"{place} The level is the highest that a person {plain(snapshot.person_height_m)} m tall meets there "
        f"or anywhere beyond, with the beam at {display.degrees(derived['min_elevation_deg'])}. It comes from the zone "
        f"formulas above, applied to the part of the person that is nearest the axis. {BEYOND_BULLETIN}",
        f"Highest {_peak_place(snapshot)}, where S",
    )


def _peak_place(snapshot: Snapshot) -> str:
    peak_m = snapshot.aperture["public_point_peak_m"] or 0
    return (
        "at the nearest point"
        if peak_m - snapshot.inputs["public_distance_m"] < 0.05
        else f"at {display.length(peak_m)}"
    )


_WORKINGS: dict[str, Callable[[Snapshot], Working]] = {
    "antenna": _antenna,
    "feed": _feed,
    "surface": _surface,
    "ground": _ground,
    "near_field": _near_field,
    "transition": _transition,
    "far_field": _far_field,
    "near_field_off_axis": _near_field_off_axis,
    "far_field_off_axis": _far_field_off_axis,
    "public_point": _public_point,
}
