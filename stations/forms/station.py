"""The station form: its grouping, and the live results of what is typed."""

from collections.abc import Mapping
from functools import cached_property
from typing import NamedTuple

from django.utils import timezone

from stations.calculation.inputs import ALL_SIZE_KEYS, DEFAULTS, SIZE_KEYS, TERMINALS
from stations.calculation.refusals import Errors
from stations.forms import kinds
from stations.forms.entries import Entry, Typed, entries_for, show_defaults
from stations.inputs.catalog import ANTENNA, FILING, MAKE_KEYS, MITIGATION, STATION_FIELDS, TRANSMITTER
from stations.inputs.siting import SITE
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.stations import read_on_site
from stations.vocabulary import INSTALLATIONS

_SITE_KEYS = list(SITE)
_POINTING_START = _SITE_KEYS.index("latitude_deg")
_ALWAYS_SHOWN = {
    *("name", "site", "antenna_type", "gain_dbi", "frequency_mhz", "power_w", "eirp_dbw", "installation", "measures"),
    *ALL_SIZE_KEYS,
}
# Each group's title, and the title and keys of each of its folds.
_GROUPS = {
    "Filing": {"Applicant, address, call sign, notes and paragraphs": list(FILING)},
    "Antenna": {
        "Make and model, or one of your antennas": list(MAKE_KEYS),
        "Efficiency, feed, radome and count": [key for key in ANTENNA if key not in MAKE_KEYS],
    },
    "Transmitter": {"Carriers, losses and duty cycle": list(TRANSMITTER)},
    "Site": {
        "Elevation, heights and the nearest public point": _SITE_KEYS[:_POINTING_START],
        "Coordinates, pointing and position": _SITE_KEYS[_POINTING_START:],
    },
    "Mitigation": {"Further measures and signs": list(MITIGATION)},
}


class Fold(NamedTuple):
    title: str
    entries: list[Entry]

    @property
    def is_open(self) -> bool:
        return any(entry.typed or entry.errors or entry.own_help for entry in self.entries)


class Group(NamedTuple):
    title: str
    entries: list[Entry]
    folds: list[Fold]


class StationForm:
    """The station form. Until it is `submitted`, a field that is merely still blank is not marked as wrong."""

    def __init__(self, typed: Typed, *, submitted: bool = False) -> None:
        antenna_type = typed.get("antenna_type") or DEFAULTS["antenna_type"]
        # A field that this type hides keeps its text, in case the type is changed back, and is not read.
        self.raw = {
            key: value
            for key, value in typed.items()
            if antenna_type not in SIZE_KEYS or antenna_type in STATION_FIELDS[key].antenna_types
        }
        self.reading = read_on_site(self.raw)
        self.entries = entries_for(STATION_FIELDS, typed, self.reading)
        self.entries["frequency_mhz"].suggestions, self.entries["site"].suggestions = "bands", "sites"
        show_defaults(self.entries.values())
        self.is_terminal = typed.get("installation") in TERMINALS
        for key, entry in self.entries.items():
            entry.not_for, entry.labels = kinds.NOT_FOR.get(key, ""), kinds.LABELS.get(key, {})
            entry.own_help = kinds.HELP_FOR_TERMINALS.get(key, "") if self.is_terminal else ""
        self.blocking = [self.entries[key] for key in STATION_FIELDS if key in self.reading.errors and key != "name"]
        for key in _ALWAYS_SHOWN:
            if not submitted and not typed.get(key):
                self.entries[key].errors = []

    def refuse(self, errors: Errors) -> None:
        for key, messages in errors.items():
            self.entries[key].errors = messages

    @property
    def faulty(self) -> list[Entry]:
        return [entry for entry in self.entries.values() if entry.errors]

    @cached_property
    def snapshot(self) -> Snapshot | None:
        return None if self.blocking else Snapshot.take(self.reading.values, Stamp(timezone.localdate()))

    @property
    def groups(self) -> list[Group]:
        return [
            Group(
                title,
                [self.entries[key] for keys in folds.values() for key in keys if key in _ALWAYS_SHOWN],
                [
                    Fold(name, [self.entries[key] for key in keys if key not in _ALWAYS_SHOWN])
                    for name, keys in folds.items()
                ],
            )
            for title, folds in _GROUPS.items()
        ]

    @property
    def measure_choices(self) -> list[tuple[str, str, str]]:
        """Each measure's code and label, and a class for each kind of installation that usually has it."""
        return [
            (
                code,
                label,
                " ".join(f"usual-{name}" for name, kind in INSTALLATIONS.items() if code in kind.usual_measures),
            )
            for code, label in self.entries["measures"].options
        ]

    @property
    def measures(self) -> list[tuple[str, str, str, str, Mapping[str, str]]]:
        """The `measure_choices`, each with the kinds that it is not for and its labels for others."""
        return [(*one, kinds.NOT_FOR.get(one[0], ""), kinds.LABELS.get(one[0], {})) for one in self.measure_choices]
