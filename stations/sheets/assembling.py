"""One row's cells as a station's values: parts put together, and what has no bearing kept as notes."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any

from stations.calculation.inputs import ALL_SIZE_KEYS, SIZE_KEYS
from stations.calculation.units import from_db
from stations.files.lines import cell_text
from stations.inputs.asides import AT_FLANGE
from stations.inputs.bands import BAND_NAME
from stations.inputs.catalog import NOTES
from stations.inputs.fields import NOT_GIVEN, Column, simplified
from stations.inputs.numbers import BadValueError, FormattedNumber, Notation, tidy
from stations.sheets.columns import Surveyed
from stations.sheets.coordinates import join_coordinates
from stations.sheets.headings import PRINTED_PREFIX
from stations.sheets.parts import ENDS_UP_IN, LEFT_OUT, MEANINGS, PARTS
from stations.sheets.station_file import cell_with_unit

_FLANGE_KEYS = ("flange_total_power_w", "flange_carrier_power_w", "flange_power_w")
_LOSS_KEYS = ("line_loss_db", "backoff_db")
_WHOSE_POWER = (
    "With several carriers, a power at the flange may be for each or for all. "
    "Choose which for its column: flange_carrier_power_w or flange_total_power_w."
)


class Assembler:
    def __init__(self, columns: Sequence[Surveyed], notation: Notation, for_all: Mapping[str, object]) -> None:
        self.columns = [column for column in columns if column.key not in ("", LEFT_OUT)]
        self.notation, self.for_all = notation, for_all
        # The first column of each key gives its unit. One that a part ends up in has its unit written out.
        self.first = {column.key: column for column in reversed(self.columns)}
        self.headings = {key: column.heading for key, column in self.first.items()}
        self.has_parts = not self.first.keys().isdisjoint(PARTS)
        # What was done to rows without being asked, each said once.
        self.remarks: dict[str, None] = {}

    def raw(self, index: int, corrections: Mapping[str, str]) -> dict[str, Any]:
        raw, notes = self._cells(index)
        raw = {**self.for_all, **raw}
        # A corrected loss or number of carriers must count as the power is worked out.
        raw |= {key: text for key, text in corrections.items() if key in (*_LOSS_KEYS, "carriers")}
        join_coordinates(raw, self.headings)
        if self.has_parts:
            for key, step in (
                ("frequency_mhz", self._frequency),
                ("diameter_m", self._sizes),
                ("power_w", self._power),
            ):
                try:
                    step(raw, notes)
                except BadValueError as error:
                    raw[key] = error
            if "identifier" in raw:
                notes.append(self._note("identifier", raw["identifier"]))
            raw = {key: cell for key, cell in raw.items() if key not in PARTS or key == "identifier"}
        self._infer_type(raw)
        if notes:
            raw[NOTES] = "".join(
                letter if letter.isprintable() or letter == "\n" else " " for letter in "\n".join(notes)
            )
        if printed := {
            key.removeprefix(PRINTED_PREFIX): raw.pop(key) for key in list(raw) if key.startswith(PRINTED_PREFIX)
        }:
            raw["printed"] = printed
        return raw | {key: text for key, text in corrections.items() if key not in (*_LOSS_KEYS, "carriers")}

    def _cells(self, index: int) -> tuple[dict[str, Any], list[str]]:
        raw: dict[str, Any] = {}
        notes, last = [], None
        for column in self.columns:
            if (cell := column.cells[index]) is None:
                last = None
                continue
            if column.key == NOTES:
                if text := cell_text(cell):
                    notes.append(
                        text
                        if simplified(column.text) in (NOTES, "private notes")
                        else f"{column.text.rstrip(':') or column.letter}: {text}"
                    )
            elif column.key == "unit":
                if last and last.key in raw:
                    raw[last.key] = cell_with_unit(last.cells[index], cell_text(cell))
            elif column.key == "further_loss_db":
                raw.setdefault(column.key, []).append(cell_with_unit(cell, column.unit))
            elif column.key not in raw:
                raw[column.key] = (
                    cell
                    if column is self.first[column.key]
                    else cell_with_unit(cell, column.unit or MEANINGS[column.key].unit)
                )
            last = column
        return raw, notes

    def _value(self, raw: Mapping[str, Any], key: str) -> Any:
        if isinstance(cell := raw.get(key), BadValueError):
            raise cell
        column = Column(self.first[key].unit if key in self.first else "", self.notation)
        if key in _FLANGE_KEYS and type(cell) is str:
            cell = AT_FLANGE.sub("", cell)
        return None if cell in (None, "") else MEANINGS[key].read(cell, column).value

    def _note(self, key: str, cell: object) -> str:
        return f"{self.first[key].name if key in self.first else MEANINGS[key].label}: {cell_text(cell)}"

    def _move(self, raw: dict[str, Any], key: str, to: str = "") -> None:
        """Move a cell to a key whose own column may have another unit."""
        to = to or ENDS_UP_IN[key]
        if (unit := self.first[key].unit) is None and to in self.first:
            unit = MEANINGS[key].unit
        raw[to] = cell_with_unit(raw.pop(key), unit or MEANINGS[key].unit) if unit is not None else raw.pop(key)

    def _frequency(self, raw: dict[str, Any], notes: list[str]) -> None:
        ends = [self._value(raw, f"{end}_frequency_mhz") for end in ("lowest", "highest")]
        if any(ends):
            band = FormattedNumber(f"{'-'.join(f'{end:.15g}' for end in dict.fromkeys(ends) if end)} MHz")
            is_range = len(set(filter(None, ends))) > 1
            if "frequency_mhz" not in raw or is_range:
                raw["frequency_range_mhz" if "frequency_mhz" in raw else "frequency_mhz"] = band
        if "band" not in raw:
            return
        text = tidy(cell_text(raw["band"]))
        if "frequency_mhz" not in raw:
            self._move(raw, "band")
        elif re.search(r"\d", text) and not BAND_NAME.fullmatch(text) and "frequency_range_mhz" not in raw:
            self._move(raw, "band", "frequency_range_mhz")
        else:
            notes.append(self._note("band", text))

    def _sizes(self, raw: dict[str, Any], notes: list[str]) -> None:
        if "subreflector_diameter_cm" in raw and cell_text(raw["subreflector_diameter_cm"]).lower() not in (
            *NOT_GIVEN,
            "0",
        ):
            if "feed_diameter_cm" in raw:
                notes.append(self._note("feed_diameter_cm", raw["feed_diameter_cm"]))
            self._move(raw, "subreflector_diameter_cm")
            raw["feed_type"] = "subreflector"
        # Schedule B has zeros here for a round dish.
        if re.search("[1-9]", axes := cell_text(raw.get("axes_m"))):
            if "diameter_m" in raw:
                notes.append(self._note("diameter_m", raw["diameter_m"]))
            raw["diameter_m"] = f"{axes.replace('/', ' x ')} {self.first['axes_m'].unit or ''}".strip()
            raw.setdefault("antenna_type", "elliptical")

    def _power(self, raw: dict[str, Any], notes: list[str]) -> None:
        if further := raw.pop("further_loss_db", None):
            losses_db = [
                self._value(raw, "line_loss_db"),
                *(self._value({"backoff_db": cell}, "backoff_db") for cell in further),
            ]
            raw["line_loss_db"] = FormattedNumber(f"{sum(filter(None, losses_db)):.15g} dB")
        key = next((key for key in (*_FLANGE_KEYS, "total_power_w") if self._value(raw, key)), None)
        if key is None:
            return
        power_w, carriers = self._value(raw, key), self._value(raw, "carriers") or 1
        losses = from_db(sum(self._value(raw, loss) or 0 for loss in _LOSS_KEYS)) if key in _FLANGE_KEYS else 1
        for_each = {"flange_power_w": (power_w, power_w / carriers), "flange_carrier_power_w": (power_w,)}.get(
            key, (power_w / carriers,)
        )
        with suppress(BadValueError):
            if any(
                math.isclose(self._value(raw, "power_w") or 0, each_w * losses, rel_tol=0.015) for each_w in for_each
            ):
                return
        if carriers > 1 and len(for_each) > 1:
            raise BadValueError(_WHOSE_POWER)
        replaced = ["power_w", *(_LOSS_KEYS if key in _FLANGE_KEYS else ())]
        if kept := [self._note(other, raw[other]) for other in replaced if raw.get(other) not in (None, "")]:
            notes += kept
            self.remarks[
                f"{self.first[key].name} governs. Any power or loss that comes before it is kept in the notes."
            ] = None
        notes.append(self._note(key, raw[key]))
        # Blank and not absent, or a saved station's loss would be taken from it again.
        raw |= dict.fromkeys(replaced) | {"power_w": FormattedNumber(f"{for_each[0]:.15g} W")}
        if key != "flange_carrier_power_w":
            raw.setdefault("carriers", None)

    def _infer_type(self, raw: dict[str, Any]) -> None:
        sizes = tuple(key for key in ALL_SIZE_KEYS if cell_text(raw.get(key)).lower() not in NOT_GIVEN)
        if len(sizes) == 2 and "antenna_type" not in raw:
            for antenna_type in (name for name, keys in SIZE_KEYS.items() if set(keys) == set(sizes)):
                raw["antenna_type"] = antenna_type
                self.remarks[f"Rows with {' and '.join(sizes)} were taken as {antenna_type}."] = None
