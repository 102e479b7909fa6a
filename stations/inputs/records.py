"""Reading a whole record, field by field."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from stations.calculation.refusals import Errors
from stations.inputs.fields import NO_COLUMN, Column, Field, nearest_hint
from stations.inputs.numbers import BadValueError, Coded, code_of

# Parsed values by key, in each key's own unit. A key that was not given is absent.
Values = dict[str, Any]


@dataclass
class Reading:
    values: Values = field(default_factory=dict)
    errors: Errors = field(default_factory=dict)
    remarks: dict[str, str] = field(default_factory=dict)

    def refuse(self, key: str, message: str) -> None:
        self.errors.setdefault(key, []).append(message)

    @property
    def faults(self) -> str:
        """The first message for each key, on one line."""
        return " ".join(f"{key}: {messages[0]}" for key, messages in self.errors.items())

    @property
    def first_code(self) -> str:
        return next((code_of(messages[0]) for messages in self.errors.values()), "")

    def require(self, key: str, message: str = "This value is required.") -> None:
        if key not in self.values and key not in self.errors:
            self.refuse(key, message)


def amended(values: Values, changes: Values) -> Values:
    """The values with these changes. A change to None clears one."""
    return {key: value for key, value in (values | changes).items() if value is not None}


def by_key(*fields: Field) -> dict[str, Field]:
    return {field.key: field for field in fields}


def labeled(fields: Mapping[str, Field], values: Values) -> list[tuple[str, str]]:
    """Each value for people, beside its label, in the order of the fields."""
    return [(spec.label, spec.show(values[key])) for key, spec in fields.items() if key in values]


def read_fields(
    fields: Mapping[str, Field], raw: Mapping[str, object], columns: Mapping[str, Column] | None = None
) -> Reading:
    """A reader hands over a `BadValueError` in place of a cell that it could not read."""
    reading = Reading()
    for key, typed in raw.items():
        if key not in fields:
            reading.refuse(key, f"This is not a known key.{nearest_hint(key, list(fields))}")
        elif isinstance(typed, BadValueError):
            reading.refuse(key, typed.message)
        elif typed is not None and typed != "":
            try:
                value, remark = fields[key].read(typed, columns.get(key, NO_COLUMN) if columns else NO_COLUMN)
            except BadValueError as error:
                reading.refuse(key, error.message)
                continue
            if value is not None:
                reading.values[key] = value
            if remark:
                reading.remarks[key] = Coded(f"Read as {fields[key].show(value)}, {remark}.", code_of(remark))
    for key, spec in fields.items():
        if spec.required:
            reading.require(key, spec.required_message)
    return reading
