"""A heading such as "Distance, m (ft)", over cells such as "68.4 (225)"."""

import re

from stations.files.text_lines import TextLine
from stations.inputs.units import pattern_of
from stations.old_studies.units import NUMBER

_METRIC, _FEET = pattern_of("m", "km"), pattern_of("ft")
_UNITS = re.compile(
    rf"(?i)(?<![\w/.])(?<!\d )(?:({_METRIC})(?: ?/ ?| \()({_FEET})|({_FEET})(?: ?/ ?| \()({_METRIC}))\b\)?"
)
_NUMBERS = re.compile(rf"(?<=[\t:=]) ?({NUMBER})(?: ?/ ?({NUMBER})| ?\(({NUMBER})\))(?=\t|$)")


def with_paired_units(lines: list[TextLine]) -> list[TextLine]:
    """The lines with those units written beside each number, for as long as the table goes on."""
    written, units = [], list[str]()
    for line in lines:
        text = line.text
        if named := _UNITS.search(text):
            units = [unit for unit in named.groups() if unit]
            is_bracketed = text[: named.start()].endswith("(") and "/" in named[0]
            text = f"{text[: named.start()]}{units[0]}{')' if is_bracketed else ''}{text[named.end() :]}"
        elif "\t" not in text:
            units = []
        if units:
            text = _NUMBERS.sub(rf"\1 {units[0]} (\2\3 {units[1]})", text)
        written.append(line._replace(text=text) if text != line.text else line)
    return written
