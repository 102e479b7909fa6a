import io
import zipfile

from playwright.sync_api import expect

from tests.browser.actions import TYPED_HUB, download, fill, press, shows
from tests.samples import FENCED, GATEWAY
from tests.support import pdf_text


def test_fill_in_save_edit_and_download_the_earlier_study(page):
    press(page, "New station")
    fill(page, TYPED_HUB)
    shows(page, "6.708", "#results")
    shows(page, "Read as 3.7 m")
    expect(page.get_by_label("Power per carrier")).to_be_focused()
    for code in FENCED:
        page.check(f"[value={code}]")
    shows(page, "Covered by measures", "#results")
    press(page, "Save and analyze")
    press(page, "Edit")
    fill(page, {"power_w": "20 dB"})
    shows(page, "Write dBW or dBm", "#about_power_w")
    expect(page.locator("#results table")).to_have_count(0)
    fill(page, {"power_w": "18.031"})
    press(page, "Save and analyze")
    shows(page, "0.6708")
    press(page, "Revision 1")
    text = pdf_text(download(page, "Download PDF"))
    assert all(words in text for words in ("Reflector surface 6.708", "Revision 1", "complies with", "Condition 5208"))


def test_a_slow_reply_never_overwrites_a_newer_one_and_a_failure_hides_results(page):
    page.goto("/stations/new/")
    fill(page, TYPED_HUB)
    shows(page, "6.708", "#results")
    held = []
    page.route(
        "**/stations/new/",
        lambda route: held.append(route) if "power_w=1&" in route.request.post_data else route.continue_(),
    )
    with page.expect_request("**/stations/new/"):
        fill(page, {"power_w": "1"})
    expect(page.locator("#live")).to_have_attribute("data-state", "pending")
    fill(page, {"power_w": "18.031"})
    shows(page, "0.6708", "#results")
    held[0].fulfill(body="an old reply", content_type="text/html")
    page.wait_for_timeout(200)
    shows(page, "0.6708", "#results")
    page.route("**/stations/new/", lambda route: route.abort())
    fill(page, {"power_w": "5"})
    expect(page.get_by_text("No current results")).to_be_visible()
    expect(page.locator("#results")).to_be_hidden()


def test_the_form_works_without_javascript(open_page):
    page = open_page(java_script_enabled=False)
    page.goto("/stations/new/")
    page.select_option("#id_antenna_type", "point_source")
    expect(page.get_by_label("Diameter (m)", exact=True)).to_be_hidden()
    fill(page, {"name": "Yagi", "gain_dbi": "16.2", "frequency_mhz": "402", "power_w": "50", "line_loss_db": "1.5"})
    press(page, "Update results")
    shows(page, "751.5", "#results")
    press(page, "Save and analyze")
    shows(page, "Saved revision 1")


def test_the_job_can_be_done_from_the_keyboard(page):
    def tab_to(selector):
        for _ in range(80):
            page.keyboard.press("Tab")
            if page.locator(selector).first.evaluate("element => element === document.activeElement"):
                return
        raise AssertionError(f"{selector} cannot be reached")

    tab_to("text=New station")
    page.keyboard.press("Enter")
    page.wait_for_url("**/new/")
    for name, value in TYPED_HUB.items():
        tab_to(f"#id_{name}")
        page.keyboard.type(value)
    for code in FENCED:
        tab_to(f"[value={code}]")
        page.keyboard.press("Space")
    tab_to("text=Save and analyze")
    page.keyboard.press("Enter")
    shows(page, "Saved revision 1")
    tab_to("text=Download PDF")
    with page.expect_download() as started:
        page.keyboard.press("Enter")
    assert started.value.suggested_filename == "radhaz-Hub-r1.pdf"


