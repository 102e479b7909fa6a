"""What opens and closes an exhibit, in full or in short."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reports.blocks import Block, Document, Panel
from reports.content import frame
from stations import display
from stations.calculation import rules
from stations.findings import site as site_findings
from stations.findings.conditions import needs_a_label
from stations.inputs.catalog import STATION_FIELDS
from stations.snapshots.exhibit import Exhibit


def document(exhibit: Exhibit, blocks: Iterable[Block]) -> Document:
    version = exhibit.method_version
    return frame.document(
        blocks, exhibit.name, exhibit.particulars, exhibit.stamp, draft=exhibit.is_draft, method_version=version
    )


def opening(exhibit: Exhibit, logo_png: bytes | None) -> Iterator[Block]:
    particulars = exhibit.particulars
    coordinates = [
        STATION_FIELDS[key].show(particulars[key]) for key in ("latitude_deg", "longitude_deg") if key in particulars
    ]
    others = len({exhibit.antennas.numbers[index] for index in exhibit.neighbors} - _applied_for(exhibit))
    count = f"{exhibit.antennas.count - others:,}" + (f", and {display.counted(others, 'neighbor')}" if others else "")
    details = [("Coordinates", ", ".join(coordinates)), ("Antennas", count)]
    yield from frame.title_block(exhibit.name, particulars, details, exhibit.stamp, logo_png)


def _applied_for(exhibit: Exhibit) -> set[int]:
    return {number for index, number in exhibit.antennas.numbers.items() if index not in exhibit.neighbors}


def verdict(exhibit: Exhibit) -> Panel:
    return frame.verdict_panel(outcome(exhibit), draft=exhibit.is_draft)


def outcome(exhibit: Exhibit) -> str:
    if exhibit.is_draft:
        return site_findings.verdict_sentence(exhibit)
    opening = "On those terms, the" if exhibit.status == "mitigated" else "The"
    if any(map(needs_a_label, exhibit.stations)):
        opening = "On those terms and the conditions of installation, the"
    claim = "antennas as described here comply" if exhibit.antennas.count > 1 else "antenna as described here complies"
    return f"{site_findings.verdict_sentence(exhibit)} {opening} {claim} with {rules.LIMITS}."


def closing(exhibit: Exhibit) -> Iterator[Block]:
    indexes = [index for index in range(len(exhibit.stations)) if index not in exhibit.neighbors]
    stations = [exhibit.stations[index] for index in indexes]
    if exhibit.is_application and (applicant := exhibit.particulars.get("applicant")):
        stations = [replace(station, inputs=station.inputs | {"applicant": applicant}) for station in stations]
    return frame.closing(
        stations,
        exhibit.particulars,
        exhibit.stamp,
        draft=exhibit.is_draft,
        scope=lambda numbers: exhibit.antennas.in_words([indexes[number] for number in numbers]),
    )
