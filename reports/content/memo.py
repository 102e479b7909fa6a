"""A memo on an old study: what is wrong with it, worst first, with the arithmetic."""

from collections.abc import Iterator, Sequence
from datetime import date

from reports.blocks import Block, Bullets, Document, Heading, Panel, Paragraph, Table, Title, in_two_columns
from reports.content.frame import letterhead, long_date
from reports.markup import bold
from stations import display
from stations.calculation import METHOD_VERSION, rules
from stations.inputs.catalog import NOTES, STATION_FIELDS
from stations.inputs.records import Values, labeled
from stations.old_studies.archive import Checked
from stations.old_studies.outcome import AGREES, CHANGES_A_VERDICT, CONVENTION, DIFFERS, Item, Outcome

TITLE = "Review of a Radiation Hazard Study"
_GROUPS = (
    ("Findings that change a verdict", CHANGES_A_VERDICT, CHANGES_A_VERDICT),
    ("Figures that differ", CHANGES_A_VERDICT + 1, DIFFERS),
    ("Figures by another convention", CONVENTION, CONVENTION),
)


def memo(
    studies: Sequence[Checked], day: date, preparer: Values | None = None, logo_png: bytes | None = None
) -> Document:
    is_single = len(studies) == 1
    name = studies[0].name if is_single else f"{len(studies):,} studies"
    versions = [one.outcome.snapshot.method_version for one in studies if one.outcome and one.outcome.snapshot]
    blocks = [*letterhead(preparer or {}, logo_png), Title("", TITLE, name)]
    for one in studies:
        if not is_single:
            blocks.append(Heading(one.name))
        if one.file_name:
            blocks.append(Paragraph(f"{bold('Document:')} {one.file_name}", "lead_in"))
        blocks += _review(one.outcome, 1 if is_single else 2) if one.outcome else [Panel([one.problem], alert=True)]
    basis = (
        f"Our figures follow {rules.BULLETIN} and the limits of {rules.LIMITS}, from the inputs listed. A figure "
        "agrees if it is within 1.5% or its printed rounding. A cause is the known mistake that reproduces the printed "
        "figure; the study’s author may have had another reason. The study’s own words of verdict and its "
        "mitigation were not reviewed."
    )
    return Document(
        title=f"{TITLE}: {name}",
        subject=f"RF exposure under {rules.LIMITS}, by {rules.BULLETIN}",
        author=(preparer or {}).get("name", ""),
        date=day,
        header=f"{TITLE} · {name}",
        footer=f"{long_date(day)} · radhaz method {min(versions, default=METHOD_VERSION)}",
        stamp="",
        blocks=[*blocks, Paragraph(basis, "note")],
        compact=True,
    )


def _review(outcome: Outcome, level: int) -> Iterator[Block]:
    yield Panel([bold(outcome.summary)], alert=not outcome.is_sound)
    for title, worst, least in _GROUPS:
        if items := [item for item in outcome.items if worst <= item.severity <= least]:
            yield Heading(title, level)
            for item in items:
                yield from _finding(item)
    if cautions := [*outcome.cautions, *outcome.warnings]:
        yield Heading("To check against the document", level)
        yield Bullets(cautions)
    if agreeing := [item for item in outcome.items if item.severity == AGREES]:
        yield Heading(f"{display.counted(len(agreeing), 'figure')} in agreement", level)
        rows = [(item.row.label, item.row.printed, item.row.ours, item.where) for item in agreeing]
        yield Table("", ("Figure", "Printed", "Ours", "Where"), rows, (40, 20, 20, 20), "lrrl")
    shown = {
        key: value for key, value in outcome.values.items() if key not in ("name", NOTES) and len(str(value)) < 120
    }
    if inputs := labeled(STATION_FIELDS, shown):
        yield Heading("The study’s inputs, as we took them", level)
        yield in_two_columns(inputs)


def _finding(item: Item) -> Iterator[Block]:
    row = item.row
    where = f" ({item.where})" if item.where else ""
    sentences = [
        f"{bold(f'{row.label}.')} The study prints {row.printed}{where}: {item.against_ours}.",
        item.verdict_change,
        row.explanation,
        item.repeats,
    ]
    yield Paragraph(" ".join(filter(None, sentences)), "lead_in" if item.arithmetic else "body")
    if item.arithmetic:
        yield Panel([item.arithmetic])
