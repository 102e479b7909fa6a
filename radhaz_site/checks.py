"""System checks for a database that looks healthy and is not."""

from typing import Any

from django.core.checks import Error
from django.db import OperationalError, connection
from django.db.migrations.loader import MigrationLoader

RECIPE = "createdb --owner radhaz --encoding UTF8 --template template0 radhaz"


def database_encoding(**_: Any) -> list[Error]:
    if connection.vendor != "postgresql":
        return []
    try:
        with connection.cursor() as cursor:
            cursor.execute("SHOW server_encoding")
            encoding = cursor.fetchone()[0]
    except OperationalError:
        # Whatever needs the database will say that it is down.
        return []
    if encoding == "UTF8":
        return []
    hint = f"Run radhaz backup, make the database again with “{RECIPE}”, and run radhaz restore."
    return [
        Error(f"The PostgreSQL database is in {encoding}, and needs UTF8 to store a study.", hint, id="radhaz.E001")
    ]


def newer_database(**_: Any) -> list[Error]:
    """A later release's database opens, but its new tables and columns would be left out of a backup."""
    try:
        loader = MigrationLoader(connection)
    except OperationalError:
        return []
    unknown = sorted(
        name for app, name in loader.applied_migrations.keys() - loader.disk_migrations.keys() if app == "stations"
    )
    if not unknown:
        return []
    hint = "Install that release again. To go back to this one, see “Going back” in docs/deployment.md."
    return [
        Error(
            f"The database belongs to a newer radhaz: this one has no migration {unknown[0]}.", hint, id="radhaz.E002"
        )
    ]


def newer_database_refusal() -> str:
    """That check in words, for where Django runs no checks; empty if it passes."""
    return " ".join(f"{fault.msg} {fault.hint}" for fault in newer_database())
