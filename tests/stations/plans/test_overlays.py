import pytest

from stations.calculation.site.geodesy import Origin
from stations.plans.kml_document import KmlDocument
from stations.plans.overlays import read_overlay
from tests.samples import kml, kmz_with_overlay, lat_lon_box
from tests.support import png

# At 45°, a thousandth of a degree is 78.847 m east and 111.132 m north.
ORIGIN = Origin(45, 10)


def overlay_at(place, picture=None):
    return read_overlay(KmlDocument(kmz_with_overlay(picture or png((300, 300)), place)), ORIGIN)


def quad(coordinates):
    return f"<LatLonQuad><coordinates>{coordinates}</coordinates></LatLonQuad>"


@pytest.mark.parametrize(
    "place", [lat_lon_box(45.001, 45, 10.001, 10), quad("10,45 10.001,45 10.001,45.001 10,45.001")]
)
def test_a_square_of_degrees_is_stretched_to_its_shape_on_the_ground(place):
    overlay, _ = overlay_at(place)
    assert overlay.picture.size_px == [709, 1000]
    assert overlay.corners_m == [pytest.approx([0, 111.132], abs=0.01), pytest.approx([78.847, 0], abs=0.01)]


def test_a_box_turns_counterclockwise_about_its_middle():
    overlay, _ = overlay_at(lat_lon_box(45.001, 44.999, 10.001, 9.999, rotation=90))
    assert overlay.corners_m[0] == pytest.approx([-111.132, -78.847], abs=0.01)


@pytest.mark.parametrize(
    "place", [quad("10,45 10.001,45 10.002,45.001 10,45.001"), quad("10,45.001 10.001,45.001 10.001,45 10,45"), ""]
)
def test_a_skewed_or_mirrored_one_is_left_to_be_placed_by_hand(place):
    overlay, notes = overlay_at(place)
    assert overlay.corners_m is None
    assert "must be placed by hand" in notes[0]


def test_a_picture_that_is_elsewhere_or_damaged_is_said():
    linked = kml("<GroundOverlay><Icon><href>aerial.png</href></Icon></GroundOverlay>")
    assert "was not fetched" in read_overlay(KmlDocument(linked), ORIGIN)[1][0]
    assert "is not a picture" in overlay_at(lat_lon_box(45.001, 45, 10.001, 10), b"GIF89a")[1][0]
