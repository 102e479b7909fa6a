"""A snapshot's remedies in words, each with what it puts into the form."""

from typing import NamedTuple
from urllib.parse import urlencode

from stations import display
from stations.calculation import rounding
from stations.calculation.results import Remedies
from stations.display import NBSP
from stations.snapshots.station import Snapshot

REMEDY_KEYS = tuple(Remedies.__annotations__)


class Remedy(NamedTuple):
    words: str
    typed: dict[str, str]

    @property
    def query(self) -> str:
        return urlencode(self.typed)


class RemedyChoice(NamedTuple):
    """Any one of the remedies reaches the aim."""

    aim: str
    remedies: list[Remedy]

    def __str__(self) -> str:
        return f"{self.aim}: {', or '.join(remedy.words for remedy in self.remedies)}."


def remedy_choices(snapshot: Snapshot) -> list[RemedyChoice]:
    found = snapshot.results.get("remedies", {})
    height = _least(found, "centerline_height_m", f"a center {{}}{NBSP}m up")
    if not height and (least_m := snapshot.results.get("least_height_m")):
        height = _least({"centerline_height_m": least_m}, "centerline_height_m", f"a center {{}}{NBSP}m up")
    # A point source's public point is a range, which no height changes.
    height_helps_public = (
        "centerline_height_m" in found and "public_distance_m" in found and not snapshot.is_point_source
    )
    for_the_public = [
        *_power(snapshot, found),
        *_least(found, "min_elevation_deg", "at least {}°"),
        *(height if height_helps_public else []),
        *_least(found, "public_distance_m", f"the boundary at {{}}{NBSP}m"),
    ]
    choices = [
        RemedyChoice("To bring the public point within the limit", for_the_public),
        RemedyChoice(
            "The least mounting height" if snapshot.is_terminal else "To put the antenna out of reach",
            [] if height_helps_public else height,
        ),
    ]
    return [choice for choice in choices if choice.remedies]


def _power(snapshot: Snapshot, found: Remedies) -> list[Remedy]:
    words, typed = [], {}
    if (power_w := found.get("power_w")) is not None:
        typed["power_w"] = rounding.plain(power_w)
        words.append(f"{typed['power_w']}{NBSP}W{' per carrier' if snapshot.value('carriers') > 1 else ''}")
    if (eirp_dbw := found.get("eirp_dbw")) is not None:
        typed["eirp_dbw"] = rounding.decibels(eirp_dbw)
        words.append(f"{typed['eirp_dbw']}{NBSP}dBW EIRP")
    return [Remedy(f"at most {display.series(words)}", typed)] if words else []


def _least(found: Remedies, key: str, words: str) -> list[Remedy]:
    if not isinstance(value := found.get(key), int | float):
        return []
    return [Remedy(words.format(shown := rounding.up_to_tenth(value)), {key: shown})]
