"""Mistakes found in filed studies, each recomputed to show the figures that it would print."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from stations.calculation import formulas
from stations.calculation.analysis import field_of
from stations.calculation.beam import Beam, beam_of
from stations.calculation.exposure import aperture_exposure
from stations.calculation.inputs import Inputs
from stations.calculation.paths import Figures, figures_of
from stations.calculation.results import TIERS
from stations.calculation.units import from_db

FAR_FIELD_START = "derived.far_field_start_m"
_FAR_FIELD_LEVEL = "zones.far_field.density_mw_cm2"
_FROM_FAR_FIELD_START = (
    FAR_FIELD_START,
    _FAR_FIELD_LEVEL,
    "zones.far_field_off_axis.density_mw_cm2",
    "derived.envelope_1deg_mw_cm2",
    "derived.far_field_dbw_m2",
    "derived.far_field_rise_m",
)


class Mistake(NamedTuple):
    cause: str
    figures: Figures
    # It would move all of its figures together, where a slip may touch any one alone.
    systematic: bool = False
    # It can move a figure only a little, so only a close match is evidence of it.
    subtle: bool = False
    is_rare: bool = False


def mistakes(inputs: Inputs, right: Figures, printed_far_field_start_m: float | None) -> Iterator[Mistake]:
    """The figures that each known mistake would give. The most usual in filings come first, which settles a tie."""

    def scaled(paths: list[str], factor: float) -> Figures:
        return {path: right[path] * factor for path in paths if right.get(path)}

    def carried_on(factor: float) -> Figures:
        """The safe distances that follow from levels which are all off by a factor."""
        field = field_of(inputs)
        return {
            f"safe_distance_m.{tier}": field.safe_distance_m(right[f"limits_mw_cm2.{tier}"] / factor) for tier in TIERS
        }

    levels = [path for path in right if "mw_cm2" in path]
    yield Mistake("half_density", scaled([f"zones.{zone}.density_mw_cm2" for zone in ("feed", "surface")], 0.5))
    if not inputs.is_point_source:
        yield from _beam_mistakes(inputs, right, printed_far_field_start_m)
    else:
        in_the_field = [path for path in levels if path.startswith("zones.")]
        lesser = {"erp_for_eirp": from_db(-formulas.DIPOLE_GAIN_DBI)}
        if inputs.ground_reflection:
            lesser["no_ground_reflection"] = 1 / formulas.GROUND_REFLECTION_FACTOR
        for cause, factor in lesser.items():
            yield Mistake(cause, scaled(in_the_field, factor) | carried_on(factor), systematic=True)
    yield Mistake("erp_for_eirp", {"derived.eirp_dbw": right["derived.eirp_dbw"] - formulas.DIPOLE_GAIN_DBI})
    for factor in (10, 0.1):
        yield Mistake("wavelength_scale", scaled(["derived.wavelength_m"], factor))
        yield Mistake("unit_slip", scaled(levels, factor) | carried_on(factor))
    geometry = ["area_m2", "feed_area_cm2", "gain_ratio", "efficiency", "near_field_extent_m", "far_field_start_m"]
    with_pi = [
        *(path for path in levels if not path.startswith("limits")),
        *(f"derived.{key}" for key in geometry),
        *(f"transition_formula_distance_m.{tier}" for tier in TIERS),
    ]
    for factor in (math.pi, 1 / math.pi):
        yield Mistake("stray_pi", scaled(with_pi, factor) | carried_on(factor), is_rare=True)
        yield Mistake("stray_pi", scaled([f"safe_distance_m.{tier}" for tier in TIERS], factor), is_rare=True)


def _beam_mistakes(inputs: Inputs, right: Figures, printed_start_m: float | None) -> Iterator[Mistake]:
    beam = beam_of(inputs)

    def figures(wrong: Beam) -> Figures:
        return figures_of(aperture_exposure(inputs, wrong))

    for factor in (10, 0.1):
        wrong = beam_of(inputs, beam.wavelength_m * factor)
        # The study may have taken gain and efficiency from a data sheet, or one from the other.
        from_data_sheet = replace(wrong, gain_ratio=beam.gain_ratio, efficiency=beam.efficiency)
        for variant in (from_data_sheet, wrong):
            yield Mistake("wavelength_scale", figures(variant), systematic=True)

    distances = {f"safe_distance_m.{tier}": right[f"transition_formula_distance_m.{tier}"] for tier in TIERS}
    yield Mistake("transition_formula", distances)

    for rounded_m in _roundings(beam.far_field_start_m, printed_start_m):
        moved = figures(replace(beam, far_field_start_m=rounded_m))
        yield Mistake("rounded_intermediate", {path: moved[path] for path in _FROM_FAR_FIELD_START}, subtle=True)

    def sized(size_m: float) -> Beam:
        return replace(
            beam,
            aperture_m=size_m,
            near_field_extent_m=formulas.near_field_extent_m(size_m, beam.wavelength_m),
            far_field_start_m=formulas.far_field_start_m(size_m, beam.wavelength_m),
        )

    if not inputs.diameter_m:
        circle = sized(formulas.equivalent_diameter_m(beam.area_m2))
        yield Mistake("equivalent_diameter", figures(circle), systematic=True, subtle=True)
    if inputs.antenna_type == "rectangular":
        yield Mistake("panel_width", figures(sized(max(inputs.width_m, inputs.height_m))), systematic=True, subtle=True)
        disc = replace(inputs, antenna_type="round_panel", diameter_m=beam.aperture_m)
        # The study may have kept its efficiency, or worked one out from the larger area.
        for variant in (replace(beam_of(disc), efficiency=beam.efficiency), beam_of(disc)):
            yield Mistake("circle_on_diagonal", figures(variant), systematic=True)
    yield from _shortcuts(beam, right)

    yield Mistake("transition_formula", {_FAR_FIELD_LEVEL: beam.inner_mw_cm2(beam.far_field_start_m)}, subtle=True)


def _shortcuts(beam: Beam, right: Figures) -> Iterator[Mistake]:
    def level(zone: str) -> str:
        return f"zones.{zone}.density_mw_cm2"

    average = formulas.ground_mw_cm2(beam.power_w, beam.area_m2)
    quarters = {level(zone): right[level(zone)] / 4 for zone in ("feed", "surface") if right.get(level(zone))}
    in_the_beam = {
        level("near_field"): average,
        level("transition"): average,
        level("near_field_off_axis"): average / 100,
    }
    yield Mistake("quarter_density", quarters | in_the_beam)
    of_far_field = dict.fromkeys(
        [level("far_field_off_axis"), "derived.envelope_1deg_mw_cm2"], right[_FAR_FIELD_LEVEL] / 100
    )
    yield Mistake("hundredth", {level("ground"): right[level("surface")] / 100, **of_far_field})


def _roundings(start_m: float, printed_m: float | None) -> list[float]:
    """The rounded far-field distances that a study could have used: the one it printed, if it did."""
    usual = [float(round(start_m)), round(start_m, 1), float(f"{start_m:.2g}")]
    rare = [float(math.floor(start_m)), float(math.ceil(start_m)), round(start_m, -1)]
    candidates = [printed_m] if printed_m is not None and printed_m in usual + rare else usual
    return [rounded_m for rounded_m in dict.fromkeys(candidates) if rounded_m > 0]
