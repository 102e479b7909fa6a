"""Stations that many tests start from."""

import csv
import io
import math
import zipfile
from datetime import date

DAY = date(2026, 3, 9)
FENCED = [
    "restricted_access",
    "warning_signs",
    "trained_personnel",
    "power_off_for_maintenance",
    "beam_clear_of_buildings",
]
UNFENCED = ["out_of_reach", *FENCED[1:]]
# A filed study, which prints 6.708 mW/cm² at the surface and 4.293 in the near field.
HUB = {
    "name": "Hub",
    "diameter_m": 3.7,
    "frequency_mhz": 14250,
    "gain_dbi": 52.9,
    "efficiency": 0.64,
    "power_w": 200,
    "line_loss_db": 0.45,
}
COVERED_HUB = HUB | {"measures": FENCED}
VSAT = {"name": "VSAT", "diameter_m": 1.2, "frequency_mhz": 14250, "gain_dbi": 43, "power_w": 100}
# Its near field is 1.74 mW/cm², and the public stands in it.
GATEWAY = {
    "name": "Gateway",
    "diameter_m": 9,
    "frequency_mhz": 28750,
    "gain_dbi": 66.1,
    "power_w": 500,
    "min_elevation_deg": 5,
    "centerline_height_m": 5.5,
    "public_distance_m": 25,
    "measures": FENCED,
}
# Its near field is 3.68 mW/cm², and the level behind it is 1.41.
ROOF_VSAT = VSAT | {
    "gain_dbi": 43.2,
    "power_w": 16,
    "installation": "rooftop",
    "centerline_height_m": 1,
    "base_height_m": 20,
    "min_elevation_deg": 30,
    "azimuth_deg": 180,
    "measures": FENCED,
}
SWEEPING_HUB = COVERED_HUB | {
    "centerline_height_m": 2.6,
    "min_elevation_deg": 10,
    "azimuth_deg": 150,
    "azimuth_end_deg": 230,
}
ARC_DISH = {
    "name": "Arc",
    "diameter_m": 9,
    "frequency_mhz": 6175,
    "gain_dbi": 53.5,
    "power_w": 750,
    "line_loss_db": 1,
    "centerline_height_m": 5.5,
    "latitude_deg": 38.75,
    "longitude_deg": -77.5,
    "satellite_longitude_deg": -60,
    "arc_end_longitude_deg": -135,
    "measures": FENCED,
}
PANEL = {
    "name": "Panel",
    "antenna_type": "rectangular",
    "width_m": 0.65,
    "height_m": 0.2,
    "frequency_mhz": 14250,
    "gain_dbi": 33.5,
    "power_w": 40,
}
YAGI = {
    "name": "Yagi",
    "antenna_type": "point_source",
    "frequency_mhz": 402,
    "gain_dbi": 16.2,
    "power_w": 50,
    "line_loss_db": 1.5,
}
PREPARER = {
    "name": "Test Preparer",
    "title": "Engineer",
    "firm": "Test Firm",
    "contact": "555-0100",
    "pe_number": "VA 1",
}


def box(west_m, south_m, east_m, north_m):
    return [[west_m, south_m], [east_m, south_m], [east_m, north_m], [west_m, north_m]]


def fence(corners_m, **more):
    return {"name": "Fence", "kind": "fence", "corners_m": corners_m, **more}


def building(corners_m, height_m, **more):
    return {"name": "Office", "kind": "building", "corners_m": corners_m, "height_m": height_m, **more}


def placemark(name, shape="Polygon", more="", coordinates="10,45,9 10.001,45,9\n10.001,45.001,9 10,45,9"):
    """Near 45° N, 10° E."""
    inside = f"<coordinates>{coordinates}</coordinates>"
    if shape == "Polygon":
        inside = f"<outerBoundaryIs><LinearRing>{inside}</LinearRing></outerBoundaryIs>"
    return f"<Placemark><name>{name}</name><{shape}>{more}{inside}</{shape}></Placemark>"


def kml(*placemarks):
    return f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{"".join(placemarks)}</Document></kml>'.encode()


