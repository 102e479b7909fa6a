"""The hidden copy of the inputs and figures in studies from release 1.1. Any edit to the file breaks its checksum."""

import base64
import json
import re
import zlib
from hashlib import sha256

from stations.inputs.numbers import tidy
from stations.inputs.station import read_station
from stations.old_studies.reviewing import COMMON_FIGURES
from stations.old_studies.study import OldStudy, typed_study
from stations.snapshots.station import study_inputs

_MARK = re.compile(rb"%radhaz-1 ([0-9a-f]{64}) ([A-Za-z0-9+/=]+)\n")
_MOST_UNPACKED_BYTES = 8 * 2**20


def own_studies(content: bytes) -> list[OldStudy]:
    """The studies in a file's hidden copy; empty for anyone else's file, and for one of ours that was edited."""
    if not (mark := _MARK.match(content, max(content.rfind(b"%radhaz-1 "), 0))):
        return []
    before, after = content[: mark.start()], content[mark.end() :]
    plain = before + after if content.startswith(b"%PDF") else before[:-2] + b"\0\0" + after
    if sha256(mark[2] + plain).hexdigest().encode() != mark[1]:
        return []
    try:
        carried = json.loads(zlib.decompressobj().decompress(base64.b64decode(mark[2]), _MOST_UNPACKED_BYTES))
        readings = [read_station(dict(one["inputs"])) for one in carried]
        figures = [
            {path: tidy(one["printed"][path])[:40] for path in COMMON_FIGURES if path in one["printed"]}
            for one in carried
        ]
    except (zlib.error, ValueError, TypeError, KeyError, AttributeError, RecursionError):
        return []
    # Anyone can work out the checksum, so what it covers is still checked like any input.
    if any(reading.errors for reading in readings) or not all(
        text.isprintable() for one in figures for text in one.values()
    ):
        return []
    return [
        typed_study(study_inputs(reading.values), printed, is_exact=True)
        for reading, printed in zip(readings, figures, strict=True)
    ]
