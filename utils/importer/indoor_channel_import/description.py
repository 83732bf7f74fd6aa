# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes storeys as a floor description, format 1."""

import json
import re
import sys
from collections.abc import Callable
from typing import Any

from shapely.geometry import Polygon, box
from shapely.ops import unary_union

from .audit import audit
from .building import SLAB_THICKNESS, Construction, Kind, Opening, Pillar, Storey, Wall
from .geometry import Index, corners, grown, sides, simplified
from .report import printable
from .sizes import Size, size_of, standard_sizes
from .slabs import as_one_ring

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
    "metal-door": [("metal", 0.002)],
    "window": [("itu-glass", 0.004), ("air", 0.016), ("itu-glass", 0.004)],
}


def _rounded(length: float) -> float:
    return round(length, 4) + 0.0


def _point(point: complex) -> list[float]:
    return [_rounded(point.real), _rounded(point.imag)]


def _outline(shape: Polygon) -> list[list[float]]:
    return [_point(corner) for corner in corners(simplified(shape))]


def _pillar_size(pillar: Pillar) -> Size:
    # A ray crosses two sides, so each gets half of the solid.
    return size_of(pillar.material or "itu-concrete", sides(pillar.outline)[0] / 2)


class _Writer:
    def __init__(self, material: str | None, storeys: list[Storey]) -> None:
        self._material = material
        walls = (wall for storey in storeys for wall in storey.walls if not wall.construction)
        pillars = (pillar for storey in storeys for pillar in storey.pillars)
        self._sizes = standard_sizes((self._size(wall), wall.length) for wall in walls)
        if any(storey.stated_walls for storey in storeys):
            self._sizes = {size: size for size in self._sizes}  # A model's sizes are meant.
        self._pillar_sizes = standard_sizes((_pillar_size(p), p.outline.length) for p in pillars)
        self._names: dict[Construction, str] = {}
        self.constructions: dict[str, list[Json]] = {}

    def _define(self, name: str, layers: list[tuple[str, float]]) -> str:
        self.constructions[name] = [{"material": m, "thickness": _rounded(t)} for m, t in layers]
        return name

    def _size(self, wall: Wall) -> Size:
        usual = "partition" if wall.thickness <= THICKEST_PARTITION else "itu-brick"
        return size_of(wall.material or self._material or usual, wall.thickness)

    def _given(self, construction: Construction) -> str:
        if construction not in self._names:
            words = re.sub(r"\W+", " ", construction.name).strip()[:40]
            name = f"{words} ({sum(t for _, t in construction.layers) * 1000:.0f} mm)".strip()
            while name in self.constructions:
                name += "'"
            self._names[construction] = self._define(name, list(construction.layers))
        return self._names[construction]

    def construction(self, material: str, millimetres: int) -> str:
        if material == "glazing":
            return self._define("window", _FIXED["window"])
        thickness = millimetres / 1000
        layers = [(material, thickness)]
        if material == "partition":
            board = "itu-plasterboard", _BOARD
            hollow = thickness > 3 * _BOARD
            cavity = [board, ("air", thickness - 2 * _BOARD), board]
            layers = cavity if hollow else [("itu-plasterboard", thickness)]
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
        if wall.construction:
            name = self._given(wall.construction)
        else:
            name = self.construction(*self._sizes[self._size(wall)])
        result: Json = {
            "from": _point(wall.a),
            "to": _point(wall.b),
            "construction": name,
        }
        if wall.bottom:
            result["bottom"] = _rounded(wall.bottom)
        if wall.top:
            result["top"] = _rounded(wall.top)
        cutting = [opening for opening in openings.near(wall, 2) if opening.cuts(wall)]
        patches = filter(None, (self._patch(wall, opening, height) for opening in cutting))
        if ordered := _filled_first(list(patches)):
            result["patches"] = ordered
        if wall.name:
            result["name"] = printable(wall.name)
        return result

    def pillar(self, pillar: Pillar) -> Json:
        return {
            "outline": _outline(pillar.outline),
            "construction": self.construction(*self._pillar_sizes[_pillar_size(pillar)]),
            **({"top": _rounded(pillar.top)} if pillar.top else {}),
        }

    def slab(self, thickness: float, given: Construction | None) -> str:
        if given:
            return self._given(given)
        return self._define(f"slab-{thickness * 1000:.0f}", [("itu-concrete", thickness)])

    def storey(self, storey: Storey, below: Storey | None, above: Storey | None) -> Json:
        result: Json = {
            "name": printable(storey.name),
            "elevation": _rounded(storey.elevation),
            "height": _rounded(storey.height),
        }
        if not below or _overhangs(storey, below) or not _overhangs(below, storey):
            result["floor"] = self.slab(storey.floor_thickness, storey.floor)
        if not above:
            result["ceiling"] = self.slab(SLAB_THICKNESS, storey.roof)
        elif _overhangs(storey, above):
            result["ceiling"] = self.slab(above.floor_thickness, above.floor)
        if storey.outline:
            result["outline"] = [_point(corner) for corner in as_one_ring(storey.outline)]
        openings = Index(storey.openings)
        result["walls"] = [self.wall(wall, openings, storey.height) for wall in storey.walls]
        if storey.pillars:
            result["objects"] = [self.pillar(pillar) for pillar in storey.pillars]
        return result


def _filled_first(patches: list[Json]) -> list[Json]:
    """Where patches overlap the first wins, and a hole is often given beside what fills it."""

    def area(patch: Json) -> Polygon:
        return box(patch["start"], patch["bottom"], patch["start"] + patch["width"], patch["top"])

    patches.sort(key=lambda patch: patch["start"])
    filled = [patch for patch in patches if patch["construction"] != Kind.DOORWAY.construction]
    holes = [patch for patch in patches if patch not in filled]
    shut = unary_union([area(patch) for patch in filled]) if holes else Polygon()
    if all(area(hole).intersection(shut).area < 0.01 for hole in holes):
        return patches
    return filled + [hole for hole in holes if area(hole).difference(shut).area > 0.01]


def _overhangs(storey: Storey, other: Storey) -> bool:
    """Whether the slab between the two needs this one's outline."""
    if not storey.outline or not other.outline:
        return False
    return storey.outline.difference(grown(other.outline, 0.15)).area > 0.5


def _print_warning(text: str) -> None:
    sys.stdout.flush()
    print(printable(f"warning: {text}"), file=sys.stderr)


def describe(
    name: str,
    storeys: list[Storey],
    material: str | None,
    warn: Callable[[str], None] = _print_warning,
) -> Json:
    """`warn` is told of each way in which the description departs from the storeys as read."""
    writer = _Writer(material, storeys)
    padded = [None, *storeys, None]
    described = [writer.storey(s, padded[i], padded[i + 2]) for i, s in enumerate(storeys)]
    for departure in audit(storeys, described, writer.constructions):
        warn(departure)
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
