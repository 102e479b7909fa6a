"""Safe distances, the occupancy table, and where the fence goes."""

from collections.abc import Iterator

from reports.blocks import Block, Heading, Panel, Paragraph, Table
from reports.content.symbols import H_CENTER, P_BEAM, R_FAR, R_NEAR, S_NEAR
from stations import display
from stations.calculation.results import TIERS, Region
from stations.calculation.rounding import plain
from stations.figures.on_axis_plot import on_axis_plot
from stations.figures.side_view import side_view
from stations.findings import clearances
from stations.findings import station as findings
from stations.findings.clearances import legend
from stations.snapshots.station import Snapshot

_SOLVED_BY: dict[Region, str] = {
    "transition": f"in the transition region, where R = {S_NEAR} {R_NEAR} / limit",
    "step": "at the start of the far field, where the level steps down below the limit",
    "far_field": f"in the far field, where R = √({P_BEAM}G / (4π × limit))",
}


def distance_table(snapshot: Snapshot, caption: str = "") -> Table:
    rows = clearances.distance_rows(snapshot)
    note = f"{findings.height_condition(snapshot)} {legend(rows)}".strip()
    if "no_transmit_zones" in snapshot.measures and snapshot.results["keep_out_m"]["uncontrolled"]:
        note += " The keep-out distance takes no credit for the no-transmit zones, which take its place."
    return Table(caption, ("", "Uncontrolled", "Controlled"), rows, (42, 29, 29), "lrr", note)


def distance_sections(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Safe distances")
    if snapshot.is_point_source:
        distances = [display.safe_length(snapshot.results["safe_distance_m"][tier]) for tier in TIERS]
        yield Paragraph(
            f"The level falls to a limit at R = √(F{P_BEAM}G / (4π × limit)). In every direction that is "
            f"{distances[0]} for the uncontrolled limit and {distances[1]} for the controlled limit."
        )
        yield on_axis_plot(snapshot)
    else:
        yield from _on_axis(snapshot)
        yield from _occupancy(snapshot)
    yield side_view(snapshot)


def _on_axis(snapshot: Snapshot) -> Iterator[Block]:
    results = snapshot.results
    regions = results["safe_distance_region"]
    sentences = []
    if regions["uncontrolled"] == "nowhere":
        sentences.append("The main beam meets both limits at every range.")
    else:
        sentences.append("The safe distance is the farthest range on the beam axis at which the level exceeds a limit.")
        for tier in TIERS:
            if regions[tier] == "nowhere":
                sentences.append(f"The main beam meets the {tier} limit at every range.")
            else:
                distance = display.safe_length(results["safe_distance_m"][tier])
                sentences.append(f"For the {tier} limit it is {distance}, {_SOLVED_BY[regions[tier]]}.")
    yield Paragraph(" ".join(sentences))
    yield Paragraph(
        "The beam-compliant power is the flange power at which the highest level on the axis equals a limit. This "
        "section applies to the main beam only, and not to the zones at the antenna itself."
    )
    yield on_axis_plot(snapshot)


def _occupancy(snapshot: Snapshot) -> Iterator[Block]:
    derived, floor = snapshot.aperture, snapshot.installation.floor
    yield Heading("Clearance in front of the antenna")
    lowest_deg = derived["min_elevation_deg"]
    heights = (
        f"At the minimum elevation a = {display.degrees(lowest_deg)}, the axis has risen "
        f"{display.length(derived['near_field_rise_m'])} above the antenna’s center at {R_NEAR} and "
        f"{display.length(derived['far_field_rise_m'])} at {R_FAR}."
    )
    if lowest_deg <= 0:
        heights = (
            f"At the minimum elevation a = {display.degrees(lowest_deg)} from the plane of the {floor}, the axis does "
            "not rise. The antenna may point anywhere above that, and so at anyone whose head is above its lowest axis."
        )
    altitudes_m = derived["centerline_altitude_m"], derived["near_field_altitude_m"], derived["far_field_altitude_m"]
    if altitudes := [display.length(altitude_m) for altitude_m in altitudes_m if altitude_m is not None]:
        heights += f" Above sea level, the center and those two points are at {display.series(altitudes)}."
    yield Paragraph(heights)
    rise_m = snapshot.value("ground_rise_m")
    ahead = f"the {floor} in front r = {plain(rise_m)} m higher" if rise_m else "no rise in front"
    yield Paragraph(
        f"Beyond the one-diameter distance, an object of height h = {plain(snapshot.value('object_height_m'))} m is at "
        f"least D below the axis. The standard form is in meters, for a level surface and a center D/2 + 1 m up. The "
        f"form for this site takes the center at {H_CENTER} = {plain(derived['centerline_height_m'], 4)} m above "
        f"the {floor}, with {ahead}.",
        "lead_in",
    )
    this_site = f"This site: D / sin a + (h{' + r' if rise_m else ''} − {H_CENTER}) / tan a"
    yield Panel(["Standard: D / sin a + (2h − D − 2) / (2 tan a)", this_site])
    yield Paragraph(
        f"The keep-out distance is the farthest that a person {plain(snapshot.person_height_m)} m tall can stand from "
        "the antenna and still be over a limit. The all-round distance is the radius to keep clear at the sides and "
        "rear. Both are built from the zone formulas by rules that go beyond the bulletin."
    )
    header, rows = clearances.occupancy_table(snapshot)
    caption, count = f"Distances along the {floor} in front of the antenna, by elevation.", len(header) - 1
    yield Table(caption, header, rows, (12, *[22] * count), "l" + "r" * count, legend(rows))
