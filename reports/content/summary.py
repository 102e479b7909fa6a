"""Zone summary tables, the measure that covers each exceeded zone, and categories."""

from collections.abc import Iterable, Iterator
from string import ascii_lowercase

from reports.blocks import Block, Heading, Table
from reports.content.mitigation import is_unproven
from reports.markup import bold
from stations import display
from stations.calculation import rules
from stations.calculation.results import TIERS, Need, Tier, Verdict
from stations.findings import station as findings
from stations.snapshots.station import Snapshot
from stations.vocabulary import TIER_NAMES, TIER_PEOPLE, Category

_CATEGORIES_CAPTION = f"Categories under {rules.CATEGORIES}, and what the rule calls for in each."
_FOR_WORKERS = {"power_off_for_maintenance"}


def verdict_word(verdict: Verdict) -> str:
    return bold("Exceeds") if verdict == "exceeds" else "Meets"


def zone_table(snapshot: Snapshot, caption: str = "") -> Table:
    """The zones, with both tiers side by side."""
    rows = [
        (
            row.title,
            row.mw_cm2,
            verdict_word(row.uncontrolled),
            verdict_word(row.controlled),
            findings.category_in_words(row.category, row.sign),
        )
        for row in findings.zone_rows(snapshot)
    ]
    return Table(
        caption, ("Zone", "mW/cm²", "Uncontrolled", "Controlled", "Category"), rows, (27, 15, 17, 13, 18), "lrlll"
    )


def with_notes(table: Table, snapshot: Snapshot, tier: Tier | None = None) -> Table:
    """A table of zones with one more column, which ties each exceeded zone to the measures that cover it."""
    needs = snapshot.results["needs"]
    letters = dict(zip(dict.fromkeys(cover_of(snapshot, need) for need in needs), ascii_lowercase, strict=False))
    if tier == "uncontrolled":
        needs = [need for need in needs if _FOR_WORKERS.isdisjoint(need["any_of"])]
    exceeded = [*findings.zones_over(snapshot, tier or "uncontrolled"), snapshot.contact_zone]
    cited = [
        sorted(
            {letters[cover_of(snapshot, need)] for need in needs if row.key in need["zones"] and row.key in exceeded}
        )
        for row in findings.zone_rows(snapshot)
    ]
    notes = (
        f"{bold(f'({letter})')}{display.NBSP}{cover}"
        for cover, letter in letters.items()
        if any(letter in row for row in cited)
    )
    return Table(
        table.caption,
        [*table.header, "Notes"],
        [[*row, ", ".join(row_letters)] for row, row_letters in zip(table.rows, cited, strict=True)],
        [*table.widths, 13],
        table.align + "l",
        " ".join(notes),
    )


def summary_sections(snapshot: Snapshot) -> Iterator[Block]:
    yield Heading("Summary of zones")
    for tier in TIERS:
        rows = [(row.title, row.mw_cm2, verdict_word(getattr(row, tier))) for row in findings.zone_rows(snapshot)]
        limit = display.limit(snapshot.results["limits_mw_cm2"][tier])
        caption = f"{TIER_NAMES[tier]} environment ({TIER_PEOPLE[tier]}): limit {limit}."
        yield with_notes(Table(caption, ("Zone", "mW/cm²", "Verdict"), rows, (40, 22, 22), "lrl"), snapshot, tier)
    yield from _categories(snapshot)


def cover_of(snapshot: Snapshot, need: Need) -> str:
    if need["met_by"]:
        return findings.covered_by(need["met_by"], is_unproven=is_unproven(snapshot))
    wanted = f"needs {findings.wanted_measures(snapshot, need)}" if need["any_of"] else "no measure covers it"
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
    yield Table(_CATEGORIES_CAPTION, ("Category", "Zones", "Sign", "Controls"), rows, (23, 24, 15, 38), "llll")


def category_table(categories: Iterable[tuple[int, Category]]) -> Table:
    """The categories that an exhibit has, without the zones of each."""
    rows = [(bold(findings.category_in_words(number, sign)), sign.level, sign.controls) for number, sign in categories]
    return Table(_CATEGORIES_CAPTION, ("Category and sign", "Level", "Controls"), rows, (20, 30, 50), "lll")
