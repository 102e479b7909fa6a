"""A station file once it is read, whatever its format, and the limits on what is read."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from stations.calculation.refusals import Errors
from stations.inputs.catalog import FILE_FIELDS
from stations.inputs.fields import Column
from stations.inputs.numbers import Notation

MOST_BYTES = 20 * 1024 * 1024
MOST_ROWS = 20_000
MOST_COLUMNS = 1_000
MOST_UNPACKED_BYTES = 100 * 1024 * 1024
MOST_NESTING = 10
TOO_MANY_BYTES = f"The file is over {MOST_BYTES // 2**20} MB. Split it into smaller files."
TOO_MANY_ROWS = f"The file has more than {MOST_ROWS:,} stations. Split it into smaller files."


class FileError(ValueError):
    """A file that cannot be read at all. It names any columns that could be ignored, or sheets to pick from."""

    def __init__(self, *messages: str, ignorable: tuple[str, ...] = (), sheets: tuple[str, ...] = ()) -> None:
        super().__init__("\n".join(messages))
        self.messages, self.ignorable, self.sheets = messages, ignorable, sheets


class Row(NamedTuple):
    number: int
    raw: Mapping[str, object]


class Heading(NamedTuple):
    """A column and how its heading was read."""

    letter: str
    text: str
    key: str
    unit: str | None

    @property
    def meaning(self) -> str:
        if (spec := FILE_FIELDS.get(self.key)) is None:
            return self.key
        unit = self.unit or spec.unit
        return f"{spec.label}, in {'degrees' if unit == '°' else unit}" if unit else spec.label


@dataclass
class StationFile:
    rows: list[Row]
    headings: dict[str, Heading] = field(default_factory=dict)
    notation: Notation = "point"
    # What was passed over or taken for granted.
    notes: list[str] = field(default_factory=list)

    @property
    def columns(self) -> dict[str, Column]:
        return {key: Column(heading.unit, self.notation) for key, heading in self.headings.items()}

    @property
    def row_word(self) -> str:
        return "Row" if self.headings else "Station"

    def locate(self, row: Row, key: str) -> str:
        if heading := self.headings.get(key):
            return f"Row {row.number}, column {heading.letter} ({heading.text})"
        return f"{self.row_word} {row.number}, {printable_name(key)}"

    def describe(self, row: Row, errors: Errors) -> Iterator[str]:
        return (f"{self.locate(row, key)}: {message}" for key, messages in errors.items() for message in messages)

    def describe_remarks(self, row: Row, remarks: Mapping[str, str]) -> Iterator[str]:
        return self.describe(row, {key: [remark] for key, remark in remarks.items()})


def printable_name(text: str) -> str:
    return text if text.isprintable() and len(text) <= 200 else ascii(text[:200])
