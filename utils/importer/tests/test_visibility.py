# SPDX-License-Identifier: GPL-2.0-or-later
"""A page's walls are where Poppler and librsvg draw them, and nowhere else.

Each case draws bars across a room and hides some. It names those that the standard leaves shown.
"""

import subprocess
from pathlib import Path

import pytest
from shapely.geometry import MultiLineString, Point

from .drawing_kit import imported, line_of, walls
from .page_kit import SCALE, pdf, svg

ALL = [2, 4, 6, 8]


def drawn(page: Path) -> list[float]:
    """The places across the room that are dark in a renderer's picture, of 50 pixels a metre."""
    data = page.read_bytes()
    if page.suffix == ".svg":
        data = subprocess.check_output(["rsvg-convert", "--format=pdf", page])
    picture = subprocess.check_output(["pdftoppm", "-gray", "-r", "127", "-"], input=data)
    _, size, _, pixels = picture.split(b"\n", 3)
    width, height = map(int, size.split())
    row = pixels[(height - 7 * 50) * width :]
    return [x / 2 for x in range(1, 20) if row[150 + 25 * x] < 60]


def built(page: Path) -> list[float]:
    plan = imported(page, SCALE, "--doorways=none")
    lines = MultiLineString([line_of(wall) for wall in walls(plan)])
    return [x / 2 for x in range(1, 20) if lines.distance(Point(3 + x / 2, 7)) < 0.05]


def bars(*places: float) -> str:
    return "".join(f" {x} 0 m {x} 6 l S " for x in places)


BARS, LEFT, RIGHT = bars(*ALL), bars(2, 4), bars(6, 8)
GROUP = "/BBox [-9 -9 19 19] /Group <</S /Transparency /CS /DeviceGray>>"
RING = "1 -1 8 8 re 3 -.5 4 7 re"


def state(entries: str, **more: str) -> dict[str, str]:
    return {"resources": f"/ExtGState <</s <<{entries}>> >>", **more}


def member(entries: str) -> dict[str, str]:
    return {"form": RIGHT, "form_keys": f"/BBox [-9 -9 19 19] /OC <</Type /OCMD {entries}>>"}


def space(definition: str) -> dict[str, str]:
    return {"resources": f"/ColorSpace <</c [{definition}]>>"}


TINT = "/DeviceGray <</FunctionType 2 /N 1 /Domain [0 1] /C0 [1] /C1 [0]>>"
PDF_CASES = {
    "plain": (BARS, {}, ALL),
    "even-odd clip": (f"{RING} W* n {BARS}", {}, [2, 8]),
    "winding clip": (f"{RING} W n {BARS}", {}, ALL),
    "two clips": (f"1 -1 6 8 re W n 3 -1 6 8 re W n {BARS}", {}, [4, 6]),
    "restored clip": (f"q 1 -1 2 8 re W n {LEFT} Q {RIGHT}", {}, [2, 6, 8]),
    "flat clip": (f"{LEFT} 5 0 0 0 re W n {RIGHT}", {}, [2, 4]),
    "form box": ("/form Do", {"form": BARS, "form_keys": "/BBox [5 7 1 -1]"}, [2, 4]),
    "moved form": (
        "/form Do",
        {"form": BARS, "form_keys": "/BBox [1 -1 5 7] /Matrix [1 0 0 1 3 0]"},
        [5, 7],
    ),
    "form's colour": (f"{LEFT} 1 G /form Do", {"form": RIGHT}, [2, 4]),
    "form's cover": (f"{BARS} 1 g /form Do", {"form": "5 .1 4 5.8 re f"}, [2, 4]),
    "form in itself": ("/form Do", {"form": f"{LEFT} /form Do"}, [2, 4]),
    "grey cover": (f"{BARS} .8 g 5 .1 4 5.8 re f", {}, [2, 4]),
    "picture on top": (f"{BARS * 13} 4 0 0 5.8 5 .1 cm /scan Do", {}, [2, 4]),
    "clear cover": (f"{BARS} /s gs 1 g 5 .1 4 5.8 re f", state("/ca .1"), ALL),
    "multiplied cover": (f"{BARS} /s gs 1 g 5 .1 4 5.8 re f", state("/BM /Multiply"), ALL),
    "clear pen": (f"{LEFT} /s gs {RIGHT}", state("/CA 0"), [2, 4]),
    "clear group": (f"{LEFT} /s gs /form Do", state("/ca 0", form=RIGHT, form_keys=GROUP), [2, 4]),
    "soft mask": (
        f"/s gs {BARS}",
        state("/SMask <</S /Luminosity /G 5 0 R>>", form="1 g 3 -1 4 8 re f", form_keys=GROUP),
        [4, 6],
    ),
    "no ink": (f"{LEFT} /c CS 1 SCN {RIGHT}", space(f"/Separation /None {TINT}"), [2, 4]),
    "palette": (
        f"/c CS 1 SC {LEFT} 0 SC {RIGHT}",
        space("/Indexed /DeviceRGB 1 <ffffff000000>"),
        [2, 4],
    ),
}
LAYER_CASES = {
    "off": (f"/OC /off BDC {RIGHT} EMC", {}, []),
    "base state": (f"/OC /off BDC {RIGHT} EMC", {"layers": "/BaseState /OFF /ON [3 0 R]"}, []),
    "all on": ("/form Do", member("/OCGs [3 0 R 4 0 R] /P /AllOn"), []),
    "any on": ("/form Do", member("/OCGs [4 0 R 3 0 R]"), [6, 8]),
    "all off": ("/form Do", member("/OCGs [3 0 R] /P /AllOff"), []),
    "expression": ("/form Do", member("/VE [/And 3 0 R [/Not 3 0 R]]"), []),
}


