"""What a user does on a page. A page shows before its scripts have run, so each action waits for them."""

from playwright.sync_api import expect

TYPED_HUB = {
    "name": "Hub",
    "diameter_m": "370 cm",
    "gain_dbi": "52.9",
    "frequency_mhz": "14.25 GHz",
    "power_w": "180.31",
}


def fill(page, values):
    for name, value in values.items():
        control = page.locator(f'[name="{name}"]')
        control.wait_for(state="attached")
        page.wait_for_load_state()
        if not control.is_visible():
            page.locator("details", has=control).locator("summary").first.click()
        control.fill(value)


def press(page, name):
    named = page.get_by_role("button", name=name, exact=True).or_(page.get_by_role("link", name=name, exact=True))
    named.first.wait_for()
    page.wait_for_load_state()
    named.first.click()
    page.wait_for_load_state()


def download(page, name):
    with page.expect_download() as started:
        press(page, name)
    return started.value.path().read_bytes()


def shows(page, text, within="main"):
    expect(page.locator(within)).to_contain_text(text)
    page.wait_for_load_state()
