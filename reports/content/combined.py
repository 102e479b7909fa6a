"""A site's combined exposure: the places, the plan, and the rules by which the stations are added."""

from collections.abc import Iterable, Iterator, Mapping

from reports.blocks import Block, Heading, Panel, Paragraph, Table
from reports.content.site_table import table_of_sites
from reports.content.summary import verdict_word
from reports.content.symbols import G_SIDELOBE, P_BEAM
from reports.markup import bold
from stations.calculation import rules
from stations.calculation.rounding import plain
from stations.calculation.site.areas import buildings, fences
from stations.display import counted, safe_length, series, share
from stations.figures.plan_view import SIDE, needs_close_up, plan_view
from stations.findings import site as site_findings
from stations.findings import site_tables
from stations.findings import station as findings
from stations.findings.work import turn_off_rows
from stations.inputs.places import show_place
from stations.snapshots.combined import Combined, is_shaded
from stations.snapshots.exhibit import Exhibit

# The picture under one site's plan, or those of several by their SHA-256.
Pictures = bytes | Mapping[str, bytes] | None

HALF_PAGE_PLAN = 230.0
MOST_LISTED_CORNERS = 12
_SIDELOBE_FORMULA = f"S = {P_BEAM}{G_SIDELOBE} / 4π(R − D/2)²"
_SIDELOBE_GAIN = (
    f"{G_SIDELOBE} is the gain at the angle θ at which the nearest point of the rim sees the place: the full gain "
    "within the main lobe, and outside it the greater of 35 − 25 log θ and 10 dBi, but never above the full gain."
)


def places(exhibit: Exhibit, site: Combined, *, captioned: bool = True) -> Iterator[Block]:
    if rows := site_tables.place_rows(site):
        yield Table(
            f"The highest sum where people can be at {site['site']}." if captioned else "",
            ("Place", "Limit", "Sum", "Verdict", "Where"),
            [(row.name, row.limit, row.total, verdict_word(row.verdict), row.where) for row in rows],
            (27, 15, 11, 13, 34),
            "llrll",
        )


def picture_of(site: Combined, pictures: Pictures) -> bytes | None:
    if not isinstance(pictures, Mapping):
        return pictures
    return pictures.get(underlay["sha256"]) if (underlay := site.get("underlay")) else None


def sites(exhibit: Exhibit, pictures: Pictures) -> Iterator[Block]:
    """A section for each site that has a plan, and one for all the rest. Each rule is stated where it is first used."""
    tabled, stated = site_findings.tabled_sites(exhibit), list[Block]()
    names = {site["site"] for site in tabled}

    def once(rules: Iterable[Block]) -> list[Block]:
        known = len(stated)
        for block in rules:
            if block not in stated:
                stated.append(block)
        return stated[known:]

    for site in (site for site in exhibit.sites if site["site"] not in names):
        yield from _section(exhibit, site, picture_of(site, pictures), once(_rules(site)))
    if tabled:
        yield Heading(f"Combined exposure at {counted(len(tabled), 'other site' if stated else 'site')}")
        yield from once(block for site in tabled for block in _rules(site))
        yield from table_of_sites(exhibit, tabled)


def combined_exposure(exhibit: Exhibit, site: Combined, picture: bytes | None) -> Iterator[Block]:
    return _section(exhibit, site, picture, _rules(site))


def _section(exhibit: Exhibit, site: Combined, picture: bytes | None, rules: Iterable[Block]) -> Iterator[Block]:
    yield Heading(f"Combined exposure at {site['site']}")
    yield from rules
    yield Paragraph(" ".join(_where_people_are(exhibit, site)))
    if exhibit.sites[1:]:
        yield from places(exhibit, site)
    if needs_close_up(exhibit, site):
        yield from (plan_view(exhibit, site, picture, HALF_PAGE_PLAN, close_up=close_up) for close_up in (False, True))
    else:
        yield plan_view(exhibit, site, picture, SIDE if len(exhibit.sites) == 1 else HALF_PAGE_PLAN)
    yield from _summed_zones(exhibit, site)
    yield from _outlines(site)
    header = ("Antenna", "mW/cm²", "Uncontrolled", "Controlled", "Above 5%")
    for table in site_tables.point_tables(exhibit, site):
        rows = [*table.shares, [bold(cell) for cell in table.total]]
        yield Table(
            f"Shares of each limit at point {table.title}.", header, rows, (34, 13, 19, 19, 15), "lrrrl", table.verdict
        )
    if workers := list(_workers(exhibit, site)):
        yield from (Heading("Workers", 2), *workers)