@pytest.mark.parametrize(("content", "options", "shown"), PDF_CASES.values(), ids=PDF_CASES)
def test_pdf(tmp_path: Path, content: str, options: dict[str, str], shown: list[float]) -> None:
    page = pdf(tmp_path, f"/OC /on BDC .2 w 0 0 10 6 re S {content} EMC", **options)
    assert built(page) == drawn(page) == shown


@pytest.mark.parametrize(("content", "options", "shown"), LAYER_CASES.values(), ids=LAYER_CASES)
def test_layers(tmp_path: Path, content: str, options: dict[str, str], shown: list[float]) -> None:
    page = pdf(tmp_path, f".2 w /OC /on BDC 0 0 10 6 re S {LEFT} {content} EMC", **options)
    assert built(page) == drawn(page) == [2, 4, *shown]


@pytest.mark.parametrize(
    ("boxes", "low", "high"),
    [
        ("/CropBox [40 40 420 320]", (3, 4), (13, 10)),
        ("/CropBox [420 320 -900 40]", (3, 4), (13, 10)),
        ("/CropBox [40 40 420 320] /Rotate 90", (4, 16.7), (10, 26.7)),
        ("/CropBox [40 40 420 320] /Rotate 180", (16.7, 10.99), (26.7, 16.99)),
    ],
)
def test_only_the_cropped_page_is_read(
    tmp_path: Path, boxes: str, low: tuple[float, float], high: tuple[float, float]
) -> None:
    rooms = ".2 w 0 0 10 6 re 14 0 8 6 re -14 0 8 6 re S"
    plan = imported(pdf(tmp_path, rooms, extra=boxes), SCALE)
    extent = MultiLineString([line_of(wall) for wall in walls(plan)]).bounds
    assert len(walls(plan)) == 4
    assert extent == pytest.approx((*low, *high), abs=0.01)


LINES = "".join(f'<line id="b{x}" x1="{x}" x2="{x}" y2="6"/>' for x in ALL)
MIDDLE = '<rect id="r" x="3" y="-1" width="4" height="8"/>'
FRAME = '<path d="M1-1h8v8h-8zM3-.5h4v7h-4z"/>'


def styled(sheet: str, lines: str = LINES) -> str:
    return f'<g class="a b">{lines}</g><style>{sheet}</style>'


def clipped(shapes: str, keys: str = "", more: str = "") -> str:
    return f'<g clip-path="url(#c)">{LINES}</g><clipPath id="c" {keys}>{shapes}</clipPath>{more}'


