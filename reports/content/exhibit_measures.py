"""The measures of all an exhibit's antennas, each said once."""

from collections.abc import Iterator, Sequence

from reports.blocks import Block, Bullets, Heading, Paragraph, Table
from reports.content.mitigation import Setting, measure_statement
from reports.content.summary import category_table, cover_of
from stations import display
from stations.calculation.site.combined import LIMITS_AS_SUMS
from stations.findings import site as site_findings
from stations.findings import site_tables
from stations.findings import station as findings
from stations.snapshots.combined import peaks_of, safe_together_m
from stations.snapshots.exhibit import Exhibit
from stations.vocabulary import COMMON_ZONE_TITLES, MEASURES, Category

# A measure with more wordings than this is stated once, without its figures.
MOST_WORDINGS = 2


def measures(exhibit: Exhibit) -> Iterator[Block]:
    yield Heading("Mitigation")
    yield from _what_covers_what(exhibit)
    if statements := measures_in_words(exhibit):
        yield Bullets(statements)
    yield from _categories(exhibit)


def measures_in_words(exhibit: Exhibit, *, with_figures: bool = False) -> list[str]:
    """Each statement, with the antennas that it is made of. `with_figures` is for a form that lacks full tables."""
    tabled = {site["site"] for site in site_findings.tabled_sites(exhibit)}
    settings = [_setting(exhibit, index, tabled) for index in range(len(exhibit.stations))]
    stated_for: dict[str, list[int]] = {}
    for code in MEASURES:
        wordings = _wordings(exhibit, code, settings)
        if len(wordings) > MOST_WORDINGS and not with_figures:
            wordings = _wordings(exhibit, code, [setting._replace(is_general=True) for setting in settings])
        stated_for |= wordings
    for index, station in enumerate(exhibit.stations):
        for note in filter(None, dict.fromkeys(station.inputs.get("mitigation_notes", "").splitlines())):
            stated_for.setdefault(note, []).append(index)
    return with_scope(exhibit, stated_for, by_type=not with_figures)


def with_scope(exhibit: Exhibit, stated_for: dict[str, list[int]], *, by_type: bool = True) -> list[str]:
    """Each statement, naming its antennas unless it is true of them all."""
    named = exhibit.antennas.in_brief if by_type else exhibit.antennas.in_words
    return [
        statement
        if len(indexes) == len(exhibit.stations)
        else f"{statement} ({display.capitalized(named(sorted(indexes)))}.)"
        for statement, indexes in stated_for.items()
    ]


def _wordings(exhibit: Exhibit, code: str, settings: Sequence[Setting]) -> dict[str, list[int]]:
    wordings: dict[str, list[int]] = {}
    for index, (station, setting) in enumerate(zip(exhibit.stations, settings, strict=True)):
        if code in station.measures and (said := measure_statement(code, station, setting, exhibit.stamp.preparer)):
            wordings.setdefault(said, []).append(index)
    return wordings


def _setting(exhibit: Exhibit, index: int, tabled: set[str]) -> Setting:
    if index not in exhibit.placements:
        return Setting(people_are_over=bool(exhibit.objections))
    site, placed = exhibit.placements[index]
    return Setting(
        is_fenced=placed.get("is_fenced", False),
        staff_building=site_findings.staff_building(site, placed),
        people_are_over=bool(site["exceeded_points"] or exhibit.objections)
        or any(peak["verdict"] == "exceeds" for peak in peaks_of(site)),
        workers_are_near=any(peak["total"] * LIMITS_AS_SUMS[peak["tier"]] > 1 for peak in site.get("buildings", []))
        or any(at["verdicts"]["uncontrolled"] == "exceeds" for at in site["points"]),
        has_neighbors=len(site["placements"]) > 1,
        safe_distance_m=safe_together_m(site, index),
        is_tabled=site["site"] in tabled,
    )


def _what_covers_what(exhibit: Exhibit) -> Iterator[Block]:
    hazards = [index for index, station in enumerate(exhibit.stations) if station.contact_zone]
    if hazards:
        said = "Contact with the antenna can injure at once, so it is in category 4 whatever its level."
        yield from map(Paragraph, with_scope(exhibit, {said: hazards}))
    # By the measures that cover them: the zones, and the stations. Bands that are added up have needs of their own.
    covered: dict[tuple[str, ...], tuple[dict[str, None], set[int]]] = {}
    still_open: dict[str, dict[str, None]] = {}
    needs = [([index], station.results["needs"]) for index, station in enumerate(exhibit.stations)]
    needs += [(one["stations"], one["needs"]) for site in exhibit.sites for one in site["shared_positions"]]
    for indexes, own_needs in needs:
        for need in own_needs:
            titles = dict.fromkeys(COMMON_ZONE_TITLES[zone] for zone in need["zones"])
            if need["met_by"]:
                zones, stations = covered.setdefault(tuple(need["met_by"]), ({}, set()))
                zones.update(titles)
                stations.update(indexes)
            else:
                still_open.setdefault(cover_of(exhibit.stations[indexes[0]], need), {}).update(titles)
    covers: dict[tuple[str, str], dict[str, None]] = {}
    for codes, (zones, stations) in covered.items():
        covers.setdefault(("; ".join(zones), _scope(exhibit, stations)), {}).update(dict.fromkeys(codes))
    rows = [
        (zones + scope, findings.covered_by(codes, is_unproven=exhibit.is_draft))
        for (zones, scope), codes in covers.items()
    ]
    if rows := rows + [("; ".join(titles), words) for words, titles in still_open.items()]:
        header = ("Zones, where they exceed a limit", "How they are covered")
        yield Table("What covers each hazard.", header, rows, (55, 45), "ll")
    elif exhibit.status == "meets":
        yield Paragraph("No zone exceeds a limit, so no measure is needed.")


def _scope(exhibit: Exhibit, indexes: set[int]) -> str:
    return "" if len(indexes) == len(exhibit.stations) else f" ({exhibit.antennas.in_brief(sorted(indexes))})"


def _categories(exhibit: Exhibit) -> Iterator[Block]:
    found: set[tuple[int, Category]] = set()
    for station in exhibit.stations:
        categories = {zone["category"] for zone in station.results["zones"].values()}
        found |= {(category, findings.sign_for(station, category)) for category in categories}
    for site in exhibit.sites:
        found |= {(row.category, row.sign) for table in site_tables.summed_tables(exhibit, site) for row in table.rows}
    yield category_table(sorted(found))
