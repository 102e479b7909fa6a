"""Functions that releases offered, and that radhaz itself no longer uses."""

from typing import NamedTuple

from reports.content.parameters import _rows
from stations.inputs.catalog import MAKE_KEYS
from stations.snapshots.station import Snapshot


def given_inputs(snapshot: Snapshot) -> list[tuple[str, str]]:
    return _rows(snapshot.inputs, ())


def make_and_model(snapshot: Snapshot) -> str:
    return " ".join(snapshot.inputs[key] for key in MAKE_KEYS if key in snapshot.inputs)


class Working(NamedTuple):
    description: str
    formula: str
    remark: str = ""
