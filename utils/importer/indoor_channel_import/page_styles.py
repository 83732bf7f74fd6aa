# SPDX-License-Identifier: GPL-2.0-or-later
"""Judges which pens and fills of a page draw walls. Lengths are in metres."""

from dataclasses import dataclass
from functools import cache
from heapq import nlargest
from itertools import pairwise

from shapely.geometry import Polygon, box
from shapely.ops import unary_union
from shapely.prepared import prep

from .doubts import twins
from .drawing import Stroke, segments
from .geometry import Segment, edges, polygons, sides, simplified, spot, total_length
from .settings import Settings

FRAME, APART = "title frame", "apart from the plan"
_THINNEST_WALL = 0.05
_FRAME_LINES, _SAMPLE = 2000, 20_000


@dataclass(frozen=True)
class Style:
    name: str
    strokes: list[Stroke]
    score: float = 0
    """The metres of wall that it seems to draw, less where its look is unusual for walls."""
    solid: bool = False
    """Whether it paints the walls' bodies, and not their faces."""
    broad: bool = False
    lightness: float = 0


def _channels(colour: str) -> list[float]:
    return [int(colour[i : i + 2], 16) / 255 for i in (0, 2, 4)]


@cache
def lightness(colour: str) -> float:
    return sum(_channels(colour)) / 3


def _weight(colour: str) -> float:
    """Walls are black or grey, as a rule."""
    hue = max(_channels(colour)) - min(_channels(colour))
    return 0 if lightness(colour) > 0.95 else (1 - 0.7 * lightness(colour)) * (1 - 0.7 * hue)


def _ground_covered(lines: list[Segment]) -> float:
    """Their length, counting once the many that run together in a window or a stair."""
    step = 0.6
    points = (
        line.at(i * step) / step
        for line in lines
        for i in range(min(int(line.length / step), 1000) + 1)
    )
    return 0.7 * step * len({(round(point.real), round(point.imag)) for point in points})


def classify_pen(
    name: str, colour: str, strokes: list[Stroke], dashed: bool, page: complex, settings: Settings
) -> Style:
    """A wide pen draws a wall's body, unless its lines come in pairs."""
    long = [Segment(a, b) for s in strokes for a, b in pairwise(s.points) if abs(a - b) > 0.8]
    width = max((stroke.width for stroke in strokes), default=0)
    sample = total_length(sorted(long, key=lambda line: -line.length)[:400])
    pairs = twins(
        nlargest(_SAMPLE, long, key=lambda line: line.length),
        _THINNEST_WALL,
        min(0.6, settings.max_thickness),
    )
    paired = total_length(pairs) / sample if long else 0
    weight = 0 if dashed else _weight(colour)
    wide = max(_THINNEST_WALL, abs(page) / 1200)
    if wide <= width <= settings.max_thickness and paired < 0.5:
        return Style(
            name,
            strokes,
            weight * total_length(long) * min(width / 0.1, 1) ** 2,
            solid=True,
            lightness=lightness(colour),
        )
    # Cut walls get the heaviest pen.
    weight *= 0.5 * min(max(width, 0.005) / _THINNEST_WALL, 1) ** 0.5
    score = weight * _ground_covered(long) * (paired**2 + 0.05)
    return Style(name, [Stroke(stroke.points, "") for stroke in strokes], score)


