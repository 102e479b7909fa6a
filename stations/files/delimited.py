"""Stations from CSV, TSV or rows pasted from a spreadsheet."""

import csv
import io
import re
from collections.abc import Collection, Iterator

from stations.files.alignment import Alignment
from stations.files.source import FileError, StationFile
from stations.files.table import NO_HEADER, Line, find_header, lines_of, number_texts, read_table
from stations.inputs.numbers import notation_of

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
    delimiters = DELIMITERS
    if declared := _DECLARED.match(text):
        # Excel hides this line, so row 1 is the one after it.
        delimiters, text = declared[1], re.sub(r"^(\r\n|\r|\n)", "", text[declared.end() :], count=1)
    found, fault = {}, FileError(NO_HEADER)
    for delimiter in delimiters:
        try:
            found[delimiter] = find_header(_lines(text[: 5 * LONGEST_LINE], delimiter, strict=False))
        except FileError as error:
            fault = error
    if not any(headings for _, headings in found.values()):
        raise fault
    delimiter = max(found, key=lambda candidate: found[candidate][1])
    header_place, alignment = found[delimiter][0], Alignment(delimiter)
    file = read_table(alignment.watch(_lines(text, delimiter, strict=True), header_place), header_place, ignore)
    if faults := alignment.faults():
        raise FileError(*faults)
    file.notes += alignment.notes()
    file.notation = notation_of(number_texts(file), otherwise="unsure" if delimiter == ";" else "point")
    if file.notation == "comma" and delimiter == ",":
        # Where commas separate the cells, one decimal comma says little about the other numbers.
        file.notation = "unsure"
    if file.notation == "comma":
        file.notes.append("The file’s numbers use a decimal comma.")
    return file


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
