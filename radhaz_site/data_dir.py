"""The folder that holds the SQLite file and the secret key."""

import os
import secrets
import tempfile
from contextlib import suppress
from pathlib import Path

import platformdirs

from radhaz_site.windows_data import DATABASE, is_store_python, windows_data_dir


def data_dir() -> Path:
    folder = Path(
        (chosen := os.environ.get("RADHAZ_DATA_DIR")) or platformdirs.user_data_dir("radhaz", appauthor=False)
    )
    if os.name == "nt" and not chosen:
        folder = windows_data_dir(folder, Path.home(), is_store=is_store_python())
    folder = folder.expanduser().resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    return folder


def sqlite_file(folder: Path) -> Path:
    """Made private before SQLite opens it, since it holds sessions and password hashes."""
    path = folder / DATABASE
    if not path.exists():
        path.touch(mode=0o600)
    return path


def secret_key(folder: Path) -> str:
    """Made on first use, readable by its owner alone."""
    path = folder / "secret-key"
    if not path.exists():
        # Linking a finished file means that processes starting together agree on one whole key.
        descriptor, draft = tempfile.mkstemp(dir=folder)
        with os.fdopen(descriptor, "w") as stream:
            stream.write(secrets.token_urlsafe(50))
        with suppress(FileExistsError):
            (os.rename if os.name == "nt" else os.link)(draft, path)
        Path(draft).unlink(missing_ok=True)
    return path.read_text().strip()
