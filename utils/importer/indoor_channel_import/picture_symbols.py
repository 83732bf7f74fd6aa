# SPDX-License-Identifier: GPL-2.0-or-later
"""Looks for doors and windows in a picture's fine lines, where its walls leave room for them."""

import base64
import cmath
import math
import re
import zlib
from collections.abc import Iterator
from itertools import pairwise

from .building import Pillar, Wall
from .extractors.tracing import Tracing
from .gaps import Gap, find_gaps
from .geometry import Segment
from .layers import Role
from .openings import Mark, Symbols

_DOOR_WIDTHS = 0.5, 2.0


class _Ink:
    def __init__(self, tracing: Tracing) -> None:
        self._pixels = zlib.decompress(base64.b64decode(tracing.ink))
        self._columns = tracing.columns
        self._left, _, right, self._top = tracing.extent
        self.step = (right - self._left) / tracing.columns

    def at(self, point: complex) -> bool:
        column = math.floor((point.real - self._left) / self.step)
        index = math.floor((self._top - point.imag) / self.step) * self._columns + column
        inside = 0 <= column < self._columns and 0 <= index < len(self._pixels)
        return inside and self._pixels[index] > 0

    def rows(self, line: Segment, reach: float, step: float) -> list[list[bool]]:
        """Along a line, at each pixel's distance from it."""
        count, aside = max(int(line.length / step), 1), int(reach / self.step)
        return [
            [self.at(line.at(complex((i + 0.5) * step, j * self.step))) for i in range(count)]
            for j in range(-aside, aside + 1)
        ]

    def arc(self, hinge: complex, shut: complex, side: int) -> float:
        """The share that is drawn of the arc which a leaf's tip would follow."""
        rays = [shut * cmath.exp(1j * side * math.radians(angle)) for angle in range(15, 80, 5)]
        nudges = [1 + i * self.step / abs(shut) for i in (-1, 0, 1)]
        return sum(any(self.at(hinge + ray * n) for n in nudges) for ray in rays) / len(rays)


def _has_swing(gap: Gap, ink: _Ink) -> bool:
    def swings(jamb: complex, leaf: complex, side: int) -> bool:
        face = 1j * side * leaf / abs(leaf) * gap.bridge.thickness / 2
        return any(
            ink.arc(hinge, leaf * size, side) > 0.8
            and ink.arc(hinge, leaf * size * 0.75, side) < 0.5
            for hinge in (jamb + face, jamb, jamb - face)
            # A frame makes the leaf narrower than its gap, and furniture may hide part of the gap.
            for size in (0.8 + 0.04 * step for step in range(11))
        )

    leaf = gap.b - gap.a
    return _DOOR_WIDTHS[0] < gap.length < _DOOR_WIDTHS[1] and any(
        swings(gap.a, leaf, side)
        or swings(gap.b, -leaf, side)
        or (swings(gap.a, leaf / 2, side) and swings(gap.b, -leaf / 2, -side))
        for side in (1, -1)
    )


def _lines_across(gap: Gap, ink: _Ink) -> int:
    """How many span it. A shaded band counts as two."""
    rows = ink.rows(gap, gap.bridge.thickness / 2 + 0.04, gap.length / 25)
    # A line may drift from one row to the next.
    drawn = "".join(
        "#" if sum(map(max, row, after)) > 0.85 * len(row) else " " for row, after in pairwise(rows)
    )
    return sum(1 + (len(line) * ink.step > 0.08) for line in drawn.split())


def _panes(wall: Wall, ink: _Ink) -> Iterator[Segment]:
    """Where an outlined wall has a further line, clear of both faces, for a window's length."""
    step = 0.04
    rows = ink.rows(wall, wall.thickness / 2, step)
    for i, row in enumerate(rows[1:-1], 1):
        for run in re.finditer("#{12,}", "".join("#" if inked else " " for inked in row)):
            start, end = run.span()
            clear = [sum(other[start:end]) < 0.25 * (end - start) for other in rows]
            short = (end - start) * step < min(4, wall.length - 0.2)
            if short and any(clear[:i]) and any(clear[i:]):
                yield wall.part(start * step, end * step)


def find_symbols(walls: list[Wall], pillars: list[Pillar], tracing: Tracing) -> Symbols:
    ink, marks = _Ink(tracing), []
    for gap in find_gaps(walls, pillars):
        if (gap.loose or gap.facing) and _has_swing(gap, ink):
            marks.append(Mark(gap.a, gap.b, Role.DOOR))
        elif _lines_across(gap, ink) >= 3 - gap.loose - gap.facing and (gap.loose or gap.facing):
            role = Role.WINDOW if gap.length > _DOOR_WIDTHS[1] else Role.OPENING
            marks.append(Mark(gap.a, gap.b, role))
    for wall in walls if tracing.outlined else []:
        marks += [Mark(pane.a, pane.b, Role.OPENING) for pane in _panes(wall, ink)]
    return Symbols(marks, [], [], [])
