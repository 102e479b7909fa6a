"""The cells of an .ods workbook. It stores each cell's text as shown, which stands in for its number format."""

import math
import re
import zipfile
from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

from stations.files.grids import MOST_CELLS, NO_SAVED_VALUE, PASSWORD, TOO_MANY_CELLS, Sheets, error_cell, sheet_lines
from stations.files.lines import DateCell, GridLine
from stations.files.number_formats import SCALED
from stations.files.ods_names import OFFICE, TABLE, TEXT, count_of
from stations.files.ods_strikes import Strikes
from stations.files.source import MOST_COLUMNS, MOST_LINES, FileError
from stations.inputs.numbers import BadValueError, FormattedNumber, last_digit, readings, tidy

_CALC_TYPE = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"
_SHOWN = re.compile(r"(\D*?)((?:\d{1,3}(?:[ '’]\d{3})+|\d+)(?:[.,]\d+)*(?:[eE][+-]\d+)?|[.,]\d+)(\D*)")
_SPACES = {f"{TEXT}s": " ", f"{TEXT}tab": " ", f"{TEXT}line-break": "\n"}


def ods_sheets(archive: zipfile.ZipFile, skip_struck: bool = False) -> Sheets:
    if b"encryption-data" in archive.read("META-INF/manifest.xml"):
        raise FileError(PASSWORD)
    sheets: Sheets = {}
    rows, merged_down = list[tuple[int, list[object]]](), dict[tuple[int, int], int]()
    number = cell_count = 0
    strikes = Strikes()
    with archive.open("content.xml") as xml:
        for _, element in iterparse(xml):
            if skip_struck:
                strikes.heed(element)
            if element.tag == f"{TABLE}table-row":
                values, repeats = _row(element, number + 1, merged_down), count_of(element, "rows-repeated")
                kept = min(repeats, MOST_LINES + 1 - len(rows)) if values else 0
                if (cell_count := cell_count + 1 + kept * len(values)) > MOST_CELLS:
                    raise FileError(TOO_MANY_CELLS)
                rows += [(number + 1 + step, list(values)) for step in range(kept)]
                number += repeats
                element.clear()
            elif element.tag == f"{TABLE}table":
                sheets[element.get(f"{TABLE}name", "")] = partial(_lines, rows, merged_down)
                rows, merged_down, number = [], {}, 0
                element.clear()
    return sheets


def _lines(rows: list[tuple[int, list[object]]], merged_down: dict[tuple[int, int], int]) -> Iterator[GridLine]:
    return sheet_lines(((number, list(values)) for number, values in rows), merged_down)


def _row(row: Element, number: int, merged_down: dict[tuple[int, int], int]) -> list[object]:
    """A row's values. Empty cells repeat to the edge of the sheet, so they count only where a value follows."""
    values, place = list[object](), 0
    for cell in row:
        repeats = count_of(cell, "columns-repeated")
        if cell.tag == f"{TABLE}table-cell" and (value := _value(cell)) is not None:
            if place + repeats > MOST_COLUMNS:
                raise FileError(f"Row {number} has more than {MOST_COLUMNS:,} columns.")
            values += [None] * (place - len(values)) + [value] * repeats
            if (spanned := count_of(cell, "rows-spanned")) > 1:
                merged_down[number, place] = number + spanned - 1
        place += repeats
    return values


def _text(element: Element) -> str:
    return _SPACES.get(element.tag) or (element.text or "") + "".join(
        _text(child) + (child.tail or "") for child in element
    )


def _value(cell: Element) -> object:
    kind, shown = cell.get(f"{OFFICE}value-type"), "\n".join(map(_text, cell.iterfind(f"{TEXT}p")))
    has_formula = f"{TABLE}formula" in cell.attrib
    if cell.get(_CALC_TYPE) == "error" or (has_formula and re.fullmatch(r"#[A-Z/0]+[!?]?|Err:\d+", shown)):
        return error_cell(shown)
    if kind in ("date", "time"):
        return DateCell(cell.get(f"{OFFICE}date-value", shown).removesuffix("T00:00:00"))
    if kind == "boolean":
        return cell.get(f"{OFFICE}boolean-value") == "true"
    if kind not in ("float", "currency", "percentage"):
        is_unsaved = has_formula and kind is None and not len(cell)
        return BadValueError(NO_SAVED_VALUE) if is_unsaved else shown or None
    number = float(cell.attrib[f"{OFFICE}value"])
    return FormattedNumber(f"{100 * number:.15g}%") if kind == "percentage" else _as_shown(number, tidy(shown))


def _as_shown(number: float, shown: str) -> object:
    if not (match := _SHOWN.fullmatch(shown)) or re.fullmatch(r"0\d{3,}", match[2]):
        # Digits in groups, or behind zeros: a ZIP code, a phone number or a call sign.
        is_a_code = number == int(number) and int(re.sub(r"\D", "", shown[:40]) or -1) == number
        return FormattedNumber(shown) if is_a_code else number
    prefix, suffix = (text.strip(" ()-+$€£¥") for text in (match[1], match[3]))
    try:
        is_scaled = not any(
            math.isclose(one, abs(number), abs_tol=last_digit(match[2], one)) for one in readings(match[2], "unsure")
        )
    except BadValueError:
        is_scaled = False
    if is_scaled:
        return BadValueError(SCALED)
    number = abs(number) if re.fullmatch("°? ?[SW]°?", prefix + suffix) and "-" not in shown else number
    return FormattedNumber(f"{prefix} {number:.15g} {suffix}".strip()) if prefix or suffix else number
