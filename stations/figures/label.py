"""The label for a terminal: signal word, symbol, a diagram of where it could be over the limit, and what to do."""

from collections.abc import Iterator

from reportlab.graphics.shapes import Drawing, Group
from reportlab.lib.colors import HexColor, black, white

from stations import display
from stations.calculation.measures import POWER_OFF
from stations.figures.fonts import BOLD, REGULAR, printable, width_pt
from stations.figures.rf_symbol import SIGN_COLORS, rf_symbol
from stations.figures.sketch import Sketch
from stations.figures.sweep_scene import Sweep, window
from stations.findings import station as findings
from stations.findings.conditions import closest_approach_m
from stations.snapshots.station import Snapshot
from stations.vocabulary import DANGER, Category

# The small label is 5 by 3.5 inches, and the large one twice that.
LABEL_WIDTH, LABEL_HEIGHT = 360.0, 252.0
BANNER, FOOT, MARGIN, DIAGRAM_WIDTH = 52.0, 36.0, 8.0, 186.0
# One gray, so that it prints the same without color.
_OVER = HexColor("#c4c4c4")


def label_category(snapshot: Snapshot) -> Category:
    """That of the highest zone which a person could be in. A radome keeps people from the feed and the surface."""
    enclosed = {"feed", "surface"} - {snapshot.contact_zone} if "radome_enclosure" in snapshot.measures else set()
    categories = [row.category for row in findings.zone_rows(snapshot) if row.key not in enclosed]
    return findings.sign_for(snapshot, max(2, *categories))


def label(snapshot: Snapshot) -> Drawing:
    sketch, category = Sketch(LABEL_HEIGHT, LABEL_WIDTH), label_category(snapshot)
    banner, lettering = SIGN_COLORS[category.color]
    sketch.box((0, 0), LABEL_WIDTH, LABEL_HEIGHT, white)
    sketch.box((1, LABEL_HEIGHT - BANNER), LABEL_WIDTH - 2, BANNER - 1, banner)
    symbol = Group(*rf_symbol(48, banner if lettering == black else white).contents)
    symbol.translate(12, LABEL_HEIGHT - BANNER + 5)
    sketch.drawing.add(symbol)
    sketch.text(
        (LABEL_WIDTH / 2 + 26, LABEL_HEIGHT - 40), category.signal_word, "middle", bold=True, size=42, color=lettering
    )
    top = LABEL_HEIGHT - BANNER - 16
    sketch.text(
        (MARGIN, top),
        "Radio frequency energy can exceed the FCC limit in the gray region.",
        bold=True,
        size=11.3,
        color=black,
    )
    _diagram(sketch, snapshot, top - 8)
    y = top - 18
    for instruction in _instructions(snapshot, category):
        for line in _wrapped(instruction, LABEL_WIDTH - DIAGRAM_WIDTH - 3 * MARGIN, 10, REGULAR, 4):
            sketch.text((DIAGRAM_WIDTH + 2 * MARGIN, y), line, size=10, color=black)
            y -= 11.2
        y -= 3.5
    _foot(sketch, snapshot)
    corners = [(1, 1), (LABEL_WIDTH - 1, 1), (LABEL_WIDTH - 1, LABEL_HEIGHT - 1), (1, LABEL_HEIGHT - 1)]
    sketch.line(*corners, *corners[:2], color=black, width=2)
    return sketch.drawing


def _diagram(sketch: Sketch, snapshot: Snapshot, top: float) -> None:
    sweep, distance_m = Sweep.of(snapshot), snapshot.beam_reach_m
    approach_m = closest_approach_m(snapshot, "uncontrolled")
    # Where only the antenna itself is over the limit, the region is the space that people must keep out of.
    sweep = sweep.around(approach_m)
    side_m = 1.1 * max(sweep.radius_m, sweep.body_m) + sweep.person_m / 2
    top_m = 1.06 * max(sweep.center_m + sweep.radius_m, sweep.person_m)
    view = window((MARGIN, FOOT + 4), DIAGRAM_WIDTH, top - FOOT - 4, (-side_m, side_m), top_m, 29)
    sweep.draw(sketch, view, (_OVER,), 0.955 * side_m - sweep.person_m / 4)
    radius_m = max(distance_m, approach_m)
    sketch.arrow(view.at((0, sweep.center_m)), view.at(sweep.toward(90, radius_m)), 1.3)
    x, y = view.at(sweep.toward(90, radius_m * 0.6))
    sketch.text((x, y - 3), display.safe_length(radius_m), "middle", bold=True, size=11, color=black, backing=white)
    lines = (
        []
        if snapshot.is_point_source and "centerline_height_m" not in snapshot.inputs
        else [f"Center at least {display.least_height(sweep.center_m)} above the {snapshot.installation.floor}"]
    )
    if sweep.lowest_deg is not None and distance_m:
        lines.append(f"Lowest beam elevation: {display.degrees(sweep.lowest_deg)}")
    for row, line in enumerate(lines):
        size = min(9.5, (DIAGRAM_WIDTH - 6) / width_pt(line, 1))
        sketch.text((MARGIN + DIAGRAM_WIDTH / 2, FOOT + 21 - 11.5 * row), line, "middle", size=size, color=black)
    sketch.box(view.corner, view.width, view.height, None, black)


def _instructions(snapshot: Snapshot, category: Category) -> Iterator[str]:
    if category == DANGER:
        yield "Do not touch. Contact injures."
    yield f"Keep {display.safe_length(closest_approach_m(snapshot, 'uncontrolled'))} from the antenna on every side."
    if not snapshot.is_point_source and (distance_m := snapshot.beam_reach_m):
        turning = " It can turn at any time." if snapshot.moves else ""
        yield f"Stay out of the beam within {display.safe_length(distance_m)}.{turning}"
    if POWER_OFF in snapshot.measures:
        yield "Turn the transmitter off before you work on or near it."
    if "no_transmit_zones" in snapshot.measures:
        yield "Do not change the no-transmit zones."
    yield "Qualified installers only."


def _foot(sketch: Sketch, snapshot: Snapshot) -> None:
    room = LABEL_WIDTH - 2 * MARGIN
    contact = _wrapped(f"Contact: {snapshot.inputs.get('safety_contact', '_' * 46)}", room, 10, BOLD, 2)
    source = (
        f"{'FROM A DRAFT STUDY. ' if snapshot.is_draft else ''}{findings.frequency_in_words(snapshot)}; {snapshot.name}"
    )
    for row, line in enumerate(contact):
        sketch.text((MARGIN, FOOT - (8 if contact[1:] else 12) - 10 * row), line, bold=True, size=10, color=black)
    sketch.text((MARGIN, 7), _wrapped(source, room, 8, REGULAR, 1)[0], size=8, color=black)


def _wrapped(text: str, room: float, size: float, font: str, most_lines: int) -> list[str]:
    """Lines that fit the room. What is left over after the last gives way to an ellipsis."""
    lines = [""]
    for word in printable(text).split(" "):
        if lines[-1] and width_pt(f"{lines[-1]} {word}", size, font) > room and len(lines) < most_lines:
            lines.append("")
        lines[-1] = f"{lines[-1]} {word}".strip()
    for index, line in enumerate(lines):
        while width_pt(lines[index], size, font) > room:
            lines[index] = line[: len(lines[index]) - 2] + "…"
    return lines
