"""CSV, TSV and pasted rows as lines of cells, and text made safe to write into a cell."""

import csv
import io
import re
from collections.abc import Iterator

from stations.files.lines import GridLine, lines_of
from stations.files.source import FileError

LONGEST_LINE = 100_000
# Text that a spreadsheet would take for a formula, behind any apostrophes that already guard it.
_FORMULA = re.compile(r"'*[=+\-@]")


def guarded(text: str) -> str:
    """Text as a CSV cell that no spreadsheet will run."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unguarded(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def delimited_lines(text: str, delimiter: str, *, strict: bool) -> Iterator[GridLine]:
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
