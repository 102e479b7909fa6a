"""One exhibit for an application with several antennas."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from reports.blocks import (
    Block,
    Bullets,
    Contents,
    Document,
    Heading,
    Paragraph,
    Table,
    demoted,
    in_two_columns,
    numbered,
)
from reports.content import combined, frame, method, study
from reports.content.mitigation import Setting, measure_statements
from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.calculation.results import TIERS
from stations.calculation.rounding import decibels, nearest
from stations.calculation.site.combined import LIMITS_AS_SUMS
from stations.findings import site as site_findings
from stations.findings import station as findings
from stations.inputs.catalog import ANTENNA, FILING, MAKE_KEYS, OWN_TEXT_KEYS, STATION_FIELDS, TRANSMITTER
from stations.inputs.records import labeled
from stations.snapshots.antennas import without_position
from stations.snapshots.combined import peaks_of
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.vocabulary import STATUS_NAMES

ANTENNAS_ACROSS = 4
# The inputs that an antenna's column has, if it was given them. A duty cycle's basis is too long for a cell.
_COLUMN_FIELDS = {
    key: spec
    for key, spec in STATION_FIELDS.items()
    if (key in ANTENNA | TRANSMITTER and key != "duty_cycle_basis")
    or key in ("min_elevation_deg", "centerline_height_m", "public_distance_m", "object_height_m", "ground_rise_m")
}
_PRINTED_IF_ASSUMED = ("gain_dbi", "efficiency", "duty_cycle", "min_elevation_deg")


def exhibit_study(exhibit: Exhibit, logo_png: bytes | None = None, picture: bytes | None = None) -> Document:
    """The full exhibit. `picture` is the one under a saved site's plan."""
    blocks = [
        *_opening(exhibit, logo_png),
        *frame.open_items(exhibit.objections),
        *(block for site in exhibit.sites for block in combined.places(exhibit, site)),
        Paragraph(bold("Contents"), "lead_in"),
        Contents(),
        *(block for site in exhibit.sites for block in combined.combined_exposure(exhibit, site, picture)),
        *([Heading("The antennas side by side"), *_side_by_side(exhibit)] if exhibit.antennas.designs[1:] else []),
        *method.purpose_and_method(exhibit.stations),
        *(block for alike in exhibit.antennas.designs for block in _design(exhibit, alike)),
        *_conclusion(exhibit),
        *frame.closing(
            exhibit.stations,
            exhibit.particulars,
            exhibit.stamp,
            draft=exhibit.is_draft,
            scope=exhibit.antennas.in_words,
        ),
    ]
    return _document(exhibit, numbered(blocks))


def short_exhibit(exhibit: Exhibit, logo_png: bytes | None = None, picture: bytes | None = None) -> Document:
    key = findings.legend([list(_column(one).values()) for one in exhibit.stations])
    blocks = [
        *_opening(exhibit, logo_png),
        *frame.open_items(site_findings.open_items(exhibit)),
        *(block for site in exhibit.sites for block in combined.in_brief(exhibit, site, picture)),
        Heading("Each antenna, taken alone"),
        *_side_by_side(exhibit, captioned=False),
        *_conditions_of_the_figures(exhibit),
        Paragraph(f"{key} {method.BASIS} {method.caveats(exhibit.stations)}".strip(), "note"),
        *_measures_in_brief(exhibit),
        *frame.closing(
            exhibit.stations,
            exhibit.particulars,
            exhibit.stamp,
            draft=exhibit.is_draft,
            scope=exhibit.antennas.in_words,
        ),
    ]
    return replace(_document(exhibit, blocks), compact=True)


def _document(exhibit: Exhibit, blocks: Iterable[Block]) -> Document:
    version = exhibit.method_version
    return frame.document(
        blocks, exhibit.name, exhibit.particulars, exhibit.stamp, draft=exhibit.is_draft, method_version=version
    )


