"""Fences that would pass: one on the ground, and one on each public roof that an antenna stands on."""

import math
from collections.abc import Iterator
from dataclasses import replace

from stations.calculation.site.areas import Area, fences
from stations.calculation.site.fencing import proposed_fence_m, proposed_roof_fence_m
from stations.calculation.site.layout import SiteLayout
from stations.calculation.site.roofs import footprint_of, level_with
from stations.inputs.areas import AREA_FIELDS
from stations.inputs.fields import Text
from stations.snapshots.combined import Combined, grounds_of
from stations.snapshots.combining import combine
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.members import Members
from stations.vocabulary import PROPOSED_FENCE

# As a share of the area that the default rule needs.
WORTH_OFFERING = 0.9


def proposal(exhibit: Exhibit) -> tuple[list[Area], list[str]]:
    """The fences to add to the plan of an exhibit's one site, and what there is to say of them."""
    (site,) = exhibit.sites
    if any(notice["code"] == "base_height_needed" for notice in site["warnings"]):
        return [], ["No fence is proposed yet: first say how high each antenna on a roof stands."]
    layout = Members(site["site"], exhibit.stations, grounds_of(site)).layout
    proposed = [*_on_the_ground(site, layout), *_on_roofs(site, layout)]
    if not proposed:
        return [], ["No fence is needed: the antennas stand where only trained staff go, and the ground is clear."]
    others = [fence["name"] for fence in fences(site["areas"]) if all(fence["name"] != one["name"] for one in proposed)]
    return proposed, [f"{name} is still on the plan. Remove it if a proposed fence takes its place." for name in others]


def smaller_by_sidelobe_rule(exhibit: Exhibit, proposed: list[Area]) -> str:
    """How the sidelobe rule would shrink the proposed fence on the ground; empty if it would not by much."""
    (site,) = exhibit.sites
    fence_m = next((fence["corners_m"] for fence in proposed if not fence.get("height_m")), None)
    if not fence_m or site["off_axis_rule"] == "sidelobe":
        return ""
    other = combine(site["site"], exhibit.stations, replace(grounds_of(site), off_axis_rule="sidelobe"))
    layout = Members(site["site"], exhibit.stations, grounds_of(other)).layout
    smaller_m = next((fence["corners_m"] for fence in _on_the_ground(other, layout)), None)
    if not smaller_m or math.prod(_sides_m(smaller_m)) > WORTH_OFFERING * math.prod(_sides_m(fence_m)):
        return ""
    sizes = [" × ".join(f"{side_m:,.0f}" for side_m in _sides_m(corners_m)) for corners_m in (fence_m, smaller_m)]
    return f"The proposed fence is {sizes[0]} m. By the sidelobe rule, {sizes[1]} m would do."


def _sides_m(rectangle_m: list[list[float]]) -> tuple[float, float]:
    return math.dist(rectangle_m[0], rectangle_m[1]), math.dist(rectangle_m[1], rectangle_m[2])


def _on_the_ground(site: Combined, layout: SiteLayout) -> Iterator[Area]:
    undrawn = [one for roof in site["roofs"] if not roof["name"] for one in roof["contours"]["uncontrolled"]]
    contours = [*site["map"]["contours"]["uncontrolled"], *undrawn]
    off_roofs = [emitter for emitter in layout.emitters if not emitter.roof]
    if off_roofs or contours:
        # A fence counts only if it holds an antenna.
        corners_m = proposed_fence_m(contours, off_roofs or layout.emitters)
        yield {"name": PROPOSED_FENCE, "kind": "fence", "corners_m": corners_m}


def _on_roofs(site: Combined, layout: SiteLayout) -> Iterator[Area]:
    name_field = AREA_FIELDS["name"]
    assert isinstance(name_field, Text)
    for roof in layout.roofs:
        emitters = [emitter for emitter in layout.emitters if emitter.roof == roof]
        if emitters and roof.tier == "uncontrolled":
            adjoining = [one for one in level_with(roof.height_m, layout.roofs) if one.outline.intersects(roof.outline)]
            maps = [one for one in site["roofs"] if any(one["name"] == other.name for other in adjoining)]
            contours = [contour for one in maps for contour in one["contours"]["uncontrolled"]]
            yield {
                "name": f"{PROPOSED_FENCE} on {roof.name}"[: name_field.longest].strip(),
                "kind": "fence",
                "corners_m": proposed_roof_fence_m(contours, emitters, footprint_of(adjoining)),
                "height_m": roof.height_m,
            }
