import io
import re

import pypdfium2
import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from reports.formats import render_study
from stations.models import Analysis, Picture, Site, Station
from stations.sheets.reader import read_stations
from stations.storage.backup import restore_backup, write_backup
from stations.storage.exporting import export_stations
from stations.storage.importing import import_stations
from stations.storage.sites import save_site
from stations.storage.stations import Author
from stations.views.turns import turn
from tests.samples import SWEEPING_HUB, dish_field, kml, kmz_with_overlay, lat_lon_box, placemark
from tests.support import edited, page_text, png, saved, snapshot_of


def outline(south_m=22, number=0, **more):
    row = {"name": "Fence", "kind": "fence", "corners_m": f"-25, -{south_m}\n25, -{south_m}\n25, 10\n-25, 10"} | more
    return {f"area{number}-{key}": text for key, text in row.items()}


def typed_on(response):
    """What the browser would send back."""
    form = response.context["plan_form"]
    return {entry.name: entry.typed for entry in [*form.entries, form.rule]} | {"picture": form.typed.picture}


@pytest.fixture
def path(db):
    site = save_site({"name": "North", "latitude_deg": 45.0004, "longitude_deg": 10.0008}, [], Author())
    saved(SWEEPING_HUB, site="North")
    return site.get_absolute_url()


def test_the_verdict_follows_what_is_typed_and_saves_nothing(client, path):
    near, far = (page_text(client.post(path, outline(south_m), headers={"hx-request": "true"})) for south_m in (12, 22))
    assert ("The sum outside the fence reaches 429.3%" in near, "Covered by measures" in far) == (True, True)
    assert Site.objects.get().areas == []


def test_a_faulty_outline_is_named_kept_and_still_drawn(client, path):
    response = client.post(path, outline(corners_m="0, 0\n9, 9\n9, 0\n0, 9") | {"action": "save"})
    assert ("crosses itself at 4.5 m E" in response.text, "fence faulty" in response.text) == (True, True)
    assert (typed_on(response)["area0-corners_m"], Site.objects.get().areas) == ("0, 0\n9, 9\n9, 0\n0, 9", [])


def test_saving_moves_an_antenna_and_the_exhibit_keeps_the_plan_that_it_had(client, path):
    key = f"station{Station.objects.get().pk}-position"
    client.post(path, outline() | {key: "45.0004 N, 10.0009 E", "action": "exhibit"})
    assert (Station.objects.get().east_m, Station.objects.get().revision) == (pytest.approx(7.885, abs=0.002), 2)
    assert "fences or buildings have changed" in client.post(path, outline(12) | {"action": "save"}, follow=True).text
    text = page_text(client.get(Analysis.objects.get(station=None).get_absolute_url()))
    assert "4.293% uncontrolled Meets" in text
    assert "On the site as it now stands: The sum outside the fence reaches 429.3%" in text


def test_a_plan_from_a_stale_page_is_refused_and_kept(client, path):
    basis = client.get(path).context["basis"]
    edited(Station.objects.get(), east_m=3)
    response = client.post(path, outline() | {"basis": basis, "action": "save"})
    assert (response.status_code, typed_on(response)["area0-name"], Site.objects.get().areas) == (409, "Fence", [])


def test_one_click_proposes_a_fence_that_passes(client, path):
    text = page_text(client.post(path, outline(12) | {"action": "propose"}))
    assert ("Proposed fence" in text, "Draft" in text) == (True, False)


def test_a_station_shows_its_site_s_verdict_and_cannot_be_filed_against_it(client, path):
    client.post(path, outline(12) | {"action": "save"})
    station = Station.objects.get()
    assert "North , does not pass" in page_text(client.get(station.get_absolute_url()))
    assert "A draft cannot be marked as filed" in client.get(f"/analyses/{station.latest_analysis().pk}/file/").text


