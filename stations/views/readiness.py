"""What a study still lacks before it is fit to file, though no figure depends on it."""

from typing import NamedTuple

from django.urls import reverse

from stations.models import Analysis


class Gap(NamedTuple):
    what: str
    why: str
    url: str


def gaps(analysis: Analysis) -> list[Gap]:
    if analysis.station_id:
        stations, edit = [analysis.snapshot], reverse("edit_station", args=[analysis.station_id])
        contact_url = f"{edit}#id_safety_contact"
    elif analysis.application_id:
        stations, edit = analysis.exhibit.stations, reverse("edit_application", args=[analysis.application_id])
        contact_url = "#stations"
    else:
        stations, edit = analysis.exhibit.stations, reverse("edit_site", args=[analysis.site_id])
        contact_url = "#stations"
    found = []
    is_named = not analysis.station_id and "applicant" in analysis.exhibit.particulars
    if not is_named and not all("applicant" in station.inputs for station in stations):
        found.append(Gap("Applicant", "the study does not say who agrees to the condition", f"{edit}#id_applicant"))
    if not analysis.subject.stamp.preparer:
        found.append(Gap("Preparer profile", "there is no letterhead or certification to sign", reverse("profile")))
    needs_signs = any(station.results["needs"] for station in stations)
    if needs_signs and not any("safety_contact" in station.inputs for station in stations):
        found.append(Gap("Contact on signs", "the rules ask each sign to name one", contact_url))
    return found