def dish_field(count=40, columns=8):
    """A gateway as one operator files it: 1.85 m dishes on a 5 m grid."""
    dish = {"site": "Gateway", "diameter_m": 1.85, "frequency_mhz": 28500, "gain_dbi": 52.6, "power_w": 40}
    dish |= {"centerline_height_m": 1.7, "min_elevation_deg": 25, "measures": FENCED}
    return [
        dish | {"name": f"Dish {n + 1}", "east_m": 5 * (n % columns), "north_m": 5 * (n // columns)}
        for n in range(count)
    ]


def fleet_csv(count):
    rows = (
        f"Station {n},Site {n % 400},{1.2 + n % 50 / 10:.1f},14250,0.65,{5 + n % 700},{5 + n % 40},{20 + n % 90}"
        for n in range(count)
    )
    return "\n".join(
        ["name,site,diameter_m,frequency_mhz,efficiency,power_w,min_elevation_deg,public_distance_m", *rows]
    )


_SIZES = ((0.98, 41.2), (1.2, 43.2), (1.8, 46.7), (2.4, 49.2))


def alternatives():
    """A blanket license: four antennas, with two amplifiers each."""
    shared = {"frequency_mhz": 14250, "installation": "blanket", "min_elevation_deg": 20, "centerline_height_m": 4.5}
    return [
        shared
        | {"name": f"{size} m, {watts} W", "diameter_m": size, "gain_dbi": gain, "power_w": watts, "measures": UNFENCED}
        for size, gain in _SIZES
        for watts in (4, 8)
    ]


def stores(count=30):
    """One antenna at each store, of six types."""
    return [
        {
            "name": f"Store {n + 1}",
            "site": f"Store {n + 1}",
            "address": f"{100 + n} Main Street",
            "latitude_deg": round(35 + n % 71 / 10, 1),
            "longitude_deg": round(-80 - n % 97 / 10, 1),
            "satellite_longitude_deg": -101,
            "diameter_m": _SIZES[n % 3][0],
            "gain_dbi": _SIZES[n % 3][1],
            "power_w": (2, 6)[n % 2],
            "frequency_mhz": 14250,
            "centerline_height_m": 1.5 + n % 4 / 4,
            "public_distance_m": 8,
            "measures": FENCED,
        }
        for n in range(count)
    ]


def as_csv(stations):
    lines = [list(stations[0])]
    lines += [["; ".join(cell) if isinstance(cell, list) else cell for cell in one.values()] for one in stations]
    output = io.StringIO()
    csv.writer(output).writerows(lines)
    return output.getvalue()


# Its beam is over the public limit out to 42.9 m.
SHIP = {
    "name": "Ship",
    "installation": "vessel",
    "diameter_m": 1.03,
    "frequency_mhz": 14250,
    "gain_dbi": 41.6,
    "power_w": 16,
    "min_elevation_deg": -25,
    "centerline_height_m": 4,
    "measures": [*FENCED[1:4], "out_of_reach", "radome_enclosure", "no_transmit_zones"],
}
AIRCRAFT = {
    "name": "Aircraft",
    "installation": "aircraft",
    "antenna_type": "rectangular",
    "width_m": 0.62,
    "height_m": 0.17,
    "frequency_mhz": 29750,
    "gain_dbi": 39,
    "power_w": 12,
    "min_elevation_deg": -2,
    "centerline_height_m": 7,
    "measures": UNFENCED,
}


def kmz_with_overlay(picture, place, *placemarks):
    """`place` is a LatLonBox or a LatLonQuad."""
    overlay = f"<GroundOverlay><Icon><href>files/aerial%20view.png</href></Icon>{place}</GroundOverlay>"
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:
        archive.writestr("doc.kml", kml(overlay, *placemarks))
        archive.writestr("files/aerial view.png", picture)
    return output.getvalue()


def lat_lon_box(north, south, east, west, rotation=0):
    sides = {"north": north, "south": south, "east": east, "west": west, "rotation": rotation}
    return f"<LatLonBox>{''.join(f'<{tag}>{value}</{tag}>' for tag, value in sides.items())}</LatLonBox>"


def busy_site(count, buildings):
    """A teleport of 3.7 m dishes that each follow an arc, inside a round fence, with towers in their beams."""
    dish = {"site": f"Busy {count}", "diameter_m": 3.7, "frequency_mhz": 14250, "gain_dbi": 52.9, "measures": FENCED}
    dishes = [
        dish
        | {"name": f"Dish {n + 1}", "power_w": 100 + n, "east_m": 9 * (n % 10), "north_m": 9 * (n // 10)}
        | {"latitude_deg": 38.9, "longitude_deg": -77.5}
        | {"satellite_longitude_deg": -20 - 0.3 * n, "arc_end_longitude_deg": -139 + 0.2 * n}
        for n in range(count)
    ]
    turns = [math.tau * n / 20 for n in range(20)]
    areas = [fence([[round(40 + 120 * math.cos(turn), 2), round(20 + 120 * math.sin(turn), 2)] for turn in turns])]
    for n in range(buildings):
        east_m, north_m = 100 * (n % 7) - 325, -185 - 70 * (n // 7)
        areas.append(building(box(east_m, north_m, east_m + 45, north_m + 45), 15 + 10 * (n % 5), name=f"Tower {n}"))
    dishes[0] |= {"site_areas": areas, "site_off_axis_rule": "sidelobe"}
    return dishes
