"""An exhibit's antennas side by side: a column for each type, with its inputs, levels, verdicts and distances."""

from collections.abc import Callable, Iterator, Sequence
from typing import Literal

from reports.blocks import Block, Bullets, Heading, Paragraph, Table
from reports.content import parameters
from reports.content.exhibit_measures import with_scope
from reports.content.summary import verdict_word
from stations import display
from stations.calculation import rounding
from stations.calculation.results import TIERS, ZONES, Tier
from stations.findings import clearances, site_tables
from stations.findings import station as findings
from stations.inputs.catalog import STATION_FIELDS
from stations.snapshots.antennas import TYPE_KEYS
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.vocabulary import COMMON_ZONE_TITLES, STATUS_NAMES, TIER_NAMES, TIER_PEOPLE

ANTENNAS_ACROSS = 4
NOTHING = "—"
# A duty cycle's basis is too long for a cell, and the measures tell of a contact hazard.
_INPUT_KEYS = [key for key in TYPE_KEYS if key not in ("duty_cycle_basis", "contact_hazard")]
_PRINTED_IF_ASSUMED = ("gain_dbi", "efficiency", "duty_cycle", "min_elevation_deg", "ground_reflection")


def type_label(exhibit: Exhibit, alike: Sequence[int]) -> str:
    letter = exhibit.antennas.type_letters.get(alike[0])
    return f"Type {letter}" if letter else site_tables.design_label(exhibit, alike)


def input_cell(station: Snapshot, key: str) -> str:
    if key in station.inputs:
        return STATION_FIELDS[key].show(station.inputs[key])
    if key in station.assumed and key in _PRINTED_IF_ASSUMED:
        return f"{STATION_FIELDS[key].show(station.assumed[key])} (assumed)"
    return NOTHING


