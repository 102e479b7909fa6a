"""The filed record: the exact PDF that went to the FCC."""

from datetime import date
from hashlib import sha256

from reports.content.frame import long_date
from reports.formats import render_study
from stations import site_findings
from stations.calculation import METHOD_VERSION
from stations.models import Analysis, Filing, FilingChange, Logo, Picture
from stations.site_saving import METHOD_CORRECTED, changes_since, current_snapshots, present_exhibit
from stations.transactions import writing
from stations.upgrading.verdicts import changed_verdict
from stations.vocabulary import STATUS_NAMES

MOST_SITE_ITEMS = 5


class CannotFileError(ValueError):
    """A draft, an analysis that is already filed, or an impossible date."""


def study_bytes(analysis: Analysis, extension: str, *, short: bool) -> bytes:
    """A study, which once filed is the kept PDF and is never rendered again."""
    filed = analysis.filed
    if filed and extension == "pdf" and short == filed.short:
        return bytes(filed.pdf)
    subject = analysis.subject
    return render_study(
        subject,
        extension,
        short=short,
        logo_png=Logo.objects.png_for(subject.stamp),
        picture=Picture.objects.jpeg_for(subject),
    )


def filing_warnings(analysis: Analysis) -> list[str]:
    """Why this may not be the analysis to file. It can still be marked, since it may have been filed already."""
    warnings = []
    if analysis.subject.method_version != METHOD_VERSION:
        warnings.append("This analysis was made under an older method, which has since been corrected.")
    if analysis.site:
        changes = changes_since(analysis.exhibit, analysis.site, current_snapshots(analysis.site))
        return warnings + [change for change in changes if change != METHOD_CORRECTED]
    if changed := changed_verdict(analysis.snapshot):
        warnings += [f"Its verdict is now: {STATUS_NAMES[changed.status].lower()}.", *changed.reasons]
    assert analysis.station
    if analysis.number != analysis.station.revision:
        warnings.append(f"The station has changed since: its latest analysis is revision {analysis.station.revision}.")
    if analysis.station.site and (site := present_exhibit(analysis.station.site)) and site.is_draft:
        warnings += [f"Its site, {site.name}, does not pass.", *site_findings.open_items(site)[:MOST_SITE_ITEMS]]
    return warnings


def mark_as_filed(analysis: Analysis, file_number: str, filed_on: date, *, short: bool, author: str) -> Filing:
    if analysis.subject.is_draft:
        raise CannotFileError("A draft cannot be marked as filed. Close its open items first.")
    _refuse_early_date(analysis, filed_on)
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


def correct_filing(analysis: Analysis, file_number: str, filed_on: date, *, reason: str, author: str) -> None:
    _refuse_early_date(analysis, filed_on)
    with writing():
        filing = _filing_of(analysis)
        if (filing.file_number, filing.filed_on) != (file_number, filed_on):
            _keep_history(filing, reason=reason, author=author, new_file_number=file_number, new_filed_on=filed_on)
            Filing.objects.filter(pk=filing.pk).update(file_number=file_number, filed_on=filed_on)


def withdraw_filing(analysis: Analysis, *, reason: str, author: str) -> None:
    with writing():
        filing = _filing_of(analysis)
        _keep_history(filing, reason=reason, author=author, pdf=filing.pdf)
        Filing.objects.filter(pk=filing.pk).delete()


def _filing_of(analysis: Analysis) -> Filing:
    if not (filing := Filing.objects.filter(analysis=analysis).first()):
        raise CannotFileError("This analysis is no longer marked as filed.")
    return filing


def _keep_history(filing: Filing, **change: object) -> None:
    FilingChange.objects.create(
        analysis_id=filing.analysis_id,
        file_number=filing.file_number,
        filed_on=filing.filed_on,
        marked_by=filing.author,
        marked_at=filing.created_at,
        sha256=filing.sha256,
        **change,
    )


def _refuse_early_date(analysis: Analysis, filed_on: date) -> None:
    if filed_on < (dated := analysis.subject.stamp.date):
        raise CannotFileError(f"This study is dated {long_date(dated)}, so it cannot have been filed earlier.")
