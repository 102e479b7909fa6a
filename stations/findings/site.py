"""An exhibit's combined exposure in words and rows, for pages and studies alike."""

from collections.abc import Iterator, Sequence
from string import ascii_uppercase
from typing import NamedTuple

from stations import display
from stations.calculation import rounding, rules
from stations.calculation.results import TIERS, ZONES, Tier, Verdict
from stations.calculation.site.areas import Peak
from stations.calculation.site.combined import NamedPoint, PointExposure, Share, SummedZone
from stations.display import NBSP, capitalized
from stations.findings import station as findings
from stations.findings.station import OpenItem
from stations.inputs.places import show_place
from stations.snapshots.combined import Combined, Placement, SiteNotice, draft_warnings, is_shaded, peaks_of
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.positions import POSITION_KEYS, has_typed_position
from stations.snapshots.station import Snapshot
from stations.vocabulary import MEASURES, TIER_NAMES, Category

MOST_LISTED_COPIES = 4
MOST_PLANS_OF_NOTHING = 3


class PlacementRow(NamedTuple):
    antenna: str
    position: str
    height: str
    azimuth: str
    elevation: str


class ShareRow(NamedTuple):
    antenna: str
    mw_cm2: str
    uncontrolled: str
    controlled: str
    above_five_percent: str


class PointTable(NamedTuple):
    title: str
    shares: list[ShareRow]
    total: ShareRow
    exceeded: bool
    verdict: str


class PlaceRow(NamedTuple):
    """Somewhere that people can be, and the highest sum there."""

    name: str
    limit: str
    total: str
    where: str
    verdict: Verdict


class SummedRow(NamedTuple):
    key: str
    title: str
    of_uncontrolled: str
    of_controlled: str
    uncontrolled: Verdict
    controlled: Verdict
    category: int
    sign: Category


class SummedTable(NamedTuple):
    """The zones of stations at one position, added up. Positions that add up alike share a table."""

    title: str
    stations: list[int]
    rows: list[SummedRow]


def antenna_label(exhibit: Exhibit, index: int) -> str:
    name = exhibit.stations[index].name
    # "3. 1.2 m" would read as one number.
    return f"{exhibit.antennas.label(index)}{':' if name[:1].isdigit() else '.'} {name}"


def design_label(exhibit: Exhibit, alike: Sequence[int]) -> str:
    """The heading for stations that differ only in name and position."""
    return antenna_label(exhibit, alike[0]) if len(alike) == 1 else exhibit.antennas.in_words(alike).capitalize()


def position(east_m: float, north_m: float) -> str:
    return show_place(east_m, north_m)


def _where(place: Peak | NamedPoint) -> str:
    return f"{position(place['east_m'], place['north_m'])}, {rounding.plain(round(place['height_m'], 1))} m up"


def place_rows(site: Combined) -> list[PlaceRow]:
    rows = []
    if outside := site.get("outside_fence"):
        rows.append(_peak_row("Outside the fence", "uncontrolled", outside))
    rows += [_peak_row(peak["name"], peak["tier"], peak) for peak in site.get("buildings", [])]
    for letter, at in zip(ascii_uppercase, site["points"], strict=False):
        point, tier = at["point"], at["point"]["tier"]
        total = display.share(at["total"][tier])
        rows.append(
            PlaceRow(f"{letter}. {point['name']}", TIER_NAMES[tier], total, _where(point), at["verdicts"][tier])
        )
    return rows


def _peak_row(name: str, tier: Tier, peak: Peak) -> PlaceRow:
    return PlaceRow(name, TIER_NAMES[tier], display.share(peak["total"]), _where(peak), peak["verdict"])


def summed_tables(exhibit: Exhibit, site: Combined) -> list[SummedTable]:
    alike: dict[tuple[SummedRow, ...], list[list[int]]] = {}
    for shared in site["shared_positions"]:
        if zones := shared.get("zones"):
            members = [exhibit.stations[index] for index in shared["stations"]]
            rows = tuple(_summed_row(members, key, zones[key]) for key in ZONES if key in zones)
            alike.setdefault(rows, []).append(shared["stations"])
    return [
        SummedTable(_positions_in_words(exhibit, positions), [index for one in positions for index in one], list(rows))
        for rows, positions in alike.items()
    ]


def _summed_row(members: list[Snapshot], key: str, zone: SummedZone) -> SummedRow:
    named_by = next(station for station in members if key in station.results["zones"])
    signed_by = next((station for station in members if station.contact_zone), named_by)
    total = zone["total"]
    shares = [display.share(total[tier]) if total else findings.PRESUMED for tier in TIERS]
    title, sign = findings.zone_name(named_by, key).title, findings.sign_for(signed_by, zone["category"])
    return SummedRow(
        key,
        title,
        shares[0],
        shares[1],
        zone["verdicts"]["uncontrolled"],
        zone["verdicts"]["controlled"],
        zone["category"],
        sign,
    )


