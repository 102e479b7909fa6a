"""The units that each kind of quantity may be typed in."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from operator import add, mul

from stations.calculation import formulas
from stations.calculation.units import METERS_PER_FOOT, from_db, to_db
from stations.inputs.numbers import BadValueError, quoted

Convert = Callable[[float], float]

DIPOLE_GAIN_DBI = formulas.DIPOLE_GAIN_DBI


@dataclass(frozen=True)
class Dimension:
    """`unit` is the key's own unit, and `conversions` lead to it from each lower-case spelling."""

    unit: str
    examples: str
    conversions: dict[str, Convert]
    traps: dict[str, str] = field(default_factory=dict)
    # Whether a bare number under a heading with no unit could well be in another unit.
    needs_unit: bool = False

    def conversion(self, unit: str) -> Convert:
        spelling = unit.replace(" ", "").rstrip(".")
        for candidate in (spelling, spelling.lower()):
            if candidate in self.conversions:
                return self.conversions[candidate]
            if candidate in self.traps:
                raise BadValueError(self.traps[candidate])
        raise BadValueError(f"{quoted(unit)} is not a unit that fits here. Use {self.examples}.")


def _scaled(factors: dict[str, float]) -> dict[str, Convert]:
    return {name: partial(mul, factor) for names, factor in factors.items() for name in names.split()}


def _watts(level_dbw: float) -> float:
    return from_db(level_dbw) if level_dbw < 1000 else math.inf


def _dbw(power_w: float) -> float:
    return to_db(power_w) if power_w > 0 else -math.inf


_METERS = {
    "m mtr mtrs meter meters metre metres": 1,
    "cm centimeter centimeters centimetre centimetres": 0.01,
    "mm millimeter millimeters millimetre millimetres": 0.001,
    "km": 1000,
    "' ft foot feet": METERS_PER_FOOT,
    "\" '' in inch inches": METERS_PER_FOOT / 12,
}
_DENSITY_UNITS = ("dbw/4khz", "dbw/hz", "dbw/mhz", "dbm/hz", "w/4khz")
_DENSITY_TRAP = "That is a power density. Enter the carrier's whole power in W or dBW."

METERS = Dimension("m", "m, cm, mm, ft or in", _scaled(_METERS), needs_unit=True)
CENTIMETERS = Dimension(
    "cm", "cm, mm, m or in", _scaled({names: 100 * size for names, size in _METERS.items()}), needs_unit=True
)
MEGAHERTZ = Dimension("MHz", "MHz or GHz", _scaled({"mhz megahertz": 1, "ghz gigahertz": 1e3, "khz": 1e-3, "hz": 1e-6}))
WATTS = Dimension(
    "W",
    "W, kW, mW, dBW or dBm",
    {
        **_scaled({"w watt watts": 1, "kw kilowatt kilowatts": 1e3, "mW milliwatt milliwatts": 1e-3, "MW": 1e6}),
        "dbw": _watts,
        "dbm": lambda level_dbm: _watts(level_dbm - 30),
    },
    traps={
        "db": "dB alone is a ratio, not a power. Write dBW or dBm.",
        "mw": "Write mW for milliwatts or MW for megawatts.",
        **dict.fromkeys(_DENSITY_UNITS, _DENSITY_TRAP),
    },
    needs_unit=True,
)
DBI = Dimension("dBi", "dBi or dBd", {**_scaled({"dbi db dbic": 1}), "dbd": partial(add, DIPOLE_GAIN_DBI)})
DECIBELS = Dimension("dB", "dB", _scaled({"db": 1}))
DBW = Dimension(
    "dBW",
    "dBW, dBm, W or kW",
    {**_scaled({"dbw": 1}), "dbm": partial(add, -30), "w": _dbw, "kw": lambda power_kw: _dbw(1000 * power_kw)},
    traps=dict.fromkeys(_DENSITY_UNITS, "That is a density. Enter the whole EIRP in dBW."),
)
DBW_PER_4KHZ = Dimension("dBW/4 kHz", "dBW/4 kHz", _scaled({"dbw/4khz": 1}))
LEVEL = Dimension("mW/cm²", "mW/cm² or W/m²", _scaled({"mw/cm² mw/cm2 mw/cm^2": 1, "w/m² w/m2 w/m^2": 0.1}))
DEGREES = Dimension("°", "degrees", _scaled({"° deg degs degree degrees": 1}))
FRACTION = Dimension("", "a fraction or a percentage", _scaled({"% percent pct": 0.01, "fraction ratio": 1}))
COUNT = Dimension("", "a whole number", _scaled({"count qty carrier carriers antenna antennas": 1}))


def is_unit(text: str) -> bool:
    spelling = text.strip("()[]. ").lower()
    return spelling == "mw" or any(
        spelling in one.conversions for one in (METERS, MEGAHERTZ, WATTS, DBI, DEGREES, FRACTION)
    )