def in_brief(exhibit: Exhibit, site: Combined, picture: bytes | None) -> Iterator[Block]:
    yield Heading(f"Combined exposure at {site['site']}")
    yield from places(exhibit, site, captioned=False)
    yield plan_view(exhibit, site, picture, HALF_PAGE_PLAN)
    note = (
        "Each antenna’s level is taken as a share of its own limit, at the pointing that is worst for the place, and "
        "the shares are added. The level at a place follows a rule that goes beyond the bulletin."
    )
    if site.get("off_axis_rule") == "sidelobe":
        note += f" Off axis, a large reflector’s level is at most {_SIDELOBE_FORMULA}, where {_SIDELOBE_GAIN}"
    yield Paragraph(" ".join([note, *_raised_antennas(exhibit, site), *_staff_buildings(site)]), "note")
    yield from _summed_zones(exhibit, site)
    yield from _workers(exhibit, site, captioned=False)


def _rules(site: Combined) -> Iterator[Block]:
    # An exhibit in the first format took an arc as its whole range of azimuths.
    pointing = "any azimuth in its range, at any elevation from its minimum up"
    if "off_axis_rule" in site:
        pointing = f"its own satellite or stretch of the arc where it keeps to one, and otherwise {pointing}"
    yield Paragraph(
        "At each place, every antenna’s level is taken as a share of its own limit and the shares are added. The sum "
        f"must not exceed 100%. Each antenna counts with the pointing that is worst for that place: {pointing}. The "
        "level is built from the zone formulas by a rule that goes beyond the bulletin."
    )
    if site.get("off_axis_rule") == "sidelobe":
        yield Paragraph(
            "More than one diameter off axis and short of the far field, the level of a reflector at least 20 "
            "wavelengths across is taken as the lesser of the bulletin’s hundredth and the sidelobe level below. This "
            "rule goes beyond the bulletin.",
            "lead_in",
        )
        yield Panel([_SIDELOBE_FORMULA, _SIDELOBE_GAIN])


def _where_people_are(exhibit: Exhibit, site: Combined) -> Iterator[str]:
    areas, placements = site.get("areas", []), site["placements"]
    if fences(areas):
        height = plain(site["map"]["height_m"])
        yield f"The public is taken to be anywhere outside the fence, however far, up to {height} m above the ground."
    elif site.get("is_clear_by_zones"):
        yield "The plan takes no credit for no-transmit zones, and so shades what they must keep the beams from."
    else:
        yield (
            "The distances in the tables of antennas are for each alone: where the plan shades more, the "
            "plan governs the barrier."
        )
    if buildings(areas):
        yield "People are taken to be anywhere in a building’s outline, from the ground to 2 m above its roof."
        if "roofs" in site and any(exhibit.stations[one["station"]].value("ground_rise_m") > 0 for one in placements):
            yield "An antenna in front of which the ground rises counts them up to that much higher."
        if any(fence.get("height_m") for fence in fences(areas)):
            yield "What a fence on a roof encloses is left out. The floors and the ground below it still count."
    if any(placed.get("roof") and not exhibit.stations[placed["station"]].is_point_source for placed in placements):
        yield (
            "On the floors under a dish or panel, its level is taken as that at least one diameter off axis, with no "
            "credit for the roof. This rule goes beyond the bulletin."
        )
    yield from _staff_buildings(site)
    if areas:
        yield "Each sum is an upper bound of the rule over all of that space."


