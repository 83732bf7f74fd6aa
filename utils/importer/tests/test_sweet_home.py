# SPDX-License-Identifier: GPL-2.0-or-later
"""Sweet Home 3D files, written here in its XML: centimetres, y down the page."""

import math
import zipfile
from itertools import pairwise
from pathlib import Path

import pytest

from .drawing_kit import distance_from, imported, patches, refusal, sealed_rooms, walls

Capture = pytest.CaptureFixture[str]


def room(width: int = 1000, extra: str = "") -> str:
    corners = [(0, 0), (width, 0), (width, 600), (0, 600), (0, 0)]
    return "".join(
        f"<wall xStart='{a[0]}' yStart='{a[1]}' xEnd='{b[0]}' yEnd='{b[1]}'"
        f" thickness='20' {extra}/>"
        for a, b in pairwise(corners)
    )


def level(name: str, elevation: int) -> str:
    return f"<level id='{name}' elevation='{elevation}' height='250' floorThickness='30'/>"


def save(folder: Path, body: str, entry: str = "Home.xml", prologue: str = "") -> Path:
    with zipfile.ZipFile(folder / "a.sh3d", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr(entry, f"{prologue}<home wallHeight='250'>{body}</home>")
    return folder / "a.sh3d"


def test_doors_and_windows_keep_their_place_and_size(tmp_path: Path, capsys: Capture) -> None:
    door = "x='300' y='35' width='90' depth='90' height='200' wallThickness='0.2222' name='Porte'"
    window = "x='1000' y='200' angle='1.5708' width='120' depth='20' height='100' elevation='80'"
    lost = "x='500' y='300' width='90' depth='10' height='200'"
    items = f"<doorOrWindow {door}/><furnitureGroup><doorOrWindow {window}/></furnitureGroup>"
    plan = imported(save(tmp_path, f"{room()}{items}<doorOrWindow {lost}/>"))
    assert patches(plan) == [("door", 3, 0, 0.9), ("window", 10, -2, 1.2)]
    heights = [(p["bottom"], p["top"]) for wall in walls(plan) for p in wall.get("patches", [])]
    assert sorted(heights) == [(0, 2), (0.8, 1.8)]
    assert "1  doors and windows that are in no wall" in capsys.readouterr().out


def test_levels_share_one_slab_as_large_as_the_larger(tmp_path: Path) -> None:
    levels = level("up", 280) + level("down", 0) + level("wiring", 0)
    for lower, upper in ((1000, 500), (500, 1000)):
        rooms = room(lower, "level='down'") + room(upper, "level='up'")
        down, up = imported(save(tmp_path, levels + rooms))["storeys"]
        assert [(s["elevation"], s["height"]) for s in (down, up)] == [(0, 2.5), (2.8, 2.5)]
        between = ("slab-300", None) if lower > upper else (None, "slab-300")
        assert (down.get("ceiling"), up.get("floor")) == between


def test_a_tall_wall_continues_upstairs_and_a_low_one_stays_low(tmp_path: Path) -> None:
    low = (
        "<wall level='up' xStart='0' yStart='300' xEnd='500' yEnd='300' thickness='9' height='90'/>"
    )
    body = level("down", 0) + level("up", 280) + room(1000, "level='down' height='530'") + low
    plan = imported(save(tmp_path, body))
    assert sorted(wall.get("top", 0) for wall in walls(plan, 1)) == [0, 0, 0, 0, 0.9]


def test_a_positive_arc_runs_clockwise_on_the_page(tmp_path: Path) -> None:
    ends = "xStart='-300' yStart='0' xEnd='300' yEnd='0' thickness='20'"
    plan = imported(save(tmp_path, f"<wall {ends}/><wall {ends} arcExtent='{math.pi}'/>"))
    arc = [(3 * math.cos(i * math.pi / 90), 3 * math.sin(i * math.pi / 90)) for i in range(91)]
    assert distance_from(plan, [*arc, arc[0]]) < 0.02
    assert sealed_rooms(plan) == 1


@pytest.mark.parametrize(
    ("body", "entry", "prologue", "cause"),
    [
        ("", "Home", "", "save it again"),
        ("", "other.txt", "", "not a Sweet Home 3D file"),
        ("", "Home.xml", "", "no walls"),
        ("<wall", "Home.xml", "", "line 1"),
        ("<wall id='w7' xStart='1,5'/>", "Home.xml", "", "id='w7'>: xStart is '1,5'"),
        (room(extra="level='x'"), "Home.xml", "", "level 'x'"),
        ("<a>" * 40 + "</a>" * 40, "Home.xml", "", "nested"),
        (room(), "Home.xml", "<!DOCTYPE home [<!ENTITY a 'b'>]>", "DOCTYPE"),
        pytest.param(" " * 1_100_000, "Home.xml", "", "--max-megabytes", id="large"),
    ],
)
def test_refusals(
    tmp_path: Path, capsys: Capture, body: str, entry: str, prologue: str, cause: str
) -> None:
    assert cause in refusal(save(tmp_path, body, entry, prologue), capsys, "--max-megabytes=1")


def test_options_for_dxf_are_not_ignored(tmp_path: Path, capsys: Capture) -> None:
    assert "--height is for DXF" in refusal(save(tmp_path, room()), capsys, "--height=3")


@pytest.mark.parametrize("content", ["walls", "a room"])
def test_a_thin_level_changes_nothing(tmp_path: Path, content: str) -> None:
    body = (
        level("down", 0) + level("up", 280) + room(extra="level='down'") + room(extra="level='up'")
    )
    plain = imported(save(tmp_path, body))
    body += "<level id='duct' name='Duct' elevation='251' height='19' floorThickness='1'/>"
    body += room(extra="level='duct' height='19'") if content == "walls" else "<room level='duct'/>"
    assert imported(save(tmp_path, body)) == plain


def test_a_door_between_two_walls_is_built(tmp_path: Path) -> None:
    halves = "".join(
        f"<wall xStart='500' yStart='{a}' xEnd='500' yEnd='{b}' thickness='10'/>"
        for a, b in ((0, 200), (290, 600))
    )
    door = "<doorOrWindow x='500' y='245' angle='1.5708' width='90' depth='10' height='200'/>"
    plan = imported(save(tmp_path, room() + halves + door))
    assert (patches(plan), sealed_rooms(plan)) == ([("door", 5, -2.45, 0.9)], 2)
