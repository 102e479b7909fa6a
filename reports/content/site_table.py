"""Many sites that have no plan, as one table."""

from collections.abc import Iterator, Sequence

from reports.blocks import Block, Paragraph, Table
from reports.content.summary import verdict_word
from stations import display
from stations.calculation import rules
from stations.calculation.results import TIERS
from stations.findings import clearances, site_tables
from stations.findings import station as findings
from stations.findings.work import turn_off_rows
from stations.snapshots.combined import Combined, shaded_reach_m
from stations.snapshots.exhibit import Exhibit


def table_of_sites(exhibit: Exhibit, sites: Sequence[Combined]) -> Iterator[Block]:
    yield Paragraph(
        "Within each distance below, taken from the site’s first antenna, the sum may be over that limit for someone "
        "standing on the ground, or on the roof that the antennas stand on. These distances govern the barrier, and "
        f"CAUTION signs must mark any for the controlled limit ({rules.MARKED_BOUNDARY}).",
        "lead_in",
    )
    header = ("Site", "Antennas", "Uncontrolled", "Controlled", "Before work on one, also turn off")
    yield Table("The table of sites.", header, [_row(exhibit, site) for site in sites], (24, 14, 17, 17, 28), "llrrl")
    if rows := [row for site in sites for row in _shared_rows(exhibit, site)]:
        header = (
            "At one position",
            "Zones over the uncontrolled limit",
            "Controlled",
            "Category",
            "Safe distance on axis",
        )
        yield Table("Zones added up, where transmitters share a position.", header, rows, (16, 38, 16, 14, 16), "llllr")


def _row(exhibit: Exhibit, site: Combined) -> list[str]:
    reaches_m = (shaded_reach_m(site, tier) for tier in TIERS)
    lists = [f"For {row.work_on.lower()}: {row.turn_off.lower()}" for row in turn_off_rows(exhibit, site)]
    return [
        site["site"],
        exhibit.antennas.labels(placed["station"] for placed in site["placements"]),
        *(_distance(site, reach_m) for reach_m in reaches_m),
        "\n".join(lists) or "None",
    ]


def _distance(site: Combined, reach_m: float) -> str:
    if not reach_m:
        return "Meets"
    return "Kept clear by no-transmit zones" if site.get("is_clear_by_zones") else display.safe_length(reach_m)


def _shared_rows(exhibit: Exhibit, site: Combined) -> Iterator[list[str]]:
    for table in site_tables.summed_tables(exhibit, site):
        shared = next(one for one in site["shared_positions"] if one["stations"][0] == table.stations[0])
        over = [f"{row.title}: {row.of_uncontrolled.lower()}" for row in table.rows if row.uncontrolled == "exceeds"]
        worst = max(table.rows, key=lambda row: row.category)
        yield [
            exhibit.antennas.labels(table.stations),
            "; ".join(over) or "None",
            verdict_word("exceeds" if any(row.controlled == "exceeds" for row in table.rows) else "meets"),
            findings.category_in_words(worst.category, worst.sign),
            display.safe_length(shared["safe_distance_m"]) if shared["safe_distance_m"] else clearances.BEAM_MEETS,
        ]
