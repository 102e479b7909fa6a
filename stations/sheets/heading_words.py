"""A heading that is none of our own spellings, by its words."""

import re
from collections.abc import Iterator

from stations.inputs import names
from stations.inputs.bands import is_downlink
from stations.inputs.catalog import NOTES
from stations.inputs.coordinates import Coordinate
from stations.inputs.names import words_of
from stations.inputs.quantities import Quantity
from stations.inputs.units import SPELLINGS, pattern_of
from stations.sheets.parts import MEANINGS

_ITEM_NUMBER = re.compile(r"^\(?[EB]\d{1,2}(?:/E?\d{1,2})?[.):]? ")
_AT_FREQUENCY = re.compile(r"(?i)(?:@|\bat\b|(?<=\()(?=\d)) ?([\d.,]+|_*) ?([gm])hz")
_WORD_UNITS = pattern_of(*(unit.name for unit in SPELLINGS))
_UNIT = re.compile(
    rf"(?i)(?<![^\W\d_])(?:° ?[NSEW]\b|°|%|{_WORD_UNITS}(?![^\W_]))|(?<=[(\[])(?:in\.?|[NSE]|'|\")(?=[)\]])"
)
_BRACKETED = re.compile(r"[(\[][^()\[\]]*[)\]]")
_NOTE_MARK = re.compile(
    r"(?i)[,;]? ?\b(?:see )?(?:foot)?notes? ?(?:\d{1,2}|[a-d]\b)(?:(?:, ?| and )\d{1,2})*|\(see notes?\)|[†‡]"
)
_JOINING_WORDS = {"per", "each", "by", "both", "and", "with", "single", "dual", "one", "see"}


def has_no_bearing(text: str) -> bool:
    said, at = words_of(_ITEM_NUMBER.sub("", text)), _AT_FREQUENCY.search(text)
    if at and re.fullmatch(r"\d+(\.\d+)?", at[1]) and is_downlink(float(at[1]) * (1000 if at[2] in "gG" else 1)):
        return "transmit" not in said
    # Schedule B's heights are those of the structure's top.
    if re.match(r"\(?E3[5679]\b", text):
        return True
    if {"receive", "transmit"} <= set(said):
        return False
    return (
        (said == ["number"] and not re.search("(?i)q|count", text))
        or said[:2] in (["g", "t"], ["data", "rate"])
        or (not names.NO_BEARING.isdisjoint(said) and not input_in_doubt(text))
    )


def input_in_doubt(text: str) -> str:
    """The figure that a heading names beside a word such as "pol", which may or may not change its meaning.

    >>> input_in_doubt("Carriers per pol"), input_in_doubt("Carrier bandwidth"), input_in_doubt("Polarization")
    ('carriers', '', '')
    """
    text = _ITEM_NUMBER.sub("", text)
    said, outside_brackets = set(words_of(_UNIT.sub(" ", text))), set(words_of(_BRACKETED.sub(" ", text)))
    if names.NO_BEARING.isdisjoint(said) or said & names.NEVER_AN_INPUT or outside_brackets & names.OTHER_QUANTITIES:
        return ""
    for words in (said, set(words_of(_UNIT.sub(" ", _BRACKETED.sub(" ", text))))):
        rest = {word for word in words - names.NO_BEARING - _JOINING_WORDS if not word.isdecimal()}
        if rest == {"carrier"} and "carriers" in text.lower():
            return "carriers"
        for key in names.keys_named(rest, has_unit=False):
            if isinstance(MEANINGS.get(key), Quantity | Coordinate):
                return key
    return ""


def without_note_marks(text: str) -> str:
    """A heading without its reference to a footnote.

    >>> [without_note_marks(text) for text in ("Carriers (note 1)", "Power (W, see Note 2)", "Note 1")]
    ['Carriers', 'Power (W)', 'Note 1']
    """
    return re.sub(r"\(\)|\[\]", "", _NOTE_MARK.sub("", text)).strip(" -,") or text


def candidates(text: str) -> Iterator[tuple[str, str | None]]:
    """Each key that the words fit, with the unit that the heading names."""
    if has_no_bearing(text):
        yield NOTES, ""
        return
    text = _AT_FREQUENCY.sub(" ", _ITEM_NUMBER.sub("", text))
    # "N/S" and "E/W" hold no units, nor does "W/G".
    text = re.sub(r"(?i)\b(?:n ?/ ?s|e ?/ ?w)\b", " direction ", re.sub(r"(?i)\bw/g\b", "waveguide", text))
    units = list(dict.fromkeys(match[0] for match in _UNIT.finditer(text)))
    said = set(words_of(_UNIT.sub(" ", text)))
    # "Carriers per HPA" has the words of "HPA, per carrier".
    if said == {"carrier", "per", "amplifier"} and not units:
        return
    if len(units) > 1 or ("eirp" in said and "carrier" in said and said.isdisjoint(("all", "al", "total"))):
        return
    for key in names.keys_named(said, has_unit=bool(units)):
        # "Antennas at site" is a count.
        if key != "site" or not re.search(r"(?i)\bantennas\b", text):
            yield key, units[0] if units else None
