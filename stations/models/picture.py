"""The picture under a site's plan."""

from hashlib import sha256

from django.db import models
from django.utils import timezone

from stations.models.upload import KEPT_FOR
from stations.snapshots.exhibit import Exhibit
from stations.snapshots.station import Snapshot


class PictureQuerySet(models.QuerySet["Picture"]):
    def keep(self, jpeg: bytes) -> "Picture":
        self.filter(is_used=False, created_at__lt=timezone.now() - KEPT_FOR).only("pk").delete()
        return self.get_or_create(pk=sha256(jpeg).hexdigest(), defaults={"jpeg": jpeg})[0]

    def jpeg_for(self, subject: Snapshot | Exhibit) -> bytes | None:
        return next(iter(self.jpegs_for(subject).values()), None)

    def jpegs_for(self, subject: Snapshot | Exhibit) -> dict[str, bytes]:
        """The pictures under an exhibit's plans, by their SHA-256."""
        underlays = (
            filter(None, (site.get("underlay") for site in subject.sites)) if isinstance(subject, Exhibit) else ()
        )
        return {underlay["sha256"]: bytes(self.get(pk=underlay["sha256"]).jpeg) for underlay in underlays}


class Picture(models.Model):
    """Named by its content. Once a saved plan has used it, it stays, since an exhibit may show it."""

    sha256 = models.CharField(max_length=64, primary_key=True)
    jpeg = models.BinaryField()
    is_used = models.BooleanField(default=False)
    created_at = models.DateTimeField(default=timezone.now)

    objects = PictureQuerySet.as_manager()

    def __str__(self) -> str:
        return self.sha256
