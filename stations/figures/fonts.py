"""The typeface of figures and studies, and what to do about characters that it lacks."""

import json
import threading
from importlib.resources import files
from typing import Any

from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFont

REGULAR = "SourceSansPro-Regular"
BOLD = "SourceSansPro-Semibold"
# ReportLab's font subsetting and PDFium both keep state that threads would trample.
PDF_LOCK = threading.RLock()


def _register(name: str) -> frozenset[str]:
    font: Any = TTFont(name, str(files("font_source_sans_pro") / "files" / f"{name}.ttf"))
    pdfmetrics.registerFont(font)
    return frozenset(chr(code) for code, glyph in font.face.charToGlyph.items() if glyph and code >= 32)


_PRINTABLE = (_register(REGULAR) & _register(BOLD)) | {"\n"}


def width_pt(text: str, size_pt: float, font: str = REGULAR) -> float:
    return float(pdfmetrics.stringWidth(text, font, size_pt))


def printable(text: str) -> str:
    """The text, with the code of each character that the font lacks in place of an empty box.

    >>> printable("Łódź 東")
    'Łódź [U+6771]'
    """
    if _PRINTABLE.issuperset(text):
        return text
    return "".join(character if character in _PRINTABLE else f"[U+{ord(character):04X}]" for character in text)


def missing_characters_notice(values: object) -> str:
    """What to tell the engineer if the PDF cannot print some of the text in these JSON values."""
    missing = sorted(set(json.dumps(values, ensure_ascii=False)) - _PRINTABLE)
    if not missing:
        return ""
    listed = ", ".join(f"{character} (U+{ord(character):04X})" for character in missing[:10])
    return (
        f"The PDF’s font lacks {listed}{' and more' if len(missing) > 10 else ''}. "
        "The PDF prints the code in brackets instead; the Word copy keeps the character."
    )
