"""`radhaz import`, `export`, `backup` and `restore`. Models can be imported only once Django has started."""

import math
from argparse import Namespace
from typing import TYPE_CHECKING

from radhaz_site.cli.console import DONE, UsageError, extension_of, print_table, progress, replacing, station_file, tell
from radhaz_site.cli.database import database
from stations.calculation import RefusedError
from stations.files.source import FileError, printable_name
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.numbers import BadValueError
from stations.sheets.parts import LEFT_OUT
from stations.sheets.writer import WRITERS

# A backup holds password hashes.
PRIVATE = 0o600

if TYPE_CHECKING:
    from stations.storage.importing import Plan


def import_file(options: Namespace) -> int:
    file = station_file(options)
    with database():
        from django.contrib.auth.models import User

        from stations.storage.importing import CHUNK, plan_import, saving_steps
        from stations.storage.stations import Author, StaleError

        if options.author and not User.objects.filter(username=options.author).exists():
            raise UsageError(f"there is no account {options.author!r}")
        plan = plan_import(file)
        if not (options.dry_run or plan.errors):
            chunks = math.ceil(len(plan.to_save) / CHUNK)
            try:
                list(progress(saving_steps(plan, Author.named(options.author)), chunks, f"batches of {CHUNK} stations"))
            except StaleError:
                raise FileError(
                    "Nothing was imported: some of these stations changed meanwhile. Run it again."
                ) from None
            if options.application:
                _put_on_application(plan, options.application)
    if file.headings:
        read = (column for column in file.survey if column.key != LEFT_OUT)
        print_table([(column.letter, printable_name(column.text), column.heading.meaning) for column in read], "lll")
    for step in plan.steps:
        if step.changes:
            print(f"  {step.values['name']}: {'; '.join(step.changes.values())}")
    tell(*plan.notes)
    if plan.errors:
        raise FileError(*plan.errors)
    print(f"{'Would import' if options.dry_run else 'Imported'}: {plan.summary}.")
    return DONE


def _put_on_application(plan: "Plan", typed_name: str) -> None:
    from stations.storage.importing import put_on_application

    try:
        put_on_application(plan, STATION_FIELDS["name"].read(typed_name).value or "Application")
    except (BadValueError, RefusedError) as error:
        said = error.errors["name"][0] if isinstance(error, RefusedError) else str(error)
        raise FileError(f"The stations were imported, but are not on the application. {said}") from None


def export(options: Namespace) -> int:
    extension = extension_of(options.output, WRITERS)
    with database(only_reads=True), replacing(options.output) as stream:
        from stations.models import Station
        from stations.storage.exporting import export_stations

        stations = Station.objects.matching(options.search)
        stream.writelines(export_stations(stations if options.include_archived else stations.active(), extension))
    print(f"Wrote {options.output}")
    return DONE


def backup(options: Namespace) -> int:
    with database(only_reads=True), replacing(options.output, PRIVATE) as stream:
        from stations.storage.backup import write_backup

        counts = write_backup(stream)
    print(f"Wrote {options.output}: {_listed(counts)}.")
    return DONE


def restore(options: Namespace) -> int:
    with options.file.open("rb") as source, database():
        from django.conf import settings
        from django.utils import timezone

        from stations.storage.backup import check_backup, has_data, restore_backup, write_backup
        from stations.storage.transactions import writing

        check_backup(source)
        with writing():
            if options.replace and has_data():
                kept = settings.DATA_DIR / f"before-restore-{timezone.now():%Y%m%d-%H%M%S}.zip"
                with replacing(kept, PRIVATE) as stream:
                    write_backup(stream)
                tell(f"Kept what was there as {kept}")
            counts = restore_backup(source, replace=options.replace)
    print(f"Restored {_listed(counts)}.")
    return DONE


def _listed(counts: dict[str, int]) -> str:
    return ", ".join(f"{table} {rows:,}" for table, rows in counts.items())
