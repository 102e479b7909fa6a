"""Exposure limits, verdicts and categories (47 CFR 1.1310 and 1.1307), and band letters."""

from stations.calculation.results import Tiers, Verdict, Zone

LOWEST_MHZ = 30.0
HIGHEST_MHZ = 100_000.0
AVERAGING_MINUTES: Tiers[int] = {"uncontrolled": 30, "controlled": 6}
# The rule's table as a study prints it: range in MHz, then each tier's limit in mW/cm².
LIMIT_TABLE = (
    ("30–300", "0.2", "1.0"),
    ("300–1,500", "f/1500", "f/300"),
    ("1,500–100,000", "1.0", "5.0"),
)
BAND_EDGES_MHZ = {
    "VHF": 30,
    "UHF": 300,
    "L": 1_000,
    "S": 2_000,
    "C": 4_000,
    "X": 7_900,
    "Ku": 12_500,
    "K": 18_000,
    "Ka": 26_500,
    "Q": 40_000,
    "V": 50_000,
    "W": 75_000,
}
# A level equal to the limit meets it, and the last bit of a float must not say otherwise.
FLOAT_SLACK = 1 + 1e-12


def limits_mw_cm2(frequency_mhz: float) -> Tiers[float]:
    """Maximum permissible exposure, from 30 MHz to 100 GHz.

    >>> limits_mw_cm2(450)
    {'uncontrolled': 0.3, 'controlled': 1.5}
    """
    if not LOWEST_MHZ <= frequency_mhz <= HIGHEST_MHZ:
        raise ValueError(f"{frequency_mhz} MHz is outside the table of limits")
    on_slope_mhz = min(max(frequency_mhz, 300), 1500)
    return {"uncontrolled": on_slope_mhz / 1500, "controlled": on_slope_mhz / 300}


def band(frequency_mhz: float) -> str:
    """The band letter.

    >>> band(14_250)
    'Ku'
    """
    return [letter for letter, edge_mhz in BAND_EDGES_MHZ.items() if edge_mhz <= frequency_mhz][-1]


def exceeds(level: float, limit: float) -> bool:
    return level > limit * FLOAT_SLACK


def verdict(level: float, limit: float) -> Verdict:
    return "exceeds" if exceeds(level, limit) else "meets"


def category_edges_mw_cm2(limits: Tiers[float]) -> tuple[float, float, float]:
    """The highest levels of categories 1, 2 and 3."""
    return limits["uncontrolled"], limits["controlled"], 10 * limits["controlled"]


def judge(density_mw_cm2: float | None, limits: Tiers[float]) -> Zone:
    """Both verdicts and the category. A zone with no figure is presumed to be the worst."""
    level = float("inf") if density_mw_cm2 is None else density_mw_cm2
    return {
        "density_mw_cm2": density_mw_cm2,
        "uncontrolled": verdict(level, limits["uncontrolled"]),
        "controlled": verdict(level, limits["controlled"]),
        "category": 1 + sum(exceeds(level, edge) for edge in category_edges_mw_cm2(limits)),
    }
