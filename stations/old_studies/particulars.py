"""Who and where: a study's applicant, site and identifiers."""

import re
from collections.abc import Iterator

from stations.files.text_lines import TextLine
from stations.inputs.catalog import INHERITED_KEYS, MAKE_KEYS, STATION_FIELDS
from stations.inputs.fields import Text
from stations.inputs.names import keys_named, words_of
from stations.old_studies.mentions import TextRow

LONGEST = 80
_KEYS = (*INHERITED_KEYS, *MAKE_KEYS, "site", "call_sign", "file_number")
# A label starts a cell, and its value follows a colon or fills the next cell.
_LABELED = re.compile(rf"(?:^|(?<=\t))([^\t:]{{2,40}}?)(?: ?:\s*|\t)(?=([^\t:]{{1,{LONGEST}}})(?:\t|$))")
_FILE_NUMBER = re.compile(r"\bSES-[A-Z/]{3}-(?:\d{8}|INTR\d{4})-\d{5}\b")
_SUFFIX = r"(?:Inc|LLC|L\.L\.C|Ltd|Corp|Corporation|Company|Co|LP|L\.P|LLP|Limited|Incorporated|University)\b\.?"
_FIRM = rf"((?:[A-Z\d][\w&.'’-]{{0,30}},? (?:(?:of|and|&) )?){{1,6}}{_SUFFIX})"
_VERBS = "proposes|requests|seeks|submits|applies|intends|operates|will operate|plans|is applying|agrees"
_IN_A_SENTENCE = re.compile(
    rf"(?:(?i:prepared for|on behalf of|applicant|licensee)[,:]? ){_FIRM}"
    rf"|{_FIRM}(?: \([^()]{{1,40}}\))?,? (?:hereby )?(?:{_VERBS})\b"
)
_IN_A_TITLE = re.compile(rf"(?:.{{0,60}}(?: for| [-:]|:) )?{_FIRM}(?:,? -? ?[A-Z].{{0,40}})?")
# A title is among this many rows at the top. A sentence may be among many more.
_TITLE_ROWS, _SENTENCE_ROWS = 8, 400


def applicant_in(rows: list[TextRow]) -> tuple[str, TextLine] | None:
    """A firm that a sentence or a title makes the applicant. One that prepared the study is not."""
    for row in rows[:_SENTENCE_ROWS]:
        if match := _IN_A_SENTENCE.search(row.text):
            return (match[1] or match[2])[:LONGEST], row.lines[0]
    for index, row in enumerate(rows[:_TITLE_ROWS]):
        is_the_author = re.search(
            r"(?i)\bby\b|consult|engineering", " ".join(one.text for one in rows[max(0, index - 1) : index + 1])
        )
        if (match := _IN_A_TITLE.fullmatch(row.text)) and not is_the_author:
            return match[1][:LONGEST], row.lines[0]
    return None


def particulars_of(lines: list[TextLine]) -> Iterator[tuple[str, list[str], TextLine]]:
    """Each key's first value, with those in the cells beside it. A file number counts if the study names just one."""
    found = set()
    for line in lines[:600]:
        for match in _LABELED.finditer(line.text):
            if (key := _key_of(match[1])) and key not in found and _is_filled(match[2]):
                found.add(key)
                cells = [cell.strip()[:LONGEST] for cell in line.text[match.start(2) :].split("\t")]
                yield key, cells[:1] if ":" in line.text else cells, line
    numbers = {number: line for line in lines for number in _FILE_NUMBER.findall(line.text)}
    if len(numbers) == 1 and "file_number" not in found:
        number, line = numbers.popitem()
        yield "file_number", [number], line


def _key_of(label: str) -> str:
    said = set(words_of(label))
    # In a study, an operator is not the satellite's, and St is the level in the transition region.
    key = {"operator": "applicant", "st": ""}.get(" ".join(said), next(keys_named(said, has_unit=False), ""))
    return key if key in _KEYS and isinstance(STATION_FIELDS[key], Text) else ""


def _is_filled(value: str) -> bool:
    is_a_blank = value.strip().lower() in ("n/a", "tbd", "none", "value")
    return bool(re.search(r"[^\W_]", value)) and not is_a_blank and not _key_of(value)
