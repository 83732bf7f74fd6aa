# SPDX-License-Identifier: GPL-2.0-or-later
"""Rounds the many thicknesses that a drawing's inaccuracy gives to a few."""

from collections import defaultdict
from collections.abc import Iterable

_ALIKE, _ALIKE_IF_RARE = 0.1, 0.25
_COMMON, _RARE = 0.15, 0.02

Size = tuple[str, int]
"""A material, and a thickness in millimetres."""


def size_of(material: str, thickness: float) -> Size:
    step = 5 if thickness > 0.05 else 1
    return material, max(round(thickness * 1000 / step) * step, 1)


def standard_sizes(uses: Iterable[tuple[Size, float]]) -> dict[Size, Size]:
    """Given the length of wall that has each size, the size that stands for it."""
    lengths: dict[Size, float] = defaultdict(float)
    for size, length in uses:
        lengths[size] += length
    total = sum(lengths.values())
    standard: dict[Size, Size] = {}

    def nearest(size: Size, others: Iterable[Size], tolerance: float) -> Size:
        close = [o for o in others if o[0] == size[0] and abs(o[1] / size[1] - 1) <= tolerance]
        return min(close, key=lambda other: abs(other[1] - size[1]), default=size)

    groups: dict[Size, float] = defaultdict(float)
    for size in sorted(lengths, key=lambda size: -lengths[size]):
        standard[size] = size if lengths[size] > _COMMON * total else nearest(size, groups, _ALIKE)
        groups[standard[size]] += lengths[size]
    kept: list[Size] = []
    for size in sorted(groups, key=lambda size: -groups[size]):
        if groups[size] > _RARE * total or nearest(size, kept, _ALIKE_IF_RARE) == size:
            kept.append(size)
    return {size: size if size in kept else nearest(size, kept, 1) for size in standard}
