# SPDX-License-Identifier: GPL-2.0-only
"""Brings a DXF drawing's strokes into the plan's metres, origin and region."""

from collections import Counter
from dataclasses import replace

from shapely.geometry import box
from shapely.prepared import prep

from .dxf import Drawing, Stroke
from .geometry import (
    Segment,
    bounds,
    spot,
    xy,
)
from .layers import SYMBOLS, WALLS, Role, Use
from .report import DrawingError, Report
from .settings import MAX_EXTENT, Settings
from .sorting import segments, stroke_role
from .swings import as_swing
from .units import METRES, choose_units, find_clues

Strokes = dict[Role, list[Stroke]]

_FAR_FROM_ORIGIN = 1000.0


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


def place_strokes(
    drawing: Drawing, uses: dict[str, Use], settings: Settings, report: Report
) -> tuple[Strokes, complex]:
    """Returns them by role, and the point of the drawing (in metres) that became the origin."""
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

    return strokes, origin
