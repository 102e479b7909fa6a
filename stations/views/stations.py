"""The station list, and what can be done to a station as a whole."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.views.decorators.http import require_POST

from stations.display import counted
from stations.forms.listing import FILED_FILTERS, GROUPS, Listing
from stations.models import LicenseApplication, Site, Station
from stations.sheets.writer import WRITERS
from stations.storage import stations as saving
from stations.storage.examples import add_example_stations
from stations.storage.standing import is_objected_to, listed_verdicts
from stations.storage.upgrades import flag_changed_verdicts, reanalyze_changed, renew_changed_exhibits
from stations.views.common import author_of, confirm_and_delete
from stations.views.upgrade import upgrade_counts


def station_list(request: HttpRequest) -> HttpResponse:
    flag_changed_verdicts()
    listing = Listing(request.GET)
    page = listing.page()
    sites = Site.objects.filter(pk__in={station.site_id for station in page.stations if not station.archived})
    verdicts = listed_verdicts(sites)
    context = {
        "listing": listing,
        "page": page,
        "checked_sites": verdicts.keys(),
        "drafts_by_site": {
            station.pk
            for station in page.stations
            if station.site_id in verdicts and is_objected_to(station.name, verdicts[station.site_id])
        },
        "applicants": listing.applicants,
        "applications": LicenseApplication.objects.order_by("name").values_list("pk", "name"),
        "groups": GROUPS,
        "filed_filters": FILED_FILTERS,
        "export_formats": WRITERS,
    }
    return render(request, "stations/list.html", context | ({} if listing.archived else upgrade_counts()))


@require_POST
def reanalyze_all(request: HttpRequest) -> HttpResponse:
    author = author_of(request)
    done = f"Analyzed {counted(reanalyze_changed(author), 'station')} again"
    if exhibits := renew_changed_exhibits(author):
        done += f", and made {counted(exhibits, 'new exhibit')}"
    messages.success(request, f"{done}. Earlier analyses and filed PDFs are kept.")
    return redirect("stations")


@require_POST
def add_examples(request: HttpRequest) -> HttpResponse:
    add_example_stations(author_of(request))
    messages.success(request, "Added five stations from studies filed with the FCC, a ship and an aircraft.")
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
