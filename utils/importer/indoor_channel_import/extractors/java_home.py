# SPDX-License-Identifier: GPL-2.0-or-later
"""Rewrites the serialised Java objects of a Sweet Home 3D file as its XML. No Java code runs."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from xml.etree.ElementTree import Element, SubElement, tostring

import javaobj.v2

from ..report import DrawingError, printable
from ..settings import MAX_NESTING


def _fields(instance: Any) -> dict[str, Any]:
    return {
        field.name: value
        for values in instance.field_data.values()
        for field, value in values.items()
    }


def _class(instance: Any) -> str:
    return str(instance.classdesc.name).rpartition(".")[2]


def _text(value: Any) -> str | None:
    """A number, truth value or string as the XML has it; the two name their fields alike."""
    if hasattr(value, "field_data") and _class(value) == "Float":
        value = _fields(value)["value"]
    if isinstance(value, bool | float):
        return str(value).lower()
    return printable(str(value)) if type(value).__name__ == "JavaString" else None


class _Writer:
    def __init__(self, max_entities: int) -> None:
        self._remaining = max_entities

    def add(self, parent: Element, tag: str, instance: Any, depth: int = 0) -> Element:
        self._remaining -= 1
        if self._remaining < 0:
            raise DrawingError("it has too many objects; raise --max-entities")
        if depth > MAX_NESTING:
            raise DrawingError(f"its furniture is nested more than {MAX_NESTING} deep; ungroup it")
        fields = _fields(instance)
        tag = "furnitureGroup" if _class(instance) == "HomeFurnitureGroup" else tag
        texts = {name: _text(value) for name, value in fields.items() if name.isalnum()}
        element = SubElement(parent, tag, {name: text for name, text in texts.items() if text})
        element.set("id", str(instance.handle))
        if fields.get("level") is not None:
            element.set("level", str(fields["level"].handle))
        for x, y in fields["points"] if tag == "room" else ():
            SubElement(element, "point", x=str(x), y=str(y))
        for piece in fields["furniture"] if tag == "furnitureGroup" else ():
            self.add(element, "pieceOfFurniture", piece, depth + 1)
        return element


def _load(data: bytes) -> Any:
    # Each wall holds the next, so a long run of walls is read by as deep a recursion.
    sys.setrecursionlimit(50_000)
    threading.stack_size(256 * 2**20)
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(javaobj.v2.loads, data).result()


def extract(data: bytes, max_entities: int) -> str:
    instance = _load(data)
    if not hasattr(instance, "field_data") or "walls" not in _fields(instance):
        raise DrawingError("its Home entry holds no home; save it again from Sweet Home 3D")
    writer, fields = _Writer(max_entities), _fields(instance)
    home = writer.add(Element("file"), "home", instance)
    if not fields.get("wallHeight"):
        home.set("wallHeight", "250")
    # For older releases' sake, "furniture" holds plain copies of doors, windows and groups.
    lists = "furnitureWithGroups", "furnitureWithDoorsAndWindows", "furniture"
    furniture = next((name for name in lists if fields.get(name) is not None), "furniture")
    tags = {"levels": "level", "walls": "wall", "rooms": "room", furniture: "pieceOfFurniture"}
    for name, tag in tags.items():
        for item in fields.get(name) or ():
            writer.add(home, tag, item)
    return tostring(home, encoding="unicode")
