"""The filed record: the exact PDF that went to the FCC."""

from datetime import date
from hashlib import sha256

from reports.content.frame import long_date
from reports.formats import render_study
from stations.models import Analysis, Filing, Logo
from stations.transactions import writing


class CannotFileError(ValueError):
    """A draft, an analysis that is already filed, or an impossible date."""


def study_bytes(analysis: Analysis, extension: str, *, short: bool) -> bytes:
    """A study, which once filed is the kept PDF and is never rendered again."""
    filed = analysis.filed
    if filed and extension == "pdf" and short == filed.short:
        return bytes(filed.pdf)
    subject = analysis.subject
    return render_study(subject, extension, short=short, logo_png=Logo.objects.png_for(subject.stamp))


def mark_as_filed(analysis: Analysis, file_number: str, filed_on: date, *, short: bool, author: str) -> Filing:
    if analysis.subject.is_draft:
        raise CannotFileError("A draft cannot be marked as filed. Close its open items first.")
    if filed_on < analysis.subject.stamp.date:
        raise CannotFileError(
            f"This study is dated {long_date(analysis.subject.stamp.date)}, so it cannot have been filed earlier."
        )
    pdf = study_bytes(analysis, "pdf", short=short)
    with writing():
        if Filing.objects.filter(analysis=analysis).exists():
            raise CannotFileError("This analysis is already marked as filed.")
        return Filing.objects.create(
            analysis=analysis,
            file_number=file_number,
            filed_on=filed_on,
            short=short,
            pdf=pdf,
            sha256=sha256(pdf).hexdigest(),
            author=author,
        )
