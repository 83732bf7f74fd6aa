# SPDX-License-Identifier: GPL-2.0-or-later
"""What CAD programs put into DXF files beyond plain lines, and what the report says of it."""

import math
import re
from pathlib import Path
from typing import Any

import pytest
from shapely import affinity
from shapely.geometry import LineString, Point, box

from .drawing_kit import (
    ROOM,
    Sheet,
    distance_from,
    imported,
    line_of,
    masonry,
    patches,
    refusal,
    sealed_rooms,
    thickness_at,
    walls,
)

Capture = pytest.CaptureFixture[str]


def room(layer: str = "WALLS") -> Sheet:
    return Sheet().outline(masonry(ROOM, 0.2), layer)


def draw_in_block(sheet: Sheet, name: str, shape: Any) -> None:
    space, sheet.space = sheet.space, sheet.document.blocks.new(name)
    sheet.outline(shape).space = space


@pytest.mark.parametrize(
    "layer", ["Wall section", "SECTION_WALLS", "Wand Schnitt", "Wall detail", "Wall and roof"]
)
def test_a_qualified_wall_layer_beats_tiles(tmp_path: Path, layer: str) -> None:
    sheet = room(layer)
    for x in range(1, 8, 2):
        for y in range(1, 6):
            sheet.outline(box(x, y, x + 1.6, y + 0.1), "Misc")
    assert distance_from(imported(sheet.save(tmp_path / "a.dxf")), ROOM) < 0.002


def test_a_section_beside_the_plan_is_another_view(tmp_path: Path, capsys: Capture) -> None:
    sheet = room().outline(box(20, 0, 20.2, 3), "Wall section")
    assert distance_from(imported(sheet.save(tmp_path / "a.dxf")), ROOM) < 0.002
    assert "--layer='Wall section=wall'" in capsys.readouterr().err


def test_walls_on_an_unknown_layer_are_pointed_out_last(tmp_path: Path, capsys: Capture) -> None:
    imported(room().outline(box(5, 0.1, 5.1, 5.9), "L3").save(tmp_path / "a.dxf"))
    out, err = capsys.readouterr()
    assert out.endswith("Options that help: --layer.\n")
    assert err.endswith("--layer='L3=wall'\n")


@pytest.mark.parametrize(("thickness", "partition"), [(0.9, False), (1.2, False), (1.0, True)])
def test_the_option_named_for_thick_walls_mends_them(
    tmp_path: Path, capsys: Capture, thickness: float, partition: bool
) -> None:
    outer = [(1.5 * x, 1.5 * y) for x, y in ROOM]
    shape = masonry(outer, thickness).union(
        masonry([(7, 0), (7, 9)], 0.1 if partition else thickness)
    )
    drawing = Sheet().outline(shape).save(tmp_path / "a.dxf")
    imported(drawing)
    warnings = capsys.readouterr().err
    assert "--units" not in warnings
    plan = imported(drawing, *re.findall(r"--max-thickness=[\d.]+", warnings))
    assert thickness_at(plan, 3, 0) == pytest.approx(thickness)


def test_handles_are_not_counted(tmp_path: Path) -> None:
    sheet, layer = room(), {"layer": "DOORS"}
    sheet.lines([(2, 0.1), (2, 1)], "DOORS").space.add_arc((2, 0.1), 0.9, 0, 90, dxfattribs=layer)
    for i in range(40):
        sheet.space.add_circle((2.03, 0.9), 0.005 + i / 1000, layer)
    sheet.outline(Point(2.05, 0.9).buffer(0.02), "DOORS")
    plan = imported(sheet.save(tmp_path / "a.dxf"), "--max-lines=30")
    assert patches(plan) == [("door", 2.45, 0, 0.9)]


