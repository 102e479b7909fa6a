"""The station list's search, sorting and paging."""

from typing import NamedTuple

from django.http import QueryDict

from stations.models import Site, Station
from stations.models.station import SORT_COLUMNS, StationQuerySet

PAGE_SIZE = 50
# Counting every station would slow the list as it grows, so counting stops here.
MOST_COUNTED = 1000
FILED_FILTERS = {"yes": "Filed", "changed": "Changed since filing", "no": "Not filed"}
GROUPS = {"application": "Grouped by application", "applicant": "Grouped by applicant"}
MOST_CHOICES = 300
_LABELS = {
    "name": "Station",
    "site": "Site",
    "frequency": "Frequency",
    "eirp": "EIRP",
    "verdict": "Verdict",
    "saved": "Saved",
}


class SortLink(NamedTuple):
    label: str
    sort: str
    direction: str


class Page(NamedTuple):
    stations: list[Station]
    first: int
    last: int
    total: str
    previous: int | None
    next: int | None


class Listing:
    def __init__(self, query: QueryDict) -> None:
        self.search = query.get("q", "").strip()
        self.archived = query.get("archived") == "1"
        self.only_changed = query.get("verdict") == "changed"
        self.filed = query.get("filed", "") if query.get("filed") in FILED_FILTERS else ""
        application = query.get("application", "")
        self.application = int(application) if application.isdecimal() and len(application) < 10 else 0
        self.applicant = query.get("applicant", "").replace("\x00", "")
        self.group = query.get("group", "") if query.get("group") in GROUPS else ""
        sort, page = query.get("sort", ""), query.get("page", "")
        self.sort = sort if sort.removeprefix("-") in SORT_COLUMNS else "-saved"
        self.number = max(1, int(page)) if page.isdecimal() and len(page) < 8 else 1

    def stations(self) -> StationQuerySet:
        stations = Station.objects.filter(archived=self.archived).matching(self.search)
        stations = stations.by_filing(self.filed) if self.filed else stations
        stations = stations.on_application(self.application) if self.application else stations
        stations = stations.of_applicant(self.applicant) if self.applicant else stations
        return stations.verdict_changed() if self.only_changed else stations

    @property
    def filters(self) -> dict[str, str]:
        """The filters in use, for a form to carry along."""
        filters = {
            "archived": "1" if self.archived else "",
            "verdict": "changed" if self.only_changed else "",
            "filed": self.filed,
            "application": str(self.application or ""),
            "applicant": self.applicant,
        }
        return {name: value for name, value in filters.items() if value}

    @property
    def is_narrowed(self) -> bool:
        return bool(self.search or self.filed or self.application or self.applicant)

    @property
    def applicants(self) -> list[str]:
        """The applicants to choose from."""
        stations, sites = (one.objects.filter(applicant__gt="").values_list("applicant") for one in (Station, Site))
        names = {name for (name,) in stations.union(sites).order_by("applicant")[:MOST_CHOICES]} | {self.applicant}
        return sorted(names - {""}, key=str.casefold)

    def page(self) -> Page:
        stations = self.stations()
        found = list(stations.values_list("pk", flat=True)[: MOST_COUNTED + 1])
        count = len(found)
        if count <= MOST_COUNTED:
            self.number = min(self.number, max(1, -(-count // PAGE_SIZE)))
            # With few matches, finding them first beats walking the whole sort index for them.
            stations = Station.objects.filter(pk__in=found)
        start = (self.number - 1) * PAGE_SIZE
        ordered = stations.sorted_by(self.sort).for_list()
        rows = list((ordered.grouped_by(self.group) if self.group else ordered)[start : start + PAGE_SIZE + 1])
        shown = rows[:PAGE_SIZE]
        total = f"{count:,}" if count <= MOST_COUNTED else f"more than {max(MOST_COUNTED, start):,}"
        following = self.number + 1 if len(rows) > PAGE_SIZE else None
        return Page(shown, start + 1, start + len(shown), total, self.number - 1 or None, following)

    @property
    def sort_links(self) -> dict[str, SortLink]:
        directions = {self.sort.removeprefix("-"): "descending" if "-" in self.sort else "ascending"}
        return {
            key: SortLink(label, f"-{key}" if self.sort == key else key, directions.get(key, ""))
            for key, label in _LABELS.items()
        }


def selected_stations(data: QueryDict) -> StationQuerySet:
    """The stations that were selected in the list, or all that it found."""
    if "all" in data:
        return Listing(data).stations()
    return Station.objects.filter(pk__in=[int(pk) for pk in data.getlist("station") if pk.isdecimal() and len(pk) < 10])
