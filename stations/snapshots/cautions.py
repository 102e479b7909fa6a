"""Warnings about a site. Those that leave its verdict without evidence make it a draft."""

from collections.abc import Iterator, Sequence

from stations.calculation.cautions import lacks_an_elevation
from stations.calculation.measures import POWER_OFF
from stations.calculation.site.workers import WorkOn
from stations.snapshots.combined import SharedPosition, SiteNotice
from stations.snapshots.fence_checks import fence_notices
from stations.snapshots.height_checks import height_notices
from stations.snapshots.members import Members
from stations.snapshots.position_checks import position_notices
from stations.vocabulary import MEASURES


def site_notices(members: Members, shared: Sequence[SharedPosition], work: Sequence[WorkOn]) -> list[SiteNotice]:
    """All of a site's warnings. In `shared` and `work`, stations go by their indexes in the exhibit."""
    together = {index: position["needs"] for position in shared for index in position["stations"]}
    needs = {
        member: [*station.results["needs"], *together.get(members.indexes[member], [])]
        for member, station in enumerate(members.snapshots)
    }
    return [
        *position_notices(members),
        *height_notices(members),
        *fence_notices(members, needs),
        *_left_on(members, work),
        *_elevations(members, shared),
    ]


def _elevations(members: Members, shared: Sequence[SharedPosition]) -> Iterator[SiteNotice]:
    """A beam that meets the limit alone needs no elevation of its own, but a sum does."""
    is_summed = {index for position in shared if position["safe_distance_m"] for index in position["stations"]}
    has_places = members.grounds.areas or members.grounds.points
    lacking = [
        member
        for member, station in enumerate(members.layout.stations)
        if lacks_an_elevation(station) and (has_places or members.indexes[member] in is_summed)
        if not members.snapshots[member].warning("elevation_needed")
    ]
    if lacking:
        yield {
            "code": "elevation_needed",
            "message": f"The sums depend on the lowest elevation that transmits. Give it for {members.names(lacking)}.",
            "makes_a_draft": True,
            "stations": members.in_exhibit(lacking),
            "key": "min_elevation_deg",
        }


def _left_on(members: Members, work: Sequence[WorkOn]) -> Iterator[SiteNotice]:
    turned_off = {index for position in work for index in position["turn_off"]}
    lacking = [
        member
        for member, station in enumerate(members.snapshots)
        if members.indexes[member] in turned_off and POWER_OFF not in station.measures
    ]
    if lacking:
        yield {
            "code": "power_off_needed",
            "message": (
                f"Workers on another antenna are over the controlled limit unless {members.names(lacking)} "
                f"{'are' if len(lacking) > 1 else 'is'} turned off too. That needs “{MEASURES[POWER_OFF].label}”."
            ),
            "makes_a_draft": True,
            "stations": members.in_exhibit(lacking),
            "key": "measures",
        }
