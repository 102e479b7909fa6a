"""What was found in a study for one antenna, and where. It is plain JSON, and is kept with a review."""

from typing import Any, NotRequired, TypedDict

DUTY_BASIS = "As the study under review states"


class Source(TypedDict):
    page: int
    line: int
    text: str
    # On a PDF's page: left, top, right and bottom, in points.
    box: NotRequired[list[float]]
    page_width_pt: NotRequired[float]


class Repeat(Source):
    printed: str


class OldStudy(TypedDict):
    """Inputs go by key and figures by path; `sources` and `doubts` have both."""

    inputs: dict[str, Any]
    printed: dict[str, str]
    sources: dict[str, Source]
    doubts: dict[str, str]
    # Where a figure is printed again with another value.
    repeats: dict[str, list[Repeat]]
    # It is one of our own files, unedited.
    is_exact: bool
    # Levels that could not be tied to any figure, and so were not checked.
    unread: NotRequired[list[Repeat]]
    # What the engineer changed after it was read.
    corrected: NotRequired[list[str]]


def typed_study(inputs: dict[str, Any], printed: dict[str, str], *, is_exact: bool = False) -> OldStudy:
    return {"inputs": inputs, "printed": printed, "sources": {}, "doubts": {}, "repeats": {}, "is_exact": is_exact}
