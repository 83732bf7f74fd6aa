# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads Sweet Home 3D's XML. Its lengths are in centimetres, and its y points down the page."""

import cmath
import math
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from xml.etree.ElementTree import Element

from shapely.geometry import Polygon

from .apart import extract
from .archive import entries, unpack
from .building import Kind, Opening, Storey, Wall
from .geometry import ARC_STEP, TOUCH, Index, corners, coverage, polygon, polygons
from .joints import seal_walls
from .layers import Role, guess_block, is_empty_frame
from .report import DrawingError, Report
from .settings import MAX_EXTENT, Settings
from .slabs import footprint, without_yards
from .xml_tree import parse_xml

_CM = 0.01
_LOWEST_STOREY = 1.0


def _parse(data: bytes, settings: Settings, report: Report) -> Element:
    if data.startswith(b"PK"):
        if "Home.xml" in entries(data):
            data = unpack(data, "Home.xml", settings)
        else:
            home = extract("java_home", unpack(data, "Home", settings), settings)
            data = home.encode()
            report.notes.append("It has no Home.xml, so its Java objects were read as data.")
    root = parse_xml(data, settings.max_entities, doctype=False)
    if root.tag != "home":
        raise DrawingError(f"XML that starts with <{root.tag}>, not Sweet Home 3D's <home>")
    return root


def _number(element: Element, key: str, default: float | None = None) -> float:
    text = element.get(key)
    if text is None and default is not None:
        return default
    try:
        value = float(text or "")
    except ValueError:
        value = math.nan
    if not abs(value) * _CM <= MAX_EXTENT:
        problem = "is missing" if text is None else f"is '{text}'"
        raise DrawingError(
            f"<{element.tag} id='{element.get('id', '')}'>: {key} {problem};"
            f" it must be a number, at most {MAX_EXTENT / _CM:.0f} in size"
        )
    return value


def _point(element: Element, x: str = "x", y: str = "y") -> complex:
    return complex(_number(element, x), -_number(element, y)) * _CM


def _centre_line(wall: Element) -> list[complex]:
    start, end = _point(wall, "xStart", "yStart"), _point(wall, "xEnd", "yEnd")
    sweep = -_number(wall, "arcExtent", 0)
    if not 0.01 < abs(sweep) < 2 * math.pi - 0.01:
        return [start, end]
    centre = (start + end) / 2 + 1j * (end - start) / (2 * math.tan(sweep / 2))
    steps = math.ceil(abs(sweep) / ARC_STEP)
    return [centre + (start - centre) * cmath.rect(1, sweep * i / steps) for i in range(steps + 1)]


def _rectangle(
    piece: Element, left: float, right: float, back: float, front: float
) -> list[complex]:
    """Part of a piece's footprint, given in fractions of its width and depth."""
    width, depth = _number(piece, "width") * _CM, _number(piece, "depth") * _CM
    width *= -1 if piece.get("modelMirrored") == "true" else 1
    turn = cmath.rect(1, -_number(piece, "angle", 0))
    return [
        _point(piece) + turn * complex((x - 0.5) * width, (0.5 - y) * depth)
        for x, y in ((left, back), (right, back), (right, front), (left, front), (left, back))
    ]


def _kind(piece: Element, bottom: float) -> Kind:
    name = f"{piece.get('catalogId', '')} {piece.get('name', '')}"
    role = guess_block(name)
    if is_empty_frame(name):
        return Kind.DOORWAY
    if role == Role.DOOR or (role not in (Role.WINDOW, Role.OPENING) and bottom < 0.3):
        return Kind.DOOR
    return Kind.WINDOW


def _opening(piece: Element, lift: float) -> Opening:
    left, back = _number(piece, "wallLeft", 0), _number(piece, "wallDistance", 0)
    right, front = left + _number(piece, "wallWidth", 1), back + _number(piece, "wallThickness", 1)
    a, b, c, d, _ = _rectangle(piece, left, right, back, front)
    height, elevation = _number(piece, "height") * _CM, _number(piece, "elevation", 0) * _CM
    top = elevation + height * (1 - _number(piece, "wallTop", 0))
    bottom = top - height * _number(piece, "wallHeight", 1)
    heights = bottom + lift, top + lift
    return Opening((a + d) / 2, (b + c) / 2, _kind(piece, bottom), heights, abs(d - a) / 2, 25)