def test_build_a_site_and_download_its_exhibit(page):
    press(page, "Sites")
    press(page, "New site")
    fill(page, {"name": "North", "latitude_deg": "33° 00' 00\" N", "longitude_deg": "117 W"})
    fill(page, {"row0-name": "Gate", "row0-east_m": "0", "row0-north_m": "30", "row0-height_m": "2"})
    press(page, "Save site")
    for name, east_m in (("West dish", "-5"), ("East dish", "5")):
        press(page, "Add a station")
        fill(page, TYPED_HUB | {"name": name, "satellite_longitude_deg": "101 W", "east_m": east_m})
        shows(page, "47.93°", "#results")
        press(page, "Save and analyze")
        press(page, "North")
    press(page, "Make the exhibit")
    expect(page.get_by_role("img", name="Plan view")).to_be_visible()
    text = pdf_text(download(page, "Download PDF"))
    # Each dish gives a hundredth of its 4.29 mW/cm² near field.
    assert all(words in text for words in ("2. West dish 5 m W", "152.2°", "Sum 8.5"))
    press(page, "East dish")
    press(page, "Archive")
    press(page, "North")
    shows(page, "East dish is no longer on the site")


def test_review_a_study_and_carry_its_inputs_over(page):
    press(page, "Review a study")
    press(page, "Type the figures instead")
    fill(page, {"diameter_m": "1.25", "frequency_mhz": "14250", "gain_dbi": "43.4", "power_w": "108.87"})
    fill(page, {"printed.derived.far_field_start_m": "4.456", "printed.zones.ground.density_mw_cm2": "8.872"})
    press(page, "Check the figures")
    shows(page, "2 figures checked. 1 differs")
    shows(page, "wavelength is off by a factor of ten")
    press(page, "Renew")
    shows(page, "44.56", "#results")
    expect(page.locator("#id_power_w")).to_have_value("108.87")


def test_import_a_sheet_and_download_the_batch(page):
    header = "Station;Antenna Diameter (ft);Freq (GHz);HPA Power [dBW];Tx Gain"
    sheet = f"Fleet\n{header}\nCafé;8;14,25;20;49,2\nB;12;6,1;23;45\n"
    press(page, "Import")
    page.set_input_files("#file", {"name": "fleet.csv", "mimeType": "text/csv", "buffer": sheet.encode("cp1252")})
    shows(page, "2.4384 m")
    page.get_by_role("button", name="Import").click()
    page.get_by_label("Select all on this page").check()
    with zipfile.ZipFile(io.BytesIO(download(page, "Download selected"))) as archive:
        assert len(archive.namelist()) == 2
        assert "Café" in pdf_text(archive.read("radhaz-Cafe-r1-draft.pdf"))


def test_take_a_failing_gateway_to_a_filed_pdf_by_clicking_a_remedy(page):
    press(page, "New station")
    fill(page, {key: str(value) for key, value in GATEWAY.items() if key != "measures"})
    for code in FENCED:
        page.check(f"[value={code}]")
    shows(page, "Draft", "#results")
    press(page, "at least 13.0°")
    shows(page, "Covered by measures", "#results")
    expect(page.get_by_label("Minimum elevation")).to_have_value("13.0")
    press(page, "Save and analyze")
    press(page, "Mark as filed")
    fill(page, {"file_number": "SES-LIC-1"})
    press(page, "Mark as filed")
    text = pdf_text(download(page, "Download the filed PDF"))
    assert all(words in text for words in ("Minimum elevation 13°", "complies with"))


def test_the_form_follows_a_ship_and_offers_its_least_height(page):
    press(page, "New station")
    fill(page, {"name": "Ship", "diameter_m": "1.03", "gain_dbi": "41.6", "frequency_mhz": "Ku", "power_w": "16"})
    fill(page, {"ground_elevation_m": "3"})
    expect(page.get_by_label("No-transmit zones")).to_be_hidden()
    page.get_by_label("Kind of installation").select_option("vessel")
    expect(page.locator("#id_ground_rise_m")).to_be_hidden()
    expect(page.locator("#id_ground_elevation_m")).to_be_visible()
    page.get_by_role("textbox", name="Lowest elevation, from the deck").fill("-25")
    for measure in ("Warning signs", "Trained personnel", "Power off", "Mounted out of reach", "No-transmit zones"):
        page.get_by_role("checkbox", name=measure).check()
    press(page, "a center 3.1 m up")
    shows(page, "Covered by measures", "#results")
    press(page, "Save and analyze")
    shows(page, "Set no-transmit zones to keep the beam clear of people out to 42.9 m")
