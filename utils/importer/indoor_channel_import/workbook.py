# SPDX-License-Identifier: GPL-2.0-or-later
"""Prints an .xlsx workbook's sheets as CSV, for `indoor-channel calibrate`.

Each sheet is a form feed, its name and a line end, and then one line for each of its rows, so that
a line's number is the row's. A failure is a message alone, and the exit status 1.
"""

import csv
import io
import re
import sys
import warnings
import zipfile
from pathlib import Path
from typing import Any

from .libraries import LibraryError, require

_LAST_ROW = 2**20
"""Of any sheet in this format."""
_FORMAT_MARKS = re.compile(r'"[^"]*"|[\\_*].|\[[^]]*]|.')
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(spreadsheetml|officeDocument|drawingml)/")


class _TooLarge(Exception):
    pass


def _one_line(text: str) -> str:
    return re.sub(r"[\x00-\x1f]", " ", text)


def _marks(number_format: str, value: float) -> list[str]:
    """The signs and quoted texts that a format shows for this value."""
    sections: list[list[str]] = [[]]
    for mark in _FORMAT_MARKS.findall(number_format):
        if mark == ";":
            sections.append([])
        elif mark[0] not in "_*[":  # Padding, colours and conditions.
            sections[-1].append(mark)
    return sections[1 if value < 0 and sections[1:] else 0]


def _text(saved: Any, typed: Any) -> str:
    if saved.value is None:
        # A formula that no spreadsheet has worked out yet must not pass for an empty cell.
        return (
            "=formula with no saved value"
            if (typed.data_type, saved.data_type) == ("f", "n")
            else ""
        )
    if isinstance(saved.value, int | float) and "%" in saved.number_format:
        marks = _marks(saved.number_format, saved.value)
        # A sign that is quoted or escaped is only shown, and does not multiply.
        if any("%" in mark for mark in marks):
            return f"{saved.value * (100 if '%' in marks else 1):g}%"
    return _one_line(str(saved.value))


def _as_transitional(archive: zipfile.ZipFile) -> bytes:
    """Strict Open XML, which openpyxl reads as empty, holds its cells under other namespaces."""
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as copy:
        for name in dict.fromkeys(archive.namelist()):
            data = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", archive.read(name))
            copy.writestr(name, data.replace(b' conformance="strict"', b""))
    return packed.getvalue()


def _as_csv(path: Path, limit: int) -> str:
    with zipfile.ZipFile(path) as archive:  # which never unpacks more than an entry declares
        if max(path.stat().st_size, sum(entry.file_size for entry in archive.infolist())) > limit:
            raise _TooLarge
        strict = "_rels/.rels" in archive.namelist() and _STRICT.search(archive.read("_rels/.rels"))
        data = _as_transitional(archive) if strict else path.read_bytes()
    require("openpyxl", ".xlsx files")
    import openpyxl

    saved, typed = (
        openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=values)
        for values in (True, False)
    )
    out = io.StringIO()
    writer = csv.writer(out, lineterminator="\n")
    for sheet, twin in zip(saved.worksheets, typed.worksheets, strict=True):
        out.write(f"\f{_one_line(sheet.title)}\n")
        # Some programs declare a wrong size, which would cut rows off.
        sheet.reset_dimensions()
        twin.reset_dimensions()
        for number, rows in enumerate(zip(sheet.rows, twin.rows, strict=True)):
            writer.writerow(map(_text, *rows))
            if out.tell() > limit or number >= _LAST_ROW:
                raise _TooLarge
    return out.getvalue()


def print_sheets(path: Path, limit_mib: int) -> int:
    warnings.simplefilter("ignore")  # of styles and extensions, which hold no values
    status = 1
    try:
        text, status = _as_csv(path, limit_mib * 2**20), 0
    except _TooLarge:
        text = (
            f"unpacks to more than the limit of {limit_mib} MiB;"
            " raise it with --IndoorMaxFileSize=N"
        )
    except LibraryError as error:
        text = f"{error}. Or save the sheet as CSV"
    except Exception as error:  # a damaged file can raise anything in the library
        text = f"cannot be read as .xlsx ({_one_line(str(error))[:200]}); save it as that or as CSV"
    sys.stdout.buffer.write(text.encode(errors="replace"))
    return status
