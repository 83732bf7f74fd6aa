# SPDX-License-Identifier: GPL-2.0-or-later
"""Installing on first need, from a folder that stands in for the package index."""

import os
import zipfile
from pathlib import Path

import pytest
from indoor_channel_import import libraries


def test_a_library_is_installed_once_and_a_failure_leaves_nothing(
    tmp_path: Path, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    monkeypatch.setenv("PIP_CONFIG_FILE", os.devnull)
    monkeypatch.setenv("PIP_NO_INDEX", "1")
    monkeypatch.setenv("PIP_FIND_LINKS", str(tmp_path))
    monkeypatch.setitem(libraries.VERSIONS, "sample", ("1.0", "1.0"))
    with pytest.raises(libraries.LibraryError, match=r"X files need sample.*install sample==1\.0"):
        libraries.provide("sample", "X files")
    assert not list((tmp_path / "indoor-channel").iterdir())

    with zipfile.ZipFile(tmp_path / "sample-1.0-py3-none-any.whl", "w") as wheel:
        wheel.writestr("sample.py", "")
        info = "sample-1.0.dist-info"
        wheel.writestr(f"{info}/METADATA", "Metadata-Version: 2.1\nName: sample\nVersion: 1.0\n")
        wheel.writestr(f"{info}/WHEEL", "Wheel-Version: 1.0\nRoot-Is-Purelib: true\n")
        wheel.writestr(f"{info}/RECORD", "")
    capsys.readouterr()
    for announced in (True, False):
        (folder,) = libraries.provide("sample", "X files")
        assert (Path(folder) / "sample.py").exists()
        assert ("Installing sample==1.0" in capsys.readouterr().err) == announced
