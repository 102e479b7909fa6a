"""A snapshot: all that a station's pages and studies are drawn from, so that nothing is recomputed."""

from dataclasses import dataclass, field
from datetime import date
from typing import Any, Self, TypedDict, cast

from stations.calculation import Inputs, Results, analyze, rules
from stations.calculation.inputs import MOVING, PANELS, STANDING_HEIGHT_M, TERMINALS
from stations.calculation.measures import contact_zone
from stations.calculation.results import ApertureDerived, PointSourceDerived, Status
from stations.inputs.catalog import NOTES, STATION_FIELDS
from stations.inputs.records import Values
from stations.inputs.station import assumed_defaults
from stations.vocabulary import INSTALLATIONS, UNSTATED_INSTALLATION, Installation

FORMAT_VERSION = 3


def study_inputs(values: Values) -> Values:
    return {key: values[key] for key in STATION_FIELDS if key in values and key != NOTES}


class Amendment(TypedDict):
    """The filed study that another amends, and what differs."""

    file_number: str
    filed_on: str
    # Each is what changed, as it was filed, and as it is now.
    changes: list[list[str]]


@dataclass(frozen=True)
class Stamp:
    """When, and by whom, a study was prepared. One made from a file has no revision."""

    date: date
    revision: int | None = None
    # The preparer's profile, with the SHA-256 of any logo under "logo".
    preparer: Values = field(default_factory=dict)
    amends: Amendment | None = None

    def to_json(self) -> dict[str, Any]:
        stored = {"date": self.date.isoformat(), "revision": self.revision, "preparer": self.preparer}
        return stored | ({"amends": self.amends} if self.amends else {})

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        if stored["format"] > FORMAT_VERSION:
            raise ValueError("this analysis was saved by a newer radhaz")
        return cls(date.fromisoformat(stored["date"]), stored["revision"], stored["preparer"], stored.get("amends"))


@dataclass(frozen=True)
class Snapshot:
    stamp: Stamp
    inputs: Values
    assumed: Values
    condition_number: str
    condition_text: str
    results: Results
    # Why its study is a draft today, whatever the results say. These are no part of what is stored.
    objections: tuple[str, ...] = ()
    # What its study must add because of its site, though that passes. Nor is this stored.
    caveat: str = ""
    # Nor is this: the uncontrolled safe distance of its beam, with the transmitters that its site adds to it.
    safe_together_m: float = 0.0

    @classmethod
    def take(cls, values: Values, stamp: Stamp) -> Self:
        """Analyze values that `read_station` accepted."""
        return cls(
            stamp=stamp,
            inputs=study_inputs(values),
            assumed=assumed_defaults(values),
            condition_number=values.get("condition_number", rules.CONDITION_NUMBER),
            condition_text=values.get("condition_text", rules.CONDITION_TEXT),
            results=analyze(Inputs.from_values(values)),
        )

    def to_json(self) -> dict[str, Any]:
        return {
            "format": FORMAT_VERSION,
            **self.stamp.to_json(),
            "inputs": self.inputs,
            "assumed": self.assumed,
            "condition_number": self.condition_number,
            "condition_text": self.condition_text,
            "results": self.results,
        }

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(
            Stamp.from_json(stored),
            stored["inputs"],
            stored["assumed"],
            stored["condition_number"],
            stored["condition_text"],
            stored["results"],
        )

    def value(self, key: str) -> Any:
        """An input as the calculation took it: given, assumed, or None."""
        return self.inputs.get(key, self.assumed.get(key))

    @property
    def name(self) -> str:
        return str(self.inputs.get("name", ""))

    @property
    def identity(self) -> tuple[str, str]:
        """Its site and its name, which tell it from every other saved station."""
        return self.inputs.get("site", ""), self.name

    @property
    def method_version(self) -> int:
        return self.results["method_version"]

    @property
    def status(self) -> Status:
        return "draft" if self.objections else self.results["status"]

    @property
    def is_draft(self) -> bool:
        return self.status == "draft"

    @property
    def is_point_source(self) -> bool:
        return bool(self.value("antenna_type") == "point_source")

    @property
    def is_panel(self) -> bool:
        return bool(self.value("antenna_type") in PANELS)

    @property
    def person_height_m(self) -> float:
        """How tall the figures take people to be. Before method 3, a low object height shortened them."""
        height_m = float(self.value("object_height_m") or STANDING_HEIGHT_M)
        return height_m if self.method_version < 3 else max(height_m, STANDING_HEIGHT_M)

    @property
    def gain_is_assumed(self) -> bool:
        """Then the powers that follow from the EIRP are no facts about the transmitter either."""
        return not self.assumed.keys().isdisjoint(("gain_dbi", "efficiency"))

    @property
    def measures(self) -> list[str]:
        """The selected measures that the figures bear out."""
        return list(self.results.get("valid_measures", self.inputs.get("measures", [])))

    @property
    def contact_zone(self) -> str | None:
        """The zone that a declared contact hazard put in category 4. Method 1 put none there."""
        zones = self.results["zones"]
        return zone if self.value("contact_hazard") and zones[zone := contact_zone(zones)]["category"] == 4 else None

    def warning(self, code: str) -> str:
        """The message of the warning with this code; empty if there is none."""
        return next((notice["message"] for notice in self.results["warnings"] if notice["code"] == code), "")

    def contradiction(self, measure: str) -> str:
        """Why a selected measure does not count; empty if it does."""
        notices = (notice for notice in self.results["warnings"] if notice["code"] == "measure_contradicted")
        return next((one["message"] for one in notices if one.get("measure", "out_of_reach") == measure), "")

    @property
    def beam_reach_m(self) -> float:
        """How far its beam must be kept from the public."""
        return max(self.results["safe_distance_m"]["uncontrolled"], self.safe_together_m)

    @property
    def moves(self) -> bool:
        return self.inputs.get("installation") in MOVING

    @property
    def is_terminal(self) -> bool:
        """Whether its study gives conditions for any installation, and not the facts of one."""
        return self.inputs.get("installation") in TERMINALS

    @property
    def installation(self) -> Installation:
        kind = INSTALLATIONS.get(self.inputs.get("installation", ""), UNSTATED_INSTALLATION)
        is_raised = kind.floor == "ground" and self.inputs.get("base_height_m")
        return kind._replace(floor="mounting surface") if is_raised else kind

    @property
    def aperture(self) -> ApertureDerived:
        return cast(ApertureDerived, self.results["derived"])

    @property
    def point_source(self) -> PointSourceDerived:
        return cast(PointSourceDerived, self.results["derived"])
