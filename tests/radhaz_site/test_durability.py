"""Real servers, on whichever database the suite runs on."""

import http.client
import itertools
import json
import re
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

from tests.samples import HUB, fleet_csv
from tests.servers import Visitor

CLIENTS = 20
STATE = """
import json
from stations.models import Station
def history(station):
    return [[each.number, each.snapshot.inputs["power_w"]] for each in station.analyses.order_by("number")]
print(json.dumps({each.name: [each.revision, each.power_w, history(each)] for each in Station.objects.all()}))
"""
# Stops for good once the second chunk of an import is written but not committed.
STALLED_SERVER = """
import threading
from radhaz_site.cli import main
from stations.fleets.staging import Stage
def stalling(stage):
    print("stalled", flush=True)
    threading.Event().wait()
Stage.update = stalling
main(["serve", "--port", "0", "--no-browser"])
"""


def test_twenty_clients_on_two_servers_lose_no_update(installation):
    with ThreadPoolExecutor(2) as pool:
        urls = list(pool.map(lambda _: installation.serve(), range(2)))
    shared = Visitor(urls[0]).post("/stations/new/", HUB | {"power_w": 1}).location
    together = threading.Barrier(CLIENTS)

    def add_one_watt(number):
        visitor = Visitor(urls[number % 2])
        together.wait()
        statuses = [visitor.post("/stations/new/", HUB | {"name": f"Own {number}", "site": "Shared"}).status]
        for _ in range(CLIENTS):
            page = visitor.get(f"{shared}edit/").text
            revision, power_w = (
                re.search(rf'name="{name}" value="(\d+)"', page)[1] for name in ("revision", "power_w")
            )
            statuses.append(
                visitor.post(f"{shared}edit/", HUB | {"revision": revision, "power_w": int(power_w) + 1}).status
            )
            if statuses[-1] != 409:
                return statuses
        return statuses

    with ThreadPoolExecutor(CLIENTS) as pool:
        outcomes = list(pool.map(add_one_watt, range(CLIENTS)))
    assert all(statuses[0] == statuses[-1] == 302 for statuses in outcomes), installation.log
    state = json.loads(installation.python(STATE))
    assert (len(state), state["Hub"]) == (21, [21, 21, [[number, number] for number in range(1, 22)]])


def test_two_servers_share_sessions_and_uploads(installation):
    first, second = installation.serve(), installation.serve()
    visitor = Visitor(first)
    visitor.post(
        "/people/", {"username": "admin", "password1": "a long test phrase", "password2": "a long test phrase"}
    )
    preview = visitor.post("/import/", {"pasted": fleet_csv(2)}).location
    visitor.url = second
    assert visitor.post(preview).location == "/"
    assert "Imported: 2 new" in visitor.get("/").text
    assert Visitor(second).get("/").status == 302


def test_a_server_killed_among_saves_keeps_every_acknowledged_one_whole(installation):
    url, numbers, acknowledged, enough = installation.serve(), itertools.count(), [], threading.Event()

    def keep_saving(_):
        visitor = Visitor(url)
        with suppress(OSError, http.client.HTTPException):
            while (number := next(numbers)) < 2000:
                if visitor.post("/stations/new/", HUB | {"name": f"Station {number}"}).status == 302:
                    acknowledged.append(f"Station {number}")
                if len(acknowledged) >= 40:
                    enough.set()

    with ThreadPoolExecutor(CLIENTS) as pool:
        pool.map(keep_saving, range(CLIENTS))
        assert enough.wait(120)
        installation.kill()
    assert Visitor(installation.serve()).get("/").status == 200
    state = json.loads(installation.python(STATE))
    assert set(acknowledged) <= state.keys()
    assert all(station == [1, 200, [[1, 200]]] for station in state.values())


def test_a_server_killed_during_an_import_keeps_none_of_it(installation):
    process = installation.start("shell", "--verbosity", "0", "--command", STALLED_SERVER)
    visitor = Visitor(re.search(r"http://[\d.:]+", process.stdout.readline())[0])
    visitor.post("/stations/new/", HUB)
    preview = visitor.post("/import/", {"pasted": fleet_csv(1100)}).location
    with ThreadPoolExecutor(1) as pool:
        pool.submit(visitor.post, preview)
        assert process.stdout.readline() == "stalled\n"
        installation.kill()
    visitor.url = installation.serve()
    assert list(json.loads(installation.python(STATE))) == ["Hub"]
    assert visitor.post(preview).location == "/"
    assert "Imported: 1,100 new" in visitor.get("/").text
