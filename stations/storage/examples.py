"""Example stations and an example site, for an empty list."""

from importlib.resources import files

from stations.models import Site
from stations.sheets.reader import read_stations
from stations.storage.importing import import_stations
from stations.storage.sites import save_exhibit, save_site
from stations.storage.stations import Author
from stations.storage.transactions import writing

EXAMPLE_SITE = "Example teleport"


def _import(name: str, author: Author) -> None:
    import_stations(read_stations((files("stations") / "example_files" / name).read_bytes()), author)


def add_example_stations(author: Author) -> None:
    _import("stations.json", author)


def add_example_site(author: Author) -> Site:
    with writing():
        if not Site.objects.named(EXAMPLE_SITE).exists():
            particulars = {"applicant": "Example applicant", "latitude_deg": 38.9, "longitude_deg": -77.5}
            site = save_site({"name": EXAMPLE_SITE, **particulars}, [], author)
            _import("site.json", author)
            save_exhibit(site.pk, author)
        return Site.objects.named(EXAMPLE_SITE).get()
