"""What a site's verdict needs to know of its stations' heights."""

from collections.abc import Iterator
from dataclasses import replace

from stations.calculation import analyze
from stations.calculation.aperture import lowest_centerline_m
from stations.calculation.cautions import out_of_reach_notice
from stations.calculation.heights import may_count_roof_twice
from stations.calculation.rounding import plain
from stations.calculation.site.combined import summed_zones
from stations.calculation.site.roofs import roof_around
from stations.snapshots.combined import HeightReading, SiteNotice
from stations.snapshots.members import Members

CENTER, BASE = "centerline_height_m", "base_height_m"


def height_notices(members: Members) -> Iterator[SiteNotice]:
    has_places = bool(members.grounds.areas or members.grounds.points)
    stations = members.layout.stations
    assumed = [member for member, one in enumerate(stations) if one.centerline_height_m is None]
    assumed = [member for member in assumed if not stations[member].is_point_source]
    if needed := assumed if has_places else _sums_that_need_heights(members, assumed):
        yield {
            "code": "height_needed",
            "message": f"The sums depend on the height of the antenna’s center. Give it for {members.names(needed)}.",
            "makes_a_draft": True,
            "stations": members.in_exhibit(needed),
            "key": CENTER,
        }
    if has_places:
        yield from _bases(members)
    yield from _roofs_counted_twice(members)
    for member, station in enumerate(members.snapshots):
        if objection := members.layout.reach_objection(member):
            notice = out_of_reach_notice(objection)
            yield {
                "code": notice["code"],
                "message": f"{station.name}: {notice['message']}",
                "stations": members.in_exhibit([member]),
                "key": CENTER,
            }


def _sums_that_need_heights(members: Members, assumed: list[int]) -> list[int]:
    """The stations of no given height that, at their lowest, put their position's public point over the limit."""
    needed = []
    for position in members.layout.positions:
        if len(position) == 1 or set(position).isdisjoint(assumed):
            continue
        stations, _ = members.sharing_a_public_point(position)
        if stations[0].public_distance_m is None:
            continue
        lowered = [
            one if one.is_point_source else replace(one, centerline_height_m=lowest_centerline_m(one))
            for one in stations
        ]
        public_point = summed_zones(lowered, [analyze(one) for one in lowered])["public_point"]
        if public_point["verdicts"]["uncontrolled"] == "exceeds":
            needed += [member for member in position if member in assumed]
    return needed


def _bases(members: Members) -> Iterator[SiteNotice]:
    """One notice for each set of stations that share a roof and their heights, so that one answer serves them all."""
    layout, alike = members.layout, dict[tuple[str, float | None, float | None], list[int]]()
    for member, (station, emitter) in enumerate(zip(layout.stations, layout.emitters, strict=True)):
        roof, has_base = roof_around(emitter.place_m, layout.roofs), station.base_height_m is not None
        if (roof and not (has_base and emitter.roof)) or (station.installation == "rooftop" and not has_base):
            alike.setdefault(
                (roof.name if roof else "", station.base_height_m, station.centerline_height_m), []
            ).append(member)
    heights_m = {roof.name: roof.height_m for roof in layout.roofs}
    for (roof_name, base_m, center_m), group in alike.items():
        subject = f"{members.names(group)} {'are' if len(group) > 1 else 'is'}"
        if not roof_name:
            message = f"{subject} on a rooftop. Give the height of that roof, and of the antenna’s center above it."
        else:
            message = f"{subject} within {roof_name}, which is {plain(heights_m[roof_name])} m high"
            message += "." if base_m is None else f", on a base only {plain(base_m)} m up."
            message += (
                " Give the height of the roof, and of the center above it. A wall mount goes outside the outline."
            )
        yield {
            "code": "base_height_needed",
            "message": message,
            "makes_a_draft": True,
            "stations": members.in_exhibit(group),
            "key": BASE,
            "readings": _readings(heights_m[roof_name], center_m) if roof_name else [],
        }


def _roofs_counted_twice(members: Members) -> Iterator[SiteNotice]:
    alike: dict[tuple[float, float], list[int]] = {}
    for member, station in enumerate(members.layout.stations):
        if may_count_roof_twice(station):
            alike.setdefault((station.base_height_m or 0, station.centerline_height_m or 0), []).append(member)
    for (base_m, center_m), group in alike.items():
        yield {
            "code": "roof_counted_twice",
            "message": f"{members.names(group)}: {members.snapshots[group[0]].warning('roof_counted_twice')}",
            "stations": members.in_exhibit(group),
            "key": CENTER,
            "readings": _readings(base_m, center_m)[:-1],
        }


def _readings(roof_m: float, center_m: float | None) -> list[HeightReading]:
    """What a center height may have meant on this roof: above the ground if it is high enough, or above the roof."""
    roof = f"this {plain(roof_m)} m roof"
    if center_m is None:
        return [{"words": f"On {roof}", "values": {BASE: roof_m}}]
    above_roof_m = [round(center_m - roof_m, 6), center_m] if center_m > roof_m else [center_m]
    return [
        {"words": f"{plain(height_m, 4)} m above {roof}", "values": {CENTER: height_m, BASE: roof_m}}
        for height_m in above_roof_m
    ]
