"""A snapshot's results in words and rows, for pages, the terminal and studies alike."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from stations import display
from stations.calculation import rounding
from stations.calculation.inputs import ALL_SIZE_KEYS
from stations.calculation.measures import BEAM_ZONES, NO_TRANSMIT_ZONES
from stations.calculation.results import TIERS, ZONES, Need, Tier, Verdict
from stations.display import NBSP, series
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.records import labeled
from stations.snapshots.combined import HeightReading
from stations.snapshots.station import Snapshot
from stations.vocabulary import (
    CATEGORIES,
    DANGER,
    MEASURES,
    PANEL_ZONE_NAMES,
    SUBREFLECTOR_ZONE_NAME,
    UNSTATED_INSTALLATION,
    ZONE_NAMES,
    Category,
    Installation,
    ZoneName,
)

PRESUMED = "Presumed"


# The input that answers each warning which makes a draft.
_DRAFT_WARNING_KEYS = {
    "eirp_mismatch": "eirp_dbw",
    "elevation_needed": "min_elevation_deg",
    "height_needed": "centerline_height_m",
    "rim_underground": "centerline_height_m",
}


class OpenItem(NamedTuple):
    """One reason that a study is a draft, and where to answer it."""

    text: str
    # The input to give or correct: that of the outline named `area` if there is one, and else the first station's.
    key: str = ""
    # In an exhibit, the indexes of the stations that it concerns.
    stations: Sequence[int] = ()
    area: str = ""
    readings: Sequence[HeightReading] = ()
    # The site whose plan answers it.
    site: str = ""


class ZoneRow(NamedTuple):
    key: str
    title: str
    mw_cm2: str
    w_m2: str
    uncontrolled: Verdict
    controlled: Verdict
    category: int
    sign: Category


def zone_name(snapshot: Snapshot, zone: str) -> ZoneName:
    if zone == "feed" and snapshot.value("feed_type") == "subreflector":
        return SUBREFLECTOR_ZONE_NAME
    name = (PANEL_ZONE_NAMES if snapshot.is_panel and zone in PANEL_ZONE_NAMES else ZONE_NAMES)[zone]
    return ZoneName(*(words.replace("ground", snapshot.installation.floor) for words in name))


def zones_in_words(snapshot: Snapshot, zones: Iterable[str]) -> str:
    """Zone names in a series, with the beam named once where all of it is meant."""
    zones = list(zones)
    whole_beam = BEAM_ZONES[:3] if set(BEAM_ZONES[:3]) <= set(zones) else ()
    phrases = ["the main beam" if zone in whole_beam else zone_name(snapshot, zone).phrase for zone in zones]
    return series(dict.fromkeys(phrases))


def sign_for(snapshot: Snapshot, category: int) -> Category:
    return DANGER if category == 4 and snapshot.value("contact_hazard") else CATEGORIES[category]


def zone_rows(snapshot: Snapshot) -> list[ZoneRow]:
    limits, zones, rows = snapshot.results["limits_mw_cm2"], snapshot.results["zones"], []
    for key in sorted(zones, key=ZONES.index):
        zone = zones[key]
        density = zone["density_mw_cm2"]
        rows.append(
            ZoneRow(
                key,
                zone_name(snapshot, key).title,
                PRESUMED if density is None else display.level_mw_cm2(density, limits),
                "—" if density is None else display.level_w_m2(density, limits),
                zone["uncontrolled"],
                zone["controlled"],
                zone["category"],
                sign_for(snapshot, zone["category"]),
            )
        )
    return rows


def zones_over(snapshot: Snapshot, tier: Tier) -> list[str]:
    zones = snapshot.results["zones"]
    return [key for key in ZONES if key in zones and zones[key][tier] == "exceeds"]


def zones_in_brief(snapshot: Snapshot) -> str:
    """A clause that counts the zones over each limit."""
    results = snapshot.results
    public, workers = (len(zones_over(snapshot, tier)) for tier in TIERS)
    if not public:
        found = "Every zone meets both limits"
    elif len(results["zones"]) == 1:
        found = f"The level at the antenna exceeds {'both limits' if workers else 'the uncontrolled limit'}"
    else:
        found = (
            f"The uncontrolled limit is exceeded in {public} of {display.counted(len(results['zones']), 'zone')} "
            f"and the controlled limit in {workers or 'none'}"
        )
    if snapshot.contact_zone:
        found += f", {'and' if public else 'but'} contact with the antenna can injure"
    return found


def verdict_sentence(snapshot: Snapshot) -> str:
    endings = {
        "meets": ".",
        "mitigated": "; the chosen measures cover this.",
        "draft": ". The study is a draft while any item is open.",
    }
    return zones_in_brief(snapshot) + endings[snapshot.status]


def measures_in_words(codes: Iterable[str], conjunction: str, kind: Installation = UNSTATED_INSTALLATION) -> str:
    return series((f"“{kind.measure_label(code)}”" for code in codes), conjunction)


def covered_by(codes: Iterable[str], *, is_unproven: bool = False) -> str:
    """What covers a zone. `is_unproven` means that the figures do not show people to be clear of the antenna."""
    phrases = {code: MEASURES[code].phrase for code in codes}
    if is_unproven and not phrases.keys().isdisjoint(("beam_clear_of_buildings", NO_TRANSMIT_ZONES, "out_of_reach")):
        return f"To be covered by {series(phrases.values())}, once no item is open."
    return f"Covered by {series(phrases.values())}."


def category_in_words(category: int, sign: Category) -> str:
    return f"{category} ({sign.signal_word.capitalize()})"


def open_items(snapshot: Snapshot) -> list[str]:
    """Why the study is a draft, and what would close each item."""
    return [item.text for item in linked_items(snapshot)]


def linked_items(snapshot: Snapshot) -> list[OpenItem]:
    """The open items, each with the input that answers it."""
    results = snapshot.results
    items = [
        OpenItem(open_need(snapshot, need), "measures" if need["any_of"] else "public_distance_m")
        for need in results["needs"]
        if not need["met_by"]
    ]
    items += [OpenItem(snapshot.warning(code), _DRAFT_WARNING_KEYS[code]) for code in results.get("draft_warnings", [])]
    if zones := results["efficiency_sensitive_zones"]:
        text = (
            f"At the {rounding.percent(snapshot.aperture['implied_efficiency'])} efficiency that the gain implies, "
            f"{zones_in_words(snapshot, zones)} would exceed a limit that is met at the stated "
            f"{rounding.percent(snapshot.aperture['efficiency'])}. Correct the gain or the efficiency."
        )
        items.append(OpenItem(text, "efficiency"))
    return items + [OpenItem(text) for text in snapshot.objections]


def warnings(snapshot: Snapshot) -> list[str]:
    """The warnings that are not open items as well."""
    results = snapshot.results
    listed = ["public_point_exceeds", *results.get("draft_warnings", [])]
    return [notice["message"] for notice in results["warnings"] if notice["code"] not in listed]


def open_need(snapshot: Snapshot, need: Need) -> str:
    if not need["any_of"]:
        return "The uncontrolled limit is exceeded at or beyond the nearest public point, which no measure covers."
    return f"{wanted_measures(snapshot, need)} is needed for {zones_in_words(snapshot, need['zones'])}."


def wanted_measures(snapshot: Snapshot, need: Need) -> str:
    """The measures that would meet an open need. One that is selected already, and does not count, is no choice."""
    selected = snapshot.inputs.get("measures", [])
    return measures_in_words(
        [code for code in need["any_of"] if code not in selected] or need["any_of"], "or", snapshot.installation
    )


def assumptions(snapshot: Snapshot) -> list[tuple[str, str]]:
    """Each default that stood in for an input: its label and value."""
    named = labeled(STATION_FIELDS, snapshot.assumed)
    if centerline_note(snapshot):
        named.append((STATION_FIELDS["centerline_height_m"].label, f"{_center_height(snapshot)}, D/2 + 1 m"))
    return named


def _center_height(snapshot: Snapshot) -> str:
    return f"{rounding.plain(snapshot.aperture['centerline_height_m'], 3)}{NBSP}m"


def assumed_gain_note(snapshot: Snapshot) -> str:
    if not snapshot.gain_is_assumed:
        return ""
    if snapshot.is_point_source:
        gain = STATION_FIELDS["gain_dbi"].show(snapshot.value("gain_dbi"))
        return f"The gain is not given and is assumed to be {gain}. The levels depend on the EIRP alone."
    return (
        f"The gain is not given, so an aperture efficiency of {rounding.percent(snapshot.value('efficiency'))} is "
        "assumed. The levels on the beam axis do not depend on it. The power and the levels at the antenna do, and "
        "are lower if the efficiency is higher."
    )


def centerline_note(snapshot: Snapshot) -> str:
    if snapshot.is_point_source or "centerline_height_m" in snapshot.inputs:
        return ""
    return (
        f"The antenna’s center is assumed to be {_center_height(snapshot)} up "
        "(D/2 + 1 m). A lower mount, such as a tripod, can need a longer keep-out distance."
    )


def height_condition(snapshot: Snapshot) -> str:
    """What a study's distances rest on where no center height was given; otherwise empty."""
    if not centerline_note(snapshot):
        return ""
    return (
        "The keep-out distances hold on the condition that the antenna’s center is at least "
        f"{display.least_height(snapshot.aperture['centerline_height_m'])} above the {snapshot.installation.floor}."
    )


