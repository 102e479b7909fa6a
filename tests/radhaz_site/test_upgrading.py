"""A database is upgraded only with a copy in hand, and never opened by an older release."""

import sqlite3
import subprocess
import sys
from contextlib import closing
from types import SimpleNamespace
from unittest import mock

import pytest
from django.core.management import CommandError

from radhaz_site.management.commands import migrate

NEWER = """from django.db import connection
from django.db.migrations.recorder import MigrationRecorder
MigrationRecorder(connection).record_applied("stations", "0999_later")"""


def test_a_newer_release_s_database_is_refused(installation):
    installation.run("migrate", check=True)
    installation.python(NEWER)
    for words in (["serve", "--port", "0", "--no-browser"], ["backup", "out.zip"]):
        done = installation.run(*words)
        assert done.returncode == 1
        assert "belongs to a newer radhaz: this one has no migration 0999_later" in done.stderr
        assert "Traceback" not in done.stderr
    assert list(installation.folder.glob("*.zip")) == []
    command = [sys.executable, "-c", "import radhaz_site.wsgi"]
    assert (
        "newer radhaz" in subprocess.run(command, env=installation.environment, capture_output=True, text=True).stderr
    )


def test_on_a_full_disk_an_upgrade_stops_with_the_cause_and_leaves_no_copy(tmp_path):
    database = tmp_path / "radhaz.sqlite3"
    with closing(sqlite3.connect(database)) as source:
        source.execute("CREATE TABLE filler AS SELECT zeroblob(100000)")

        def to_a_small_disk(target):
            target.execute("PRAGMA max_page_count = 2")
            source.backup(target)

        connection = mock.Mock(vendor="sqlite", settings_dict={"NAME": database}, is_in_memory_db=lambda: False)
        connection.connection = SimpleNamespace(backup=to_a_small_disk)
        with (
            mock.patch.object(migrate, "MigrationExecutor"),
            pytest.raises(CommandError, match=r"not upgraded.* is full"),
        ):
            migrate._keep_copy(connection, targeted=True)
    assert list(tmp_path.iterdir()) == [database]
