"""System checks for a database that looks healthy and is not."""

from typing import Any

from django.core.checks import Error
from django.db import OperationalError, connection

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
