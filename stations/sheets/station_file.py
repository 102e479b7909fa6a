"""A station file once it is read, whatever its format, and what the user has decided about it."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, Self

from stations.calculation.refusals import Errors
from stations.files.lines import GridLine, cell_text
from stations.files.source import FileError, printable_name
from stations.inputs.catalog import FILE_FIELDS, STATION_FIELDS
from stations.inputs.fields import Column
from stations.inputs.numbers import BadValueError, Coded, FormattedNumber, Notation, code_of, quoted
from stations.sheets.parts import LEFT_OUT, MEANINGS

if TYPE_CHECKING:
    from stations.sheets.columns import Surveyed


@dataclass
class Decisions:
    """What the user has said about a sheet."""

    sheet: str = ""
    encoding: str = ""
    # A column's key and unit, by its heading or its letter. With a $ in front, it is a letter for certain.
    columns: dict[str, tuple[str, str]] = field(default_factory=dict)
    # Values in place of the file's, by row and key.
    cells: dict[int, dict[str, str]] = field(default_factory=dict)
    skipped_rows: set[int] = field(default_factory=set)
    # Values for the rows that have none.
    for_all: dict[str, object] = field(default_factory=dict)

    @classmethod
    def ignoring(cls, columns: Collection[str], sheet: str = "") -> Self:
        return cls(sheet, columns=dict.fromkeys(columns, (LEFT_OUT, "")))


class StationRow(NamedTuple):
    number: int
    raw: Mapping[str, object]


class ColumnHeading(NamedTuple):
    """A column and how its heading was read."""

    letter: str
    text: str
    key: str
    unit: str | None

    @property
    def meaning(self) -> str:
        if (spec := (MEANINGS | FILE_FIELDS).get(self.key)) is None:
            return self.key
        unit = self.unit or spec.unit
        return f"{spec.label}, in {'degrees' if unit == '°' else unit}" if unit else spec.label


@dataclass
class StationFile:
    rows: list[StationRow]
    headings: dict[str, ColumnHeading] = field(default_factory=dict)
    notation: Notation = "point"
    # What was passed over or taken for granted.
    notes: list[str] = field(default_factory=list)
    # The rest is for sheets: every column as it was taken, and the rows that were left out on request.
    survey: list["Surveyed"] = field(default_factory=list)
    skipped: list[GridLine] = field(default_factory=list)
    # Its parameters run down the rows, so its "rows" are columns.
    is_transposed: bool = False
    has_known_headings: bool = True

    @property
    def undecided(self) -> list[str]:
        return [f"{self.column_name(column)}: {column.fault}" for column in self.survey if not column.key]

    def column_name(self, column: "Surveyed") -> str:
        return f"{self.column_word} {column.letter}" + (f" ({quoted(column.text)})" if column.text else "")

    def decided(self) -> Self:
        """The file itself. Raises `FileError` if any column needs a decision."""
        if self.undecided:
            # Two columns that give the same may bear the same heading too.
            names = (one.letter if code_of(one.fault) == "repeat" else one.name for one in self.survey if not one.key)
            raise FileError(*self.undecided, ignorable=tuple(names))
        return self

    @property
    def columns(self) -> dict[str, Column]:
        return {key: Column(heading.unit, self.notation) for key, heading in self.headings.items()}

    @property
    def row_word(self) -> str:
        return "Column" if self.is_transposed else "Row" if self.headings or self.survey else "Station"

    @property
    def column_word(self) -> str:
        return "Row" if self.is_transposed else "Column"

    def row_name(self, number: int) -> str:
        return f"{self.row_word} {column_letter(number - 1) if self.is_transposed else number}"

    def locate(self, row: StationRow, key: str) -> str:
        if heading := self.headings.get(key):
            return f"{self.row_name(row.number)}, {self.column_word.lower()} {heading.letter} ({heading.text})"
        return f"{self.row_name(row.number)}, {printable_name(key)}"

    def describe(self, row: StationRow, errors: Errors) -> Iterator[str]:
        for key, messages in errors.items():
            yield from (Coded(f"{self.locate(row, key)}: {message}", code_of(message)) for message in messages)

    def describe_remarks(self, row: StationRow, remarks: Mapping[str, str]) -> Iterator[str]:
        return self.describe(row, {key: [remark] for key, remark in remarks.items()})


def column_letter(place: int) -> str:
    """A column's letter, by its place.

    >>> column_letter(0), column_letter(26)
    ('A', 'AA')
    """
    return (column_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def cell_with_unit(cell: object, unit: str | None) -> object:
    if isinstance(cell, BadValueError) or not unit or not (text := cell_text(cell))[-1:].isdigit():
        return cell
    return (str if type(cell) is str else FormattedNumber)(f"{text} {unit}")


def given_for_all(values: Mapping[str, Any], typed: Mapping[str, Any]) -> dict[str, object]:
    """The values for all rows that could be read.

    A number gets its unit, since the column that it falls in may have another.
    """
    return {key: cell_with_unit(typed[key], STATION_FIELDS[key].unit) for key in values}
