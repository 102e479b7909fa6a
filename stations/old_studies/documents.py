"""The one way in for old studies. The content, not the file's name, tells the format."""

import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import PurePath
from xml.etree.ElementTree import ParseError

from stations.files.archives import open_archive
from stations.files.decoding import decode
from stations.files.isolation import OUR_FAULT, isolated
from stations.files.number_formats import Padded
from stations.files.passages import Passage
from stations.files.signatures import OLD_OFFICE, has_office_stream, is_encrypted_office, is_pdf
from stations.files.source import DAMAGED, MOST_BYTES, MOST_UNPACKED_BYTES, TOO_LARGE, FileError, printable_name
from stations.files.text_lines import MOST_PAGES, TextLine, cleaned, lines_of_text
from stations.files.workbook import rows_by_sheet
from stations.inputs.numbers import BadValueError
from stations.inputs.station import read_station
from stations.old_studies import words
from stations.old_studies.own_files import own_studies
from stations.old_studies.own_prose import with_unread_levels
from stations.old_studies.own_text import studies_in_passages
from stations.old_studies.reading import A_LINK_BUDGET, read_lines
from stations.old_studies.study import OldStudy
from stations.sheets.reader import open_stations
from stations.sheets.station_file import Decisions, StationFile
from stations.sheets.table import NO_HEADER

LIMITS = f"up to {MOST_BYTES // 2**20} MB and {MOST_PAGES} pages"
_PICTURES = (b"\x89PNG", b"\xff\xd8\xff", b"II*\0", b"MM\0*", b"GIF8")
_OPENING_BYTES = 4000


def read_document(content: bytes, file_name: str, decisions: Decisions | None = None) -> list[OldStudy] | StationFile:
    """A study for each antenna, or else the table of stations that the file is. Raises `FileError`."""
    if len(content) > MOST_BYTES:
        raise FileError(f"The file is over {MOST_BYTES // 2**20} MB. Save the study’s own pages alone.")
    if own := own_studies(content):
        return own
    name = printable_name(PurePath(file_name).stem).replace("_", " ").strip() or "Old study"
    if (
        is_pdf(content)
        or content.startswith((*_PICTURES, b"{\\rtf"))
        or _is_word(content)
        or is_encrypted_office(content)
    ):
        return isolated(_studies_in, content, name)
    decisions = decisions or Decisions()
    try:
        table: StationFile | FileError = open_stations(content, decisions)
    except FileError as error:
        table = error
    if isinstance(table, StationFile) and _holds_stations(table):
        return table
    is_no_table = table.code == NO_HEADER.code if isinstance(table, FileError) else not table.has_known_headings
    try:
        studies = isolated(_studies_in, content, name, decisions.encoding)
    except FileError as error:
        is_too_long_a_study = error.code == TOO_LARGE and _is_a_study_s_text(content)
        if is_no_table or is_too_long_a_study or error.code in (OUR_FAULT, A_LINK_BUDGET.code):
            raise
    else:
        is_in_doubt = isinstance(table, StationFile) and table.is_transposed and table.undecided
        if is_no_table or is_in_doubt or any(study["printed"] for study in studies):
            return studies
    if isinstance(table, FileError):
        raise table
    return table.decided()


def _is_a_study_s_text(content: bytes) -> bool:
    """Whether its opening speaks as a study does. A long table of stations has its own limits."""
    opening = content[:_OPENING_BYTES].replace(b"\0", b"").decode("latin-1").lower()
    return bool(re.search(words.STUDY, opening.replace("-", " ")))


def _is_word(content: bytes) -> bool:
    return has_office_stream(content, "WordDocument") or (content.startswith(b"PK") and b"word/document" in content)


def _holds_stations(table: StationFile) -> bool:
    """Whether a table is surely a station file. A calculator has its parameters down the rows too."""
    columns = table.columns
    if table.undecided or (table.is_transposed and not any("printed" in row.raw for row in table.rows)):
        return False
    return not table.headings or any(
        "printed" in row.raw or not read_station(row.raw, columns).errors for row in table.rows[:50]
    )


def _studies_in(content: bytes, name: str, encoding: str = "") -> list[OldStudy]:
    if studies := studies_in_passages(passages := _own_passages(content)):
        return with_unread_levels(studies, passages)
    lines = _lines(content, encoding)
    if any(re.search(r"\bprinted\.(zones|derived|safe)", line.text) for line in lines[:40]):
        raise FileError(NO_HEADER)
    return read_lines(lines, name)


def _lines(content: bytes, encoding: str = "") -> list[TextLine]:
    # Each library is loaded only for its own format, since that takes longer than the reading.
    if is_pdf(content) or content.startswith(_PICTURES):
        from stations.files import pdf_text

        if not is_pdf(content):
            raise FileError(pdf_text.SCAN)
        return cleaned(pdf_text.lines_of_pdf(content))
    if is_encrypted_office(content):
        raise FileError("The file has a password. Save a copy without one.")
    if content.startswith(b"{\\rtf") or has_office_stream(content, "WordDocument"):
        raise FileError("This is a .doc or .rtf file. Save it as .docx or PDF, or paste its text.")
    if _is_word(content):
        return _word_lines(content)
    if content.startswith((b"PK", OLD_OFFICE)):
        return _workbook_lines(content)
    return lines_of_text(decode(content, encoding)[0])


def _own_passages(content: bytes) -> list[Passage]:
    if is_pdf(content):
        from stations.files.pdf_text import own_passages

        return own_passages(content)
    if not (content.startswith(b"PK") and _is_word(content)):
        return []
    from stations.files import word_text

    with _word_parts(content) as (document_xml, margins_xml):
        return word_text.own_passages(document_xml, margins_xml)


def _word_lines(content: bytes) -> list[TextLine]:
    from stations.files.word_text import lines_of_word

    with _word_parts(content) as (document_xml, margins_xml):
        return lines_of_word(document_xml, margins_xml)


@contextmanager
def _word_parts(content: bytes) -> Iterator[tuple[bytes, list[bytes]]]:
    """A Word file's body, and its headers and footers. A fault in reading them counts as damage to the file."""
    try:
        archive = open_archive(content, MOST_UNPACKED_BYTES, "Word file")
        part = next(name for name in archive.namelist() if re.fullmatch(r"word/document\d*\.xml", name))
        margins = [name for name in archive.namelist() if re.fullmatch(r"word/(header|footer)\d*\.xml", name)]
        yield archive.read(part), [archive.read(name) for name in margins]
    except FileError:
        raise
    except (zipfile.BadZipFile, zlib.error, ParseError, StopIteration, EOFError, ValueError, RuntimeError, OSError):
        raise FileError(DAMAGED) from None


def _workbook_lines(content: bytes) -> list[TextLine]:
    """A workbook's lines. A sheet counts as a page, and a row as a line."""

    def shown(cell: object) -> str:
        if cell is None or isinstance(cell, BadValueError):
            return ""
        if isinstance(cell, Padded):
            return cell.shown
        return f"{cell:.6g}" if isinstance(cell, float) else " ".join(str(cell).split())

    return cleaned(
        TextLine(page, row.number, "\t".join(map(shown, row.cells)))
        for page, rows in enumerate(rows_by_sheet(content), 1)
        for row in rows
    )
