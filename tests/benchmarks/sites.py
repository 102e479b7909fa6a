"""A site's plan over HTTP as it is edited, and a large site's exhibit as a whole command."""

import json
import tempfile
from pathlib import Path
from statistics import median

from tests.benchmarks.commands import run
from tests.benchmarks.pages import expect
from tests.benchmarks.timing import Figure, milliseconds
from tests.samples import COVERED_HUB, dish_field, fence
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


def _edits_ms(pointing):
    """With a fence and a building, under whichever off-axis rule is the slower."""
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
        for count, columns in FIELDS.items():
            stations = [dish | pointing | {"site": f"Field {count}"} for dish in dish_field(count, columns)]
            (installation.folder / "field.json").write_text(json.dumps(stations))
            installation.run("import", "field.json", check=True)
        visitor = Visitor(installation.serve())
        for number, (count, columns) in enumerate(FIELDS.items(), 1):
            east_m, north_m = 5 * columns + 5, 5 * count // columns + 5
            typed = {"area0-name": "Fence", "area0-kind": "fence", "area1-name": "Office", "area1-kind": "building"}
            typed |= {"area0-corners_m": f"-10, -10\n{east_m}, -10\n{east_m}, {north_m}\n-10, {north_m}"}
            typed |= {"area1-corners_m": "0, -60\n20, -60\n20, -50\n0, -50", "area1-height_m": "6"}

            def edit(rule, number=number, typed=typed):
                expect(
                    200, visitor.post(f"/sites/{number}/", typed | {"site_off_axis_rule": rule}, {"HX-Request": "true"})
                )

            yield max(median(milliseconds(lambda rule=rule: edit(rule), 5)) for rule in ("one_diameter", "sidelobe"))
