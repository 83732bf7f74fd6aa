# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns the outlines of walls into centre lines with a thickness, and pillars."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from shapely.geometry import LineString, Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import polygonize, unary_union
from shapely.prepared import prep

from .building import Pillar, Wall
from .geometry import (
    TOUCH,
    Index,
    Segment,
    bounds,
    corners,
    coverage,
    grown,
    merge_collinear,
    polygons,
    sides,
    spot,
    total_length,
    uncovered,
    xy,
)
from .report import DrawingError

_MOST_ABREAST = 50
_SAME_LINE = 0.003
_FINISH = 0.05  # A strip this thin is plaster or cladding, if a wall lies beside it.
_CAVITY = 0.3  # No room is this narrow.
_LEAF = 0.5  # The thickest further leaf of a wall drawn with three lines.
_MASS_WIDTH, _MASS_AREA = 1.5, 6.0  # The largest chimney or pier.


@dataclass
class Pairing:
    walls: list[Wall]
    pillars: list[Pillar]
    singles: list[Wall]
    """Lines that bound no wall and no pillar."""
    guessed: list[Wall] = field(default_factory=list)
    """Single lines that became walls of the default thickness."""


@dataclass(frozen=True)
class _Strip:
    """The space between two neighbouring parallel lines."""

    centre: Wall
    faces: tuple[Wall, Wall]


class _Claims:
    """Which stretches of each line are taken, on either side."""

    def __init__(self) -> None:
        self._taken: dict[tuple[Wall, bool], list[Wall]] = defaultdict(list)

    def add(self, strip: _Strip, part: Wall) -> None:
        for face in strip.faces:
            self._taken[face, face.local(part.middle).imag > 0].append(part)

    def beside(self, face: Wall, strip: _Strip, behind: bool = False) -> list[Wall]:
        return self._taken[face, (face.local(strip.centre.middle).imag > 0) != behind]

    def on(self, face: Wall) -> list[Wall]:
        return self._taken[face, True] + self._taken[face, False]


def _between(first: Wall, second: Wall, max_thickness: float) -> _Strip | None:
    curved = first.curved and second.curved
    if not first.parallel(second, 15 if curved else 3) or first.overlap(second) < 0.01:
        return None
    start, end = first.span(second)
    near = first.part(max(start, 0), min(end, first.length))
    far = Segment(second.nearest(near.a), second.nearest(near.b))
    thickness = abs(near.middle - far.middle)
    if not _SAME_LINE < thickness <= max_thickness + TOUCH:
        return None
    a, b = (near.a + far.a) / 2, (near.b + far.b) / 2
    owner = first if first.material or not second.material else second
    return _Strip(replace(owner, a=a, b=b, thickness=thickness, curved=curved), (first, second))


def _strips(faces: list[Wall], max_thickness: float) -> list[_Strip]:
    """All strips with no third line inside, thinnest first."""
    index, order = Index(faces), {face: i for i, face in enumerate(faces)}
    candidates = []
    for face in faces:
        later = (o for o in index.near(face, max_thickness + TOUCH) if order[o] > order[face])
        found = [strip for other in later if (strip := _between(face, other, max_thickness))]
        if total_length(strip.centre for strip in found) > _MOST_ABREAST * face.length:
            raise DrawingError(
                f"over {_MOST_ABREAST} lines lie side by side near ({face.middle.real:.1f},"
                f" {face.middle.imag:.1f}) m on layer '{face.name}'; check --units,"
                " move hatching off the layer, or lower --max-thickness"
            )
        candidates += found
    claims, strips = _Claims(), []
    for strip in sorted(candidates, key=lambda strip: strip.centre.thickness):
        nearer = [part for face in strip.faces for part in claims.beside(face, strip)]
        for part in uncovered(strip.centre, nearer):
            claims.add(strip, part)
            strips.append(_Strip(part, strip.faces))
    return strips


def _is_long(wall: Wall) -> bool:
    return wall.curved or wall.length >= wall.thickness


