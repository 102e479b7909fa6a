"""Every input of a station: its label, unit, bounds and help."""

from dataclasses import replace

from stations.calculation import rules
from stations.calculation.inputs import REFLECTORS, SIZE_KEYS
from stations.calculation.limits import HIGHEST_MHZ, LOWEST_MHZ
from stations.calculation.refusals import LEAST_EFFICIENCY, MOST_POWER_W
from stations.inputs import dimensions as units
from stations.inputs.areas import OFF_AXIS_RULE, Areas
from stations.inputs.fields import Choice, Choices, Flag, LongText, Option, Text
from stations.inputs.points import Points
from stations.inputs.quantities import Count, Fraction, Frequency, FrequencyRange, Quantity
from stations.inputs.records import by_key
from stations.inputs.siting import APERTURES, SITE
from stations.vocabulary import MEASURES

_DISHES = "dish, round, circular dish, parabolic, parabolic dish, reflector, offset, prime focus, cassegrain, gregorian"
_FROM_THE_PROFILE = "If blank, your profile’s is used; type “none” to leave that out."


def _size(key: str, label: str) -> Quantity:
    return Quantity(
        key,
        label,
        units.METERS,
        0.001,
        100,
        antenna_types=tuple(name for name, keys in SIZE_KEYS.items() if key in keys),
        if_high="If it is in centimeters or inches, add the unit.",
    )


def _loss(key: str, label: str, help: str) -> Quantity:
    if_low = "Enter a loss as a positive number."
    return Quantity(key, label, units.DECIBELS, 0, 100, help=help, if_low=if_low)


FILING = by_key(
    Text("name", "Station name", required=True, help="One antenna transmitting in one band."),
    Text("site", "Site", help="Stations that name the same site belong together."),
    Text("premises", "Premises", help="Where it is, such as a store. Unlike a site, this adds nothing up."),
    Text("applicant", "Applicant"),
    Text("address", "Street address"),
    Text("city", "Town or city"),
    Text("county", "County"),
    Text("state", "State"),
    Text("postal_code", "ZIP code"),
    Text("call_sign", "Call sign"),
    Text("file_number", "File or STA number"),
    Text("reference", "Applicant’s reference"),
    LongText("notes", "Private notes", help="For you and your colleagues. No study prints them."),
    Text("exhibit_label", "Exhibit label", longest=60, help="Such as Exhibit B."),
    Text(
        "condition_number",
        "Condition number",
        longest=60,
        help=f"{rules.CONDITION_NUMBER} if blank. Another needs its own text.",
    ),
    LongText("condition_text", "Condition text", help=f"The FCC’s text of {rules.CONDITION_NUMBER} unless changed."),
    LongText("opening_text", "Opening paragraph", help=f"Printed under the title block. {_FROM_THE_PROFILE}"),
    LongText("closing_text", "Closing paragraph", help=f"Printed before the condition. {_FROM_THE_PROFILE}"),
)
# Kept with the station, and no part of any analysis.
NOTES = "notes"
OWN_TEXT_KEYS = ("opening_text", "closing_text")

ANTENNA = by_key(
    Choice(
        "antenna_type",
        "Antenna type",
        {
            "circular": Option("Circular reflector", _DISHES),
            "elliptical": Option("Elliptical reflector", "ellipse, elliptical dish"),
            "rectangular": Option(
                "Rectangular panel or array",
                "panel, flat panel, phased array, rectangle, flat panel or phased array, esa",
            ),
            "round_panel": Option("Round panel or array", "circular panel, round flat panel, round array"),
            "point_source": Option("Yagi, helix, patch or omni", "yagi, helix, patch, omni"),
        },
    ),
    _size("diameter_m", "Diameter"),
    _size("major_axis_m", "Major axis"),
    _size("minor_axis_m", "Minor axis"),
    _size("width_m", "Panel width"),
    _size("height_m", "Panel height"),
    Quantity(
        "gain_dbi",
        "Transmit gain",
        units.DBI,
        -30,
        100,
        help="Peak gain at the transmit frequency.",
        if_high="If it is a ratio, convert it to dBi.",
    ),
    Fraction(
        "efficiency",
        "Aperture efficiency",
        units.FRACTION,
        LEAST_EFFICIENCY,
        1,
        antenna_types=APERTURES,
        help="Worked out from the gain if blank.",
        least_percent=10,
        if_high="For a percentage, add the % sign.",
    ),
    Choice(
        "feed_type",
        "Feed type",
        {"flange": Option("Feed flange", "horn, feed horn"), "subreflector": Option("Subreflector", "sub reflector")},
        antenna_types=REFLECTORS,
    ),
    Quantity(
        "feed_diameter_cm",
        "Feed diameter",
        units.CENTIMETERS,
        0.01,
        10_000,
        antenna_types=REFLECTORS,
        zero_means_none=True,
        help="Of the flange or subreflector. If blank, that zone is presumed to exceed both limits.",
    ),
    Text("manufacturer", "Manufacturer"),
    Text("model", "Model"),
    _loss("radome_loss_db", "Radome loss", "Lowers the beam only."),
    Count(
        "antenna_count",
        "Identical antennas",
        units.COUNT,
        1,
        1000,
        help="Adjacent, and all taken to light the same spot.",
    ),
    Flag(
        "ground_reflection", "Ground reflection", antenna_types=("point_source",), help="Multiplies the level by 2.56."
    ),
)
MAKE_KEYS = ("manufacturer", "model")

