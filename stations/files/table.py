"""Stations from a grid of cells, whether it came from text or from a workbook."""

from collections.abc import Collection, Iterable, Iterator
from itertools import islice
from typing import NamedTuple

from stations.files.headings import PRINTED_PREFIX, read_heading, recognized, unit_under
from stations.files.source import MOST_COLUMNS, MOST_ROWS, TOO_MANY_ROWS, FileError, Heading, Row, StationFile
from stations.inputs.catalog import FILE_FIELDS
from stations.inputs.fields import simplified
from stations.inputs.numbers import BadValueError, quoted, tidy
from stations.inputs.quantities import Angles, Quantity
from stations.inputs.station import RESULT_PREFIX

MOST_TITLE_ROWS = 30
FEWEST_HEADINGS = 2
NO_HEADER = "No header row was found. It needs headings such as name, diameter_m, frequency_mhz, power_w and gain_dbi."


class Line(NamedTuple):
    """A row that is not empty. `cells` ends at its last value; `width` counts its empty ones too."""

    number: int
    cells: list[object]
    width: int


def lines_of(rows: Iterable[tuple[int, list[object]]]) -> Iterator[Line]:
    for number, cells in rows:
        width = len(cells)
        while cells and _is_blank(cells[-1]):
            cells.pop()
        if len(cells) > MOST_COLUMNS:
            raise FileError(f"Row {number} has more than {MOST_COLUMNS:,} columns.")
        if cells:
            yield Line(number, cells, width)


def find_header(lines: Iterable[Line]) -> tuple[int, int]:
    """The header's place among the first lines, and how many inputs it names: 0 if there is none."""
    scores = [recognized(line.cells) for line in islice(lines, MOST_TITLE_ROWS + 1)]
    best = max(scores, default=0)
    # The first full header counts, so that a second table below cannot turn the first into a title.
    place = next((place for place, score in enumerate(scores) if score >= min(best, 4)), 0)
    return (place, scores[place]) if best >= FEWEST_HEADINGS else (0, 0)


def read_table(lines: Iterator[Line], header_place: int, ignore: Collection[str]) -> StationFile:
    """`ignore` names, by heading or letter, columns that the user has chosen to leave out."""
    *titles, header = islice(lines, header_place + 1)
    file = StationFile([])
    file.notes += [f"Row {line.number}, above the header, was passed over: {quoted(_first(line))}." for line in titles]
    places, unread = _read_header(header, file, {simplified(name) for name in ignore})
    used = set[int]()
    for index, line in enumerate(lines):
        if len(file.rows) == MOST_ROWS:
            raise FileError(TOO_MANY_ROWS)
        filled = {place: cell for place, cell in enumerate(line.cells) if not _is_blank(cell)}
        used |= filled.keys()
        cells = {places[place]: cell for place, cell in filled.items() if place in places}
        if line.cells == header.cells:
            file.notes.append(f"Row {line.number} repeats the header, and was passed over.")
        elif _is_another_header(line):
            raise FileError(f"Row {line.number} is another header, whose columns or units may differ. Keep one table.")
        elif cells and not (index == 0 and _take_units(file, cells, line.number)):
            file.rows.append(Row(line.number, _raw(cells)))
    for place in used - {place for place, cell in enumerate(header.cells) if not _is_blank(cell)}:
        if simplified(column_letter(place)) not in map(simplified, ignore):
            unread[place] = (
                column_letter(place),
                "It has values but no heading. An unquoted comma in a number can do this.",
            )
    _refuse_unread(file, unread, used, header)
    for key in ("frequency_mhz", "eirp_dbw"):
        if (heading := file.headings.get(key)) and heading.unit is None:
            unit = FILE_FIELDS[key].unit
            file.notes.append(f"Column {heading.letter} names no unit, so its bare numbers are read as {unit}.")
    return file


def number_texts(file: StationFile) -> Iterator[str]:
    """The text cells that should hold one number each."""
    keys = [
        key
        for key in file.headings
        if isinstance(spec := FILE_FIELDS.get(key), Quantity) and not isinstance(spec, Angles)
    ]
    return (cell for row in file.rows for key in keys if isinstance(cell := row.raw.get(key), str))


def column_letter(place: int) -> str:
    """
    >>> column_letter(0), column_letter(26)
    ('A', 'AA')
    """
    return (column_letter(place // 26 - 1) if place >= 26 else "") + chr(ord("A") + place % 26)


def _read_header(
    header: Line, file: StationFile, ignore: set[str]
) -> tuple[dict[int, str], dict[int, tuple[str, str]]]:
    """The key at each place, and the name and fault of each heading that cannot be used."""
    places, unread = {}, {}
    for place, cell in enumerate(header.cells):
        if _is_blank(cell):
            continue
        text, letter = tidy(str(cell))[:200], column_letter(place)
        name = text if simplified(text) and text.isprintable() else letter
        if {simplified(name), simplified(letter)} & ignore:
            file.notes.append(f"Column {letter} ({quoted(text)}) was ignored, as asked.")
            continue
        try:
            key, unit = read_heading(text)
        except BadValueError as error:
            unread[place] = name, str(error)
            continue
        if key in file.headings:
            unread[place] = letter, f"It gives {key}, as column {file.headings[key].letter} does. Keep one."
        elif not key.startswith(RESULT_PREFIX):
            places[place], file.headings[key] = key, Heading(letter, text, key, unit)
    return places, unread


def _take_units(file: StationFile, cells: dict[str, object], row_number: int) -> bool:
    """If the row under the header holds nothing but units that fit their headings, apply them."""
    try:
        units = {key: unit_under(file.headings[key], str(cell)) for key, cell in cells.items()}
    except BadValueError:
        return False
    file.headings |= {key: file.headings[key]._replace(unit=unit) for key, unit in units.items()}
    file.notes.append(f"Row {row_number} was read as the units of the columns.")
    return True


def _refuse_unread(file: StationFile, unread: dict[int, tuple[str, str]], used: set[int], header: Line) -> None:
    faults, names = [], []
    for place, (name, fault) in sorted(unread.items()):
        heading = header.cells[place] if place < len(header.cells) else None
        column = f"Column {column_letter(place)}" + ("" if _is_blank(heading) else f" ({quoted(heading)})")
        if place in used:
            faults.append(f"{column}: {fault}")
            names.append(name)
        else:
            file.notes.append(f"{column} was not used, and is empty.")
    if faults:
        raise FileError(*faults, ignorable=tuple(names))


def _is_another_header(line: Line) -> bool:
    has_number = any(not isinstance(cell, str | None) or str(cell).strip()[:1].isdigit() for cell in line.cells)
    return not has_number and recognized(line.cells) > FEWEST_HEADINGS


def _raw(cells: dict[str, object]) -> dict[str, object]:
    printed = {
        key.removeprefix(PRINTED_PREFIX): cells.pop(key) for key in list(cells) if key.startswith(PRINTED_PREFIX)
    }
    return cells | ({"printed": printed} if printed else {})


def _is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(" \t\r\n\u00a0\u200b\u202f\ufeff"))


def _first(line: Line) -> object:
    return next(cell for cell in line.cells if not _is_blank(cell))
