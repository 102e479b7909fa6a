"""Print-ready signs, one to a US Letter page, and labels on pages of their own size."""

from io import BytesIO
from typing import Any

from reportlab.graphics import renderPDF
from reportlab.lib.colors import black, white
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Flowable, Frame, KeepInFrame

from reports.content.signs import Sign, signs, site_signs
from reports.content.terminals import labeled_stations
from reports.layout import PAGE_HEIGHT, PAGE_WIDTH
from reports.pdf.pages import set_date
from reports.pdf.paragraphs import TextBlock
from reports.pdf.text import Style
from stations.figures.fonts import BOLD, PDF_LOCK, REGULAR, width_pt
from stations.figures.label import label
from stations.figures.rf_symbol import SIGN_COLORS, rf_symbol
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

MARGIN, BANNER_HEIGHT, SYMBOL_WIDTH = 30.0, 122.0, 220.0
# The large label is this many times the small one.
LARGE_LABEL = 2


def render_signs(snapshot: Snapshot | Exhibit) -> bytes:
    output = BytesIO()
    with PDF_LOCK:
        # Left alone, the canvas starts in Helvetica, which is not embedded.
        options: dict[str, Any] = {"invariant": True, "initialFontName": REGULAR, "lang": "en-US"}
        canvas = Canvas(output, (PAGE_WIDTH, PAGE_HEIGHT), **options)
        canvas.setTitle(f"RF signs: {snapshot.name}")
        canvas.setCreator("radhaz")
        set_date(canvas, snapshot.stamp.date)
        for station in labeled_stations(snapshot):
            drawing = label(station)
            for scale in (1, LARGE_LABEL):
                canvas.setPageSize((scale * drawing.width, scale * drawing.height))
                canvas.scale(scale, scale)
                renderPDF.draw(drawing, canvas, 0, 0)
                canvas.showPage()
        canvas.setPageSize((PAGE_WIDTH, PAGE_HEIGHT))
        for sign in site_signs(snapshot) if isinstance(snapshot, Exhibit) else signs(snapshot):
            _draw(canvas, sign)
            canvas.showPage()
        canvas.save()
    return output.getvalue()


def _draw(canvas: Canvas, sign: Sign) -> None:
    width, banner_y = PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - MARGIN - BANNER_HEIGHT
    banner, lettering = SIGN_COLORS[sign.category.color]
    canvas.setFillColor(banner)
    canvas.rect(MARGIN, banner_y, width, BANNER_HEIGHT, stroke=0, fill=1)
    canvas.setLineWidth(4)
    canvas.rect(MARGIN, MARGIN, width, PAGE_HEIGHT - 2 * MARGIN)
    size = min(104, (width - 50) / width_pt(sign.category.signal_word, 1, BOLD))
    canvas.setFillColor(lettering)
    canvas.setFont(BOLD, size)
    canvas.drawCentredString(PAGE_WIDTH / 2, banner_y + (BANNER_HEIGHT - 0.66 * size) / 2, sign.category.signal_word)
    symbol = rf_symbol(SYMBOL_WIDTH, banner if lettering == black else white)
    symbol_y = banner_y - 18 - symbol.height
    renderPDF.draw(symbol, canvas, (PAGE_WIDTH - SYMBOL_WIDTH) / 2, symbol_y)

    def line(text: str, size: float, after: float, *, bold: bool = False) -> Flowable:
        return TextBlock(text, Style(size, bold, black, "c"), after=after)

    message = [line(sign.hazard, 25, 12, bold=True), *(line(text, 19, 5) for text in sign.instructions)]
    details = [line(sign.source, 13, 6), line(sign.contact, 18, 6), line(sign.footer, 9, 0)]
    rule_y = MARGIN + 112
    canvas.setLineWidth(1.5)
    canvas.line(MARGIN, rule_y, MARGIN + width, rule_y)
    for content, bottom, top in ((message, rule_y, symbol_y), (details, MARGIN, rule_y)):
        frame = Frame(MARGIN, bottom, width, top - bottom, 22, 8, 22, 14)
        frame.addFromList([KeepInFrame(0, 0, content, mode="shrink", fakeWidth=False)], canvas)
