"""A station's page, any past analysis, and the comparison of two."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST

from stations.calculation import RefusedError, rounding, rules
from stations.figures.on_axis_plot import on_axis_plot
from stations.figures.side_view import side_view
from stations.figures.zone_diagram import zone_diagram
from stations.findings import clearances, site_tables
from stations.findings import site as site_findings
from stations.findings import station as findings
from stations.findings.conditions import conditions
from stations.findings.upgrades import changed_verdict, elevation_to_confirm
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.records import labeled
from stations.models import Analysis, LicenseApplication, Site, Station
from stations.snapshots.station import Snapshot
from stations.storage.options import OPTIONS, set_options
from stations.storage.sites import changes_since, current_snapshots, present_exhibit
from stations.storage.standing import Standing
from stations.storage.stations import outdated
from stations.views import schedule_b, sites
from stations.views.applications import application_page
from stations.views.common import Context, author_of, on_page, results_context
from stations.views.comparing import compared
from stations.views.links import PlanLinks, station_links
from stations.views.readiness import gaps


def station(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Station.objects.select_related("site", "application"), pk=pk)
    return _station_page(request, found, found.latest_analysis())


def analysis(request: HttpRequest, pk: int) -> HttpResponseBase:
    found = get_object_or_404(Analysis.objects.with_filing().select_related("station__site"), pk=pk)
    if found.application:
        return application_page(request, found.application, found)
    if found.station is None:
        assert found.site
        return sites.site_page(request, found.site, found)
    return _station_page(request, found.station, found)


@require_POST
def options(request: HttpRequest, pk: int) -> HttpResponse:
    owner = get_object_or_404(Analysis, pk=pk).owner
    try:
        set_options(
            owner, {key: request.POST[key] == "yes" for key in OPTIONS if key in request.POST}, author_of(request)
        )
    except RefusedError as refused:
        messages.error(request, refused.errors["site"][0])
    return redirect(owner)


def comparison(request: HttpRequest, pk: int) -> HttpResponse:
    found = get_object_or_404(Station, pk=pk)
    filed = found.analyses.filter(filing__isnull=False).values_list("number", flat=True)
    context = {
        "station": found,
        "compared": compared(found, request.GET),
        "numbers": range(found.revision, 0, -1),
        "filed": set(filed),
    }
    return render(request, "stations/compare.html", context)


def _station_page(request: HttpRequest, station: Station, analysis: Analysis) -> HttpResponse:
    snapshot, is_latest = analysis.snapshot, analysis.number == station.revision
    today, form_url = Standing().of_station(analysis), reverse("edit_station", args=[station.pk])
    results, changed = results_context(today, form_url), changed_verdict(snapshot)
    if is_latest:
        # The notices about the method and the site give the other items, with what answers them.
        results["links"] = station_links(findings.linked_items(snapshot), form_url)
    context = {
        "station": station,
        "analysis": analysis,
        "today": today,
        "is_latest": is_latest,
        "is_outdated": is_latest and outdated(snapshot, snapshot.inputs, author_of(request)),
        "changed": changed,
        "to_confirm": elevation_to_confirm(snapshot),
        "gaps": gaps(analysis) if is_latest and not analysis.filed else [],
        "site_verdict": _site_verdict(station) if is_latest else None,
        "last_filed": station.last_filed() if is_latest and not analysis.filed else None,
        "history": Analysis.objects.filter(station=station).history(),
        "results": results,
        "has_options": is_latest and not analysis.filed and not station.archived,
        "applications": LicenseApplication.objects.holding(station) if is_latest else [],
        "schedule_b": schedule_b.context(station, snapshot) if is_latest else None,
    }
    return render(request, "stations/station.html", context | _details(snapshot))


def _site_verdict(station: Station) -> Context | None:
    if not station.site or station.archived or not (exhibit := present_exhibit(station.site)):
        return None
    site = exhibit.sites[0]
    if len(exhibit.stations) == 1 and not site["points"] and not site["areas"]:
        return None
    own = [one.name for one in exhibit.stations].index(station.name)
    links = PlanLinks(exhibit, dict(station.site.stations.values_list("name", "pk")), station.site.get_absolute_url())
    shares_its_position = any(own in shared["stations"] for shared in site["shared_positions"])
    return {
        "combined": _combined_exhibit(station.site) if shares_its_position else None,
        "shares_its_position": shares_its_position,
        "is_draft": exhibit.is_draft,
        "summary": site_findings.peak_sentence(site),
        "open_items": site_findings.open_items(exhibit),
        "links": links.of(sorted(site_findings.linked_items(exhibit), key=lambda item: own not in item.stations)),
        "summed_tables": [
            table
            for table in site_tables.summed_tables(exhibit, site)
            if station.name in (exhibit.stations[index].name for index in table.stations)
        ],
    }


def _combined_exhibit(site: Site) -> Analysis | None:
    """The site's last exhibit, if nothing has changed since."""
    latest = site.analyses.with_filing().order_by("-number").first()
    return latest if latest and not changes_since(latest.exhibit, site, current_snapshots(site)) else None


def _details(snapshot: Snapshot) -> Context:
    eirp = f"{rounding.decibels(snapshot.results['derived']['eirp_dbw'])} dBW EIRP"
    categories = sorted({zone["category"] for zone in snapshot.results["zones"].values()})
    occupancy_header, occupancy = clearances.occupancy_table(snapshot)
    return {
        "snapshot": snapshot,
        "summary": f"{findings.antenna_in_words(snapshot)} · {findings.frequency_in_words(snapshot)} · {eirp}",
        "figures": {figure.__name__: on_page(figure(snapshot)) for figure in (side_view, zone_diagram, on_axis_plot)},
        "conditions": [condition.sentence for condition in conditions(snapshot) if condition.wording],
        "occupancy_header": occupancy_header,
        "occupancy": occupancy,
        "transition_note": clearances.transition_formula_note(snapshot),
        "categories": [(category, findings.sign_for(snapshot, category)) for category in categories],
        "category_rule": rules.CATEGORIES,
        "given": labeled(STATION_FIELDS, snapshot.inputs),
        "assumed": findings.assumptions(snapshot),
    }
