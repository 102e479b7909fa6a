"""An aperture's geometry, by antenna type."""

import math
from typing import NamedTuple

from stations.calculation import formulas
from stations.calculation.inputs import Inputs


class Aperture(NamedTuple):
    largest_m: float
    smallest_m: float
    area_m2: float


def aperture_of(inputs: Inputs) -> Aperture:
    if inputs.antenna_type == "rectangular":
        sides_m = inputs.width_m, inputs.height_m
        return Aperture(math.hypot(*sides_m), min(sides_m), math.prod(sides_m))
    if inputs.antenna_type == "elliptical":
        axes_m = inputs.major_axis_m, inputs.minor_axis_m
    else:
        axes_m = inputs.diameter_m, inputs.diameter_m
    return Aperture(*axes_m, formulas.ellipse_area(*axes_m))


def centerline_height_m(inputs: Inputs) -> float:
    if inputs.centerline_height_m is not None:
        return inputs.centerline_height_m
    return formulas.customary_centerline_m(aperture_of(inputs).largest_m)


def lowest_centerline_m(inputs: Inputs) -> float:
    """The lowest that the center can be: the height given, or else that of an aperture resting on the ground."""
    if inputs.centerline_height_m is not None:
        return inputs.centerline_height_m
    return aperture_of(inputs).smallest_m / 2 if inputs.is_reflector else 0.0
