"""Open items as a page shows them: each with a link to its field, and any readings to click."""

from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from django.urls import reverse

from stations.findings import site as site_findings
from stations.findings.remedies import Remedy
from stations.findings.station import OpenItem
from stations.forms.plan import HEIGHT_FIELDS
from stations.inputs.areas import AREA_FIELDS
from stations.inputs.catalog import STATION_FIELDS
from stations.snapshots.exhibit import Exhibit


class LinkedItem(NamedTuple):
    text: str
    url: str = ""
    label: str = ""
    readings: Iterable[Remedy] = ()


def station_links(items: Iterable[OpenItem], form_url: str = "") -> list[LinkedItem]:
    """A station's open items, linked to its form. `form_url` is empty on the form itself."""
    return [
        LinkedItem(item.text, f"{form_url}#id_{item.key}", STATION_FIELDS[item.key].label)
        if item.key
        else LinkedItem(item.text)
        for item in items
    ]


class PlanLinks:
    """Links from a site's items to the fields of its plan, or to a station's form for an input that the plan lacks."""

    def __init__(
        self, exhibit: Exhibit, pks: Mapping[str, int], plan_url: str = "", prefixes: Mapping[str, str] | None = None
    ) -> None:
        """`pks` go by station name, and `prefixes` of the form's rows by outline name. A saved plan's are in order."""
        self.pks, self.plan_url = [pks[station.name] for station in exhibit.stations], plan_url
        areas = exhibit.sites[0]["areas"]
        self.prefixes = prefixes or {area["name"]: f"area{number}-" for number, area in enumerate(areas)}

    def of(self, items: Iterable[OpenItem]) -> list[LinkedItem]:
        return [LinkedItem(item.text, *self._field(item), self._readings(item)) for item in items]

    def _field(self, item: OpenItem) -> tuple[str, str]:
        if item.area:
            return f"{self.plan_url}#id_{self.prefixes[item.area]}{item.key}", AREA_FIELDS[item.key].label
        if not item.key:
            return "", ""
        pk = self.pks[item.stations[0]]
        if item.key == "east_m":
            return f"{self.plan_url}#id_station{pk}-position", "Position"
        if item.key in HEIGHT_FIELDS:
            return f"{self.plan_url}#id_station{pk}-{item.key}", STATION_FIELDS[item.key].label
        return f"{reverse('edit_station', args=[pk])}#id_{item.key}", STATION_FIELDS[item.key].label

    def _readings(self, item: OpenItem) -> list[Remedy]:
        return [
            Remedy(
                reading["words"],
                {
                    f"station{self.pks[index]}-{key}": HEIGHT_FIELDS[key].write(value)
                    for index in item.stations
                    for key, value in reading["values"].items()
                },
            )
            for reading in item.readings
        ]


def application_links(exhibit: Exhibit, pks: Sequence[int], site_urls: Mapping[str, str]) -> list[LinkedItem]:
    """An application's open items, each linked to its site's plan or to the form of its first station."""
    links = []
    for item in site_findings.linked_items(exhibit):
        if item.site and item.key != "measures":
            links.append(LinkedItem(item.text, site_urls[item.site], "Open the plan"))
        elif item.key and item.stations:
            url = f"{reverse('edit_station', args=[pks[item.stations[0]]])}#id_{item.key}"
            label = STATION_FIELDS[item.key].label + (" of the first" if len(item.stations) > 1 else "")
            links.append(LinkedItem(item.text, url, label))
        else:
            links.append(LinkedItem(item.text))
    return links
