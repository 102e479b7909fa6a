"""Column headings: our keys, or people's words with a unit."""

import re
from contextlib import suppress
from difflib import get_close_matches
from functools import lru_cache

from stations.inputs.catalog import FILE_FIELDS, NOTES
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import DATUM, Field, Text, simplified
from stations.inputs.names import WHOLE_NAMES
from stations.inputs.numbers import BadValueError, quoted, tidy
from stations.inputs.quantities import Quantity
from stations.inputs.station import RESULT_PREFIX
from stations.sheets.heading_words import candidates, has_no_bearing, input_in_doubt, without_note_marks
from stations.sheets.parts import MEANINGS
from stations.sheets.station_file import ColumnHeading

PRINTED_PREFIX = "printed."
_KEY_UNIT = re.compile(r"_(m|cm|mhz|w|dbi|dbw|db|deg)$")
_BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_TRAILING_UNIT = re.compile(r"(.+?)(?:[ _,/]+(?:in )?([^ _,/]+)|(%|°))$")
_FILLER = {"antenna", "tx", "transmit", "of", "the"}
_AMBIGUOUS = {
    "antennaheight": "It could be the height of the antenna’s center (centerline_height_m) or of a panel (height_m).",
    "antennaheightagl": "It could be the height of the antenna’s center (centerline_height_m), or take in a roof’s.",
    **dict.fromkeys(
        ["elevation", "antennaelevation"],
        "It could be an angle (min_elevation_deg) or the ground’s height (ground_elevation_m).",
    ),
}


def _squeezed(text: str, *, without_filler: bool = False) -> str:
    return "".join(word for word in simplified(text).split() if not (without_filler and word in _FILLER))


_BY_KEY = {_squeezed(key): spec for key, spec in FILE_FIELDS.items()}
_BY_WORDS = {
    _squeezed(words): spec
    for key, spec in FILE_FIELDS.items()
    for words in (_KEY_UNIT.sub("", key), spec.label, *WHOLE_NAMES.get(key, ()))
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
    text = without_note_marks(text)
    try:
        # A band may stand in for the frequency, unless the heading is the very key.
        key, unit = _by_spelling(text)
        return ("band", unit) if key == "frequency_range_mhz" and text.lower() != key else (key, unit)
    except BadValueError as error:
        is_unit_at_fault = error.code == "two_units" or re.search(r"(?i)/ ?4 ?k", text)
        if (not is_unit_at_fault or has_no_bearing(text)) and (found := _by_words(text)):
            return found
        if key := input_in_doubt(text):
            raise BadValueError(
                f"It names {key}, and its other words may change the meaning. Say what it is."
            ) from None
        raise


def _by_words(text: str) -> tuple[str, str | None] | None:
    """The first key that the words fit, with their unit. Raises `BadValueError` if they fit only with another unit."""
    found, datum, fault = list(candidates(text)), DATUM.search(text), None
    if datum and not found:
        found = [(key, f"{unit or ''} {datum[1]}") for key, unit in candidates(text[: datum.start()])]
    for key, unit in found:
        try:
            return key, unit and (checked_unit(MEANINGS[key], unit) or None)
        except BadValueError as error:
            fault = fault or error
    if fault:
        raise fault
    return None


def likely_key(text: str) -> str:
    """What a misspelled heading may be; empty if nothing is likely."""
    words = _squeezed(_BRACKETED.sub(" ", text[:200]))
    near = get_close_matches(words, [*_BY_KEY, *_BY_WORDS], 1, 0.85)
    return (_BY_KEY | _BY_WORDS)[near[0]].key if near else ""


def _by_spelling(text: str) -> tuple[str, str | None]:
    units = [unit.strip() for unit in _BRACKETED.findall(text)]
    words = _BRACKETED.sub(" ", text).strip()
    if not re.search("[%°]", words) and (spec := _BY_KEY.get(_squeezed(words))) and not units:
        return spec.key, ""
    if not units and (match := _TRAILING_UNIT.match(words)) and (spec := _field_named(match[1])):
        with suppress(BadValueError):
            if isinstance(spec, Quantity | Coordinate):
                return spec.key, checked_unit(spec, match[2] or match[3])
    if spec := _field_named(words):
        return spec.key, checked_unit(spec, " ".join(units)) if units else None
    if spec := _BY_KEY.get(_squeezed(words)):
        unit = checked_unit(spec, " ".join(units))
        _refuse_two_units(spec, spec.unit, unit)
        return spec.key, unit
    hint = _AMBIGUOUS.get(_squeezed(words)) or ((key := likely_key(text)) and f"Did you mean {key}?")
    raise BadValueError(f"This heading is not understood. {hint}".strip())


def unit_under(heading: ColumnHeading, text: str) -> str:
    """A unit written in the cell below a heading."""
    spec = MEANINGS.get(heading.key)
    if not isinstance(spec, Quantity | Coordinate):
        raise BadValueError("This column takes no unit.")
    unit = checked_unit(spec, tidy(text).strip("()[] "))
    if heading.unit is not None:
        _refuse_two_units(spec, heading.unit or spec.unit, unit)
    return unit


def _refuse_two_units(spec: Field, one: str, other: str) -> None:
    if (
        one
        and other
        and isinstance(spec, Quantity)
        and spec.dimension.conversion(one)(2) != spec.dimension.conversion(other)(2)
    ):
        raise BadValueError(f"The heading names two units: {one} and {other}. Keep one.", code="two_units")


def _field_named(words: str) -> Field | None:
    if _squeezed(words) in _AMBIGUOUS:
        return None
    return _BY_WORDS.get(_squeezed(words)) or _BY_WORDS.get(_squeezed(words, without_filler=True))


def checked_unit(spec: Field, unit: str) -> str:
    """The unit, if it fits."""
    unit = re.sub(r"(?i)^in (?=\S)", "", unit)
    if datum := DATUM.search(unit):
        spec.check_datum(datum[1])
        unit = unit[: datum.start()]
    if isinstance(spec, Quantity):
        spec.dimension.conversion(unit)
        return unit
    if isinstance(spec, Coordinate):
        spec.heading_letter(unit)
        return unit
    # Beside free text, brackets are only a comment. "Measures (planned)" would change the meaning.
    if isinstance(spec, Text) or simplified(unit) in ("", "optional", "required", "y n", "yes no"):
        return ""
    raise BadValueError(f"The words {quoted(unit)} are not understood here. Remove them if they change nothing.")


def recognized(cells: list[object]) -> int:
    """How many different inputs these cells name, which tells a header from a title."""
    keys = set()
    for cell in cells[:200]:
        if isinstance(cell, str) and cell.strip() and len(cell) < 200:
            with suppress(BadValueError):
                keys.add(read_heading(cell)[0])
    return len(keys & MEANINGS.keys() - {NOTES, "unit"})
