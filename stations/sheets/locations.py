"""A column such as "Location" may name ground that antennas share, or only say where each one is."""

from collections import Counter
from typing import TYPE_CHECKING

from stations.files.lines import cell_text
from stations.sheets.station_file import StationFile

if TYPE_CHECKING:
    from stations.sheets.columns import Surveyed


def shared_location(file: StationFile) -> "Surveyed | None":
    """The column that was taken for the site on the strength of a looser word, if any two rows share a value in it."""
    for column in file.survey:
        if (
            column.key == "site"
            and not column.is_chosen
            and not any(word in column.text.lower() for word in ("site", "teleport"))
        ):
            counts = Counter(cell_text(cell).casefold() for cell in column.cells if cell is not None)
            if any(count > 1 for count in counts.values()):
                return column
    return None
