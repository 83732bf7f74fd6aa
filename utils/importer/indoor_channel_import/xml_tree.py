# SPDX-License-Identifier: GPL-2.0-or-later
"""Parses XML within the limits on size and nesting."""

import codecs
import re
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from .report import DrawingError
from .settings import MAX_NESTING


class _GuardedBuilder(ElementTree.TreeBuilder):
    def __init__(self, max_elements: int, doctype: bool) -> None:
        super().__init__()
        self._depth = 0
        self._remaining = max_elements
        self._doctype = doctype

    def doctype(self, name: str, public: str, system: str) -> None:
        if not self._doctype:
            raise DrawingError("its XML has a DOCTYPE, which Sweet Home 3D never writes; remove it")

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self._depth += 1
        self._remaining -= 1
        if self._depth > MAX_NESTING:
            raise DrawingError(f"its XML is nested more than {MAX_NESTING} deep; ungroup it")
        if self._remaining < 0:
            raise DrawingError("its XML has too many elements; raise --max-entities")
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)


def as_text(data: bytes, fallback: str = "cp1252") -> str:
    """Editors change a file's encoding and leave its declaration, so the bytes decide first."""
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return data.decode("utf-32", "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16", "replace")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        return data.decode(fallback, "replace")


def parse_xml(data: bytes, max_elements: int, doctype: bool) -> Element:
    parser = ElementTree.XMLParser(target=_GuardedBuilder(max_elements, doctype))
    declared = re.match(rb"\s*<\?xml[^>]*encoding=.(?!(?i:utf))([\w-]+)", data)
    try:
        parser.feed(
            as_text(data, declared[1].decode() if declared else "cp1252").strip(" \t\r\n\x1a")
        )
        root: Element = parser.close()
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise DrawingError(f"damaged XML: {error}; save it again") from error
    return root
