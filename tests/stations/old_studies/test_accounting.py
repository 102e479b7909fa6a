"""Each number in a study is used, asked about, or listed. The figures are those worked in `layouts`."""

from io import BytesIO

import openpyxl
import pytest

from stations.files.source import FileError
from stations.inputs.station import read_station
from stations.old_studies.outcome import AGREES, NOT_CHECKED, Outcome
from stations.old_studies.study import typed_study
from tests.stations.old_studies.layouts import (
    FAR,
    FAR_START,
    INPUTS,
    KU,
    NEAR,
    NEAR_END,
    SOUND,
    SURFACE,
    as_workbook,
    checked,
)
from tests.support import DAY

pytestmark = pytest.mark.usefixtures("in_this_process")


def listed(outcome, key="unread"):
    return [one["printed"] for one in outcome.study[key]]


def differing(outcome):
    return {path: one["cause"] for path, one in outcome.findings.items() if one["status"] != "agrees"}


def test_only_a_study_that_is_read_whole_gets_a_clean_bill():
    (whole,), (partly,) = checked(SOUND), checked(f"{SOUND}At the shelter door\t5.0 mW/cm2\nKeep clear for\t12 m")
    assert whole.summary == (
        "5 figures checked. Each agrees with ours, within 1.5% or its printed rounding. "
        "The study’s own words of verdict are not checked."
    )
    assert partly.summary == "5 figures checked, 2 not read. What was not read may be wrong."
    assert [(one["printed"], one["line"]) for one in partly.study["unread"]] == [("5.0 mW/cm²", 11), ("12 m", 12)]
    assert [whole.severity, partly.severity] == [AGREES, NOT_CHECKED]
    assert partly.rank < whole.rank


def test_the_usual_figures_that_were_not_found_are_named():
    (outcome,) = checked(f"{INPUTS}Near field extent\t68.4 m\nNear field power density\t2.29 mW/cm2")
    assert outcome.summary.endswith("Not found: the start of the far field, the surface level and the far-field level.")


def test_a_level_that_equals_another_zone_s_is_not_excused():
    assert listed(*checked(f"{SOUND}Catwalk\t0.981 mW/cm2")) == ["0.981 mW/cm²"]


def test_other_numbers_are_listed_as_not_used_and_hold_nothing_up():
    (outcome,) = checked(f"{SOUND}Receive gain\t47.6 dBi\nShelter height\t3 m")
    assert listed(outcome, "unused") == ["47.6 dBi", "3 m"]
    assert outcome.severity == AGREES


@pytest.mark.parametrize(
    "words",
    [
        "MPE, general population\t1.0 mW/cm2",
        "Occupational\t5 mW/cm2\t6 minutes",
        "Near field\t2.29 mW/cm2 > 1.0 mW/cm2",
        "Near field power density 2.29 mW/cm2 (limit 5 mW/cm2)",
        "Region\tLevel (mW/cm2)\tFCC limit\nNear field\t2.29\t1.0",
        "Limits for exposure\nBand (MHz)\tDensity (mW/cm2)\tMinutes\n30-300\t0.2\t30\n1500-100000\t1.0\t30",
        "In what follows, we hold each level in the near field up against the 1.0 mW/cm2 public limit in the rules.",
    ],
)
def test_a_limit_is_told_by_its_words(words):
    (outcome,) = checked(SOUND + words)
    assert outcome.severity == AGREES


@pytest.mark.parametrize(
    "words", ["Level at the nearest public place\t1.0 mW/cm2", "Limit for the general population\t5.0 mW/cm2"]
)
def test_a_limit_s_value_does_not_make_one(words):
    assert len(listed(*checked(SOUND + words))) == 1


