"""The firm's own antennas, offered as a make or a model is typed."""

from contextlib import suppress
from typing import NamedTuple
from urllib.parse import urlencode

from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.calculation.limits import band
from stations.forms.entries import Typed, as_typed
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError
from stations.models import Station

ANTENNA_KEYS = (
    "manufacturer",
    "model",
    "antenna_type",
    *ALL_SIZE_KEYS,
    "gain_dbi",
    "efficiency",
    "feed_type",
    "feed_diameter_cm",
)
OFFERED_KEYS = (*ANTENNA_KEYS, "frequency_mhz")
MOST_OFFERS = 6
_MOST_LOOKED_AT = 300


class Offer(NamedTuple):
    words: str
    query: str
    has_gain: bool = True


def offers(typed: Typed) -> list[Offer]:
    """The firm's antennas that match the typed make and model, the latest first.

    A gain holds in one band, so another band's is not filled in.
    """
    words = f"{typed.get('manufacturer', '')} {typed.get('model', '')}".casefold().split()
    if len("".join(words)) < 2:
        return []
    wanted_band, found = _band(typed), dict[str, Offer]()
    matches = Station.objects.matching(" ".join(words)).exclude(manufacturer="", model="").order_by("-saved_at")
    for row in matches.values(*OFFERED_KEYS)[:_MOST_LOOKED_AT]:
        values = {key: value for key, value in row.items() if value not in (None, "")}
        name = f"{row['manufacturer']} {row['model']}".strip()
        if not all(word in name.casefold() for word in words):
            continue
        own_band = band(row["frequency_mhz"])
        if wanted_band not in ("", own_band):
            values = {key: value for key, value in values.items() if key not in ("gain_dbi", "efficiency")}
        size = " × ".join(STATION_FIELDS[key].show(values[key]) for key in ALL_SIZE_KEYS if key in values)
        gain = [
            f"{STATION_FIELDS[key].show(values[key])} at {own_band} band"
            for key in ("gain_dbi", "efficiency")
            if key in values
        ]
        feed = (
            [f"{STATION_FIELDS['feed_diameter_cm'].show(values['feed_diameter_cm'])} feed"]
            if "feed_diameter_cm" in values
            else []
        )
        label = ", ".join(filter(None, [name, size, *(gain[:1] or ["no gain for this band"]), *feed]))
        filled = dict.fromkeys(ANTENNA_KEYS, "") | as_typed(values, STATION_FIELDS)
        if typed.get("frequency_mhz"):
            del filled["frequency_mhz"]
        found.setdefault(label, Offer(label, urlencode(filled), bool(gain)))
    return sorted(found.values(), key=lambda offer: not offer.has_gain)[:MOST_OFFERS]


def _band(typed: Typed) -> str:
    with suppress(BadValueError):
        if frequency_mhz := STATION_FIELDS["frequency_mhz"].read(typed.get("frequency_mhz", "")).value:
            return band(frequency_mhz)
    return ""
