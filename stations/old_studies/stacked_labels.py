"""Labels that stand apart from their values: across the row above, or stacked above a stack of values."""

import re
from itertools import takewhile

from stations.old_studies.mentions import TextRow
from stations.old_studies.slots import is_generic

# The most values that stand in one stack under a stack of their labels.
_TALLEST_STACK = 40


def labels_above(rows: list[TextRow]) -> dict[tuple[int, int], str]:
    """Each label, by its value's row and place in that row."""
    labels, index = {}, 0
    while index < len(rows):
        count = len(list(takewhile(lambda row: row.is_values_only, rows[index : index + _TALLEST_STACK])))
        stack, values = rows[max(0, index - count) : index], rows[index : index + count]
        cells = rows[index - 1].text.split("\t") if index and not rows[index - 1].mentions else []
        is_by_elevation = cells and re.match("(?i)elevation", cells[0])
        if (
            count
            and len(cells) > 2
            and not is_by_elevation
            and all(len(row.text.split("\t")) == len(cells) for row in values)
        ):
            for offset, row in enumerate(values):
                for place in range(len(row.mentions)):
                    cell = "".join(one.before for one in row.mentions[: place + 1]).count("\t")
                    labels[index + offset, place] = cells[min(cell, len(cells) - 1)]
        elif (
            len(stack) == count > 1
            and ":=" not in values[0].text
            and all(not row.mentions and not row.is_prose and not is_generic(row.text) for row in stack)
        ):
            labels |= {(index + offset, 0): row.text for offset, row in enumerate(stack)}
        index += count or 1
    return labels
