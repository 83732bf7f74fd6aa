# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads an OpenIntent file, of version 1 or 2. Its origin is at the lower left, as ours is."""

import math
import re
import unicodedata
from dataclasses import replace

from .devices import Radio
from .project import Floor, Material, Project, build_project, choose_floors
from .project_json import Node, parse_json
from .report import DrawingError, Report
from .settings import Settings

_BANDS = {"FREQ_2.4GHZ": 2.4, "FREQ_5GHZ": 5.0, "FREQ_6GHZ": 6.0}
_METRES = {"meters": 1.0, "feet": 0.3048}


class _Units:
    """The metres in each unit of one floor. A pixel's size follows from its two dimensions."""

    def __init__(self, plan: Node) -> None:
        sizes = {size["unit"].text(): size for size in plan["dimensions"].items()}
        real = next((unit for unit in _METRES if unit in sizes), None)
        if not real:
            raise DrawingError(
                f"'{plan['name'].text()}' has no dimensions in meters or feet; set its scale in the"
                " planner, or leave it out with --page"
            )
        self._metres = dict(_METRES)
        self.width, self.length = (
            sizes[real][side].number(1e-3, 1e9) * _METRES[real] for side in ("width", "length")
        )
        self.height = sizes[real]["height"].number(0, 300, 0) * _METRES[real] or None
        if self.height and self.height < 1:
            sizes[real]["height"].fail("at least 1 m")
        if "pixels" in sizes:
            self._metres["pixels"] = self.width / sizes["pixels"]["width"].number(1e-3, 1e9)
            length = sizes["pixels"]["length"].number(1e-3, 1e9) * self._metres["pixels"]
            if abs(length / self.length - 1) > 0.02:
                sizes["pixels"].fail(f"of the same shape as the floor in {real}")
        # Walls' points name no unit. Planners write pixels wherever the floor has them.
        self.of_walls = self._metres.get("pixels", _METRES[real])

    def place(self, candidates: list[Node]) -> tuple[complex, float | None]:
        """The point and its height, from the same place in one or more units."""
        given = [c for c in candidates if c and c["unit"].text() in self._metres]
        if not given:
            candidates[0].fail(f"a point in {' or '.join(self._metres)}")
        best = min(given, key=lambda c: (not c["z"], c["unit"].text() == "pixels"))
        metres, z = self._metres[best["unit"].text()], best["z"].optional(-1e9, 1e9)
        return best.point() * metres, None if z is None else z * metres


def _material(row: Node, is_area: bool = False) -> Material:
    thickness = row["thickness_m"].optional(0, 20)
    flat = row["rf_properties"]["attenuation_flat"].optional(0, 1e6)
    loss = row["rf_properties"]["attenuation_per_m"].optional(0, 1e6)
    if not is_area:
        through = loss * thickness if loss is not None and thickness else None
        loss = through if flat is None else flat or through or 0
    return Material(
        row["name"].text("unnamed"),
        {} if loss is None else {5: loss},
        thickness,
        row["bottom_height"].number(0, 1e3, 0),
        row["top_height"].number(0, 1e9, 0) or None,
    )


