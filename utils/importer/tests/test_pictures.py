# SPDX-License-Identifier: GPL-2.0-or-later
"""Pictures of plans whose walls are known exactly."""

import os
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path
from typing import Any

import numpy as np
import pytest

from .drawing_kit import Json, imported, patches, refusal, sealed_rooms, thickness_at
from .picture_kit import MARGIN, corner, draw, flat, pillow, scanned, score, solid_parts, width_of
from .picture_scores import link_errors

Capture = pytest.CaptureFixture[str]
PLAN = flat(7)
WIDTH = f"--width={width_of(PLAN)}"
PIXEL = 0.02
DPI = 100 * 0.0254 / PIXEL  # At 1:100.


@pytest.fixture(scope="module")
def picture() -> Any:
    return draw(PLAN, "filled", PIXEL)


def saved(image: Any, path: Path, **options: Any) -> Path:
    image.save(path, **options)
    return path


def is_found(plan: Json, truth: Json = PLAN) -> bool:
    return min(score(truth, plan)) > 0.95 and sealed_rooms(plan) == sealed_rooms(truth)


@pytest.mark.parametrize("style", ["filled", "grey", "outlined", "hatched"])
def test_walls_doors_and_windows(tmp_path: Path, style: str) -> None:
    plan = imported(saved(draw(PLAN, style), tmp_path / "a.png"), WIDTH)
    assert is_found(plan)
    assert Counter(p[0] for p in patches(plan)) == Counter(p[0] for p in patches(PLAN))
    for line, thickness in solid_parts(PLAN, -corner(PLAN)):
        assert thickness_at(plan, *line.centroid.coords[0]) == pytest.approx(thickness, abs=0.03)


@pytest.mark.parametrize(("style", "degrees"), [("filled", -3), ("hatched", 1.5)])
def test_a_crooked_scan_on_grey_paper(
    tmp_path: Path, capsys: Capture, style: str, degrees: float
) -> None:
    assert is_found(imported(saved(scanned(draw(PLAN, style), degrees), tmp_path / "a.jpg"), WIDTH))
    turn = re.findall(r"turned by (\S+)°", capsys.readouterr().out)
    assert float(turn[0]) == pytest.approx(-degrees, abs=0.1)


def test_slanting_walls(tmp_path: Path) -> None:
    ring = [[0, 0], [12, 0], [12, 4], [9, 8], [2, 9], [0, 6], [0, 0]]
    walls = [{"from": a, "to": b, "construction": "outer"} for a, b in pairwise(ring)]
    walls.append({"from": [4, 0], "to": [9, 8], "construction": "partition"})
    truth = {**PLAN, "storeys": [{"walls": walls}]}
    assert is_found(imported(saved(draw(truth), tmp_path / "a.png"), "--width=12.4"), truth)


def test_links_are_within_3_db_of_those_on_the_true_plan(tmp_path: Path, picture: Any) -> None:
    top = Path(__file__).parents[3]
    program = Path(os.environ.get("INDOOR_CHANNEL_BIN", top / "build/bin")) / "indoor-channel"
    if not program.exists():
        pytest.skip("the program is not built")
    plan = imported(saved(picture, tmp_path / "a.png"), WIDTH)
    assert np.median(link_errors(str(program), PLAN, plan, tmp_path)) < 3


@pytest.mark.parametrize(
    ("name", "saving", "options"),
    [
        ("a.png", {}, ["--points=10,10,310,410", f"--distance={500 * PIXEL}"]),
        ("a.tif", {"dpi": (DPI, DPI)}, ["--scale=1:100"]),
        ("a.pdf", {"resolution": DPI}, ["--scale=1:100"]),
        ("a.pdf", {"resolution": DPI}, ["--points=0,0,30,40", "--distance=5"]),
    ],
)
def test_scales(tmp_path: Path, picture: Any, name: str, saving: Json, options: list[str]) -> None:
    assert is_found(imported(saved(picture, tmp_path / name, **saving), *options))


@pytest.mark.parametrize("form", ["on its side", "transparent", "on black", "16 bits", "CMYK"])
def test_pictures_as_programs_save_them(tmp_path: Path, picture: Any, form: str) -> None:
    module, levels = pillow().Image, np.asarray(picture)
    exif = module.Exif()
    exif[0x112] = 6 if form == "on its side" else 1
    image = {
        "on its side": picture.rotate(90, expand=True),
        "transparent": module.fromarray(np.dstack([0 * levels, 255 - levels])),
        "on black": module.fromarray(255 - levels),
        "16 bits": module.fromarray(levels.astype("u2") * 200 + 9000),
        "CMYK": picture.convert("CMYK"),
    }[form]
    name = "a.jpg" if form in ("on its side", "CMYK") else "a.png"
    assert is_found(imported(saved(image, tmp_path / name, exif=exif), WIDTH))


