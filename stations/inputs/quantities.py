"""Fields that hold a number with a unit."""

import math
import re
from dataclasses import KW_ONLY, dataclass
from typing import Any

from stations.calculation.rounding import plain
from stations.inputs.dimensions import Dimension
from stations.inputs.fields import NO_COLUMN, NOT_GIVEN, Column, Field, Read, scalar_text
from stations.inputs.numbers import NUMBER, BadValueError, quoted, readings, tidy

LONGEST_TEXT = 100
FLAT_LIMITS_FROM_MHZ = 1500
MOST_ANGLES = 30

NUMBER_AND_UNIT = re.compile(rf"({NUMBER}) ?([^\d.,+-].*)?")
_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d+(?:\.\d+)?) ?(?:"|''|in\.?|inch|inches)?""", re.I
)
_RANGE = re.compile(rf"({NUMBER}) ?([a-z]*hz)? ?(?:-|to|\.\.) ?({NUMBER}) ?([a-z]*hz)?\.?", re.I)


def short_text(raw: object) -> str:
    text = tidy(scalar_text(raw))
    if len(text) > LONGEST_TEXT:
        raise BadValueError(f"{quoted(text)} is too long to be a number.")
    return text


@dataclass(frozen=True)
class Quantity(Field):
    dimension: Dimension
    least: float
    most: float
    _: KW_ONLY
    if_low: str = ""
    if_high: str = ""
    zero_means_none: bool = False

    @property
    def unit(self) -> str:
        return self.dimension.unit

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = short_text(raw)
        if text.lower() in NOT_GIVEN:
            return Read(None)
        # A stored number has no doubtful decimal mark.
        return self._read_text(text, column if type(raw) is str else Column(column.unit))

    def show(self, value: Any) -> str:
        return f"{plain(value)}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def write(self, value: Any) -> str:
        return scalar_text(value)

    def _read_text(self, text: str, column: Column) -> Read:
        if self.unit in ("m", "cm") and (match := _FEET_AND_INCHES.fullmatch(text)):
            if float(match[2]) >= 12:
                raise BadValueError(f"{quoted(text)} has 12 inches or more after the feet.")
            text, column = f"{12 * int(match[1]) + float(match[2])} in", NO_COLUMN
        if not (match := NUMBER_AND_UNIT.fullmatch(text)):
            raise BadValueError(f"Cannot read {quoted(text)}. Enter one number, as {self._form()}.")
        if self.zero_means_none and readings(match[1]) == [0]:
            return Read(None)
        return Read(self._value(match[1], match[2], column))

    def _form(self) -> str:
        return f"digits with a unit ({self.dimension.examples})" if self.unit else self.dimension.examples

    def _value(self, digits: str, unit: str | None, column: Column) -> float:
        numbers = readings(digits, column.notation)
        if not unit and column.unit is None and self.dimension.needs_unit and any(numbers):
            raise BadValueError(
                f"Neither the value nor its column heading has a unit. Add one ({self.dimension.examples}), "
                f"as in “{self.label} ({self.unit})”."
            )
        unit = unit or column.unit
        convert = self.dimension.conversion(unit) if unit else float
        # Fifteen digits are as many as a spreadsheet keeps.
        values = [float(f"{convert(number):.15g}") + 0.0 for number in numbers]
        possible = [value for value in values if self.least <= value <= self.most]
        if len(possible) > 1:
            raise BadValueError(
                f"{quoted(digits)} could be {numbers[0]:g} or {numbers[1]:g}, and the file's other numbers do "
                "not settle which mark is decimal. Drop the thousands mark, or add a zero to the decimals."
            )
        if not possible:
            raise BadValueError(self._out_of_bounds(values[0], digits))
        return possible[0]

    def _out_of_bounds(self, value: float, digits: str) -> str:
        if not math.isfinite(value):
            return f"{self.label} is out of range: it must be from {self.show(self.least)} to {self.show(self.most)}."
        if value > self.most:
            bound, hint = f"at most {self.show(self.most)}", self.if_high
            if re.fullmatch(r"\d+,\d{3}", digits):
                hint = "The comma was read as a thousands mark; use a point for decimals."
        else:
            bound = "more than 0" if value <= 0 < self.least else f"at least {self.show(self.least)}"
            hint = self.if_low
        return f"{self.label} reads as {self.show(value)}, but must be {bound}. {hint}".strip()


