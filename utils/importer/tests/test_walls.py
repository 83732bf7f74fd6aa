# SPDX-License-Identifier: GPL-2.0-or-later
"""Centre lines, thicknesses and joints, against the lines that the outlines were drawn round."""

import math
import random
from pathlib import Path

import pytest
from shapely import affinity
from shapely.geometry import LineString, Point, Polygon, box
from shapely.ops import unary_union

from .drawing_kit import (
    ROOM,
    Points,
    Sheet,
    distance_from,
    imported,
    line_of,
    masonry,
    refusal,
    sealed_rooms,
    thickness_at,
    walls,
)


@pytest.mark.parametrize("seed", range(12))
def test_random_rooms_come_back_sealed_and_in_place(tmp_path: Path, seed: int) -> None:
    rng = random.Random(seed)
    rooms = [(0.0, 0.0, 24.0, 16.0)]
    cuts: list[tuple[Points, float]] = [([(0, 0), (24, 0), (24, 16), (0, 16), (0, 0)], 0.4)]
    for _ in range(7):
        rooms.sort(key=lambda room: (room[2] - room[0]) * (room[3] - room[1]))
        left, bottom, right, top = rooms.pop()
        share = rng.uniform(0.35, 0.65)
        if right - left > top - bottom:
            x = left + share * (right - left)
            rooms += [(left, bottom, x, top), (x, bottom, right, top)]
            cuts.append(([(x, bottom), (x, top)], rng.choice([0.1, 0.15, 0.25])))
        else:
            y = bottom + share * (top - bottom)
            rooms += [(left, bottom, right, y), (left, y, right, top)]
            cuts.append(([(left, y), (right, y)], rng.choice([0.1, 0.15, 0.25])))
    angle = rng.uniform(0, math.pi) if seed else 0

    def turned(x: float, y: float) -> tuple[float, float]:
        return x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle)

    drawn = [([turned(*p) for p in points], t) for points, t in cuts]
    sheet = Sheet().outline(unary_union([masonry(*wall) for wall in drawn]))
    plan = imported(sheet.save(tmp_path / "a.dxf"))

    assert sealed_rooms(plan) == 8
    assert distance_from(plan, *(points for points, _ in drawn)) < 0.002
    for (a, b, *_), thickness in drawn:
        spot = 0.93 * a[0] + 0.07 * b[0], 0.93 * a[1] + 0.07 * b[1]
        assert thickness_at(plan, *spot) == pytest.approx(thickness)


@pytest.mark.parametrize(
    "offsets",
    [(-0.15, 0.15), (-0.15, -0.135, 0.135, 0.15), (-0.15, -0.05, 0.05, 0.15), (-0.15, 0.05, 0.15)],
)
def test_plaster_and_cavity_lines_make_one_wall(tmp_path: Path, offsets: tuple[float, ...]) -> None:
    sheet = Sheet()
    for offset in offsets:
        sheet.outline(box(-offset, -offset, 10 + offset, 6 + offset))
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert len(walls(plan)) == 4
    assert distance_from(plan, ROOM) < 0.002
    assert thickness_at(plan, 5, 0) == pytest.approx(0.3)


def test_a_shaft_between_thin_walls_stays_air(tmp_path: Path) -> None:
    inner = [(4, 0), (4, 6)], [(4.6, 0), (4.6, 6)]
    shape = unary_union([masonry(ROOM, 0.2), *(masonry(line, 0.1) for line in inner)])
    plan = imported(Sheet().outline(shape).save(tmp_path / "a.dxf"))
    assert distance_from(plan, ROOM, *inner) < 0.002


def test_a_step_in_thickness_does_not_leak(tmp_path: Path) -> None:
    shape = masonry(ROOM, 0.2).union(box(-0.1, -0.4, 5, 0))
    plan = imported(Sheet().outline(shape).save(tmp_path / "a.dxf"))
    assert sealed_rooms(plan) == 1
    assert (thickness_at(plan, 2, 0), thickness_at(plan, 8, 0)) == pytest.approx((0.5, 0.2))


