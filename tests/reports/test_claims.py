"""A study says only what its figures bear out."""

import json
import re
from importlib.resources import files

import pytest

from reports.pdf.signs import render_signs
from tests.reports.reading import assert_says, text_of
from tests.samples import COVERED_HUB, FENCED, GATEWAY, PANEL, UNFENCED, VSAT, YAGI
from tests.support import CONDITION, pdf_pages, saved, snapshot_of

both_lengths = pytest.mark.parametrize("short", [False, True])


@both_lengths
def test_out_of_reach_is_stated_only_where_it_is_borne_out(short):
    low, high = (
        text_of(snapshot_of(VSAT, measures=UNFENCED, centerline_height_m=height_m), short=short)
        for height_m in (2.3, 3.3)
    )
    assert ("out of" in low, "complies" in low) == (False, False)
    assert_says(high, "out of the public’s reach, with its center 3.3", "complies")


@both_lengths
def test_the_beam_is_said_to_be_clear_only_where_it_is_over_the_limit(short):
    assert "clear of buildings" not in text_of(snapshot_of(GATEWAY, power_w=280), short=short)
    assert "the beam has yet to be kept" in text_of(snapshot_of(GATEWAY), short=short)
    assert "Covered by keeping the beam clear" not in text_of(snapshot_of(GATEWAY), short=short)
    # Snf·Rnf/limit = 1.742 × 1,942 m
    assert_says(text_of(snapshot_of(GATEWAY, public_distance_m=70), short=short), "Out to 3,383 m", "the beam is kept")


def test_a_contact_hazard_gets_a_danger_sign_that_claims_no_level():
    snapshot = snapshot_of(YAGI, power_w=0.001, contact_hazard=True, measures=FENCED)
    sign = pdf_pages(render_signs(snapshot))[-1]
    assert (sign.startswith("DANGER"), "immediate injury" in sign, "ten times" in sign) == (True, True, False)
    text = text_of(snapshot)
    assert_says(text, "4 (Danger)", "Contact with the antenna can injure", "With the stated measures")
    assert "ten times" not in text


@both_lengths
@pytest.mark.parametrize(
    "station",
    json.loads((files("stations") / "example_files/stations.json").read_text()),
    ids=lambda station: station["name"],
)
def test_a_study_has_no_advice_no_distance_of_zero_and_no_false_precision(station, short):
    text = text_of(snapshot_of(station), short=short).replace(CONDITION, "")
    assert "complies" in text
    assert re.findall(r"studies|diffraction|should|Consider|tripod|speaks? of|customar", text) == []
    assert re.findall(r"(?<!front )(?<![\d.,])0(?:\.0+)? m\b|\d\.\d\d+ ft|\d\d\.\d+ ft", text) == []


def test_where_only_the_antenna_is_over_a_limit_the_study_says_so():
    # The near field is 4.29 mW/cm², under the controlled limit, while the feed is presumed over it.
    text = text_of(snapshot_of(COVERED_HUB), short=True)
    assert_says(text, "(1,736 ft) Beam meets limit", "(108 ft) None*", "* No distance is needed beyond the antenna")


def test_an_aircraft_has_no_fence(client):
    station = saved(PANEL, installation="aircraft", measures=FENCED)
    assert "fence" not in text_of(station.latest_analysis().snapshot).lower()
    assert "Where the fence goes" not in client.get(station.get_absolute_url()).text
