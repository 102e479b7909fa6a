"""A review of an old study, and the document that it was read from."""

from functools import cached_property
from hashlib import sha256
from typing import Self

from django.db import models
from django.urls import reverse
from django.utils import timezone

from stations.models.columns import text
from stations.models.upload import KEPT_FOR
from stations.old_studies.outcome import CONVENTION, NOT_CHECKED, NOT_FULLY_CHECKED, SEVERITY_NAMES, Outcome


class DocumentQuerySet(models.QuerySet["SourceDocument"]):
    def keep(self, content: bytes) -> "SourceDocument":
        return self.defer("content").get_or_create(pk=sha256(content).hexdigest(), defaults={"content": content})[0]


class SourceDocument(models.Model):
    """Named by its content, and shared by the reviews of its antennas."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    content = models.BinaryField()

    objects = DocumentQuerySet.as_manager()

    def __str__(self) -> str:
        return self.sha256


class ReviewQuerySet(models.QuerySet["Review"]):
    def for_list(self) -> Self:
        return self.defer("stored")

    def clear_out(self) -> None:
        """Reviews that nobody saved, and documents that no review needs."""
        self.filter(is_saved=False, checked_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
        SourceDocument.objects.filter(reviews=None).only("pk").delete()


class Review(models.Model):
    """One antenna of an old study. Its findings are stored, and change only when the engineer checks it again."""

    name = models.TextField()
    file_name = text()
    document = models.ForeignKey(SourceDocument, models.PROTECT, null=True, blank=True, related_name="reviews")
    stored = models.JSONField()
    severity = models.PositiveSmallIntegerField(default=0)
    summary = text()
    is_saved = models.BooleanField(default=False)
    version = models.PositiveIntegerField(default=0)
    author = text()
    checked_at = models.DateTimeField(default=timezone.now)

    objects = ReviewQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("saved_review", args=[self.pk])

    @cached_property
    def outcome(self) -> Outcome:
        return Outcome.from_json(self.stored)

    @property
    def severity_name(self) -> str:
        return NOT_FULLY_CHECKED if self.severity == NOT_CHECKED else SEVERITY_NAMES[self.severity]

    @property
    def is_sound(self) -> bool:
        return self.severity >= CONVENTION

    def adopt(self, outcome: Outcome, author: str) -> None:
        self.outcome, self.stored = outcome, outcome.to_json()
        self.name, self.severity, self.summary = outcome.name, outcome.severity, outcome.summary
        self.version, self.author, self.checked_at = self.version + 1, author, timezone.now()
