"""Where an antenna can point: look angles to the geostationary arc, or angles as typed."""

import math
from typing import NamedTuple

from stations.calculation.inputs import DEFAULT_MIN_ELEVATION_DEG, Inputs

EQUATORIAL_RADIUS_KM = 6378.137  # WGS 84
FLATTENING = 1 / 298.257223563
ORBIT_RADIUS_KM = 42_164.17
FULL_CIRCLE_DEG = 360.0


class LookAngles(NamedTuple):
    azimuth_deg: float
    elevation_deg: float


class Pointing(NamedTuple):
    """Any azimuth in a span clockwise from its start, at any elevation from the minimum up."""

    azimuth_start_deg: float
    azimuth_span_deg: float
    min_elevation_deg: float

    def least_off_axis_deg(self, azimuth_deg: float, elevation_deg: float) -> float:
        """How close the axis can come to a direction."""
        half_span_deg = self.azimuth_span_deg / 2
        from_middle_deg = abs(signed_deg(azimuth_deg - self.azimuth_start_deg - half_span_deg))
        aside = math.radians(max(0.0, from_middle_deg - half_span_deg))
        elevation, lowest = math.radians(elevation_deg), math.radians(self.min_elevation_deg)
        forward, up = math.cos(elevation) * math.cos(aside), math.sin(elevation)
        best = min(max(math.atan2(up, forward), lowest), math.pi / 2)
        # The zenith can be nearer still, for a direction behind and below.
        cosine = max(forward * math.cos(best) + up * math.sin(best), up)
        return math.degrees(math.acos(min(1.0, cosine)))

    def greatest_off_axis_deg(self, azimuth_deg: float, elevation_deg: float) -> float:
        return 180 - self.least_off_axis_deg(azimuth_deg + 180, -elevation_deg)


def signed_deg(angle_deg: float) -> float:
    """The same angle, from −180° up to 180°."""
    return (angle_deg + 180) % 360 - 180


def look_angles(latitude_deg: float, longitude_deg: float, satellite_longitude_deg: float) -> LookAngles:
    """True azimuth and elevation of a geostationary satellite from sea level, without refraction.

    >>> [round(angle, 2) for angle in look_angles(33, -117, -101)]
    [152.21, 47.93]
    """
    latitude, apart = math.radians(latitude_deg), math.radians(satellite_longitude_deg - longitude_deg)
    sine, cosine = math.sin(latitude), math.cos(latitude)
    eccentricity_squared = FLATTENING * (2 - FLATTENING)
    normal_km = EQUATORIAL_RADIUS_KM / math.sqrt(1 - eccentricity_squared * sine**2)
    outward_km = ORBIT_RADIUS_KM * math.cos(apart) - normal_km * cosine
    polar_km = -normal_km * (1 - eccentricity_squared) * sine
    east_km = ORBIT_RADIUS_KM * math.sin(apart)
    north_km = polar_km * cosine - outward_km * sine
    up_km = outward_km * cosine + polar_km * sine
    return LookAngles(
        math.degrees(math.atan2(east_km, north_km)) % 360,
        math.degrees(math.atan2(up_km, math.hypot(east_km, north_km))),
    )


def satellite_looks(inputs: Inputs) -> dict[str, LookAngles]:
    """Look angles to each satellite longitude that is given, by its key."""
    if inputs.latitude_deg is None or inputs.longitude_deg is None:
        return {}
    return {
        key: look_angles(inputs.latitude_deg, inputs.longitude_deg, longitude_deg)
        for key in ("satellite_longitude_deg", "arc_end_longitude_deg")
        if (longitude_deg := getattr(inputs, key)) is not None
    }


def pointing_of(inputs: Inputs) -> Pointing:
    """With no azimuth and no satellite, the antenna is taken to sweep the full circle."""
    if looks := list(satellite_looks(inputs).values()):
        lowest_deg = min(inputs.min_elevation_deg or 90.0, *(look.elevation_deg for look in looks))
        # The arc lies toward the equator, so measure azimuths from that direction.
        equator_deg = 180 if (inputs.latitude_deg or 0) >= 0 else 0
        offsets_deg = sorted(signed_deg(look.azimuth_deg - equator_deg) for look in looks)
        return Pointing((equator_deg + offsets_deg[0]) % 360, offsets_deg[-1] - offsets_deg[0], lowest_deg)
    lowest_deg = inputs.min_elevation_deg or DEFAULT_MIN_ELEVATION_DEG
    if inputs.azimuth_deg is None:
        return Pointing(0.0, FULL_CIRCLE_DEG, lowest_deg)
    sweep_deg = 0.0 if inputs.azimuth_end_deg is None else inputs.azimuth_end_deg - inputs.azimuth_deg
    span_deg = FULL_CIRCLE_DEG if abs(sweep_deg) == FULL_CIRCLE_DEG else sweep_deg % 360
    return Pointing(inputs.azimuth_deg % 360, span_deg, lowest_deg)
