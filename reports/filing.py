"""The filed record: the exact PDF that went to the FCC."""

from datetime import date
from hashlib import sha256

from reports.content.frame import long_date
from reports.formats import render_study
from stations.calculation import METHOD_VERSION
from stations.findings.upgrades import changed_verdict
from stations.inputs.numbers import code_of
from stations.models import Analysis, Filing, FilingChange, Logo, Picture
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.storage.applications import Contents
from stations.storage.sites import METHOD_CORRECTED, changes_since, current_snapshots
from stations.storage.standing import MOST_SITE_ITEMS, Standing, site_verdict
from stations.storage.transactions import writing
from stations.vocabulary import STATUS_NAMES

DRAFT_REFUSAL = "A draft cannot be marked as filed. Close its open items first."


class CannotFileError(ValueError):
    """A draft, an analysis that is already filed, or an impossible date."""


def _kept_filing(analysis: Analysis, extension: str, short: bool) -> Filing | None:
    filed = analysis.filed
    return filed if filed and extension == "pdf" and short == filed.short else None


def download_subject(
    analysis: Analysis, extension: str, *, short: bool, standing: Standing | None = None
) -> Snapshot | Exhibit:
    """What a download is of: the analysis as it was filed if this is the filed PDF, or else as it stands today."""
    return analysis.subject if _kept_filing(analysis, extension, short) else (standing or Standing()).of(analysis)


def study_bytes(analysis: Analysis, extension: str, *, short: bool, subject: Snapshot | Exhibit | None = None) -> bytes:
    """A study, which once filed is the kept PDF and is never rendered again. `subject` is its `download_subject`."""
    if filed := _kept_filing(analysis, extension, short):
        return bytes(filed.pdf)
    subject = subject or download_subject(analysis, extension, short=short)
    return render_study(
        subject,
        extension,
        short=short,
        logo_png=Logo.objects.png_for(subject.stamp),
        picture=Picture.objects.jpegs_for(subject),
    )


def filing_warnings(analysis: Analysis) -> list[str]:
    """Why this may not be the analysis to file. It can still be marked, since it may have been filed already."""
    warnings = []
    if analysis.subject.method_version != METHOD_VERSION:
        warnings.append("This analysis was made under an older method, which has since been corrected.")
    if amends := analysis.subject.stamp.amends:
        filings = Filing.objects.filter(analysis__in=analysis.owner.analyses.values("pk"))
        if not filings.filter(file_number=amends["file_number"], filed_on=amends["filed_on"]).exists():
            warnings.append(f"It says that it amends {amends['file_number']}, whose record was corrected or withdrawn.")
    if analysis.application:
        changes = Contents(analysis.application).changes_since(analysis.exhibit)
        return warnings + [change for change in changes if code_of(change) != METHOD_CORRECTED.code]
    if analysis.site:
        changes = changes_since(analysis.exhibit, analysis.site, current_snapshots(analysis.site))
        return warnings + [change for change in changes if code_of(change) != METHOD_CORRECTED.code]
    if changed := changed_verdict(analysis.snapshot):
        warnings += [f"Its verdict is now: {STATUS_NAMES[changed.status].lower()}.", *changed.reasons]
    assert analysis.station
    if analysis.number != analysis.station.revision:
        warnings.append(f"The station has changed since: its latest analysis is revision {analysis.station.revision}.")
    if analysis.station.site and (items := site_verdict(analysis.station.site)["open_items"]):
        warnings += [f"Its site, {analysis.station.site.name}, does not pass.", *items]
    return warnings


def mark_as_filed(analysis: Analysis, file_number: str, filed_on: date, *, short: bool, author: str) -> Filing:
    # The caller's copy may know its station and site only as they were.
    if (subject := Standing().of(Analysis.objects.get(pk=analysis.pk))).is_draft:
        raise CannotFileError(" ".join([DRAFT_REFUSAL, *subject.objections[:MOST_SITE_ITEMS]]))
    _refuse_early_date(analysis, filed_on)
    pdf = study_bytes(analysis, "pdf", short=short, subject=subject)
    with writing():
        if Filing.objects.filter(analysis=analysis).exists():
            raise CannotFileError("This analysis is already marked as filed.")
        # Whether the next filing amends this one is for the engineer to say.
        type(analysis.owner).objects.filter(pk=analysis.owner.pk).update(is_amending=False)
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
