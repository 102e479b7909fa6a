"""Coordinates that a sheet has in one cell, or split over several."""

import re
from collections.abc import Mapping
from typing import Any

from stations.files.lines import RefusedCell, cell_text
from stations.inputs.names import words_of
from stations.inputs.numbers import BadValueError, quoted, tidy
from stations.sheets.parts import COORDINATES
from stations.sheets.station_file import ColumnHeading

_SEPARATORS = (
    r"(?i)[ ,;/]+(?=[EW] ?\d)",
    r"(?i)(?<=[NS])(?:orth|outh)?\.?[ ,;/]+(?=[-+\d]|[EW] ?\d)|(?<=\d[NS])(?=\d)",
    r" ?[;/] ?",
    r", ",
    ",",
    " ",
)
_EAST_OF_GREENWICH = ("GU", "MP")


def join_coordinates(raw: dict[str, Any], headings: Mapping[str, ColumnHeading]) -> None:
    if (pair := raw.pop("coordinates", None)) is not None:
        for key, half in halves_by_key(pair, headings["coordinates"].text).items():
            raw.setdefault(key, half)
    for which, key in COORDINATES.items():
        parts = [raw.pop(f"{which}_{part}", None) for part in ("minutes", "seconds", "direction")]
        if parts != [None] * 3:
            raw[key] = _joined(raw.get(key), *parts)
    unit = headings["longitude_deg"].unit if "longitude_deg" in headings else ""
    if "longitude_deg" in raw and not re.search("(?i)[EW]$|east|west", unit or "") and _is_in_asia(raw):
        raw["longitude_deg"] = RefusedCell(
            f"{quoted(cell_text(raw['longitude_deg']))} has no W or minus sign, which puts a US address in Asia. "
            "Add W, or choose °W as the column’s unit.",
            cell_text(raw["longitude_deg"]),
        )


def halves_by_key(cell: object, heading: str) -> dict[str, object]:
    """The latitude and the longitude in one cell, in the order that its heading names them."""
    named = [word for word in words_of(heading) if word in COORDINATES]
    keys = [COORDINATES[which] for which in dict.fromkeys([*named, *COORDINATES])]
    return dict(zip(keys, _halves(cell), strict=True))


def _halves(cell: object) -> list[object]:
    text = tidy(cell_text(cell)[:200]).strip("()[] ")
    for separator in _SEPARATORS:
        if len(halves := re.split(separator, text)) == 2:
            return list(halves)
    return [
        BadValueError(f"Cannot tell the latitude from the longitude in {quoted(text)}. Put a comma between them.")
    ] * 2


def _joined(degrees: object, minutes: object, seconds: object, direction: object) -> object:
    if unread := [part for part in (degrees, minutes, seconds, direction) if isinstance(part, BadValueError)]:
        return unread[0]
    if degrees is None:
        return None if minutes is seconds is None else BadValueError("The degrees are missing.")
    parts = (
        [degrees] if minutes is seconds is None else [degrees, minutes or 0, *([] if seconds is None else [seconds])]
    )
    return " ".join([*(cell_text(part).rstrip("°'\"′″") for part in parts), cell_text(direction)]).strip()


def _is_in_asia(raw: Mapping[str, Any]) -> bool:
    state = cell_text(raw.get("state")).upper()
    is_us = (
        len(state) == 2 or re.fullmatch(r"\d{5}(-\d{4})?", cell_text(raw.get("postal_code")))
    ) and state not in _EAST_OF_GREENWICH
    is_north = re.match(r"(1[7-9]|[2-6]\d|7[01])\b[^S]*$", cell_text(raw.get("latitude_deg")))
    return bool(
        is_us and is_north and re.fullmatch(r"(6[4-9]|[7-9]\d|1[0-6]\d)([.,]\d+)?°?", cell_text(raw["longitude_deg"]))
    )
