"""Immutable records: an analysis, and the PDF that was filed from it."""

from functools import cached_property
from typing import Any, ClassVar, NoReturn, Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from stations.models.application import LicenseApplication
from stations.models.columns import text
from stations.models.site import Site
from stations.models.station import Station
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot


class ImmutableError(Exception):
    """An attempt to change or delete a record that must stand."""


class Immutable(models.Model):
    """Saved once, and never again."""

    described_as: ClassVar[str]

    class Meta:
        abstract = True

    def save(self, *args: Any, **options: Any) -> None:
        if not self._state.adding:
            raise ImmutableError(f"{self.described_as} cannot be changed")
        super().save(*args, **options)


class AnalysisQuerySet(models.QuerySet["Analysis"]):
    def update(self, **changes: Any) -> NoReturn:
        raise ImmutableError("an analysis cannot be changed")

    def with_filing(self) -> Self:
        return self.select_related("filing").defer("filing__pdf")

    def history(self) -> Self:
        return self.with_filing().defer("stored").order_by("-number")

    def last_filed(self) -> "Analysis | None":
        return self.with_filing().filter(filing__isnull=False).order_by("-number").first()

    def latest_of(self, stations: models.QuerySet[Station]) -> Self:
        current = self.filter(station__in=stations.values("pk"), number=models.F("station__revision"))
        return current.order_by("station__sort_site", "station__sort_name", "station_id")


class Analysis(Immutable):
    """A numbered snapshot of one station, or of a site or an application as an exhibit."""

    described_as = "an analysis"

    station = models.ForeignKey(Station, models.CASCADE, null=True, blank=True, related_name="analyses")
    site = models.ForeignKey(Site, models.CASCADE, null=True, blank=True, related_name="analyses")
    application = models.ForeignKey(LicenseApplication, models.CASCADE, null=True, blank=True, related_name="analyses")
    number = models.PositiveIntegerField()
    created_at = models.DateTimeField(default=timezone.now)
    author = text()
    status = text()
    stored = models.JSONField()

    objects = AnalysisQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "analyses"
        constraints = (
            models.UniqueConstraint(fields=["station", "number"], name="analysis_number_on_station"),
            models.UniqueConstraint(fields=["site", "number"], name="analysis_number_on_site"),
            models.UniqueConstraint(fields=["application", "number"], name="analysis_number_on_application"),
            models.CheckConstraint(
                condition=models.Q(station__isnull=False, site=None, application=None)
                | models.Q(station=None, site__isnull=False, application=None)
                | models.Q(station=None, site=None, application__isnull=False),
                name="analysis_has_one_owner",
            ),
        )

    def __str__(self) -> str:
        return f"Revision {self.number}"

    def get_absolute_url(self) -> str:
        return reverse("analysis", args=[self.pk])

    @cached_property
    def snapshot(self) -> Snapshot:
        return Snapshot.from_json(self.stored)

    @cached_property
    def exhibit(self) -> Exhibit:
        return Exhibit.from_json(self.stored)

    @property
    def subject(self) -> Snapshot | Exhibit:
        return self.snapshot if self.station_id else self.exhibit

    @property
    def owner(self) -> Station | Site | LicenseApplication:
        owner = self.station or self.site or self.application
        assert owner
        return owner

    @property
    def filed(self) -> "Filing | None":
        return getattr(self, "filing", None)

    def filing_history(self) -> "models.QuerySet[FilingChange]":
        return self.filing_changes.defer("pdf").order_by("pk")


class Filing(Immutable):
    """The exact PDF that went to the FCC. It keeps its analysis, and so its station, from being deleted."""

    described_as = "a filed record"

    analysis = models.OneToOneField(Analysis, models.PROTECT, related_name="filing")
    file_number = models.TextField()
    filed_on = models.DateField()
    short = models.BooleanField(default=False)
    pdf = models.BinaryField()
    sha256 = models.CharField(max_length=64)
    author = text()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file_number

    def delete(self, *args: Any, **options: Any) -> NoReturn:
        raise ImmutableError("a filed record cannot be deleted")


class FilingChange(Immutable):
    """A filed record as it stood until it was corrected or withdrawn, and who did that."""

    described_as = "the history of a filed record"

    analysis = models.ForeignKey(Analysis, models.PROTECT, related_name="filing_changes")
    file_number = models.TextField()
    filed_on = models.DateField()
    marked_by = text()
    marked_at = models.DateTimeField()
    sha256 = models.CharField(max_length=64)
    # Once the record is withdrawn, its PDF is kept here.
    pdf = models.BinaryField(null=True, blank=True)
    new_file_number = text()
    new_filed_on = models.DateField(null=True, blank=True)
    reason = text()
    author = text()
    created_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.file_number
