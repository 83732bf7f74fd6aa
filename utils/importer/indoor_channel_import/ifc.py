# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads an IFC model's walls, slabs, columns, doors and windows into storeys."""

import re
from collections import Counter, defaultdict
from dataclasses import replace
from typing import Any

from shapely import affinity, wkt
from shapely.geometry import Polygon

from .apart import extract
from .building import Kind, Opening, Pillar, Storey, Wall
from .geometry import Index, Segment, bounds, corners, polygons, xy
from .ifc_levels import Level, add_outline, add_slabs, choose_storeys, settle_levels
from .ifc_materials import Materials
from .ifc_parts import Layer, Part, centre_lines, listed, shadow
from .joints import seal_walls
from .placing import choose_origin
from .report import DrawingError, Report
from .settings import MAX_EXTENT, MAX_NESTING, Settings
from .xml_tree import as_text

_TALLEST_CUT = 0.7  # What a slab and its finishes may take of a wall.
_SNAP = 0.15  # A wall that ends this near a slab reaches it.
# Some writers double the quote of \S\' all the same.
_ESCAPES = re.compile(r"\\S\\(?:''(?!\s*[,)])|.)|\\X[24]\\\w*\\X0\\|\\P[A-I]\\|\\\\")


def _without_quote(escape: re.Match[str]) -> str:
    r"""`\S\'` is a section sign, and does not end its string."""
    return "\\X\\A7" if escape[0].endswith("'") else escape[0]


def _checked(data: bytes, settings: Settings) -> bytes:
    """The file in the plain ASCII that the standard asks for, once it is known to be whole."""
    text = _ESCAPES.sub(_without_quote, as_text(data).strip())
    bare = re.sub(r"'[^']*'|/\*.*?\*/", "", text, flags=re.DOTALL)
    if "END-ISO-10303-21" not in text[-1000:]:
        raise DrawingError("the IFC file is cut short (it has no end mark); export it again")
    if not re.search(r"FILE_SCHEMA\s*\(\s*\(\s*'IFC", text, re.IGNORECASE):
        raise DrawingError("a STEP file, but not a building model; export it as IFC or DXF")
    if bare.count("=") > settings.max_entities:
        raise DrawingError(
            f"it has more than {settings.max_entities} entities; raise --max-entities"
        )
    if re.search(rf"(?:\([^();]*){{{MAX_NESTING + 1}}}", bare):
        raise DrawingError(f"its lists are nested more than {MAX_NESTING} deep")
    defined = set(re.findall(r"#(\d+)\s*=", bare))
    if missing := set(re.findall(r"#(\d+)", bare)) - defined:
        raise DrawingError(
            f"it refers to #{min(missing, key=len)}, which it lacks; export it again"
        )

    def escaped(match: re.Match[str]) -> str:
        return f"\\X2\\{match[0].encode('utf-16-be').hex().upper()}\\X0\\"

    return re.sub(r"[^\0-\x7f]+", escaped, text.replace("\xa0", " ")).encode()


def _parts(model: dict[str, Any], settings: Settings, report: Report) -> list[Part]:
    parts = [
        Part(**{**p, "plan": wkt.loads(p["plan"]), "layers": [Layer(**x) for x in p["layers"]]})
        for p in model["parts"]
    ]
    model["shapeless"] = Counter(model["shapeless"])
    model["shapeless"].update(part.kind for part in parts if not part.plan.length)
    parts = [part for part in parts if part.plan.length]
    points = [p for part in parts if part.kind in ("Wall", "CurtainWall") for p in part.points()]
    if not points:
        raise DrawingError("the model has no walls with a shape; ask for the architectural model")
    low, high = bounds(points)
    if not 1 < max(xy(high - low)) < MAX_EXTENT:
        raise DrawingError(f"the walls span {max(xy(high - low)):.3g} m; check the model's units")
    origin = choose_origin(points, settings, report)
    return [replace(part, plan=affinity.translate(part.plan, *xy(-origin))) for part in parts]


def _remark(model: dict[str, Any], report: Report) -> None:
    report.left_out.update({f"{kind} elements": n for kind, n in model["others"].items()})
    for kind, count in model["shapeless"].items():
        report.doubts.append(
            f"{count} Ifc{kind} elements have no shape that can be read and are missing, wholly"
            " or in part; export the model again with its solids"
        )
    if proxies := model["others"].get("IfcBuildingElementProxy"):
        report.doubts.append(
            f"{proxies} elements of no stated kind (IfcBuildingElementProxy) were left out;"
            " if some are walls, classify them so and export again"
        )
    if model["errors"]:
        report.doubts.append(
            f"parts may be missing, since the file has {len(model['errors'])} errors, such as:"
            f" {model['errors'][0].rpartition('] ')[2][:150]}; export it again"
        )


