"""The power chain, from the amplifier to the beam."""

from typing import NamedTuple

from stations.calculation.gain import gain_ratio_of
from stations.calculation.inputs import Inputs
from stations.calculation.units import from_db


class PowerChain(NamedTuple):
    total_w: float
    flange_w: float
    antenna_w: float
    beam_w: float


def power_chain(inputs: Inputs) -> PowerChain:
    losses = from_db(inputs.line_loss_db + inputs.backoff_db)
    if inputs.power_w is not None:
        total_w = inputs.power_w * inputs.carriers
        flange_w = total_w / losses
    elif inputs.eirp_dbw is not None:
        flange_w = from_db(inputs.eirp_dbw) / gain_ratio_of(inputs)
        total_w = flange_w * losses
    else:
        raise ValueError("a station needs a power or an EIRP")
    antenna_w = flange_w * inputs.duty_cycle
    # Identical adjacent antennas are all taken to light the same spot.
    beam_w = antenna_w / from_db(inputs.radome_loss_db) * inputs.antenna_count
    return PowerChain(total_w, flange_w, antenna_w, beam_w)
