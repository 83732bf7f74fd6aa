# SPDX-License-Identifier: GPL-2.0-or-later
"""Rewrites an SVG file with its style sheets and styles as plain attributes, through cssselect2."""

import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any
from xml.etree.ElementTree import tostring

import cssselect2
import tinycss2

from ..xml_tree import parse_xml

_VARIABLE = re.compile(r"var\(\s*(--[\w-]+)\s*(?:,([^()]*(?:\([^()]*\))?\s*))?\)")
_ON_SCREEN = re.compile(r"(^|,)\s*((only\s+)?(screen|all)|not\s+print)\s*(,|$)|^\s*$", re.I)

Declaration = tuple[bool, str, str]
"""Whether it is !important, its property and its value."""


def _declarations(text: Any) -> list[Declaration]:
    return [
        (item.important, item.lower_name, tinycss2.serialize(values).strip())
        for item in tinycss2.parse_declaration_list(text, skip_comments=True)
        if item.type == "declaration"
        and (values := [token for token in item.value if token.type != "comment"])
    ]


def _rules(items: Any) -> Iterator[Any]:
    for item in items:
        if item.type == "qualified-rule":
            yield item
        elif getattr(item, "lower_at_keyword", "") == "media" and item.content:
            shown = _ON_SCREEN.search(tinycss2.serialize(item.prelude))
            yield from _rules(tinycss2.parse_rule_list(item.content) if shown else [])


def _cascade(node: Any, matcher: Any, variables: dict[str, str]) -> Iterator[tuple[Any, str, str]]:
    found = [d for *_, pseudo, payload in matcher.match(node) if not pseudo for d in payload]
    found += _declarations(node.etree_element.get("style", ""))
    values = {name: value for _, name, value in sorted(found, key=lambda d: d[0])}
    variables = {**variables, **{k: v for k, v in values.items() if k.startswith("--")}}
    for name, value in values.items():
        if re.fullmatch("[a-z][a-z-]*", name) and name != "xmlns":
            value = _VARIABLE.sub(lambda m: variables.get(m[1].lower(), m[2] or "inherit"), value)
            yield node.etree_element, name, value.strip()
    for child in node.iter_children():
        yield from _cascade(child, matcher, variables)


def extract(data: bytes, max_entities: int) -> str:
    root = parse_xml(data, max_entities, doctype=True)
    matcher = cssselect2.Matcher()
    for sheet in root.iterfind(".//{*}style"):
        shown = _ON_SCREEN.search(sheet.get("media", ""))
        for rule in _rules(tinycss2.parse_stylesheet("".join(sheet.itertext())) if shown else []):
            with suppress(cssselect2.SelectorError):  # A viewer passes over such a rule too.
                for selector in cssselect2.compile_selector_list(rule.prelude):
                    matcher.add_selector(selector, _declarations(rule.content))
    # Selectors must see the attributes as the file has them, so none is set before the end.
    wrapped = cssselect2.ElementWrapper.from_xml_root(root)
    for element, name, value in list(_cascade(wrapped, matcher, {})):
        # CSS sizes an outer <svg> within a web page, which says nothing of the paper.
        if element is not root or name not in ("width", "height"):
            element.set(name, value)
    return tostring(root, encoding="unicode")
