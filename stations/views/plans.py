"""The site page, which is its plan. One URL serves the page and, to htmx, the plan and verdict of what is drawn."""

from functools import partial

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBase
from django.shortcuts import get_object_or_404, redirect, render

from stations.figures.canvas import preview_of
from stations.files.source import FileError
from stations.forms.kml import OUTLINE_KINDS, ShapeChoices
from stations.inputs.places import write_place
from stations.models import Analysis, Picture, Site
from stations.plans import kml_reading, pictures
from stations.plans.kml_document import MOST_KMZ_BYTES, KmlDocument
from stations.plans.kml_shapes import find_shapes
from stations.plans.kml_writing import MEDIA_TYPE, write_kml
from stations.plans.overlays import read_overlay
from stations.snapshots.grounds import Underlay
from stations.snapshots.positions import place_by_coordinates_m
from stations.storage.plans import save_plan
from stations.storage.standing import site_verdict
from stations.storage.stations import StaleError
from stations.views.common import Context, author_of, download, is_live
from stations.views.exhibits import record_context, saved_exhibit
from stations.views.plan_page import PlanPage
from stations.views.turns import turn

PICTURE_ALONE_MOVED = (
    "Only the picture was placed. The antennas and outlines keep their positions in meters, so move any that were "
    "traced at another scale: the verdict follows them, and not the picture."
)


def plan(request: HttpRequest, pk: int) -> HttpResponseBase:
    if is_live(request):
        return _live(request, pk)
    page, action = PlanPage(request, get_object_or_404(Site, pk=pk)), request.POST.get("action", "")
    context: Context = {
        "is_changed": request.method == "POST" or bool(page.typed.station_inputs),
        "basis": request.POST.get("basis", page.basis),
    }
    # A file's shapes are previewed before anything is saved.
    action = "update" if request.FILES else action
    if action in ("place", "save", "exhibit"):
        page.typed.spots |= page.form().picture.as_placed()
    try:
        if action in ("save", "exhibit") and not (form := page.form()).faults:
            save = partial(
                save_plan, pk, form.grounds, form.moves, context["basis"], author_of(request), page.typed.removed
            )
            if action == "exhibit":
                # The searches are remembered, so that nobody else's save waits for them.
                page.exhibit(form)
                return saved_exhibit(request, page.site, save)
            save()
            messages.success(request, "Saved the plan.")
            return redirect(page.site)
        if action == "export" and (exhibit := page.exhibit(page.form())):
            return download(write_kml([exhibit]), MEDIA_TYPE, "radhaz-site.kml")
        context |= _act(page, action) | _read_files(page)
    except StaleError:
        context |= {"is_stale": True, "basis": page.basis}
    except FileError as error:
        context["file_errors"] = error.messages
    # The lists show this verdict, and leave a large site to be judged here.
    site_verdict(page.site)
    latest = Analysis.objects.filter(site=page.site).with_filing().order_by("-number").first()
    context |= page.context() | record_context(page.site, latest, page.snapshots)
    context |= {"is_unsaved": action in ("save", "exhibit"), "picture_limits": pictures.LIMITS}
    return render(request, "sites/site.html", context, status=409 if "is_stale" in context else 200)


def _live(request: HttpRequest, pk: int) -> HttpResponse:
    with turn((pk, request.COOKIES.get(settings.CSRF_COOKIE_NAME))) as is_granted:
        if not is_granted:
            return HttpResponse(status=429, headers={"Retry-After": "1"})
        return render(request, "sites/_live.html", PlanPage(request, get_object_or_404(Site, pk=pk)).context())


def picture(request: HttpRequest, sha256: str) -> HttpResponse:
    if not (found := Picture.objects.filter(pk=sha256).first()):
        raise Http404
    return HttpResponse(
        bytes(found.jpeg), content_type="image/jpeg", headers={"Cache-Control": "max-age=31536000, immutable"}
    )


def _act(page: PlanPage, action: str) -> Context:
    """Change what is typed as the button asks. Returns what the page is to say of it."""
    typed = page.typed
    if action in ("sidelobe", "propose_by_sidelobe"):
        typed.rule = "sidelobe"
    if action in ("propose", "propose_by_sidelobe"):
        return _propose(page)
    if action == "remove_picture":
        typed.picture, typed.spots = "", {}
    elif action == "place_again":
        typed.spots["is_placing"] = "1"
    elif action == "place" and (form := page.form()).grounds.areas and not form.picture.is_placing:
        return {"notes": [PICTURE_ALONE_MOVED]}
    elif action == "by_coordinates":
        for station in page.stations:
            if place_m := place_by_coordinates_m(station.values(), page.origin):
                typed.positions[station.pk] = write_place(place_m)
    elif action == "add_shapes" and not (choices := ShapeChoices.posted(page.request.POST)).add_to(typed):
        return _choosing(page, choices)
    return {}


def _propose(page: PlanPage) -> Context:
    # This loads Shapely, which most pages have no need of.
    from stations.plans.proposing import proposal, smaller_by_sidelobe_rule

    if not (exhibit := page.exhibit(page.form())):
        return {}
    proposed, notes = proposal(exhibit)
    page.typed.add([dict(fence) for fence in proposed], [])
    return {"notes": notes, "smaller_fence": smaller_by_sidelobe_rule(exhibit, proposed)}


def _read_files(page: PlanPage) -> Context:
    if chosen := page.request.FILES.get("picture_file"):
        _use_picture(page, pictures.read_picture(chosen.read(pictures.MOST_BYTES + 1)))
    if not (chosen := page.request.FILES.get("kml_file")):
        return {}
    if page.origin is None:
        raise FileError(kml_reading.NO_ORIGIN)
    document = KmlDocument(chosen.read(MOST_KMZ_BYTES + 1))
    found = kml_reading.nearby(find_shapes(document, page.origin, page.typed.names))
    overlay, notes = read_overlay(document, page.origin)
    notes += found.notes
    if overlay:
        _use_picture(page, *overlay)
    if found.shapes:
        choices = ShapeChoices.suggested(found.shapes, page.typed, page.antennas_m())
        choices.notes += notes
        return _choosing(page, choices)
    if not overlay:
        raise FileError(kml_reading.no_shapes(notes))
    return {"notes": notes}


def _use_picture(page: PlanPage, reduced: pictures.Reduced, corners_m: list[list[float]] | None = None) -> None:
    width, height = reduced.size_px
    spots_px: list[list[float]] = [[round(width * part), round(height / 2)] for part in (0.25, 0.75)]
    underlay: Underlay = {
        "sha256": Picture.objects.keep(reduced.jpeg).pk,
        "size_px": [width, height],
        "spots_px": spots_px,
    }
    if corners_m:
        underlay["spots_px"], underlay["spots_m"] = [[0, 0], [width, height]], corners_m
    page.typed.use_picture(underlay)


def _choosing(page: PlanPage, choices: ShapeChoices) -> Context:
    antennas_m = page.antennas_m()
    rows = [(row, row.shape.places_m and preview_of(row.shape.places_m, antennas_m)) for row in choices.rows]
    return {"choices": choices, "shape_rows": rows, "outline_kinds": OUTLINE_KINDS}
