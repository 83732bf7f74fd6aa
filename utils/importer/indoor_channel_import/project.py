# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds storeys and radios from the floors of a Wi-Fi planner's project."""

import math
from collections import Counter
from dataclasses import dataclass, field, replace

from shapely.geometry import MultiPoint
from shapely.geometry.base import BaseGeometry

from .building import SLAB_THICKNESS, Construction, Pillar, Storey, Wall
from .description import Json
from .devices import Radio
from .geometry import TOUCH, bounds, grown, polygon, sides, spot, xy
from .joints import seal_walls
from .layers import guess_material
from .report import DrawingError, Report
from .settings import MAX_EXTENT, Settings
from .slabs import footprint

_FREQUENCIES = {5: 5.5e9, 2.4: 2.44e9, 6: 6.5e9}
_WIDEST_OBJECT = 4.0
_UNDER_CEILING = 0.05


@dataclass(eq=False)
class Material:
    """A planner's type of wall, slab or area."""

    name: str
    losses: dict[float, float]
    """By band in GHz: dB through a wall or slab, and dB for each metre of an area."""
    thickness: float | None = None
    bottom: float = 0
    top: float | None = None


@dataclass
class Floor:
    """One floor, in metres."""

    name: str
    corners: list[complex]
    """Of the planner's picture."""
    height: float | None = None
    slab: Material | None = None
    walls: list[tuple[complex, complex, Material]] = field(default_factory=list)
    areas: list[tuple[list[complex], Material]] = field(default_factory=list)
    radios: list[Radio] = field(default_factory=list)


@dataclass
class Project:
    storeys: list[Storey]
    radios: list[Radio] = field(default_factory=list)
    losses: dict[str, Json] = field(default_factory=dict)
    """The layers that a loss gives, by the name that stands for each in the storeys."""

    def state_losses(self, description: Json) -> None:
        for layers in description["constructions"].values():
            layers[:] = [self.losses.get(layer.get("material"), layer) for layer in layers]


def choose_floors(
    names: list[str], usual: list[int], settings: Settings, report: Report
) -> list[int]:
    """The indices of those that --page names, or else the usual ones."""
    if not names:
        raise DrawingError("the project has no floor plan")
    listed = [f"{i + 1} '{name}'" for i, name in enumerate(names)]
    if any(page > len(names) for page in settings.page):
        raise DrawingError(f"--page: the project's floors are {', '.join(listed)}")
    chosen = [page - 1 for page in settings.page] or usual
    if len(names) > 1:
        report.notes.append(f"Floors, lowest first: {', '.join(listed[i] for i in chosen)}.")
    if not settings.page and len(chosen) < len(names):
        others = ", ".join(text for i, text in enumerate(listed) if i not in chosen)
        report.doubts.append(
            f"the floors {others} are not in the same building and were left out;"
            " choose floors with --page=N,..., lowest first"
        )
    return chosen


