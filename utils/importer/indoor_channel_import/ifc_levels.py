# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds an IFC model's storeys, and gives them their slabs, heights and outlines."""

from collections import Counter
from dataclasses import dataclass, replace
from itertools import pairwise
from statistics import median

from shapely.geometry import Polygon
from shapely.ops import unary_union

from .building import SLAB_THICKNESS, Construction, StatedSlab, Storey
from .geometry import grown, polygons
from .ifc_materials import Materials
from .ifc_parts import Part, listed
from .report import Report
from .slabs import SMALLEST_YARD, footprint, opened

_LOWEST_STOREY = 1.8


@dataclass
class Level:
    """An IfcBuildingStorey."""

    id: int
    name: str
    heights: list[float]
    """By its placement and by its Elevation, which may disagree. The likeliest is first."""


def _floor_slabs(elevation: float, parts: list[Part]) -> list[Part]:
    # A floor may fall towards a drain.
    slabs = (p for p in parts if p.kind in ("Slab", "Roof") and not _is_steep(p))
    return [slab for slab in slabs if -0.6 < slab.top - elevation < 0.35]


def _is_steep(slab: Part) -> bool:
    return slab.sloping and slab.top - slab.bottom - slab.thickness > 0.5


def settle_levels(levels: list[Level], parts: list[Part], report: Report) -> list[Part]:
    """Lets walls tell a level's right height, and parts storeys that lie in each other."""
    feet = {}
    for level in levels:
        walls = [p.bottom for p in parts if p.storey == level.id and p.kind.endswith("Wall")]
        feet[level.id] = median(walls) if walls else None
    placed = [(level.heights[0], level.heights[-1], feet[level.id]) for level in levels]
    lifts = {}
    for level, (z, said, foot) in zip(levels, placed, strict=True):
        twins = [(s, f) for other, s, f in placed if abs(other - z) < 0.01 and abs(s - said) > 0.01]
        if foot is None:
            level.heights = level.heights[1:] or level.heights if twins else level.heights
            continue
        level.heights.sort(key=lambda height: abs(height - foot) > 1)
        under = [s for s, f in twins if f is not None and abs(f - foot) < 0.5]
        if under and (lift := said - min(under)) >= _LOWEST_STOREY:
            level.heights, lifts[level.id] = [z + lift], lift
            report.doubts.append(
                f"storey '{level.name}' is modelled inside another, and was raised by {lift:g} m"
                " as its Elevation says; check the model's levels"
            )
        elif sum(abs(other - z) < 0.01 for other, _, _ in placed) > 1:
            level.heights = level.heights if abs(level.heights[0] - foot) <= 1 else [foot]
    hosts = {key: part.storey for part in parts for key in part.voids}
    moves = ((part, lifts.get(hosts.get(part.id, part.storey), 0)) for part in parts)
    return [replace(part, bottom=part.bottom + up, top=part.top + up) for part, up in moves]


def choose_storeys(levels: list[Level], parts: list[Part], report: Report) -> list[Storey]:
    """Models also have levels for footings, ceilings and parapets, on which nobody stands."""
    upright = [part for part in parts if part.kind in ("Wall", "CurtainWall", "Column")]
    held = Counter(part.storey for part in upright if part.top - part.bottom > _LOWEST_STOREY)
    storeys: list[Storey] = []
    passed = []
    for level in sorted(levels, key=lambda level: (-held[level.id], -level.heights[0])):
        z = level.heights[0]
        walled = any(part.bottom < z + 0.5 and part.top > z + 1.5 for part in upright)
        apart = all(abs(z - storey.elevation) >= _LOWEST_STOREY for storey in storeys)
        if walled and apart and (held[level.id] or _floor_slabs(z, parts)):
            storeys.append(Storey(level.name, 0, z))
        else:
            passed.append(f"'{level.name}' ({z:.2f} m)")
    if passed:
        report.warnings.append(
            f"these levels have no rooms of their own, or lie within {_LOWEST_STOREY} m of a"
            f" storey, so they are no storeys: {', '.join(passed)}"
        )
    lowest = min(part.bottom for part in parts if part.kind in ("Wall", "CurtainWall"))
    return sorted(storeys, key=lambda s: s.elevation) or [Storey("ground floor", 0, lowest)]


