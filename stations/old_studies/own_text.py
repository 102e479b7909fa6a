"""Our own studies and exhibits, read back from what their pages show.

They print each input beside its field's label, so nothing is inferred. The passages are taken in order, and each
heading or column says which antennas the next values are of. A test reads back every form that we write.
"""

import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import takewhile

from stations.calculation import rules
from stations.calculation.inputs import DEFAULTS
from stations.files.passages import BULLET, OWN_FOOTER, Passage
from stations.files.text_lines import TextLine
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import Text
from stations.inputs.numbers import BadValueError
from stations.old_studies import own_words as words
from stations.old_studies.study import OldStudy, source_of, typed_study

# The label of what is said of every antenna, or of the only one.
_ALL = ""


def studies_in_passages(passages: list[Passage]) -> list[OldStudy]:
    """A study for each station; empty if these are not the passages of a study or an exhibit."""
    body = [passage for passage in passages if not _is_in_a_margin(passage)]
    start = next((index for index, passage in enumerate(body[:-1]) if passage.cells == [words.TITLE]), None)
    if start is None:
        return []
    reader = _PassageReader()
    headers = (passage.cells[0].partition(f" · {words.TITLE} · ") for passage in passages)
    if label := next((label for label, found, _ in headers if found), ""):
        reader.give([_ALL], "exhibit_label", label, body[start - 1].line)
    reader.give([_ALL], "name", body[start + 1].cells[0], body[start + 1].line)
    reader.read(body[start + 2 :])
    return [study for study in reader.studies() if "frequency_mhz" in study["inputs"]]


def _is_in_a_margin(passage: Passage) -> bool:
    text = passage.line.text
    return bool(OWN_FOOTER.search(text) or words.RUNNING_TEXT.search(text))


def _labels_in(text: str) -> list[str]:
    """The antennas' labels in a list of them.

    >>> _labels_in("1, 3a–5a and 7")
    ['1', '3a', '4a', '5a', '7']
    """
    labels = []
    for first, letter, last in re.findall(r"(\d{1,4})([a-z]?)(?:–(\d{1,4})[a-z]?)?", text):
        labels += [f"{number}{letter}" for number in range(int(first), int(last or first) + 1)]
    return labels


