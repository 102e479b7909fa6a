"""Moving parsed values in and out of columns of the same names."""

from collections.abc import Iterable, Mapping

from django.db import models

from stations.inputs.records import Values

_NONE_RENAMED: Mapping[str, str] = {}


def text() -> "models.TextField[str, str]":
    """A column of text. Lengths are bounded by the parser, where every field's rules are."""
    return models.TextField(blank=True, default="")


def number() -> "models.FloatField[float | None, float | None]":
    """Null where the engineer gave nothing, so that a study can tell a default from a fact."""
    return models.FloatField(null=True, blank=True)


def read_columns(record: models.Model, keys: Iterable[str], renamed: Mapping[str, str] = _NONE_RENAMED) -> Values:
    return {key: value for key in keys if (value := getattr(record, renamed.get(key, key))) not in (None, "", [])}


def write_columns(
    record: models.Model, keys: Iterable[str], values: Values, renamed: Mapping[str, str] = _NONE_RENAMED
) -> None:
    for key in keys:
        column = record._meta.get_field(renamed.get(key, key))
        assert isinstance(column, models.Field)
        setattr(record, column.name, values[key] if key in values else column.get_default())