@pytest.mark.parametrize("facets", [7, 16, 23, 60])
@pytest.mark.parametrize("squash", [1, 0.7], ids=["arc", "ellipse"])
def test_a_curve_beside_facets_is_unbroken(tmp_path: Path, facets: int, squash: float) -> None:
    def curve(grow: float, steps: int) -> list[tuple[float, float]]:
        angles = (math.radians(13 + 114 * i / steps) for i in range(steps + 1))
        return [
            (10 + (6 + grow) * math.cos(a), 8 + (6 * squash + grow) * math.sin(a)) for a in angles
        ]

    sheet = Sheet().outline(masonry([(4 * x, 4 * y) for x, y in ROOM], 0.2))
    sheet.lines(curve(0.3, facets))
    ends = math.radians(13), math.radians(127)
    if squash == 1:
        sheet.space.add_arc((10, 8), 6, 13, 127, dxfattribs={"layer": "WALLS"})
    else:
        sheet.space.add_ellipse((10, 8), (6, 0), squash, *ends, dxfattribs={"layer": "WALLS"})
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert patches(plan) == []
    for x, y in curve(0.15, 400)[8:-8]:
        crossed = sum(
            line_of(w).intersects(LineString([(10, 8), (2 * x - 10, 2 * y - 8)]))
            for w in walls(plan)
        )
        assert crossed >= 1
    inner = [wall for wall in walls(plan) if line_of(wall).length < 20]
    length = sum(line_of(wall).length for wall in inner)
    assert length == pytest.approx(LineString(curve(0.15, 400)).length, rel=0.08)


@pytest.mark.parametrize("layer", ["WALLS", "DOORS"])
@pytest.mark.parametrize("angles", [(0, 100), (0, 125), (-15, 110)])
def test_an_arc_may_run_past_its_leaf(tmp_path: Path, layer: str, angles: Any) -> None:
    sheet = Sheet().outline(masonry(ROOM, 0.2).difference(box(2, -1, 2.9, 1)))
    sheet.lines([(2, 0.1), (2, 1)], layer)
    sheet.space.add_arc((2, 0.1), 0.9, *angles, dxfattribs={"layer": layer})
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert (patches(plan), len(walls(plan))) == ([("door", 2.45, 0, 0.9)], 4)


def test_glazing_may_stand_free(tmp_path: Path, capsys: Capture) -> None:
    sheet = room().outline(box(3, 2.98, 7, 3.02), "A-GLAZ").outline(box(40, 3, 42, 3.1), "A-GLAZ")
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert distance_from(plan, ROOM, [(3, 3), (7, 3)]) < 0.002
    assert [wall["construction"] for wall in walls(plan)].count("window") == 1
    assert "4 m of glazing touch no wall" in capsys.readouterr().err


def tags(*pairs: tuple[int, Any]) -> str:
    return "".join(f"{code}\n{value}\n" for code, value in pairs)


def vertices(points: Any) -> str:
    return "".join(tags((10, x), (20, y)) for x, y in points)


@pytest.mark.parametrize("form", ["rectangle", "polygon", "inverted", "switched off"])
def test_blocks_are_clipped(tmp_path: Path, form: str) -> None:
    sheet, shape = Sheet(), masonry(ROOM, 0.2)
    draw_in_block(sheet, "unit", shape.union(affinity.translate(shape, 11)))
    insert = sheet.space.add_blockref("unit", (0, 20), {"yscale": -1})
    filters = insert.new_extension_dict().dictionary.add_new_dict("ACAD_FILTER", hard_owned=True)
    filters["SPATIAL"] = placeholder = sheet.document.objects.add_placeholder(filters.dxf.handle)
    notes = sheet.document.objects.add_dictionary(placeholder.dxf.handle, hard_owned=True)
    # The boundary was drawn while the block stood at x = 100.
    boundary = [(99, -1), (110.5, 7)]
    if form == "polygon":
        boundary = [(99, -1), (110.5, -1), (110.5, 7), (105, 12), (99, 7)]
    elif form == "inverted":
        boundary = [(90, -10), (130, -10), (130, 20), (90, 20)]
        hole = [(10, (x, y, 0)) for x, y in box(110.5, -1, 125, 7).exterior.coords]
        notes.add_xrecord("ACAD_XREC_ROUNDTRIP").reset(
            [(102, "ACAD_INVERTEDCLIP_ROUNDTRIP"), *hole]
        )
    matrices = 1, 0, 0, -100, 0, 1, 0, 0, 0, 0, 1, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0
    spatial = (
        tags((5, placeholder.dxf.handle), (102, "{ACAD_XDICTIONARY"), (360, notes.dxf.handle))
        + tags((102, "}"), (330, filters.dxf.handle), (100, "AcDbFilter"))
        + tags((100, "AcDbSpatialFilter"), (70, len(boundary)))
        + vertices(boundary)
        + tags((71, int(form != "switched off")), (72, 0), (73, 0), *((40, m) for m in matrices))
    )
    drawing = sheet.save(tmp_path / "a.dxf")
    old = f"ACDBPLACEHOLDER\n  5\n{placeholder.dxf.handle}\n330\n{filters.dxf.handle}\n"
    drawing.write_text(drawing.read_text().replace(old, f"SPATIAL_FILTER\n{spatial}"))
    rooms = [[(x + dx, 20 - y) for x, y in ROOM] for dx in (0, 11)]
    assert distance_from(imported(drawing), *rooms[: 2 if form == "switched off" else 1]) < 0.002


