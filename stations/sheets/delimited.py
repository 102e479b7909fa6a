"""Stations from CSV, TSV or rows pasted from a spreadsheet."""

import re
from collections.abc import Iterable
from itertools import islice

from stations.files.delimited import LONGEST_LINE, delimited_lines
from stations.files.source import MOST_LINES, TOO_LARGE, FileError
from stations.inputs.numbers import Notation, notation_of
from stations.sheets.alignment import Alignment
from stations.sheets.layout import SheetLayout, layout_of
from stations.sheets.station_file import Decisions, StationFile
from stations.sheets.table import NO_HEADER, read_grid

DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'\s*"?sep=([^"\r\n])"?[,;\t ]*(?=[\r\n])', re.IGNORECASE)


def open_delimited(text: str, decisions: Decisions) -> StationFile:
    delimiters = DELIMITERS
    if declared := _DECLARED.match(text):
        # Excel hides this line, so row 1 is the one after it.
        delimiters, text = declared[1], re.sub(r"^(\r\n|\r|\n)", "", text[declared.end() :], count=1)
    # Programs that convert workbooks leave this code for a carriage return.
    text = text.replace("_x000D_", " ")
    delimiter, where = _best_layout(text, delimiters)
    alignment, lines = Alignment(delimiter), delimited_lines(text, delimiter, strict=True)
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


def _best_layout(text: str, delimiters: str) -> tuple[str, SheetLayout]:
    found, fault, start = {}, FileError(NO_HEADER), text[: 5 * LONGEST_LINE]
    for delimiter in delimiters:
        try:
            found[delimiter] = layout_of(delimited_lines(start, delimiter, strict=False))
        except FileError as error:
            fault = fault if fault.code == TOO_LARGE else error
    # With another delimiter, a row that is too wide is only one long cell.
    if not found or (fault.code == TOO_LARGE and not any(layout.score for layout in found.values())):
        raise fault
    return max(found.items(), key=lambda pair: (pair[1].score, start.count(pair[0])))
