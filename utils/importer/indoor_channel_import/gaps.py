# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds the breaks in walls where a door or window may stand."""

from collections.abc import Sequence
from dataclasses import dataclass

from .building import Pillar, Wall
from .geometry import TOUCH, Index, Segment
from .joints import SHALLOW, pillar_sides

_NARROWEST, _WIDEST = 0.25, 8.0


@dataclass(frozen=True, eq=False)
class Gap(Segment):
    """The clear width from a wall's end to the next thing ahead."""

    bridge: Wall
    """The wall that would span it, from centre line to centre line."""
    loose: bool
    """Whether it starts at an end that meets nothing."""
    facing: bool
    """Whether the wall carries on beyond it."""


def _gap_ahead(wall: Wall, ray: Wall, index: Index[Wall]) -> Gap | None:
    start, loose = 0.0, True
    hits: list[tuple[float, float, bool]] = []  # To the face, to the centre line, parallel.
    for other in index.near(ray, wall.thickness + 0.4):
        if other is wall:
            continue
        if ray.parallel(other, SHALLOW):
            near, far = ray.span(other)
            aside = abs(ray.local(other.nearest(ray.a)).imag)
            if far > TOUCH and aside < (wall.thickness + other.thickness) / 2:
                hits.append((near, near, other.thickness > 0))
            continue
        stop = ray.crossing(other)
        depth = other.thickness / 2 / ray.sine(other)
        if stop > -depth - TOUCH and other.distance(ray.at(stop)) <= wall.thickness / 2 + TOUCH:
            if stop - depth <= TOUCH:
                start, loose = max(start, stop + depth), False
            else:
                hits.append((stop - depth, stop, False))
    if not hits:
        return None
    end, stop, _ = min(hits)
    if not _NARROWEST <= end - start <= _WIDEST:
        return None
    facing = any(parallel and face < end + 0.3 for face, _, parallel in hits)
    return Gap(ray.at(start), ray.at(end), ray.part(0, stop), loose, facing)


def find_gaps(walls: list[Wall], pillars: Sequence[Pillar]) -> list[Gap]:
    """Most are found from both sides. The likeliest come first."""
    index = Index(walls + pillar_sides(pillars))
    gaps = (
        _gap_ahead(wall, way.part(wall.length, wall.length + _WIDEST), index)
        for wall in walls
        for way in (wall, wall.flipped())
    )
    return sorted(filter(None, gaps), key=lambda gap: (not gap.loose, round(gap.length, 2)))
