"""The cells of an .xlsx workbook."""

import datetime
import re
import zipfile
from collections.abc import Iterator
from functools import cache, partial
from io import BytesIO
from itertools import repeat
from typing import Any
from xml.sax.saxutils import quoteattr

import openpyxl
from defusedxml.ElementTree import fromstring
from openpyxl.utils import range_boundaries

from stations.files.grids import NO_SAVED_VALUE, Sheets, error_cell, sheet_lines
from stations.files.lines import DateCell, GridLine
from stations.files.number_formats import as_formatted
from stations.files.source import MOST_ROWS
from stations.files.xlsx_strikes import Strikes
from stations.inputs.numbers import BadValueError

_MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": _MAIN.encode(),
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": b"http://schemas.openxmlformats.org/officeDocument/2006/relationships",
}
_FORMULA = re.compile(rb"<(?:\w+:)?f[ >/]")
_MERGED = re.compile(rb"""<(?:\w+:)?mergeCell\s+ref=["']([A-Z]+\d+:[A-Z]+\d+)""")
_EMPTY_ATTRIBUTE = re.compile(rb""" (?:s|t|r|cm|vm|ht|spans)=(?:""|'')(?=[^<>]*>)""")
_SHEET_ROOT = re.compile(rb"<((?:\w+:)?)worksheet\b[^>]*>")
_ESCAPE = re.compile("_x([0-9A-Fa-f]{4})_")


def xlsx_sheets(archive: zipfile.ZipFile, skip_struck: bool = False) -> Sheets:
    plain, merged, with_formulas = BytesIO(), {}, set()
    strikes = Strikes(archive) if skip_struck else None
    with zipfile.ZipFile(plain, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            if name.endswith((".xml", ".rels")) and not name.startswith("docProps"):
                xml = archive.read(name)
                merged[name] = [range_boundaries(found.decode()) for found in _MERGED.findall(xml)[:MOST_ROWS]]
                with_formulas |= {name} if _FORMULA.search(xml) else set()
                xml = _plain_part(name, xml)
                if strikes and _SHEET_ROOT.search(xml, 0, 10_000):
                    xml = strikes.taken_out_of(xml)
                copy.writestr(name, xml)

    @cache
    def sheets(*, saved_values: bool) -> dict[str, Any]:
        book = openpyxl.load_workbook(plain, read_only=True, data_only=saved_values, keep_links=False)
        return {sheet.title: sheet for sheet in book.worksheets}

    def lines(name: str) -> Iterator[GridLine]:
        sheet = sheets(saved_values=True)[name]
        part = sheet._worksheet_path
        written = sheets(saved_values=False)[name].iter_rows() if part in with_formulas else repeat(())
        rows = (
            (number, [_value(*pair) for pair in zip(cells, sources or repeat(None), strict=False)])
            for number, (cells, sources) in enumerate(zip(sheet.iter_rows(), written, strict=False), 1)
        )
        return sheet_lines(
            rows,
            {
                (top, (left or 1) - 1): bottom
                for left, top, _, bottom in merged[part]
                if top and bottom and bottom > top
            },
        )

    return {name: partial(lines, name) for name in sheets(saved_values=True)}


def _plain_part(name: str, xml: bytes) -> bytes:
    """openpyxl knows only the usual dialect, and refuses sound files over styles and views that we have no use for."""
    for strict, usual in _STRICT_NAMES.items():
        xml = xml.replace(strict, usual)
    if name.endswith("/styles.xml"):
        return _number_formats_alone(xml)
    if name.endswith("/workbook.xml"):
        return re.sub(rb"(?s)<((?:\w+:)?(?:bookViews|definedNames|pivotCaches))>.*</\1>", b"", xml)
    if not (root := _SHEET_ROOT.search(xml, 0, 10_000)):
        return xml
    # The recorded size goes too. Some programs record too small a one, which would cut off rows in silence.
    start, end = xml.find(b"<%bsheetData" % root[1]), xml.rfind(b"</%bsheetData>" % root[1])
    cells = b"%b</%bsheetData>" % (_EMPTY_ATTRIBUTE.sub(b"", xml[start:end]), root[1]) if 0 < start < end else b""
    return b"%b%b</%bworksheet>" % (xml[: root.end()], cells, root[1])


def _number_formats_alone(xml: bytes) -> bytes:
    styles = fromstring(xml)
    formats = "".join(
        f"<numFmt numFmtId={quoteattr(one.get('numFmtId') or '0')} "
        f"formatCode={quoteattr(one.get('formatCode') or 'General')}/>"
        for one in styles.iterfind("{*}numFmts/{*}numFmt")
    )
    uses = "".join(
        f"<xf numFmtId={quoteattr(one.get('numFmtId') or '0')}/>" for one in styles.iterfind("{*}cellXfs/{*}xf")
    )
    rest = "<fonts><font/></fonts><fills><fill><patternFill/></fill></fills><borders><border/></borders>"
    return (
        f'<styleSheet xmlns="{_MAIN}"><numFmts>{formats}</numFmts>{rest}<cellXfs>{uses}</cellXfs></styleSheet>'.encode()
    )


def _value(cell: Any, source: Any) -> object:
    value = cell.value
    if value is None:
        # A formula that gave empty text has the type "str".
        is_unsaved = source is not None and source.data_type == "f" and cell.data_type != "str"
        return BadValueError(NO_SAVED_VALUE) if is_unsaved else None
    if cell.data_type == "e":
        return error_cell(value)
    if isinstance(value, str):
        return _ESCAPE.sub(lambda code: chr(int(code[1], 16)), value)
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return DateCell(str(value).removesuffix(" 00:00:00"))
    try:
        return value if isinstance(value, bool) else as_formatted(value, cell.number_format or "")
    except IndexError:
        # It names a style that the workbook lacks, and Excel shows it plain.
        return value
