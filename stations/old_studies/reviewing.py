"""A review from typed figures to findings in plain words."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from stations.calculation import Inputs, rounding
from stations.calculation.paths import Figures, figures_of
from stations.calculation.refusals import Errors
from stations.calculation.review import Finding, Printed, is_word_like, review
from stations.inputs.fields import nearest_hint
from stations.inputs.numbers import NUMBER, BadValueError, Notation, quoted
from stations.inputs.quantities import short_text
from stations.old_studies.printed import are_one_figure, in_both_units
from stations.snapshots.station import Snapshot
from stations.vocabulary import ZONE_NAMES

CAUSES = {
    "wavelength_scale": "The wavelength is off by a factor of ten, which moves the distances and the far-field level.",
    "half_density": "2P/A was used in place of 4P/A.",
    "transition_formula": "The transition formula was used outside its region.",
    "rounded_intermediate": "The far-field distance was rounded before it was used.",
    "unit_slip": "W/m² was taken for mW/cm², or the reverse.",
    "stray_pi": "There is a stray factor of π.",
    "equivalent_diameter": "The equivalent diameter was used for distances: a convention, which gives shorter ones.",
    "quarter_density": "P/A was used in place of 4P/A or 4ηP/A: the average over the aperture, and not the peak.",
    "hundredth": "It was taken as a hundredth of the level at the surface or on the axis: a convention, and no slip.",
    "panel_width": "The panel’s width was used as D, not its diagonal: a convention, which gives shorter distances.",
    "circle_on_diagonal": "The panel’s area was taken as that of a circle on its diagonal, which is too large.",
    "no_ground_reflection": "Ground reflection (× 2.56) was left out: a convention if the beam clears the ground.",
    "erp_for_eirp": "ERP was used in place of EIRP, which is 2.15 dB higher.",
    "unexplained": "Unexplained: no known mistake gives this figure.",
}
CONVENTIONS = ("equivalent_diameter", "hundredth", "panel_width", "no_ground_reflection")
# The figures that studies commonly print, with their labels and units.
COMMON_FIGURES = {
    "derived.wavelength_m": ("Wavelength", "m"),
    "derived.area_m2": ("Aperture area", "m²"),
    "derived.feed_area_cm2": ("Feed area", "cm²"),
    "derived.gain_ratio": ("Gain as a ratio", ""),
    "derived.efficiency": ("Efficiency", ""),
    "derived.flange_power_w": ("Flange power", "W"),
    "derived.eirp_dbw": ("EIRP", "dBW"),
    "derived.near_field_extent_m": ("End of the near field", "m"),
    "derived.far_field_start_m": ("Start of the far field", "m"),
    **{f"zones.{zone}.density_mw_cm2": (name.title, "mW/cm²") for zone, name in ZONE_NAMES.items()},
    "derived.envelope_1deg_mw_cm2": ("1° off axis, by the envelope", "mW/cm²"),
    "derived.far_field_dbw_m2": ("Far field, in decibels", "dBW/m²"),
    "safe_distance_m.uncontrolled": ("Safe distance, uncontrolled", "m"),
    "safe_distance_m.controlled": ("Safe distance, controlled", "m"),
}
# A study of a dish or a panel is expected to print these.
USUAL_FIGURES = {
    "derived.near_field_extent_m": "the end of the near field",
    "derived.far_field_start_m": "the start of the far field",
    "zones.surface.density_mw_cm2": "the surface level",
    "zones.near_field.density_mw_cm2": "the near-field level",
    "zones.far_field.density_mw_cm2": "the far-field level",
}


class ReviewRow(NamedTuple):
    label: str
    printed: str
    ours: str
    difference: str
    status: str
    verdict_changes: bool
    explanation: str


def review_figures(
    snapshot: Snapshot, typed: object, notation: Notation = "point"
) -> tuple[dict[str, Finding], Errors]:
    """The findings for the figures that can be read, and what is wrong with the others."""
    if not isinstance(typed, Mapping) or not typed:
        return {}, {"printed": ["Give at least one figure that the study printed."]}
    right, printed = figures_of(snapshot.results), {}
    errors: Errors = {}
    for path, raw in typed.items():
        try:
            printed[path] = _read_printed(path, raw, right, notation)
        except BadValueError as error:
            errors[f"printed.{path}"] = [str(error)]
    return review(Inputs.from_values(snapshot.inputs), right, printed), errors


def figure_label(path: str) -> tuple[str, str]:
    """A figure's label and its unit."""
    if match := re.fullmatch(r"occupancy\.([\d.]+)\.standard_m", path):
        return f"One-diameter distance at {match[1]}°", "m"
    return COMMON_FIGURES.get(path, (path, ""))


