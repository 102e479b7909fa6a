import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stations.vocabulary import MEASURES
from tests.samples import COVERED_HUB, FENCED, PANEL, UNFENCED, VSAT, YAGI
from tests.stations.calculation.test_physics import Oracle
from tests.strategies import apertures, logarithmic
from tests.support import results_of, snapshot_of

MAST = YAGI | {"frequency_mhz": 149, "gain_dbi": 2, "power_w": 100, "line_loss_db": 0}


@pytest.mark.parametrize(
    ("station", "objection"),
    [
        (VSAT, "is not given"),
        # 2 m + D/2 + 0.5 m, while the reflector-to-ground zone meets the limit.
        (VSAT | {"power_w": 4, "centerline_height_m": 3.09}, "at least 1.1 m above a head at 2 m"),
        (VSAT | {"power_w": 4, "centerline_height_m": 3.1}, ""),
        (VSAT | {"power_w": 4, "centerline_height_m": 3.1, "object_height_m": 1, "ground_rise_m": -3}, ""),
        (VSAT | {"power_w": 4, "centerline_height_m": 4, "ground_rise_m": 1}, "a head at 3 m"),
        # Once it does not, the all-round distance of D governs.
        (VSAT | {"centerline_height_m": 3.15}, "at least 1.2 m above"),
        (VSAT | {"centerline_height_m": 3.3}, ""),
        # Only the beam is over the limit, and reaches a head within (1.2 − 1.15 cos 5°) / sin 5° = 0.62 m.
        (VSAT | {"power_w": 10, "centerline_height_m": 3.15}, "standing up to 0.7 m in front"),
        # √(2.56 × 158.5 W / (4π × 2 W/m²)) = 4.02 m
        (MAST | {"centerline_height_m": 6}, "at least 4.1 m above"),
        (MAST | {"centerline_height_m": 6.02}, ""),
    ],
)
def test_out_of_reach_counts_only_where_the_heights_bear_it_out(station, objection):
    snapshot = snapshot_of(station, measures=UNFENCED)
    assert objection in snapshot.warning("measure_contradicted")
    assert (snapshot.is_draft, "out_of_reach" not in snapshot.measures) == (bool(objection),) * 2


@given(apertures(), st.sets(st.sampled_from(["out_of_reach", "radome_enclosure"])), logarithmic(0.1, 3))
@settings(max_examples=200)
def test_with_no_barrier_compliance_means_that_no_standing_person_is_over_the_limit(station, shields, object_height_m):
    measures = [
        *shields,
        *(code for code in MEASURES if code not in ("restricted_access", "out_of_reach", "radome_enclosure")),
    ]
    oracle = Oracle(station | {"measures": measures, "object_height_m": object_height_m})
    highest = max(oracle.person(at, station["min_elevation_deg"]) for at in oracle.scan()[::5])
    assert oracle.results["status"] == "draft" or highest <= oracle.results["limits_mw_cm2"]["uncontrolled"] * 1.000001


def test_category_2_needs_training():
    # 4 × 0.4 W / 0.13 m² = 1.23 mW/cm² at the face.
    untrained = results_of(PANEL, power_w=0.4, measures=["restricted_access", "warning_signs"])
    assert [need["any_of"] for need in untrained["needs"] if not need["met_by"]] == [["trained_personnel"]]


@pytest.mark.parametrize(
    ("station", "zone"), [(YAGI, "antenna"), (PANEL, "surface"), (VSAT | {"feed_diameter_cm": 9}, "feed")]
)
def test_a_contact_hazard_is_category_4_at_any_level(station, zone):
    weak = station | {"power_w": 0.001, "contact_hazard": True}
    results = results_of(weak, measures=["radome_enclosure", *FENCED[1:]])
    assert (results["zones"][zone]["category"], results["zones"][zone]["uncontrolled"]) == (4, "meets")
    assert (results["status"], results_of(weak, measures=FENCED[:4])["status"]) == ("draft", "mitigated")


@pytest.mark.parametrize(
    ("height_m", "elevation_deg", "status"),
    [(1.8, 5, "draft"), (1.85, 5, "mitigated"), (1, 60, "mitigated"), (0.9, 60, "draft")],
)
def test_an_underground_rim_makes_a_draft(height_m, elevation_deg, status):
    # The rim is 1.85 m × cos a below the center.
    assert results_of(COVERED_HUB, centerline_height_m=height_m, min_elevation_deg=elevation_deg)["status"] == status
