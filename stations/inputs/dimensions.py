"""The units that each kind of quantity may be typed in."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import partial
from operator import add, mul

from stations.calculation.formulas import DIPOLE_GAIN_DBI
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.units import SPELLINGS, Kind, spellings_of

Convert = Callable[[float], float]


@dataclass(frozen=True)
class Dimension:
    """What a field's numbers measure. `unit` is its own, and `conversions` lead to it from each lower-case spelling."""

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
        raise BadValueError(f"{quoted(unit)} is not a unit that fits here. Use {self.examples}.", code="unit")


def _scaled(*kinds: Kind, per_unit: float = 1, words: str = "") -> dict[str, Convert]:
    """Conversions for the units of these kinds, and for `words` that stand for the key's own unit."""
    factors = {word: unit.factor * per_unit for kind in kinds for word, unit in spellings_of(kind).items()}
    return {word: partial(mul, factor) for word, factor in (factors | dict.fromkeys(words.split(), 1)).items()}


_POWERS = spellings_of("power")
_DENSITY_UNITS = ("dbw/4khz", "dbw/hz", "dbw/mhz", "dbm/hz", "w/4khz")
_MILLI_OR_MEGA = {"mw": "Write mW for milliwatts or MW for megawatts."}

METERS = Dimension("m", "m, cm, mm, ft or in", _scaled("length"), needs_unit=True)
CENTIMETERS = Dimension("cm", "cm, mm, m or in", _scaled("length", per_unit=100), needs_unit=True)
MEGAHERTZ = Dimension("MHz", "MHz or GHz", _scaled("frequency"))
WATTS = Dimension(
    "W",
    "W, kW, mW, dBW or dBm",
    {"mW" if word == "mw" else word: unit.value for word, unit in _POWERS.items()} | {"MW": partial(mul, 1e6)},
    traps={
        "db": "dB alone is a ratio, not a power. Write dBW or dBm.",
        **_MILLI_OR_MEGA,
        **dict.fromkeys(_DENSITY_UNITS, "That is a power density. Enter the carrier's whole power in W or dBW."),
    },
    needs_unit=True,
)
DBI = Dimension("dBi", "dBi or dBd", _scaled("gain", "db") | {"dbd": partial(add, DIPOLE_GAIN_DBI)})
DECIBELS = Dimension("dB", "dB", _scaled("db"))
DBW = Dimension(
    "dBW",
    "dBW, dBm, W or kW",
    {"mW" if word == "mw" else word: unit.dbw for word, unit in _POWERS.items()},
    traps=_MILLI_OR_MEGA | dict.fromkeys(_DENSITY_UNITS, "That is a density. Enter the whole EIRP in dBW."),
)
DBW_PER_4KHZ = Dimension("dBW/4 kHz", "dBW/4 kHz", _scaled(words="dbw/4khz"))
DEGREES = Dimension("°", "degrees", _scaled("angle"))
FRACTION = Dimension("", "a fraction or a percentage", _scaled("percent", words="fraction ratio"))
COUNT = Dimension("", "a whole number", _scaled(words="count qty carrier carriers antenna antennas"))
_EVERY_SPELLING = {"fraction", "ratio", *" ".join(SPELLINGS.values()).split()}


def is_unit(text: str) -> bool:
    return text.strip("()[]. ").lower() in _EVERY_SPELLING
