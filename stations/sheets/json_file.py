"""Stations from JSON: one object or a list."""

import json
import re
from itertools import accumulate

from stations.files.source import MOST_NESTING, MOST_ROWS, TOO_MANY_ROWS, FileError
from stations.inputs.numbers import BadValueError
from stations.sheets.station_file import StationFile, StationRow

_STRING = re.compile(r'"(?:[^"\\]++|\\.)*+"?', re.DOTALL)
_MOST_CONTAINERS = 25 * MOST_ROWS
_MOST_VALUES = 120 * MOST_ROWS


def read_json(text: str) -> StationFile:
    stations = parse_json(text)
    if isinstance(stations, dict):
        stations = [stations]
    if not isinstance(stations, list):
        raise FileError("A JSON station file holds one object or a list of objects.")
    if len(stations) > MOST_ROWS:
        raise FileError(TOO_MANY_ROWS)
    not_an_object = {"name": BadValueError("This entry is not an object with a station’s keys.")}
    return StationFile(
        [StationRow(number, raw if isinstance(raw, dict) else not_an_object) for number, raw in enumerate(stations, 1)]
    )


def parse_json(text: str) -> object:
    _check_size(text)
    try:
        # NaN and endless integers stay text, for their fields to refuse by name.
        return json.loads(
            text,
            object_pairs_hook=_without_repeats,
            parse_constant=str,
            parse_int=lambda digits: int(digits) if len(digits) < 30 else digits,
        )
    except json.JSONDecodeError as error:
        raise FileError(f"The JSON is malformed at line {error.lineno}, column {error.colno}: {error.msg}.") from None


def _check_size(text: str) -> None:
    """Bound depth and memory before the parser builds anything."""
    if text.count('"') > 4 * _MOST_VALUES:
        raise FileError(TOO_MANY_ROWS)
    bare = _STRING.sub("", text)
    brackets = bare.encode("ascii", "ignore").translate(None, bytes(set(range(128)) - set(b"[]{}")))
    depths = accumulate(1 if bracket in b"[{" else -1 for bracket in brackets[: 2 * _MOST_CONTAINERS])
    if any(depth > MOST_NESTING for depth in depths):
        raise FileError(f"The JSON is nested more than {MOST_NESTING} levels deep, which no station file needs.")
    if len(brackets) > 2 * _MOST_CONTAINERS or bare.count(",") > _MOST_VALUES:
        raise FileError(
            f"The file holds more values than {MOST_ROWS:,} stations can have. Split it into smaller files."
        )


def _without_repeats(pairs: list[tuple[str, object]]) -> dict[str, object]:
    values: dict[str, object] = {}
    for key, value in pairs:
        values[key] = BadValueError("This key is given twice. Keep one.") if key in values else value
    return values
