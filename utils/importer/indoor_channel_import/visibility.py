# SPDX-License-Identifier: GPL-2.0-or-later
"""What can be seen of each path on a page: plans clip views, and paint doors white over walls."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product

from shapely.geometry import LineString, Polygon, box
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize, unary_union
from shapely.prepared import PreparedGeometry, prep

from .drawing import Stroke
from .extractors.painting import Outline, Paint, Painting
from .geometry import Index, Segment, bounds, grown, polygon, polygons, xy
from .page_styles import lightness
from .report import DrawingError

_SMALLEST_COVER = 0.02  # Square metres. Letters and arrows hide no wall.
_LARGEST_MARK = 1.5  # Square metres. The wall goes on beneath a column or a label.
_WHITE = 0.95
_CELLS = 100  # Along the page's diagonal.

Box = tuple[complex, complex]
Seen = tuple[Paint, BaseGeometry | None, list[Stroke]]


def _winding(ring: list[complex], point: complex) -> int:
    turns = 0
    for a, b in zip(ring, ring[1:] + ring[:1], strict=True):
        if (a.imag <= point.imag) != (b.imag <= point.imag):
            left = ((b - a).conjugate() * (point - a)).imag > 0
            turns += (1 if left else 0) if b.imag > a.imag else (0 if left else -1)
    return turns


def _area(outline: Outline, metres: float, even_odd: bool) -> BaseGeometry:
    rings = [
        [complex(*p) * metres for p in (pieces[0][0], *(p for c in pieces for p in c[1:]))]
        for pieces in outline
    ]
    rings = [ring for ring in rings if len(set(ring)) > 2]
    if not rings:
        return Polygon()
    if len(rings) == 1 and (shape := polygon(rings[0])).is_valid:
        return shape
    extents = {Segment(*bounds(ring)): ring for ring in rings}
    index = Index(extents)

    def is_filled(face: Polygon) -> bool:
        point = complex(*face.representative_point().coords[0])
        turns = sum(_winding(extents[extent], point) for extent in index.near(point, 0))
        return bool(turns % 2 if even_odd else turns)

    lines = unary_union([LineString([xy(p) for p in (*ring, ring[0])]) for ring in rings])
    return unary_union(list(filter(is_filled, polygonize(getattr(lines, "geoms", [lines])))))


def _box_of(shape: BaseGeometry) -> Box:
    left, bottom, right, top = shape.bounds
    return complex(left, bottom), complex(right, top)


def _apart(first: Box, second: Box) -> bool:
    return max(*xy(first[0] - second[1]), *xy(second[0] - first[1])) > 0


def _within(inner: Box, outer: Box) -> bool:
    return min(*xy(inner[0] - outer[0]), *xy(outer[1] - inner[1])) >= 0


class _Window:
    """Where clips let paint through. Most paths lie well inside, and are spared the geometry."""

    def __init__(self, shape: BaseGeometry, cell: float) -> None:
        self.shape, self._cell = shape, cell
        self._wide = grown(shape, 0.001)
        self._prepared = prep(self._wide)
        self._box = _box_of(self._wide) if shape else None
        self._is_box = bool(shape) and shape.area > 0.999999 * shape.envelope.area
        self._inside: dict[tuple[float, ...], bool] = {}

    def _holds(self, extent: Box) -> bool:
        key = tuple(value // self._cell for corner in extent for value in xy(corner))
        if key not in self._inside:
            left, bottom, right, top = (n * self._cell for n in key)
            cells = box(left, bottom, right + self._cell, top + self._cell)
            self._inside[key] = self._prepared.contains(cells)
        return self._inside[key]

    def lines(self, stroke: Stroke) -> list[Stroke]:
        extent = bounds(stroke.points)
        if not self._box or _apart(extent, self._box):
            return []
        if self._is_box and _within(extent, self._box):
            return [stroke]
        if self._holds(extent) or self._prepared.contains(shape := stroke.shape()):
            return [stroke]
        # What only the margin keeps is the stump of a line that ends on the border.
        parts = stroke.pieces(shape.intersection(self._wide))
        return [part for part in parts if part.shape().length > 0.003]

    def area(self, area: BaseGeometry) -> BaseGeometry:
        if not area or self._prepared.contains(area):
            return area
        return unary_union(polygons(area.intersection(self.shape)))


class _Clips:
    def __init__(self, painting: Painting, metres: float, cell: float) -> None:
        self._painting, self._metres, self._cell = painting, metres, cell
        self._windows: dict[tuple[int, ...], _Window] = {}
        self._shapes: dict[str, _Window] = {}

    def _light(self, paints: list[Paint]) -> BaseGeometry:
        light: list[BaseGeometry] = []
        for paint, area, strokes in map(self.cut, paints):
            bands = [stroke.shape().buffer(stroke.width / 2) for stroke in strokes]
            for colour, shapes in ((paint.fill, [area] if area else []), (paint.pen, bands)):
                if colour and lightness(colour) > 0.05:
                    light += shapes
                elif shapes and paint.opaque:
                    light = [unary_union(light).difference(unary_union(shapes))]
        return light[0] if len(light) == 1 else unary_union(light)

    def _window(self, clips: tuple[int, ...]) -> _Window:
        if clips not in self._windows:
            outer = self._window(clips[:-1]) if clips[1:] else None
            paints = self._painting.clips[clips[-1]]
            # Exporters set the same clip anew for every path.
            key = repr((id(outer), paints))
            if key not in self._shapes:
                light = self._light(paints)
                self._shapes[key] = _Window(outer.area(light) if outer else light, self._cell)
            self._windows[clips] = self._shapes[key]
        return self._windows[clips]

    def cut(self, paint: Paint) -> Seen:
        metres = self._metres
        pieces = [[complex(*p) * metres for p in piece] for part in paint.outline for piece in part]
        if not paint.picture and any(abs(point) > 1e7 for piece in pieces for point in piece):
            raise DrawingError("a line lies over 10,000 km from the page; check the scale")
        area = _area(paint.outline, metres, paint.even_odd) if paint.fill else None
        lines = (piece for piece in pieces if paint.pen and len(set(piece)) > 1)
        strokes = [Stroke(line, "", width=paint.width * metres) for line in lines]
        if paint.clips:
            window = self._window(paint.clips)
            area = window.area(area) if area else None
            strokes = [part for stroke in strokes for part in window.lines(stroke)]
        return paint, area, strokes


@dataclass(frozen=True, eq=False)
class _Cover:
    """An opaque area."""

    order: int
    colour: str
    shape: BaseGeometry
    large: bool

    @cached_property
    def extent(self) -> Box:
        return _box_of(self.shape)

    @cached_property
    def inner(self) -> BaseGeometry:
        """A line along its edge can still be seen."""
        return grown(self.shape, -0.005)

    @cached_property
    def prepared(self) -> "PreparedGeometry[BaseGeometry]":
        return prep(self.inner)


class _Covers:
    """Finds them by the cells of a grid, which is far quicker than a query for each line."""

    def __init__(self, cell: float) -> None:
        self._cell = cell
        self._grid: dict[tuple[int, int], list[_Cover]] = defaultdict(list)

    def _cells(self, extent: Box) -> Iterator[tuple[int, int]]:
        left, bottom, right, top = (
            min(max(int(value / self._cell), 0), 2 * _CELLS) for end in extent for value in xy(end)
        )
        return product(range(left, right + 1), range(bottom, top + 1))

    def add(self, cover: _Cover) -> None:
        for cell in self._cells(cover.extent):
            self._grid[cell].append(cover)

    def near(self, extent: Box, start: int, end: float = float("inf")) -> list[_Cover]:
        """Those that were painted between two turns."""
        found = (c for cell in self._cells(extent) for c in self._grid.get(cell, ()))
        timely = dict.fromkeys(c for c in found if start < c.order < end)
        return [cover for cover in timely if not _apart(cover.extent, extent)]


def _covers(painted: list[Seen], hidden: list[str], cell: float) -> tuple[_Covers, _Covers]:
    """Those that hide what is under them, and those against which white paint shows."""
    covers, dark = _Covers(cell), _Covers(cell)
    for order, (paint, area, strokes) in enumerate(painted):
        if paint.layer in hidden:
            continue
        if paint.fill and area and (size := area.area) > _SMALLEST_COVER:
            cover = _Cover(order, paint.fill, area, size > _LARGEST_MARK)
            if paint.opaque:
                covers.add(cover)
            if lightness(paint.fill) <= _WHITE:
                dark.add(cover)
        if paint.pen and paint.opaque and lightness(paint.pen) > _WHITE and not paint.dashed:
            for stroke in (s for s in strokes if s.width > 0.05 and len(s.points) == 2):
                band = Segment(*stroke.points).band(stroke.width / 2 + 0.002)
                covers.add(_Cover(order, paint.pen, band, large=False))
    return covers, dark


def _uncovered(stroke: Stroke, pen: str, covers: list[_Cover]) -> list[Stroke]:
    covers = [c for c in covers if c.colour != pen and (c.large or lightness(c.colour) > _WHITE)]
    if not covers:
        return [stroke]
    shape = stroke.shape()
    over = [cover.inner for cover in covers if cover.prepared.intersects(shape)]
    if not over:
        return [stroke]
    rest = shape.difference(unary_union(over))
    # A stump is what the cover's rim left of a line that it hid to its end.
    return [part for part in stroke.pieces(rest) if part.shape().length > 0.008]


def visible(painting: Painting, metres: float) -> Iterator[Seen]:
    """Each path's filled area and lines, in metres."""
    cell = abs(complex(painting.width, painting.height)) * metres / _CELLS or 1
    painted = list(map(_Clips(painting, metres, cell).cut, painting.paints))
    covers, dark = _covers(painted, painting.hidden_layers, cell)
    colours = {colour for paint in painting.paints for colour in (paint.pen, paint.fill) if colour}
    # A drawing that is all white was made for a dark screen.
    on_paper = any(lightness(colour) <= _WHITE for colour in colours)

    def is_lost(colour: str, extent: Box, order: int) -> bool:
        return on_paper and lightness(colour) > 0.99 and not dark.near(extent, -1, order + 1)

    for order, (paint, area, strokes) in enumerate(painted):
        if paint.picture:
            continue
        if paint.layer in painting.hidden_layers:
            yield paint, area, strokes
            continue
        if area and (fill := paint.fill):
            extent = _box_of(area)
            over = [
                cover.shape
                for cover in covers.near(extent, order)
                if cover.colour != fill
                and (cover.large or lightness(cover.colour) > lightness(fill))
            ]
            area = area.difference(unary_union(over)) if over else area
            area = None if is_lost(fill, extent, order) else area
        shown = []
        for stroke in strokes:
            extent = bounds(stroke.points)
            if paint.pen and not is_lost(paint.pen, extent, order):
                shown += _uncovered(stroke, paint.pen, covers.near(extent, order))
        yield paint, area, shown
