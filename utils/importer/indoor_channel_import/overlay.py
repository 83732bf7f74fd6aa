# SPDX-License-Identifier: GPL-2.0-or-later
"""Draws the floor description, as it is written, over the lines or picture that it came from."""

import math
from collections.abc import Iterable, Iterator
from html import escape

from .building import Storey
from .description import Json
from .devices import Radio
from .geometry import Segment, bounds, corners, polygons
from .picture import PicturedStorey
from .report import printable

_WIDTH, _MARGIN, _TALLEST = 1200, 60, 900

# Okabe and Ito's colours, which readers with colour blindness can tell apart.
_STYLES = {
    "drawing": 'stroke="#999" stroke-width="0.7"',
    "wall": 'stroke="#000" stroke-width="1.6"',
    "low wall": 'stroke="#8c6d31" stroke-width="1.6"',
    "door": 'stroke="#e69f00" stroke-width="5"',
    "window": 'stroke="#0072b2" stroke-width="5"',
    "opening": 'stroke="#009e73" stroke-width="5"',
    "slab": 'stroke="#cc79a7" stroke-width="1.2" stroke-dasharray="7 4"',
    "left out": 'stroke="#e00" stroke-width="1.6" stroke-dasharray="3 2"',
}


def _text(x: float, y: float, text: str, style: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {style}>{escape(text)}</text>'


class _Panel:
    """One storey, with axes in metres."""

    def __init__(self, low: complex, high: complex, top: float) -> None:
        size = high - low
        self._low, self._high, self._top = low, high, top
        self._scale = min((_WIDTH - 2 * _MARGIN) / size.real, _TALLEST / size.imag)
        self._width, self.height = size.real * self._scale, size.imag * self._scale

    def _pixel(self, point: complex) -> complex:
        return complex(point.real - self._low.real, self._high.imag - point.imag) * self._scale

    def _path(self, lines: Iterable[Iterable[complex]], style: str) -> str:
        runs = (" ".join(f"{p.real:.1f},{p.imag:.1f}" for p in map(self._pixel, s)) for s in lines)
        # XML readers limit the length of an attribute, so each line is an element.
        return "\n".join([f"<g {style}>", *(f'<path d="M{run}"/>' for run in runs if run), "</g>"])

    def _visible(self, line: list[complex]) -> bool:
        low, high = bounds(line or [self._low])
        beyond = low - self._high, self._low - high
        return all(distance.real < 0 and distance.imag < 0 for distance in beyond)

    def _axes(self) -> list[str]:
        rough = 70 / self._scale
        decade = 10.0 ** math.floor(math.log10(rough))
        step = next(decade * m for m in (1, 2, 5, 10) if decade * m >= rough)

        def ticks(low: float, high: float) -> list[float]:
            return [i * step for i in range(math.ceil(low / step), math.floor(high / step) + 1)]

        bottom = self._top + self.height
        parts = [
            f'<rect x="{_MARGIN}" y="{self._top:.1f}" width="{self._width:.1f}"'
            f' height="{self.height:.1f}" fill="none" stroke="#444"/>',
            _text(_MARGIN + self._width / 2, bottom + 36, "x (m)", 'text-anchor="middle"'),
            _text(8, self._top - 8, "y (m)"),
        ]
        for value in ticks(self._low.real, self._high.real):
            x = _MARGIN + self._pixel(value).real
            parts.append(f'<path d="M{x:.1f},{bottom:.1f}v5" stroke="#444"/>')
            parts.append(_text(x, bottom + 19, f"{value:g}", 'text-anchor="middle"'))
        for value in ticks(self._low.imag, self._high.imag):
            y = self._top + self._pixel(1j * value).imag
            parts.append(f'<path d="M{_MARGIN},{y:.1f}h-5" stroke="#444"/>')
            parts.append(_text(_MARGIN - 8, y + 4, f"{value:g}", 'text-anchor="end"'))
        return parts

    def _backdrop(self, storey: PicturedStorey) -> str:
        """`indoor-channel map --backdrop` reads the last two attributes."""
        low, high = storey.low, storey.high
        corner, size = self._pixel(complex(low.real, high.imag)), (high - low) * self._scale
        place = " ".join(
            f"{n:.4f}" for n in (low.real, low.imag, high.real, high.imag, storey.elevation)
        )
        return (
            f'<image x="{corner.real:.1f}" y="{corner.imag:.1f}" width="{size.real:.1f}"'
            f' height="{size.imag:.1f}" preserveAspectRatio="none" opacity="0.45"'
            f' data-metres="{place}" xlink:href="data:image/jpeg;base64,{storey.jpeg}"/>'
        )

    def _access_points(self, storey: Storey, radios: list[Radio]) -> Iterator[str]:
        here = (r for r in radios if 0 <= (r.z or 0) - storey.elevation <= storey.height)
        for name, position in dict.fromkeys((radio.name, radio.position) for radio in here):
            at = self._pixel(position)
            yield f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="5" fill="#d55e00"/>'
            yield _text(at.real + 8, at.imag + 5, printable(name), 'fill="#d55e00"')

    def draw(self, storey: Storey, described: Json, radios: list[Radio]) -> list[str]:
        lines = _lines(described)
        lines["drawing"] = list(filter(self._visible, storey.original))
        lines["left out"] = [[line.a, line.b] for line in storey.unused]
        bodies = [
            self._path(
                [[w.a, w.b]], f'stroke="#cde3f2" stroke-width="{w.thickness * self._scale:.1f}"'
            )
            for w in storey.walls
        ]
        pillars = [_ring(item["outline"]) for item in described.get("objects", [])]
        title = f"{described['name']}  (z = {storey.elevation:g} m)"
        return [
            _text(_MARGIN + 10, self._top - 8, title, 'font-weight="bold"'),
            f'<svg x="{_MARGIN}" y="{self._top:.1f}" width="{self._width:.1f}"'
            f' height="{self.height:.1f}" fill="none">',
            *([self._backdrop(storey)] if isinstance(storey, PicturedStorey) else []),
            *bodies,
            self._path(pillars, f'fill="#cde3f2" {_STYLES["wall"]}'),
            *(self._path(lines[name], style) for name, style in _STYLES.items()),
            *self._access_points(storey, radios),
            "</svg>",
            *self._axes(),
        ]


def _ring(outline: list[list[float]]) -> list[complex]:
    return [complex(*point) for point in outline + outline[:1]]


def _lines(storey: Json) -> dict[str, list[list[complex]]]:
    lines: dict[str, list[list[complex]]] = {name: [] for name in _STYLES}
    lines["slab"].append(_ring(storey.get("outline", [])))
    for wall in storey["walls"]:
        line = Segment(complex(*wall["from"]), complex(*wall["to"]))
        solid = "low wall" if "top" in wall else "wall"
        lines["window" if wall["construction"] == "window" else solid].append([line.a, line.b])
        for patch in wall.get("patches", []):
            part = line.part(patch["start"], patch["start"] + patch["width"])
            lines[patch["construction"].removeprefix("metal-")].append([part.a, part.b])
    return lines


def draw_overlay(storeys: list[Storey], description: Json, radios: list[Radio]) -> str:
    lines = [line for storey in storeys for line in (*storey.walls, *storey.unused)]
    slabs = (slab for storey in storeys if storey.outline for slab in polygons(storey.outline))
    points = [corner for slab in slabs for corner in corners(slab)] if radios or not lines else []
    # The whole picture, so that a wing which was missed shows.
    points += [p for s in storeys if isinstance(s, PicturedStorey) for p in (s.low, s.high)]
    low, high = bounds(points + [end for line in lines for end in (line.a, line.b)])
    margin = (1 + 1j) * max(0.04 * abs(high - low), 0.5)
    parts = []
    legend = {**_STYLES, "thickness": 'stroke="#cde3f2" stroke-width="10"'}
    for i, (name, style) in enumerate(legend.items()):
        x = _MARGIN + 120 * i
        parts += [f'<path d="M{x},22h28" {style}/>', _text(x + 35, 27, name)]
    top = 70.0
    for storey, described in zip(storeys, description["storeys"], strict=True):
        panel = _Panel(low - margin, high + margin, top)
        parts += panel.draw(storey, described, radios)
        top += panel.height + 80
    size = f'width="{_WIDTH}" height="{top - 30:.0f}"'
    return "\n".join(
        [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} viewBox="0 0 {_WIDTH} {top - 30:.0f}"'
            ' xmlns:xlink="http://www.w3.org/1999/xlink" font-family="sans-serif" font-size="14">',
            f'<rect {size} fill="#fff"/>',
            *parts,
            "</svg>\n",
        ]
    )
