"""An exhibit's combined exposure in words and rows, for pages and studies alike."""

from collections.abc import Sequence
from string import ascii_uppercase
from typing import NamedTuple

from stations import display, findings
from stations.calculation import rounding, rules
from stations.calculation.combined import PointExposure
from stations.calculation.results import TIERS, Tier
from stations.exhibits import Combined, Exhibit
from stations.snapshots import Snapshot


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


def antenna_label(exhibit: Exhibit, index: int) -> str:
    return f"{index + 1}. {exhibit.stations[index].name}"


def position(east_m: float, north_m: float) -> str:
    east, north = rounding.plain(abs(east_m), 5), rounding.plain(abs(north_m), 5)
    return f"{east} m {'EW'[east_m < 0]}, {north} m {'NS'[north_m < 0]}"


def placement_rows(exhibit: Exhibit, site: Combined) -> list[PlacementRow]:
    rows = []
    for placed in site["placements"]:
        station, height_m = exhibit.stations[placed["station"]], placed["height_m"]
        if station.is_point_source:
            azimuth = elevation = "all"
        else:
            azimuth = findings.pointing_in_words(station) or "full circle (assumed)"
            elevation = display.degrees(station.aperture["min_elevation_deg"])
            elevation = _assumed_unless(station, ["min_elevation_deg", "satellite_longitude_deg"], elevation)
        height = "level with each point" if height_m is None else f"{rounding.plain(height_m, 3)} m"
        rows.append(
            PlacementRow(
                antenna_label(exhibit, placed["station"]),
                _assumed_unless(station, ["east_m", "north_m"], position(placed["east_m"], placed["north_m"])),
                _assumed_unless(station, ["centerline_height_m"], height),
                azimuth,
                elevation,
            )
        )
    return rows


def _assumed_unless(station: Snapshot, given_keys: list[str], text: str) -> str:
    return f"{text} (assumed)" if station.inputs.keys().isdisjoint(given_keys) else text


def antenna_numbers(indexes: Sequence[int]) -> str:
    """Such as “antennas 1 and 3”."""
    noun = "antennas" if len(indexes) > 1 else "antenna"
    return f"{noun} {display.series(str(index + 1) for index in indexes)}"


def point_tables(exhibit: Exhibit, site: Combined) -> list[PointTable]:
    return [
        _point_table(exhibit, site, letter, at) for letter, at in zip(ascii_uppercase, site["points"], strict=False)
    ]


def _point_table(exhibit: Exhibit, site: Combined, letter: str, at: PointExposure) -> PointTable:
    point, shares = at["point"], []
    for placed, share in zip(site["placements"], at["shares"], strict=True):
        limits = exhibit.stations[placed["station"]].results["limits_mw_cm2"]
        tiers = [tier for tier in TIERS if share["above_five_percent"][tier]]
        shares.append(
            ShareRow(
                antenna_label(exhibit, placed["station"]),
                display.level_mw_cm2(share["density_mw_cm2"], limits),
                display.share(share["fraction"]["uncontrolled"]),
                display.share(share["fraction"]["controlled"]),
                ("No", "Public limit", "Both limits")[len(tiers)],
            )
        )
    uncontrolled, controlled = (f"{display.share(at['total'][tier])}, {at['verdicts'][tier]}" for tier in TIERS)
    return PointTable(
        f"{letter}. {point['name']}: {position(point['east_m'], point['north_m'])}, "
        f"{rounding.plain(point['height_m'], 4)} m up",
        shares,
        ShareRow("Sum", "", uncontrolled, controlled, ""),
        point["name"] in site["exceeded_points"],
        _point_verdict(site, at, point["tier"]),
    )


def _point_verdict(site: Combined, at: PointExposure, tier: Tier) -> str:
    found = (
        f"The {tier} limit applies at {at['point']['name']}, and the sum is {display.share(at['total'][tier])} of it"
    )
    if at["verdicts"][tier] == "meets":
        return f"{found}."
    numbers = [
        placed["station"]
        for placed, share in zip(site["placements"], at["shares"], strict=True)
        if share["above_five_percent"][tier]
    ]
    if not numbers:
        return f"{found}, though no one antenna is above 5% of its limit."
    who = f"{antenna_numbers(numbers)} {'share' if len(numbers) > 1 else 'has'}"
    return f"{found}. Being above 5%, {who} the duty to bring it within the limit ({rules.SHARED_DUTY})."


def open_items(exhibit: Exhibit) -> list[str]:
    items = [
        f"Antenna {number} ({station.name}): {item}"
        for number, station in enumerate(exhibit.stations, 1)
        for item in findings.open_items(station)
    ]
    for site in exhibit.sites:
        items += [table.verdict for table in point_tables(exhibit, site) if table.exceeded]
        items += [
            f"The sum at {name} would exceed its limit at the efficiencies that the gains imply. "
            "Correct the gains or the efficiencies."
            for name in site["efficiency_sensitive_points"]
        ]
        for shared in site["shared_positions"]:
            members = [exhibit.stations[index] for index in shared["stations"]]
            open_alone = [
                need["any_of"] for station in members for need in station.results["needs"] if not need["met_by"]
            ]
            items += [
                f"For {antenna_numbers(shared['stations'])} added together at their one position: "
                f"{findings.open_need(members[0], need)}"
                for need in shared["needs"]
                if not need["met_by"] and need["any_of"] not in open_alone
            ]
        if site["lacks_barrier"]:
            items.append(
                f"Part of {site['site']} is over the uncontrolled limit at head height, and no antenna there has "
                "restricted access or is mounted out of reach."
            )
    return items


def verdict_sentence(exhibit: Exhibit) -> str:
    if exhibit.is_draft:
        sentences = ["This exhibit is a draft, and does not show compliance while any item is open."]
    elif exhibit.status == "meets":
        sentences = ["Each zone of each antenna meets both limits."]
    else:
        sentences = ["Each zone of each antenna meets the limits or is covered by the stated measures."]
    if not exhibit.is_draft and any(site["points"] for site in exhibit.sites):
        sentences.append("At every named point the sum is within the limit that applies.")
    if exhibit.has_shaded_ground:
        sentences.append("The public must be kept from the ground that is shaded on the plan.")
    summed = {placed["station"] for site in exhibit.sites for placed in site["placements"]}
    if alone := [index for index in range(len(exhibit.stations)) if index not in summed]:
        sentences.append(f"No site is named for {antenna_numbers(alone)}, which no sum includes.")
    return " ".join(sentences)
