"""Each zone's formula with a station's numbers put in, for studies and reviews alike. A subscript is in braces."""

from stations import display
from stations.calculation.rounding import nearest, plain
from stations.calculation.units import CM2_PER_M2, from_db
from stations.snapshots.station import Snapshot


def zone_formula(snapshot: Snapshot, zone: str) -> str:
    """The equation up to its last equals sign. It is empty for a dish's public point, which is found by a search."""
    if snapshot.is_point_source:
        source = snapshot.point_source
        range_m = source["nearest_range_m"] if zone == "antenna" else snapshot.inputs["public_distance_m"]
        spreading = _spreading(snapshot, source["gain_ratio"], range_m)
        return f"S = FP{{b}}G / 4πR² = {plain(source['reflection_factor'])} × {spreading}"
    derived, results = snapshot.aperture, snapshot.results
    power, area = f"{nearest(derived['antenna_power_w'])} W", f"{nearest(derived['area_m2'])} m²"
    near = f"{display.level_w_m2(results['zones']['near_field']['density_mw_cm2'] or 0, results['limits_mw_cm2'])} W/m²"
    extent, feed_cm2 = display.meters(derived["near_field_extent_m"]), derived["feed_area_cm2"]
    beam = f"{nearest(derived['efficiency'])} × {nearest(derived['beam_power_w'])} W"
    far = _spreading(snapshot, derived["gain_ratio"], derived["far_field_start_m"])
    return {
        "feed": "S = 4P / A{f}" + (f" = 4 × {power} / {nearest(feed_cm2 / CM2_PER_M2)} m²" if feed_cm2 else ""),
        "surface": f"S = 4P / A = 4 × {power} / {area}",
        "ground": f"S = P / A = {power} / {area}",
        "near_field": f"S{{nf}} = 4ηP{{b}} / A = 4 × {beam} / {area}",
        "transition": f"S = S{{nf}} R{{nf}} / R = {near} × {extent} / {extent}",
        "far_field": f"S{{ff}} = P{{b}}G / 4πR{{ff}}² = {far}",
        "near_field_off_axis": f"S = S{{nf}} / 100 = {near} / 100",
        "far_field_off_axis": one_degree_formula(snapshot, in_main_lobe=derived["one_degree_in_main_lobe"]),
    }.get(zone, "")


def one_degree_formula(snapshot: Snapshot, *, in_main_lobe: bool) -> str:
    """The far field 1° off axis, at the full gain or at the envelope's."""
    derived = snapshot.aperture
    gain_ratio = derived["gain_ratio"] if in_main_lobe else from_db(derived["envelope_1deg_dbi"])
    return f"S = P{{b}}G(1°) / 4πR{{ff}}² = {_spreading(snapshot, gain_ratio, derived['far_field_start_m'])}"


def _spreading(snapshot: Snapshot, gain_ratio: float, range_m: float) -> str:
    power_w = snapshot.results["derived"]["beam_power_w"]
    return f"{nearest(power_w)} W × {nearest(gain_ratio)} / (4π × ({display.meters(range_m)})²)"
