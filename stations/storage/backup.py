"""Backup and restore: one ZIP with a manifest and a file of JSON lines for each table."""

import base64
import hashlib
import json
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from typing import IO, Any

from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.management.color import no_style
from django.db import DatabaseError, connection, models
from django.utils import timezone

from stations.files.source import FileError
from stations.models import (
    Analysis,
    Application,
    ApplicationMember,
    ColumnChoices,
    Filing,
    FilingChange,
    LicenseApplication,
    Logo,
    Picture,
    Profile,
    Review,
    Site,
    SourceDocument,
    Station,
)
from stations.storage.transactions import reading, writing

BACKUP_VERSION = 3
MANIFEST = "manifest.json"
# Each table follows those that it refers to.
TABLES: dict[str, type[models.Model]] = {
    "accounts": User,
    "logos": Logo,
    "profiles": Profile,
    "pictures": Picture,
    "sites": Site,
    "stations": Station,
    "applications": Application,
    "license_applications": LicenseApplication,
    "application_members": ApplicationMember,
    "analyses": Analysis,
    "filings": Filing,
    "filing_changes": FilingChange,
    "column_choices": ColumnChoices,
    "documents": SourceDocument,
    "reviews": Review,
}
# The format that first had each table, where that is not the first.
_SINCE_VERSION = dict.fromkeys(["pictures", "filing_changes", "column_choices", "documents", "reviews"], 2)
_SINCE_VERSION |= dict.fromkeys(["license_applications", "application_members"], 3)
CHUNK = 200
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, KeyError, TypeError, ValueError, RuntimeError, OSError)


def write_backup(output: IO[bytes]) -> dict[str, int]:
    """Write a backup. Returns the number of rows in each table."""
    tables: dict[str, dict[str, Any]] = {}
    with zipfile.ZipFile(output, "w", zipfile.ZIP_DEFLATED) as archive, reading():
        for name, model in TABLES.items():
            digest, rows = hashlib.sha256(), 0
            with archive.open(f"{name}.jsonl", "w", force_zip64=True) as member:
                for row in model._default_manager.order_by("pk").values().iterator(_chunk_rows(model)):
                    line = json.dumps(row, default=_encode).encode() + b"\n"
                    member.write(line)
                    digest.update(line)
                    rows += 1
            tables[name] = {"rows": rows, "sha256": digest.hexdigest()}
        manifest = {
            "format": "radhaz backup",
            "version": BACKUP_VERSION,
            "made": timezone.now().isoformat(),
            "tables": tables,
        }
        archive.writestr(MANIFEST, json.dumps(manifest, indent=2))
    return {name: table["rows"] for name, table in tables.items()}


def has_data() -> bool:
    return any(model._default_manager.exists() for model in TABLES.values())


def check_backup(source: IO[bytes]) -> dict[str, int]:
    """Verify a backup.

    Returns the number of rows in each table. Raises `FileError` for a damaged file or a newer one.
    """
    try:
        with zipfile.ZipFile(source) as archive:
            manifest = json.loads(archive.read(MANIFEST))
            if manifest["version"] > BACKUP_VERSION:
                raise FileError("This backup was made by a newer radhaz. Upgrade, then restore it.")
            names = [name for name in TABLES if _SINCE_VERSION.get(name, 1) <= manifest["version"]]
            for name in names:
                with archive.open(f"{name}.jsonl") as member:
                    digest = hashlib.sha256()
                    while block := member.read(1 << 20):
                        digest.update(block)
                if digest.hexdigest() != manifest["tables"][name]["sha256"]:
                    raise FileError(f"The backup is damaged: its {name} do not match their checksum.")
            return {name: int(manifest["tables"][name]["rows"]) for name in names}
    except FileError:
        raise
    except _DAMAGE as error:
        raise FileError("The file is damaged, or is not a radhaz backup.") from error


def restore_backup(source: IO[bytes], *, replace: bool = False) -> dict[str, int]:
    """Restore all of a backup or none of it. Raises `FileError`."""
    counts = check_backup(source)
    try:
        with writing(), zipfile.ZipFile(source) as archive:
            if has_data() and not replace:
                raise FileError("This database already holds data. Add --replace to put the backup in its place.")
            for model in reversed(TABLES.values()):
                model._default_manager.only("pk").delete()
            for name in counts:
                records = _records(archive, name, model := TABLES[name])
                while chunk := list(islice(records, _chunk_rows(model))):
                    model._default_manager.bulk_create(chunk)
            connection.check_constraints()
            with connection.cursor() as cursor:
                for statement in connection.ops.sequence_reset_sql(no_style(), list(TABLES.values())):
                    cursor.execute(statement)
    except FileError:
        raise
    except (*_DAMAGE, ValidationError, DatabaseError) as error:
        raise FileError(f"The backup could not be restored, and nothing was changed: {error}") from error
    return counts


def _chunk_rows(model: type[models.Model]) -> int:
    """How many rows to handle at once. A picture or a document may be many megabytes."""
    return 2 if model in (Picture, SourceDocument) else CHUNK


def _encode(value: Any) -> str:
    return base64.b64encode(value).decode() if isinstance(value, bytes | memoryview) else str(value.isoformat())


def _records(archive: zipfile.ZipFile, name: str, model: type[models.Model]) -> Iterator[models.Model]:
    """A column that a later release adds takes its default."""
    columns = {column.attname: column for column in model._meta.concrete_fields}
    with archive.open(f"{name}.jsonl") as member:
        for line in member:
            yield model(**{key: columns[key].to_python(value) for key, value in json.loads(line).items()})
