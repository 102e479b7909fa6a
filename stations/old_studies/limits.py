"""Whether a level in a study is a limit. Only the words around it can say so, since a wrong level may print as 1.0."""

import re

from stations.old_studies import words
from stations.old_studies.mentions import Mention, TextRow
from stations.old_studies.slots import normal, slot_of

_NOUN = r"(?:(?<!field )limits?|mpe|compliance(?= \()|threshold|guidelines?|standard|maximum permissible exposure)"
_ADJECTIVES = r"(?:(?:fcc|general|population|public|occupational|(?:un)?controlled|exposure|safety|mpe)[ /]+){0,4}"
_A_TIER = "|".join(words.TIERS.values())
# "The limit of 1.0", and "MPE (5.0".
_JUST_BEFORE = re.compile(rf"\b{_NOUN}\)?(?: (?:value|level))?(?: of| is| are| \(|)$")
# "5.0 averaged over", and "1.0 in 30 minutes".
_OVER_A_TIME = re.compile(r"\W*(?:time )?averaged|\W*(?:in|over|for) (?:an?y? )?(?:\d+|six|thirty) min")
# "The 1.0 public limit", and "5.0 for controlled areas".
_JUST_AFTER = re.compile(rf"\)? ?(?:{_ADJECTIVES}{_NOUN}\b|\(?(?:for |in )?(?:the |an? )?(?:{_A_TIER}))")
# After a level of the study's own: "2.29 > 1.0", and "2.29, which is below 5.0".
_COMPARED = re.compile(r"(?:[<>≤≥]|\b(?:exceeds?|below|above|under|over|than|within|vs\.?|against))(?: the)?\W*$")
_OF_A_PLACE = re.compile(
    r"\b(?:at|near|inside|outside|beyond)\b(?! (?:the )?(?:\d|freq|this freq))|calculated|predicted"
)
# A table's header may give its limits this far below the words that name them.
_HEADER_ROWS = 3
# The rule's own table has a row for each band of frequencies, and a title this far above the last.
_A_BAND, _TABLE_ROWS = re.compile(r"[\d.,]+ ?(?:-|to) ?[\d.,]+(?: ?[MG]Hz)?\s"), 8


def is_limit(rows: list[TextRow], index: int, place: int, column_heading: str) -> bool:
    """Whether the words call the number at this place in this row a limit."""
    row = rows[index]
    mention = row.mentions[place]
    own = re.split(r"[.;] (?=[A-Z])", mention.before)[-1]
    is_set_apart = own.rstrip(" ").endswith("\t")
    after = normal(mention.after.split("\t")[0][:80])
    if _OVER_A_TIME.match(after) or (_JUST_BEFORE.search(normal(own)) and not is_set_apart):
        return True
    if re.search(words.LIMIT, normal(column_heading)) and not slot_of(column_heading, "level"):
        return True
    earlier = [one for one in row.mentions[:place] if one.unit.kind == "level"]
    if earlier and not _names_a_zone(own) and (_COMPARED.search(own) or (earlier[-1].is_limit and row.is_prose)):
        return True
    if row.is_prose and _JUST_AFTER.match(after):
        return True
    if _names_a_zone(own):
        return False
    if re.search("[A-Za-z]", own) and not _A_BAND.match(row.text):
        return _calls_it_a_limit(own) or bool(_JUST_AFTER.match(after))
    if earlier:
        return earlier[-1].is_limit
    if _A_BAND.match(row.text):
        return _names_limits(rows[max(0, index - _TABLE_ROWS) : index])
    return mention.is_bound and _names_limits(rows[max(0, index - _HEADER_ROWS) : index])


def tier_named(mention: Mention) -> str | None:
    """The one tier that the words just before a limit name; None if those around it name both, or neither."""
    before, after = normal(re.split(r"[.;] ", mention.before)[-1]), normal(mention.after[:60])
    tiers = [tier for tier, pattern in words.TIERS.items() if re.search(pattern, before)]
    return tiers[0] if len(tiers) == 1 and not re.search(_A_TIER, after) else None


def _names_a_zone(label: str) -> bool:
    return bool(slot_of(re.sub(words.LIMIT, "", normal(label)), "level"))


def _calls_it_a_limit(label: str) -> bool:
    """A tier's name alone does, but not in "Level at the nearest public place"."""
    label = normal(label)
    if re.match(rf"\W*{_ADJECTIVES}{_NOUN}", label):
        return True
    return bool(re.search(rf"{words.LIMIT}|{_A_TIER}", label)) and not _OF_A_PLACE.search(label)


def _names_limits(above: list[TextRow]) -> bool:
    return any(re.search(words.LIMIT, normal(row.text)) for row in above if not row.is_prose and not row.mentions)
