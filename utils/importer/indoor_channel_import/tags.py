# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds the boxes and bubbles round labels that are drawn in the walls' pen."""

from collections import defaultdict
from collections.abc import Iterator

from shapely.geometry import MultiPoint, Polygon
from shapely.ops import unary_union

from .drawing import Stroke, segments
from .geometry import (
    Index,
    Segment,
    bounds,
    corners,
    coverage,
    edges,
    grown,
    sides,
    spot,
    total_length,
    xy,
)
from .layers import Use
from .pairing import regions

_WIDEST, _LONGEST = 1.5, 8.0
_USUAL_WALL = 0.45


def _figures(strokes: list[Stroke]) -> Iterator[list[Stroke]]:
    """Groups that hang together by their ends."""

    def ends(stroke: Stroke) -> list[tuple[int, int]]:
        points = stroke.points[0], stroke.points[-1]
        return [(round(p.real * 200), round(p.imag * 200)) for p in points]

    meeting = defaultdict(list)
    for stroke in strokes:
        for end in ends(stroke):
            meeting[end].append(stroke)
    done: set[Stroke] = set()
    for seed in strokes:
        if seed in done:
            continue
        figure = [seed]
        done.add(seed)
        for stroke in figure:
            joined = dict.fromkeys(s for end in ends(stroke) for s in meeting.pop(end, []))
            figure += [other for other in joined if other not in done]
            done.update(joined)
        yield figure


def _box(figure: list[Stroke], letters: Index[Segment]) -> Polygon | None:
    """Its outline, if it is small, closed and convex, and holds text."""
    points = [point for stroke in figure for point in stroke.points]
    extent = Segment(*bounds(points))
    near = letters.near(extent, 0) if 0.2 < extent.length < _LONGEST else []
    hull = MultiPoint([xy(point) for point in points]).convex_hull if near[1:] else None
    if not isinstance(hull, Polygon) or sides(hull)[0] > _WIDEST:
        return None
    room = grown(hull, 0.001)
    if sum(room.contains(letter.shape()) for letter in near) < 2:
        return None
    return hull if unary_union(regions(segments(figure))).area > 0.95 * hull.area else None


def _is_masonry(box: Polygon, lines: Index[Segment]) -> bool:
    """A closet has walls all round it, and a pier lines up with the rest of its wall."""
    outline = edges(box)
    backed = 0.0
    for edge in outline:
        behind = [o for o in lines.near(edge, _USUAL_WALL) if edge.runs_along(o, _USUAL_WALL)]
        behind = [line for line in behind if not box.contains(spot(line.middle))]
        backed += coverage(edge, behind) * edge.length
    aligned = [
        edge
        for edge in outline
        if edge.length > 0.1
        and any(
            edge.parallel(other, 0.5) and abs(edge.offset(other)) < 0.005
            for other in lines.near(edge, 3)
        )
    ]
    return len(aligned) > 1 or backed > (0.9 if sides(box)[0] < 0.7 else 0.6) * total_length(
        outline
    )


def find_tags(
    strokes: list[Stroke], letters: list[Stroke], uses: dict[str, Use]
) -> list[list[Stroke]]:
    """The strokes of each. On a layer that is named as walls, the text must be on it too."""
    boxes = []
    layers = defaultdict(list)
    for stroke in strokes if letters else []:
        layers[stroke.layer].append(stroke)
    for layer, own in layers.items():
        named, names = uses[layer].reason == "by its name", (layer, layer.rpartition(": ")[0])
        index = Index(segments(s for s in letters if not named or (s.layer and s.layer in names)))
        boxes += [(box, figure) for figure in _figures(own) if (box := _box(figure, index))]
    if not boxes:
        return []
    boxed = {stroke for _, figure in boxes for stroke in figure}
    owners = {line: s for s in strokes if s not in boxed for line in segments([s])}
    lines = Index(owners)
    extents = {Segment(*bounds(corners(box))): box for box, _ in boxes}
    neighbours = Index(extents)
    tags = []
    for (extent, box), (_, figure) in zip(extents.items(), boxes, strict=True):
        # Both faces of a narrow shaft hold its label.
        near = (extents[other] for other in neighbours.near(extent, 0) if other is not extent)
        if any(box.contains(o) or o.contains(box) for o in near) or _is_masonry(box, lines):
            continue
        room = grown(box, 0.01)
        rules = (owners[line] for line in lines.near(extent, 0))
        tags.append(figure + [stroke for stroke in rules if room.contains(stroke.shape())])
    return tags
