# SPDX-License-Identifier: GPL-2.0-or-later
"""Walls, slabs and storeys come out as they went in, or with a warning."""

import cmath
import math
from itertools import pairwise
from pathlib import Path
from shutil import copy

import pytest
from indoor_channel_import.building import Storey, Wall
from indoor_channel_import.description import describe

from .drawing_kit import ROOM, Sheet, distance_from, imported, layers_of, masonry, patches, walls
from .ifc_kit import Model, rectangle

Capture = pytest.CaptureFixture[str]

BRICK, CONCRETE = (("Brick", 0.24),), (("Concrete", 0.2),)


def add_storey(model: Model, z: float) -> list[str]:
    model.solid("SLAB", ROOM[:4], (z - 0.2, z), CONCRETE)
    return [model.wall(complex(*a), complex(*b), (z, z + 2.8), BRICK) for a, b in pairwise(ROOM)]


def bungalow(roof: bool = True) -> tuple[Model, str]:
    """And its south wall."""
    model = Model()
    model.storey("Ground", 0)
    south, *_ = add_storey(model, 0)
    if roof:
        model.solid("SLAB", ROOM[:4], (2.8, 3), CONCRETE)
    return model, south


def test_a_plain_model_gives_no_warning(tmp_path: Path, capsys: Capture) -> None:
    model, _ = bungalow()
    model.wall(4, 4 + 6j, (0, 2.8), (("Brick", 0.225),))
    plan = imported(model.save(tmp_path / "a.ifc"))
    assert {"brick-225", "brick-240"} < set(plan["constructions"])
    assert "warning" not in capsys.readouterr().err


def test_each_loss_is_told(tmp_path: Path, capsys: Capture) -> None:
    model, _ = bungalow()
    kerb = model.wall(2 + 2j, 2 + 4j, (0, 0.1), BRICK)
    mast = model.wall(3 + 2j, 3 + 4j, (0, 4), BRICK)
    model.solid("WALL", rectangle(5, 1, 5.3, 5), (0, 2.8), (("Brick", 0.1), ("Concrete", 0.1)))
    landing = model.solid("SLAB", rectangle(6, 1, 8, 3), (1.2, 1.4), CONCRETE)
    model.solid("SLAB", rectangle(8, 4, 9, 5), (-0.1, 0), (("Timber", 0.1),))
    model.solid("SLAB", rectangle(12, 0, 16, 3), (-0.2, 0), CONCRETE)
    model.storey("Parapet", 3)
    imported(model.save(tmp_path / "a.ifc"))
    warnings = capsys.readouterr().err
    for expected in (
        f"too short, were left out: {kerb}\n",
        f"were cut off: {mast}\n",
        "0.300 to 0.200 m at (5.2, 3.0)",
        f"lower roofs, were left out: {landing}\n",
        "the commonest stands for 1 m² of 0.100 m",
        "cut off or left out: 12 m²",
        "no storeys: 'Parapet' (3.00 m)",
    ):
        assert expected in warnings


def test_a_wall_that_a_reader_loses_is_told(capsys: Capture) -> None:
    stated = [Wall(0, 5, 0.2), Wall(0, 4j, 0.2), Wall(2j, 5 + 2j, 0.1)]
    describe(
        "", [Storey("a", 3, walls=[*stated[:2], Wall(2j, 2 + 2j, 0.1)], stated_walls=stated)], None
    )
    assert "3.0 m of walls are missing from the result, at (3.5, 2.0)" in capsys.readouterr().err


def test_a_drawn_thickness_that_is_rounded_is_told(tmp_path: Path, capsys: Capture) -> None:
    shape = masonry(ROOM, 0.3).union(masonry([(5, 0), (5, 3)], 0.28))
    imported(Sheet().outline(shape).save(tmp_path / "a.dxf"))
    assert "0.280 to 0.300 m at (5.0, 1.5)" in capsys.readouterr().err


