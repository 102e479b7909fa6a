"""What the readers of workbooks share."""

from collections.abc import Callable, Iterable, Iterator, Mapping

from stations.files.lines import GridLine, lines_of
from stations.files.source import MOST_ROWS, FileError
from stations.inputs.numbers import BadValueError, quoted

MOST_CELLS = 300 * MOST_ROWS
LAST_ROW = 1_048_576
TOO_MANY_CELLS = f"The sheet has over {MOST_CELLS:,} cells. Copy the table alone to a new workbook."
PASSWORD = "The workbook has a password. Save a copy without one."  # noqa: S105
NO_SAVED_VALUE = "The cell is a formula with no saved value. Open the workbook and save it."

# Each sheet by its name, to be read as far as it is needed.
Sheets = dict[str, Callable[[], Iterable[GridLine]]]


def error_cell(shown: object) -> BadValueError:
    return BadValueError(f"The cell holds the spreadsheet error {quoted(shown)}.")


def sheet_lines(
    rows: Iterable[tuple[int, list[object]]], merged_down: Mapping[tuple[int, int], int]
) -> Iterator[GridLine]:
    """A sheet's lines, with a merged cell's value in each of its rows.

    `merged_down` has the last row of each merged cell, by its first row and its place.
    """

    def filled_in() -> Iterator[tuple[int, list[object]]]:
        carried: dict[int, tuple[int, object]] = {}
        cell_count = 0
        for number, values in rows:
            cell_count += len(values)
            if cell_count > MOST_CELLS or number > LAST_ROW:
                raise FileError(TOO_MANY_CELLS)
            if all(value is None for value in values):
                continue
            for place, (bottom, value) in carried.items():
                if number <= bottom:
                    values += [None] * (place + 1 - len(values))
                    values[place] = value
            if merged_down:
                carried |= {
                    place: (merged_down[number, place], value)
                    for place, value in enumerate(values)
                    if (number, place) in merged_down
                }
            yield number, values

    return lines_of(filled_in())