def pointing_in_words(snapshot: Snapshot) -> str:
    """The azimuths that were given or worked out; empty if there are none."""
    if not snapshot.inputs.keys() & {"azimuth_deg", "satellite_longitude_deg"}:
        return ""
    start_deg, span_deg = snapshot.aperture["azimuth_start_deg"], snapshot.aperture["azimuth_span_deg"]
    if span_deg == 360:
        return "full circle"
    return f"{start_deg:.1f}°" + (f" to {(start_deg + span_deg) % 360:.1f}°" if span_deg else "")


def antenna_size(snapshot: Snapshot) -> str:
    sizes = [rounding.plain(snapshot.inputs[key], 4) for key in ALL_SIZE_KEYS if key in snapshot.inputs]
    return f"{' × '.join(sizes)}{NBSP}m" if sizes else ""


def antenna_in_words(snapshot: Snapshot) -> str:
    """The antenna's size and type, such as “3.7 m circular reflector”."""
    if snapshot.is_point_source:
        gain = f"{rounding.plain(snapshot.results['derived']['gain_dbi'], 4)}{NBSP}dBi"
        return "Point source" if snapshot.gain_is_assumed else f"{gain} point source"
    antenna_type = snapshot.value("antenna_type")
    kind = {"rectangular": "panel", "round_panel": "round panel"}.get(antenna_type, f"{antenna_type} reflector")
    return f"{antenna_size(snapshot)} {kind}"


