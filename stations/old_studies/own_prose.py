"""The levels in the sentences of our own studies. The Word copy can be edited, so they are accounted for too."""

from contextlib import suppress
from datetime import date

from stations.display import NBSP
from stations.files.passages import Passage
from stations.inputs.numbers import BadValueError
from stations.inputs.station import read_station
from stations.old_studies.accounting import is_true_limit, listed
from stations.old_studies.checking import Checker
from stations.old_studies.figures import ENVELOPE
from stations.old_studies.limits import is_limit
from stations.old_studies.mentions import Mention, rows_of
from stations.old_studies.own_words import UNITS_COMPARED
from stations.old_studies.printed import read_figure
from stations.old_studies.reading import MOST_UNREAD
from stations.old_studies.study import OldStudy
from stations.snapshots.station import Snapshot, Stamp

# Studies that agree in these have the same levels in their sentences.
_OF_THE_BEAM = ("frequency_mhz", "diameter_m", "major_axis_m", "width_m", "gain_dbi", "power_w", "eirp_dbw", "carriers")


def with_unread_levels(studies: list[OldStudy], passages: list[Passage]) -> list[OldStudy]:
    """The studies, with any level in their text that is neither a limit nor one that their tables print."""
    lines = [one.line._replace(text=one.line.text.replace(NBSP, " ").replace(UNITS_COMPARED, "")) for one in passages]
    rows = [row for line in lines if "W/" in line.text for row in rows_of([line])]
    checkers = _checkers(studies)
    known_mw_cm2 = {level for study in studies for level in _tabled_levels(study)}
    known_mw_cm2.update(filter(None, (checker.right[ENVELOPE] for checker in checkers)))
    unread: list[Mention] = []
    for index, row in enumerate(rows):
        for place, mention in enumerate(row.mentions):
            if mention.unit.kind == "level":
                mention.is_limit = is_limit(rows, index, place, "")
                if not is_true_limit(mention, checkers) and not any(map(mention.is_about, known_mw_cm2)):
                    unread.append(mention)
    return [{**study, "unread": [listed(one) for one in unread[:MOST_UNREAD]]} for study in studies]


def _checkers(studies: list[OldStudy]) -> list[Checker]:
    distinct = {tuple(map(study["inputs"].get, _OF_THE_BEAM)): study["inputs"] for study in studies}
    readings = map(read_station, distinct.values())
    return [Checker(Snapshot.take(one.values, Stamp(date.min))) for one in readings if not one.errors]


def _tabled_levels(study: OldStudy) -> list[float]:
    levels = []
    for path, text in study["printed"].items():
        if "mw_cm2" in path:
            with suppress(BadValueError):
                levels.append(read_figure(path, text).number or 0)
    return levels
