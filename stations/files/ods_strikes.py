"""An .ods workbook's rows, without the cells and the parts of cells that are struck through."""

from xml.etree.ElementTree import Element

from stations.files.ods_names import OFFICE, STYLE, TABLE, TEXT, count_of
from stations.files.source import MOST_COLUMNS


class Strikes:
    """Takes in a workbook's elements as each ends: styles, then a sheet's columns, then its rows, which it changes."""

    def __init__(self) -> None:
        # Only the styles that say either way.
        self._is_struck: dict[str | None, bool] = {}
        self._column_styles: list[str | None] = []

    def heed(self, element: Element) -> None:
        if element.tag == f"{STYLE}style":
            for font in element.iterfind(f"{STYLE}text-properties"):
                # For part of a cell, LibreOffice gives the line's type and not its style.
                if lines := {font.get(f"{STYLE}text-line-through-{what}") for what in ("style", "type")} - {None}:
                    self._is_struck[element.get(f"{STYLE}name")] = "none" not in lines
        elif element.tag == f"{TABLE}table-column" and len(self._column_styles) < MOST_COLUMNS:
            self._column_styles += [element.get(f"{TABLE}default-cell-style-name")] * _columns(element)
        elif element.tag == f"{TABLE}table-row":
            place = 0
            for cell in element:
                usual = self._column_styles[place] if place < len(self._column_styles) else None
                self._take_out(cell, self._is_struck.get(cell.get(f"{TABLE}style-name", usual), False))
                place += _columns(cell)
        elif element.tag == f"{TABLE}table":
            self._column_styles = []

    def _take_out(self, cell: Element, is_struck: bool) -> None:
        if is_struck:
            # All that can be left of it is text.
            cell.set(f"{OFFICE}value-type", "string")
        for paragraph in cell.iterfind(f"{TEXT}p"):
            self._take_out_text(paragraph, is_struck)

    def _take_out_text(self, element: Element, is_struck: bool) -> None:
        if is_struck:
            element.text = ""
        for child in element:
            self._take_out_text(child, self._is_struck.get(child.get(f"{TEXT}style-name"), is_struck))
            if is_struck:
                child.tail = ""


def _columns(element: Element) -> int:
    return min(count_of(element, "columns-repeated"), MOST_COLUMNS)