class _PassageReader:
    def __init__(self) -> None:
        self.found: dict[str, OldStudy] = {}
        # The antennas that the passage at hand is about, and those of each column of the table that it is in.
        self.scope, self.columns = [_ALL], list[list[str]]()
        self.heading = ""

    def _of(self, label: str) -> OldStudy:
        return self.found.setdefault(label, typed_study({}, {}))

    def studies(self) -> Iterator[OldStudy]:
        common = self._of(_ALL)
        for study in [one for label, one in self.found.items() if label != _ALL] or [common]:
            inputs = common["inputs"] | study["inputs"]
            if measures := [*common["inputs"].get("measures", []), *study["inputs"].get("measures", [])]:
                inputs["measures"] = STATION_FIELDS["measures"].read(measures).value
            yield {
                **study,
                "inputs": _without_usual_angles(inputs),
                "printed": common["printed"] | study["printed"],
                "sources": common["sources"] | study["sources"],
                "is_ours": True,
            }

    def give(self, labels: Sequence[str], key: str, value: object, line: TextLine) -> None:
        for study in map(self._of, labels):
            study["inputs"][key], study["sources"][key] = value, source_of(line, str(value))

    def _add_line(self, labels: Sequence[str], key: str, text: str, line: TextLine) -> None:
        for label in labels:
            earlier = self._of(label)["inputs"].get(key)
            self.give([label], key, f"{earlier}\n{text}" if earlier else text, line)

    def read(self, passages: list[Passage]) -> None:
        particulars = list(takewhile(lambda passage: len(passage.cells) > 1, passages))
        for passage in takewhile(_is_the_engineer_s, passages[len(particulars) :]):
            self._add_line([_ALL], "opening_text", passage.cells[0], passage.line)
        for index, (cells, line) in enumerate(passages):
            if cells[0] == BULLET:
                self._bullet(" ".join(cells[1:]), line)
            elif len(cells) > 1:
                self._row(cells, line)
            elif heading := words.CONDITION_HEADING.fullmatch(cells[0]):
                self._condition(heading[1], passages[:index], passages[index:])
            else:
                self._paragraph(cells[0], line)

    def _paragraph(self, text: str, line: TextLine) -> None:
        if section := words.ANTENNA_HEADING.fullmatch(text):
            self.scope, self.columns, self.heading = _labels_in(section[1]), [], ""
        elif heading := words.HEADING.fullmatch(text):
            self.heading, self.columns = heading[1], []
        elif labels := self._antennas_named(text, line):
            self.columns = [labels]
        elif text.startswith(words.CONTACT_HAZARD):
            self.give(self.scope, "contact_hazard", True, line)
        elif text.startswith(basis := f"{STATION_FIELDS['duty_cycle_basis'].label}: "):
            said, labels = self._scoped(text.removeprefix(basis))
            self.give(labels, "duty_cycle_basis", said, line)

    def _antennas_named(self, text: str, line: TextLine) -> list[str]:
        """The labels in the head of a column, or of a row of positions; empty for any other text."""
        if one := words.ONE_ANTENNA.fullmatch(text):
            self.give([one[1]], "name", one[2], line)
            return [one[1]]
        several = words.SEVERAL_ANTENNAS.fullmatch(text)
        for label in (labels := _labels_in(several[1]) if several else []):
            self._of(label)["inputs"].setdefault("name", f"Antenna {label}")
        return labels

    def _scoped(self, text: str) -> tuple[str, list[str]]:
        """A statement, and the antennas that it is made of."""
        scope = words.SCOPE.search(text)
        return (text[: scope.start()], _labels_in(scope[1])) if scope else (text, self.scope)

    def _bullet(self, text: str, line: TextLine) -> None:
        if self.heading != words.MITIGATION:
            return
        text, labels = self._scoped(text)
        if code := words.MEASURE_CODES.get(text.partition(". ")[0]):
            for label in labels:
                self.give([label], "measures", [*self._of(label)["inputs"].get("measures", []), code], line)
        else:
            self._add_line(labels, "mitigation_notes", text, line)

    def _row(self, cells: list[str], line: TextLine) -> None:
        if all(words.ONE_ANTENNA.fullmatch(cell) or words.SEVERAL_ANTENNAS.fullmatch(cell) for cell in cells):
            if self.heading in words.SIDE_BY_SIDE:
                self.columns = [self._antennas_named(cell, line) for cell in cells]
        elif words.ONE_ANTENNA.fullmatch(cells[0]) and (place := words.POSITION.match(cells[1])):
            self._position(self._antennas_named(cells[0], line), place, line)
        elif len(self.columns) > 1 and len(cells) == len(self.columns) + 1:
            for labels, cell in zip(self.columns, cells[1:], strict=True):
                self._value(labels, cells[0], cell, line)
        elif (
            not self._figures(cells, line)
            and len(cells) in (2, 4)
            and not any(cell[0].isdigit() for cell in cells[::2])
        ):
            for label, cell in zip(cells[::2], cells[1::2], strict=True):
                self._value(self.columns[0] if self.columns else self.scope, label, cell, line)

    def _position(self, labels: list[str], place: re.Match[str], line: TextLine) -> None:
        if "assumed" not in place.string:
            for key, length, way in (("east_m", place[1], place[2]), ("north_m", place[3], place[4])):
                self.give(labels, key, float(length.replace(",", "")) * (-1 if way in "WS" else 1), line)

    def _value(self, labels: list[str], label: str, cell: str, line: TextLine) -> None:
        if label in words.COLUMN_FIGURES:
            self._print(labels, words.COLUMN_FIGURES[label], cell, line)
        elif label == words.COORDINATES:
            for key, text in zip(("latitude_deg", "longitude_deg"), cell.split(", "), strict=False):
                self._value(labels, STATION_FIELDS[key].label, text, line)
        elif label in words.INPUT_KEYS and cell != "—":
            key = words.INPUT_KEYS[label]
            spec = STATION_FIELDS[key]
            value: object = cell
            if not isinstance(spec, Text):
                if cell.endswith("assumed)"):
                    return
                # What cannot be read stays as it was printed, for the review to refuse by name.
                with suppress(BadValueError):
                    value = spec.read(words.ASIDE.sub("", cell)).value
            self.give(labels, key, value, line)

    def _figures(self, cells: list[str], line: TextLine) -> bool:
        """Take the figures of a row in one antenna's own tables. False if it is no such row."""
        label = cells[0]
        if label in words.ZONE_PATHS and not {"Meets", "Exceeds"}.isdisjoint(cells):
            paths = {words.ZONE_PATHS[label]: cells[1]}
        elif label in words.PARAMETER_PATHS and len(cells) == 5:
            paths = {words.PARAMETER_PATHS[label]: cells[3]}
        elif len(cells) == 3 and (key := words.DISTANCE_KEYS.get(label.partition(",")[0])):
            paths = {f"{key}.uncontrolled": cells[1], f"{key}.controlled": cells[2]}
        elif 3 <= len(cells) <= 5 and (angle := words.ELEVATION.fullmatch(label)):
            for study in map(self._of, self.scope):
                study["inputs"].setdefault("elevation_angles_deg", []).append(float(angle[1]))
            paths = {}
        else:
            return False
        for path, cell in paths.items():
            self._print(self.scope, path, cell, line)
        return True

    def _print(self, labels: list[str], path: str, cell: str, line: TextLine) -> None:
        if not (figure := words.FIGURE.match(cell)):
            return
        for study in map(self._of, labels):
            if study["printed"].setdefault(path, figure[1]) == figure[1]:
                study["sources"].setdefault(path, source_of(line, figure[1]))
            else:
                study["repeats"].setdefault(path, []).append({**source_of(line, figure[1]), "printed": figure[1]})

    def _condition(self, number: str, before: list[Passage], after: list[Passage]) -> None:
        heading, agreement = after[0], after[1:2]
        if not agreement or not (agrees := words.AGREEMENT.search(agreement[0].cells[0])):
            return
        if self.heading != words.CONDITION:
            for passage in reversed(list(takewhile(_is_the_engineer_s, reversed(before)))):
                self._add_line([_ALL], "closing_text", passage.cells[0], passage.line)
        self.heading, labels = words.CONDITION, _labels_in(agrees[1] or "") or [_ALL]
        quoted = [passage.cells[0] for passage in takewhile(_is_the_engineer_s, after[2:])]
        if number != rules.CONDITION_NUMBER:
            self.give(labels, "condition_number", number, heading.line)
        if " ".join(quoted) != rules.CONDITION_TEXT or number != rules.CONDITION_NUMBER:
            self.give(labels, "condition_text", "\n".join(quoted), heading.line)


def _is_the_engineer_s(passage: Passage) -> bool:
    """Whether a passage is a paragraph, and not one of the headings or sentences that radhaz puts around theirs."""
    text = passage.cells[0]
    is_ours = (
        words.HEADING.fullmatch(text) or words.CONDITION_HEADING.fullmatch(text) or words.OUR_SENTENCES.search(text)
    )
    return len(passage.cells) == 1 and not is_ours


def _without_usual_angles(inputs: dict[str, object]) -> dict[str, object]:
    """The table of clearances starts at the minimum elevation, and goes on with any listed angle above that."""
    tabulated = inputs.pop("elevation_angles_deg", None)
    if isinstance(tabulated, list):
        lowest_deg, *listed_deg = tabulated
        if listed_deg != [angle_deg for angle_deg in DEFAULTS["elevation_angles_deg"] if angle_deg > lowest_deg]:
            inputs["elevation_angles_deg"] = listed_deg or [lowest_deg]
    return inputs
