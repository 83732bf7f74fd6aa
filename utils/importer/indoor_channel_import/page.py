# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a PDF page or an SVG file as a drawing in metres, with a layer for each pen and fill."""

import gc
import math
import re
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from shapely.ops import unary_union

from .apart import extract
from .drawing import Drawing, Stroke
from .extractors.painting import Outline, Paint, Painting, from_data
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
from .xml_tree import as_text

_LARGEST_LETTER = 6  # Millimetres of paper.

SCAN_ADVICE = "Import the picture itself, as PNG or JPEG, or ask for the DXF, IFC or vector PDF"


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
    x, y = (side * metres for side in painting.corner)
    start = f"cropped, from x = {x:.1f}, y = {y:.1f}" if x or y else "from its lower left corner"
    report.notes.append(
        f"Scale 1:{scale:.4g}: the page is {painting.width * metres:.1f} by"
        f" {painting.height * metres:.1f} m, {start}."
    )
    return metres


def _check_for_scan(painting: Painting, report: Report) -> None:
    drawn = (paint for paint in painting.paints if not paint.picture)
    pieces = sum(len(pieces) for paint in drawn for pieces in paint.outline)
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


def _in_region(paint: Paint, metres: float, settings: Settings) -> Outline:
    """So that the rest of a sheet has no say in which pen draws the walls."""
    if not settings.region:
        return paint.outline
    origin = complex(*settings.origin or (0, 0))
    start, end = bounds([complex(*settings.region[:2]), complex(*settings.region[2:])])

    def reaches(outline: Outline) -> bool:
        low, high = bounds(complex(*p) * metres - origin for s in outline for c in s for p in c)
        return max(*xy(start - high), *xy(low - end)) <= 0

    if paint.fill:
        return paint.outline if reaches(paint.outline) else []
    return [pieces for pieces in paint.outline if reaches([pieces])]


def _as_letter(paint: Paint, metres: float) -> Stroke | None:
    """Text is often plotted as filled outlines: small, and with more corners than a pier has."""
    points = [p for pieces in paint.outline for piece in pieces for p in piece[1:]]
    if paint.pen or len(points) < 9 or guess_layer(paint.layer).role in (*WALLS, Role.COLUMN):
        return None
    low, high = bounds(complex(*p) * metres for p in points)
    if not 0 < max(xy(high - low)) < min(_LARGEST_LETTER * metres, 0.6):
        return None
    return Stroke([low, high], paint.layer)


def _lift_letters(painting: Painting, metres: float) -> list[Stroke]:
    """Takes those that are outlines off the painting."""
    letters = [Stroke([complex(*p) * metres for p in line], n) for n, line in painting.letters]
    outlined = [_as_letter(paint, metres) for paint in painting.paints]
    painting.paints = [p for p, letter in zip(painting.paints, outlined, strict=True) if not letter]
    return letters + [s for s in outlined if s and s.layer not in painting.hidden_layers]


def _check_size(painting: Painting, settings: Settings) -> None:
    """Areas are slow to cut and unite, so too many are refused before that starts."""
    areas = sum(len(paint.outline) for paint in painting.paints if paint.fill)
    if areas > settings.max_lines:
        raise DrawingError(
            f"its {areas} filled shapes exceed the limit of {settings.max_lines};"
            " choose a part with --region, or raise --max-lines"
        )


def _styles(
    painting: Painting, metres: float, settings: Settings, report: Report
) -> list[tuple[str, Style]]:
    """Each with the name of its layer in the file, if it has one."""
    pens: dict[tuple[str, str, float, bool], list[Stroke]] = defaultdict(list)
    fills = defaultdict(list)
    for paint, area, strokes in visible(painting, metres):
        if not area and not strokes:
            report.left_out["paths that are off the page, clipped or painted over"] += 1
        if paint.fill and area:
            fills[paint.layer, paint.fill].append(grown(area, 0.002))  # Hatches come as triangles.
        if paint.pen:
            width = float(f"{paint.width * painting.zoom:.2g}")
            pens[paint.layer, paint.pen, width, paint.dashed] += strokes
    styles, page = [], complex(painting.width, painting.height) * metres
    for (layer, colour, width, dashed), strokes in pens.items():
        name = f"pen {colour} {width:g}{' dashed' * dashed}"
        frame, rest = split_frame(strokes, page)
        styles.append(("", Style(FRAME, frame)))
        styles.append((layer, classify_pen(name, colour, rest, dashed, page, settings)))
    for (layer, colour), areas in fills.items():
        # One by one, since shrinking them together takes the square of their number.
        shapes = [s for part in polygons(unary_union(areas)) for s in polygons(grown(part, -0.002))]
        styles += [(layer, style) for style in classify_fills(colour, shapes, settings)]
    return [(layer, style) for layer, style in styles if style.strokes]


def _read(data: dict[str, Any], settings: Settings, report: Report) -> Drawing:
    painting = from_data(data)
    if painting.pages > 1 and not settings.page:
        report.warnings.append(f"only the first of {painting.pages} pages is read; see --page")
    _check_for_scan(painting, report)
    metres = _metres_per_millimetre(painting, settings, report)
    for paint in painting.paints:
        paint.outline = _in_region(paint, metres, settings)
    painting.paints = [paint for paint in painting.paints if paint.outline]
    letters = _lift_letters(painting, metres)
    _check_size(painting, settings)
    styles = _styles(painting, metres, settings, report)
    drawing = Drawing(None, hidden_layers=set(painting.hidden_layers), letters=letters)
    unnamed = []
    lined = {layer for layer, style in styles if not style.broad}
    for layer, style in styles:
        role = guess_layer(layer).role
        if role in WALLS and style.broad and layer in lined:
            continue  # The floor that the walls surround.
        if role in (Role.UNKNOWN, *WALLS) and layer not in drawing.hidden_layers:
            layer = f"{layer}: {style.name}" if layer else style.name
            unnamed += [replace(style, name=layer)] if role == Role.UNKNOWN else []
        drawing.strokes += [Stroke(s.points, layer, width=s.width) for s in style.strokes]
    drawing.wall_styles = choose_walls(unnamed)
    guessed = [stroke for stroke in drawing.strokes if stroke.layer in drawing.wall_styles]
    too_many = sum(len(stroke.points) - 1 for stroke in guessed) > 2 * settings.max_lines
    apart = set() if settings.region or too_many else outliers(guessed)
    drawing.strokes = [replace(s, layer=APART) if s in apart else s for s in drawing.strokes]
    if apart:
        report.doubts.append(
            f"small shapes away from the building were left out; --layer='{APART}=wall' keeps them"
        )
    if not drawing.strokes:
        raise DrawingError(
            "nothing that the page shows is like a wall; check the scale, any --region, and that"
            " the plan lies on the page"
        )
    return drawing


@contextmanager
def _without_collection() -> Iterator[None]:
    """A large sheet has millions of objects and no garbage, yet Python would keep looking."""
    gc.disable()
    try:
        yield
    finally:
        gc.enable()


@_without_collection()
def read_pdf(data: bytes, settings: Settings, report: Report) -> Drawing:
    return _read(extract("pdf_page", data, settings, *settings.page or (1,)), settings, report)


@_without_collection()
def read_svg(data: bytes, settings: Settings, report: Report) -> Drawing:
    if "style" in as_text(data):
        data = extract("svg_styles", data, settings).encode()
    return _read(extract("svg_page", data, settings), settings, report)
