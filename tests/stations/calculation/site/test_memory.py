import pytest

from stations.calculation.site import exposure_map, search, workers
from stations.calculation.site.memory import Memory
from stations.snapshots.combining import combine
from stations.snapshots.grounds import Grounds
from tests.samples import ROOF_VSAT, SWEEPING_HUB, box, building, fence
from tests.support import snapshot_of

OFFICE, TOWER = building(box(30, -10, 50, 10), 20), building(box(-10, -70, 10, -50), 30, name="Tower")


def combined(areas, hub=SWEEPING_HUB):
    stations = [snapshot_of(hub, site="N"), snapshot_of(ROOF_VSAT, site="N", east_m=40)]
    return combine("N", stations, Grounds(areas=areas))


@pytest.fixture
def searches(monkeypatch):
    """The names of the costly functions that run."""
    ran = []

    def watch(module, name):
        costly = getattr(module, name)
        monkeypatch.setattr(module, name, lambda *arguments: (ran.append(name), costly(*arguments))[1])

    combined([fence(box(-25, -22, 25, 10)), OFFICE, TOWER])
    for module, name in ((search, "_search"), (exposure_map, "_refined"), (workers, "_work_at_each")):
        watch(module, name)
    return ran


def test_new_names_compute_nothing(searches):
    site = combined([fence(box(-25, -22, 25, 10), name="Yard"), OFFICE | {"name": "Depot"}, TOWER | {"name": "Mast"}])
    assert searches == []
    assert [peak["name"] for peak in site["buildings"]] == ["Depot", "Mast"]
    assert {roof["name"] for roof in site["roofs"]} == {"Depot", "Mast"}


def test_a_moved_fence_is_searched_again_and_is_not_mapped_again(searches):
    site = combined([fence(box(-25, -12.125, 25, 10)), OFFICE, TOWER])
    assert set(searches) == {"_search"}
    assert site["outside_fence"]["verdict"] == "exceeds"


def test_a_changed_power_or_height_is_never_answered_from_memory():
    first = combined([TOWER])["buildings"][0]["total"]
    assert combined([TOWER], SWEEPING_HUB | {"power_w": 400})["buildings"][0]["total"] > 1.9 * first
    assert combined([TOWER | {"height_m": 1}])["buildings"][0]["total"] < first / 10


def test_the_oldest_result_is_forgotten_and_a_copy_may_be_changed():
    memory = Memory(2)
    memory.recall(b"a", lambda: [1]).append(9)
    memory.recall(b"b", lambda: [2])
    assert memory.recall(b"a", lambda: [0]) == [1]
    memory.recall(b"c", lambda: [3])
    assert memory.recall(b"b", lambda: [0]) == [0]
