import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.inputs.bands import UPLINK_BANDS
from stations.inputs.catalog import FILE_FIELDS
from stations.inputs.numbers import BadValueError
from stations.inputs.station import assumed_defaults, read_station
from tests.samples import HUB, PANEL, YAGI

DISH = {"name": "Dish", "diameter_m": 2.4, "frequency_mhz": 14250, "gain_dbi": 49.2, "power_w": 100}
READINGS = {
    "frequency_mhz": {
        14250: [
            "14.25 Ghz",
            "14,250",
            "14 250 MHz",
            "14,25GHz",
            "14.0-14.5 GHz",
            "14000 to 14500",
            "14 GHz – 14.5 GHz",
            "1.425E+04",
        ]
    },
    "diameter_m": {
        2.4: ["240.0 cm", "2,4 m", "2,400 mm", "\u00a02.4\u00a0meters ", "２．４"],
        2.4384: ["8'", "8 ft.", "96″"],
        2.3876: ["7'10\"", "7 ft 10 in"],
        0.85: ["0,850", ".85m"],
    },
    "power_w": {
        2.18776: ["3.4 dBW"],
        200: ["200w.", "0.2 kW", "200.", "200 Watts"],
        0.5: ["500 mW"],
        1: ["30 dBm"],
        0.1: ["−10 dBW"],
        1200: ["1,200 W"],
    },
    "gain_dbi": {16.15: ["14 dBd"], 49.2: ["49.2 dB", "+49,2 dBi"]},
    "efficiency": {0.64: ["64%", "64 %", "0,64"]},
    "feed_diameter_cm": {None: ["n/a", "N/A", 0, "0 cm", " "], 6.35: ["2.5 in", "63.5 mm"]},
    "carriers": {2: ["2", 2.0, "2.0"]},
    "min_elevation_deg": {10: ["10°", "10 deg", "10º"]},
    "latitude_deg": {
        33.21: ["33.21", "33° 12' 36\" N", "33 12 36.0 N", "33-12-36N", "N33°12.6′"],
        -14.5: ["14.5 S", "-14 30", "14.5 south"],
    },
    "longitude_deg": {-101: ["101W", "101.0° W.L.", "259 E", -101]},
}


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [(key, typed, value) for key, readings in READINGS.items() for value, forms in readings.items() for typed in forms],
)
def test_values_as_people_type_them(key, typed, value):
    assert FILE_FIELDS[key].read(typed).value == (value and pytest.approx(value, rel=1e-5))


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [
        ("elevation_angles_deg", "20, 10,  15°", [10, 15, 20]),
        ("elevation_angles_deg", "10,15,20", [10, 15, 20]),
        ("elevation_angles_deg", "7,5; 10", [7.5, 10]),
        ("measures", "Warning Signs; fence", ["restricted_access", "warning_signs"]),
        ("antenna_type", "Point Source", "point_source"),
        ("ground_reflection", "No", False),
        ("postal_code", 20170, "20170"),
        ("name", " Cafe\u0301\u00a0 1 ", "Café 1"),
    ],
)
def test_words_and_lists(key, typed, value):
    assert FILE_FIELDS[key].read(typed).value == value


