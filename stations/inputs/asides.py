"""What data sheets write around a value: a label, a tolerance, a frequency, a second spelling."""

import re
from typing import NamedTuple

from stations.inputs.numbers import BadValueError

RECEIVE = re.compile(r"(?i)(?<![a-z])(rx|rcv|receiv\w*|down ?link)(?![a-z])")
AT_FLANGE = re.compile(r"(?i),? ?\(?(?:at|@|into) (?:the )?(?:antenna |feed )?(?:flange|feed)\)?")
_TRANSMIT = r"(?:tx|xmit|transmit|up ?link)"
# Any other word may change the meaning, as "average", "total" and "EIRP" do.
_HARMLESS = (
    rf"(?:{_TRANSMIT}|sspa|sspb|twta?|buc|hpa|kpa|klystron|amplifier|gan|gaas|cw|psat|p ?1 ?db|plin(?:ear)?|linear"
    r"|saturated|rated|output|peak|min(?:imum)?|max(?:imum)?|typ(?:ical)?|nom(?:inal)?"
    r"|approx(?:imately)?|about|mid[ -]?band|(?:c|x|ku|ka)[ -]?band|ku|ka"
    r"|dish|antenna|reflector|offset|dia(?:meter|m)?|per carrier)"
)
_BEFORE = re.compile(rf"(?i)^(?:[~≈≥≤Øø⌀]|>=|<=|{_HARMLESS}\b\.?:?) ?")
_AFTER = re.compile(rf"(?i)(?:[ ,]+|(?<=\d))(?:(?:@|at) ?)?{_HARMLESS}\.?$| ?[*†‡]+$| \(?(?:note \d|1[:+]1)\)?$")
_TOLERANCE = re.compile(
    r"(?i) ?(?:(?:±|\+/?-) ?[\d.,]+|(?<=[^\de(])\+[\d.,]+ ?(?:db)? ?/ ?-[\d.,]+) ?(db[iwm]?|%|[a-z]{1,3}\b)?"
)
_AT_FREQUENCY = re.compile(r"(?i),? ?(?:@|\bat\b|(?<=[(\[])) ?(\d[\d.,]*)(?: ?- ?[\d.,]+)? ?([gm])hz")
_SECOND = re.compile(r"(.+?) ?(?:\((.*)\)|\[(.*)\])\.?|(.*[a-z'\"]\.?) ?(?:/|=|\bor\b) ?(\d.*[a-z'\".])", re.I)
_WATTS = re.compile(r"(?i)(?<![\w.,-])\d+(?:\.\d+)?[ -]?(?:k?W|watts?)(?![\w/-])")
# Letters with digits after them, or a long number after a word.
_MODEL = re.compile(r"\b[A-Za-z]{2,}[\w-]*\d[\w-]*|\b[A-Za-z]{2,}\.? #?\d{3,}[\w-]*")
# A maker's name and the kind of amplifier, with the rating between or after them.
_MAKER_AND_KIND = re.compile(r"[A-Z][A-Za-z&]+ +(?:TWTA?|SSPA|SSPB|I?BUC|HPA|KPA) *")
_NOT_A_RATING = re.compile(
    rf"(?i)\b(av(era)?ge?|total|e\.?i?\.?r\.?p|each|per|x\d*|dual|two|less|back\w*|limit\w*|consum\w*|draw\w*|input|dc|ac"
    rf"|flange|feed|or|and|at|to|dB\w*|[gm]hz)\b|\d ?(db|[gmk]hz)|[+×]|{RECEIVE.pattern[4:]}"
)


class Parts(NamedTuple):
    value: str
    second: str = ""
    at_mhz: float | None = None


def parts_of(text: str, *, is_frequency: bool = False) -> Parts:
    """A typed value apart from what surrounds it.

    >>> parts_of("Tx: 49.2 ±0.2 dBi min. @ 14.25 GHz"), parts_of("34.8dBm (3W) BUC").second
    (Parts(value='49.2 dBi', second='', at_mhz=14250.0), '3W')
    """
    text, at_mhz = _transmit_part(text), None
    if not is_frequency and (bare := re.search(r"(?:@| at) ?(\d+(?:\.\d+)?)$", text)):
        text += " GHz" if float(bare[1]) < 100 else " MHz"
    if not is_frequency and (at := _AT_FREQUENCY.search(text)):
        number = at[1].replace(",", "" if at[2] in "mM" else ".")
        if re.fullmatch(r"\d+(\.\d+)?", number):
            text, at_mhz = text.replace(at[0], ""), float(number) * (1000 if at[2] in "gG" else 1)
    if tolerance := _TOLERANCE.search(text):
        before, unit = text[: tolerance.start()], tolerance[1] or ""
        # In "49.2 ±0.2 dBi" the unit is the value's too. In "40 ±0.5 dB" it may not be, and its field will say so.
        text = f"{before} {unit if before[-1:].isdigit() else ''}".strip() + text[tolerance.end() :]
    text = _bare(re.sub(rf"(?i) ?[(\[] ?(?:{_HARMLESS}\.?,? ?)*[)\]]", "", text), is_frequency=is_frequency)
    if not (both := _SECOND.fullmatch(text)) or re.search(r"(?i)/ ?4 ?khz", text):
        return Parts(text, "", at_mhz)
    value, second = (
        _bare(part, is_frequency=is_frequency) for part in (both[1] or both[4], both[2] or both[3] or both[5] or "")
    )
    return Parts(value, second, at_mhz) if re.search(r"\d", second) else Parts(f"{value} {second}".strip(), "", at_mhz)


def watts_beside_a_model(text: str) -> str:
    """The rating in a text that names an amplifier by its model; otherwise empty.

    >>> [watts_beside_a_model(text) for text in ("Model 5217 (4W)", "NJT-5018 8 W", "2 x AB12 4W", "AB12 4W average")]
    ['4W', '8 W', '', '']
    """
    ratings, rest = _WATTS.findall(text), _WATTS.sub(" ", text)
    is_a_model = _MAKER_AND_KIND.fullmatch(rest) or (
        _MODEL.search(rest) and not re.search(r"\d", _MODEL.sub(" ", rest))
    )
    return ratings[0] if len(ratings) == 1 and is_a_model and not _NOT_A_RATING.search(rest) else ""


def _bare(text: str, *, is_frequency: bool) -> str:
    for pattern in (_BEFORE, _AFTER):
        while (match := pattern.search(text)) and not (
            is_frequency and re.search(r"(?i)k[ua]|[cx][ -]?band", match[0])
        ):
            text = text[: match.start()] + text[match.end() :]
    return text.strip()


def _transmit_part(text: str) -> str:
    if not RECEIVE.search(text):
        return text
    parts = re.split(r" ?[;/] ?|, ", text)
    if len(parts) == 1 and re.match(rf"(?i){_TRANSMIT}|{RECEIVE.pattern[4:]}", text):
        parts = re.split(r"(?i) (?=(?:rx|tx|receive|transmit|uplink|downlink)\b)", text)
    sent = [part for part in parts if not RECEIVE.search(part)]
    if len(parts) == 2 and len(sent) == 1 and re.search(rf"(?i){_TRANSMIT}", sent[0]) and re.search(r"\d", sent[0]):
        # As in "Tx 14.0-14.5 / Rx 10.7-12.75 GHz", where one unit serves both.
        unit = re.search(r"(?<=\d) ?[A-Za-z]+$", text) if sent[0][-1].isdigit() else None
        return sent[0] + (unit[0] if unit and not RECEIVE.search(unit[0]) else "")
    raise BadValueError("This is marked as a receive value. A study needs the one for transmitting.")