@dataclass(frozen=True)
class Count(Quantity):
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        value = super().read(raw, column).value
        if value is not None and not value.is_integer():
            raise BadValueError(f"{self.label} must be a whole number, not {plain(value)}.")
        return Read(value and int(value))


@dataclass(frozen=True)
class Fraction(Quantity):
    def show(self, value: Any) -> str:
        return f"{plain(100 * value)}%"

    def _value(self, digits: str, unit: str | None, column: Column) -> float:
        number = readings(digits)[0]
        if not unit and column.unit and self.dimension.conversion(column.unit)(1) != 1 and 0 < number <= 1:
            raise BadValueError(
                f"Under a heading in percent, {plain(number)} could be {plain(number)}% or {self.show(number)}. "
                "Write the % sign in the cell."
            )
        return super()._value(digits, unit, column)


@dataclass(frozen=True)
class Frequency(Quantity):
    def ends_mhz(self, raw: object, column: Column = NO_COLUMN) -> list[float] | None:
        """Both ends, if the value is a range."""
        if not (match := _RANGE.fullmatch(short_text(raw))):
            return None
        column = column if type(raw) is str else Column(column.unit)
        low_mhz = self._value(match[1], match[2] or match[4], column)
        high_mhz = self._value(match[3], match[4] or match[2], column)
        if high_mhz < low_mhz:
            raise BadValueError("This range runs downward. Put its lower end first.")
        return [low_mhz, high_mhz]

    def _read_text(self, text: str, column: Column) -> Read:
        if not (ends_mhz := self.ends_mhz(text, column)):
            return super()._read_text(text, column)
        low_mhz, high_mhz = ends_mhz
        if low_mhz < FLAT_LIMITS_FROM_MHZ:
            raise BadValueError(
                "Below 1,500 MHz the limit depends on the frequency, so a range will not do. "
                "Enter one frequency; the lowest has the strictest limit."
            )
        return Read((low_mhz + high_mhz) / 2, f"the center of {plain(low_mhz)}–{self.show(high_mhz)}")


@dataclass(frozen=True)
class FrequencyRange(Frequency):
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        raw = " to ".join(map(scalar_text, raw)) if isinstance(raw, list) else raw
        if short_text(raw).lower() in NOT_GIVEN:
            return Read(None)
        if not (ends_mhz := self.ends_mhz(raw, column)):
            raise BadValueError(f"{quoted(raw)} is not a range. Write both ends, as in 14.0–14.5 GHz.")
        return Read(ends_mhz)

    def show(self, value: Any) -> str:
        return f"{'–'.join(map(plain, value if isinstance(value, list) else [value]))} {self.unit}"

    def write(self, value: Any) -> str:
        return f"{'-'.join(map(scalar_text, value))} {self.unit}"


@dataclass(frozen=True)
class Angles(Quantity):
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        items = raw if isinstance(raw, list) else self._split(tidy(scalar_text(raw)))
        if len(items) > MOST_ANGLES:
            raise BadValueError(f"The list has {len(items):,} angles; the most is {MOST_ANGLES}.")
        angles = {Quantity.read(self, item, Column(column.unit)).value for item in items}
        return Read(sorted(angles - {None}) or None)

    def show(self, value: Any) -> str:
        return ", ".join(f"{plain(angle)}°" for angle in (value if isinstance(value, list | tuple) else [value]))

    def write(self, value: Any) -> str:
        return "; ".join(scalar_text(angle) for angle in value)

    @staticmethod
    def _split(text: str) -> list[str]:
        text = re.sub(r"(?i) ?(°|deg(rees?)?\b)", "", text.strip("[]()"))
        if re.search(r"[; ]", text):
            # With other separators about, a comma between digits is a decimal mark.
            return re.split(r",? ?; ?|,? ", text)
        if re.fullmatch(r"\d+,\d", text):
            raise BadValueError(f"{quoted(text)} could be one angle or two. Use a decimal point or a semicolon.")
        return text.split(",")
