"""What a study prints beyond its figures: an appendix, and the filing that it amends."""

from stations.models import LicenseApplication, Site, Station
from stations.storage.applications import save_application_exhibit
from stations.storage.sites import save_exhibit
from stations.storage.stations import Author, set_amending
from stations.storage.transactions import writing

OPTIONS = ("with_appendix", "is_amending")


def set_options(owner: Station | Site | LicenseApplication, options: dict[str, bool], author: Author) -> None:
    """Keep some of the `OPTIONS`, and make the revision that has them. Raises `RefusedError`."""
    if isinstance(owner, Station):
        set_amending(owner.pk, author, is_amending=options.get("is_amending", owner.is_amending))
        return
    with writing():
        type(owner).objects.filter(pk=owner.pk).update(**options)
    (save_exhibit if isinstance(owner, Site) else save_application_exhibit)(owner.pk, author)
