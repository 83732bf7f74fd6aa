# SPDX-License-Identifier: GPL-2.0-or-later
"""DWG files, through LibreDWG where it is installed, and through scripts that stand in for it."""

import re
import subprocess
from pathlib import Path

import pytest
from indoor_channel_import.dwg import find_converter
from indoor_channel_import.report import DrawingError

from .drawing_kit import ROOM, Sheet, distance_from, imported, masonry, refusal

Capture = pytest.CaptureFixture[str]


def room() -> Sheet:
    sheet = Sheet(version="R2000").outline(masonry(ROOM, 0.2))
    sheet.document.layers.add("WALLS")
    return sheet


@pytest.fixture
def drawing(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """A DWG file's first bytes, on a machine whose only programs are those beside it."""
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    (tmp_path / "a.dwg").write_bytes(b"AC1027\0\0")
    return tmp_path / "a.dwg"


def stand_in(drawing: Path, script: str) -> None:
    program = drawing.with_name("dwg2dxf")
    program.write_text(f"#!/bin/sh\nPATH=/usr/bin:/bin\ncd '{drawing.parent}'\n{script}\n")
    program.chmod(0o755)


def test_a_real_file(tmp_path: Path, capsys: Capture) -> None:
    try:
        writer = Path(find_converter()).with_name("dxf2dwg")
    except DrawingError:
        pytest.skip("LibreDWG is not installed")
    path = tmp_path / "a.dwg"
    subprocess.run([writer, "-o", path, room().save(tmp_path / "source.dxf")], check=True)
    assert distance_from(imported(path), ROOM) < 0.002
    path.write_bytes(path.read_bytes()[:300])
    assert "as DXF in a CAD program" in refusal(path, capsys)


def test_a_missing_converter_is_named(drawing: Path, capsys: Capture) -> None:
    assert "-c conda-forge libredwg" in refusal(drawing, capsys)


@pytest.mark.parametrize(
    ("script", "cause"),
    [
        ("echo 'ERROR: Invalid header' >&2; exit 1", "Invalid header"),
        ("kill -SEGV $$", "cannot read this DWG"),
        ('exec head -c 2000000 /dev/zero >"$2"', "--max-megabytes"),
        ('echo nothing >"$2"', "unusable"),
    ],
)
def test_a_failed_conversion(drawing: Path, capsys: Capture, script: str, cause: str) -> None:
    stand_in(drawing, script)
    assert cause in refusal(drawing, capsys, "--max-megabytes=1")


@pytest.mark.parametrize(("error", "doubted"), [("Preview overflow", 0), ("Invalid object", 1)])
def test_lost_objects_are_doubted(drawing: Path, capsys: Capture, error: str, doubted: int) -> None:
    room().save(drawing.with_name("made.dxf"))
    stand_in(drawing, f'echo "ERROR: {error}" >&2; cp made.dxf "$2"')
    assert distance_from(imported(drawing), ROOM) < 0.002
    assert capsys.readouterr().err.count("could not read all") == doubted


def test_weights_are_mended_and_the_drawing_order_is_not(drawing: Path) -> None:
    sheet = room()
    sheet.space.set_redraw_order({line.dxf.handle: "0" for line in sheet.space})
    edges = sheet.space.add_hatch(dxfattribs={"layer": "FURNITURE"}).paths.add_edge_path()
    edges.add_spline(control_points=[(1, 1), (2, 3), (3, 1), (1, 1)], weights=[1, 0.75, 0.75, 1])
    made = sheet.save(drawing.with_name("made.dxf"))
    text, count = re.subn(r"( 20\n[13]\.0\n) 42\n", r"\1 40\n", made.read_text())
    assert count == 4
    made.write_text(text)
    stand_in(drawing, 'cp made.dxf "$2"')
    assert distance_from(imported(drawing), ROOM) < 0.002
