# SPDX-License-Identifier: GPL-2.0-or-later
"""Slabs cover rooms and leave yards open, and the suggested access point is under one."""

import os
import re
import subprocess
from pathlib import Path
from typing import Any

import pytest
from shapely import affinity
from shapely.geometry import Point, box

from .drawing_kit import ROOM, Sheet, imported, is_roofed, line_of, masonry, refusal, walls

Capture = pytest.CaptureFixture[str]


def along(shape: Any) -> Any:
    return masonry(shape.exterior.coords, 0.3)


def ring(windows: bool) -> Sheet:
    sheet = Sheet().outline(along(box(0, 0, 20, 16)))
    sheet.outline(along(box(6, 5, 14, 11)))
    for y in (5, 11) if windows else ():
        sheet.lines([(8, y), (10, y)], "WINDOWS")
    return sheet


@pytest.mark.parametrize("width", [4, 12])
def test_a_yard_between_wings_is_open(tmp_path: Path, width: float) -> None:
    plan_shape = box(0, 0, width + 10, 14).difference(box(5, 5, 5 + width, 15))
    plan = imported(Sheet().outline(along(plan_shape)).save(tmp_path / "a.dxf"))
    assert [is_roofed(plan, x, 10) for x in (2, 7, width + 8)] == [True, False, True]


def test_buildings_apart_have_their_own_slabs(tmp_path: Path) -> None:
    room = masonry(ROOM, 0.2)
    sheet = Sheet().outline(room).outline(affinity.translate(room, 14))
    plan = imported(sheet.outline(affinity.translate(room, 7, 20)).save(tmp_path / "a.dxf"))
    places = (5, 3), (19, 3), (12, 23), (12, 3), (12, 12)
    assert [is_roofed(plan, *place) for place in places] == [True, True, True, False, False]


def test_windows_tell_of_an_inner_yard(tmp_path: Path) -> None:
    drawing = ring(windows=True).save(tmp_path / "a.dxf")
    plan = imported(drawing)
    assert [is_roofed(plan, x, 8) for x in (3, 10, 17)] == [True, False, True]
    assert is_roofed(imported(drawing, "--yard=none"), 10, 8)


def test_offices_with_inner_windows_keep_their_roof(tmp_path: Path) -> None:
    sheet = ring(windows=True).outline(box(10.85, 5.15, 11.15, 10.85))
    assert is_roofed(imported(sheet.save(tmp_path / "a.dxf")), 8, 8)


def test_a_possible_yard_is_asked_about(tmp_path: Path, capsys: Capture) -> None:
    drawing = ring(windows=False).save(tmp_path / "a.dxf")
    assert is_roofed(imported(drawing), 10, 8)
    (option,) = re.findall(r"--yard=\S+", capsys.readouterr().err)
    assert not is_roofed(imported(drawing, option), 10, 8)
    assert "not in a space" in refusal(drawing, capsys, "--yard=50,50")


def test_the_simulator_sees_the_sky_from_a_yard(tmp_path: Path) -> None:
    program = Path(os.environ.get("INDOOR_CHANNEL_BIN", Path(__file__).parents[3] / "build/bin"))
    if not (program / "indoor-channel").exists():
        pytest.skip("the program is not built")
    imported(ring(windows=True).save(tmp_path / "a.dxf"))
    rows = "".join(f"{x},{y},1,{x + 0.1},{y},9\n" for x, y in ((10, 8), (3, 8), (3, 2.5), (17, 13)))
    (tmp_path / "links.csv").write_text(f"tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\n{rows}")
    command = [str(program / "indoor-channel"), "links", "--floor=plan.json", "--links=links.csv"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
    header, *table = (line.split(",") for line in result.stdout.splitlines())
    assert [row[header.index("los")] for row in table] == ["1", "0", "0", "0"]


@pytest.mark.parametrize(
    "sheet",
    [
        ring(windows=True),
        Sheet().outline(affinity.translate(masonry(ROOM, 0.2), 300, -180)),
        Sheet().outline(masonry(ROOM, 0.2)).outline(box(4.5, 2.5, 5.5, 3.5), "COLUMNS"),
    ],
)
def test_the_suggested_access_point_is_in_a_room(
    tmp_path: Path, capsys: Capture, sheet: Any
) -> None:
    plan = imported(sheet.save(tmp_path / "a.dxf"), "--height=2.4")
    x, y, z = map(float, re.findall(r"--tx=(\S+)", capsys.readouterr().out)[0].split(","))
    assert is_roofed(plan, x, y)
    assert 2 < z < 2.4
    assert min(line_of(wall).distance(Point(x, y)) for wall in walls(plan)) > 0.5
    assert box(4.5, 2.5, 5.5, 3.5).distance(Point(x, y)) > 0.5
