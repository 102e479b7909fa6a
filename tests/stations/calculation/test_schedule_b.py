import pytest

from stations.calculation.schedule_b import bandwidth_hz, cross_check
from tests.support import results_of

# 180.31 W and 75.46 dBW.
DERIVED = results_of()["derived"]


def check(flange_w=None, total_dbw=None, **emission):
    return {
        found["code"]: found["message"]
        for found in cross_check(DERIVED, flange_w, total_dbw, [emission] if emission else [])
    }


@pytest.mark.parametrize(
    ("designator", "hertz"),
    [("2M00G1W", 2e6), ("500KG7D", 5e5), ("51k2g7w", 51200), ("H100N0N", 0.1), ("1G20G7WDT", 1.2e9)],
)
def test_bandwidths(designator, hertz):
    assert bandwidth_hz(designator) == pytest.approx(hertz)


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("2MG1W", "2M00G1W"),
        ("36MG7W", "36M0G7W"),
        ("0M50G7W", "500KG7W"),
        ("1.5MG7W", "1M50G7W"),
        ("2M00Z1W", None),
        ("2M00", None),
    ],
)
def test_malformed_designators(typed, meant):
    message = check(designator=typed)["designator"]
    assert message.endswith(f"Did you mean {meant}?") if meant else "Did you mean" not in message


def test_totals_may_differ_by_a_tenth_of_a_decibel():
    assert check(184, 75.55) == {}
    found = check(200, 75.3)
    assert "10·log(200 W / 180.3 W) = 0.45 dB" in found["flange_power"]
    assert "0.16 dB below the study’s: 22.56 dBW + 52.90 dBi = 75.46 dBW" in found["total_eirp"]


def test_a_carrier_cannot_top_the_total():
    assert check(designator="36M0G7W", eirp_dbw=75.46) == {}
    assert "= 0.54 dB" in check(designator="36M0G7W", eirp_dbw=76)["carrier_eirp"]
    assert "= 0.04 dB" in check(None, 75.4, designator="36M0G7W", eirp_dbw=75.44)["carrier_eirp"]


def test_a_density_cannot_be_below_an_even_spread():
    # 70 dBW over 9,000 bands of 4 kHz is 30.46 dBW in each.
    assert check(designator="36M0G7W", eirp_dbw=70, density_dbw_4khz=30.37) == {}
    assert "= 30.46 dBW/4 kHz" in check(designator="36M0G7W", eirp_dbw=70, density_dbw_4khz=30.3)["density"]
    assert "above its whole EIRP" in check(designator="36M0G7W", eirp_dbw=70, density_dbw_4khz=80)["density"]
    assert check(designator="100HN0N", eirp_dbw=40, density_dbw_4khz=40) == {}
