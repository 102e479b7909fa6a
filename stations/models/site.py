"""A site: stations that share ground."""

from typing import Any, Self, cast

from django.apps import apps
from django.db import models
from django.urls import reverse

from stations.calculation.site.combined import OffAxisRule
from stations.calculation.site.geodesy import Origin, coordinates_in
from stations.inputs.catalog import INHERITED_KEYS, SITE_FIELDS
from stations.inputs.records import Values
from stations.models.columns import number, read_columns, text
from stations.snapshots.grounds import Grounds


class SiteQuerySet(models.QuerySet["Site"]):
    def listed(self) -> Self:
        in_use = models.Count("stations", filter=models.Q(stations__archived=False))
        exhibits = apps.get_model("stations", "Analysis").objects.filter(site=models.OuterRef("pk")).order_by("-number")
        listed: Self = self.annotate(station_count=in_use, exhibit_status=exhibits.values("status")[:1])
        return listed.order_by("folded_name")

    def named(self, *names: str) -> Self:
        return self.filter(folded_name__in=[name.casefold() for name in names])


class Site(models.Model):
    name = models.TextField()
    # Sites are told apart without regard to letter case.
    folded_name = models.TextField(unique=True)
    applicant = text()
    address = text()
    city = text()
    county = text()
    state = text()
    postal_code = text()
    latitude_deg = number()
    longitude_deg = number()
    call_sign = text()
    file_number = text()
    reference = text()
    exhibit_label = text()
    opening_text = text()
    closing_text = text()
    points = models.JSONField(default=list, blank=True)
    areas = models.JSONField(default=list, blank=True)
    off_axis_rule = models.TextField(default="one_diameter")
    underlay = models.JSONField(null=True, blank=True)
    with_appendix = models.BooleanField(default=False)
    # Its next exhibit says which filed one it amends.
    is_amending = models.BooleanField(default=False)
    # Counts edits, so that one made from a stale page can be refused.
    version = models.PositiveIntegerField(default=1)
    # The last verdict worked out for it, so that lists and downloads need not add up its stations each time.
    verdict = models.JSONField(default=dict, blank=True)
    # A newer method gives it another verdict than it had, and no exhibit has been made since.
    verdict_changed = models.BooleanField(default=False)

    objects = SiteQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def save(self, *args: Any, **options: Any) -> None:
        self.folded_name = self.name.casefold()
        super().save(*args, **options)

    def get_absolute_url(self) -> str:
        return reverse("site", args=[self.pk])

    def values(self) -> Values:
        return read_columns(self, SITE_FIELDS)

    def shared_values(self) -> Values:
        """What its stations take from it where they leave a blank."""
        return read_columns(self, INHERITED_KEYS)

    def origin(self) -> Origin | None:
        """The site's own coordinates, or else, as in a file, those of its first station that has any."""
        if own := coordinates_in(self.values()):
            return own
        first = self.stations.exclude(latitude_deg=None).order_by("pk").values("latitude_deg", "longitude_deg").first()
        return coordinates_in(first or {})

    def grounds(self) -> Grounds:
        return Grounds(self.points, self.areas, cast(OffAxisRule, self.off_axis_rule), self.origin(), self.underlay)
