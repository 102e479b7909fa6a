"""The preparer's profile and logo."""

from django.db import models

from stations.inputs.catalog import PREPARER_FIELDS
from stations.inputs.records import Values
from stations.models.columns import read_columns, text
from stations.snapshots.station import Stamp


class LogoQuerySet(models.QuerySet["Logo"]):
    def png_for(self, stamp: Stamp) -> bytes | None:
        sha256 = stamp.preparer.get("logo")
        return bytes(self.get(pk=sha256).png) if sha256 else None


class Logo(models.Model):
    """Named by its content and never removed, so that thousands of snapshots can share one."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    png = models.BinaryField()

    objects = LogoQuerySet.as_manager()

    def __str__(self) -> str:
        return self.sha256


class Profile(models.Model):
    # The account's username; empty where there are no accounts.
    owner = models.TextField(unique=True, blank=True)
    name = text()
    title = text()
    firm = text()
    contact = text()
    pe_number = text()
    opening_text = text()
    closing_text = text()
    # The firm's own sentence for each measure, by the key of its field.
    measure_words = models.JSONField(default=dict, blank=True)
    logo = models.ForeignKey(Logo, models.PROTECT, null=True, blank=True)

    def __str__(self) -> str:
        return self.name

    def values(self) -> Values:
        words: Values = self.measure_words
        return read_columns(self, PREPARER_FIELDS) | words | ({"logo": self.logo_id} if self.logo_id else {})
