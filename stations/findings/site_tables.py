"""A site's antennas, places and sums as rows of tables, for pages and studies alike."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from stations import display
from stations.calculation import rounding, rules
from stations.calculation.results import TIERS, ZONES, Tier, Verdict
from stations.calculation.site.areas import Peak
from stations.calculation.site.combined import NamedPoint, PointExposure, Share, SummedZone
from stations.display import NBSP
from stations.findings import station as findings
from stations.inputs.places import show_place
from stations.snapshots.combined import Combined, Placement
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.positions import POSITION_KEYS, has_typed_position
from stations.snapshots.station import Snapshot
from stations.vocabulary import TIER_NAMES, Category

MOST_LISTED_COPIES = 4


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


def place_in_words(place: Peak | NamedPoint) -> str:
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
            PlaceRow(f"{letter}. {point['name']}", TIER_NAMES[tier], total, place_in_words(point), at["verdicts"][tier])
        )
    return rows


def _peak_row(name: str, tier: Tier, peak: Peak) -> PlaceRow:
    return PlaceRow(name, TIER_NAMES[tier], display.share(peak["total"]), place_in_words(peak), peak["verdict"])


def summed_tables(exhibit: Exhibit, site: Combined) -> list[SummedTable]:
    alike: dict[tuple[SummedRow, ...], list[list[int]]] = {}
    for shared in site["shared_positions"]:
        if zones := shared.get("zones"):
            members = [exhibit.stations[index] for index in shared["stations"]]
            rows = tuple(_summed_row(members, key, zones[key]) for key in ZONES if key in zones)
            alike.setdefault(rows, []).append(shared["stations"])
    return [
        SummedTable(positions_in_words(exhibit, positions), [index for one in positions for index in one], list(rows))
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


def positions_in_words(exhibit: Exhibit, positions: list[list[int]]) -> str:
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
        f"{letter}. {point['name']}: {place_in_words(point)}",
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
    return with_shared_duty(
        exhibit, site, found, [n for n, share in enumerate(at["shares"]) if share["above_five_percent"][tier]]
    )


def with_shared_duty(exhibit: Exhibit, site: Combined, found: str, sharers: list[int]) -> str:
    if not sharers:
        return f"{found}, though no one antenna is above 5% of its limit."
    indexes = [site["placements"][sharer]["station"] for sharer in sharers]
    who, verb = exhibit.antennas.in_words(indexes), "has" if exhibit.antennas.is_one(indexes) else "share"
    return f"{found}. Being above 5%, {who} {verb} the duty to bring it within the limit ({rules.SHARED_DUTY})."
