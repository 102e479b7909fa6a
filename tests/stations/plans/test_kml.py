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
            placemark("Site fence", "LineString"),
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
    "the most is 200": kml(
        placemark("Fence", coordinates=" ".join(f"{10 + n / 1e4},{45 + n % 2 / 1e4}" for n in range(300)))
    ),
    "at least three corners": kml(placemark("Fence", coordinates="10,45 " * 300)),
    "not a longitude and a latitude": kml(placemark("Fence", coordinates="500000,4000000 nan,1 1,1")),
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
    assert [area["name"] for area in shapes.areas] == ["Barn", "Untitled Polygon 2"]
    assert "takes the place" in shapes.notes[0]


def test_a_pin_keeps_its_altitude_above_the_ground():
    balcony = placemark("Balcony", "Point", "<altitudeMode>relativeToGround</altitudeMode>", "10.001,45,27")
    assert [point["height_m"] for point in read_kml(kml(balcony), Origin(45, 10)).points] == [27]


EXTRUDED = "<extrude>1</extrude><altitudeMode>relativeToGround</altitudeMode>"


def triangle(altitude_m=0):
    return " ".join(f"{corner},{altitude_m}" for corner in ("10,45", "10.001,45", "10.001,45.001", "10,45"))


def folder(name, *inside, more=""):
    return f"<Folder><name>{name}</name>{more}{''.join(inside)}</Folder>"


def kinds(*placemarks, **options):
    shapes = read_kml(kml(*placemarks), ORIGIN, **options)
    return {area["name"]: "open" if area["name"] in shapes.undecided else area["kind"] for area in shapes.areas}


@pytest.mark.parametrize("name", ["Fence", "north FENCE 2", "site_fence", "Fence1", "Antenna enclosure", "Fences"])
def test_a_fence_is_suggested_by_the_whole_word(name):
    assert kinds(placemark(name)) == {name: "fence"}


@pytest.mark.parametrize(
    "name",
    [
        "Defence Research Lab",
        "Fencing club",
        "Property perimeter",
        "Barrier",
        "Shed inside the fence",
        "fence_line_road",
    ],
)
def test_any_other_name_is_asked_about(name):
    assert kinds(placemark(name)) == {name: "open"}


@pytest.mark.parametrize(
    ("more", "altitude_m", "kind"),
    [
        (EXTRUDED, 4, "fence"),
        (EXTRUDED, 4.1, "building"),
        ("<extrude>1</extrude><altitudeMode>absolute</altitudeMode>", 130, "open"),
    ],
)
def test_a_tall_shape_is_no_fence_whatever_it_is_called(more, altitude_m, kind):
    assert kinds(placemark("Transformer enclosure", more=more, coordinates=triangle(altitude_m))) == {
        "Transformer enclosure": kind
    }


def test_a_folder_names_only_the_shapes_that_have_no_name():
    assert kinds(folder("Fence", placemark(""), placemark("Untitled Polygon"), placemark("Barn"))) == {
        "Fence": "fence",
        "Fence 2": "fence",
        "Barn": "open",
    }


@pytest.mark.parametrize(
    "data",
    [
        '<Data name="Name"><value>Fence</value></Data>',
        '<SchemaData><SimpleData name="NAME">Fence</SimpleData></SchemaData>',
    ],
)
def test_a_name_in_extended_data(data):
    assert kinds(placemark("").replace("<name></name>", f"<ExtendedData>{data}</ExtendedData>")) == {"Fence": "fence"}


def test_hidden_shapes_are_left_out_by_name_unless_they_are_asked_for():
    file = [folder("Old", placemark("Fence"), more="<visibility>0</visibility>"), placemark("Fence")]
    assert kinds(*file) == {"Fence": "fence"}
    assert "“Fence 2” is hidden in the file" in read_kml(kml(*file), ORIGIN).notes[0]
    assert kinds(*file, answers={"Fence 2": "lot"}) == {"Fence": "fence", "Fence 2": "building"}


