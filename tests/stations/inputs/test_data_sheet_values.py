import pytest

from stations.inputs.station import read_station

DISH = {"name": "Dish", "diameter_m": 2.4, "frequency_mhz": 14250, "gain_dbi": 45, "power_w": 100}
ACCEPTED = {
    "power_w": {
        3.02: ["34.8dBm (3W)", "34.8 dBm [3 W] BUC"],
        200: ["200W SSPA", "200 W TWTA, CW", "200 W (53 dBm) min.", "200 W (Psat)", "200W / 53 dBm", "HPA: 200 W"],
        40: ["40 W @ P1dB", "40W Ku-band BUC", "≥ 40 W", "40 W*", "40-watt", "40 W ±0.5 dB"],
    },
    "gain_dbi": {
        45.2: [
            *("45.2 dBi ±0.2 dB @ 14.25 GHz", "45.2 ± 0.2 dBi", "45.2 dBi (+/- 0.2 dB)", "45.2 dBi at 14,250 MHz"),
            *("45.2 dBi (14.25 GHz)", "Tx 45.2 / Rx 43.7", "43.7 dBi Rx, 45.2 dBi Tx", "45.2 typ.", "45.2 (dBi)"),
            *("Tx: 45.2 dBi Rx: 43.7 dBi", "45.2 dBi +0.5/-0.3 dB", "45.2 dBi mid-band"),
        ]
    },
    "diameter_m": {
        2.4: ["2.4M (96 in.)", "2.4-meter", "2.4 m (8 ft)", "2.4 m (7' 10\")", "Ø 2.4 m", "2.4 m dish", "2.4m/8ft"],
        2.4384: ["8 ft (2.4 m)"],
    },
    "frequency_mhz": {
        14250: ["Ku", "ku-band", "KU Band", "14.25 GHz (Ku)", "14.0 ~ 14.5 GHz", "14000 14500", "14.0 thru 14.5 GHz"],
        14125: [
            "Tx: 13.75 - 14.5 GHz",
            "Ext. Ku",
            "Ku (13.75–14.5 GHz)",
            "Ku-band 13.75...14.5 GHz",
            "13.75-14.5 GHz Tx",
        ],
        14300: ["Tx 14.1-14.5 / Rx 10.7-12.75 GHz"],
        28750: ["Ka"],
        8150: ["X-band"],
        6175: ["C", "Rx 3.7-4.2 GHz; Tx 5.925-6.425 GHz"],
    },
    "centerline_height_m": {4.572: ["15 ft AGL", "15' (AGL)"]},
    "efficiency": {0.65: [65, "65", "0.65 (65%)", "65% typ.", "65 (0.65)"]},
    "latitude_deg": {33.58111: ["33d - 34m - 52s North", "33d34m52sN", "33 deg 34 min 52 sec N", "33°34'52\", N"]},
}


@pytest.mark.parametrize(
    ("key", "typed", "value"),
    [(key, typed, value) for key, values in ACCEPTED.items() for value, forms in values.items() for typed in forms],
)
def test_what_is_not_ambiguous_is_read(key, typed, value):
    reading = read_station(DISH | {key: typed})
    assert reading.values.get(key) == pytest.approx(value, rel=1e-4), reading.errors


def test_the_reading_is_echoed():
    reading = read_station(DISH | {"power_w": "200W SSPA", "frequency_mhz": "Ku", "efficiency": 65})
    assert reading.remarks == {
        "power_w": "Read as 200 W, from “200W SSPA”.",
        "frequency_mhz": "Read as 14,250 MHz, the center of 14,000–14,500 MHz.",
        "efficiency": "Read as 65%, as a percentage.",
    }


@pytest.mark.parametrize(
    ("key", "typed", "words"),
    [
        ("power_w", "40 W (36 dBm)", "not the same"),
        ("diameter_m", "2.4 m (6 ft)", "not the same"),
        ("power_w", "40 W average", "not a unit"),
        ("power_w", "40 W at flange", "no line loss"),
        ("centerline_height_m", "100 m AMSL", "not measured AMSL"),
        ("power_w", "40 W EIRP", "not a unit"),
        ("power_w", "2 x 200 W", "not a unit"),
        ("power_w", "40 W / 80 W", "not the same"),
        ("power_w", "-14 dBW/4 kHz max", "density"),
        ("power_w", "40 ±0.5 dB", "dBW or dBm"),
        ("diameter_m", "1.2 x 0.8 m", "ellipse or a panel"),
        ("gain_dbi", "43.7 dBi Rx", "receive"),
        ("gain_dbi", "43.7 dBi (receive)", "receive"),
        ("gain_dbi", "43.7 dBi @ 11.95 GHz", "gain at 11,950 MHz"),
        ("frequency_mhz", "Rx: 10.7-12.75 GHz", "receive"),
        ("frequency_mhz", "Ku 11.7-12.2 GHz", "downlink"),
        ("frequency_mhz", "12/14 GHz", "not a unit"),
        ("frequency_mhz", "C/Ku", "Cannot read"),
        ("frequency_mhz", "L-band", "Cannot read"),
        ("latitude_deg", "33D 34M 52S", "Add N or S"),
    ],
)
def test_what_is_ambiguous_is_refused(key, typed, words):
    assert words in read_station(DISH | {key: typed}).errors[key][0]


def test_two_sizes_fill_an_ellipse_or_a_panel():
    ellipse = read_station(DISH | {"diameter_m": "180 x 240 cm", "antenna_type": "elliptical"}).values
    panel = read_station(DISH | {"diameter_m": "2 m × 1.5 m", "antenna_type": "flat panel"}).values
    assert (ellipse["major_axis_m"], ellipse["minor_axis_m"], panel["width_m"], panel["height_m"]) == (2.4, 1.8, 2, 1.5)
