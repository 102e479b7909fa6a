"""The RF energy advisory symbol: a radiating antenna in a triangle."""

import math

from reportlab.graphics.shapes import Drawing
from reportlab.lib.colors import Color, HexColor, black, white

from stations.figures.sketch import Sketch, arc

# Each banner's color, and that of the signal word on it.
SIGN_COLORS = {
    "green": (HexColor("#007a4d"), white),
    "blue": (HexColor("#0057a8"), white),
    "yellow": (HexColor("#ffd100"), black),
    "orange": (HexColor("#ff7900"), black),
    "red": (HexColor("#c8102e"), white),
}


def rf_symbol(width: float, background: Color) -> Drawing:
    height = width * math.sqrt(3) / 2
    sketch, middle = Sketch(height, width), (width / 2, height / 3)
    for reach, fill in ((1.0, black), (0.86, background)):
        sketch.shape(arc(middle, reach * 2 * height / 3, 90, step_deg=120), fill)
    x, y, unit = width / 2, 0.39 * height, width / 100
    sketch.dot((x, y), 4 * unit, black)
    sketch.shape([(x, y), (x + 6.5 * unit, 0.09 * height), (x - 6.5 * unit, 0.09 * height)], black)
    for radius in (9, 14.5, 20):
        for facing_deg in (0, 180):
            sketch.line(*arc((x, y), radius * unit, facing_deg - 38, 76), color=black, width=2.6 * unit)
    return sketch.drawing