def _items(parent: Element, level: str | None = None) -> Iterator[tuple[Element, str | None]]:
    for element in parent:
        if element.tag == "furnitureGroup":
            yield from _items(element, element.get("level", level))
        else:
            yield element, element.get("level", level)


def _frames(openings: list[Opening], walls: list[Wall]) -> list[Wall]:
    """Walls for the doors and windows that were put into a gap between two walls."""
    index = Index(walls)
    frames = []
    for opening in openings:
        cut = [wall for wall in index.near(opening, 2) if opening.cuts(wall)]
        jambs = [
            [wall for wall in index.near(end, 1) if wall.distance(end) < wall.thickness / 2 + 0.2]
            for end in (opening.a, opening.b)
        ]
        if all(jambs) and coverage(opening, cut) < 0.2:
            thinnest = min(jambs[0] + jambs[1], key=lambda wall: wall.thickness)
            frames.append(Wall(opening.a, opening.b, thinnest.thickness, "door frame"))
    return frames


class _Home:
    def __init__(self, home: Element, settings: Settings, report: Report) -> None:
        self._settings = settings
        self._report = report
        self._wall_height = _number(home, "wallHeight", 250) * _CM
        self._rooms: dict[int, list[Polygon]] = {}
        self._levels: dict[str | None, tuple[Storey, float] | None] = {}
        self.storeys: list[Storey] = []
        built = {level for element, level in _items(home) if element.tag in ("wall", "room")}
        tall = {
            level
            for element, level in _items(home)
            if element.tag == "wall" and self._height(element) >= _LOWEST_STOREY
        }
        levels = []
        for level in sorted(home.findall("level"), key=lambda level: _number(level, "elevation")):
            if level.get("viewable") == "false" or level.get("id") not in built:
                report.left_out["levels that are not viewable or have no walls or rooms"] += 1
                self._levels[level.get("id")] = None
                if level.get("id") in tall:
                    report.doubts.append(
                        f"level '{level.get('name', '')}' has walls but was left out;"
                        " to use it, make it viewable in Sweet Home 3D"
                    )
            else:
                levels.append(level)
        self._add_levels(levels, tall)
        if not self.storeys:
            self.storeys.append(Storey("ground floor", self._wall_height))
        self._levels[None] = self.storeys[0], 0

    def _height(self, wall: Element) -> float:
        height = _number(wall, "height", self._wall_height / _CM)
        return (height + _number(wall, "heightAtEnd", height)) / 2 * _CM

    def _add_levels(self, levels: list[Element], tall: set[str | None]) -> None:
        """Levels at nearly one elevation, as used for layers and split levels, share a storey."""
        groups: list[list[Element]] = []

        def main(group: list[Element]) -> Element:
            """Plinths and duct spaces are levels too, but lend a storey no name or elevation."""
            return next((level for level in group if level.get("id") in tall), group[0])

        for level in levels:
            underside = _number(level, "elevation") - _number(level, "floorThickness", 12)
            if (
                groups
                and (underside - _number(main(groups[-1]), "elevation")) * _CM < _LOWEST_STOREY
            ):
                groups[-1].append(level)
            else:
                groups.append([level])
        for group in groups:
            self._add_storey(main(group), group)

    def _add_storey(self, main: Element, levels: list[Element]) -> None:
        storey = Storey(
            main.get("name", ""), _LOWEST_STOREY, _number(main, "elevation") * _CM, 0.01
        )
        self.storeys.append(storey)
        for level in levels:
            lift = _number(level, "elevation") * _CM - storey.elevation
            self._levels[level.get("id")] = storey, lift
            storey.height = max(storey.height, lift + _number(level, "height") * _CM)
            if lift < 0.05:
                floor = _number(level, "floorThickness", 12) * _CM
                storey.floor_thickness = max(storey.floor_thickness, floor)
            if level is not main:
                self._report.warnings.append(
                    f"level '{level.get('name', '')}' is part of storey '{storey.name}'"
                )

    def add(self, element: Element, level: str | None) -> None:
        if element.tag not in ("wall", "room", "doorOrWindow", "pieceOfFurniture", "light"):
            return
        if level not in self._levels:
            raise DrawingError(f"a <{element.tag}> is on level '{level}', which does not exist")
        place = self._levels[level]
        if place is None or element.get("visible") == "false":
            if element.tag == "wall":
                self._report.warnings.append("walls that are hidden were left out")
            self._report.left_out["hidden items, and items on those levels"] += 1
            return
        storey, lift = place
        if element.tag == "wall":
            self._add_wall(element, storey, lift)
        elif element.tag == "room":
            points = [_point(point) for point in element.findall("point")]
            storey.original.append(points + points[:1])
            if len(points) > 2 and element.get("ceilingVisible") != "false":
                self._rooms.setdefault(id(storey), []).extend(polygons(polygon(points).buffer(0)))
        else:
            storey.original.append(_rectangle(element, 0, 1, 0, 1))
            if element.tag == "doorOrWindow" or element.get("doorOrWindow") == "true":
                opening = _opening(element, lift)
                storey.openings += [opening] if opening.length > TOUCH else []
            else:
                self._report.left_out["pieces of furniture, stairs and lights"] += 1

    def _add_wall(self, element: Element, storey: Storey, lift: float) -> None:
        points = _centre_line(element)
        thickness = _number(element, "thickness") * _CM
        height = self._height(element)
        top = lift + height
        flat = min(abs(points[1] - points[0]), thickness, height) <= TOUCH
        if flat or top < 0.05:
            why = "with no length, thickness or height" if flat else "under their storey's floor"
            self._report.left_out[f"walls {why}"] += 1
            self._report.warnings.append(f"walls {why} were left out")
            return
        if abs(_number(element, "heightAtEnd", height / _CM) * _CM - height) > TOUCH:
            self._report.left_out["slopes of walls' tops (the mean height is used)"] += 1
        for a, b in pairwise(points):
            storey.walls.append(Wall(a, b, thickness, top=top, curved=len(points) > 2))
            outline = corners(storey.walls[-1].body())
            storey.original.append(outline + outline[:1])

    def finish(self, storey: Storey, above: Storey | None) -> None:
        if len(storey.walls) > self._settings.max_lines:
            raise DrawingError(f"a level has {len(storey.walls)} walls; raise --max-lines")
        tallest = max((wall.top or 0 for wall in storey.walls), default=0)
        full = min(storey.height, tallest) - 0.05 if tallest > 2 else storey.height
        if above:
            storey.height = above.elevation - above.floor_thickness - storey.elevation
        elif tallest > 2:
            storey.height = tallest
        walls = []
        for wall in storey.walls:
            top = wall.top or 0
            if above and top > above.elevation - storey.elevation + 0.05:
                above.walls.append(replace(wall, top=top - (above.elevation - storey.elevation)))
            walls.append(replace(wall, top=None) if top >= min(full, storey.height) else wall)
        storey.stated_walls = walls
        storey.walls = seal_walls(walls + _frames(storey.openings, walls), [], self._settings.gap)

        index = Index(storey.walls)
        storey.unused = [o for o in storey.openings if not any(map(o.cuts, index.near(o, 2)))]
        if storey.unused:
            self._report.left_out["doors and windows that are in no wall"] += len(storey.unused)
            self._report.doubts.append(
                f"doors or windows of '{storey.name}' are in no wall, and red in the picture;"
                " move them into one in Sweet Home 3D"
            )
        storey.openings = [opening for opening in storey.openings if opening not in storey.unused]
        tall = [wall for wall in storey.walls if wall.top is None]
        rooms = self._rooms.get(id(storey), [])
        outline = footprint(tall or storey.walls, rooms, self._report)
        storey.outline = without_yards(storey, outline, self._settings, self._report, rooms)


def read_sweet_home(data: bytes, settings: Settings, report: Report) -> list[Storey]:
    root = _parse(data, settings, report)
    home = _Home(root, settings, report)
    for element, level in _items(root):
        home.add(element, level)
    if not any(storey.walls for storey in home.storeys):
        raise DrawingError("the home has no walls; draw them with Plan > Create walls")
    for storey, above in zip(home.storeys, [*home.storeys[1:], None], strict=True):
        home.finish(storey, above)
    report.notes.append("y is minus Sweet Home 3D's y, so that the plan is not mirrored.")
    return home.storeys
