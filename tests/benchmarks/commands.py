"""Whole commands, each from a cold start. Needs Linux, to pin cores and read peak memory."""

import json
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from tests.benchmarks.timing import Figure
from tests.samples import HUB, fleet_csv

# A child's peak memory starts at its parent's, so a small process starts the command and reports on it.
LAUNCHER = (
    "import resource, subprocess, sys;"
    "subprocess.run(sys.argv[1:], stdout=subprocess.DEVNULL, check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1024)"
)


def run(*words, cores=None):
    """Seconds, and peak memory in MB."""
    command = [sys.executable, "-S", "-c", LAUNCHER, sys.executable, "-m", "radhaz_site", *words]
    started = time.perf_counter()
    peak_mb = subprocess.check_output(command, preexec_fn=cores and (lambda: os.sched_setaffinity(0, cores)))
    return time.perf_counter() - started, float(peak_mb)


def measure():
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / "one.json").write_text(json.dumps(HUB))
        for count in (200, 1000, 10_000):
            (folder / f"{count}.csv").write_text(fleet_csv(count))
        cold_s = median(run("analyze", folder / "one.json")[0] for _ in range(9))
        yield Figure("radhaz analyze, one station", 1000 * cold_s, "ms", at_most=500)

        (small_s, _), (large_s, peak_mb) = (
            run("analyze", folder / f"{count}.csv", "--json") for count in (1000, 10_000)
        )
        yield Figure("radhaz analyze, 10,000 stations", large_s, "s", at_most=30)
        yield Figure("radhaz analyze, 10,000 stations, peak memory", peak_mb, "MB", at_most=300)
        yield Figure("10,000 stations over 1,000", large_s / small_s, "times", at_most=10)

        cores = sorted(os.sched_getaffinity(0))
        one_s, two_s = (
            run("study", folder / "200.csv", "-o", folder / "out.zip", cores=cores[:count])[0] for count in (1, 2)
        )
        yield Figure("200 studies on two cores", two_s, "s")
        yield Figure("200 studies, one core over two", one_s / two_s, "times", at_least=1.6)
