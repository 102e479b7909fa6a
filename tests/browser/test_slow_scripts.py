"""What a user enters on a slow connection, before the page's scripts have come."""

import contextlib

from playwright.sync_api import expect

from tests.browser.actions import TYPED_HUB, fill, press, shows
from tests.samples import fleet_csv


@contextlib.contextmanager
def before_the_script(page, path, script):
    held = []
    page.route(f"**/{script}*.js", lambda route: held.append(route), times=1)
    with page.expect_request(f"**/{script}*.js"):
        page.goto(path, wait_until="commit")
    yield
    held[0].continue_()
    page.wait_for_load_state()


def test_results_follow_a_value_that_was_typed_early(page):
    press(page, "New station")
    fill(page, TYPED_HUB)
    press(page, "Save and analyze")
    with before_the_script(page, "/stations/1/edit/", "radhaz"):
        page.fill("#id_power_w", "1803.1")
    shows(page, "67.08", "#results")


def test_a_file_that_was_chosen_early_is_read_and_going_back_does_not_send_it_again(page):
    with before_the_script(page, "/import/", "radhaz"):
        page.set_input_files("#file", {"name": "a.csv", "mimeType": "text/csv", "buffer": fleet_csv(2).encode()})
    shows(page, "2 new")
    page.go_back()
    expect(page.locator("form[data-busy]")).not_to_have_attribute("aria-busy", "true")
    shows(page, "What a sheet needs")


def test_a_plan_is_unsaved_only_if_something_was_typed_early(page):
    page.goto("/sites/")
    press(page, "Add an example site")
    expect(page.locator("#plan")).not_to_have_attribute("data-unsaved", "")
    with before_the_script(page, "/sites/1/", "editor"):
        page.locator("details", has=page.locator("[name=area0-name]")).locator("summary").first.click()
        page.fill("[name=area0-name]", "Typed early")
    shows(page, "Typed early", "#canvas")
    expect(page.locator("#plan")).to_have_attribute("data-unsaved", "")
