"""Stations from CSV, TSV or rows pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Collection, Iterable, Iterator
from itertools import islice

from stations.files.lines import Line, lines_of
from stations.files.source import MOST_LINES, Decisions, FileError, StationFile
from stations.inputs.numbers import Notation, notation_of
from stations.sheets.alignment import Alignment
from stations.sheets.layout import Layout, layout_of
from stations.sheets.table import NO_HEADER, read_grid

DELIMITERS = ",;\t|"
LONGEST_LINE = 100_000
_DECLARED = re.compile(r'\s*"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)
# Text that a spreadsheet would take for a formula, behind any apostrophes that already guard it.
_FORMULA = re.compile(r"'*[=+\-@]")


def guarded(text: str) -> str:
    """Text as a CSV cell that no spreadsheet will run."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def read_delimited(text: str, ignore: Collection[str] = ()) -> StationFile:
    return open_delimited(text, Decisions.ignoring(ignore)).decided()


def open_delimited(text: str, decisions: Decisions) -> StationFile:
    delimiters = DELIMITERS
    if declared := _DECLARED.match(text):
        # Excel hides this line, so row 1 is the one after it.
        delimiters, text = declared[1], re.sub(r"^(\r\n|\r|\n)", "", text[declared.end() :], count=1)
    # Programs that convert workbooks leave this code for a carriage return.
    text = text.replace("_x000D_", " ")
    delimiter, where = _best_layout(text, delimiters)
    alignment, lines = Alignment(delimiter), _lines(text, delimiter, strict=True)
    if where.score and not where.is_transposed:
        lines = alignment.watch(lines, where.place)

    def notation_for(texts: Iterable[str]) -> Notation:
        notation = notation_of(texts, otherwise="unsure" if delimiter == ";" else "point")
        # Where commas separate the cells, one decimal comma says little about the other numbers.
        return "unsure" if notation == "comma" and delimiter == "," else notation

    file = read_grid(list(islice(lines, MOST_LINES + 1)), decisions, notation_for, where)
    alignment.keep_to({row.number for row in file.rows})
    if (faults := alignment.faults()) and not file.undecided:
        raise FileError(*faults)
    file.notes += alignment.notes()
    if file.notation == "comma":
        file.notes.append("The file’s numbers use a decimal comma.")
    return file


def _best_layout(text: str, delimiters: str) -> tuple[str, Layout]:
    found, fault, start = {}, FileError(NO_HEADER), text[: 5 * LONGEST_LINE]
    for delimiter in delimiters:
        try:
            found[delimiter] = layout_of(_lines(start, delimiter, strict=False))
        except FileError as error:
            fault = error
    if not found:
        raise fault
    return max(found.items(), key=lambda pair: (pair[1].score, start.count(pair[0])))


def _lines(text: str, delimiter: str, *, strict: bool) -> Iterator[Line]:
    finished = False

    def physical_lines() -> Iterator[str]:
        nonlocal finished
        for line in io.StringIO(text, newline=""):
            if len(line) > LONGEST_LINE:
                raise FileError(f"A line is over {LONGEST_LINE:,} characters long, which no station needs.")
            yield line
        finished = True

    def rows() -> Iterator[tuple[int, list[object]]]:
        number = 0
        try:
            reader = csv.reader(physical_lines(), delimiter=delimiter, skipinitialspace=True)
            for number, cells in enumerate(reader, 1):
                # The reader runs off the end within a row only if a quote is left open.
                if finished and strict:
                    raise FileError(f"Row {number} opens a quotation mark that is never closed.")
                if any(cells):
                    yield number, [_unguarded(cell) for cell in cells]
        except csv.Error:
            raise FileError(
                f"Row {number + 1} has a cell that is far too long. Is a quotation mark left open?"
            ) from None

    return lines_of(rows())
