import pytest

from stations.calculation.site.geodesy import Origin
from stations.inputs.numbers import BadValueError
from stations.inputs.places import read_place
from stations.inputs.station import read_station
from tests.samples import HUB, building, fence

ORIGIN = Origin(45, -100)
SQUARE = [[0, 0], [9, 0], [9, 9], [0, 9]]


@pytest.mark.parametrize(
    "typed",
    [
        "3.048, -6.096",
        "3.048,-6.096",
        "3.048 -6.096",
        "3,0480; -6,0960",
        "10 ft\t-20 ft",
        "10' -20'",
        "(10 ft, -20 ft)",
        "10 ft E, 20 ft S",
        ["10 ft", -6.096],
    ],
)
def test_lengths(typed):
    assert read_place(typed, None) == (3.048, -6.096)


@pytest.mark.parametrize(
    "typed",
    [
        "45.001 N, 99.999 W",
        "N 45.001 W 99.999",
        "45.00100, -99.99900",
        "45.001, -99.999",
        "-99.99900,45.00100",
        "45°00'03.6\"N 99°59'56.4\"W",
        ["45.001 N", "99.999 W"],
    ],
)
def test_coordinates(typed):
    # At 45°, a thousandth of a degree is 78.847 m east and 111.132 m north.
    assert read_place(typed, ORIGIN) == pytest.approx((78.846, 111.132), abs=0.005)


@pytest.mark.parametrize(
    ("typed", "origin", "words"),
    [
        ("45.001 N, 99.999 E", ORIGIN, "km from the site"),
        ("45.001 N, 99.999 W", None, "coordinates of its own"),
        ("12.34567, 45.67891", ORIGIN, "add the unit"),
        ("12", None, "east and north"),
        ("1, 2, 3", None, "east and north"),
    ],
)
def test_what_is_refused(typed, origin, words):
    with pytest.raises(BadValueError, match=words):
        read_place(typed, origin)


@pytest.mark.parametrize(
    ("areas", "words"),
    [
        ([fence([[0, 0], [9, 9], [9, 0], [0, 9]])], "crosses itself at 4.5 m E, 4.5 m N"),
        ([fence([[0, 0], [9, 9], [0, 0]])], "three corners"),
        ([fence([[0, 0], [1, 1], [2, 2]])], "one line"),
        ([building(SQUARE, None)], "“Office”, height_m: A building needs its height"),
        ([fence(SQUARE)] * 2, "same name"),
        ([fence(SQUARE)] * 51, "the most is 50"),
        ("Fence", "JSON list"),
    ],
)
def test_a_bad_outline_is_named(areas, words):
    assert words in read_station(HUB | {"site": "North", "site_areas": areas}).errors["site_areas"][0]


def test_a_file_s_points_and_corners_may_be_coordinates():
    site = {"site": "North", "latitude_deg": 45, "longitude_deg": -100}
    site["site_points"] = [{"name": "Gate", "latitude_deg": 45.001, "longitude_deg": -100, "height_m": 2}]
    values = read_station(HUB | site | {"site_areas": [fence([[0, 0], [9, 0], "45.001 N, 100 W"])]}).values
    assert values["site_points"][0]["north_m"] == values["site_areas"][0]["corners_m"][2][1] == 111.132
