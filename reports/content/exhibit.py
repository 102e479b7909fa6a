"""One exhibit for an application with several antennas."""

from collections.abc import Iterator

from reports.blocks import Block, Contents, Document, Heading, Paragraph, Table, demoted, in_two_columns, numbered
from reports.content import frame, method, study
from reports.markup import bold
from stations import display, findings, site_findings
from stations.calculation import rules
from stations.calculation.results import TIERS
from stations.calculation.rounding import decibels, nearest
from stations.exhibits import Combined, Exhibit
from stations.figures.plan_view import plan_view
from stations.inputs.catalog import FILING, OWN_TEXT_KEYS, STATION_FIELDS
from stations.snapshots import Snapshot
from stations.vocabulary import STATUS_NAMES

ANTENNAS_ACROSS = 4


def exhibit_study(exhibit: Exhibit, logo_png: bytes | None = None) -> Document:
    particulars = exhibit.particulars
    coordinates = [
        STATION_FIELDS[key].show(particulars[key]) for key in ("latitude_deg", "longitude_deg") if key in particulars
    ]
    details = [("Coordinates", ", ".join(coordinates)), ("Antennas", str(len(exhibit.stations)))]
    blocks = [
        *frame.title_block(exhibit.name, particulars, details, exhibit.stamp, logo_png),
        frame.verdict_panel(site_findings.verdict_sentence(exhibit), draft=exhibit.is_draft),
        Paragraph(bold("Contents"), "lead_in"),
        Contents(),
        Heading("The antennas side by side"),
        *_side_by_side(exhibit),
        *method.purpose_and_method(exhibit.stations),
        *(block for number, station in enumerate(exhibit.stations, 1) for block in _antenna(exhibit, number, station)),
        *(block for site in exhibit.sites for block in _combined(exhibit, site)),
        *_conclusion(exhibit),
        *frame.closing(exhibit.stations, particulars, exhibit.stamp, draft=exhibit.is_draft),
    ]
    return frame.document(
        numbered(blocks),
        exhibit.name,
        particulars,
        exhibit.stamp,
        draft=exhibit.is_draft,
        method_version=exhibit.method_version,
    )


def _column(station: Snapshot) -> dict[str, str]:
    results = station.results
    assumed = " (assumed)" if station.gain_is_assumed else ""
    levels = {row.key: row.mw_cm2 for row in findings.zone_rows(station)}
    return {
        "Antenna": findings.antenna_in_words(station),
        "Frequency": STATION_FIELDS["frequency_mhz"].show(station.inputs["frequency_mhz"]),
        "Gain (dBi)": decibels(results["derived"]["gain_dbi"]) + assumed,
        "Flange power (W)": nearest(results["derived"]["flange_power_w"]) + assumed,
        "EIRP (dBW)": decibels(results["derived"]["eirp_dbw"]),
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


def _side_by_side(exhibit: Exhibit) -> Iterator[Block]:
    count = len(exhibit.stations)
    tables = -(-count // ANTENNAS_ACROSS)
    for table in range(tables):
        indexes = range(table * count // tables, (table + 1) * count // tables)
        columns = [_column(exhibit.stations[index]) for index in indexes]
        yield Table(
            f"Antennas {indexes[0] + 1} to {indexes[-1] + 1}." if len(indexes) > 1 else "The antenna.",
            ["", *(site_findings.antenna_label(exhibit, index) for index in indexes)],
            [[label, *(column[label] for column in columns)] for label in columns[0]],
            [26, *[74 / len(columns)] * len(columns)],
            "l" + "r" * len(columns),
        )


def _antenna(exhibit: Exhibit, number: int, station: Snapshot) -> Iterator[Block]:
    yield Heading(f"Antenna {number}: {station.name}", new_page=True)
    own = [
        (spec.label, station.inputs.get(key, ""))
        for key, spec in FILING.items()
        if key not in ("name", "exhibit_label", "condition_number", "condition_text", *OWN_TEXT_KEYS)
        and station.inputs.get(key) != exhibit.particulars.get(key)
    ]
    own += [("Make and model", study.make_and_model(station)), ("Installation", station.installation.label)]
    if pairs := [(label, value) for label, value in own if value]:
        yield in_two_columns(pairs)
    yield from study.findings_in_brief(station)
    yield from demoted(study.analysis(station))


def _combined(exhibit: Exhibit, site: Combined) -> Iterator[Block]:
    yield Heading(f"Combined exposure at {site['site']}", new_page=True)
    yield Paragraph(
        "At each point, every antenna’s level is taken as a share of its own limit and the shares are added. The sum "
        "must not exceed 100%. Each antenna counts with the pointing that is worst for that point: any azimuth in its "
        "range, at any elevation from its minimum up. The site is taken as level."
    )
    yield Paragraph(
        "The level at a point is built from the zone formulas by a rule that goes beyond the bulletin. Far from a beam "
        "the sum runs high, because the one-diameter rule takes no credit for being more than one diameter off axis."
    )
    yield Paragraph(
        "The sum is taken at the named points, at head height over the whole site, and zone by zone for antennas that "
        "share a position. The distances in each antenna’s own analysis are for that antenna alone: where the plan "
        "shades more ground, the plan governs the barrier."
    )
    header = ("Antenna", "Position", "Center height", "Azimuth", "Lowest elevation")
    yield Table(
        "Positions and pointing.", header, site_findings.placement_rows(exhibit, site), (27, 21, 18, 18, 16), "lllll"
    )
    yield plan_view(exhibit, site)
    header = ("Antenna", "mW/cm²", "Uncontrolled", "Controlled", "Above 5%")
    for table in site_findings.point_tables(exhibit, site):
        rows = [*table.shares, [bold(cell) for cell in table.total]]
        yield Table(f"Shares of each limit at point {table.title}.", header, rows, (34, 13, 19, 19, 15), "lrrrl")
        yield Paragraph(table.verdict)
    if not site["points"]:
        yield Paragraph("No points were named for this site.")


def _conclusion(exhibit: Exhibit) -> Iterator[Block]:
    yield Heading("Conclusion")
    sentences = [site_findings.verdict_sentence(exhibit)]
    if not exhibit.is_draft:
        opening = "On those terms, the" if exhibit.status == "mitigated" else "The"
        sentences.append(bold(f"{opening} antennas as described here comply with {rules.LIMITS}."))
    yield Paragraph(" ".join(sentences))
    yield from frame.open_items(site_findings.open_items(exhibit))
