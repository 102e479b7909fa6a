"""A sheet whose parameters run down the rows, turned so that each station is a row."""

import re
from collections.abc import Iterator, Sequence

from stations.files.lines import GridLine, cell_text
from stations.inputs.asides import RECEIVE
from stations.inputs.dimensions import is_unit
from stations.inputs.fields import simplified
from stations.inputs.names import words_of
from stations.inputs.numbers import quoted, tidy
from stations.sheets.headings import recognized
from stations.sheets.layout import SheetTable, is_number, key_of
from stations.sheets.station_file import column_letter

_HEADS_THE_LABELS = re.compile(r"(parameter|item|field|quantity|description|input|spec\w*)s?|")
_ABOUT_VALUES = re.compile(r"notes?|comments?|remarks?|symbols?|formulas?|sources?|descriptions?|ref(erence)?")
# "Antenna", "Site" and "Amplifier" may be inputs, but not with no value.
_SECTION_KEYS = (None, "identifier", "site", "power_w", "notes")
# A link budget has a gain, a loss and a backoff under each of these too.
_OTHER_SECTION = re.compile(rf"(?i){RECEIVE.pattern[4:]}|^(satellite|transponder|spacecraft|space segment)")


def table_down(lines: Sequence[GridLine], label_place: int) -> SheetTable:
    """A sheet whose parameters run down the rows, as a table.

    Each column of values is a station. A column of units goes into the headings.
    """

    def label(line: GridLine) -> str:
        return tidy(cell_text(line.cell(label_place)))[:200]

    start = next(index for index, line in enumerate(lines) if recognized([label(line)]))
    titles = [
        at
        for at in range(start)
        if _HEADS_THE_LABELS.fullmatch(simplified(label(lines[at]))) and len(lines[at].filled) > 1
    ]
    top, notes = lines[titles[-1]] if titles else GridLine(0, [], 0), list[str]()
    body = list(_parameters(lines[titles[-1] + 1 if titles else 0 :], label_place, notes))
    headings, stations = list(map(label, body)), []
    for place in range(label_place + 1, max((len(line.cells) for line in body), default=0)):
        cells, title = [line.cell(place) for line in body], tidy(cell_text(top.cell(place)))
        texts, named = [cell_text(cell) for cell in cells if cell is not None], simplified(title)
        if re.fullmatch("units?|uom", named) or 2 * sum(map(is_unit, texts)) > len(texts):
            units = (cell_text(cell).strip("-–()[] ") for cell in cells)
            headings = [f"{text} ({unit})" if unit else text for text, unit in zip(headings, units, strict=True)]
        elif texts and (_ABOUT_VALUES.fullmatch(named) or RECEIVE.search(title) or not any(map(is_number, texts))):
            notes.append(f"Column {column_letter(place)} holds no transmitting station, and was passed over.")
        elif texts:
            stations.append(
                GridLine(place + 1, [*cells, None if re.fullmatch("values?|inputs?|data", named) else title], 0)
            )
            if re.fullmatch("min(imum)?|typ(ical)?|max(imum)?", named):
                notes.append(f"Column {column_letter(place)}, {quoted(title)}, was read as a station of its own.")
    title_heading = "Column heading" if "name" in map(key_of, headings) else "Name"
    headings.append(title_heading if any(line.cells[-1] for line in stations) else "")
    return SheetTable(headings, [str(line.number) for line in (*body, top)], stations, notes)


def _parameters(lines: Sequence[GridLine], label_place: int, notes: list[str]) -> Iterator[GridLine]:
    """A row with no value heads a section, which ends at the next one or at an empty row."""
    section, last = "", 0
    for line in lines:
        first = tidy(cell_text(next(iter(line.filled.values()))))
        section, last = section if line.number == last + 1 else "", line.number
        if len(line.cells) <= label_place + 1 and (
            first.isupper() or key_of(first) in _SECTION_KEYS or _OTHER_SECTION.search(first)
        ):
            section = first
            notes.append(f"Row {line.number} has no value, and was passed over: {quoted(first)}.")
        elif _OTHER_SECTION.search(section) and "transmit" not in words_of(cell_text(line.cell(label_place))):
            notes.append(f"Row {line.number} is under {quoted(section)}, and was passed over.")
        else:
            yield line
