import os
import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.servers import Installation

NAMES = ("chromium", "chromium-browser", "google-chrome")
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"]


def chromium_path():
    return os.environ.get("RADHAZ_CHROMIUM") or next(filter(None, map(shutil.which, NAMES)), None)


# Not for the session: Playwright's event loop would keep Django from using the database in other tests.
@pytest.fixture(scope="module")
def browser():
    if not (path := chromium_path()):
        pytest.skip("Chromium is not on the PATH, and RADHAZ_CHROMIUM does not name it")
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=QUIET)


@pytest.fixture(scope="session")
def empty_data_folder(tmp_path_factory):
    """Migrating takes longer than most tests, so it is done once. On PostgreSQL the folder holds no database."""
    with Installation(tmp_path_factory.mktemp("empty")) as empty:
        assert empty.run("migrate").returncode == 0
    return empty.folder / "data"


@pytest.fixture
def open_page(browser, installation, empty_data_folder):
    """Opens the app, and fails the test on any script error or breach of the content security policy."""
    shutil.copytree(empty_data_folder, installation.folder / "data", dirs_exist_ok=True)
    url, contexts, faults = installation.serve(), [], []

    def opened(**options):
        contexts.append(browser.new_context(base_url=url, **options))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(str(error)))
        page.on("console", lambda message: "Content Security Policy" in message.text and faults.append(message.text))
        page.goto("/")
        return page

    yield opened
    for context in contexts:
        context.close()
    assert faults == []


@pytest.fixture
def page(open_page):
    return open_page()
