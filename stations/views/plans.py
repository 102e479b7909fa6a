"""The site page, which is its plan. One URL serves the page and, to htmx, the plan and verdict of what is drawn."""

from dataclasses import replace
from string import ascii_uppercase

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase, QueryDict
from django.shortcuts import get_object_or_404, redirect, render
from django.utils import timezone

from stations.display import natural_order
from stations.figures.canvas import canvas_of
from stations.files.source import FileError
from stations.findings import site as site_findings
from stations.forms.plan import HEIGHT_FIELDS, PlanForm, TypedPlan
from stations.inputs.places import write_place
from stations.inputs.records import amended
from stations.models import Analysis, Picture, Site, Station
from stations.plans import kml_reading, pictures
from stations.plans.kml_writing import MEDIA_TYPE, write_kml
from stations.plans.marks import Marks, marks_of
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit
from stations.snapshots.positions import place_by_coordinates_m
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.plans import basis_of, save_plan
from stations.storage.sites import present_snapshots
from stations.storage.standing import site_verdict
from stations.storage.stations import StaleError
from stations.views.common import Context, author_of, download, is_live
from stations.views.exhibits import exhibit_context, record_context, saved_exhibit
from stations.views.links import PlanLinks


class _Page:
    def __init__(self, request: HttpRequest, site: Site) -> None:
        self.request, self.site, saved = request, site, site.grounds()
        self.stations = list(Station.objects.filter(site=site).active().select_related("site"))
        self.basis, self.origin = basis_of(site, self.stations), saved.origin
        self.is_too_large = len(self.stations) > MOST_STATIONS
        self.stations = sorted(self.stations, key=lambda station: natural_order(station.name))[:MOST_STATIONS]
        self.snapshots = [] if self.is_too_large else present_snapshots(site)
        self.typed = TypedPlan.posted(request.POST) if request.method == "POST" else TypedPlan.saved(saved)
        # A reading of a roof's heights comes by a button on this page, or by a link from another.
        self.typed.use_heights(QueryDict(request.POST.get("remedy", "")) or request.GET)

    def form(self) -> PlanForm:
        return PlanForm(self.typed, self.stations, self.origin, is_live=is_live(self.request))

    def moved(self, form: PlanForm) -> list[Snapshot]:
        """The stations with what is typed for them. Their own results depend on their heights, but not their places."""
        moves, stations = {station.name: changes for station, changes in form.moves.items()}, []
        for one in self.snapshots:
            changes = moves.get(one.name, {})
            inputs = amended(one.inputs, changes)
            is_only_moved = changes.keys().isdisjoint(HEIGHT_FIELDS)
            stations.append(replace(one, inputs=inputs) if is_only_moved else Snapshot.take(inputs, one.stamp))
        return stations

    def exhibit(self, form: PlanForm) -> Exhibit | None:
        if not self.snapshots:
            return None
        return Exhibit.take(self.moved(form), {}, {}, Stamp(timezone.localdate()), {self.site.name: form.grounds})


def plan(request: HttpRequest, pk: int) -> HttpResponseBase:
    page, action = _Page(request, get_object_or_404(Site, pk=pk)), request.POST.get("action", "")
    if is_live(request):
        return render(request, "sites/_live.html", _plan_context(page))
    context: Context = {
        "is_changed": request.method == "POST" or bool(page.typed.heights),
        "basis": request.POST.get("basis", page.basis),
    }
    try:
        # A file's shapes are previewed before anything is saved.
        action = "update" if request.FILES else action
        if action in ("save", "exhibit") and not (form := page.form()).faults:
            save_plan(pk, form.grounds, form.moves, context["basis"], author_of(request))
            if action == "exhibit":
                return saved_exhibit(request, page.site)
            messages.success(request, "Saved the plan.")
            return redirect(page.site)
        if action == "export" and (exhibit := page.exhibit(page.form())):
            return download(write_kml([exhibit]), MEDIA_TYPE, "radhaz-site.kml")
        context["notes"] = _apply(page, action)
    except StaleError:
        context |= {"is_stale": True, "basis": page.basis}
    except FileError as error:
        context["file_errors"] = error.messages
    # The lists show this verdict, and leave a large site to be judged here.
    site_verdict(page.site)
    latest = Analysis.objects.filter(site=page.site).with_filing().order_by("-number").first()
    context |= _plan_context(page) | record_context(page.site, latest, page.snapshots)
    context |= {"is_unsaved": action in ("save", "exhibit"), "picture_limits": pictures.LIMITS}
    return render(request, "sites/site.html", context, status=409 if "is_stale" in context else 200)


