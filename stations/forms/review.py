"""A review on its page: each value beside where it came from, for the engineer to confirm or correct."""

import re
from dataclasses import replace
from datetime import date
from typing import NamedTuple

from django.http import QueryDict

from stations.calculation.inputs import DEFAULTS, REFLECTORS, SIZE_KEYS
from stations.forms.entries import Entry, Typed, as_typed, entries_for, show_defaults, typed_in
from stations.forms.unread import unread_rows, with_answer
from stations.inputs.catalog import ANTENNA, STATION_FIELDS, TRANSMITTER
from stations.inputs.fields import Field, Text
from stations.inputs.records import Reading, by_key
from stations.inputs.siting import APERTURES
from stations.inputs.station import read_station
from stations.old_studies.outcome import AGREES, Item, Outcome
from stations.old_studies.reviewing import COMMON_FIGURES, figure_label, review_rows
from stations.old_studies.study import DUTY_BASIS, OldStudy, Source

PRINTED = "printed."
# Among the keys that are confirmed, this stands for all of the inputs.
INPUTS = "inputs"
_INPUT_KEYS = (
    "name",
    *(key for key in ANTENNA | TRANSMITTER if key not in ("manufacturer", "model", "frequency_range_mhz")),
    *("installation", "min_elevation_deg", "centerline_height_m", "public_distance_m"),
)
# The antenna types that have each figure, where that is not just the apertures.
_ANTENNA_TYPES = {
    **dict.fromkeys(["derived.feed_area_cm2", "zones.feed.density_mw_cm2"], REFLECTORS),
    "zones.antenna.density_mw_cm2": ("point_source",),
    **dict.fromkeys(
        [
            *(f"derived.{key}" for key in ("wavelength_m", "gain_ratio", "flange_power_w", "eirp_dbw")),
            *("zones.public_point.density_mw_cm2", "safe_distance_m.uncontrolled", "safe_distance_m.controlled"),
        ],
        tuple(SIZE_KEYS),
    ),
}


class Value(NamedTuple):
    entry: Entry
    key: str
    sources: list[Source]
    doubt: str
    is_corrected: bool
    item: Item | None


def corrected(study: OldStudy, data: QueryDict, day: date) -> Outcome:
    """The study with what the page sent. A value's doubt ends when it is changed or confirmed."""
    inputs, figures = _input_fields(study), _figure_fields(study)
    before = _typed_inputs(study) | {PRINTED + path: text for path, text in study["printed"].items()}
    typed = typed_in(data, inputs | figures)
    changed = {key for key, text in typed.items() if text != before.get(key, "") and key in data}
    typed = before | {key: typed[key] for key in changed}
    antenna_type = typed.get("antenna_type") or DEFAULTS["antenna_type"]
    # A field that this type hides is not read.
    kept: Typed = {
        key: text if key in changed else study["inputs"].get(key, text)
        for key, text in typed.items()
        if text and (antenna_type not in SIZE_KEYS or antenna_type in (STATION_FIELDS | figures)[key].antenna_types)
    }
    changed_keys = {key.removeprefix(PRINTED) for key in changed}
    settled = changed_keys | set(data.getlist("confirmed"))
    new: OldStudy = {
        **study,
        "inputs": {"name": "Old study"} | {key: value for key, value in kept.items() if key in STATION_FIELDS},
        "printed": {key.removeprefix(PRINTED): text for key, text in kept.items() if key in figures and text.strip()},
        "doubts": {key: doubt for key, doubt in study["doubts"].items() if key not in settled},
        "repeats": {path: others for path, others in study["repeats"].items() if path not in changed_keys},
        "is_exact": study["is_exact"] and not changed,
    }
    if overridden := changed_keys & study["sources"].keys():
        new["corrected"] = sorted({*study.get("corrected", []), *overridden})
    if INPUTS in settled:
        new["is_inferred"] = False
        new["doubts"] = {key: doubt for key, doubt in new["doubts"].items() if key not in _INPUT_KEYS}
    new = with_answer(new, data.get("answer", ""))
    # No database stores a zero byte. Its field refuses this mark just as well.
    for values in (new["inputs"], new["printed"]):
        values.update({key: text.replace("\0", "\x01") for key, text in values.items() if isinstance(text, str)})
    return Outcome.of(new, day)


