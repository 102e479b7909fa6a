"""An exhibit's stations as antennas: the bands of one count as one, and copies are analyzed once."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import groupby
from string import ascii_lowercase

from stations import display
from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.calculation.site.areas import Place, is_one_position
from stations.inputs.records import Values
from stations.snapshots.positions import place_of
from stations.snapshots.station import Snapshot

_BODY_KEYS = ("site", "antenna_type", "centerline_height_m", "base_height_m", *ALL_SIZE_KEYS)
_PLACE_KEYS = ("name", "east_m", "north_m", "latitude_deg", "longitude_deg")


class Antennas:
    """An exhibit's stations, grouped into antennas and designs. Stations are known by their index in the exhibit."""

    def __init__(self, stations: Sequence[Snapshot], places_m: Mapping[int, Place] | None = None) -> None:
        """`places_m` say where stations stand on their sites. Any other is at its typed position."""
        places_m = {index: place_of(one.inputs, None) for index, one in enumerate(stations)} | dict(places_m or {})
        # The stations of each antenna, and those of each design: alike but for name and position.
        self.bands: list[list[int]] = []
        self.designs: list[list[int]] = []
        for index, station in enumerate(stations):
            here = (bands for bands in self.bands if is_one_position(places_m[index], places_m[bands[0]]))
            antenna = next((bands for bands in here if _is_another_band(station, [stations[i] for i in bands])), None)
            design = next((alike for alike in self.designs if _is_copy(station, stations[alike[0]])), None)
            for group, groups in ((antenna, self.bands), (design, self.designs)):
                if group is None:
                    groups.append([index])
                else:
                    group.append(index)
        self.numbers = {index: number for number, bands in enumerate(self.bands, 1) for index in bands}
        self.letters = {
            index: letter
            for bands in self.bands
            if len(bands) > 1
            for index, letter in zip(bands, ascii_lowercase, strict=False)
        }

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
        if list(indexes) in self.bands:
            return f"antenna {self.numbers[indexes[0]]}"
        return f"{'antenna' if self.is_one(indexes) else 'antennas'} {self.labels(indexes)}"

    def is_one(self, indexes: Sequence[int]) -> bool:
        """Whether these are one station, or all the bands of one antenna."""
        return len(indexes) == 1 or list(indexes) in self.bands


def _is_another_band(station: Snapshot, bands: list[Snapshot]) -> bool:
    def body(one: Snapshot) -> list[object]:
        return [one.inputs.get(key) for key in _BODY_KEYS]

    frequencies = [band.inputs["frequency_mhz"] for band in bands]
    is_one_body = "site" in station.inputs and not station.is_point_source and body(station) == body(bands[0])
    return is_one_body and station.inputs["frequency_mhz"] not in frequencies and len(bands) < len(ascii_lowercase)


def without_position(values: Values) -> Values:
    return {key: value for key, value in values.items() if key not in _PLACE_KEYS}


def _is_copy(station: Snapshot, other: Snapshot) -> bool:
    return without_position(station.inputs) == without_position(other.inputs) and station.results == other.results