class _Builder:
    """Holds all walls and openings at the model's own heights, and cuts storeys out of them."""

    def __init__(self, parts: list[Part], materials: Materials) -> None:
        self._parts, self._materials = parts, materials
        self._lines: dict[Part, list[Wall]] = {}
        self._openings: list[Opening] = []
        self._built: dict[Part, float] = defaultdict(float)
        """The height of each wall that storeys hold."""
        for part in parts:
            if part.kind in ("Wall", "CurtainWall") or (part.kind == "Plate" and _stands(part)):
                self._add_wall(part)
        by_id = {part.id: part for part in parts}
        fillings = {key: part for part in parts for key in part.fills}
        placed = set()
        for host, walls in self._lines.items():
            for void in (by_id[key] for key in host.voids if key in by_id):
                if self._cut(void, fillings.get(void.id), walls):
                    placed.add(fillings.get(void.id))
        index = Index(wall for walls in self._lines.values() for wall in walls)
        for part in parts:
            if part.kind in ("Door", "Window") and part not in placed:
                self._place_loose(part, index)

    def _add_wall(self, part: Part) -> None:
        walls = (self._materials.wall(part, wall) for wall in centre_lines(part))
        self._lines[part] = [replace(wall, bottom=part.bottom, top=part.top) for wall in walls]

    def _cut(self, void: Part, filling: Part | None, walls: list[Wall]) -> bool:
        kind = Kind.DOORWAY
        if filling:
            kind = self._materials.door(filling) if filling.kind == "Door" else Kind.WINDOW
        # An empty opening that does not go through is a niche.
        found = filter(None, (shadow(void, wall) for wall in walls))
        lines = [line for line, depth in found if filling or depth > 0.9]
        self._openings += [Opening(s.a, s.b, kind, (void.bottom, void.top)) for s in lines]
        return bool(lines)

    def _place_loose(self, part: Part, index: Index[Wall]) -> None:
        """A door or window that names no wall is in the one that it lies along, or stands alone."""
        own = centre_lines(part)
        if not own or not _stands(part):
            return
        walls = [
            wall
            for wall in index.near(Segment(*bounds(part.points())), 0.5)
            if wall.parallel(own[0], 20)
            and wall.overlap(own[0]) > 0.5 * min(own[0].length, wall.length)
            and wall.bottom < (part.bottom + part.top) / 2 < (wall.top or 0)
        ]
        if not self._cut(part, part, walls):
            self._add_wall(part)

    def fill(self, storey: Storey, eaves: float, settings: Settings) -> None:
        z, height = storey.elevation, storey.height

        def within(bottom: float, top: float) -> tuple[float, float | None] | None:
            if min(top - z, height) - max(bottom - z, 0) < 2 * _SNAP:
                return None
            reaches = top > min(z + height, eaves) - _SNAP
            return (round(bottom - z, 3) if bottom - z > _SNAP else 0), None if reaches else round(
                top - z, 3
            )

        walls = []
        # Where walls overlap the first wins, and a curtain wall stands in a hole of another.
        for part in sorted(self._lines, key=lambda part: part.kind == "Wall"):
            if heights := within(part.bottom, part.top):
                own = [replace(w, bottom=heights[0], top=heights[1]) for w in self._lines[part]]
                walls += own
                storey.stated_walls += _as_stated(part, own)
                if own:
                    under = z - storey.floor_thickness
                    self._built[part] += min(part.top, z + height) - max(part.bottom, under)
        if len(walls) > settings.max_lines:
            raise DrawingError(f"a storey has {len(walls)} walls; raise --max-lines")
        storey.walls = seal_walls(walls, [], settings.gap)
        storey.walls.sort(key=lambda wall: wall.material != "glazing")
        for opening in self._openings:
            bottom, top = opening.heights or (0, 0)
            if min(top - z, height) - max(bottom - z, 0) > 0.05:
                storey.openings.append(replace(opening, heights=(bottom - z, top - z)))
        for part in self._parts:
            if part.kind not in ("Slab", "Roof", "Opening") and (
                heights := within(part.bottom, part.top)
            ):
                for area in polygons(part.plan):
                    storey.original.append([*corners(area), corners(area)[0]])
                    if part.kind == "Column" and area.area > 0.002 and heights[0] < 1:
                        material = self._materials.single(part)
                        storey.pillars.append(Pillar(Polygon(area.exterior), material, heights[1]))

    def remark(self, report: Report) -> None:
        walls = [part for part in self._parts if part.kind.endswith("Wall")]
        if lost := [part for part in walls if not self._built[part]]:
            report.doubts.append(
                f"walls that stand on no storey, or are under {2 * _SNAP:g} m high or too short,"
                f" were left out: {listed(lost)}"
            )
        if cut := [p for p in walls if 0 < self._built[p] < p.top - p.bottom - _TALLEST_CUT]:
            report.doubts.append(
                f"walls that reach above the roof or below the floor were cut off: {listed(cut)}"
            )


def _as_stated(part: Part, walls: list[Wall]) -> list[Wall]:
    """With the thickness of its solid or of its layers, whichever the result is further from."""
    if part.kind != "Wall":
        return walls
    layers = sum(layer.thickness for layer in part.layers)
    return [
        replace(
            w, thickness=layers if layers and not w.construction else w.thickness, material=None
        )
        for w in walls
    ]


def _stands(part: Part) -> bool:
    """Unlike a skylight or a hatch."""
    return part.plan.area < 0.5 * (part.top - part.bottom) * part.plan.length / 2


def read_ifc(data: bytes, settings: Settings, report: Report) -> list[Storey]:
    model = extract("ifc_model", _checked(data, settings), settings)
    parts, materials = _parts(model, settings, report), Materials(settings)
    _remark(model, report)
    levels = [Level(**level) for level in model["levels"]]
    parts = settle_levels(levels, parts, report)
    storeys = choose_storeys(levels, parts, report)
    eaves = add_slabs(storeys, parts, materials, report)
    builder = _Builder(parts, materials)
    for storey in storeys:
        builder.fill(storey, eaves if storey is storeys[-1] else MAX_EXTENT, settings)
        add_outline(storey, parts, report)
    builder.remark(report)
    materials.remark(report)
    if not any(storey.walls for storey in storeys):
        raise DrawingError("none of the model's walls stands on a storey; check its levels")
    return storeys
