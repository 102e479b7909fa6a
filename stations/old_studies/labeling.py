"""What each number is, going by its label, the lines around it and the heading above.

The rows are read from the top. A number's label is first sought in the words just before it. If those say nothing
("Power density", "="), it is sought in the heading of its column, then in the last lead-in, and then in the heading of
its section. The farther off the words are, the weaker the claim. A claim only proposes: `solving` and `checking` let
the study's own arithmetic decide.
"""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from enum import IntEnum
from itertools import pairwise, takewhile

from stations.inputs.units import BARE, Kind, Unit
from stations.old_studies import words
from stations.old_studies.limits import is_limit
from stations.old_studies.mentions import Mention, TextRow, unit_in_label
from stations.old_studies.slots import UNCLAIMED, is_generic, normal, slot_of
from stations.old_studies.stacked_labels import labels_above
from stations.old_studies.table_headers import TableHeader
from stations.old_studies.units import UNIT, unit_of

# How far back a lead-in such as "is given by:" may be.
LEAD_IN_ROWS = 3
# A table of elevations, with its header and its formula, is no taller than this.
_ELEVATION_TABLE_ROWS = 14
# How much of what follows a number may say what it is: enough for "when transmitting", or "at the feed flange".
_LETTERS_AFTER, _WORDS_AFTER = 24, 6
# The most words on the second line of a label that wraps.
_WORDS_IN_A_WRAP = 3
_ZONE_AT = {words.NEAR_END: words.level("near_field"), words.FAR_START: words.level("far_field")}


class Strength(IntEnum):
    """How sure the words alone make it. A hint counts only where the arithmetic bears it out."""

    HINT = 1
    CONTEXT = 2
    LABEL = 3


@dataclass(frozen=True)
class Claim:
    """A number taken as a slot's value: an input's key, or a result's path."""

    slot: str
    mention: Mention
    strength: Strength
    row: int
    label: str = ""
    # What it would be by the heading above, if that differs.
    by_heading: str | None = None
    is_in_a_column: bool = False


def _ends_a_label(before: str) -> bool:
    """Whether the words before a number end a label, as in a table whose gaps were lost, and not a phrase."""
    return not re.search(r"(?i)\b(an?|the|for|at|of|than|to)\W*$|[>(] ?$", before)


def _is_completed_by(whole: str, label: str, rest: str, kind: Kind) -> bool:
    """Whether two lines name something together that neither names alone, as "Distance to Far" and "Field" do."""
    is_short = 0 < len(rest.split()) <= 2 * _WORDS_IN_A_WRAP
    return is_short and slot_of(label, kind) == slot_of(rest, kind) == UNCLAIMED and bool(slot_of(whole, kind))


def claims_of(rows: list[TextRow]) -> list[Claim]:
    reader = _Reader(rows)
    return [claim for index in range(len(rows)) for claim in reader.read(index)]


