"""Downloads of studies, signs and batches, and marking an analysis as filed."""

from functools import partial

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone
from django.views.decorators.http import require_POST

from reports.batch import ZipEntry, make_entry, zip_stream
from reports.content.changes import changes_page
from reports.content.memo import memo
from reports.filing import (
    CannotFileError,
    correct_filing,
    download_subject,
    filing_warnings,
    mark_as_filed,
    study_bytes,
    withdraw_filing,
)
from reports.formats import FORMATS, TooLongError, file_name, render_document, safe_name
from reports.forms import CorrectionForm, FilingForm, WithdrawalForm
from reports.pdf.signs import render_signs
from reports.template_tags import fits_short
from stations.forms.listing import selected_stations
from stations.models import Analysis, FilingChange, Logo, Review, Station
from stations.old_studies.archive import Checked
from stations.storage.standing import Standing
from stations.views.common import author_of, download
from stations.views.comparing import compared


def study(request: HttpRequest, pk: int, extension: str, short: bool = False) -> HttpResponseBase:
    analysis = get_object_or_404(Analysis, pk=pk)
    subject = download_subject(analysis, extension, short=short)
    try:
        content = study_bytes(analysis, extension, short=short, subject=subject)
    except TooLongError as error:
        messages.error(request, str(error))
        return redirect(analysis)
    return download(content, FORMATS[extension].media_type, file_name(subject, extension, "short" if short else ""))


def signs(request: HttpRequest, pk: int) -> HttpResponseBase:
    subject = Standing().of(get_object_or_404(Analysis, pk=pk))
    return download(render_signs(subject), FORMATS["pdf"].media_type, file_name(subject, "pdf", "signs"))


def review_memo(request: HttpRequest, pk: int, extension: str) -> HttpResponseBase:
    review, stamp = get_object_or_404(Review, pk=pk), author_of(request).stamp(0)
    studies, day = [Checked(review.file_name, review.outcome)], timezone.localdate(review.checked_at)
    content = render_document(memo(studies, day, stamp.preparer, Logo.objects.png_for(stamp)), extension)
    return download(content, FORMATS[extension].media_type, safe_name(["review", review.name], extension))


def mark_filed(request: HttpRequest, pk: int) -> HttpResponseBase:
    analysis = get_object_or_404(Analysis, pk=pk)
    given = analysis.snapshot.inputs if analysis.station_id else analysis.exhibit.particulars
    form = FilingForm(
        request.POST or None, initial={"file_number": given.get("file_number"), "filed_on": timezone.localdate()}
    )
    today = Standing().of(analysis)
    if request.method != "POST" and not fits_short(analysis, today):
        del form.fields["short"]
    if form.is_valid():
        data = form.cleaned_data
        try:
            mark_as_filed(
                analysis,
                data["file_number"],
                data["filed_on"],
                short=data["short"],
                author=request.user.get_username(),
            )
        except (CannotFileError, TooLongError) as error:
            form.add_error(None, str(error))
        else:
            messages.success(request, "Marked as filed. This PDF is now kept exactly as it is.")
            return redirect(analysis)
    context = {
        "analysis": analysis,
        "form": form,
        "warnings": filing_warnings(analysis),
        "today": today,
    }
    return render(request, "stations/mark_filed.html", context)


def change_filing(request: HttpRequest, pk: int) -> HttpResponseBase:
    analysis, author = get_object_or_404(Analysis, pk=pk), request.user.get_username()
    if not (filed := analysis.filed):
        return redirect(analysis)
    form = CorrectionForm(request.POST or None, initial={"file_number": filed.file_number, "filed_on": filed.filed_on})
    try:
        if "withdraw" in request.POST and (withdrawal := WithdrawalForm(request.POST)).is_valid():
            withdraw_filing(analysis, reason=withdrawal.cleaned_data["reason"], author=author)
            messages.success(request, "The marking is withdrawn. Its history and its PDF are kept.")
            return redirect(analysis)
        if form.is_valid():
            correct_filing(analysis, **form.cleaned_data, author=author)
            return redirect(analysis)
    except CannotFileError as error:
        form.add_error(None, str(error))
    return render(request, "stations/change_filing.html", {"analysis": analysis, "form": form})


def withdrawn_pdf(request: HttpRequest, pk: int) -> HttpResponseBase:
    change = get_object_or_404(FilingChange, pk=pk, pdf__isnull=False)
    return download(
        bytes(change.pdf or b""), FORMATS["pdf"].media_type, file_name(change.analysis.subject, "pdf", "withdrawn")
    )


def comparison(request: HttpRequest, pk: int, extension: str) -> HttpResponseBase:
    station = get_object_or_404(Station, pk=pk)
    versions = compared(station, request.GET)
    page = changes_page(versions, timezone.localdate(), Standing().of_station(versions.after))
    content = render_document(page, extension)
    return download(content, FORMATS[extension].media_type, safe_name([station.name, "changes"], extension))


@require_POST
def batch(request: HttpRequest) -> HttpResponseBase:
    stations = selected_stations(request.POST)
    extension, _, length = request.POST.get("kind", "pdf").partition("-")
    if extension not in FORMATS or not stations.exists():
        messages.error(request, "Select the stations whose studies you want.")
        return redirect("stations")
    standing = Standing(keep=False)

    def entry(analysis: Analysis, short: bool = length == "short") -> ZipEntry:
        subject = download_subject(analysis, extension, short=short, standing=standing)
        made = make_entry(
            subject, extension, short, partial(study_bytes, analysis, extension, short=short, subject=subject)
        )
        # One that will not fit on two pages comes in full, and its file's name shows that.
        return entry(analysis, short=False) if made.problem and short else made

    analyses = Analysis.objects.latest_of(stations).with_filing().select_related("station").iterator(50)
    return download(zip_stream(map(entry, analyses)), "application/zip", "radhaz-studies.zip")
