# SPDX-License-Identifier: GPL-2.0-only
"""The lint's check of includes, on a small tree with one fault at a time."""

from __future__ import annotations

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).resolve().parents[2] / "utils/check_layers.py"
FOLDERS = ["support", "raytracing", "raytracing/em", "raytracing/search", "link", "wifi"]
PUBLIC = "/// \\ingroup indoor-channel\n"
SOUND = {
    "doc/source/architecture.rst": "".join(f"``model/{name}``  a job\n" for name in FOLDERS)
    + "``helper``  a job\n",
    "prefix/include/ns3/wifi-module.h": '#include "ssid.h"\n#include <ns3/txop.h>\n',
    "model/support/error.h": PUBLIC + "#include <string>\n",
    "model/support/compat.h": '#include "ns3/ptr.h"\n',
    "model/support/text.h": '#include "compat.h"\n#include "text.h"\n',
    "model/raytracing/em/wedge.h": '#include "ns3/error.h"\n',
    "model/raytracing/search/path.h": '#include "../em/wedge.h"\n',
    "model/wifi/radio.h": '#include "ns3/ssid.h"\n#include "../raytracing/search/path.h"\n',
    "model/wifi/diversity.h": PUBLIC + '#include "ns3/error.h"\n',
    "helper/helper.cc": '#include "../model/wifi/radio.h"\n#include "ns3/wifi-helper.h"\n',
    "examples/example.cc": '#include "ns3/diversity.h"\n#include <iostream>\n',
}


def lint(top: Path, files: dict[str, str]) -> subprocess.CompletedProcess[str]:
    for name, text in (SOUND | files).items():
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text(text)
    command = [sys.executable, str(CHECK), str(top), str(top / "prefix/lib/cmake/ns3")]
    return subprocess.run(command, capture_output=True, text=True, check=False)


def test_sound_tree_passes(tmp_path: Path) -> None:
    done = lint(tmp_path, {})
    assert (done.returncode, done.stdout, done.stderr) == (0, "", "")


@pytest.mark.parametrize(
    ("file", "include", "reason"),
    [
        ("model/support/a.cc", '"../wifi/radio.h"', "only the folders above"),
        ("model/support/a.cc", '"ns3/diversity.h"', "only the folders above"),
        ("model/raytracing/em/a.cc", '"../search/path.h"', "only the folders above"),
        ("model/wifi/a.cc", '"../../helper/helper.cc"', "only the folders above"),
        ("model/wifi/a.cc", '"../../utils/cli/report.h"', "no file of model/ or helper/"),
        ("model/raytracing/em/a.cc", '"ns3/assert.h"', "brings in ns3/assert.h"),
        ("model/link/a.cc", "<ns3/log.h>", "brings in ns3/log.h"),
        ("model/link/a.cc", '"../support/text.h"', "brings in ns3/ptr.h"),
        ("model/support/a.cc", '"ns3/ssid.h"', "only model/wifi"),
        ("model/support/a.cc", '"ns3/txop.h"', "only model/wifi"),
        ("model/support/a.cc", '"ns3/eht-phy.h"', "only model/wifi"),
        ("model/wifi/a.h", '"radio.h"', "a public header"),
        ("model/wifi/a.h", '"../support/error.h"', "a public header"),
        ("examples/a.cc", '"../utils/studies/support/plot.h"', "scratch/"),
    ],
)
def test_fault_is_named_with_its_line(tmp_path: Path, file: str, include: str, reason: str) -> None:
    done = lint(tmp_path, {file: f"{PUBLIC}#include {include}\n"})
    assert done.returncode == 1
    (message,) = done.stdout.splitlines()
    assert message.startswith(f"{file}:2: ")
    assert reason in message


@pytest.mark.parametrize(
    ("file", "reason"), [("model/new/a.cc", "not in the table"), ("examples/a.cc", "lines at most")]
)
def test_file_out_of_place_fails(tmp_path: Path, file: str, reason: str) -> None:
    done = lint(tmp_path, {file: "\n" * 200})
    assert done.returncode == 1
    assert reason in done.stdout


def test_a_difference_between_releases_of_wifi_belongs_in_one_file(tmp_path: Path) -> None:
    text = "#if INDOOR_CHANNEL_NS3_MINOR >= 41\n#endif\n"
    assert lint(tmp_path, {"model/wifi/access/phy-access.cc": text}).returncode == 0
    assert "belongs in" in lint(tmp_path, {"model/wifi/a.cc": text}).stdout
