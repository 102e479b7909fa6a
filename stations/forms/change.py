"""The form that changes fields on many stations at once, and the change that it plans."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from hashlib import sha256

from django.http import QueryDict

from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.forms.entries import Entry, Typed, entries_for, typed_in
from stations.inputs.catalog import ANTENNA, FILING, MITIGATION, NOTES, OWN_TEXT_KEYS, STATION_FIELDS, TRANSMITTER
from stations.inputs.fields import NOT_GIVEN
from stations.inputs.records import Values, read_fields
from stations.inputs.siting import SITE
from stations.inputs.station import read_station
from stations.models import Station
from stations.sheets.station_file import StationRow
from stations.storage.importing import Plan, step_of
from stations.vocabulary import MEASURES

# These tell one station from another.
_OWN_KEYS = ("name", "site", NOTES, "east_m", "north_m", "latitude_deg", "longitude_deg", "measures")
FIELDS = {key: replace(spec, required=False) for key, spec in STATION_FIELDS.items() if key not in _OWN_KEYS}
_GROUPS = {"Transmitter": TRANSMITTER, "Antenna": ANTENNA, "Site": SITE, "Filing": FILING, "Mitigation": MITIGATION}


class ChangeForm:
    """A field that is left blank stays as it is on each station."""

    def __init__(self, data: QueryDict) -> None:
        typed = typed_in(data, FIELDS)
        self.typed: Typed = {
            key: "" if text.strip().lower() in NOT_GIVEN and key not in OWN_TEXT_KEYS else text
            for key, text in typed.items()
            if text.strip()
        }
        self.reading = read_fields(FIELDS, self.typed)
        self.entries = entries_for(FIELDS, typed, self.reading)
        for entry in self.entries.values():
            entry.blank_label = "As it is"
        self.measures = {code: data.get(f"measure-{code}", "") for code in MEASURES}

    @property
    def is_ready(self) -> bool:
        return bool(self.typed or any(self.measures.values())) and not self.reading.errors

    @property
    def digest(self) -> str:
        return sha256(repr((self.typed, self.measures)).encode()).hexdigest()

    @property
    def groups(self) -> Iterator[tuple[str, list[Entry], bool]]:
        """Each group's title and entries, and whether it is unfolded."""
        for title, keys in _GROUPS.items():
            entries = [self.entries[key] for key in keys if key in FIELDS]
            is_used = any(entry.typed for entry in entries) or (keys is MITIGATION and any(self.measures.values()))
            yield title, entries, is_used or (keys is TRANSMITTER and not self.is_ready)

    @property
    def measure_choices(self) -> list[tuple[str, str, str]]:
        return [(code, measure.label, self.measures[code]) for code, measure in MEASURES.items()]

    def applied_to(self, own: Values) -> Values:
        had = own.get("measures", [])
        measures = [code for code, choice in self.measures.items() if choice == "add" or (code in had and not choice)]
        # What the new value takes the place of.
        replaced = {
            "frequency_mhz": ("frequency_range_mhz",),
            "antenna_type": ALL_SIZE_KEYS if self.typed.keys() & set(ALL_SIZE_KEYS) else (),
            "power_w": ("eirp_dbw",),
            "eirp_dbw": ("power_w",),
        }
        dropped = {key for new in self.reading.values for key in replaced.get(new, ())}
        return {key: value for key, value in own.items() if key not in dropped} | self.typed | {"measures": measures}


def plan_change(stations: Iterable[Station], form: ChangeForm) -> Plan:
    plan = Plan()
    for number, station in enumerate(stations, 1):
        shared = station.site.shared_values() if station.site else None
        if station.site:
            plan.sites[station.site.folded_name] = station.site
        reading = read_station(raw := form.applied_to(station.own_values()), inherited=shared)
        plan.errors += (
            f"{station.name}, {STATION_FIELDS[key].label.lower()}: {faults[0]}"
            for key, faults in reading.errors.items()
        )
        if not reading.errors:
            plan.steps.append(step_of(StationRow(number, raw), reading.values, station))
    return plan
