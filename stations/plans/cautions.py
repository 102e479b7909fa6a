"""Warnings about a site. Those that leave its verdict without evidence make it a draft."""

from collections.abc import Iterator, Sequence

from stations.calculation.areas import Area
from stations.calculation.combined import Emitter
from stations.calculation.enclosures import counted_fences, public_approach_m
from stations.calculation.measures import POWER_OFF
from stations.calculation.results import Notice
from stations.calculation.workers import WorkOn
from stations.plans.combined import SharedPosition, SiteNotice
from stations.plans.fence_checks import fence_notices
from stations.plans.grounds import Grounds
from stations.plans.height_checks import height_notices
from stations.plans.members import MOST_NAMED as MOST_NAMED
from stations.plans.members import Members
from stations.plans.position_checks import position_notices
from stations.plans.positions import COORDINATE_SLACK_M as COORDINATE_SLACK_M
from stations.plans.positions import place_by_coordinates_m as place_by_coordinates_m
from stations.snapshots import Snapshot
from stations.vocabulary import MEASURES


def site_notices(members: Members, shared: Sequence[SharedPosition], work: Sequence[WorkOn]) -> list[SiteNotice]:
    """In `shared` and `work`, stations go by their indexes in the exhibit."""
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


def is_fenced(emitter: Emitter, areas: list[Area]) -> bool:
    return public_approach_m(emitter, areas, counted_fences(areas, [emitter])) > 0


def site_warnings(stations: Sequence[Snapshot], emitters: Sequence[Emitter], grounds: Grounds) -> list[Notice]:
    """The warnings about the stations of one site, leaving out those that come from adding them up."""
    return list(site_notices(Members(stations[0].inputs.get("site", ""), stations, grounds), (), ()))
