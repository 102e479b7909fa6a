"""What is drawn over a PDF's text: the values in its form fields, and lines that strike words out."""

from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import pypdfium2
from pypdfium2 import raw

# A drawing may have any number of lines, and a page of text has few.
MOST_OBJECTS = 20_000
THICKEST_RULE_PT = 2.0


class Rule(NamedTuple):
    """A level line, in the page's own coordinates."""

    left: float
    right: float
    height: float


def has_annotations(page: pypdfium2.PdfPage) -> bool:
    return bool(raw.FPDFPage_GetAnnotCount(page.raw) > 0)


def flatten(page: pypdfium2.PdfPage) -> None:
    """Make the page's form fields and typed-on text part of its content. It must then be loaded again."""
    raw.FPDFPage_Flatten(page.raw, raw.FLAT_NORMALDISPLAY)


def rules_on(page: pypdfium2.PdfPage) -> list[Rule]:
    """The thin level lines that the page draws, and those of its strike-out annotations."""
    rules = list(_struck_out(page))
    for index in islice(range(raw.FPDFPage_CountObjects(page.raw)), MOST_OBJECTS):
        handle = raw.FPDFPage_GetObject(page.raw, index)
        if raw.FPDFPageObj_GetType(handle) == raw.FPDF_PAGEOBJ_PATH:
            left, bottom, right, top = pypdfium2.PdfObject(handle, page=page).get_bounds()
            if top - bottom <= THICKEST_RULE_PT:
                rules.append(Rule(left, right, (top + bottom) / 2))
    return rules


def _struck_out(page: pypdfium2.PdfPage) -> Iterator[Rule]:
    quad = raw.FS_QUADPOINTSF()
    for index in range(min(raw.FPDFPage_GetAnnotCount(page.raw), MOST_OBJECTS)):
        annotation = raw.FPDFPage_GetAnnot(page.raw, index)
        if raw.FPDFAnnot_GetSubtype(annotation) == raw.FPDF_ANNOT_STRIKEOUT:
            for number in range(raw.FPDFAnnot_CountAttachmentPoints(annotation)):
                raw.FPDFAnnot_GetAttachmentPoints(annotation, number, quad)
                xs, ys = (quad.x1, quad.x2, quad.x3, quad.x4), (quad.y1, quad.y2, quad.y3, quad.y4)
                yield Rule(min(xs), max(xs), sum(ys) / len(ys))
        raw.FPDFPage_CloseAnnot(annotation)
