"""Numbers as people type them, with either decimal mark."""

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal, Self

# Which mark is the decimal one. It matters only for numbers such as 1,250 and 1.250.
Notation = Literal["point", "comma", "unsure"]

NUMBER = r"[+-]?(?:\d{1,3}(?:[ ']\d{3})+(?![\d'])(?:[.,]\d+)?|\d[\d.,]*(?<![.,])\.?|[.,]\d+)(?:[eE][+-]?\d{1,3})?"
# The code of a remark that may point to a mistake, where most only say how a value was read.
TO_CHECK = "to_check"
_EITHER_WAY = re.compile(r"[+-]?[1-9]\d{0,2}([.,])\d{3}")
_POINT = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?(?:[eE][+-]?\d+)?")
_COMMA = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d+)?(?:[eE][+-]?\d+)?")
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑", "-")
    | dict.fromkeys("′’‘´", "'")
    | dict.fromkeys("″”“", '"')
    | dict.fromkeys("º˚", "°")
    | {chr(0xFEE0 + code): chr(code) for code in range(0x21, 0x7F)}  # full-width forms
    | dict.fromkeys("\u200b\u2060\ufeff", "")
)


class Coded(str):
    """A message with a code. Code that must tell one message from another goes by that, and never by the wording."""

    code: str

    def __new__(cls, text: str, code: str = "") -> Self:
        message = super().__new__(cls, text)
        message.code = code
        return message


def code_of(message: str) -> str:
    return message.code if isinstance(message, Coded) else ""


class BadValueError(ValueError):
    """One value that cannot be read. The message gives the cause and the likely fix."""

    def __init__(self, *arguments: object, code: str = "") -> None:
        super().__init__(*arguments)
        self.code = code

    @property
    def message(self) -> Coded:
        return Coded(str(self), self.code)


class FormattedNumber(str):
    """A stored number and its unit as text. Its decimal mark is a point, whatever the file's other text uses."""

    __slots__ = ()


def tidy(text: str) -> str:
    """Plain spaces, dashes, quotes and digits in place of their typographic kin."""
    text = text.translate(_LOOKALIKES)
    if not text.isascii():
        # Not NFKC as a whole, which would turn 10² into 102.
        text = "".join(str(unicodedata.decimal(character, character)) for character in text)
    return " ".join(text.split())


def quoted(raw: object, longest: int = 40) -> str:
    text = "".join(character if character.isprintable() else " " for character in str(raw)[: longest + 1])
    return f"“{text[:longest]}…”" if len(text) > longest else f"“{text}”"


def readings(digits: str, notation: Notation = "point") -> list[float]:
    """Each number that the digits may stand for.

    >>> readings("14,250"), readings("2,4"), readings("1,250", "comma"), readings("1,250", "unsure")
    ([14250.0], [2.4], [1.25], [1250.0, 1.25])
    """
    digits = digits.replace(" ", "").replace("'", "")
    if match := _EITHER_WAY.fullmatch(digits):
        thousands, decimal = float(digits.replace(match[1], "")), float(digits.replace(",", "."))
        if notation == "point":
            return [thousands if match[1] == "," else decimal]
        return [decimal] if notation == "comma" and match[1] == "," else [thousands, decimal]
    if _POINT.fullmatch(digits):
        return [float(digits.replace(",", ""))]
    if _COMMA.fullmatch(digits):
        return [float(digits.replace(".", "").replace(",", "."))]
    raise BadValueError(f"Cannot read {quoted(digits)} as a number. Check its commas and points.")


def last_digit(digits: str, number: float) -> float:
    """The worth of the last digit that was written.

    >>> last_digit("20.420", 20.42), last_digit("12,050", 12050)
    (0.001, 1.0)
    """
    mantissa = re.split("[eE]", digits)[0]
    if whole := int(re.sub(r"\D", "", mantissa)):
        return float(f"{abs(number) / whole:.0e}")
    return float(f"1e-{len(re.split('[.,]', mantissa + '.')[1])}")


def notation_of(texts: Iterable[str], *, otherwise: Notation) -> Notation:
    """The decimal mark that a file's unmistakable numbers use."""
    marks: set[Notation] = set()
    for text in texts:
        for digits in re.findall(r"\d*[.,][\d.,]*\d", text[:100]):
            if not _EITHER_WAY.fullmatch(digits):
                marks.add("point" if _POINT.fullmatch(digits) else "comma")
    return "unsure" if len(marks) > 1 else next(iter(marks), otherwise)
