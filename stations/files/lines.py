"""The rows of a grid of cells, whether it came from text or from a workbook."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from stations.files.source import MOST_COLUMNS, TOO_LARGE, FileError
from stations.inputs.numbers import BadValueError, Coded


class GridLine(NamedTuple):
    """A row that is not empty. `cells` ends at its last value; `width` counts its empty ones too."""

    number: int
    cells: list[object]
    width: int

    def cell(self, place: int) -> object:
        return self.cells[place] if place < len(self.cells) and not is_blank(self.cells[place]) else None

    @property
    def filled(self) -> dict[int, object]:
        return {place: cell for place, cell in enumerate(self.cells) if not is_blank(cell)}


class DateCell(BadValueError):  # noqa: N818 (an error only where an input is wanted)
    """A cell that holds a date.

    It is good for a note, but as an input it is most likely a number that the spreadsheet mistook.
    """

    def __init__(self, shown: str) -> None:
        super().__init__(shown)
        self.shown = shown

    def __str__(self) -> str:
        return "The spreadsheet holds this as a date or time. Format the cell as text and type it again."


class RefusedCell(BadValueError):  # noqa: N818
    """A cell that is refused until its unit is stated. It keeps its text, for the engineer to correct."""

    def __init__(self, message: str, typed: str) -> None:
        super().__init__(message, code="unit")
        self.typed = typed


def lines_of(rows: Iterable[tuple[int, list[object]]]) -> Iterator[GridLine]:
    for number, cells in rows:
        width = len(cells)
        while cells and is_blank(cells[-1]):
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise FileError(Coded(f"Row {number} has more than {MOST_COLUMNS:,} columns.", TOO_LARGE))
        if cells:
            yield GridLine(number, cells, width)


def is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(" \t\r\n\u00a0\u200b\u202f\ufeff"))


def cell_text(cell: object) -> str:
    """A cell as text; empty if it could not be read."""
    if isinstance(cell, BadValueError) or cell is None:
        return cell.shown if isinstance(cell, DateCell) else ""
    if isinstance(cell, bool):
        return "yes" if cell else "no"
    return f"{cell:.15g}" if isinstance(cell, float) else str(cell).strip()
