"""What became of each number in a study. One that is no input and was not checked is listed, and never dropped.

A level is never excused by its value alone: a wrong one can be equal to a limit, or to the level of another zone.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stations.calculation.results import TIERS
from stations.calculation.review import TOLERANCE
from stations.files.text_lines import TextLine
from stations.old_studies import words
from stations.old_studies.checking import AGREES, CheckedFigure, Checker
from stations.old_studies.figures import paths_of
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.limits import tier_named
from stations.old_studies.mentions import Mention, TextRow
from stations.old_studies.printed import are_one_figure
from stations.old_studies.range_tables import LevelAtRange
from stations.old_studies.slots import normal, slot_of
from stations.old_studies.solving import Solution
from stations.old_studies.study import Repeat, RightFigure, source_of

# A table of limits has these, for one band or another.
_TABLED_LIMITS_MW_CM2 = {"uncontrolled": (0.2, 1.0), "controlled": (1.0, 5.0)}
_NOT_A_DISTANCE = re.compile(
    r"height|\b(agl|amsl|tall|high)\b|diameter|\bsize|elevation delta|altitude|center ?line|\b[hd] ="
)
# How far back in a sentence the words can be that make a length a distance.
_LETTERS_OF_A_CLAUSE = 90
# Digits with no formula among them, and perhaps something stuck to them that is no unit of ours.
_A_VALUE = re.compile(r"(?i)[<~]? ?\d[\d.,/ ()-]*(?:[muµμ]?w\S*/\S+)?")


class Antenna(NamedTuple):
    """One antenna of a study, as it was read."""

    solution: Solution
    checker: Checker
    claims: list[Claim]
    figures: dict[str, list[CheckedFigure]]


class Account(NamedTuple):
    # Levels, distances and other results that were not checked.
    unread: list[Repeat]
    # Results that are right by another reckoning than that of our figures, such as at another efficiency.
    also_right: list[RightFigure]
    # Every other number that is not an input.
    unused: list[Repeat]


def accounts_of(
    antennas: list[Antenna], rows: list[TextRow], extent: range, tabled: list[LevelAtRange]
) -> list[Account]:
    """An account for each antenna. A number that is not clearly any one's is in them all."""
    accounts, settled = [Account([], [], []) for _ in antennas], set[Mention]()
    for antenna, account in zip(antennas, accounts, strict=True):
        settled.update(claim.mention for claim in antenna.solution.claims.values())
        settled.update(_checked(antenna, account))
    for antenna, account in zip(antennas, accounts, strict=True):
        for mention in list(_right_at_their_ranges(rows, antenna, settled)):
            account.also_right.append({**listed(mention), "path": ""})
            settled.update(filter(None, [mention, mention.range_before]))
    claims = [{claim.mention: claim for claim in antenna.claims} for antenna in antennas]
    for index, row in enumerate(rows):
        for place, mention in enumerate(row.mentions):
            if mention in settled or (place and mention.restates_in_feet(row.mentions[place - 1])):
                continue
            owners = [number for number, own in enumerate(claims) if mention in own]
            is_result = _is_result(mention, row, claims[owners[0]][mention] if owners else None)
            if _is_known(mention, antennas, is_result=is_result, is_claimed=bool(owners) and is_result):
                continue
            # Outside the study, only a level can be one of its results.
            is_unread = is_result and (index in extent or mention.unit.kind == "level")
            if is_unread or (index in extent and (mention.has_own_unit or mention.is_set_off)):
                for number in owners or range(len(accounts)):
                    (accounts[number].unread if is_unread else accounts[number].unused).append(listed(mention))
        for entry in _garbled(row):
            for account in accounts:
                account.unread.append(entry)
    for level in tabled:
        cell = Mention(level.line, level.digits, level.unit, "", "", is_set_off=True, has_own_unit=False)
        right = [number for number, one in enumerate(antennas) if one.checker.is_right_at(level.range_m, cell)]
        entry = _entry(level.line, level.digits, f"{level.digits} {level.unit.name}")
        for number in right:
            accounts[number].also_right.append({**entry, "path": ""})
        for account in [] if right else accounts:
            account.unread.append(entry)
    return accounts


def listed(mention: Mention) -> Repeat:
    second = f" {'to' if mention.second[0] == 'range' else '×'} {mention.second[1]:g}" if mention.second else ""
    return _entry(mention.line, mention.digits, f"{mention.digits}{second} {mention.unit.name}".strip())


def is_true_limit(mention: Mention, checkers: list[Checker]) -> bool:
    """Whether the words call it a limit, and it is the limit that they name."""
    named = tier_named(mention)
    limits_mw_cm2 = [
        limit
        for tier in ([named] if named else TIERS)
        for limit in (*_TABLED_LIMITS_MW_CM2[tier], *(one.right.get(f"limits_mw_cm2.{tier}") for one in checkers))
    ]
    if named and all(one.right for one in checkers):
        limits_mw_cm2 = [one.right[f"limits_mw_cm2.{named}"] for one in checkers]
    return mention.is_limit and any(limit and mention.is_about(limit) for limit in limits_mw_cm2)


