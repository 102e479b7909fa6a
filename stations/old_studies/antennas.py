"""Telling a study's antennas apart, whether they stand side by side in columns or follow one another."""

import math
import re
from collections import Counter
from dataclasses import replace
from itertools import groupby, pairwise

from stations.old_studies import words
from stations.old_studies.labeling import Claim, Strength
from stations.old_studies.mentions import Mention, TextRow

MOST_ANTENNAS = 30
_CORE = {"diameter_m": "size", "major_axis_m": "size", "width_m": "size", "frequency_mhz": "frequency"} | {
    "gain_dbi": "gain",
    "power_w": "power",
    "flange_power_w": "power",
}
_CARRIER = re.compile(words.CARRIER, re.I)
_OF_THE_DISH = ("diameter_m", "size", "major_axis_m", "minor_axis_m", "width_m", "height_m", "feed_diameter_cm")


def antennas_of(claims: list[Claim], rows: list[TextRow]) -> list[tuple[str, list[Claim]]]:
    """Each antenna's claims, with the heading of its column if it has one."""
    sections = [band for section in _sections(claims, rows) for band in _bands(section)]
    return [antenna for section in sections for antenna in _columns(section, rows)]


def _bands(claims: list[Claim]) -> list[list[Claim]]:
    """One dish's bands, where a sentence gives each one's frequency, gain and power and its levels follow."""
    by_row = {row: list(group) for row, group in groupby(claims, lambda claim: claim.row)}
    starts = [
        row for row, own in by_row.items() if {_CORE.get(one.slot) for one in own} >= {"frequency", "gain", "power"}
    ]
    bands = [[one for one in claims if start <= one.row < stop] for start, stop in pairwise([*starts, math.inf])]
    frequencies = {one.mention.digits for start in starts for one in by_row[start] if one.slot == "frequency_mhz"}
    has_levels = (any(one.slot.startswith("zones.") and one.row not in starts for one in band) for band in bands)
    if len(frequencies) < 2 or len(bands) < 2 or not all(has_levels):
        return [claims]
    before = [one for one in claims if one.row < starts[0]]
    dish = [one for one in claims if one.slot in _OF_THE_DISH and one.row <= starts[0]]
    return [before + bands[0], *(dish + band for band in bands[1:])]


def _is_core(claim: Claim) -> bool:
    return claim.slot in _CORE and claim.strength == Strength.LABEL


def _sections(claims: list[Claim], rows: list[TextRow]) -> list[list[Claim]]:
    """A new one starts where a set of inputs is given again, and differently."""
    blocks: list[list[Claim]] = [[]]
    for claim in claims:
        core = [one for one in blocks[-1] if _is_core(one)]
        is_whole = len({_CORE[one.slot] for one in core}) >= 3
        if _is_core(claim) and is_whole and claim.row > core[-1].row:
            follows_results = any(one.slot.startswith("zones.") and one.row > core[-1].row for one in blocks[-1])
            repeats_size = _CORE[claim.slot] == "size" and any(
                one.slot == claim.slot and one.label == claim.label for one in core
            )
            if follows_results or repeats_size:
                blocks.append([])
        blocks[-1].append(claim)
    sections = blocks[:1]
    for block in blocks[1:]:
        new = _values(block)
        same = next((one for one in reversed(sections) if not _differ(_values(one), new)), None)
        if same is None and len(new) >= 3:
            sections.append(block)
        else:
            (same or sections[-1]).extend(block)
    return sections


def _values(claims: list[Claim]) -> dict[str, list[float]]:
    values: dict[str, list[float]] = {}
    for claim in filter(_is_core, claims):
        values.setdefault(_CORE[claim.slot], []).append(claim.mention.unit.value(claim.mention.number))
    return values


def _differ(one: dict[str, list[float]], other: dict[str, list[float]]) -> bool:
    return any(
        not any(abs(a - b) <= 0.005 * abs(a) for a in one[key] for b in other[key]) for key in one.keys() & other.keys()
    )


