# SPDX-License-Identifier: GPL-2.0-only
"""Recognises the arc that a door's leaf sweeps."""

import cmath
import math
from collections.abc import Sequence
from dataclasses import dataclass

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
    if len(points) < 3 or points[0] == points[-1]:
        return None
    first, last = points[0], points[-1]
    middle = (points[len(points) // 2] - first) / (last - first)
    if not 0.02 < abs(middle.imag) < 0.26:  # An arc of about 10 to 110 degrees.
        return None
    hinge = first + (last - first) * (middle - abs(middle) ** 2) / (2j * middle.imag)
    radius = abs(first - hinge)
    if any(abs(abs(point - hinge) - radius) > 0.05 * radius for point in points):
        return None
    return Swing((Segment(hinge, first), Segment(hinge, last)))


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
