"""An application of many locations, over HTTP."""

import tempfile
from pathlib import Path

from tests.benchmarks.pages import expect
from tests.benchmarks.timing import Figure, seconds
from tests.samples import as_csv, stores
from tests.servers import Installation, Visitor

COUNTS = (100, 1000)


def measure():
    totals_s = []
    for count in COUNTS:
        with tempfile.TemporaryDirectory() as folder, Installation(Path(folder)) as installation:
            (installation.folder / "stores.csv").write_text(as_csv(stores(count)))
            installation.run("import", "stores.csv", "--application", "Stores", check=True)
            times_s = _steps_s(Visitor(installation.serve()), count)
        yield from (Figure(f"{count:,} locations: {step}", time_s, "s") for step, time_s in times_s.items())
        totals_s.append(sum(times_s.values()))
    yield Figure("1,000 locations over 100", totals_s[1] / totals_s[0], "times", at_most=11)


def _steps_s(visitor, count):
    expect(200, visitor.get("/applications/1/"))
    return {
        "its page, before an exhibit": seconds(lambda: expect(200, visitor.get("/applications/1/"))),
        "making the exhibit": seconds(lambda: visitor.post("/applications/1/exhibit/", {})),
        "the PDF": seconds(lambda: expect(200, visitor.get(f"/analyses/{count + 1}/study.pdf"))),
    }
