"""Many studies as one ZIP archive, made piece by piece so that it can be streamed."""

import zipfile
from collections.abc import Callable, Iterable, Iterator
from io import BytesIO
from typing import NamedTuple

from reports.formats import TooLongError, file_name
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot


class ZipEntry(NamedTuple):
    name: str
    content: bytes
    is_draft: bool = False
    problem: str = ""


def make_entry(snapshot: Snapshot | Exhibit, extension: str, short: bool, render: Callable[[], bytes]) -> ZipEntry:
    """A study, or a note that says why there is none: a stream under way cannot turn into an error."""
    try:
        return ZipEntry(file_name(snapshot, extension, "short" if short else ""), render(), snapshot.is_draft)
    except TooLongError as error:
        return ZipEntry(file_name(snapshot, "txt", "NOT-MADE"), str(error).encode(), problem=str(error))


class _Pipe(BytesIO):
    """Unseekable, so that `zipfile` never goes back to bytes that were already sent."""

    def tell(self) -> int:
        raise OSError("a stream has no position")

    def drain(self) -> bytes:
        written = self.getvalue()
        self.seek(0)
        self.truncate()
        return written


def zip_stream(entries: Iterable[ZipEntry]) -> Iterator[bytes]:
    pipe, uses = _Pipe(), set[str]()
    with zipfile.ZipFile(pipe, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for entry in entries:
            archive.writestr(_unique(entry.name, uses), entry.content)
            yield pipe.drain()
    yield pipe.drain()


def _unique(name: str, taken: set[str]) -> str:
    """Unique even where the file system ignores letter case."""
    stem, _, extension = name.rpartition(".")
    copy = 1
    while name.casefold() in taken:
        copy += 1
        name = f"{stem}-{copy}.{extension}"
    taken.add(name.casefold())
    return name
