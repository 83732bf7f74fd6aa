# SPDX-License-Identifier: GPL-2.0-or-later
"""Ekahau and OpenIntent projects, and the table of devices that they give."""

import copy
import csv
import json
import math
import random
import zipfile
from collections.abc import Callable, Iterator
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest
from indoor_channel_import.cli import run

from .drawing_kit import ROOM, Json, distance_from, imported, refusal, walls

Capture = pytest.CaptureFixture[str]
DIVIDER = [(4, 0), (4, 6)]


def factors(two: float, five: float) -> Json:
    bands = {"TWO": two, "FIVE": five}
    return {
        "propagationProperties": [{"band": b, "attenuationFactor": f} for b, f in bands.items()]
    }


def ekahau() -> Json:
    """Two floors of one room. The upper picture has another scale, and lies on its side."""
    pixels: dict[str, Callable[[float, float], Json]] = {
        "ground": lambda x, y: {"x": x / 0.05, "y": 200 - y / 0.05},
        "upper": lambda x, y: {"x": 30 + y / 0.1, "y": 20 + x / 0.1},
    }

    def at(floor: str, x: float, y: float) -> Json:
        return {"floorPlanId": floor, "coord": pixels[floor](x, y)}

    lines = [(f, "concrete", line) for f in pixels for line in pairwise(ROOM)]
    lines.append(("ground", "cubicle", (DIVIDER[0], DIVIDER[1])))
    radio = {"accessPointId": "a", "antennaHeight": 2.4, "transmitPower": 14, "technology": "AC"}
    parts = "channelByCenterFrequencyDefinedNarrowChannels"
    level = {"buildingId": "b", "floorTypeId": "t", "height": 3, "thickness": 0.4}
    shelf = [pixels["ground"](*p) for p in ((7, 1), (9, 1), (9, 2), (7, 2))]
    return {
        "floorPlans": [
            {"id": "upper", "name": "Upper", "width": 150, "height": 150, "metersPerUnit": 0.1},
            {"id": "ground", "name": "Ground", "width": 300, "height": 200, "metersPerUnit": 0.05},
        ],
        "buildingFloors": [
            {"floorPlanId": floor, "floorNumber": i, **level} for i, floor in enumerate(pixels)
        ],
        "floorTypes": [{"id": "t", "name": "Office", **factors(30, 35)}],
        "referencePoints": [{"projections": [at(f, *p) for f in pixels]} for p in ROOM[:3]],
        "wallTypes": [
            {"id": "concrete", "name": "Concrete", "thickness": 0.5, **factors(20, 24)},
            {
                "id": "cubicle",
                "name": "Cubicle",
                "thickness": 0.1,
                "upperEdge": 1.5,
                **factors(9, 10),
            },
        ],
        "wallPoints": [
            {"id": f"{i}.{j}", "location": at(floor, *line[j])}
            for i, (floor, _, line) in enumerate(lines)
            for j in (0, 1)
        ],
        "wallSegments": [
            {"wallPoints": [f"{i}.0", f"{i}.1"], "wallTypeId": line[1]}
            for i, line in enumerate(lines)
        ],
        "attenuationAreaTypes": [{"id": "s", "name": "Shelf", "upperEdge": 2, **factors(6, 6)}],
        "attenuationAreas": [
            {"floorPlanId": "ground", "attenuationAreaTypeId": "s", "area": shelf}
        ],
        "accessPoints": [
            {"id": "a", "name": "Hall, west", "location": at("ground", 2, 1)},
            {"id": "b", "name": "Loft", "location": at("upper", 8, 5)},
            {"id": "c", "name": "Next door", "mine": False, "location": at("ground", 1, 1)},
        ],
        "simulatedRadios": [
            {**radio, parts: [2437], "spatialStreamCount": 2},
            {**radio, parts: [5180, 5200, 5220, 5240], "spatialStreamCount": 4},
            {**radio, "radioTechnology": "BLUETOOTH"},
            {**radio, parts: [5955], "enabled": False},
            {**radio, "accessPointId": "b", "channel": [100, 104], "technology": "AX"},
        ],
    }


