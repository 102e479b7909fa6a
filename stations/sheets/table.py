"""Stations from a grid of cells, whether it came from text or from a workbook."""

import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import pairwise
from typing import Any, cast

from stations.files.lines import GridLine, cell_text
from stations.files.source import MOST_COLUMNS, MOST_LINES, MOST_ROWS, TOO_MANY_ROWS, FileError
from stations.inputs.catalog import FILE_FIELDS, NOTES
from stations.inputs.numbers import Coded, Notation, quoted
from stations.inputs.quantities import Angles, Quantity
from stations.inputs.station import RESULT_PREFIX
from stations.sheets import layout
from stations.sheets.assembling import Assembler
from stations.sheets.columns import (
    CORE_KEYS,
    RECEIVES_ONLY,
    Surveyed,
    heed_flange_remarks,
    settle_by_cells,
    settle_repeats,
    survey,
    take_units,
)
from stations.sheets.comments import comment_notes
from stations.sheets.headings import recognized
from stations.sheets.layout import FEWEST_HEADINGS, MOST_TITLE_ROWS
from stations.sheets.locations import shared_location
from stations.sheets.names import give_names
from stations.sheets.parts import ENDS_UP_IN, LEFT_OUT, MEANINGS, PARTS
from stations.sheets.station_file import Decisions, StationFile, StationRow
from stations.sheets.transposed import table_down

NO_HEADER = Coded(
    "No header row was found. It needs headings such as name, diameter_m, frequency_mhz, power_w and gain_dbi.",
    "no_header",
)


def read_grid(
    lines: Sequence[GridLine],
    decisions: Decisions,
    notation_for: Callable[[Iterable[str]], Notation],
    where: layout.SheetLayout | None = None,
) -> StationFile:
    """Columns that need a decision are left unread, and listed in the file's `survey`."""
    where = where or layout.layout_of(lines)
    if where.is_transposed and len(lines) > MOST_COLUMNS:
        raise FileError(
            Coded(f"Its parameters run down the rows, and there are over {MOST_COLUMNS:,} of those.", NO_HEADER.code)
        )
    if len(lines) > MOST_LINES:
        raise FileError(TOO_MANY_ROWS)
    if not where.score:
        where = _header_by_its_look(lines)
    table = (table_down if where.is_transposed else layout.table_across)(lines, where.place)
    file = StationFile([], notes=table.notes, is_transposed=where.is_transposed, has_known_headings=bool(where.score))
    file.survey = columns = survey(table, decisions)
    rows = table.rows if where.is_transposed else _station_rows(file, table.rows, lines[where.place], decisions)
    if len(rows) > MOST_ROWS:
        raise FileError(TOO_MANY_ROWS)
    file.skipped = [line for line in rows if line.number in decisions.skipped_rows]
    file.notes += [f"{file.row_name(line.number)} was left out, as asked.{_remark(line)}" for line in file.skipped]
    rows = [line for line in rows if line.number not in decisions.skipped_rows]
    for column in columns:
        column.cells = [line.cell(column.place) for line in rows]
    settle_by_cells(columns)
    heed_flange_remarks(columns, lines)
    file.notation = notation_for(_number_texts(columns))
    settle_repeats(columns, file.notation, file.column_word.lower())
    _assemble(file, rows, decisions)
    file.notes += [*comment_notes(file), *_column_notes(file)]
    return file


def _number_texts(columns: Iterable[Surveyed]) -> Iterator[str]:
    numeric = (
        one for one in columns if isinstance(spec := MEANINGS.get(one.key), Quantity) and not isinstance(spec, Angles)
    )
    return (cell for column in numeric for cell in column.cells if type(cell) is str)


def _header_by_its_look(lines: Sequence[GridLine]) -> layout.SheetLayout:
    """Words over numbers. The engineer must then say what each column is."""
    for place, (line, below) in enumerate(pairwise(lines[:MOST_TITLE_ROWS])):
        if (
            len(line.filled) > 3
            and not any(map(layout.is_number, line.cells))
            and sum(map(layout.is_number, below.cells)) > 2
        ):
            return layout.SheetLayout(place, 0)
    raise FileError(NO_HEADER)


