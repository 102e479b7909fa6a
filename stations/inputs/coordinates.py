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
SLOT = re.compile(r"(?<![\w.-])\d{1,3}(?:\.\d+)? ?°? ?[EW](?:est|ast|\.?L)?\b")


def slot_beside_a_name(text: str) -> str:
    """The orbital position in a text that also names the satellite; otherwise empty.

    >>> slot_beside_a_name("SAT-2 87W"), slot_beside_a_name("Galaxy 19"), slot_beside_a_name("arc 87W to 101W")
    ('87W', '', '')
    """
    slots = SLOT.findall(text)
    rest = SLOT.sub("", text)
    is_named = re.search("[A-Za-z]{2}", rest) and not re.search(r"(?i)\b(to|thru|through|arc|deg\w*|min|sec)\b", rest)
    return slots[0] if len(slots) == 1 and is_named else ""


@dataclass(frozen=True)
class Coordinate(Field):
    hemispheres: Literal["NS", "EW"]

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = short_text(raw)
        if text.lower() in NOT_GIVEN:
            return Read(None)
        if self.key == "satellite_longitude_deg" and (slot := slot_beside_a_name(text)):
            return Read(self.read(slot).value, f"from {quoted(text)}")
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

    def agree(self, *spellings: tuple[str, Column]) -> bool:
        """Whether two are the same, within a second of arc or the rounding of decimal degrees."""
        one, other = (self.read(*spelling).value or 0.0 for spelling in spellings)
        decimals = (re.fullmatch(r"\D*\d+[.,](\d{2,})\D*", text) for text, _ in spellings)
        return abs(one - other) <= max([1 / 3600, *(0.51 / 10 ** len(match[1]) for match in decimals if match)])

    def show(self, value: Any) -> str:
        return f"{plain(abs(value), 8)}° {self.hemispheres[value < 0]}"

    def write(self, value: Any) -> str:
        return f"{scalar_text(abs(value))} {self.hemispheres[value < 0]}"


def _degrees(match: re.Match[str]) -> float:
    parts = [float(part.replace(",", ".")) for part in match.group("degrees", "minutes", "seconds") if part]
    if any(part >= 60 for part in parts[1:]) or not all(part.is_integer() for part in parts[:-1]):
        raise BadValueError("Minutes and seconds must be under 60, and only the last part may have decimals.")
    return sum(part / 60.0**place for place, part in enumerate(parts))
