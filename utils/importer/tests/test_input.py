# SPDX-License-Identifier: GPL-2.0-or-later
"""Layers, units, encodings, limits and refusals."""

import os
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import pytest
from indoor_channel_import.cli import run
from indoor_channel_import.layers import guess_layer

from .drawing_kit import ROOM, Sheet, distance_from, imported, masonry, refusal, walls

Capture = pytest.CaptureFixture[str]
TOP = Path(__file__).parents[3]


def room(layer: str = "WALLS", units_code: int = 6, scale: float = 1) -> Sheet:
    return Sheet(units_code).outline(masonry(ROOM, 0.2), layer, scale)


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("wall", "A-WALL-FULL x$0$A-WALL Außenwände MURS muros_ext Ściany Стены 墙体 StairWalls"),
        ("wall", "muratura Tramezzi"),
        ("low-wall", "wall_low A-WALL-PRHT Brüstung"),
        ("door", "A-DOOR Innentüren PUERTAS Двери 门"),
        ("window", "A-GLAZ Fenêtres VENTANAS Окна"),
        ("door-or-window", "doorswindows A-OPENING aperture 门窗"),
        ("ignore", "A-WALL-DIMS S-STEM-WALL A-DOOR-IDEN FURNITURE WALL-DEMO"),
        ("unknown", "0 wall|Layer1 Murals Import"),
    ],
)
def test_layer_names(role: str, names: str) -> None:
    assert {name: guess_layer(name).role.value for name in names.split()} == dict.fromkeys(
        names.split(), role
    )


def test_layers_map_to_constructions(tmp_path: Path) -> None:
    sheet = room("Wand Beton").lines([(3, 0), (3, 6)], "a[1]").lines([(6, 0), (6, 6)], "Wall old")
    options = "--layer=A[1]=wall:itu-wood:0.05", "--layer=*old=ignore"
    plan = imported(sheet.save(tmp_path / "a.dxf"), *options)
    assert {wall["name"]: plan["constructions"][wall["construction"]] for wall in walls(plan)} == {
        "Wand Beton": [{"material": "itu-concrete", "thickness": 0.2}],
        "a[1]": [{"material": "itu-wood", "thickness": 0.05}],
    }


def test_unnamed_walls_are_told_from_a_grid(tmp_path: Path, capsys: Capture) -> None:
    sheet = room("L2")
    for x in range(30):
        sheet.lines([(x, -10), (x, 20)], "L1")
    assert distance_from(imported(sheet.save(tmp_path / "a.dxf")), ROOM) < 0.002
    assert "'L2' was chosen" in capsys.readouterr().err


def test_listing_layers_writes_nothing(tmp_path: Path, capsys: Capture) -> None:
    sheet = room().lines(ROOM, "old doors")
    sheet.document.layers.add("old doors").freeze()
    drawing = sheet.save(tmp_path / "a.dxf")
    assert run([str(drawing), "--list-layers", f"--output={tmp_path}/a.json"]) == 0
    assert "4  left out, off or frozen" in capsys.readouterr().out
    assert list(tmp_path.iterdir()) == [drawing]


@pytest.mark.parametrize(
    ("code", "metres", "doubted"),
    [(4, 0.001, False), (1, 0.0254, False), (4, 0.0254, True), (6, 0.001, True), (0, 1, True)],
)
def test_units(tmp_path: Path, capsys: Capture, code: int, metres: float, doubted: bool) -> None:
    plan = imported(room("WALLS", code, 1 / metres).save(tmp_path / "a.dxf"))
    assert distance_from(plan, ROOM) < 0.002
    assert ("--units" in capsys.readouterr().err) == doubted


def test_ambiguous_units_are_asked_for(tmp_path: Path, capsys: Capture) -> None:
    drawing = Sheet(0).lines([(x * 60, y * 60) for x, y in ROOM]).save(tmp_path / "a.dxf")
    message = refusal(drawing, capsys)
    assert "--units=cm" in message
    assert "--units=in" in message
    assert (
        distance_from(imported(drawing, "--units=cm"), [(x * 0.6, y * 0.6) for x, y in ROOM])
        < 0.002
    )