@pytest.mark.parametrize(("kind", "layer"), [("AEC_WALL", "0"), ("ACAD_PROXY_ENTITY", "A-WALL")])
def test_custom_walls_are_missed_aloud(
    tmp_path: Path, capsys: Capture, kind: str, layer: str
) -> None:
    drawing = room().save(tmp_path / "a.dxf")
    entity = tags((0, kind), (5, "FFF1"), (100, "AcDbEntity"), (8, layer))
    drawing.write_text(drawing.read_text().replace("ENTITIES\n", f"ENTITIES\n{entity}", 1))
    imported(drawing)
    assert re.search(f"walls are missing: 1 {kind} .*'{layer}'.*EXPLODE", capsys.readouterr().err)


def test_a_drawing_in_paper_space_is_found(tmp_path: Path, capsys: Capture) -> None:
    sheet = Sheet()
    sheet.space = sheet.document.layout("Layout1")
    drawing = sheet.outline(masonry(ROOM, 0.2)).save(tmp_path / "a.dxf")
    assert 'in layout "Layout1"' in refusal(drawing, capsys)
    assert distance_from(imported(drawing, "--layout=Layout1"), ROOM) < 0.002


def test_nearly_equal_walls_share_constructions(tmp_path: Path) -> None:
    sheet = Sheet().outline(masonry([(4 * x, y) for x, y in ROOM], 0.2))
    sizes = {3 * i + 3: 0.2 + 0.005 * i for i in range(12)}
    for x, size in sizes.items():
        sheet.outline(box(x - size / 2, 0.1, x + size / 2, 5.9))
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert len({wall["construction"] for wall in walls(plan)}) <= 3
    assert {x: thickness_at(plan, x, 3) for x in sizes} == pytest.approx(sizes, rel=0.1)


@pytest.mark.parametrize(
    ("state", "options", "count"),
    [("freeze", (), 4), ("off", (), 5), ("freeze", ("--layer=B=wall",), 5)],
)
def test_freezing_hides_a_whole_block(tmp_path: Path, state: str, options: Any, count: int) -> None:
    sheet = room()
    getattr(sheet.document.layers.add("B"), state)()
    draw_in_block(sheet, "inner", box(5, 0.1, 5.15, 5.9))
    sheet.document.blocks.new("outer").add_blockref("inner", (0, 0))
    sheet.space.add_blockref("outer", (0, 0), {"layer": "B"})
    assert len(walls(imported(sheet.save(tmp_path / "a.dxf"), *options))) == count


@pytest.mark.parametrize("old", [False, True])
def test_each_segment_has_its_own_width(tmp_path: Path, old: bool) -> None:
    sheet, layer = Sheet(), {"layer": "WALLS"}
    points = [(*point, w, w) for point, w in zip(ROOM, (0.3, 0.3, 0.15, 0.3, 0), strict=True)]
    add = sheet.space.add_polyline2d if old else sheet.space.add_lwpolyline
    add(points, format="xyse", dxfattribs=layer)
    plan = imported(sheet.save(tmp_path / "a.dxf"))
    assert [thickness_at(plan, 5, y) for y in (0, 6)] == pytest.approx([0.3, 0.15])
    assert sealed_rooms(plan) == 1


def test_a_dynamic_block_goes_by_its_true_name(tmp_path: Path) -> None:
    sheet = room()
    original = sheet.document.blocks.new("Door single").block_record
    state = sheet.document.blocks.new_anonymous_block()
    state.add_arc((0, 0), 0.9, 0, 90)
    sheet.document.appids.new("AcDbBlockRepBTag")
    state.block_record.set_xdata("AcDbBlockRepBTag", [(1070, 1), (1005, original.dxf.handle)])
    sheet.space.add_blockref(state.name, (2, 0.1), {"layer": "SYMBOLS"})
    assert patches(imported(sheet.save(tmp_path / "a.dxf"))) == [("door", 2.45, 0, 0.9)]
