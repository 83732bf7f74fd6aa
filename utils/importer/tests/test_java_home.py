# SPDX-License-Identifier: GPL-2.0-or-later
"""Sweet Home 3D files without Home.xml, written here in Java's serialisation protocol."""

import struct
import zipfile
from itertools import pairwise
from pathlib import Path
from typing import Any

import pytest

from .drawing_kit import ROOM, distance_from, imported, patches, refusal, walls

Instance = tuple[str, dict[str, Any]]


def text(string: str) -> bytes:
    return struct.pack(">H", len(string)) + string.encode()


class Stream:
    """Each class description, string and object takes the next handle."""

    def __init__(self) -> None:
        self._count = 0
        self._handles: dict[int, int] = {}

    def _string(self, string: str) -> bytes:
        self._count += 1
        return b"t" + text(string)

    def _class(self, name: str, fields: dict[str, Any], flags: int = 2) -> bytes:
        self._count += 1
        data = b"r" + text(name) + struct.pack(">qBH", 1, flags, len(fields))
        for key, value in fields.items():
            code = {float: b"F", bool: b"Z", int: b"I"}.get(type(value))
            data += (
                code + text(key) if code else b"L" + text(key) + self._string("Ljava/lang/Object;")
            )
        return data + b"xp"

    def write(self, value: Any) -> bytes:
        if isinstance(value, float | int):
            return struct.pack({float: ">f", bool: "?", int: ">i"}[type(value)], value)
        if value is None or isinstance(value, str):
            return b"p" if value is None else self._string(value)
        if id(value) in self._handles:
            return b"q" + struct.pack(">i", 0x7E0000 + self._handles[id(value)])
        listed = isinstance(value, list)
        name, fields = ("java.util.ArrayList", {"size": len(value)}) if listed else value
        data = b"s" + self._class(name, fields, 3 if listed else 2)
        self._handles[id(value)] = self._count
        self._count += 1
        data += b"".join(map(self.write, fields.values()))
        if listed:
            data += b"w\4" + self.write(len(value)) + b"".join(map(self.write, value)) + b"x"
        return data


def model(kind: str, **fields: Any) -> Instance:
    return f"com.eteks.sweethome3d.model.{kind}", fields


def save(folder: Path, home: Instance, cut: int | None = None) -> Path:
    with zipfile.ZipFile(folder / "a.sh3d", "w") as archive:
        archive.writestr("Home", (b"\xac\xed\0\5" + Stream().write(home))[:cut])
    return folder / "a.sh3d"


def room(level: Instance, **more: Any) -> list[Instance]:
    ends = (
        {"xStart": 100.0 * a, "yStart": -100.0 * b, "xEnd": 100.0 * c, "yEnd": -100.0 * d}
        for (a, b), (c, d) in pairwise(ROOM)
    )
    return [model("Wall", **end, thickness=20.0, level=level, **more) for end in ends]


def home() -> Instance:
    down, up = (
        model("Level", elevation=z, floorThickness=30.0, height=250.0, name=name)
        for z, name in ((0.0, "Down"), (280.0, "Up"))
    )
    sizes = {"x": 300.0, "y": 0.0, "width": 90.0, "depth": 20.0, "height": 200.0}
    door = model("HomeDoorOrWindow", **sizes, doorOrWindow=True, name="Door", level=down)
    return model(
        "Home",
        wallHeight=250.0,
        levels=[down, up],
        walls=room(down, height=None) + room(up, height=("java.lang.Float", {"value": 90.0})),
        furniture=[],
        furnitureWithGroups=[model("HomeFurnitureGroup", furniture=[door], level=down)],
    )


def test_levels_walls_and_grouped_doors(tmp_path: Path) -> None:
    plan = imported(save(tmp_path, home()))
    assert [(s["name"], s["elevation"]) for s in plan["storeys"]] == [("Down", 0), ("Up", 2.8)]
    assert distance_from(plan, ROOM) < 0.002
    assert patches(plan) == [("door", 3, 0, 0.9)]
    assert [wall["top"] for wall in walls(plan, 1)] == [0.9] * 4


def test_damage_and_limits(tmp_path: Path, capsys: pytest.CaptureFixture[str]) -> None:
    assert "damaged" in refusal(save(tmp_path, home(), cut=700), capsys)
    assert "--max-entities" in refusal(save(tmp_path, home()), capsys, "--max-entities=5")
    group = model("HomeFurnitureGroup", furniture=[])
    group[1]["furniture"].append(group)
    assert "nested" in refusal(save(tmp_path, model("Home", walls=[], furniture=[group])), capsys)