SVG_CASES = {
    "plain": (LINES, ALL),
    "descendant": (styled("#walls .a.b #b4 {stroke: none}"), [2, 6, 8]),
    "child": (styled("#walls > line, .a > :nth-child(odd) {display: none}"), [4, 8]),
    "specificity": (styled("#b2 {stroke: #000} .a line {stroke: none}"), [2]),
    "attribute": (styled('/* x */ [x1="6"] ~ line {visibility: hidden}'), [2, 4, 6]),
    "important": (
        styled(
            "line {stroke: none !important}", '<line x1="2" x2="2" y2="6" style="stroke:#000"/>'
        ),
        [],
    ),
    "print only": (styled("@media print {line {display: none}}"), ALL),
    "clear group": (f'<g opacity="0"><g opacity="1">{LINES}</g></g>', []),
    "clear pen": (styled("#b2 {stroke-opacity: 0} #b4 {stroke: transparent}"), [6, 8]),
    "white pen": (styled("#b2 {color: white; stroke: currentColor}"), [4, 6, 8]),
    "shown again": (styled(".a {visibility: hidden} #b6 {visibility: visible}"), [6]),
    "templates": (f"<defs>{LINES}</defs><pattern>{LINES}</pattern><marker>{LINES}</marker>", []),
    "switch": (f'<switch><g requiredExtensions="x"/>{LINES}</switch>', [2]),
    "covered": (
        f'{LINES}<rect x="5" y=".1" width="4" height="5.8" fill="#ccc" stroke="none"/>',
        [2, 4],
    ),
    "clip": (clipped(MIDDLE), [4, 6]),
    "clip by use": (clipped('<use href="#r" x="2"/>', more=f"<defs>{MIDDLE}</defs>"), [6, 8]),
    "moved clip": (clipped(MIDDLE, 'transform="translate(-2)"'), [2, 4]),
    "even-odd clip": (clipped(FRAME, 'clip-rule="evenodd"'), [2, 8]),
    "winding clip": (clipped(FRAME), ALL),
    "empty clip": (clipped(""), []),
    "clip by box": (
        clipped('<rect x=".5" width=".7" height="1"/>', 'clipPathUnits="objectBoundingBox"'),
        [6, 8],
    ),
    "clip in a style": (
        styled(".a {clip-path: url(#c)}") + f'<clipPath id="c">{MIDDLE}</clipPath>',
        [4, 6],
    ),
    "mask": (
        f'<g mask="url(#m)">{LINES}</g><mask id="m" stroke="none" fill="#000">'
        f'<rect width="10" height="6" fill="#fff"/>{MIDDLE}</mask>',
        [2, 8],
    ),
    "inner svg": (f'<svg x="1" width="5" height="6">{LINES}</svg>', [3, 5]),
    "overflowing": (
        f'<svg x="1" width="5" height="6" overflow="visible">{LINES}</svg>',
        [3, 5, 7, 9],
    ),
    "centred": (f'<svg width="10" height="6" viewBox="3 0 4 6">{LINES}</svg>', ALL),
    "aligned": (
        '<svg width="7" height="6" viewBox="1 0 4.5 6" preserveAspectRatio="xMaxYMid">'
        f"{LINES}</svg>",
        [3.5, 5.5],
    ),
    "symbol": (
        '<symbol id="s" viewBox="0 0 20 12"><path stroke-width=".4" d="M4 0v12M8 0v12M24 0v12"/>'
        '</symbol><use href="#s" x="1" width="10" height="6"/>',
        [3, 5],
    ),
}


@pytest.mark.parametrize(("body", "shown"), SVG_CASES.values(), ids=SVG_CASES)
def test_svg(tmp_path: Path, body: str, shown: list[float]) -> None:
    room = '<g id="walls" fill="none" stroke="#000" stroke-width=".2"><rect width="10" height="6"/>'
    page = svg(tmp_path, f"{room}{body}</g>")
    assert built(page) == drawn(page) == shown


def test_what_lies_off_an_svgs_page_is_not_read(tmp_path: Path) -> None:
    rooms = "".join(f'<rect x="{x}" width="10" height="6"/>' for x in (-15, 0, 30))
    page = svg(tmp_path, f'<g fill="none" stroke="#000" stroke-width=".2">{rooms}</g>')
    assert len(walls(imported(page, SCALE))) == 4
