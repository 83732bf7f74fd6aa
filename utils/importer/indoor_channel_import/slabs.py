# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds what a storey's slabs cover: its rooms, but not its yards."""

from collections.abc import Sequence

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

from .building import Kind, Storey, Wall, enclosed
from .geometry import (
    Index,
    Segment,
    bounds,
    corners,
    grown,
    polygons,
    simplified,
    spot,
    total_length,
)
from .report import DrawingError, Report
from .settings import Settings

SMALLEST_YARD = 9.0
_OPEN = (
    "the outer walls do not close, so walls may be missing and the slabs' outline is a guess;"
    " look for them in the picture, and see --gap"
)


def opened(shape: BaseGeometry, width: float = 0.6) -> BaseGeometry:
    """Without its parts that are narrower than the width."""
    return grown(grown(shape, -width / 2), width / 2)


def footprint(walls: list[Wall], areas: list[Polygon], report: Report) -> BaseGeometry:
    """Just outside the outer walls, across any holes in them."""
    shapes = [wall.band(0.1, 0.1) for wall in walls] + areas
    lines = unary_union([wall.shape() for wall in walls])
    rooms = opened(enclosed(shapes, 2.0))
    for gap in (6.0, 12.0, 24.0):
        # A recess whose walls all have rooms behind them is outdoors. One with a wall of its own
        # is a room with a wide hole.
        free = lines.difference(grown(rooms, 0.05))
        if free.length < (0.25 if gap == 6 else 0.35 * lines.length):
            break
        recesses = polygons(opened(opened(enclosed(shapes, gap)).difference(rooms)))
        more = unary_union([r for r in recesses if grown(r, 0.2).intersection(free).length > 0.25])
        if more.area > 0.05 * rooms.area:
            rooms = grown(grown(rooms.union(more), 0.3), -0.3)
            if gap > 6:
                report.doubts.append(_OPEN)
    parts = [Polygon(part.exterior) for part in polygons(rooms) if part.area > 2]
    if lines.difference(grown(rooms, 0.05)).length > 0.35 * lines.length:
        report.doubts.append(_OPEN)
    return unary_union(parts) if parts else unary_union(shapes).convex_hull


def _inner_spaces(storey: Storey, outline: BaseGeometry) -> list[Polygon]:
    tall = [wall.band(0.1, 0.1) for wall in storey.walls if wall.top is None]
    free = outline.difference(unary_union(tall + [pillar.outline for pillar in storey.pillars]))
    return [s for s in polygons(opened(free)) if s.distance(outline.boundary) > 1]


def _yard_signs(
    space: Polygon, storey: Storey, walls: Index[Wall], outer_thickness: float
) -> tuple[bool, bool]:
    """Whether its walls are as thick as outer ones, and whether windows look into it."""
    rim = grown(space, 0.2)
    near = walls.near(Segment(*bounds(corners(space))), 0.3)
    thick = (w for w in near if w.thickness > 0.8 * outer_thickness)
    walled = sum(rim.intersection(w.shape()).length for w in thick) > 0.8 * space.exterior.length
    windows = [o for o in storey.openings if o.kind == Kind.WINDOW and rim.contains(spot(o.middle))]
    return walled, len(windows) > 1


def without_yards(
    storey: Storey,
    outline: BaseGeometry,
    settings: Settings,
    report: Report,
    roofed: Sequence[Polygon] = (),
) -> BaseGeometry:
    """Cuts out the yards that rooms surround. `roofed` are rooms that are said to have ceilings."""
    spaces = _inner_spaces(storey, outline)
    if settings.yard is not None:
        points = [spot(complex(*point)) for point in settings.yard if point]
        yards = [space for space in spaces if any(map(space.contains, points))]
        storey.yards = [
            p for p in settings.yard if p and unary_union(yards).contains(spot(complex(*p)))
        ]
        return outline.difference(unary_union(yards))
    border = outline.boundary
    outer = [wall for wall in storey.walls if border.distance(spot(wall.middle)) < 0.3]
    if not outer:
        return outline
    thickness = sum(wall.thickness * wall.length for wall in outer) / total_length(outer)
    ceilings = unary_union(list(roofed))
    walls = Index(storey.walls)
    signs = {id(space): _yard_signs(space, storey, walls, thickness) for space in spaces}
    # Where all walls are alike, windows may as well be those of an inner office.
    telling = thickness > 0.18 and (len(spaces) == 1 or not all(w for w, _ in signs.values()))
    asked = False
    for space in sorted(spaces, key=lambda space: -space.area):
        if space.area < SMALLEST_YARD or space.intersection(ceilings).area > space.area / 2:
            continue
        walled, windows = signs[id(space)]
        point = space.representative_point()
        place = f"{point.x:.1f},{point.y:.1f}"
        what = f"the {space.area:.0f} m² round {place}"
        if walled and ((windows and telling) or ceilings.area > 0.7 * (outline.area - space.area)):
            outline = outline.difference(space)
            report.doubts.append(f"{what} were taken for an open yard; --yard=none roofs them")
        elif walled and not asked:
            asked = True
            report.doubts.append(f"{what} are roofed; if they are a yard, give --yard={place}")
    return outline


def check_yards(storeys: list[Storey], settings: Settings) -> None:
    for point in filter(None, settings.yard or ()):
        if not any(point in storey.yards for storey in storeys):
            raise DrawingError(
                f"--yard: {point[0]:g},{point[1]:g} is not in a space that rooms surround"
            )


def as_one_ring(shape: BaseGeometry) -> list[complex]:
    """The format has one polygon, so cuts of no width lead to its holes and further parts."""
    rings: list[list[complex]] = []
    for part in polygons(shape):
        for ring in (part.exterior, *part.interiors):
            area = simplified(Polygon(ring))
            forward = area.exterior.is_ccw == (not rings or ring.equals(part.exterior))
            rings.append(corners(area) if forward else corners(area)[::-1])
    whole = rings[0]
    for other in rings[1:]:
        _, i, j = min((abs(a - b), i, j) for i, a in enumerate(whole) for j, b in enumerate(other))
        whole = whole[: i + 1] + other[j:] + other[: j + 1] + whole[i:]
    return whole