class _Builder:
    def __init__(self, band: float, settings: Settings, report: Report) -> None:
        self.project = Project([])
        self._band, self._settings, self._report = band, settings, report

    def _loss(self, material: Material) -> float:
        return material.losses[min(material.losses, key=lambda band: abs(band - self._band))]

    def _layer(self, name: str, loss: float, thickness: float) -> str:
        if loss > 200:
            self._report.warnings.append(f"'{name}' loses {loss:.0f} dB, which was cut to 200")
        loss = round(min(loss, 200), 2)
        key = f"{loss:g} dB"
        while (layer := self.project.losses.get(key)) and layer["thickness"] != thickness:
            key += "'"
        frequency = _FREQUENCIES[self._band]
        self.project.losses[key] = {"loss_db": loss, "frequency": frequency, "thickness": thickness}
        return key

    def _construction(self, material: Material, usual: float) -> Construction | None:
        if not material.losses:
            return None
        thickness = max(round(material.thickness or usual, 4), 0.001)
        layer = self._layer(material.name, self._loss(material), thickness)
        return Construction(material.name, ((layer, thickness),))

    def _wall(self, a: complex, b: complex, material: Material, height: float) -> Wall:
        top = material.top if material.top is not None and material.top < height else None
        wall = Wall(a, b, material.thickness or 0.1, material.name, None, material.bottom, top)
        if material.losses:
            return replace(wall, construction=self._construction(material, 0.1))
        words = material.name.lower().replace("dry wall", "drywall").replace("window", "glass")
        guess = guess_material(words) or ("itu-wood" if "door" in words else None)
        self._report.doubts.append(
            f"the wall type '{material.name}' states no loss, so it was made of"
            f" {guess or self._settings.material or 'what its thickness suggests'};"
            + (" check 'constructions'" if guess else " see --material")
        )
        return replace(wall, material=guess)

    def _walls(self, floor: Floor, height: float) -> list[Wall]:
        walls = []
        for a, b, material in floor.walls:
            top = height if material.top is None else min(material.top, height)
            if min(abs(b - a), top - material.bottom) > 2 * TOUCH:
                walls.append(self._wall(a, b, material, height))
            else:
                self._report.left_out["walls with no length, or no height in their storey"] += 1
        return seal_walls(walls, [], self._settings.gap)

    def _objects(self, floor: Floor, height: float) -> list[Pillar]:
        objects = []
        for points, material in floor.areas:
            shape = polygon(points if len(points) > 2 else [])
            if (
                not (material.losses and shape.is_valid and shape.area > 0.01)
                or material.bottom > 0.3
                or (material.top is not None and material.top < 0.01)
                or sides(shape)[0] > _WIDEST_OBJECT
                or any(shape.contains(spot(radio.position)) for radio in floor.radios)
            ):
                self._report.left_out["attenuation areas"] += 1
                self._report.doubts.append(
                    f"an attenuation area of '{material.name}' cannot be an object and was left"
                    " out; the storey's 'clutter_loss' can stand for a wide one"
                )
                continue
            # Cauchy's mean chord. A ray crosses two sides, so each gets half.
            loss = self._loss(material) * math.pi * shape.area / shape.length / 2
            top = material.top if material.top and material.top < height else None
            objects.append(Pillar(shape, self._layer(material.name, loss, 0.1), top))
        return objects

    def _outline(self, floor: Floor, storey: Storey) -> BaseGeometry:
        if not storey.walls:
            self._report.doubts.append(
                f"no walls are drawn on '{floor.name}', so it is one open space; draw them in the"
                " planner, or import the floor's picture"
            )
            return polygon(floor.corners)
        remarks = Report()
        outline = footprint(storey.walls, [], remarks)
        radios = [radio.position for radio in floor.radios]
        if not remarks.doubts and all(outline.contains(spot(point)) for point in radios):
            return outline
        self._report.doubts.append(
            f"the walls of '{floor.name}' do not close round everything, so its slabs' outline is"
            " a guess"
        )
        ends = [end for wall in storey.walls for end in (wall.a, wall.b)]
        return grown(MultiPoint([xy(point) for point in ends + radios]).convex_hull, 0.5)

    def _hang(self, radio: Radio, storey: Storey) -> Radio:
        z = storey.height - 0.3 if radio.z is None else radio.z
        if radio.z is None or not 0 <= z <= storey.height + 0.01:
            self._report.warnings.append(
                f"access points of '{storey.name}' have no height, or one outside the storey;"
                " check their z"
            )
        z = min(max(z, _UNDER_CEILING), storey.height - _UNDER_CEILING)
        return replace(radio, z=storey.elevation + z)

    def add(self, floor: Floor) -> None:
        if len(floor.walls) > self._settings.max_lines:
            raise DrawingError(f"'{floor.name}' has {len(floor.walls)} walls; raise --max-lines")
        points = [p for a, b, _ in floor.walls for p in (a, b)] + [r.position for r in floor.radios]
        low, high = bounds(points + floor.corners + [p for area, _ in floor.areas for p in area])
        if max(abs(low), abs(high)) > MAX_EXTENT or polygon(floor.corners).area < 1:
            raise DrawingError(
                f"'{floor.name}' lies from {low.real:.3g},{low.imag:.3g} to {high.real:.3g},"
                f"{high.imag:.3g} m; correct its scale or alignment in the planner"
            )
        highest = max((radio.z or 0 for radio in floor.radios), default=0)
        storey = Storey(
            floor.name, floor.height or max(self._settings.height, highest + _UNDER_CEILING)
        )
        if floor.slab:
            storey.floor_thickness = floor.slab.thickness or SLAB_THICKNESS
            storey.floor = storey.roof = self._construction(floor.slab, SLAB_THICKNESS)
        if self.project.storeys:
            below = self.project.storeys[-1]
            storey.elevation = below.elevation + below.height + storey.floor_thickness
        storey.walls = self._walls(floor, storey.height)
        storey.pillars = self._objects(floor, storey.height)
        storey.original = [[a, b] for a, b, _ in floor.walls]
        storey.original += [[*area, *area[:1]] for area, _ in floor.areas]
        storey.outline = self._outline(floor, storey)
        self.project.storeys.append(storey)
        self.project.radios += [self._hang(radio, storey) for radio in floor.radios]


def build_project(floors: list[Floor], settings: Settings, report: Report) -> Project:
    """The floors come lowest first."""
    bands = Counter(radio.band for floor in floors for radio in floor.radios)
    band = max(_FREQUENCIES, key=lambda band: bands[band])
    builder = _Builder(band, settings, report)
    for floor in floors:
        builder.add(floor)
    if builder.project.losses:
        report.notes.append(
            f"The planner's losses hold at {_FREQUENCIES[band] / 1e9:g} GHz; in other bands they"
            " follow an equivalent material."
        )
    return builder.project
