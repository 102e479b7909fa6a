"""The form that makes an application of what was selected in a list."""

from collections.abc import Iterable
from typing import NamedTuple, Self

from django.http import QueryDict

from stations.forms.entries import Typed
from stations.forms.listing import selected_stations
from stations.models import Site, Station
from stations.snapshots.exhibit import MOST_IN_AN_EXHIBIT

_OFFERED_KEYS = ("applicant", "call_sign", "file_number", "reference", "exhibit_label")


def keys_in(texts: Iterable[str]) -> list[int]:
    return [int(text) for text in texts if text.isdecimal() and len(text) < 10]


class Selection(NamedTuple):
    """Stations and sites, by their keys."""

    stations: list[int]
    sites: list[int]

    @classmethod
    def posted(cls, data: QueryDict) -> Self:
        """What a list sent, or what the form carried along from one."""
        # One more than an application holds is enough to be refused.
        stations = [*keys_in(data.get("stations", "").split()), *selected_stations(data).values_list("pk", flat=True)]
        sites = keys_in([*data.get("sites", "").split(), *data.getlist("site")])
        return cls(stations[: MOST_IN_AN_EXHIBIT + 1], sites[: MOST_IN_AN_EXHIBIT + 1])

    def shared_values(self) -> Typed:
        """The particulars that all of them give alike, for the form to start from."""
        given = [one.values() for one in Station.objects.filter(pk__in=self.stations).select_related("site")]
        given += [one.values() for one in Site.objects.filter(pk__in=self.sites)]
        distinct = {key: {values.get(key, "") for values in given} for key in _OFFERED_KEYS}
        return {key: texts.pop() for key, texts in distinct.items() if len(texts) == 1}
