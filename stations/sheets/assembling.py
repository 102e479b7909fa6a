"""One row's cells as a station's values: parts put together, and what has no bearing kept as notes."""

import math
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

from stations.calculation.inputs import ALL_SIZE_KEYS, SIZE_KEYS
from stations.calculation.rounding import plain
from stations.calculation.units import from_db
from stations.files.lines import cell_text
from stations.inputs.asides import AT_FLANGE
from stations.inputs.bands import BAND_NAME
from stations.inputs.catalog import NOTES
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import NOT_GIVEN, Column, simplified
from stations.inputs.numbers import BadValueError, FormattedNumber, Notation, quoted, tidy
from stations.inputs.quantities import Quantity
from stations.sheets.columns import Surveyed, cells_agree, is_given
from stations.sheets.coordinates import halves_by_key, join_coordinates
from stations.sheets.headings import PRINTED_PREFIX
from stations.sheets.parts import COORDINATES, ENDS_UP_IN, LEFT_OUT, MEANINGS, PARTS
from stations.sheets.station_file import cell_with_unit

_FLANGE_KEYS = ("flange_total_power_w", "flange_carrier_power_w", "flange_power_w")
_LOSS_KEYS = ("line_loss_db", "backoff_db")
_WHOSE_POWER = (
    "With several carriers, a power at the flange may be for each or for all. "
    "Choose which for its column: flange_carrier_power_w or flange_total_power_w."
)
AXES = SIZE_KEYS["elliptical"]
# A nominal size is no farther than this factor from the true axes.
_NOMINAL_SLACK = 1.15
_ON_A_BUILDING = re.compile(r"(?i)^(?!.*\b(vehicle|truck|van|car|bus|trailer|no|not|or)\b).*\broof(top)?\b")


