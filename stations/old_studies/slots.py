"""What a label names, by the table of words, however a scanner spelled it."""

import re
from difflib import get_close_matches
from functools import lru_cache

from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.names import keys_named, words_of
from stations.inputs.quantities import Quantity
from stations.inputs.units import Kind, spellings_of
from stations.old_studies import words
from stations.old_studies.units import UNIT

UNCLAIMED = ""


@lru_cache(maxsize=4096)
def _spelled(word: str) -> str:
    if word.removesuffix("s") in words.KEY_WORDS:
        return word
    near = get_close_matches(word.replace("rn", "m"), words.KEY_WORDS, 1, 0.8)
    return near[0] if near and abs(len(near[0]) - len(word)) <= 1 and word not in words.NOT_MISSPELLED else word


@lru_cache(maxsize=4096)
def normal(label: str) -> str:
    spaced = re.sub(r"[-\t_ ]+", " ", label[-300:].lower()).strip()
    return re.sub(r"[a-z][a-z01]{3,}[a-z]", lambda word: _spelled(word[0]), spaced)


@lru_cache(maxsize=8192)
def slot_of(label: str, kind: Kind) -> str | None:
    """The input or result that a label names.

    It is None if the number is of no use, and empty if the label does not say.
    """
    label = normal(label)
    for rule in words.RULES:
        if (
            kind in rule.kinds
            and re.search(rule.pattern, label)
            and not (rule.unless and re.search(rule.unless, label))
        ):
            return rule.slot
    return _by_a_heading_s_name(label, kind)


def _by_a_heading_s_name(label: str, kind: Kind) -> str:
    """The input that a label names as a column's heading would, if its unit is of this kind."""
    for key in keys_named(set(words_of(re.sub(r"\(.*?\)", " ", label))), has_unit=True):
        spec = STATION_FIELDS.get(key)
        if isinstance(spec, Quantity) and spec.unit.lower() in spellings_of(kind):
            return key
    return UNCLAIMED


def is_generic(label: str) -> bool:
    return set(re.findall(r"[a-z]{4,}", UNIT.sub("", normal(label)))) <= words.GENERIC_WORDS