def _station_rows(file: StationFile, lines: list[GridLine], header: GridLine, decisions: Decisions) -> list[GridLine]:
    if lines and take_units(file.survey, lines[0]):
        file.notes.append(f"Row {lines.pop(0).number} was read as the units of the columns.")
    kept = []
    for line in lines:
        if line.cells == header.cells:
            file.notes.append(f"Row {line.number} repeats the header, and was passed over.")
        elif (
            # Reading headings is slow, so it comes after the quick tests.
            len(line.filled) > FEWEST_HEADINGS
            and not any(map(layout.is_number, line.cells))
            and recognized(line.cells) > FEWEST_HEADINGS
            and line.number not in decisions.skipped_rows
        ):
            raise FileError(f"Row {line.number} is another header, whose columns or units may differ. Keep one table.")
        else:
            kept.append(line)
    places = {ENDS_UP_IN.get(column.key, column.key): column.place for column in reversed(file.survey)}
    figures = {places[key] for key in CORE_KEYS if key in places}
    return list(layout.station_rows(kept, figures, places.get("name"), file.notes))


def _assemble(file: StationFile, lines: list[GridLine], decisions: Decisions) -> None:
    assembler = Assembler(file.survey, file.notation, decisions.for_all)
    link = assembler.first.get("link")
    for index, line in enumerate(lines):
        if link and RECEIVES_ONLY.fullmatch(cell_text(link.cells[index])):
            file.notes.append(f"{file.row_name(line.number)} only receives, and was passed over.")
        elif any(column.cells[index] is not None for column in file.survey if column.key != LEFT_OUT):
            file.rows.append(StationRow(line.number, assembler.raw(index, decisions.cells.get(line.number, {}))))
    file.notes += filter(None, [give_names(cast(dict[str, Any], row.raw) for row in file.rows), *assembler.remarks])
    for column in reversed(assembler.columns):
        if column.key not in PARTS:
            file.headings[column.key] = column.heading
    for column in assembler.columns:
        for key in {"coordinates": ("latitude_deg", "longitude_deg")}.get(column.key) or filter(
            None, [ENDS_UP_IN.get(column.key)]
        ):
            file.headings.setdefault(key, column.heading._replace(key=key))
    file.headings = dict(sorted(file.headings.items(), key=lambda pair: (len(pair[1].letter), pair[1].letter)))


def _column_notes(file: StationFile) -> Iterator[str]:
    word, kept = file.column_word, []
    for column in file.survey:
        named = file.column_name(column)
        if column.key == LEFT_OUT and column.text and not column.text.lower().startswith(RESULT_PREFIX):
            yield f"{named} was ignored, as asked." if column.is_chosen else f"{named} was not used, and is empty."
        elif column.key == NOTES and column.samples and column.text.lower() != NOTES:
            kept.append(quoted(column.name))
        elif (
            column.key in ("frequency_mhz", "eirp_dbw")
            and column.unit is None
            and any(text[-1].isdigit() for text in column.samples)
        ):
            unit = FILE_FIELDS[column.key].unit
            yield f"{word} {column.letter} names no unit, so its bare numbers are read as {unit}."
        elif (
            column.key == "power_w"
            and not re.search("(?i)carrier|power_w", column.text)
            and not column.is_chosen
            and "carriers" in file.headings
        ):
            yield f"{named} was taken as each carrier’s power. If it is for all of them, choose total_power_w for it."
    if location := shared_location(file):
        said = f"{file.column_name(location)} was read as the site, so rows that share one are added up."
        yield Coded(f"{said} If they share no ground, choose premises for it.", "shared_location")
    if kept:
        yield f"Kept in each station’s private notes, and used for no figure: {', '.join(kept)}."


def _remark(line: GridLine) -> str:
    """A row of one cell is a remark, which may bear on another row."""
    cells = list(line.filled.values())
    return f" It says: {quoted(cell_text(cells[0]), layout.LONGEST_NOTE)}." if len(cells) == 1 else ""
