"""One field on a page: what was typed, how it was read, and what is wrong with it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from django.http import QueryDict

from stations.calculation.inputs import ALL_SIZE_KEYS, DEFAULT_MIN_ELEVATION_DEG, DEFAULTS, SIZE_KEYS
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import Choice, Choices, Field, Flag
from stations.inputs.quantities import Quantity
from stations.inputs.records import Reading, Values

Typed = dict[str, Any]

_SHOWN_DEFAULTS = DEFAULTS | {"min_elevation_deg": DEFAULT_MIN_ELEVATION_DEG}


@dataclass
class Entry:
    spec: Field
    name: str
    typed: Any = ""
    errors: list[str] = field(default_factory=list)
    read_as: str = ""
    placeholder: str = ""
    suggestions: str = ""
    # What a menu calls no choice, where that is not the default.
    blank_label: str = ""
    # In the station form: the kinds of installation that it is not for, and its labels and help for others.
    not_for: str = ""
    labels: Mapping[str, str] = field(default_factory=dict)
    own_help: str = ""

    @property
    def options(self) -> list[tuple[str, str]]:
        named = [("yes", "Yes"), ("no", "No")] if isinstance(self.spec, Flag) else []
        if isinstance(self.spec, Choice):
            named = [(code, option.label) for code, option in self.spec.options.items()]
        if self.blank_label:
            return [("", self.blank_label), *named]
        if self.spec.key in ("antenna_type", "tier", "kind", "site_off_axis_rule") or isinstance(self.spec, Choices):
            return named
        return [("", f"{self.placeholder} (default)" if self.placeholder else "Not stated"), *named]

    @property
    def type_classes(self) -> str:
        """The classes by which the stylesheet hides a field that the chosen antenna type does not have."""
        return " ".join(f"not-{name}" for name in SIZE_KEYS if name not in self.spec.antenna_types)


def typed_in(data: QueryDict, fields: Mapping[str, Field], prefix: str = "") -> Typed:
    return {
        key: data.getlist(prefix + key) if isinstance(spec, Choices) else data.get(prefix + key, "")
        for key, spec in fields.items()
    }


def as_typed(values: Values, fields: Mapping[str, Field]) -> Typed:
    return {
        key: values[key] if isinstance(spec, Choices) else spec.write(values[key])
        for key, spec in fields.items()
        if key in values
    }


def entries_for(
    fields: Mapping[str, Field], typed: Typed, reading: Reading | None = None, prefix: str = ""
) -> dict[str, Entry]:
    reading = reading or Reading()
    entries = {}
    for key, spec in fields.items():
        entry = entries[key] = Entry(spec, prefix + key, typed.get(key, ""), reading.errors.get(key, []))
        if key in reading.values and not entry.errors:
            if not entry.typed and key != "antenna_type":
                source = "frequency" if key == "frequency_range_mhz" else "site"
                entry.read_as = f"From the {source}: {spec.show(reading.values[key])}"
            elif key in reading.remarks:
                entry.read_as = reading.remarks[key]
            elif isinstance(spec, Quantity | Coordinate):
                entry.read_as = f"Read as {spec.show(reading.values[key])}"
    return entries


def show_defaults(entries: Iterable[Entry]) -> None:
    for entry in entries:
        default = _SHOWN_DEFAULTS.get(entry.spec.key)
        if entry.spec.key not in ALL_SIZE_KEYS and not entry.spec.required and default not in (None, "", ()):
            entry.placeholder = entry.spec.show(default)


class Rows:
    """A table of repeated fields. Spare rows let it grow without JavaScript; a row left blank is dropped."""

    def __init__(
        self, fields: Mapping[str, Field], typed_rows: list[Typed], read: Callable[[Typed], Reading], most: int
    ) -> None:
        readings = [read(typed) for typed in typed_rows]
        self.fields = list(fields.values())
        self.values = [reading.values for reading in readings]
        self.has_errors = any(reading.errors for reading in readings)
        spare: list[tuple[Typed, Reading]] = [({}, Reading())] * min(3, most - len(typed_rows))
        self.rows = [
            entries_for(fields, typed, reading, f"row{index}-")
            for index, (typed, reading) in enumerate([*zip(typed_rows, readings, strict=True), *spare])
        ]

    def refuse_repeats(self, key: str) -> None:
        given = [values.get(key) for values in self.values]
        for index, value in enumerate(given):
            if value and value in given[:index]:
                self.rows[index][key].errors, self.has_errors = ["This name is already used above."], True


def typed_rows_in(data: QueryDict, fields: Mapping[str, Field], most: int) -> list[Typed]:
    rows = (typed_in(data, fields, f"row{index}-") for index in range(most))
    return [row for row in rows if not is_blank_row(row, fields)]


def is_blank_row(row: Typed, fields: Mapping[str, Field]) -> bool:
    """A menu always sends something, so it does not count."""
    return not any(text.strip() for key, text in row.items() if not isinstance(fields[key], Choice))
