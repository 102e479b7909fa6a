"""The part of the plan's form that places its picture: by two known spots, or by one known length and north."""

import math
import re

from stations.calculation.site.geodesy import Origin
from stations.forms.entries import Entry, Typed, entries_for
from stations.inputs.areas import with_origin
from stations.inputs.dimensions import DEGREES, METERS
from stations.inputs.fields import Field
from stations.inputs.places import SITE_REACH_M, Position, write_place
from stations.inputs.quantities import Quantity
from stations.inputs.records import Reading, by_key, read_fields
from stations.plans.placement import PicturePlacement
from stations.snapshots.grounds import Underlay

_PIXEL_HELP = "Pixels from the left edge and from the top."
_PLACE_HELP = "East and north of the origin, or a latitude and longitude."
LEAST_SPAN_PX, LEAST_SPAN_M = 10, 0.1
SPOT_FIELDS = by_key(
    Position("pixel_a", "Spot A on the picture", required=True, help=_PIXEL_HELP),
    Position("place_a", "Spot A on the site", help=_PLACE_HELP),
    Position("pixel_b", "Spot B on the picture", required=True, help=_PIXEL_HELP),
    Position("place_b", "Spot B on the site"),
)
_LENGTH_FIELDS = by_key(
    Quantity("span_m", "From A to B", METERS, LEAST_SPAN_M, SITE_REACH_M),
    Quantity("north_deg", "North on the picture", DEGREES, -360, 360, help="Clockwise from straight up."),
    Position("pixel_origin", "The origin on the picture", help=_PIXEL_HELP),
)
# What the form sends of its picture. The last two are the chosen way, and whether it is being placed.
PICTURE_KEYS = (*SPOT_FIELDS, *_LENGTH_FIELDS, "place_by", "is_placing")
_PICTURE = re.compile(r"([0-9a-f]{64}) (\d{1,4}) (\d{1,4})")


def as_typed_picture(underlay: Underlay) -> tuple[str, Typed]:
    """What names a stored picture on the form, and its fields."""
    width, height = underlay["size_px"]
    typed: Typed = {"north_deg": "0", "pixel_origin": write_place([round(width / 2), round(height * 0.35)])}
    for kind, spots in (("pixel", underlay["spots_px"]), ("place", underlay.get("spots_m", []))):
        typed |= {f"{kind}_{letter}": write_place(spot) for letter, spot in zip("ab", spots, strict=False)}
    if "spots_m" in underlay:
        placement = PicturePlacement.of(underlay)
        typed["span_m"] = f"{math.dist(*underlay['spots_m']):.3f}"
        typed["north_deg"] = f"{placement.north_deg:.2f}"
        typed["pixel_origin"] = write_place([round(pixels, 1) for pixels in placement.pixel(0, 0)])
    else:
        typed["is_placing"] = "1"
    return f"{underlay['sha256']} {width} {height}", typed


class PictureForm:
    """While the picture is being placed, `underlay` has no place, whatever is typed."""

    def __init__(self, picture: str, typed: Typed, origin: Origin | None, *, must_place: bool = False) -> None:
        """With `must_place`, what the chosen way still lacks is an error."""
        fields = with_origin(SPOT_FIELDS | _LENGTH_FIELDS, origin)
        self.is_by_length = typed.get("place_by") == "length"
        self.underlay: Underlay | None = None
        # Where the fields put the two spots, if they say enough.
        self.spots_m: list[list[float]] | None = None
        self.reading, self.is_placing = Reading(), False
        if (named := _PICTURE.fullmatch(picture)) and int(named[2]):
            self.is_placing = bool(typed.get("is_placing")) or not (typed.get("place_a") or typed.get("place_b"))
            self._read(fields, typed, must_place=must_place or not self.is_placing)
            pixels = [list(self.reading.values[key]) for key in ("pixel_a", "pixel_b") if key in self.reading.values]
            self.underlay = {"sha256": named[1], "size_px": [int(named[2]), int(named[3])], "spots_px": pixels}
            self.is_placing = self.is_placing or not self.spots_m
            if self.spots_m and not self.is_placing:
                self.underlay["spots_m"] = self.spots_m
        self.entries: dict[str, Entry] = entries_for(fields, typed, Reading(errors=self.reading.errors))

    def _read(self, fields: dict[str, Field], typed: Typed, *, must_place: bool) -> None:
        by_length = self.is_by_length and self.is_placing
        needed = tuple(_LENGTH_FIELDS) if by_length else ("place_a", "place_b")
        keys = ("pixel_a", "pixel_b", *needed)
        reading = self.reading = read_fields({key: fields[key] for key in keys}, {key: typed.get(key) for key in keys})
        values = reading.values
        for kind, least in (("pixel", LEAST_SPAN_PX), ("place", LEAST_SPAN_M)):
            ends = [values[key] for key in (f"{kind}_a", f"{kind}_b") if key in values]
            if len(ends) == 2 and math.dist(*ends) < least:
                reading.refuse(f"{kind}_b", "The two spots are too close together to set a scale.")
        if must_place:
            for key in needed:
                reading.require(key, "This is needed to place the picture.")
        if reading.errors or not values.keys() >= set(needed):
            return
        if by_length:
            ends_px = values["pixel_a"], values["pixel_b"]
            meters_per_pixel = values["span_m"] / math.dist(*ends_px)
            placement = PicturePlacement.around(values["pixel_origin"], meters_per_pixel, values["north_deg"])
            self.spots_m = [[round(length_m, 3) for length_m in placement.place_m(*end)] for end in ends_px]
        else:
            self.spots_m = [list(values[key]) for key in needed]

    def as_placed(self) -> Typed:
        """The fields to change, to end the placing. Empty if they do not say enough."""
        if not self.spots_m:
            return {}
        if not self.is_by_length:
            return {"is_placing": ""}
        # With the unit, so that they are never taken for coordinates.
        places = [f"{east_m} m, {north_m} m" for east_m, north_m in self.spots_m]
        return {"is_placing": "", "place_a": places[0], "place_b": places[1]}
