"""Sites: the list, the form, and the page with the site's exhibit."""

from typing import cast

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stations import site_findings
from stations.calculation import RefusedError
from stations.calculation.combined import NamedPoint
from stations.calculation.refusals import BOTH_COORDINATES
from stations.examples import add_example_site
from stations.exhibits import MOST_STATIONS, Exhibit
from stations.figures.fonts import missing_characters_notice
from stations.figures.plan_view import plan_view
from stations.forms.entries import Rows, as_typed, entries_for, typed_in, typed_rows_in
from stations.inputs.catalog import SITE_FIELDS
from stations.inputs.points import MOST_POINTS, POINT_FIELDS, read_point
from stations.inputs.records import labeled, read_fields
from stations.models import Analysis, Site, Station
from stations.readiness import gaps
from stations.saving import StaleError
from stations.site_saving import changes_since, current_snapshots, save_exhibit, save_site
from stations.views.common import Context, author_of, confirm_and_delete, on_page, whole_number


def site_list(request: HttpRequest) -> HttpResponse:
    return render(
        request, "sites/list.html", {"page": Paginator(Site.objects.listed(), 50).get_page(request.GET.get("page"))}
    )


def site(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Site, pk=pk)
    return site_page(request, found, Analysis.objects.filter(site=found).with_filing().order_by("-number").first())


def site_page(request: HttpRequest, site: Site, analysis: Analysis | None) -> HttpResponse:
    history = list(Analysis.objects.filter(site=site).history())
    context: Context = {
        "site": site,
        "particulars": labeled(SITE_FIELDS, {key: value for key, value in site.values().items() if key != "name"}),
        "stations": Station.objects.filter(site=site).active().sorted_by("name")[:MOST_STATIONS],
        "analysis": analysis,
        "history": history,
        "is_latest": analysis is None or analysis == history[0],
    }
    if analysis:
        context |= _exhibit_context(analysis.exhibit)
        context["gaps"] = gaps(analysis) if context["is_latest"] and not analysis.filed else []
        context["changes"] = changes_since(analysis.exhibit, site, current_snapshots(site))
    return render(request, "sites/site.html", context)


def _exhibit_context(exhibit: Exhibit) -> Context:
    combined = exhibit.sites[0]
    printed = [
        exhibit.particulars,
        exhibit.stamp.preparer,
        combined["points"],
        [station.inputs for station in exhibit.stations],
    ]
    return {
        "results": {
            "status": exhibit.status,
            "verdict": site_findings.verdict_sentence(exhibit),
            "open_items": site_findings.open_items(exhibit),
            "warnings": list(filter(None, [missing_characters_notice(printed)])),
        },
        "plan": on_page(plan_view(exhibit, combined)),
        "placements": site_findings.placement_rows(exhibit, combined),
        "point_tables": site_findings.point_tables(exhibit, combined),
    }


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
    found = get_object_or_404(Site, pk=pk)
    try:
        analysis, is_new = save_exhibit(pk, author_of(request))
    except RefusedError as refused:
        messages.error(request, refused.errors["site"][0])
    else:
        messages.success(request, f"Saved exhibit revision {analysis.number}." if is_new else "Nothing has changed.")
    return redirect(found)


@require_POST
def add_example(request: HttpRequest) -> HttpResponse:
    return redirect(add_example_site(author_of(request)))


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    refusal = "This site has stations, perhaps archived, or a filed exhibit, so it cannot be deleted."
    return confirm_and_delete(request, get_object_or_404(Site, pk=pk), refusal, then="sites")