def open_intent(unit: str = "pixels", metres: float = 0.05) -> Json:
    def point(x: float, y: float) -> Json:
        return {"x": x / metres, "y": y / metres}

    def wall(kind: str, a: tuple[float, float], b: tuple[float, float]) -> Json:
        return {"wall_type": kind, "start_point": point(*a), "end_point": point(*b)}

    sizes = {"meters": 1.0} if unit == "pixels" else {}
    dimensions = [
        {"unit": name, "width": 15 / size, "length": 10 / size, "height": 3 / size}
        for name, size in {unit: metres, **sizes}.items()
    ]
    segments = [wall("Outer", *line) for line in pairwise(ROOM)]
    segments.append({**wall("Brick wall", *DIVIDER), "thickness": 0.12, "height": 2})
    radio = {"radio_function": "CLIENT_ACCESS", "band": "FREQ_5GHZ", "channel_width": "40_MHz"}
    return {
        "floorplans": [
            {"name": name, "floor_id": label, "dimensions": dimensions, "wall_segments": segments}
            for name, label in (("Büro", "1st"), ("Entrance", "Ground"))
        ],
        "wall_materials": [
            {"name": "Outer", "thickness_m": 0.25, "rf_properties": {"attenuation_per_m": 40}}
        ],
        "accesspoints": [
            {
                "name": "Desk",
                "floorplan_name": "Büro",
                "coordinates": [
                    {"coordinate_xyz": {**point(2, 1), "z": 2.5 / metres, "unit": unit}}
                ],
                "dot11_radios": [
                    {**radio, "channel": 44, "transmit_power": 11, "mimo_chains": 4},
                    {**radio, "radio_function": "MONITORING"},
                ],
            }
        ],
    }


def save(project: Json, folder: Path, inside: str = "") -> Path:
    if "floorPlans" not in project:
        (folder / "a.json").write_text(json.dumps(project))
        return folder / "a.json"
    with zipfile.ZipFile(folder / "a.esx", "w") as archive:
        for table, rows in project.items():
            archive.writestr(f"{inside}{table}.json", json.dumps({table: rows}))
    return folder / "a.esx"


def devices(folder: Path) -> list[list[str]]:
    header, *rows = csv.reader((folder / "devices.csv").read_text().splitlines())
    assert ",".join(header) == "name,radio,x,y,z,standard,band,channel,width,antennas,power_dbm"
    assert {row.pop(1) for row in rows} == {"access-point"}
    return rows


def loss(plan: Json, construction: str) -> tuple[float, float]:
    (layer,) = plan["constructions"][construction]
    assert 5e9 < layer["frequency"] < 6e9
    return layer["loss_db"], layer["thickness"]


@pytest.mark.parametrize("inside", ["", "zipped again/"])
def test_an_ekahau_project(tmp_path: Path, inside: str) -> None:
    plan = imported(save(ekahau(), tmp_path, inside))
    ground, upper = plan["storeys"]
    assert distance_from(plan, ROOM, DIVIDER) < 0.002
    assert distance_from({"storeys": [upper]}, ROOM) < 0.002
    assert {(w["name"], w.get("top"), *loss(plan, w["construction"])) for w in walls(plan)} == {
        ("Concrete", None, 24 * 0.5, 0.5),
        ("Cubicle", 1.5, 10 * 0.1, 0.1),
    }
    assert (upper["elevation"], loss(plan, upper["floor"])) == (3.4, (35 * 0.4, 0.4))
    # A random line through a 2 by 1 m shelf is pi * area / perimeter long, and crosses two sides.
    (shelf,) = ground["objects"]
    assert 2 * loss(plan, shelf["construction"])[0] == pytest.approx(6 * math.pi / 3, abs=0.01)
    assert devices(tmp_path) == [
        ["Hall, west 2.4 GHz", "2", "1", "2.4", "n", "2.4", "6", "20", "2", "14"],
        ["Hall, west 5 GHz", "2", "1", "2.4", "ac", "5", "42", "80", "4", "14"],
        ["Loft", "8", "5", "5.8", "ax", "5", "102", "40", "", "14"],
    ]


def test_floors_of_no_building_are_not_stacked(tmp_path: Path, capsys: Capture) -> None:
    path = save({**ekahau(), "buildingFloors": []}, tmp_path)
    assert [storey["name"] for storey in imported(path)["storeys"]] == ["Upper"]
    assert "2 'Ground'" in capsys.readouterr().err
    plan = imported(path, "--page=2,1", f"--devices={tmp_path}/both.csv")
    assert [storey["name"] for storey in plan["storeys"]] == ["Ground", "Upper"]


def test_a_project_without_walls_is_open_space(tmp_path: Path, capsys: Capture) -> None:
    plan = imported(save({**ekahau(), "wallSegments": []}, tmp_path))
    assert sorted(plan["storeys"][0]["outline"]) == [[0, 0], [0, 10], [15, 0], [15, 10]]
    assert "no walls are drawn on 'Ground'" in capsys.readouterr().err