def test_slanted_walls_meet(tmp_path: Path) -> None:
    corners = [(0, 0), (12, 0), (15, 4), (9, 9), (4, 8.5), (0, 8.5), (0, 0)]
    plan = imported(Sheet().outline(masonry(corners, 0.3)).save(tmp_path / "a.dxf"))
    assert sealed_rooms(plan) == 1
    assert distance_from(plan, corners) < 0.03


def test_small_gaps_between_single_lines_are_closed(tmp_path: Path) -> None:
    sheet = (
        Sheet().lines([(0.04, 0), (5, 0)]).lines([(5.06, 0), (10, 0), (10, 6), (0, 6), (0, 0.05)])
    )
    drawing = sheet.lines([(3, 0.08), (3, 6.03)]).save(tmp_path / "a.dxf")
    plan = imported(drawing, "--thickness=0.12")
    assert sealed_rooms(plan) == 2
    assert distance_from(plan, ROOM, [(3, 0), (3, 6)]) < 0.002
    assert thickness_at(plan, 3, 3) == pytest.approx(0.12)
    assert sealed_rooms(imported(drawing, "--gap=0", "--thickness=0.01")) == 0


def test_concentric_arcs_make_a_curved_wall(tmp_path: Path) -> None:
    sheet = Sheet()
    for radius in (2.9, 3.1):
        x, low, high = 3 - radius, 3 - radius, 3 + radius
        vertices = [(x, low, 0), (10, low, 1), (10, high, 0), (x, high, 0)]
        sheet.space.add_lwpolyline(vertices, "xyb", close=True, dxfattribs={"layer": "WALLS"})
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    apse = [
        (10 + 3 * math.sin(i * math.pi / 90), 3 - 3 * math.cos(i * math.pi / 90)) for i in range(91)
    ]
    assert sealed_rooms(plan) == 1
    assert distance_from(plan, [(0, 0), *apse, (0, 6), (0, 0)]) < 0.02
    assert thickness_at(plan, 13, 3) == pytest.approx(0.2)


def test_wide_polylines_hatches_and_multilines_are_walls(tmp_path: Path) -> None:
    wide, hatched, multi = Sheet(), Sheet(), Sheet()
    layer = {"layer": "WALLS"}
    wide.space.add_lwpolyline(ROOM, dxfattribs={**layer, "const_width": 0.2})
    hatch = hatched.space.add_hatch(dxfattribs={"layer": "A-WALL-PATT"})
    for d in (-0.1, 0.1):
        hatch.paths.add_polyline_path([(-d, -d), (10 + d, -d), (10 + d, 6 + d), (-d, 6 + d)])
    style = {**layer, "scale_factor": 0.2, "justification": 1}
    multi.space.add_mline(ROOM[:-1], close=True, dxfattribs=style)
    for sheet in (wide, hatched, multi):
        plan = imported(sheet.save(tmp_path / "a.dxf"))
        assert distance_from(plan, ROOM) < 0.002
        assert thickness_at(plan, 5, 0) == pytest.approx(0.2)


def test_nested_mirrored_and_arrayed_blocks_are_expanded(tmp_path: Path) -> None:
    sheet = Sheet()
    sheet.document.blocks.new("piece", base_point=(1, 0)).add_line((1, 0), (3, 0))
    sheet.document.blocks.new("unit").add_blockref("piece", (1, 0), {"rotation": 90, "xscale": 3})
    sheet.lines(ROOM).space.add_blockref("unit", (3, 0), {"layer": "WALLS", "xscale": -1})
    sheet.space.add_blockref("unit", (4, 0), {"layer": "WALLS"}).grid((1, 2), (0, 3))
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert distance_from(plan, ROOM, *([(x, 0), (x, 6)] for x in (2, 5, 8))) < 0.002


