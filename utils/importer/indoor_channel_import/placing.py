# SPDX-License-Identifier: GPL-2.0-or-later
"""Brings a drawing's strokes into the plan's metres, origin and region."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from shapely.geometry import box
from shapely.prepared import prep

from .curves import restore_curves
from .drawing import Drawing, Stroke, segments
from .geometry import (
    Segment,
    bounds,
    spot,
    xy,
)
from .layers import SYMBOLS, WALLS, Role, Use
from .report import DrawingError, Report, some
from .settings import MAX_EXTENT, Settings
from .sorting import stroke_role
from .swings import as_swing
from .tags import find_tags
from .units import METRES, check_scale, choose_units, find_clues

Strokes = dict[Role, list[Stroke]]

_FAR_FROM_ORIGIN = 1000.0
_TINY_CURVE, _TINY_LINE = 0.15, 0.03


def _wall_strokes(strokes: Strokes) -> list[Stroke]:
    return [stroke for role in WALLS for stroke in strokes[role]]


def _scale(drawing: Drawing, strokes: Strokes, settings: Settings, report: Report) -> float:
    swings = (as_swing(s.points) for role in (Role.DOOR, Role.OPENING) for s in strokes[role])
    radii = [swing.radius for swing in swings if swing and swing.degrees > 75]
    # Handles and hinges have arcs too.
    radii = [radius for radius in radii if radius > max(radii) / 4]
    if drawing.units_code is None:
        radii = [radius for radius in radii if radius > _TINY_CURVE]
    clues = find_clues(segments(_wall_strokes(strokes)), radii)
    if drawing.units_code is None:
        check_scale(clues, report)
        return 1
    return METRES[choose_units(clues, drawing.units_code, settings.units, report)]


def choose_origin(points: Iterable[complex], settings: Settings, report: Report) -> complex:
    if settings.origin:
        return complex(*settings.origin)
    low, high = bounds(points)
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


def _is_detail(stroke: Stroke, role: Role) -> bool:
    """Handles, hinges, gaskets and bolts. A wall's short lines and fillets close its outline."""
    low, high = bounds(stroke.points)
    size, curved = max(xy(high - low)), len(stroke.points) > 2
    if role in SYMBOLS:
        return size < (_TINY_CURVE if curved else _TINY_LINE)
    return curved and size < 0.06 and abs(stroke.points[0] - stroke.points[-1]) < 0.1 * size


def _check_count(strokes: list[Stroke], settings: Settings, allowance: int = 1) -> None:
    counts: Counter[str] = Counter()
    for stroke in strokes:
        counts[stroke.layer] += len(stroke.points) - 1
    if counts.total() > allowance * settings.max_lines:
        raise DrawingError(
            f"{counts.total()} lines of walls, doors and windows, most on layer"
            f" '{counts.most_common(1)[0][0]}', exceed the limit of {settings.max_lines};"
            " choose with --layer or --region, or raise --max-lines"
        )


def _check_size(strokes: Strokes, settings: Settings) -> None:
    _check_count([s for role in (*WALLS, Role.COLUMN, *SYMBOLS) for s in strokes[role]], settings)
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
            + (f". Or {drawing.elsewhere}" if drawing.elsewhere else "")
            if drawing.strokes
            else "its model space has no lines; "
            + (drawing.elsewhere or "explode 3-D solids and custom objects in CAD")
        )
    if not settings.region:
        # What follows is slow, and seldom leaves under a quarter of the lines.
        _check_count(_wall_strokes(strokes), settings, 4)
    scale = _scale(drawing, strokes, settings, report)
    origin = choose_origin(
        (p * scale for s in _wall_strokes(strokes) for p in s.points), settings, report
    )
    strokes = {role: _placed(group, scale, origin, settings) for role, group in strokes.items()}
    for role in set(Role) - {Role.IGNORE}:
        strokes[role] = [s for s in restore_curves(strokes[role]) if not _is_detail(s, role)]
    _check_size(strokes, settings)
    letters = _placed(drawing.letters, scale, origin, replace(settings, region=None))
    if tags := find_tags(strokes[Role.WALL], letters, uses):
        boxes = {stroke for tag in tags for stroke in tag}
        strokes[Role.IGNORE] += [stroke for stroke in strokes[Role.WALL] if stroke in boxes]
        strokes[Role.WALL] = [stroke for stroke in strokes[Role.WALL] if stroke not in boxes]
        places = some(
            [f"({tag[0].points[0].real:.1f}, {tag[0].points[0].imag:.1f})" for tag in tags]
        )
        report.warnings.append(f"boxes round text were taken for labels, not walls, at {places}")
    return strokes, origin
