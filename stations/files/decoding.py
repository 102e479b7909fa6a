"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from stations.files.source import EncodingError, FileError

# UTF-32 first, since its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
ENCODINGS = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp932": "Japanese (Shift JIS)",
    "euc_jp": "Japanese (EUC)",
    "gb18030": "Chinese, simplified",
    "big5": "Chinese, traditional",
    "cp949": "Korean",
    "mac_roman": "Mac Roman",
    "cp437": "DOS",
}
# Signs that a file is not Windows-1252: a byte that it lacks, a word in another script, or a letter in UTF-8.
_NOT_WESTERN = re.compile(rb"[\x81\x8d\x8f\x90\x9d]|[\x80-\xff]{4}|[\xc2\xc3\xc5][\x80-\x9f\xa1-\xbf]|\xe2\x80")
# Two kana or common kanji together. In Windows-1252, these would be marks that no word is made of.
_SHIFT_JIS = re.compile(rb"(?:[\x81-\x84\x88-\x9f][\x40-\xfc]){2}")
_ADVICE = "Save the file as CSV UTF-8, .xlsx or JSON."


def decode(content: bytes, encoding: str = "") -> tuple[str, list[str]]:
    """The text, and a note if its encoding had to be presumed."""
    notes = []
    marked = next((name for mark, name in _MARKS if content.startswith(mark)), None) or _unmarked_utf16(content)
    try:
        text = content.decode(marked or encoding or "utf-8")
    except UnicodeDecodeError as error:
        if not (presumed := "" if marked or encoding else _presumed(content)):
            line = content.count(b"\n", 0, error.start) + 1
            raise EncodingError(f"The encoding is damaged or unknown at line {line}. {_ADVICE}") from None
        text, name = content.decode(presumed), "Windows-1252" if presumed == "cp1252" else ENCODINGS[presumed]
        notes.append(f"The file is not UTF-8, so it was read as {name}. Check any accented or non-Latin letters.")
    # Old DOS programs end a file with Ctrl-Z.
    text = text.lstrip("\ufeff").rstrip("\x1a\x00")
    if "\x00" in text:
        raise FileError(f"The file holds a zero byte, so it is not text. {_ADVICE}")
    return text, notes


def samples(content: bytes) -> dict[str, str]:
    """How some doubtful text reads in each encoding that fits the file. Empty if there is no doubt."""
    if (
        content.startswith((b"PK", b"\xd0\xcf", *(mark for mark, _ in _MARKS)))
        or _as(content, "utf-8")
        or _unmarked_utf16(content)
    ):
        return {}
    found = {
        encoding: re.search(r"\w{0,10}[^\x00-\x7f][^,;\t\r\n]{0,20}", _as(content, encoding)) for encoding in ENCODINGS
    }
    return {encoding: match[0] for encoding, match in found.items() if match}


def _as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        return ""


def _presumed(content: bytes) -> str:
    # Text in other scripts, and in UTF-8, comes out of Shift JIS as half-width kana.
    if (
        _SHIFT_JIS.search(content)
        and (text := _as(content, "cp932"))
        and not re.search("[\x80\uff61-\uff9f\ue000-\uf8ff]", text)
    ):
        return "cp932"
    return "" if _NOT_WESTERN.search(content) or (_SHIFT_JIS.search(content) and _as(content, "cp932")) else "cp1252"


def _unmarked_utf16(content: bytes) -> str | None:
    start = content[:400]
    for encoding, high_bytes in (("utf-16-le", start[1::2]), ("utf-16-be", start[::2])):
        if high_bytes.count(0) > len(high_bytes) / 2:
            return encoding
    return None
