# SPDX-License-Identifier: GPL-2.0-or-later
"""What can be seen of each path on a page: plans clip views, and paint doors white over walls."""

from collections.abc import Iterator
from functools import cache, reduce

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

from .drawing import Stroke
from .extractors.painting import Outline, Paint, Painting
from .geometry import Index, Segment, grown, polygon, polygons
from .page_styles import lightness
from .report import DrawingError

_SMALLEST_COVER = 0.02  # Square metres. Letters and arrows hide no wall.


def _area(outline: Outline, metres: float, even_odd: bool) -> BaseGeometry:
    rings = [[complex(*p) * metres for piece in pieces for p in piece] for pieces in outline]
    shapes = [polygon(ring) for ring in rings if len(set(ring)) > 2]
    shapes.sort(key=lambda shape: -shape.area)
    area: BaseGeometry = Polygon()
    for shape in shapes:
        valid = (
            shape
            if shape.is_valid
            else unary_union([shape.buffer(0), Polygon(shape.exterior.coords[::-1]).buffer(0)])
        )
        if not area:
            area = valid
        elif even_odd:
            area = area.symmetric_difference(valid)
        elif shape.exterior.is_ccw != shapes[0].exterior.is_ccw and area.contains(
            valid.representative_point() if valid else valid
        ):
            area = area.difference(valid)
        else:
            area = area.union(valid)
    return area


class _Extent(Segment):
    """The diagonal of a shape's bounding box, by which an Index finds it."""


def _extent(shape: BaseGeometry) -> _Extent:
    left, bottom, right, top = shape.bounds
    return _Extent(complex(left, bottom), complex(right, top))


def _clipped(
    painting: Painting, metres: float
) -> Iterator[tuple[Paint, BaseGeometry, list[Stroke]]]:
    @cache
    def window(clips: tuple[int, ...]) -> BaseGeometry:
        areas = (_area(painting.clips[clip], metres, False) for clip in clips)
        return grown(reduce(lambda a, b: a.intersection(b), areas), 0.001)

    for paint in painting.paints:
        pieces = [[complex(*p) * metres for p in piece] for part in paint.outline for piece in part]
        if any(abs(point) > 1e7 for piece in pieces for point in piece):
            raise DrawingError("a line lies over 10,000 km from the page; check the scale")
        area = _area(paint.outline, metres, paint.even_odd) if paint.fill else Polygon()
        strokes = [Stroke(piece, "") for piece in pieces if paint.pen and len(set(piece)) > 1]
        if paint.clips:
            shown = window(tuple(paint.clips))
            area = unary_union(polygons(area.intersection(shown))) if area else area
            strokes = [part for s in strokes for part in s.pieces(s.shape().intersection(shown))]
        yield paint, area, strokes


def _hides(colour: str, cover: BaseGeometry, under: str) -> bool:
    """A small dark shape on a wall is a column or a label, and the wall goes on beneath it."""
    return colour != under and (lightness(colour) > lightness(under) or cover.area > 1.5)


def visible(
    painting: Painting, metres: float
) -> Iterator[tuple[Paint, BaseGeometry, list[Stroke]]]:
    """Each path's filled area and lines, in metres. Only white hides a line."""
    painted = list(_clipped(painting, metres))
    covers: dict[_Extent, tuple[int, str, BaseGeometry]] = {}
    for order, (paint, area, strokes) in enumerate(painted):
        if paint.layer in painting.hidden_layers:
            continue
        if paint.fill and paint.opaque and area.area > _SMALLEST_COVER:
            covers[_extent(area)] = order, paint.fill, area
        if paint.pen and lightness(paint.pen) > 0.95 and (width := paint.width * metres) > 0.05:
            for line in (Segment(*s.points) for s in strokes if len(s.points) == 2):
                band = line.band(width / 2 + 0.002)
                covers[_extent(band)] = order, paint.pen, band
    index = Index(covers)

    def later(shape: BaseGeometry, order: int) -> list[tuple[str, BaseGeometry]]:
        near = (covers[extent] for extent in index.near(_extent(shape), 0))
        return [(colour, cover) for turn, colour, cover in near if turn > order]

    for order, (paint, area, strokes) in enumerate(painted):
        if area and paint.layer not in painting.hidden_layers:
            over = [c for colour, c in later(area, order) if _hides(colour, c, paint.fill or "")]
            area = area.difference(unary_union(over)) if over else area
        shown = []
        for stroke in strokes:
            long = covers and abs(stroke.points[0] - stroke.points[-1]) > 0.5
            near = later(stroke.shape(), order) if long else []
            white = [grown(cover, -0.005) for colour, cover in near if lightness(colour) > 0.95]
            shown += (
                stroke.pieces(stroke.shape().difference(unary_union(white))) if white else [stroke]
            )
        yield paint, area, shown
