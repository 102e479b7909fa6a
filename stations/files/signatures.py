"""Telling a file's format by its content, without loading the library that reads it."""

import re

OLD_OFFICE, ZIP = b"\xd0\xcf\x11\xe0", b"PK\x03\x04"


def is_pdf(content: bytes) -> bool:
    return bool(re.search(rb"%PDF-\d", content[:1024]))


def has_office_stream(content: bytes, name: str) -> bool:
    """The old Office container names its streams in UTF-16."""
    return content.startswith(OLD_OFFICE) and name.encode("utf-16-le") in content


def is_encrypted_office(content: bytes) -> bool:
    return has_office_stream(content, "EncryptedPackage")