def _opening(exhibit: Exhibit, logo_png: bytes | None) -> Iterator[Block]:
    particulars = exhibit.particulars
    coordinates = [
        STATION_FIELDS[key].show(particulars[key]) for key in ("latitude_deg", "longitude_deg") if key in particulars
    ]
    details = [("Coordinates", ", ".join(coordinates)), ("Antennas", str(exhibit.antennas.count))]
    yield from frame.title_block(exhibit.name, particulars, details, exhibit.stamp, logo_png)
    yield frame.verdict_panel(_outcome(exhibit), draft=exhibit.is_draft)


def _outcome(exhibit: Exhibit) -> str:
    if exhibit.is_draft:
        return site_findings.verdict_sentence(exhibit)
    opening = "On those terms, the" if exhibit.status == "mitigated" else "The"
    claim = "antennas as described here comply" if exhibit.antennas.count > 1 else "antenna as described here complies"
    return f"{site_findings.verdict_sentence(exhibit)} {opening} {claim} with {rules.LIMITS}."


def _input_cell(station: Snapshot, key: str) -> str:
    if key in station.inputs:
        return STATION_FIELDS[key].show(station.inputs[key])
    if key in station.assumed and key in _PRINTED_IF_ASSUMED:
        return f"{STATION_FIELDS[key].show(station.assumed[key])} (assumed)"
    return "—"


def _column(station: Snapshot) -> dict[str, str]:
    results = station.results
    assumed = " (assumed)" if station.gain_is_assumed else ""
    levels = {row.key: row.mw_cm2 for row in findings.zone_rows(station)}
    return {
        **{spec.label: _input_cell(station, key) for key, spec in _COLUMN_FIELDS.items()},
        "Flange power (W)": nearest(results["derived"]["flange_power_w"]) + assumed,
        "EIRP (dBW)": decibels(results["derived"]["eirp_dbw"]),
        "Surface (mW/cm²)": levels.get("surface", "—"),
        "Near field (mW/cm²)": levels.get("near_field", "—"),
        "Far field (mW/cm²)": levels.get("far_field", "—"),
        **{f"Limit, {tier}": display.limit(results["limits_mw_cm2"][tier]) for tier in TIERS},
        **{f"Safe distance, {tier}": findings.beam_distance(station, tier, display.safe_meters) for tier in TIERS},
        **{
            f"Keep-out, {tier}": findings.clearance(station, results["keep_out_m"][tier], tier, display.safe_meters)
            for tier in TIERS
        },
        "Finding, taken alone": STATUS_NAMES[results["status"]],
    }


