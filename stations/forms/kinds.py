"""How the station form follows the kind of installation. The stylesheet picks among these, with no script."""

from stations.calculation.inputs import MOVING
from stations.vocabulary import INSTALLATIONS

UNSTATED = "unstated"
_GO_ANYWHERE = ("vessel", "aircraft", "blanket")
_OF_ONE_SPOT = (
    *("base_height_m", "ground_rise_m", "ground_elevation_m", "latitude_deg", "longitude_deg"),
    *("satellite_longitude_deg", "arc_end_longitude_deg", "azimuth_deg", "azimuth_end_deg"),
)
# The kinds that each field or measure cannot apply to. It stays in sight while it has a value.
NOT_FOR = dict.fromkeys(_OF_ONE_SPOT, " ".join(_GO_ANYWHERE)) | {
    "no_transmit_zones": " ".join(kind for kind in (*INSTALLATIONS, UNSTATED) if kind not in MOVING)
}
# What a field or a measure is called, by the kinds that have their own name for it.
LABELS = {
    "min_elevation_deg": {"vessel": "Lowest elevation, from the deck", "aircraft vehicle": "Lowest elevation"},
    "centerline_height_m": {
        "vessel": "Least height of the center above the deck",
        "aircraft vehicle blanket": "Least height of the center above the ground",
    },
    "restricted_access": {"vessel aircraft": INSTALLATIONS["vessel"].measure_label("restricted_access")},
}
HELP_FOR_TERMINALS = {
    "min_elevation_deg": "The lowest at which it transmits. On a vessel, aircraft or vehicle it may be down to −45°.",
    "centerline_height_m": "The lowest that it may be mounted. Leave it blank to be offered one.",
    "public_distance_m": "Only if the public is always kept at least this far away.",
}
