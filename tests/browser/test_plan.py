import json
import math

import pytest
from playwright.sync_api import expect

from tests.browser.actions import download, fill, press, shows
from tests.reports.reading import assert_says
from tests.samples import ROOF_VSAT, SWEEPING_HUB, kml, placemark
from tests.support import pdf_text, png


def on_screen(page, east_m, north_m):
    script = (
        "(svg, [x, y]) => { const at = new DOMPoint(x, -y).matrixTransform(svg.getScreenCTM()); return [at.x, at.y] }"
    )
    return page.locator("#canvas").evaluate(script, [east_m, north_m])


def settle(page):
    expect(page.locator("#live")).to_have_attribute("data-state", "current")


def drag(page, start_m, end_m):
    page.mouse.move(*on_screen(page, *start_m))
    page.mouse.down()
    page.mouse.move(*on_screen(page, *end_m), steps=3)
    page.mouse.up()
    settle(page)


def open_site(page, stations=(SWEEPING_HUB,)):
    page.set_viewport_size({"width": 1440, "height": 900})
    page.goto("/import/")
    fill(page, {"pasted": json.dumps([one | {"site": "North"} for one in stations])})
    press(page, "Preview")
    page.get_by_role("button", name="Import").click()
    press(page, "North")


def test_draw_a_fence_see_it_fail_drag_it_until_it_passes_and_download_the_exhibit(page):
    open_site(page)
    for _ in range(3):
        press(page, "Zoom out")
    press(page, "Fence")
    for corner_m in ((-20, -12), (20, -12), (20, 10), (-20, 10), (-20, -12)):
        page.mouse.click(*on_screen(page, *corner_m))
    shows(page, "The sum outside the fence reaches 429.3%", "#results")
    settle(page)
    drag(page, (-20, -12), (-20, -22))
    shows(page, "Draft", "#results")
    drag(page, (20, -12), (20, -22))
    shows(page, "4.293% of the uncontrolled limit outside the fence", "#results")
    drag(page, (0, 0), (0, -8))
    shows(page, "Draft", "#results")
    drag(page, (0, -8), (0, 0))
    press(page, "Make the exhibit")
    text = pdf_text(download(page, "Download PDF"))
    assert all(words in text for words in ("Outside the fence Uncontrolled 4.293% Meets", "complies with"))


def click_at(page, *places_m):
    for place_m in places_m:
        page.mouse.click(*on_screen(page, *place_m))


def corners_of(page, row):
    return [tuple(map(float, line.split(","))) for line in page.input_value(f"[name=area{row}-corners_m]").splitlines()]


def choose_picture(page):
    press_summary(page, "Picture or KML")
    page.set_input_files("#picture_file", {"name": "a.png", "mimeType": "image/png", "buffer": png((1000, 500))})
    shows(page, "not placed yet")


def press_summary(page, words):
    page.locator("summary", has_text=words).click()


