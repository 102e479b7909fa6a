"""Stations out, as files that read back unchanged."""

import csv
import io
import json
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any, NamedTuple

from stations.calculation import Results
from stations.calculation.paths import figures_of
from stations.calculation.results import TIERS, ZONES
from stations.files.delimited import guarded
from stations.files.workbook_writing import Sheet, workbook
from stations.inputs.catalog import FILE_FIELDS
from stations.inputs.records import Values
from stations.inputs.station import RESULT_PREFIX

_FIGURES = (
    *(f"derived.{key}" for key in ("band", "gain_dbi", "efficiency", "flange_power_w", "eirp_dbw")),
    *(f"derived.{key}" for key in ("near_field_extent_m", "far_field_start_m")),
    *(f"{key}.{tier}" for key in ("limits_mw_cm2", "safe_distance_m", "keep_out_m", "all_round_m") for tier in TIERS),
    *(f"zones.{zone}.{key}" for zone in ZONES for key in ("density_mw_cm2", "category")),
)
_SUMMARY = ("status", "status_today", "revision", "method_version", "warnings")
EXPORT_KEYS = (*FILE_FIELDS, *(RESULT_PREFIX + path for path in (*_SUMMARY, *_FIGURES)))
_TEMPLATE_FIRST = ("name", "site", "diameter_m", "frequency_mhz", "power_w", "gain_dbi", "carriers", "line_loss_db")


def export_record(values: Values, results: Results, revision: int, status_today: str = "") -> Values:
    """A station's inputs and results, as one row.

    `status_today` is the verdict that the station's study has when it is downloaded now.
    """
    warnings = " ".join(warning["message"] for warning in results["warnings"]) or None
    statuses = results["status"], status_today or results["status"]
    summary = dict(zip(_SUMMARY, (*statuses, revision, results["method_version"], warnings), strict=True))
    return values | {RESULT_PREFIX + path: figure for path, figure in (figures_of(results) | summary).items()}


def template(extension: str) -> bytes:
    """Headings alone, the usual ones first: a sample row would too easily be imported."""
    return b"".join(WRITERS[extension].write(list(dict.fromkeys([*_TEMPLATE_FIRST, *FILE_FIELDS])), []))


def _cells(keys: Sequence[str], record: Values) -> Iterator[Any]:
    for key in keys:
        value = record.get(key)
        yield FILE_FIELDS[key].write(value) if isinstance(value, list | bool) else value


def _csv(keys: Sequence[str], records: Iterable[Values]) -> Iterator[bytes]:
    def line(cells: Iterable[Any]) -> bytes:
        text = io.StringIO()
        csv.writer(text).writerow(guarded(cell) if isinstance(cell, str) else cell for cell in cells)
        return text.getvalue().encode()

    # Without the byte-order mark, Excel misreads accented letters.
    yield "\ufeff".encode() + line(keys)
    yield from (line(_cells(keys, record)) for record in records)


def _json(keys: Sequence[str], records: Iterable[Values]) -> Iterator[bytes]:
    yield b"["
    for index, record in enumerate(records):
        # An input that is null was left blank, where an absent one might keep a saved value.
        kept = {key: record.get(key) for key in keys if key in FILE_FIELDS or record.get(key) is not None}
        yield f"{',' if index else ''}\n{json.dumps(kept, ensure_ascii=False)}".encode()
    yield b"\n]\n"


def _xlsx(keys: Sequence[str], records: Iterable[Values]) -> Iterator[bytes]:
    widths = {key: 32 if key == "name" else max(12, len(key) + 2) for key in keys}
    yield workbook(Sheet("Stations", widths, (_cells(keys, record) for record in records)))


class Writer(NamedTuple):
    media_type: str
    write: Callable[[Sequence[str], Iterable[Values]], Iterator[bytes]]


WRITERS = {
    "csv": Writer("text/csv; charset=utf-8", _csv),
    "xlsx": Writer("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _xlsx),
    "json": Writer("application/json", _json),
}
