# SPDX-License-Identifier: GPL-2.0-or-later
"""Boxes round labels are no walls, though they are drawn with the same pen."""

from pathlib import Path

import pytest
from shapely.geometry import box

from .drawing_kit import ROOM, Sheet, distance_from, imported, masonry, sealed_rooms
from .page_kit import SCALE, pdf, svg

PLACED = [(x + 3, y + 4) for x, y in ROOM]
FACES = ".02 w -.1 -.1 10.2 6.2 re .1 .1 9.8 5.8 re S"
TEXT = "BT /F .25 Tf 1.35 3.12 Td (ROOM 101) Tj ET"
LETTERS = "".join(
    f"q .2 0 0 .2 {x} 3.1 cm 0 0 m 1 0 1 1 0 1 c .5 1 .5 0 0 0 c f Q " for x in (1.4, 1.7, 2)
)


@pytest.mark.parametrize(
    "tag",
    [
        f"1.2 3 1.6 .4 re S {TEXT}",
        f"1.2 2.7 1.6 .7 re 1.2 3.05 m 2.8 3.05 l S {TEXT}",
        f"1.3 3 m 2.7 3 l 2.9 3 2.9 3.4 2.7 3.4 c 1.3 3.4 l 1.1 3.4 1.1 3 1.3 3 c S {TEXT}",
        f"1 0 0 1 -.9 0 cm 1 g 1.2 3 1.6 .4 re B 0 g {TEXT}",
        f"0 1 -1 0 8 0 cm 1.2 3 1.6 .4 re S {TEXT}",
        f"1.2 3 1.6 .4 re S {LETTERS}",
    ],
    ids=["plain", "ruled", "rounded", "by a wall", "turned", "outlined text"],
)
def test_in_a_pdf(tmp_path: Path, capsys: pytest.CaptureFixture[str], tag: str) -> None:
    assert distance_from(imported(pdf(tmp_path, f"{FACES} {tag}"), SCALE), PLACED) < 0.003
    assert "taken for labels" in capsys.readouterr().err


def test_in_an_svg(tmp_path: Path) -> None:
    lines = '<path d="M-.1-.1h10.2v6.2H-.1zM.1.1h9.8v5.8H.1zM1.2 3h1.6v.4H1.2z"/>'
    text = '<text x="2" y="3.3" font-size=".25" text-anchor="middle">ROOM 101</text>'
    page = svg(tmp_path, f'<g fill="none" stroke="#000" stroke-width=".02">{lines}</g>{text}')
    assert distance_from(imported(page, SCALE), PLACED) < 0.003


@pytest.mark.parametrize("kind", ["text", "mtext"])
def test_in_a_dxf(tmp_path: Path, kind: str) -> None:
    sheet = Sheet().outline(masonry(ROOM, 0.2), "0").outline(box(1.2, 3, 2.8, 3.4), "0")
    if kind == "text":
        sheet.space.add_text("ROOM", dxfattribs={"insert": (1.3, 3.1), "height": 0.2})
    else:
        sheet.space.add_mtext("ROOM", dxfattribs={"insert": (1.3, 3.3), "char_height": 0.2})
    assert distance_from(imported(sheet.save(tmp_path / "a.dxf")), ROOM) < 0.003


def test_a_closet_with_a_label_is_a_room(tmp_path: Path) -> None:
    closet = f"1.1 2.5 1.8 1.3 re 1.2 2.6 1.6 1.1 re S {TEXT}"
    assert sealed_rooms(imported(pdf(tmp_path, f"{FACES} {closet}"), SCALE)) == 2


def test_a_pier_with_a_dimension_on_it_is_a_wall(tmp_path: Path) -> None:
    piers = f"1.2 3 1.6 .4 re 3.7 3 6.2 .4 re S {TEXT}"
    plan = imported(pdf(tmp_path, f"{FACES} {piers}"), SCALE)
    assert distance_from(plan, PLACED, [(3, 7.2), (13, 7.2)]) < 0.003
