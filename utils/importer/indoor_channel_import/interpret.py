# SPDX-License-Identifier: GPL-2.0-or-later
"""The steps from a drawing's strokes to a storey."""

from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

from shapely.geometry import Polygon
from shapely.ops import unary_union
from shapely.prepared import prep

from .building import Pillar, Storey, Wall, enclosed, solids
from .doubts import raise_doubts
from .drawing import Drawing, Stroke, segments
from .geometry import (
    TOUCH,
    Index,
    S,
    grown,
    merge_collinear,
    polygons,
    spot,
    total_length,
)
from .joints import join_walls, pillar_sides, seal_walls
from .layers import SYMBOLS, Role, Use, short_name
from .openings import Mark, OpeningFinder, Symbols
from .pairing import Pairing, pair_lines, regions, unexplained
from .placing import Strokes, place_strokes
from .report import DrawingError, Report
from .settings import Settings
from .slabs import footprint, without_yards
from .swings import Swing, as_swing, has_leaf, leaf_lines, swing_from_leaf, swing_past_leaf

_DOOR_WIDTHS = 0.35, 2.1


def _door_swing(stroke: Stroke, lines: Index[S]) -> Swing | None:
    swing = swing_past_leaf(stroke.points, lines) or as_swing(stroke.points)
    return swing if swing and _DOOR_WIDTHS[0] < swing.radius < _DOOR_WIDTHS[1] else None


def _symbols(strokes: Strokes) -> Symbols:
    symbols = Symbols([], [], [], [])
    straight = segments(
        s for role in (*SYMBOLS, Role.UNKNOWN) for s in strokes[role] if len(s.points) == 2
    )
    leaves = Index(line for line in straight if _DOOR_WIDTHS[0] < line.length < _DOOR_WIDTHS[1])
    for role in SYMBOLS:
        for stroke in strokes[role]:
            if swing := _door_swing(stroke, leaves):
                symbols.swings += [] if role == Role.WINDOW else [swing]
            else:
                lines = segments([stroke])
                symbols.marks += [Mark(s.a, s.b, role) for s in lines if s.length > TOUCH]
    others = filter(None, (_door_swing(stroke, leaves) for stroke in strokes[Role.UNKNOWN]))
    symbols.possible_swings = [
        swing
        for swing in others
        if swing.degrees > 75 or any(has_leaf(p, leaves) for p in swing.positions)
    ]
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
        if (swing := swing_from_leaf(arc.points, index) or _door_swing(arc, index))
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
        [line for line in kept if not stated[line.name]],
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


def _build(
    storey: Storey, strokes: Strokes, uses: dict[str, Use], settings: Settings, report: Report
) -> None:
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
    if not storey.walls:
        raise DrawingError(
            "no walls were found; check the units or scale, --layer and --single-lines"
        )
    outline = footprint(walls or low_walls, [p.outline for p in high.pillars], report)
    storey.outline = without_yards(storey, outline, settings, report)
    if finder.free_glazing:
        report.doubts.append(
            f"{finder.free_glazing:.0f} m of glazing touch no wall and were built as walls of"
            " glass; if they are something else, give --layer=NAME=ignore"
        )
    if finder.stray_leaves:
        report.doubts.append(
            "some lines stand out from walls as open doors do, but fit no doorway, and are red in"
            " the picture; if they are walls of glass, give --layer=NAME=glazing"
        )
    left_out = strokes[Role.UNKNOWN] + strokes[Role.IGNORE]
    raise_doubts(storey, high.guessed + low.guessed, left_out, uses, settings, report)


def interpret(
    name: str, drawing: Drawing, uses: dict[str, Use], settings: Settings, report: Report
) -> tuple[Storey, complex]:
    """Returns the storey, and the point of the drawing (in metres) that became its origin."""
    strokes, origin = place_strokes(drawing, uses, settings, report)
    storey = Storey(name, settings.height)
    storey.original = [stroke.points for group in strokes.values() for stroke in group]
    _build(storey, strokes, uses, settings, report)
    return storey, origin
