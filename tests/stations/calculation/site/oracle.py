"""The site rules, written again from the method: every pointing is tried, with vectors in place of angles."""

import math

import numpy as np

from stations.calculation.pointing import look_angles
from tests.stations.calculation.test_physics import Oracle


def directions(azimuths_deg, elevations_deg):
    azimuths, elevations = np.radians(azimuths_deg).ravel(), np.radians(elevations_deg).ravel()
    return np.stack([np.cos(elevations) * np.sin(azimuths), np.cos(elevations) * np.cos(azimuths), np.sin(elevations)])


class Dish(Oracle):
    def __init__(self, station, sidelobe_rule=False):
        super().__init__(station)
        self.station = station
        height_m = station["centerline_height_m"] + station.get("base_height_m", 0)
        self.center = np.array([station["east_m"], station["north_m"], height_m])
        is_dish = station["antenna_type"] in ("circular", "elliptical")
        self.sidelobe_rule = sidelobe_rule and is_dish and self.smallest >= 20 * self.wavelength
        if "satellite_longitude_deg" in station:
            slots = np.linspace(station["satellite_longitude_deg"], station["arc_end_longitude_deg"], 300)
            looks = [look_angles(station["latitude_deg"], station["longitude_deg"], slot) for slot in slots]
            self.axes = directions(*np.array(looks).T)
        else:
            span = (station["azimuth_end_deg"] - station["azimuth_deg"]) % 360
            azimuths = station["azimuth_deg"] + np.linspace(0, span, 40)
            self.axes = directions(*np.meshgrid(azimuths, np.geomspace(station["min_elevation_deg"], 90, 12)))

    def shares(self, places, indoors=False):
        """Of the uncontrolled limit, at rows of east, north and height. `indoors` marks those under its roof."""
        offsets = places - self.center
        distance = np.linalg.norm(offsets, axis=1, keepdims=True) + 1e-12
        along = offsets @ self.axes
        aside = np.sqrt(np.maximum(distance**2 - along**2, 0))
        angle = np.maximum(np.degrees(np.arctan2(aside, along)), 1e-9)
        main_lobe, spread = max(1, 100 * self.wavelength / self.smallest), self.power / (40 * math.pi)
        envelope = np.minimum(self.gain, np.where(angle > 48, 0.1, 10**3.2 / angle**2.5))
        far = spread * np.where(angle < main_lobe, self.gain, envelope) / distance**2
        on_axis = self.near_level * self.near_end / np.maximum(distance, self.near_end)
        elsewhere = on_axis / 100
        if self.sidelobe_rule:
            rim = np.maximum(np.degrees(np.arctan2(np.maximum(0, aside - self.size / 2), along)), 1e-9)
            gain = np.where(rim < main_lobe, self.gain, np.minimum(self.gain, np.maximum(10, 10**3.5 / rim**2.5)))
            elsewhere = np.minimum(elsewhere, spread * gain / (distance - self.size / 2) ** 2)
        levels = np.select(
            [
                np.broadcast_to(distance >= self.far_start, along.shape),
                np.broadcast_to(np.reshape(indoors, (-1, 1)), along.shape),
                (along >= 0) & (aside < self.size),
                (along < 0) & (distance < self.size),
            ],
            [far, elsewhere, on_axis, self.ground_level],
            elsewhere,
        )
        return levels.max(axis=1) / self.results["limits_mw_cm2"]["uncontrolled"]