def _entry(line: TextLine, digits: str, printed: str) -> Repeat:
    return {**source_of(line, digits), "printed": printed}


def _checked(antenna: Antenna, account: Account) -> Iterator[Mention]:
    """The numbers that were judged, that say the same as one that was, or that are right in another way."""
    for claim in antenna.claims:
        if not (best := antenna.checker.best(claim)):
            continue
        path, figure = best
        judged = [one for at in {path, *paths_of(claim)} for one in antenna.figures.get(at, [])]
        if figure.fit == AGREES or any(are_one_figure(figure.printed, one.printed) for one in judged):
            yield claim.mention
        elif antenna.checker.is_right_otherwise(path, figure.printed):
            if claim not in antenna.solution.claims.values():
                account.also_right.append({**listed(claim.mention), "path": path})
            yield claim.mention


def _is_result(mention: Mention, row: TextRow, claim: Claim | None) -> bool:
    """Whether the study presents the number as something that it worked out."""
    label, kind = normal(mention.label), mention.unit.kind
    if re.search(r"\bmargin", label) and not claim:
        return False
    if kind in ("level", "flux"):
        return True
    if claim and (paths_of(claim) or "." in claim.slot):
        # A plain number under another's label, such as π under the wavelength, is seldom that figure.
        is_a_stray = (
            kind == "bare" and claim.strength < Strength.LABEL and not re.search("mw_cm2|extent|start", claim.slot)
        )
        return not is_a_stray and (mention.number != 0 or "mw_cm2" in claim.slot)
    if kind != "length":
        return "density" in label and mention.is_set_off and not mention.is_limit and bool(slot_of(label, "level"))
    if not (mention.number or mention.second) or _NOT_A_DISTANCE.search(f"{label[-30:]} {normal(mention.after[:12])}"):
        return False
    return bool(re.search(words.DISTANCE, label[-_LETTERS_OF_A_CLAUSE:] if row.is_prose else label)) or (
        not claim and not row.is_prose and mention.is_set_off
    )


def _is_known(mention: Mention, antennas: list[Antenna], *, is_result: bool, is_claimed: bool) -> bool:
    """Whether a number is a limit, an input said again, or an end of the transition region."""
    if mention.is_limit:
        return is_true_limit(mention, [antenna.checker for antenna in antennas])
    values = [value for antenna in antennas for value in antenna.solution.values.values()]
    numbers = [
        one for value in values for one in (value if isinstance(value, list) else [value]) if not isinstance(one, str)
    ]
    # A distance that happens to be as long as the dish is wide is still a distance.
    may_be_an_input = not is_result or (mention.unit.kind == "length" and not is_claimed and _names_the_dish(mention))
    if (
        may_be_an_input
        and not mention.second
        and any(mention.is_about(one) or mention.number == one for one in numbers)
    ):
        return True
    if mention.unit.kind != "length" or (is_claimed and not mention.second):
        return False
    ends_m = [0.0] if mention.second or not mention.number else []
    for antenna in antennas:
        for path in (words.NEAR_END, words.FAR_START) if antenna.checker.right.get(words.NEAR_END) else ():
            ends_m += [
                antenna.checker.right[path],
                *(one.printed.number or 0 for one in antenna.figures.get(path, [])),
            ]
    lengths_m = [mention.unit.value(number) for number in (mention.number, *(mention.second or ())[1:])]
    return all(
        any(abs(length_m - end_m) <= max(mention.rounding, TOLERANCE * end_m) for end_m in ends_m)
        for length_m in lengths_m
    )


def _names_the_dish(mention: Mention) -> bool:
    """Whether it stands in a title, as in "6.3 Meter Gateway"."""
    return not re.search(words.DISTANCE, normal(mention.label)) and bool(re.match(r" [A-Za-z]{2}", mention.after))


def _right_at_their_ranges(rows: list[TextRow], antenna: Antenna, settled: set[Mention]) -> Iterator[Mention]:
    """The levels that follow a range in their row, and are the level on the axis there."""
    for mention in (one for row in rows for one in row.mentions if one not in settled):
        at = mention.range_before
        if at and not mention.is_limit and antenna.checker.is_right_at(at.unit.value(at.number), mention):
            yield mention


def _garbled(row: TextRow) -> Iterator[Repeat]:
    """What stands as a value beside a zone's name, and could not be taken as a number."""
    label, *cells = row.text.split("\t") if "\t" in row.text else row.text.split(": ", 1)
    if row.is_prose or not slot_of(label, "level"):
        return
    for place, cell in enumerate(cells, 1):
        is_read = any(one.cell == place for one in row.mentions) if "\t" in row.text else bool(row.mentions)
        if not is_read and _A_VALUE.fullmatch(cell):
            yield _entry(row.lines[0], cell, cell)
