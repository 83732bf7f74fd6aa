# SPDX-License-Identifier: GPL-2.0-or-later
"""Measures the figures of the manual's page on pictures. Run it in utils/importer:

python3 -m tests.picture_scores own PROGRAM          our plans; PROGRAM is indoor-channel
python3 -m tests.picture_scores mlstruct JSON ID...  floors of MLStructFP
python3 -m tests.picture_scores coco JSON...         Floor Plan CIS; this needs OpenCV, scikit-image
"""

import cmath
import csv
import io
import json
import math
import random
import re
import subprocess
import sys
import tempfile
from collections.abc import Iterator
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path
from typing import Any

import numpy as np
from indoor_channel_import.cli import run
from shapely.geometry import Point, Polygon

from .drawing_kit import Json
from .picture_kit import TOLERANCE, body, corner, draw, flat, scanned, score, solid_parts, width_of

OFFICE = Path(__file__).parents[3] / "examples/floors/office.json"


def _import(picture: Path, width: float, folder: Path) -> tuple[Json | None, str]:
    said = io.StringIO()
    with redirect_stdout(said), redirect_stderr(said):
        status = run([str(picture), f"--width={width}", f"--output={folder}/found.json"])
    return None if status else json.loads((folder / "found.json").read_text()), said.getvalue()


def _gains(program: str, plan: Json, links: list[list[complex]], folder: Path) -> Any:
    (folder / "floor.json").write_text(json.dumps(plan))
    rows = [f"{a.real},{a.imag},2.3,{b.real},{b.imag},1.2" for a, b in links]
    command = [program, "links", f"--floor={folder}/floor.json", "--links=-", "--frequency=5.18e9"]
    table = "\n".join(["tx_x,tx_y,tx_z,rx_x,rx_y,rx_z", *rows])
    text = subprocess.run(command, input=table, capture_output=True, text=True, check=True).stdout
    return np.array([float(row["mean_gain_db"]) for row in csv.DictReader(io.StringIO(text))])


def link_errors(program: str, truth: Json, found: Json, folder: Path) -> Any:
    """In dB, of the local means from 2 senders to 25 receivers, all at random places."""
    chance, walls, indoors = random.Random(1), body(truth), Polygon(truth["storeys"][0]["outline"])
    places: list[complex] = []
    while len(places) < 27:
        x, y = (chance.uniform(*indoors.bounds[i::2]) for i in (0, 1))
        places += [complex(x, y)] if walls.distance(Point(x, y)) > 0.3 else []
    links = [[tx, rx] for tx in places[:2] for rx in places[2:]]
    moved = [[end - corner(truth) for end in link] for link in links]
    return abs(_gains(program, found, moved, folder) - _gains(program, truth, links, folder))


def _own(program: str, folder: Path) -> None:
    plans = {"flats": [flat(seed) for seed in range(100, 104)]}
    plans["office"] = [json.loads(OFFICE.read_text())]
    for name, style in ((n, s) for n in plans for s in ("filled", "outlined", "hatched")):
        for ending in ("png", "jpg"):
            scores, errors = [], []
            for plan in plans[name]:
                image = draw(plan, style, 0.02 if name == "office" else 0.015)
                (scanned(image) if ending == "jpg" else image).save(folder / f"plan.{ending}")
                found, said = _import(folder / f"plan.{ending}", width_of(plan), folder)
                assert found, said
                scores.append(score(plan, found))
                errors += list(link_errors(program, plan, found, folder))
            figures = *(100 * np.mean(scores, axis=0)), *np.percentile(errors, [50, 90])
            print(name, style, ending, *(f"{figure:.1f}" for figure in figures), flush=True)


def _painted(shapes: list[Any], size: tuple[int, int]) -> Any:
    import cv2

    mask = np.zeros(size, np.uint8)
    for shape in shapes:
        cv2.fillPoly(
            mask, [np.rint(16 * (np.asarray(shape) - 0.5)).astype(np.int32)], (1,), shift=4
        )
    return mask


def _distances(mask: Any) -> Any:
    import cv2

    return cv2.distanceTransform(1 - mask, cv2.DIST_L2, 5)


def _skeleton(mask: Any) -> Any:
    from skimage.morphology import skeletonize

    return skeletonize(np.pad(mask, 1) > 0)[1:-1, 1:-1]


