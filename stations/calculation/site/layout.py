"""A site's stations in their places: on which roofs, inside which fences, and at which shared positions."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

from stations.calculation.heights import is_on_a_roof
from stations.calculation.inputs import STANDING_HEIGHT_M, Inputs
from stations.calculation.reach import reach_of
from stations.calculation.site.areas import Area, are_level, is_one_position
from stations.calculation.site.bounds import Story
from stations.calculation.site.combined import Emitter, OffAxisRule
from stations.calculation.site.enclosures import counted_fences, public_approach_m
from stations.calculation.site.roofs import Roof, roof_in_reach, roof_under, roofs_of


class SiteLayout:
    """A site's stations among its fences and buildings.

    Stations go by their indexes in `stations`, whose `east_m` and `north_m` say where each stands.
    """

    def __init__(self, stations: Sequence[Inputs], areas: list[Area], rule: OffAxisRule = "one_diameter") -> None:
        self.stations, self.areas, self.roofs = list(stations), areas, roofs_of(areas)
        in_the_open = (Emitter.of(station, rule) for station in stations)
        self.emitters = [replace(one, roof=roof_under(one.place_m, one.base_m, self.roofs)) for one in in_the_open]

    @cached_property
    def fences(self) -> list[Area]:
        """The fences that count."""
        return counted_fences(self.areas, self.emitters)

    @cached_property
    def positions(self) -> list[list[int]]:
        """The stations at each position."""
        positions: list[list[int]] = []
        for index, emitter in enumerate(self.emitters):
            for position in positions:
                if is_one_position(emitter.place_m, self.emitters[position[0]].place_m):
                    position.append(index)
                    break
            else:
                positions.append([index])
        return positions

    @cached_property
    def undrawn_roofs(self) -> dict[Story, list[int]]:
        """The roofs that stations say they stand on and the plan does not show, each with its stations."""
        by_height: dict[float, list[int]] = {}
        for index, emitter in enumerate(self.emitters):
            if emitter.base_m and not emitter.roof and is_on_a_roof(self.stations[index]):
                height_m = next((known for known in by_height if are_level(known, emitter.base_m)), emitter.base_m)
                by_height.setdefault(height_m, []).append(index)
        bases_m = [[self.emitters[index].base_m for index in indexes] for indexes in by_height.values()]
        stories = [Story(min(heights_m), max(heights_m) + STANDING_HEIGHT_M) for heights_m in bases_m]
        return dict(zip(stories, by_height.values(), strict=True))

    def public_approach_m(self, index: int) -> float:
        return public_approach_m(self.emitters[index], self.areas, self.fences)

    def roof_in_reach(self, index: int) -> Roof | None:
        """The roof above a station's base from which someone could touch it."""
        emitter = self.emitters[index]
        if emitter.height_m is None:
            return None
        roof = roof_in_reach(emitter.place_m, emitter.height_m, emitter.reach_m, self.roofs)
        return roof if roof and roof.height_m > emitter.base_m else None

    def reach_objection(self, index: int) -> str:
        """Why a station that is out of reach on its own is not so here; otherwise empty."""
        station, emitter = self.stations[index], self.emitters[index]
        if "out_of_reach" not in station.measures or not (roof := self.roof_in_reach(index)):
            return ""
        limit_mw_cm2 = emitter.limits_mw_cm2["uncontrolled"]
        if reach_of(station, emitter.field, limit_mw_cm2).objection:
            return ""
        objection = reach_of(station, emitter.field, limit_mw_cm2, roof.height_m).objection
        return f"people can stand on {roof.name}: {objection}" if objection else ""
