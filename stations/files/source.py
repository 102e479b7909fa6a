"""The limits on any file that is read, and the error for one that cannot be."""

from stations.inputs.numbers import code_of

MOST_BYTES = 20 * 1024 * 1024
# Of several files that are sent to the server together.
MOST_BYTES_AT_ONCE = 200 * 1024 * 1024
MOST_ROWS = 20_000
# With titles, headings and footnotes.
MOST_LINES = MOST_ROWS + 200
MOST_COLUMNS = 1_000
MOST_UNPACKED_BYTES = 100 * 1024 * 1024
MOST_NESTING = 10
# The code of a refusal for size. It is the true cause, whatever else a reader would then have said.
TOO_LARGE = "too_large"
DAMAGED = "The file is damaged, and cannot be opened. Download or save it again."
TOO_MANY_BYTES = f"The file is over {MOST_BYTES // 2**20} MB. Split it into smaller files."
TOO_MANY_ROWS = f"The file has more than {MOST_ROWS:,} stations. Split it into smaller files."


class FileError(ValueError):
    """A file that cannot be read at all. It names any columns that could be ignored, or sheets to pick from."""

    def __init__(self, *messages: str, ignorable: tuple[str, ...] = (), sheets: tuple[str, ...] = ()) -> None:
        super().__init__("\n".join(messages))
        self.messages, self.ignorable, self.sheets = messages, ignorable, sheets
        self.code = code_of(messages[0]) if messages else ""


class EncodingError(FileError):
    """Text whose encoding the user must name."""


def printable_name(text: str) -> str:
    return text if text.isprintable() and len(text) <= 200 else ascii(text[:200])
