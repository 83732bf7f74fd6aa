# SPDX-License-Identifier: GPL-2.0-or-later
"""PDF and SVG files, against the sizes that they were written with."""

import gzip
from pathlib import Path

import pytest
from indoor_channel_import.cli import run

from .drawing_kit import ROOM, distance_from, imported, patches, refusal, thickness_at, walls
from .page_kit import SCALE, pdf, svg

Capture = pytest.CaptureFixture[str]

PLACED = [(x + 3, y + 4) for x, y in ROOM]
FACES = "-.1 -.1 10.2 6.2 re .1 .1 9.8 5.8 re"
CLUTTER = ".005 w 1 1 2 1.6 re 7 4 1 .6 re S 0 -1 m 10 -1 l S"


@pytest.mark.parametrize(
    "content",
    [
        f".035 w {FACES} S {CLUTTER}",
        f"{FACES} f* {CLUTTER}",
        f".2 w 0 0 10 6 re S {CLUTTER}",
        "-.1 -.1 10.2 6.2 re f .9 .9 .7 rg .1 .1 9.8 5.8 re f",
        f".035 w {FACES} -2.5 -3.5 28.7 20 re 20 -3.5 6.2 3 re S",
        f"q -1 -1 12 8 re W n .035 w {FACES} S 1 0 0 1 12 0 cm {FACES} S Q",
        f"{FACES} f* 15 0 3 .1 re f",
        f".5 g {FACES} f* .2 0 0 rg 4 -.3 .6 .6 re f",
    ],
    ids=["faces", "solid", "wide pen", "floor on top", "frame", "clipped", "scale bar", "column"],
)
def test_walls_as_pages_paint_them(tmp_path: Path, content: str) -> None:
    plan = imported(pdf(tmp_path, content), SCALE)
    assert distance_from(plan, PLACED) < 0.003
    assert thickness_at(plan, 8, 4) == pytest.approx(0.2)


def test_a_door_painted_white_over_a_wall(tmp_path: Path) -> None:
    door = "1 g 2 -.2 .9 .4 re f .01 w 2 .1 m 2 1 l 2.497 1 2.9 .597 2.9 .1 c S"
    assert patches(imported(pdf(tmp_path, f"{FACES} f* {door}"), SCALE)) == [("door", 5.45, 4, 0.9)]


def test_layers_and_forms_of_a_pdf(tmp_path: Path, capsys: Capture) -> None:
    content = "/OC /on BDC /form Do EMC /OC /off BDC 5 0 .1 6 re f EMC"
    plan = imported(pdf(tmp_path, content, form=f".01 w {FACES} S"), SCALE)
    assert [wall["construction"] for wall in walls(plan)] == ["concrete-200"] * 4
    assert "'Walls, old' is off" in capsys.readouterr().err


def test_pages_are_storeys_and_turn_as_shown(tmp_path: Path) -> None:
    drawing = pdf(tmp_path, "", f"{FACES} f*", f"{FACES} f*", extra="/Rotate 90")
    plan = imported(drawing, "--points=10,10,40,50", "--distance=5", "--page=2,3")
    assert [storey["elevation"] for storey in plan["storeys"]] == [0, 2.9]
    assert distance_from(plan, [(y, 842 * 2.54 / 72 - x) for x, y in PLACED]) < 0.003


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (f"{FACES} S", (), "--scale"),
        (f"{FACES} S", (SCALE, "--page=2"), "no page 2"),
        (f"{FACES} S " * 30, (SCALE, "--max-entities=99"), "--max-entities"),
        (f"{FACES} f* " * 30, (SCALE, "--max-lines=50"), "60 filled shapes"),
        (f"1 0 0 1 50 0 cm {FACES} S", (SCALE,), "lies on the page"),
        (f"{FACES} S", (SCALE, "--units=m"), "--units is for DXF"),
    ],
    ids=["no scale", "page", "large", "many areas", "off the page", "units"],
)
def test_refused_pdf_files(
    tmp_path: Path, capsys: Capture, content: str, options: tuple[str, ...], cause: str
) -> None:
    assert cause in refusal(pdf(tmp_path, content), capsys, *options)


def test_a_page_is_counted_before_it_is_run(tmp_path: Path, capsys: Capture) -> None:
    """The faulty width would stop it with another message."""
    drawing = pdf(tmp_path, "/faulty w" + " /form Do" * 2000, form=" 0 0 m 1 1 l S" * 2000)
    assert "--max-entities" in refusal(drawing, capsys, SCALE)


def test_a_wrong_scale_is_doubted(tmp_path: Path, capsys: Capture) -> None:
    imported(pdf(tmp_path, f".01 w {FACES} S"), "--scale=1:1000")
    assert "check --scale" in capsys.readouterr().err


RING = '<path fill-rule="evenodd" d="M-.1-.1h10.2v6.2H-.1zM.1.1h9.8v5.8H.1z"/>'


@pytest.mark.parametrize(
    "body",
    [
        RING + '<rect x="5" width=".2" height="6" style="display:none"/>',
        '<rect class="w" width="10" height="6"/>'
        "<style>.w{fill:none;stroke:#000;stroke-width:.2}</style>",
        f'<symbol id="s" overflow="visible">{RING}</symbol>'
        '<g transform="translate(-7)"><use href="#s" x="7"/></g>',
        f'<g clip-path="url(#c)">{RING}<g transform="translate(12)">{RING}</g></g>'
        '<clipPath id="c"><rect x="-1" y="-1" width="12" height="8"/></clipPath>',
        '<g id="Walls"><rect width="10" height="6" fill="#eee" stroke="red" stroke-width=".2"/></g>'
        '<g id="furniture"><rect x="5" y="1" width=".2" height="4"/></g>',
    ],
    ids=["hidden", "style sheet", "symbol", "clipped", "named"],
)
def test_walls_in_svg(tmp_path: Path, body: str) -> None:
    plan = imported(svg(tmp_path, body), SCALE)
    assert distance_from(plan, PLACED) < 0.003
    assert thickness_at(plan, 8, 4) == pytest.approx(0.2)


def test_points_are_in_an_svgs_own_units_and_the_file_is_kept(tmp_path: Path) -> None:
    drawing = svg(tmp_path, RING, '<!DOCTYPE svg [<!ENTITY ns "x">]>')
    packed = gzip.compress(drawing.read_bytes())
    drawing.write_bytes(packed)
    options = "--points=60,340,260,340", "--distance=10"
    assert distance_from(imported(drawing, *options), PLACED) < 0.003
    assert run([str(drawing), f"--output={tmp_path}/a.json", *options]) == 0
    assert (drawing.read_bytes(), (tmp_path / "a-imported.svg").exists()) == (packed, True)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("<g>" * 40 + "</g>" * 40, "nested"),
        ('<g id="a"><use href="#a"/></g>', "contains itself"),
        (
            "".join(f'<g id="g{i}">' + f'<use href="#g{i + 1}"/>' * 10 + "</g>" for i in range(9))
            + '<g id="g9"/>',
            "--max-entities",
        ),
        ('<rect width="1,5" height="2"/>', "width is '1,5'"),
        ('<path d="M0 0L1"/>', "damaged"),
        ('<image width="20" height="15" href="plan.png"/>', "a scan"),
    ],
    ids=["deep", "circular", "large", "comma", "path", "scan"],
)
def test_refused_svg_files(tmp_path: Path, capsys: Capture, body: str, cause: str) -> None:
    assert cause in refusal(svg(tmp_path, body), capsys, SCALE)
