# SPDX-License-Identifier: GPL-2.0-or-later
"""Lines on layers, as the readers of DXF, PDF and SVG deliver them."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from itertools import pairwise

from shapely.geometry import LineString
from shapely.geometry.base import BaseGeometry

from .geometry import Segment, xy


@dataclass(frozen=True, eq=False)
class Stroke:
    """A line, or the chords of a curve."""

    points: list[complex]
    layer: str
    blocks: tuple[str, ...] = ()
    width: float = 0

    def shape(self) -> LineString:
        return LineString([xy(point) for point in self.points])

    def pieces(self, shape: BaseGeometry) -> list["Stroke"]:
        """Strokes like this one along the lines of a shape, which is what a cut left of it."""
        parts = (part for part in getattr(shape, "geoms", [shape]) if part.length)
        return [replace(self, points=[complex(*p) for p in part.coords]) for part in parts]


@dataclass
class Drawing:
    units_code: int | None
    """A DXF header's; None for a page that was scaled to metres."""
    strokes: list[Stroke] = field(default_factory=list)
    hidden_layers: set[str] = field(default_factory=set)
    block_layers: set[str] = field(default_factory=set)
    """Frozen layers whose blocks were read, since --layer asked for them."""
    unread: Counter[tuple[str, str]] = field(default_factory=Counter)
    """Objects that may be part of the building but have no lines, by layer and type."""
    wall_styles: list[str] = field(default_factory=list)
    """Of a page: the layers that look like walls, should no name say so."""
    letters: list[Stroke] = field(default_factory=list)
    """A line across each of a few letters of each text, at least two for a text."""
    elsewhere: str = ""
    """Where else in the file the plan may be."""


def segments(strokes: Iterable[Stroke]) -> list[Segment]:
    return [Segment(a, b) for stroke in strokes for a, b in pairwise(stroke.points) if a != b]
