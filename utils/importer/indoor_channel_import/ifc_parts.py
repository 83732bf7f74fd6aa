# SPDX-License-Identifier: GPL-2.0-or-later
"""The parts of an IFC model, and the centre lines of those that are walls."""

from dataclasses import dataclass, replace
from itertools import pairwise

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry

from .building import Wall
from .curves import restore_curves
from .drawing import Stroke
from .geometry import TOUCH, Segment, bounds, corners, edges, grown, polygons
from .pairing import pair_lines
from .report import some


@dataclass(frozen=True, eq=False)
class Layer:
    """A material of a part. A size is 0 where the model gives none."""

    name: str
    category: str = ""
    purpose: str = ""
    """The names and descriptions that go with it."""
    cavity: bool = False
    thickness: float = 0
    share: float = 0
    """Its fraction of the part."""


@dataclass(frozen=True, eq=False)
class Part:
    """An element seen from above, without its openings. Heights are the model's own."""

    id: int
    kind: str
    name: str
    plan: BaseGeometry
    bottom: float
    top: float
    sloping: bool
    thickness: float
    """Of a slab, square to its faces."""
    axis: list[float]
    layer_set: str
    layers: list[Layer]
    stacking: list[float]
    """The direction from the first layer to the last."""
    storey: int
    voids: list[int]
    fills: list[int]

    def points(self) -> list[complex]:
        hull = self.plan.convex_hull
        return corners(hull) if isinstance(hull, Polygon) else [complex(*p) for p in hull.coords]


def listed(parts: list[Part]) -> str:
    """For a warning."""
    named = (f"#{part.id} '{part.name}'".removesuffix(" ''") for part in parts)
    return some(list(named))


def _box(points: list[complex], direction: complex) -> Wall:
    """The smallest wall in this direction that holds the points."""
    low, high = bounds(point / direction for point in points)
    middle = 1j * (low + high).imag / 2
    return Wall(
        (low.real + middle) * direction, (high.real + middle) * direction, (high - low).imag
    )


def _from_faces(area: Polygon) -> list[Wall]:
    """A curved wall, or one that turns corners, is read as a drawing of it would be."""
    rings = [Polygon(ring) for ring in (area.exterior, *area.interiors)]
    strokes = restore_curves([Stroke([e.a, e.b], "") for ring in rings for e in edges(ring)])
    lines = [
        Wall(a, b, curved=len(stroke.points) > 2)
        for stroke in strokes
        for a, b in pairwise(stroke.points)
        if abs(a - b) > TOUCH
    ]
    return pair_lines(lines, min(3.5 * area.area / area.length + 0.05, 3)).walls


def centre_lines(part: Part) -> list[Wall]:
    # Mullions part a curtain wall's panels.
    plan = grown(grown(part.plan, 0.15), -0.149) if part.kind == "CurtainWall" else part.plan
    plan = plan if polygons(plan) else part.plan
    if not polygons(plan) and len(points := part.points()) == 2:
        return [Wall(points[0], points[1], 0.01)]
    walls = []
    for area in polygons(plan):
        points, axis = corners(area), complex(*part.axis)
        longest = sorted(edges(area), key=lambda edge: -edge.length)[:8]
        box = min((_box(points, edge.direction) for edge in longest), key=lambda b: b.thickness)
        if abs(axis) > 0.5:
            # A short pier is thicker than it is long, and only its own axis tells which is which.
            own = _box(points, axis / abs(axis))
            if (
                own.thickness < 0.6
                and own.length * own.thickness < 1.05 * box.length * box.thickness
            ):
                box = own
        straight = area.area > 0.7 * box.length * box.thickness or box.thickness < 0.3
        walls += [box] if straight else _from_faces(area) or [box]
    left = complex(*part.stacking[:2]) * -1
    return [
        replace(wall if (left / wall.direction).imag >= 0 else wall.flipped(), name=part.name)
        for wall in walls
        if wall.length > 0.01
    ]


def shadow(part: Part, wall: Wall) -> tuple[Segment, float] | None:
    """The stretch of a wall that a door or hole covers, and the share of its depth."""
    low, high = bounds(map(wall.local, part.points()))
    start, end = max(low.real, 0), min(high.real, wall.length)
    half = max(wall.thickness / 2, TOUCH)
    depth = min(high.imag, half) - max(low.imag, -half)
    if end - start < 0.02 or depth < -0.1:
        return None
    return Segment(wall.at(start), wall.at(end)), depth / (2 * half)
