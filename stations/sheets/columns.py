"""What each column is: by the engineer's choice, by its heading, or by what its cells hold."""

import re
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from stations.calculation.inputs import DEFAULTS
from stations.files.lines import DateCell, GridLine, cell_text
from stations.files.source import FileError
from stations.inputs import names
from stations.inputs.asides import AT_FLANGE, RECEIVE
from stations.inputs.bands import BAND_NAME
from stations.inputs.catalog import NOTES
from stations.inputs.coordinates import SLOT, Coordinate
from stations.inputs.dimensions import is_unit
from stations.inputs.fields import NOT_GIVEN, Choice, Column, Flag, Text, simplified
from stations.inputs.names import words_of
from stations.inputs.numbers import NUMBER, BadValueError, Coded, Notation, quoted, tidy
from stations.inputs.quantities import Count, Quantity, short_text, two_sizes
from stations.inputs.station import RESULT_PREFIX
from stations.sheets.headings import checked_unit, likely_key, read_heading, unit_under
from stations.sheets.layout import SheetTable, is_number
from stations.sheets.parts import COORDINATES, ENDS_UP_IN, LEFT_OUT, MEANINGS
from stations.sheets.station_file import ColumnHeading, Decisions

CORE_KEYS = ("diameter_m", "major_axis_m", "width_m", "frequency_mhz", "power_w", "eirp_dbw", "gain_dbi")
_SAMPLED_CELLS = 300
_QUANTITY = re.compile(rf"(?<![\w.-])({NUMBER}) ?-?([^\s\d.,;)-]*)")
_SAYS_FLANGE = re.compile(r"(?i)\b(at|into) (the )?(antenna |feed )?(flange|feed)\b|^flange$|already includ")
_HEMISPHERE = re.compile(r"(?i)[nsew]|north|south|east|west")
_LINK = re.compile(rf"(?i)(t|r|tx|transmit|uplink|{RECEIVE.pattern[4:]})([ /&-]+(r|rx|receive|only))?")
RECEIVES_ONLY = re.compile(r"(?i)(r|rx|rcv|receive|downlink)([ -]only)?|tvro|r/o")
_A_COUNT = re.compile(r"(?i)\d|\b(two|three|four|five|six|seven|eight|nine|ten|dual|several|multi\w*)\b")
# Under a heading with one of these, a cell that starts with a number may be a figure, whatever follows it.
_FIGURE_WORDS = {"power", "gain", "diameter", "frequency", "carrier", "loss", "backoff", "duty", "efficiency"}
_SHAPES = re.compile(r"(?i)panel|array|ellip|rectang|yagi|helix|helical|omni|patch|flat|horn")


@dataclass
class Surveyed:
    """One column. It has no key while it needs a decision, and then `fault` says why."""

    place: int
    letter: str
    text: str
    cells: list[object]
    key: str = ""
    unit: str | None = None
    fault: str = ""
    is_chosen: bool = False

    @property
    def heading(self) -> ColumnHeading:
        return ColumnHeading(self.letter, self.text, self.key, self.unit)

    @property
    def name(self) -> str:
        """What a choice for it goes by."""
        return self.text if simplified(self.text) and self.text.isprintable() else self.letter

    @cached_property
    def samples(self) -> list[str]:
        texts = (tidy(cell_text(cell)[:200]) for cell in self.cells if cell is not None)
        return [text for text in dict.fromkeys(texts) if text.lower() not in NOT_GIVEN][:_SAMPLED_CELLS]

    def become(self, key: str, unit: str | None = "") -> None:
        self.key, self.unit, self.fault = key, unit, ""

    def refuse(self, fault: str) -> None:
        self.key, self.fault = "", fault

    def can_read(self, text: str) -> bool:
        with suppress(BadValueError):
            MEANINGS[self.key].read(text, Column(self.unit or ""))
            return True
        return False


def survey(table: SheetTable, decisions: Decisions) -> list[Surveyed]:
    columns = [Surveyed(place, *pair, []) for place, pair in enumerate(zip(table.letters, table.headings, strict=True))]
    for column in columns:
        try:
            column.become(*read_heading(column.text))
        except BadValueError as error:
            column.refuse(
                str(error)
                if column.text
                else "It has values but no heading. An unquoted comma in a number can do this."
            )
    return _with_choices(columns, decisions)


def _with_choices(columns: list[Surveyed], decisions: Decisions) -> list[Surveyed]:
    """The columns, with the engineer's choices. A heading comes before a letter, since a column may be headed "D"."""
    for name, (key, unit) in decisions.columns.items():
        named = [one for one in columns if simplified(name) == simplified(one.text)] if simplified(name) else []
        lettered = [one for one in columns if one.letter == name.upper().removeprefix("$")]
        chosen = lettered if name.startswith("$") else named or lettered
        if not chosen and key != LEFT_OUT and not name.startswith("$"):
            raise FileError(f"There is no column {quoted(name)}.")
        for column in chosen:
            column.is_chosen = True
            try:
                column.become(key, checked_unit(MEANINGS[key], unit) if unit else _unit_in(column, key))
            except BadValueError as error:
                column.refuse(str(error))
    return columns


