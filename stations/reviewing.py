"""A review from typed figures to findings in plain words."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from stations.calculation import Inputs, RefusedError, rounding
from stations.calculation.paths import Figures, figures_of
from stations.calculation.refusals import Errors
from stations.calculation.review import Finding, Printed, is_word_like, review
from stations.inputs.dimensions import FRACTION, LEVEL, METERS
from stations.inputs.fields import nearest_hint
from stations.inputs.numbers import NUMBER, BadValueError, Notation, quoted, readings
from stations.inputs.quantities import NUMBER_AND_UNIT, short_text
from stations.snapshots import Snapshot
from stations.vocabulary import ZONE_NAMES

CAUSES = {
    "wavelength_scale": "The wavelength is off by a factor of ten, which moves the distances and the far-field level.",
    "half_density": "2P/A was used in place of 4P/A.",
    "transition_formula": "The transition formula was used outside its region.",
    "rounded_intermediate": "The far-field distance was rounded before it was used.",
    "unit_slip": "W/m² was taken for mW/cm², or the reverse.",
    "stray_pi": "There is a stray factor of π.",
    "equivalent_diameter": "The equivalent diameter was used for distances: a convention, which gives shorter ones.",
    "unexplained": "Unexplained: no known mistake gives this figure.",
}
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
    "safe_distance_m.uncontrolled": ("Safe distance, uncontrolled", "m"),
    "safe_distance_m.controlled": ("Safe distance, controlled", "m"),
}


class ReviewRow(NamedTuple):
    label: str
    printed: str
    ours: str
    difference: str
    status: str
    verdict_changes: bool
    explanation: str


def review_station(snapshot: Snapshot, typed: object, notation: Notation = "point") -> dict[str, Finding]:
    """Raises `RefusedError`, with keys such as `printed.derived.wavelength_m`."""
    if not isinstance(typed, Mapping) or not typed:
        raise RefusedError({"printed": ["Give at least one figure that the study printed."]})
    right, printed = figures_of(snapshot.results), {}
    errors: Errors = {}
    for path, raw in typed.items():
        try:
            printed[path] = _read_printed(path, raw, right, notation)
        except BadValueError as error:
            errors[f"printed.{path}"] = [str(error)]
    if errors:
        raise RefusedError(errors)
    return review(Inputs.from_values(snapshot.inputs), right, printed)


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
    match = NUMBER_AND_UNIT.fullmatch(text)
    if not match:
        raise BadValueError(f"Cannot read {quoted(text)}. Enter one number, with the digits that were printed.")
    numbers = readings(match[1], notation if isinstance(raw, str) else "point")
    if len(numbers) > 1 or abs(numbers[0]) > 1e100:
        raise BadValueError(f"{quoted(text)} is out of range, or its decimal mark is in doubt.")
    scale = _scale(path, match[2]) if match[2] else 1
    return Printed(text, numbers[0] * scale, _last_digit(match[1], numbers[0]) / 2 * scale, "_db" in path)


def _scale(path: str, unit: str) -> float:
    """What one of the printed unit is in the figure's own."""
    if unit.lower() == COMMON_FIGURES.get(path, ("", ""))[1].lower():
        return 1
    for pattern, dimension in ((r"mw_cm2", LEVEL), (r"_m($|\.)", METERS), (r"efficiency$", FRACTION)):
        if re.search(pattern, path):
            return dimension.conversion(unit)(1)
    raise BadValueError(f"Enter this figure in the unit of its label, without {quoted(unit)}.")


def _last_digit(digits: str, number: float) -> float:
    """The worth of the last printed digit.

    >>> _last_digit("20.420", 20.42), _last_digit("12,050", 12050)
    (0.001, 1.0)
    """
    mantissa = re.split("[eE]", digits)[0]
    if whole := int(re.sub(r"\D", "", mantissa)):
        return float(f"{abs(number) / whole:.0e}")
    return float(f"1e-{len(re.split('[.,]', mantissa + '.')[1])}")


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


def review_rows(findings: Mapping[str, Finding]) -> list[ReviewRow]:
    rows = []
    for path, finding in findings.items():
        label, unit = COMMON_FIGURES.get(path, (path, ""))
        computed, difference = finding["computed"], finding["difference"]
        ours, apart = str(computed or "none"), ""
        if difference is not None and isinstance(computed, int | float):
            ours, sign = rounding.nearest(computed), "+" if difference > 0 else ""
            apart = f"{sign}{rounding.plain(difference, 3)} {'dB' if '_db' in path else unit}".strip()
            if computed and "_db" not in path:
                percent = round(100 * difference / abs(computed), 1)
                apart = f"{sign if percent else ''}{rounding.plain(percent, 3)}%"
        explanation = CAUSES[finding["cause"]] if finding["cause"] else ""
        explanation += "".join(f" Or: {CAUSES[cause]}" for cause in finding["other_causes"])
        printed = finding["printed"] or "none"
        if re.fullmatch(NUMBER, printed):
            printed = f"{printed} {unit}".strip()
        rows.append(
            ReviewRow(
                label,
                printed,
                f"{ours} {unit}".strip(),
                apart,
                finding["status"],
                finding["verdict_changes"],
                explanation,
            )
        )
    return rows
