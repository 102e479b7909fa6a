"""Which saved station a row of a file is.

A station is known by its site and its name. One on premises has no site, so where names repeat from one location to
the next, its name starts with its premises. It is found again whichever way its location is read.
"""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from stations.models import Station
from stations.sheets.station_file import StationRow
from stations.storage.stations import typed_name

CHUNK = 500


class Identity(NamedTuple):
    site: str
    premises: str
    name: str

    @property
    def long_name(self) -> str:
        return f"{self.site or self.premises}: {self.name}"


class Identities:
    def __init__(self, rows: Sequence[StationRow]) -> None:
        self.of_rows = [
            Identity(*(typed_name(row.raw, key) if row.raw.get(key) is not None else "" for key in Identity._fields))
            for row in rows
        ]
        self.uses = Counter(one.name for one in self.of_rows if not one.site)
        names = list({name.casefold() for one in self.of_rows for name in (one.name, one.long_name)})
        self.saved = {
            (station.site.folded_name if station.site else "", station.name): station
            for start in range(0, len(names), CHUNK)
            for station in Station.objects.filter(sort_name__in=names[start : start + CHUNK]).select_related("site")
        }

    def find(self, row: Identity) -> tuple[str, Station | None]:
        """The name that the row's station is to have, and that station if it is saved already."""
        place, plain = (row.site or row.premises).casefold(), self.saved.get(("", row.name))
        if not place or not row.name:
            return row.name, plain
        siteless = (self.saved.get(("", row.long_name)), plain)
        on_premises = next((one for one in siteless if one and one.premises.casefold() == place), None)
        on_site = self.saved.get((place, row.name))
        if row.site:
            return row.name, on_site or on_premises
        if on_premises:
            return on_premises.name, on_premises
        if self.uses[row.name] > 1 or (plain and (plain.premises or on_site)):
            return row.long_name, on_site
        return row.name, on_site or plain
