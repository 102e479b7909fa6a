"""Why storage failed, where the cause lies outside radhaz."""

import errno
import sqlite3

from django.db import InterfaceError, OperationalError

STORAGE_ERRORS = (OperationalError, InterfaceError, sqlite3.OperationalError, OSError)
_POSTGRESQL_DISK_FULL = "53100"


def cause_of(error: BaseException) -> str:
    """The cause and its cure; empty for an `OSError` that is no full disk."""
    original = error.__cause__ or error
    is_full = (
        getattr(original, "sqlite_errorcode", None) == sqlite3.SQLITE_FULL
        or getattr(original, "sqlstate", None) == _POSTGRESQL_DISK_FULL
        or getattr(error, "errno", None) in (errno.ENOSPC, errno.EDQUOT)
    )
    if is_full:
        return "The disk that radhaz saves to is full. Free some space there."
    if isinstance(error, OSError):
        return ""
    return "The database cannot be used just now. Its disk may be full, or its server down."
