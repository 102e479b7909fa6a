"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from stations.files.source import FileError

# UTF-32 first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
# Signs that a file is not Windows-1252: a byte that it lacks, a word in another script, or a letter in UTF-8.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\xa1-\xff]{4}|[\xc2\xc3\xc5][\x80-\x9f\xa1-\xbf]|\xe2\x80")
_ADVICE = "Save the file as CSV UTF-8, .xlsx or JSON."


def decode(content: bytes) -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be presumed."""
    notes = []
    encoding = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _NOT_WESTERN.search(content):
            line = content.count(b"\n", 0, error.start) + 1
            raise FileError(f"The encoding is damaged or unknown at line {line}. {_ADVICE}") from None
        text = content.decode("cp1252")
        notes.append("The file is not UTF-8, so it was read as Windows-1252. Check any accented letters.")
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise FileError(f"The file holds a zero byte, so it is not text. {_ADVICE}")
    return text, notes


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None
