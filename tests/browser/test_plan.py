import json

from playwright.sync_api import expect

from tests.browser.actions import download, fill, press, shows
from tests.reports.reading import assert_says
from tests.samples import ROOF_VSAT, SWEEPING_HUB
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


def open_site(page):
    page.set_viewport_size({"width": 1300, "height": 950})
    page.goto("/import/")
    fill(page, {"pasted": json.dumps(SWEEPING_HUB | {"site": "North"})})
    press(page, "Preview")
    page.get_by_role("button", name="Import").click()
    press(page, "North")


def test_draw_a_fence_see_it_fail_drag_it_until_it_passes_and_download_the_exhibit(page):
    open_site(page)
    for _ in range(3):
        press(page, "Zoom out")
    press(page, "Draw a fence")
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


def test_a_picture_is_placed_by_two_spots(page):
    open_site(page)
    page.set_input_files("#picture_file", {"name": "a.png", "mimeType": "image/png", "buffer": png((1000, 500))})
    shows(page, "not placed yet")
    # Until then it is 100 m wide around the origin.
    drag(page, (-25, 0), (-40, 15))
    x_px, y_px = map(float, page.input_value("[name=pixel_a]").split(","))
    assert (abs(x_px - 100) < 3, abs(y_px - 100) < 3) == (True, True)
    fill(page, {"pixel_a": "0, 0", "place_a": "0, 0", "pixel_b": "1000, 0", "place_b": "0, 50"})
    expect(page.locator("#underlay")).to_have_attribute("transform", "matrix(0 -0.05 0.05 0 0 -0)")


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
