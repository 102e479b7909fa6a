"""An exhibit: the snapshot of several stations on one application, with each site's combined exposure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Self

from stations.calculation import METHOD_VERSION, RefusedError
from stations.calculation.results import Status
from stations.calculation.site.combined import NamedPoint
from stations.inputs.catalog import SITE_FIELDS
from stations.inputs.records import Values
from stations.snapshots.antennas import Antennas
from stations.snapshots.combined import Combined, is_open, is_shaded
from stations.snapshots.grounds import Grounds
from stations.snapshots.station import FORMAT_VERSION, Snapshot, Stamp

MOST_STATIONS = 100


@dataclass(frozen=True)
class Exhibit:
    stamp: Stamp
    particulars: Values
    stations: list[Snapshot]
    sites: list[Combined]
    method_version: int = METHOD_VERSION
    # Why it is a draft today, whatever its figures say. These are no part of what is stored.
    objections: tuple[str, ...] = ()

    @classmethod
    def take(
        cls,
        stations: Sequence[Snapshot],
        points: Mapping[str, list[NamedPoint]],
        site: Values,
        stamp: Stamp,
        grounds: Mapping[str, Grounds] | None = None,
        *,
        with_map: bool = True,
    ) -> Self:
        """Add up each site, and make the exhibit.

        `points` and `grounds` go by site name, and a site's grounds include its points.

        `site` has a saved site's particulars; the stations supply the rest.
        """
        # NumPy and Shapely take a tenth of a second to load, and only a site needs them.
        from stations.snapshots.combining import combine
        from stations.snapshots.members import Members

        if len(stations) > MOST_STATIONS:
            message = f"One exhibit holds at most {MOST_STATIONS} stations, not {len(stations):,}."
            raise RefusedError({"site": [message]})
        names = dict.fromkeys(station.inputs["site"] for station in stations if "site" in station.inputs)
        known = {name: Grounds(points.get(name, [])) for name in names} | dict(grounds or {})
        sites, on_site = [combine(name, stations, known[name], with_map=with_map) for name in names], list(stations)
        for members in (Members(name, stations, known[name]) for name in names):
            for index, station in zip(members.indexes, members.snapshots, strict=True):
                on_site[index] = station
        return cls(stamp, particulars_of(stations, site), on_site, sites)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT_VERSION,
            **self.stamp.to_json(),
            "particulars": self.particulars,
            "stations": [station.to_json() for station in self.stations],
            "sites": self.sites,
            "method_version": self.method_version,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        stations = [Snapshot.from_json(station) for station in stored["stations"]]
        return cls(Stamp.from_json(stored), stored["particulars"], stations, stored["sites"], stored["method_version"])

    @cached_property
    def antennas(self) -> Antennas:
        placements = (placed for site in self.sites for placed in site["placements"])
        return Antennas(self.stations, {one["station"]: (one["east_m"], one["north_m"]) for one in placements})

    @property
    def name(self) -> str:
        return str(self.particulars.get("site", f"{self.antennas.count} antennas"))

    @property
    def is_draft(self) -> bool:
        return (
            bool(self.objections) or any(map(is_open, self.sites)) or any(station.is_draft for station in self.stations)
        )

    @property
    def has_shaded_ground(self) -> bool:
        return any(map(is_shaded, self.sites))

    @property
    def status(self) -> Status:
        if self.is_draft:
            return "draft"
        needs = [station.results["needs"] for station in self.stations]
        needs += [shared["needs"] for site in self.sites for shared in site["shared_positions"]]
        return "mitigated" if any(needs) or self.has_shaded_ground else "meets"


def particulars_of(stations: Sequence[Snapshot], site: Values) -> Values:
    """The site's own values, then those that every station gives alike: no other can be said of them all."""
    particulars = {}
    for site_key in SITE_FIELDS:
        key = "site" if site_key == "name" else site_key
        given = {station.inputs.get(key) for station in stations}
        if (value := site.get(site_key, given.pop() if len(given) == 1 else None)) is not None:
            particulars[key] = value
    return particulars