def _plain(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold().rstrip(".")


def _floor(plan: Node, units: _Units, materials: dict[str, Node], report: Report) -> Floor:
    far = complex(units.width, units.length)
    floor = Floor(plan["name"].text(), [0, far.real, far, 1j * far.imag], units.height)
    for segment in plan["wall_segments"].items():
        name = segment["wall_type"].text()
        row = materials.get(name) or materials.get(_plain(name))
        kind = _material(row) if row else Material(name, {})
        material = replace(
            kind,
            thickness=kind.thickness or segment["thickness"].optional(0, 20),
            bottom=kind.bottom or segment["bottom_height"].number(0, 1e3, 0),
            top=kind.top or segment["height"].number(0, 1e9, 0) or None,
        )
        start, end = (segment[key].point() * units.of_walls for key in ("start_point", "end_point"))
        floor.walls.append((start, end, material))
    for area in plan["attenuation_areas"].items():
        corners = area["area"]["coordinates"].items()
        points = [units.place([corner["coordinate_xyz"]])[0] for corner in corners]
        floor.areas.append((points, _material(area["area_material"], is_area=True)))
    if plan["holes_in_floor"].items():
        report.doubts.append(f"the holes in the floor of '{floor.name}' were closed")
    return floor


def _radio(row: Node, radio: Radio, report: Report) -> Radio:
    if row["band"] and row["band"].text() not in _BANDS:
        row["band"].fail(" or ".join(_BANDS))
    width = re.fullmatch(r"(20|40|80|160|320)(\+\1)?_MHz", row["channel_width"].text(""))
    if row["channel_width"] and not width:
        row["channel_width"].fail("like 40_MHz")
    if width and width[2]:
        report.warnings.append("of a channel in two parts, only the primary one was kept")
    chains = round(row["mimo_chains"].number(0, 16, 0))
    each = row["transmit_power"].optional(-100, 100)
    if (each is None and row["transmit_eirp"]) or (each is not None and not chains):
        report.warnings.append(
            "some radios state only their EIRP, or a power for each chain but no number of chains;"
            " check their power_dbm"
        )
    return replace(
        radio,
        band=_BANDS.get(row["band"].text("")),
        channel=round(row["channel"].number(0, 233, 0)) or None,
        width=int(width[1]) if width else None,
        antennas=chains or None,
        power_dbm=None if each is None else each + 10 * math.log10(chains or 1),
    )


def _add_access_point(point: Node, floor: Floor, units: _Units, report: Report) -> None:
    places = [coordinate["coordinate_xyz"] for coordinate in point["coordinates"].items()]
    places = list(
        filter(None, [*places, point["coordinate_xyz"], *point["coordinates_xyz"].items()])
    )
    if not places:
        report.left_out["access points that have no place"] += 1
        report.warnings.append("access points with no x and y on a floor were left out")
        return
    radio = Radio(point["name"].text(), *units.place(places))
    floor.radios += [] if point["dot11_radios"].items() else [radio]
    for row in point["dot11_radios"].items():
        if row["radio_function"].text("CLIENT_ACCESS") == "CLIENT_ACCESS":
            floor.radios.append(_radio(row, radio, report))
        else:
            report.left_out["radios that are off, or serve no clients"] += 1


def _lowest_first(plans: list[Node], settings: Settings, report: Report) -> list[int]:
    numbers = []
    for plan in plans:
        label = plan["floor_id"].text("").lower().replace("ground", "0")
        if number := re.fullmatch(r"(?:floor|level)? *(-?\d{1,3})(?:st|nd|rd|th)?( floor)?", label):
            numbers.append(int(number[1]))
    if len(set(numbers)) == len(plans):
        return sorted(range(len(plans)), key=numbers.__getitem__)
    if len(plans) > 1 and not settings.page:
        report.doubts.append(
            "the floors have no numbers, so they were stacked in the file's order;"
            " choose and order them with --page=N,..., lowest first"
        )
    return list(range(len(plans)))


def read_open_intent(data: bytes, settings: Settings, report: Report) -> Project:
    root = parse_json(data)
    if not root["floorplans"]:
        raise DrawingError(
            "already a floor description; give it to --floor"
            if root["storeys"]
            else "a JSON file, but not OpenIntent: it has no 'floorplans'"
        )
    plans = root["floorplans"].items()
    names = [plan["name"].text() for plan in plans]
    if len(set(names)) < len(names):
        raise DrawingError("two floor plans have one name; rename one in the planner")
    materials = {row["name"].text(""): row for row in root["wall_materials"].items()}
    materials = {_plain(name): row for name, row in materials.items()} | materials
    chosen = choose_floors(names, _lowest_first(plans, settings, report), settings, report)
    units = {names[i]: _Units(plans[i]) for i in chosen}
    floors = {names[i]: _floor(plans[i], units[names[i]], materials, report) for i in chosen}
    if len(floors) > 1:
        report.warnings.append("the floors were aligned by their pictures' lower left corners")
    for point in root["accesspoints"].items():
        name = point["floorplan_name"].text(names[0] if len(names) == 1 else "")
        if name in floors:
            _add_access_point(point, floors[name], units[name], report)
        elif name not in names:
            report.warnings.append(
                f"'{point['name'].text()}' is on no floor plan, and was left out"
            )
    return build_project(list(floors.values()), settings, report)