def _columns(claims: list[Claim], rows: list[TextRow]) -> list[tuple[str, list[Claim]]]:
    groups = [list(group) for _, group in groupby(sorted(claims, key=_cell_key), _cell_key)]
    wide = [
        group
        for group in groups
        if len(group) > 1
        and (_is_core(group[-1]) or "wavelength" in group[-1].slot)
        and not rows[group[0].row].is_prose
    ]
    count, times = Counter(map(len, wide)).most_common(1)[0] if wide else (1, 0)
    if times < 2 or not any(_is_core(group[-1]) for group in wide) or _are_carriers(wide, rows):
        return _down_the_rows(claims, rows) or [("", claims)]
    columns: list[list[Claim]] = [[] for _ in range(count)]
    first = min(group[0].row for group in wide if len(group) == count)
    for group in groups:
        for number, column in enumerate(columns):
            if len(group) == count:
                column.append(replace(group[number], is_in_a_column=True))
            elif group[0].row < first and len(group) == 1:
                column += group
            else:
                # With a cell empty or merged, only the arithmetic can tell whose a value is.
                column += [replace(claim, strength=Strength.HINT) for claim in group]
    return [
        (name, sorted(column, key=lambda claim: claim.row))
        for name, column in zip(_names(rows[:first], count), columns, strict=True)
    ]


def _are_carriers(wide: list[list[Claim]], rows: list[TextRow]) -> bool:
    """Whether the columns are one antenna's carriers: their header says so, and they give no size."""
    first = min(group[0].row for group in wide)
    is_headed_so = any(_CARRIER.search(row.text) for row in rows[max(0, first - 2) : first + 1])
    return is_headed_so and not any(_CORE.get(group[0].slot) == "size" for group in wide)


def _cell_key(claim: Claim) -> tuple[int, str, str]:
    return claim.row, claim.slot, claim.mention.unit.name


def _down_the_rows(claims: list[Claim], rows: list[TextRow]) -> list[tuple[str, list[Claim]]]:
    """A table with an antenna on each row."""
    whole = [
        row
        for row, group in groupby(claims, lambda claim: claim.row)
        if len({_CORE[one.slot] for one in group if _is_core(one)}) >= 3
        and not any(re.search("[A-Za-z]{2}", one.before) for one in _after_the_name(rows[row])[1:])
    ]
    first_cells = [row.text.split("\t")[0] for row in rows]
    sized = {claim.row for claim in claims if _CORE.get(claim.slot) == "size"}
    if (
        whole
        and sized.isdisjoint(whole)
        and any(_CARRIER.search(cell) for cell in first_cells[max(0, whole[0] - 1) : whole[0] + 1])
    ):
        return []
    names = {row: first_cells[row] for row in whole if re.search("[A-Za-z]{2}", first_cells[row])}
    shared = [
        replace(claim, strength=Strength.HINT)
        for claim in claims
        if claim.row not in whole and first_cells[claim.row] not in names.values()
    ]

    def is_of(claim: Claim, row: int) -> bool:
        if claim.row == row:
            return claim.mention in _after_the_name(rows[row])
        return claim.row not in whole and first_cells[claim.row] == names.get(row)

    own = {
        row: [replace(claim, is_in_a_column=True) for claim in claims if is_of(claim, row)]
        for row in whole[: MOST_ANTENNAS + 1]
    }
    return [(names.get(row, "")[:80], claims + shared) for row, claims in own.items()] if whole[1:] else []


def _after_the_name(row: TextRow) -> list[Mention]:
    """A row's numbers, less any in a name such as "Acme 1.0 m Ku"."""
    is_named = "\t" in row.text and re.match("[A-Za-z]", row.text)
    return [one for one in row.mentions if one.cell or not is_named]


def _names(above: list[TextRow], count: int) -> list[str]:
    for row in reversed(above[-4:]):
        cells = [cell for cell in row.text.split("\t") if not re.fullmatch(r"(?i)units?|symbol|formula|notes?", cell)]
        if len(cells) in (count, count + 1) and len(set(cells[-count:])) == count:
            return [cell[:80] for cell in cells[-count:]]
    return [""] * count
