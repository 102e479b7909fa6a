"""An .ods workbook's rows, without the cells and the parts of cells that are struck through."""

from xml.etree.ElementTree import Element

from stations.files.source import MOST_COLUMNS

_TABLE, _OFFICE, _TEXT, _STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)


class Strikes:
    """Takes in a workbook's elements as each ends: styles, then a sheet's columns, then its rows, which it changes."""

    def __init__(self) -> None:
        # Only the styles that say either way.
        self._is_struck: dict[str | None, bool] = {}
        self._column_styles: list[str | None] = []

    def heed(self, element: Element) -> None:
        if element.tag == f"{_STYLE}style":
            for font in element.iterfind(f"{_STYLE}text-properties"):
                # For part of a cell, LibreOffice gives the line's type and not its style.
                if lines := {font.get(f"{_STYLE}text-line-through-{what}") for what in ("style", "type")} - {None}:
                    self._is_struck[element.get(f"{_STYLE}name")] = "none" not in lines
        elif element.tag == f"{_TABLE}table-column" and len(self._column_styles) < MOST_COLUMNS:
            self._column_styles += [element.get(f"{_TABLE}default-cell-style-name")] * _columns(element)
        elif element.tag == f"{_TABLE}table-row":
            place = 0
            for cell in element:
                usual = self._column_styles[place] if place < len(self._column_styles) else None
                self._take_out(cell, self._is_struck.get(cell.get(f"{_TABLE}style-name", usual), False))
                place += _columns(cell)
        elif element.tag == f"{_TABLE}table":
            self._column_styles = []

    def _take_out(self, cell: Element, is_struck: bool) -> None:
        if is_struck:
            # All that can be left of it is text.
            cell.set(f"{_OFFICE}value-type", "string")
        for paragraph in cell.iterfind(f"{_TEXT}p"):
            self._take_out_text(paragraph, is_struck)

    def _take_out_text(self, element: Element, is_struck: bool) -> None:
        if is_struck:
            element.text = ""
        for child in element:
            self._take_out_text(child, self._is_struck.get(child.get(f"{_TEXT}style-name"), is_struck))
            if is_struck:
                child.tail = ""


def _columns(element: Element) -> int:
    return min(max(1, int(element.get(f"{_TABLE}number-columns-repeated") or 1)), MOST_COLUMNS)