def _staff_buildings(site: Combined) -> Iterator[str]:
    if names := [peak["name"] for peak in site.get("buildings", []) if peak["tier"] == "controlled"]:
        yield f"Only trained staff enter {series(names)}, so the controlled limit applies there."


def _raised_antennas(exhibit: Exhibit, site: Combined) -> Iterator[str]:
    """The heights of antennas on a base, for a short form, which has no table of positions."""
    alike: dict[str, list[int]] = {}
    for placed, row in zip(site["placements"], site_tables.placement_rows(exhibit, site), strict=True):
        if placed.get("base_m"):
            alike.setdefault(row.height, []).append(placed["station"])
    for height, indexes in alike.items():
        yield f"Center height of {exhibit.antennas.in_words(indexes)}: {height}."


def _workers(exhibit: Exhibit, site: Combined, *, captioned: bool = True) -> Iterator[Block]:
    if "work_on" not in site:
        return
    if is_shaded(site, "controlled") and not site.get("is_clear_by_zones"):
        yield Paragraph(
            "Where the plan is shaded as over both limits, a worker is over the controlled limit. CAUTION signs must "
            f"be posted around each such place ({rules.MARKED_BOUNDARY})."
        )
    if rows := turn_off_rows(exhibit, site):
        yield Paragraph(
            "Before work on an antenna below, its neighbors as listed are turned off too. Those that stay on then add "
            "up to no more than the controlled limit, within 0.5 m of the antenna and down to its base.",
            "lead_in",
        )
        caption = "Neighbors to turn off before work on an antenna." if captioned else ""
        yield Table(caption, ("Work on", "Also turn off"), rows, (45, 55), "ll")
    elif len(site["work_on"]) > 1:
        highest = share(max(position["total"] for position in site["work_on"]))
        yield Paragraph(
            f"For someone working on an antenna, the others add up to at most {highest} of the controlled limit, so "
            "they may stay on."
        )


def _summed_zones(exhibit: Exhibit, site: Combined) -> Iterator[Block]:
    for table in site_tables.summed_tables(exhibit, site):
        rows = [
            (
                row.title,
                row.of_uncontrolled,
                verdict_word(row.uncontrolled),
                row.of_controlled,
                verdict_word(row.controlled),
                findings.category_in_words(row.category, row.sign),
            )
            for row in table.rows
        ]
        shared = next(shared for shared in site["shared_positions"] if shared["stations"][0] == table.stations[0])
        needs, distance_m = shared["needs"], shared["safe_distance_m"]
        met_by = dict.fromkeys(code for need in needs for code in need["met_by"])
        is_covered = met_by and all(need["met_by"] for need in needs)
        notes = (
            [f"On the axis, the sum is over the uncontrolled limit out to {safe_length(distance_m)}."]
            if distance_m
            else []
        )
        if is_covered:
            notes.append(findings.covered_by(met_by, is_unproven=exhibit.is_draft))
        yield Table(
            f"{table.title}: zones added up, as shares of each limit.",
            ("Zone", "Uncontrolled", "", "Controlled", "", "Category"),
            rows,
            (26, 15, 13, 13, 13, 20),
            "lrlrll",
            " ".join(notes),
        )


def _outlines(site: Combined) -> Iterator[Block]:
    rows = []
    idle = {notice["area"] for notice in site.get("warnings", []) if "area" in notice}
    for area in site.get("areas", []):
        corners, height_m = area["corners_m"], area.get("height_m", 0)
        if area["kind"] == "fence":
            kind = f"Fence on a roof {plain(height_m)} m up" if height_m else "Fence"
            if area["name"] in idle:
                kind += ", not counted: its inside is public"
        else:
            kind = f"Building, {plain(height_m)} m tall" if height_m else "Lot or road"
        listed = "; ".join(show_place(*corner).replace(" ", "\u00a0") for corner in corners)
        rows.append(
            (
                area["name"],
                kind,
                listed if len(corners) <= MOST_LISTED_CORNERS else f"{len(corners)} corners, as on the plan",
            )
        )
    if rows:
        yield Table("Fences and buildings.", ("Name", "Kind", "Corners"), rows, (20, 22, 58), "lll")
