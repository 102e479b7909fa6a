"""What surrounds any study: letterhead, title block, running header, condition and certification."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date

from reports.blocks import (
    Block,
    Bullets,
    Document,
    Heading,
    Letterhead,
    Panel,
    Paragraph,
    Signature,
    Table,
    Title,
    in_two_columns,
)
from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.findings.site_tables import antenna_numbers
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import NOT_GIVEN
from stations.inputs.records import Values
from stations.snapshots.station import Amendment, Snapshot, Stamp

# Names some of an exhibit's stations, by their indexes.
Scope = Callable[[Sequence[int]], str]

TITLE = "Radiation Hazard Study"
_PARTICULARS = ("applicant", "site", "premises", "address", "city", "county", "state", "postal_code")
_IDENTIFIERS = ("call_sign", "file_number", "reference")


def long_date(day: date) -> str:
    return f"{day:%B} {day.day}, {day.year}"


def document(
    blocks: Iterable[Block], name: str, particulars: Values, stamp: Stamp, *, draft: bool, method_version: int
) -> Document:
    revision = f"Revision {stamp.revision}" if stamp.revision else ""
    return Document(
        title=f"{TITLE}: {name}",
        subject=f"RF exposure under {rules.LIMITS}, by {rules.BULLETIN}",
        author=stamp.preparer.get("name") or particulars.get("applicant", ""),
        date=stamp.date,
        header=" · ".join(filter(None, [particulars.get("exhibit_label"), TITLE, name])),
        footer=" · ".join(filter(None, [long_date(stamp.date), revision, f"radhaz method {method_version}"])),
        stamp="DRAFT: NOT FOR FILING" if draft else "",
        blocks=list(blocks),
    )


def letterhead(preparer: Values, logo_png: bytes | None) -> Iterator[Block]:
    if preparer:
        firm = bold(preparer.get("firm") or preparer["name"])
        yield Letterhead([firm, *filter(None, [preparer.get("contact")])], logo_png)


def title_block(
    name: str, particulars: Values, details: Sequence[tuple[str, str]], stamp: Stamp, logo_png: bytes | None
) -> Iterator[Block]:
    yield from letterhead(stamp.preparer, logo_png)
    yield Title(particulars.get("exhibit_label", ""), TITLE, name)
    pairs = [(STATION_FIELDS[key].label, particulars.get(key, "")) for key in (*_PARTICULARS, *_IDENTIFIERS)]
    pairs += [*details, ("Date", long_date(stamp.date)), ("Revision", str(stamp.revision or ""))]
    if stamp.amends:
        pairs.append(("Amends", _filing_amended(stamp.amends)))
    yield in_two_columns([(label, value) for label, value in pairs if value])
    yield from own_paragraphs("opening_text", particulars, stamp)


def _filing_amended(amends: Amendment) -> str:
    return f"{amends['file_number']}, filed {long_date(date.fromisoformat(amends['filed_on']))}"


def amendment(stamp: Stamp) -> Iterator[Block]:
    if not stamp.amends:
        return
    yield Heading("Changes since the filing")
    yield Paragraph(f"This study amends the one in {_filing_amended(stamp.amends)}, and takes its place.", "lead_in")
    if changes := stamp.amends["changes"]:
        yield Table("", ("What changed", "As filed", "Now"), changes, (44, 28, 28), "lll")
    else:
        yield Paragraph("No input or finding differs.")


def open_items(items: Sequence[str]) -> Iterator[Block]:
    if items:
        yield Paragraph(bold("Open items"), "lead_in")
        yield Bullets(items)


def verdict_panel(sentence: str, *, draft: bool) -> Panel:
    return Panel([bold(sentence)], alert=draft)


def own_paragraphs(key: str, particulars: Values, stamp: Stamp) -> Iterator[Block]:
    """The engineer's opening or closing text: the study's own, or else the profile's."""
    text = str(particulars.get(key, stamp.preparer.get(key, "")))
    if text.lower() not in NOT_GIVEN:
        yield from (Paragraph(line) for line in text.splitlines() if line)


def closing(
    stations: Sequence[Snapshot], particulars: Values, stamp: Stamp, *, draft: bool, scope: Scope = antenna_numbers
) -> Iterator[Block]:
    yield from own_paragraphs("closing_text", particulars, stamp)
    *earlier, last = conditions(stations, particulars, scope)
    signature = list(certification(stamp, draft=draft))
    # A signature alone on its page could be attached to anything.
    yield from (*earlier, replace(last, keep=True) if signature and isinstance(last, Paragraph) else last, *signature)


def conditions(stations: Sequence[Snapshot], particulars: Values, scope: Scope = antenna_numbers) -> Iterator[Block]:
    """Each distinct condition, once."""
    antennas: dict[tuple[str, str], list[int]] = {}
    for index, station in enumerate(stations):
        antennas.setdefault((station.condition_number, station.condition_text), []).append(index)
    for (number, text), indexes in antennas.items():
        parties = dict.fromkeys(
            stations[index].inputs.get("applicant") or particulars.get("applicant") for index in indexes
        )
        who = display.series(party or "the applicant" for party in parties) if any(parties) else "The applicant"
        which = f" for {scope(indexes)}" if len(antennas) > 1 else ""
        yield Heading(f"Condition {number}")
        yield Paragraph(
            f"{who} {'agree' if len(parties) > 1 else 'agrees'} to Condition {number}{which}, which reads:", "lead_in"
        )
        yield from (Paragraph(line, "quote") for line in text.splitlines() if line)


def certification(stamp: Stamp, *, draft: bool) -> Iterator[Block]:
    if not (preparer := stamp.preparer):
        return
    statement = (
        "I certify that I prepared this study or directed its preparation, and that it is complete and "
        "accurate to the best of my knowledge."
    )
    role = ", ".join(preparer[key] for key in ("title", "firm") if key in preparer)
    license_line = f"Professional Engineer, {preparer['pe_number']}" if "pe_number" in preparer else ""
    if draft:
        statement += f" {bold('Not to be signed while this study is a draft.')}"
    yield Heading("Certification")
    yield Signature(
        statement,
        ["Signature", "Date"],
        list(filter(None, [bold(preparer["name"]), role, license_line])),
    )