def test_an_antenna_with_other_coordinates_is_not_summed_at_the_origin_in_silence(client, path):
    station = edited(Station.objects.get(), latitude_deg=45.0014, longitude_deg=10.0008, east_m=0)
    assert "its own coordinates put it at 0 m E, 111.1 m N" in client.get(path).text
    response = client.post(path, {"action": "by_coordinates"})
    assert (typed_on(response)[f"station{station.pk}-position"], "own coordinates" in response.text) == (
        "0, 111.132",
        False,
    )


def test_repeating_a_station_makes_a_field_and_the_sidelobe_rule_is_offered(client):
    first = saved(dish_field(1)[0], site=None)
    repeat, grid = f"/stations/{first.pk}/repeat/", {"site": "Field", "columns": 8, "spacing_m": 5, "bearing_deg": 90}
    assert ("the most is 100" in client.post(repeat, grid | {"rows": 13}).text, Station.objects.count()) == (True, 1)
    path = client.post(repeat, grid | {"rows": 5}).url
    assert Station.objects.values_list("east_m", "north_m").get(name="Dish 40") == (35, 20)
    road = {"point0-name": "Road", "point0-position": "17, -60", "point0-height_m": "2"}
    text = page_text(client.post(path, road))
    assert all(words in text for words in ("141.9%", "By the sidelobe rule, the highest sum is 2.678%", "10. Dish 10"))
    assert "Covered by measures Each zone" in page_text(client.post(path, road | {"action": "sidelobe"}))


def chosen_on(response):
    """What the browser would send back from the list of a file's shapes."""
    sent = typed_on(response) | {"action": "add_shapes"}
    for number, row in enumerate(response.context["choices"].rows):
        values = {"name": row.shape.name, "kind": row.shape.kind, "places": row.places, "height_m": row.typed_height}
        sent |= {f"shape{number}-{key}": text for key, text in (values | {"take": "on" * row.is_taken}).items()}
    return sent


def uploaded(client, path, content, typed=()):
    return client.post(path, dict(typed) | {"kml_file": SimpleUploadedFile("site.kml", content), "action": "save"})


def test_a_shape_of_unknown_kind_must_be_settled_before_it_is_added(client, path):
    response = uploaded(client, path, kml(placemark("&lt;i&gt;Barn")), outline())
    assert "<i>" not in response.text
    assert "Say what it is" in client.post(path, chosen_on(response)).text
    response = client.post(path, chosen_on(response) | {"shapes_height": "20 ft"})
    assert Site.objects.get().areas == []
    client.post(path, typed_on(response) | {"action": "save"})
    assert [area.get("height_m") for area in Site.objects.get().areas] == [None, 6.096]
    assert b"<name>&lt;i&gt;Barn" in client.post(path, typed_on(client.get(path)) | {"action": "export"}).content


def test_of_more_shapes_than_a_site_holds_the_nearest_are_selected(client, path):
    def shed(n):
        west = 10.001 + n / 1000
        return placemark(f"Shed {n}", coordinates=f"{west},45 {west + 0.0002},45 {west},45.0002")

    hidden = placemark("Old fence").replace("<Polygon>", "<visibility>0</visibility><Polygon>")
    response = uploaded(client, path, kml(*map(shed, reversed(range(310))), hidden))
    rows = response.context["choices"].rows
    assert [row.shape.name for row in rows[:3]] == ["Old fence", "Shed 0", "Shed 1"]
    assert [row.shape.name for row in rows if row.is_taken] == [f"Shed {n}" for n in range(50)]
    assert "Not listed: 11 shapes" in response.text
    too_many = chosen_on(response) | {"shapes_height": "3", "shape0-take": "on"}
    assert "That makes 51 outlines on the site; the most is 50" in client.post(path, too_many).text


def test_a_ground_overlay_places_itself(client, path):
    response = uploaded(
        client, path, kmz_with_overlay(png((300, 300)), lat_lon_box(45.0014, 45.0004, 10.0018, 10.0008))
    )
    client.post(path, typed_on(response) | {"action": "save"})
    top_left_m, bottom_right_m = Site.objects.get().underlay["spots_m"]
    assert [*top_left_m, *bottom_right_m] == pytest.approx([0, 111.132, 78.846, 0], abs=0.01)