def frequency_in_words(snapshot: Snapshot) -> str:
    return f"{rounding.plain(snapshot.inputs['frequency_mhz'])}{NBSP}MHz ({snapshot.results['derived']['band']} band)"


def band_in_words(snapshot: Snapshot) -> str:
    """The range that the station transmits in; empty if none was given."""
    ends_mhz = snapshot.inputs.get("frequency_range_mhz")
    return STATION_FIELDS["frequency_range_mhz"].show(ends_mhz).replace(" ", NBSP) if ends_mhz else ""


def key_figures(snapshot: Snapshot) -> list[tuple[str, str]]:
    derived, assumed = snapshot.results["derived"], " (assumed)" if snapshot.gain_is_assumed else ""
    figures = [
        ("EIRP", f"{rounding.decibels(derived['eirp_dbw'])}{NBSP}dBW"),
        ("Flange power", f"{rounding.nearest(derived['flange_power_w'])}{NBSP}W{assumed}"),
        ("Gain", f"{rounding.decibels(derived['gain_dbi'])}{NBSP}dBi{assumed}"),
        ("Wavelength", display.meters(derived["wavelength_m"])),
    ]
    if snapshot.is_point_source:
        return figures
    aperture = snapshot.aperture
    figures += [
        ("Efficiency", rounding.percent(aperture["efficiency"]) + assumed),
        ("Near field ends", display.meters(aperture["near_field_extent_m"])),
        ("Far field starts", display.meters(aperture["far_field_start_m"])),
        ("Lowest elevation", display.degrees(aperture["min_elevation_deg"])),
    ]
    if azimuth := pointing_in_words(snapshot):
        figures.append(("Azimuth", azimuth))
    return figures
