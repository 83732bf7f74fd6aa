# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns a mask of walls into centre lines with thicknesses. Lengths are in pixels.

Each column of pixels cuts the walls into runs. Runs that continue from column to column form a
band, which is split where either face bends. Rows do the same for the steeper walls.
"""

import cmath
import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

Pixels = NDArray[Any]


@dataclass(frozen=True)
class Strip:
    """A straight piece of wall. A point is column + j row, whole at a pixel's centre."""

    a: complex
    b: complex
    thickness: float

    @property
    def length(self) -> float:
        return abs(self.b - self.a)

    @property
    def direction(self) -> complex:
        return (self.b - self.a) / self.length

    def points(self, aside: float = 0) -> Pixels:
        """One for each pixel of its length, at a distance from the centre line."""
        count = max(round(self.length), 1)
        along = (np.arange(count) + 0.5) * self.length / count
        return np.asarray(self.a + (along + 1j * aside) * self.direction)

    def paint(self, image: Pixels, value: int = 1, margin: float = 0) -> None:
        side = 1j * self.direction * max(self.thickness / 2 - 0.5 + margin, 0)
        tip = self.direction * (margin - 0.5)
        a, b = self.a - tip, self.b + tip
        corners = [(p.real, p.imag) for p in (a - side, b - side, b + side, a + side)]
        cv2.fillConvexPoly(image, np.rint(corners).astype(np.int32), (value,))


def sample(image: Pixels, points: Pixels) -> Pixels:
    """The image's values there, and 0 outside it."""
    x, y = (points.real + 1.5).astype(int) - 1, (points.imag + 1.5).astype(int) - 1
    inside = (x >= 0) & (y >= 0) & (x < image.shape[1]) & (y < image.shape[0])
    return np.asarray(image[y * inside, x * inside] * inside)


def turned(image: Pixels, angle: float) -> tuple[Pixels, complex]:
    """Moves each point p to p exp(j angle) + shift, on a sheet that holds all. Gives the shift."""
    turn = cmath.exp(1j * angle)
    height, width = image.shape[:2]
    corners = np.array([0, width - 1, width - 1 + 1j * (height - 1), 1j * (height - 1)]) * turn
    shift = -complex(corners.real.min(), corners.imag.min())
    matrix = np.array([[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag]])
    size = round(np.ptp(corners.real)) + 1, round(np.ptp(corners.imag)) + 1
    return cv2.warpAffine(image, matrix, size), shift


def _bands(mask: Pixels, thickest: float, jitter: int) -> Iterator[tuple[int, Pixels]]:
    """Each band's first column, and the rows of its two faces in each column."""
    steps = np.diff(np.pad(mask.T.astype(np.int8), ((0, 0), (1, 1))), axis=1)
    (column, top), bottom = np.nonzero(steps == 1), np.nonzero(steps == -1)[1]
    thin = bottom - top <= thickest
    column, top, bottom = column[thin], top[thin], bottom[thin]
    if not len(column):
        return
    stride = mask.shape[0] + 1
    ahead = (column + 1) * stride + (top + bottom) // 2
    after = np.searchsorted(column * stride + top, ahead, side="right") - 1
    moved = np.maximum(abs(top[after] - top), abs(bottom[after] - bottom))
    following = np.where((column[after] == column + 1) & (moved <= jitter), after, -1).tolist()
    faces = np.stack([top, bottom], axis=1) - 0.5
    for first in range(len(column)):
        band, run = [], first
        while run >= 0 and following[run] != -2:
            band.append(run)
            following[run], run = -2, following[run]
        if len(band) > 2:
            yield int(column[first]), faces[band]


def _straight_parts(faces: Pixels, tolerance: float) -> Iterator[tuple[int, int]]:
    """Douglas and Peucker's method, on both faces at once."""
    pending = [(0, len(faces))]
    while pending:
        start, end = pending.pop()
        along = np.arange(end - start)[:, None] / (end - start - 1)
        chords = faces[start] + along * (faces[end - 1] - faces[start])
        errors = abs(faces[start:end] - chords).max(axis=1)
        if errors.max() > tolerance:
            bend = start + int(errors.argmax())
            pending += [(start, bend + 1), (bend, end)]
        elif end - start > 2:
            yield start, end


def _flat_strips(mask: Pixels, thickest: float, tolerance: float) -> Iterator[Strip]:
    """Those within about 45 degrees of the rows."""
    for first, faces in _bands(mask, 1.42 * thickest, max(2, round(tolerance))):
        for start, end in _straight_parts(faces, tolerance):
            count, part = end - start, faces[start:end]
            along = np.arange(count) - (count - 1) / 2
            slopes = along @ part / (along @ along)
            slope, depth = float(slopes.mean()), float((part[:, 1] - part[:, 0]).mean())
            if abs(slope) * count < 1.5 * tolerance and count < 20 * depth:
                slope = 0  # Too short to tell it from the building's own direction.
            thickness = depth / math.hypot(1, slope)
            if abs(slope) < 1.2 and thickness <= thickest and np.ptp(slopes) < 0.5:
                middle = complex(first + (start + end - 1) / 2, part.mean())
                half = complex(1, slope) * count / 2
                yield Strip(middle - half, middle + half, thickness)


def _reach(mask: Pixels, taken: Pixels, end: complex, direction: complex, most: float) -> complex:
    """How far the wall carries on, until it ends or runs into another."""
    ahead = end + (np.arange(round(most)) + 0.5) * direction
    free = (sample(mask, ahead) > 0) & (sample(taken, ahead) == 0)
    return end + direction * int(np.append(free, False).argmin())


def _trace_upright(mask: Pixels, thickest: float, tolerance: float) -> list[Strip]:
    found = list(_flat_strips(mask, thickest, tolerance))
    for strip in _flat_strips(mask.T, thickest, tolerance):
        found.append(replace(strip, a=1j * strip.a.conjugate(), b=1j * strip.b.conjugate()))
    taken = np.zeros(mask.shape, np.uint8)
    strips = []
    for strip in sorted(found, key=lambda strip: -strip.length / math.sqrt(strip.thickness)):
        if strip.length > 0.4 * strip.thickness:
            lines = [strip.points(side * strip.thickness) for side in (-0.3, 0, 0.3)]
            if sample(taken, np.concatenate(lines)).mean() < 0.4:
                strip.paint(taken)
                strips.append(strip)
    # The thickest first, so that a partition does not run right through an outer wall.
    strips.sort(key=lambda strip: -strip.thickness)
    for i, strip in enumerate(strips):
        strips[i] = replace(
            strip,
            a=_reach(mask, taken, strip.a, -strip.direction, thickest),
            b=_reach(mask, taken, strip.b, strip.direction, thickest),
        )
        strips[i].paint(taken)
    return strips


def trace(mask: Pixels, angle: float, thickest: float, tolerance: float) -> list[Strip]:
    """`angle` is the direction that most walls have or are square to, in radians."""
    if not angle:
        return _trace_upright(mask, thickest, tolerance)
    upright, shift = turned(mask * np.uint8(255), -angle)
    turn = cmath.exp(1j * angle)
    return [
        Strip((strip.a - shift) * turn, (strip.b - shift) * turn, strip.thickness)
        for strip in _trace_upright(upright > 127, thickest, tolerance)
    ]
