"""An exhibit on two pages."""

from collections.abc import Iterator
from dataclasses import replace

from reports.blocks import Block, Bullets, Document, Heading, Paragraph, in_two_columns
from reports.content import combined, frame, method
from reports.content.antenna_tables import in_groups, input_cell, side_by_side
from reports.content.combined import Pictures, picture_of
from reports.content.exhibit_frame import closing, document, opening, verdict
from reports.content.exhibit_measures import measures_in_words, with_scope
from reports.content.terminals import exhibit_conditions
from stations import display
from stations.calculation.results import TIERS
from stations.calculation.rounding import decibels, nearest
from stations.findings import clearances, site_tables
from stations.findings import site as site_findings
from stations.findings import station as findings
from stations.inputs.catalog import ANTENNA, STATION_FIELDS, TRANSMITTER
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.vocabulary import STATUS_NAMES

# The inputs that an antenna's column has, if it was given them. A duty cycle's basis is too long for a cell.
_COLUMN_FIELDS = {
    key: spec
    for key, spec in STATION_FIELDS.items()
    if (key in ANTENNA | TRANSMITTER and key != "duty_cycle_basis")
    or key in ("min_elevation_deg", "centerline_height_m", "public_distance_m", "object_height_m", "ground_rise_m")
}


def short_exhibit(exhibit: Exhibit, logo_png: bytes | None = None, picture: Pictures = None) -> Document:
    key = clearances.legend([list(_column(one).values()) for one in exhibit.stations])
    measures = measures_in_words(exhibit, with_figures=True)
    blocks: list[Block] = [
        *opening(exhibit, logo_png),
        verdict(exhibit),
        *frame.open_items(site_findings.open_items(exhibit)),
        *frame.amendment(exhibit.stamp),
        *(block for site in exhibit.sites for block in combined.in_brief(exhibit, site, picture_of(site, picture))),
        Heading("Each antenna, taken alone"),
        *_side_by_side(exhibit),
        *_conditions_of_the_figures(exhibit),
        Paragraph(f"{key} {method.BASIS} {method.caveats(exhibit.stations)}".strip(), "note"),
        *exhibit_conditions(exhibit, with_figures=False),
    ]
    if measures:
        blocks += [Heading("Mitigation"), Bullets(measures)]
    return replace(document(exhibit, [*blocks, *closing(exhibit)]), compact=True)


def _column(station: Snapshot) -> dict[str, str]:
    results = station.results
    assumed = " (assumed)" if station.gain_is_assumed else ""
    levels = {row.key: row.mw_cm2 for row in findings.zone_rows(station)}
    return {
        **{spec.label: input_cell(station, key) for key, spec in _COLUMN_FIELDS.items()},
        "Flange power (W)": nearest(results["derived"]["flange_power_w"]) + assumed,
        "EIRP (dBW)": decibels(results["derived"]["eirp_dbw"]),
        "Surface (mW/cm²)": levels.get("surface", "—"),
        "Near field (mW/cm²)": levels.get("near_field", "—"),
        "Far field (mW/cm²)": levels.get("far_field", "—"),
        **{f"Limit, {tier}": display.limit(results["limits_mw_cm2"][tier]) for tier in TIERS},
        **{f"Safe distance, {tier}": clearances.beam_distance(station, tier, display.safe_meters) for tier in TIERS},
        **{
            f"Keep-out, {tier}": clearances.clearance(station, results["keep_out_m"][tier], tier, display.safe_meters)
            for tier in TIERS
        },
        "Finding, taken alone": STATUS_NAMES[results["status"]],
    }


def _side_by_side(exhibit: Exhibit) -> Iterator[Block]:
    designs = exhibit.antennas.designs
    if len(designs) == 1:
        yield Paragraph(site_tables.design_label(exhibit, designs[0]), "lead_in")
        yield in_two_columns([pair for pair in _column(exhibit.stations[0]).items() if pair[1] != "—"])
        return
    for group in in_groups(designs):
        header = ["", *(site_tables.design_label(exhibit, alike) for alike in group)]
        yield replace(side_by_side("", header, [_column(exhibit.stations[alike[0]]) for alike in group]), note="")


def _conditions_of_the_figures(exhibit: Exhibit) -> Iterator[Block]:
    """What a short form must still say of each antenna: the basis of a duty cycle, and a height that was assumed."""
    stated_for: dict[str, list[int]] = {}
    for index, station in enumerate(exhibit.stations):
        if basis := station.inputs.get("duty_cycle_basis"):
            stated_for.setdefault(f"{STATION_FIELDS['duty_cycle_basis'].label}: {basis}", []).append(index)
        if index in exhibit.neighbors:
            stated_for.setdefault("Not applied for here, but counted in the sums.", []).append(index)
        if station.inputs.get("premises"):
            stated_for.setdefault(f"{STATION_FIELDS['premises'].label}: {station.inputs['premises']}", []).append(index)
        if condition := findings.height_condition(station):
            stated_for.setdefault(condition, []).append(index)
    yield from (Paragraph(statement, "note") for statement in with_scope(exhibit, stated_for, by_type=False))
