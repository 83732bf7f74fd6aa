# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds a picture's scale and its walls, in metres from the building's lower left corner."""

import base64
import math
import zlib
from dataclasses import asdict
from typing import Any

import cv2
import numpy as np

from ..report import DrawingError
from .picture_file import decode
from .tracing import ADVICE, Request, Tracing
from .wall_masks import Sheet, main_direction, prepare, resized, to_grey
from .wall_search import Found, search
from .wall_strips import Pixels, Strip

_PIXEL = 0.015  # Metres, in the search.
_MOST_PIXELS = 8e6
_COARSEST = 0.12
_SLIGHT = math.radians(10)
_PREVIEW = 2000


def _pixel_size(request: Request, size: complex, dpi: float | None, unit: float) -> float | None:
    """In metres, unless it must follow from the building's width."""
    if request.points and request.distance:
        return request.distance / math.dist(request.points[:2], request.points[2:]) / unit
    if request.scale and dpi:
        return request.scale * 0.0254 / dpi
    if request.width:
        return None
    cause = (
        "does not state its resolution, which --scale needs" if request.scale else "has no scale"
    )
    raise DrawingError(
        f"the picture {cause}. Give --width=METRES, the building's from left to right,"
        f"{' or --scale=1:N,' if dpi else ''} or two points and their distance:"
        f" --points=X0,Y0,X1,Y1 --distance=METRES, where it is {size.real / unit:.0f} wide and"
        f" {size.imag / unit:.0f} high"
    )


def _cropped(colours: Pixels, region: tuple[float, ...]) -> Pixels:
    xs, ys = (sorted(max(round(n), 0) for n in region[i::2]) for i in (0, 1))
    part = colours[ys[0] : ys[1], xs[0] : xs[1]]
    if min(part.shape[:2]) < 16:
        raise DrawingError(
            "--region misses the picture; it is in pixels from the upper left corner, or on a PDF"
            " page in millimetres from the lower left"
        )
    return np.ascontiguousarray(part)


def _drawn_width(grey: Pixels) -> int:
    """Of all that is drawn: a first guess at the building's."""
    edges = cv2.morphologyEx(grey, cv2.MORPH_GRADIENT, np.ones((3, 3), np.uint8)) > 60
    columns = np.nonzero(edges.sum(axis=0) > 0.01 * len(grey))[0]
    width = int(np.ptp(columns)) if len(columns) else 0
    return width if width > grey.shape[1] / 10 else int(grey.shape[1])


def _corners(found: Found) -> Pixels:
    sides = ((end, 0.5j * s.direction * s.thickness) for s in found.walls for end in (s.a, s.b))
    return np.concatenate([*([end - side, end + side] for end, side in sides), *found.blocks])


def _turn(angle: float, grey: Pixels) -> float:
    """A slight angle is the scanner's, and is undone. A greater one is the building's."""
    return angle if 1.5 / max(grey.shape) < abs(angle) <= _SLIGHT else 0


def _search(grey: Pixels, pixel: float, angle: float, request: Request) -> tuple[Sheet, Found]:
    zoom = min(pixel / _PIXEL, 3, math.sqrt(_MOST_PIXELS / grey.size))
    if pixel / min(zoom, 1) > _COARSEST:
        raise DrawingError(
            f"at this scale a pixel is {pixel / min(zoom, 1):.2g} m, too coarse to show walls."
            f" {ADVICE}"
        )
    if min(grey.shape) * pixel < 1.5:
        raise DrawingError(
            f"at this scale the picture is only {grey.shape[1] * pixel:.2g} by"
            f" {grey.shape[0] * pixel:.2g} m; check the scale"
        )
    sheet = prepare(grey, zoom, zoom / pixel, _turn(angle, grey))
    found = search(
        sheet,
        angle if abs(angle) > _SLIGHT else 0,
        request.max_thickness * sheet.metre,
        request.walls,
    )
    if not found.rank:
        raise DrawingError(f"nothing in the picture is like walls at this scale. {ADVICE}")
    return sheet, found


def _fit_width(
    grey: Pixels, angle: float, width: float, request: Request
) -> tuple[Sheet, Found, float]:
    """The search needs the scale, and the scale needs the walls. Gives that too, in pixels."""
    pixel = width / _drawn_width(grey)
    for _ in range(3):
        sheet, found = _search(grey, pixel, angle, request)
        metre = max(float(np.ptp(_corners(found).real)), 1) / width
        if abs(metre / sheet.metre - 1) < 0.1:
            break
        pixel = sheet.grain / metre
    return sheet, found, metre


def _text(data: bytes) -> str:
    return base64.b64encode(data).decode()


def trace_picture(colours: Pixels, dpi: float | None, unit: float, request: Request) -> Tracing:
    """`unit` is the pixels in one of --points. The region is in pixels."""
    cv2.setNumThreads(1)
    pixel = _pixel_size(request, complex(*colours.shape[1::-1]), dpi, unit)
    if request.region:
        colours = _cropped(colours, request.region)
    if min(colours.shape[:2]) < 16:
        raise DrawingError(f"the picture has too few pixels. {ADVICE}")
    grey = to_grey(colours)
    angle = main_direction(grey)
    if pixel:
        sheet, found = _search(grey, pixel, angle, request)
        metre = sheet.metre
    else:
        sheet, found, metre = _fit_width(grey, angle, request.width or 0, request)
    corners = _corners(found)
    origin = complex(corners.real.min(), corners.imag.max())

    def place(point: complex) -> list[float]:
        return [(point - origin).real / metre, (origin - point).imag / metre]

    def rows(strips: list[Strip]) -> list[list[float]]:
        return [[*place(s.a), *place(s.b), s.thickness / metre] for s in strips]

    height, width = sheet.ink.shape
    # Grey on white, so that a map's colours stay true over it.
    preview = resized(255 - sheet.shade, min(1, _PREVIEW / max(height, width)))
    return Tracing(
        walls=rows(found.walls),
        rejected=rows(found.rejected),
        blocks=[[place(corner) for corner in block] for block in found.blocks],
        outlined=found.outlined,
        clarity=found.clarity,
        pixel=sheet.grain / metre,
        turn=math.degrees(_turn(angle, grey)),
        extent=[*place(complex(-0.5, height - 0.5)), *place(complex(width - 0.5, -0.5))],
        columns=width,
        ink=_text(zlib.compress(sheet.ink.tobytes(), 1)),
        jpeg=_text(cv2.imencode(".jpg", preview, [cv2.IMWRITE_JPEG_QUALITY, 80])[1].tobytes()),
    )


def extract(data: bytes, max_entities: int, options: dict[str, Any]) -> dict[str, Any]:
    request = Request(**options)
    colours, dpi, pages = decode(data, request.max_pixels)
    return {**asdict(trace_picture(colours, dpi, 1, request)), "pages": pages}
