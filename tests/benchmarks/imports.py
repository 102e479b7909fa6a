"""How long a large import holds up someone else's save."""

import itertools
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.benchmarks.pages import expect
from tests.benchmarks.timing import Figure, seconds
from tests.samples import HUB, fleet_csv
from tests.servers import Installation, Visitor


def measure():
    with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
        visitor, numbers = Visitor(installation.serve()), itertools.count()

        def save():
            expect(302, visitor.post("/stations/new/", HUB | {"name": f"Other {next(numbers)}"}))

        for kind, sheet in (("new", fleet_csv(20_000)), ("changed", fleet_csv(20_000).replace(",0.65,", ",0.66,"))):
            (installation.folder / "fleet.csv").write_text(sheet)
            with ThreadPoolExecutor(1) as pool:
                importing, waits_s = (
                    pool.submit(seconds, lambda: installation.run("import", "fleet.csv", check=True)),
                    [],
                )
                while not importing.done():
                    waits_s.append(seconds(save))
            yield Figure(f"Import of 20,000 {kind} stations", importing.result(), "s")
            yield Figure("Longest save meanwhile", max(waits_s), "s", at_most=2)