def test_no_wall_is_lost_at_any_angle(tmp_path: Path) -> None:
    model = Model()
    model.storey("Ground", 0)
    starts = [complex(3.587 + 4 * (i % 12), 1.842 + 4 * (i // 12)) for i in range(72)]
    ends = [(a, a + cmath.rect(1.6, math.radians(2.5 * i))) for i, a in enumerate(starts)]
    for a, b in ends:
        model.wall(a, b, (0, 2.8), (("Concrete", 0.125),))
    plan = imported(model.save(tmp_path / "a.ifc"))
    assert len(walls(plan)) == 72
    assert distance_from(plan, *([(p.real, p.imag) for p in pair] for pair in ends)) < 0.064


def test_the_wall_that_geos_shrinks_to_nothing(tmp_path: Path) -> None:
    plan = imported(Path(copy(Path(__file__).with_name("wall-that-geos-loses.ifc"), tmp_path)))
    assert len(walls(plan)) == 5
    assert [13.587, 11.842] in [
        [round(n, 3) for n in w[k]] for w in walls(plan) for k in ("from", "to")
    ]


@pytest.mark.parametrize(("degrees", "layers"), [(1.5, ()), (4.7, CONCRETE), (4.7, ()), (35, ())])
def test_a_roof_keeps_its_thickness_at_any_pitch(
    tmp_path: Path, capsys: Capture, degrees: float, layers: tuple[tuple[str, float], ...]
) -> None:
    model, _ = bungalow(roof=False)
    pitch = math.radians(degrees)
    outline = rectangle(0, 0, 10, 6 / math.cos(pitch))
    model.solid("SLAB", outline, (2.8, 3.05 - 0.05 * len(layers)), layers, pitch=pitch)
    plan = imported(model.save(tmp_path / "a.ifc"))
    expected = 0.2 if layers else 0.25
    assert layers_of(plan, plan["storeys"][0]["ceiling"]) == [("itu-concrete", expected)]
    assert "the roof slopes" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("placed", "said", "built"),
    [(0, 3, 3), (3, 0, 3), (3, 103, 3), (0, None, 3), (0, 3, 0)],
    ids=["by elevation", "by placement", "above the sea", "by its walls", "inside another"],
)
def test_a_storey_is_where_its_walls_stand(
    tmp_path: Path, placed: float, said: float | None, built: float
) -> None:
    model = Model()
    model.storey("Ground", 0, 0)
    add_storey(model, 0)
    model.storey("First", placed, said)
    south, *_ = add_storey(model, built)
    model.opening(south, rectangle(1, -0.3, 2, 0.3), (built + 1, built + 2), "WINDOW")
    plan = imported(model.save(tmp_path / "a.ifc"))
    assert [(s["elevation"], len(s["walls"])) for s in plan["storeys"]] == [(0, 4), (3, 4)]
    assert (patches(plan), patches(plan, 1)) == ([], [("window", 1.5, 0, 1)])


def test_what_fills_a_hole_wins_over_the_hole(tmp_path: Path) -> None:
    model, south = bungalow()
    model.opening(south, rectangle(1, -0.3, 2, 0.3), (1, 2))
    model.opening(south, rectangle(1, -0.3, 2, 0.3), (1, 2), "WINDOW")
    model.opening(south, rectangle(4, -0.3, 7, 0.3), (0, 2))
    model.opening(south, rectangle(5, -0.3, 6, 0.3), (0, 2), "DOOR")
    plan = imported(model.save(tmp_path / "a.ifc"))
    order = [patch["construction"] for wall in walls(plan) for patch in wall.get("patches", [])]
    assert (sorted(order[:2]), order[2:]) == (["door", "window"], ["opening"])


def test_a_second_leaf_gets_no_stub(tmp_path: Path) -> None:
    model, _ = bungalow()
    model.wall(4, 4 + 6j, (0, 2.8), CONCRETE)
    model.wall(4.15, 4.15 + 4j, (0, 2.8), (("Brick", 0.1),))
    assert len(walls(imported(model.save(tmp_path / "a.ifc")))) == 6
