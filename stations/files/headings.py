"""Column headings: our keys, or people's words with a unit."""

import re
from contextlib import suppress
from functools import lru_cache

from stations.files.source import Heading
from stations.inputs.catalog import FILE_FIELDS
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import Field, nearest_hint, simplified
from stations.inputs.numbers import BadValueError, tidy
from stations.inputs.quantities import Quantity

RESULT_PREFIX = "result."
PRINTED_PREFIX = "printed."
_KEY_UNIT = re.compile(r"_(m|cm|mhz|w|dbi|db|deg)$")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TRAILING_UNIT = re.compile(r"(.+?)(?:[ _,/]+(?:in )?([^ _,/]+)|(%|°))$")
_FILLER = {"antenna", "tx", "transmit", "of", "the"}
_AMBIGUOUS = {
    "antennaheight": "It could be the height of the antenna’s center (centerline_height_m) or of a panel (height_m).",
    "elevation": "It could be the minimum elevation angle (min_elevation_deg) or the ground’s (ground_elevation_m).",
    "totalpower": "Give the power for each carrier (power_w), and the number of carriers.",
    "flangepower": "Give the amplifier’s power (power_w) and its losses, or call this column power_w and give no loss.",
}


def _squeezed(text: str, *, without_filler: bool = False) -> str:
    return "".join(word for word in simplified(text).split() if not (without_filler and word in _FILLER))


_BY_KEY = {_squeezed(key): spec for key, spec in FILE_FIELDS.items()}
_BY_WORDS = {
    _squeezed(words): spec
    for key, spec in FILE_FIELDS.items()
    for words in (_KEY_UNIT.sub("", key), spec.label, *filter(None, spec.headings.split(",")))
}


@lru_cache(maxsize=1024)
def read_heading(text: str) -> tuple[str, str | None]:
    """The key, and the column's unit: empty for the key's own, None if the heading gives none.

    >>> read_heading("Antenna Diameter (ft)"), read_heading("POWER_W"), read_heading("Tx Gain")
    (('diameter_m', 'ft'), ('power_w', ''), ('gain_dbi', None))
    """
    text = tidy(text[:200]).rstrip("*: ")
    if text.lower().startswith((RESULT_PREFIX, PRINTED_PREFIX)):
        return text.lower(), ""
    units = [unit.strip() for unit in _BRACKETED.findall(text)]
    words = _BRACKETED.sub(" ", text).strip()
    if not re.search("[%°]", words) and (spec := _BY_KEY.get(_squeezed(words))) and not units:
        return spec.key, ""
    if not units and (match := _TRAILING_UNIT.match(words)) and (spec := _field_named(match[1])):
        with suppress(BadValueError):
            if isinstance(spec, Quantity | Coordinate):
                return spec.key, _checked(spec, match[2] or match[3])
    if spec := _field_named(words):
        return spec.key, _checked(spec, " ".join(units)) if units else None
    if spec := _BY_KEY.get(_squeezed(words)):
        unit = _checked(spec, " ".join(units))
        return spec.key, unit_under(Heading("", text, spec.key, ""), unit) if unit and isinstance(
            spec, Quantity
        ) else unit
    hint = _AMBIGUOUS.get(_squeezed(words)) or nearest_hint(simplified(words).replace(" ", "_"), list(FILE_FIELDS))
    raise BadValueError(f"Is not understood. {hint.strip()}".strip())


def unit_under(heading: Heading, text: str) -> str:
    """A unit written in the cell below a heading. It may repeat the heading's own, but not differ from it."""
    spec, unit = FILE_FIELDS.get(heading.key), tidy(text).strip("()[] ")
    if not isinstance(spec, Quantity):
        raise BadValueError("Takes no unit.")
    convert = spec.dimension.conversion(unit)
    named = "" if heading.unit is None else heading.unit or spec.unit
    if named and convert(2) != spec.dimension.conversion(named)(2):
        raise BadValueError(f"Names two units: {named} and {unit}. Keep one.")
    return unit


def _field_named(words: str) -> Field | None:
    if _squeezed(words) in _AMBIGUOUS:
        return None
    return _BY_WORDS.get(_squeezed(words)) or _BY_WORDS.get(_squeezed(words, without_filler=True))


def _checked(spec: Field, unit: str) -> str:
    """The unit, if it fits. Beside a field of words, brackets are only a comment."""
    unit = re.sub(r"(?i)^in (?=\S)| (agl|amsl)$", "", unit)
    if isinstance(spec, Quantity):
        spec.dimension.conversion(unit)
    elif isinstance(spec, Coordinate):
        spec.heading_letter(unit)
    else:
        return ""
    return unit


def recognized(cells: list[object]) -> int:
    """How many different inputs these cells name, which tells a header from a title."""
    keys = set()
    for cell in cells[:200]:
        if isinstance(cell, str) and cell.strip():
            with suppress(BadValueError):
                keys.add(read_heading(cell)[0])
    return len(keys & FILE_FIELDS.keys())