def _unit_in(column: Surveyed, key: str) -> str | None:
    """The heading's own, if it fits the key that was chosen."""
    for unit in [column.unit or "", *re.findall(r"[(\[]([^()\[\]]+)[)\]]", column.text), *column.text.split()[1:][-1:]]:
        with suppress(BadValueError):
            if unit:
                return checked_unit(MEANINGS[key], unit)
    return column.unit if column.key == key else None


def take_units(columns: list[Surveyed], line: GridLine) -> bool:
    """If the row under the header holds nothing but units that fit their headings, apply them."""
    texts = {column.place: cell_text(cell) for column in columns if (cell := line.cell(column.place)) is not None}
    inputs = [one for one in columns if texts.get(one.place, "").strip("-–") and one.key not in ("", NOTES, LEFT_OUT)]
    try:
        units = [
            column.unit if column.is_chosen and column.unit else unit_under(column.heading, texts[column.place])
            for column in inputs
        ]
    except BadValueError:
        return False
    for column, unit in zip(inputs, units, strict=True):
        column.unit = unit
    return bool(inputs)


def settle_by_cells(columns: list[Surveyed]) -> None:
    """Where a heading says too little, or the wrong thing."""
    keys, before = {ENDS_UP_IN.get(column.key, column.key) for column in columns}, None
    for column in columns:
        if column.key.startswith(RESULT_PREFIX):
            column.become(LEFT_OUT)
        elif not column.is_chosen and column.samples:
            _settle(column, before, keys)
        elif not column.key and not column.is_chosen and all(cell is None or cell_text(cell) for cell in column.cells):
            column.become(LEFT_OUT)
        before = column if column.samples else before


def _settle(column: Surveyed, before: Surveyed | None, keys: set[str]) -> None:
    def each(test: Callable[[str], object]) -> bool:
        return all(map(test, column.samples))

    said, spec = words_of(column.text), MEANINGS.get(column.key)
    coordinate = next((which for which in COORDINATES if before and before.key.startswith(which)), "")
    part = "direction" if each(_HEMISPHERE.fullmatch) else names.COORDINATE_PARTS.get(" ".join(said))
    if not column.key and coordinate and part:
        column.become(f"{coordinate}_{part}")
    elif column.key in ("", "unit") and before and isinstance(MEANINGS.get(before.key), Quantity) and each(is_unit):
        column.become("unit")
    elif column.key in ("", "link", "antenna_type") and (
        each(_LINK.fullmatch)
        or (not column.key and any(len(text) > 2 and RECEIVES_ONLY.fullmatch(text) for text in column.samples))
    ):
        column.become("link")
    elif not column.key and set(said) - {"name"} == {"satellite"} and any(map(SLOT.search, column.samples)):
        # A satellite says where to point only from a known place.
        is_placed = not keys.isdisjoint(("latitude_deg", "coordinates")) and "satellite_longitude_deg" not in keys
        column.become("satellite_longitude_deg" if is_placed else NOTES)
    elif not column.key and each(BAND_NAME.fullmatch):
        column.become("band", None)
    elif said == ["antenna"] and column.key == "identifier" and "diameter_m" not in keys and each(_is_quantity):
        column.become("diameter_m", None)
    elif column.key == "height_m" and "width_m" not in keys and column.unit != "":
        column.refuse("It could be the height of the antenna’s center (centerline_height_m) or of a panel (height_m).")
    elif column.key in ("unit", "link") or (
        column.key == "coordinates"
        and not any(map(is_number, column.samples))
        and not each(lambda text: re.match(r"[NS(] ?-?\d", text))
    ):
        column.become(NOTES)
    elif not column.key:
        is_spare_eirp = "eirp" in said and not keys.isdisjoint(("power_w", "eirp_dbw"))
        is_one_each = "number" in said and column.samples == ["1"]
        if is_spare_eirp or is_one_each or not _could_change_a_figure(column):
            column.become(NOTES)
    elif (
        spec
        and _is_only_words(column)
        and not (ENDS_UP_IN.get(column.key, column.key) in CORE_KEYS or column.key == "measures")
    ):
        column.become(NOTES)


