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


class Arc(NamedTuple):
    """A stretch of the geostationary arc as a site sees it; for one satellite, its ends are the same.

    Directions are resolved outward along the site's meridian in the equator's plane, eastward, and poleward.
    """

    latitude: float
    from_axis_km: float
    from_equator_km: float
    # Each end's angle east of the meridian, in radians; the western one first.
    west: float
    east: float

    def least_off_axis_deg(self, azimuth_deg: float, elevation_deg: float) -> float:
        azimuth, elevation = math.radians(azimuth_deg), math.radians(elevation_deg)
        east, north, up = (
            math.cos(elevation) * math.sin(azimuth),
            math.cos(elevation) * math.cos(azimuth),
            math.sin(elevation),
        )
        outward = up * math.cos(self.latitude) - north * math.sin(self.latitude)
        polar = up * math.sin(self.latitude) + north * math.cos(self.latitude)

        def cosine(angle: float) -> float:
            across_km = self.from_axis_km * math.sin(angle)
            range_km = math.sqrt(ORBIT_RADIUS_KM**2 - across_km**2) - self.from_axis_km * math.cos(angle)
            along = outward * math.cos(angle) + east * math.sin(angle)
            return (range_km * along - self.from_equator_km * polar) / math.hypot(range_km, self.from_equator_km)

        # The arc keeps so nearly to one declination that its nearest spot is an end, or at the direction's own angle.
        angles = self.west, self.east, min(max(math.atan2(east, outward), self.west), self.east)
        return math.degrees(math.acos(max(-1.0, min(1.0, max(map(cosine, angles))))))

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
    from_axis_km, from_equator_km = _site_km(latitude)
    outward_km, polar_km = ORBIT_RADIUS_KM * math.cos(apart) - from_axis_km, -from_equator_km
    east_km = ORBIT_RADIUS_KM * math.sin(apart)
    north_km = polar_km * cosine - outward_km * sine
    up_km = outward_km * cosine + polar_km * sine
    return LookAngles(
        math.degrees(math.atan2(east_km, north_km)) % 360,
        math.degrees(math.atan2(up_km, math.hypot(east_km, north_km))),
    )


def _site_km(latitude: float) -> tuple[float, float]:
    """How far a place at sea level is from the earth's axis, and north of the equator's plane."""
    eccentricity_squared = FLATTENING * (2 - FLATTENING)
    normal_km = EQUATORIAL_RADIUS_KM / math.sqrt(1 - eccentricity_squared * math.sin(latitude) ** 2)
    return normal_km * math.cos(latitude), normal_km * (1 - eccentricity_squared) * math.sin(latitude)


def satellite_looks(inputs: Inputs) -> dict[str, LookAngles]:
    """Look angles to each satellite longitude that is given, by its key."""
    if inputs.latitude_deg is None or inputs.longitude_deg is None:
        return {}
    return {
        key: look_angles(inputs.latitude_deg, inputs.longitude_deg, longitude_deg)
        for key in ("satellite_longitude_deg", "arc_end_longitude_deg")
        if (longitude_deg := getattr(inputs, key)) is not None
    }


def _stated_minimum_deg(inputs: Inputs, otherwise_deg: float) -> float:
    return otherwise_deg if inputs.min_elevation_deg is None else inputs.min_elevation_deg


def pointing_of(inputs: Inputs) -> Pointing:
    """Where an antenna can point. With no azimuth and no satellite, the antenna is taken to sweep the full circle."""
    if looks := list(satellite_looks(inputs).values()):
        lowest_deg = min(_stated_minimum_deg(inputs, 90.0), *(look.elevation_deg for look in looks))
        # The arc lies toward the equator, so measure azimuths from that direction.
        equator_deg = 180 if (inputs.latitude_deg or 0) >= 0 else 0
        offsets_deg = sorted(signed_deg(look.azimuth_deg - equator_deg) for look in looks)
        return Pointing((equator_deg + offsets_deg[0]) % 360, offsets_deg[-1] - offsets_deg[0], lowest_deg)
    lowest_deg = _stated_minimum_deg(inputs, DEFAULT_MIN_ELEVATION_DEG)
    if inputs.azimuth_deg is None:
        return Pointing(0.0, FULL_CIRCLE_DEG, lowest_deg)
    sweep_deg = 0.0 if inputs.azimuth_end_deg is None else inputs.azimuth_end_deg - inputs.azimuth_deg
    span_deg = FULL_CIRCLE_DEG if abs(sweep_deg) == FULL_CIRCLE_DEG else sweep_deg % 360
    return Pointing(inputs.azimuth_deg % 360, span_deg, lowest_deg)


def arc_of(inputs: Inputs) -> Arc | None:
    """The stretch of the arc that an antenna keeps to; None if it has no satellite, or a lower minimum elevation frees
    it.
    """
    looks = satellite_looks(inputs)
    if not looks or _stated_minimum_deg(inputs, 90.0) < min(look.elevation_deg for look in looks.values()):
        return None
    latitude = math.radians(inputs.latitude_deg or 0)
    from_axis_km, from_equator_km = _site_km(latitude)
    aparts = [math.radians(getattr(inputs, key) - inputs.longitude_deg) for key in looks]
    ends = [math.atan2(ORBIT_RADIUS_KM * math.sin(a), ORBIT_RADIUS_KM * math.cos(a) - from_axis_km) for a in aparts]
    return Arc(latitude, from_axis_km, from_equator_km, min(ends), max(ends))
