"""A renewed station against the old study that it came from."""

from typing import Any

from stations.calculation.limits import judge, limits_mw_cm2
from stations.calculation.paths import figures_of
from stations.calculation.results import TIERS
from stations.findings.comparison import Change, Comparison, changes_between
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError
from stations.inputs.records import labeled
from stations.old_studies.printed import read_figure
from stations.old_studies.reviewing import figure_label, shown_figure, with_unit
from stations.snapshots.station import Snapshot


def compare_with_baseline(baseline: dict[str, Any], after: Snapshot) -> Comparison:
    """The old figures stand as they were printed, right or wrong, and their verdicts follow from them."""
    now, verdicts, results = figures_of(after.results), [], []
    limits = limits_mw_cm2(baseline["inputs"].get("frequency_mhz", after.inputs["frequency_mhz"]))
    for path, text in baseline["printed"].items():
        label, unit = figure_label(path)
        before = with_unit(text, unit)
        if not before.endswith(f" {unit}") and (number := _number(path, text)) is not None and unit:
            before = f"{shown_figure(path, number)} (printed as {text})"
        results.append(Change(label, before, "—" if now.get(path) is None else shown_figure(path, now[path])))
        if path.endswith(".density_mw_cm2") and path in now and (level := _number(path, text)) is not None:
            old = judge(level, limits)
            verdicts += [
                Change(f"{label}, {tier}", old[tier].capitalize(), new.capitalize())
                for tier in TIERS
                if (new := now[path.replace("density_mw_cm2", tier)]) != old[tier]
            ]
    old_inputs, new_inputs = (dict(labeled(STATION_FIELDS, values)) for values in (baseline["inputs"], after.inputs))
    return Comparison(verdicts, changes_between(old_inputs, new_inputs), results)


def _number(path: str, text: str) -> float | None:
    try:
        return read_figure(path, text).number
    except BadValueError:
        return None
