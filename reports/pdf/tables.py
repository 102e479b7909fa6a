"""Tables and panels in the PDF."""

from typing import Any

from reportlab import platypus
from reportlab.lib.colors import HexColor

from reports.blocks import Panel, Table
from reports.layout import ALERT_COLOR, ALERT_WASH, GUTTER, SMALL_TABLE_ROWS
from reports.markup import bold, spans
from reports.pdf.text import LINE_SPACING, Typesetter
from stations.figures.fonts import BOLD, REGULAR, printable, width_pt
from stations.figures.sketch import ACCENT, INK, RULE, WASH

SIDE_PADDING = 5
Command = tuple[Any, ...]
EVERY_CELL = (0, 0), (-1, -1)


def grid(rows: list[list[Any]], widths: list[float], commands: list[Command], **options: Any) -> platypus.Table:
    base: list[Command] = [("FONTNAME", *EVERY_CELL, REGULAR), ("VALIGN", *EVERY_CELL, "TOP")]
    return platypus.Table(rows, colWidths=widths, style=base + commands, **options)


def padding(across: float, down: float) -> list[Command]:
    sides = {"LEFT": across, "RIGHT": across, "TOP": down, "BOTTOM": down}
    return [(f"{side}PADDING", *EVERY_CELL, size) for side, size in sides.items()]


def table(block: Table, setter: Typesetter) -> platypus.Table:
    """The caption is a row of the table, so it repeats with the header and is never left behind."""
    layout = setter.layout
    widths = layout.column_widths(block.widths)
    commands: list[Command] = [
        ("FONT", *EVERY_CELL, REGULAR, layout.small, layout.small * LINE_SPACING),
        ("TEXTCOLOR", *EVERY_CELL, INK),
        *padding(SIDE_PADDING, layout.cell_padding),
        *(("ALIGN", (column, 0), (column, -1), "RIGHT") for column, side in enumerate(block.align) if side == "r"),
    ]
    room = [width - 2 * SIDE_PADDING for width in widths]
    for column in block.columns_after_figures:
        commands.append(("LEFTPADDING", (column, 0), (column, -1), SIDE_PADDING + GUTTER))
        room[column] -= GUTTER
    rows: list[list[Any]] = []
    if block.caption:
        rows.append([setter.paragraph(block.caption, "l"), *[""] * (len(widths) - 1)])
        commands += [("SPAN", (0, 0), (-1, 0)), ("LEFTPADDING", (0, 0), (0, 0), 0)]
    first = len(rows)
    for texts in ([[bold(text) for text in block.header]] if block.header else []) + list(block.rows):
        cells: list[Any] = []
        for column, text in enumerate(texts):
            if plain := _plain_cell(text, room[column], layout.small):
                commands += [("FONTNAME", (column, len(rows)), (column, len(rows)), BOLD)] * (plain[1] == BOLD)
            cells.append(plain[0] if plain else setter.paragraph(text, block.align[column]))
        rows.append(cells)
    commands += [
        ("LINEABOVE", (0, first), (-1, first), 0.8, ACCENT),
        ("LINEBELOW", (0, first), (-1, len(rows) - 1), 0.3, RULE),
    ]
    if block.header:
        commands += [("BACKGROUND", (0, first), (-1, first), WASH), ("VALIGN", (0, first), (-1, first), "BOTTOM")]
    if block.note:
        commands += [("SPAN", (0, -1), (-1, -1)), ("LEFTPADDING", (0, -1), (0, -1), 0)]
        rows.append([setter.paragraph(block.note, "l"), *[""] * (len(widths) - 1)])
    heading_rows = first + bool(block.header)
    if (block.header or block.caption) and len(block.rows) <= SMALL_TABLE_ROWS:
        commands.append(("NOSPLIT", *EVERY_CELL))
    return grid(
        rows,
        widths,
        commands,
        repeatRows=heading_rows,
        rowSplitRange=(heading_rows + 2, -2) if block.header else None,
        spaceAfter=layout.gap * 1.5,
    )


def _plain_cell(text: str, width: float, size: float) -> tuple[str, str] | None:
    """The text and font of a cell that needs no wrapping or markup, which draws many times faster."""
    parts = list(spans(text))
    if not parts:
        return "", REGULAR
    if len(parts) > 1 or parts[0].subscript:
        return None
    shown, font = printable(parts[0].text), BOLD if parts[0].bold else REGULAR
    fits = all(width_pt(line, size, font) <= width for line in shown.split("\n"))
    return (shown, font) if fits else None


def panel(block: Panel, setter: Typesetter) -> platypus.Table:
    layout = setter.layout
    commands: list[Command] = [
        ("BACKGROUND", *EVERY_CELL, HexColor(ALERT_WASH) if block.alert else WASH),
        ("LINEBEFORE", *EVERY_CELL, 2, HexColor(ALERT_COLOR) if block.alert else ACCENT, "butt"),
        *padding(9, layout.gap * 0.8),
    ]
    lines = [setter.paragraph(line, "line") for line in block.lines]
    return grid([[lines]], [layout.width], commands, spaceAfter=layout.gap)
