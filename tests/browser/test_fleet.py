from playwright.sync_api import expect

from tests.browser.actions import fill, press, shows

SHEET = """Site,ST,Antenna Model,Spiegel,Tx Band,BUC,Tx Gain,Rx Gain,Mount
North,CO,Acme 240,240,Ku,8W BUC,49.2,47.4,Pole
South,WY,Acme 120,120,Ku,four,43.2,41.7,Roof
Total,,,,,12 W"""


def test_a_sheet_with_strange_headings_in_one_upload_and_then_a_bigger_amplifier(page):
    press(page, "Import")
    page.set_input_files("#file", {"name": "client.csv", "mimeType": "text/csv", "buffer": SHEET.encode()})
    page.get_by_label("What Spiegel is").select_option("diameter_m")
    page.get_by_label("Unit of Spiegel").select_option("cm")
    page.get_by_label("Power per carrier, row 3").fill("4 W")
    press(page, "Preview again")
    shows(page, "2 new")
    page.get_by_role("button", name="Import").click()
    page.get_by_label("Select all on this page").check()
    press(page, "Change selected")
    fill(page, {"power_w": "40 W SSPA"})
    press(page, "Preview")
    shows(page, "Power per carrier from 4 W to 40 W")
    press(page, "Apply to 2 stations")
    shows(page, "59.22")

    press(page, "New station")
    fill(page, {"power_w": "10", "model": "acme 2"})
    page.get_by_role("button", name="Acme 240, 2.4 m").click()
    expect(page.locator("#id_gain_dbi")).to_have_value("49.2")
    shows(page, "59.20", "#results")
