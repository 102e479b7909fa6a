"""Who and where: a study's applicant, site and identifiers."""

import re
from collections.abc import Iterator

from stations.files.text_lines import TextLine
from stations.old_studies import words

LONGEST = 80
_LABELED = {
    key: re.compile(rf"(?i)(?:^|\t)(?:{labels})(?: ?:\s*|\t)([^\t:]{{1,{LONGEST}}})(?:\t|$)")
    for key, labels in words.PARTICULARS.items()
}
_FILE_NUMBER = re.compile(r"\bSES-[A-Z/]{3}-(?:\d{8}|INTR\d{4})-\d{5}\b")


def particulars_of(lines: list[TextLine]) -> Iterator[tuple[str, list[str], TextLine]]:
    """Each key's first value, with those in the cells beside it. A file number counts if the study names just one."""
    found = set()
    for line in lines[:600]:
        for key, pattern in _LABELED.items():
            if key not in found and (match := pattern.search(line.text)) and _is_filled(match[1]):
                found.add(key)
                yield (
                    key,
                    [cell.strip()[:LONGEST] for cell in line.text[match.start(1) :].split("\t")][
                        : 1 if ":" in line.text else None
                    ],
                    line,
                )
    numbers = {number: line for line in lines for number in _FILE_NUMBER.findall(line.text)}
    if len(numbers) == 1 and "file_number" not in found:
        number, line = numbers.popitem()
        yield "file_number", [number], line


def _is_filled(value: str) -> bool:
    is_a_label = any(re.fullmatch(labels, value.strip(), re.I) for labels in words.PARTICULARS.values())
    return (
        bool(re.search(r"[^\W_]", value))
        and not is_a_label
        and value.strip().lower() not in ("n/a", "tbd", "none", "value")
    )
