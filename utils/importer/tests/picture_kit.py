# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws floor descriptions as pictures, which gives exact truth, and scores what is found."""

import cmath
import math
import random
from itertools import pairwise
from typing import Any

import numpy as np
from indoor_channel_import.libraries import require
from shapely.geometry import LineString, Point, box
from shapely.ops import unary_union

from .drawing_kit import Json, line_of, masonry

MARGIN = 2.0
"""Metres of paper round the building."""
TOLERANCE = 0.1
_FINE = 3  # Drawn so much finer and then averaged, as a scanner does.


def pillow() -> Any:
    require("pillow", "pictures")
    import PIL.Image
    import PIL.ImageDraw
    import PIL.ImageFilter

    return PIL


def flat(seed: int) -> Json:
    """Rooms by repeated halving, with a door in each inner wall and a window in most outer ones."""
    chance = random.Random(seed)
    width, depth = round(chance.uniform(10, 15), 1), round(chance.uniform(7, 10), 1)
    rooms, cuts = [(0j, complex(width, depth))], []
    for _ in range(6):
        low, high = max(rooms, key=lambda room: abs(room[1] - room[0]))
        size, share = high - low, chance.uniform(0.38, 0.62)
        rooms.remove((low, high))
        if size.real > size.imag:
            a = low + round(size.real * share, 1)
            b = complex(a.real, high.imag)
        else:
            a = low + 1j * round(size.imag * share, 1)
            b = complex(high.real, a.imag)
        rooms += [(low, b), (a, high)]
        cuts.append((a, b))
    ring = [0j, complex(width), complex(width, depth), 1j * depth]
    joints = [end for cut in cuts for end in cut]
    walls = []
    for i, (a, b) in enumerate([*pairwise([*ring, 0j]), *cuts]):
        spots = ((joint - a) / (b - a) * abs(b - a) for joint in [a, b, *joints])
        stops = sorted(p.real for p in spots if abs(p.imag) < 1e-6 and -1e-6 < p.real <= abs(b - a))
        bays = sorted(pairwise([*stops, abs(b - a)]), key=lambda bay: bay[0] - bay[1])
        window = {"width": 1.4, "bottom": 0.9, "top": 2.1, "construction": "window"}
        door = {"width": 0.9, "bottom": 0, "top": 2.1, "construction": "door"}
        patches = [{"start": (s + e) / 2 - 0.7, **window} for s, e in bays if e - s > 2.6]
        walls.append(
            {
                "from": [a.real, a.imag],
                "to": [b.real, b.imag],
                "construction": "outer" if i < 4 else "bearing" if i == 4 else "partition",
                "patches": patches if i < 4 else [{"start": bays[0][0] + 0.5, **door}],
            }
        )
    layers = {
        "outer": [("itu-brick", 0.3)],
        "bearing": [("itu-brick", 0.2)],
        "partition": [("itu-plasterboard", 0.0125), ("air", 0.075), ("itu-plasterboard", 0.0125)],
        "door": [("itu-wood", 0.04)],
        "window": [("itu-glass", 0.004), ("air", 0.016), ("itu-glass", 0.004)],
        "slab": [("itu-concrete", 0.2)],
    }
    storey = {"height": 2.7, "floor": "slab", "ceiling": "slab", "walls": walls}
    return {
        "constructions": {
            name: [{"material": m, "thickness": t} for m, t in stack]
            for name, stack in layers.items()
        },
        "storeys": [{**storey, "outline": [[p.real, p.imag] for p in ring]}],
    }


def _thickness(plan: Json, wall: Json) -> float:
    return float(sum(layer["thickness"] for layer in plan["constructions"][wall["construction"]]))


def _patch_ends(wall: Json, patch: Json) -> tuple[complex, complex]:
    a, b = complex(*wall["from"]), complex(*wall["to"])
    way = (b - a) / abs(b - a)
    return a + way * patch["start"], a + way * (patch["start"] + patch["width"])


def solid_parts(plan: Json, shift: complex = 0) -> list[tuple[Any, float]]:
    """The centre lines between doors and windows, each with its thickness."""
    parts = []
    for wall in plan["storeys"][0]["walls"]:
        patches = sorted(wall.get("patches", []), key=lambda patch: patch["start"])
        jambs = [jamb for patch in patches for jamb in _patch_ends(wall, patch)]
        stops = [p + shift for p in (complex(*wall["from"]), *jambs, complex(*wall["to"]))]
        parts += [
            (LineString([(a.real, a.imag), (b.real, b.imag)]), _thickness(plan, wall))
            for a, b in zip(stops[::2], stops[1::2], strict=True)
            if abs(a - b) > 0.001 and wall["construction"] != "window"
        ]
    return parts


def body(plan: Json) -> Any:
    """The masonry, with square corners and without its doors and windows."""
    whole, holes = [], []
    for wall in plan["storeys"][0]["walls"]:
        line: Any = line_of(wall)
        whole.append(line.buffer(_thickness(plan, wall) / 2, cap_style=3))
        for patch in wall.get("patches", []):
            ends = [(p.real, p.imag) for p in _patch_ends(wall, patch)]
            holes.append(masonry(ends, _thickness(plan, wall) + 0.01))
    return unary_union(whole).difference(unary_union(holes))


def corner(plan: Json) -> complex:
    """The building's lower left one, which the importer makes its origin."""
    return complex(*body(plan).bounds[:2])


def width_of(plan: Json) -> float:
    return float(body(plan).bounds[2] - body(plan).bounds[0])