def _read_printed(path: str, raw: object, right: Figures, notation: Notation) -> Printed:
    if isinstance(raw, BadValueError):
        raise raw
    if path not in right or (right[path] is None) != (raw is None):
        raise BadValueError(_why_absent(path, raw, right))
    if raw is None:
        return Printed(None)
    # Not through `short_text` alone, which would drop the ".0" that tells how a number was rounded.
    text = short_text(repr(raw) if isinstance(raw, float) else raw)
    if isinstance(right[path], str):
        if not is_word_like(text, right[path]):
            raise BadValueError(f"Expected a word such as “{right[path]}”, not {quoted(text)}.")
        return Printed(text)
    first, *second = in_both_units(path, text, notation if isinstance(raw, str) else "point")
    # If the two disagree, the one that is wrong is the finding.
    is_second_wrong = second and first.matches(right[path]) and not are_one_figure(second[0], first)
    return second[0] if is_second_wrong else first


def _why_absent(path: str, raw: object, right: Figures) -> str:
    if raw is None and path in right:
        return "This figure has no value. Enter the figure, or leave it out."
    if "feed" in path and "zones.feed.category" in right:
        return "This figure cannot be checked without the feed diameter."
    if "public_point" in path:
        return "This figure cannot be checked without the distance to the nearest public point."
    if path.startswith("occupancy."):
        return "This angle is not in the occupancy table. Add it to elevation_angles_deg."
    if path in right or path in COMMON_FIGURES:
        return "This type of antenna has no such figure."
    return f"This is not a figure of the analysis.{nearest_hint(path, list(right))}"


def with_unit(printed: str, unit: str) -> str:
    return f"{printed} {unit}".strip() if re.fullmatch(NUMBER, printed) else printed


def shown_figure(path: str, figure: float | str) -> str:
    return figure if isinstance(figure, str) else f"{rounding.nearest(figure)} {figure_label(path)[1]}".strip()


def _units_disagree(path: str, text: str) -> bool:
    try:
        first, *second = in_both_units(path, text)
    except BadValueError:
        return False
    return bool(second) and not are_one_figure(second[0], first)


def review_rows(findings: Mapping[str, Finding]) -> list[ReviewRow]:
    rows = []
    for path, finding in findings.items():
        label, unit = figure_label(path)
        computed, difference = finding["computed"], finding["difference"]
        ours, apart = str(computed or "none"), ""
        if difference is not None and isinstance(computed, int | float):
            ours, sign = shown_figure(path, computed), "+" if difference > 0 else ""
            apart = f"{sign}{rounding.plain(difference, 3)} {'dB' if '_db' in path else unit}".strip()
            if computed and "_db" not in path:
                percent = round(100 * difference / abs(computed), 1)
                apart = f"{sign if percent else ''}{rounding.plain(percent, 3)}%"
        explanation = CAUSES[finding["cause"]] if finding["cause"] else ""
        explanation += "".join(f" Or: {CAUSES[cause]}" for cause in finding["other_causes"])
        if finding["cause"] and _units_disagree(path, finding["printed"] or ""):
            explanation = "The study gives it in two units, and they disagree."
        printed = with_unit(finding["printed"] or "none", unit)
        rows.append(
            ReviewRow(
                label,
                printed,
                ours,
                apart,
                finding["status"],
                finding["verdict_changes"],
                explanation,
            )
        )
    return rows
