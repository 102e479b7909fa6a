"""The preview of an import as a form: a menu for each column, the cells, and values for all rows."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any, NamedTuple
from zlib import crc32

from django.http import QueryDict

from stations.files.decoding import ENCODINGS
from stations.files.lines import cell_text
from stations.forms.entries import Entry, entries_for, typed_in
from stations.inputs.catalog import ANTENNA, FILING, MITIGATION, NOTES, STATION_FIELDS, TRANSMITTER
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import Field, LongText, Text
from stations.inputs.numbers import code_of
from stations.inputs.quantities import Quantity
from stations.inputs.records import read_fields
from stations.inputs.siting import SITE
from stations.sheets.columns import Surveyed
from stations.sheets.parts import LEFT_OUT, MEANINGS, PARTS
from stations.sheets.station_file import Decisions, StationFile, StationRow, given_for_all
from stations.storage.importing import Plan, Step

MOST_ROWS_SHOWN = 50
FOR_ALL = "all-"
_FOR_ALL_KEYS = (
    *("applicant", "site", "antenna_type", "frequency_mhz", "line_loss_db", "installation", "min_elevation_deg"),
    *("centerline_height_m", "safety_contact", "measures"),
)
_FOR_ALL_FIELDS = {key: replace(STATION_FIELDS[key], required=False, help="") for key in _FOR_ALL_KEYS}
_GROUPS = {"Filing": FILING, "Antenna": ANTENNA, "Transmitter": TRANSMITTER, "Site": SITE, "Mitigation": MITIGATION}
KEY_MENU = [
    ("No input", [(key, MEANINGS[key].label) for key in (NOTES, LEFT_OUT)]),
    *(
        (title, [(key, spec.label) for key, spec in fields.items() if key != NOTES])
        for title, fields in _GROUPS.items()
    ),
    ("Worked into an input", [(key, spec.label) for key, spec in PARTS.items()]),
]
UNIT_MENU = (
    "m",
    "cm",
    "mm",
    "ft",
    "in",
    "MHz",
    "GHz",
    "W",
    "kW",
    "mW",
    "dBW",
    "dBm",
    "dBi",
    "dBd",
    "dB",
    "%",
    "deg",
    "°N",
    "°S",
    "°E",
    "°W",
)


class Cell(NamedTuple):
    name: str
    label: str
    text: str
    read_as: str
    errors: list[str]
    is_editable: bool


class ShownRow(NamedTuple):
    number: int
    name: str
    step: Step | None
    cells: list[Cell]


class Menu(NamedTuple):
    column: Surveyed
    name: str
    units: list[str]


def _mark(*shown: str) -> str:
    """Goes into a control's name, so that a change can be told without reading the file again."""
    return f"{crc32(json.dumps(shown).encode()):x}"


class Preview:
    def __init__(self, state: dict[str, Any]) -> None:
        """`state` is plain JSON, and is kept with the upload."""
        self.state = state
        self.reading = read_fields(_FOR_ALL_FIELDS, state.get("for_all", {}))

    @property
    def decisions(self) -> Decisions:
        state = self.state
        return Decisions(
            state.get("sheet", ""),
            state.get("encoding", ""),
            {name: (key, unit) for name, (key, unit) in state.get("columns", {}).items()},
            {int(number): cells for number, cells in state.get("cells", {}).items()},
            set(state.get("skipped", [])),
            given_for_all(self.reading.values, state.get("for_all", {})),
        )

    @property
    def for_all(self) -> dict[str, Entry]:
        entries = entries_for(_FOR_ALL_FIELDS, self.state.get("for_all", {}), self.reading, FOR_ALL)
        entries["antenna_type"].blank_label = "Not stated"
        return entries

    def with_changes(self, data: QueryDict) -> dict[str, Any]:
        # No database stores a zero byte. Its field refuses this mark just as well.
        sent = {name: text.replace("\0", "\x01") for name, text in data.dict().items() if isinstance(text, str)}
        state = json.loads(json.dumps(self.state))
        if sent.get("sheet", state.get("sheet", "")) != state.get("sheet", ""):
            state = {"sheet": sent["sheet"], "for_all": state.get("for_all", {})}
        if sent.get("encoding") in ENCODINGS:
            state["encoding"] = sent["encoding"]
        for name, text in sent.items():
            if (
                (cell := re.fullmatch(r"cell-(\d{1,7})-(\w+)-(\w+)", name))
                and cell[2] in STATION_FIELDS
                and cell[3] != _mark(text)
            ):
                state.setdefault("cells", {}).setdefault(cell[1], {})[cell[2]] = text
            elif (
                (menu := re.fullmatch(r"column-(\w+)-(\w+)", name))
                and text in MEANINGS
                and menu[2] != _mark(text, unit := sent.get(f"unit-{name}", ""))
            ):
                state.setdefault("columns", {})[f"${menu[1]}"] = [
                    text,
                    unit if isinstance(MEANINGS[text], Quantity | Coordinate) else "",
                ]
        letter, _, key = sent.get("location", "").partition(" ")
        if key in ("site", "premises") and letter.isalpha():
            state.setdefault("columns", {})[f"${letter}"] = [key, ""]
        if "has_rows" in sent:
            state["skipped"] = sorted(int(text) for text in data.getlist("skip") if text.isdecimal() and len(text) < 8)
            typed = typed_in(data, _FOR_ALL_FIELDS, FOR_ALL)
            state["for_all"] = {
                key: sent[FOR_ALL + key] if isinstance(value, str) else [code for code in value if code.isidentifier()]
                for key, value in typed.items()
                if value
            }
        return {key: value for key, value in state.items() if value}