def test_answers_settle_what_is_open():
    file = kml(placemark("Barn"), placemark("Yard"), placemark("Field"), placemark("Fence"))
    shapes = read_kml(file, ORIGIN, answers={"Barn": "building:30 ft", "Yard": "lot", "*": "skip"})
    assert [(area["name"], area.get("height_m")) for area in shapes.areas] == [
        ("Barn", 9.144),
        ("Yard", 0),
        ("Fence", None),
    ]
    assert shapes.undecided == []
    for answers, words in (({"Bran": "lot"}, "no shape named “Bran”"), ({"Barn": "building"}, "building:HEIGHT")):
        with pytest.raises(FileError, match=words):
            read_kml(file, ORIGIN, answers=answers)


@pytest.mark.parametrize(
    ("shape", "mode", "why"),
    [
        ("Point", "absolute", "above sea level"),
        ("Polygon", "relativeToGround", "not extruded"),
        ("Polygon", "clampToGround", "clamped to the ground"),
    ],
)
def test_an_ignored_altitude_is_said(shape, mode, why):
    drawn = placemark("Fence", shape, f"<altitudeMode>{mode}</altitudeMode>", triangle(27))
    (note,) = read_kml(kml(drawn), ORIGIN).notes
    assert "Its altitude of 27 m is ignored" in note
    assert why in note


def test_a_fence_drawn_a_side_at_a_time_in_any_order_and_direction():
    sides = {
        "Fence south": "10,45 10.001,45",
        "Fence north": "10,45.001 10.001,45.001",
        "Fence west": "10,45.000005 10,45.001",
        "Fence east": "10.001,45.001 10.001,45",
    }
    drawn = [placemark(name, "LineString", coordinates=ends) for name, ends in sides.items()]
    (area,) = read_kml(kml(*drawn), ORIGIN).areas
    assert area["kind"] == "fence"
    assert [[round(x), round(y)] for x, y in area["corners_m"]] == [[0, 0], [79, 0], [79, 111], [0, 111]]
    with pytest.raises(FileError, match="does not end where it starts"):
        read_kml(kml(*drawn[:3]), ORIGIN)


def test_a_long_road_a_distant_pin_and_an_undeclared_prefix_refuse_nothing():
    road = placemark("Road", "LineString", coordinates=" ".join(f"{10 + n / 1000},45.01" for n in range(3000)))
    file = kml(road, placemark("Paris", "Point", coordinates="2.35,48.85"), placemark("Fence", more="<gx:drawOrder/>"))
    shapes = read_kml(file.replace(b"<Document>", b'<Document xsi:schemaLocation="a b">'), ORIGIN)
    assert [area["name"] for area in shapes.areas] == ["Fence"]
    assert "“Road” was passed over" in " ".join(shapes.notes)
    assert "more than 100 km away: 1 shape, such as “Paris”" in " ".join(shapes.notes)


def test_a_finely_traced_outline_is_reduced():
    side = [f"{10 + n / 1e6},45" for n in range(1000)]
    shapes = read_kml(kml(placemark("Fence", coordinates=" ".join([*side, "10.001,45.001", "10,45"]))), ORIGIN)
    assert len(shapes.areas[0]["corners_m"]) == 3
    assert "1,001 corners are reduced to 3" in shapes.notes[0]


@pytest.mark.parametrize("name", ["Gate", "Untitled Polygon", "Defence; east | " + "x" * 64])
def test_our_own_file_doubles_nothing(name):
    point = {"name": "Gate", "east_m": 5, "north_m": 40, "height_m": 2, "tier": "uncontrolled"}
    grounds = Grounds([point], [building([[30, 0], [45, 0], [45, 12]], 9, name=name)], origin=ORIGIN)
    written = write_kml([Exhibit.take([snapshot_of(SWEEPING_HUB, site="N")], {}, {}, Stamp(DAY), {"N": grounds})])
    shapes = read_kml(written, ORIGIN, ["Gate", name])
    assert [area["name"] for area in shapes.areas] == [name]
    assert [point["name"] for point in shapes.points] == ["Gate"]


def test_a_declared_code_page():
    text = '<?xml version="1.0" encoding="Shift_JIS"?>' + kml(placemark("東 fence")).decode()
    assert read_kml(text.encode("shift_jis"), ORIGIN).areas[0]["name"] == "東 fence"
