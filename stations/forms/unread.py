"""The numbers that a review could not place, each with the answers that one click can give."""

from typing import NamedTuple

from stations.calculation.paths import figures_of
from stations.calculation.review import Printed
from stations.inputs.numbers import BadValueError
from stations.old_studies.outcome import Outcome
from stations.old_studies.printed import are_one_figure, read_figure
from stations.old_studies.reviewing import COMMON_FIGURES, USUAL_FIGURES
from stations.old_studies.study import OldStudy, Repeat

NOT_A_RESULT = "none"
MOST_SUGGESTIONS = 3


class UnreadRow(NamedTuple):
    number: Repeat
    # What names it in an answer, whatever else has left the list meanwhile.
    key: str
    # The paths and labels of the figures that it could be: the likeliest, and then the rest.
    likely: list[tuple[str, str]]
    others: list[tuple[str, str]]


def unread_rows(outcome: Outcome) -> list[UnreadRow]:
    right = figures_of(outcome.snapshot.results) if outcome.snapshot else dict.fromkeys(COMMON_FIGURES, 0.0)
    rows = []
    for number in outcome.study.get("unread", []):
        read = {path: one for path in COMMON_FIGURES if right.get(path) is not None and (one := _as(path, number))}
        agreeing = [path for path, printed in read.items() if printed.matches(right[path])]
        lacking = [path for path in USUAL_FIGURES if path in read and path not in outcome.study["printed"]]
        likely = list(read if len(read) <= MOST_SUGGESTIONS else dict.fromkeys([*agreeing, *lacking]))[
            :MOST_SUGGESTIONS
        ]
        others = [path for path in read if path not in likely]
        labeled = ([(path, COMMON_FIGURES[path][0]) for path in paths] for paths in (likely, others))
        rows.append(UnreadRow(number, _key(number), *labeled))
    return rows


def with_answer(study: OldStudy, answer: str) -> OldStudy:
    """The study with an unread number placed. An answer is a figure's path or `NOT_A_RESULT`, and a number's key."""
    path, _, key = answer.partition(" ")
    number = next((one for one in study.get("unread", []) if _key(one) == key), None)
    if number is None or path not in (*COMMON_FIGURES, NOT_A_RESULT):
        return study
    new: OldStudy = {**study, "unread": [one for one in study["unread"] if one is not number]}
    if path == NOT_A_RESULT:
        new["unused"] = [number, *study.get("unused", [])]
        return new
    earlier, source = study["printed"].get(path), study["sources"].get(path)
    before, now = earlier and _as(path, {**number, "printed": earlier}), _as(path, number)
    if before and now and are_one_figure(before, now):
        return new
    if earlier:
        repeat: Repeat = {**(source or number), "printed": earlier}
        new["repeats"] = study["repeats"] | {path: [repeat, *study["repeats"].get(path, [])]}
    new["printed"], new["sources"] = study["printed"] | {path: number["printed"]}, study["sources"] | {path: number}
    return new


def _key(number: Repeat) -> str:
    return f"{number['page']}:{number['line']}:{number['printed']}"


def _as(path: str, number: Repeat) -> Printed | None:
    try:
        return read_figure(path, number["printed"])
    except BadValueError:
        return None
