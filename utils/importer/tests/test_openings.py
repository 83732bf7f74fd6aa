# SPDX-License-Identifier: GPL-2.0-or-later
"""Doors and windows, in the ways that people draw them."""

from pathlib import Path
from typing import Any

import pytest
from shapely.geometry import box
from shapely.ops import unary_union

from .drawing_kit import ROOM, Sheet, imported, masonry, patches, sealed_rooms, walls


def two_rooms(*holes: tuple[float, float, float, float], layer: str = "WALLS") -> Sheet:
    shape = unary_union([masonry(ROOM, 0.3), masonry([(5, 0), (5, 6)], 0.1)])
    return Sheet().outline(shape.difference(unary_union([box(*hole) for hole in holes])), layer)


def draw_door(space: Any, layer: str, x: float = 5.05, y: float = 2) -> None:
    """Shut, it would run 0.9 m up from the hinge."""
    space.add_line((x, y), (x + 0.9, y), {"layer": layer})
    space.add_arc((x, y), 0.9, 0, 90, dxfattribs={"layer": layer})


def draw_window(sheet: Sheet, layer: str) -> None:
    sheet.outline(box(1, -0.15, 3, 0.15), layer).lines([(1, 0), (3, 0)], layer)


DOOR_HOLE, WINDOW_HOLE = (4, 2, 6, 2.9), (1, -1, 3, 1)
BOTH = [("door", 5, 2.45, 0.9), ("window", 2, 0, 2)]


@pytest.mark.parametrize("holes", [(DOOR_HOLE, WINDOW_HOLE), ()], ids=["in gaps", "on the wall"])
@pytest.mark.parametrize(
    "layers", [("WALLS", "DOORS", "WINDOWS"), ("WALLS", "OPENINGS", "OPENINGS"), ("0", "0", "0")]
)
def test_symbols_become_patches(tmp_path: Path, holes: Any, layers: tuple[str, str, str]) -> None:
    sheet = two_rooms(*holes, layer=layers[0])
    draw_door(sheet.space, layers[1])
    draw_window(sheet, layers[2])
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert patches(plan) == BOTH
    assert (len(walls(plan)), sealed_rooms(plan)) == (5, 2)


def test_symbols_on_unrecognised_layers_count_only_in_gaps(tmp_path: Path) -> None:
    sheet = two_rooms(DOOR_HOLE, WINDOW_HOLE)
    draw_door(sheet.space, "L7")
    draw_door(sheet.space, "L7", y=4)
    draw_window(sheet, "L8")
    assert patches(imported(sheet.save(tmp_path / "a.dxf"))) == BOTH


def test_a_blocks_name_overrides_its_layer(tmp_path: Path) -> None:
    sheet = two_rooms(DOOR_HOLE, layer="0")
    draw_door(sheet.document.blocks.new("Tür_90"), "0", 0, 0)
    sheet.document.blocks.new("Sofa").add_lwpolyline([(0, 0), (2, 0), (2, 0.6), (0, 0.6), (0, 0)])
    sheet.space.add_blockref("Tür_90", (4.95, 2), {"xscale": -1})
    sheet.space.add_blockref("Sofa", (7, 3))
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert (patches(plan), len(walls(plan))) == (BOTH[:1], 5)


def test_an_open_leaf_beside_a_wall_is_not_a_second_door(tmp_path: Path) -> None:
    sheet = two_rooms((4, 0.15, 6, 1.05))
    draw_door(sheet.space, "DOORS", y=0.15)
    assert patches(imported(sheet.save(tmp_path / "a.dxf"))) == [("door", 5, 0.6, 0.9)]


def test_two_leaves_are_one_door(tmp_path: Path) -> None:
    sheet = two_rooms((4, 2, 6, 3.8))
    draw_door(sheet.space, "DOORS")
    sheet.lines([(5.05, 3.8), (5.95, 3.8)], "DOORS")
    sheet.space.add_arc((5.05, 3.8), 0.9, 270, 360, dxfattribs={"layer": "DOORS"})
    assert patches(imported(sheet.save(tmp_path / "a.dxf"))) == [("door", 5, 2.9, 1.8)]


