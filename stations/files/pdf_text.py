"""A PDF's words and where they stand. Call this only through `isolated`."""

import ctypes
import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from functools import cache
from io import BytesIO
from typing import Any

import pypdfium2
from pypdfium2 import raw

from stations.files.passages import OWN_FOOTER, Passage, passages_on_page
from stations.files.pdf_marks import Rule, flatten, has_annotations, rules_on
from stations.files.pdfs import open_pdf
from stations.files.source import FileError
from stations.files.text_lines import MOST_PAGES, TextLine
from stations.files.typesetting import Word, lines_on_page

MOST_LETTERS_ON_A_PAGE = 40_000
FEWEST_LETTERS = 40
PIXELS_ACROSS = 1600
# A strike is this far above the baseline, as shares of the line's height.
_STRIKE_HEIGHTS = 0.12, 0.42
_TALLEST_LETTER_PT, _LONGEST_FONT_NAME = 12, 128
_W_OR_SPACE = ord("W"), ord(" ")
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
        rules = rules_on(page)
        page = _as_shown(pdf, page, number)
        lines += lines_on_page(number, list(_words(page, rules)))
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
    pdf, output = open_pdf(content), BytesIO()
    page = _as_shown(pdf, _page(pdf, number), number)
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


def _as_shown(pdf: pypdfium2.PdfDocument, page: pypdfium2.PdfPage, number: int) -> pypdfium2.PdfPage:
    if not has_annotations(page):
        return page
    flatten(page)
    page.close()
    return _page(pdf, number)


def _is_a_symbol_font_s(text: pypdfium2.PdfTextPage, index: int) -> bool:
    name = ctypes.create_string_buffer(_LONGEST_FONT_NAME)
    raw.FPDFText_GetFontInfo(text.raw, index, name, _LONGEST_FONT_NAME, None)
    return bool(re.fullmatch(rb"(\w{6}\+)?Symbol(MT)?", name.value))


def _is_struck(rules: Sequence[Rule], box: Any, baseline: float) -> bool:
    """Whether a line runs through the middle of a letter. An underline, or a table's rule, does not."""
    middle, size = (box.left + box.right) / 2, box.top - box.bottom
    low, high = (baseline + share * size for share in _STRIKE_HEIGHTS)
    return any(low < rule.height < high and rule.left < middle < rule.right for rule in rules)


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


def _words(page: pypdfium2.PdfPage, rules: Sequence[Rule] = ()) -> Iterator[Word]:
    text = page.get_textpage()
    count, turns, (left, bottom, right, top) = text.count_chars(), _quarter_turns(text), page.get_bbox()
    if count > MOST_LETTERS_ON_A_PAGE:
        raise FileError(f"A page holds over {MOST_LETTERS_ON_A_PAGE:,} letters. Save the study’s own pages alone.")
    page_width_pt = top - bottom if turns % 2 else right - left

    def upright(x: float, y: float) -> tuple[float, float]:
        return ((x - left, top - y), (y - bottom, x - left), (right - x, y - bottom), (top - y, right - x))[turns]

    @cache
    def rules_near(baseline: float) -> list[Rule]:
        return [rule for rule in rules if 0 < rule.height - baseline < _TALLEST_LETTER_PT]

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
        is_cropped = not (left <= (box.left + box.right) / 2 <= right and bottom <= (box.top + box.bottom) / 2 <= top)
        if is_cropped or (not turns and _is_struck(rules_near(y.value), box, y.value)):
            continue
        if (
            code == ord("m")
            and raw.FPDFText_GetUnicode(handle, index + 1) in _W_OR_SPACE
            and _is_a_symbol_font_s(text, index)
        ):
            code = ord("µ")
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
