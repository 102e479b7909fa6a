"""Purpose, method, the limits, and what the method leaves out."""

from collections.abc import Iterator, Sequence

from reports.blocks import Block, Heading, Paragraph, Table
from stations import display
from stations.calculation import rules
from stations.calculation.limits import AVERAGING_MINUTES, LIMIT_TABLE
from stations.calculation.results import TIERS
from stations.findings import station as findings
from stations.snapshots.station import Snapshot
from stations.vocabulary import TIER_NAMES, TIER_PEOPLE

BASIS = (
    f"Levels are predicted by the methods of FCC {rules.BULLETIN} and compared with the limits of "
    f"{rules.LIMITS}, which the Commission adopted in {rules.REPORT_AND_ORDER}."
)


def purpose_and_method(stations: Sequence[Snapshot]) -> Iterator[Block]:
    subject = "this earth station" if len(stations) == 1 else "these earth station antennas"
    yield Heading("Purpose and method")
    yield Paragraph(
        f"This study predicts the radio frequency (RF) power density around {subject}, finds where it exceeds "
        f"the FCC’s limits for human exposure, and states how people are kept from those places. {BASIS}"
    )
    if any(not station.is_point_source for station in stations):
        yield Paragraph(
            f"The bulletin’s method for aperture antennas ({rules.BULLETIN_PAGES}) divides the space around the "
            "antenna into zones and gives the highest level in each. No intermediate value is rounded."
        )
    if any(station.is_panel for station in stations):
        yield Paragraph("A panel or phased array is taken at boresight for every scan angle.")
    if any(station.is_point_source for station in stations):
        yield Paragraph(
            "An antenna with no aperture, such as a Yagi, helix, patch or omni, is taken as a point source "
            "that radiates its peak gain in every direction."
        )
    yield from _limits(stations)
    yield Paragraph(caveats(stations))


def _limits(stations: Sequence[Snapshot]) -> Iterator[Block]:
    yield Paragraph(
        "There are two limits. The uncontrolled limit protects the general population, who may not know that they "
        "are exposed. The controlled limit applies to workers who know of their exposure and can control it. "
        "A level equal to a limit meets it."
    )
    header = [
        f"{TIER_NAMES[tier]} ({TIER_PEOPLE[tier]}),\naveraged over {AVERAGING_MINUTES[tier]} minutes" for tier in TIERS
    ]
    caption = f"Limits in mW/cm², with f in MHz ({rules.LIMIT_TABLE}). 1 mW/cm² is 10 W/m²."
    yield Table(caption, ["Frequency (MHz)", *header], LIMIT_TABLE, (26, 37, 37), "lrr")
    if len(stations) == 1:
        limits = stations[0].results["limits_mw_cm2"]
        yield Paragraph(
            f"At {findings.frequency_in_words(stations[0])} the uncontrolled limit is "
            f"{display.limit(limits['uncontrolled'])} and the controlled limit is "
            f"{display.limit(limits['controlled'])}."
        )


def caveats(stations: Sequence[Snapshot]) -> str:
    has_dish = any(not station.is_panel and not station.is_point_source for station in stations)
    omitted = (
        "reflections from buildings, feed spillover and terrain"
        if has_dish
        else "terrain and reflections from buildings"
    )
    others = (
        " Other transmitters nearby are not counted."
        if len(stations) == 1
        else " Transmitters that are not listed are not counted."
    )
    return f"These figures are predictions, not measurements, and leave out {omitted}.{others}"
