"""A few days of backups beside a SQLite database, since nobody schedules them on a laptop."""

import logging
import os
import time
from datetime import UTC, datetime
from pathlib import Path
from typing import NamedTuple, NoReturn

from django.conf import settings
from django.db import connection
from django.utils import timezone

from radhaz_site.cli.console import replacing
from stations.storage.backup import has_data, write_backup

DAYS_KEPT = 7
SECONDS_BETWEEN_LOOKS = 3600

logger = logging.getLogger("radhaz.backup")


class Kept(NamedTuple):
    name: str
    made_at: datetime
    size_bytes: int


def folder() -> Path | None:
    """Where daily backups go; None for PostgreSQL, which has an administrator."""
    return Path(settings.DATA_DIR) / "backups" if connection.vendor == "sqlite" else None


def kept() -> list[Kept]:
    """Newest first."""
    where = folder()
    files = [(path.name, path.stat()) for path in where.glob("radhaz-????-??-??.zip")] if where else []
    return sorted(
        (Kept(name, datetime.fromtimestamp(facts.st_mtime, UTC), facts.st_size) for name, facts in files), reverse=True
    )


def back_up() -> None:
    """Writes or renews today's. An empty or idle database pushes no earlier one out."""
    if not (where := folder()) or not has_data():
        return
    database, earlier = Path(connection.settings_dict["NAME"]), kept()
    written = (path.stat() for path in database.parent.glob(f"{database.name}*") if not path.name.endswith("-shm"))
    changed_at = max((facts.st_mtime for facts in written if facts.st_size), default=time.time())
    if earlier and earlier[0].made_at.timestamp() > changed_at:
        return
    where.mkdir(mode=0o700, exist_ok=True)
    started, target = time.time(), where / f"radhaz-{timezone.localdate()}.zip"
    with replacing(target, 0o600) as stream:
        write_backup(stream)
    # What was saved while it was being written is not in it.
    os.utime(target, (started, started))
    for old in [*(where / one.name for one in kept()[DAYS_KEPT:]), *where.glob(".radhaz-*.partial")]:
        if old.suffix == ".zip" or old.stat().st_mtime < started - SECONDS_BETWEEN_LOOKS:
            old.unlink(missing_ok=True)


def keep_backing_up() -> NoReturn:
    while True:
        try:
            back_up()
        except Exception:  # a full disk must not end tomorrow's backups too
            logger.exception("The daily backup failed")
        finally:
            connection.close()
        time.sleep(SECONDS_BETWEEN_LOOKS)
