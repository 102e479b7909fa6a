"""The names of zones, measures, installations and categories: the same on pages and in studies."""

from typing import NamedTuple

from stations.calculation.results import Status, Tier

TIER_NAMES: dict[Tier, str] = {"uncontrolled": "Uncontrolled", "controlled": "Controlled"}
TIER_PEOPLE: dict[Tier, str] = {"uncontrolled": "general population", "controlled": "occupational"}
STATUS_NAMES: dict[Status, str] = {
    "meets": "Meets both limits",
    "mitigated": "Covered by measures",
    "draft": "Draft",
}
PROPOSED_FENCE = "Proposed fence"


class ZoneName(NamedTuple):
    title: str
    phrase: str


ZONE_NAMES = {
    "antenna": ZoneName("At the antenna", "the space next to the antenna"),
    "feed": ZoneName("Feed to reflector", "the feed region"),
    "surface": ZoneName("Reflector surface", "the reflector surface"),
    "ground": ZoneName("Reflector to ground", "the reflector-to-ground zone"),
    "near_field": ZoneName("Near field", "the near field"),
    "transition": ZoneName("Transition region", "the transition region"),
    "far_field": ZoneName("Far field", "the far field"),
    "near_field_off_axis": ZoneName("Near field, off axis", "the near field off axis"),
    "far_field_off_axis": ZoneName("Far field, 1° off axis", "the far field 1° off axis"),
    "public_point": ZoneName("Nearest public point", "the nearest public point"),
}
# Where one row serves reflectors and panels, on the ground or anywhere else.
COMMON_ZONE_TITLES = {key: name.title for key, name in ZONE_NAMES.items()}
COMMON_ZONE_TITLES |= {"surface": "Surface", "ground": "Antenna to ground"}
PANEL_ZONE_NAMES = {
    "surface": ZoneName("Panel face", "the panel face"),
    "ground": ZoneName("Panel to ground", "the panel-to-ground zone"),
}
SUBREFLECTOR_ZONE_NAME = ZoneName("Subreflector to reflector", "the subreflector region")


class Measure(NamedTuple):
    label: str
    synonyms: str = ""
    # How a sentence names it.
    phrase: str = ""


MEASURES = {
    "restricted_access": Measure("Fence or locked access", "fence, locked access", "restricted access"),
    "warning_signs": Measure("Warning signs", "signs", "warning signs"),
    "trained_personnel": Measure("Trained personnel", "training", "training for workers"),
    "power_off_for_maintenance": Measure("Power off before maintenance", phrase="turning the power off before work"),
    "beam_clear_of_buildings": Measure(
        "Beam kept a diameter clear of buildings", phrase="keeping the beam clear of occupied places"
    ),
    "out_of_reach": Measure("Mounted out of reach", phrase="mounting the antenna out of reach"),
    "radome_enclosure": Measure("Enclosed by a radome", "radome", "the radome"),
    "no_transmit_zones": Measure("No-transmit zones", "no transmit zones, blockage zones, ntz", "no-transmit zones"),
    "auto_mute": Measure("Automatic muting", phrase="automatic muting"),
}


# What a study says of a measure before its figures. A firm may put these in its own words.
PLAIN_SENTENCES = {
    "restricted_access": "A barrier keeps the public away.",
    "warning_signs": "Signs warn of RF energy at the approaches to the antenna.",
    "trained_personnel": "Those who work at the antenna are trained in RF exposure and how to control it.",
    "power_off_for_maintenance": "The transmitter is turned off before anyone works on the antenna.",
    "radome_enclosure": "A radome encloses the antenna.",
    "no_transmit_zones": "The installer sets zones in which the terminal does not transmit.",
    "auto_mute": "The transmitter mutes automatically.",
}


class Installation(NamedTuple):
    label: str
    synonyms: str
    description: str
    usual_measures: tuple[str, ...]
    # What people stand on, which is where heights are measured from.
    floor: str = "ground"
    mounting: str = ""
    places: str = "buildings and other places that people may occupy"
    can_be_fenced: bool = True
    # What a study has not seen, where it is of a terminal that may go anywhere.
    host: str = ""

    def measure_label(self, code: str) -> str:
        return "Restricted access" if code == "restricted_access" and not self.can_be_fenced else MEASURES[code].label


_FOR_PEOPLE = ("warning_signs", "trained_personnel", "power_off_for_maintenance")
_ALWAYS = (*_FOR_PEOPLE, "beam_clear_of_buildings")
UNSTATED_INSTALLATION = Installation("", "", "", ())
INSTALLATIONS = {
    "fixed": Installation(
        "Fixed site",
        "pole, wall, ground, pad, pole mount, wall mount, ground mount",
        "installed at a fixed site",
        ("restricted_access", *_ALWAYS),
    ),
    "rooftop": Installation(
        "Rooftop",
        "roof, roof mount, non-penetrating roof mount, nprm",
        "installed on a rooftop",
        ("restricted_access", "out_of_reach", *_ALWAYS),
        floor="roof",
        mounting=" on the roof",
        places="neighboring buildings and other places that people may occupy",
    ),
    "vehicle": Installation(
        "Vehicle or transportable",
        "transportable, truck",
        "vehicle-mounted or transportable",
        ("out_of_reach", *_ALWAYS),
        mounting=" wherever it is deployed",
        host="vehicle or deployment",
        places="buildings and other places that people may occupy, at each deployment",
    ),
    "vessel": Installation(
        "Vessel",
        "ship, maritime",
        "installed aboard a vessel",
        ("out_of_reach", "radome_enclosure", "no_transmit_zones", "auto_mute", *_FOR_PEOPLE),
        host="vessel",
        floor="deck",
        mounting=" aboard the vessel",
        can_be_fenced=False,
        places="decks, buildings ashore and other places that people may occupy",
    ),
    "aircraft": Installation(
        "Aircraft",
        "aeronautical",
        "installed on an aircraft",
        ("out_of_reach", "radome_enclosure", "auto_mute", *_ALWAYS),
        mounting=" on the aircraft",
        host="aircraft",
        can_be_fenced=False,
        places="buildings, work stands and other places that people may occupy",
    ),
    "blanket": Installation(
        "Blanket-licensed terminals",
        "blanket license, blanket licensed",
        "a terminal type to be deployed under a blanket license",
        ("out_of_reach", "auto_mute", *_ALWAYS),
        mounting=" at each installation",
        host="installation",
        places="buildings and other places that people may occupy, at each installation",
    ),
}


class Category(NamedTuple):
    level: str
    signal_word: str
    color: str
    controls: str


CATEGORIES = {
    1: Category("Within the uncontrolled limit", "INFORMATION", "green", "No controls; the sign is optional."),
    2: Category(
        "Over the uncontrolled limit, within the controlled limit",
        "NOTICE",
        "blue",
        "Signs and positive access control at the boundary, training for workers, and supervision of visitors.",
    ),
    3: Category(
        "Over the controlled limit, up to ten times",
        "CAUTION",
        "yellow",
        "Signs, positive access control and training; a marked boundary; and time averaging, "
        "protective equipment, reduced power or lockout.",
    ),
    4: Category(
        "Over ten times the controlled limit",
        "WARNING",
        "orange",
        "Signs, positive access control and training; no entry until power is reduced or locked out.",
    ),
}
DANGER = CATEGORIES[4]._replace(level="Contact can injure at once", signal_word="DANGER", color="red")
