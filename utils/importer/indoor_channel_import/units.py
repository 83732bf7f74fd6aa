# SPDX-License-Identifier: GPL-2.0-or-later
"""Judges a drawing's units by the sizes that buildings, walls and doors have."""

import math
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from .geometry import Index, Segment, bounds, total_length
from .report import DrawingError, Report

METRES = {"mm": 0.001, "cm": 0.01, "in": 0.0254, "dm": 0.1, "ft": 0.3048, "yd": 0.9144, "m": 1.0}
_HEADER_CODES = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 10: "yd", 14: "dm"}
_THICKNESS = "its thickness"
_COMMON = "mm", "cm", "in", "ft", "m"

# Differences of misfit, which is a sum of squared standard scores.
_CLEARLY_BETTER = 2.0
_OVERRULES_HEADER = 8.0


@dataclass(frozen=True)
class Clue:
    """A size in drawing units, its usual value in metres, and its logarithm's usual spread."""

    what: str
    size: float
    usual: float
    spread: float


def _weighted_median(samples: Iterable[tuple[float, float]]) -> float:
    ordered = sorted(samples)
    remaining = sum(weight for _, weight in ordered) / 2
    for value, weight in ordered:
        remaining -= weight
        if remaining <= 0:
            return value
    return ordered[-1][0]


def spacings(lines: Sequence[Segment]) -> list[tuple[float, float]]:
    """For the longest lines that have a close twin: its distance, and their length."""
    index = Index(lines)
    found = []
    for line in sorted(lines, key=lambda line: -line.length)[:200]:
        reach = line.length / 6
        distances = [
            abs(line.offset(other))
            for other in index.near(line, reach)
            if line.runs_along(other, reach) and line.overlap(other) > reach
        ]
        distances = sorted(distance for distance in distances if distance > reach / 200)
        steps = [round(distance / distances[0], 1) for distance in distances[:4]]
        if distances and steps not in ([1, 1, 2, 2], [1, 2, 3, 4], [1, 1, 2, 3]):  # Not a grid.
            # Lines of plaster lie close to a face: the wall is the widest of a tight bundle.
            bundle = [d for d in distances if d < min(25 * min(distances), reach / 2)]
            found.append((max(bundle, default=min(distances)), line.length))
    return found


def find_clues(lines: Sequence[Segment], door_radii: Sequence[float]) -> list[Clue]:
    low, high = bounds(end for line in lines for end in (line.a, line.b))
    size = high - low
    clues = [
        Clue("the building", max(size.real, size.imag), 20, 1.1),
        Clue("a typical wall", _weighted_median((s.length, s.length) for s in lines), 5, 0.9),
    ]
    twins = spacings(lines)
    longest = sorted(lines, key=lambda line: -line.length)[:200]
    if sum(length for _, length in twins) > 0.5 * total_length(longest):
        clues.append(Clue(_THICKNESS, _weighted_median(twins), 0.2, 0.6))
    if door_radii:
        clues.append(Clue("a door", statistics.median(door_radii), 0.85, 0.25))
    return clues


def _misfit(clues: list[Clue], unit: str) -> float:
    scores = (math.log(c.size * METRES[unit] / c.usual) / c.spread for c in clues)
    return sum(score**2 for score in scores)


def _describe(clues: list[Clue], unit: str) -> str:
    sizes = ((c.what, float(f"{c.size * METRES[unit]:.3g}")) for c in clues)
    return f"read as '{unit}', " + ", ".join(f"{what} is {size:,.10g} m" for what, size in sizes)


def choose_units(clues: list[Clue], code: int, option: str | None, report: Report) -> str:
    best, second = sorted(_COMMON, key=lambda unit: _misfit(clues, unit))[:2]
    stated = option or _HEADER_CODES.get(code)
    source = "--units" if option else "the header"
    if stated:
        excess = _misfit(clues, stated) - _misfit(clues, best)
        if option or excess < _OVERRULES_HEADER:
            report.notes.append(f"Units: {stated}, from {source}.")
            # Old masonry is thick. That alone says nothing against units that fit all else.
            rest = [
                c for c in clues if c.what != _THICKNESS or not 0.5 < c.size * METRES[stated] < 2
            ]
            if excess > _CLEARLY_BETTER and _misfit(rest, stated) > _misfit(rest, best):
                report.warnings.append(
                    f"{source} says {stated}; {_describe(clues, stated)};"
                    f" if that is wrong, try --units={best}"
                )
            return stated
    doubt = (
        f"the header says {stated}; {_describe(clues, stated)}"
        if stated
        else "the header gives no usable units"
    )
    if _misfit(clues, second) - _misfit(clues, best) < _CLEARLY_BETTER:
        raise DrawingError(
            f"{doubt}. Give --units={best} or --units={second}:"
            f" {_describe(clues, best)}; {_describe(clues, second)}"
        )
    report.warnings.append(f"{doubt}. Using {best} (--units overrides): {_describe(clues, best)}")
    report.notes.append(f"Units: {best}, from the drawing's sizes.")
    return best


def check_scale(clues: list[Clue], report: Report) -> None:
    """For a page, whose clues are in metres by the scale that the user gave."""
    if _misfit(clues, "m") > _OVERRULES_HEADER:
        sizes = _describe(clues, "m").partition(", ")[2]
        report.doubts.append(f"at this scale {sizes}; check --scale or --distance")
