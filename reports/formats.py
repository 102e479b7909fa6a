"""A snapshot as a finished file: which content, which renderer, and under what name."""

import re
import unicodedata
from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from reportlab.platypus.doctemplate import LayoutError

from reports.blocks import Document
from reports.content.combined import Pictures
from reports.content.exhibit import exhibit_study
from reports.content.short_exhibit import short_exhibit
from reports.content.study import full_study, short_study
from reports.pdf import Rendered, render_pdf
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot

SHORT_FORM_PAGES = 2
SHORT_FORM_SCALES = (1.0, 0.93, 0.86, 0.8)
# More different antennas than this cannot fit, so there is no need to try.
MOST_IN_A_SHORT_FORM = 16


class TooLongError(ValueError):
    """The study cannot hold all that it must say."""


class Format(NamedTuple):
    media_type: str
    render: Callable[[Document, Rendered], bytes]


def _docx(document: Document, pdf: Rendered) -> bytes:
    # Loading python-docx and PDFium would slow every command that writes only PDFs.
    from reports.word import render_docx

    return render_docx(document, pdf)


FORMATS = {
    "pdf": Format("application/pdf", lambda _, pdf: pdf.content),
    "docx": Format("application/vnd.openxmlformats-officedocument.wordprocessingml.document", _docx),
}


def render_study(
    subject: Snapshot | Exhibit,
    extension: str = "pdf",
    *,
    short: bool = False,
    logo_png: bytes | None = None,
    picture: Pictures = None,
) -> bytes:
    if isinstance(subject, Exhibit):
        if short and len(subject.antennas.designs) > MOST_IN_A_SHORT_FORM:
            raise _too_long(subject)
        document = (short_exhibit if short else exhibit_study)(subject, logo_png, picture)
    else:
        document = (short_study if short else full_study)(subject, logo_png)
    for scale in SHORT_FORM_SCALES:
        scaled = replace(document, scale=scale)
        try:
            pdf = render_pdf(scaled)
        except LayoutError:
            # Only the codes printed for hundreds of characters that the font lacks can swell a cell this far.
            raise TooLongError(
                f"A text in {subject.name} is too long for a page once the characters that the font lacks are "
                "printed as codes. Shorten it, or write it in Latin letters."
            ) from None
        if not document.compact or pdf.pages <= SHORT_FORM_PAGES:
            return FORMATS[extension].render(scaled, pdf)
    raise _too_long(subject)


def has_short_form(subject: Snapshot | Exhibit, logo_png: bytes | None = None) -> bool:
    """Whether the short form fits its pages, so that one which would be refused is never offered."""
    if isinstance(subject, Exhibit) and len(subject.antennas.designs) > MOST_IN_A_SHORT_FORM:
        return False
    document = short_exhibit(subject, logo_png) if isinstance(subject, Exhibit) else short_study(subject, logo_png)
    try:
        return render_pdf(replace(document, scale=SHORT_FORM_SCALES[-1])).pages <= SHORT_FORM_PAGES
    except LayoutError:
        return False


def _too_long(subject: Snapshot | Exhibit) -> TooLongError:
    return TooLongError(
        f"The short form of {subject.name} does not fit on two pages. "
        + (
            "Use the full exhibit."
            if isinstance(subject, Exhibit)
            else "Shorten your own texts, or use the full study."
        )
    )


def render_document(document: Document, extension: str) -> bytes:
    return FORMATS[extension].render(document, render_pdf(document))


def file_name(subject: Snapshot | Exhibit, extension: str, kind: str = "") -> str:
    site = subject.inputs.get("site", "") if isinstance(subject, Snapshot) else ""
    revision = f"r{subject.stamp.revision}" if subject.stamp.revision else ""
    return safe_name(
        [_cut(_slug(site), 40), subject.name, revision, kind, "draft" if subject.is_draft else ""], extension
    )


def safe_name(parts: list[str], extension: str) -> str:
    """A name that is safe in a header, an archive and on any file system."""
    slugs = (_cut(_slug(part), 70).strip("-.") for part in ["radhaz", *parts])
    return f"{'-'.join(filter(None, slugs))}.{extension}"


def _cut(text: str, letters: int) -> str:
    """File systems allow a name 255 bytes, and a letter may take four."""
    return text[:letters].encode()[: letters * 7 // 4].decode(errors="ignore")


def _slug(text: str) -> str:
    """Text as part of a file name.

    >>> _slug("AT&T <Łódź> 3.7 m/../x")
    'AT-T-Łodz-3.7-m-x'
    """
    bare = "".join(letter for letter in unicodedata.normalize("NFKD", text) if not unicodedata.combining(letter))
    return "-".join(re.findall(r"\w+(?:\.\d+)?", unicodedata.normalize("NFC", bare)))
