"""The PDF's pages: running header and footer, bookmarks and metadata."""

from datetime import date
from io import BytesIO
from typing import Any, NamedTuple

from reportlab.lib.colors import HexColor
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import BaseDocTemplate, Flowable, Frame, PageTemplate

from reports.blocks import Contents, Document
from reports.layout import ALERT_COLOR, PAGE_HEIGHT, PAGE_WIDTH, TOP_AND_BOTTOM_MARGIN, Layout
from reports.pdf.flowables import flowables
from reports.pdf.paragraphs import TextBlock
from stations.figures.fonts import BOLD, PDF_LOCK, REGULAR, printable, width_pt
from stations.figures.sketch import INK, MUTED, RULE

RUNNING_SIZE = 8


class Rendered(NamedTuple):
    content: bytes
    pages: int
    chapter_pages: list[int]


def render_pdf(document: Document) -> Rendered:
    layout, output = Layout.of(document), BytesIO()
    with PDF_LOCK:
        template = _Template(output, document, layout)
        template.build([flowable for block in document.blocks for flowable in flowables(block, document, layout)])
        template.finish()
    return Rendered(output.getvalue(), template.page, template.chapter_pages)


def set_date(canvas: Canvas, day: date) -> None:
    """The analysis's date and not the clock's, so that the bytes are the same each time."""
    canvas.setDateFormatter(lambda *_: f"D:{day:%Y%m%d}")


class _Template(BaseDocTemplate):
    """A study's pages. Page counts are drawn through forms that are defined last, which spares a second pass."""

    def __init__(self, output: BytesIO, document: Document, layout: Layout) -> None:
        height = PAGE_HEIGHT - 2 * TOP_AND_BOTTOM_MARGIN
        frame = Frame(layout.margin, TOP_AND_BOTTOM_MARGIN, layout.width, height, 0, 0, 0, 0)
        super().__init__(
            output,
            pagesize=(PAGE_WIDTH, PAGE_HEIGHT),
            pageTemplates=[PageTemplate(frames=[frame], onPageEnd=self._margins)],
            title=document.title,
            author=document.author,
            subject=document.subject,
            creator="radhaz",
            lang="en-US",
            displayDocTitle=True,
            invariant=True,
            initialFontName=REGULAR,
        )
        self.document, self.layout = document, layout
        self.chapter_pages: list[int] = []
        self.bookmarks = 0
        self._doSave = False

    def afterFlowable(self, flowable: Flowable) -> None:  # noqa: N802 (ReportLab's name)
        if not (isinstance(flowable, TextBlock) and flowable.level):
            return
        text, level = flowable.text, flowable.level
        self.bookmarks += 1
        key = f"chapter{len(self.chapter_pages)}" if level == 1 else f"section{self.bookmarks}"
        frame: Any = self.frame
        self.canv.bookmarkHorizontalAbsolute(key, frame._y + flowable.height + 2 * self.layout.gap)
        self.canv.addOutlineEntry(text, key, level - 1, closed=True)
        if level == 1:
            self.chapter_pages.append(self.page)

    def finish(self) -> None:
        for page in range(1, self.page + 1):
            self._define(f"page{page}", f"Page {page} of {self.page}", RUNNING_SIZE)
        if Contents() in self.document.blocks:
            for index, page in enumerate(self.chapter_pages):
                self._define(f"chapter{index}", str(page), self.layout.body)
        set_date(self.canv, self.document.date)
        self.canv.showOutline()
        self.canv.save()

    def _define(self, form: str, text: str, size: float) -> None:
        self.canv.beginForm(form, -100, -5, 0, 15)
        self.canv.setFont(REGULAR, size)
        self.canv.setFillColor(INK)
        self.canv.drawRightString(0, 0, text)
        self.canv.endForm()

    def _margins(self, canvas: Canvas, _: BaseDocTemplate) -> None:
        document, left = self.document, self.layout.margin
        right, top, bottom = PAGE_WIDTH - left, PAGE_HEIGHT - TOP_AND_BOTTOM_MARGIN + 17, TOP_AND_BOTTOM_MARGIN - 22
        canvas.saveState()
        canvas.setFont(BOLD, RUNNING_SIZE + 1)
        canvas.setFillColor(HexColor(ALERT_COLOR))
        canvas.drawRightString(right, top, document.stamp)
        canvas.setFont(REGULAR, RUNNING_SIZE)
        canvas.setFillColor(MUTED)
        room = self.layout.width - width_pt(document.stamp, RUNNING_SIZE + 1, BOLD) - 12
        canvas.drawString(left, top, _shortened(printable(document.header), room))
        canvas.drawString(left, bottom, document.footer)
        canvas.setStrokeColor(RULE)
        canvas.setLineWidth(0.4)
        canvas.line(left, top - 5, right, top - 5)
        canvas.translate(right, bottom)
        canvas.doForm(f"page{self.page}")
        canvas.restoreState()


def _shortened(text: str, room: float) -> str:
    while width_pt(text, RUNNING_SIZE) > room:
        text = text[: min(len(text) - 2, 200)] + "…"
    return text
