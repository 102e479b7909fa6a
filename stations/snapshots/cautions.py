"""Warnings about a site. Those that leave its verdict without evidence make it a draft."""

from collections.abc import Iterator, Sequence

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
    ]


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