def regions(lines: Sequence[Segment]) -> list[Polygon]:
    """The areas that lines enclose, forgiving slightly short ends."""
    stretched = [line.part(-_SAME_LINE, line.length + _SAME_LINE) for line in lines]
    noded = unary_union([LineString([xy(line.a), xy(line.b)]) for line in stretched])
    return [area for area in polygonize(getattr(noded, "geoms", [noded])) if area.area > 1e-6]


def _is_stout(shape: Polygon, max_thickness: float) -> bool:
    short, long = sides(shape)
    return 0.08 < short <= max_thickness and long < 1.8 * short and shape.area > 0.7 * short * long


def _masses(areas: list[Polygon], walls: list[Wall]) -> list[Polygon]:
    """Small areas that are not made of walls, and have none round them as a closet has."""
    index = Index(walls)
    masses = []
    for area in areas:
        small = 0.1 < area.area < _MASS_AREA and grown(area, -_MASS_WIDTH / 2).is_empty
        if small and not area.interiors and not grown(area, -0.1).is_empty:
            near = index.near(Segment(*bounds(corners(area))), 1)
            bodies = unary_union([wall.band(wall.thickness / 2, wall.thickness) for wall in near])
            rim = grown(area, 0.02).boundary
            outer = [wall.body() for wall in near if not area.contains(spot(wall.middle))]
            walled = rim.intersection(unary_union(outer)).length > 0.3 * rim.length
            if not walled and area.intersection(bodies).area < 0.7 * area.area:
                masses.append(area)
    return masses


def _select(strips: list[_Strip], solid: list[Polygon]) -> tuple[list[Wall], _Claims]:
    """Chooses the strips that are masonry, not air."""
    inside = prep(unary_union(solid))
    closed = {strip for strip in strips if inside.contains(spot(strip.centre.middle))}
    long = [strip for strip in strips if _is_long(strip.centre)]
    claims = _Claims()
    walls: list[Wall] = []

    def take(strip: _Strip, blockers: list[Wall]) -> None:
        for part in uncovered(strip.centre, blockers):
            if part.length > 0.02:
                claims.add(strip, part)
                walls.append(part)

    # A line with a wall behind it faces a room.
    for strip in sorted(long, key=lambda strip: strip not in closed):
        behind = [part for face in strip.faces for part in claims.beside(face, strip, behind=True)]
        cavity = strip.centre.thickness <= _CAVITY and (strip in closed or not closed)
        take(strip, [] if cavity else [part for part in behind if part.thickness > _FINISH])
    for strip in long:
        lonely = any(coverage(strip.centre, claims.on(face)) < 0.1 for face in strip.faces)
        if lonely and strip.centre.thickness <= _LEAF:
            take(strip, [part for face in strip.faces for part in claims.beside(face, strip)])
    # Nibs beside doors are shorter than they are thick.
    index = Index(walls)
    nibs: list[Wall] = []
    for strip in strips:
        nib = strip.centre
        if _is_long(nib) or not (strip in closed or nib.thickness <= _CAVITY):
            continue
        body = nib.body()
        others = index.near(nib, 1) + [n for n in nibs if abs(n.middle - nib.middle) < 1]
        bodies = [other.body() for other in others]
        attached = strip in closed or any(body.distance(other) < _CAVITY for other in bodies)
        if attached and sum(body.intersection(other).area for other in bodies) < 0.1 * body.area:
            nibs.append(nib)
            take(strip, [])
    return walls, claims


