"""What the last header of a table says of the rows under it."""

import re

from stations.old_studies import words
from stations.old_studies.mentions import Mention, TextRow
from stations.old_studies.slots import slot_of

# With this many zones in a header, the zones run across the table.
_FEWEST_ZONES = 3


class TableHeader:
    def __init__(self, text: str = "") -> None:
        self.cells = text.split("\t") if text else []
        self.has_zones_across = len({slot_of(cell, "level") for cell in self.cells} - {None, ""}) >= _FEWEST_ZONES

    def above(self, row: TextRow, mention: Mention) -> str:
        """The heading over a number; empty if the row's cells do not line up with the header's."""
        more_cells = row.text.count("\t") + 1 - len(self.cells)
        # An empty corner, or an empty cell before the row's level, leaves the last columns lined up.
        follows_a_level = any(one.unit.kind == "level" for one in row.mentions if one.cell < mention.cell)
        is_lined_up = (
            more_cells == 0 or (more_cells == 1 and self.has_zones_across) or (more_cells < 0 and follows_a_level)
        )
        return self.cells[mention.cell - more_cells] if self.cells and mention.cell and is_lined_up else ""

    def is_of_a_carrier(self, row: TextRow) -> bool:
        is_headed_so = bool(self.cells) and bool(re.match(words.CARRIER, self.cells[0].lower()))
        return is_headed_so and row.text.count("\t") + 1 == len(self.cells) and not re.match("(?i)total", row.text)
