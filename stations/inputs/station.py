"""Reading one station: from typed values to inputs that the calculation accepts."""

from collections.abc import Mapping
from contextlib import suppress

from stations.calculation.gain import assumed_gain
from stations.calculation.inputs import ALL_SIZE_KEYS, DEFAULT_MIN_ELEVATION_DEG, DEFAULTS, SIZE_KEYS, Inputs
from stations.calculation.refusals import GAIN_OR_EFFICIENCY, POWER_OR_EIRP, refusals
from stations.calculation.rules import CONDITION_NUMBER
from stations.calculation.site.geodesy import Origin, coordinates_in
from stations.inputs.areas import with_origin
from stations.inputs.asides import parts_of
from stations.inputs.bands import is_downlink
from stations.inputs.catalog import FILE_FIELDS, SITE_WIDE_FIELDS, STATION_FIELDS
from stations.inputs.fields import NO_COLUMN, NOT_GIVEN, Column
from stations.inputs.numbers import TO_CHECK, BadValueError, Coded, tidy
from stations.inputs.quantities import Frequency, two_sizes
from stations.inputs.records import Reading, Values, read_fields

RESULT_PREFIX = "result."
_NAMED_DEFAULTS = (
    "carriers",
    "line_loss_db",
    "backoff_db",
    "duty_cycle",
    "radome_loss_db",
    "antenna_count",
    "ground_reflection",
    "object_height_m",
    "ground_rise_m",
    "elevation_angles_deg",
)


def read_station(
    raw: Mapping[str, object],
    columns: Mapping[str, Column] | None = None,
    inherited: Mapping[str, object] | None = None,
    origins: Mapping[str, Origin] | None = None,
) -> Reading:
    """Parse and validate. `inherited` holds values of the station's site, for the keys left blank.

    `origins` go by folded site name. A site that has none takes this station's coordinates.
    """
    # What an export or a review adds is not an input.
    inputs = {key: value for key, value in raw.items() if key != "printed" and not key.startswith(RESULT_PREFIX)}
    site_wide = {key: inputs.pop(key) for key in SITE_WIDE_FIELDS if inputs.get(key) is not None}
    if sides := two_sizes(inputs.get("diameter_m")):
        inputs, columns = _with_sides(inputs, sides, columns or {})
    reading = read_fields(FILE_FIELDS, inputs, columns)
    reading.values = {**(inherited or {}), **reading.values}
    if site_wide:
        origin = (origins or {}).get(reading.values.get("site", "").casefold()) or coordinates_in(reading.values)
        more = read_fields(with_origin(SITE_WIDE_FIELDS, origin), site_wide, columns)
        reading.values, reading.errors = reading.values | more.values, reading.errors | more.errors
    if "antenna_type" not in reading.errors:
        _fit_to_type(reading)
    if "frequency_mhz" in reading.values:
        _keep_band(reading, raw["frequency_mhz"], (columns or {}).get("frequency_mhz", NO_COLUMN))
        _check_gain_frequency(reading, raw.get("gain_dbi"))
        if is_downlink(reading.values["frequency_mhz"]):
            said = reading.remarks.get("frequency_mhz", "")
            reading.remarks["frequency_mhz"] = Coded(
                f"{said} This is in a usual downlink band. Is it the transmit frequency?".strip(), TO_CHECK
            )
    if reading.values.get("duty_cycle_basis", "").lower() in NOT_GIVEN:
        reading.values.pop("duty_cycle_basis", None)
    if reading.values.get("condition_number", CONDITION_NUMBER) != CONDITION_NUMBER:
        reading.require(
            "condition_text", f"Give this condition’s own text, or the study would quote {CONDITION_NUMBER}’s."
        )
    if reading.values.keys() & SITE_WIDE_FIELDS.keys():
        reading.require("site", "Name the site that the points, outlines or off-axis rule belong to.")
    # A missing name should not hide what is wrong with the figures.
    if not reading.errors.keys() & DEFAULTS.keys():
        reading.errors |= refusals(Inputs.from_values(reading.values))
    return reading


def match_site(reading: Reading, spellings: dict[str, str]) -> None:
    """Spell a site as it was first spelled. A change of letter case must not take a station out of its sum."""
    if (typed := reading.values.get("site")) and (known := spellings.setdefault(typed.casefold(), typed)) != typed:
        reading.values["site"], reading.remarks["site"] = known, f"Read as the site {known}."


