import io
import zipfile

import pytest

from stations.calculation.site.geodesy import Origin
from stations.files.source import FileError
from stations.inputs.areas import read_area
from stations.plans.kml_reading import read_kml
from stations.plans.kml_writing import as_kmz, write_kml
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.grounds import Grounds
from stations.snapshots.station import Stamp
from tests.samples import SWEEPING_HUB, building, fence, kml, placemark
from tests.support import DAY, snapshot_of

ORIGIN = Origin(45, 10)


def test_polygons_closed_paths_and_pins():
    extruded = "<extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode>"
    shapes = read_kml(
        kml(
            placemark("Site fence", "LineString", extruded),
            placemark("&lt;b&gt;Office", more=extruded),
            placemark("Shed inside the fence"),
            placemark("Gate", "Point", coordinates="10.001,45,0"),
            placemark("Driveway", "LineString", coordinates="10,45 10.001,45 10.001,45.001 10.002,45.002"),
            "<NetworkLink><Link><href>other.kml</href></Link></NetworkLink>",
        ),
        ORIGIN,
    )
    assert [(area["name"], area["kind"], area.get("height_m")) for area in shapes.areas] == [
        ("Site fence", "fence", None),
        ("<b>Office", "building", 9),
        ("Shed inside the fence", "building", None),
    ]
    # At 45°, a thousandth of a degree is 78.847 m east and 111.132 m north.
    assert shapes.areas[0]["corners_m"][2] == pytest.approx([78.846, 111.132], abs=0.005)
    assert [(point["name"], round(point["east_m"], 2), point["height_m"]) for point in shapes.points] == [
        ("Gate", 78.85, 2)
    ]
    assert all(words in " ".join(shapes.notes) for words in ("“Driveway” was passed over", "were not opened"))


def test_what_is_written_reads_back():
    areas = [
        fence([[-25, -22], [25, -22], [25, 10]], height_m=3, name="Rail"),
        building([[30, 0], [45, 0], [45, 12]], 0, tier="controlled", name="A & B"),
    ]
    grounds = Grounds(areas=areas, origin=ORIGIN)
    written = write_kml([Exhibit.take([snapshot_of(SWEEPING_HUB, site="N")], {}, {}, Stamp(DAY), {"N": grounds})])
    shapes = read_kml(as_kmz(written), ORIGIN)
    assert ([read_area(area).values for area in shapes.areas], shapes.points) == (areas, [])
    assert (b"1. Hub" in written, b"Over the uncontrolled limit" in written) == (True, True)


def zipped(name, content):
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(name, content)
    return output.getvalue()


BAD_FILES = {
    "no polygon, closed path or pin": kml(),
    "km from the site": kml(placemark("Gate", "Point", coordinates="-170,-45")),
    "coordinates cannot be read": kml(placemark("Fence", coordinates="10;45")),
    "the most is 200": kml(placemark("Fence", coordinates="10,45 " * 300)),
    "too many shapes": kml(*[placemark("Shed")] * 51),
    "XML entities": b'<!DOCTYPE kml [<!ENTITY a "aaaa">]><kml>&a;</kml>',
    "The fault is at line 1": kml()[:-4],
    "is not KML": b"<svg/>",
    "100,000 elements": kml("<a/>" * 200_001),
    "over 5 MB": zipped("doc.kml", b" " * 6_000_000),
    "holds no KML": zipped("a.txt", b""),
    "damaged": zipped("doc.kml", kml())[:-30],
}


@pytest.mark.parametrize("words", BAD_FILES)
def test_a_bad_file_is_refused_with_its_cause(words):
    with pytest.raises(FileError, match=words):
        read_kml(BAD_FILES[words], ORIGIN)


def test_replacing_a_shape_is_said_and_untitled_ones_never_replace_each_other():
    shapes = read_kml(kml(placemark("Barn"), placemark("Untitled Polygon")), ORIGIN, ["Barn", "Untitled Polygon"])
    assert ([area["name"] for area in shapes.areas], "takes the place" in shapes.notes[0]) == (
        ["Barn", "Untitled Polygon 2"],
        True,
    )


def test_a_pin_keeps_its_altitude_above_the_ground():
    balcony = placemark("Balcony", "Point", "<altitudeMode>relativeToGround</altitudeMode>", "10.001,45,27")
    assert [point["height_m"] for point in read_kml(kml(balcony), Origin(45, 10)).points] == [27]
