from xml.etree import ElementTree

import numpy as np
import pytest
import shapely
from hypothesis import given, settings

from stations.calculation.section import outlines_over, saved_beam
from stations.figures.on_axis_plot import on_axis_plot
from stations.figures.side_view import side_view
from stations.figures.svg import inline_svg
from stations.figures.viewport import Viewport
from stations.figures.zone_diagram import zone_diagram
from tests.samples import HUB, PANEL, YAGI
from tests.stations.calculation.test_physics import Oracle
from tests.strategies import apertures
from tests.support import snapshot_of, spaced

RANGE = [
    HUB
    | {
        "diameter_m": diameter_m,
        "gain_dbi": None,
        "power_w": power_w,
        "min_elevation_deg": elevation_deg,
        "public_distance_m": 100,
    }
    for diameter_m, power_w in ((0.3, 8), (13, 3000), (2.4, 20_000))
    for elevation_deg in (3, 80)
]


def words_of(figure):
    return spaced(" ".join(ElementTree.fromstring(inline_svg(figure)).itertext()))


@pytest.mark.parametrize("station", [*RANGE, PANEL, YAGI])
@pytest.mark.parametrize("draw", [side_view, zone_diagram, on_axis_plot])
def test_nothing_is_drawn_outside_the_figure(draw, station):
    drawing = draw(snapshot_of(station)).drawing
    left, bottom, right, top = drawing.getBounds()
    assert min(left, bottom, drawing.width - right, drawing.height - top) > -2


def test_the_side_view_dimensions_each_distance():
    words = words_of(
        side_view(
            snapshot_of(
                diameter_m=1.2, gain_dbi=43.2, efficiency=None, power_w=750, line_loss_db=0, min_elevation_deg=20
            )
        )
    )
    for label in ("Uncontrolled keep-out: 29.6 m", "Controlled keep-out: 4.7 m", "Controlled all-round: 1.2 m"):
        assert label in words


def test_close_ups_appear_only_when_the_person_would_vanish():
    assert ["Close-up: person" in words_of(side_view(snapshot_of(station))) for station in (RANGE[0], RANGE[2])] == [
        False,
        True,
    ]


def test_svg_has_no_style_attribute_for_the_policy_to_block():
    svg = inline_svg(on_axis_plot(snapshot_of()))
    assert ("style=" in svg, "stroke-dasharray" in svg, 'role="img"' in svg) == (False, True, True)


def test_a_viewport_trims_to_its_window():
    view = Viewport((0, 0), 10, 10, (0, 0), 2)
    assert view.lines([(-5, 1), (20, 1)]) == [[(0, 2), (10, 2)]]
    assert set(view.polygon([(-1, -1), (2, -1), (2, 2), (-1, 2)])) == {(0, 0), (4, 0), (4, 4), (0, 4)}


@given(apertures())
@settings(max_examples=60)
def test_the_side_view_shades_what_the_point_rule_judges(station):
    oracle, seed = Oracle(station), np.random.default_rng(0)
    limit = oracle.results["limits_mw_cm2"]["uncontrolled"]
    outlines = [shapely.Polygon(outline) for outline in outlines_over(saved_beam(oracle.results["derived"]), limit)]
    ranges, angles = oracle.size * np.exp(seed.uniform(0.02, 9, 300)), np.exp(seed.uniform(-7, 1.14, 300))
    for along, aside in zip(ranges * np.cos(angles), ranges * np.sin(angles), strict=True):
        # Outlines are polygons, so places right at an edge are left out.
        verdicts = {oracle.at(along * scale, aside * scale) > limit for scale in (0.98, 1, 1.02)}
        assert any(shapely.contains_xy(outline, along, aside) for outline in outlines) in verdicts
