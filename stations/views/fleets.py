"""Changing the selected stations at once."""

import logging
from collections.abc import Callable, Iterator
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponseBase, StreamingHttpResponse
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.utils.html import format_html
from django.views.decorators.http import require_POST

from stations.display import counted
from stations.files.source import MOST_ROWS
from stations.forms.antennas import offers
from stations.forms.change import ChangeForm, plan_change
from stations.forms.listing import Listing, selected_stations
from stations.models import LicenseApplication
from stations.storage.changing import flips, site_flips
from stations.storage.failures import STORAGE_ERRORS, cause_of
from stations.storage.importing import Plan, saving_steps
from stations.storage.stations import StaleError
from stations.views.common import Context, author_of

MOST_SHOWN = 200
PROGRESS_FROM_STATIONS = 1000
STALE = "Nothing was saved: some of these stations changed after the preview. Check it again."

logger = logging.getLogger("radhaz.storage")


@require_POST
def change(request: HttpRequest) -> HttpResponseBase:
    stations = list(
        selected_stations(request.POST).select_related("site").order_by("sort_site", "sort_name")[: MOST_ROWS + 1]
    )
    if not 0 < len(stations) <= MOST_ROWS:
        messages.error(request, f"Select the stations to change, up to {MOST_ROWS:,}.")
        return redirect("stations")
    form = ChangeForm(request.POST)
    context: Context = {
        "form": form,
        "stations": stations,
        "listing": Listing(request.POST),
        "is_all": "all" in request.POST,
    }
    if form.is_ready:
        plan = plan_change(stations, form)
        # What is applied must be what was previewed: the same stations, and the same change.
        basis = f"{plan.basis}:{form.digest}"
        if "apply" in request.POST and not plan.errors and request.POST.get("basis") == basis:
            changed = counted(len(plan.to_save), "station")
            try:
                return saved(request, plan, f"Changed {changed}.", lambda: _came_from(context["listing"]))
            except StaleError:
                pass
        rows = sorted(flips(plan), key=lambda flip: (flip.before == flip.after, not flip.zones))
        context |= dict(zip(("site_flips", "sites_not_judged"), site_flips(plan), strict=True)) | {
            "plan": plan,
            "basis": basis,
            "rows": rows[:MOST_SHOWN],
            "changed_count": len(rows),
            "flipped_count": sum(flip.before != flip.after for flip in rows),
            "zones_count": sum(bool(flip.zones) for flip in rows),
            "filed_count": selected_stations(request.POST).by_filing("yes").count(),
            "adds_a_loss": any(
                form.reading.values.get(key) and flip.step.station and not getattr(flip.step.station, key)
                for flip in rows
                for key in ("line_loss_db", "backoff_db")
            ),
            "was_not_applied": "apply" in request.POST,
        }
    return render(request, "stations/change.html", context)


def _came_from(listing: Listing) -> str:
    application = LicenseApplication.objects.filter(pk=listing.application).first()
    return application.get_absolute_url() if application else ""


def antenna_offers(request: HttpRequest) -> HttpResponseBase:
    return render(request, "stations/_antennas.html", {"offers": offers(request.GET.dict())})


def saved(request: HttpRequest, plan: Plan, done: str, then: Callable[[], Any] = tuple) -> HttpResponseBase:
    """A long job shows its progress, in a page that needs no script. A short one raises `StaleError` as usual.

    `then` runs once all is saved, and may return the address of the page to go on to.
    """
    steps = saving_steps(plan, author_of(request))
    total = len(plan.to_save)
    if total < PROGRESS_FROM_STATIONS or "progress" not in request.POST:
        list(steps)
        url, problem = _finish(then)
        messages.add_message(request, messages.WARNING if problem else messages.SUCCESS, f"{done} {problem}".strip())
        return redirect(url or "stations")
    top, _, bottom = render_to_string("stations/progress.html", request=request).partition("<hr>")

    def page() -> Iterator[str]:
        yield top
        try:
            for count in steps:
                yield format_html(
                    '<p><progress value="{}" max="{}"></progress> {} analyzed</p>',
                    count,
                    total,
                    f"{count:,} of {total:,}",
                )
        except StaleError:
            yield format_html('<p class="notice error" role="alert">{}</p>', STALE)
        except STORAGE_ERRORS as error:
            logger.error("Saving %s stations failed: %s", total, error)
            said = f"Nothing was saved. {cause_of(error)} Then go back, and try again."
            yield format_html('<p class="notice error" role="alert">{}</p>', said)
        else:
            url, problem = _finish(then)
            link = format_html('<a href="{}">See the stations</a>', url or "/")
            yield format_html('<p class="notice success" role="status">{} {} {}</p>', done, problem, link)
        yield bottom

    # nginx would otherwise hold the page back until it is whole.
    return StreamingHttpResponse(page(), headers={"X-Accel-Buffering": "no"})


def _finish(then: Callable[[], Any]) -> tuple[str, str]:
    """The address to go on to, and any problem. By now the stations are saved, whatever else fails."""
    try:
        return then() or "", ""
    except STORAGE_ERRORS as error:
        return "", f"They are saved, but were not put on any application. {cause_of(error)}"