def _side_by_side(exhibit: Exhibit, *, captioned: bool = True) -> Iterator[Block]:
    designs = exhibit.antennas.designs
    if len(designs) == 1:
        yield Paragraph(site_findings.design_label(exhibit, designs[0]), "lead_in")
        yield in_two_columns([pair for pair in _column(exhibit.stations[0]).items() if pair[1] != "—"])
        return
    tables = -(-len(designs) // ANTENNAS_ACROSS)
    for table in range(tables):
        shown = designs[table * len(designs) // tables : (table + 1) * len(designs) // tables]
        columns = [_column(exhibit.stations[alike[0]]) for alike in shown]
        which = exhibit.antennas.in_words([index for alike in shown for index in alike])
        rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
        yield Table(
            f"{which.capitalize()}, each taken alone." if captioned else "",
            ["", *(site_findings.design_label(exhibit, alike) for alike in shown)],
            [row for row in rows if set(row[1:]) != {"—"}],
            [26, *[74 / len(columns)] * len(columns)],
            "l" + "r" * len(columns),
        )


def _conditions_of_the_figures(exhibit: Exhibit) -> Iterator[Block]:
    """What a short form must still say of each antenna: the basis of a duty cycle, and a height that was assumed."""
    stated_for: dict[str, list[int]] = {}
    for index, station in enumerate(exhibit.stations):
        if basis := station.inputs.get("duty_cycle_basis"):
            stated_for.setdefault(f"{STATION_FIELDS['duty_cycle_basis'].label}: {basis}", []).append(index)
        if condition := findings.height_condition(station):
            stated_for.setdefault(condition, []).append(index)
    yield from (Paragraph(statement, "note") for statement in _with_scope(exhibit, stated_for))


def _with_scope(exhibit: Exhibit, stated_for: dict[str, list[int]]) -> list[str]:
    """Each statement, naming its antennas unless it is true of them all."""
    return [
        statement
        if len(indexes) == len(exhibit.stations)
        else f"{statement} ({exhibit.antennas.in_words(sorted(indexes)).capitalize()}.)"
        for statement, indexes in stated_for.items()
    ]


def _setting(exhibit: Exhibit, alike: Sequence[int]) -> Setting:
    site = next((site for site in exhibit.sites if site["site"] == exhibit.stations[alike[0]].inputs.get("site")), None)
    if site is None:
        return Setting()
    placements = [placed for placed in site["placements"] if placed["station"] in alike]
    staff_buildings = {site_findings.staff_building(site, placed) for placed in placements}
    return Setting(
        is_fenced=all(placed.get("is_fenced") for placed in placements),
        staff_building=staff_buildings.pop() if len(staff_buildings) == 1 else "",
        people_are_over=bool(site["exceeded_points"] or exhibit.objections)
        or any(peak["verdict"] == "exceeds" for peak in peaks_of(site)),
        workers_are_near=any(peak["total"] * LIMITS_AS_SUMS[peak["tier"]] > 1 for peak in site.get("buildings", []))
        or any(at["verdicts"]["uncontrolled"] == "exceeds" for at in site["points"]),
        has_neighbors=len(site["placements"]) > 1,
        safe_distance_m=max(
            (
                shared.get("safe_distance_m", 0)
                for shared in site["shared_positions"]
                if set(shared["stations"]) & set(alike)
            ),
            default=0,
        ),
    )


def _design(exhibit: Exhibit, alike: Sequence[int]) -> Iterator[Block]:
    station, antennas = exhibit.stations[alike[0]], exhibit.antennas
    if len(alike) == 1:
        yield Heading(f"Antenna {antennas.label(alike[0])}: {station.name}", new_page=True)
    else:
        yield Heading(f"Antennas {antennas.labels(alike)}: {findings.antenna_in_words(station)}", new_page=True)
        yield Paragraph(f"These {len(alike)} differ only in name and position, so one analysis serves for each.")
    if any(
        alike[0] in shared["stations"] and "zones" in shared
        for site in exhibit.sites
        for shared in site["shared_positions"]
    ):
        yield Paragraph(
            "What follows is for this one transmitter. Others share its position, and the zones as added up under "
            "Combined exposure decide the verdicts, categories and signs."
        )
    own = [
        (spec.label, station.inputs.get(key, ""))
        for key, spec in FILING.items()
        if key not in ("name", "exhibit_label", "condition_number", "condition_text", *OWN_TEXT_KEYS)
        and station.inputs.get(key) != exhibit.particulars.get(key)
    ]
    own += [
        *labeled({key: STATION_FIELDS[key] for key in MAKE_KEYS}, station.inputs),
        ("Installation", station.installation.label),
    ]
    if pairs := [(label, value) for label, value in own if value]:
        yield in_two_columns(pairs)
    # The table of positions has each copy's own.
    shown = station if len(alike) == 1 else replace(station, inputs=without_position(station.inputs))
    yield from study.findings_in_brief(shown)
    yield from demoted(study.analysis(shown, _setting(exhibit, alike)))


def _measures_in_brief(exhibit: Exhibit) -> Iterator[Block]:
    stated_for: dict[str, list[int]] = {}
    for alike in exhibit.antennas.designs:
        station = exhibit.stations[alike[0]]
        notes = station.inputs.get("mitigation_notes", "").splitlines()
        for statement in (*measure_statements(station, _setting(exhibit, alike)), *filter(None, notes)):
            stated_for.setdefault(statement, []).extend(alike)
    if stated_for:
        yield Heading("Mitigation")
        yield Bullets(_with_scope(exhibit, stated_for))


def _conclusion(exhibit: Exhibit) -> Iterator[Block]:
    yield Heading("Conclusion")
    yield Paragraph(_outcome(exhibit))
    yield from frame.open_items(site_findings.open_items(exhibit))