@pytest.mark.parametrize(("unit", "metres"), [("pixels", 0.05), ("meters", 1), ("feet", 0.3048)])
def test_an_open_intent_project(tmp_path: Path, capsys: Capture, unit: str, metres: float) -> None:
    plan = imported(save(open_intent(unit, metres), tmp_path))
    assert [(s["name"], s["elevation"]) for s in plan["storeys"]] == [
        ("Entrance", 0),
        ("Büro", 3.2),
    ]
    assert distance_from(plan, ROOM, DIVIDER) < 0.002
    named = {wall["name"]: wall for wall in walls(plan)}
    assert loss(plan, named["Outer"]["construction"]) == (40 * 0.25, 0.25)
    assert (named["Brick wall"]["construction"], named["Brick wall"]["top"]) == ("brick-120", 2)
    assert "'Brick wall' states no loss" in capsys.readouterr().err
    # Four chains of 11 dBm.
    assert devices(tmp_path) == [["Desk", "2", "1", "5.7", "", "5", "44", "40", "4", "17.021"]]


def test_open_intent_packed_in_utf_16_and_with_a_name_in_capitals(tmp_path: Path) -> None:
    clean = imported(save(open_intent(), tmp_path))
    text = json.dumps(open_intent(), ensure_ascii=False).replace('e": "Outer"', 'e": "OUTER"', 1)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("warnings.json", "[]")
        archive.writestr("site.json", text.encode("utf-16"))
    assert imported(tmp_path / "a.zip") == clean


def test_no_file_is_lost(tmp_path: Path, capsys: Capture, monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.chdir(tmp_path)
    path, table = save(open_intent(), tmp_path), tmp_path / "devices.csv"
    project = path.read_text()
    table.write_text("mine")
    assert "--devices=" in refusal(path, capsys)
    for clash in ("a.json", "plan.json", "plan.svg"):
        assert "another output" in refusal(path, capsys, f"--devices={clash}")
    assert table.read_text() == "mine"
    assert run(["a.json", "--devices=devices.csv"]) == run(["a.json"]) == 0
    assert path.read_text() == project
    assert "storeys" in json.loads((tmp_path / "a-imported.json").read_text())


@pytest.mark.parametrize(
    ("make", "way", "value", "cause"),
    [
        (ekahau, ("floorPlans", 1, "metersPerUnit"), None, "'Ground' has no scale"),
        (ekahau, ("wallSegments", 2, "wallTypeId"), "x", "wallSegments[2].wallTypeId"),
        (ekahau, ("wallTypes", 0, "thickness"), "0,5", 'wallTypes[0].thickness is "0,5"'),
        (ekahau, ("simulatedRadios", 4, "channel"), [36, 149], "do not adjoin"),
        (open_intent, ("floorplans", 0, "dimensions", 1, "unit"), "pixels", "no dimensions in"),
        (open_intent, ("floorplans", 0, "dimensions", 1, "width"), 30, "same shape"),
        (open_intent, ("floorplans",), None, "not OpenIntent"),
    ],
)
def test_faults_are_named(
    tmp_path: Path, capsys: Capture, make: Any, way: tuple[Any, ...], value: Any, cause: str
) -> None:
    project = parent = make()
    for key in way[:-1]:
        parent = parent[key]
    parent[way[-1]] = value
    assert cause in refusal(save(project, tmp_path), capsys)


def members(value: Any) -> Iterator[tuple[Any, Any]]:
    if isinstance(value, dict | list):
        for key in value if isinstance(value, dict) else range(len(value)):
            yield value, key
            yield from members(value[key])


@pytest.mark.parametrize("make", [ekahau, open_intent])
def test_any_damage_gives_a_plan_or_a_refusal(tmp_path: Path, make: Any) -> None:
    odd: list[Any] = [
        None,
        "",
        "\ud800",
        0,
        -1,
        1e-9,
        3,
        1e8,
        10**400,
        math.nan,
        True,
        [],
        {},
        [[]],
        "upper",
    ]
    outputs = [f"--output={tmp_path}/plan.json", f"--devices={tmp_path}/devices.csv"]
    statuses = set()
    for seed in range(60):
        chance, project = random.Random(seed), make()
        places = list(members(project))
        for parent, key in chance.sample(places, chance.randint(1, 2)):
            other, name = chance.choice(places)
            parent[key] = copy.deepcopy(chance.choice([*odd, *[other[name]] * 8]))
        statuses.add(status := run([str(save(project, tmp_path)), *outputs]))
        if status == 0:
            json.loads((tmp_path / "plan.json").read_text(), parse_constant=pytest.fail)
    assert statuses == {0, 1}