def _stack(slabs: list[Part], materials: Materials) -> tuple[Construction, float, list[Part]]:
    """The commonest slab with its finishes, the height of their underside, and their parts."""
    kinds: dict[tuple[Construction, float], list[Part]] = {}
    for slab in slabs:
        kinds.setdefault((materials.slab(slab), round(slab.bottom, 2)), []).append(slab)
    plans = {key: unary_union([slab.plan for slab in same]) for key, same in kinds.items()}
    main, *others = sorted(plans, key=lambda key: -plans[key].area)
    stack = [main]
    for key in others:
        slab = kinds[key][0]
        gaps = (max(kinds[k][0].bottom - slab.top, slab.bottom - kinds[k][0].top) for k in stack)
        covers = plans[key].intersection(plans[main]).area > 0.4 * plans[main].area
        if covers and -0.02 < min(gaps) < 0.3:
            stack.append(key)
    stack.sort(key=lambda key: -key[1])
    layers = tuple(layer for construction, _ in stack for layer in construction.layers)
    built = [construction.layers for construction, _ in stack]
    alike = [slab for (c, _), same in kinds.items() if c.layers in built for slab in same]
    return Construction(main[0].name, layers), stack[-1][1], alike


def _state(storey: Storey, slabs: list[Part], alike: list[Part], materials: Materials) -> None:
    for slab in slabs:
        built = sum(size for _, size in materials.slab(slab).layers) if slab in alike else None
        storey.stated_slabs.append(StatedSlab(slab.name, slab.plan, slab.thickness, built))


def add_slabs(
    storeys: list[Storey], parts: list[Part], materials: Materials, report: Report
) -> float:
    """Sets floors, the roof and heights. Returns the height from which walls meet the roof."""
    for storey in storeys:
        if slabs := _floor_slabs(storey.elevation, parts):
            storey.floor, _, alike = _stack(slabs, materials)
            _state(storey, slabs, alike, materials)
            storey.floor_thickness = min(sum(size for _, size in storey.floor.layers), 1)
        else:
            report.warnings.append(
                f"storey '{storey.name}' has no floor slab;"
                f" {SLAB_THICKNESS} m of concrete is assumed"
            )
    for storey, above in pairwise(storeys):
        storey.height = above.elevation - above.floor_thickness - storey.elevation
    last = storeys[-1]
    roofs = [
        p for p in parts if p.kind in ("Slab", "Roof") and p.top > last.elevation + _LOWEST_STOREY
    ]
    used = {*roofs, *(slab for s in storeys for slab in _floor_slabs(s.elevation, parts))}
    if lost := [p for p in parts if p.kind in ("Slab", "Roof") and p not in used]:
        report.doubts.append(
            "slabs or roofs that are neither a storey's floor nor over the top storey, such as"
            f" landings, ramps, footings and lower roofs, were left out: {listed(lost)}"
        )
    if not roofs:
        tops = (part.top for part in parts if part.kind in ("Wall", "CurtainWall", "Column"))
        last.height = max(max(tops) - last.elevation, 1)
        report.warnings.append(f"it has no roof; {SLAB_THICKNESS} m of concrete is assumed")
        return last.elevation + last.height
    last.roof, underside, alike = _stack(roofs, materials)
    _state(last, roofs, alike, materials)
    main = max(roofs, key=lambda roof: roof.plan.area)
    ceiling = (main.bottom + main.top) / 2 if main.sloping else underside
    last.height = max(ceiling - last.elevation, 2.2)
    if any(roof.sloping for roof in roofs):
        report.warnings.append(
            f"the roof slopes; it is made flat, {last.height:.1f} m over '{last.name}'"
        )
    return min(main.bottom, underside)


def add_outline(storey: Storey, parts: list[Part], report: Report) -> None:
    """What is floored or walled, and has something overhead."""
    slabs = _floor_slabs(storey.elevation, parts)
    floor = unary_union([slab.plan for slab in slabs])
    overhead = (
        p
        for p in parts
        if p.kind in ("Slab", "Roof", "Plate") and p.top > storey.elevation + _LOWEST_STOREY
    )
    roof = unary_union([grown(part.plan, 0.05) for part in overhead])
    rooms = polygons(opened(floor.intersection(roof) if roof else floor))
    tall = [wall for wall in storey.walls if wall.top is None or wall.top > _LOWEST_STOREY]
    remarks = Report()
    outline = footprint(tall, rooms, remarks)
    if roof.intersection(outline).area > 0.4 * outline.area:
        bare = polygons(opened(outline.difference(roof), 1.5))
        outline = outline.difference(unary_union([b for b in bare if b.area > SMALLEST_YARD / 2]))
    else:
        report.doubts += remarks.doubts
    storey.outline = outline
    voids = {key for slab in slabs for key in slab.voids}
    holes = [part.plan for part in parts if part.id in voids]
    holes += [Polygon(ring) for area in polygons(floor) for ring in area.interiors]
    wells = [h for h in polygons(opened(unary_union(holes).intersection(outline))) if h.area > 1]
    if wells:
        report.warnings.append(
            f"{sum(well.area for well in wells):.0f} m² of stair wells, shafts or atria in the"
            f" floor of '{storey.name}' are closed, so links through them are too weak"
        )