def test_a_pocket_door_is_as_wide_as_its_gap(tmp_path: Path) -> None:
    sheet = two_rooms(DOOR_HOLE).outline(box(4.98, 2.4, 5.02, 3.3), "DOORS")
    assert patches(imported(sheet.save(tmp_path / "a.dxf"))) == BOTH[:1]


@pytest.mark.parametrize("choice", ["opening", "door", "none"])
def test_a_bare_gap_is_what_the_user_chooses(tmp_path: Path, choice: str) -> None:
    plan = imported(two_rooms(DOOR_HOLE).save(tmp_path / "a.dxf"), f"--doorways={choice}")
    assert patches(plan) == ([] if choice == "none" else [(choice, 5, 2.45, 0.9)])


def test_a_wide_bare_gap_stays_open_and_keeps_its_floor(tmp_path: Path) -> None:
    plan = imported(two_rooms((0.5, -1, 4.5, 1)).save(tmp_path / "a.dxf"))
    assert (patches(plan), sealed_rooms(plan)) == ([], 1)
    assert sorted(plan["storeys"][0]["outline"]) == [
        [-0.1, -0.1],
        [-0.1, 6.1],
        [10.1, -0.1],
        [10.1, 6.1],
    ]


def test_glazing_round_a_corner_is_a_wall_of_glass(tmp_path: Path) -> None:
    sheet = two_rooms((7, -1, 11, 3)).outline(masonry([(7, 0), (10, 0), (10, 3)], 0.06), "A-GLAZ")
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert sum(wall["construction"] == "window" for wall in walls(plan)) == 2
    assert sealed_rooms(plan) == 2


def test_a_cross_on_a_window_layer_is_no_glass(tmp_path: Path) -> None:
    plain = walls(imported(two_rooms().save(tmp_path / "a.dxf")))
    sheet = two_rooms().lines([(1, 0.1), (2.2, 0.7)], "A-GLAZ")
    sheet.lines([(1, 0.7), (2.2, 0.1)], "A-GLAZ")
    assert walls(imported(sheet.save(tmp_path / "a.dxf"))) == plain


def test_a_door_drawn_ajar_by_eye_on_a_single_line(tmp_path: Path) -> None:
    sheet = Sheet().lines(ROOM).lines([(2, 0), (2.86, 0.27)])
    sheet.space.add_lwpolyline(
        [(2.9, 0, 0.2), (2.86, 0.27, 0)], "xyb", dxfattribs={"layer": "WALLS"}
    )
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert (patches(plan), len(walls(plan))) == ([("door", 2.45, 0, 0.9)], 4)


@pytest.mark.parametrize(
    "leaves",
    [
        [[(5.05, 2), (5.85, 2)], [(5.05, 3.6), (5.85, 3.6)]],
        [[(5.05, 2), (6.15, 2)], [(5.05, 3.6), (5.55, 3.6)]],
        [[(5, 2), (5.57, 2.57)], [(5, 3.6), (5.57, 3.03)]],
        [box(5.05, y, 5.85, y + 0.04).exterior.coords for y in (2, 3.56)],
        [[(5.05, 2), (6.6, 2)]],
    ],
    ids=["two", "unequal", "half open", "with thickness", "one wide"],
)
def test_open_leaves_without_arcs_are_a_door(tmp_path: Path, leaves: list[Any]) -> None:
    sheet = two_rooms((4, 2, 6, 3.6))
    for leaf in leaves:
        sheet.lines(leaf, "DOORS_WINDOWS")
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert (patches(plan), len(walls(plan))) == ([("door", 5, 2.8, 1.6)], 5)


def test_leaves_on_an_unbroken_wall_are_not_glass(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    sheet = two_rooms()
    for y in (2, 3.6):
        sheet.lines([(5.05, y), (5.85, y)], "DOORS_WINDOWS")
    assert len(walls(imported(sheet.save(tmp_path / "a.dxf")))) == 5
    assert "as open doors do" in capsys.readouterr().err
