"""Where a study begins and ends inside a longer application, whose other parts tell of other antennas.

Titles and page breaks only suggest the ends. `reading` tries each pair, and keeps the one whose inputs best give the
study's figures.
"""

import re
from itertools import groupby

from stations.old_studies import words
from stations.old_studies.labeling import Claim
from stations.old_studies.mentions import TextRow

# What stands above a title this near the top is the study's own letterhead.
LETTERHEAD_ROWS = 8
MOST_STARTS = 4
_LONGEST_TITLE = 14
_TITLE = re.compile(r"(?i)(radiation|\brf|radio ?frequency)\b.{0,20}(hazard|exposure|safety)|rad.?haz|non.?ionizing")
_OTHER_PART = re.compile(
    r"(?i)((exhibit|attachment|appendix|annex|schedule) [a-z\d]{1,3}\b|narrative|link budget|.{0,20}coordination)"
)
_OF_A_STUDY = re.compile(rf"(?i){words.STUDY}|radiation|far.?field|\bfenc|signage|5208|controlled")
_INPUTS = ("diameter_m", "size", "major_axis_m", "width_m", "frequency_mhz", "gain_dbi", "power_w", "flange_power_w")


def possible_extents(rows: list[TextRow], claims: list[Claim]) -> list[range]:
    """The rows that the study may take up, the likeliest first. The last is always the whole document."""
    results = [claim.row for claim in claims if claim.slot.startswith(("zones.", "safe_distance_m."))]
    first, last = (min(results), max(results)) if results else (len(rows), len(rows))
    input_rows = [claim.row for claim in claims if claim.slot in _INPUTS]
    other_pages = _other_pages(rows)
    titles = [index for index, row in enumerate(rows[: first + 1]) if _is_title(row)]
    after_other_pages = [page.stop for page in other_pages if page.stop <= first][-1:]
    starts = [
        0 if start <= LETTERHEAD_ROWS and not any(row < start for row in input_rows) else start
        for start in sorted([*titles, *after_other_pages], key=lambda start: start < max(after_other_pages, default=0))
    ]
    # Starts with no input between them give the same answer.
    by_inputs = {sum(row < start for row in input_rows): start for start in reversed(starts)}
    starts = [start for start in dict.fromkeys(starts) if start in by_inputs.values()]
    starts = starts[:1] + starts[1:][1 - MOST_STARTS :]
    stops = [page.start for page in other_pages if page.start > last]
    stops += [index for index in range(last + 1, len(rows)) if _starts_another_part(rows[index])]
    extents = [range(start, stop) for stop in (min(stops, default=len(rows)), len(rows)) for start in (*starts, 0)]
    return list(dict.fromkeys(extents))


def _is_title(row: TextRow) -> bool:
    is_in_the_contents = re.search(r"\t\d+$", row.text)
    is_short = len(row.text.split()) <= _LONGEST_TITLE and not row.text.endswith(".")
    return is_short and bool(_TITLE.search(row.text)) and not is_in_the_contents


def _starts_another_part(row: TextRow) -> bool:
    is_short = len(row.text.split()) <= _LONGEST_TITLE
    return is_short and bool(_OTHER_PART.match(row.text)) and not _OF_A_STUDY.search(row.text)


def _other_pages(rows: list[TextRow]) -> list[range]:
    """The rows of each page that has none of a study's words."""
    pages = []
    for _, group in groupby(range(len(rows)), lambda index: rows[index].lines[0].page):
        indexes = list(group)
        if not any(_OF_A_STUDY.search(rows[index].text) for index in indexes):
            pages.append(range(indexes[0], indexes[-1] + 1))
    return pages
