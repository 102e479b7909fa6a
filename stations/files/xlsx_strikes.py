"""An .xlsx worksheet's XML, without the cells and the parts of cells that are struck through."""

import zipfile
from xml.etree.ElementTree import Element, SubElement, tostring

from defusedxml.ElementTree import fromstring


class Strikes:
    """Which of a workbook's styles are struck through, and its shared strings, whose runs have fonts of their own."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        styles = _part(archive, "/styles.xml")
        fonts = [_is_struck(font) for font in styles.iterfind("{*}fonts/{*}font")]
        struck_fonts = {str(index) for index, is_struck in enumerate(fonts) if is_struck}
        uses = enumerate(styles.iterfind("{*}cellXfs/{*}xf"))
        self._struck_styles = {str(index) for index, use in uses if use.get("fontId") in struck_fonts}
        self._strings = {str(index): text for index, text in enumerate(_part(archive, "/sharedstrings.xml"))}
        self._has_struck_runs = any(
            _is_struck(font) for text in self._strings.values() for font in text.iterfind("{*}r/{*}rPr")
        )

    def taken_out_of(self, worksheet: bytes) -> bytes:
        if not (self._struck_styles or self._has_struck_runs or b"strike" in worksheet):
            return worksheet
        root = fromstring(worksheet)
        for cell in root.iterfind("{*}sheetData/{*}row/{*}c"):
            self._take_out(cell)
        return tostring(root)

    def _take_out(self, cell: Element) -> None:
        is_struck = cell.get("s", "0") in self._struck_styles
        text = self._strings.get(cell.findtext("{*}v", "")) if cell.get("t") == "s" else cell.find("{*}is")
        runs = [] if text is None else text.findall("{*}r")
        if not (runs or is_struck):
            return
        kept = ""
        for run in runs:
            font = run.find("{*}rPr")
            # A run with no font of its own has the cell's.
            if not (is_struck if font is None else _is_struck(font)):
                kept += run.findtext("{*}t", "")
        del cell[:]
        cell.set("t", "str")
        SubElement(cell, cell.tag.removesuffix("c") + "v").text = kept


def _part(archive: zipfile.ZipFile, ending: str) -> Element:
    name = next((name for name in archive.namelist() if name.lower().endswith(ending)), None)
    return fromstring(archive.read(name)) if name else Element("missing")


def _is_struck(font: Element) -> bool:
    strike = font.find("{*}strike")
    return strike is not None and strike.get("val") not in ("0", "false")