@pytest.mark.parametrize(
    ("changes", "key", "words"),
    [
        ({"frequency_mhz": 14.25}, "frequency_mhz", "GHz"),
        ({"frequency_mhz": "110 GHz"}, "frequency_mhz", "100 GHz"),
        ({"frequency_mhz": "14,250 GHz"}, "frequency_mhz", "thousands mark"),
        ({"frequency_mhz": "400-450"}, "frequency_mhz", "one frequency"),
        ({"frequency_mhz": 30}, "frequency_mhz", "two wavelengths"),
        ({"power_w": -12.6}, "power_w", "dBW/4 kHz"),
        ({"power_w": "20.969 dB"}, "power_w", "dBW or dBm"),
        ({"power_w": "-14 dBW/4 kHz"}, "power_w", "density"),
        ({"power_w": "5 mw"}, "power_w", "milliwatts"),
        ({"power_w": "nan"}, "power_w", "Cannot read"),
        ({"power_w": float("inf")}, "power_w", "Cannot read"),
        ({"power_w": "1e999"}, "power_w", "out of range"),
        ({"power_w": "2 MW"}, "power_w", "at most 1,000,000 W"),
        ({"power_w": True}, "power_w", "true or false"),
        ({"power_w": "100 200 W x"}, "power_w", "not a unit"),
        ({"diameter_m": 240}, "diameter_m", "centimeters"),
        ({"diameter_m": "2.4.1"}, "diameter_m", "Cannot read"),
        ({"diameter_m": "10²"}, "diameter_m", "not a unit"),
        ({"gain_dbi": 59.2}, "gain_dbi", "cannot pass 51.09 dBi"),
        ({"gain_dbi": None}, "gain_dbi", "efficiency"),
        ({"efficiency": 6.4}, "efficiency", "% sign"),
        ({"carriers": 1.5}, "carriers", "whole number"),
        ({"carriers": 0}, "carriers", "more than 0"),
        ({"line_loss_db": -1}, "line_loss_db", "positive"),
        ({"duty_cycle": 0.1}, "duty_cycle_basis", "inherent"),
        ({"feed_diameter_cm": 240}, "feed_diameter_cm", "smaller"),
        ({"min_elevation_deg": 0}, "min_elevation_deg", "more than 0"),
        ({"elevation_angles_deg": "7,5"}, "elevation_angles_deg", "one angle or two"),
        (YAGI | {"diameter_m": None, "public_distance_m": 1e-200}, "public_distance_m", "at least 1 mm"),
        ({"duty_cycle": 0.1, "duty_cycle_basis": "n/a"}, "duty_cycle_basis", "inherent"),
        ({"gain_dbi": 4.92}, "gain_dbi", "decimal point"),
        ({"condition_number": "90398"}, "condition_text", "own text"),
        ({"latitude_deg": "33d 12' 36s"}, "latitude_deg", "Add N or S"),
        ({"width_m": 1}, "width_m", "rectangular"),
        (
            {"antenna_type": "elliptical", "diameter_m": None, "major_axis_m": 1, "minor_axis_m": 2},
            "minor_axis_m",
            "swapped",
        ),
        ({"carrier": 2}, "carrier", "Did you mean carriers"),
        ({"measures": ["moat"]}, "measures", "restricted_access"),
        ({"name": "a\x00b"}, "name", "U+0000"),
        ({"satellite_longitude_deg": "101 W"}, "latitude_deg", "look angles"),
        (
            {"latitude_deg": 33, "longitude_deg": -117, "satellite_longitude_deg": 101},
            "satellite_longitude_deg",
            "below the horizon",
        ),
        ({"latitude_deg": "117 W"}, "latitude_deg", "swapped"),
        ({"longitude_deg": "117 30 00"}, "longitude_deg", "Add E or W"),
        ({"latitude_deg": "33 72 00 N"}, "latitude_deg", "under 60"),
        ({"site_points": "Gate | 1 | 2 | 2"}, "site", "Name the site"),
    ],
)
def test_refusals_name_the_field_and_the_cause(changes, key, words):
    assert words in " ".join(read_station(DISH | changes).errors[key])


def test_a_range_says_that_it_was_read_as_its_center():
    for band in UPLINK_BANDS:
        assert "the center of" in read_station(HUB | {"gain_dbi": None, "frequency_mhz": band}).remarks["frequency_mhz"]


def test_an_input_that_does_not_apply_is_left_out_aloud():
    reading = read_station(PANEL | {"feed_diameter_cm": 5})
    assert ("feed_diameter_cm" in reading.values, list(reading.remarks)) == (False, ["feed_diameter_cm"])


def test_only_defaults_that_are_used_are_named():
    assert assumed_defaults(read_station(YAGI).values) == {
        "carriers": 1,
        "backoff_db": 0,
        "duty_cycle": 1,
        "radome_loss_db": 0,
        "antenna_count": 1,
        "ground_reflection": True,
        "ground_rise_m": 0,
    }


@given(
    st.sampled_from(list(FILE_FIELDS.values())),
    st.text("0123456789.,-+eE '\"°%;|/mWNdBft", max_size=12) | st.text(max_size=6) | st.floats(),
)
@settings(max_examples=2000)
def test_any_text_is_refused_or_reads_back_unchanged(spec, typed):
    try:
        value = spec.read(typed).value
    except BadValueError as error:
        assert str(error)  # noqa: PT017
    else:
        assert value is None or spec.read(spec.write(value)).value == value
