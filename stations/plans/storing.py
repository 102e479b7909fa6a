"""Saving a plan, and filling a site with copies of one station."""

import math
from hashlib import sha256
from typing import NamedTuple

from stations.calculation import RefusedError
from stations.exhibits import MOST_STATIONS
from stations.inputs.records import Values
from stations.models import Picture, Site, Station
from stations.plans.grounds import Grounds
from stations.saving import Author, StaleError, record, save_station
from stations.transactions import writing


class Grid(NamedTuple):
    """Each row runs along the bearing, and the next lies to the left of it: north, for rows that run east."""

    columns: int
    rows: int
    spacing_m: float
    row_spacing_m: float
    bearing_deg: float

    def offsets_m(self) -> list[tuple[float, float]]:
        sine, cosine = math.sin(math.radians(self.bearing_deg)), math.cos(math.radians(self.bearing_deg))
        steps = [
            (column * self.spacing_m, row * self.row_spacing_m)
            for row in range(self.rows)
            for column in range(self.columns)
        ]
        return [(along * sine - across * cosine, along * cosine + across * sine) for along, across in steps]


def basis_of(site: Site, stations: list[Station]) -> str:
    """Tells whether the site and its stations are still as a page showed them."""
    return sha256(repr([site.version, *sorted((one.pk, one.revision) for one in stations)]).encode()).hexdigest()


def save_plan(pk: int, grounds: Grounds, moves: dict[Station, Values], basis: str, author: Author) -> None:
    """Each station that moved gets a new analysis. Raises `StaleError`."""
    with writing():
        site = Site.objects.get(pk=pk)
        if basis != basis_of(site, list(Station.objects.filter(site=site).active().only("revision"))):
            raise StaleError
        for station, position in moves.items():
            station.typed = {key: text for key, text in station.typed.items() if key not in position}
            record(station, station.values() | position, author)
        # A picture that waited for days on an unsaved page is gone.
        is_kept = grounds.underlay and Picture.objects.filter(pk=grounds.underlay["sha256"]).update(is_used=True)
        site.points, site.areas, site.off_axis_rule = grounds.points, grounds.areas, grounds.off_axis_rule
        site.underlay, site.version = grounds.underlay if is_kept else None, site.version + 1
        site.save()


def repeat_station(pk: int, site_name: str, grid: Grid, author: Author) -> Site:
    """The station is the first of the field. All are saved or none. Raises `RefusedError`."""
    with writing():
        station = Station.objects.get(pk=pk)
        own: Values = station.own_values() | {
            "site": site_name,
            "east_m": station.east_m or 0,
            "north_m": station.north_m or 0,
        }
        site = save_station(own, author, pk, station.revision)[0].site
        assert site
        offsets_m, taken = grid.offsets_m()[1:], set(site.stations.values_list("name", flat=True))
        if (count := Station.objects.filter(site=site).active().count() + len(offsets_m)) > MOST_STATIONS:
            raise RefusedError(
                {"columns": [f"That makes {count:,} stations on the site; the most is {MOST_STATIONS}."]}
            )
        stem = station.name.removesuffix(" 1")[:190]
        names = (
            name for number in range(2, len(taken) + MOST_STATIONS + 2) if (name := f"{stem} {number}") not in taken
        )
        for (east_m, north_m), name in zip(offsets_m, names, strict=False):
            place = {"east_m": round(own["east_m"] + east_m, 3), "north_m": round(own["north_m"] + north_m, 3)}
            save_station(own | place | {"name": name}, author)
        return site
