"""Which of a site's open items concern which of its stations."""

from collections.abc import Iterator, Sequence

from stations.calculation.site.areas import buildings
from stations.calculation.site.combined import exposure_at
from stations.calculation.site.peaks import sharers_at, sharers_outside
from stations.snapshots.combined import OUTSIDE_THE_FENCE, Combined, grounds_of
from stations.snapshots.combining import levels_without_a_barrier
from stations.snapshots.members import Members
from stations.snapshots.station import Snapshot

OPEN_GROUND = "places that no barrier encloses"


def failing_places(site: Combined, stations: Sequence[Snapshot]) -> dict[int, list[str]]:
    """For each station, by its index, the names of the failing places where it is above 5% of its own limit.

    That may be anywhere in a place, and not only at the worst spot, which is the one that the exhibit reports.
    """
    members, places = Members(site["site"], stations, grounds_of(site)), dict[int, list[str]]()
    for name, sharers in _sharers(site, members):
        for index in members.in_exhibit(sorted(sharers)):
            places.setdefault(index, []).append(name)
    return places


def _sharers(site: Combined, members: Members) -> Iterator[tuple[str, set[int]]]:
    # A place that passes only at a low stated efficiency is open too.
    emitters = [emitter.at_implied_efficiency() for emitter in members.layout.emitters]
    areas, doubtful = members.layout.areas, site["efficiency_sensitive_points"]
    if (outside := site["outside_fence"]) and (outside["verdict"] == "exceeds" or OUTSIDE_THE_FENCE in doubtful):
        yield OUTSIDE_THE_FENCE, sharers_outside(areas, emitters)
    for building, peak in zip(buildings(areas), site["buildings"], strict=True):
        if peak["verdict"] == "exceeds" or peak["name"] in doubtful:
            yield building["name"], sharers_at(building, areas, emitters)
    for point in members.grounds.points:
        at = exposure_at(point, emitters)
        if at["verdicts"][point["tier"]] == "exceeds":
            is_above = [share["above_five_percent"][point["tier"]] for share in at["shares"]]
            yield point["name"], {member for member, above in enumerate(is_above) if above}
    if site["lacks_barrier"]:
        for story, counted in levels_without_a_barrier(members).items():
            sharers = sharers_outside([], [emitters[member] for member in counted], story)
            yield OPEN_GROUND, {counted[number] for number in sharers}
