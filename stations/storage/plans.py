"""Saving a plan, and filling a site with copies of one station."""

import itertools
import math
from collections.abc import Collection
from hashlib import sha256
from typing import NamedTuple

from stations.calculation import RefusedError
from stations.calculation.rounding import plain
from stations.calculation.site.areas import ONE_POSITION_M, Place
from stations.calculation.site.geodesy import coordinates_in
from stations.inputs.records import Values
from stations.models import Picture, Site, Station
from stations.snapshots.antennas import Antennas
from stations.snapshots.exhibit import MOST_STATIONS
from stations.snapshots.grounds import Grounds
from stations.snapshots.positions import coordinates_place_m, place_of
from stations.storage.sites import current_snapshots
from stations.storage.stations import Author, StaleError, amend, save_station
from stations.storage.transactions import writing

NEW_ANTENNA_SPACING_M = 3.0


class Grid(NamedTuple):
    """A field of antennas.

    Each row runs along the bearing, and the next lies to the left of it: north, for rows that run east.
    """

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
    """A digest that tells whether the site and its stations are still as a page showed them."""
    return sha256(repr([site.version, *sorted((one.pk, one.revision) for one in stations)]).encode()).hexdigest()


def save_plan(
    pk: int, grounds: Grounds, moves: dict[Station, Values], basis: str, author: Author, removed: Collection[int] = ()
) -> None:
    """Save a site's plan, and archive the `removed` stations.

    Each station that moved, or whose name or heights changed, gets a new analysis. Raises `StaleError`.
    """
    with writing():
        site = Site.objects.get(pk=pk)
        stations = list(Station.objects.filter(site=site).active().only("revision"))
        if basis != basis_of(site, stations):
            # The same plan again is no conflict.
            is_saved_already = (
                not moves and site.grounds() == grounds and not any(one.pk in removed for one in stations)
            )
            if not is_saved_already:
                raise StaleError
            return
        for station, changes in moves.items():
            amend(station, changes, author)
        site.stations.filter(pk__in=removed).update(archived=True)
        # A picture that waited for days on an unsaved page is gone.
        is_kept = grounds.underlay and Picture.objects.filter(pk=grounds.underlay["sha256"]).update(is_used=True)
        site.points, site.areas, site.off_axis_rule = grounds.points, grounds.areas, grounds.off_axis_rule
        site.underlay, site.version = grounds.underlay if is_kept else None, site.version + 1
        site.save()


def free_place_m(site: Site) -> Place | None:
    """A place for one more antenna, east of all the others; None while the origin is free."""
    origin, snapshots = site.origin(), current_snapshots(site)
    places_m = [place_of(one.inputs, origin) for one in snapshots]
    if all(math.hypot(*place_m) > NEW_ANTENNA_SPACING_M for place_m in places_m):
        return None
    widest_m = max((0 if one.is_point_source else one.aperture["equivalent_diameter_m"] or 0) for one in snapshots)
    east_m, north_m = max(places_m)
    return math.ceil(east_m + widest_m + NEW_ANTENNA_SPACING_M), north_m


def repeat_station(pk: int, site_name: str, grid: Grid, author: Author) -> Site:
    """The station, with any other bands of its antenna, is the first of the field. Raises `RefusedError`."""
    with writing():
        bands, offsets_m = bands_of(Station.objects.get(pk=pk)), grid.offsets_m()[1:]
        size_m = bands[0].latest_analysis().snapshot.aperture["equivalent_diameter_m"] or 0
        for key, count in (("spacing_m", grid.columns), ("row_spacing_m", grid.rows)):
            if count > 1 and getattr(grid, key) < size_m:
                raise RefusedError({key: [f"The antennas are {plain(size_m, 3)} m across, and would overlap."]})
        on_site = Station.objects.filter(site__in=Site.objects.named(site_name))
        count = (
            on_site.active().exclude(pk__in=[band.pk for band in bands]).count() + len(bands) * grid.columns * grid.rows
        )
        if count > MOST_STATIONS:
            raise RefusedError(
                {"columns": [f"That makes {count:,} stations on the site; the most is {MOST_STATIONS}."]}
            )
        _refuse_overlap(site_name, bands, offsets_m, size_m)
        for band in bands:
            origin = site.origin() if (site := Site.objects.named(site_name).first()) else None
            first_m = place_of(band.own_values(), origin)
            own: Values = band.own_values() | {"site": site_name, "east_m": first_m[0], "north_m": first_m[1]}
            save_station(own, author, band.pk, band.revision)
            stem, taken = band.name.removesuffix(" 1")[:190], set(on_site.values_list("name", flat=True))
            names = (name for number in itertools.count(2) if (name := f"{stem} {number}") not in taken)
            for (east_m, north_m), name in zip(offsets_m, names, strict=False):
                place = {"east_m": round(own["east_m"] + east_m, 3), "north_m": round(own["north_m"] + north_m, 3)}
                if coordinates_place_m(own, origin) and (coordinates := coordinates_in(own)):
                    # The first antenna's own coordinates would contradict a copy's position.
                    latitude_deg, longitude_deg = coordinates.coordinates_deg(east_m, north_m)
                    place |= {"latitude_deg": round(latitude_deg, 7), "longitude_deg": round(longitude_deg, 7)}
                save_station(own | place | {"name": name}, author)
        return Site.objects.named(site_name).get()


def _refuse_overlap(site_name: str, bands: list[Station], offsets_m: list[Place], size_m: float) -> None:
    """Copies on top of antennas that are already there would double the site's sum."""
    if not (site := Site.objects.named(site_name).first()):
        return
    origin, others = site.origin(), site.stations.filter(archived=False).exclude(pk__in=[band.pk for band in bands])
    first_m = place_of(bands[0].own_values(), origin)
    for other in others:
        east_m, north_m = place_of(other.own_values(), origin)
        from_first_m = east_m - first_m[0], north_m - first_m[1]
        if any(math.dist(offset_m, from_first_m) < max(size_m / 2, ONE_POSITION_M) for offset_m in offsets_m):
            raise RefusedError({"spacing_m": [f"A copy would stand where {other.name} already does."]})


def bands_of(station: Station) -> list[Station]:
    """The stations of one antenna, this one among them."""
    if not station.site:
        return [station]
    snapshots, origin = current_snapshots(station.site), station.site.origin()
    places_m = {index: place_of(one.inputs, origin) for index, one in enumerate(snapshots)}
    names = next(
        (
            [snapshots[index].name for index in bands]
            for bands in Antennas(snapshots, places_m).bands
            if station.name in (snapshots[index].name for index in bands)
        ),
        [station.name],
    )
    return list(station.site.stations.filter(name__in=names))