def test_a_frame_and_a_scale_bar_are_not_the_building(tmp_path: Path, picture: Any) -> None:
    image = picture.copy()
    pen = pillow().ImageDraw.Draw(image)
    pen.rectangle((3, 3, image.width - 4, image.height - 4), outline=0, width=5)
    pen.rectangle((30, image.height - 35, 230, image.height - 27), fill=0)
    assert is_found(imported(saved(image, tmp_path / "a.png"), WIDTH))


def test_one_of_two_floors_is_chosen(tmp_path: Path, picture: Any, capsys: Capture) -> None:
    both = pillow().Image.fromarray(np.hstack([np.asarray(picture)] * 2))
    imported(saved(both, tmp_path / "a.png"), f"--width={2 * (width_of(PLAN) + MARGIN)}")
    assert "2 separate groups" in capsys.readouterr().err
    assert is_found(imported(tmp_path / "a.png", WIDTH, f"--region={picture.width},0,9999,9999"))


def test_scanned_pages_are_storeys(tmp_path: Path, picture: Any) -> None:
    path = saved(picture, tmp_path / "a.pdf", save_all=True, append_images=[picture.rotate(180)])
    plan = imported(path, WIDTH, "--page=2,1")
    assert [storey["elevation"] for storey in plan["storeys"]] == [0, 2.9]
    assert is_found({**plan, "storeys": plan["storeys"][1:]})
    assert not is_found(plan)


def test_the_preview_puts_the_picture_where_it_belongs(tmp_path: Path, picture: Any) -> None:
    imported(saved(picture, tmp_path / "a.png"), WIDTH)
    (place,) = re.findall(r'data-metres="([^"]*)"', (tmp_path / "plan.svg").read_text())
    far = [side * PIXEL - MARGIN for side in picture.size]
    assert list(map(float, place.split())) == pytest.approx([-MARGIN, -MARGIN, *far, 0], abs=0.05)


def test_a_slanting_photograph_is_doubted(tmp_path: Path, picture: Any, capsys: Capture) -> None:
    module, keystone = pillow().Image, (1, 0, 0, 0, 1, 0, 0, 0.1 / picture.height)
    photo = picture.transform(picture.size, module.PERSPECTIVE, keystone, fillcolor=255)
    imported(saved(photo, tmp_path / "a.png"), WIDTH)
    assert "perspective" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ([], "--width"),
        (["--scale=1:100"], "does not state its resolution"),
        (["--width=900"], "too coarse"),
        ([WIDTH, "--region=5000,0,6000,10"], "misses the picture"),
        ([WIDTH, "--layer=A=wall"], "--layer is for"),
    ],
)
def test_options_that_cannot_be_met(
    tmp_path: Path, picture: Any, capsys: Capture, options: list[str], cause: str
) -> None:
    assert cause in refusal(saved(picture, tmp_path / "a.jpg", dpi=(72, 72)), capsys, *options)


@pytest.mark.parametrize("kind", ["blank", "clouds", "letter"])
def test_what_is_no_plan_is_refused(tmp_path: Path, capsys: Capture, kind: str) -> None:
    module = pillow().Image
    image = module.new("L", (500, 400), 255)
    if kind == "clouds":
        noise = np.random.default_rng(1).integers(0, 255, (20, 25), dtype="u1")
        image = module.fromarray(noise).resize(image.size, module.BICUBIC)
    elif kind == "letter":
        words = "The quick brown fox jumps over the lazy dog, twice.\n" * 14
        pillow().ImageDraw.Draw(image).text((20, 20), words, 0, font_size=19)
    assert "trace it" in refusal(saved(image, tmp_path / "a.png"), capsys, "--width=8")


def test_a_picture_that_is_cut_short_is_refused(
    tmp_path: Path, picture: Any, capsys: Capture
) -> None:
    path = saved(picture, tmp_path / "a.jpg")
    path.write_bytes(path.read_bytes()[:9000])
    assert "truncated" in refusal(path, capsys, WIDTH)
