# SPDX-License-Identifier: GPL-2.0-only
"""The steps from a DXF drawing's strokes to a storey."""

from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

from shapely.geometry import Polygon, box
from shapely.ops import unary_union
from shapely.prepared import prep

from .building import Pillar, Storey, Wall, enclosed, footprint, solids
from .dxf import Drawing, Stroke
from .geometry import (
    TOUCH,
    Index,
    Segment,
    bounds,
    grown,
    merge_collinear,
    polygons,
    spot,
    total_length,
    xy,
)
from .joints import join_walls, pillar_sides, seal_walls
from .layers import SYMBOLS, WALLS, Role, Use, short_name
from .openings import Mark, OpeningFinder, Symbols
from .pairing import Pairing, pair_lines, regions, unexplained
from .report import DrawingError, Report
from .settings import MAX_EXTENT, Settings
from .sorting import segments, stroke_role
from .swings import Swing, as_swing, has_leaf, leaf_lines, swing_from_leaf
from .units import METRES, choose_units, find_clues

Strokes = dict[Role, list[Stroke]]

_FAR_FROM_ORIGIN = 1000.0
_DOOR_WIDTHS = 0.35, 2.1


def _wall_strokes(strokes: Strokes) -> list[Stroke]:
    return [stroke for role in WALLS for stroke in strokes[role]]


def _scale(drawing: Drawing, strokes: Strokes, settings: Settings, report: Report) -> float:
    swings = (as_swing(s.points) for role in (Role.DOOR, Role.OPENING) for s in strokes[role])
    radii = [swing.radius for swing in swings if swing and swing.degrees > 75]
    # Handles and hinges have arcs too.
    radii = [radius for radius in radii if radius > max(radii) / 4]
    clues = find_clues(segments(_wall_strokes(strokes)), radii)
    return METRES[choose_units(clues, drawing.units_code, settings.units, report)]


