"""Fields that hold a number with a unit."""

import math
import re
from dataclasses import KW_ONLY, dataclass
from typing import Any

from stations.calculation.limits import band
from stations.calculation.rounding import plain
from stations.inputs.asides import AT_FLANGE, parts_of, watts_beside_a_model
from stations.inputs.bands import BAND_NAME, is_downlink, usual_uplink
from stations.inputs.dimensions import Dimension
from stations.inputs.fields import DATUM, NO_COLUMN, NOT_GIVEN, Column, Field, Read, scalar_text
from stations.inputs.numbers import NUMBER, BadValueError, last_digit, quoted, readings, tidy

LONGEST_TEXT = 100
FLAT_LIMITS_FROM_MHZ = 1500
MOST_ANGLES = 30

_PLAIN = re.compile(r"[\d.,]+")
NUMBER_AND_UNIT = re.compile(rf"({NUMBER})(?: ?|-(?=[A-Za-z]))([^\d.,+-].*)?")
_TWO_SIZES = re.compile(rf"(?i)({NUMBER}) ?([a-z'\"]*?)\.? ?(?:x|×|by|\*) ?({NUMBER}) ?([a-z'\"]*)\.?")
_FEET_AND_INCHES = re.compile(
    r"""(\d+) ?(?:'|ft\.?|feet|foot)[ -]*(\d+(?:\.\d+)?) ?(?:"|''|in\.?|inch|inches)?""", re.I
)
_UP_TO = r" ?(?:-+|to|thru|through|\.\.+|[~〜…÷→―]) ?| (?=\d{4}|\d+\.)"
_RANGE = re.compile(
    rf"({NUMBER})(?<!\.) ?([a-z]*hz)?(?:{_UP_TO})({NUMBER}) ?([a-z]*hz)?\.?",
    re.I,
)


def short_text(raw: object) -> str:
    text = tidy(scalar_text(raw))
    if len(text) > LONGEST_TEXT:
        raise BadValueError(f"{quoted(text)} is too long to be a number.")
    return text


def two_sizes(raw: object) -> list[str]:
    """The two sizes in a value such as a panel's; empty if it is no such pair.

    >>> two_sizes("1.2 x 0.8 m"), two_sizes(1.2)
    (['1.2 m', '0.8 m'], [])
    """
    match = isinstance(raw, str) and _TWO_SIZES.fullmatch(tidy(raw[:LONGEST_TEXT]))
    return [f"{match[1]} {match[2] or match[4]}".strip(), f"{match[3]} {match[4] or match[2]}".strip()] if match else []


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
        column = column if type(raw) is str else Column(column.unit)
        if _PLAIN.fullmatch(text):
            return self._read_text(text, column)
        if self.key == "power_w" and AT_FLANGE.search(text):
            raise BadValueError("For a power at the flange, enter the figure alone, and give no line loss or backoff.")
        if self.unit == "W" and (rating := watts_beside_a_model(text)):
            return Read(self._read_text(rating, column).value, f"from {quoted(text)}")
        first, second, _ = parts_of(self._without_datum(text), is_frequency=isinstance(self, Frequency))
        read = self._read_text(first, column)
        if second and not self.agree((first, column), (second, Column(None, column.notation))):
            raise BadValueError(f"{quoted(first)} and {quoted(second)} are not the same. Keep the one that is right.")
        return read if read.remark or first == text or read.value is None else Read(read.value, f"from {quoted(text)}")

    def _without_datum(self, text: str) -> str:
        if not (datum := DATUM.search(text)):
            return text
        self.check_datum(datum[1])
        return text[: datum.start()]

    def agree(self, *spellings: tuple[str, Column]) -> bool:
        """Whether two are the same, within the rounding of either."""
        (one, one_span), (other, other_span) = (self._with_rounding(*spelling) for spelling in spellings)
        return other_span[0] <= one <= other_span[1] or one_span[0] <= other <= one_span[1]

    def _with_rounding(self, text: str, column: Column) -> tuple[float, list[float]]:
        value = self._read_text(text, column).value or 0.0
        if match := _FEET_AND_INCHES.fullmatch(text):
            text = f"{12 * int(match[1]) + float(match[2]):g} in"
        ends = [value, value]
        if (match := NUMBER_AND_UNIT.fullmatch(text)) and not _RANGE.fullmatch(text):
            number, unit = readings(match[1], column.notation)[0], match[2] or column.unit
            convert, half = self.dimension.conversion(unit) if unit else float, last_digit(match[1], number) / 2
            # A bare percentage was scaled as it was read.
            scale = value / convert(number) if convert(number) else 1
            ends = [scale * convert(number + sign * half * (1 + 1e-9)) for sign in (-1, 1)]
        return value, ends

    def show(self, value: Any) -> str:
        return f"{plain(value)}{'' if self.unit in ('', '°') else ' '}{self.unit}"

    def write(self, value: Any) -> str:
        return scalar_text(value)

    def _read_text(self, text: str, column: Column) -> Read:
        if self.unit in ("m", "cm") and (match := _FEET_AND_INCHES.fullmatch(text)):
            if float(match[2]) >= 12:
                raise BadValueError(f"{quoted(text)} has 12 inches or more after the feet.")
            text, column = f"{12 * int(match[1]) + float(match[2])} in", NO_COLUMN
        if self.unit == "m" and two_sizes(text):
            raise BadValueError(
                "These are two sizes. For an ellipse or a panel, choose that antenna type (elliptical or rectangular).",
                code="two_sizes",
            )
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
                f"as in “{self.label} ({self.unit})”.",
                code="unit",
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
    _: KW_ONLY
    # Below this, a percentage is more likely a slip than a value.
    least_percent: float = 0

    def show(self, value: Any) -> str:
        return f"{plain(100 * value)}%"

    def _read_text(self, text: str, column: Column) -> Read:
        if not _PLAIN.fullmatch(text) or not re.fullmatch(NUMBER, text):
            return super()._read_text(text, column)
        number, is_in_percent = (
            readings(text)[0],
            bool(column.unit) and self.dimension.conversion(column.unit or "")(1) != 1,
        )
        if is_in_percent and 0 < number <= 1:
            if self.least_percent:
                return Read(self._value(text, None, NO_COLUMN), "as a fraction")
            raise BadValueError(
                f"Under a heading in percent, {plain(number)} could be {plain(number)}% or {self.show(number)}. "
                "Write the % sign in the cell."
            )
        if not column.unit and 1 < number <= 100 and number >= self.least_percent:
            return Read(self._value(text, "%", column), "as a percentage")
        return super()._read_text(text, column)


