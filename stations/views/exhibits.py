"""A site's saved exhibits."""

from collections.abc import Callable
from string import ascii_uppercase

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from stations.calculation import RefusedError
from stations.figures.canvas import canvas_of
from stations.figures.fonts import missing_characters_notice
from stations.findings import site as site_findings
from stations.findings import site_tables
from stations.findings.station import OpenItem
from stations.findings.work import turn_off_rows
from stations.models import Analysis, Site
from stations.plans.marks import marks_of
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot
from stations.storage.sites import changes_since, current_snapshots, save_exhibit
from stations.storage.standing import Standing
from stations.storage.transactions import writing
from stations.views.common import Context, author_of
from stations.views.links import LinkedItem, PlanLinks
from stations.views.readiness import gaps


def exhibit_page(request: HttpRequest, site: Site, analysis: Analysis) -> HttpResponse:
    exhibit = analysis.exhibit
    combined, marks = exhibit.sites[0], marks_of(exhibit, exhibit.sites[0])
    drawn = [{**area, "places_m": area["corners_m"], "is_sound": True} for area in marks.areas]
    drawn += [
        {"kind": "point", "name": at["point"]["name"], "letter": letter, "places_m": [mark.place_m], "is_sound": True}
        for at, mark, letter in zip(combined["points"], marks.points, ascii_uppercase, strict=False)
    ]
    context: Context = {
        "site": site,
        "canvas": canvas_of(marks, combined.get("underlay"), drawn),
        "placements": site_tables.placement_rows(exhibit, combined),
    }
    context |= record_context(site, analysis, current_snapshots(site))
    context |= exhibit_context(context["today"])
    return render(request, "sites/exhibit.html", context)


def saved_exhibit(request: HttpRequest, site: Site, save_first: Callable[[], object] = tuple) -> HttpResponse:
    """Make the site's exhibit. If that fails, what `save_first` did is undone with it."""
    with writing():
        save_first()
        try:
            analysis, is_new = save_exhibit(site.pk, author_of(request))
        except RefusedError as refused:
            level, said = messages.ERROR, refused.errors["site"][0]
        else:
            level = messages.SUCCESS
            said = f"Saved exhibit revision {analysis.number}." if is_new else "Nothing has changed."
    messages.add_message(request, level, said)
    return redirect(site)


def record_context(site: Site, analysis: Analysis | None, stations: list[Snapshot]) -> Context:
    if analysis is None:
        return {}
    changes = changes_since(analysis.exhibit, site, stations)
    return {
        "analysis": analysis,
        "today": Standing().of(analysis),
        "history": Analysis.objects.filter(site=site).history(),
        "changes": changes,
        "last_filed_exhibit": None if analysis.filed else site.analyses.last_filed(),
        "has_options": not changes and not analysis.filed,
        "gaps": [] if changes or analysis.filed else gaps(analysis),
    }


def exhibit_context(exhibit: Exhibit, links: PlanLinks | None = None) -> Context:
    """A site's verdict, for a template.

    Without `links`, as for an exhibit that was saved, the open items are only text.
    """
    site = exhibit.sites[0]

    def linked(items: list[OpenItem]) -> list[LinkedItem]:
        return links.of(items) if links else [LinkedItem(item.text) for item in items]

    printed = [
        exhibit.particulars,
        exhibit.stamp.preparer,
        site["points"],
        site.get("areas"),
        [one.inputs for one in exhibit.stations],
    ]
    warnings = [*site_findings.other_warnings(site), OpenItem(missing_characters_notice(printed))]
    return {
        "results": {
            "status": exhibit.status,
            "verdict": site_findings.verdict_sentence(exhibit),
            "open_items": site_findings.open_items(exhibit),
            "links": linked(site_findings.linked_items(exhibit)),
            "warnings": linked([warning for warning in warnings if warning.text]),
        },
        "places": site_tables.place_rows(site),
        "point_tables": site_tables.point_tables(exhibit, site),
        "turn_off_rows": turn_off_rows(exhibit, site),
        "summed_tables": site_tables.summed_tables(exhibit, site),
    }