def _origin(strokes: Strokes, scale: float, settings: Settings, report: Report) -> complex:
    if settings.origin:
        return complex(*settings.origin)
    low, high = bounds(p * scale for stroke in _wall_strokes(strokes) for p in stroke.points)
    if abs(low + high) / 2 < _FAR_FROM_ORIGIN:
        return 0
    origin = complex(low.real // 1, low.imag // 1)
    report.notes.append(
        f"The building is far from the drawing's origin: used"
        f" --origin={origin.real:.0f},{origin.imag:.0f}."
    )
    return origin


def _placed(
    strokes: list[Stroke], scale: float, origin: complex, settings: Settings
) -> list[Stroke]:
    """In the plan's coordinates, and inside the region."""
    placed = [
        replace(s, points=[p * scale - origin for p in s.points], width=s.width * scale)
        for s in strokes
    ]
    if not settings.region:
        return placed
    left, bottom, right, top = settings.region
    region = prep(box(left, bottom, right, top))
    clipped = []
    for stroke in placed:
        if len(stroke.points) > 2:
            clipped += [stroke] if region.intersects(spot(stroke.points[1])) else []
        elif region.intersects(line := Segment(*stroke.points).shape()):
            ends = [complex(*p) for p in line.intersection(region.context).coords]
            clipped += [replace(stroke, points=ends)] if len(ends) == 2 else []
    return clipped


def _door_swing(stroke: Stroke) -> Swing | None:
    swing = as_swing(stroke.points)
    return swing if swing and _DOOR_WIDTHS[0] < swing.radius < _DOOR_WIDTHS[1] else None


def _symbols(strokes: Strokes) -> Symbols:
    symbols = Symbols([], [], [], [])
    for role in SYMBOLS:
        for stroke in strokes[role]:
            if swing := _door_swing(stroke):
                symbols.swings += [] if role == Role.WINDOW else [swing]
            else:
                lines = segments([stroke])
                symbols.marks += [Mark(s.a, s.b, role) for s in lines if s.length > TOUCH]
    others = filter(None, map(_door_swing, strokes[Role.UNKNOWN]))
    symbols.possible_swings = [swing for swing in others if swing.degrees > 75]
    straight = segments(stroke for stroke in strokes[Role.UNKNOWN] if len(stroke.points) == 2)
    symbols.possible_marks = [Mark(s.a, s.b, Role.OPENING) for s in straight if s.length > 0.4]
    return symbols


def _lines(strokes: list[Stroke], uses: dict[str, Use], symbols: Symbols) -> list[Wall]:
    """The lines of walls. Doors drawn among them are moved to the symbols."""
    lines = {
        stroke: [
            Wall(
                a,
                b,
                stroke.width if stroke.width >= 0.05 else 0,
                short_name(stroke.layer),
                uses[stroke.layer].material,
                curved=len(stroke.points) > 2,
            )
            for a, b in pairwise(stroke.points)
            if abs(a - b) > TOUCH
        ]
        for stroke in strokes
    }
    index = Index(line for parts in lines.values() for line in parts if not line.curved)
    arcs = [stroke for stroke in strokes if len(stroke.points) > 2]
    swings = {
        arc: swing
        for arc in arcs
        if (swing := swing_from_leaf(arc.points, index) or _door_swing(arc))
    }
    leaves: set[Wall] = set()
    for stroke, swing in swings.items():
        concentric = sum(abs(other.hinge - swing.hinge) < 0.02 for other in swings.values()) > 1
        drawn = [position for position in swing.positions if has_leaf(position, index)]
        if drawn and not concentric:
            symbols.swings.append(swing)
            leaves.update(lines[stroke])
            for position in drawn:
                leaf = [s for s in leaf_lines(position, index) if s.length > position.length / 2]
                symbols.marks += [Mark(line.a, line.b, Role.DOOR) for line in leaf]
                leaves.update(leaf)
    return [line for parts in lines.values() for line in parts if line not in leaves]


def _singles_to_keep(pairing: Pairing, settings: Settings) -> list[Wall]:
    """Among double lines, a single one is a wall only if it divides a room."""
    singles = [line for line in pairing.singles if line.curved or line.length > settings.gap]
    if settings.single_lines != "auto":
        return singles if settings.single_lines == "keep" else []
    if not singles or total_length(singles) > 0.7 * total_length(pairing.walls):
        return singles
    lonely: dict[str, float] = defaultdict(float)
    for line in singles:
        lonely[line.name] += line.length
    for wall in pairing.walls:
        lonely[wall.name] -= wall.length
    shapes = solids(pairing.walls, pairing.pillars)
    indoors = prep(grown(enclosed(shapes, 1.0), -0.5))
    built = prep(grown(unary_union(shapes), settings.gap))
    return [
        line
        for line in singles
        if lonely[line.name] > 0
        or (
            line.length > 1.5
            and indoors.contains(spot(line.middle))
            and all(built.contains(spot(end)) for end in (line.a, line.b))
        )
    ]


def _centre_lines(lines: list[Wall], uses: dict[str, Use], settings: Settings) -> Pairing:
    """Walls and pillars; `singles` are the lines that were left out."""
    pairing = pair_lines([line for line in lines if not line.thickness], settings.max_thickness)
    pairing.walls += [line for line in lines if line.thickness]
    kept = _singles_to_keep(pairing, settings)
    stated = {short_name(layer): use.thickness for layer, use in uses.items()}
    walls = pairing.walls + [
        replace(line, thickness=stated[line.name] or settings.thickness) for line in kept
    ]
    dropped = set(pairing.singles) - set(kept)
    return Pairing(
        join_walls(walls, pillar_sides(pairing.pillars), settings.gap),
        pairing.pillars,
        [line for line in pairing.singles if line in dropped],
    )


def _columns(strokes: list[Stroke], uses: dict[str, Use]) -> list[Pillar]:
    pillars = []
    for layer in sorted({stroke.layer for stroke in strokes}):
        areas = regions(segments(stroke for stroke in strokes if stroke.layer == layer))
        shapes = polygons(unary_union([area for area in areas if area.area < 10]))
        pillars += [Pillar(Polygon(s.exterior), uses[layer].material) for s in shapes]
    return pillars


def _inner_lines(lines: list[Wall], walls: list[Wall]) -> list[Mark]:
    """Windows drawn on the walls' own layer: a pane between two jambs, inside a wall."""
    index = Index(lines)

    def has_jamb(wall: Wall, end: complex) -> bool:
        return any(
            wall.sine(line) > 0.95
            and line.distance(end) < 0.01
            and line.length > 0.8 * wall.thickness
            and abs(wall.local(line.middle).imag) < 0.05
            for line in index.near(end, 0.01)
        )

    return [
        Mark(line.a, line.b, Role.WINDOW)
        for wall in walls
        for line in index.near(wall, wall.thickness / 2)
        if 0.4 < line.length < min(4, wall.length - 0.2)
        and wall.runs_along(line, wall.thickness / 4)
        and has_jamb(wall, line.a)
        and has_jamb(wall, line.b)
    ]


def _check_size(strokes: Strokes, settings: Settings) -> None:
    used = (*WALLS, Role.COLUMN, *SYMBOLS)
    counts: Counter[str] = Counter()
    for stroke in (stroke for role in used for stroke in strokes[role]):
        counts[stroke.layer] += len(stroke.points) - 1
    if counts.total() > settings.max_lines:
        raise DrawingError(
            f"{counts.total()} lines of walls, doors and windows, most on layer"
            f" '{counts.most_common(1)[0][0]}', exceed the limit of {settings.max_lines};"
            " choose with --layer or --region, or raise --max-lines"
        )
    if not _wall_strokes(strokes):
        raise DrawingError("no wall lies inside --region, which is in metres as on the picture")
    low, high = bounds(p for stroke in _wall_strokes(strokes) for p in stroke.points)
    if max(xy(high - low)) > MAX_EXTENT:
        raise DrawingError(
            f"the walls span {max(xy(high - low)):.0f} m, over the limit of {MAX_EXTENT:.0f} m;"
            " check --units, or choose the building with --region"
        )


def _build(storey: Storey, strokes: Strokes, uses: dict[str, Use], settings: Settings) -> None:
    symbols = _symbols(strokes)
    lines = _lines(strokes[Role.WALL], uses, symbols)
    high = _centre_lines(lines, uses, settings)
    low = _centre_lines(_lines(strokes[Role.LOW_WALL], uses, symbols), uses, settings)
    top = min(settings.low_height, settings.height)
    low_walls = [replace(wall, top=top) for wall in low.walls]
    pillars = high.pillars + _columns(strokes[Role.COLUMN], uses)

    symbols.marks += _inner_lines(lines, high.walls)
    finder = OpeningFinder(high.walls, low_walls, pillars, settings)
    stray_marks = finder.find(symbols)
    walls = seal_walls(finder.walls, pillar_sides(pillars), settings.gap, lines)
    fixed = [wall for wall in walls if not wall.bottom] + pillar_sides(pillars + low.pillars)
    low_walls = join_walls(low_walls, fixed, settings.gap)
    low_walls = seal_walls(low_walls, [], settings.gap)

    storey.walls = low_walls + walls
    storey.openings = merge_collinear(finder.openings, 0.02, 0.02, lambda a, b: a.kind == b.kind)
    storey.pillars = pillars + [replace(pillar, top=top) for pillar in low.pillars]
    storey.unused = [
        *unexplained(high.singles + low.singles, storey.walls, storey.pillars),
        *(mark for mark in stray_marks if mark.length > 0.3),
    ]
    storey.outline = footprint(walls or low_walls, [p.outline for p in high.pillars])


def _remark(storey: Storey, report: Report) -> None:
    for line in storey.unused:
        if isinstance(line, Wall):
            what = f"single lines on '{line.name}' (see --single-lines, --max-thickness)"
        else:
            what = "lines of door and window symbols that fit no wall"
        report.left_out[what] += 1
    shapes = solids(storey.walls, storey.pillars)
    areas = [part.convex_hull.area for part in polygons(enclosed(shapes, 3.0))]
    groups = sum(area > 0.3 * max(areas) for area in areas)
    if groups > 1:
        report.warnings.append(
            f"the walls form {groups} separate groups; if the sheet shows several floors or views,"
            " choose one with --region"
        )


def interpret(
    name: str, drawing: Drawing, uses: dict[str, Use], settings: Settings, report: Report
) -> tuple[Storey, complex]:
    """Returns the storey, and the point of the drawing (in metres) that became its origin."""
    strokes: Strokes = {role: [] for role in Role}
    for stroke in drawing.strokes:
        strokes[stroke_role(stroke, uses)].append(stroke)
    if not _wall_strokes(strokes):
        raise DrawingError(
            "no layer holds walls; see --list-layers and name them with --layer=NAME=wall"
            if drawing.strokes
            else "its model space has no lines; explode 3-D solids and custom objects in CAD"
        )
    scale = _scale(drawing, strokes, settings, report)
    origin = _origin(strokes, scale, settings, report)
    strokes = {role: _placed(group, scale, origin, settings) for role, group in strokes.items()}
    _check_size(strokes, settings)

    storey = Storey(name, settings.height)
    storey.original = [stroke.points for group in strokes.values() for stroke in group]
    _build(storey, strokes, uses, settings)
    if not storey.walls:
        raise DrawingError("no walls were found; check --units, --layer and --single-lines")
    _remark(storey, report)
    return storey, origin