def score(truth: Json, found: Json) -> tuple[float, float]:
    """The share of true wall that was found, and the share of found wall that is true."""
    pair = solid_parts(truth), solid_parts(found, corner(truth))

    def share(lines: list[tuple[Any, float]], near: list[tuple[Any, float]]) -> float:
        reach = unary_union([masonry(line.coords, t).buffer(TOLERANCE) for line, t in near])
        inside = sum(line.intersection(reach).length for line, _ in lines)
        return float(inside / sum(line.length for line, _ in lines))

    return share(*pair), share(*pair[::-1])


class _Pen:
    def __init__(self, low: complex, high: complex, pixel: float) -> None:
        self._corner, self._pixel = complex(low.real, high.imag), pixel / _FINE
        size = (high - low) / pixel
        self.image = pillow().Image.new(
            "L", (round(size.real) * _FINE, round(size.imag) * _FINE), 255
        )
        self._draw = pillow().ImageDraw.Draw(self.image)

    def _at(self, points: Any) -> list[tuple[float, float]]:
        spots = [complex(*p) if isinstance(p, tuple) else p for p in points]
        spots = [(p - self._corner).conjugate() / self._pixel for p in spots]
        return [(p.real, p.imag) for p in spots]

    def line(self, points: Any, metres: float = 0.015) -> None:
        self._draw.line(self._at(points), 0, max(round(metres / self._pixel), 2))

    def fill(self, shape: Any, shade: int) -> None:
        for part in sorted(getattr(shape, "geoms", [shape]), key=lambda p: -p.envelope.area):
            self._draw.polygon(self._at(part.exterior.coords), shade)
            for ring in part.interiors:
                self._draw.polygon(self._at(ring.coords), 255)

    def text(self, at: complex, words: str, metres: float) -> None:
        self._draw.text(self._at([at])[0], words, 0, anchor="mm", font_size=metres / self._pixel)


def _draw_symbols(pen: _Pen, plan: Json) -> None:
    for wall in plan["storeys"][0]["walls"]:
        for patch in wall.get("patches", []):
            a, b = _patch_ends(wall, patch)
            face = 0.5j * (b - a) / abs(b - a) * _thickness(plan, wall)
            if patch["construction"] == "window":
                for side in (-face, 0, face):
                    pen.line([a + side, b + side])
            elif patch["construction"] == "door":
                arc = [(b - a) * cmath.exp(1j * math.radians(d)) for d in range(0, 91, 5)]
                pen.line([a + face + point for point in [*arc, 0]])


def _furnish(pen: _Pen, plan: Json) -> None:
    """A name and a table with chairs, or a bed, in each room; a title, and a dimension line."""
    lines = unary_union([line_of(wall).buffer(0.15) for wall in plan["storeys"][0]["walls"]])
    left, bottom, right, top = lines.bounds
    rooms: Any = box(*lines.bounds).difference(lines)
    for i, room in enumerate(r for r in getattr(rooms, "geoms", [rooms]) if r.area > 5):
        x, y = room.centroid.x, room.centroid.y
        pen.text(complex(x, y + 0.85), f"Room {i + 1}, {room.area:.1f} m2", 0.26)
        chairs = [box(x + dx, y - 1.0, x + dx + 0.42, y - 0.58) for dx in (-0.6, 0.2)]
        table = [box(x - 0.7, y - 0.5, x + 0.7, y + 0.3), *chairs]
        bed = [box(x - 1, y - 0.9, x + 1, y + 0.5), box(x - 0.9, y - 0.6, x - 0.5, y + 0.2)]
        for piece in [*(table if i % 2 else bed), Point(x + 1.3, y).buffer(0.2)]:
            if room.contains(piece):
                pen.line(piece.exterior.coords)
    pen.text(complex((left + right) / 2, top + 1), "GROUND FLOOR", 0.6)
    pen.text(complex((left + right) / 2, bottom - 0.7), f"{width_of(plan):.2f} m", 0.3)
    pen.line([(left, bottom - 1), (right, bottom - 1)])
    for x in (left, right):
        pen.line([(x, bottom - 1.2), (x, bottom - 0.3)])


def draw(plan: Json, style: str = "filled", pixel: float = 0.015) -> Any:
    """A furnished plan, with walls that are filled, grey, outlined or hatched."""
    shape = body(plan)
    low, high = complex(*shape.bounds[:2]), complex(*shape.bounds[2:])
    pen = _Pen(low - MARGIN * (1 + 1j), high + MARGIN * (1 + 1j), pixel)
    if style in ("filled", "grey"):
        pen.fill(shape, 0 if style == "filled" else 140)
    else:
        for ring in shape.boundary.geoms:
            pen.line(ring.coords, 0.025)
    depth = (high - low).imag
    for x in np.arange(low.real - depth, high.real, 0.12) if style == "hatched" else []:
        strokes = LineString([(x, low.imag), (x + depth, high.imag)]).intersection(shape)
        for stroke in getattr(strokes, "geoms", [strokes]):
            if stroke.length:
                pen.line(stroke.coords, 0.01)
    _draw_symbols(pen, plan)
    _furnish(pen, plan)
    return pen.image.reduce(_FINE)


def scanned(image: Any, degrees: float = 2.0) -> Any:
    """Askew and blurred, on grainy grey paper that is lit from one side."""
    library = pillow()
    image = image.rotate(degrees, library.Image.BICUBIC, expand=True, fillcolor=255)
    levels = np.asarray(image.filter(library.ImageFilter.GaussianBlur(0.7)), float)
    light = np.linspace(0.6, 0.85, image.width)
    grain = np.random.default_rng(1).normal(0, 5, levels.shape)
    return library.Image.fromarray(((40 + 0.84 * levels) * light + grain).clip(0, 255).astype("u1"))
