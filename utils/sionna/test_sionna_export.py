# SPDX-License-Identifier: GPL-2.0-or-later
"""The export and the bookkeeping of the comparison. Sionna itself is not needed."""

import json
import math
import struct
from collections import defaultdict
from pathlib import Path
from typing import Any
from xml.etree import ElementTree

import pytest
from indoor_channel_sionna.__main__ import main
from indoor_channel_sionna.benchmark import cheapest
from indoor_channel_sionna.compare import match
from indoor_channel_sionna.tracers import Effort, Ray


def mesh_area(path: Path) -> float:
    header, body = path.read_bytes().split(b"end_header\n")
    count = int(header.split(b"element vertex ")[1].split()[0])
    vertices = list(struct.iter_unpack("<3f", body[: 12 * count]))
    area = 0.0
    for _, *corners in struct.iter_unpack("<B3i", body[12 * count :]):
        a, b, c = (math.dist(vertices[corners[i]], vertices[corners[i - 1]]) for i in range(3))
        area += math.sqrt((a + b + c) * (b + c - a) * (a + c - b) * (a + b - c)) / 4
    return area


def export(folder: Path, text: str) -> ElementTree.Element:
    (folder / "plan.json").write_text(text, encoding="utf-16")
    assert (
        main(["export", f"--floor={folder}/plan.json", f"--output={folder}", "--frequency=1e9"])
        == 0
    )
    return ElementTree.parse(folder / "scene.xml").getroot()


def areas(folder: Path, plan: dict[str, Any]) -> dict[float, float]:
    """Square metres of each thickness."""
    scene = export(folder, json.dumps(plan))
    found: dict[float, float] = defaultdict(float)
    for number, thickness in enumerate(scene.findall("bsdf/float[@name='thickness']")):
        found[float(thickness.attrib["value"])] += mesh_area(folder / f"mesh-{number}.ply")
    return found


def test_patches_holes_and_repeats_cover_a_wall_once(tmp_path: Path) -> None:
    brick, wood = ({"material": m, "thickness": t} for m, t in (("itu-brick", 20), ("itu-wood", 4)))
    patches = [
        {"start": 100, "width": 100, "top": 200, **wood},
        {"start": 150, "width": 100, "top": 200, "construction": "opening"},
    ]
    walls = [
        {"from": [600, 800], "to": [0, 0], "patches": patches, **brick},
        {"from": [300, 400], "to": [900, 1200], **brick},
    ]
    plan = {"units": "cm", "storeys": [{"height": 300, "walls": walls}]}
    assert areas(tmp_path, plan) == pytest.approx({0.2: 15 * 3 - 2 - 1, 0.04: 2})


def test_a_slab_between_storeys_is_one_sheet_of_the_outlines_area(tmp_path: Path) -> None:
    outline = [[0, 0], [6, 0], [6, 1], [1, 1], [1, 3], [6, 3], [4, 4], [0, 4]]
    storey = {"height": 3, "floor": "slab", "ceiling": "slab", "outline": outline}
    layers = [{"material": m, "thickness": 0.25} for m in ("itu-concrete", "air")]
    plan = {"constructions": {"slab": layers}, "storeys": [storey, {**storey, "elevation": 3.25}]}
    assert areas(tmp_path, plan) == pytest.approx({0.25: 3 * (6 + 2 + 5)})


def test_a_loss_in_permittivity_becomes_conductivity(tmp_path: Path) -> None:
    text = """{"materials": {"a//b": {"permittivity": 4, "permittivity_loss": 1}}, // comment
        "storeys": [{"height": 3, "floor": {"material": "a//b", "thickness": "0.1"},}]}"""
    values = {e.get("name"): float(e.attrib["value"]) for e in export(tmp_path, text).iter("float")}
    # ITU-R P.2040: the imaginary part is 17.98 times the conductivity, over the frequency in GHz.
    expected = {"thickness": 0.1, "relative_permittivity": 4, "conductivity": 1 / 17.98}
    assert values == pytest.approx(expected, rel=1e-3)


def test_a_faulty_plan_leaves_no_scene(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    (tmp_path / "a.json").write_text('{"storeys": [{"height": 3, "floor": "slub"}]}')
    assert main(["export", f"--floor={tmp_path}/a.json", f"--output={tmp_path}/scene"]) == 1
    assert "a.json" in capsys.readouterr().err
    assert not (tmp_path / "scene").exists()


def test_paths_of_one_length_are_told_apart_by_direction() -> None:
    left, right = Ray(1, 10, math.pi - 1e-5, 1.5, 1), Ray(1, 10, 0.3, 1.5, 1)
    twin = Ray(2, 10.001, -math.pi, 1.5, 1)
    assert match([right, left, left], [Ray(1, 20, 0.3, 1.5, 1), twin]) == [(left, twin)]


def test_the_search_stops_at_the_least_effort() -> None:
    assert cheapest(lambda e: e.depth >= 9 and e.samples >= 4000) == Effort(10, 5000)
