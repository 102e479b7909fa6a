"""The preparer's profile."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, redirect, render

from stations.figures.fonts import missing_characters_notice
from stations.files import logos
from stations.forms.entries import entries_for, typed_in
from stations.forms.station import Fold
from stations.inputs.catalog import MEASURE_WORD_FIELDS, PREPARER_FIELDS
from stations.inputs.numbers import BadValueError
from stations.inputs.records import Reading, read_fields
from stations.models import Logo
from stations.storage.stations import remove_profile, save_profile
from stations.views.common import author_of
from stations.vocabulary import PLAIN_SENTENCES


def profile(request: HttpRequest) -> HttpResponse:
    author, reading = author_of(request), Reading()
    typed = author.preparer
    if "remove" in request.POST:
        remove_profile(author.username)
        messages.success(request, "Removed your profile. Saved analyses keep theirs.")
        return redirect("profile")
    if request.method == "POST":
        typed, png = typed_in(request.POST, PREPARER_FIELDS | MEASURE_WORD_FIELDS), None
        reading = read_fields(PREPARER_FIELDS | MEASURE_WORD_FIELDS, typed)
        if chosen := request.FILES.get("logo"):
            try:
                png = logos.logo_png(chosen.read(logos.MOST_BYTES + 1))
            except BadValueError as error:
                reading.refuse("logo", str(error))
        if not reading.errors:
            save_profile(author.username, reading.values, png, keep_logo="remove_logo" not in request.POST)
            messages.success(request, "Saved your profile. It goes into each analysis that you save from now on.")
            return redirect("profile")
    words = entries_for(MEASURE_WORD_FIELDS, typed, reading)
    for key, entry in words.items():
        entry.placeholder = PLAIN_SENTENCES.get(key.removeprefix("words_for_"), "")
    context = {
        "words": Fold("Your words for the measures", list(words.values())),
        "entries": entries_for(PREPARER_FIELDS, typed, reading).values(),
        "saved": author.preparer,
        "logo_errors": reading.errors.get("logo"),
        "logo_limits": logos.LIMITS,
        "font_notice": missing_characters_notice(author.preparer),
    }
    return render(request, "stations/profile.html", context)


def logo(request: HttpRequest, sha256: str) -> HttpResponse:
    return HttpResponse(bytes(get_object_or_404(Logo, pk=sha256).png), content_type="image/png")
