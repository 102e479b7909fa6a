"""A site's plan over HTTP as it is edited, and a large site's exhibit as a whole command."""

import itertools
import json
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from statistics import median

from tests.benchmarks.commands import run
from tests.benchmarks.pages import expect
from tests.benchmarks.timing import Figure, milliseconds, percentile_95
from tests.samples import COVERED_HUB, busy_site, dish_field, fence
from tests.servers import Installation, Visitor

# The number of antennas, and of those in a row.
FIELDS = {5: 5, 10: 5, 40: 8, 100: 10}
POINTINGS = {
    "full circle": {},
    "along the arc": {
        "latitude_deg": 38,
        "longitude_deg": -77,
        "satellite_longitude_deg": -60,
        "arc_end_longitude_deg": -125,
    },
}


def measure():
    for name, pointing in POINTINGS.items():
        times_ms = dict(zip(FIELDS, _edits_ms(pointing), strict=True))
        yield Figure(f"Verdict and plan, 5 antennas, {name}", times_ms[5], "ms", at_most=300)
        yield Figure(f"Verdict and plan, 40 antennas, {name}", times_ms[40], "ms", at_most=1500)
        yield Figure(f"100 antennas over 10, {name}", times_ms[100] / times_ms[10], "times", at_most=10)
    with tempfile.TemporaryDirectory() as folder:
        one, forty, dishes = Path(folder, "one.json"), Path(folder, "forty.json"), dish_field()
        dishes[0] |= {
            "site_off_axis_rule": "sidelobe",
            "site_areas": [fence([[-10, -10], [45, -10], [45, 30], [-10, 30]])],
        }
        one.write_text(json.dumps(COVERED_HUB)), forty.write_text(json.dumps(dishes))
        one_s, forty_s = (
            median(run("study", file, "-o", Path(folder, "out.pdf"))[0] for _ in range(5)) for file in (one, forty)
        )
        yield Figure("radhaz study, forty dishes", forty_s, "s")
        yield Figure("That over one station's study", forty_s / one_s, "times", at_most=5)


def measure_busy():
    for count, buildings, most_s in ((40, 10, 1), (100, 49, 3)):
        with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
            stations = busy_site(count, buildings)
            (installation.folder / "busy.json").write_text(json.dumps(stations))
            installation.run("import", "busy.json", check=True)
            editor = _Editor(Visitor(url := installation.serve()), stations[0]["site_areas"])
            name = f"{count} dishes, {buildings + 1} outlines"
            yield Figure(
                f"A moved corner, {name}", max(milliseconds(editor.move_a_corner, 10)) / 1000, "s", at_most=most_s
            )
            yield Figure(f"A typed letter, {name}", median(milliseconds(editor.type_a_letter, 10)) / 1000, "s")
            yield Figure(f"A moved dish, {name}", median(milliseconds(editor.move_a_dish, 2)) / 1000, "s")
            with ThreadPoolExecutor() as pool:
                editing, other, times_ms = pool.submit(editor.work, 3), Visitor(url), []
                while not editing.done():
                    times_ms += milliseconds(lambda other=other: expect(200, other.get("/")), 3)
                editing.result()
            yield Figure(
                f"Another's list meanwhile, 95th percentile, {count}", percentile_95(times_ms), "ms", at_most=500
            )


class _Editor:
    """Edits a plan as its page does: no edit is the same as an earlier one, and each waits for the last."""

    def __init__(self, visitor, areas):
        self.visitor, self.areas, self.steps, self.more = visitor, areas, itertools.count(1), {}

    def move_a_corner(self):
        self.areas[next(self.steps) % 2]["corners_m"][0][0] += 0.5
        self._send()

    def type_a_letter(self):
        self.areas[1]["name"] += "x"
        self._send()

    def move_a_dish(self):
        self.more["station1-position"] = f"-{next(self.steps) / 4}, 0"
        self._send()

    def work(self, rounds):
        for edit in rounds * [self.move_a_dish, *3 * [self.move_a_corner], *11 * [self.type_a_letter]]:
            edit()

    def _send(self):
        typed = {"site_off_axis_rule": "sidelobe"} | self.more
        for number, area in enumerate(self.areas):
            row = area | {"corners_m": "\n".join(f"{east:g}, {north:g}" for east, north in area["corners_m"])}
            typed |= {f"area{number}-{key}": value for key, value in row.items()}
        reply = self.visitor.post("/sites/1/", typed, {"HX-Request": "true"})
        expect(200, reply)
        assert "No verdict" not in reply.text


def _edits_ms(pointing):
    """With a fence and a building, under whichever off-axis rule is the slower."""
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
        for count, columns in FIELDS.items():
            stations = [dish | pointing | {"site": f"Field {count}"} for dish in dish_field(count, columns)]
            (installation.folder / "field.json").write_text(json.dumps(stations))
            installation.run("import", "field.json", check=True)
        visitor, steps = Visitor(installation.serve()), itertools.count(1)
        first_pks = list(itertools.accumulate(FIELDS, initial=1))
        for number, (count, columns) in enumerate(FIELDS.items(), 1):
            east_m, north_m = 5 * columns + 5, 5 * count // columns + 5
            typed = {"area0-name": "Fence", "area0-kind": "fence", "area1-name": "Office", "area1-kind": "building"}
            typed |= {"area0-corners_m": f"-10, -10\n{east_m}, -10\n{east_m}, {north_m}\n-10, {north_m}"}
            typed |= {"area1-corners_m": "0, -60\n20, -60\n20, -50\n0, -50", "area1-height_m": "6"}

            def edit(rule, number=number, typed=typed):
                # A moved dish, so that no sum is remembered.
                moved = {f"station{first_pks[number - 1]}-position": f"0, -{next(steps) / 100}"}
                expect(
                    200,
                    visitor.post(
                        f"/sites/{number}/", typed | moved | {"site_off_axis_rule": rule}, {"HX-Request": "true"}
                    ),
                )

            yield max(median(milliseconds(lambda rule=rule: edit(rule), 5)) for rule in ("one_diameter", "sidelobe"))
