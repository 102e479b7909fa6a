"""An application: the stations and sites that are filed together, in one exhibit."""

from typing import Self

from django.db import models
from django.urls import reverse

from stations.inputs.catalog import LICENSE_APPLICATION_FIELDS
from stations.inputs.records import Values
from stations.models.columns import read_columns, text
from stations.models.site import Site
from stations.models.station import Station, StationQuerySet


class LicenseApplicationQuerySet(models.QuerySet["LicenseApplication"]):
    def holding(self, station: Station) -> Self:
        members = ApplicationMember.objects.filter(models.Q(station=station) | models.Q(site=station.site_id or 0))
        return self.filter(pk__in=members.values("application")).order_by("name")


class LicenseApplication(models.Model):
    name = models.TextField()
    applicant = text()
    call_sign = text()
    file_number = text()
    reference = text()
    exhibit_label = text()
    opening_text = text()
    closing_text = text()
    with_appendix = models.BooleanField(default=False)
    # Its next exhibit says which filed one it amends.
    is_amending = models.BooleanField(default=False)
    # Counts edits, so that one made from a stale page can be refused.
    version = models.PositiveIntegerField(default=1)

    objects = LicenseApplicationQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("application", args=[self.pk])

    def values(self) -> Values:
        return read_columns(self, LICENSE_APPLICATION_FIELDS)

    def stations(self) -> StationQuerySet:
        """The stations that are applied for, archived ones included."""
        return Station.objects.on_application(self.pk)

    def stations_judged(self) -> StationQuerySet:
        """Its stations in use, and all that share a site with one."""
        own = self.stations().active()
        return Station.objects.filter(
            models.Q(pk__in=own.values("pk")) | models.Q(site__in=own.values("site"))
        ).active()


class ApplicationMember(models.Model):
    """A station on an application, or a site with whatever stations it has."""

    application = models.ForeignKey(LicenseApplication, models.CASCADE, related_name="members")
    station = models.ForeignKey(Station, models.CASCADE, null=True, blank=True, related_name="memberships")
    site = models.ForeignKey(Site, models.CASCADE, null=True, blank=True, related_name="memberships")

    class Meta:
        constraints = (
            models.UniqueConstraint(fields=["application", "station"], name="station_once_on_application"),
            models.UniqueConstraint(fields=["application", "site"], name="site_once_on_application"),
            models.CheckConstraint(
                condition=models.Q(station=None, site__isnull=False) | models.Q(site=None, station__isnull=False),
                name="member_is_station_or_site",
            ),
        )

    def __str__(self) -> str:
        return str(self.station or self.site)
