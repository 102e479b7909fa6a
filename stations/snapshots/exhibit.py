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
from stations.snapshots.combined import Combined, Placement, is_open, is_shaded
from stations.snapshots.grounds import Grounds
from stations.snapshots.station import FORMAT_VERSION, Snapshot, Stamp

# On one site, and in one exhibit.
MOST_STATIONS, MOST_IN_AN_EXHIBIT = 100, 2000


@dataclass(frozen=True)
class Exhibit:
    stamp: Stamp
    particulars: Values
    stations: list[Snapshot]
    sites: list[Combined]
    method_version: int = METHOD_VERSION
    # Why it is a draft today, whatever its figures say. These are no part of what is stored.
    objections: tuple[str, ...] = ()
    # Whether each antenna's own arithmetic and figures are printed.
    with_appendix: bool = False
    # The stations that are here only because they share a site with one that is applied for.
    neighbors: Sequence[int] = ()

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
        from stations.snapshots.combining import combine_members
        from stations.snapshots.members import Members

        sites, judged, on_sites = [], list(stations), _by_site(stations)
        for name, indexes in on_sites.items():
            own = (grounds or {}).get(name) or Grounds(points.get(name, []))
            members = Members(name, stations, own, indexes)
            for index, station in zip(indexes, members.snapshots, strict=True):
                judged[index] = station
            # Among others, a site of one antenna and no plan adds nothing to that antenna's own figures, if it passes.
            is_lone = len(indexes) == 1 < len(stations) and not (own.areas or own.points)
            if not is_lone or is_open(combine_members(members, with_map=False)):
                sites.append(combine_members(members, with_map=with_map))
        return cls(stamp, particulars_of(stations, site), judged, sites)

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT_VERSION,
            **self.stamp.to_json(),
            "particulars": self.particulars,
            "stations": [station.to_json() for station in self.stations],
            "sites": self.sites,
            "method_version": self.method_version,
            "with_appendix": self.with_appendix,
            "neighbors": list(self.neighbors),
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        stations = [Snapshot.from_json(station) for station in stored["stations"]]
        return cls(
            Stamp.from_json(stored),
            stored["particulars"],
            stations,
            stored["sites"],
            stored["method_version"],
            # Before the third format, every exhibit had each antenna's arithmetic.
            with_appendix=stored.get("with_appendix", True),
            neighbors=stored.get("neighbors", []),
        )

    @cached_property
    def antennas(self) -> Antennas:
        placements = (placed for site in self.sites for placed in site["placements"])
        return Antennas(self.stations, {one["station"]: (one["east_m"], one["north_m"]) for one in placements})

    @cached_property
    def placements(self) -> dict[int, tuple[Combined, Placement]]:
        """By index, the site and the place of each station that a sum includes."""
        return {placed["station"]: (site, placed) for site in self.sites for placed in site["placements"]}

    @property
    def is_application(self) -> bool:
        return "name" in self.particulars

    @property
    def is_terminal(self) -> bool:
        """Whether any of its stations is."""
        return any(station.is_terminal for station in self.stations)

    @property
    def name(self) -> str:
        return str(self.particulars.get("name") or self.particulars.get("site", f"{self.antennas.count} antennas"))

    @cached_property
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


def _by_site(stations: Sequence[Snapshot]) -> dict[str, list[int]]:
    """The indexes of each site's stations. Raises `RefusedError` for too many."""
    if len(stations) > MOST_IN_AN_EXHIBIT:
        message = f"One exhibit holds at most {MOST_IN_AN_EXHIBIT:,} stations, not {len(stations):,}."
        raise RefusedError({"site": [message]})
    on_sites: dict[str, list[int]] = {}
    for index, station in enumerate(stations):
        if "site" in station.inputs:
            on_sites.setdefault(station.inputs["site"], []).append(index)
    for name, indexes in on_sites.items():
        if len(indexes) > MOST_STATIONS:
            raise RefusedError(
                {"site": [f"A site holds at most {MOST_STATIONS} stations; {name} has {len(indexes):,}."]}
            )
    return on_sites


def particulars_of(stations: Sequence[Snapshot], site: Values) -> Values:
    """The site's own values, then those that every station gives alike: no other can be said of them all."""
    particulars = {}
    for site_key in SITE_FIELDS:
        key = "site" if site_key == "name" else site_key
        given = {station.inputs.get(key) for station in stations}
        if (value := site.get(site_key, given.pop() if len(given) == 1 else None)) is not None:
            particulars[key] = value
    return particulars
