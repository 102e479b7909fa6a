import math

import pytest
from hypothesis import given, settings

from stations.calculation import RefusedError
from stations.calculation.paths import figures_of
from stations.old_callers import review_station
from tests.samples import HUB, YAGI
from tests.strategies import apertures
from tests.support import FILINGS, WORKED, snapshot_of

NEAR_END, FAR_START, SAFE = "derived.near_field_extent_m", "derived.far_field_start_m", "safe_distance_m.uncontrolled"
SURFACE, NEAR, FAR = (f"zones.{zone}.density_mw_cm2" for zone in ("surface", "near_field", "far_field"))


@pytest.mark.parametrize("case", FILINGS + WORKED, ids=lambda case: case["inputs"]["name"])
def test_misprints_are_found_with_their_cause_and_nothing_else_is_flagged(case):
    snapshot, misprinted = snapshot_of(case["inputs"]), case.get("misprinted", {})
    causes = dict.fromkeys(case["figures"]) | {path: wrong["cause"] for path, wrong in misprinted.items()}
    printed = case["figures"] | {path: wrong["printed"] for path, wrong in misprinted.items()}
    found = review_station(snapshot, printed)
    assert {path: finding["cause"] for path, finding in found.items()} == causes
    for path, wrong in misprinted.items():
        assert found[path]["status"] == (
            "understates" if float(wrong["printed"]) < float(wrong["correct"]) else "overstates"
        )
        assert review_station(snapshot, {path: wrong["printed"]})[path]["cause"] == wrong["cause"]


def planted(right):
    """What a study with each mistake would print, by arithmetic on the right figures."""
    shorter = (right["derived.equivalent_diameter_m"] / right["derived.aperture_m"]) ** 2
    rounded_m = round(right[FAR_START]) or right[FAR_START]
    for factor in (10, 0.1):
        yield (
            "wavelength_scale",
            {NEAR_END: right[NEAR_END] / factor, FAR_START: right[FAR_START] / factor, FAR: right[FAR] * factor**2},
        )
        yield "unit_slip", {NEAR: right[NEAR] * factor}
    yield "half_density", {SURFACE: right[SURFACE] / 2}
    yield "transition_formula", {SAFE: right[NEAR] * right[NEAR_END] / right["limits_mw_cm2.uncontrolled"]}
    yield "rounded_intermediate", {FAR: right[FAR] * (right[FAR_START] / rounded_m) ** 2}
    yield "stray_pi", {SURFACE: right[SURFACE] * math.pi}
    yield "stray_pi", {NEAR: right[NEAR] / math.pi}
    yield (
        "equivalent_diameter",
        {NEAR_END: right[NEAR_END] * shorter, FAR_START: right[FAR_START] * shorter, FAR: right[FAR] / shorter**2},
    )


@given(apertures(types=("circular", "elliptical")))
@settings(max_examples=40)
def test_each_planted_mistake_is_found_again(station):
    snapshot = snapshot_of(station)
    right = figures_of(snapshot.results)
    for cause, wrong in planted(right):
        figures = {path: right[path] for path in (NEAR_END, FAR_START, SURFACE, NEAR)} | wrong
        for path, finding in review_station(
            snapshot, {path: f"{figure:.5e}" for path, figure in figures.items()}
        ).items():
            if abs(figures[path] - right[path]) > 0.0151 * right[path]:
                assert finding["cause"] == cause, path
            elif path not in wrong:
                assert finding["status"] == "agrees"


@given(apertures())
def test_correct_figures_rounded_to_three_digits_raise_no_alarm(station):
    snapshot = snapshot_of(station)
    printed = {
        path: f"{figure:.3g}" for path, figure in figures_of(snapshot.results).items() if isinstance(figure, float)
    }
    assert {finding["status"] for finding in review_station(snapshot, printed).values()} == {"agrees"}


@pytest.mark.parametrize(
    ("path", "printed", "status", "cause", "verdict_changes"),
    [
        ("derived.wavelength_m", "0.02105", "agrees", None, False),
        ("derived.efficiency", "64%", "agrees", None, False),
        ("derived.gain_ratio", "195,000", "agrees", None, False),
        ("derived.eirp_dbw", "75.5", "agrees", None, False),
        ("derived.eirp_dbw", "74.5", "understates", "unexplained", False),
        (FAR_START, "1,281 ft", "agrees", None, False),
        (NEAR, "42.9 W/m2", "agrees", None, False),
        (SAFE, "1672.5", "overstates", "unit_slip", False),
        (SAFE, "937.5", "overstates", "stray_pi", False),
        (NEAR, "4", "agrees", None, False),
        (NEAR, 4.0, "understates", "unexplained", False),
        (NEAR, "5.5", "overstates", "unexplained", True),
        (SURFACE, "3.354", "understates", "half_density", True),
        ("derived.envelope_1deg_mw_cm2", "0.149", "overstates", "unit_slip", False),
        (SAFE, "0", "understates", "unexplained", True),
        ("zones.surface.controlled", "Meets", "understates", "unexplained", True),
    ],
)
def test_single_figures(path, printed, status, cause, verdict_changes):
    finding = review_station(snapshot_of(), {path: printed})[path]
    assert (finding["status"], finding["cause"], finding["verdict_changes"]) == (status, cause, verdict_changes)


@pytest.mark.parametrize(
    ("station", "printed", "words"),
    [
        (HUB, {}, "at least one"),
        (HUB, {"derived.wavelenght_m": "1"}, "Did you mean derived.wavelength_m"),
        (HUB, {"zones.feed.density_mw_cm2": "9"}, "feed diameter"),
        (HUB, {NEAR: "about 4"}, "one number"),
        (HUB, {"zones.surface.controlled": "Ku"}, "Expected a word"),
        (YAGI, {NEAR_END: "4"}, "no such figure"),
    ],
)
def test_figures_that_cannot_be_checked_are_refused(station, printed, words):
    with pytest.raises(RefusedError, match=words):
        review_station(snapshot_of(station), printed)


@pytest.mark.parametrize(
    "printed",
    [
        {SURFACE: "3.354", NEAR: "2.146"},
        {SURFACE: "2.135", "derived.flange_power_w": "57.4"},
        {NEAR: "0.4293", "derived.eirp_dbw": "65.46"},
    ],
)
def test_another_power_is_not_taken_for_a_known_mistake(printed):
    assert {finding["cause"] for finding in review_station(snapshot_of(), printed).values()} == {"unexplained"}
