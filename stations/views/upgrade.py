"""One page for all that a corrected method has changed in saved work."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render

from stations.display import counted
from stations.findings.upgrades import (
    changed_exhibit_verdict,
    changed_verdict,
    elevation_to_confirm,
    under_todays_method,
)
from stations.forms.upgrade import (
    Answer,
    ElevationAnswer,
    Question,
    elevation_question,
    site_questions,
    station_question,
)
from stations.inputs.records import Values
from stations.models import Analysis, Site, Station
from stations.storage.sites import present_exhibit
from stations.storage.standing import site_verdict
from stations.storage.stations import amend
from stations.storage.transactions import writing
from stations.storage.upgrades import flag_changed_verdicts
from stations.views.common import Context, author_of

MOST_STATIONS_SHOWN, MOST_SITES_SHOWN = 200, 40


def upgrade_counts() -> Context:
    """How many stations and sites are flagged, for the notice on a list."""
    return {
        "changed_count": Station.objects.active().verdict_changed().count(),
        "changed_site_count": Site.objects.filter(verdict_changed=True).count(),
    }


def upgrade(request: HttpRequest) -> HttpResponse:
    flag_changed_verdicts()
    sites = list(Site.objects.filter(verdict_changed=True).order_by("folded_name")[:MOST_SITES_SHOWN])
    flagged = Analysis.objects.latest_of(Station.objects.active().verdict_changed()).select_related("station__site")
    analyses = list(flagged[:MOST_STATIONS_SHOWN])
    heights = [Answer(question, request.POST) for question in _questions(sites, analyses)]
    elevations = [
        ElevationAnswer(question, request.POST)
        for one in analyses
        if one.station
        for question in elevation_question(one.station, one.snapshot, under_todays_method(one.snapshot))
    ]
    answers: list[Answer | ElevationAnswer] = [*heights, *elevations]
    # An answer to a question that is gone was given for a station as it no longer is.
    asked = {answer.question.prefix for answer in answers}
    is_stale = not asked.issuperset(request.POST.getlist("question"))
    if request.method == "POST" and not is_stale and not any(answer.has_errors for answer in answers):
        if (count := _save(request, answers)) is not None:
            messages.success(request, f"Saved what you gave for {counted(count, 'station')}.")
            return redirect("upgrade")
        is_stale = True
    context = {
        "answers": heights,
        "elevations": elevations,
        "is_stale": is_stale,
        "is_unsaved": request.method == "POST",
        "sites": [(site, site_verdict(site), _exhibit_reasons(site)) for site in sites],
        "stations": [(analysis.station, _reasons(analysis)) for analysis in analyses],
    }
    return render(request, "stations/upgrade.html", context | upgrade_counts(), status=409 if is_stale else 200)


def _questions(sites: list[Site], analyses: list[Analysis]) -> list[Question]:
    questions = []
    for site in sites:
        if site_verdict(site)["status"] == "draft" and (exhibit := present_exhibit(site)):
            questions += site_questions(exhibit, Station.objects.filter(site=site).select_related("site"))
    asked = {station.pk for question in questions for station in question.stations}
    for analysis in analyses:
        if analysis.station and analysis.station.pk not in asked:
            questions += station_question(analysis.station, under_todays_method(analysis.snapshot))
    return questions


def _save(request: HttpRequest, answers: list[Answer | ElevationAnswer]) -> int | None:
    """Save the answers. Returns how many stations changed, or None if someone else has just saved one of them."""
    changes: dict[Station, Values] = {}
    for answer in (answer for answer in answers if answer.changes):
        for station in answer.question.stations:
            changes.setdefault(station, {}).update(answer.changes)
    author = author_of(request)
    with writing():
        if not all(Station.objects.filter(pk=one.pk, revision=one.revision).exists() for one in changes):
            return None
        for station, values in changes.items():
            amend(station, values, author)
    return len(changes)


def _reasons(analysis: Analysis) -> list[str]:
    changed = changed_verdict(analysis.snapshot)
    return list(filter(None, [*(changed.reasons if changed else []), elevation_to_confirm(analysis.snapshot)]))


def _exhibit_reasons(site: Site) -> list[str]:
    """Why the last exhibit of a site that passes as it stands must be made again."""
    latest = site.analyses.order_by("-number").first()
    if site_verdict(site)["status"] == "draft" or not latest:
        return []
    changed = changed_exhibit_verdict(latest.exhibit)
    return changed.reasons if changed and changed.status != "draft" else []
