"""A measured figure beside its target."""

import statistics
import time
from typing import NamedTuple


class Figure(NamedTuple):
    name: str
    value: float
    unit: str
    at_most: float | None = None
    at_least: float | None = None

    def __str__(self):
        verdict = ""
        if self.at_most is not None:
            verdict = f"{'met' if self.value <= self.at_most else 'MISSED'}: at most {self.at_most:g}"
        if self.at_least is not None:
            verdict = f"{'met' if self.value >= self.at_least else 'MISSED'}: at least {self.at_least:g}"
        return f"{self.name:<58}{self.value:>9.3g} {self.unit:<6}{verdict}"


def seconds(action):
    started = time.perf_counter()
    action()
    return time.perf_counter() - started


def milliseconds(action, runs):
    """The time of each run, after one to warm up."""
    action()
    return [1000 * seconds(action) for _ in range(runs)]


def percentile_95(times):
    return statistics.quantiles(times, n=20)[-1]
