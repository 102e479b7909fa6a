"""Comments that count amplifiers or carriers. They go to the notes, though they may bear on the power."""

import re
from collections.abc import Iterator

from stations.files.lines import cell_text
from stations.inputs.catalog import NOTES
from stations.inputs.numbers import quoted
from stations.sheets.station_file import StationFile

_MOST_QUOTED = 5
_LONGEST_SEARCHED = 2000
_COUNT = re.compile(
    r"(?i)\b(?:\d{1,2}|two|three|four|dual|both)(?: ?[x×] ?| )(?:[\w.-]+ ){0,2}?"
    r"(?:BUC|HPA|SSPA|TWTA?|amplifier|carrier)s?\b"
)


def comment_notes(file: StationFile) -> Iterator[str]:
    for column in (column for column in file.survey if column.key == NOTES):
        texts = dict.fromkeys(cell_text(cell)[:_LONGEST_SEARCHED] for cell in column.cells)
        if counts := list(dict.fromkeys(found[0] for text in texts for found in _COUNT.finditer(text))):
            listed = ", ".join(map(quoted, counts[:_MOST_QUOTED])) + (" and more" if counts[_MOST_QUOTED:] else "")
            yield (
                f"{file.column_name(column)} speaks of {listed}, which changes no figure. "
                "Check that the power and the carriers count all that transmits at once."
            )