class ReviewForm:
    """What was found or typed comes first; the other fields are blank, and may be folded away."""

    def __init__(self, outcome: Outcome, *, is_blank: bool = False) -> None:
        study = outcome.study
        reading = Reading() if is_blank else replace(read_station(study["inputs"]), errors=outcome.errors)
        inputs = entries_for(_input_fields(study), _typed_inputs(study), reading)
        show_defaults(inputs.values())
        inputs["frequency_mhz"].suggestions = "bands"
        typed_figures = {PRINTED + path: text for path, text in study["printed"].items()}
        figures = entries_for(_figure_fields(study), typed_figures, Reading(errors=outcome.errors))
        items = {item.path: item for item in outcome.items}
        self.unread, self.withheld = unread_rows(outcome), review_rows(outcome.withheld)

        def value(key: str, entry: Entry) -> Value:
            key = key.removeprefix(PRINTED)
            sources = [*filter(None, [study["sources"].get(key)]), *study["repeats"].get(key, [])]
            if re.fullmatch(r"[\d.]+", str(entry.typed)) and key != "efficiency":
                entry.read_as = ""
            is_corrected = key in study.get("corrected", [])
            return Value(entry, key, sources, study["doubts"].get(key, ""), is_corrected, items.get(key))

        def split(entries: dict[str, Entry]) -> tuple[list[Value], list[Entry]]:
            shown = {key: entry for key, entry in entries.items() if not is_blank and (entry.typed or entry.errors)}
            return [value(*pair) for pair in shown.items()], [entries[key] for key in entries if key not in shown]

        (self.inputs, self.other_inputs), (self.figures, self.other_figures) = split(inputs), split(figures)
        self.inputs.sort(key=lambda one: (not (one.entry.errors or one.doubt), one.key not in DEFAULTS))
        self.figures.sort(key=lambda one: (one.item.severity if one.item else -1, not one.doubt))
        self.findings = [one for one in self.figures if one.entry.errors or (one.item and one.item.severity != AGREES)]
        self.unconfirmed = [one for one in self.figures if one.key in outcome.withheld]
        self.figures = [one for one in self.figures if one not in (*self.findings, *self.unconfirmed)]


def renewal(outcome: Outcome) -> Typed:
    """An old study's inputs for the station form.

    The basis of a duty cycle is for the engineer to give, and the old file number is past.
    """
    return {
        key: text for key, text in _typed_inputs(outcome.study).items() if key != "file_number" and text != DUTY_BASIS
    }


def _typed_inputs(study: OldStudy) -> Typed:
    as_text = {key: value for key, value in study["inputs"].items() if isinstance(value, str) and key in STATION_FIELDS}
    return (
        as_typed({key: value for key, value in study["inputs"].items() if key not in as_text}, STATION_FIELDS) | as_text
    )


def _input_fields(study: OldStudy) -> dict[str, Field]:
    return {key: spec for key, spec in STATION_FIELDS.items() if key in _INPUT_KEYS or key in study["sources"]}


def _figure_fields(study: OldStudy) -> dict[str, Field]:
    def field(path: str) -> Field:
        label, unit = figure_label(path)
        types = _ANTENNA_TYPES.get(path, APERTURES if path in COMMON_FIGURES else tuple(SIZE_KEYS))
        return Text(PRINTED + path, f"{label} ({unit})" if unit else label, antenna_types=types)

    return by_key(*map(field, dict.fromkeys([*COMMON_FIGURES, *study["printed"]])))
