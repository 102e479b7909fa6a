"""Reviewing an existing study: dropped in, pasted or typed."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.utils import timezone
from django.utils.cache import patch_cache_control

from stations.files.isolation import isolated
from stations.files.source import MOST_BYTES, MOST_BYTES_AT_ONCE, FileError, printable_name
from stations.forms.review import ReviewForm, corrected
from stations.inputs.bands import UPLINK_BANDS
from stations.models import Review
from stations.old_studies.archive import check_files
from stations.old_studies.documents import LIMITS
from stations.old_studies.outcome import Outcome
from stations.old_studies.study import typed_study
from stations.storage.reviews import keep_reviews, store_review
from stations.storage.stations import StaleError
from stations.views.common import Context, confirm_and_delete, download, whole_number

MOST_FILES = 50
AT_ONCE = f"{MOST_FILES} files and {MOST_BYTES_AT_ONCE // 2**20} MB at a time"
MOST_STATIONS_IN_A_FILE = 100
MOST_LISTED = 500
PASTED = "Pasted study.txt"


def review(request: HttpRequest) -> HttpResponseBase:
    if "pasted" in request.POST or request.FILES:
        return _read(request)
    if request.method == "POST" or "typed" in request.GET:
        blank = Review()
        blank.outcome = Outcome(typed_study({}, {}), {}, None, {}, {})
        return _review_page(request, blank)
    return _start_page(request, {})


def saved_review(request: HttpRequest, pk: int) -> HttpResponseBase:
    return _review_page(request, get_object_or_404(Review, pk=pk))


def source(request: HttpRequest, pk: int) -> HttpResponseBase:
    found = get_object_or_404(Review.objects.for_list(), pk=pk, document__isnull=False)
    assert found.document
    # Whatever it holds, a browser only saves it.
    return download(bytes(found.document.content), "application/octet-stream", found.file_name)


def page_picture(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    from stations.files.pdf_text import page_png

    found = get_object_or_404(Review.objects.for_list(), pk=pk, document__isnull=False)
    assert found.document
    try:
        response = HttpResponse(isolated(page_png, bytes(found.document.content), number), "image/png")
    except FileError:
        raise Http404 from None
    patch_cache_control(response, max_age=86_400)
    return response


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    response = confirm_and_delete(request, get_object_or_404(Review, pk=pk), "", then="review")
    if request.method == "POST":
        Review.objects.clear_out()
    return response


def _start_page(request: HttpRequest, context: Context) -> HttpResponse:
    listed = Review.objects.for_list()
    recent = listed.filter(is_saved=False, author=request.user.get_username()).order_by("severity", "-pk")
    tables = (
        ("Read, and not saved", "These are removed after a day.", recent[:MOST_LISTED]),
        ("Saved reviews", "", listed.filter(is_saved=True).order_by("-checked_at")[:MOST_LISTED]),
    )
    context |= {"tables": tables, "limits": LIMITS, "at_once": AT_ONCE, "most_bytes": str(MOST_BYTES_AT_ONCE)}
    return render(request, "reviews/start.html", context)


def _read(request: HttpRequest) -> HttpResponseBase:
    pasted, chosen = request.POST.get("pasted", ""), request.FILES.getlist("files")
    is_too_much = len(chosen) > MOST_FILES or sum(file.size or 0 for file in chosen) > MOST_BYTES_AT_ONCE
    if is_too_much or not (chosen or pasted.strip()):
        error = f"Choose up to {AT_ONCE}, or paste a study’s text. For more, use radhaz review FOLDER."
        return _start_page(request, {"problems": [error], "pasted": pasted})
    contents = [(printable_name(str(file.name)), file.read(MOST_BYTES + 1)) for file in chosen]
    contents += [(PASTED, pasted.encode())] if pasted.strip() else []
    files = [(name, content.__bytes__) for name, content in contents]
    made, problems = list[Review](), list[str]()
    for (name, content), checked in zip(contents, check_files(files, timezone.localdate()), strict=True):
        if len(checked) > MOST_STATIONS_IN_A_FILE:
            advice = f"For over {MOST_STATIONS_IN_A_FILE}, use radhaz review."
            problems.append(f"{name}: It holds {len(checked):,} stations. {advice}")
        elif outcomes := [one.outcome for one in checked if one.outcome]:
            made += keep_reviews(name, content, outcomes, request.user.get_username())
            pasted = "" if name == PASTED else pasted
        else:
            problems.append(f"{name}: {checked[0].problem}")
    if problems:
        return _start_page(request, {"problems": problems, "pasted": pasted})
    return redirect(made[0] if len(made) == 1 else "review")


def _review_page(request: HttpRequest, review: Review) -> HttpResponseBase:
    outcome, context = review.outcome, Context()
    if request.method == "POST":
        outcome, action = corrected(outcome.study, request.POST, timezone.localdate()), request.POST.get("action", "")
        try:
            if review.pk or action:
                version = whole_number(request.POST.get("version")) or 0
                store_review(review, outcome, request.user.get_username(), version, keep=action in ("save", "renew"))
                return _after(request, review, action)
        except StaleError:
            context["is_stale"] = True
    is_blank = not review.pk and request.method != "POST"
    context |= {
        "review": review,
        "outcome": outcome,
        "form": ReviewForm(outcome, is_blank=is_blank),
        "is_blank": is_blank,
        "severity": outcome.severity_name,
        "bands": UPLINK_BANDS,
    }
    return render(request, "reviews/review.html", context, status=409 if "is_stale" in context else 200)


def _after(request: HttpRequest, review: Review, action: str) -> HttpResponseBase:
    if action == "renew":
        return redirect(f"{reverse('new_station')}?renews={review.pk}")
    if action in ("pdf", "docx"):
        return redirect(f"memo_{action}", review.pk)
    if action == "save":
        messages.success(request, f"Saved the review{', with its document' if review.document_id else ''}.")
    return redirect(review)
