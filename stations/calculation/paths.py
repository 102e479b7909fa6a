"""Results by dotted path, such as "zones.surface.density_mw_cm2" or "occupancy.15.standard_m"."""

from collections.abc import Iterator
from typing import Any

from stations.calculation.results import Exposure

Figures = dict[str, Any]

_NOT_FIGURES = (
    "method_version",
    "status",
    "warnings",
    "needs",
    "efficiency_sensitive_zones",
    "valid_measures",
    "draft_warnings",
    "remedies",
    "least_height_m",
    "on_axis_profile",
    "safe_distance_region",
)


def figures_of(exposure: Exposure) -> Figures:
    def walk(path: str, value: object) -> Iterator[tuple[str, object]]:
        if isinstance(value, list):
            value = {f"{row['elevation_deg']:g}": row for row in value}
        if isinstance(value, dict):
            for key, inner in value.items():
                yield from walk(f"{path}.{key}", inner)
        else:
            yield path, value

    return dict(pair for key, value in exposure.items() if key not in _NOT_FIGURES for pair in walk(key, value))
