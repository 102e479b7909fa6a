"""A document as lines of plain text, with a tab wherever there is a gap between cells."""

import html
import re
from collections.abc import Iterable
from typing import NamedTuple

from stations.files.source import TOO_LARGE, FileError
from stations.inputs.numbers import Coded

MOST_PAGES = 200
MOST_LINES = 20_000
LONGEST_LINE = 4000
# Left, top, right and bottom, in points from the page's top left corner.
Box = tuple[float, float, float, float]

_SYMBOLS = {"lambda": "λ", "pi": "π", "eta": "η", "epsilon": "η", "theta": "θ", "Theta": "θ", "alpha": "α"} | {
    "cdot": "·",
    "times": "×",
    "leq": "≤",
    "geq": "≥",
    "quad": " ",
    "circ": "°",
}
_LOOKALIKES = str.maketrans(
    dict.fromkeys("−–—‐‑\ufffe\x02", "-")
    | dict.fromkeys("\u00a0\u2009\u202f\u2002\u2003", " ")
    | dict.fromkeys("\u200b\ufeff\u00ad$", "")
    | dict.fromkeys("º˚", "°")
    # The Symbol font's letters, as Word leaves them.
    | {"\uf06d": "µ", "\uf071": "θ", "\uf061": "α", "\uf0b0": "°", "\uf0b4": "×", "㎠": "cm²", "㎡": "m²", "⁻": "^-"}
    | {"\uf06c": "λ", "\uf068": "η", "\uf070": "π", "\uf03d": "=", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "|": "\t"}
)


class TextLine(NamedTuple):
    page: int
    number: int
    text: str
    box: Box | None = None
    page_width_pt: float = 0


def lines_of_text(text: str) -> list[TextLine]:
    """A form feed starts a page."""
    return cleaned(
        TextLine(page, number, line)
        for page, on_page in enumerate(text.split("\f", MOST_LINES), 1)
        for number, line in enumerate(re.split(r"\r\n|\r|\n", on_page, maxsplit=10 * MOST_LINES), 1)
    )


def cleaned(lines: Iterable[TextLine]) -> list[TextLine]:
    kept = []
    for line in lines:
        # A lone 2 is the exponent of a unit on the next line.
        if (text := plain_text(line.text[:LONGEST_LINE])).strip("2 \t"):
            kept.append(line._replace(text=text))
        if len(kept) > MOST_LINES:
            raise FileError(
                Coded(f"The document has over {MOST_LINES:,} lines. Save the study’s own pages alone.", TOO_LARGE)
            )
    return kept


def plain_text(text: str) -> str:
    r"""A line without the marks of Markdown, HTML and LaTeX, in which converters write a study.

    >>> plain_text(r"$$S_{nf} = \mathbf{4.3} \frac{\text{mW}}{\text{cm}^2}$$   <b>Meets</b>")
    'Snf = 4.3 mW/cm^2\tMeets'
    """
    if "<" in text or "&" in text:
        text = re.sub(r" ?<sub>", "", re.sub(r" ?<sup>", "^", text))
        text = html.unescape(re.sub(r"</?(?:b|i|u|em|strong|sub|sup|br|p|span|td|tr|th|table)/?>", "", text))
    if "\\" in text or "{" in text:
        for _ in range(3):
            text = re.sub(r"\\(?:text|math)\w*\{([^{}]*)\}", r"\1", text)
            text = re.sub(r" ?\^\{([^{}]*)\}", r"^\1", re.sub(r" ?_\{([^{}]*)\}", r"\1", text))
            text = re.sub(r"\\frac\{([^{}]*)\}\{([^{}]*)\}", r"\1/\2", text)
        text = re.sub(r"\\(?:text|math)\w*\{", "", text)
        text = re.sub(r"\\([A-Za-z]*)", lambda name: _SYMBOLS.get(name[1], name[1]), text)
    text = re.sub(r"^\s*#+ |\*\*(?!2)|(?<=[A-Za-z])_(?=[A-Za-z])", "", text.translate(_LOOKALIKES))
    text = text.replace("^-²", "^-2")
    text = "".join(letter if letter.isprintable() or letter == "\t" else " " for letter in text)
    return re.sub(r"[ \t]*\t[ \t]*| {3,}| ?\.{4,} ?", "\t", text).replace("  ", " ").strip()
