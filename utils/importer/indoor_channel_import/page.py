# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a PDF page or an SVG file as a drawing in metres, with a layer for each pen and fill."""

import math
import re
from collections import defaultdict
from dataclasses import replace
from typing import Any

from shapely.ops import unary_union

from .apart import extract
from .drawing import Drawing, Stroke
from .extractors.painting import Paint, Painting
from .geometry import bounds, grown, polygons, xy
from .layers import WALLS, Role, guess_layer
from .page_styles import (
    APART,
    FRAME,
    Style,
    choose_walls,
    classify_fills,
    classify_pen,
    outliers,
    split_frame,
)
from .report import DrawingError, Report
from .settings import Settings
from .visibility import visible

SCAN_ADVICE = (
    "Ask for the DXF, IFC or vector PDF, or trace it in Sweet Home 3D"
    " (Plan > Import background image) and import the .sh3d file"
)


def _scales_named(text: str) -> list[str]:
    ratios = [int(n) for n in re.findall(r"(?<![\d:.])1 ?: ?([1-9]\d{0,2}[05])(?![\d:])", text)]
    inches = re.findall(r"\b([1-9])/([1-9]\d?) ?[\"”] ?= ?1 ?['’]", text)
    ratios += [round(12 * int(below) / int(above)) for above, below in inches]
    return [f"1:{ratio}" for ratio in dict.fromkeys(ratios)][:4]


def _metres_per_millimetre(painting: Painting, settings: Settings, report: Report) -> float:
    named = _scales_named(painting.text)
    says = f"its text says {' and '.join(named)}"
    if settings.points and settings.distance:
        apart = math.dist(settings.points[:2], settings.points[2:]) * painting.unit
        scale = 1000 * settings.distance / apart / painting.zoom
    elif settings.scale:
        scale = settings.scale
        if named and f"1:{scale:g}" not in named:
            report.doubts.append(f"--scale is 1:{scale:g}, but {says}")
    else:
        raise DrawingError(
            f"a page has no size in metres{f', though {says}' if named else ''}."
            f" Give --scale={named[0] if named else '1:N'}, or two points and their distance:"
            f" --points=X0,Y0,X1,Y1 --distance=METRES, where the page is"
            f" {painting.width / painting.unit:.5g} wide and"
            f" {painting.height / painting.unit:.5g} high"
        )
    metres = scale * painting.zoom / 1000
    report.notes.append(
        f"Scale 1:{scale:.4g}: the page is {painting.width * metres:.1f} by"
        f" {painting.height * metres:.1f} m, from its lower left corner."
    )
    return metres


def _check_for_scan(painting: Painting, report: Report) -> None:
    pieces = sum(len(pieces) for paint in painting.paints for pieces in paint.outline)
    pictured = painting.picture_area > 0.2 * painting.width * painting.height
    if (pictured and pieces < 50) or (painting.picture_area and not pieces):
        raise DrawingError(f"a scan or picture, which has no lines to read. {SCAN_ADVICE}")
    if not pieces:
        others = "; choose another with --page" if painting.pages > 1 else ""
        raise DrawingError(f"the page has no lines{others}")
    if pictured:
        report.doubts.append(
            f"much of the page is a scan or picture, and walls in that are missing. {SCAN_ADVICE}"
        )


def _in_region(paint: Paint, metres: float, settings: Settings) -> bool:
    """So that the rest of a sheet has no say in which pen draws the walls."""
    if not settings.region or not paint.outline:
        return True
    origin = complex(*settings.origin or (0, 0))
    low, high = bounds(
        complex(*p) * metres - origin for s in paint.outline for line in s for p in line
    )
    start, end = bounds([complex(*settings.region[:2]), complex(*settings.region[2:])])
    return max(*xy(start - high), *xy(low - end)) <= 0


def _styles(painting: Painting, metres: float, settings: Settings) -> list[tuple[str, Style]]:
    """Each with the name of its layer in the file, if it has one."""
    pens: dict[tuple[str, str, float, bool], list[Stroke]] = defaultdict(list)
    fills = defaultdict(list)
    for paint, area, strokes in visible(painting, metres):
        if paint.fill and area:
            fills[paint.layer, paint.fill].append(grown(area, 0.002))  # Hatches come as triangles.
        if paint.pen:
            width = float(f"{paint.width * painting.zoom:.2g}")
            pens[paint.layer, paint.pen, width, paint.dashed] += [
                replace(s, width=paint.width * metres) for s in strokes
            ]
    styles, page = [], complex(painting.width, painting.height) * metres
    for (layer, colour, width, dashed), strokes in pens.items():
        name = f"pen {colour} {width:g}{' dashed' * dashed}"
        frame, rest = split_frame(strokes, page)
        styles.append(("", Style(FRAME, frame)))
        styles.append((layer, classify_pen(name, colour, rest, dashed, page, settings)))
    for (layer, colour), areas in fills.items():
        shapes = polygons(grown(unary_union(areas), -0.002))
        styles += [(layer, style) for style in classify_fills(colour, shapes, settings)]
    return [(layer, style) for layer, style in styles if style.strokes]


def _read(data: dict[str, Any], settings: Settings, report: Report) -> Drawing:
    painting = Painting(**{**data, "paints": [Paint(**paint) for paint in data["paints"]]})
    if painting.pages > 1 and not settings.page:
        report.warnings.append(f"only the first of {painting.pages} pages is read; see --page")
    _check_for_scan(painting, report)
    metres = _metres_per_millimetre(painting, settings, report)
    painting.paints = [paint for paint in painting.paints if _in_region(paint, metres, settings)]
    styles = _styles(painting, metres, settings)
    drawing = Drawing(None, hidden_layers=set(painting.hidden_layers))
    unnamed = []
    lined = {layer for layer, style in styles if not style.broad}
    for layer, style in styles:
        role = guess_layer(layer).role
        if role in WALLS and style.broad and layer in lined:
            continue  # The floor that the walls surround.
        if role in (Role.UNKNOWN, *WALLS) and layer not in drawing.hidden_layers:
            layer = f"{layer}: {style.name}" if layer else style.name
            unnamed += [replace(style, name=layer)] if role == Role.UNKNOWN else []
        drawing.strokes += [replace(stroke, layer=layer) for stroke in style.strokes]
    drawing.wall_styles = choose_walls(unnamed)
    guessed = [stroke for stroke in drawing.strokes if stroke.layer in drawing.wall_styles]
    apart = set() if settings.region else outliers(guessed)
    drawing.strokes = [replace(s, layer=APART) if s in apart else s for s in drawing.strokes]
    if apart:
        report.doubts.append(
            f"small shapes away from the building were left out; --layer='{APART}=wall' keeps them"
        )
    if not drawing.strokes:
        raise DrawingError("nothing on the page is like a wall; check the scale, and any --region")
    return drawing


def read_pdf(data: bytes, settings: Settings, report: Report) -> Drawing:
    return _read(extract("pdf_page", data, settings, *settings.page or (1,)), settings, report)


def read_svg(data: bytes, settings: Settings, report: Report) -> Drawing:
    return _read(extract("svg_page", data, settings), settings, report)