def assumed_defaults(values: Values) -> Values:
    """The defaults that stand in for inputs which this station uses and was not given."""
    defaults = {key: DEFAULTS[key] for key in _NAMED_DEFAULTS} | assumed_gain(Inputs.from_values(values))
    if "satellite_longitude_deg" not in values:
        defaults["min_elevation_deg"] = DEFAULT_MIN_ELEVATION_DEG
    if "feed_diameter_cm" in values:
        defaults["feed_type"] = DEFAULTS["feed_type"]
    return {
        key: list(value) if isinstance(value, tuple) else value
        for key, value in defaults.items()
        if key not in values and values["antenna_type"] in STATION_FIELDS[key].antenna_types
    }


def _with_sides(
    inputs: dict[str, object], sides: list[str], columns: Mapping[str, Column]
) -> tuple[dict[str, object], Mapping[str, Column]]:
    """The inputs, with two sizes in the diameter's place taken as the axes or the sides if the type says which."""
    antenna_type = read_fields(FILE_FIELDS, {"antenna_type": inputs.get("antenna_type")}).values.get("antenna_type")
    keys = SIZE_KEYS.get(antenna_type or "", ())
    if len(keys) != 2 or any(inputs.get(key) for key in keys):
        return inputs, columns
    column = columns.get("diameter_m", NO_COLUMN)
    with suppress(BadValueError):
        if antenna_type == "elliptical":
            sides = sorted(sides, key=lambda side: -FILE_FIELDS["diameter_m"].read(side, column).value)
    return inputs | dict(zip(keys, sides, strict=True), diameter_m=None), {**columns, **dict.fromkeys(keys, column)}


def _check_gain_frequency(reading: Reading, typed_gain: object) -> None:
    if "gain_dbi" not in reading.values or not isinstance(typed_gain, str) or "hz" not in typed_gain.lower():
        return
    at_mhz, sent_mhz = parts_of(tidy(typed_gain)).at_mhz, reading.values["frequency_mhz"]
    if at_mhz and (abs(at_mhz / sent_mhz - 1) > 0.1 or (is_downlink(at_mhz) and not is_downlink(sent_mhz))):
        at, sent = map(STATION_FIELDS["frequency_mhz"].show, (at_mhz, sent_mhz))
        reading.refuse("gain_dbi", f"This is the gain at {at}. Give the transmit gain, at or near {sent}.")


def _keep_band(reading: Reading, typed_frequency: object, column: Column) -> None:
    spec, key = STATION_FIELDS["frequency_mhz"], "frequency_range_mhz"
    assert isinstance(spec, Frequency)
    if (typed_mhz := spec.ends_mhz(typed_frequency, column)) and key not in reading.values:
        reading.values[key] = typed_mhz
    if (ends_mhz := reading.values.get(key)) and not ends_mhz[0] <= reading.values["frequency_mhz"] <= ends_mhz[1]:
        reading.refuse(key, "The frequency analyzed is outside this band. Correct one of them, or clear the band.")


def _fit_to_type(reading: Reading) -> None:
    antenna_type = str(reading.values.setdefault("antenna_type", DEFAULTS["antenna_type"]))
    for key in SIZE_KEYS[antenna_type]:
        reading.require(key, FILE_FIELDS[key].required_message)
    given = reading.values.keys() | reading.errors.keys()
    if "eirp_dbw" not in given:
        reading.require("power_w", POWER_OR_EIRP)
    if "power_w" in given or "eirp_dbw" not in given:
        if antenna_type == "point_source":
            reading.require("gain_dbi", FILE_FIELDS["gain_dbi"].required_message)
        elif "efficiency" not in given:
            reading.require("gain_dbi", GAIN_OR_EFFICIENCY)
    for key in list(reading.values):
        fitting_types = FILE_FIELDS[key].antenna_types
        if antenna_type in fitting_types:
            continue
        value = reading.values.pop(key)
        if key in ALL_SIZE_KEYS:
            message = f"This is a size for antenna_type {fitting_types[0]}, but this antenna is {antenna_type}."
            reading.refuse(key, f"{message} Change the type, or leave this out.")
        elif value != DEFAULTS[key]:
            reading.remarks[key] = Coded(f"Left out: it does not apply to antenna_type {antenna_type}.", TO_CHECK)