TRANSMITTER = by_key(
    Frequency(
        "frequency_mhz",
        "Frequency",
        units.MEGAHERTZ,
        LOWEST_MHZ,
        HIGHEST_MHZ,
        required=True,
        help="One frequency, or a band such as 14.0–14.5 GHz or Ku.",
        if_low="If it is in GHz, add the unit.",
        if_high="The FCC sets no limit above 100 GHz.",
    ),
    Quantity(
        "power_w",
        "Power per carrier",
        units.WATTS,
        1e-6,
        MOST_POWER_W,
        help="At the amplifier, in W or dBW.",
        if_low="Negative “watts” are usually a density in dBW/4 kHz: enter the carrier’s whole power.",
    ),
    Quantity(
        "eirp_dbw",
        "EIRP",
        units.DBW,
        -60,
        120,
        help="Of all carriers, in place of the power. The gain is then optional.",
        if_high="If it is in dBm or W, add the unit.",
    ),
    FrequencyRange(
        "frequency_range_mhz",
        "Transmit band",
        units.MEGAHERTZ,
        LOWEST_MHZ,
        HIGHEST_MHZ,
        help="Printed beside the frequency analyzed. A frequency typed as a range gives it.",
        if_low="If it is in GHz, add the unit.",
    ),
    Count("carriers", "Carriers", units.COUNT, 1, 10_000),
    _loss("line_loss_db", "Line loss", "From the amplifier to the flange."),
    _loss("backoff_db", "Backoff", ""),
    Fraction(
        "duty_cycle",
        "Duty cycle",
        units.FRACTION,
        1e-6,
        1,
        help="Only if inherent in the transmitter. It is the share of the worst six minutes: one long pass is 100%.",
        if_high="For a percentage, add the % sign.",
    ),
    Text("duty_cycle_basis", "Basis of the duty cycle", longest=500),
)

MITIGATION = by_key(
    Choices(
        "measures", "Measures", {code: Option(measure.label, measure.synonyms) for code, measure in MEASURES.items()}
    ),
    LongText("mitigation_notes", "Further measures", help="Printed in the study as typed."),
    Text("safety_contact", "Contact on signs", help="Who to call, with a phone number."),
    Flag(
        "contact_hazard",
        "Contact injures at once",
        help="If yes, the antenna is in category 4 at any level, with a DANGER sign.",
    ),
)

STATION_FIELDS = FILING | ANTENNA | TRANSMITTER | SITE | MITIGATION
# A station file has no record for a site, so any of a site's stations may carry these.
SITE_POINTS = Points("site_points", "Site points")
SITE_WIDE_FIELDS = by_key(SITE_POINTS, Areas("site_areas", "Site outlines"), OFF_AXIS_RULE)
FILE_FIELDS = STATION_FIELDS | SITE_WIDE_FIELDS

# A station that leaves one of these blank takes its site's value.
INHERITED_KEYS = ("applicant", "address", "city", "county", "state", "postal_code", "latitude_deg", "longitude_deg")
SITE_FIELDS = by_key(
    Text("name", "Site name", required=True),
    *(STATION_FIELDS[key] for key in (*INHERITED_KEYS, "call_sign", "file_number", "reference", "exhibit_label")),
    *(STATION_FIELDS[key] for key in OWN_TEXT_KEYS),
)

LICENSE_APPLICATION_FIELDS = by_key(
    Text("name", "Application name", required=True, help="Printed under the exhibit’s title."),
    *(STATION_FIELDS[key] for key in ("applicant", "call_sign", "file_number", "reference", "exhibit_label")),
    *(STATION_FIELDS[key] for key in OWN_TEXT_KEYS),
)

MEASURE_WORD_FIELDS = by_key(
    *(Text(f"words_for_{code}", measure.label, longest=600) for code, measure in MEASURES.items())
)
PREPARER_FIELDS = by_key(
    Text("name", "Name", required=True),
    Text("title", "Title"),
    Text("firm", "Firm"),
    Text("contact", "Contact", longest=300, help="Address, phone or email, as the letterhead should show it."),
    Text("pe_number", "PE number", longest=80, help="With its state. Optional."),
    *(replace(STATION_FIELDS[key], help="For each study that has none of its own.") for key in OWN_TEXT_KEYS),
)
