"""An exhibit's verdict and open items in words, for pages and studies alike."""

from collections.abc import Iterator

from stations import display
from stations.calculation.results import Tier
from stations.calculation.site.areas import Peak
from stations.display import capitalized
from stations.findings import station as findings
from stations.findings.site_tables import (
    MOST_LISTED_COPIES,
    place_in_words,
    point_tables,
    positions_in_words,
    with_shared_duty,
)
from stations.findings.station import OpenItem
from stations.snapshots.combined import Combined, Placement, SiteNotice, draft_warnings, is_shaded, peaks_of
from stations.snapshots.exhibit import Exhibit
from stations.vocabulary import MEASURES

MOST_PLANS_OF_NOTHING = 3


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
            found = (
                f"The sum {where} reaches {display.share(peak['total'])} of the {tier} limit, at {place_in_words(peak)}"
            )
            yield with_shared_duty(exhibit, site, found, peak["above_five_percent"])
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
        OpenItem(f"{positions_in_words(exhibit, where)}, added together: {text}", "measures", where[0])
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
