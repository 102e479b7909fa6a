"""A study with no dish, which gives one level at one distance."""

import re

from stations.old_studies import words
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.mentions import TextRow
from stations.old_studies.slots import normal

_SIZES = ("diameter_m", "major_axis_m", "width_m")
_THE_DISTANCE = re.compile(r"distance|separation|\brange\b|^\W*[rd]\W*$|\bat\W*$")
# The distance at which the limit is met is a result.
_A_RESULT = re.compile(rf"\bsafe|minimum|complian|required|{words.LIMIT}")
_THE_LEVEL = re.compile(r"density|\blevel|^\W*(s|pd)\W*$")


def with_level_at_a_distance(claims: list[Claim], rows: list[TextRow], text: str, extent: range) -> list[Claim]:
    """The claims, and if the study is of a point source, those on its distance and on its level there."""
    if re.search(words.DISHES, text) or any(claim.slot in _SIZES and claim.row in extent for claim in claims):
        return claims
    distances, levels = list[Claim](), list[Claim]()
    for index in extent:
        for mention in (row := rows[index]).mentions:
            label = normal(mention.label)
            if mention.is_limit or _A_RESULT.search(label) or mention.number <= 0:
                continue
            if mention.unit.kind == "length" and _THE_DISTANCE.search(label):
                distances.append(Claim("public_distance_m", mention, Strength.LABEL, index, label))
            elif mention.unit.kind == "level" and (
                _THE_LEVEL.search(normal(row.text if row.is_prose else label))
                or (not label and levels and levels[-1].row == index - 1)
            ):
                levels.append(Claim(words.level("public_point"), mention, Strength.LABEL, index, label))
    # With several distances, nothing says which level is at which.
    first = distances[0].mention if distances else None
    if not first or not levels or not all(one.mention.is_about(first.unit.value(first.number)) for one in distances):
        return claims
    taken = {claim.mention for claim in (*distances, *levels)}
    return sorted([*(one for one in claims if one.mention not in taken), *distances, *levels], key=lambda one: one.row)
