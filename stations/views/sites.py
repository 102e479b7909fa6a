"""Sites: the list, and the form for a site's particulars."""

from typing import cast

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stations.calculation import RefusedError
from stations.calculation.refusals import BOTH_COORDINATES
from stations.calculation.site.combined import NamedPoint
from stations.forms.entries import Rows, as_typed, entries_for, typed_in, typed_rows_in
from stations.inputs.catalog import SITE_FIELDS
from stations.inputs.points import MOST_POINTS, POINT_FIELDS, read_point
from stations.inputs.records import read_fields
from stations.models import Analysis, Site
from stations.storage.examples import add_example_site
from stations.storage.sites import save_site
from stations.storage.standing import listed_verdicts
from stations.storage.stations import StaleError
from stations.storage.upgrades import flag_changed_verdicts
from stations.views.common import author_of, confirm_and_delete, whole_number
from stations.views.exhibits import exhibit_page, saved_exhibit
from stations.views.plans import plan
from stations.views.upgrade import upgrade_counts


def site_list(request: HttpRequest) -> HttpResponse:
    flag_changed_verdicts()
    page = Paginator(Site.objects.listed(), 50).get_page(request.GET.get("page"))
    verdicts = listed_verdicts(page)
    rows = [(site, verdicts.get(site.pk)) for site in page]
    return render(request, "sites/list.html", {"page": page, "rows": rows} | upgrade_counts())


def site(request: HttpRequest, pk: int) -> HttpResponseBase:
    return plan(request, pk)


def site_page(request: HttpRequest, site: Site, analysis: Analysis | None) -> HttpResponseBase:
    """One of the site's exhibits as it was saved, or else its plan as it stands."""
    return exhibit_page(request, site, analysis) if analysis else plan(request, site.pk)


def edit(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    if pk and request.method == "POST" and not Site.objects.filter(pk=pk).exists():
        messages.warning(request, "That site was deleted while you edited it, so what you typed makes a new one.")
        return redirect("new_site", preserve_request=True)
    found, is_stale = get_object_or_404(Site, pk=pk) if pk else Site(), False
    if request.method == "POST":
        typed, version = typed_in(request.POST, SITE_FIELDS), whole_number(request.POST.get("version"))
        typed_rows = typed_rows_in(request.POST, POINT_FIELDS, MOST_POINTS)
    else:
        typed, version = as_typed(found.values(), SITE_FIELDS), found.version
        typed_rows = [as_typed(point, POINT_FIELDS) for point in found.points]
    reading, rows = read_fields(SITE_FIELDS, typed), Rows(POINT_FIELDS, typed_rows, read_point, MOST_POINTS)
    rows.refuse_repeats("name")
    if "latitude_deg" in reading.values or "longitude_deg" in reading.values:
        for key in ("latitude_deg", "longitude_deg"):
            reading.require(key, BOTH_COORDINATES)
    is_save = request.method == "POST" and "more" not in request.POST
    if is_save and not reading.errors and not rows.has_errors:
        try:
            return redirect(
                save_site(reading.values, cast(list[NamedPoint], rows.values), author_of(request), pk, version)
            )
        except RefusedError as refused:
            reading.errors = refused.errors
        except StaleError:
            is_stale, version = True, Site.objects.get(pk=found.pk).version
    entries = entries_for(SITE_FIELDS, typed, reading if pk or is_save else None).values()
    context = {
        "site": found,
        "entries": entries,
        "rows": rows,
        "version": version,
        "is_stale": is_stale,
        "is_unsaved": is_save,
    }
    return render(request, "sites/form.html", context, status=409 if is_stale else 200)


@require_POST
def make_exhibit(request: HttpRequest, pk: int) -> HttpResponse:
    return saved_exhibit(request, get_object_or_404(Site, pk=pk))


@require_POST
def add_example(request: HttpRequest) -> HttpResponse:
    return redirect(add_example_site(author_of(request)))


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    refusal = "This site has stations, perhaps archived, or a filed exhibit, so it cannot be deleted."
    return confirm_and_delete(request, get_object_or_404(Site, pk=pk), refusal, then="sites")
