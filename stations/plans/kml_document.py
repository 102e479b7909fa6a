"""A KML or KMZ file as XML. Links in a file are never followed."""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple
from urllib.parse import unquote
from xml.etree.ElementTree import Element, ParseError
from xml.parsers.expat import errors as expat_errors

from defusedxml import DefusedXmlException, ElementTree

from stations.files.archives import open_archive
from stations.files.source import MOST_UNPACKED_BYTES, FileError

MOST_KMZ_BYTES = 20 * 2**20
MOST_KML_BYTES = 5 * 2**20
MOST_TAGS = 100_000
MOST_UNDECLARED_PREFIXES = 20
_DAMAGED = "The file is damaged, or is not KML or KMZ. In Google Earth, use Save Place As."
_DECLARATION = re.compile(rb"""(?i)<\?xml[^>]{0,60}encoding=["'](?!utf)([\w-]{1,30})["'][^>]{0,60}>""")
_ROOT_TAG = re.compile(rb"<(?:kml|Document|Folder)\b[^>]{0,5000}")
_PREFIX = re.compile(rb"[<\s]([A-Za-z_][\w.-]{0,30}):[A-Za-z_][\w.-]{0,60}[\s=>/]")


class Feature(NamedTuple):
    """A placemark or an overlay, with what its folders say of it."""

    element: Element
    folder_name: str
    is_hidden: bool


class KmlDocument:
    """Raises `FileError`."""

    def __init__(self, content: bytes) -> None:
        self._kmz = content if content.startswith(b"PK") else None
        with _refusing_damage():
            self._path, text = _unpacked(content) if self._kmz else ("", content)
            self.root = _parsed(text)

    @property
    def has_links(self) -> bool:
        return self.root.find(".//{*}NetworkLink") is not None

    def features(self, tag: str) -> Iterator[Feature]:
        """Those with this tag, in the order of the file. All that is in a hidden folder is hidden."""
        waiting = [Feature(self.root, "", False)]
        while waiting:
            element, folder_name, is_hidden = waiting.pop()
            is_hidden = is_hidden or text_of(element, "visibility") in ("0", "false")
            if tag_of(element) == tag:
                yield Feature(element, folder_name, is_hidden)
                continue
            if tag_of(element) == "Folder":
                folder_name = text_of(element, "name")
            waiting += [Feature(child, folder_name, is_hidden) for child in reversed(element)]

    def attachment(self, href: str, most_bytes: int) -> bytes | None:
        """The start of a file that is inside the KMZ; None for any other."""
        if not self._kmz:
            return None
        paths = (posixpath.join(posixpath.dirname(self._path), one) for one in (href, unquote(href)))
        wanted = {posixpath.normpath(path.replace("\\", "/")) for path in paths}
        with _refusing_damage(), open_archive(self._kmz, MOST_UNPACKED_BYTES, "KMZ") as archive:
            for name in wanted.intersection(archive.namelist()):
                with archive.open(name) as member:
                    return member.read(most_bytes)
        return None


def tag_of(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def text_of(element: Element, tag: str) -> str:
    """The text of a child, in any namespace."""
    return (element.findtext("{*}" + tag) or "").strip()


@contextmanager
def _refusing_damage() -> Iterator[None]:
    try:
        yield
    except DefusedXmlException:
        raise FileError(
            "The file defines XML entities, which KML has no need of. Save it again from Google Earth."
        ) from None
    except FileError:
        raise
    except ParseError as error:
        raise FileError(f"{_DAMAGED} The fault is at line {error.position[0]}.") from None
    except (zipfile.BadZipFile, zlib.error, EOFError, LookupError, RuntimeError, ValueError, OSError):
        raise FileError(_DAMAGED) from None


def _parsed(content: bytes) -> Element:
    if len(content) > MOST_KML_BYTES or content.count(b"<") > 2 * MOST_TAGS:
        raise FileError(
            f"The KML is over {MOST_KML_BYTES // 2**20} MB or {MOST_TAGS:,} elements. Save the site’s folder alone."
        )
    if b"\0" not in content[:4]:
        # An editor may leave blank lines above the declaration.
        content = _as_utf8(content.lstrip(b" \t\r\n"))
    try:
        root: Element = ElementTree.fromstring(content)
    except ParseError as error:
        if error.code != expat_errors.codes[expat_errors.XML_ERROR_UNBOUND_PREFIX]:
            raise
        root = ElementTree.fromstring(_with_prefixes_declared(content))
    if tag_of(root) not in ("kml", "Document", "Folder"):
        raise FileError(_DAMAGED)
    return root


def _as_utf8(content: bytes) -> bytes:
    """The XML parser takes no East Asian code page, even where the file declares it."""
    if not (declared := _DECLARATION.match(content)):
        return content
    return content[declared.end() :].decode(declared[1].decode(), "surrogateescape").encode("utf-8", "surrogateescape")


def _with_prefixes_declared(content: bytes) -> bytes:
    """Some exporters write `xsi:` or `gx:` without declaring it, and Google Earth opens their files."""
    if not (root_tag := _ROOT_TAG.search(content)):
        return content
    prefixes = [one for one in dict.fromkeys(_PREFIX.findall(content)) if one not in (b"xml", b"xmlns")]
    undeclared = [one for one in prefixes if b"xmlns:%s" % one not in root_tag[0]][:MOST_UNDECLARED_PREFIXES]
    declarations = b"".join(b' xmlns:%s="urn:undeclared:%s"' % (one, one) for one in undeclared)
    return content[: root_tag.end()] + declarations + content[root_tag.end() :]


def _unpacked(content: bytes) -> tuple[str, bytes]:
    """The path and the content of a KMZ's main document."""
    if len(content) > MOST_KMZ_BYTES:
        raise FileError(
            f"The KMZ is over {MOST_KMZ_BYTES // 2**20} MB. Save the site’s folder alone, without pictures."
        )
    with open_archive(content, MOST_UNPACKED_BYTES, "KMZ") as archive:
        documents = [name for name in archive.namelist() if name.lower().endswith(".kml") and "__MACOSX" not in name]
        if not documents:
            raise FileError("The archive holds no KML file.")
        path = min(documents, key=lambda name: name.count("/"))
        with archive.open(path) as member:
            return path, member.read(MOST_KML_BYTES + 1)
