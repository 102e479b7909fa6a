"""Applications: the list, the form, and each one's page."""

from django.contrib import messages
from django.core.paginator import Paginator
from django.db.models import Count, OuterRef
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stations.calculation import RefusedError
from stations.display import counted
from stations.figures.fonts import missing_characters_notice
from stations.findings import site as site_findings
from stations.findings.applications import AntennaRow, not_added_up, station_rows
from stations.forms.application import Selection, keys_in
from stations.forms.entries import as_typed, entries_for, typed_in
from stations.inputs.catalog import LICENSE_APPLICATION_FIELDS as FIELDS
from stations.inputs.records import Reading, read_fields
from stations.models import Analysis, Filing, LicenseApplication
from stations.snapshots.exhibit import Exhibit
from stations.storage import applications as storage
from stations.storage.standing import as_the_application_stands
from stations.storage.stations import StaleError
from stations.storage.transactions import writing
from stations.views.common import Context, author_of, confirm_and_delete, whole_number
from stations.views.links import LinkedItem, application_links
from stations.views.readiness import gaps

PAGE_SIZE = 50
MOST_ITEMS_SHOWN = 12


def application_list(request: HttpRequest) -> HttpResponse:
    latest = Analysis.objects.filter(application=OuterRef("pk")).order_by("-number")
    filed = Filing.objects.filter(analysis__application=OuterRef("pk")).order_by("-analysis__number")
    applications = LicenseApplication.objects.annotate(
        member_count=Count("members"),
        exhibit_number=latest.values("number")[:1],
        exhibit_status=latest.values("status")[:1],
        filed_as=filed.values("file_number")[:1],
    ).order_by("applicant", "name")
    page = Paginator(applications, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "applications/list.html", {"page": page})


def new(request: HttpRequest) -> HttpResponse:
    """Make an application of what was selected, or put that on one which there is already."""
    selection, reading = Selection.posted(request.POST), Reading()
    if not (selection.stations or selection.sites):
        messages.error(request, "Select the stations or sites that the application is for.")
        return redirect("stations")
    existing = LicenseApplication.objects.filter(pk=whole_number(request.POST.get("existing")) or 0).first()
    is_save = "stations" in request.POST
    typed = typed_in(request.POST, FIELDS) if is_save else selection.shared_values()
    if is_save and (existing or not (reading := read_fields(FIELDS, typed)).errors):
        try:
            with writing():
                application = existing or storage.save_license_application(reading.values)
                storage.add_members(application, *selection)
            return redirect(application)
        except RefusedError as refused:
            reading.errors = refused.errors
    context = {
        "entries": entries_for(FIELDS, typed, reading).values(),
        "selection": selection,
        "others": LicenseApplication.objects.order_by("name").only("name"),
        "is_unsaved": is_save,
    }
    return render(request, "applications/form.html", context)


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    found, reading = get_object_or_404(LicenseApplication, pk=pk), Reading()
    typed, context = as_typed(found.values(), FIELDS), Context(application=found, version=found.version)
    if request.method == "POST":
        typed, version = typed_in(request.POST, FIELDS), whole_number(request.POST.get("version"))
        context |= {"is_unsaved": True, "version": version}
        try:
            if not (reading := read_fields(FIELDS, typed)).errors:
                return redirect(storage.save_license_application(reading.values, pk, version))
        except RefusedError as refused:
            reading.errors = refused.errors
        except StaleError:
            context |= {"is_stale": True, "version": found.version}
    context["entries"] = entries_for(FIELDS, typed, reading).values()
    return render(request, "applications/form.html", context, status=409 if "is_stale" in context else 200)


def application(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(LicenseApplication, pk=pk)
    return application_page(request, found, found.analyses.with_filing().order_by("-number").first(), is_live=True)


def application_page(
    request: HttpRequest, found: LicenseApplication, analysis: Analysis | None, *, is_live: bool = False
) -> HttpResponse:
    """The application as it stands beside its last exhibit or, if it is not live, one exhibit as it was saved."""
    contents, present, rows = storage.Contents(found), None, list[AntennaRow]()
    changes = contents.changes_since(analysis.exhibit) if analysis else []
    context: Context = {"application": found, "is_live": is_live, "changes": changes}
    if is_live:
        try:
            present = analysis.exhibit if analysis and not changes else contents.exhibit(with_map=False)
        except RefusedError as refused:
            context["refusal"] = refused.errors["site"][0]
        context |= _members(found)
        if present:
            context["results"], rows = _as_it_stands(contents, present), station_rows(present, contents.keys)
    if analysis:
        today = as_the_application_stands(analysis.exhibit, contents, present)
        context |= {
            "analysis": analysis,
            "today": today,
            "history": found.analyses.history(),
            "last_filed_exhibit": found.analyses.last_filed() if is_live and not analysis.filed else None,
            "has_options": is_live and not changes and not analysis.filed,
            "gaps": [] if changes or analysis.filed else gaps(analysis),
        }
        if not is_live:
            links = [LinkedItem(item) for item in site_findings.open_items(today)]
            context["results"], rows = _results(today, links), station_rows(today)
    context["page"] = Paginator(rows, PAGE_SIZE).get_page(request.GET.get("page"))
    return render(request, "applications/application.html", context)


def _results(exhibit: Exhibit, links: list[LinkedItem]) -> Context:
    if len(links) > MOST_ITEMS_SHOWN:
        links[MOST_ITEMS_SHOWN:] = [LinkedItem(f"And {len(links) - MOST_ITEMS_SHOWN:,} more, which the draft lists.")]
    return {"status": exhibit.status, "verdict": site_findings.verdict_sentence(exhibit), "links": links}


def _as_it_stands(contents: storage.Contents, exhibit: Exhibit) -> Context:
    site_urls = {name: site.get_absolute_url() for name, site in contents.sites.items()}
    warnings = [
        LinkedItem(f"{site['site']}: {warning.text}", site_urls[site["site"]], "Open the plan")
        for site in exhibit.sites
        for warning in site_findings.other_warnings(site)
    ]
    printed = [exhibit.particulars, [one.inputs for one in exhibit.stations]]
    notices = [LinkedItem(text) for text in (not_added_up(exhibit), missing_characters_notice(printed)) if text]
    results = _results(exhibit, application_links(exhibit, contents.keys, site_urls))
    return results | {"warnings": [*notices, *warnings][:MOST_ITEMS_SHOWN]}


def _members(found: LicenseApplication) -> Context:
    return {
        "member_sites": found.members.filter(site__isnull=False).select_related("site").order_by("site__folded_name"),
        "member_keys": set(found.members.values_list("station", flat=True)),
        "archived": found.stations().filter(archived=True).only("name"),
    }


@require_POST
def make_exhibit(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(LicenseApplication, pk=pk)
    try:
        analysis, is_new = storage.save_application_exhibit(pk, author_of(request))
    except RefusedError as refused:
        messages.error(request, refused.errors["site"][0])
    else:
        messages.success(request, f"Saved exhibit revision {analysis.number}." if is_new else "Nothing has changed.")
    return redirect(found)


@require_POST
def remove(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(LicenseApplication, pk=pk)
    count = storage.remove_members(
        found, keys_in(request.POST.getlist("station")), keys_in(request.POST.getlist("site"))
    )
    messages.success(request, f"Took {counted(count, 'item')} off the application. Nothing was deleted.")
    return redirect(found)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    refusal = "This application has a filed exhibit, so it cannot be deleted."
    return confirm_and_delete(request, get_object_or_404(LicenseApplication, pk=pk), refusal, then="applications")
