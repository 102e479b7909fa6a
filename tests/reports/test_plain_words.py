"""A study reads as an engineer would have written it."""

import re

from stations.figures.svg import inline_svg
from stations.figures.zone_diagram import zone_diagram
from stations.findings.site import verdict_sentence
from tests.reports.reading import assert_says, text_of
from tests.samples import COVERED_HUB, SWEEPING_HUB, UNFENCED, VSAT, box, building, fence
from tests.support import exhibit_on, snapshot_of

SHIP = VSAT | {"power_w": 8, "gain_dbi": 43.2, "installation": "vessel", "centerline_height_m": 4}


def test_exact_figures_are_not_padded_and_no_checkbox_is_quoted():
    text = text_of(snapshot_of(SHIP, measures=UNFENCED))
    assert_says(text, "with 8 W at the flange", "limit 1 mW/cm²", "(Notice)", "Covered by mounting the antenna out of")
    assert re.findall(r"\b[158]\.000|Covered by “", text) == []


def test_the_main_lobe_is_explained_before_its_gain_is_used():
    text = text_of(snapshot_of(SHIP))
    assert text.index("taken at the full gain of 43.20 dBi") < text.index("32 − 25 log θ")


def test_a_zone_over_the_limit_is_reconciled_with_a_safe_deck():
    # P / A = 16 W / 1.131 m² = 1.41 mW/cm².
    text = text_of(snapshot_of(SHIP, power_w=16, centerline_height_m=5, min_elevation_deg=30, measures=UNFENCED))
    assert_says(text, "Reflector to deck 1.415 Exceeds", "is the level next to the antenna")


def test_one_distance_has_one_length_in_feet():
    # The far field starts at 0.6 × 1.2² m² / 0.02104 m = 41.07 m, or 134.7 ft. The safe distance ends there.
    lengths = re.findall(r"41\.\d+(?: m)? \((\d+)", text_of(snapshot_of(SHIP, power_w=10, efficiency=0.7)))
    assert set(lengths) == {"135"}


def test_columns_that_would_repeat_each_other_are_one():
    assert "One diameter, this site" not in text_of(snapshot_of(COVERED_HUB))
    assert "One diameter, this site" in text_of(snapshot_of(COVERED_HUB, centerline_height_m=4))


def test_a_legend_lists_only_the_colors_that_are_drawn():
    drawn = inline_svg(zone_diagram(snapshot_of(VSAT, power_w=0.1, feed_diameter_cm=30)))
    assert ("Meets both limits" in drawn, "Exceeds" in drawn) == (True, False)


def test_a_verdict_names_only_the_worst_building():
    # Only the nearest is within the near field and the transition region, which end at 390 m.
    houses = [building(box(0, y, 9, y + 9), 6, name=f"House {y}") for y in (900, 40, 1200)]
    sentence = verdict_sentence(exhibit_on([SWEEPING_HUB], [fence(box(-25, -22, 25, 10)), *houses]))
    assert (sentence.count("House"), "at House 40, the worst of 3 buildings" in sentence) == (1, True)
