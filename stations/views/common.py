"""What several views share."""

from collections.abc import Iterable
from typing import Any

from django.contrib import messages
from django.db.models import ProtectedError
from django.http import HttpRequest, HttpResponse, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.safestring import SafeString, mark_safe

from stations.figures.fonts import missing_characters_notice
from stations.figures.sketch import Figure
from stations.figures.svg import inline_svg
from stations.findings import clearances
from stations.findings import station as findings
from stations.findings.remedies import remedy_choices
from stations.models import LicenseApplication, Review, Site, Station
from stations.snapshots.station import Snapshot
from stations.storage.stations import Author
from stations.storage.transactions import writing
from stations.views.links import LinkedItem, station_links

Context = dict[str, Any]


def author_of(request: HttpRequest) -> Author:
    return Author.named(request.user.get_username())


def is_live(request: HttpRequest) -> bool:
    return bool(getattr(request, "htmx", False))


def whole_number(text: str | None) -> int | None:
    return int(text) if text and text.isdecimal() and len(text) < 10 else None


def download(content: bytes | Iterable[bytes], media_type: str, name: str) -> HttpResponse | StreamingHttpResponse:
    headers = {"Content-Type": media_type, "Content-Disposition": content_disposition_header(True, name) or ""}
    return (HttpResponse if isinstance(content, bytes) else StreamingHttpResponse)(content, headers=headers)


def confirm_and_delete(
    request: HttpRequest, record: Station | Site | Review | LicenseApplication, refusal: str, *, then: str
) -> HttpResponse:
    if request.method != "POST":
        return render(request, "stations/confirm_delete.html", {"record": record})
    try:
        with writing():
            record.delete()
    except ProtectedError:
        messages.error(request, refusal)
        return redirect(record)
    messages.success(request, f"Deleted {record.name}.")
    return redirect(then)


def on_page(figure: Figure) -> tuple[SafeString, str]:
    return mark_safe(inline_svg(figure)), figure.caption  # noqa: S308 (ElementTree escaped its text)


def results_context(snapshot: Snapshot, form_url: str = "") -> Context:
    """A station's results, for a template. `form_url` is where the open items link to, from any page but the form."""
    notices = findings.warnings(snapshot)
    notices.append(missing_characters_notice([snapshot.inputs, snapshot.stamp.preparer]))
    return {
        "status": snapshot.status,
        "verdict": findings.verdict_sentence(snapshot),
        "open_items": findings.open_items(snapshot),
        "links": station_links(findings.linked_items(snapshot), form_url),
        "remedy_choices": remedy_choices(snapshot),
        "reach_objection": snapshot.contradiction("out_of_reach"),
        "warnings": [LinkedItem(notice) for notice in notices if notice],
        "zones": findings.zone_rows(snapshot),
        "distances": (distances := clearances.distance_rows(snapshot)),
        "distance_legend": clearances.legend(distances),
        "key_figures": findings.key_figures(snapshot),
        "centerline_note": findings.centerline_note(snapshot),
        "assumed_gain_note": findings.assumed_gain_note(snapshot),
        "is_point_source": snapshot.is_point_source,
    }
