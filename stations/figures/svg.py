"""A figure as SVG to set inline in a page."""

from xml.etree import ElementTree

from reportlab.graphics import renderSVG

from stations.figures.fonts import BOLD
from stations.figures.sketch import Figure


def inline_svg(figure: Figure) -> str:
    """ReportLab's SVG, without the style attributes that the content security policy would block."""
    source = ElementTree.fromstring(renderSVG.drawToString(figure.drawing))  # noqa: S314 (our own output)
    view_box = f"0 0 {figure.drawing.width:g} {figure.drawing.height:g}"
    svg = ElementTree.Element("svg", {"viewBox": view_box, "role": "img", "aria-label": figure.description})
    svg.extend(source.findall("{*}g"))
    for element in svg.iter():
        element.tag = element.tag.rpartition("}")[2]
        element.attrib.pop("id", None)
        style = dict(part.strip().split(": ", 1) for part in element.attrib.pop("style", "").split(";") if ": " in part)
        style.pop("clip-path", None)
        if style.pop("font-family", "") == BOLD:
            style["font-weight"] = "600"
        element.attrib.update(style)
    return ElementTree.tostring(svg, encoding="unicode")
