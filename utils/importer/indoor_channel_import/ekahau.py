# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads an Ekahau project: a ZIP archive of JSON tables whose rows name each other by id."""

from collections import defaultdict
from dataclasses import dataclass, replace
from statistics import fmean

from .archive import entries, unpack
from .devices import Radio
from .project import Floor, Material, Project, build_project, choose_floors
from .project_json import Node, parse_json
from .report import DrawingError, Report
from .settings import Settings

MAIN_TABLE = "floorPlans.json"
_BANDS = {"TWO": 2.4, "FIVE": 5.0, "SIX": 6.0}
_CHANNEL_ZERO = {2.4: 2407, 5.0: 5000, 6.0: 5950}  # MHz


class _Tables:
    def __init__(self, data: bytes, settings: Settings) -> None:
        self._data, self._settings = data, settings
        self._names = entries(data)
        main = min((n for n in self._names if n.rpartition("/")[2] == MAIN_TABLE), key=len)
        self._folder = main.removesuffix(MAIN_TABLE)
        self._read: dict[str, dict[str, Node]] = {}

    def _by_id(self, table: str) -> dict[str, Node]:
        name = f"{self._folder}{table}.json"
        if table not in self._read and name in self._names:
            rows = parse_json(unpack(self._data, name, self._settings), name)[table]
            if not rows:
                rows.fail("a list")
            if len(rows.items()) > self._settings.max_entities:
                raise DrawingError(f"{name} has too many rows; raise --max-entities")
            kept = (row for row in rows.items() if row["status"].text("") != "DELETED")
            self._read[table] = {row["id"].text(row.place): row for row in kept}
        return self._read.get(table, {})

    def rows(self, table: str) -> list[Node]:
        return list(self._by_id(table).values())

    def find(self, table: str, reference: Node) -> Node:
        return self._by_id(table).get(reference.text()) or reference.fail(f"an id of {table}")


@dataclass(frozen=True)
class _Frame:
    """From a floor's pixels, with y downwards, to the plan."""

    scale: complex
    shift: complex

    def place(self, coord: Node) -> complex:
        return coord.point().conjugate() * self.scale + self.shift


def _material(row: Node, thickness: float | None) -> Material:
    """`attenuationFactor` is in dB for each metre. An area has no thickness, and keeps it so."""
    factors = {
        _BANDS[entry["band"].text()]: entry["attenuationFactor"].number(0, 1e6)
        for entry in row["propagationProperties"].items()
        if entry["band"].text() in _BANDS
    }
    # Older projects have one figure for all bands.
    if not factors and (single := row["attenuationFactor"] or row["attenuationPerMeter"]):
        factors = {5: single.number(0, 1e6)}
    depth = 1 if thickness is None else thickness
    return Material(
        row["name"].text("unnamed"),
        {band: factor * depth for band, factor in factors.items()},
        thickness,
        max(row["lowerEdge"].number(-1e3, 1e3, 0), 0),
        row["upperEdge"].optional(-1e3, 1e9),
    )


def _channel(row: Node, tables: _Tables) -> tuple[float | None, float | None, float | None]:
    """The band, the number of the channel's centre, and its width. The file lists 20 MHz parts."""
    centres = row["channelByCenterFrequencyDefinedNarrowChannels"].items()
    if megahertz := [centre.number(2400, 7200) for centre in centres]:
        band = 2.4 if megahertz[0] < 3000 else 5.0 if megahertz[0] < 5925 else 6.0
        numbers = [min(f - _CHANNEL_ZERO[band], 70 if band < 3 else f) / 5 for f in megahertz]
    elif numbers := [number.number(1, 233) for number in row["channel"].items()]:
        band = 2.4 if max(numbers) <= 14 else 5.0
        if row["antennaTypeId"] and tables.rows("antennaTypes"):
            antenna = tables.find("antennaTypes", row["antennaTypeId"])
            band = 6.0 if antenna["frequencyBand"].text("") == "SIX" else band
    else:
        return None, None, None
    if len(numbers) not in (1, 2, 4, 8, 16) or max(numbers) - min(numbers) != 4 * len(numbers) - 4:
        raise DrawingError(f"{row.place} has a channel whose parts do not adjoin; choose another")
    return band, fmean(numbers), 20 * len(numbers)


def _radio(row: Node, radio: Radio, tables: _Tables, report: Report) -> Radio:
    band, channel, width = _channel(row, tables)
    standard = row["technology"].text("").lower()
    if standard not in ("", "n", "ac", "ax", "be"):
        report.warnings.append(f"802.11{standard} radios were given the simulator's own standard")
        standard = ""
    return replace(
        radio,
        z=row["antennaHeight"].optional(-1e3, 1e3),
        standard="n" if standard == "ac" and band == 2.4 else standard or None,
        band=band,
        channel=channel,
        width=width,
        antennas=round(row["spatialStreamCount"].number(0, 16, 0)) or None,
        power_dbm=row["transmitPower"].optional(-100, 100),
    )


