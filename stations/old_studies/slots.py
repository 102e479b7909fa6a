"""What a label names, by the table of words, however a scanner spelled it."""

import re
from difflib import get_close_matches
from functools import lru_cache

from stations.old_studies import words
from stations.old_studies.units import UNIT, Kind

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
    """None if the number is of no use, and empty if the label does not say."""
    label = normal(label)
    for rule in words.RULES:
        if (
            kind in rule.kinds
            and re.search(rule.pattern, label)
            and not (rule.unless and re.search(rule.unless, label))
        ):
            return rule.slot
    return UNCLAIMED


def is_generic(label: str) -> bool:
    return set(re.findall(r"[a-z]{4,}", UNIT.sub("", normal(label)))) <= words.GENERIC_WORDS
