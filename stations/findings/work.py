"""Which neighbors are turned off before work on an antenna, in words."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from stations import display
from stations.calculation.measures import POWER_OFF
from stations.snapshots.combined import Combined
from stations.snapshots.exhibit import Exhibit

# Past this many different lists, one distance for all is easier to follow.
MOST_ROWS = 6
# A list of no more antennas than this is as short as a distance, and says more.
MOST_NAMED = 3


class TurnOffRow(NamedTuple):
    work_on: str
    turn_off: str


def turn_off_rows(exhibit: Exhibit, site: Combined) -> list[TurnOffRow]:
    """One row for the antennas that share a list. Those whose neighbors can stay on have none."""
    work = _Work(exhibit, site)
    lists = [(one["stations"], one["turn_off"]) for one in site.get("work_on", []) if one["turn_off"]]
    farthest_m = max((work.farthest_m(*pair) for pair in lists), default=0)
    alike: dict[str, list[int]] = {}
    for stations, turn_off in lists:
        alike.setdefault(work.in_words(stations, turn_off), []).extend(stations)
    if len(alike) > MOST_ROWS and all(work.can_turn_off(stations, farthest_m) for stations, _ in lists):
        alike = {_within(farthest_m): [index for stations, _ in lists for index in stations]}
    return [
        TurnOffRow(exhibit.antennas.in_words(sorted(stations)).capitalize(), words.capitalize())
        for words, stations in alike.items()
    ]


def _within(distance_m: float) -> str:
    return f"every other antenna within {display.safe_length(distance_m)}"


class _Work:
    def __init__(self, exhibit: Exhibit, site: Combined) -> None:
        self.exhibit = exhibit
        self.places_m = {placed["station"]: (placed["east_m"], placed["north_m"]) for placed in site["placements"]}

    def farthest_m(self, stations: Sequence[int], turn_off: Sequence[int]) -> float:
        """The distance to the farthest neighbor to turn off.

        It is rounded up as it is printed, since everything within the printed distance is promised to be off.
        """
        distance_m = max(math.dist(self.places_m[stations[0]], self.places_m[index]) for index in turn_off)
        return math.ceil(round(distance_m * 10, 6)) / 10

    def can_turn_off(self, stations: Sequence[int], distance_m: float) -> bool:
        """Whether every neighbor within a distance has the measure. The exhibit may promise it of no other."""
        return all(
            POWER_OFF in self.exhibit.stations[index].measures
            for index, place_m in self.places_m.items()
            if index not in stations and math.dist(self.places_m[stations[0]], place_m) <= distance_m
        )

    def in_words(self, stations: Sequence[int], turn_off: Sequence[int]) -> str:
        named = self.exhibit.antennas.in_words(turn_off)
        if len(turn_off) <= MOST_NAMED:
            return named
        if len(stations) + len(turn_off) == len(self.places_m):
            return "every other antenna"
        distance_m = self.farthest_m(stations, turn_off)
        is_shorter = len(_within(distance_m)) < len(named)
        return _within(distance_m) if is_shorter and self.can_turn_off(stations, distance_m) else named
