"""An exhibit's stations as antennas: the bands of one count as one, and copies are analyzed once."""

import json
from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from itertools import groupby
from string import ascii_lowercase, ascii_uppercase

from stations import display
from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.calculation.site.areas import Place, is_one_position
from stations.inputs.catalog import ANTENNA, TRANSMITTER
from stations.inputs.records import Values
from stations.snapshots.positions import place_of
from stations.snapshots.station import Snapshot

_BODY_KEYS = ("site", "antenna_type", "centerline_height_m", "base_height_m", *ALL_SIZE_KEYS)
_PLACE_KEYS = ("name", "east_m", "north_m", "latitude_deg", "longitude_deg")
# Stations that agree in these have the same level in every zone, wherever they stand and point.
TYPE_KEYS = (*ANTENNA, *TRANSMITTER, "installation", "contact_hazard")


class Antennas:
    """An exhibit's stations, grouped into antennas and designs. Stations are known by their index in the exhibit."""

    def __init__(self, stations: Sequence[Snapshot], places_m: Mapping[int, Place] | None = None) -> None:
        """`places_m` say where stations stand on their sites. Any other is at its typed position."""
        places_m = {index: place_of(one.inputs, None) for index, one in enumerate(stations)} | dict(places_m or {})
        self.stations = stations
        # The stations of each antenna.
        self.bands: list[list[int]] = []
        on_sites: dict[str, list[list[int]]] = {}
        for index, station in enumerate(stations):
            on_site = on_sites.setdefault(station.inputs["site"], []) if "site" in station.inputs else []
            here = (bands for bands in on_site if is_one_position(places_m[index], places_m[bands[0]]))
            antenna = next((bands for bands in here if _is_another_band(station, [stations[i] for i in bands])), None)
            if antenna is None:
                on_site.append(antenna := [])
                self.bands.append(antenna)
            antenna.append(index)
        self.numbers = {index: number for number, bands in enumerate(self.bands, 1) for index in bands}
        self.letters = {
            index: letter
            for bands in self.bands
            if len(bands) > 1
            for index, letter in zip(bands, ascii_lowercase, strict=False)
        }

    @cached_property
    def designs(self) -> list[list[int]]:
        """The stations that are alike but for their names and their positions on one site."""
        return _grouped([without_position(station.inputs), station.measures] for station in self.stations)

    @cached_property
    def types(self) -> list[list[int]]:
        """The stations that differ only in place and pointing."""
        return _grouped([station.inputs.get(key) for key in TYPE_KEYS] for station in self.stations)

    @cached_property
    def type_letters(self) -> dict[int, str]:
        """Each station's type, by a letter. Empty where the antennas' own numbers serve as well."""
        if len(self.types) in (1, len(self.stations)):
            return {}
        return {index: _letters(number) for number, alike in enumerate(self.types) for index in alike}

    @property
    def count(self) -> int:
        return len(self.bands)

    def label(self, index: int) -> str:
        """A station's label: “3”, or “3b” for an antenna's second band."""
        return f"{self.numbers[index]}{self.letters.get(index, '')}"

    def labels(self, indexes: Iterable[int]) -> str:
        """Several stations' labels, such as “1, 2 and 5–40”."""
        parts = []
        ordered = sorted(indexes, key=lambda index: (self.letters.get(index, ""), self.numbers[index]))
        for _, pairs in groupby(
            enumerate(ordered), lambda pair: (self.letters.get(pair[1]), self.numbers[pair[1]] - pair[0])
        ):
            run = [self.label(index) for _, index in pairs]
            parts += [f"{run[0]}–{run[-1]}"] if len(run) > 2 else run
        return display.series(parts)

    def in_words(self, indexes: Sequence[int]) -> str:
        """Stations in a sentence: “antennas 1 and 3”, or “antenna 2” for all of its bands."""
        if self.are_bands_of_one(indexes):
            return f"antenna {self.numbers[indexes[0]]}"
        return f"{'antenna' if self.is_one(indexes) else 'antennas'} {self.labels(indexes)}"

    def is_one(self, indexes: Sequence[int]) -> bool:
        """Whether these are one station, or all the bands of one antenna."""
        return len(indexes) == 1 or self.are_bands_of_one(indexes)

    def are_bands_of_one(self, indexes: Sequence[int]) -> bool:
        return list(indexes) == self.bands[self.numbers[indexes[0]] - 1]

    def in_brief(self, indexes: Sequence[int]) -> str:
        """Stations in a sentence, by their types where they are all the antennas of those."""
        letters = list(dict.fromkeys(self.type_letters[index] for index in indexes)) if self.type_letters else []
        of_those_types = sum(len(alike) for alike in self.types if self.type_letters.get(alike[0]) in letters)
        if len(letters) < len(indexes) == of_those_types:
            return f"type{'s' if letters[1:] else ''} {display.series(letters)}"
        return self.in_words(indexes)


def _is_another_band(station: Snapshot, bands: list[Snapshot]) -> bool:
    def body(one: Snapshot) -> list[object]:
        return [one.inputs.get(key) for key in _BODY_KEYS]

    frequencies = [band.inputs["frequency_mhz"] for band in bands]
    is_one_body = "site" in station.inputs and not station.is_point_source and body(station) == body(bands[0])
    return is_one_body and station.inputs["frequency_mhz"] not in frequencies and len(bands) < len(ascii_lowercase)


def without_position(values: Values) -> Values:
    return {key: value for key, value in values.items() if key not in _PLACE_KEYS}


def _grouped(keys: Iterable[object]) -> list[list[int]]:
    """The indexes of equal keys."""
    groups: dict[str, list[int]] = {}
    for index, key in enumerate(keys):
        groups.setdefault(json.dumps(key, sort_keys=True), []).append(index)
    return list(groups.values())


def _letters(number: int) -> str:
    """A count from 0 as letters.

    >>> _letters(0), _letters(25), _letters(26)
    ('A', 'Z', 'AA')
    """
    return (_letters(number // 26 - 1) if number >= 26 else "") + ascii_uppercase[number % 26]
