"""Where an exhibit's antennas stand and point. What holds for them all is said once, and the rest has a column."""

from collections.abc import Iterator, Sequence
from itertools import groupby

from reports.blocks import Block, Heading, Paragraph, Table, in_two_columns
from reports.content.antenna_tables import NOTHING, input_cell
from reports.content.summary import verdict_word
from stations import display
from stations.calculation import rounding
from stations.calculation.results import TIERS
from stations.findings import clearances, site_tables
from stations.findings import station as findings
from stations.inputs.catalog import STATION_FIELDS
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

_ADDRESS_KEYS = ("site", "premises", "applicant", "address", "city", "county", "state", "postal_code", "call_sign")
_SITING_KEYS = ("public_distance_m", "object_height_m", "ground_rise_m", "ground_elevation_m")
# In characters: the room across a page, the most that one column takes before it wraps, and its margins.
_PAGE_WIDTH, _WIDEST_COLUMN, _COLUMN_MARGINS = 104, 26, 4


def locations(exhibit: Exhibit) -> Iterator[Block]:
    positions = {
        placed["station"]: row.position
        for site in exhibit.sites
        for placed, row in zip(site["placements"], site_tables.placement_rows(exhibit, site), strict=True)
    }
    rows = [_row(exhibit, index, positions.get(index, NOTHING)) for index in range(len(exhibit.stations))]
    columns = {label: [row[label] for row in rows] for label in rows[0]}
    for tier in TIERS:
        # The tables of the types have these already, unless they differ from place to place.
        if all(len({rows[index][f"Keep-out, {tier}"] for index in alike}) == 1 for alike in exhibit.antennas.types):
            del columns[f"Keep-out, {tier}"]
    common = [(label, cells[0]) for label, cells in columns.items() if len(set(cells)) == 1 and cells[0] != NOTHING]
    varying = {label: cells for label, cells in columns.items() if len(set(cells)) > 1}
    yield Heading("Locations and pointing")
    if common:
        yield in_two_columns(common, "The same for every antenna." if rows[1:] else "Location and pointing.")
    names = [site_tables.antenna_label(exhibit, index) for index in range(len(rows))]
    # Copies that differ in nothing else still have their names.
    are_named = len(exhibit.antennas.types) == len(rows)
    for number, labels in enumerate(_across(varying, _width("Antenna", names)) or ([] if are_named else [[]])):
        yield _table(exhibit, {label: varying[label] for label in labels}, names if number == 0 else None)
    if any(findings.centerline_note(station) for station in exhibit.stations):
        yield Paragraph(
            "Where a height is assumed, the keep-out distances hold on the condition that the antenna’s center is at "
            "least that far above what it stands on."
        )
    if exhibit.neighbors:
        yield Paragraph("An antenna that is not applied for here is listed because it counts in the sums of its site.")


def _row(exhibit: Exhibit, index: int, position: str) -> dict[str, str]:
    station = exhibit.stations[index]

    def given(*keys: str) -> dict[str, str]:
        own = (key for key in keys if station.inputs.get(key) != exhibit.particulars.get(key))
        return dict.fromkeys((STATION_FIELDS[key].label for key in keys), NOTHING) | {
            STATION_FIELDS[key].label: input_cell(station, key) for key in own
        }

    return {
        "Type": exhibit.antennas.type_letters.get(index, NOTHING),
        "Applied for": ("No" if index in exhibit.neighbors else "Yes") if exhibit.neighbors else NOTHING,
        **given(*_ADDRESS_KEYS, *(() if exhibit.is_application else ("file_number", "reference"))),
        **given("latitude_deg", "longitude_deg"),
        "Position": position,
        **_heights(station, is_summed=position != NOTHING),
        **given("satellite_longitude_deg", "arc_end_longitude_deg"),
        **_pointing(station, is_summed=position != NOTHING),
        **given("azimuth_end_deg", *_SITING_KEYS),
        **_results(station),
    }


