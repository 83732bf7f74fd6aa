# SPDX-License-Identifier: GPL-2.0-only
"""Writes storeys as a floor description, format 1."""

import json
from typing import Any

from shapely.geometry import Polygon

from .building import SLAB_THICKNESS, Opening, Pillar, Storey, Wall
from .geometry import Index, corners, grown, sides, simplified
from .report import printable

Json = dict[str, Any]

MATERIALS = (
    *("partition", "glazing", "metal"),
    *("itu-concrete", "itu-brick", "itu-plasterboard", "itu-wood", "itu-glass"),
    *("itu-ceiling-board", "itu-chipboard", "itu-plywood", "itu-marble"),
    *("tarng-gypsum", "tarng-wood", "tarng-concrete", "tarng-glass"),
)
"""The simulator's built-in materials, after two constructions of several layers."""

THICKEST_PARTITION = 0.16
_BOARD = 0.0125
_FIXED = {
    "door": [("itu-wood", 0.04)],
    "window": [("itu-glass", 0.004), ("air", 0.016), ("itu-glass", 0.004)],
}


def _rounded(length: float) -> float:
    return round(length, 4) + 0.0


def _point(point: complex) -> list[float]:
    return [_rounded(point.real), _rounded(point.imag)]


def _outline(shape: Polygon) -> list[list[float]]:
    return [_point(corner) for corner in corners(simplified(shape))]


class _Writer:
    def __init__(self, material: str | None) -> None:
        self._material = material
        self.constructions: dict[str, list[Json]] = {}

    def _define(self, name: str, layers: list[tuple[str, float]]) -> str:
        self.constructions[name] = [{"material": m, "thickness": _rounded(t)} for m, t in layers]
        return name

    def construction(self, material: str, thickness: float) -> str:
        if material == "glazing":
            return self._define("window", _FIXED["window"])
        millimetres = max(round(thickness * 200) * 5, 1)
        thickness = millimetres / 1000
        layers = [(material, thickness)]
        if material == "partition":
            board = "itu-plasterboard", _BOARD
            hollow = thickness > 3 * _BOARD
            layers = [board, ("air", thickness - 2 * _BOARD), board] if hollow else [board]
        return self._define(f"{material.removeprefix('itu-')}-{millimetres}", layers)

    def _patch(self, wall: Wall, opening: Opening, height: float) -> Json | None:
        start, end = wall.span(opening)
        # Rounding must not push a patch past the end of its wall.
        start, end = max(start, 0), min(end, wall.length - 0.0003)
        bottom, top = opening.heights or opening.kind.heights
        bottom, top = max(bottom, wall.bottom), min(top, wall.top or height)
        if min(end - start, top - bottom) < 0.01:
            return None
        name = opening.kind.construction
        return {
            "start": _rounded(start),
            "width": _rounded(end - start),
            "bottom": _rounded(bottom),
            "top": _rounded(top),
            "construction": self._define(name, _FIXED[name]) if name in _FIXED else name,
        }

    def wall(self, wall: Wall, openings: Index[Opening], height: float) -> Json:
        usual = "partition" if wall.thickness <= THICKEST_PARTITION else "itu-brick"
        material = wall.material or self._material or usual
        result: Json = {
            "from": _point(wall.a),
            "to": _point(wall.b),
            "construction": self.construction(material, wall.thickness),
        }
        if wall.bottom:
            result["bottom"] = _rounded(wall.bottom)
        if wall.top:
            result["top"] = _rounded(wall.top)
        cutting = [opening for opening in openings.near(wall, 2) if opening.cuts(wall)]
        patches = filter(None, (self._patch(wall, opening, height) for opening in cutting))
        if ordered := sorted(patches, key=lambda patch: patch["start"]):
            result["patches"] = ordered
        if wall.name:
            result["name"] = printable(wall.name)
        return result

    def pillar(self, pillar: Pillar) -> Json:
        # A ray crosses two sides, so each gets half of the solid.
        thickness = sides(pillar.outline)[0] / 2
        return {
            "outline": _outline(pillar.outline),
            "construction": self.construction(pillar.material or "itu-concrete", thickness),
            **({"top": _rounded(pillar.top)} if pillar.top else {}),
        }

    def slab(self, thickness: float) -> str:
        return self._define(f"slab-{thickness * 1000:.0f}", [("itu-concrete", thickness)])

    def storey(self, storey: Storey, below: Storey | None, above: Storey | None) -> Json:
        result: Json = {
            "name": printable(storey.name),
            "elevation": _rounded(storey.elevation),
            "height": _rounded(storey.height),
        }
        if not (below and _roofs(below, storey)):
            result["floor"] = self.slab(storey.floor_thickness)
        if not above or _roofs(storey, above):
            result["ceiling"] = self.slab(above.floor_thickness if above else SLAB_THICKNESS)
        if storey.outline:
            result["outline"] = _outline(storey.outline)
        openings = Index(storey.openings)
        result["walls"] = [self.wall(wall, openings, storey.height) for wall in storey.walls]
        if storey.pillars:
            result["objects"] = [self.pillar(pillar) for pillar in storey.pillars]
        return result


def _roofs(lower: Storey, upper: Storey) -> bool:
    """Whether the slab between two storeys takes the lower one's outline, as the larger."""
    if not lower.outline or not upper.outline:
        return False
    roof = lower.outline.difference(grown(upper.outline, 0.1))
    return roof.area > upper.outline.difference(grown(lower.outline, 0.1)).area


def describe(name: str, storeys: list[Storey], material: str | None) -> Json:
    writer = _Writer(material)
    padded = [None, *storeys, None]
    described = [writer.storey(s, padded[i], padded[i + 2]) for i, s in enumerate(storeys)]
    return {
        "format": 1,
        "name": printable(name),
        "constructions": dict(sorted(writer.constructions.items())),
        "storeys": described,
    }


def to_text(value: Any, depth: int = 0, key: str = "") -> str:
    """JSON with one wall or construction to a line, for editing by hand."""
    if isinstance(value, dict) and key in ("", "constructions", "storeys"):
        items = [f"{json.dumps(k)}: {to_text(v, depth + 1, k)}" for k, v in value.items()]
        opening, closing = "{}"
    elif isinstance(value, list) and value and key in ("storeys", "walls", "objects"):
        items = [to_text(item, depth + 1, key) for item in value]
        opening, closing = "[]"
    else:
        return json.dumps(value, ensure_ascii=False)
    lines = ",\n".join("  " * (depth + 1) + item for item in items)
    return f"{opening}\n{lines}\n{'  ' * depth}{closing}"