def test_a_teleport_is_drawn_over_a_picture_with_the_mouse_and_a_mistake_is_undone(page):
    open_site(page, [SWEEPING_HUB, SWEEPING_HUB | {"name": "Spare", "east_m": 12}])
    choose_picture(page)
    expect(page.locator("#tools")).to_be_hidden()
    # Until it is placed it is shown 100 units wide. Its scale bar is 200 pixels, and 40 m.
    page.get_by_label("By one length").click()
    settle(page)
    drag(page, (-25, 0), (-40, -20))
    drag(page, (25, 0), (-20, -20))
    fill(page, {"span_m": "40"})
    press(page, "Place the picture")
    placement = page.get_attribute("#underlay", "transform")
    assert float(placement.removeprefix("matrix(").split()[0]) == pytest.approx(0.2, rel=0.01)

    # From here on, the mouse alone.
    press(page, "Fence")
    click_at(page, (-30, -32), (40, -32.4), (40.4, 14), (-29.6, 14.4), (-30, -32))
    settle(page)
    (west_m, south_m), _, (east_m, north_m), _ = fence_m = corners_of(page, 0)
    assert fence_m == [(west_m, south_m), (east_m, south_m), (east_m, north_m), (west_m, north_m)]
    shows(page, f"{east_m - west_m:.1f} m", "#selection-layer")
    press(page, "Rectangle")
    drag(page, (-70, 5), (-50, 25))
    shows(page, "A building needs its height", "#selection")
    press(page, "8 m")
    shows(page, "Covered by measures", "#results")
    settle(page)

    drag(page, (-60, 15), (0, -48))
    shows(page, "The sum at Building reaches", "#results")
    press(page, "Undo")
    shows(page, "Covered by measures", "#results")
    settle(page)
    assert page.input_value("[name=area1-height_m]") == "8"
    drag(page, (12, 0), (14, 2))
    assert page.get_attribute("#underlay", "transform") == placement
    for part in ("#canvas", "#results .verdict", ".save"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    press(page, "Make the exhibit")
    assert_says(
        pdf_text(download(page, "Download PDF")), "Outside the fence Uncontrolled", "Building Uncontrolled", "comply"
    )


def test_undo_and_redo_cover_typing_deleting_and_the_server_s_buttons(page):
    open_site(page)
    press(page, "Propose a fence")
    proposed_m = corners_of(page, 0)
    click_at(page, [(2 * near + far) / 3 for near, far in zip(*proposed_m[:2], strict=True)])
    page.locator("#selected-name").press_sequentially(" one")
    press(page, "Delete")
    expect(page.locator("#canvas .fence")).to_have_count(0)
    names = []
    for keys in ("Control+z", "Control+z", "Control+z", "Control+Shift+z"):
        page.keyboard.press(keys)
        names.append(page.input_value("[name=area0-name]"))
    assert "one" in names[0]
    assert names[1:] == ["Proposed fence", "", "Proposed fence"]
    settle(page)
    page.mouse.dblclick(*on_screen(page, *proposed_m[0]))
    assert corners_of(page, 0) == proposed_m[1:]
    settle(page)
    click_at(page, (0, 0))
    page.keyboard.press("Delete")
    shows(page, "Saving archives “Hub”", "#results")
    with page.expect_event("dialog") as leaving:
        page.evaluate("setTimeout(() => location.assign('/'))")
    assert leaving.value.type == "beforeunload"
    leaving.value.dismiss()


def test_the_ruler_measures_and_changes_nothing(page):
    open_site(page)
    press(page, "Ruler")
    click_at(page, (0, 0), (6, -8))
    length_m, length_ft = page.text_content("#sketch-layer").replace("(", "").split()[::2]
    assert math.isclose(float(length_m), 10, abs_tol=0.15)
    assert length_ft == "33"
    expect(page.locator("#undo")).to_be_disabled()


def test_a_picture_is_placed_by_two_spots_and_that_can_be_undone(page):
    open_site(page)
    choose_picture(page)
    drag(page, (-25, 0), (-40, 15))
    assert list(map(float, page.input_value("[name=pixel_a]").split(","))) == pytest.approx([100, 100], abs=3)
    fill(page, {"pixel_a": "0, 0", "place_a": "0, 0", "pixel_b": "1000, 0", "place_b": "0, 50"})
    press(page, "Place the picture")
    expect(page.locator("#underlay")).to_have_attribute("transform", "matrix(0 -0.05 0.05 0 0 -0)")
    press(page, "Undo")
    shows(page, "not placed yet")


def test_a_file_s_shapes_are_chosen_from_a_list(page):
    open_site(page, [SWEEPING_HUB | {"latitude_deg": 45.0003, "longitude_deg": 10.0007}])
    press_summary(page, "Picture or KML")
    lab = placemark("Defence Lab", coordinates="10.0005,44.9995 10.0009,44.9995 10.0009,44.9997")
    file = {"name": "a.kml", "mimeType": "text/xml", "buffer": kml(placemark("Fence"), lab)}
    page.set_input_files("#kml_file", file)
    page.get_by_label("Height of Defence Lab").fill("30")
    press(page, "Add the selected shapes")
    shows(page, "The sum at Defence Lab reaches", "#results")
    press(page, "Undo")
    expect(page.locator("#canvas polygon")).to_have_count(0)


def test_a_fence_can_be_typed_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    open_site(page)
    fill(page, {"area0-name": "Fence", "area0-corners_m": "-80 ft, -80 ft\n25, -22\n25, 10\n-25, 10"})
    press(page, "Update the plan")
    shows(page, "4.293% of the uncontrolled limit outside the fence")
    press(page, "Save plan")
    shows(page, "Saved the plan")


def test_three_vsats_on_a_locked_roof_beside_a_taller_building_reach_a_filed_pdf(page):
    vsat = ROOF_VSAT | {"site": "Downtown", "base_height_m": None, "centerline_height_m": 21.2, "applicant": "Acme"}
    page.goto("/import/")
    fill(page, {"pasted": json.dumps([vsat | {"name": f"VSAT {n}", "east_m": 4 * n} for n in (1, 2, 3)])})
    press(page, "Preview")
    page.get_by_role("button", name="Import").click()
    press(page, "Downtown")
    for row, name, height, corners in (
        (0, "Office", "20", "-5, -10\n20, -10\n20, 10\n-5, 10"),
        (1, "Tower", "45", "-5, -50\n20, -50\n20, -30\n-5, -30"),
    ):
        fill(page, {f"area{row}-name": name, f"area{row}-height_m": height, f"area{row}-corners_m": corners})
        page.select_option(f"[name=area{row}-kind]", "building")
    press(page, "1.2 m above this 20 m roof")
    shows(page, "The sum at Tower reaches", "#results")
    # Drawn where it really is, the tower stands clear of the beams.
    fill(page, {"area1-corners_m": "25, -50\n45, -50\n45, -30\n25, -30"})
    shows(page, "The public can reach VSAT 1, VSAT 2 and VSAT 3", "#results")
    press(page, "Propose a fence")
    shows(page, "Covered by measures", "#results")
    expect(page.locator(".contour.roof.uncontrolled")).to_be_visible()
    press(page, "Make the exhibit")
    press(page, "Mark as filed")
    fill(page, {"file_number": "SES-LIC-1"})
    press(page, "Mark as filed")
    text = pdf_text(download(page, "Download the filed PDF"))
    assert_says(text, "Center above the ground 21.2 m", "Fence on a roof 20 m up", "Tower Uncontrolled", "comply with")


def test_a_drawn_plan_outlasts_its_sign_in_and_a_double_click_acts_once(page):
    open_site(page)
    site, phrase = page.url, "a long test phrase"
    page.goto("/people/")
    fill(page, {"username": "admin", "password1": phrase, "password2": phrase})
    press(page, "Add account")
    page.goto(site)
    press(page, "Propose a fence")
    page.context.clear_cookies(name="radhaz_session")
    press(page, "Make the exhibit")
    fill(page, {"username": "admin", "password": phrase})
    press(page, "Sign in")
    page.get_by_role("button", name="Send it again").dblclick()
    shows(page, "Saved exhibit revision 1")
    shows(page, "Proposed fence", "#canvas")