def picture(request: HttpRequest, sha256: str) -> HttpResponse:
    if not (found := Picture.objects.filter(pk=sha256).first()):
        raise Http404
    return HttpResponse(
        bytes(found.jpeg), content_type="image/jpeg", headers={"Cache-Control": "max-age=31536000, immutable"}
    )


def _apply(page: _Page, action: str) -> list[str]:
    """Change what is typed as the button or the chosen files ask. Returns what there is to say of it."""
    # This loads Shapely, which most pages have no need of.
    from stations.plans.proposing import proposal

    typed, files, notes = page.typed, page.request.FILES, list[str]()
    if action == "sidelobe":
        typed.rule = "sidelobe"
    elif action == "remove_picture":
        typed.picture = ""
    elif action == "by_coordinates":
        for station in page.stations:
            if place_m := place_by_coordinates_m(station.values(), page.origin):
                typed.positions[station.pk] = write_place(place_m)
    elif action == "propose" and (exhibit := page.exhibit(page.form())):
        proposed, notes = proposal(exhibit)
        typed.add([dict(fence) for fence in proposed], [])
    if chosen := files.get("kml_file"):
        shapes = kml_reading.read_kml(chosen.read(kml_reading.MOST_KMZ_BYTES + 1), page.origin, typed.names)
        typed.add(shapes.areas, shapes.points)
        notes += shapes.notes
    if chosen := files.get("picture_file"):
        jpeg, (width, height) = pictures.read_picture(chosen.read(pictures.MOST_BYTES + 1))
        spots_px: list[list[float]] = [[round(width * part), round(height / 2)] for part in (0.25, 0.75)]
        typed.use_picture({"sha256": Picture.objects.keep(jpeg).pk, "size_px": [width, height], "spots_px": spots_px})
        notes.append("Drag spots A and B onto two things whose positions you know, and type those under Picture.")
    return notes


def _plan_context(page: _Page) -> Context:
    form = page.form()
    exhibit = page.exhibit(form)
    marks = (
        marks_of(exhibit, exhibit.sites[0])
        if exhibit
        else Marks({"uncontrolled": [], "controlled": []}, [], [], [], [], [])
    )
    letters = dict(zip((row.prefix for row in form.points if row.is_sound), ascii_uppercase, strict=False))
    drawn = [
        {"prefix": row.prefix, "places_m": row.places_m, "is_sound": row.is_sound, "name": row.values.get("name", "")}
        | {"kind": row.values.get("kind", "point"), "letter": letters.get(row.prefix, "")}
        for row in (*form.areas, *form.points)
    ]
    # A sum that left out a faulty outline would mislead.
    canvas = canvas_of(marks._replace(peaks=[]) if form.faults else marks, form.underlay, drawn)
    prefixes, labels = {station.name: row.prefix for station, row in form.stations.items()}, {}
    if exhibit:
        labels = {station.name: exhibit.antennas.label(index) for index, station in enumerate(exhibit.stations)}
        for antenna in canvas["antennas"]:
            antenna["prefixes"] = " ".join(prefixes[exhibit.stations[index].name] for index in antenna["mark"].stations)
    context: Context = {
        "site": page.site,
        "plan_form": form,
        "canvas": canvas,
        "origin": page.origin,
        "is_too_large": page.is_too_large,
        "antenna_rows": [(labels.get(station.name, ""), station, row) for station, row in form.stations.items()],
    }
    if exhibit and not form.faults:
        site = exhibit.sites[0]
        pks = {station.name: station.pk for station in form.stations}
        links = PlanLinks(exhibit, pks, "", {row.values["name"]: row.prefix for row in form.areas if row.is_sound})
        context |= exhibit_context(exhibit, links) | {
            "sidelobe_offer": site_findings.sidelobe_offer(site),
            "has_other_coordinates": any(place_by_coordinates_m(one.inputs, page.origin) for one in exhibit.stations),
        }
    return context
