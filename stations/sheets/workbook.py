"""Stations from a workbook: which sheet holds them, and what it says."""

from itertools import islice

from stations.files.source import MOST_LINES, FileError
from stations.files.workbook import refusing_damage, sheets_of
from stations.inputs.numbers import notation_of, quoted
from stations.sheets.layout import layout_of
from stations.sheets.station_file import Decisions, StationFile
from stations.sheets.table import NO_HEADER, read_grid


def open_workbook(content: bytes, decisions: Decisions) -> StationFile:
    with refusing_damage():
        sheets, asked = sheets_of(content), decisions.sheet
        scores = {name: layout_of(lines()).score for name, lines in sheets.items() if name == asked or not asked}
        name = _choose(scores, asked, list(sheets))
        lines = list(islice(sheets[name](), MOST_LINES + 1))
    file = read_grid(
        lines, decisions, lambda texts: "point" if notation_of(texts, otherwise="point") == "point" else "unsure"
    )
    if others := [quoted(other) for other in sheets if other != name]:
        file.notes.append(f"Sheet {quoted(name)} was read, and not {', '.join(others[:10])}.")
    return file


def _choose(scores: dict[str, int], asked: str, names: list[str]) -> str:
    if asked and asked not in names:
        raise FileError(f"There is no sheet {quoted(asked)}. The sheets are {', '.join(map(quoted, names))}.")
    best = max(scores.values(), default=0)
    tables = [name for name, score in scores.items() if score >= min(best, 4)]
    if len(tables) == 1:
        return tables[0]
    if not tables:
        raise FileError(NO_HEADER)
    which = "Several sheets hold stations" if best else "There are several sheets"
    raise FileError(f"{which}: {', '.join(map(quoted, tables))}. Choose one.", sheets=tuple(tables))
