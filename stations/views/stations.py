"""The station list, and what can be done to a station as a whole."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stations import saving
from stations.display import counted
from stations.examples import add_example_stations
from stations.files.writer import WRITERS
from stations.forms.listing import FILED_FILTERS, Listing
from stations.models import Station
from stations.upgrading.flags import flag_changed_verdicts, reanalyze_changed
from stations.views.common import author_of, confirm_and_delete


def station_list(request: HttpRequest) -> HttpResponse:
    flag_changed_verdicts()
    listing = Listing(request.GET)
    context = {
        "listing": listing,
        "page": listing.page(),
        "filed_filters": FILED_FILTERS,
        "export_formats": WRITERS,
        "changed_count": 0 if listing.archived else Station.objects.active().verdict_changed().count(),
    }
    return render(request, "stations/list.html", context)


@require_POST
def reanalyze_all(request: HttpRequest) -> HttpResponse:
    count = reanalyze_changed(author_of(request))
    messages.success(request, f"Analyzed {counted(count, 'station')} again. Earlier analyses and filed PDFs are kept.")
    return redirect("stations")


@require_POST
def add_examples(request: HttpRequest) -> HttpResponse:
    add_example_stations(author_of(request))
    messages.success(request, "Added five example stations, with inputs from studies filed with the FCC.")
    return redirect("stations")


@require_POST
def set_archived(request: HttpRequest, pk: int, archived: bool) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    saving.set_archived(pk, archived=archived)
    messages.success(request, f"{'Archived' if archived else 'Restored'} {station.name}.")
    return redirect(station)


@require_POST
def reanalyze(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    is_new = saving.reanalyze(pk, author_of(request))
    messages.success(request, "Saved a new analysis." if is_new else "Nothing has changed.")
    return redirect(station)


def delete(request: HttpRequest, pk: int) -> HttpResponse:
    refusal = "This station has a filed analysis, so it cannot be deleted."
    return confirm_and_delete(request, get_object_or_404(Station, pk=pk, archived=True), refusal, then="stations")