class Assembler:
    def __init__(self, columns: Sequence[Surveyed], notation: Notation, for_all: Mapping[str, object]) -> None:
        self.columns = [column for column in columns if column.key not in ("", LEFT_OUT)]
        self.notation, self.for_all = notation, for_all
        # The first column of each key gives its unit. One that a part ends up in has its unit written out.
        self.first = {column.key: column for column in reversed(self.columns)}
        for before, column in pairwise(self.columns):
            # Of two columns of a coordinate, the minutes belong to the one beside them.
            if column.key.endswith("_minutes") and before.key == column.key.replace("_minutes", "_deg"):
                self.first[before.key] = before
        self.headings = {key: column.heading for key, column in self.first.items()}
        self.has_parts = not self.first.keys().isdisjoint(PARTS)
        # What was done to rows without being asked, each said once.
        self.remarks: dict[str, None] = {}

    def raw(self, index: int, corrections: Mapping[str, str]) -> dict[str, Any]:
        raw, notes, again = self._cells(index)
        raw = {**self.for_all, **raw}
        # A corrected loss or number of carriers must count as the power is worked out.
        raw |= {key: text for key, text in corrections.items() if key in (*_LOSS_KEYS, "carriers")}
        join_coordinates(raw, self.headings)
        for key, column, cell in again:
            if key in raw and key not in corrections:
                raw[key] = self._agreed(key, raw[key], column, cell)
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
            if "mount" in raw:
                self._mount(raw, notes)
            if "identifier" in raw:
                notes.append(self._note("identifier", raw["identifier"]))
            raw = {key: cell for key, cell in raw.items() if key not in PARTS or key == "identifier"}
        raw |= {key: text for key, text in corrections.items() if key in ALL_SIZE_KEYS}
        if raw.get("diameter_m") is not None and not raw.keys().isdisjoint(AXES):
            self._size_beside_axes(raw, notes)
        self._infer_type(raw)
        if notes:
            raw[NOTES] = "".join(
                letter if letter.isprintable() or letter == "\n" else " " for letter in "\n".join(notes)
            )
        if printed := {
            key.removeprefix(PRINTED_PREFIX): raw.pop(key) for key in list(raw) if key.startswith(PRINTED_PREFIX)
        }:
            raw["printed"] = printed
        applied = (*_LOSS_KEYS, "carriers", *ALL_SIZE_KEYS)
        return raw | {key: text for key, text in corrections.items() if key not in applied}

    def _cells(self, index: int) -> tuple[dict[str, Any], list[str], list[tuple[str, Surveyed, object]]]:
        """A row's cells by key, its notes, and the cells that give a key for a second time."""
        raw: dict[str, Any] = {}
        again: list[tuple[str, Surveyed, object]] = []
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
            elif column.key in raw or (
                column is not (first := self.first[column.key]) and is_given(first.cells[index])
            ):
                again.append((column.key, column, cell))
            else:
                raw[column.key] = (
                    cell
                    if column is self.first[column.key]
                    else cell_with_unit(cell, column.unit or MEANINGS[column.key].unit)
                )
            last = column
        if "coordinates" in raw and not raw.keys().isdisjoint(COORDINATES.values()):
            pair = self.first["coordinates"]
            again += [(key, pair, half) for key, half in halves_by_key(raw["coordinates"], pair.text).items()]
        return raw, notes, again

    def _agreed(self, key: str, cell: object, column: Surveyed, other: object) -> object:
        """The cell of a key's first column, or a fault if that of its second disagrees."""
        spec, first = MEANINGS[key], self.first.get(key, column)
        if not is_given(cell):
            return cell_with_unit(other, column.unit or spec.unit)
        if not isinstance(spec, Quantity | Coordinate) or isinstance(cell, BadValueError):
            return cell
        if cells_agree(spec, (cell, first.unit), (other, column.unit), self.notation):
            return cell
        return BadValueError(
            f"{quoted(first.name)} has {quoted(cell_text(cell))}, and {quoted(column.name)} has "
            f"{quoted(cell_text(other))}. They disagree: keep the one that is right.",
        )

    def _mount(self, raw: dict[str, Any], notes: list[str]) -> None:
        if "installation" not in self.first:
            with suppress(BadValueError):
                if kind := MEANINGS["installation"].read(raw["mount"]).value:
                    raw["installation"] = kind
                    return
            if _ON_A_BUILDING.search(cell_text(raw["mount"])):
                raw["installation"] = "rooftop"
        # Most mounts say nothing of the kind of installation.
        notes.append(self._note("mount", raw["mount"]))

    def _size_beside_axes(self, raw: dict[str, Any], notes: list[str]) -> None:
        """Schedule B has a size and two axes, which repeat the size, refine it, or hold zeros for a round dish."""
        given = [key for key in ("diameter_m", *AXES) if re.search("[1-9]", cell_text(raw.get(key)))]
        if any(isinstance(raw.get(key), BadValueError) for key in ("diameter_m", *AXES)):
            return
        try:
            sizes_m = {key: self._value(raw, key) for key in given}
            is_elliptical = self._value(raw, "antenna_type") == "elliptical"
        except BadValueError:
            return
        size_m, axes_m = sizes_m.get("diameter_m"), [sizes_m[key] for key in AXES if key in sizes_m]
        if size_m and axes_m and not min(axes_m) / _NOMINAL_SLACK <= size_m <= max(axes_m) * _NOMINAL_SLACK:
            axes = " and ".join(f"{self.first[key].name} is {plain(sizes_m[key])} m" for key in AXES if key in sizes_m)
            raw["diameter_m"] = BadValueError(f"The size is {plain(size_m)} m, but {axes}. Keep what is right.")
            raw |= dict.fromkeys(AXES)
        elif axes_m and size_m and set(axes_m) == {size_m} and not is_elliptical:
            raw |= dict.fromkeys(AXES)
        elif len(axes_m) == 2:
            notes.append(self._note("diameter_m", raw["diameter_m"]))
            self.remarks["Where the axes differ from the size, they govern, and the size is kept in the notes."] = None
            raw["diameter_m"] = None
            if axes_m[0] == axes_m[1] and not is_elliptical:
                raw |= dict.fromkeys(AXES) | {"diameter_m": FormattedNumber(f"{axes_m[0]:.15g} m")}
        elif size_m and not axes_m:
            raw |= dict.fromkeys(AXES)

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
