# SPDX-License-Identifier: GPL-2.0-or-later
"""Which of a PDF file's layers (optional content) a viewer shows when it opens the file."""

from typing import Any

from pdfminer.pdftypes import dict_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import decode_text


def _items(value: Any) -> list[Any]:
    value = resolve1(value)
    return [item for item in map(resolve1, value if isinstance(value, list) else [value]) if item]


def _name(group: Any) -> str:
    name = resolve1(dict_value(group).get("Name", b""))
    return str(decode_text(name)) if isinstance(name, bytes) else ""


def _word(values: Any, key: str, default: str = "") -> str:
    return str(literal_name(resolve1(dict_value(values).get(key, default))))


class Layers:
    """Groups are told apart as objects, since two may have one name."""

    def __init__(self, catalog: Any) -> None:
        properties = dict_value(catalog.get("OCProperties", {}))
        usual = dict_value(properties.get("D", {}))
        self._base = _word(usual, "BaseState") != "OFF"
        self._states = {id(g): key == "ON" for key in ("ON", "OFF") for g in _items(usual.get(key))}
        viewed = (use for use in _items(usual.get("AS")) if _word(use, "Event") == "View")
        for group in (group for use in viewed for group in _items(use.get("OCGs"))):
            if state := _word(dict_value(group.get("Usage", {})).get("View", {}), "ViewState"):
                self._states[id(group)] = state == "ON"
        self._shown = {_name(g) for g in _items(properties.get("OCGs")) if self._is_on(g)}
        self.hidden: set[str] = set()

    def _is_on(self, content: Any) -> bool:
        if isinstance(content, list):  # A visibility expression.
            operator, *terms = _items(content)
            states = [self._is_on(term) for term in terms]
            return {"And": all(states), "Or": any(states)}.get(
                literal_name(operator), not states[0]
            )
        if "VE" in content:
            return self._is_on(resolve1(content["VE"]))
        if _word(content, "Type") != "OCMD" and "OCGs" not in content:
            return self._states.get(id(content), self._base)
        states = [self._is_on(group) for group in _items(content.get("OCGs"))]
        policies = {"AllOn": all(states), "AnyOff": not all(states), "AllOff": not any(states)}
        return not states or policies.get(_word(content, "P"), any(states))

    def name(self, content: Any) -> str:
        """Of a group or a membership of groups. One that is not shown is added to `hidden`."""
        content = dict_value(content)
        if not content:
            return ""
        shown = self._is_on(content)
        groups = sorted(_items(content.get("OCGs")), key=lambda g: self._is_on(g) != shown)
        name = _name(groups[0] if groups else content)
        if shown:
            return f"{name} (on)" if groups and not self._is_on(groups[0]) else name
        name = f"{name} (off)".strip() if name in self._shown or not name else name
        self.hidden.add(name)
        return name
