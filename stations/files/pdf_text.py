"""A PDF's words and where they stand. Call this only through `isolated`."""

import ctypes
import math
from collections import Counter
from collections.abc import Iterator
from io import BytesIO

import pypdfium2
from pypdfium2 import raw

from stations.files.passages import OWN_FOOTER, Passage, passages_on_page
from stations.files.pdfs import open_pdf
from stations.files.source import FileError
from stations.files.text_lines import MOST_PAGES, TextLine
from stations.files.typesetting import Word, lines_on_page

MOST_LETTERS_ON_A_PAGE = 40_000
FEWEST_LETTERS = 40
PIXELS_ACROSS = 1600
SCAN = (
    "This is a scan or a picture, with no text to read. "
    "Have your PDF program recognize the text (OCR) and try again, or type the figures."
)


def lines_of_pdf(content: bytes) -> list[TextLine]:
    pdf, lines = open_pdf(content), list[TextLine]()
    if len(pdf) > MOST_PAGES:
        raise FileError(f"The PDF has {len(pdf):,} pages; the most is {MOST_PAGES}. Save the study’s own pages alone.")
    for number in range(1, len(pdf) + 1):
        page = _page(pdf, number)
        lines += lines_on_page(number, list(_words(page)))
        page.close()
    if sum(len(line.text) for line in lines) < FEWEST_LETTERS:
        raise FileError(SCAN)
    return lines


def own_passages(content: bytes) -> list[Passage]:
    """A PDF's passages if radhaz wrote it, as the foot of its first page says; otherwise empty."""
    pdf = open_pdf(content)
    if not 0 < len(pdf) <= MOST_PAGES or not OWN_FOOTER.search(_page(pdf, 1).get_textpage().get_text_range()):
        return []
    return [one for number in range(1, len(pdf) + 1) for one in passages_on_page(number, _words(_page(pdf, number)))]


def page_png(content: bytes, number: int) -> bytes:
    """A picture of a page, turned as its words were so that their boxes fit it."""
    page, output = _page(open_pdf(content), number), BytesIO()
    page.set_rotation(90 * _quarter_turns(page.get_textpage()))
    page.render(
        scale=PIXELS_ACROSS / min(max(page.get_width(), page.get_height() / 2), 1e5), grayscale=True
    ).to_pil().save(output, "PNG", compress_level=3)
    return output.getvalue()


def _page(pdf: pypdfium2.PdfDocument, number: int) -> pypdfium2.PdfPage:
    try:
        return pdf[number - 1]
    except pypdfium2.PdfiumError:
        raise FileError(f"Page {number} of the PDF is damaged. Download or save it again.") from None


def _quarter_turns(text: pypdfium2.PdfTextPage) -> int:
    """How far the page must be turned clockwise for most of its text to be upright."""
    count = text.count_chars()
    turns = Counter(round(_placing(text, index)[0] / 90) % 4 for index in range(0, count, count // 60 + 1))
    return turns.most_common(1)[0][0] if turns else 0


def _placing(text: pypdfium2.PdfTextPage, index: int) -> tuple[float, float]:
    """A letter's angle in degrees, and its size in points."""
    matrix = raw.FS_MATRIX()
    raw.FPDFText_GetMatrix(text.raw, index, matrix)
    size_pt = abs(raw.FPDFText_GetFontSize(text.raw, index)) * math.hypot(matrix.c, matrix.d)
    return math.degrees(math.atan2(matrix.b, matrix.a)), size_pt


def _words(page: pypdfium2.PdfPage) -> Iterator[Word]:
    text = page.get_textpage()
    count, turns, (left, bottom, right, top) = text.count_chars(), _quarter_turns(text), page.get_bbox()
    if count > MOST_LETTERS_ON_A_PAGE:
        raise FileError(f"A page holds over {MOST_LETTERS_ON_A_PAGE:,} letters. Save the study’s own pages alone.")
    page_width_pt = top - bottom if turns % 2 else right - left

    def upright(x: float, y: float) -> tuple[float, float]:
        return ((x - left, top - y), (y - bottom, x - left), (right - x, y - bottom), (top - y, right - x))[turns]

    handle, box, x, y = text.raw, raw.FS_RECTF(), ctypes.c_double(), ctypes.c_double()
    word, follows_space = None, False
    for index in range(count):
        code = raw.FPDFText_GetUnicode(handle, index)
        if code in (0, 9, 10, 13, 32, 160) or code > 0x10FFFF:
            # PDFium makes up spaces and line ends between pieces that were stored apart.
            follows_space |= not raw.FPDFText_IsGenerated(handle, index)
            continue
        raw.FPDFText_GetCharOrigin(handle, index, x, y)
        raw.FPDFText_GetLooseCharBox(handle, index, box)
        start, baseline = upright(x.value, y.value)
        (x0, y0), (x1, y1) = upright(box.left, box.top), upright(box.right, box.bottom)
        if word and not follows_space and word.goes_on_at(start, baseline):
            word.text, word.right, word.last_left = word.text + chr(code), max(word.right, x0, x1), start
            continue
        if word:
            yield word
        angle_deg, size_pt = _placing(text, index)
        size_pt = size_pt if size_pt > 2 else max(abs(y1 - y0), 2)
        # Text at a slant is a stamp or a watermark.
        is_level = abs((angle_deg - 90 * turns + 180) % 360 - 180) < 10
        word = (
            Word(chr(code), start, max(x0, x1), baseline, size_pt, follows_space, page_width_pt, start)
            if is_level
            else None
        )
        follows_space = False
    if word:
        yield word