def _heights(station: Snapshot, *, is_summed: bool) -> dict[str, str]:
    center, above_ground = input_cell(station, "centerline_height_m"), NOTHING
    center_m = station.inputs.get("centerline_height_m")
    if findings.centerline_note(station):
        center_m = station.aperture["centerline_height_m"]
        center = f"{display.safe_meters(center_m)} (assumed)"
    elif center_m is None and is_summed:
        center = "level with each place (assumed)"
    if is_summed and center_m is not None and station.inputs.get("base_height_m"):
        above_ground = f"{rounding.plain(center_m + station.inputs['base_height_m'], 4)}{display.NBSP}m"
    return {
        STATION_FIELDS["centerline_height_m"].label: center,
        STATION_FIELDS["base_height_m"].label: input_cell(station, "base_height_m"),
        "Center above the ground": above_ground,
    }


def _pointing(station: Snapshot, *, is_summed: bool) -> dict[str, str]:
    elevation, azimuth = input_cell(station, "min_elevation_deg"), input_cell(station, "azimuth_deg")
    if "satellite_longitude_deg" in station.inputs:
        lowest_deg = station.aperture["min_elevation_deg"]
        if lowest_deg != station.inputs.get("min_elevation_deg"):
            elevation = f"{display.degrees(lowest_deg)} (calculated)"
        azimuth = f"{findings.pointing_in_words(station)} (calculated)"
    elif is_summed and azimuth == NOTHING and not station.is_point_source:
        azimuth = "full circle (assumed)"
    return {STATION_FIELDS["min_elevation_deg"].label: elevation, STATION_FIELDS["azimuth_deg"].label: azimuth}


def _results(station: Snapshot) -> dict[str, str]:
    results = station.results
    public = next((row for row in findings.zone_rows(station) if row.key == "public_point"), None)
    one_diameter = NOTHING
    # A terminal's conditions of installation take the place of this.
    if results["occupancy"] and not station.is_terminal:
        one_diameter = clearances.one_diameter_distance(results["occupancy"][0]["site_m"], display.safe_meters)
    return {
        "At the public point (mW/cm²)": f"{verdict_word(public.uncontrolled)}: {public.mw_cm2}" if public else NOTHING,
        "One-diameter distance": one_diameter,
        **{
            f"Keep-out, {tier}": clearances.clearance(station, results["keep_out_m"][tier], tier, display.safe_meters)
            for tier in TIERS
        },
    }


def _width(label: str, cells: Sequence[str]) -> int:
    return max(*map(len, label.split()), min(_WIDEST_COLUMN, max(map(len, cells)))) + _COLUMN_MARGINS


def _across(columns: dict[str, list[str]], names_width: int) -> list[list[str]]:
    """The columns' labels in groups that each fit across a page."""
    groups: list[list[str]] = []
    room = 0
    for label, cells in columns.items():
        if (width := _width(label, cells)) > room:
            room = _PAGE_WIDTH - (_width("Antenna", [""]) if groups else names_width)
            groups.append([])
        groups[-1].append(label)
        room -= width
    return groups


def _table(exhibit: Exhibit, columns: dict[str, list[str]], names: list[str] | None) -> Table:
    """The first table has the antennas' names. In the rest, a run of antennas that are alike shares a row."""

    def cells_of(index: int) -> list[str]:
        return [cells[index] for cells in columns.values()]

    if names:
        rows = [[name, *cells_of(index)] for index, name in enumerate(names)]
    else:
        runs = groupby(range(len(exhibit.stations)), cells_of)
        rows = [[exhibit.antennas.labels(indexes), *cells] for cells, indexes in runs]
    header = ["Antenna", *columns]
    widths = [_width(label, cells) for label, cells in zip(header, zip(*rows, strict=True), strict=True)]
    caption = "Each antenna’s own location." if names else "Locations, continued."
    return Table(caption, header, rows, widths, "l" * len(header), clearances.legend(rows))
