# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a floor description, and reduces it to what Sionna RT can hold: one layer to a wall."""

import json
import re
from collections import defaultdict
from pathlib import Path
from typing import Any

Json = dict[str, Any]

_METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}
_LENGTHS = {"thickness", "elevation", "height", "outline", "from", "to"}
_LENGTHS |= {"bottom", "top", "start", "width"}
_STRING = r'("(?:\\.|[^"\\])*")'


class Failure(Exception):
    """Something that the user can put right."""


def _in_metres(value: Any, scale: float, key: str = "") -> Any:
    if isinstance(value, dict):
        return {name: _in_metres(item, scale, name) for name, item in value.items()}
    if isinstance(value, list):
        return [_in_metres(item, scale, key) for item in value]
    if key in _LENGTHS and not abs(float(value)) < 1e9:
        raise ValueError(f'"{key}" is {value}')
    return float(value) * scale if key in _LENGTHS else value


def read_plan(path: Path) -> Json:
    """In metres. The simulator's reader gives the better account of a faulty plan."""
    data = path.read_bytes()
    try:
        text = data.decode(json.detect_encoding(data))
    except UnicodeDecodeError:
        text = data.decode("cp1252", "replace")
    for extra in (r"//[^\r\n]*|/\*[\s\S]*?\*/", r",(?=\s*[\]}])"):
        text = re.sub(f"{_STRING}|{extra}", lambda m: m[1] or "\n" * m[0].count("\n"), text)
    plan = json.loads(text)
    if float(plan.get("format", 1)) != 1:
        raise Failure(f"{path}: only format 1 can be exported")
    plan.pop("survey_correction", None)  # no part of the building
    if re.search(r'"loss_db"\s*:', text):
        raise Failure(f'{path}: a layer given by "loss_db" cannot be exported; give its material')
    converted: Json = _in_metres(plan, _METRES[plan.pop("units", "m")])
    return converted


def single_layered(plan: Json) -> tuple[Json, list[str]]:
    """Drops air gaps and lets the main material stand for the rest. Also says what changed."""
    constructions, changes = {}, []
    for name, layers in plan.get("constructions", {}).items():
        constructions[name] = layers
        if len(layers) > 1:
            totals: dict[str, float] = defaultdict(float)
            for layer in layers:
                totals[layer["material"]] += layer["thickness"] * (layer["material"] != "air")
            main = "metal" if "metal" in totals else max(totals, key=totals.__getitem__)
            thickness = round(sum(totals.values()), 6) or layers[0]["thickness"]
            constructions[name] = [{"material": main, "thickness": thickness}]
            changes.append(f"{name!r} becomes {thickness * 1000:g} mm of {main}")
    return {**plan, "constructions": constructions}, changes