@pytest.mark.parametrize(
    ("text", "status"),
    [
        ("68.4 m (224.6 ft)", "agrees"),
        ("225 feet / 68 meters", "agrees"),
        ("41.1 meters / 224.6 feet", "understates"),
        ("68.4 m (135 ft)", "understates"),
        ("68.4 m or 238 ft", "overstates"),
    ],
)
def test_meters_and_feet_are_one_figure_read_or_typed(text, status):
    (read,) = checked(SOUND.replace("68.4 m", text))
    typed = Outcome.of(typed_study(read_station(KU | {"name": "Hub"}).values, {NEAR_END: text}), DAY)
    assert read.findings[NEAR_END]["status"] == status
    assert typed.findings[NEAR_END]["status"] == status
    assert listed(read) == []


@pytest.mark.parametrize("text", ["3.537 mW/(cm*cm)", "35.37 W/(m^2)", "3,537 µW/cm²", "3.537 mW·cm⁻²", "3.537"])
def test_the_ways_to_write_a_level(text):
    (outcome,) = checked(SOUND.replace("3.537 mW/cm2", text))
    assert outcome.findings[SURFACE]["status"] == "agrees"


@pytest.mark.parametrize("text", ["2.1", "2.1 mW/acre", "2.1mW/c.m"])
def test_a_level_in_no_unit_of_ours_is_listed(text):
    (outcome,) = checked(SOUND.replace("3.537 mW/cm2", text))
    assert listed(outcome)[0].startswith("2.1")


def test_no_finding_rests_on_inputs_that_no_figure_bears_out():
    (outcome,) = checked(SOUND.replace("40 W", "55 W").replace("68.4", "41"))
    assert differing(outcome) == {NEAR_END: "unexplained"}
    assert outcome.withheld.keys() == {NEAR, FAR, SURFACE}
    assert "The inputs are not confirmed: 3 figures would differ" in outcome.summary
    assert Outcome.of(outcome.study | {"is_inferred": False}, DAY).findings[NEAR]["status"] == "understates"


def test_a_cause_that_other_figures_speak_against_or_that_two_digits_fit_is_not_named():
    assert differing(*checked(SOUND.replace("164.3", "16.43"))) == {FAR_START: "unexplained"}
    # 3.537 / π is 1.126.
    assert differing(*checked(SOUND.replace("3.537", "1.1"))) == {SURFACE: "unexplained"}
    assert differing(*checked(SOUND.replace("3.537", "1.126"))) == {SURFACE: "stray_pi"}


def test_a_link_budget_is_no_study():
    with pytest.raises(FileError, match="link budget"):
        checked(INPUTS.replace("Radiation hazard analysis", "Uplink") + "Path loss\t207 dB\nLink margin\t3 dB")


def test_a_level_at_a_distance_with_no_dish_is_a_point_source():
    # 1 W × 3.981 / (4π × (50 cm)²) = 0.1267 mW/cm².
    text = "RF exposure\nFrequency: 2400 MHz\nPower: 1 W\nGain: 6 dBi\nDistance: 50 cm\nPower density: 0.1267 mW/cm2"
    (outcome,) = checked(text)
    assert (outcome.values["antenna_type"], outcome.values["public_distance_m"]) == ("point_source", 0.5)
    assert differing(outcome) == {"zones.public_point.density_mw_cm2": "no_ground_reflection"}


OTHER_ANTENNA = """Antenna diameter\t1.2 m
Transmit frequency\t14100 MHz
Transmit gain\t43 dBi
Power at the flange\t8 W
Centerline height\t12 m
Call sign\tE000001
Coordination distance\t180 km
"""


@pytest.mark.parametrize("gap", ["\f", ""])
@pytest.mark.parametrize(
    "parts",
    [
        [f"Narrative\n{OTHER_ANTENNA}", SOUND],
        [SOUND, f"Exhibit C: Frequency coordination\n{OTHER_ANTENNA}"],
        [f"Contents\nRadiation hazard study\t4\n{OTHER_ANTENNA}", SOUND, f"Attachment 2\n{OTHER_ANTENNA}"],
    ],
    ids=["after", "before", "between"],
)
def test_a_study_inside_an_application_takes_its_own_inputs(parts, gap):
    (outcome,) = checked(gap.join(parts))
    assert outcome.values == KU | {"name": "Old study", "antenna_type": "circular"}
    assert outcome.severity == AGREES
    assert "No input was taken from the rest" in outcome.study["passed_over"]


