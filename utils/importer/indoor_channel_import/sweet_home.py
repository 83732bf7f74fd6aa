# SPDX-License-Identifier: GPL-2.0-only
"""Reads Sweet Home 3D's XML. Its lengths are in centimetres, and its y points down the page."""

import cmath
import io
import math
import zipfile
import zlib
from collections.abc import Iterator
from dataclasses import replace
from itertools import pairwise
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from shapely.geometry import Polygon

from .building import Kind, Opening, Storey, Wall, footprint
from .geometry import ARC_STEP, TOUCH, Index, corners, polygon, polygons
from .joints import seal_walls
from .layers import Role, guess_block, is_empty_frame
from .report import DrawingError, Report
from .settings import MAX_EXTENT, MAX_NESTING, Settings

_CM = 0.01
_LOWEST_STOREY = 1.0


class _GuardedBuilder(ElementTree.TreeBuilder):
    """Refuses entity declarations, and trees that are too deep or too large."""

    def __init__(self, max_elements: int) -> None:
        super().__init__()
        self._depth = 0
        self._remaining = max_elements

    def doctype(self, name: str, public: str, system: str) -> None:
        raise DrawingError("Home.xml has a DOCTYPE, which Sweet Home 3D never writes; remove it")

    def start(self, tag: str, attributes: dict[str, str], /) -> Element:
        self._depth += 1
        self._remaining -= 1
        if self._depth > MAX_NESTING:
            raise DrawingError(f"Home.xml is nested more than {MAX_NESTING} deep; ungroup it")
        if self._remaining < 0:
            raise DrawingError("Home.xml has too many elements; raise --max-entities")
        return super().start(tag, attributes)

    def end(self, tag: str, /) -> Element:
        self._depth -= 1
        return super().end(tag)


def _unzip(data: bytes, settings: Settings) -> bytes:
    try:
        with zipfile.ZipFile(io.BytesIO(data)) as archive:
            names = archive.namelist()
            if "Home.xml" not in names:
                raise DrawingError(
                    "it has no Home.xml, as files from before Sweet Home 3D 5.3 do not;"
                    " open it in a newer version and save it again"
                    if "Home" in names
                    else "a ZIP archive, but not a Sweet Home 3D file; unpack the drawing first"
                )
            if archive.getinfo("Home.xml").file_size > settings.max_megabytes * 1e6:
                raise DrawingError(
                    f"Home.xml is over {settings.max_megabytes} MB; raise --max-megabytes"
                )
            return archive.read("Home.xml")
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise DrawingError(f"damaged archive ({error}); save it again") from error


def _parse(data: bytes, settings: Settings) -> Element:
    parser = ElementTree.XMLParser(target=_GuardedBuilder(settings.max_entities))
    try:
        parser.feed(data.lstrip(b" \t\r\n"))
        home: Element = parser.close()
    except (ElementTree.ParseError, ValueError, LookupError) as error:
        raise DrawingError(f"Home.xml: {error}; save it again from Sweet Home 3D") from error
    if home.tag != "home":
        raise DrawingError(f"XML that starts with <{home.tag}>, not Sweet Home 3D's <home>")
    return home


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


class _Home:
    def __init__(self, home: Element, settings: Settings, report: Report) -> None:
        self._settings = settings
        self._report = report
        self._wall_height = _number(home, "wallHeight", 250) * _CM
        self._rooms: dict[int, list[Polygon]] = {}
        self._levels: dict[str | None, tuple[Storey, float] | None] = {}
        self.storeys: list[Storey] = []
        built = {level for element, level in _items(home) if element.tag in ("wall", "room")}
        for level in sorted(home.findall("level"), key=lambda level: _number(level, "elevation")):
            if level.get("viewable") == "false" or level.get("id") not in built:
                report.left_out["levels that are not viewable or have no walls or rooms"] += 1
                self._levels[level.get("id")] = None
            else:
                self._add_level(level)
        if not self.storeys:
            self.storeys.append(Storey("ground floor", self._wall_height))
        self._levels[None] = self.storeys[0], 0

    def _add_level(self, level: Element) -> None:
        """Levels at nearly one elevation, as used for layers and split levels, share a storey."""
        elevation, height = _number(level, "elevation") * _CM, _number(level, "height") * _CM
        floor = max(_number(level, "floorThickness", 12) * _CM, 0.01)
        if not self.storeys or elevation - floor - self.storeys[-1].elevation >= _LOWEST_STOREY:
            self.storeys.append(Storey(level.get("name", ""), 0, elevation, floor))
        else:
            self._report.notes.append(
                f"Level '{level.get('name', '')}' is part of storey '{self.storeys[-1].name}'."
            )
        storey = self.storeys[-1]
        storey.height = max(storey.height, elevation + height - storey.elevation, _LOWEST_STOREY)
        self._levels[level.get("id")] = storey, elevation - storey.elevation

    def add(self, element: Element, level: str | None) -> None:
        if element.tag not in ("wall", "room", "doorOrWindow", "pieceOfFurniture", "light"):
            return
        if level not in self._levels:
            raise DrawingError(f"a <{element.tag}> is on level '{level}', which does not exist")
        place = self._levels[level]
        if place is None or element.get("visible") == "false":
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
        height = _number(element, "height", self._wall_height / _CM)
        end_height = _number(element, "heightAtEnd", height)
        if min(abs(points[1] - points[0]), thickness, (height + end_height) * _CM) <= TOUCH:
            self._report.left_out["walls with no length, thickness or height"] += 1
            return
        if end_height != height:
            self._report.left_out["slopes of walls' tops (the mean height is used)"] += 1
        top = lift + (height + end_height) / 2 * _CM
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
        storey.walls = seal_walls(walls, [], self._settings.gap)

        index = Index(storey.walls)
        storey.unused = [o for o in storey.openings if not any(map(o.cuts, index.near(o, 2)))]
        if storey.unused:
            self._report.left_out["doors and windows that are in no wall"] += len(storey.unused)
        storey.openings = [opening for opening in storey.openings if opening not in storey.unused]
        tall = [wall for wall in storey.walls if wall.top is None]
        storey.outline = footprint(tall or storey.walls, self._rooms.get(id(storey), []))


def read_sweet_home(data: bytes, settings: Settings, report: Report) -> list[Storey]:
    root = _parse(_unzip(data, settings) if data.startswith(b"PK") else data, settings)
    home = _Home(root, settings, report)
    for element, level in _items(root):
        home.add(element, level)
    if not any(storey.walls for storey in home.storeys):
        raise DrawingError("the home has no walls; draw them with Plan > Create walls")
    for storey, above in zip(home.storeys, [*home.storeys[1:], None], strict=True):
        home.finish(storey, above)
    report.notes.append("y is minus Sweet Home 3D's y, so that the plan is not mirrored.")
    return home.storeys
