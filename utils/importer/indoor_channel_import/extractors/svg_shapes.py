# SPDX-License-Identifier: GPL-2.0-or-later
"""The lengths, transforms and outlines of SVG elements, through svgelements."""

import math
import re
from functools import lru_cache
from typing import Any
from xml.etree.ElementTree import Element

import svgelements

from ..report import DrawingError

Curves = list[list[list[complex]]]
"""An `Outline` in an element's own coordinates."""

_CURVE_STEPS = 12
_NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?"
_PIXELS = {"": 1, "px": 1, "pt": 96 / 72, "pc": 16, "mm": 96 / 25.4, "cm": 96 / 2.54, "in": 96}
_PIXELS |= {"em": 16, "rem": 16, "ex": 8}
_LENGTH = re.compile(rf"\s*({_NUMBER})\s*({'|'.join(_PIXELS)}|%)\s*", re.IGNORECASE)


def numbers(text: str) -> list[float]:
    return [float(number) for number in re.findall(_NUMBER, text)]


def measure(text: str, whole: float) -> float | None:
    """In pixels. Per cent are of the whole."""
    if not (match := _LENGTH.fullmatch(text)):
        return None
    return float(match[1]) * _PIXELS.get(match[2].lower(), whole / 100)


def length(element: Element, key: str, viewport: complex, default: float = 0) -> float:
    text = element.get(key, "").strip()
    if text in ("", "auto"):
        return default
    whole = viewport.imag if "y" in key or key == "height" else viewport.real
    value = measure(text, abs(viewport) / math.sqrt(2) if key == "r" else whole)
    if value is None:
        raise DrawingError(f"<{element.tag}>: {key} is '{text}', not a length")
    return value


def point(element: Element, x: str, y: str, viewport: complex, default: complex = 0) -> complex:
    across = length(element, x, viewport, default.real)
    return complex(across, length(element, y, viewport, default.imag))


def transform(element: Element, viewport: complex) -> Any:
    matrix = svgelements.Matrix(element.get("transform", ""))
    matrix.render(ppi=96, width=viewport.real, height=viewport.imag)
    sides = {"left": "0", "top": "0", "center": "50%", "right": "100%", "bottom": "100%"}
    words = [sides.get(word, word) for word in element.get("transform-origin", "0 0").split()]
    x, y = map(measure, [*words, "50%", "50%"], (viewport.real, viewport.imag))
    origin = complex(x or 0, y or 0)
    return shift(-origin) * matrix * shift(origin) if origin else matrix


def shift(by: complex) -> Any:
    return svgelements.Matrix.translate(by.real, by.imag)


def stretch(low: complex, size: complex) -> Any:
    """From the unit square to a box."""
    return svgelements.Matrix(size.real, 0, 0, size.imag, low.real, low.imag)


def moved(points: list[complex], m: Any) -> list[complex]:
    along, up, origin = complex(m.a, m.b), complex(m.c, m.d), complex(m.e, m.f)
    return [origin + p.real * along + p.imag * up for p in points]


def view_box(element: Element) -> tuple[complex, complex] | None:
    """Its corner and size."""
    box = numbers(element.get("viewBox", ""))
    return (complex(*box[:2]), complex(*box[2:])) if len(box) == 4 and min(box[2:]) > 0 else None


def fitted(element: Element, size: complex) -> tuple[Any, complex]:
    """The transform that fits its viewBox into this size, and the size in its own units."""
    if not (box := view_box(element)):
        return svgelements.Matrix(), size
    aspect = element.get("preserveAspectRatio", "").replace("defer", "").split() or ["xMidYMid"]
    scales = size.real / box[1].real, size.imag / box[1].imag
    if aspect[0] == "none":
        return shift(-box[0]) * stretch(0, complex(*scales)), box[1]
    scale = max(scales) if "slice" in aspect else min(scales)
    x, y = ({"Min": 0, "Max": 1}.get(word, 0.5) for word in (aspect[0][1:4], aspect[0][5:]))
    spare = size - scale * box[1]
    corner = complex(x * spare.real, y * spare.imag)
    return shift(-box[0]) * stretch(corner, scale * (1 + 1j)), box[1]


def _flattened(shape: Any) -> Curves:
    curves: Curves = [[]]
    for segment in shape.segments(transformed=False):
        if isinstance(segment, svgelements.Move):
            curves.append([])
            continue
        if isinstance(segment, svgelements.Linear):
            points = [segment.start, segment.end]
        else:
            points = [segment.point(i / _CURVE_STEPS) for i in range(_CURVE_STEPS + 1)]
        curves[-1].append([complex(p.x, p.y) for p in points if p is not None])
    return curves


@lru_cache(maxsize=1000)
def _path(data: str) -> Curves:
    """Clones and clip paths repeat the same data."""
    return _flattened(svgelements.Path(data))


def curves_of(element: Element, viewport: complex) -> Curves:
    """Empty for what is no shape, or has no size."""

    def at(x: str, y: str) -> complex:
        return point(element, x, y, viewport)

    def radii() -> tuple[float, float]:
        rx = length(element, "rx", viewport, length(element, "ry", viewport))
        return rx, length(element, "ry", viewport, rx)

    tag = element.tag
    if tag == "line":
        return [[[at("x1", "y1"), at("x2", "y2")]]]
    if tag in ("polyline", "polygon"):
        values = numbers(element.get("points", ""))
        points = [complex(x, y) for x, y in zip(values[::2], values[1::2], strict=False)]
        points += points[:1] if tag == "polygon" else []
        return [[points[i : i + 2] for i in range(len(points) - 1)]]
    if tag in ("rect", "image"):
        low, size = at("x", "y"), at("width", "height")
        box = low.real, low.imag, size.real, size.imag
        return _flattened(svgelements.Rect(*box, *radii())) if min(box[2:]) > 0 else []
    if tag in ("circle", "ellipse"):
        centre = at("cx", "cy")
        rx, ry = [length(element, "r", viewport)] * 2 if tag == "circle" else radii()
        shape = svgelements.Ellipse(centre.real, centre.imag, rx, ry)
        return _flattened(shape) if min(rx, ry) > 0 else []
    return _path(element.get("d", "")) if tag == "path" else []
