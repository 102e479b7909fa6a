"""A KML file's shapes as a site's outlines and points, by their suggested kinds and any answers."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field, replace

from stations.calculation.site.geodesy import Origin
from stations.display import counted
from stations.files.source import FileError
from stations.inputs.areas import AREA_FIELDS, MOST_AREAS
from stations.inputs.numbers import BadValueError, quoted
from stations.inputs.points import MOST_POINTS
from stations.inputs.records import Values
from stations.plans.kml_document import KmlDocument
from stations.plans.kml_shapes import Found, KmlShape, find_shapes

NO_ORIGIN = "Give the site its latitude and longitude first. They are the origin for what the KML holds."
HOLED_FENCE = "A fence with a hole in it cannot be read. Draw its outer edge, and the hole as a lot."
# In place of a name, this answers for every outline whose kind is open.
ALL_OPEN = "*"


@dataclass
class Shapes:
    """The outlines and points in a KML file.

    They are not checked yet: an outline may cross itself, and a building may lack its height.
    """

    areas: list[Values] = field(default_factory=list)
    points: list[Values] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    # The outlines that are neither fences nor have a height. They are among the areas, as buildings.
    undecided: list[str] = field(default_factory=list)


def read_kml(
    content: bytes, origin: Origin | None, existing: Collection[str] = (), answers: Mapping[str, str] | None = None
) -> Shapes:
    """The shapes in a KML or KMZ file, without those that are hidden. Raises `FileError`.

    `existing` names the site's shapes, which one of the same name will replace. `answers` go by a shape's name, and
    are `fence`, `fence:20`, `building:9`, `lot`, `point:2` or `skip`.
    """
    if origin is None:
        raise FileError(NO_ORIGIN)
    document, answers = KmlDocument(content), answers or {}
    found = nearby(find_shapes(document, origin, existing))
    if unknown := answers.keys() - {ALL_OPEN, *(shape.name for shape in found.shapes)}:
        raise FileError(f"The file has no shape named {quoted(min(unknown))}.")
    shapes = Shapes()
    for shape in found.shapes:
        try:
            _take(shape, answers, shapes, existing)
        except BadValueError as error:
            raise FileError(f"{quoted(shape.name)}: {error}") from None
    shapes.notes += found.notes
    if any(document.features("GroundOverlay")):
        shapes.notes.append("The file’s ground overlay is not used here. The site’s page can take it as its picture.")
    if not found.shapes:
        raise FileError(no_shapes(shapes.notes))
    if len(shapes.areas) > MOST_AREAS or len(shapes.points) > MOST_POINTS:
        raise FileError(
            f"The file has too many shapes. The most is {MOST_AREAS} outlines and {MOST_POINTS} pins. "
            "Hide the rest in Google Earth, or choose among them on the site’s page."
        )
    return shapes


def no_shapes(notes: list[str]) -> str:
    return " ".join(["The file holds no polygon, closed path or pin.", *notes[:3]])


def nearby(found: Found) -> Found:
    """What was found, less the shapes of other parts of the world. Raises `FileError` if all of them are."""
    far = [shape for shape in found.shapes if shape.is_far_away]
    if not far:
        return found
    if len(far) == len(found.shapes):
        raise FileError(f"{quoted(far[0].name)}: {far[0].fault}")
    note = f"Passed over for being more than 100 km away: {counted(len(far), 'shape')}, such as {quoted(far[0].name)}."
    return Found([shape for shape in found.shapes if not shape.is_far_away], [*found.notes, note])


def _take(shape: KmlShape, answers: Mapping[str, str], shapes: Shapes, existing: Collection[str]) -> None:
    name, answer = quoted(shape.name), answers.get(shape.name)
    if answer is None and shape.is_hidden:
        shapes.notes.append(f"{name} is hidden in the file, and is left out.")
        return
    if answer is None and not shape.kind:
        answer = answers.get(ALL_OPEN)
    if answer == "skip":
        shapes.notes.append(f"{name} is left out, as asked.")
        return
    if shape.fault:
        raise BadValueError(shape.fault)
    shape = shape if answer is None else _as_answered(shape, answer)
    if shape.kind == "fence" and shape.has_hole:
        raise BadValueError(HOLED_FENCE)
    (shapes.points if shape.kind == "point" else shapes.areas).append(shape.values())
    if shape.name in existing:
        shapes.notes.append(f"{name} takes the place of the site’s shape of that name.")
    if not shape.kind:
        shapes.undecided.append(shape.name)
    elif not shape.is_own:
        shapes.notes.append(" ".join([_described(shape), *shape.remarks]))


def _as_answered(shape: KmlShape, answer: str) -> KmlShape:
    kind, _, height = (part.strip() for part in answer.lower().partition(":"))
    height_m = AREA_FIELDS["height_m"].read(height).value
    if shape.kind == "point":
        if kind != "point":
            raise BadValueError("It is a pin, so the answer is point:HEIGHT or skip.")
        return replace(shape, height_m=shape.height_m if height_m is None else height_m)
    if kind == "fence":
        return replace(shape, kind="fence", height_m=height_m)
    if kind == "lot" and not height_m:
        return replace(shape, kind="lot")
    if kind == "building" and (height_m is not None or shape.kind == "building"):
        return replace(shape, kind="building", height_m=shape.height_m if height_m is None else height_m)
    raise BadValueError(f"The answer {quoted(answer)} is not one of fence, building:HEIGHT, lot and skip.")


def _described(shape: KmlShape) -> str:
    name = quoted(shape.name)
    if shape.kind == "point":
        return f"The pin {name} is a named point {shape.height_m:g} m up."
    if shape.kind == "building":
        return f"{name} is a building {shape.height_m:g} m high."
    return f"{name} is a {shape.kind}."