def menus(file: StationFile) -> list[Menu]:
    """A menu for each column, with those that need a decision first."""
    shown = [column for column in file.survey if column.samples or not column.key or column.is_chosen]
    return [
        Menu(
            column,
            f"column-{column.letter}-{_mark(column.key, column.unit or '')}",
            list(dict.fromkeys(filter(None, [column.unit, *UNIT_MENU]))),
        )
        for column in sorted(shown, key=lambda one: bool(one.key))
        if not column.text.lower().startswith(("result.", "printed.", "site_"))
    ]


def skipped_rows(file: StationFile) -> Iterator[tuple[int, str]]:
    for line in file.skipped:
        start = ", ".join(map(cell_text, list(line.filled.values())[:2]))
        yield line.number, f"{file.row_name(line.number).lower()} ({start[:60]})"


def shown_rows(file: StationFile, plan: Plan) -> tuple[list[Field], list[ShownRow]]:
    """The fields and rows to show. Rows with a fault come first, and then those that would overwrite something."""
    steps = {step.row.number: step for step in plan.steps}
    rows = sorted(
        file.rows, key=lambda row: (row.number in steps, row.number in steps and steps[row.number].action != "changed")
    )[:MOST_ROWS_SHOWN]
    keys = {
        key
        for row in rows
        for key in (*(key for key, cell in row.raw.items() if cell is not None), *plan.faults.get(row.number, {}))
    }
    if any(
        code_of(messages[0]) == "two_sizes" for row in rows for messages in plan.faults.get(row.number, {}).values()
    ):
        keys.add("antenna_type")
    faulty = {key for row in rows for key in plan.faults.get(row.number, {})}
    fields = sorted(
        (spec for key, spec in STATION_FIELDS.items() if key in keys),
        key=lambda spec: (spec.key != "name", spec.key not in faulty, spec.key != "site", isinstance(spec, Text)),
    )
    return fields, [
        ShownRow(
            row.number,
            file.row_name(row.number),
            steps.get(row.number),
            list(_cells(file, row, fields, plan, steps.get(row.number))),
        )
        for row in rows
    ]


def _cells(file: StationFile, row: StationRow, fields: list[Field], plan: Plan, step: Step | None) -> Iterator[Cell]:
    values = step.values if step else read_fields(STATION_FIELDS, row.raw, file.columns).values
    for spec in fields:
        cell = getattr(row.raw.get(spec.key), "typed", row.raw.get(spec.key))
        text = " ".join(("; ".join(map(str, cell)) if isinstance(cell, list) else cell_text(cell)).split())
        read_as = spec.show(values[spec.key]) if spec.key in values else ""
        yield Cell(
            f"cell-{row.number}-{spec.key}-{_mark(text)}",
            f"{spec.label}, {file.row_name(row.number).lower()}",
            text,
            "" if read_as == text else read_as,
            plan.faults.get(row.number, {}).get(spec.key, []),
            not isinstance(spec, LongText) and text.isprintable(),
        )
