from axe_playwright_python.base import AXE_SCRIPT

from tests.browser.actions import TYPED_HUB, fill, press, shows
from tests.samples import fleet_csv
from tests.stations.old_studies.layouts import SIDE_BY_SIDE

PATHS = (
    "/", "/?archived=1", "/stations/new/", "/stations/2/", "/stations/2/edit/", "/stations/11/", "/stations/2/compare/",
    "/stations/2/schedule-b/", "/analyses/2/file/", "/sites/", "/sites/1/", "/sites/1/edit/", "/sites/1/delete/",
    "/analyses/12/", "/applications/", "/stations/2/alternatives/", "/stations/2/band/", "/upgrade/",
    "/stations/2/repeat/", "/review/", "/import/", "/profile/", "/people/", "/nothing/",
)  # fmt: skip
VIOLATIONS = "async () => (await axe.run({resultTypes: ['violations']})).violations"


def test_no_page_has_a_serious_violation_or_overflows_a_phone(page):
    faults = []

    def examine():
        page.wait_for_load_state()
        page.evaluate(AXE_SCRIPT)
        for width in (375, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            if page.evaluate("document.documentElement.scrollWidth") > width:
                faults.append((page.url, width, "overflows"))
            for violation in page.evaluate(VIOLATIONS):
                if violation["impact"] in ("serious", "critical"):
                    faults.append((page.url, width, violation["id"], violation["nodes"][0]["html"]))

    def submit(path, values, button, words):
        page.goto(path)
        fill(page, values)
        press(page, button)
        shows(page, words)
        examine()

    examine()
    press(page, "Add example stations")
    page.goto("/sites/")
    press(page, "Add an example site")
    for path in PATHS:
        page.goto(path)
        examine()
    submit("/stations/new/", {"power_w": "x"}, "Save and analyze", "Not saved")
    inputs = {key: value for key, value in TYPED_HUB.items() if key != "name"}
    submit("/review/", {"pasted": SIDE_BY_SIDE}, "Read and check", "not saved")
    submit("/review/?typed", inputs | {"printed.derived.wavelength_m": "0.21"}, "Check the figures", "factor of ten")
    submit("/import/", {"pasted": fleet_csv(2)}, "Preview", "2 new")
    submit("/import/", {"pasted": "name,power_w,Pad\nA,1,3"}, "Preview", "not understood")
    page.goto("/")
    page.check("[name=all]")
    press(page, "Change selected")
    fill(page, {"power_w": "400"})
    with page.expect_navigation():
        press(page, "Preview")
    examine()
    phrase = "a long test phrase"
    submit("/people/", {"username": "admin", "password1": phrase, "password2": phrase}, "Add account", "Added admin")
    submit(
        "/password/", {"old_password": "x", "new_password1": "x", "new_password2": "x"}, "Set password", "incorrectly"
    )
    submit("/", {}, "Sign out", "Sign in")
    assert faults == []
