"""Marked strings as ReportLab paragraphs."""

from typing import Any
from xml.sax.saxutils import escape

from reportlab.lib.enums import TA_RIGHT
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Paragraph

from reports.layout import Layout
from reports.markup import spans
from stations.figures.fonts import BOLD, REGULAR, printable
from stations.figures.sketch import ACCENT, INK, MUTED

LINE_SPACING = 1.32


class Typesetter:
    def __init__(self, layout: Layout) -> None:
        self.layout = layout
        gap = layout.gap

        def style(size: float, **options: Any) -> ParagraphStyle:
            base: dict[str, Any] = {"fontName": REGULAR, "bulletFontName": REGULAR, "textColor": INK, "allowWidows": 0}
            return ParagraphStyle("", fontSize=size, leading=size * LINE_SPACING, **(base | options))

        self.styles = {
            "body": style(layout.body, spaceAfter=gap),
            "lead_in": style(layout.body, spaceAfter=gap * 0.6, keepWithNext=1),
            "note": style(layout.small, spaceAfter=gap * 1.5),
            "quote": style(layout.body * 0.95, leftIndent=22, rightIndent=22, spaceAfter=gap),
            "bullet": style(layout.body, leftIndent=14, bulletIndent=3, spaceAfter=gap * 0.6),
            "line": style(layout.body),
            "l": style(layout.small),
            "r": style(layout.small, alignment=TA_RIGHT),
            "label": style(layout.headings[1], fontName=BOLD, textColor=MUTED),
            "title": style(layout.title, fontName=BOLD, textColor=ACCENT),
            "subtitle": style(layout.headings[0], spaceAfter=gap * 1.5),
        } | {
            f"heading{level}": style(
                size,
                fontName=BOLD,
                textColor=ACCENT,
                spaceBefore=gap * (2.2 if level == 1 else 1.5),
                spaceAfter=gap * 0.6,
                keepWithNext=1,
            )
            for level, size in enumerate(layout.headings, 1)
        }

    def paragraph(self, text: str, style: str, bullet: str | None = None) -> Paragraph:
        return paragraph(text, self.styles[style], bullet)


def paragraph(text: str, style: ParagraphStyle, bullet: str | None = None) -> Paragraph:
    parts = []
    for span in spans(text):
        part = escape(printable(span.text)).replace("\n", "<br/>")
        if span.subscript:
            part = f'<sub rise="{style.fontSize * 0.2:.1f}" size="{style.fontSize * 0.72:.1f}">{part}</sub>'
        parts.append(f"<b>{part}</b>" if span.bold else part)
    return Paragraph("".join(parts), style, bulletText=bullet)
