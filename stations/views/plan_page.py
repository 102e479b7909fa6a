"""A site's plan as one request sees it: what is saved, what is typed over that, and how the page shows it."""

from dataclasses import replace
from string import ascii_uppercase

from django.http import HttpRequest, QueryDict
from django.utils import timezone

from stations.calculation.site.areas import Place
from stations.display import natural_order
from stations.figures.canvas import canvas_of, placing_canvas
from stations.findings import site as site_findings
from stations.forms.plan import HEIGHT_FIELDS, PlanForm, TypedPlan
from stations.inputs.records import amended
from stations.models import Site, Station
from stations.plans.marks import Marks, marks_of
from stations.snapshots.exhibit import MOST_STATIONS, Exhibit
from stations.snapshots.positions import place_by_coordinates_m, place_of
from stations.snapshots.station import Snapshot, Stamp
from stations.storage.plans import basis_of
from stations.storage.sites import present_snapshots
from stations.views.common import Context, is_live
from stations.views.exhibits import exhibit_context
from stations.views.links import PlanLinks


class PlanPage:
    def __init__(self, request: HttpRequest, site: Site) -> None:
        self.request, self.site, saved = request, site, site.grounds()
        self.stations = list(Station.objects.filter(site=site).active().select_related("site"))
        self.basis, self.origin = basis_of(site, self.stations), saved.origin
        self.is_too_large = len(self.stations) > MOST_STATIONS
        self.stations = sorted(self.stations, key=lambda station: natural_order(station.name))[:MOST_STATIONS]
        self.snapshots = [] if self.is_too_large else present_snapshots(site)
        self.typed = TypedPlan.posted(request.POST) if request.method == "POST" else TypedPlan.saved(saved)
        # A reading of a roof's heights comes by a button on this page, or by a link from another.
        self.typed.use_station_inputs(QueryDict(request.POST.get("remedy", "")) or request.GET)

    def form(self) -> PlanForm:
        must_place = self.request.POST.get("action") == "place"
        return PlanForm(self.typed, self.stations, self.origin, is_live=is_live(self.request), must_place=must_place)

    def exhibit(self, form: PlanForm) -> Exhibit | None:
        if not (stations := self._as_typed(form)):
            return None
        return Exhibit.take(stations, {}, {}, Stamp(timezone.localdate()), {self.site.name: form.grounds})

    def antennas_m(self) -> list[Place]:
        return [place_of(one.inputs, self.origin) for one in self._as_typed(self.form())]

    def _as_typed(self, form: PlanForm) -> list[Snapshot]:
        """The stations with what is typed for them. Their own results depend on their heights, but not their places."""
        moves, stations = {station.name: changes for station, changes in form.moves.items()}, []
        removed = {station.name for station, row in form.stations.items() if row.is_removed}
        for one in (one for one in self.snapshots if one.name not in removed):
            changes = moves.get(one.name, {})
            inputs = amended(one.inputs, changes)
            is_only_moved = changes.keys().isdisjoint(HEIGHT_FIELDS)
            stations.append(replace(one, inputs=inputs) if is_only_moved else Snapshot.take(inputs, one.stamp))
        return stations

    def context(self) -> Context:
        form = self.form()
        exhibit, labels = self.exhibit(form), {}
        if exhibit:
            labels = {station.name: exhibit.antennas.label(index) for index, station in enumerate(exhibit.stations)}
        context: Context = {
            "site": self.site,
            "plan_form": form,
            "canvas": _canvas(form, exhibit),
            "origin": self.origin,
            "is_too_large": self.is_too_large,
            "antenna_rows": [(labels.get(row.values["name"], ""), one, row) for one, row in form.stations.items()],
        }
        if exhibit and not form.faults:
            pks = {row.values["name"]: station.pk for station, row in form.stations.items()}
            links = PlanLinks(exhibit, pks, "", {row.values["name"]: row.prefix for row in form.areas if row.is_sound})
            context |= exhibit_context(exhibit, links)
            context["sidelobe_offer"] = site_findings.sidelobe_offer(exhibit.sites[0])
            elsewhere_m = (place_by_coordinates_m(one.inputs, self.origin) for one in exhibit.stations)
            context["has_other_coordinates"] = any(elsewhere_m)
        return context


def _canvas(form: PlanForm, exhibit: Exhibit | None) -> Context:
    if form.underlay and form.picture.is_placing:
        values = form.picture.reading.values
        return placing_canvas(form.underlay, values.get("pixel_origin"), values.get("north_deg", 0))
    letters = dict(zip((row.prefix for row in form.points if row.is_sound), ascii_uppercase, strict=False))
    drawn = [
        {"prefix": row.prefix, "places_m": row.places_m, "is_sound": row.is_sound, "name": row.values.get("name", "")}
        | {"kind": row.values.get("kind", "point"), "letter": letters.get(row.prefix, "")}
        for row in (*form.areas, *form.points)
    ]
    if not exhibit:
        return canvas_of(Marks.empty(), form.underlay, drawn)
    marks = marks_of(exhibit, exhibit.sites[0])
    # A sum that left out a faulty outline would mislead.
    canvas = canvas_of(marks._replace(peaks=[]) if form.faults else marks, form.underlay, drawn)
    prefixes = {row.values["name"]: row.prefix for row in form.stations.values()}
    for antenna in canvas["antennas"]:
        antenna["prefixes"] = " ".join(prefixes[exhibit.stations[index].name] for index in antenna["mark"].stations)
    return canvas
