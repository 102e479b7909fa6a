"""Random stations."""

import math

from hypothesis import strategies as st


def logarithmic(low, high):
    return st.floats(math.log(low), math.log(high)).map(lambda exponent: min(high, max(low, math.exp(exponent))))


@st.composite
def apertures(draw, types=("circular", "elliptical", "rectangular")):
    """Plausible stations, from a small L-band dish to a gateway."""
    antenna_type, frequency_mhz = draw(st.sampled_from(types)), draw(logarithmic(1000, 50_000))
    size_m = draw(logarithmic(max(0.3, 2.1 * 300 / frequency_mhz), 13))
    lesser_m = size_m * draw(st.floats(0.3, 0.9))
    sizes = {
        "circular": {"diameter_m": size_m},
        "elliptical": {"major_axis_m": size_m, "minor_axis_m": lesser_m},
        "rectangular": {"width_m": size_m, "height_m": lesser_m},
    }
    return {
        "name": "Random",
        "antenna_type": antenna_type,
        **sizes[antenna_type],
        "frequency_mhz": frequency_mhz,
        "efficiency": draw(st.floats(0.1, 0.9)),
        "power_w": draw(logarithmic(0.5, 20_000)),
        "min_elevation_deg": draw(logarithmic(1, 90)),
        "centerline_height_m": draw(logarithmic(0.3, 30)),
        "ground_rise_m": draw(st.just(0) | st.floats(-10, 10)),
        "radome_loss_db": draw(st.sampled_from([0, 1, 10])),
    }


@st.composite
def extremes(draw):
    """Stations from anywhere within the stated bounds, corners included. Some will be refused."""
    antenna_type = draw(st.sampled_from(["circular", "elliptical", "rectangular", "round_panel", "point_source"]))
    lesser_m, size_m = sorted([draw(logarithmic(0.001, 100)), draw(logarithmic(0.05, 100))])
    by_type = {
        "circular": {"diameter_m": size_m},
        "elliptical": {"major_axis_m": size_m, "minor_axis_m": lesser_m},
        "round_panel": {"diameter_m": size_m},
        "rectangular": {"width_m": lesser_m, "height_m": size_m},
        "point_source": {"gain_dbi": draw(st.floats(-30, 100))},
    }
    required = {
        "frequency_mhz": logarithmic(30, 100_000) | st.just(100_000),
        "efficiency": logarithmic(1e-3, 1),
    } | draw(st.sampled_from([{"power_w": logarithmic(1e-6, 1e6)}, {"eirp_dbw": st.floats(-60, 120)}]))
    optional = {
        "carriers": st.sampled_from([1, 10_000]),
        "antenna_count": st.sampled_from([1, 1000]),
        "feed_diameter_cm": logarithmic(0.01, 5),
        "duty_cycle": logarithmic(1e-6, 1),
        "min_elevation_deg": logarithmic(0.001, 90) | st.just(90),
        "centerline_height_m": st.floats(0, 1000),
        "object_height_m": logarithmic(0.01, 1000),
        "ground_rise_m": st.floats(-1000, 1000),
        "public_distance_m": st.floats(0, 1e6),
        **dict.fromkeys(["line_loss_db", "backoff_db", "radome_loss_db"], st.floats(0, 100)),
    }
    fixed = {"name": "Extreme", "antenna_type": antenna_type, "duty_cycle_basis": "Frame format"}
    return fixed | draw(st.fixed_dictionaries(required, optional=optional)) | by_type[antenna_type]
