"""A site that is too large to add up has no verdict, until it is small enough again."""

from stations.models import Site, Station
from stations.storage.standing import listed_verdicts
from tests.samples import SWEEPING_HUB
from tests.support import saved


def test_archiving_brings_a_site_back_under_the_limit(db, monkeypatch):
    for module in ("standing", "sites"):
        monkeypatch.setattr(f"stations.storage.{module}.MOST_STATIONS", 2)
    for number in range(3):
        saved(SWEEPING_HUB, name=f"Dish {number}", site="North", east_m=60 * number)
    saved(SWEEPING_HUB, site="South")

    def statuses():
        return [verdict["status"] for verdict in listed_verdicts(Site.objects.order_by("name")).values()]

    assert statuses() == [None, "mitigated"]
    Station.objects.filter(name="Dish 0").update(archived=True)
    assert statuses() == ["mitigated", "mitigated"]
