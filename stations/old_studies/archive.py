"""Many documents at once. Each is read in a process of its own, so threads are enough to use every core."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from datetime import date
from typing import NamedTuple

from stations.files.isolation import core_count
from stations.files.source import FileError
from stations.files.workbook_writing import Sheet, workbook
from stations.old_studies.documents import read_document
from stations.old_studies.outcome import AGREES, DIFFERS, NOT_CHECKED, SEVERITY_NAMES, Outcome, outcomes_of
from stations.sheets.station_file import Decisions

# A file's name, and a way to get its content.
File = tuple[str, Callable[[], bytes]]


class Checked(NamedTuple):
    """One antenna of a document, or why the document could not be read."""

    file_name: str
    outcome: Outcome | None
    problem: str = ""

    @property
    def name(self) -> str:
        return self.outcome.name if self.outcome else self.file_name

    @property
    def rank(self) -> tuple[int, int]:
        return self.outcome.rank if self.outcome else (NOT_CHECKED, 1)


def check_files(files: Sequence[File], day: date, decisions: Decisions | None = None) -> Iterator[list[Checked]]:
    """Each file's antennas, in the order of the files."""

    def check(file: File) -> list[Checked]:
        name, content = file
        try:
            return [Checked(name, one) for one in outcomes_of(read_document(content(), name, decisions), day)]
        except FileError as error:
            return [Checked(name, None, " ".join(error.messages[:5]))]
        except OSError as error:
            return [Checked(name, None, f"The file cannot be opened: {error.strerror}.")]

    pool = ThreadPoolExecutor(core_count())
    try:
        yield from pool.map(check, files)
    finally:
        pool.shutdown(cancel_futures=True)


def findings_workbook(checked: Sequence[Checked]) -> bytes:
    studies, findings = list[list[object]](), list[list[object]]()
    for one in checked:
        if not (outcome := one.outcome):
            studies.append([one.file_name, "", SEVERITY_NAMES[NOT_CHECKED], None, None, one.problem])
            continue
        start = [one.file_name, outcome.name, outcome.severity_name]
        wrong = sum(item.severity <= DIFFERS for item in outcome.items)
        studies.append([*start, len(outcome.items), wrong, " ".join([outcome.summary, *outcome.cautions])])
        findings += (
            [
                *start[:2],
                item.row.label,
                item.finding,
                item.row.printed,
                item.row.ours,
                item.row.difference,
                item.where,
                " ".join(filter(None, [item.verdict_change, item.row.explanation, item.repeats])),
                item.arithmetic,
            ]
            for item in outcome.items
            if item.severity != AGREES
        )
    first = {"File": 36, "Station": 30}
    figures = {"Figure": 30, "Finding": 30, "Printed": 17, "Ours": 17, "Difference": 12, "Where": 16}
    return workbook(
        Sheet("Studies", first | {"Worst finding": 18, "Figures": 9, "Differing": 10, "Summary": 100}, studies),
        Sheet("Findings", first | figures | {"Likely cause": 80, "Arithmetic": 70}, findings),
    )