def _fuse_leaves(walls: list[Wall]) -> list[Wall]:
    """Makes one wall of strips that lie face to face."""
    while True:
        index = Index(walls)
        spent: set[Wall] = set()
        fused = []
        for wall in walls:
            for other in index.near(wall, wall.thickness / 2 + _LEAF):
                if other is wall or wall in spent or other in spent:
                    continue
                both = wall.thickness + other.thickness
                if wall.runs_along(other, both / 2 + _SAME_LINE) and wall.overlap(other) > 0.02:
                    offset = wall.offset(other)
                    right = min(-wall.thickness / 2, offset - other.thickness / 2)
                    left = max(wall.thickness / 2, offset + other.thickness / 2)
                    start, end = wall.span(other)
                    middle = 1j * (left + right) / 2
                    a, b = wall.at(max(start, 0) + middle), wall.at(min(end, wall.length) + middle)
                    fused.append(replace(wall, a=a, b=b, thickness=left - right))
                    rests = uncovered(wall, [other]) + uncovered(other, [wall])
                    # A short rest is the outer leaf reaching round a corner.
                    fused += [rest for rest in rests if rest.length > _LEAF]
                    spent |= {wall, other}
        if not spent:
            return walls
        walls = [wall for wall in walls if wall not in spent] + fused


def unexplained(lines: list[Wall], walls: list[Wall], pillars: list[Pillar]) -> list[Wall]:
    """Drops the ends and outer corners of walls, and the sides of pillars."""
    if not lines:
        return []
    index = Index(walls)
    stout = prep(unary_union([grown(pillar.outline, 0.03) for pillar in pillars]))

    def is_explained(line: Wall) -> bool:
        rest: BaseGeometry = line.shape()
        if stout.contains(rest):
            return True
        for wall in index.near(line, 1.5):
            if not rest.is_empty:
                rest = rest.difference(wall.band(wall.thickness / 2 + 0.02, wall.thickness + 0.02))
        return rest.length <= max(0.15, 0.3 * line.length) and rest.length < line.length - TOUCH

    return [line for line in lines if not is_explained(line)]


def _without_hatching(faces: list[Wall]) -> list[Wall]:
    """Exploded hatching: short parallel lines that end at a slant on the side of a longer one."""
    index = Index(faces)

    def is_hatching(line: Wall) -> bool:
        near = index.near(line, _CAVITY) if line.length < 2 and not line.curved else []
        return any(
            0.3 < line.sine(other) < 0.95
            and other.distance(end) < _SAME_LINE
            and _SAME_LINE < other.local(end).real < other.length - _SAME_LINE
            for other in near
            for end in (line.a, line.b)
        ) and any(o is not line and line.parallel(o, 0.1) and o.length < 2 for o in near)

    suspects = {face for face in faces if is_hatching(face)}
    return faces if len(suspects) < 12 else [face for face in faces if face not in suspects]


def _outside(walls: list[Wall], shapes: list[Polygon]) -> list[Wall]:
    taken = prep(grown(unary_union(shapes), _SAME_LINE))
    return [wall for wall in walls if not taken.contains(wall.shape())]


def pair_lines(lines: list[Wall], max_thickness: float) -> Pairing:
    faces = _without_hatching(merge_collinear(lines, _SAME_LINE, _SAME_LINE))
    areas = regions(faces)
    thin = [area for area in areas if grown(area, -max_thickness * 0.6).is_empty]
    shapes = [part for part in polygons(unary_union(thin)) if _is_stout(part, max_thickness)]
    index = Index(faces)
    faces = _outside(faces, shapes)

    strips = _strips(faces, max_thickness)
    half = total_length(faces) / 2
    paired = total_length(s.centre for s in strips if _is_long(s.centre))
    narrow = total_length(s.centre for s in strips if s.centre.thickness <= _CAVITY)
    double = paired > 0.6 * half
    if not double and narrow < 0.2 * half:
        # Walls are single lines here, so a pair that is far apart is a cupboard.
        strips = [strip for strip in strips if strip.centre.thickness <= _CAVITY]
    walls, claims = _select(strips, thin)
    if double:
        shapes = polygons(unary_union(shapes + _masses(areas, walls)))
    walls = _fuse_leaves(_outside(walls, shapes))

    pillars = [
        Pillar(Polygon(shape.exterior), index.near(corners(shape)[0], 0.01)[0].material)
        for shape in shapes
    ]
    rests = [rest for face in faces for rest in uncovered(face, claims.on(face))]
    return Pairing(walls, pillars, unexplained(rests, walls, pillars))
