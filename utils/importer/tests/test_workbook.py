# SPDX-License-Identifier: GPL-2.0-or-later
"""Workbooks, as `indoor-channel calibrate` is given their cells."""

import zipfile
from pathlib import Path

import openpyxl
import pytest
from indoor_channel_import.workbook import print_sheets

Capture = pytest.CaptureFixture[str]

STRICT = {
    "spreadsheetml/2006/main": "spreadsheetml/main",
    "officeDocument/2006/relationships": "officeDocument/relationships",
    "drawingml/2006/main": "drawingml/main",
}


def workbook(path: Path, value: float, shown_as: str = "General") -> Path:
    book = openpyxl.Workbook()
    book["Sheet"].append(["Hall", value])
    book["Sheet"]["B1"].number_format = shown_as
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("value", "shown_as", "text"),
    [
        (0.8, "0%", "80%"),
        (80, '0"%"', "80%"),
        (80, r"0\%", "80%"),
        (80, '0" % "', "80%"),
        (-80, "0_%", "-80"),
        (-80, "0%;-0", "-80"),
    ],
)
def test_only_a_true_per_cent_sign_multiplies(
    tmp_path: Path, capsys: Capture, value: float, shown_as: str, text: str
) -> None:
    assert print_sheets(workbook(tmp_path / "a.xlsx", value, shown_as), 1) == 0
    assert capsys.readouterr().out == f"\fSheet\nHall,{text}\n"


def test_strict_open_xml(tmp_path: Path, capsys: Capture) -> None:
    usual = zipfile.ZipFile(workbook(tmp_path / "a.xlsx", -61))
    with usual, zipfile.ZipFile(tmp_path / "strict.xlsx", "w") as strict:
        for name in usual.namelist():
            text = (
                usual.read(name).decode().replace("<workbook ", '<workbook conformance="strict" ')
            )
            for old, new in STRICT.items():
                text = text.replace(
                    f"schemas.openxmlformats.org/{old}", f"purl.oclc.org/ooxml/{new}"
                )
            strict.writestr(name, text)
    assert print_sheets(tmp_path / "strict.xlsx", 1) == 0
    assert capsys.readouterr().out == "\fSheet\nHall,-61\n"
