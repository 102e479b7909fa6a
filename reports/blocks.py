"""The content model that every format renders. Strings may carry the marks of `markup`."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Literal

from reports.markup import bold
from stations.figures.sketch import Figure


@dataclass(frozen=True)
class Letterhead:
    lines: Sequence[str]
    logo_png: bytes | None


@dataclass(frozen=True)
class Title:
    label: str
    title: str
    subtitle: str


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 1
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str
    style: Literal["body", "lead_in", "note", "quote"] = "body"
    # Stays on the page with what follows, as a lead-in always does.
    keep: bool = False


@dataclass(frozen=True)
class Panel:
    """Lines set off in a box: a verdict, or a formula with its numbers."""

    lines: Sequence[str]
    alert: bool = False


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Table:
    """A table. `widths` are relative. `align` has an l or an r for each column. A table may have no header."""

    caption: str
    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    widths: Sequence[float]
    align: str
    # Stays on the page with the last rows.
    note: str = ""

    @property
    def columns_after_figures(self) -> list[int]:
        """Left-aligned columns that need extra room from a right-aligned neighbor."""
        return [column for column in range(1, len(self.align)) if self.align[column - 1 : column + 1] == "rl"]


@dataclass(frozen=True)
class Signature:
    statement: str
    blanks: Sequence[str]
    signer: Sequence[str]


@dataclass(frozen=True)
class Contents:
    """The first-level headings, with their pages."""


Block = Letterhead | Title | Heading | Paragraph | Panel | Bullets | Table | Figure | Signature | Contents


@dataclass(frozen=True)
class Document:
    title: str
    subject: str
    author: str
    date: date
    header: str
    footer: str
    # Stamped on every page of a draft.
    stamp: str
    blocks: Sequence[Block]
    compact: bool = False
    # Shrinks the type, to hold a short form to its two pages.
    scale: float = 1.0

    @property
    def chapters(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading) and block.level == 1]


def demoted(blocks: Iterable[Block]) -> Iterator[Block]:
    return (replace(block, level=block.level + 1) if isinstance(block, Heading) else block for block in blocks)


def numbered(blocks: Iterable[Block]) -> Iterator[Block]:
    """Number the headings, and the tables and figures that have captions."""
    sections: list[int] = []
    tables = figures = 0
    for block in blocks:
        if isinstance(block, Heading):
            sections = [*sections, 0][: block.level]
            sections[-1] += 1
            yield replace(block, text=f"{'.'.join(map(str, sections))}\u00a0\u00a0{block.text}")
        elif isinstance(block, Table) and block.caption:
            tables += 1
            yield replace(block, caption=f"{bold(f'Table {tables}.')} {block.caption}")
        elif isinstance(block, Figure):
            figures += 1
            yield block._replace(caption=f"{bold(f'Figure {figures}.')} {block.caption}")
        else:
            yield block


def in_two_columns(pairs: Sequence[tuple[str, str]], caption: str = "") -> Table:
    """Labels and values, read down the left half and then down the right."""
    half = (len(pairs) + 1) // 2
    padded = [*((bold(label), value) for label, value in pairs), ("", "")]
    rows = [(*padded[row], *padded[row + half]) for row in range(half)]
    return Table(caption, (), rows, (24, 26, 24, 26), "llll")
