# SPDX-License-Identifier: GPL-2.0-only
"""The lint remembers which files passed clang-tidy, and forgets that when anything changes."""

from __future__ import annotations

import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

TIDY = Path(__file__).resolve().parents[2] / "utils/tidy.py"
SETTINGS = "Checks: '-*,{}'\nWarningsAsErrors: '*'\nHeaderFilterRegex: '.*'\n"


@pytest.mark.skipif(not shutil.which("clang-tidy"), reason="needs the package clang-tidy")
@pytest.mark.parametrize(
    ("file", "text"),
    [
        ("a.cc", "int* p = 0;\n"),
        ("a b.h", "int* q = 0;\n"),
        (".clang-tidy", SETTINGS.format("readability-isolate-declaration")),
    ],
)
def test_change_after_a_pass_is_judged(tmp_path: Path, file: str, text: str) -> None:
    (tmp_path / ".clang-tidy").write_text(SETTINGS.format("modernize-use-nullptr"))
    (tmp_path / "a b.h").write_text("")
    (tmp_path / "a.cc").write_text('#include "a b.h"\nvoid f() { int i, j; }\n')
    entry = {"directory": str(tmp_path), "file": "a.cc", "command": "c++ -o a.o -c a.cc"}
    (tmp_path / "compile_commands.json").write_text(json.dumps([entry]))
    command = [sys.executable, str(TIDY), "--build=.", "--passed=passed", "a.cc"]

    assert subprocess.run(command, cwd=tmp_path, check=False).returncode == 0
    assert len(list((tmp_path / "passed").iterdir())) == 1
    (tmp_path / file).write_text(text)
    for _ in range(2):
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
        assert done.returncode == 1
        assert "error:" in done.stdout
