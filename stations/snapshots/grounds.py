"""What a site has besides its stations, and gathering that from a station file."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NotRequired, TypedDict

from stations.calculation.site.areas import Area
from stations.calculation.site.combined import NamedPoint, OffAxisRule
from stations.calculation.site.geodesy import Origin, coordinates_in
from stations.inputs.areas import refuse_too_much
from stations.inputs.fields import Column
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.points import gather_points
from stations.inputs.records import Reading
from stations.inputs.station import match_site, read_station


class Underlay(TypedDict):
    """A stored picture, and two spots on it: in pixels from its top left corner, and where they are on the site."""

    sha256: str
    size_px: list[int]
    spots_px: list[list[float]]
    spots_m: NotRequired[list[list[float]]]


def placed_only(underlay: Underlay | None) -> Underlay | None:
    """A picture that is not placed yet would mislead in an exhibit."""
    return underlay if underlay and "spots_m" in underlay else None


@dataclass(frozen=True)
class Grounds:
    points: list[NamedPoint] = field(default_factory=list)
    areas: list[Area] = field(default_factory=list)
    off_axis_rule: OffAxisRule = "one_diameter"
    origin: Origin | None = None
    underlay: Underlay | None = None


@dataclass
class Gathering:
    """Reads a file's stations in turn, and keeps what they say of their sites, by site name."""

    spellings: dict[str, str] = field(default_factory=dict)
    # By folded name.
    origins: dict[str, Origin] = field(default_factory=dict)
    points: dict[str, list[NamedPoint]] = field(default_factory=dict)
    areas: dict[str, list[Area]] = field(default_factory=dict)
    rules: dict[str, OffAxisRule] = field(default_factory=dict)

    def read(
        self, raw: Mapping[str, object], columns: Mapping[str, Column], inherited: Mapping[str, object] | None = None
    ) -> Reading:
        reading = read_station(raw, columns, inherited, self.origins)
        match_site(reading, self.spellings)
        gather_points(reading, self.points)
        areas, rule = reading.values.pop("site_areas", []), reading.values.pop("site_off_axis_rule", None)
        if site := reading.values.get("site"):
            if origin := coordinates_in(reading.values):
                self.origins.setdefault(site.casefold(), origin)
            if rule and self.rules.setdefault(site, rule) != rule:
                reading.refuse("site_off_axis_rule", f"An earlier station of this site chose {self.rules[site]}.")
            if areas:
                self._gather_areas(reading, site, areas)
        return reading

    def grounds(self, site: str) -> Grounds:
        rule, origin = self.rules.get(site, "one_diameter"), self.origins.get(site.casefold())
        return Grounds(self.points.get(site, []), self.areas.get(site, []), rule, origin)

    def _gather_areas(self, reading: Reading, site: str, more: list[Area]) -> None:
        """Add a station's outlines to its site's. Several stations may repeat an outline, but not move it."""
        areas = {area["name"]: area for area in self.areas.get(site, [])}
        for area in more:
            if areas.setdefault(area["name"], area) != area:
                reading.refuse("site_areas", f"Outline {quoted(area['name'])} is given twice, and differently.")
        try:
            refuse_too_much(list(areas.values()))
        except BadValueError as error:
            reading.refuse("site_areas", str(error))
        else:
            self.areas[site] = list(areas.values())