def heed_flange_remarks(columns: list[Surveyed], lines: Iterable[GridLine]) -> None:
    """Ask about the power if a footnote or a comment says that it has already passed the losses."""
    by_key = {column.key: column for column in reversed(columns)}
    if not (power := by_key.get("power_w")) or power.is_chosen or any(key.startswith("flange") for key in by_key):
        return
    if power.samples and all(map(AT_FLANGE.search, power.samples)):
        power.key = "flange_power_w"
    elif by_key.keys() & {"line_loss_db", "backoff_db"} and power.text.lower() != power.key:
        texts = (cell for line in lines for cell in line.cells if isinstance(cell, str) and len(cell) > 5)
        if said := next(filter(_SAYS_FLANGE.search, texts), ""):
            power.refuse(f"The sheet says {quoted(said)}. Is this the amplifier’s power, or that at the flange?")


def _is_only_words(column: Surveyed) -> bool:
    """Whether no cell is a value of the column's key, as under "Type" when it holds "VSAT" and no shape."""
    is_a_key = column.text.lower() == column.key
    if isinstance(MEANINGS.get(column.key), Count) and any(map(_A_COUNT.search, column.samples)):
        return False
    return not is_a_key and not any(
        column.can_read(text) or re.match(r"\W*\d", text) or _SHAPES.search(text) for text in column.samples
    )


def _could_change_a_figure(column: Surveyed) -> bool:
    cells = [cell for cell in column.cells if cell is not None]
    if all(isinstance(cell, DateCell) for cell in cells):
        return False
    is_counting = (
        column.place == 0
        and len(cells) > 2
        and all(cell_text(cell) == str(count) for count, cell in enumerate(cells, 1))
    )
    if is_counting:
        return False
    if not _FIGURE_WORDS.isdisjoint(words_of(column.text)) and any(map(is_number, column.samples)):
        return True
    spec = MEANINGS.get(likely_key(column.text))
    is_like_a_choice = isinstance(spec, Choice | Flag) and (spec.key in DEFAULTS or spec.key == "measures")
    if (
        not column.text
        or is_like_a_choice
        or all(is_unit(text) or _HEMISPHERE.fullmatch(text) for text in column.samples)
    ):
        return not all(text.lower() in ("y", "n") for text in column.samples) or is_like_a_choice
    with_units = sum(
        any(is_unit(match[2]) for match in _QUANTITY.finditer(text)) and len(text) < 30 for text in column.samples
    )
    return (
        2 * with_units >= len(column.samples)
        or any(map(_is_quantity, column.samples))
        or all(map(_SHAPES.search, column.samples))
    )


def _is_quantity(text: str) -> bool:
    match = _QUANTITY.fullmatch(text.lstrip("~≈<>≤≥ "))
    return bool(two_sizes(text) or (match and (not match[2] or is_unit(match[2])) and text.count(".") < 2))


def settle_repeats(columns: list[Surveyed], notation: Notation, word: str) -> None:
    """Settle columns that give the same key.

    Two columns may give one figure, as in meters and in feet, and a row in which they disagree is then refused. If they
    never agree, or are losses, they may be two things, and the engineer is asked.
    """
    firsts: dict[str, Surveyed] = {}
    for column in sorted(
        columns,
        key=lambda one: (
            not one.is_chosen,
            _is_only_words(one) if one.key in MEANINGS else False,
            one.text.lower() != one.key,
        ),
    ):
        if (
            column.key in ("", NOTES, LEFT_OUT, "unit", "further_loss_db")
            or firsts.setdefault(column.key, column) is column
        ):
            continue
        first, spec = firsts[column.key], MEANINGS.get(column.key)
        if (
            not column.is_chosen
            and spec
            and ((isinstance(spec, Text) and not column.key.startswith(tuple(COORDINATES))) or _is_only_words(column))
        ):
            column.become(NOTES)
        elif not (isinstance(spec, Quantity | Coordinate) and _give_one_figure(spec, first, column, notation)):
            column.refuse(Coded(f"It gives {column.key}, as {word} {first.letter} does. Keep one.", "repeat"))


def _give_one_figure(spec: Quantity | Coordinate, one: Surveyed, other: Surveyed, notation: Notation) -> bool:
    if isinstance(spec, Coordinate):
        return True
    agreements = [
        cells_agree(spec, (cell, one.unit), (other_cell, other.unit), notation)
        for cell, other_cell in zip(one.cells, other.cells, strict=True)
        if cell is not None and other_cell is not None
    ]
    if spec.key.endswith("_db"):
        return all(agreements)
    return any(agreements) or len(agreements) < 2


def is_given(cell: object) -> bool:
    return isinstance(cell, BadValueError) or cell_text(cell).lower() not in NOT_GIVEN


def cells_agree(
    spec: Quantity | Coordinate, one: tuple[object, str | None], other: tuple[object, str | None], notation: Notation
) -> bool:
    """Whether two cells, each with its column's unit, can be read and are the same within their rounding."""
    if not all(is_given(cell) for cell, _ in (one, other)):
        return True
    with suppress(BadValueError):
        return spec.agree(
            *(
                (short_text(cell), Column(unit, notation if type(cell) is str else "point"))
                for cell, unit in (one, other)
            )
        )
    return False
