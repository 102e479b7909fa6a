"""Fences that count for nothing, and antennas that the public could walk up to."""

from collections.abc import Iterator, Mapping

import shapely

from stations.calculation.results import Need
from stations.calculation.rounding import plain, up_to_tenth
from stations.calculation.site.areas import buildings, fences
from stations.calculation.site.enclosures import DRAWING_SLACK_M, fence_fault, fenced_at, held_by
from stations.snapshots.combined import SiteNotice
from stations.snapshots.members import Members

_AT_THE_ANTENNA = {"feed", "surface", "antenna"}


def fence_notices(members: Members, needs: Mapping[int, list[Need]]) -> Iterator[SiteNotice]:
    """The warnings about a site's fences. `needs` are each station's, with those of its position's zones added up."""
    idle = list(_idle_fences(members))
    yield from idle
    # A fence in the air makes a draft already, and once it is corrected it may well hold its antennas.
    explained = {index for notice in idle for index in notice.get("stations", [])}
    yield from _open_antennas(
        members, {one: own for one, own in needs.items() if members.indexes[one] not in explained}
    )
    enclosed = fenced_at(0, members.layout.fences).buffer(DRAWING_SLACK_M)
    for building in buildings(members.layout.areas):
        if building.get("tier") == "controlled" and not enclosed.covers(shapely.Polygon(building["corners_m"])):
            yield {
                "code": "controlled_outside_fence",
                "message": (
                    f"{building['name']} is outside the fences, and is held only to the controlled limit. The exhibit "
                    "states that only trained staff enter it. If anyone else does, on any floor, make it uncontrolled."
                ),
                "area": building["name"],
                "key": "tier",
            }


def _idle_fences(members: Members) -> Iterator[SiteNotice]:
    layout = members.layout
    for fence in fences(layout.areas):
        fault = fence_fault(fence, layout.areas, layout.emitters)
        if fault == "fence_in_the_air":
            yield {
                "code": fault,
                "message": (
                    f"{fence['name']} is said to stand on a roof {plain(fence['height_m'])} m up, and reaches beyond "
                    "any building of that height, so it counts for nothing. If that is the height of the fence "
                    "itself, clear it."
                ),
                "makes_a_draft": True,
                "stations": members.in_exhibit(held_by(fence, layout.emitters)),
                "area": fence["name"],
                "key": "height_m",
            }
        elif fault:
            message = f"{fence['name']} holds no antenna, so it is taken as someone else’s, with the public inside it."
            yield {"code": fault, "message": message, "area": fence["name"], "key": "corners_m"}


def _open_antennas(members: Members, needs: Mapping[int, list[Need]]) -> Iterator[SiteNotice]:
    layout, alike = members.layout, dict[tuple[str, float], list[int]]()
    for member, own in needs.items():
        emitter = layout.emitters[member]
        rests_on_barrier = any(
            need["met_by"] == ["restricted_access"] and _AT_THE_ANTENNA & set(need["zones"]) for need in own
        )
        must_be_fenced = emitter.roof.tier == "uncontrolled" if emitter.roof else bool(fences(layout.areas))
        if rests_on_barrier and must_be_fenced and layout.public_approach_m(member) < emitter.reach_m:
            alike.setdefault((emitter.roof.name if emitter.roof else "", emitter.reach_m), []).append(member)
    for (roof_name, reach_m), group in alike.items():
        fence = f"a fence on the roof of {roof_name}" if roof_name else "a fence"
        message = (
            f"The public can reach {members.names(group)}. {'Each' if len(group) > 1 else 'It'} must be at least "
            f"{up_to_tenth(reach_m)} m inside {fence}."
        )
        if roof_name:
            message += " For a locked roof, draw that fence along its edge."
        yield {
            "code": "outside_fence",
            "message": message,
            "makes_a_draft": True,
            "stations": members.in_exhibit(group),
            "key": "east_m",
        }
