"""A Word file's styles, page, header and footer, and the raw XML that python-docx has no calls for."""

from datetime import datetime, time
from typing import Any

import docx
from docx.document import Document as WordFile
from docx.enum.style import WD_STYLE_TYPE
from docx.enum.text import WD_TAB_ALIGNMENT, WD_TAB_LEADER
from docx.oxml import OxmlElement
from docx.oxml.ns import qn
from docx.shared import Pt, RGBColor
from docx.text.paragraph import Paragraph
from reportlab.lib.colors import Color, HexColor

from reports.blocks import Document
from reports.layout import ALERT_COLOR, PAGE_HEIGHT, PAGE_WIDTH, TOP_AND_BOTTOM_MARGIN, Layout
from stations.figures.sketch import ACCENT, INK, MUTED

FONT = "Calibri"


def hex_digits(color: Color) -> str:
    return color.hexval()[2:].upper()


def element(tag: str, *children: Any, **attributes: object) -> Any:
    made = OxmlElement(f"w:{tag}", {qn(f"w:{name}"): str(value) for name, value in attributes.items()})
    made.extend(children)
    return made


def add_field(paragraph: Paragraph, instruction: str, shown: object) -> None:
    """A field that Word keeps up to date, showing `shown` until it does."""
    text = element("t")
    text.text = str(shown)
    paragraph._p.append(element("fldSimple", element("r", text), instr=instruction))


def new_file(document: Document, layout: Layout, pages: int) -> WordFile:
    file = docx.Document()
    _styles(file, layout)
    section = file.sections[0]
    section.page_width, section.page_height = Pt(PAGE_WIDTH), Pt(PAGE_HEIGHT)
    section.left_margin = section.right_margin = Pt(layout.margin)
    section.top_margin = section.bottom_margin = Pt(TOP_AND_BOTTOM_MARGIN)
    section.header_distance = section.footer_distance = Pt(32)
    header, footer = section.header.paragraphs[0], section.footer.paragraphs[0]
    header.add_run(f"{document.header}\t")
    stamp = header.add_run(document.stamp)
    stamp.bold, stamp.font.color.rgb = True, RGBColor.from_string(hex_digits(HexColor(ALERT_COLOR)))
    footer.add_run(f"{document.footer}\tPage ")
    add_field(footer, "PAGE", 1)
    footer.add_run(" of ")
    add_field(footer, "NUMPAGES", pages)
    properties = file.core_properties
    properties.title, properties.subject = document.title, document.subject
    properties.author = document.author
    properties.comments = properties.last_modified_by = ""
    properties.created = properties.modified = datetime.combine(document.date, time())
    return file


def _styles(file: WordFile, layout: Layout) -> None:
    gap = layout.gap

    def style(
        name: str, size: float, after: float, *, before: float = 0, color: Color = INK, bold: bool = False
    ) -> Any:
        if name not in file.styles:
            file.styles.add_style(name, WD_STYLE_TYPE.PARAGRAPH).base_style = file.styles["Normal"]
        made: Any = file.styles[name]
        # The template's theme fonts, borders and letter spacing would override what is set here.
        for inherited in made.element.xpath("w:rPr | w:pPr/w:pBdr | w:pPr/w:tabs | w:pPr/w:contextualSpacing"):
            inherited.getparent().remove(inherited)
        made.font.name, made.font.size, made.font.bold = FONT, Pt(round(size * 2) / 2), bold
        made.font.color.rgb = RGBColor.from_string(hex_digits(color))
        spacing = made.paragraph_format
        spacing.space_before, spacing.space_after, spacing.line_spacing = Pt(before), Pt(after), 1.0
        return spacing

    style("Normal", layout.body, gap)
    style("Title", layout.title, 0, color=ACCENT, bold=True)
    style("Subtitle", layout.headings[0], gap * 1.5)
    style("Label", layout.headings[1], 0, color=MUTED, bold=True)
    style("List Bullet", layout.body, gap * 0.6)
    style("Caption", layout.small, gap * 0.6, before=gap * 0.6)
    style("Note", layout.small, gap * 1.5, before=gap * 0.4)
    style("Table Text", layout.small, layout.cell_padding, before=layout.cell_padding)
    style("Panel", layout.body, gap * 0.4, before=gap * 0.4)
    style("Table Gap", 2, gap)
    quote = style("Quote", layout.body * 0.95, gap)
    quote.keep_together = True
    quote.left_indent = quote.right_indent = Pt(22)
    for level, size in enumerate(layout.headings, 1):
        style(f"Heading {level}", size, gap * 0.6, before=gap * (2.2 if level == 1 else 1.5), color=ACCENT, bold=True)
    for name in ("Header", "Footer"):
        style(name, 8, 0, color=MUTED).tab_stops.add_tab_stop(Pt(layout.width), WD_TAB_ALIGNMENT.RIGHT)
    entry = style("Contents Entry", layout.body, gap * 0.4)
    entry.tab_stops.add_tab_stop(Pt(layout.width), WD_TAB_ALIGNMENT.RIGHT, WD_TAB_LEADER.DOTS)