def _positions_in_words(exhibit: Exhibit, positions: list[list[int]]) -> str:
    first = exhibit.antennas.in_words(positions[0])
    first = (
        f"The bands of {first}"
        if exhibit.antennas.are_bands_of_one(positions[0])
        else f"{first.capitalize()}, at one position"
    )
    return (
        f"{first}, and likewise at {display.counted(len(positions) - 1, 'other position')}" if positions[1:] else first
    )


def placement_rows(exhibit: Exhibit, site: Combined) -> list[PlacementRow]:
    rows = []
    for placed in site["placements"]:
        station = exhibit.stations[placed["station"]]
        if station.is_point_source:
            azimuth = elevation = "all"
        else:
            azimuth = findings.pointing_in_words(station) or "full circle (assumed)"
            elevation = display.degrees(station.aperture["min_elevation_deg"])
            elevation = _assumed_unless(station, ["min_elevation_deg", "satellite_longitude_deg"], elevation)
        rows.append(
            PlacementRow(
                antenna_label(exhibit, placed["station"]),
                _position_in_words(station, placed),
                _height_in_words(station, placed),
                azimuth,
                elevation,
            )
        )
    return rows


def _position_in_words(station: Snapshot, placed: Placement) -> str:
    place = position(placed["east_m"], placed["north_m"])
    if "base_m" in placed and "latitude_deg" in station.inputs and not has_typed_position(station.inputs):
        return f"{place} (by its coordinates)"
    return _assumed_unless(station, POSITION_KEYS, place)


def _height_in_words(station: Snapshot, placed: Placement) -> str:
    if (height_m := placed["height_m"]) is None:
        return "level with each point (assumed)"
    base_m = placed.get("base_m", 0)
    center = _assumed_unless(station, ["centerline_height_m"], f"{rounding.plain(height_m - base_m, 3)}{NBSP}m")
    if not base_m:
        return center
    base = f"{rounding.plain(base_m, 4)}{NBSP}m {'roof' if placed.get('roof') else 'base'}"
    return f"{center} + {base} = {rounding.plain(height_m, 4)}{NBSP}m"


def _assumed_unless(station: Snapshot, given_keys: Sequence[str], text: str) -> str:
    return f"{text} (assumed)" if station.inputs.keys().isdisjoint(given_keys) else text


def antenna_numbers(indexes: Sequence[int]) -> str:
    """Stations by their numbers, such as “antennas 1 and 3”."""
    noun = "antennas" if len(indexes) > 1 else "antenna"
    return f"{noun} {display.series(str(index + 1) for index in indexes)}"


def point_tables(exhibit: Exhibit, site: Combined) -> list[PointTable]:
    return [
        _point_table(exhibit, site, letter, at) for letter, at in zip(ascii_uppercase, site["points"], strict=False)
    ]


def _point_table(exhibit: Exhibit, site: Combined, letter: str, at: PointExposure) -> PointTable:
    point, shares = at["point"], []
    by_station = {placed["station"]: share for placed, share in zip(site["placements"], at["shares"], strict=True)}
    for alike in (design for design in exhibit.antennas.designs if design[0] in by_station):
        # A few copies are listed one by one, and a field of them as a whole.
        for group in [alike] if len(alike) > MOST_LISTED_COPIES else [[index] for index in alike]:
            shares.append(_share_row(exhibit, group, [by_station[index] for index in group]))
    uncontrolled, controlled = (f"{display.share(at['total'][tier])}, {at['verdicts'][tier]}" for tier in TIERS)
    return PointTable(
        f"{letter}. {point['name']}: {_where(point)}",
        shares,
        ShareRow("Sum", "", uncontrolled, controlled, ""),
        point["name"] in site["exceeded_points"],
        _point_verdict(exhibit, site, at, point["tier"]),
    )


def _share_row(exhibit: Exhibit, group: list[int], shares: list[Share]) -> ShareRow:
    limits = exhibit.stations[group[0]].results["limits_mw_cm2"]
    public, workers = (sum(share["above_five_percent"][tier] for share in shares) for tier in TIERS)
    above = ("No", "Public limit", "Both limits")[bool(public) + bool(workers)]
    return ShareRow(
        design_label(exhibit, group),
        display.level_mw_cm2(sum(share["density_mw_cm2"] for share in shares), limits),
        display.share(sum(share["fraction"]["uncontrolled"] for share in shares)),
        display.share(sum(share["fraction"]["controlled"] for share in shares)),
        above if len(group) == 1 else f"{public or 'None'} of {len(group)}",
    )


