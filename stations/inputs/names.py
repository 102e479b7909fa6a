"""The one table of what people call each input, in a column's heading or a study's label. To teach a name, add to it.

A rule fits if the name has one word from each of its groups, and no word that the rule does not know. So "Mast
diameter" and "Power consumption" fit none, and the engineer is asked.
"""

import re
from collections.abc import Iterator
from typing import NamedTuple

from stations.inputs.fields import simplified


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


_SAME = {
    "antenna": "ant antennas dish terminal",
    "diameter": "dia diam diameters ø",
    "frequency": "freq frequencies",
    "band": "bands",
    "power": "pwr wattage",
    "transmit": "tx xmit xmt xmtr transmitting transmitted transmission transmitter uplink ul",
    "receive": "rx rcv rec receiver receiving downlink dl lnb lna",
    "amplifier": "hpa buc sspa sspb twt twta amp pa kpa klystron",
    "line": "ifl waveguide wg cable coax feeder feedline insertion",
    "loss": "losses attenuation",
    "elevation": "el elev",
    "number": "no num nr qty quantity count",
    "maximum": "max highest",
    "minimum": "min lowest",
    "latitude": "lat",
    "longitude": "lon long lng",
    "azimuth": "az azim",
    "efficiency": "eff effic",
    "height": "ht hgt",
    "satellite": "sat orbital orbit spacecraft",
    "manufacturer": "mfr mfg make maker brand manuf",
    "carrier": "carriers cxr",
    "center": "centre ctr mid",
    "centerline": "centreline cl",
    "distance": "dist",
    "output": "out",
    "id": "identifier identification ident",
    "seconds": "sec secs second",
    "minutes": "mins minute",
    "direction": "dir hemisphere hem hemi ns ew",
    "coordinates": "coords coordinate gps latlong latlon",
    "reference": "ref",
}
CANONICAL = {word: usual for usual, words in _SAME.items() for word in words.split()}
PHRASES = {
    "up link": "uplink",
    "down link": "downlink",
    "back off": "backoff",
    "center line": "centerline",
    "sub reflector": "subreflector",
    "wave guide": "waveguide",
    "w g": "waveguide",
    "call sign": "callsign",
    "call letters": "callsign",
    "above ground level": "agl",
    "above ground": "agl",
    "above mean sea level": "amsl",
    "above sea level": "amsl",
    "transmit and or receive": "transmit",
    "n s": "direction",
    "e w": "direction",
    "t r": "link",
    "tx rx": "link",
    "e i r p": "eirp",
}
FILLERS = _set("antenna transmit of the in at to for into from earth station es value nominal rf")


class NameRule(NamedTuple):
    """One way to name a key: the words that a name needs, and those that it may have besides."""

    key: str
    # Groups are separated by spaces, and the words of a group by bars.
    needs: str
    may_have: str = ""
    needs_unit: bool = False


