"""An exhibit: the snapshot of several stations on one application, with each site's combined exposure."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, Self, TypedDict

from stations.calculation import METHOD_VERSION, Inputs, RefusedError
from stations.calculation.combined import Emitter, NamedPoint, PointExposure, exposure_at, needs_together
from stations.calculation.measures import BARRIERS
from stations.calculation.results import Need, Status
from stations.inputs.catalog import SITE_FIELDS
from stations.inputs.records import Values
from stations.snapshots import FORMAT_VERSION, Snapshot, Stamp

if TYPE_CHECKING:
    from stations.calculation.exposure_map import ExposureMap

MOST_STATIONS = 100


class Placement(TypedDict):
    """`station` is an index into the exhibit's stations."""

    station: int
    east_m: float
    north_m: float
    height_m: float | None


class SharedPosition(TypedDict):
    stations: list[int]
    needs: list[Need]


class Combined(TypedDict):
    site: str
    placements: list[Placement]
    points: list[PointExposure]
    map: "ExposureMap"
    shared_positions: list[SharedPosition]
    exceeded_points: list[str]
    # These meet their limit only because a stated efficiency is below what the gain implies.
    efficiency_sensitive_points: list[str]
    # Some ground is over the public limit, and no station's measures keep anyone away.
    lacks_barrier: bool


@dataclass(frozen=True)
class Exhibit:
    stamp: Stamp
    particulars: Values
    stations: list[Snapshot]
    sites: list[Combined]
    method_version: int = METHOD_VERSION

    @classmethod
    def take(
        cls, stations: Sequence[Snapshot], points: Mapping[str, list[NamedPoint]], site: Values, stamp: Stamp
    ) -> Self:
        """`points` go by site name. `site` has a saved site's particulars; the stations supply the rest."""
        if len(stations) > MOST_STATIONS:
            message = f"One exhibit holds at most {MOST_STATIONS} stations, not {len(stations):,}."
            raise RefusedError({"site": [message]})
        names = dict.fromkeys(station.inputs["site"] for station in stations if "site" in station.inputs)
        sites = [_combine(name, stations, points.get(name, [])) for name in names]
        return cls(stamp, particulars_of(stations, site), list(stations), sites)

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

    @property
    def name(self) -> str:
        return str(self.particulars.get("site", f"{len(self.stations)} antennas"))

    @property
    def is_draft(self) -> bool:
        return any(map(_is_open, self.sites)) or any(station.is_draft for station in self.stations)

    @property
    def has_shaded_ground(self) -> bool:
        return any(site["map"]["runs"]["uncontrolled"] for site in self.sites)

    @property
    def status(self) -> Status:
        if self.is_draft:
            return "draft"
        needs = [station.results["needs"] for station in self.stations]
        needs += [shared["needs"] for site in self.sites for shared in site["shared_positions"]]
        return "mitigated" if any(needs) or self.has_shaded_ground else "meets"


def _is_open(site: Combined) -> bool:
    unmet = any(not need["met_by"] for shared in site["shared_positions"] for need in shared["needs"])
    return unmet or site["lacks_barrier"] or bool(site["exceeded_points"] or site["efficiency_sensitive_points"])


def particulars_of(stations: Sequence[Snapshot], site: Values) -> Values:
    """The site's own values, then those that every station gives alike: no other can be said of them all."""
    particulars = {}
    for site_key in SITE_FIELDS:
        key = "site" if site_key == "name" else site_key
        given = {station.inputs.get(key) for station in stations}
        if (value := site.get(site_key, given.pop() if len(given) == 1 else None)) is not None:
            particulars[key] = value
    return particulars


def _combine(site: str, stations: Sequence[Snapshot], points: list[NamedPoint]) -> Combined:
    # NumPy takes a tenth of a second to load, and only a map needs it.
    from stations.calculation.exposure_map import exposure_map

    members = {index: station for index, station in enumerate(stations) if station.inputs.get("site") == site}
    inputs = {index: Inputs.from_values(station.inputs) for index, station in members.items()}
    emitters = [Emitter.of(station) for station in inputs.values()]
    exposures = [exposure_at(point, emitters) for point in points]
    plan = exposure_map(emitters, [(point["east_m"], point["north_m"]) for point in points])
    exceeded = _exceeded(exposures)
    implied = [emitter.at_implied_efficiency() for emitter in emitters]
    has_barrier = any(measure in BARRIERS for station in members.values() for measure in station.measures)
    return {
        "site": site,
        "placements": [
            {"station": index, "east_m": emitter.east_m, "north_m": emitter.north_m, "height_m": emitter.height_m}
            for index, emitter in zip(members, emitters, strict=True)
        ],
        "points": exposures,
        "map": plan,
        "shared_positions": _shared_positions(members, inputs),
        "exceeded_points": exceeded,
        "efficiency_sensitive_points": [
            name for name in _exceeded([exposure_at(point, implied) for point in points]) if name not in exceeded
        ],
        "lacks_barrier": bool(plan["runs"]["uncontrolled"]) and not has_barrier,
    }


def _exceeded(exposures: list[PointExposure]) -> list[str]:
    return [at["point"]["name"] for at in exposures if at["verdicts"][at["point"]["tier"]] == "exceeds"]


def _shared_positions(members: dict[int, Snapshot], inputs: dict[int, Inputs]) -> list[SharedPosition]:
    by_position: dict[tuple[float, float], list[int]] = {}
    for index, station in inputs.items():
        by_position.setdefault((round(station.east_m, 1), round(station.north_m, 1)), []).append(index)
    return [
        {
            "stations": indexes,
            "needs": needs_together([inputs[i] for i in indexes], [members[i].results for i in indexes]),
        }
        for indexes in by_position.values()
        if len(indexes) > 1
    ]
