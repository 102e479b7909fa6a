"""What a column may be besides one of a station's keys: a part of a value, or a value that needs working out."""

from dataclasses import replace

from stations.inputs.catalog import FILE_FIELDS, NOTES
from stations.inputs.fields import Field, Text
from stations.inputs.records import by_key

LEFT_OUT = "left_out"
COORDINATES = {"latitude": "latitude_deg", "longitude": "longitude_deg"}
# The key that each one ends up in.
_LIKE = {
    "flange_power_w": ("power_w", "Power at the flange"),
    "flange_carrier_power_w": ("power_w", "Power at the flange, per carrier"),
    "flange_total_power_w": ("power_w", "Power at the flange, all carriers"),
    "total_power_w": ("power_w", "Amplifier power, all carriers"),
    "further_loss_db": ("line_loss_db", "A further line loss, to be added"),
    "band": ("frequency_mhz", "Band, by name or as a range"),
    "lowest_frequency_mhz": ("frequency_mhz", "Low end of the band"),
    "highest_frequency_mhz": ("frequency_mhz", "High end of the band"),
    "subreflector_diameter_cm": ("feed_diameter_cm", "Subreflector diameter"),
    "axes_m": ("diameter_m", "Minor and major axes"),
}
PARTS = by_key(
    *(replace(FILE_FIELDS[like], key=key, label=label, required=False) for key, (like, label) in _LIKE.items()),
    Text("coordinates", "Latitude and longitude"),
    *(
        Text(f"{which}_{part}", f"{which.title()}: {part}")
        for which in COORDINATES
        for part in ("minutes", "seconds", "direction")
    ),
    Text("identifier", "ID"),
    Text("mount", "Mount, for the kind of installation"),
    Text("unit", "Unit of the column before it"),
    Text("link", "Transmit or receive"),
)
MEANINGS: dict[str, Field] = (
    FILE_FIELDS | PARTS | by_key(Text(NOTES, "Keep in the private notes"), Text(LEFT_OUT, "Leave out"))
)
ENDS_UP_IN = {key: like for key, (like, _) in _LIKE.items()}
