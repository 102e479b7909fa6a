import pytest

from stations.old_studies import documents


@pytest.fixture
def in_this_process(monkeypatch):
    """A new process for each file would take most of the time. The command's tests use real ones."""
    monkeypatch.setattr(documents, "isolated", lambda read, *arguments: read(*arguments))
