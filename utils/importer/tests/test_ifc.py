# SPDX-License-Identifier: GPL-2.0-or-later
"""IFC models, against the sizes that they were written with."""

import math
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest
from shapely.geometry import Point, Polygon

from .drawing_kit import (
    ROOM,
    Json,
    distance_from,
    imported,
    is_roofed,
    layers_of,
    line_of,
    patches,
    refusal,
    sealed_rooms,
    walls,
)
from .ifc_kit import Layers, Model, rectangle

Capture = pytest.CaptureFixture[str]

OUTER = ("Brick, common", 0.1), ("Mineral wool", 0.08), ("Stahlbeton", 0.12)
STUDS = ("Gypsum board", 0.0125), ("Metal stud layer", 0.075), ("Gypsum board", 0.0125)
FLOOR = ("Concrete", 0.2), ("Oak flooring", 0.02)


def room(model: Model, heights: tuple[float, float], layers: Layers = OUTER) -> list[str]:
    return [model.wall(complex(*a), complex(*b), heights, layers) for a, b in pairwise(ROOM)]


def house() -> Model:
    model = Model()
    model.storey("Footings", -0.8)
    room(model, (-0.8, -0.22))
    model.storey("Ground", 0)
    model.solid("SLAB", ROOM[:4], (-0.22, 0), FLOOR)
    south, *_ = room(model, (0, 5.5))
    model.opening(south, rectangle(1, -0.3, 2, 0.3), (0, 2), "DOOR")
    model.opening(south, rectangle(6, -0.3, 8, 0.3), (3.9, 5), "WINDOW")
    model.opening(south, rectangle(3, 0.1, 4, 0.3), (1, 2))
    partition = model.wall(5, 5 + 6j, (0, 2.78), STUDS)
    model.opening(partition, rectangle(4, 2, 6, 3), (0, 2.1))
    model.solid("DOOR", rectangle(4.98, 4, 5.02, 4.8), (0, 2))
    model.solid("COLUMN", rectangle(7, 3, 7.4, 3.4), (0, 2.78), (("Steel", 0.4),))
    model.storey("First", 3)
    model.solid("SLAB", ROOM[:4], (2.78, 3), FLOOR)
    model.wall(2, 2 + 3j, (3, 4), STUDS)
    model.storey("Roof", 5.5)
    model.solid("SLAB", ROOM[:4], (5.5, 5.6), (("Timber", 0.1),))
    return model


@pytest.fixture(scope="module")
def plan(tmp_path_factory: pytest.TempPathFactory) -> Json:
    return imported(house().save(tmp_path_factory.mktemp("ifc") / "a.ifc"))


def test_storeys_lie_between_their_slabs(plan: Json) -> None:
    sizes = [(storey["name"], storey["elevation"], storey["height"]) for storey in plan["storeys"]]
    assert sizes == [("Ground", 0, 2.78), ("First", 3, 2.5)]
    upper = plan["storeys"][1]
    assert layers_of(plan, upper["floor"]) == [("itu-wood", 0.02), ("itu-concrete", 0.2)]
    assert layers_of(plan, upper["ceiling"]) == [("itu-wood", 0.1)]


def test_walls_meet_and_keep_their_heights(plan: Json) -> None:
    assert distance_from(plan, ROOM, [(5, 0), (5, 6)]) < 0.002
    assert sealed_rooms(plan) == 2
    assert sorted(wall.get("top", 0) for wall in walls(plan, 1)) == [0, 0, 0, 0, 1]


def test_layers_keep_their_order_and_side(plan: Json) -> None:
    for wall in walls(plan):
        layers = layers_of(plan, wall["construction"])
        if wall["from"][0] == wall["to"][0] == 5:
            board = "itu-plasterboard", 0.0125
            assert layers == [board, ("air", 0.075), board]
        else:
            assert layers == [("itu-brick", 0.1), ("air", 0.08), ("itu-concrete", 0.12)]
            assert not Polygon([wall["from"], wall["to"], (5, 3)]).exterior.is_ccw  # Brick outside.


def test_doors_windows_and_columns(plan: Json) -> None:
    assert patches(plan) == [("door", 1.5, 0, 1), ("door", 5, 4.4, 0.8), ("opening", 5, 2.5, 1)]
    assert patches(plan, 1) == [("window", 7, 0, 2)]
    assert [(p["bottom"], p["top"]) for w in walls(plan, 1) for p in w.get("patches", [])] == [
        (0.9, 2)
    ]
    (column,) = plan["storeys"][0]["objects"]
    assert Polygon(column["outline"]).bounds == pytest.approx((7, 3, 7.4, 3.4))
    assert layers_of(plan, column["construction"])[0][0] == "metal"


def test_curved_and_glass_walls_and_an_unroofed_yard(tmp_path: Path, capsys: Capture) -> None:
    model = Model()
    model.storey("Ground", 0)
    room(model, (0, 3), (("Mystère", 0.2),))
    model.solid("SLAB", rectangle(0, 0, 6, 6), (3, 3.2))
    model.solid("CURTAINWALL", rectangle(5.98, 0, 6.02, 6), (0, 3))
    angles = [i * math.pi / 24 for i in range(25)]
    faces = [[(3 + r * math.cos(a), 2 + r * math.sin(a)) for a in angles] for r in (1.9, 2.1)]
    model.solid("WALL", faces[0] + faces[1][::-1], (0, 3), (("Timber", 0.2),))
    with zipfile.ZipFile(tmp_path / "a.ifczip", "w") as archive:
        archive.write(model.save(tmp_path / "a.ifc"), "a.ifc")
    plan = imported(tmp_path / "a.ifczip")
    arc = [(3 + 2 * math.cos(a), 2 + 2 * math.sin(a)) for a in angles]
    assert distance_from(plan, ROOM, arc, [(6, 0), (6, 6)]) < 0.03
    assert (
        min(walls(plan), key=lambda w: line_of(w).distance(Point(6, 3)))["construction"] == "window"
    )
    assert (is_roofed(plan, 3, 3), is_roofed(plan, 8, 3)) == (True, False)
    assert "--layer='Mystère=" in capsys.readouterr().err
    assert "marble-200" in imported(tmp_path / "a.ifc", "--layer=Myst*=itu-marble")["constructions"]


@pytest.mark.parametrize(
    ("old", "new", "option", "cause"),
    [
        ("END-ISO-10303-21;", "", "--gap=0.1", "cut short"),
        ("'IFC4'", "'AUTOMOTIVE_DESIGN'", "--gap=0.1", "not a building"),
        ("#1=", "#99999=", "--gap=0.1", "#1, which it lacks"),
        ("(0.,0.,1.)", "(" * 40 + ")" * 40, "--gap=0.1", "nested"),
        ("IFCWALL(", "IFCBEAM(", "--gap=0.1", "no walls"),
        ("", "", "--max-entities=50", "--max-entities"),
        ("", "", "--layer=Adobe=itu-brick", "no material matches"),
    ],
)
def test_refusals(
    tmp_path: Path, capsys: Capture, old: str, new: str, option: str, cause: str
) -> None:
    model = house().save(tmp_path / "a.ifc")
    model.write_text(model.read_text().replace(old, new))
    assert cause in refusal(model, capsys, option)