def _point_verdict(exhibit: Exhibit, site: Combined, at: PointExposure, tier: Tier) -> str:
    found = (
        f"The {tier} limit applies at {at['point']['name']}, and the sum is {display.share(at['total'][tier])} of it"
    )
    if at["verdicts"][tier] == "meets":
        return f"{found}."
    return _with_duty(
        exhibit, site, found, [n for n, share in enumerate(at["shares"]) if share["above_five_percent"][tier]]
    )


def _with_duty(exhibit: Exhibit, site: Combined, found: str, sharers: list[int]) -> str:
    if not sharers:
        return f"{found}, though no one antenna is above 5% of its limit."
    indexes = [site["placements"][sharer]["station"] for sharer in sharers]
    who, verb = exhibit.antennas.in_words(indexes), "has" if exhibit.antennas.is_one(indexes) else "share"
    return f"{found}. Being above 5%, {who} {verb} the duty to bring it within the limit ({rules.SHARED_DUTY})."


def _named_peaks(site: Combined) -> list[tuple[str, Tier, Peak]]:
    peaks: list[tuple[str, Tier, Peak]] = [
        (f"at {peak['name']}", peak["tier"], peak) for peak in site.get("buildings", [])
    ]
    return [("outside the fence", "uncontrolled", outside), *peaks] if (outside := site.get("outside_fence")) else peaks


def open_items(exhibit: Exhibit) -> list[str]:
    return [item.text for item in linked_items(exhibit)]


def linked_items(exhibit: Exhibit) -> list[OpenItem]:
    """The open items, each with the input that answers it where one does."""
    items = [OpenItem(text) for text in exhibit.objections]
    # What is still to be given comes first, since the sums may change with it.
    for site in exhibit.sites:
        where = f"{site['site']}: " if len(exhibit.sites) > 1 else ""
        items += [
            notice_item(one)._replace(text=where + one["message"], site=site["site"]) for one in draft_warnings(site)
        ]
    items += _open_alone(exhibit)
    for site in exhibit.sites:
        where = f"{site['site']}: " if len(exhibit.sites) > 1 else ""
        items += [OpenItem(where + text, site=site["site"]) for text in _failing_places(exhibit, site)]
        items += _open_together(exhibit, site)
        if site["lacks_barrier"]:
            text = (
                f"Part of {site['site']} is over the uncontrolled limit at head height, and no antenna there has "
                f"“{MEASURES['restricted_access'].label}” selected."
            )
            items.append(OpenItem(text, "measures", [placed["station"] for placed in site["placements"]]))
    return items


def _open_alone(exhibit: Exhibit) -> Iterator[OpenItem]:
    """The stations' own items. Each is said once, for all the antennas that have it."""
    shared: dict[OpenItem, list[int]] = {}
    for index, station in enumerate(exhibit.stations):
        for item in findings.linked_items(station):
            shared.setdefault(item, []).append(index)
    for item, indexes in shared.items():
        name = f" ({exhibit.stations[indexes[0]].name})" if len(indexes) == 1 else ""
        yield item._replace(
            text=f"{capitalized(exhibit.antennas.in_brief(indexes))}{name}: {item.text}", stations=indexes
        )


def notice_item(notice: SiteNotice) -> OpenItem:
    stations, readings = notice.get("stations", ()), notice.get("readings", ())
    return OpenItem(notice["message"], notice.get("key", ""), stations, notice.get("area", ""), readings)


def other_warnings(site: Combined) -> list[OpenItem]:
    """The warnings that are not open items as well."""
    return [notice_item(notice) for notice in site.get("warnings", []) if not notice.get("makes_a_draft")]


def _failing_places(exhibit: Exhibit, site: Combined) -> Iterator[str]:
    for where, tier, peak in _named_peaks(site):
        if peak["verdict"] == "exceeds":
            found = f"The sum {where} reaches {display.share(peak['total'])} of the {tier} limit, at {_where(peak)}"
            yield _with_duty(exhibit, site, found, peak["above_five_percent"])
    yield from (table.verdict for table in point_tables(exhibit, site) if table.exceeded)
    for name in site["efficiency_sensitive_points"]:
        yield (
            f"The sum at {name} would exceed its limit at the efficiencies that the gains imply. "
            "Correct the gains or the efficiencies."
        )


def _open_together(exhibit: Exhibit, site: Combined) -> list[OpenItem]:
    positions: dict[str, list[list[int]]] = {}
    for shared in site["shared_positions"]:
        members = [exhibit.stations[index] for index in shared["stations"]]
        open_alone = [need["any_of"] for station in members for need in station.results["needs"] if not need["met_by"]]
        for need in shared["needs"]:
            if not need["met_by"] and need["any_of"] not in open_alone:
                positions.setdefault(findings.open_need(members[0], need), []).append(shared["stations"])
    return [
        OpenItem(f"{_positions_in_words(exhibit, where)}, added together: {text}", "measures", where[0])
        for text, where in positions.items()
    ]


