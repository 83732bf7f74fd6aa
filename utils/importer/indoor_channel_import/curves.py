# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds the curves that were drawn as short lines, and gives all arcs like chords."""

import cmath
import math
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from .drawing import Stroke
from .geometry import ARC_STEP, TOUCH

_SHARPEST_TURN = math.radians(24)
_SLIGHTEST_TURN = math.radians(0.2)
_LARGEST_BULGE = 0.1  # Metres. Facets that stray further from their circle are meant as facets.


def centre_of(points: Sequence[complex], tolerance: float) -> complex | None:
    """Of the circle that all the points lie on, to within a share of its radius."""
    closed = abs(points[0] - points[-1]) < 0.1 * abs(points[0] - points[len(points) // 2])
    first, last = points[0], points[len(points) * 3 // 4 if closed else -1]
    if first == last:
        return None
    middle = (points[len(points) // 2] - first) / (last - first)
    if abs(middle.imag) < 0.02:  # Under 10 degrees of arc.
        return None
    centre = first + (last - first) * (middle - abs(middle) ** 2) / (2j * middle.imag)
    radius = abs(first - centre)
    fits = all(abs(abs(point - centre) - radius) <= tolerance * radius for point in points)
    return centre if fits else None


def sweep_of(points: Sequence[complex], centre: complex) -> float:
    """In radians, anticlockwise."""
    return sum(cmath.phase((b - centre) / (a - centre)) for a, b in pairwise(points))


def grid_angles(start: float, end: float) -> list[float]:
    """Multiples of one step between two angles, so that concentric arcs get parallel chords."""
    low, high = sorted((start / ARC_STEP, end / ARC_STEP))
    angles = [i * ARC_STEP for i in range(math.ceil(low + 0.1), math.floor(high - 0.1) + 1)]
    return angles if start < end else angles[::-1]


def _regular(curve: Stroke) -> Stroke:
    points = curve.points
    centre = centre_of(points, 0.002) if len(points) > 4 else None
    if centre is None:
        return curve
    radius, start = cmath.polar(points[0] - centre)
    if max(radius - abs((a + b) / 2 - centre) for a, b in pairwise(points)) > _LARGEST_BULGE:
        return curve
    angles = grid_angles(start, start + sweep_of(points, centre))
    inner = [centre + cmath.rect(radius, angle) for angle in angles]
    return replace(curve, points=[points[0], *inner, points[-1]]) if inner else curve


def _turn(a: complex, b: complex, c: complex) -> float:
    return abs(cmath.phase((c - b) / (b - a)))


def _chains(lines: list[Stroke]) -> Iterator[tuple[list[Stroke], list[complex]]]:
    """Runs of lines of like length, each of which nearly continues the last."""

    def key(point: complex) -> tuple[int, int]:
        return round(point.real / TOUCH), round(point.imag / TOUCH)

    onward = defaultdict(list)
    for line in lines:
        for near, far in (line.points, line.points[::-1]):
            onward[key(near)].append((line, far))
    done: set[Stroke] = set()

    def extend(chain: list[Stroke], points: list[complex]) -> bool:
        a, b = points[-2:]
        for line, c in onward[key(b)][:8]:
            alike = line not in done and 0.4 < abs(c - b) / abs(b - a) < 2.5
            if alike and _turn(a, b, c) < _SHARPEST_TURN:
                done.add(line)
                chain.append(line)
                points.append(c)
                return True
        return False

    for seed in lines:
        if seed not in done:
            done.add(seed)
            chain, points = [seed], list(seed.points)
            for _ in range(2):
                points.reverse()
                while extend(chain, points):
                    pass
            yield chain, points


def restore_curves(strokes: list[Stroke]) -> list[Stroke]:
    """The strokes, which are in metres, with each run of facets as one curve."""
    groups = defaultdict(list)
    for stroke in strokes:
        if len(stroke.points) == 2 and stroke.points[0] != stroke.points[1]:
            groups[stroke.layer, stroke.blocks, stroke.width].append(stroke)
    facets: set[Stroke] = set()
    curves = []
    for chain, points in (found for lines in groups.values() for found in _chains(lines)):
        turns = list(map(_turn, points, points[1:], points[2:]))
        bent = sum(turn > _SLIGHTEST_TURN for turn in turns) > len(turns) / 2
        if len(chain) >= 4 and bent and sum(turns) > ARC_STEP:
            facets.update(chain)
            curves.append(replace(chain[0], points=points))
    return [_regular(stroke) for stroke in strokes + curves if stroke not in facets]
