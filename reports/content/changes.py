"""What has changed in a station since it was filed, as a page for counsel."""

from datetime import date

from reports.blocks import Block, Document, Heading, Paragraph, Table, Title, in_two_columns
from reports.content.frame import long_date, open_items, verdict_panel
from stations.findings import station as findings
from stations.inputs.catalog import STATION_FIELDS
from stations.snapshots.station import Snapshot
from stations.views.comparing import Compared

TITLE = "Changes to a Radiation Hazard Study"
# A row must fit on a page.
LONGEST_CELL = 600


def changes_page(compared: Compared, day: date, today: Snapshot | None = None) -> Document:
    """The page of changes. `today` is the later analysis as it stands today."""
    snapshot, (then, now) = today or compared.after.snapshot, compared.titles
    facts = [
        (STATION_FIELDS[key].label, snapshot.inputs[key])
        for key in ("applicant", "site", "call_sign")
        if key in snapshot.inputs
    ]
    for title, analysis in zip((then, now), (compared.before, compared.after), strict=True):
        if analysis and (filed := analysis.filed):
            facts.append((title, f"{filed.file_number}, {long_date(filed.filed_on)}"))
        elif analysis:
            facts.append((title, f"Dated {long_date(analysis.snapshot.stamp.date)}; not marked as filed"))
    blocks: list[Block] = [
        Title("", TITLE, snapshot.name),
        in_two_columns(facts),
        verdict_panel(f"{compared.after}: {findings.verdict_sentence(snapshot)}", draft=snapshot.is_draft),
        *open_items(snapshot.objections),
    ]
    for heading, noun, changes in zip(
        ("Verdicts that flipped", "Inputs that changed", "Results"),
        ("Verdict", "Input", "Result"),
        compared.changes,
        strict=True,
    ):
        rows = [[_shortened(cell) for cell in change] for change in changes]
        blocks += [
            Heading(heading),
            Table("", (noun, then, now), rows, (40, 30, 30), "lll") if rows else Paragraph("No change."),
        ]
    blocks.append(
        Paragraph("This page lists what differs. It does not say whether a change needs a new filing.", "note")
    )
    return Document(
        f"{TITLE}: {snapshot.name}",
        f"{then} and {now}",
        "",
        day,
        f"{TITLE} · {snapshot.name}",
        long_date(day),
        "",
        blocks,
        compact=True,
    )


def _shortened(text: str) -> str:
    return " ".join(text.split())[:LONGEST_CELL] + ("…" if len(text) > LONGEST_CELL else "")