class _Reader:
    def __init__(self, tables: _Tables, report: Report) -> None:
        self._tables, self._report = tables, report
        self.floors: dict[str, Floor] = {}
        self._frames: dict[str, _Frame] = {}

    def _aligned(self, key: str, name: str, frame: _Frame) -> _Frame:
        """Moved and turned to fit the alignment points of the floors so far, by least squares."""
        pairs = []
        for point in self._tables.rows("referencePoints"):
            seen = {p["floorPlanId"].text(): p["coord"] for p in point["projections"].items()}
            known = [self._frames[k].place(coord) for k, coord in seen.items() if k in self._frames]
            pairs += [(frame.place(seen[key]), known[0])] if key in seen and known else []
        if not pairs:
            if self._frames:
                self._report.doubts.append(
                    f"'{name}' has no alignment points, so its lower left corner is at 0,0"
                )
            return frame
        own, other = (sum(points) / len(pairs) for points in zip(*pairs, strict=True))
        turn = sum((b - other) * (a - own).conjugate() for a, b in pairs)
        turn = turn / abs(turn) if abs(turn) > 1e-6 else 1
        return _Frame(frame.scale * turn, (frame.shift - own) * turn + other)

    def add_floor(self, plan: Node, level: Node | None) -> None:
        key, name = plan["id"].text(), plan["name"].text("floor")
        if not plan["metersPerUnit"]:
            raise DrawingError(
                f"'{name}' has no scale; set it in Ekahau, or leave it out with --page"
            )
        scale = plan["metersPerUnit"].number(1e-6, 1e3)
        width, height = (plan[side].number(1e-3, 1e9) * scale for side in ("width", "height"))
        frame = self._aligned(key, name, _Frame(scale, 1j * height))
        corners = 0, width, width - 1j * height, -1j * height
        floor = Floor(name, [c * frame.scale / scale + frame.shift for c in corners])
        if level:
            floor.height = level["height"].optional(1, 100)
            thickness = level["thickness"].optional(0, 10)
            if thickness is not None and level["floorTypeId"]:
                kind = self._tables.find("floorTypes", level["floorTypeId"])
                floor.slab = _material(kind, thickness)
        self.floors[key], self._frames[key] = floor, frame

    def _located(self, row: Node) -> tuple[Floor, complex] | None:
        """Nothing for what is on a floor that was not chosen."""
        key = self._tables.find("floorPlans", row["location"]["floorPlanId"])["id"].text()
        if key not in self.floors:
            return None
        return self.floors[key], self._frames[key].place(row["location"]["coord"])

    def add_walls(self) -> None:
        for segment in self._tables.rows("wallSegments"):
            ids = segment["wallPoints"].items()
            if len(ids) != 2:
                segment["wallPoints"].fail("two ids")
            start, end = (self._located(self._tables.find("wallPoints", i)) for i in ids)
            if start and end and start[0] is end[0]:
                kind = self._tables.find("wallTypes", segment["wallTypeId"])
                material = _material(kind, kind["thickness"].number(0, 20))
                start[0].walls.append((start[1], end[1], material))
            elif start or end:
                segment["wallPoints"].fail("two points on one floor")
        for area in self._tables.rows("attenuationAreas"):
            if (key := area["floorPlanId"].text()) in self.floors:
                reference = area["attenuationAreaTypeId"] or area["typeId"]
                kind = self._tables.find("attenuationAreaTypes", reference)
                points = [self._frames[key].place(point) for point in area["area"].items()]
                self.floors[key].areas.append((points, _material(kind, None)))

    def add_access_points(self) -> None:
        planned = defaultdict(list)
        for row in self._tables.rows("simulatedRadios"):
            planned[row["accessPointId"].text()].append(row)
        left_out = self._report.left_out
        for point in self._tables.rows("accessPoints"):
            rows = planned[point["id"].text()]
            if not point["location"] or (point["mine"].is_false() and not rows):
                left_out["access points that are neighbours', or have no place"] += 1
            elif place := self._located(point):
                floor, radio = place[0], Radio(point["name"].text(""), place[1])
                if not rows:
                    floor.radios.append(radio)
                    self._report.warnings.append(
                        "access points that were surveyed and not planned have only their places;"
                        " fill in their channels and powers"
                    )
                for row in rows:
                    wifi = row["radioTechnology"].text("IEEE802_11") == "IEEE802_11"
                    if wifi and not row["enabled"].is_false():
                        floor.radios.append(_radio(row, radio, self._tables, self._report))
                    else:
                        left_out["radios that are off, or not Wi-Fi"] += 1


def read_ekahau(data: bytes, settings: Settings, report: Report) -> Project:
    tables = _Tables(data, settings)
    plans = tables.rows("floorPlans")
    levels = {row["floorPlanId"].text(): row for row in tables.rows("buildingFloors")}
    buildings = defaultdict(list)
    for i, plan in enumerate(plans):
        level = levels.get(plan["id"].text(), Node(None, ""))
        number = level["floorNumber"].number(-1e6, 1e6, 0)
        buildings[level["buildingId"].text(plan.place)].append((number, i))
    floors = max(buildings.values(), key=len, default=[])
    largest = [i for _, i in sorted(floors)]
    reader = _Reader(tables, report)
    for i in choose_floors([plan["name"].text("") for plan in plans], largest, settings, report):
        reader.add_floor(plans[i], levels.get(plans[i]["id"].text()))
    reader.add_walls()
    reader.add_access_points()
    return build_project(list(reader.floors.values()), settings, report)
