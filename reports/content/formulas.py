"""Each formula that an exhibit's antennas need, once and without numbers."""

from collections.abc import Iterator, Sequence

from reports.blocks import Block, Paragraph, Table
from reports.content.symbols import A_FEED, P_BEAM, R_FAR, R_NEAR, S_NEAR
from stations.snapshots.station import Snapshot

_BEYOND = "†"
_FOR_APERTURES = (
    (
        "Feed to reflector",
        f"4P / {A_FEED}",
        f"{A_FEED} is the area of the feed or subreflector. With no size given, the zone is presumed to exceed "
        "both limits.",
    ),
    ("Surface", "4P / A", "The highest level at the face of a reflector or panel."),
    ("Antenna to ground", "P / A", "Between the edge of the antenna and what it stands on."),
    ("Near field", f"{S_NEAR} = 4η{P_BEAM} / A", f"On the axis, out to {R_NEAR} = D² / 4λ."),
    ("Transition region", f"{S_NEAR} {R_NEAR} / R", f"Out to {R_FAR} = 0.6D² / λ. It is highest at {R_NEAR}."),
    ("Far field", f"{P_BEAM}G / 4πR²", f"On the axis, from {R_FAR} outward. It is highest at {R_FAR}."),
    ("Near field, off axis", f"{S_NEAR} / 100", "At least D from the axis, short of the far field."),
    (
        "Far field, 1° off axis",
        f"{P_BEAM}G(1°) / 4π{R_FAR}²",
        "Where the main lobe, 100λ over the smallest dimension in degrees, reaches 1°, at the full "
        f"gain.{_BEYOND} Otherwise at the envelope, 32\u00a0−\u00a025\u00a0log\u00a0θ dBi.",
    ),
)
_FOR_POINT_SOURCES = (
    "Point source",
    f"F{P_BEAM}G / 4πR²",
    "F is 2.56 with ground reflection, and 1 without. At the antenna, R is the greater of 0.2 m and λ / 2π.",
)


def formulas(stations: Sequence[Snapshot]) -> Iterator[Block]:
    has_aperture = any(not station.is_point_source for station in stations)
    has_feed = any("feed" in station.results["zones"] for station in stations)
    rows = list(_FOR_APERTURES[0 if has_feed else 1 :] if has_aperture else ())
    if any(station.is_point_source for station in stations):
        rows.append(_FOR_POINT_SOURCES)
    aperture = " D is the largest dimension, A the area, and η = Gλ² / 4πA unless it is given." if has_aperture else ""
    yield Paragraph(
        f"P is the power at the flange, after line loss and backoff, times any duty cycle. {P_BEAM} is P less any "
        "radome loss, times the number of identical antennas. G is the gain, λ the wavelength and R the range."
        + aperture,
        "lead_in",
    )
    note = f"{_BEYOND} This rule goes beyond the bulletin." if has_aperture else ""
    yield Table("The level in each zone.", ("Zone", "Formula", "Where it applies"), rows, (23, 22, 55), "lll", note)
    if has_aperture:
        yield Paragraph(_distances(stations))


def _distances(stations: Sequence[Snapshot]) -> str:
    shortest_m = min(station.person_height_m for station in stations)
    public = " The level at the nearest public point is the highest that such a person meets there or beyond."
    one_diameter = (
        " The one-diameter distance is where an object of height h is D below the axis at the minimum elevation a: "
        "D / sin a + (h − H) / tan a, for a center H above the ground in front."
    ) * any(not station.is_terminal for station in stations)
    return (
        "The safe distance is the farthest range on the axis that is over a limit, and the beam-compliant power is the "
        "flange power at which none is. Both apply to the main beam only."
        f"{one_diameter} The keep-out distance is the farthest that a person {shortest_m:g} m tall, or "
        "of any greater height that is stated, can stand in front and be over a limit. The all-round distance is the "
        "radius to keep clear at the sides and rear."
        + (public if any("public_distance_m" in station.inputs for station in stations) else "")
        + " The rules for people go beyond the bulletin. Distances are rounded up, and powers down."
    )
