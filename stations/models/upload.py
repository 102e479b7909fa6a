"""A file between its preview and its import, kept in the database so that any web process can finish."""

import uuid
from datetime import timedelta

from django.db import models
from django.utils import timezone

KEPT_FOR = timedelta(days=1)


class UploadQuerySet(models.QuerySet["Upload"]):
    def keep(self, name: str, content: bytes) -> "Upload":
        self.filter(created_at__lt=timezone.now() - KEPT_FOR).delete()
        return self.create(name=name, content=content)


class Upload(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    name = models.TextField()
    content = models.BinaryField()
    created_at = models.DateTimeField(default=timezone.now)

    objects = UploadQuerySet.as_manager()

    def __str__(self) -> str:
        return self.name
