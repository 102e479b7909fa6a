"""Where the data lives on Windows.

Python from the Microsoft Store has its writes to %LOCALAPPDATA% redirected to a folder that Windows deletes with that
version of Python. The user's home folder is not redirected.
"""

import shutil
import sqlite3
import sys
import tempfile
from contextlib import closing, suppress
from pathlib import Path

DATABASE = "radhaz.sqlite3"
_STORE_COPIES = "Packages/PythonSoftwareFoundation.Python*/LocalCache/Local/radhaz"
_ORIGIN = "carried-over-from.txt"


def is_store_python() -> bool:
    return any("pythonsoftwarefoundation" in path.lower() for path in (sys.base_prefix, sys.executable))


def windows_data_dir(usual: Path, home: Path, *, is_store: bool) -> Path:
    """The data folder on Windows.

    `usual` is the folder in %LOCALAPPDATA%. What is found there or in a Store's folder is copied, never moved.
    """
    durable = home / ".radhaz"
    origin = durable / _ORIGIN
    was_carried_over = origin.exists() and origin.read_text(encoding="utf-8") == str(usual.resolve())
    if not is_store and _has_data(usual) and not was_carried_over:
        return usual
    if durable.exists():
        return durable
    redirected = sorted(filter(_has_data, usual.parent.glob(_STORE_COPIES)), key=_last_written, reverse=True)
    if found := [*filter(_has_data, [usual]), *redirected]:
        _carry_over(found[0], durable)
        print(f"Copied your data from {found[0].resolve()} to {durable}, which outlasts this Python.", file=sys.stderr)
        for other in {folder.resolve() for folder in found} - {found[0].resolve()}:
            print(f"There is other data in {other}. To open it, set RADHAZ_DATA_DIR to that folder.", file=sys.stderr)
    return durable if found or is_store else usual


def _has_data(folder: Path) -> bool:
    return (folder / DATABASE).exists() or (folder / "secret-key").exists()


def _last_written(folder: Path) -> float:
    return max((path.stat().st_mtime for path in folder.glob(f"{DATABASE}*")), default=0)


def _carry_over(source: Path, durable: Path) -> None:
    """The new folder appears whole or not at all."""
    draft = Path(tempfile.mkdtemp(prefix=".radhaz-", dir=durable.parent))
    try:
        shutil.copytree(source, draft, ignore=shutil.ignore_patterns(f"{DATABASE}*", "*.lock"), dirs_exist_ok=True)
        if (source / DATABASE).exists():
            # SQLite's own backup takes in the write-ahead log, which a file copy could miss.
            with closing(sqlite3.connect(source / DATABASE)) as old, closing(sqlite3.connect(draft / DATABASE)) as new:
                old.backup(new)
        (draft / _ORIGIN).write_text(str(source.resolve()), encoding="utf-8")
        # Another radhaz may have just done the same.
        with suppress(FileExistsError):
            draft.rename(durable)
    finally:
        shutil.rmtree(draft, ignore_errors=True)
