# SPDX-License-Identifier: GPL-2.0-or-later
"""Seeded places for access points and stations on a plan's lowest storey."""

import random

from .plan import Json
from .sheets import Vertex
from .tracers import Links

_CLEARANCE = 0.3


def _extent(points: list[list[float]]) -> list[tuple[float, float]]:
    return [(min(values), max(values)) for values in zip(*points, strict=True)]


def draw_links(plan: Json, sources: int, receivers: int, seed: int) -> Links:
    storey = min(plan["storeys"], key=lambda storey: storey.get("elevation", 0))
    area = _extent([wall[end] for wall in storey["walls"] for end in ("from", "to")])
    objects = [_extent(item["outline"]) for item in storey.get("objects", [])]
    rng = random.Random(seed)

    def place(height: float) -> Vertex:
        for _ in range(1000):
            x, y = (rng.uniform(low + _CLEARANCE, high - _CLEARANCE) for low, high in area)
            if not any(xs[0] <= x <= xs[1] and ys[0] <= y <= ys[1] for xs, ys in objects):
                break
        return x, y, storey.get("elevation", 0) + min(height, 0.9 * storey["height"])

    return Links([place(2.4) for _ in range(sources)], [place(1.2) for _ in range(receivers)])
