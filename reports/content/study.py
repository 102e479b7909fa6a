"""One station's study, in full or in short."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from reports.blocks import Block, Document, Heading, Paragraph, in_two_columns, numbered
from reports.content import frame, method, parameters, summary
from reports.content.distances import distance_sections, distance_table
from reports.content.mitigation import ALONE, Setting, conclusion, mitigation, outcome
from reports.content.terminals import installation_conditions
from reports.content.zones import zone_sections
from stations import display
from stations.calculation.rounding import decibels, nearest
from stations.findings import station as findings
from stations.inputs.catalog import MAKE_KEYS, STATION_FIELDS
from stations.inputs.records import labeled
from stations.snapshots.station import Snapshot


def full_study(snapshot: Snapshot, logo_png: bytes | None = None) -> Document:
    blocks = [
        *_title_block(snapshot, logo_png),
        Heading("Findings in brief"),
        frame.verdict_panel(outcome(snapshot), draft=snapshot.is_draft),
        # The tables that follow would not show why it is a draft.
        *frame.open_items(snapshot.objections),
        *findings_in_brief(snapshot),
        *frame.amendment(snapshot.stamp),
        *installation_conditions(snapshot),
        *method.purpose_and_method([snapshot]),
        *analysis(snapshot),
        *conclusion(snapshot),
        *_closing(snapshot),
    ]
    return _document(snapshot, numbered(blocks))


def short_study(snapshot: Snapshot, logo_png: bytes | None = None) -> Document:
    inputs = parameters.input_rows(snapshot)
    caveats = method.caveats([snapshot])
    if not snapshot.is_point_source:
        inputs += [
            ("Near field ends", display.length(snapshot.aperture["near_field_extent_m"])),
            ("Far field starts", display.length(snapshot.aperture["far_field_start_m"])),
        ]
        caveats += (
            " The safe distance and the power apply to the main beam only. The keep-out and all-round distances, and "
            "the level at a public point, follow rules that go beyond the bulletin."
        )
    blocks = [
        *_title_block(snapshot, logo_png),
        frame.verdict_panel(outcome(snapshot), draft=snapshot.is_draft),
        Paragraph(f"{description(snapshot)} {method.BASIS}"),
        *frame.open_items(findings.open_items(snapshot)),
        *frame.amendment(snapshot.stamp),
        *installation_conditions(snapshot, with_label=False),
        Heading("Inputs"),
        in_two_columns(inputs),
        *parameters.warnings(snapshot),
        Heading("Power density by zone"),
        summary.with_notes(summary.zone_table(snapshot), snapshot),
        Heading("Limits and distances"),
        distance_table(snapshot),
        Paragraph(caveats, "note"),
        *mitigation(snapshot),
        *_closing(snapshot),
    ]
    return replace(_document(snapshot, blocks), compact=True)


def description(snapshot: Snapshot) -> str:
    derived, kind = snapshot.results["derived"], snapshot.installation.description
    subject = f"The antenna is {kind}. It" if kind else "The antenna"
    eirp = f"an EIRP of {decibels(derived['eirp_dbw'])}{display.NBSP}dBW"
    if not snapshot.gain_is_assumed:
        feed_point = "its input" if snapshot.is_point_source else "the flange"
        eirp = f"{nearest(derived['flange_power_w'])}{display.NBSP}W at {feed_point}, for {eirp}"
    if band := findings.band_in_words(snapshot):
        subject += f" transmits in the band {band} and"
    return f"{subject} is analyzed at {findings.frequency_in_words(snapshot)} with {eirp}."


def findings_in_brief(snapshot: Snapshot) -> Iterator[Block]:
    yield Paragraph(f"{description(snapshot)} {findings.zones_in_brief(snapshot)}.")
    yield from parameters.warnings(snapshot)
    yield summary.zone_table(snapshot, "Highest power density in each zone.")
    yield distance_table(snapshot, "Limits and distances. Distances are rounded up and powers down.")


def analysis(snapshot: Snapshot, setting: Setting = ALONE) -> Iterator[Block]:
    """The sections that belong to one antenna, alone or in an exhibit."""
    yield from parameters.inputs_and_parameters(snapshot)
    yield from zone_sections(snapshot)
    yield from distance_sections(snapshot)
    yield from summary.summary_sections(snapshot)
    yield from mitigation(snapshot, setting)


def _title_block(snapshot: Snapshot, logo_png: bytes | None) -> Iterator[Block]:
    details = [
        ("Antenna", findings.antenna_in_words(snapshot)),
        *labeled({key: STATION_FIELDS[key] for key in MAKE_KEYS}, snapshot.inputs),
        ("Installation", snapshot.installation.label),
        ("Transmit band", findings.band_in_words(snapshot)),
        ("Frequency analyzed", findings.frequency_in_words(snapshot)),
    ]
    return frame.title_block(snapshot.name, snapshot.inputs, details, snapshot.stamp, logo_png)


def _closing(snapshot: Snapshot) -> Iterator[Block]:
    return frame.closing([snapshot], snapshot.inputs, snapshot.stamp, draft=snapshot.is_draft)


def _document(snapshot: Snapshot, blocks: Iterable[Block]) -> Document:
    version = snapshot.method_version
    return frame.document(
        blocks, snapshot.name, snapshot.inputs, snapshot.stamp, draft=snapshot.is_draft, method_version=version
    )
