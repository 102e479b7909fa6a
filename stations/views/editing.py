"""The station form. One URL serves the page and, to htmx, its live results."""

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import reverse

from stations.calculation import RefusedError
from stations.findings.comparison import compare
from stations.findings.remedies import REMEDY_KEYS
from stations.forms.antennas import OFFERED_KEYS, offers
from stations.forms.entries import Typed, as_typed, typed_in
from stations.forms.review import renewal
from stations.forms.station import StationForm
from stations.inputs.bands import UPLINK_BANDS
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.quantities import FLAT_LIMITS_FROM_MHZ
from stations.models import Review, Site, Station
from stations.snapshots.positions import POSITION_KEYS
from stations.storage.plans import free_place_m
from stations.storage.reviews import baseline_of
from stations.storage.stations import StaleError, save_station
from stations.views.common import Context, author_of, is_live, results_context, whole_number

MOST_SUGGESTED_SITES = 300


def new(request: HttpRequest) -> HttpResponse:
    renewed = _renewed(request)
    return _form_page(request, None, renewal(renewed.outcome) if renewed else _on_site(request.GET.get("site", "")))


def _on_site(name: str) -> Typed:
    """A new station's site, and a place on it that no other antenna has."""
    site = Site.objects.named(name).first() if name.isprintable() and name.strip() else None
    place_m = free_place_m(site) if site else None
    return {"site": name} | (
        as_typed(dict(zip(POSITION_KEYS, place_m, strict=True)), STATION_FIELDS) if place_m else {}
    )


def _renewed(request: HttpRequest) -> Review | None:
    pk = whole_number(request.POST.get("renews") or request.GET.get("renews"))
    return Review.objects.filter(pk=pk).first() if pk else None


def edit(request: HttpRequest, pk: int) -> HttpResponse:
    try:
        station = Station.objects.select_related("site").get(pk=pk)
        return _form_page(request, station, _typed_for(station) | _remedy_in(request.GET))
    except Station.DoesNotExist:
        if request.method != "POST":
            raise Http404 from None
        form = StationForm(typed_in(request.POST, STATION_FIELDS))
        return _render(request, form, {"station": None, "was_deleted": True}, status=409)


def duplicate(request: HttpRequest, pk: int) -> HttpResponse:
    station = get_object_or_404(Station, pk=pk)
    return _form_page(request, None, _typed_for(station) | {"name": f"{station.name} (copy)"})


def _typed_for(station: Station) -> Typed:
    own = station.own_values()
    typed = as_typed(own, STATION_FIELDS) | {key: text for key, text in station.typed.items() if key in own}
    ends_mhz = own.get("frequency_range_mhz")
    if ends_mhz and ends_mhz[0] >= FLAT_LIMITS_FROM_MHZ and sum(ends_mhz) / 2 == own["frequency_mhz"]:
        # With the band in the frequency's field, a new frequency replaces both.
        band = typed.pop("frequency_range_mhz")
        if "frequency_range_mhz" in station.typed or "frequency_mhz" not in station.typed:
            typed["frequency_mhz"] = band
    return typed


def _remedy_in(query: QueryDict) -> Typed:
    return {key: query[key] for key in (*REMEDY_KEYS, *OFFERED_KEYS) if key in query}


def _form_page(request: HttpRequest, station: Station | None, initial: Typed) -> HttpResponse:
    if request.method != "POST":
        return _render(request, StationForm(initial), {"station": station, "revision": station and station.revision})
    is_save = request.POST.keys().isdisjoint(("preview", "remedy")) and not is_live(request)
    typed = typed_in(request.POST, STATION_FIELDS) | _remedy_in(QueryDict(request.POST.get("remedy", "")))
    form, revision = StationForm(typed, submitted=is_save), whole_number(request.POST.get("revision"))
    context: Context = {"station": station, "revision": revision}
    if not is_save:
        return _render(request, form, context)
    author, earlier = author_of(request), station.latest_analysis().snapshot.stamp.preparer if station else {}
    baseline = baseline_of(renewed) if (renewed := _renewed(request)) else None
    try:
        saved, is_new = save_station(form.raw, author, station.pk if station else None, revision, baseline)
    except RefusedError as refused:
        form.refuse(refused.errors)
        return _render(request, form, context | {"refused": True})
    except StaleError:
        assert station
        return _render(request, form, context | _stale_context(station, revision), status=409)
    messages.success(
        request, f"Saved revision {saved.revision}." if is_new else "Nothing changed, so there is no new revision."
    )
    if earlier and earlier["name"] != author.preparer.get("name"):
        now = (
            f"names {author.preparer['name']}"
            if author.preparer
            else "has no letterhead or certification, since you have no profile"
        )
        messages.warning(request, f"The last revision named {earlier['name']} as its preparer. This one {now}.")
    return redirect(saved)


def _stale_context(station: Station, opened_revision: int | None) -> Context:
    station.refresh_from_db()
    latest, opened = station.latest_analysis(), station.analyses.filter(number=opened_revision or 0).first()
    changes = compare(opened.snapshot, latest.snapshot).inputs if opened else []
    return {"overtaken_by": latest, "changes": changes, "revision": latest.number}


def _render(request: HttpRequest, form: StationForm, context: Context, status: int = 200) -> HttpResponse:
    context = context | {"form": form, "results": form.snapshot and results_context(form.snapshot)}
    if is_live(request):
        return render(request, "stations/_live.html", context)
    station = context["station"]
    context |= {
        "action": reverse("edit_station", args=[station.pk]) if station else reverse("new_station"),
        "is_placed_for_them": "site" in request.GET and bool(form.raw.get("east_m")),
        "bands": UPLINK_BANDS,
        "offers": offers(request.POST.dict()) if "preview" in request.POST else [],
        "renewed": None if station else _renewed(request),
        "site_names": Site.objects.order_by("name").values_list("name", flat=True)[:MOST_SUGGESTED_SITES],
    }
    return render(request, "stations/form.html", context, status=status)