@dataclass(frozen=True)
class Frequency(Quantity):
    def ends_mhz(self, raw: object, column: Column = NO_COLUMN) -> list[float] | None:
        """Both ends, if the value is a range or a band's name."""
        if _PLAIN.fullmatch(text := short_text(raw)):
            return None
        first, second, _ = parts_of(text, is_frequency=True)
        numbers, _ = self._without_name(second if BAND_NAME.fullmatch(first) and second else first)
        if not (match := _RANGE.fullmatch(numbers)):
            return None
        column = column if type(raw) is str else Column(column.unit)
        low_mhz = self._value(match[1], match[2] or match[4], column)
        high_mhz = self._value(match[3], match[4] or match[2], column)
        if high_mhz < low_mhz:
            raise BadValueError("This range runs downward. Put its lower end first.")
        return [low_mhz, high_mhz]

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        if isinstance(raw, str) and (name := BAND_NAME.match(text := short_text(raw))):
            # In "Ku (13.75–14.5 GHz)" the figures say more than the name.
            raw = re.sub(r"^ ?\((\d.*)\)$", r" \1", text[name.end() :]).join([name[0], ""])
        elif isinstance(raw, str) and (name := re.search(rf"\(({BAND_NAME.pattern[4:]})\)", raw[:LONGEST_TEXT], re.I)):
            raw = raw.replace(name[0], f" {name[1]}")
        return super().read(raw, column)

    @staticmethod
    def _without_name(text: str) -> tuple[str, str]:
        """The figures, which a band's name alone stands for, and the band's letter."""
        if not (name := BAND_NAME.search(text)):
            return text, ""
        return text.replace(name[0], "").strip(" :,-") or usual_uplink(name) or text, name[2].capitalize()

    def _read_text(self, text: str, column: Column) -> Read:
        numbers, letter = self._without_name(text)
        if ends_mhz := self.ends_mhz(numbers, column):
            low_mhz, high_mhz = ends_mhz
            if low_mhz < FLAT_LIMITS_FROM_MHZ:
                raise BadValueError(
                    "Below 1,500 MHz the limit depends on the frequency, so a range will not do. "
                    "Enter one frequency; the lowest has the strictest limit."
                )
            read = Read((low_mhz + high_mhz) / 2, f"the center of {plain(low_mhz)}–{self.show(high_mhz)}")
        else:
            read = super()._read_text(numbers, column)
        if letter and (actual := band(read.value)) != letter:
            what = "a downlink frequency" if is_downlink(read.value) else f"{actual} band"
            raise BadValueError(f"{self.show(read.value)} is {what}, and no {letter}-band uplink.")
        return read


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