def classify_fills(colour: str, shapes: list[Polygon], settings: Settings) -> list[Style]:
    """Parts one colour into what is shaped like walls, broad areas, and letters and arrows."""
    groups: dict[str, list[Stroke]] = {"solid": [], "area": [], "specks": []}
    length = 0.0
    for shape in shapes:
        thickness = 2 * shape.area / shape.length
        if shape.length < 0.2:
            continue
        short, long = sides(shape)
        block = short > _THINNEST_WALL and shape.area > 0.85 * short * long
        if thickness > 0.75 * settings.max_thickness:
            kind = "area"
        elif block or (long > 0.8 and thickness > 0.7 * _THINNEST_WALL):
            kind = "solid"
            length += shape.length / 2 if shape.length > 16 * thickness and long > 1 else 0
        else:
            kind = "specks"
        rings = [Polygon(ring) for ring in (shape.exterior, *shape.interiors)]
        outlines = [simplified(ring, 0.003) for ring in rings if ring.area > 0.002]
        groups[kind] += [Stroke([e.a, e.b], "") for outline in outlines for e in edges(outline)]
    return [
        Style(
            f"solid {colour}",
            groups["solid"],
            length * _weight(colour),
            solid=True,
            lightness=lightness(colour),
        ),
        Style(f"area {colour}", groups["area"], broad=True),
        Style(f"specks {colour}", groups["specks"], broad=True),
    ]


def split_frame(strokes: list[Stroke], page: complex) -> tuple[list[Stroke], list[Stroke]]:
    """Parts a sheet's border and title block from a plan that stands well inside them."""
    lines = [stroke for stroke in strokes if abs(stroke.points[0] - stroke.points[-1]) > 0.5]
    # A frame is among the longest lines, and uniting all of a busy sheet's takes minutes.
    lines = nlargest(_FRAME_LINES, lines, key=lambda s: abs(s.points[0] - s.points[-1]))
    if not any(line.length > 0.7 * page.real for line in segments(lines)):
        return [], strokes
    groups = polygons(unary_union([stroke.shape().buffer(0.02, 1) for stroke in lines]))
    sizes = ((group, complex(*group.bounds[2:]) - complex(*group.bounds[:2])) for group in groups)
    border = unary_union(
        [g for g, size in sizes if size.real > 0.8 * page.real and size.imag > 0.8 * page.imag]
    )
    on_border = prep(border)
    frame = {stroke for stroke in lines if on_border.intersects(spot(stroke.points[0]))}
    rest = [stroke for stroke in lines if stroke not in frame]
    if not frame or total_length(segments(rest)) < 0.3 * total_length(segments(frame)):
        return [], strokes
    # The faces of a building's rooms lie close behind its outer line.
    near = prep(border.buffer(1.0))
    beside = [stroke for stroke in rest if near.contains(stroke.shape())]
    if total_length(segments(beside)) > 0.15 * total_length(segments(frame)):
        return [], strokes
    return [s for s in strokes if s in frame], [s for s in strokes if s not in frame]


def outliers(strokes: list[Stroke]) -> set[Stroke]:
    """Logos and scale bars: small clusters that stand well away from the building."""
    # Short lines are many, so all that start in one square metre count as one.
    long = {s for s in strokes if abs(s.points[0] - s.points[-1]) > 1.5}
    cells = {(round(p.real), round(p.imag)) for s in strokes if s not in long for p in s.points}
    shapes = [stroke.shape().buffer(1.0, 2) for stroke in long]
    clusters = polygons(unary_union(shapes + [box(x - 1, y - 1, x + 1, y + 1) for x, y in cells]))
    hulls = [cluster.convex_hull for cluster in clusters]
    large = max((hull.area for hull in hulls), default=0) / 8
    building = prep(unary_union([hull for hull in hulls if hull.area > large]).convex_hull)
    apart = prep(unary_union([part for part in clusters if not building.intersects(part)]))
    return {stroke for stroke in strokes if apart.contains(spot(stroke.points[0]))}


def choose_walls(styles: list[Style]) -> list[str]:
    """The likeliest style and, if that paints bodies, the others that do so in good measure."""
    best = max(styles, key=lambda style: style.score, default=None)
    if not best or not best.score:
        return []

    def joins(style: Style) -> bool:
        # Watermarks and furniture are paler or thinner than walls.
        alike = style.lightness == best.lightness and not 0 < style.strokes[0].width < 0.07
        enough = style.score > best.score * (0.03 if alike else 0.2)
        return best.solid and style.solid and enough and style.lightness < best.lightness + 0.3

    return list(dict.fromkeys(style.name for style in (best, *filter(joins, styles))))
