"""Zone summary tables, the measure that covers each exceeded zone, and categories."""

from collections.abc import Iterator
from string import ascii_lowercase

from reports.blocks import Block, Heading, Paragraph, Table
from reports.markup import bold
from stations import display, findings
from stations.calculation import rules
from stations.calculation.results import TIERS, Need, Tier, Verdict
from stations.snapshots import Snapshot
from stations.vocabulary import TIER_NAMES, TIER_PEOPLE

_FOR_WORKERS = {"trained_personnel", "power_off_for_maintenance"}


def verdict_word(verdict: Verdict) -> str:
    return bold("Exceeds") if verdict == "exceeds" else "Meets"


def zone_table(snapshot: Snapshot, caption: str = "", *, with_notes: bool = False) -> Table:
    """Both tiers side by side."""
    header = ["Zone", "mW/cm²", "Uncontrolled", "Controlled", "Category", "Notes"]
    rows = [
        [
            row.title,
            row.mw_cm2,
            verdict_word(row.uncontrolled),
            verdict_word(row.controlled),
            f"{row.category}, {row.sign.signal_word}",
            _letters(snapshot, row.key, "controlled"),
        ]
        for row in findings.zone_rows(snapshot)
    ]
    columns = 6 if with_notes else 5
    widths = (27, 15, 17, 13, 18, 12)
    return Table(caption, header[:columns], [row[:columns] for row in rows], widths[:columns], "lrllll"[:columns])


def summary_sections(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Summary of zones")
    for tier in TIERS:
        rows = [
            (
                row.title,
                row.mw_cm2,
                row.w_m2,
                verdict_word(verdict := getattr(row, tier)),
                _letters(snapshot, row.key, tier) if verdict == "exceeds" else "",
            )
            for row in findings.zone_rows(snapshot)
        ]
        limit = display.limit(snapshot.results["limits_mw_cm2"][tier])
        caption = f"{TIER_NAMES[tier]} environment ({TIER_PEOPLE[tier]}): limit {limit}."
        yield Table(caption, ("Zone", "mW/cm²", "W/m²", "Verdict", "Notes"), rows, (34, 18, 16, 14, 18), "lrrll")
    yield from notes(snapshot)
    yield from _categories(snapshot)


def notes(snapshot: Snapshot, separator: str = "\n") -> Iterator[Block]:
    lines = [f"{bold(f'({letter})')} {cover}" for cover, letter in _note_letters(snapshot).items()]
    if lines:
        yield Paragraph(separator.join(lines), "note")


def _note_letters(snapshot: Snapshot) -> dict[str, str]:
    """A letter for each distinct note."""
    return dict(zip(dict.fromkeys(map(_cover, snapshot.results["needs"])), ascii_lowercase, strict=False))


def _letters(snapshot: Snapshot, zone: str, tier: Tier) -> str:
    covers = {
        _cover(need)
        for need in snapshot.results["needs"]
        if zone in need["zones"] and (tier == "controlled" or _FOR_WORKERS.isdisjoint(need["any_of"]))
    }
    return ", ".join(letter for cover, letter in _note_letters(snapshot).items() if cover in covers)


def _cover(need: Need) -> str:
    if need["met_by"]:
        return f"Covered by {findings.measures_in_words(need['met_by'], 'and')}."
    wanted = f"needs {findings.measures_in_words(need['any_of'], 'or')}" if need["any_of"] else "no measure covers it"
    return f"{bold('Open:')} {wanted}."


def _categories(snapshot: Snapshot) -> Iterator[Block]:
    titles: dict[int, list[str]] = {}
    for row in findings.zone_rows(snapshot):
        titles.setdefault(row.category, []).append(row.title)
    rows = [
        (
            f"{bold(str(category))}: {sign.level}",
            "\n".join(titles[category]),
            f"{sign.signal_word}\n{sign.color}",
            sign.controls,
        )
        for category in sorted(titles)
        for sign in [findings.sign_for(snapshot, category)]
    ]
    caption = f"Categories under {rules.CATEGORIES}, and what the rule calls for in each."
    yield Table(caption, ("Category", "Zones", "Sign", "Controls"), rows, (23, 24, 15, 38), "llll")