def _coco(path: Path) -> Iterator[tuple[Path, Any, float]]:
    """Each picture, its walls, and its metres for each pixel. The set has no scale of its own."""
    import cv2

    data = json.loads(path.read_text())
    kinds = {category["id"]: category["name"] for category in data["categories"]}
    for image in sorted(data["images"], key=lambda image: image["file_name"].split(".")[-2]):
        shapes: dict[str, list[Any]] = {name: [] for name in kinds.values()}
        for label in (a for a in data["annotations"] if a["image_id"] == image["id"]):
            rings = [np.float32(ring).reshape(-1, 2) for ring in label["segmentation"]]
            shapes[kinds[label["category_id"]]] += rings
        size = image["height"], image["width"]
        # Some walls are labelled right through their doors, and a little wider.
        holes = _distances(_painted(shapes["door"] + shapes["window"], size)) <= 2
        mask = _painted(shapes["wall"], size) & ~holes
        if mask.any():
            doors = [max(cv2.minAreaRect(door)[1]) for door in shapes["door"]]
            thin = 2 * np.percentile(_distances(1 - mask)[_skeleton(mask)], 20) - 1
            pixel = 0.85 / np.median(doors) if doors else 0.12 / thin
            yield path.with_name(image["file_name"]), mask, float(pixel)


def _mlstruct(path: Path, floors: list[str]) -> Iterator[tuple[Path, Any, float]]:
    from PIL import Image

    data = json.loads(path.read_text())
    for key in floors:
        picture, scale = path.with_name(data["floor"][key]["image"]), data["floor"][key]["scale"]
        walls = [r for r in data["rect"].values() if str(r["floorID"]) == key]
        rings = [np.transpose([r["x"], r["y"]]) * [scale / 4, -scale / 4] for r in walls]
        image = Image.open(picture).convert("RGBA")
        # Some labels run on beyond all that is drawn.
        drawn = np.array(image.getbbox()).reshape(2, 2) / 4
        rings = [ring.clip(*drawn) for ring in rings]
        rings = [ring for ring in rings if np.ptp(ring, axis=0).all()]
        yield picture, _painted(rings, (image.height // 4, image.width // 4)), 4 / scale


def _score_real(picture: Path, mask: Any, pixel: float, folder: Path) -> tuple[float, float, str]:
    columns = np.nonzero(mask.any(axis=0))[0]
    found, said = _import(picture, (np.ptp(columns) + 1) * pixel, folder)
    if not found:
        return 0, 0, "refused"
    # Back to the labels' pixels, by where the preview puts the picture and how it was turned.
    place = re.findall(r'data-metres="([^"]*)"', (folder / "found.svg").read_text())[0]
    left, bottom, right, top, _ = map(float, place.split())
    turn = cmath.exp(1j * math.radians(float([*re.findall(r"turned by (\S+)°", said), 0][0])))
    size = complex(*mask.shape[::-1])
    zoom = (size.real * turn.real + size.imag * abs(turn.imag)) / (right - left)

    def pixels(points: Any) -> Any:
        spots = np.asarray(points) @ [1, 1j] - complex(left + right, bottom + top) / 2
        spots = spots.conjugate() * zoom * turn + size / 2
        return np.transpose([spots.real, spots.imag])

    parts = solid_parts(found)
    bodies = [line.buffer(t / 2, cap_style="flat").exterior.coords for line, t in parts]
    objects = [item["outline"] for item in found["storeys"][0].get("objects", [])]
    built = _painted([pixels(shape) for shape in bodies + objects], mask.shape)
    along = [np.linspace(s.coords[0], s.coords[1], round(100 * s.length) + 1) for s, _ in parts]
    along += [np.array(Polygon(o).exterior.segmentize(0.04).coords) for o in objects]
    x, y = pixels(np.concatenate(along)).astype(int).clip(0, np.array(mask.shape[::-1]) - 1).T
    return (
        float(np.mean(_distances(built)[_skeleton(mask)] * pixel <= TOLERANCE)),
        float(np.mean(_distances(mask)[y, x] * pixel <= TOLERANCE)),
        "unclear" if "hard to tell" in said else "outlined" if "in outline" in said else "filled",
    )


def _real(cases: Iterator[tuple[Path, Any, float]], folder: Path) -> None:
    rows = []
    for picture, mask, pixel in cases:
        rows.append(_score_real(picture, mask, pixel, folder))
        print(picture.name, *rows[-1], flush=True)
    for verdict in ("filled", "outlined", "unclear", "refused", ""):
        if scores := [row[:2] for row in rows if verdict in row[2]]:
            means, medians = np.mean(scores, axis=0).round(3), np.median(scores, axis=0).round(3)
            both = sum(min(pair) >= 0.9 for pair in scores)
            print(
                verdict or "all", len(scores), "mean", means, "median", medians, "both 90 %", both
            )


def main(kind: str, first: str, *rest: str) -> None:
    with tempfile.TemporaryDirectory() as name:
        if kind == "own":
            _own(first, Path(name))
        elif kind == "mlstruct":
            _real(_mlstruct(Path(first), list(rest)), Path(name))
        else:
            _real((case for path in (first, *rest) for case in _coco(Path(path))), Path(name))


if __name__ == "__main__":
    main(*sys.argv[1:])
