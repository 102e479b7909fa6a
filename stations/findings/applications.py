"""An application's antennas as its page lists them."""

from collections.abc import Sequence
from typing import NamedTuple

from stations import display
from stations.calculation import rounding
from stations.calculation.results import Status
from stations.findings import clearances
from stations.findings import station as findings
from stations.snapshots.exhibit import Exhibit


class AntennaRow(NamedTuple):
    label: str
    name: str
    place: str
    antenna: str
    eirp: str
    keep_out: str
    status: Status
    is_neighbor: bool
    pk: int | None


def station_rows(exhibit: Exhibit, pks: Sequence[int] = ()) -> list[AntennaRow]:
    return [
        AntennaRow(
            exhibit.antennas.label(index),
            station.name,
            station.inputs.get("site") or station.inputs.get("premises", ""),
            f"{findings.antenna_size(station) or 'Point source'}, {station.results['derived']['band']} band",
            f"{rounding.decibels(station.results['derived']['eirp_dbw'])}{display.NBSP}dBW",
            clearances.public_keep_out(station),
            station.status,
            index in exhibit.neighbors,
            pks[index] if pks else None,
        )
        for index, station in enumerate(exhibit.stations)
    ]


def not_added_up(exhibit: Exhibit) -> str:
    """A warning of antennas that seem to stand together and share no site; empty if there are none."""
    places: dict[tuple[object, ...], list[int]] = {}
    for index, station in enumerate(exhibit.stations):
        for keys in (("premises",), ("address", "city"), ("latitude_deg", "longitude_deg")):
            if keys[0] in station.inputs:
                places.setdefault((keys, *map(station.inputs.get, keys)), []).append(index)
    together = [
        indexes
        for indexes in places.values()
        if len({exhibit.stations[index].inputs.get("site", index) for index in indexes}) > 1
    ]
    if not together:
        return ""
    more = " The same goes for others." if len({tuple(indexes) for indexes in together}) > 1 else ""
    return (
        f"{display.capitalized(exhibit.antennas.in_words(together[0]))} have one location and share no site, so they "
        f"are not added up. If they can transmit there at once, give them one site.{more}"
    )