def with_a_picture(client, path):
    response = client.post(path, outline() | {"picture_file": SimpleUploadedFile("plan", png((400, 200)))})
    return response, typed_on(response) | {"is_placing": "1"}


def test_nothing_is_drawn_over_a_picture_until_it_is_placed(client, path):
    response, typed = with_a_picture(client, path)
    assert "<polygon" not in response.text
    typed |= {"place_a": "-10, 0"}
    assert "This is needed to place the picture" in client.post(path, typed | {"action": "place"}).text
    assert "<polygon" not in client.post(path, typed | {"place_b": "10, 0"}, headers={"hx-request": "true"}).text
    placed = client.post(path, typed | {"place_b": "10, 0", "action": "place"}).text
    assert "<polygon" in placed
    assert "data-spot" not in placed
    assert "outlines keep their positions in meters" in placed


@pytest.mark.parametrize(("height_m", "is_marked"), [(15, True), (2, False)])
def test_a_named_point_over_its_limit_is_marked_on_the_plan(client, path, height_m, is_marked):
    # At 10°, the axis is 14.9 m up at 70 m.
    point = {"name": "Balcony", "position": "0, -70", "height_m": height_m}
    page = client.post(path, outline() | {f"point0-{key}": text for key, text in point.items()}).text
    assert ("A Balcony, exceeds" in page) == is_marked


def test_a_picture_is_placed_by_a_length_and_north(client, path):
    _, typed = with_a_picture(client, path)
    # North is to the right, so spot A, 100 pixels left of the origin and 50 below it, is to the south and east.
    typed |= {"place_by": "length", "span_m": "100 ft", "north_deg": "90", "pixel_origin": "200, 50"}
    client.post(path, typed | {"action": "save"})
    assert Site.objects.get().underlay["spots_m"] == [[7.62, -15.24], [7.62, 15.24]]
    again = typed_on(client.post(path, typed_on(client.get(path)) | {"action": "place_again"}))
    assert [again[key] for key in ("span_m", "north_deg", "pixel_origin")] == ["30.480", "90.00", "200, 50"]


def test_an_antenna_is_renamed_or_archived_with_the_plan(client, path):
    hub, other = Station.objects.get(), saved(SWEEPING_HUB, name="Other", site="North", east_m=9)
    assert (
        "Another station of this site" in client.post(path, {f"station{hub.pk}-name": "Other", "action": "save"}).text
    )
    typed = {f"station{hub.pk}-name": "Main", f"station{other.pk}-removed": "on"}
    assert "Saving archives “Other”" in client.post(path, typed, headers={"hx-request": "true"}).text
    client.post(path, typed | {"action": "exhibit"})
    assert [one.name for one in Analysis.objects.get(station=None).exhibit.stations] == ["Main"]
    assert Station.objects.get(archived=True) == other


def test_a_new_station_is_not_stacked_on_another(client, path):
    response = client.get("/stations/new/?site=north")
    assert response.context["form"].raw["east_m"] == "7"
    assert "It is put 7 m east" in response.text


def test_a_proposal_says_what_the_sidelobe_rule_would_allow(client):
    first = saved(dish_field(1)[0], site=None)
    grid = {"site": "Field", "columns": 8, "rows": 5, "spacing_m": 5, "bearing_deg": 90}
    path = client.post(f"/stations/{first.pk}/repeat/", grid).url
    response = client.post(path, {"action": "propose"})
    sides_m = re.search(r"fence is (\d+) × (\d+) m. By the sidelobe rule, (\d+) × (\d+) m", response.text).groups()
    # The dishes themselves take up 35 × 20 m.
    assert min(map(int, sides_m[:2])) > 200
    assert 35 < int(sides_m[2]) < 70
    response = client.post(path, typed_on(response) | {"action": "propose_by_sidelobe"})
    assert response.context["results"]["status"] == "mitigated"
    assert len(response.context["plan_form"].grounds.areas) == 1


