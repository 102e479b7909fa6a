"""Django's `migrate`, which first copies a SQLite file, and takes turns with other processes."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from glob import escape
from pathlib import Path
from typing import Any

from django.conf import settings
from django.core.files import locks
from django.core.management import CommandError
from django.core.management.commands import migrate
from django.db import connections
from django.db.migrations.executor import MigrationExecutor
from django.utils import timezone

from radhaz_site.checks import newer_database_refusal
from stations.storage.failures import STORAGE_ERRORS, cause_of
from stations.storage.transactions import WRITE_LOCK

MIGRATION_LOCK = WRITE_LOCK + 1


class Command(migrate.Command):
    def handle(self, *args: Any, **options: Any) -> None:
        connection = connections[options["database"]]
        with _one_at_a_time(connection):
            if refusal := newer_database_refusal():
                raise CommandError(refusal)
            only_looks = options["plan"] or options["check_unapplied"]
            if not only_looks and (copy := _keep_copy(connection, targeted=bool(options["migration_name"]))):
                self.stderr.write(f"Kept a copy of the database as {copy}", style_func=str)
            super().handle(*args, **options)


@contextmanager
def _one_at_a_time(connection: Any) -> Iterator[None]:
    if connection.vendor != "postgresql":
        with (settings.DATA_DIR / "migrate.lock").open("w") as file:
            locks.lock(file, locks.LOCK_EX)
            yield
        return
    with connection.cursor() as cursor:
        cursor.execute("SELECT pg_advisory_lock(%s)", [MIGRATION_LOCK])
        try:
            yield
        finally:
            cursor.execute("SELECT pg_advisory_unlock(%s)", [MIGRATION_LOCK])


def _keep_copy(connection: Any, *, targeted: bool) -> Path | None:
    if connection.vendor != "sqlite" or connection.is_in_memory_db():
        return None
    executor = MigrationExecutor(connection)
    pending = targeted or executor.migration_plan(executor.loader.graph.leaf_nodes())
    if not (pending and executor.loader.applied_migrations):
        return None
    original = Path(connection.settings_dict["NAME"])
    copy = original.with_name(f"{original.stem}-before-{timezone.now():%Y%m%d-%H%M%S-%f}{original.suffix}")
    # Only a whole copy gets the name that someone may one day go back to.
    partial = copy.with_suffix(".partial")
    try:
        partial.touch(mode=0o600)
        # SQLite's own backup takes in the write-ahead log, which a file copy would miss.
        with closing(sqlite3.connect(partial)) as target:
            connection.connection.backup(target)
        return partial.replace(copy)
    except STORAGE_ERRORS as error:
        for leftover in partial.parent.glob(f"{escape(partial.name)}*"):
            leftover.unlink()
        raise CommandError(
            f"The database was not upgraded, since no copy of it could be kept in {original.parent}. "
            f"{cause_of(error) or error} The copy needs {original.stat().st_size // 2**20 + 1:,} MB."
        ) from None
