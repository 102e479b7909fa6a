"""Pages over HTTP from a real server, signed in, with 1,000 and then 100,000 stations."""

import itertools
import tempfile
from pathlib import Path
from statistics import median

from stations.inputs.catalog import STATION_FIELDS
from tests.benchmarks.timing import Figure, milliseconds, percentile_95
from tests.samples import COVERED_HUB, UNFENCED, fleet_csv
from tests.servers import Installation, Visitor

PHRASE = "a long test phrase"
LISTS = ("/", "/?sort=name", "/?sort=-site", "/?sort=frequency", "/?sort=-eirp", "/?sort=verdict&page=5")
SEARCHES = ("/?q=station", "/?q=station+77+copy+5&sort=name", "/?q=nowhere", "/?q=copy+99&sort=name")
# The list reads no analysis, so the copies have none.
MULTIPLY = """
from django.db import connection
from stations.models import Station
stations = list(Station.objects.all())
for copy in range(1, 100):
    for station in stations:
        old = station.name.partition(" copy")[0]
        station.pk, station.name = None, f"{old} copy {copy}"
        station.sort_name = station.name.lower()
        station.search_text = f"{station.sort_name} {station.sort_site} an applicant of usual length e260001 ku-band"
    Station.objects.bulk_create(stations)
if connection.vendor == "postgresql":
    connection.cursor().execute("ANALYZE")
"""


def measure():
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
        (installation.folder / "fleet.csv").write_text(fleet_csv(1000))
        installation.run("import", "fleet.csv", check=True)
        visitor = Visitor(installation.serve())
        visitor.post("/people/", {"username": "admin", "password1": PHRASE, "password2": PHRASE})

        def medians(paths):
            # A list judges each changed site once, a few to a request.
            for path in paths * 10:
                visitor.get(path)
            return [median(milliseconds(lambda path=path: expect(200, visitor.get(path)), 30)) for path in paths]

        small = medians(LISTS)
        installation.python(MULTIPLY)
        large = medians(LISTS)
        yield Figure("List page at 1,000 stations", small[0], "ms")
        yield Figure("List page at 100,000 stations", large[0], "ms")
        worst = max(slow / quick for slow, quick in zip(large, small, strict=True))
        yield Figure("List page, 100,000 over 1,000, worst sort order", worst, "times", at_most=2)
        yield Figure("Search at 100,000 stations, slowest of four", max(medians(SEARCHES)), "ms", at_most=200)

        typed = dict.fromkeys(STATION_FIELDS, "") | COVERED_HUB | {"site": "Site 1", "public_distance_m": 50}
        numbers = itertools.count(1)

        # Both the public point and "out of reach" fail, so every remedy is searched for.
        failing = typed | {"public_distance_m": 10, "measures": UNFENCED}

        def live():
            reply = visitor.post("/stations/new/", failing | {"power_w": 100 + next(numbers)}, {"HX-Request": "true"})
            expect(200, reply)

        def save():
            expect(302, visitor.post("/stations/new/", typed | {"name": f"New {next(numbers)}"}))

        yield Figure(
            "Live results with remedies, 95th percentile", percentile_95(milliseconds(live, 300)), "ms", at_most=50
        )
        yield Figure("A save, 95th percentile", percentile_95(milliseconds(save, 100)), "ms", at_most=100)


def expect(status, reply):
    assert reply.status == status, reply
