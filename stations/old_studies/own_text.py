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
from stations.display import natural_order
from stations.files.passages import BULLET, OWN_FOOTER, Passage
from stations.files.text_lines import TextLine
from stations.inputs.catalog import STATION_FIELDS
from stations.inputs.fields import Text
from stations.inputs.numbers import BadValueError
from stations.old_studies import own_words as words
from stations.old_studies.study import OldStudy, source_of, typed_study
from stations.vocabulary import TIER_NAMES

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
        # The header of the exhibit's table that the passage at hand is in, and each antenna's type.
        self.header, self.types = list[str](), dict[str, str]()

    def _of(self, label: str) -> OldStudy:
        return self.found.setdefault(label, typed_study({}, {}))

    def studies(self) -> Iterator[OldStudy]:
        labels = [label for label in self.found if label != _ALL and not words.TYPE.fullmatch(label)]
        for label in sorted(labels, key=natural_order) or [_ALL]:
            study = typed_study({}, {})
            for part in map(self._of, dict.fromkeys([_ALL, self.types.get(label, _ALL), label])):
                measures = [*study["inputs"].get("measures", []), *part["inputs"].get("measures", [])]
                study["inputs"] |= part["inputs"]
                if measures:
                    study["inputs"]["measures"] = STATION_FIELDS["measures"].read(measures).value
                study["printed"] |= part["printed"]
                study["sources"] |= part["sources"]
                study["repeats"] |= part["repeats"]
            yield {**study, "inputs": _without_usual_angles(study["inputs"]), "is_ours": True}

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
                self.header = []
                self._paragraph(cells[0], line)

    def _paragraph(self, text: str, line: TextLine) -> None:
        if section := words.ANTENNA_HEADING.fullmatch(text):
            self.scope, self.columns, self.heading = _labels_in(section[1]), [], ""
        elif heading := words.HEADING.fullmatch(text):
            self.heading, self.columns = heading[1], []
            # A table of contents has named each antenna by now.
            self.scope = [_ALL] if self.heading == words.METHOD else self.scope
        elif labels := self._antennas_named(text, line):
            self.columns = [labels]
        elif text.startswith(words.CONTACT_HAZARD):
            self.give(self._scoped(text)[1], "contact_hazard", True, line)
        else:
            self._note(text, line)

    def _note(self, text: str, line: TextLine) -> None:
        for key in ("duty_cycle_basis", "premises"):
            if text.startswith(label := f"{STATION_FIELDS[key].label}: "):
                said, labels = self._scoped(text.removeprefix(label))
                self.give(labels, key, said, line)

    def _antennas_named(self, text: str, line: TextLine) -> list[str]:
        """The labels in the head of a column, or of a row of positions; empty for any other text."""
        if one := words.ONE_ANTENNA.fullmatch(text):
            self.give([one[1]], "name", one[2], line)
            return [one[1]]
        if words.TYPE.fullmatch(text):
            return [text.partition(" (")[0]]
        several = words.SEVERAL_ANTENNAS.fullmatch(text)
        for label in (labels := _labels_in(several[1]) if several else []):
            self._of(label)["inputs"].setdefault("name", f"Antenna {label}")
        return labels

    def _scoped(self, text: str) -> tuple[str, list[str]]:
        """A statement, and the antennas that it is made of."""
        if not (scope := words.SCOPE.search(text)):
            return text, self.scope
        types = [f"Type {letters}" for letters in re.findall("[A-Z]+", scope[2] or "")]
        return text[: scope.start()], types or _labels_in(scope[1])

    def _bullet(self, text: str, line: TextLine) -> None:
        if self.heading != words.MITIGATION:
            self._note(text, line)
            return
        text, labels = self._scoped(text)
        if code := words.MEASURE_CODES.get(text.partition(". ")[0]):
            for label in labels:
                self.give([label], "measures", [*self._of(label)["inputs"].get("measures", []), code], line)
        else:
            self._add_line(labels, "mitigation_notes", text, line)

    def _row(self, cells: list[str], line: TextLine) -> None:
        if self._starts_a_table(cells):
            self.header = cells
        elif self.header:
            self._exhibit_row(cells, line)
        elif all(words.ONE_ANTENNA.fullmatch(cell) or words.SEVERAL_ANTENNAS.fullmatch(cell) for cell in cells):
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

    def _starts_a_table(self, cells: list[str]) -> bool:
        if cells[0] in (words.INPUTS_CORNER, *TIER_NAMES.values()):
            heads = (words.ONE_ANTENNA, words.SEVERAL_ANTENNAS, words.TYPE)
            return all(any(head.fullmatch(cell) for head in heads) for cell in cells[1:])
        # In a study's title block, "Antenna" is followed by its size.
        is_by_rows = cells[0] in words.ROWS_CORNERS and self.heading and words.OLD_PLACEMENT_COLUMN not in cells
        return bool(is_by_rows) or cells[0] == words.CHANGES_CORNER

    def _exhibit_row(self, cells: list[str], line: TextLine) -> None:
        corner, first = self.header[0], cells[0]
        if corner == words.CHANGES_CORNER or len(cells) != len(self.header):
            return
        for head, cell in zip(self.header[1:], cells[1:], strict=True):
            if corner in words.ROWS_CORNERS:
                self._value(self._antennas_named(first, line) or _labels_in(first), head, cell, line)
            elif corner == words.INPUTS_CORNER:
                self._value(self._antennas_named(head, line), first, cell, line)
            elif first in words.DISTANCE_KEYS:
                self._print(
                    self._antennas_named(head, line), f"{words.DISTANCE_KEYS[first]}.{corner.lower()}", cell, line
                )
            elif first in words.ZONE_PATHS:
                self._print(self._antennas_named(head, line), words.ZONE_PATHS[first], cell, line)

    def _position(self, labels: list[str], place: re.Match[str], line: TextLine) -> None:
        if "(" not in place.string:
            for key, length, way in (("east_m", place[1], place[2]), ("north_m", place[3], place[4])):
                self.give(labels, key, float(length.replace(",", "")) * (-1 if way in "WS" else 1), line)

    def _value(self, labels: list[str], label: str, cell: str, line: TextLine) -> None:
        if label in words.COLUMN_FIGURES:
            self._print(labels, words.COLUMN_FIGURES[label], cell, line)
        elif label == "Type":
            self.types |= dict.fromkeys(labels, f"Type {cell}")
        elif label == "Position" and (place := words.POSITION.match(cell)):
            self._position(labels, place, line)
        elif label == words.COORDINATES:
            for key, text in zip(("latitude_deg", "longitude_deg"), cell.split(", "), strict=False):
                self._value(labels, STATION_FIELDS[key].label, text, line)
        elif label in words.INPUT_KEYS and cell != "—":
            key = words.INPUT_KEYS[label]
            spec = STATION_FIELDS[key]
            value: object = cell
            if not isinstance(spec, Text):
                if cell.endswith(("assumed)", "(calculated)")):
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
                study["inputs"].setdefault("elevation_angles_deg", []).append(float(angle[1].replace("−", "-")))
            paths = {}
        else:
            return False
        for path, cell in paths.items():
            self._print(self.scope, path, cell, line)
        return True

    def _print(self, labels: list[str], path: str, cell: str, line: TextLine) -> None:
        if not (figure := words.FIGURE.match(words.VERDICT.sub("", cell))):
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
    is_ours = any(
        heading.fullmatch(text) for heading in (words.HEADING, words.CONDITION_HEADING, words.ANTENNA_HEADING)
    ) or words.OUR_SENTENCES.search(text)
    return len(passage.cells) == 1 and not is_ours


def _without_usual_angles(inputs: dict[str, object]) -> dict[str, object]:
    """The table of clearances starts at the minimum elevation, and goes on with any listed angle above that."""
    tabulated = inputs.pop("elevation_angles_deg", None)
    if isinstance(tabulated, list):
        lowest_deg, *listed_deg = tabulated
        if listed_deg != [angle_deg for angle_deg in DEFAULTS["elevation_angles_deg"] if angle_deg > lowest_deg]:
            inputs["elevation_angles_deg"] = listed_deg or [lowest_deg]
    return inputs
