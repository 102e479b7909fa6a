import pytest
from django.test import Client
from hypothesis import HealthCheck, settings

from radhaz_site.loopback import LOOPBACK_SERVER
from tests.servers import Installation

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption("--no-skips", action="store_true", help="fail a test that would be skipped")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(item):
    report = yield
    if report.skipped and item.config.getoption("--no-skips"):
        report.outcome, report.longrepr = "failed", f"may not be skipped: {report.longrepr}"
    return report


@pytest.fixture
def client(db):
    """One engineer on their own computer."""
    return Client(headers={"host": "localhost"}, **{LOOPBACK_SERVER: True})


@pytest.fixture
def installation(tmp_path):
    with Installation(tmp_path) as made:
        yield made