def test_a_page_gets_one_computation_at_a_time_and_others_still_get_theirs(client, path):
    with turn((Site.objects.get().pk, None)):
        assert client.post(path, headers={"hx-request": "true"}).status_code == 429
        client.cookies["radhaz_csrf"] = "a" * 32
        assert client.post(path, headers={"hx-request": "true"}).status_code == 200
        with turn("second"), turn("third"):
            assert client.post(path, headers={"hx-request": "true"}).status_code == 429
            assert client.get("/").status_code == 200


@pytest.mark.parametrize(
    ("field", "content", "words"),
    [
        ("kml_file", kml(), "no polygon"),
        ("picture_file", b"GIF89a", "not a picture"),
        ("picture_file", b"%PDF-1.7 cut short", "PDF is damaged"),
        ("picture_file", png((8000, 7000), 0, "1"), "too large"),
    ],
    ids=["no shapes", "another format", "damaged", "pixels"],
)
def test_a_bad_file_loses_nothing_that_was_drawn(client, path, field, content, words):
    response = client.post(path, outline() | {field: SimpleUploadedFile("file", content)})
    assert (words in response.text, typed_on(response)["area0-name"]) == (True, "Fence")


@pytest.mark.parametrize("kind", ["png", "pdf"])
def test_a_placed_picture_goes_into_the_exhibit_and_the_backup(client, path, kind):
    content = png((400, 200), "red") if kind == "png" else render_study(snapshot_of(), short=True)
    typed = typed_on(client.post(path, outline() | {"picture_file": SimpleUploadedFile("plan", content)}))
    client.post(path, typed | {"place_a": "-10, 0", "place_b": "10, 0", "action": "exhibit"})
    backup = io.BytesIO()
    write_backup(backup)
    restore_backup(backup, replace=True)
    exhibit = Analysis.objects.get(station=None)
    assert exhibit.exhibit.sites[0]["underlay"]["spots_m"] == [[-10, 0], [10, 0]]
    stored = Image.open(io.BytesIO(client.get(f"/pictures/{Picture.objects.get().pk}.jpg").content))
    assert max(stored.size) == (400 if kind == "png" else 3000)
    with pypdfium2.PdfDocument(client.get(f"/analyses/{exhibit.pk}/study.pdf").content) as pdf:
        assert sum(len(list(page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]))) for page in pdf) == 1


@pytest.mark.parametrize("extension", ["csv", "xlsx", "json"])
def test_outlines_and_the_rule_go_out_and_in_with_the_stations(client, path, extension):
    client.post(path, outline() | {"site_off_axis_rule": "sidelobe", "action": "save"})
    before, file = (
        Site.objects.get().grounds(),
        read_stations(b"".join(export_stations(Station.objects.all(), extension))),
    )
    Site.objects.update(areas=[], off_axis_rule="one_diameter")
    import_stations(file, Author())
    assert (Site.objects.get().grounds(), before.off_axis_rule, len(before.areas)) == (before, "sidelobe", 1)


def test_a_dual_band_antenna_shows_its_sums_and_is_repeated_whole(client, path):
    other = saved(SWEEPING_HUB, name="Other", site="North", frequency_mhz=13000, gain_dbi=None)
    assert "Reflector surface 1,342% 268.3%" in page_text(client.get(other.get_absolute_url()))
    row, repeat = {"site": "North", "columns": 2, "rows": 1, "bearing_deg": 0}, f"/stations/{other.pk}/repeat/"
    assert "would overlap" in client.post(repeat, row | {"spacing_m": 3}).text
    client.post(repeat, row | {"spacing_m": 9})
    assert sorted(Station.objects.filter(north_m=9).values_list("name", flat=True)) == ["Hub 2", "Other 2"]
