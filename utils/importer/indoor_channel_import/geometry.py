# SPDX-License-Identifier: GPL-2.0-or-later
"""Plane geometry. A point is a complex number, so dividing by a direction turns into its frame."""

import math
import warnings
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Generic, TypeVar

import shapely
from shapely.geometry import LineString, Point, Polygon, box
from shapely.geometry.base import BaseGeometry
from shapely.strtree import STRtree

TOUCH = 0.001
"""Metres within which the simulator joins ends."""

ARC_STEP = math.radians(10)

Interval = tuple[float, float]
S = TypeVar("S", bound="Segment")


@dataclass(frozen=True, eq=False)
class Segment:
    """A straight stretch from a to b."""

    a: complex
    b: complex

    @cached_property
    def length(self) -> float:
        return abs(self.b - self.a)

    @cached_property
    def direction(self) -> complex:
        return (self.b - self.a) / self.length

    @property
    def middle(self) -> complex:
        return (self.a + self.b) / 2

    def local(self, point: complex) -> complex:
        """The distance along the segment, plus j times the distance to its left."""
        return (point - self.a) / self.direction

    def at(self, local: complex) -> complex:
        return self.a + local * self.direction

    def part(self: S, start: float, end: float) -> S:
        return replace(self, a=self.at(start), b=self.at(end))

    def flipped(self: S) -> S:
        return replace(self, a=self.b, b=self.a)

    def span(self, other: "Segment") -> Interval:
        """The other's shadow on this segment's line."""
        a, b = self.local(other.a).real, self.local(other.b).real
        return min(a, b), max(a, b)

    def overlap(self, other: "Segment") -> float:
        """The length of the other's shadow on this segment; negative for a gap."""
        start, end = self.span(other)
        return min(end, self.length) - max(start, 0)

    def offset(self, other: "Segment") -> float:
        """How far to the left the other lies, where it is closest to this one's middle."""
        return self.local(other.nearest(self.middle)).imag

    def sine(self, other: "Segment") -> float:
        return abs((other.direction / self.direction).imag)

    def parallel(self, other: "Segment", degrees: float = 3) -> bool:
        return self.sine(other) <= math.sin(math.radians(degrees))

    def runs_along(self, other: "Segment", within: float, degrees: float = 3) -> bool:
        """Whether the two lie side by side, at most `within` apart."""
        return (
            self.parallel(other, degrees)
            and self.overlap(other) > TOUCH
            and abs(self.offset(other)) <= within
        )

    def crossing(self, other: "Segment") -> float:
        """Where along this line the other's line crosses it. They must not be parallel."""
        a, b = self.local(other.a), self.local(other.b)
        return a.real + (b.real - a.real) * a.imag / (a.imag - b.imag)

    def nearest(self, point: complex) -> complex:
        return self.at(min(max(self.local(point).real, 0), self.length))

    def distance(self, point: complex) -> float:
        return abs(point - self.nearest(point))

    def shape(self) -> LineString:
        return LineString([xy(self.a), xy(self.b)])

    def band(self, half_width: float, overhang: float = 0) -> Polygon:
        start, end, side = -overhang, self.length + overhang, 1j * half_width
        return polygon(self.at(p) for p in (start - side, end - side, end + side, start + side))


class Index(Generic[S]):
    """Finds the segments whose bounding boxes are near a place."""

    def __init__(self, segments: Iterable[S]) -> None:
        self._segments = list(segments)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # Shapely 1.8 announces version 2's interface.
            tree: Any = STRtree([segment.shape() for segment in self._segments])
        self._tree = tree
        self._query = tree.query_items if shapely.__version__.startswith("1.") else tree.query

    def near(self, place: Segment | complex, reach: float) -> list[S]:
        low, high = bounds([place.a, place.b] if isinstance(place, Segment) else [place])
        area = box(low.real - reach, low.imag - reach, high.real + reach, high.imag + reach)
        return [self._segments[i] for i in sorted(self._query(area))]


def xy(point: complex) -> tuple[float, float]:
    return point.real, point.imag