def staff_building(site: Combined, placed: Placement) -> str:
    """The name of the building that a station stands on, if only trained staff enter it; otherwise empty."""
    controlled = (peak["name"] for peak in site.get("buildings", []) if peak["tier"] == "controlled")
    return next((name for name in controlled if name == placed.get("roof")), "")


def peak_sentence(site: Combined) -> str:
    """The highest sum outside the fence and at the worst building; empty if there are neither."""
    peaks = _named_peaks(site)
    outside, at_buildings = (peaks[:1], peaks[1:]) if site.get("outside_fence") else ([], peaks)
    worst = sorted(at_buildings, key=lambda named: -named[2]["total"])[:1]
    clauses = [f"{display.share(peak['total'])} of the {tier} limit {where}" for where, tier, peak in outside + worst]
    among = f", the worst of {len(at_buildings)} buildings" if len(at_buildings) > 1 else ""
    return f"The highest sum is {display.series(clauses)}{among}." if clauses else ""


def sidelobe_offer(site: Combined) -> str:
    if (total := site.get("sidelobe_total")) is None:
        return ""
    return (
        "Only the default off-axis rule fails these places: it takes no credit for being more than one diameter off "
        f"axis. By the sidelobe rule, the highest sum is {display.share(total)} of its limit."
    )


def tabled_sites(exhibit: Exhibit) -> list[Combined]:
    """Among many sites, those with nothing drawn, for which a row of a table says all that a plan would."""
    if len(exhibit.sites) <= MOST_PLANS_OF_NOTHING:
        return []
    return [site for site in exhibit.sites if not (site.get("areas") or site["points"])]


def verdict_sentence(exhibit: Exhibit) -> str:
    if exhibit.is_draft:
        sentences = ["This exhibit is a draft, and does not show compliance while any item is open."]
    elif exhibit.status == "meets":
        sentences = ["Each zone of each antenna meets both limits.", *_sums_in_brief(exhibit)]
    else:
        sentences = ["Each zone of each antenna meets the limits or is covered by the stated measures."]
        sentences += _sums_in_brief(exhibit)
    sentences += _barriers_needed(exhibit)
    alone = [index for index in range(len(exhibit.stations)) if index not in exhibit.placements]
    if alone and exhibit.sites:
        which = exhibit.antennas.in_words(alone) if len(alone) <= MOST_LISTED_COPIES else f"{len(alone):,} antennas"
        sentences.append(f"No sum includes {which}, which {'share' if alone[1:] else 'shares'} no site with another.")
    elif alone[1:]:
        sentences.append("No two of them share a site, so each is judged alone.")
    return " ".join(sentences)


def _sums_in_brief(exhibit: Exhibit) -> Iterator[str]:
    if searched := [site for site in exhibit.sites if peaks_of(site)]:
        worst = max(searched, key=lambda site: max(peak["total"] for peak in peaks_of(site)))
        among = f", the worst of {len(searched)} sites with a plan" if searched[1:] else ""
        yield (
            f"{worst['site']}{among}: {peak_sentence(worst)}"
            if exhibit.sites[1:] or exhibit.is_application
            else peak_sentence(worst)
        )
    if any(site["points"] for site in exhibit.sites):
        yield "At every named point the sum is within the limit that applies."


def _barriers_needed(exhibit: Exhibit) -> Iterator[str]:
    tabled = {site["site"] for site in tabled_sites(exhibit)}
    needing = [site for site in exhibit.sites if not site.get("is_clear_by_zones")]
    drawn = [site for site in needing if site["site"] not in tabled]
    if any(is_shaded(site) for site in exhibit.sites if site.get("is_clear_by_zones")):
        yield "Where the sum could be over a limit at head height, no-transmit zones keep the beams away."
    if any(site["map"]["runs"]["uncontrolled"] and not site.get("outside_fence") for site in drawn):
        yield "The public must be kept from the ground that is shaded on the plan."
    if any(not roof["name"] for site in drawn for roof in site.get("roofs", [])):
        yield "The public must be kept from the part of the roof that is shaded on the plan."
    if any(is_shaded(site) for site in needing if site["site"] in tabled):
        yield "The public must be kept beyond the distances in the table of sites."
    relying = [
        index
        for index, (site, placed) in exhibit.placements.items()
        if site.get("outside_fence") and not placed.get("is_fenced") and not staff_building(site, placed)
        if "restricted_access" in exhibit.stations[index].measures
    ]
    if relying and not exhibit.is_draft:
        who = exhibit.antennas.in_words(relying)
        yield f"The fence on the plan does not enclose {who}, so a separate barrier must."
