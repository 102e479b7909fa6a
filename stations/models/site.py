"""A site: stations that share ground."""

from typing import Any, Self

from django.db import models
from django.urls import reverse

from stations.inputs.catalog import INHERITED_KEYS, SITE_FIELDS
from stations.inputs.records import Values
from stations.models.columns import number, read_columns, text


class SiteQuerySet(models.QuerySet["Site"]):
    def listed(self) -> Self:
        in_use = models.Count("stations", filter=models.Q(stations__archived=False))
        return self.annotate(station_count=in_use).order_by("folded_name")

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
    # Counts edits, so that one made from a stale page can be refused.
    version = models.PositiveIntegerField(default=1)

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
