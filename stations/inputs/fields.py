"""What every field has, and the fields that hold words."""

import re
import unicodedata
from abc import ABC, abstractmethod
from dataclasses import KW_ONLY, dataclass
from difflib import get_close_matches
from typing import Any, ClassVar, NamedTuple

from stations.calculation.inputs import SIZE_KEYS
from stations.inputs.numbers import BadValueError, Notation, quoted, tidy

NOT_GIVEN = frozenset(["", "n/a", "n.a.", "na", "none", "-", "--", "not applicable"])
DATUM = re.compile(r"(?i)[^\w'\"]*\b(agl|amsl|msl|asl)\)?$")
_ABOVE_GROUND = ("centerline_height_m", "base_height_m", "object_height_m")
_ABOVE_SEA = ("ground_elevation_m",)
_UNPRINTABLE = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Column(NamedTuple):
    """What a spreadsheet says about all the values in a column. `unit` is None if its heading has none."""

    unit: str | None = ""
    notation: Notation = "point"


NO_COLUMN = Column()


class Read(NamedTuple):
    """A value, None if none was given, with a remark where the reading is not the obvious one."""

    value: Any
    remark: str = ""


@dataclass(frozen=True)
class Field(ABC):
    key: str
    label: str
    _: KW_ONLY
    help: str = ""
    required: bool = False
    antenna_types: tuple[str, ...] = tuple(SIZE_KEYS)
    # Unused, and kept for old callers. Other names for an input are in `names.py`.
    headings: str = ""

    widget: ClassVar[str] = "text"

    @property
    def unit(self) -> str:
        return ""

    @property
    def required_message(self) -> str:
        return f"{self.label} is required."

    @abstractmethod
    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        """Parse and check a value. Raises `BadValueError`."""

    def check_datum(self, datum: str) -> None:
        if self.key not in (_ABOVE_GROUND if datum.lower() == "agl" else _ABOVE_SEA):
            raise BadValueError(
                f"“{self.label}” is not measured {datum.upper()}. Only the ground is given above sea level."
            )

    def show(self, value: Any) -> str:
        """The value for people, with its unit."""
        return str(value)

    def write(self, value: Any) -> str:
        """The value as text that reads back exactly."""
        return str(value)


def scalar_text(raw: object) -> str:
    if isinstance(raw, bool) or not isinstance(raw, str | int | float):
        kind = {bool: "true or false", list: "a list", dict: "an object"}.get(type(raw), quoted(raw))
        raise BadValueError(f"Expected a number or text, not {kind}.")
    return repr(raw).removesuffix(".0") if isinstance(raw, float) else str(raw)


def simplified(text: str) -> str:
    """Words alone, for matching names whatever their case and punctuation."""
    return " ".join(re.findall(r"[^\W_]+", tidy(text).lower()))


def nearest_hint(text: str, candidates: list[str]) -> str:
    matches = get_close_matches(text.lower()[:80], candidates, n=1, cutoff=0.75)
    # A key without its unit is as likely as any.
    matches = matches or [key for key in candidates if key.rpartition("_")[0] == text.lower()]
    return f" Did you mean {matches[0]}?" if matches else ""


@dataclass(frozen=True)
class Text(Field):
    longest: int = 200

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = unicodedata.normalize("NFC", re.sub("[\u200b\u2060\ufeff]", "", scalar_text(raw)))
        if match := _UNPRINTABLE.search(text):
            raise BadValueError(f"The text holds the unprintable character U+{ord(match[0]):04X}. Remove it.")
        text = self._spaced(text)
        if len(text) > self.longest:
            raise BadValueError(f"The text is {len(text):,} characters long; the most is {self.longest:,}.")
        return Read(text or None)

    def _spaced(self, text: str) -> str:
        return " ".join(text.split())


@dataclass(frozen=True)
class LongText(Text):
    longest: int = 10_000
    widget = "textarea"

    def _spaced(self, text: str) -> str:
        return "\n".join(" ".join(line.split()) for line in text.strip().splitlines())


class Option(NamedTuple):
    label: str
    synonyms: str = ""


@dataclass(frozen=True)
class Choice(Field):
    options: dict[str, Option]
    widget = "select"

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = tidy(scalar_text(raw))
        return Read(None if text.lower() in NOT_GIVEN else self._code(text))

    def show(self, value: Any) -> str:
        return self.options[value].label

    def _code(self, text: str) -> str:
        words = simplified(text)
        if (code := words.replace(" ", "_")) in self.options:
            return code
        for code, option in self.options.items():
            if words and words in map(simplified, [option.label, *option.synonyms.split(",")]):
                return code
        codes = list(self.options)
        raise BadValueError(f"{quoted(text)} is not one of {', '.join(codes)}.{nearest_hint(text, codes)}")


@dataclass(frozen=True)
class Choices(Choice):
    widget = "checkboxes"

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        items = raw if isinstance(raw, list) else re.split(r"[,;|\n]", scalar_text(raw))
        texts = [tidy(scalar_text(item)) for item in items]
        chosen = {self._code(text) for text in texts if text.lower() not in NOT_GIVEN}
        return Read([code for code in self.options if code in chosen] or None)

    def show(self, value: Any) -> str:
        return "; ".join(self.options[code].label for code in value)

    def write(self, value: Any) -> str:
        return "; ".join(value)


@dataclass(frozen=True)
class Flag(Field):
    widget = "yes_no"

    def read(self, raw: object, column: Column = NO_COLUMN) -> Read:
        text = str(raw).lower() if isinstance(raw, bool) else tidy(scalar_text(raw)).lower()
        if text in ("true", "yes", "y", "1", "on"):
            return Read(True)
        if text in ("false", "no", "n", "0", "off", "none"):
            return Read(False)
        if text in NOT_GIVEN:
            return Read(None)
        raise BadValueError(f"Write yes or no, not {quoted(text)}.")

    def show(self, value: Any) -> str:
        return "Yes" if value else "No"

    def write(self, value: Any) -> str:
        return "yes" if value else "no"
