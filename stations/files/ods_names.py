"""The namespaces of an .ods workbook's XML, and how it counts repeats."""

from xml.etree.ElementTree import Element

TABLE, OFFICE, TEXT, STYLE = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text", "style")
)


def count_of(element: Element, what: str) -> int:
    """How many rows or columns an element stands for. `what` is such as "rows-repeated"."""
    return max(1, int(element.get(f"{TABLE}number-{what}") or 1))