@pytest.mark.parametrize(
    ("encoding", "newline"),
    [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n"), ("utf-8", "\r")],
)
def test_encodings_and_line_ends(tmp_path: Path, encoding: str, newline: str) -> None:
    drawing = room("Стены").save(tmp_path / "a.dxf")
    clean = imported(drawing)
    drawing.write_bytes(drawing.read_text("utf-8").replace("\n", newline).encode(encoding))
    assert imported(drawing) == clean


@pytest.mark.parametrize(
    ("page", "form"), [("cp1251", "asc"), ("cp1252", "asc"), ("cp1251", "bin")]
)
def test_old_code_pages_escapes_and_binary_files(tmp_path: Path, page: str, form: str) -> None:
    sheet = Sheet(version="R2000").outline(masonry(ROOM, 0.2), "Стены")
    sheet.document.encoding = page
    sheet.document.saveas(tmp_path / "a.dxf", fmt=form)
    assert {wall["name"] for wall in walls(imported(tmp_path / "a.dxf"))} == {"Стены"}


def test_names_stay_text(tmp_path: Path, capsys: Capture) -> None:
    name = '<script>&"x\x1b'
    plan = imported(room().save(tmp_path / f"{name}.dxf"))
    picture = ElementTree.parse(tmp_path / "plan.svg")
    assert plan["name"] == '<script>&"x?'
    assert any((element.text or "").startswith(plan["name"]) for element in picture.iter())
    assert "\x1b" not in capsys.readouterr().out


@pytest.mark.parametrize(
    ("old", "new", "cause"),
    [
        ("\n10.1\n", "\n10,1\n", "line"),
        ("\n10.1\n", "\nnan\n", "layer 'WALLS'"),
        ("EOF", "", "cut short"),
    ],
)
def test_damage_is_refused(tmp_path: Path, capsys: Capture, old: str, new: str, cause: str) -> None:
    drawing = room().save(tmp_path / "a.dxf")
    drawing.write_text(drawing.read_text().replace(old, new, 1))
    message = refusal(drawing, capsys)
    assert "a.dxf" in message
    assert cause in message


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "neither"),
        (b"AC1027\0\0", "DWG"),
        (b"%PDF-1.4", "PDF"),
        (b"<html/>", "<html>"),
        (b"\x89PNG", "damaged picture"),
        (b"\0\0\0 ftypheic", "save it as JPEG"),
        (b'{"storeys": []}', "already a floor description"),
    ],
)
def test_other_files_are_named(tmp_path: Path, capsys: Capture, content: bytes, cause: str) -> None:
    (tmp_path / "a.dxf").write_bytes(content)
    assert cause in refusal(tmp_path / "a.dxf", capsys)


@pytest.mark.parametrize(
    ("option", "cause"),
    [
        ("--layer=WALS=wall", "did you mean 'WALLS'"),
        ("--layer=WALLS=ignore", "no layer holds walls"),
        ("--max-lines=7", "--max-lines"),
        ("--max-megabytes=0", "--max-megabytes"),
        ("--region=50,50,60,60", "no wall lies inside"),
        ("--overlay=/nonexistent/a.svg", "/nonexistent/a.svg"),
    ],
)
def test_options_that_cannot_be_met(
    tmp_path: Path, capsys: Capture, option: str, cause: str
) -> None:
    assert cause in refusal(room().save(tmp_path / "a.dxf"), capsys, option)


def test_the_drawing_is_never_overwritten(tmp_path: Path, capsys: Capture) -> None:
    drawing = room().save(tmp_path / "a.dxf")
    assert "change --output" in refusal(drawing, capsys, f"--output={drawing}")


def test_outputs_differ_and_keep_their_modes(tmp_path: Path, capsys: Capture) -> None:
    drawing, plan = room().save(tmp_path / "a.dxf"), tmp_path / "plan.json"
    assert "another output" in refusal(drawing, capsys, f"--overlay={plan}")
    plan.touch()
    plan.chmod(0o640)
    assert distance_from(imported(drawing), ROOM) < 0.002
    assert plan.stat().st_mode & 0o777 == 0o640


def test_a_reader_that_leaves_does_not_stop_the_import(tmp_path: Path) -> None:
    reading, writing = os.pipe()
    os.close(reading)
    program, drawing = TOP / "utils/importer/indoor-channel-import", room().save(tmp_path / "a.dxf")
    result = subprocess.run(
        [sys.executable, program, drawing], cwd=tmp_path, stdout=writing, stderr=subprocess.PIPE
    )
    os.close(writing)
    assert (result.returncode, result.stderr) == (0, b"")
    assert (tmp_path / "a.json").exists()


@pytest.mark.parametrize(
    ("depth", "copies", "last", "cause"),
    [(40, 1, None, "nested"), (12, 10, None, "--max-entities"), (2, 1, "b0", "contains itself")],
)
def test_limits_on_blocks(
    tmp_path: Path, capsys: Capture, depth: int, copies: int, last: str | None, cause: str
) -> None:
    sheet = room()
    for level in range(depth):
        block = sheet.document.blocks.new(f"b{level}")
        inner = f"b{level + 1}" if level + 1 < depth else last
        for _ in range(copies if inner else 0):
            block.add_blockref(inner, (0, 0))
    sheet.space.add_blockref("b0", (0, 0))
    assert cause in refusal(sheet.save(tmp_path / "a.dxf"), capsys)


def test_missing_libraries_are_named() -> None:
    command = [sys.executable, "-S", "-m", "indoor_channel_import", "a.dxf"]
    result = subprocess.run(command, cwd=TOP / "utils/importer", capture_output=True, text=True)
    assert result.returncode == 1
    assert "python3-ezdxf python3-shapely" in result.stderr


def test_the_simulator_reads_the_plan_without_a_warning(tmp_path: Path) -> None:
    program = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin")) / "indoor-channel"
    if not program.exists():
        pytest.skip("the program is not built")
    room().lines([(1, 0), (3, 0)], "WINDOWS").save(tmp_path / "a.dxf")
    (tmp_path / "links.csv").write_text(
        "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\n2,2,1,8,4,1\n2,2,1,12,4,1\n"
    )
    # The second link leaves the building on purpose.
    links = "links --floor=a.json --links=links.csv --frequency=5e9 --placement-check=off"
    for arguments in ("import a.dxf", links):
        command = [str(program), *arguments.split()]
        result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=True)
        assert result.stderr == ""
    header, *rows = (line.split(",") for line in result.stdout.splitlines())
    assert [row[header.index("los")] for row in rows] == ["1", "0"]
