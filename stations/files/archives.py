"""Opening a ZIP archive without unpacking more than a limit."""

import zipfile
from io import BytesIO

from stations.files.source import FileError

MOST_MEMBERS = 5000


def open_archive(content: bytes, most_unpacked_bytes: int, noun: str) -> zipfile.ZipFile:
    """The archive, if it is within the limits.

    `zipfile` never unpacks more than a member declares, so the declared sizes are a true bound.
    """
    # Listing the members takes memory too.
    if content.count(b"PK\x01\x02") > MOST_MEMBERS:
        raise FileError(f"The {noun} holds more than {MOST_MEMBERS:,} parts.")
    archive = zipfile.ZipFile(BytesIO(content))
    if sum(member.file_size for member in archive.infolist()) > most_unpacked_bytes:
        raise FileError(f"The {noun} unpacks to over {most_unpacked_bytes // 2**20} MB. Save a smaller one.")
    return archive
