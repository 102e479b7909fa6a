"""Stations made from another: alternatives that are never added up, and a second band that always is."""

import itertools
from collections.abc import Sequence

from stations.calculation import RefusedError
from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.records import Values
from stations.models import Site, Station
from stations.snapshots.positions import place_of
from stations.storage.sites import save_exhibit
from stations.storage.stations import Author, save_station
from stations.storage.transactions import writing

# What is true of one size of antenna, or in one band, and must not be carried over to another.
_OF_ONE_SIZE = (*ALL_SIZE_KEYS, "gain_dbi", "efficiency", "feed_diameter_cm", "manufacturer", "model")
BAND_KEYS = ("frequency_mhz", "power_w", "eirp_dbw", "gain_dbi", "efficiency", "feed_diameter_cm", "line_loss_db")
_OF_ONE_BAND = (
    *BAND_KEYS,
    "frequency_range_mhz",
    "carriers",
    "backoff_db",
    "duty_cycle",
    "duty_cycle_basis",
    "radome_loss_db",
)


def power_key(station: Station) -> str:
    return "power_w" if station.power_w else "eirp_dbw"


def _without(values: Values, keys: Sequence[str]) -> Values:
    return {key: value for key, value in values.items() if key not in keys}


def make_alternatives(pk: int, sizes: Sequence[Values], powers: Sequence[float], author: Author) -> list[Station]:
    """A station for each size with each power, the first station's own among them. Raises `RefusedError`."""
    with writing():
        first = Station.objects.get(pk=pk)
        key, own = power_key(first), _without(first.values(), ("site", "east_m", "north_m"))
        powers, made = list(dict.fromkeys([own[key], *powers])), []
        # An EIRP that was given beside a power holds for that power alone.
        own = _without(own, ["eirp_dbw"] if key == "power_w" else [])
        antennas = [own, *(_without(own, _OF_ONE_SIZE) | size for size in sizes)]
        for antenna, power in list(itertools.product(antennas, powers))[1:]:
            size = " × ".join(STATION_FIELDS[one].show(antenna[one]) for one in ALL_SIZE_KEYS if one in antenna)
            parts = [antenna.get("model") or size] * bool(sizes) + [STATION_FIELDS[key].show(power)] * bool(powers[1:])
            name = ", ".join([first.name[:120], *(part[:40] for part in parts)]).replace("\u00a0", " ")
            try:
                made.append(save_station(antenna | {key: power, "name": name}, author)[0])
            except RefusedError as refused:
                faults = [
                    f"{name}, {STATION_FIELDS[one].label.lower()}: {said[0]}" for one, said in refused.errors.items()
                ]
                raise RefusedError({"powers": faults}) from None
        return made


def add_band(pk: int, band: Values, author: Author) -> Station:
    """The second station of an antenna, at the first one's position, and their exhibit. Raises `RefusedError`."""
    with writing():
        first = Station.objects.get(pk=pk)
        east_m, north_m = place_of(first.own_values(), first.site.origin() if first.site else None)
        site_name = first.site.name if first.site else _new_site_name(first.name)
        shared = first.own_values() | {"site": site_name, "east_m": east_m, "north_m": north_m}
        typed = first.typed
        first = save_station(shared, author, first.pk, first.revision)[0]
        Station.objects.filter(pk=pk).update(typed=typed)
        second = save_station(_without(shared, _OF_ONE_BAND) | band, author)[0]
        if second.frequency_mhz == first.frequency_mhz:
            raise RefusedError({"frequency_mhz": ["That is the first band’s frequency. For more power, add carriers."]})
        save_exhibit(second.site_id or 0, author)
        return second


def _new_site_name(station_name: str) -> str:
    names = (station_name[:190] + (f" {number}" if number > 1 else "") for number in itertools.count(1))
    return next(name for name in names if not Site.objects.named(name).exists())
