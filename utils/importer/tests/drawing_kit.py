# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws DXF files, imports them, and measures the result with Shapely."""

import json
from collections.abc import Iterable
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest
from ezdxf.filemanagement import new
from indoor_channel_import.cli import run
from shapely.geometry import LineString, MultiLineString, Point, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

Json = dict[str, Any]
Points = Iterable[tuple[float, float]]

ROOM = [(0, 0), (10, 0), (10, 6), (0, 6), (0, 0)]


def masonry(points: Points, thickness: float) -> BaseGeometry:
    """The body of a wall round its centre line, with flat ends and sharp corners."""
    line: Any = LineString(list(points))
    body: BaseGeometry = line.buffer(thickness / 2, cap_style=2, join_style=2)
    return body


class Sheet:
    """A drawing in metres, unless the header is told otherwise."""

    def __init__(self, units_code: int = 6, version: str = "R2010") -> None:
        self.document: Any = new(version, units=units_code)
        self.space: Any = self.document.modelspace()

    def lines(self, points: Points, layer: str = "WALLS") -> "Sheet":
        for start, end in pairwise(points):
            self.space.add_line(start, end, dxfattribs={"layer": layer})
        return self

    def outline(self, shape: Any, layer: str = "WALLS", scale: float = 1) -> "Sheet":
        for part in getattr(shape, "geoms", [shape]):
            for ring in (part.exterior, *part.interiors):
                self.lines(((x * scale, y * scale) for x, y in ring.coords), layer)
        return self

    def save(self, path: Path) -> Path:
        self.document.saveas(path)
        return path


def imported(drawing: Path, *options: str) -> Json:
    output = drawing.with_name("plan.json")
    assert run([str(drawing), f"--output={output}", *options]) == 0
    plan: Json = json.loads(output.read_text(encoding="utf-8"))
    return plan


def refusal(drawing: Path, capsys: pytest.CaptureFixture[str], *options: str) -> str:
    """The message, after checking that it names the file and that nothing was written."""
    before = set(drawing.parent.iterdir())
    assert run([str(drawing), f"--output={drawing.with_name('plan.json')}", *options]) == 1
    assert set(drawing.parent.iterdir()) == before
    return capsys.readouterr().err


def walls(plan: Json, storey: int = 0) -> list[Json]:
    return list(plan["storeys"][storey]["walls"])


def line_of(wall: Json) -> LineString:
    return LineString([wall["from"], wall["to"]])


def distance_from(plan: Json, *centre_lines: Points) -> float:
    """How far the plan's walls stray from the given lines, or these from the walls."""
    found = MultiLineString([line_of(wall) for wall in walls(plan)])
    return float(found.hausdorff_distance(MultiLineString([list(c) for c in centre_lines])))


def layers_of(plan: Json, name: str) -> list[tuple[str, float]]:
    return [(layer["material"], layer["thickness"]) for layer in plan["constructions"][name]]


def layers_at(plan: Json, x: float, y: float) -> list[tuple[str, float]]:
    wall = min(walls(plan), key=lambda wall: line_of(wall).distance(Point(x, y)))
    return layers_of(plan, wall["construction"])


def thickness_at(plan: Json, x: float, y: float) -> float:
    return sum(size for _, size in layers_at(plan, x, y))


def sealed_rooms(plan: Json) -> int:
    """The rooms from which no ray can slip, given that ends within 1 mm are joined."""
    shapes = [line_of(wall).buffer(0.0005) for wall in walls(plan)]
    shapes += [Polygon(o["outline"]).buffer(0.0005) for o in plan["storeys"][0].get("objects", [])]
    whole: Any = unary_union(shapes)
    holes = (hole for part in getattr(whole, "geoms", [whole]) for hole in part.interiors)
    return sum(Polygon(hole).area > 0.5 for hole in holes)


def patches(plan: Json, storey: int = 0) -> list[tuple[str, float, float, float]]:
    """The construction, middle and width of each, to a centimetre."""
    found = []
    for wall in walls(plan, storey):
        for patch in wall.get("patches", []):
            middle = line_of(wall).interpolate(patch["start"] + patch["width"] / 2)
            sizes = round(middle.x, 2), round(middle.y, 2), round(patch["width"], 2)
            found.append((patch["construction"], *sizes))
    return sorted(found)


def is_roofed(plan: Json, x: float, y: float, storey: int = 0) -> bool:
    """By counting crossings, since an outline with holes is no simple polygon."""
    ring = plan["storeys"][storey]["outline"]
    spans = (pair for pair in pairwise([*ring, ring[0]]) if (pair[0][1] > y) != (pair[1][1] > y))
    return sum(x < a[0] + (y - a[1]) * (b[0] - a[0]) / (b[1] - a[1]) for a, b in spans) % 2 == 1