def bounds(points: Iterable[complex]) -> tuple[complex, complex]:
    listed = list(points)
    xs, ys = [point.real for point in listed], [point.imag for point in listed]
    return complex(min(xs), min(ys)), complex(max(xs), max(ys))


def polygon(points: Iterable[complex]) -> Polygon:
    return Polygon([xy(point) for point in points])


def corners(shape: Polygon) -> list[complex]:
    return [complex(p[0], p[1]) for p in shape.exterior.coords][:-1]


def edges(shape: Polygon) -> list[Segment]:
    points = corners(shape)
    return [Segment(a, b) for a, b in zip(points, points[1:] + points[:1], strict=True) if a != b]


def polygons(shape: BaseGeometry) -> list[Polygon]:
    parts = getattr(shape, "geoms", [shape])
    return [part for part in parts if isinstance(part, Polygon) and not part.is_empty]


def spot(point: complex) -> Point:
    return Point(xy(point))


def grown(shape: BaseGeometry, distance: float) -> BaseGeometry:
    """A buffer that keeps corners sharp."""
    mitre: Any = 2  # Shapely 1.8 does not know the styles by name.
    return shape.buffer(distance, join_style=mitre)


def simplified(shape: Polygon, tolerance: float = 0.01) -> Polygon:
    """Without corners that change it by less than the tolerance."""
    # The ring's first point always stays, so start at one that is surely a corner.
    points = corners(shape)
    first = points.index(min(points, key=lambda point: point.real + 0.3 * point.imag))
    simple = polygon(points[first:] + points[:first]).simplify(tolerance)
    return simple if isinstance(simple, Polygon) else shape


def sides(shape: Polygon) -> tuple[float, float]:
    """The short and long sides of the smallest rectangle round a shape."""
    hull = shape.convex_hull
    assert isinstance(hull, Polygon)
    points = corners(hull)
    boxes = (bounds(map(edge.local, points)) for edge in edges(hull))
    size = min((high - low for low, high in boxes), key=lambda s: s.real * s.imag)
    return min(xy(size)), max(xy(size))


def merged(intervals: Iterable[Interval], gap: float = TOUCH) -> list[Interval]:
    result: list[Interval] = []
    for start, end in sorted(intervals):
        if result and start <= result[-1][1] + gap:
            result[-1] = result[-1][0], max(end, result[-1][1])
        else:
            result.append((start, end))
    return result


def uncovered(segment: S, covers: Iterable[Segment]) -> list[S]:
    """The parts of a segment that lie in no cover's shadow."""
    parts, position = [], 0.0
    for start, end in [*merged(map(segment.span, covers)), (math.inf, math.inf)]:
        stop = min(start, segment.length)
        if stop - position > TOUCH:
            parts.append(segment.part(position, stop))
        position = max(position, end)
    return parts


def coverage(segment: Segment, covers: Iterable[Segment]) -> float:
    return 1 - total_length(uncovered(segment, covers)) / segment.length


def total_length(segments: Iterable[Segment]) -> float:
    return sum(segment.length for segment in segments)


def merge_collinear(
    segments: Sequence[S],
    offset: float,
    gap: float,
    alike: Callable[[S, S], bool] = lambda a, b: True,
) -> list[S]:
    """Lets the longest segments swallow those that continue or repeat them."""
    index = Index(segments)
    done: set[S] = set()
    result = []
    for seed in sorted(segments, key=lambda segment: -segment.length):
        if seed in done:
            continue
        done.add(seed)
        whole, pending = seed, [seed]
        while pending:
            for other in index.near(pending.pop(), gap + offset):
                if other in done or whole.overlap(other) < -gap or not whole.parallel(other):
                    continue
                aside = max(abs(whole.local(end).imag) for end in (other.a, other.b))
                if aside <= offset and alike(seed, other):
                    start, end = whole.span(other)
                    whole = whole.part(min(start, 0), max(end, whole.length))
                    done.add(other)
                    pending.append(other)
        result.append(whole)
    return result