@pytest.mark.parametrize(
    "table",
    [
        "".join(f"Carrier {n}\t{14000 + 40 * n} MHz\n" for n in range(1, 12)),
        "Carrier\tA\tB\tC\nFrequency (MHz)\t14100\t14200\t14300\nPower (W)\t10\t10\t20\n",
        "Carrier\tFrequency (MHz)\tPower (W)\tGain (dBi)\nOut\t14100\t10\t49.1\nBack\t14400\t30\t49.3\n",
    ],
    ids=["list", "across", "down"],
)
def test_carriers_are_not_more_antennas(table):
    for text in (SOUND.replace(INPUTS, INPUTS + table), SOUND.replace("analysis\n", f"analysis\n{table}")):
        (outcome,) = checked(text)
        assert {key: outcome.values[key] for key in KU} == KU
        assert differing(outcome) == {}


def test_levels_against_range_beside_the_inputs_are_checked():
    # 0.981 mW/cm² at 164.3 m, falling as the square. The last is wrong.
    beside = ["Range (m)\tLevel\tLimit", "200\t0.662\t1", "250\t0.424\t1", "300\t0.294\t1", "400\t0.099\t1"]
    lines = SOUND.replace("analysis", "analysis\tValue").splitlines()
    (outcome,) = checked(
        as_workbook("\n".join(f"{line}\t\t{more}" for line, more in zip(lines, beside + [""] * 5, strict=True)))
    )
    assert listed(outcome) == ["0.099 mW/cm²"]
    assert outcome.summary.startswith("8 figures checked, 1 not read.")


def test_figures_for_a_stated_and_for_the_implied_efficiency_are_both_right():
    # 2.290 × 0.55 / 0.648 = 1.945.
    (outcome,) = checked(f"{SOUND}Efficiency, assumed\t55%\nNear field power density at that efficiency\t1.945 mW/cm2")
    assert outcome.severity == AGREES
    (outcome,) = checked(f"{SOUND}Near field power density at another efficiency\t1.945 mW/cm2")
    assert differing(outcome) == {NEAR: "unexplained"}


@pytest.mark.parametrize(
    ("opening", "applicant"),
    [
        ("Prairie Uplink, LLC", "Prairie Uplink, LLC"),
        ("Exposure study for Prairie Uplink Inc.", "Prairie Uplink Inc."),
        ("In this filing, Prairie Uplink Corp. (“Prairie”) proposes a new hub.", "Prairie Uplink Corp."),
        ("Prepared by Acme Survey, Inc.", None),
    ],
)
def test_an_applicant_from_a_title_or_a_sentence_is_to_be_confirmed(opening, applicant):
    (outcome,) = checked(f"{opening}\n{SOUND}")
    assert outcome.values.get("applicant") == applicant
    assert ("applicant" in outcome.study["doubts"]) is bool(applicant)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("".join(SOUND.replace("2.4 m", f"{1 + n / 10:.1f} m") for n in range(35)), "over 30 antennas"),
        (SOUND * 2001, "over 20,000 lines"),
        (",".join(["name", *map(str, range(1000))]), "more than 1,000 columns"),
    ],
    ids=["antennas", "lines", "columns"],
)
def test_too_much_is_refused_by_its_true_cause(text, cause):
    with pytest.raises(FileError, match=cause) as refusal:
        checked(text)
    assert len(refusal.value.messages) == 1


