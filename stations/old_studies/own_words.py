"""The labels and sentences by which our own studies are read back. Those of released studies must stay."""

import re

from stations.inputs.catalog import STATION_FIELDS
from stations.vocabulary import INSTALLATIONS, MEASURES, PANEL_ZONE_NAMES, SUBREFLECTOR_ZONE_NAME, ZONE_NAMES

TITLE = "Radiation Hazard Study"
RUNNING_TEXT = re.compile(rf"{TITLE} · |^Page \d+ of \d+$|^DRAFT: NOT FOR FILING$")

METHOD, MITIGATION, CONDITION = "Purpose and method", "Mitigation", "Condition"
SIDE_BY_SIDE = ("The antennas side by side", "Each antenna, taken alone")
_NUMBER = r"(?:\d+(?:\.\d+)* )?"
_HEADINGS = (
    MITIGATION,
    *SIDE_BY_SIDE,
    "Findings in brief",
    METHOD,
    "Conclusion",
    "Certification",
    "Locations and pointing",
    "Changes since the filing",
)
HEADING = re.compile(rf"{_NUMBER}({'|'.join(_HEADINGS)})")
CONDITION_HEADING = re.compile(rf"{_NUMBER}{CONDITION} (.{{1,60}})")
AGREEMENT = re.compile(r" agrees? to Condition .*?(?: for antennas? (.*))?, which reads:$")

_LABELS = r"\d[\da-z–, ]*"
ANTENNA_HEADING = re.compile(rf"\d+ (?:Antennas?|Appendix, antenna) ({_LABELS}): .*")
ONE_ANTENNA = re.compile(r"(\d{1,4}[a-z]?)[.:] (.+)")
SEVERAL_ANTENNAS = re.compile(rf"Antennas? ({_LABELS})")
SCOPE = re.compile(rf" \((?:Antennas? ({_LABELS})|Types? ([A-Z][A-Z, and]*))\.\)$")
TYPE = re.compile(r"Type ([A-Z]{1,3})(?: \([\d,]+\))?")
# The first cell of a table's header: one with a column for each antenna, a row for each, or what an amendment changed.
INPUTS_CORNER, ROWS_CORNERS, CHANGES_CORNER = "Input", ("Antenna", "Type (count)"), "What changed"
# Before each antenna's place had a table of its own, this one gave its azimuths as a range.
OLD_PLACEMENT_COLUMN = "Lowest elevation"
POSITION = re.compile(r"([\d,.]+) m ([EW]), ([\d,.]+) m ([NS])")

UNITS_COMPARED = "1 mW/cm² is 10 W/m²."
CONTACT_HAZARD = "Contact with the antenna can injure at once"
# What stands just after an opening paragraph, or just before a closing one.
OUR_SENTENCES = re.compile(
    r"^(As described here, the station|With the stated measures|Taken alone, the station|Each zone of each antenna"
    r"|Installed on the stated conditions"
    r"|This (study|exhibit) is a draft|The uncontrolled limit is (met|exceeded)|No measure is in|No zone exceeds)"
    r"|These figures are predictions"
)

COORDINATES = "Coordinates"
INPUT_KEYS = {spec.label: key for key, spec in STATION_FIELDS.items()} | {"Installation": "installation"}
# The same length in feet, or the same power in dBW.
ASIDE = re.compile(r" \([^()]*\)$")
MEASURE_CODES = {kind.measure_label(code): code for kind in INSTALLATIONS.values() for code in MEASURES}

FIGURE = re.compile(r"(−?\d[\d,]*(?:\.\d+)?(?:e[−+]?\d+)?)(?![\d.,%])")
ELEVATION = re.compile(r"(−?\d+(?:\.\d+)?)°")
_FLOORS = {"mounting surface", *(kind.floor for kind in INSTALLATIONS.values())}
ZONE_PATHS = {
    name.title.replace("ground", floor): f"zones.{zone}.density_mw_cm2"
    for zone, name in (*ZONE_NAMES.items(), *PANEL_ZONE_NAMES.items(), ("feed", SUBREFLECTOR_ZONE_NAME))
    for floor in _FLOORS
}
ZONE_PATHS |= {"Surface": "zones.surface.density_mw_cm2", "Antenna to ground": "zones.ground.density_mw_cm2"}
VERDICT = re.compile(r"^(Meets|Exceeds): ")
PARAMETER_PATHS = {
    "Wavelength": "derived.wavelength_m",
    "Aperture area": "derived.area_m2",
    "Feed flange area": "derived.feed_area_cm2",
    "Subreflector area": "derived.feed_area_cm2",
    "Gain": "derived.gain_ratio",
    "Aperture efficiency": "derived.efficiency",
    "Power at the flange": "derived.flange_power_w",
    "EIRP of one antenna": "derived.eirp_dbw",
    "End of the near field": "derived.near_field_extent_m",
    "Start of the far field": "derived.far_field_start_m",
}
DISTANCE_KEYS = {
    "Safe distance on axis": "safe_distance_m",
    "Safe distance": "safe_distance_m",
    "Keep-out in front": "keep_out_m",
    "All-round": "all_round_m",
    "Beam-compliant power": "beam_compliant_power_w",
}
COLUMN_FIGURES = {
    "Near field ends": "derived.near_field_extent_m",
    "Far field starts": "derived.far_field_start_m",
    "Wavelength (m)": "derived.wavelength_m",
    "Aperture area (m²)": "derived.area_m2",
    "Gain, calculated (dBi)": "derived.gain_dbi",
    "Efficiency, calculated": "derived.efficiency",
    "At the public point (mW/cm²)": "zones.public_point.density_mw_cm2",
    "Safe distance on axis": "safe_distance_m.uncontrolled",
    "Keep-out in front": "keep_out_m.uncontrolled",
    "Flange power (W)": "derived.flange_power_w",
    "EIRP (dBW)": "derived.eirp_dbw",
    "Surface (mW/cm²)": "zones.surface.density_mw_cm2",
    "Near field (mW/cm²)": "zones.near_field.density_mw_cm2",
    "Far field (mW/cm²)": "zones.far_field.density_mw_cm2",
    **{
        f"{label}, {tier}": f"{key}.{tier}"
        for label, key in (("Safe distance", "safe_distance_m"), ("Keep-out", "keep_out_m"))
        for tier in ("uncontrolled", "controlled")
    },
}
