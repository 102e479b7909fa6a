"""A file between its preview and its import, kept in the database so that any web process can finish."""

import uuid
from collections.abc import Collection, Mapping
from datetime import timedelta

from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=1)
MOST_REMEMBERED = 300
# Of the headings of two files together, the share that both must have.
LEAST_SHARED = 0.75


class UploadQuerySet(models.QuerySet["Upload"]):
    def keep(self, name: str, content: bytes) -> "Upload":
        self.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        return self.create(name=name, content=content)


class Upload(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    name = models.TextField()
    content = models.BinaryField()
    # What the engineer has said in the preview.
    decisions = models.JSONField(default=dict, blank=True)
    created_at = models.DateTimeField(default=timezone.now)

    objects = UploadQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name


class ColumnChoicesQuerySet(models.QuerySet["ColumnChoices"]):
    def remember(self, headings: Collection[str], choices: Mapping[str, list[str]]) -> None:
        self.filter(headings=sorted(set(headings))).delete()
        self.create(headings=sorted(set(headings)), choices=choices)

    def recall(self, headings: Collection[str]) -> dict[str, list[str]]:
        """The earlier choices for much the same sheet. Another client's "Height" may be another thing."""
        own = set(headings)
        for one in self.order_by("-pk")[:MOST_REMEMBERED]:
            if len(own & set(one.headings)) >= LEAST_SHARED * len(own | set(one.headings)):
                return {heading: choice for heading, choice in one.choices.items() if heading in own}
        return {}


class ColumnChoices(models.Model):
    """What the engineer said that a sheet's columns are: a key and a unit, by heading."""

    headings = models.JSONField()
    choices = models.JSONField()

    objects = ColumnChoicesQuerySet.as_manager()

    class Meta:
        verbose_name_plural = "column choices"

    def __str__(self) -> str:
        return ", ".join(self.choices)
