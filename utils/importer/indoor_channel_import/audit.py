# SPDX-License-Identifier: GPL-2.0-or-later
"""Compares what went into an import with what came out, so that nothing changes in silence."""

from collections.abc import Iterator
from typing import Any

from .building import Storey, Wall
from .geometry import Index, Segment, grown, total_length, uncovered
from .report import some

Json = dict[str, Any]


def _differ(stated: float, built: float) -> bool:
    """By more than rounding to 5 mm explains."""
    return abs(stated - built) > max(0.0026, 0.02 * stated)


def _place(line: Segment) -> str:
    return f"({line.middle.real:.1f}, {line.middle.imag:.1f})"


def _walls(storey: Storey, built: list[Wall]) -> Iterator[str]:
    index = Index(built)
    lost: list[Wall] = []
    changed: list[tuple[Wall, float]] = []
    for wall in storey.stated_walls or storey.walls:
        reach = wall.thickness / 2 + 0.02
        near = index.near(wall, reach + 0.5)
        along = [other for other in near if wall.runs_along(other, reach, 15)]
        # At a corner, a centre line ends at the next one and not at the outer face.
        corner = wall.thickness + max((other.thickness for other in near), default=0) / 2
        ends = wall.length > corner or not any(o.distance(wall.middle) < corner for o in near)
        if not along and ends:
            lost.append(wall)
        else:
            lost += [part for part in uncovered(wall, along) if part.length > corner]
        # The thickness of glazing is its frame's.
        sizes = [other.thickness for other in along] if wall.material != "glazing" else []
        if sizes and wall.length > corner and all(_differ(wall.thickness, s) for s in sizes):
            changed.append((wall, min(sizes, key=lambda size: abs(size - wall.thickness))))
    if lost:
        places = some([_place(wall) for wall in sorted(lost, key=lambda wall: -wall.length)])
        yield f"{total_length(lost):.1f} m of walls are missing from the result, at {places}"
    if changed:
        changed.sort(key=lambda pair: -abs(pair[0].thickness - pair[1]))
        cases = [f"{w.thickness:.3f} to {size:.3f} m at {_place(w)}" for w, size in changed]
        yield f"walls changed their thickness: {some(cases)}; check 'constructions'"


def _slabs(storey: Storey, below: Storey | None) -> Iterator[str]:
    outlines = [grown(s.outline, 0.3) for s in (storey, below) if s and s.outline]
    lost, replaced, changed = [], [], []
    for slab in storey.stated_slabs:
        what = f"{slab.plan.area:.0f} m² '{slab.name}'".removesuffix(" ''")
        if all(slab.plan.intersection(o).area < 0.5 * slab.plan.area for o in outlines):
            lost.append(what)
        elif slab.built is None:
            replaced.append(f"{what} of {slab.thickness:.3f} m")
        elif _differ(slab.thickness, slab.built):
            changed.append(f"{what} from {slab.thickness:.3f} to {slab.built:.3f} m")
    if lost:
        yield f"slabs that lie mostly outside the rooms were cut off or left out: {some(lost)}"
    if replaced:
        yield f"it has one floor and one roof, so the commonest stands for {some(replaced)}"
    if changed:
        yield f"slabs changed their thickness: {some(changed)}; check 'constructions'"


def audit(
    storeys: list[Storey], described: list[Json], constructions: dict[str, list[Json]]
) -> Iterator[str]:
    """A sentence for each way in which the described storeys depart from those that were read."""
    sizes = {
        name: sum(layer.get("thickness", 0) for layer in layers)
        for name, layers in constructions.items()
    }
    for storey, below, result in zip(storeys, [None, *storeys[:-1]], described, strict=True):
        built = [
            Wall(complex(*wall["from"]), complex(*wall["to"]), sizes[wall["construction"]])
            for wall in result["walls"]
            if wall["from"] != wall["to"]
        ]
        for departure in (*_walls(storey, built), *_slabs(storey, below)):
            yield f"storey '{storey.name}': {departure}"
