# SPDX-License-Identifier: GPL-2.0-or-later
"""Recognises the arc that a door's leaf sweeps."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

from .curves import centre_of, sweep_of
from .geometry import Index, S, Segment


@dataclass(frozen=True, eq=False)
class Swing:
    """The leaf's two extreme positions, each from the hinge. One of them shuts the door."""

    positions: tuple[Segment, Segment]

    @property
    def hinge(self) -> complex:
        return self.positions[0].a

    @property
    def radius(self) -> float:
        return self.positions[0].length

    @property
    def degrees(self) -> float:
        first, second = self.positions
        return abs(math.degrees(cmath.phase(second.direction / first.direction)))


def as_swing(points: Sequence[complex]) -> Swing | None:
    """Fits a circle, since doors are also drawn with ellipses and splines. Units are free."""
    hinge = centre_of(points, 0.05) if len(points) > 2 else None
    if hinge is None or abs(sweep_of(points, hinge)) > math.radians(110):
        return None
    return Swing((Segment(hinge, points[0]), Segment(hinge, points[-1])))


def swing_past_leaf(points: Sequence[complex], lines: Index[S]) -> Swing | None:
    """For an arc that runs on beyond the leaf: the door turns from the leaf to its further end."""
    hinge = centre_of(points, 0.05) if len(points) > 2 else None
    if hinge is None or abs(sweep := sweep_of(points, hinge)) > math.radians(200):
        return None
    start = points[0] - hinge
    radius, way = abs(start), math.copysign(1, sweep)
    for line in lines.near(hinge, 0.1 * radius):
        for leaf in (line, line.flipped()):
            before = way * cmath.phase(leaf.direction / start)
            fits = abs(leaf.a - hinge) < 0.1 * radius and 0.8 < leaf.length / radius < 1.1
            if fits and 0.07 < before < abs(sweep) - 0.07:
                turn = max(-before, abs(sweep) - before, key=abs)
                # A leaf that stands square to its wall is the rule, and the arc may overrun both.
                turn = math.copysign(min(abs(turn), math.pi / 2), turn) * way
                ajar = radius * leaf.direction
                shut = ajar * cmath.rect(1, turn)
                return Swing((Segment(hinge, hinge + ajar), Segment(hinge, hinge + shut)))
    return None


def swing_from_leaf(points: Sequence[complex], lines: Index[S]) -> Swing | None:
    """For a short arc drawn by eye, whose centre is not the hinge: the leaf tells where that is."""
    for tip, other in ((points[0], points[-1]), (points[-1], points[0])):
        for line in lines.near(tip, 0.1):
            for leaf in (line, line.flipped()):
                shut = abs(other - leaf.a)
                fits = abs(leaf.b - tip) < 0.1 and abs(shut - leaf.length) < 0.1 * shut
                if fits and 0.6 < shut < 1.3 and 0.1 < abs(tip - other) / shut < 0.6:
                    return Swing((Segment(leaf.a, leaf.b), Segment(leaf.a, other)))
    return None


def leaf_lines(position: Segment, lines: Index[S]) -> list[S]:
    """The lines that draw a leaf in this position."""
    slack = 0.1 * position.length
    return [
        line
        for line in lines.near(position, slack)
        if max(position.distance(line.a), position.distance(line.b)) <= slack
    ]


def has_leaf(position: Segment, lines: Index[S]) -> bool:
    return any(line.length > 0.7 * position.length for line in leaf_lines(position, lines))
