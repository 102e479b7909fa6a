"""What a study says of a terminal that may be installed anywhere: its conditions, and its label."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from reportlab.graphics.shapes import Group

from reports.blocks import Block, Bullets, Heading, Paragraph
from reports.content.antenna_tables import NOTHING, in_groups, side_by_side
from stations import display
from stations.calculation import rules
from stations.figures.label import LABEL_HEIGHT, LABEL_WIDTH, label
from stations.figures.sketch import WIDTH, Figure, Sketch
from stations.figures.sweep_view import sweep_view
from stations.findings import site_tables
from stations.findings.conditions import conditions, needs_a_label
from stations.snapshots.combined import safe_together_m
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

HEADING = "Conditions of installation"
# With more kinds of terminal than this, an exhibit shows one label and leaves the figures to its appendix.
MOST_SHOWN = 4
_TWO_ACROSS = (WIDTH - 10) / 2 / LABEL_WIDTH


def installation_conditions(snapshot: Snapshot, *, with_label: bool = True) -> Iterator[Block]:
    if not (stated := conditions(snapshot)):
        return
    yield Heading(HEADING)
    yield Paragraph(_scope([snapshot], draft=snapshot.is_draft), "lead_in")
    yield Bullets([*filter(None, (condition.sentence for condition in stated)), _labeling([snapshot])])
    if with_label:
        yield _labels([snapshot], "The label, at its small size. The large one is twice as wide.", 1)


def exhibit_conditions(exhibit: Exhibit, *, with_figures: bool = True) -> Iterator[Block]:
    if not (groups := _alike(exhibit)):
        return
    stations = [_as_it_stands(exhibit, alike[0]) for alike in groups]
    yield Heading(HEADING)
    yield Paragraph(
        f"{_scope(stations, draft=exhibit.is_draft)} Heights are above the "
        f"{display.series(dict.fromkeys(one.installation.floor for one in stations), 'or')} and any other surface "
        "beneath the antenna on which people can stand, and elevations are from that plane. The beam is kept clear of "
        "anywhere that people can be, by no-transmit zones where that measure is stated. The closest approach is from "
        "the antenna’s center while it transmits.",
        "lead_in",
    )
    for group in in_groups(groups):
        columns = [_figures(exhibit, alike[0]) for alike in group]
        names = dict.fromkeys((name for column in columns for name in column), NOTHING)
        heads = [site_tables.design_label(exhibit, alike) for alike in group]
        caption = "What each installation must keep to." if with_figures else ""
        yield side_by_side(caption, ["Condition", *heads], [names | column for column in columns])
    yield Paragraph(_labeling(stations))
    if with_figures:
        yield from _shown(exhibit, groups)


def _shown(exhibit: Exhibit, groups: list[list[int]]) -> Iterator[Block]:
    labeled = labeled_stations(exhibit)
    if len(groups) > MOST_SHOWN and labeled:
        farthest = max(labeled, key=lambda one: one.results["safe_distance_m"]["uncontrolled"])
        yield _labels([farthest], f"The label for {farthest.name}, reduced. Each terminal has its own.", _TWO_ACROSS)
        return
    for alike in (alike for alike in groups if exhibit.stations[alike[0]].moves):
        figure = sweep_view(exhibit.stations[alike[0]])
        yield figure._replace(caption=f"{display.capitalized(exhibit.antennas.in_brief(alike))}. {figure.caption}")
    for start in range(0, len(labeled), 2):
        pair = labeled[start : start + 2]
        caption = f"The label{'s' * bool(pair[1:])} for {display.series(one.name for one in pair)}, reduced."
        yield _labels(pair, caption, _TWO_ACROSS)


def labeled_stations(subject: Snapshot | Exhibit) -> list[Snapshot]:
    """One station for each label that there is."""
    if isinstance(subject, Snapshot):
        return [subject] if needs_a_label(subject) else []
    stations = (_as_it_stands(subject, alike[0]) for alike in _alike(subject))
    return [station for station in stations if needs_a_label(station)]


def _as_it_stands(exhibit: Exhibit, index: int) -> Snapshot:
    """A station that is a draft if its exhibit is, and whose beam reaches as far as those that it is added to."""
    station = exhibit.stations[index]
    if exhibit.is_draft:
        station = replace(station, objections=("Its exhibit is a draft.",))
    return replace(station, safe_together_m=_together_m(exhibit, index))


def _together_m(exhibit: Exhibit, index: int) -> float:
    return safe_together_m(exhibit.placements[index][0], index) if index in exhibit.placements else 0.0


def _figures(exhibit: Exhibit, index: int) -> dict[str, str]:
    return {condition.name: condition.figure for condition in conditions(_as_it_stands(exhibit, index))}


def _alike(exhibit: Exhibit) -> list[list[int]]:
    """The terminals that are of one type, and have the same conditions and measures."""
    groups: dict[str, list[int]] = {}
    for number, alike in enumerate(exhibit.antennas.types):
        for index in (
            index for index in alike if exhibit.stations[index].is_terminal and index not in exhibit.neighbors
        ):
            if figures := _figures(exhibit, index):
                station = exhibit.stations[index]
                groups.setdefault(
                    repr([number, figures, station.measures, station.inputs.get("safety_contact")]), []
                ).append(index)
    return list(groups.values())


def _scope(stations: Sequence[Snapshot], *, draft: bool) -> str:
    hosts = display.series(dict.fromkeys(station.installation.host for station in stations), "or")
    claim = "These do not suffice while any item is open." if draft else "Each installation must meet these conditions."
    return f"No particular {hosts} was examined, and no credit is taken for muting. {claim}"


def _labeling(stations: Sequence[Snapshot]) -> str:
    rule = (
        f" For a terminal in motion, {rules.TERMINAL_LABEL} requires both."
        if any(one.moves for one in stations)
        else ""
    )
    return f"Use a qualified installer, and fix the terminal’s label where it can be read on approach.{rule}"


def _labels(stations: Sequence[Snapshot], caption: str, scale: float) -> Figure:
    if any("radome_enclosure" in station.measures for station in stations):
        caption += " The signal word is for the zones that can be reached with the radome in place."
    drawing = Sketch(scale * LABEL_HEIGHT).drawing
    for place, station in enumerate(stations):
        group = Group(*label(station).contents)
        group.translate(place * (scale * LABEL_WIDTH + 10), 0)
        group.scale(scale, scale)
        drawing.add(group)
    return Figure(drawing, caption, "A warning label, with a diagram of the region that could be over the limit.")
