"""Latitudes and longitudes, in decimal degrees or as licenses print them."""

import re
from dataclasses import dataclass
from typing import Any, Literal

from stations.calculation.rounding import plain
from stations.inputs.fields import NO_COLUMN, NOT_GIVEN, Column, Field, Read, scalar_text
from stations.inputs.numbers import TO_CHECK, BadValueError, Coded, quoted
from stations.inputs.quantities import short_text

_PART = r"\d+(?:[.,]\d+)?"
_COORDINATE = re.compile(
    r"(?P<before>[NSEW])? ?(?P<sign>[+-])? ?"
    rf"(?P<degrees>{_PART}(?:E-\d+)?)(?: ?(?:°|DEG(?:REES)?|D))?"
    rf"(?:[ :-]*(?<!\d)(?P<minutes>{_PART})(?: ?(?:'|MIN(?:UTES)?|M))?"
    rf"(?:[ :-]*(?<!\d)(?P<seconds>{_PART})(?: ?(?:\"|''|SEC(?:ONDS)?|S(?=[ ,-]*[NSEW])))?)?)?"
    r"(?:[ ,-]*(?P<after>[NSEW]))?(?:ORTH|OUTH|AST|EST|\.? ?L)?\.?"
)


@dataclass(frozen=True)
class Coordinate(Field):
    hemispheres: Literal["NS", "EW"]

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = short_text(raw)
        if text.lower() in NOT_GIVEN:
            return Read(None)
        positive, negative = self.hemispheres[0], self.hemispheres[1]
        match = _COORDINATE.fullmatch(text.upper())
        if not match or (match["before"] and match["after"]):
            raise BadValueError(f"Cannot read {quoted(text)}. Write it as 33.21 {negative} or 33° 12' 36\" {negative}.")
        letter = match["before"] or match["after"] or self.heading_letter(column.unit or "")
        if letter and letter not in self.hemispheres:
            raise BadValueError(
                f"{self.label} must be {positive} or {negative}, not {letter}. Are the coordinates swapped?"
            )
        if letter and match["sign"] == "-":
            raise BadValueError(f"{self.label} has both a minus sign and the letter {letter}. Keep one.")
        # A small s against the last number may stand for seconds, and not for south.
        if match["minutes"] and (not (letter or match["sign"]) or re.search(r"\ds$|\dM.*\dS$", text)):
            raise BadValueError(f"Add {positive} or {negative} after the seconds.")
        degrees = _degrees(match) * (-1 if letter == negative or match["sign"] == "-" else 1)
        # Satellite longitudes are often counted eastward all the way around.
        if self.hemispheres == "EW" and 180 < degrees <= 360:
            degrees -= 360
        if abs(degrees) > (most := 90 if self.hemispheres == "NS" else 180):
            raise BadValueError(f"{self.label} must be within {most}° {positive} and {most}° {negative}.")
        is_unmarked = (
            isinstance(raw, str) and self.hemispheres == "EW" and degrees > 0 and not (letter or match["sign"])
        )
        return Read(
            float(f"{degrees:.15g}") + 0.0, Coded("since it has no W or minus sign", TO_CHECK) if is_unmarked else ""
        )

    @staticmethod
    def heading_letter(unit: str) -> str:
        """The hemisphere that a heading such as “Longitude (°W)” gives its column."""
        rest = re.sub(r"DECIMAL|DEG(REES?)?|DMS|DD|[° .]", "", unit.upper())
        if rest not in ("", "N", "S", "E", "W", "NORTH", "SOUTH", "EAST", "WEST"):
            raise BadValueError(f"{quoted(unit)} is not a unit that fits here. Use degrees.")
        return rest[:1]

    def show(self, value: Any) -> str:
        return f"{plain(abs(value), 8)}° {self.hemispheres[value < 0]}"

    def write(self, value: Any) -> str:
        return f"{scalar_text(abs(value))} {self.hemispheres[value < 0]}"


def _degrees(match: re.Match[str]) -> float:
    parts = [float(part.replace(",", ".")) for part in match.group("degrees", "minutes", "seconds") if part]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        raise BadValueError("Minutes and seconds must be under 60, and only the last part may have decimals.")
    return sum(part / 60.0**place for place, part in enumerate(parts))
