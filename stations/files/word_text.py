"""A Word file's text, with its tables, equations and text boxes. python-docx passes over the last two."""

from collections.abc import Iterator, Sequence
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import fromstring

from stations.files.passages import BULLET, OWN_FOOTER, Passage
from stations.files.text_lines import TextLine, lines_of_text

# What a tracked change removed, a second copy for old programs, and formatting.
_UNSEEN = frozenset(["del", "moveFrom", "Fallback", "pPr", "rPr", "instrText"])
_MARKS = {"tab": "\t", "ptab": "\t", "cr": "\n", "noBreakHyphen": "-", "lastRenderedPageBreak": "\f"}
# What the Symbol font shows for these letters.
_SYMBOL_FONT = str.maketrans("mlhpqa", "µληπθα")
_JOINERS = {"f": "/", "sSup": "^"}


def lines_of_word(document_xml: bytes, margins_xml: Sequence[bytes] = ()) -> list[TextLine]:
    """A Word file's lines. Pages are those that Word last laid out, or else those that were forced.

    `margins_xml` are its headers and footers, which come first, as line 0.
    """
    margins = dict.fromkeys(block for xml in margins_xml for block in _blocks(fromstring(xml)))
    text = "\n".join(_blocks(fromstring(document_xml)))
    in_margins = [line._replace(page=1, number=0) for line in lines_of_text("\n".join(margins))]
    return in_margins + lines_of_text(text.replace("\v", "\n" if "\f" in text else "\f"))


def own_passages(document_xml: bytes, margins_xml: list[bytes]) -> list[Passage]:
    """A Word file's passages if radhaz wrote it, as its footer says. `margins_xml` are its headers and footers."""
    margins = [text.split("\t") for xml in margins_xml for text in _blocks(fromstring(xml))]
    if not any(OWN_FOOTER.search(cells[0]) for cells in margins):
        return []
    passages, page, number = [Passage(cells, TextLine(1, 0, "\t".join(cells))) for cells in margins], 1, 0
    for texts in _rows(fromstring(document_xml)):
        if any("\f" in text for text in texts):
            page, number = page + 1, 0
        if cells := [cell for text in texts if (cell := " ".join(text.split()))]:
            number += 1
            passages.append(Passage(cells, TextLine(page, number, "\t".join(cells))))
    return passages


def _rows(element: Element) -> Iterator[list[str]]:
    for child in element:
        if _name(child) == "p":
            styles = (_attribute(one, "val") for one in child.iter() if _name(one) == "pStyle")
            yield [BULLET, _text(child)] if "ListBullet" in styles else [_text(child)]
        elif _name(child) == "tr":
            yield [" ".join(_blocks(cell)) for cell in _within(child, "tc")]
        elif _name(child) not in _UNSEEN:
            yield from _rows(child)


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _attribute(element: Element, name: str) -> str:
    return next((value for key, value in element.items() if key.rpartition("}")[2] == name), "")


def _within(element: Element, name: str) -> Iterator[Element]:
    for child in element:
        if _name(child) == name:
            yield child
        elif _name(child) not in _UNSEEN:
            yield from _within(child, name)


def _blocks(element: Element) -> Iterator[str]:
    for child in element:
        if _name(child) == "p":
            if (text := _text(child)).strip(" \t"):
                yield text
        elif _name(child) == "tr":
            yield from _row(child)
        elif _name(child) not in _UNSEEN:
            yield from _blocks(child)


def _row(row: Element) -> Iterator[str]:
    cells = ["\n".join(_blocks(cell)) for cell in _within(row, "tc")]
    if any("\f" in cell for cell in cells):
        yield "\f"
    stacks = [[line for line in cell.replace("\f", "").split("\n") if line.strip()] for cell in cells]
    stacks = [stack for stack in stacks if stack]
    if len({len(stack) for stack in stacks}) == 1 and (
        len(stacks) == 1 or any(line[0].isdigit() for line in stacks[-1])
    ):
        # Labels stacked in one cell go with the values stacked in the next.
        yield from ("\t".join(parts) for parts in zip(*stacks, strict=True))
    elif stacks:
        yield "\t".join(" ".join(stack) for stack in stacks)


def _text(element: Element) -> str:
    name = _name(element)
    if name == "t":
        return element.text or ""
    if name == "br":
        return "\v" if _attribute(element, "type") == "page" else "\n"
    if name == "sym":
        letter = chr(int(_attribute(element, "char") or "20", 16))
        return letter.translate(_SYMBOL_FONT) if _attribute(element, "font") == "Symbol" else letter
    if name == "txbxContent":
        return "\n".join(["", *_blocks(element), ""])
    parts = [text for child in element if _name(child) not in _UNSEEN and (text := _text(child))]
    text = _MARKS.get(name) or _JOINERS.get(name, "").join(parts)
    if name == "r":
        style = {_name(one): _attribute(one, "val") for child in element if _name(child) == "rPr" for one in child}
        if any(style.get(mark, "0") not in ("0", "false", "off") for mark in ("vanish", "strike", "dstrike")):
            return ""
        if any(_name(one) == "rFonts" and _attribute(one, "ascii") == "Symbol" for one in element.iter()):
            text = text.translate(_SYMBOL_FONT)
        if style.get("vertAlign") == "superscript" and text[:1] in tuple("0123456789-−–+"):
            return f"^{text}"
    return f"({text})" if name == "d" else text
