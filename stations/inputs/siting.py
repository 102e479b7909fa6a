"""The inputs that say where a station stands and points. They are part of the catalog."""

from stations.calculation.inputs import PANELS, REFLECTORS
from stations.calculation.refusals import LOWEST_MOVING_ELEVATION_DEG
from stations.inputs import dimensions as units
from stations.inputs.coordinates import Coordinate
from stations.inputs.fields import Choice, Option
from stations.inputs.places import SITE_REACH_M
from stations.inputs.quantities import Angles, Quantity
from stations.inputs.records import by_key
from stations.vocabulary import INSTALLATIONS

APERTURES = (*REFLECTORS, *PANELS)

SITE = by_key(
    Choice(
        "installation",
        "Kind of installation",
        {code: Option(kind.label, kind.synonyms) for code, kind in INSTALLATIONS.items()},
    ),
    Quantity(
        "min_elevation_deg",
        "Minimum elevation",
        units.DEGREES,
        LOWEST_MOVING_ELEVATION_DEG,
        90,
        antenna_types=APERTURES,
    ),
    Quantity(
        "centerline_height_m",
        "Height of antenna center",
        units.METERS,
        0,
        1000,
        help="Above the ground, roof or deck that it stands on. If blank, a dish or panel is taken at D/2 + 1 m.",
    ),
    Quantity(
        "base_height_m",
        "Height of roof or platform",
        units.METERS,
        0,
        1000,
        help="Of what the antenna stands on, above the site’s ground. Only a site uses it.",
    ),
    Quantity(
        "public_distance_m",
        "Nearest public point",
        units.METERS,
        0,
        1e6,
        help="Ground distance to the fence or property line.",
    ),
    Quantity(
        "object_height_m",
        "Height of person or object",
        units.METERS,
        0.01,
        1000,
        antenna_types=APERTURES,
        help="People are taken to be 2 m tall, or this if it is more.",
    ),
    Quantity(
        "ground_rise_m", "Ground rise in front", units.METERS, -1000, 1000, help="Negative where the ground falls away."
    ),
    Quantity("ground_elevation_m", "Ground above sea level", units.METERS, -500, 20_000),
    Angles(
        "elevation_angles_deg",
        "Elevations to tabulate",
        units.DEGREES,
        LOWEST_MOVING_ELEVATION_DEG,
        90,
        antenna_types=APERTURES,
    ),
    Coordinate("latitude_deg", "Latitude", "NS", help="33.21 N or 33° 12' 36\" N"),
    Coordinate("longitude_deg", "Longitude", "EW", help="117.5 W or −117.5"),
    Coordinate(
        "satellite_longitude_deg",
        "Satellite longitude",
        "EW",
        antenna_types=APERTURES,
        help="Such as 101 W. Or one end of an arc.",
    ),
    Coordinate("arc_end_longitude_deg", "Other end of the arc", "EW", antenna_types=APERTURES),
    Quantity(
        "azimuth_deg",
        "Azimuth",
        units.DEGREES,
        0,
        360,
        antenna_types=APERTURES,
        help="From true north, in place of a satellite.",
    ),
    Quantity(
        "azimuth_end_deg",
        "Sweeps clockwise to",
        units.DEGREES,
        0,
        360,
        antenna_types=APERTURES,
        help="0 to 360 is a full circle.",
    ),
    Quantity("east_m", "East of site origin", units.METERS, -SITE_REACH_M, SITE_REACH_M),
    Quantity("north_m", "North of site origin", units.METERS, -SITE_REACH_M, SITE_REACH_M),
)
