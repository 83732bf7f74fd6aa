# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads the JSON of planners' projects, with errors that say where the fault is."""

import json
import math
import unicodedata
from dataclasses import dataclass
from typing import Any, NoReturn

from .report import DrawingError
from .xml_tree import as_text


@dataclass(frozen=True)
class Node:
    """A value and the way to it. A member that is absent or null is false."""

    value: Any
    place: str

    def __bool__(self) -> bool:
        return self.value is not None

    def __getitem__(self, key: str) -> "Node":
        if self and not isinstance(self.value, dict):
            self.fail("an object")
        return Node(self.value.get(key) if self else None, f"{self.place}.{key}".lstrip("."))

    def fail(self, wanted: str) -> NoReturn:
        found = json.dumps(self.value, ensure_ascii=False)[:40] if self else "missing"
        raise DrawingError(f"{self.place or 'its content'} is {found}, but must be {wanted}")

    def items(self) -> list["Node"]:
        if self and not isinstance(self.value, list):
            self.fail("a list")
        return [Node(item, f"{self.place}[{i}]") for i, item in enumerate(self.value or [])]

    def text(self, default: str | None = None) -> str:
        if not self and default is not None:
            return default
        if not isinstance(self.value, str | int):
            self.fail("text")
        return unicodedata.normalize("NFC", str(self.value).strip())

    def number(self, low: float, high: float, default: float | None = None) -> float:
        if not self and default is not None:
            return default
        try:
            number = float(self.value)
        except (TypeError, ValueError, OverflowError):
            number = math.nan
        if isinstance(self.value, bool) or not low <= number <= high:
            self.fail(f"a number from {low:g} to {high:g}")
        return number

    def optional(self, low: float, high: float) -> float | None:
        return self.number(low, high) if self else None

    def is_false(self) -> bool:
        return self.text("").lower() in ("false", "0")

    def point(self) -> complex:
        return complex(self["x"].number(-1e9, 1e9), self["y"].number(-1e9, 1e9))


def _without_repeats(members: list[tuple[str, Any]]) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for key, value in members:
        if key in result and result[key] != value:
            raise ValueError(f"'{key}' is given twice")
        result[key] = value
    return result


def parse_json(data: bytes, name: str = "") -> Node:
    try:
        text = as_text(data).strip("\ufeff\x1a\0")
        return Node(json.loads(text, object_pairs_hook=_without_repeats), "")
    except (ValueError, RecursionError) as error:
        raise DrawingError(
            f"{name or 'it'} is not valid JSON ({error}); export it again"
        ) from error
