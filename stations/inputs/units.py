"""The one table of units and their spellings. Typed values, column headings and old studies all read by it."""

from typing import Literal, NamedTuple

from stations.calculation.units import METERS_PER_FOOT, from_db, to_db

# Each kind's own unit: mW/cm², dBW/m², m², m, MHz, W, dBi, dB, a fraction, degrees. "other" is known, and of no use.
Kind = Literal[
    "level", "flux", "area", "length", "frequency", "power", "gain", "db", "percent", "angle", "other", "bare"
]


class Unit(NamedTuple):
    """A unit. `factor` is how many of its kind's own unit it makes, once any decibels are undone."""

    kind: Kind
    name: str
    factor: float = 1.0
    in_decibels: bool = False
    is_metric: bool = True

    def value(self, number: float) -> float:
        return self.factor * (from_db(min(number, 300)) if self.in_decibels else number)

    def dbw(self, number: float) -> float:
        return number + to_db(self.factor) if self.in_decibels else to_db(max(self.value(number), 1e-30))


BARE = Unit("bare", "")

SPELLINGS = {
    Unit("length", "m"): "m mtr mtrs meter meters metre metres",
    Unit("length", "cm", 0.01): "cm cms centimeter centimeters centimetre centimetres",
    Unit("length", "mm", 0.001): "mm millimeter millimeters millimetre millimetres",
    Unit("length", "km", 1000): "km kilometer kilometers kilometre kilometres",
    Unit("length", "ft", METERS_PER_FOOT, is_metric=False): "' ft foot feet",
    Unit("length", "in", METERS_PER_FOOT / 12, is_metric=False): "\" '' in inch inches",
    Unit("frequency", "MHz"): "mhz megahertz",
    Unit("frequency", "GHz", 1e3): "ghz gigahertz",
    Unit("frequency", "kHz", 1e-3): "khz kilohertz",
    Unit("frequency", "Hz", 1e-6): "hz hertz",
    Unit("power", "W"): "w watt watts",
    Unit("power", "kW", 1e3): "kw kilowatt kilowatts",
    Unit("power", "mW", 1e-3): "mw milliwatt milliwatts",
    Unit("power", "dBW", in_decibels=True): "dbw",
    Unit("power", "dBm", 1e-3, in_decibels=True): "dbm",
    Unit("gain", "dBi"): "dbi dbic",
    Unit("gain", "dBd"): "dbd",
    Unit("db", "dB"): "db decibel decibels",
    Unit("percent", "%", 0.01): "% percent percentage pct",
    Unit("angle", "°"): "° deg degs degree degrees",
}
# Among other words these are as likely a preposition or a quotation mark, so each reader says where they count.
DOUBTFUL_SPELLINGS = ("'", '"', "''", "in")


def spellings_of(kind: Kind) -> dict[str, Unit]:
    """The units of one kind, by each of their spellings in lower case."""
    return {word: unit for unit, words in SPELLINGS.items() if unit.kind == kind for word in words.split()}


def pattern_of(*names: str) -> str:
    """A regular expression for any spelling of these units that is not doubtful. Match it without regard to case."""
    words = (word for unit, words in SPELLINGS.items() if unit.name in names for word in words.split())
    sure = sorted((word for word in words if word not in DOUBTFUL_SPELLINGS), key=len, reverse=True)
    return f"(?:{'|'.join(sure)})"