def in_groups(types: list[list[int]]) -> Iterator[list[list[int]]]:
    """The types in even groups, each of which fits across a page."""
    count = -(-len(types) // ANTENNAS_ACROSS)
    return (types[group * len(types) // count : (group + 1) * len(types) // count] for group in range(count))


def side_by_side(caption: str, header: Sequence[str], columns: Sequence[dict[str, str]], note: str = "") -> Table:
    """A table of columns that each map a row's label to a cell. A row that none of them has is left out."""
    rows = [[label, *(column[label] for column in columns)] for label in columns[0]]
    rows = [row for row in rows if set(row[1:]) != {NOTHING}]
    widths = [26 if columns[1:] else 74, *[74 / len(columns)] * len(columns)]
    return Table(caption, header, rows, widths, "l" + "r" * len(columns), f"{note} {clearances.legend(rows)}".strip())


def findings_table(exhibit: Exhibit) -> Table:
    rows = []
    for alike in exhibit.antennas.types:
        stations = [exhibit.stations[index] for index in alike]
        first, statuses = stations[0], {station.status for station in stations}
        count = f" ({len(alike):,})" if exhibit.antennas.type_letters else ""
        rows.append(
            [
                type_label(exhibit, alike) + count,
                f"{findings.antenna_size(first) or 'Point source'}, {first.results['derived']['band']}",
                rounding.decibels(first.results["derived"]["eirp_dbw"]),
                clearances.beam_distance(first, "uncontrolled", display.safe_meters),
                _longest(stations, "keep_out_m", "uncontrolled", display.safe_meters),
                STATUS_NAMES[next(one for one in ("draft", "mitigated", "meets") if one in statuses)],
            ]
        )
    corner = "Type (count)" if exhibit.antennas.type_letters else "Antenna"
    header = (corner, "Size and band", "EIRP (dBW)", "Safe distance on axis", "Keep-out in front", "Finding")
    caption = "Each antenna taken alone, with its distances for the uncontrolled limit."
    return Table(
        caption,
        header,
        rows,
        (21, 15, 10, 18, 12, 24),
        "llrrrl",
        f"{_added_beams(exhibit)} {clearances.legend(rows)}".strip(),
    )


def _added_beams(exhibit: Exhibit) -> str:
    """Beams that each meet the limit may not do so together, and a reader may go no further than this table."""
    positions = [
        shared for site in exhibit.sites for shared in site["shared_positions"] if shared.get("safe_distance_m")
    ]
    if not positions:
        return ""
    farthest = max(positions, key=lambda shared: shared["safe_distance_m"])
    among = f", the farthest of {len(positions):,} such sums" if positions[1:] else ""
    return (
        f"Added together, the beams of {exhibit.antennas.in_words(farthest['stations'])} are over the limit out to "
        f"{display.safe_meters(farthest['safe_distance_m'])}{among}."
    )


def antenna_tables(exhibit: Exhibit) -> Iterator[Block]:
    yield Heading("The antennas side by side")
    if exhibit.antennas.type_letters:
        yield Paragraph(
            "Antennas of one type differ only in place and pointing, so one analysis serves for each.", "lead_in"
        )
    if any("zones" in shared for site in exhibit.sites for shared in site["shared_positions"]):
        yield Paragraph(
            "Each column is for one transmitter. Where others share its position, the zones as added up under "
            "Combined exposure decide the verdicts, categories and signs.",
            "lead_in",
        )
    for group in in_groups(exhibit.antennas.types):
        heads = [type_label(exhibit, alike) for alike in group]
        stations = [[exhibit.stations[index] for index in alike] for alike in group]
        yield side_by_side(
            "Inputs and calculated parameters.", ["Input", *heads], [_inputs(one[0]) for one in stations]
        )
        for tier in TIERS:
            caption = f"{TIER_NAMES[tier]} environment ({TIER_PEOPLE[tier]}). Levels are in mW/cm²."
            yield side_by_side(caption, [TIER_NAMES[tier], *heads], [_verdicts(one, tier) for one in stations])
    yield from _notes(exhibit)


def _inputs(station: Snapshot) -> dict[str, str]:
    derived, assumed = station.results["derived"], " (assumed)" if station.gain_is_assumed else ""
    aperture = None if station.is_point_source else station.aperture
    has_gain, has_efficiency = (station.value(key) is not None for key in ("gain_dbi", "efficiency"))
    return {STATION_FIELDS[key].label: input_cell(station, key) for key in _INPUT_KEYS} | {
        "Wavelength (m)": rounding.nearest(derived["wavelength_m"]),
        "Aperture area (m²)": rounding.nearest(aperture["area_m2"]) if aperture else NOTHING,
        "Gain, calculated (dBi)": NOTHING if has_gain else rounding.decibels(derived["gain_dbi"]),
        "Efficiency, calculated": rounding.nearest(aperture["efficiency"])
        if aperture and not has_efficiency
        else NOTHING,
        "Flange power (W)": rounding.nearest(derived["flange_power_w"]) + assumed,
        "EIRP (dBW)": rounding.decibels(derived["eirp_dbw"]),
        "Near field ends": display.meters(aperture["near_field_extent_m"]) if aperture else NOTHING,
        "Far field starts": display.meters(aperture["far_field_start_m"]) if aperture else NOTHING,
    }


def _verdicts(stations: Sequence[Snapshot], tier: Tier) -> dict[str, str]:
    first, results = stations[0], stations[0].results
    rows = {row.key: row for row in findings.zone_rows(first)}
    column = {"Limit": display.limit(results["limits_mw_cm2"][tier])}
    # The level at a public point belongs to a location.
    for key in (key for key in ZONES if key != "public_point"):
        row = rows.get(key)
        column[COMMON_ZONE_TITLES[key]] = (
            f"{verdict_word(getattr(row, tier))}: {row.mw_cm2.lower()}" if row else NOTHING
        )
    power_w, is_aperture = results["beam_compliant_power_w"], not first.is_point_source
    column |= {
        "Safe distance": clearances.beam_distance(first, tier),
        "Keep-out in front": _longest(stations, "keep_out_m", tier) if is_aperture else NOTHING,
        "All-round": _longest(stations, "all_round_m", tier) if is_aperture else NOTHING,
        "Beam-compliant power": f"{rounding.down(power_w[tier])}{display.NBSP}W" if power_w else NOTHING,
    }
    if tier == "controlled":
        highest = max(rows.values(), key=lambda row: row.category)
        column["Highest category"] = findings.category_in_words(highest.category, highest.sign)
    return column


def _longest(
    stations: Sequence[Snapshot],
    key: Literal["keep_out_m", "all_round_m"],
    tier: Tier,
    show: Callable[[float], str] = display.safe_length,
) -> str:
    """A distance that may differ from place to place."""
    cells = {clearances.clearance(station, station.results[key][tier], tier, show) for station in stations}
    longest_m = max(station.results[key][tier] for station in stations)
    return cells.pop() if len(cells) == 1 else f"Up to {show(longest_m)}"


def _notes(exhibit: Exhibit) -> Iterator[Block]:
    stated_for: dict[str, list[int]] = {}
    for index, station in enumerate(exhibit.stations):
        notes = parameters.notes_on(station)
        if basis := station.inputs.get("duty_cycle_basis"):
            notes.append(f"{STATION_FIELDS['duty_cycle_basis'].label}: {basis}")
        for note in notes:
            stated_for.setdefault(note, []).append(index)
    if stated_for:
        yield Paragraph("Notes on the figures:", "lead_in")
        yield Bullets(with_scope(exhibit, stated_for))
