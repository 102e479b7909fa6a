"""Inputs that cannot all be true at once. Each field's own bounds are checked where it is parsed."""

from collections.abc import Iterator, Sequence

from stations.calculation import formulas
from stations.calculation.aperture import aperture_of
from stations.calculation.gain import assumed_gain
from stations.calculation.inputs import MOVING, SIZE_KEYS, Inputs
from stations.calculation.limits import exceeds
from stations.calculation.pointing import satellite_looks
from stations.calculation.power import power_chain
from stations.calculation.rounding import against, decibels, nearest, plain
from stations.calculation.units import from_db, to_db

Errors = dict[str, list[str]]
Refusal = tuple[str, str]

BOTH_COORDINATES = "Give both the latitude and the longitude."
POWER_OR_EIRP = "Give the power per carrier, or the EIRP."
GAIN_OR_EFFICIENCY = "Give the gain, or the aperture efficiency."
MOST_POWER_W = 1e6
LOWEST_ELEVATION_DEG = 0.001
# A stabilized antenna looks below the deck's plane as the ship rolls.
LOWEST_MOVING_ELEVATION_DEG = -45
LEAST_EFFICIENCY = 0.001
NEAREST_PUBLIC_M = 0.001
SMALLEST_APERTURE_WAVELENGTHS = 2


class RefusedError(ValueError):
    """Input that cannot be used, with messages by the key at fault."""

    def __init__(self, errors: Errors) -> None:
        super().__init__(errors)
        self.errors = errors


def refusals(inputs: Inputs) -> Errors:
    errors: Errors = {}
    for key, message in (*_antenna(inputs), *_transmitter(inputs), *_pointing(inputs)):
        errors.setdefault(key, []).append(message)
    if not errors and (message := _power_from_eirp(inputs)):
        errors["eirp_dbw"] = [message]
    return errors


def _antenna(inputs: Inputs) -> Iterator[Refusal]:
    if inputs.is_point_source:
        if inputs.public_distance_m is not None and inputs.public_distance_m < NEAREST_PUBLIC_M:
            yield "public_distance_m", "The public point must be at least 1 mm from a point source."
        return
    if inputs.minor_axis_m > inputs.major_axis_m:
        yield "minor_axis_m", "The minor axis is longer than the major axis. Are the two swapped?"
        return
    aperture, wavelength_m = aperture_of(inputs), formulas.wavelength_m(inputs.frequency_mhz)
    if inputs.feed_diameter_cm and inputs.feed_diameter_cm / 100 >= aperture.smallest_m:
        message = f"The feed must be smaller than the {plain(aperture.smallest_m)} m reflector. Is it in millimeters?"
        yield "feed_diameter_cm", message
    if aperture.largest_m < SMALLEST_APERTURE_WAVELENGTHS * wavelength_m:
        message = (
            f"At {plain(inputs.frequency_mhz)} MHz the antenna is under two wavelengths "
            f"({nearest(2 * wavelength_m)} m) across, too small for the aperture method. "
            "If the frequency is in GHz, add the unit; otherwise analyze it as a point source."
        )
        # Either one may be the slip.
        yield "frequency_mhz", message
        yield SIZE_KEYS[inputs.antenna_type][0], message
    elif inputs.gain_dbi is not None:
        implied = formulas.efficiency(from_db(inputs.gain_dbi), aperture.area_m2, wavelength_m)
        if exceeds(implied, 1):
            message = (
                f"This gain would need an efficiency of {against(100 * implied, [100])}%. This antenna cannot pass "
                f"{decibels(inputs.gain_dbi - to_db(implied))} dBi at {plain(inputs.frequency_mhz)} MHz. "
                "Check the gain, the size and the frequency."
            )
            yield "gain_dbi", message
        elif implied < LEAST_EFFICIENCY:
            message = (
                f"This gain is {decibels(-to_db(implied))} dB below the most that the aperture could give, which no "
                "working antenna is. Check the decimal point, the size and the frequency."
            )
            yield "gain_dbi", message


def _power_from_eirp(inputs: Inputs) -> str:
    # A point source's assumed gain of 0 dBi says nothing of its real power.
    if inputs.power_w is not None or (inputs.is_point_source and inputs.gain_dbi is None):
        return ""
    if (flange_w := power_chain(inputs).flange_w) <= MOST_POWER_W:
        return ""
    return f"This EIRP would need {nearest(flange_w / 1e6)} MW at the flange. If it is in dBm, add the unit."


def _transmitter(inputs: Inputs) -> Iterator[Refusal]:
    if inputs.power_w is None and inputs.eirp_dbw is None:
        yield "power_w", POWER_OR_EIRP
    if inputs.power_w is not None and assumed_gain(inputs):
        yield "gain_dbi", GAIN_OR_EFFICIENCY
    if inputs.duty_cycle < 1 and not inputs.duty_cycle_basis:
        message = (
            "A duty cycle under 100% counts only where it is inherent in the transmitter. "
            "Say what sets it, such as the modem's frame format."
        )
        yield "duty_cycle_basis", message


def _pointing(inputs: Inputs) -> Iterator[Refusal]:
    angles_deg: dict[str, Sequence[float | None]] = {
        "min_elevation_deg": [inputs.min_elevation_deg],
        "elevation_angles_deg": inputs.elevation_angles_deg,
    }
    for key, given in angles_deg.items():
        if inputs.installation not in MOVING and any(one is not None and one < LOWEST_ELEVATION_DEG for one in given):
            message = (
                "An elevation must be more than 0°. Only a vessel, an aircraft or a vehicle may look lower: if this is "
                "one, choose that kind of installation."
            )
            yield key, message
    has_satellite = inputs.satellite_longitude_deg is not None
    if inputs.arc_end_longitude_deg is not None and not has_satellite:
        yield "satellite_longitude_deg", "Give the first end of the arc too."
    if inputs.azimuth_end_deg is not None and inputs.azimuth_deg is None:
        yield "azimuth_deg", "Give the azimuth at which the sweep starts too."
    if has_satellite and inputs.azimuth_deg is not None:
        yield "azimuth_deg", "Give either a satellite longitude or an azimuth: the one sets the other."
    for key, other in (("latitude_deg", inputs.longitude_deg), ("longitude_deg", inputs.latitude_deg)):
        if getattr(inputs, key) is None and has_satellite:
            yield key, "Both coordinates are needed to work out look angles to the satellite."
        elif getattr(inputs, key) is None and other is not None:
            yield key, BOTH_COORDINATES
    for key, look in satellite_looks(inputs).items():
        if look.elevation_deg < LOWEST_ELEVATION_DEG:
            message = (
                f"This satellite is below the horizon (elevation {plain(look.elevation_deg, 3)}°). "
                "A longitude with no letter is read as east: add W for west."
            )
            yield key, message