class _Reader:
    def __init__(self, rows: list[TextRow]) -> None:
        self.rows, self.heading = rows, ""
        # The units that the last table's header named, and the label of the last row that had a value.
        self.header_units: list[Unit] = []
        self.carried = ""
        self.header_cells: list[str] = []
        # The last row that may be a header, even if it names no units.
        self.last_header = TableHeader()
        self.receive_column: int | None = None
        self.labels_above = labels_above(rows)

    def read(self, index: int) -> Iterator[Claim]:
        row = self.rows[index]
        self._note_context(row)
        if occupancy := self._occupancy(index):
            yield occupancy
            return
        label = ""
        for mention, following in pairwise(row.mentions):
            if following.restates_in_feet(mention):
                mention.after = following.after.lstrip(")")
        claims: list[Claim] = []
        for place, mention in enumerate(row.mentions):
            own = self._own_label(index, place)
            # A label covers the values that follow it in its row.
            label = own if not place or (not is_generic(own) and not self._continues(row, place)) else f"{label} {own}"
            mention.label = label
            if place > 1 and mention.range_before and row.mentions[place - 1].restates_in_feet(row.mentions[place - 2]):
                mention.range_before = row.mentions[place - 2]
            if place and mention.restates_in_feet(row.mentions[place - 1]):
                continue
            if claims and claims[-1].mention is row.mentions[place - 1] and mention.is_twin_of(claims[-1].mention):
                claims.append(replace(claims[-1], mention=mention))
            else:
                claims += self._claims_on(index, place, own)
            label = mention.label
        # One carrier's figures count for the station only where the arithmetic bears that out.
        is_a_carrier = self.last_header.is_of_a_carrier(row)
        yield from (replace(claim, strength=Strength.HINT) if is_a_carrier else claim for claim in claims)
        if row.mentions and not is_generic(label):
            self.carried = label
        elif not row.mentions:
            self.carried = ""

    def _claims_on(self, index: int, place: int, own: str) -> Iterator[Claim]:
        """`own` is the words just before the number. Its `label` may have those of earlier numbers too."""
        row = self.rows[index]
        mention = row.mentions[place]
        label, column = mention.label, self._column_heading(row, mention)
        if mention.unit is BARE and not row.is_prose:
            in_column = unit_in_label(f"{column}\t") if column else BARE
            is_own = in_column is BARE or unit_in_label(own) is not BARE
            mention.unit = self._unit_from_table(row, place, own, label) if is_own else in_column
        heading = self.last_header.above(row, mention)
        may_be_a_level = mention.unit.kind == "level" or (mention.unit is BARE and place > 0)
        mention.is_limit = may_be_a_level and is_limit(self.rows, index, place, heading)
        if mention.is_limit:
            return
        if heading and self.last_header.has_zones_across:
            label = " ".join([heading, row.text.split("\t")[0]])
            yield from self._claim(index, mention, label, label)
            return
        by_row, by_column = (slot_of(text, mention.unit.kind) for text in (label, column))
        if column.strip() and by_column != UNCLAIMED and (by_row == UNCLAIMED or not re.search("[a-z]{3}", label)):
            yield from self._claim(index, mention, f"{column} {label}", f"{column} {label}")
            return
        if by_column is None and mention.unit.kind == "level" and "level" not in normal(column):
            return
        if by_row == UNCLAIMED and column:
            own = mention.label = f"{column} {label}"
        if not self._is_receive(row, place, mention.label):
            yield from self._claim(index, mention, own, mention.label)

    def _note_context(self, row: TextRow) -> None:
        if row.is_prose or row.text.endswith("."):
            self.header_units, self.header_cells, self.last_header, self.receive_column = [], [], TableHeader(), None
        elif "\t" in row.text and not any(one.is_set_off for one in row.mentions):
            self.last_header = TableHeader(row.text)
        values = [one for one in row.mentions if one.unit.kind != "level" or slot_of(one.before, "level") is not None]
        if row.is_prose or any(one.unit.kind not in ("bare", "level", "other") or one.is_set_off for one in values):
            return
        if units := [unit_of(match) for match in re.finditer(rf"(?<![\w/])(?<!\d ){UNIT.pattern}", row.text, re.I)]:
            self.header_units = [unit for unit in units if unit.kind in ("level", "length")] or self.header_units
        if row.text.count("\t") > 1 and len(units) > 1:
            self.header_cells = row.text.split("\t")
        elif not row.mentions and "\t" in row.text:
            self.header_cells = []
        ways = re.findall(rf"({words.RECEIVE})|{words.TRANSMIT}", normal(row.text))
        if len(ways) == 2 and bool(ways[0][0]) != bool(ways[1][0]):
            self.receive_column = 0 if ways[0][0] else 1
        is_numbered = re.match(r"(\d+(\.\d+)*|[A-H]|[IVX]+)[.)]?\s+[A-Z]", row.text)
        if not row.mentions and "=" not in row.text and (is_numbered or slot_of(row.text, "level")):
            self.heading = "" if self.last_header.has_zones_across and "\t" in row.text else row.text

    def _column_heading(self, row: TextRow, mention: Mention) -> str:
        """The heading above a number; empty unless its row has a cell for each of the header's."""
        is_aligned = mention.cell and row.text.count("\t") + 1 == len(self.header_cells)
        return f"\t{self.header_cells[mention.cell]}" if is_aligned else ""

    def _own_label(self, index: int, place: int) -> str:
        row = self.rows[index]
        mention = row.mentions[place]
        if row.is_prose:
            sentence = re.split(r"[.;] (?=[A-Z])", mention.before)[-1]
            clause = sentence.rpartition(", and ")[2]
            return clause if slot_of(clause, mention.unit.kind) else sentence
        label = self.labels_above.get((index, place), mention.before)
        # The value may come first, or follow only its symbol.
        is_unlabeled = not re.search("[A-Za-z]", label) or (
            re.fullmatch(r"\w{1,6} ?:?= ?", label) and mention.after[:1] == "\t"
        )
        if len(row.mentions) == 1 and is_unlabeled and slot_of(mention.after, mention.unit.kind):
            return mention.after
        above, below = (self._label_only(index + step) for step in (-1, 1))
        is_cut_short = re.search(r"(?i)\b(and|between)\t$", label)
        goes_on_below = is_cut_short or re.match(r"(and|the|of|to|at|in|for)\b|[a-z]{3}", below)
        if not place and (goes_on_below or self._ends_below(index, label, below)):
            label = f"{label} {below}"
        elif not place and _is_completed_by(f"{above} {label}", label, above, mention.unit.kind):
            return f"{above} {label}"
        if (
            not place
            and above
            and (re.match(r"[a-z]{2,} ", label) or re.search(r"\b(and|between|the|of|to|at|in)$", above, re.I))
        ):
            label = f"{above} {label}"
        return label

    def _ends_below(self, index: int, label: str, below: str) -> bool:
        """Whether the row below is the rest of this one's label, in a table so tight that no gap shows it."""
        if not below or re.search("[:=]", label) or not re.search("[A-Za-z]{2}", label):
            return False
        leads_in = index + 2 < len(self.rows) and self.rows[index + 2].is_values_only
        kind = self.rows[index].mentions[0].unit.kind
        if below.endswith(":") and len(below.split()) <= _WORDS_IN_A_WRAP and not leads_in:
            return not slot_of(label, kind) or not slot_of(below, kind) or bool(re.match("(?i)off", below))
        return _is_completed_by(f"{label} {below}", label, below, kind)

    def _label_only(self, index: int) -> str:
        if not 0 <= index < len(self.rows) or self.rows[index].mentions or self.rows[index].is_prose:
            return ""
        return self.rows[index].text.split("\t")[0]

    @staticmethod
    def _continues(row: TextRow, place: int) -> bool:
        """Whether a number only interrupts the label, as in "Gain at 14.25 GHz, on axis = 45 dBi"."""
        return (
            not row.is_prose
            and not row.mentions[place - 1].is_set_off
            and row.mentions[place - 1].unit.kind in ("frequency", "angle", "bare")
        )

    def _is_receive(self, row: TextRow, place: int, label: str) -> bool:
        mention = row.mentions[place]
        if re.match(rf"\W*{words.RECEIVE}\W*($|[,;/])", normal(mention.after[:_LETTERS_AFTER])):
            return True
        if way := re.match(
            rf"(?:on|for|in|when) (?:({words.RECEIVE})|{words.TRANSMIT})", normal(mention.after[:_LETTERS_AFTER])
        ):
            return bool(way[1])
        ways = [bool(way[0]) for way in re.findall(rf"({words.RECEIVE})|{words.TRANSMIT}", normal(label))]
        alike = [one for one in row.mentions if one.unit.kind in (mention.unit.kind, "bare")]
        if len(alike) == 2 and mention in alike and (self.receive_column is not None or sorted(ways) == [False, True]):
            return alike.index(mention) == (ways.index(True) if True in ways else self.receive_column)
        return bool(ways) and ways[-1]

    def _claim(self, index: int, mention: Mention, own: str, label: str) -> Iterator[Claim]:
        row = self.rows[index]
        kind = mention.unit.kind
        if kind == "other" or re.match(r"(?i)\s*(agl|amsl|above|away|from|removed)\b", mention.after):
            return
        by_heading = slot_of(self.heading, kind) if kind in ("level", "flux") else None
        if kind == "level" and not re.search("[A-Za-z]", label) and (below := self._lacking_a_level(index + 1)):
            # A scan may set a value a little above its row.
            by_heading = below
        slot, strength = slot_of(own, kind), Strength.LABEL
        if kind == "bare" and mention.is_set_off and re.search("density", normal(own)) and slot_of(own, "level"):
            # Its unit is missing, or is not one that we know.
            slot = slot_of(own, "level")
        if slot == UNCLAIMED or not normal(own) or is_generic(own):
            slot = slot_of(label, kind) if slot is not None else None
        following = " ".join(re.split(r"[,.;] ", mention.after)[0].split()[:_WORDS_AFTER])
        if kind == "length" and re.match(r" (sub-?reflector|feed ?horn)", mention.after):
            slot, strength = "feed_diameter_cm", Strength.CONTEXT
            label = following
        elif row.is_prose and kind in ("length", "level", "db") and slot == UNCLAIMED:
            slot = slot_of(following, kind)
        elif (
            row.is_prose and kind == "power" and re.match(r"(reach|at|into|is delivered)\w* .*(feed|flange)", following)
        ):
            slot = "flange_power_w"
        if slot is not None and is_generic(label) and not row.is_prose:
            lead_in = self._lead_in(index, kind)
            if slot == UNCLAIMED or (row.is_values_only and lead_in and slot_of(lead_in, kind)):
                label, strength = lead_in, Strength.CONTEXT
                slot = slot_of(label, kind)
        if slot == UNCLAIMED and (
            kind in ("level", "flux") or (kind == "length" and re.search("dist|extent", normal(label)))
        ):
            slot, strength = slot_of(self.heading, kind), Strength.CONTEXT if is_generic(label) else Strength.HINT
        if slot == UNCLAIMED and row.is_prose and mention.range_before and own == mention.before:
            # "The far field begins at 164 m, where the level is 0.98 mW/cm²."
            slot = _ZONE_AT.get(slot_of(mention.range_before.label, "length") or "", UNCLAIMED)
            strength = Strength.HINT
        if not slot:
            return
        is_stated = re.search(
            r"\b(is|of|be|are|was|equals?|at|to|or|as|reaches|beyond) (about |approximately )?$", mention.before
        )
        if row.is_prose or not (mention.is_set_off or _ends_a_label(mention.before)):
            strength = min(strength, Strength.CONTEXT if is_stated or mention.is_set_off else Strength.HINT)
        yield Claim(slot, mention, strength, index, normal(label), by_heading if by_heading != slot else None)

    def _lacking_a_level(self, index: int) -> str | None:
        if index >= len(self.rows) or any(one.unit.kind == "level" for one in self.rows[index].mentions):
            return None
        rest = self._label_only(index + 1)
        return slot_of(f"{self.rows[index].text} {rest if rest[:1].islower() else ''}", "level")

    def _lead_in(self, index: int, kind: Kind) -> str:
        if self.carried:
            return self.carried
        for row in reversed(self.rows[max(0, index - LEAD_IN_ROWS) : index]):
            last_sentence = re.split(r"[.;] (?=[A-Z])", row.text)[-1]
            if row.mentions and not row.is_prose:
                break
            if not is_generic(last_sentence) and (slot_of(last_sentence, kind) != UNCLAIMED or kind != "level"):
                return last_sentence
        return ""

    def _unit_from_table(self, row: TextRow, place: int, own: str, label: str) -> Unit:
        """Values side by side share a unit before the first or after the last. A table of regions has its header's."""
        if (in_label := unit_in_label(own)) is not BARE:
            return in_label
        run = [*takewhile(lambda one: not one.before.strip(" \t/"), row.mentions[place + 1 :])]
        if run and run[-1].unit is not BARE and all(one.unit is BARE for one in run[:-1]) and not self.header_units:
            return run[-1].unit
        if (in_label := unit_in_label(label)) is not BARE and place and not own.strip():
            return in_label
        if (
            not self.header_units
            or not slot_of(label, "level")
            or re.search(r"(?i)\b(area|diameter|efficien\w+|gain)\b(?!.*dens)", label)
        ):
            return BARE
        bare = sum(not one.has_own_unit for one in row.mentions)
        if len(self.header_units) >= bare > 1:
            # An empty cell is most often the distance, which comes first.
            return self.header_units[-sum(not one.has_own_unit for one in row.mentions[place:])]
        in_cells = [
            one
            for one in row.mentions
            if not one.has_own_unit and re.search(r"(\t|\s)[<≤]?$", one.before) and "=" not in one.before[-3:]
        ]
        if bare > 1 and (len(self.header_units) > 1 or in_cells[:1] != [row.mentions[place]]):
            return BARE
        kind = "length" if re.search("dist|extent|length", normal(label)) else "level"
        return next((unit for unit in self.header_units if unit.kind == kind), BARE)

    def _occupancy(self, index: int) -> Claim | None:
        """A row of an elevation angle and a distance, in a table that names the angle."""
        row = self.rows[index]
        match = re.fullmatch(
            r"(?i)(?:elevation angle\s)?(\d{1,2}(?:\.\d)?)(?: ?°| ?deg\w*)?\s+[\d.]+\s?[a-z]*(\s.{0,20})?", row.text
        )
        if not match or not row.mentions or not 0 < float(match[1]) <= 90:
            return None
        table = self.rows[max(0, index - _ELEVATION_TABLE_ROWS) : index + 1]
        if not any(re.search(r"(?i)elevation|α", above.text) for above in table):
            return None
        distance = next((one for one in row.mentions if one.unit.kind == "length"), None)
        return (
            Claim(f"occupancy.{float(match[1]):g}.standard_m", distance, Strength.CONTEXT, index) if distance else None
        )