_POWER = "maximum peak output rated rating operating saturated size amplifier power"
_AT_FLANGE = "maximum input net delivered feed flange horn port power output"
_NAD = "site decimal degrees nad wgs 83 84 27 dms dd gps"
RULES = (
    NameRule("name", "name", "link remote vsat"),
    NameRule("identifier", "id", "remote vsat asset unit number"),
    NameRule("identifier", "vessel|ship|truck|vehicle|aircraft|remote|store", "name number id"),
    NameRule("premises", "premises", "name"),
    NameRule("site", "site|location|facility|teleport", "name id designation"),
    NameRule("applicant", "applicant|licensee|company", "name legal"),
    NameRule("applicant", "prepared"),
    NameRule("reference", "reference", "our"),
    NameRule("exhibit_label", "exhibit"),
    NameRule("address", "address|street", "site 1"),
    NameRule("city", "city|town", "site or"),
    NameRule("county", "county", "site parish"),
    NameRule("state", "state|st", "site province zip"),
    NameRule("postal_code", "zip|postal|zipcode|postcode", "code 4 site"),
    NameRule("call_sign", "callsign", "fcc"),
    NameRule("file_number", "file|sta|ibfs|icfs number", "fcc or"),
    NameRule("manufacturer", "manufacturer", "name"),
    NameRule("model", "model", "number name manufacturer and"),
    NameRule("antenna_type", "type|shape", "aperture reflector"),
    NameRule("subreflector_diameter_cm", "subreflector", "diameter size"),
    NameRule("feed_diameter_cm", "feed|horn|flange|feedhorn diameter|size", "aperture mouth"),
    NameRule("axes_m", "minor major", "diameter axis axes"),
    NameRule("major_axis_m", "major", "diameter axis aperture reflector dimension"),
    NameRule("minor_axis_m", "minor", "diameter axis aperture reflector dimension"),
    NameRule("diameter_m", "diameter|size|aperture|dimensions", "reflector main physical actual"),
    NameRule("diameter_m", "antenna|reflector|d", needs_unit=True),
    NameRule("identifier", "antenna"),
    NameRule("width_m", "width", "panel aperture array"),
    NameRule("height_m", "height panel|aperture|array"),
    NameRule(
        "gain_dbi", "gain", "peak maximum boresight on axis midband center band isotropic main beam frequency ku ka c x"
    ),
    NameRule("efficiency", "efficiency", "aperture"),
    NameRule("lowest_frequency_mhz", "frequency|band low|lower|minimum|start|from", "edge limit"),
    NameRule("highest_frequency_mhz", "frequency|band high|upper|maximum|stop|end|to", "edge limit"),
    NameRule("lowest_frequency_mhz", "low|lower", "edge limit", needs_unit=True),
    NameRule("highest_frequency_mhz", "high|upper", "edge limit", needs_unit=True),
    NameRule("band", "band|range frequency|band|transmit", "operating"),
    NameRule("frequency_mhz", "frequency", "center operating operation carrier"),
    NameRule("eirp_dbw", "eirp", "total maximum peak all al carrier rated"),
    NameRule("flange_total_power_w", "total power flange|feed|input", f"{_AT_FLANGE} all carrier"),
    NameRule("flange_carrier_power_w", "carrier power flange|feed|input", f"{_AT_FLANGE} per"),
    NameRule("flange_power_w", "power flange|feed|omt", _AT_FLANGE),
    NameRule("flange_power_w", "power input|into|to|at|delivered antenna", _AT_FLANGE),
    NameRule("flange_power_w", "power input maximum"),
    NameRule("flange_power_w", "power after loss", "line net"),
    NameRule("total_power_w", "total power|amplifier", f"{_POWER} all carrier"),
    NameRule("power_w", "power|amplifier", f"{_POWER} per carrier"),
    NameRule("carriers", "carrier number|total|maximum", "simultaneous"),
    NameRule("radome_loss_db", "radome loss"),
    NameRule("line_loss_db", "loss", "line feed total amplifier flange output system"),
    NameRule("line_loss_db", "line", needs_unit=True),
    NameRule("backoff_db", "backoff|obo", "output amplifier power"),
    NameRule("duty_cycle_basis", "duty basis", "cycle"),
    NameRule("duty_cycle", "duty", "cycle factor maximum"),
    NameRule("min_elevation_deg", "elevation minimum|angle", "look operating"),
    NameRule("min_elevation_deg", "elevation", needs_unit=True),
    NameRule("ground_elevation_m", "elevation|altitude ground|site|amsl", "level"),
    NameRule("ground_elevation_m", "elevation|altitude", needs_unit=True),
    NameRule("centerline_height_m", "centerline", "height agl"),
    NameRule("centerline_height_m", "center height", "agl radiation"),
    NameRule("base_height_m", "base|roof|platform height", "agl"),
    NameRule("object_height_m", "obstacle|object height"),
    NameRule("public_distance_m", "distance fence|public|property", "nearest closest line point access minimum"),
    NameRule("azimuth_deg", "azimuth", "angle true look start"),
    NameRule("satellite_longitude_deg", "arc start"),
    NameRule("arc_end_longitude_deg", "arc end"),
    NameRule("satellite_longitude_deg", "satellite longitude|slot|position|location"),
    NameRule("coordinates", "latitude longitude", f"{_NAD} and coordinates"),
    NameRule("coordinates", "coordinates", _NAD),
    *(
        NameRule(f"{which}_{part}", f"{which} {word}", _NAD.replace("degrees", ""))
        for which in ("latitude", "longitude")
        for part, word in (("minutes", "minutes|minimum|m"), ("seconds", "seconds"), ("direction", "direction"))
    ),
    NameRule("latitude_deg", "latitude", f"{_NAD} deg d minimum seconds"),
    NameRule("longitude_deg", "longitude", f"{_NAD} deg d minimum seconds"),
    NameRule("measures", "measures|mitigation"),
    NameRule("installation", "installation type"),
    NameRule("mount", "mount|mounting", "type"),
    NameRule("site_points", "named points"),
    NameRule("site_off_axis_rule", "off axis rule"),
    NameRule("link", "link", "mode"),
    NameRule("unit", "unit|units|uom", "measure"),
)
# Names that mean something only as a whole, since their words would fit another rule or none.
WHOLE_NAMES = {
    "name": ("station", "earth station", "antenna id", "station id"),
    "antenna_count": ("antennas", "number of antennas", "no of antennas"),
    "safety_contact": ("sign contact",),
}
# After a latitude or a longitude, these alone name its other parts.
COORDINATE_PARTS = {"minutes": "minutes", "minimum": "minutes", "seconds": "seconds", "direction": "direction"}

# Wherever one of these stands in a heading, the column is no input.
NEVER_AN_INPUT = _set("receive density psd")
# Outside brackets, one of these makes a heading name another quantity, as in "Carrier bandwidth".
OTHER_QUANTITIES = _set(
    """bandwidth datarate bitrate symbol fec beamwidth noise cost price weight date expiration expires phone telephone
    tel fax email serial sn designator imo mmsi"""
)
# A heading with one of these words has no bearing on the figures, unless its other words name an input.
NO_BEARING = (
    NEVER_AN_INPUT
    | OTHER_QUANTITIES
    | _set(
        """note notes comment comments remark remarks description status dated year contact row item index emission
        polarization pol modulation datum temperature"""
    )
)

_RUN_TOGETHER = re.compile(r"(?<=[A-Za-z][a-z])(?=[A-Z][a-z])|(?<=[A-Z]{2})(?=[A-Z][a-z]{2})|(?<=[a-zA-Z])(?=[0-9])")


def words_of(text: str) -> list[str]:
    plain = f" {simplified(_RUN_TOGETHER.sub(' ', text).replace('#', ' number '))} "
    for phrase, word in PHRASES.items():
        plain = plain.replace(f" {phrase} ", f" {word} ")
    return [CANONICAL.get(word, word) for word in plain.split()]


def keys_named(said: set[str], *, has_unit: bool) -> Iterator[str]:
    """Each key whose rule these words fit, the likeliest first. The words are those of `words_of`, less any unit."""
    for rule in RULES:
        groups = [set(group.split("|")) for group in rule.needs.split()]
        known = FILLERS.union(*groups, rule.may_have.split())
        if said <= known and all(said & group for group in groups) and (has_unit or not rule.needs_unit):
            yield rule.key
