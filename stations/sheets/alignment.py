"""Checks that delimited rows line up with their header."""

import re
from collections.abc import Iterator
from itertools import pairwise

from stations.files.lines import GridLine


class Alignment:
    """Watches for a stray separator or quotation mark, which moves values to another column or station."""

    def __init__(self, delimiter: str) -> None:
        self.delimiter, self.header_width = delimiter, 0
        self.widths: dict[int, int] = {}
        self.splittable: set[int] = set()
        self.swallowing: list[int] = []

    def watch(self, lines: Iterator[GridLine], header_place: int) -> Iterator[GridLine]:
        for place, line in enumerate(lines):
            cells = [str(cell) for cell in line.cells]
            if place == header_place:
                self.header_width = line.width
            elif place > header_place:
                self.widths[line.number] = line.width
                if self.delimiter == "," and any(one.isdigit() and other.isdigit() for one, other in pairwise(cells)):
                    self.splittable.add(line.number)
            if any(self._holds_a_row(cell) for cell in cells if "\n" in cell or "\r" in cell):
                self.swallowing.append(line.number)
            yield line

    def keep_to(self, numbers: set[int]) -> None:
        """A footnote need not line up."""
        self.widths = {number: width for number, width in self.widths.items() if number in numbers}

    def faults(self) -> list[str]:
        # A separator that ends every row is harmless, unless it could come of a comma inside a number.
        narrowest = min(self.widths.values(), default=0)
        return [
            f"Row {number} has more cells than the header. If a value holds the separator, as 14,250 does, quote it."
            for number, width in self.widths.items()
            if width > self.header_width and (width > narrowest or number in self.splittable)
        ] + [f"Row {number} has a quotation mark that takes in the next row. Remove it." for number in self.swallowing]

    def notes(self) -> list[str]:
        short = [number for number, width in self.widths.items() if width < self.header_width]
        if not short:
            return []
        return [
            f"Rows shorter than the header, from row {short[0]}: {len(short):,}. Their last columns count as blank."
        ]

    def _holds_a_row(self, cell: str) -> bool:
        pieces = re.split(f"[\r\n{re.escape(self.delimiter)}]", cell)
        return self.delimiter in cell and sum(bool(re.fullmatch(r"\d[\d.,]* ?\w{0,3}", piece)) for piece in pieces) >= 3
