# SPDX-License-Identifier: GPL-2.0-or-later
"""A building as the readers deliver it, in metres."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from enum import Enum

from shapely.geometry import Polygon
from shapely.geometry.base import BaseGeometry
from shapely.ops import unary_union

from .geometry import Segment, grown, polygons

SLAB_THICKNESS = 0.2


@dataclass(frozen=True)
class Construction:
    """Layers that the file itself gives: our material and a thickness, from the left or top."""

    name: str
    layers: tuple[tuple[str, float], ...]


@dataclass(frozen=True, eq=False)
class Wall(Segment):
    """A centre line. With no thickness it is a line of the drawing, not yet understood."""

    thickness: float = 0
    name: str = ""
    material: str | None = None
    bottom: float = 0
    top: float | None = None
    curved: bool = False
    construction: Construction | None = None

    def body(self) -> Polygon:
        return self.band(self.thickness / 2)


class Kind(Enum):
    """What fills an opening: its construction, and its usual bottom and top."""

    DOOR = "door", 0.0, 2.1
    METAL_DOOR = "metal-door", 0.0, 2.1
    WINDOW = "window", 0.9, 2.1
    GLAZED_DOOR = "window", 0.0, 2.1
    DOORWAY = "opening", 0.0, 2.1

    def __init__(self, construction: str, bottom: float, top: float) -> None:
        self.construction = construction
        self.heights = bottom, top


@dataclass(frozen=True, eq=False)
class Opening(Segment):
    """A door or window. It becomes a patch of each wall whose body it runs along."""

    kind: Kind
    heights: tuple[float, float] | None = None
    reach: float = 0.01
    degrees: float = 3

    def cuts(self, wall: Wall) -> bool:
        return wall.runs_along(self, wall.thickness / 2 + self.reach, self.degrees)


@dataclass(frozen=True)
class Pillar:
    """A solid that is too stout to be a sheet."""

    outline: Polygon
    material: str | None = None
    top: float | None = None


@dataclass(frozen=True)
class StatedSlab:
    """A slab as the file gives it."""

    name: str
    plan: BaseGeometry
    thickness: float
    built: float | None
    """Its thickness in the storey's floor or roof; None if a commoner slab stands for it."""


@dataclass
class Storey:
    """One level, with the lines it was made from."""

    name: str
    height: float
    elevation: float = 0
    floor_thickness: float = SLAB_THICKNESS
    walls: list[Wall] = field(default_factory=list)
    openings: list[Opening] = field(default_factory=list)
    pillars: list[Pillar] = field(default_factory=list)
    floor: Construction | None = None
    roof: Construction | None = None
    outline: BaseGeometry | None = None
    yards: list[tuple[float, ...]] = field(default_factory=list)
    """The points of --yard that were found here."""
    stated_walls: list[Wall] = field(default_factory=list)
    """The walls as the file gives them, if it does, before they were joined."""
    stated_slabs: list[StatedSlab] = field(default_factory=list)
    original: list[list[complex]] = field(default_factory=list)
    unused: list[Segment] = field(default_factory=list)


def solids(walls: Iterable[Wall], pillars: Iterable[Pillar]) -> list[Polygon]:
    bodies = [wall.band(wall.thickness / 2, wall.thickness / 2) for wall in walls]
    return bodies + [pillar.outline for pillar in pillars]


def enclosed(shapes: list[Polygon], gap: float) -> BaseGeometry:
    """The shapes and all they surround, once gaps up to the given width are shut."""
    swollen = unary_union([grown(shape, gap / 2) for shape in shapes])
    filled = unary_union([Polygon(part.exterior) for part in polygons(swollen)])
    # Shrinking sharp corners can bite into rooms that were closed all along.
    closed = [Polygon(part.exterior) for part in polygons(unary_union(shapes))]
    return unary_union([grown(filled, -gap / 2), *closed])


def count_groups(shapes: list[Polygon]) -> int:
    """The large clusters that stand apart, as the views on a sheet do."""
    # The gap is a wide door's. Hulls keep the sides of a wider opening, or of a yard, together.
    hulls = unary_union([part.convex_hull for part in polygons(enclosed(shapes, 1.5))])
    areas = [part.area for part in polygons(hulls)]
    return sum(area > 0.3 * max(areas) for area in areas)