def test_pillars_are_objects_and_low_walls_are_low(tmp_path: Path) -> None:
    chimney = Polygon([(6, 2), (7.2, 2), (7.2, 4), (6, 4)])
    sheet = Sheet().outline(masonry(ROOM, 0.2)).outline(box(2, 2, 2.4, 2.4)).outline(chimney)
    sheet.space.add_circle((4, 4), 0.3, {"layer": "S-COLS"})
    sheet.outline(masonry([(1, 5), (3, 5)], 0.1), "Low walls")
    plan = imported(sheet.save(tmp_path / "a.dxf"), "--low-height=1.2")
    areas = sorted(Polygon(item["outline"]).area for item in plan["storeys"][0]["objects"])
    assert areas == pytest.approx([0.16, math.pi * 0.09, 2.4], rel=0.05)
    (low,) = (wall for wall in walls(plan) if "top" in wall)
    assert (low["top"], line_of(low).length) == pytest.approx((1.2, 2))


def test_a_terrace_edge_is_reported_not_built(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    sheet = Sheet().outline(masonry(ROOM, 0.2)).lines([(10.1, 1), (12, 1), (12, 5), (10.1, 5)])
    drawing = sheet.lines([(5, 0.1), (5, 5.9)]).save(tmp_path / "a.dxf")
    plan = imported(drawing)
    assert distance_from(plan, ROOM, [(5, 0), (5, 6)]) < 0.002
    assert "3  single lines on 'WALLS'" in capsys.readouterr().out
    assert not Polygon(plan["storeys"][0]["outline"]).contains(Point(11, 3))
    assert sealed_rooms(imported(drawing, "--single-lines=keep")) == 3


def test_a_region_picks_one_of_two_views(
    tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    room = masonry(ROOM, 0.2)
    drawing = Sheet().outline(room).outline(affinity.translate(room, 20)).save(tmp_path / "a.dxf")
    imported(drawing)
    assert "2 separate groups" in capsys.readouterr().err
    assert distance_from(imported(drawing, "--origin=20,0", "--region=-2,-2,12,8"), ROOM) < 0.002


@pytest.mark.parametrize(("gap", "apart"), [(1, False), (2, True)])
def test_views_that_stand_close_are_noticed(
    tmp_path: Path, capsys: pytest.CaptureFixture[str], gap: float, apart: bool
) -> None:
    room = masonry(ROOM, 0.2)
    sheet = Sheet().outline(room).outline(affinity.translate(room, 10.2 + gap))
    imported(sheet.save(tmp_path / "a.dxf"))
    assert ("separate groups" in capsys.readouterr().err) == apart


def test_map_coordinates_are_moved_alike_on_all_storeys(tmp_path: Path) -> None:
    room = affinity.translate(masonry(ROOM, 0.2), 500_000.5, 5_400_000.5)
    ground = Sheet().outline(room).save(tmp_path / "ground.dxf")
    first = Sheet().outline(affinity.translate(room, 2)).save(tmp_path / "first.dxf")
    plan = imported(ground, str(first), "--height=3")
    assert [min(wall["from"][0] for wall in walls(plan, i)) for i in (0, 1)] == [0.5, 2.5]
    assert [storey["elevation"] for storey in plan["storeys"]] == [0, 3.2]


def test_exploded_hatching_is_not_taken_for_walls(tmp_path: Path) -> None:
    shape = masonry(ROOM, 0.3).union(masonry([(4, 0), (4, 6)], 0.12))
    sheet = Sheet().outline(shape)
    for step in range(-70, 110):
        cut = shape.intersection(LineString([(step / 9.7 - 1, -1), (step / 9.7 + 7, 7)]))
        for line in getattr(cut, "geoms", [cut]):
            sheet.lines((x, y) for x, y in line.coords)
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert (len(walls(plan)), sealed_rooms(plan)) == (5, 2)
    assert distance_from(plan, ROOM, [(4, 0), (4, 6)]) < 0.002


def test_a_thicket_of_lines_is_refused(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    sheet = Sheet().outline(masonry(ROOM, 0.2))
    for step in range(100):
        sheet.lines([(1 + step / 200, 1), (1 + step / 200, 5)])
    assert "side by side near" in refusal(sheet.save(tmp_path / "a.dxf"), capsys)
