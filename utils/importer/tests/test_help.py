# SPDX-License-Identifier: GPL-2.0-or-later
"""Every example in the help runs as it is written."""

import re
import shlex
from itertools import pairwise
from pathlib import Path

import pytest
from indoor_channel_import.cli import run

from .drawing_kit import ROOM, Sheet, masonry
from .ifc_kit import Model
from .page_kit import pdf
from .picture_kit import draw, flat
from .test_projects import ekahau, save


def test_each_example_runs(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.chdir(tmp_path)
    for name in ("house", "ground", "first"):
        sheet = Sheet(units_code=5).outline(masonry(ROOM, 0.2), "EXT WALLS", 100)
        sheet.lines([(0, 0), (100, 100)], "OLD").save(tmp_path / f"{name}.dxf")
    pdf(tmp_path, "", ".2 w 0 0 10 6 re S").rename("flat.pdf")
    draw(flat(7), "filled", 0.02).save("flat.png")
    save(ekahau(), tmp_path).rename("office.esx")
    model = Model()
    model.storey("Ground", 0)
    for a, b in pairwise(ROOM):
        model.wall(complex(*a), complex(*b), (0, 3), (("Sandwich panel", 0.1),))
    model.save(tmp_path / "office.ifc")

    with pytest.raises(SystemExit):
        run(["--help"])
    examples = re.findall(r"(?m)^  indoor-channel import (.*)", capsys.readouterr().out)
    assert examples
    for example in examples:
        assert run(shlex.split(example)) == 0, example
