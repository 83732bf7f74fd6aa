# SPDX-License-Identifier: GPL-2.0-or-later
"""Finds an IFC model's storeys, and gives them their slabs, heights and outlines."""

from collections import Counter
from itertools import pairwise

from shapely.geometry import Polygon
from shapely.ops import unary_union

from .building import SLAB_THICKNESS, Construction, Storey
from .geometry import grown, polygons
from .ifc_materials import Materials
from .ifc_parts import Part
from .report import Report
from .slabs import SMALLEST_YARD, footprint, opened

_LOWEST_STOREY = 1.8


def _floor_slabs(elevation: float, parts: list[Part]) -> list[Part]:
    slabs = (part for part in parts if part.kind in ("Slab", "Roof") and not part.sloping)
    return [slab for slab in slabs if -0.6 < slab.top - elevation < 0.35]


def choose_storeys(levels: list[tuple[int, str, float]], parts: list[Part]) -> list[Storey]:
    """Models also have levels for footings, ceilings and parapets, on which nobody stands."""
    upright = [part for part in parts if part.kind in ("Wall", "CurtainWall", "Column")]
    held = Counter(part.storey for part in upright if part.top - part.bottom > _LOWEST_STOREY)
    storeys: list[Storey] = []
    for key, name, z in sorted(levels, key=lambda level: (-held[level[0]], -level[2])):
        walled = any(part.bottom < z + 0.5 and part.top > z + 1.5 for part in upright)
        apart = all(abs(z - storey.elevation) >= _LOWEST_STOREY for storey in storeys)
        if walled and apart and (held[key] or _floor_slabs(z, parts)):
            storeys.append(Storey(name, 0, z))
    lowest = min(part.bottom for part in parts if part.kind in ("Wall", "CurtainWall"))
    return sorted(storeys, key=lambda s: s.elevation) or [Storey("ground floor", 0, lowest)]


def _stack(slabs: list[Part], materials: Materials) -> tuple[Construction, float]:
    """The commonest slab with the finishes on and under it, and the height of their underside."""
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
    return Construction(main[0].name, layers), stack[-1][1]


def add_slabs(
    storeys: list[Storey], parts: list[Part], materials: Materials, report: Report
) -> float:
    """Sets floors, the roof and heights. Returns the height from which walls meet the roof."""
    for storey in storeys:
        if slabs := _floor_slabs(storey.elevation, parts):
            storey.floor, _ = _stack(slabs, materials)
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
    if not roofs:
        tops = (part.top for part in parts if part.kind in ("Wall", "CurtainWall", "Column"))
        last.height = max(max(tops) - last.elevation, 1)
        report.warnings.append(f"it has no roof; {SLAB_THICKNESS} m of concrete is assumed")
        return last.elevation + last.height
    last.roof, underside = _stack(roofs, materials)
    main = max(roofs, key=lambda roof: roof.plan.area)
    ceiling = (main.bottom + main.top) / 2 if main.sloping else underside
    last.height = max(ceiling - last.elevation, 2.2)
    if main.sloping:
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
