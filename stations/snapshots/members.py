"""The stations of one site, laid out on its grounds."""

from collections.abc import Sequence
from dataclasses import replace

from stations.calculation import Inputs, Results, analyze
from stations.calculation.analysis import judged_within_reach
from stations.calculation.refusals import NEAREST_PUBLIC_M
from stations.calculation.site.layout import SiteLayout
from stations.display import series
from stations.snapshots.grounds import Grounds
from stations.snapshots.positions import first_coordinates, place_of
from stations.snapshots.station import Snapshot

MOST_NAMED = 5


class Members:
    """A site's stations. They go by their place in `snapshots`, and `indexes` gives each one's in the exhibit."""

    def __init__(self, site: str, stations: Sequence[Snapshot], grounds: Grounds, indexes: Sequence[int] = ()) -> None:
        """`indexes` spare a search of a long exhibit for the site's stations."""
        self.site = site
        self.indexes = list(indexes) or [index for index, one in enumerate(stations) if one.inputs.get("site") == site]
        alone = [stations[index] for index in self.indexes]
        self.grounds = replace(grounds, origin=grounds.origin or first_coordinates(one.inputs for one in alone))
        self.layout = SiteLayout([self._placed(one) for one in alone], grounds.areas, grounds.off_axis_rule)
        self.snapshots = [self._on_site(one, member) for member, one in enumerate(alone)]

    def _placed(self, station: Snapshot) -> Inputs:
        east_m, north_m = place_of(station.inputs, self.grounds.origin)
        return Inputs.from_values(station.inputs | {"east_m": east_m, "north_m": north_m})

    def _on_site(self, station: Snapshot, member: int) -> Snapshot:
        """The station, without the claim to be out of reach if a roof on the plan belies it."""
        if "out_of_reach" not in station.measures or not (objection := self.layout.reach_objection(member)):
            return station
        return replace(station, results=judged_within_reach(self.layout.stations[member], station.results, objection))

    def in_exhibit(self, members: Sequence[int]) -> list[int]:
        return [self.indexes[member] for member in members]

    def names(self, members: Sequence[int]) -> str:
        """The stations' names in a series, or the first few and a count of the rest."""
        names = [self.snapshots[member].name for member in members]
        if len(names) > MOST_NAMED:
            names[MOST_NAMED:] = [f"{len(names) - MOST_NAMED} more"]
        return series(names)

    def sharing_a_public_point(self, position: Sequence[int]) -> tuple[list[Inputs], list[Results]]:
        """The stations at one position. The public is as near to each as it is said to be to any of them."""
        stations = [self.layout.stations[member] for member in position]
        results = [self.snapshots[member].results for member in position]
        distances_m = [one.public_distance_m for one in stations if one.public_distance_m is not None]
        for number, station in enumerate(stations):
            if distances_m and station.public_distance_m != min(distances_m):
                stations[number] = replace(station, public_distance_m=max(min(distances_m), NEAREST_PUBLIC_M))
                results[number] = analyze(stations[number])
        return stations, results