KU_SENTENCE = "At 14250 MHz the gain is 49.2 dBi and the power at the flange is 40 W."
MORE_LAYOUTS = {
    "two units in a heading": f"{INPUTS}Region\tDistance, m (ft)\tDensity (mW/cm2)\nNear field\t68.4 (225)\t2.29",
    "feet first": f"{INPUTS}Region\tDistance (ft/m)\tDensity (mW/cm2)\nNear field\t225 / 68.4\t2.29",
    "zones across": f"""{INPUTS}Reflector\tNear field\tFar field\tGround
Density (mW/cm2)\t3.537\t2.29\t0.981\t0.884\nMargin (mW/cm2)\t1.463\t2.71\t4.019\t4.116""",
    "a level at a range": f"{SOUND}Transition region\nSt(100 m) = 1.567 mW/cm2",
    "major axis alone": SOUND.replace("Antenna diameter", "Aperture major axis"),
    "labels on the right": """Hazard sheet\nD := 2.4·m\tReflector diameter\nf := 14.25·GHz\tFrequency
Gt := 49.2\tAntenna gain, dBi\nP := 40·W\tPower at the flange\nSnf = 2.29 mW/cm2\nMPEu := 1·mW/cm2""",
    "prose": f"{INPUTS}On the axis of this antenna the near field reaches out 68.4 meters (225 feet), and within it "
    "the density does not exceed 2.29 mW/cm2. At the surface it is 3.54 mW/cm2, which is above the 1.0 mW/cm2 limit, "
    "and between the dish and the ground it is 0.88 mW/cm2.",
}


@pytest.mark.parametrize("name", MORE_LAYOUTS)
def test_a_sound_study_is_neither_accused_nor_left_unread(name):
    (outcome,) = checked(MORE_LAYOUTS[name])
    assert NEAR in outcome.findings
    assert differing(outcome) == {}
    assert listed(outcome) == []


def test_one_carrier_s_eirp_is_not_held_against_the_station_s():
    (outcome,) = checked(f"{SOUND}Carrier\tFrequency (MHz)\tEIRP (dBW)\nOut\t14100\t62.2\nBack\t14400\t62.2")
    assert differing(outcome) == {}


def test_one_carrier_s_power_is_not_borne_out_by_its_own_eirp():
    carriers = "Carrier\tPower (W)\tEIRP (dBW)\nOut\t25\t63.2\nBack\t15\t61.0"
    (outcome,) = checked(SOUND.replace("Power at the flange\t40 W", carriers))
    assert differing(outcome) == {}
    assert NEAR in outcome.withheld


def test_two_numbers_in_a_cell_with_no_units_are_listed():
    (outcome,) = checked(f"{SOUND}Region\tDistance\nNear field\t41 / 135")
    assert listed(outcome) == ["41 / 135"]


def test_one_dish_in_two_bands_is_two_reviews():
    # At 6,175 MHz and 42 dBi, η = 0.657, and 100 W gives 5.81 mW/cm² in the near field.
    c_band = "At 6175 MHz the gain is 42 dBi and the power at the flange is 100 W.\nNear field\t5.81 mW/cm2"
    found = checked(f"Hazard study\nDiameter\t2.4 m\n{c_band}\n{KU_SENTENCE}\nNear field\t2.29 mW/cm2")
    assert [(one.values["frequency_mhz"], one.severity) for one in found] == [(6175, AGREES), (14250, AGREES)]


def test_antennas_down_the_rows_under_symbols_keep_a_size_in_a_name():
    header = "Antenna\tDiameter (m)\tFrequency (MHz)\tGain (dBi)\tPower (W)\tRnf (m)\tSnf (mW/cm2)"
    rows = "Acme 2.4m Ku\t2.4\t14250\t49.2\t40\t68.4\t2.29\nRemote\t1.2\t14250\t43.2\t8\t17.1\t1.841"
    found = checked(f"Hazard summary\n{header}\n{rows}")
    assert [(list(one.findings), one.severity) for one in found] == 2 * [([NEAR_END, NEAR], AGREES)]


def test_a_workbook_s_figure_is_as_fine_as_its_format_shows():
    book, output = openpyxl.load_workbook(BytesIO(as_workbook(f"{SOUND}Ground power density\t1\tmW/cm2"))), BytesIO()
    book.active["B11"].number_format = "0.000"
    book.save(output)
    assert list(differing(*checked(output.getvalue()))) == ["zones.ground.density_mw_cm2"]
