# SPDX-License-Identifier: GPL-2.0-or-later
"""A floor plan's walls and slabs as flat quadrilaterals, none of which overlap."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from .plan import Json

Vertex = tuple[float, float, float]
Layer = tuple[str, float]
"""A material and its thickness."""
Sheet = tuple[Layer, list[Vertex]]

_TOUCH = 0.001
_UNBOUNDED = 1000.0


@dataclass(frozen=True)
class _Panel:
    """A rectangle in a vertical plane; a hole if it has no layer."""

    start: float
    end: float
    bottom: float
    top: float
    layer: Layer | None


def _layer(plan: Json, owner: Json | str) -> Layer | None:
    name = owner if isinstance(owner, str) else owner.get("construction")
    if name == "opening":
        return None
    (layer,) = [owner] if name is None else plan["constructions"][name]
    assert isinstance(layer, dict)
    return None if layer["material"] == "air" else (layer["material"], layer["thickness"])


def _level(layer: Layer | None, outline: list[list[float]], z: float) -> Iterator[Sheet]:
    """Cuts a polygon, convex or not, into trapezoids."""
    edges = list(pairwise([*outline, outline[0]]))
    for left, right in pairwise(sorted({x for x, _ in outline})):
        crossing = [
            [ay + (by - ay) * (x - ax) / (bx - ax) for x in (left, right)]
            for (ax, ay), (bx, by) in edges
            if min(ax, bx) <= left and right <= max(ax, bx)
        ]
        crossing.sort(key=sum)
        for low, high in zip(crossing[::2], crossing[1::2], strict=True):
            corners = (left, low[0]), (right, low[1]), (right, high[1]), (left, high[0])
            if layer:
                yield layer, [(x, y, z) for x, y in corners]


def _panels(plan: Json, wall: Json, start: float, end: float, height: float) -> Iterator[_Panel]:
    """A wall's patches and then the wall, which runs from `start` to `end` along its line."""
    bottom, top = wall.get("bottom", 0), wall.get("top", height)
    sign = 1 if end > start else -1
    low, high = sorted((start, end))
    for patch in wall.get("patches", []):
        near = start + sign * patch["start"]
        a, b = sorted((near, near + sign * patch["width"]))
        heights = max(patch.get("bottom", bottom), bottom), min(patch.get("top", top), top)
        yield _Panel(max(a, low), min(b, high), *heights, _layer(plan, patch))
    yield _Panel(low, high, bottom, top, _layer(plan, wall))


def _visible(panels: list[_Panel]) -> Iterator[_Panel]:
    """Cuts one plane's panels so that the first wins."""
    for start, end in pairwise(sorted({s for p in panels for s in (p.start, p.end)})):
        here = [p for p in panels if p.start <= start and end <= p.end]
        for bottom, top in pairwise(sorted({z for p in here for z in (p.bottom, p.top)})):
            first = next((p for p in here if p.bottom <= bottom and top <= p.top), None)
            if first:
                yield _Panel(start, end, bottom, top, first.layer)


def _uprights(plan: Json, walls: list[Json], elevation: float, height: float) -> Iterator[Sheet]:
    planes: dict[tuple[complex, complex], list[_Panel]] = {}
    for wall in walls:
        a, b = complex(*wall["from"]), complex(*wall["to"])
        if abs(b - a) < _TOUCH:
            continue
        same = (k for k in planes if all(abs(((p - k[0]) / k[1]).imag) < _TOUCH for p in (a, b)))
        origin, direction = next(same, (a, (b - a) / abs(b - a)))
        start, end = (((p - origin) / direction).real for p in (a, b))
        planes.setdefault((origin, direction), []).extend(_panels(plan, wall, start, end, height))
    for (origin, direction), panels in planes.items():
        for panel in _visible(panels):
            a, b = origin + panel.start * direction, origin + panel.end * direction
            corners = (a, panel.bottom), (b, panel.bottom), (b, panel.top), (a, panel.top)
            if panel.layer:
                yield panel.layer, [(p.real, p.imag, elevation + z) for p, z in corners]


def _storey(plan: Json, storey: Json, above: Json | None) -> Iterator[Sheet]:
    z, height = storey.get("elevation", 0), storey["height"]
    far = _UNBOUNDED
    outline = storey.get("outline", [[-far, -far], [far, -far], [far, far], [-far, far]])
    floor, ceiling = (
        _layer(plan, storey[key]) if key in storey else None for key in ("floor", "ceiling")
    )
    if above:
        # A slab between storeys is one sheet, at its top face, and the walls below reach it.
        clear = above.get("elevation", 0) - z
        shared = _layer(plan, above["floor"]) if "floor" in above else None
        if shared and clear - height <= shared[1] + _TOUCH:
            height, ceiling = clear, None
        elif ceiling and clear - height <= ceiling[1] + _TOUCH:
            height = clear
    yield from _level(floor, outline, z)
    yield from _level(ceiling, outline, z + height)

    walls = list(storey.get("walls", []))
    for item in storey.get("objects", []):
        ring = [*item["outline"], item["outline"][0]]
        walls += [{**item, "from": a, "to": b} for a, b in pairwise(ring)]
        for face in (item.get("bottom", 0), item.get("top", height)):
            if _TOUCH < face < height - _TOUCH:
                yield from _level(_layer(plan, item), item["outline"], z + face)
    yield from _uprights(plan, walls, z, height)


def sheets(plan: Json) -> Iterator[Sheet]:
    """The plan must have one layer to each construction."""
    storeys = sorted(plan["storeys"], key=lambda storey: storey.get("elevation", 0))
    for storey, above in zip(storeys, [*storeys[1:], None], strict=True):
        yield from _storey(plan, storey, above)
