"""Starting Django for the subcommands that need the database."""

import os
from collections.abc import Iterator
from contextlib import contextmanager

import django
from django.core.exceptions import ImproperlyConfigured
from django.core.management import CommandError, call_command, execute_from_command_line, get_commands
from django.db import DatabaseError

from radhaz_site.checks import database_encoding
from radhaz_site.cli.arguments import COMMANDS
from radhaz_site.cli.console import DONE, UsageError
from stations.files.source import FileError
from stations.inputs.fields import nearest_hint


@contextmanager
def database(*, migrate: bool = True, only_reads: bool = False) -> Iterator[None]:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "radhaz_site.settings")
    try:
        django.setup()
    except (ImproperlyConfigured, ValueError) as error:
        if "psycopg" in str(error):
            raise FileError('PostgreSQL needs its driver. Install it with: pip install "psycopg[binary]"') from None
        raise FileError(f"Check DATABASE_URL and the RADHAZ_ settings: {error}") from None
    try:
        if migrate and not only_reads and (faults := database_encoding()):
            raise FileError(faults[0].msg, str(faults[0].hint))
        if migrate:
            call_command("migrate", verbosity=0, interactive=False, skip_checks=True)
        yield
    except CommandError as error:
        raise FileError(str(error)) from None
    except DatabaseError as error:
        raise FileError(f"The database cannot be used: {error}") from None


def manage(words: list[str]) -> int:
    # The first account is often made before the server has ever run.
    with database(migrate=words[0] == "createsuperuser"):
        if words[0] not in (*get_commands(), "help"):
            raise UsageError(f"there is no command {words[0]!r}.{nearest_hint(words[0], list(COMMANDS))}")
        execute_from_command_line(["radhaz", *words])
    return DONE
