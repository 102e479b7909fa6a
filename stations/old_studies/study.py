"""What was found in a study for one antenna, and where. It is plain JSON, and is kept with a review."""

import re
from typing import Any, NotRequired, TypedDict

from stations.files.text_lines import TextLine

LONGEST_EXCERPT = 200
DUTY_BASIS = "As the study under review states"


class Source(TypedDict):
    page: int
    line: int
    text: str
    # On a PDF's page: left, top, right and bottom, in points.
    box: NotRequired[list[float]]
    page_width_pt: NotRequired[float]


class Repeat(Source):
    """A number that the study printed, and where."""

    printed: str


class RightFigure(Repeat):
    # Empty for a level in a table against range.
    path: str


class OldStudy(TypedDict):
    """One antenna's inputs and printed figures.

    Inputs go by key and figures by path; `sources` and `doubts` have both.
    """

    inputs: dict[str, Any]
    printed: dict[str, str]
    sources: dict[str, Source]
    doubts: dict[str, str]
    # Where a figure is printed again with another value.
    repeats: dict[str, list[Repeat]]
    # It is one of our own files, unedited.
    is_exact: bool
    # It is one of our own files, read from its text.
    is_ours: NotRequired[bool]
    # Results that could not be tied to any figure, and so were not checked.
    unread: NotRequired[list[Repeat]]
    # Results that are right by another reckoning than ours, such as at another efficiency.
    also_right: NotRequired[list[RightFigure]]
    # The other numbers, which are no input and no result.
    unused: NotRequired[list[Repeat]]
    # How many more there are than `unread` and `unused` hold, by those keys.
    unlisted: NotRequired[dict[str, int]]
    # The lines around the study that were taken for other parts of an application, in words.
    passed_over: NotRequired[str]
    # Its inputs were inferred, and the engineer has not confirmed them.
    is_inferred: NotRequired[bool]
    # From a station file: how its values were read, by key, and what is said of the file and of this row.
    remarks: NotRequired[dict[str, str]]
    notes: NotRequired[list[str]]
    # What the engineer changed after it was read.
    corrected: NotRequired[list[str]]


def source_of(line: TextLine, value: str) -> Source:
    """A value's line, cut to an excerpt around the value if it is long."""
    text = line.text.replace("\t", "  ")
    if len(text) > LONGEST_EXCERPT:
        found = re.search(rf"(?<![\d.]){',?'.join(map(re.escape, value[:LONGEST_EXCERPT]))}(?!\d)", text)
        start = max(0, (found.end() if found else 0) - LONGEST_EXCERPT + 50)
        text = f"{'…' if start else ''}{text[start : start + LONGEST_EXCERPT]}…"
    source: Source = {"page": line.page, "line": line.number, "text": text}
    if line.box:
        source["box"], source["page_width_pt"] = [round(edge, 1) for edge in line.box], round(line.page_width_pt, 1)
    return source


def typed_study(inputs: dict[str, Any], printed: dict[str, str], *, is_exact: bool = False) -> OldStudy:
    return {"inputs": inputs, "printed": printed, "sources": {}, "doubts": {}, "repeats": {}, "is_exact": is_exact}
