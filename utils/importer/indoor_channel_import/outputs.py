# SPDX-License-Identifier: GPL-2.0-or-later
"""Names and writes the output files, so that no input and no other output is lost."""

import os
import shutil
from contextlib import suppress
from pathlib import Path

from .report import DrawingError


def _real(path: Path) -> Path:
    return Path(os.path.realpath(path))  # Path.resolve raises on a loop of links.


def _is_among(path: Path, others: list[Path]) -> bool:
    for other in others:
        # Where names ignore case, two that differ can be one file.
        with suppress(OSError):
            if _real(path) == _real(other) or path.samefile(other):
                return True
    return False


def beside(path: Path, drawings: list[Path]) -> Path:
    """The default name of an output, changed if a drawing has it."""
    return path.with_stem(f"{path.stem}-imported") if _is_among(path, drawings) else path


def check_outputs(outputs: list[Path], drawings: list[Path]) -> None:
    for i, path in enumerate(outputs):
        special = os.path.exists(path) and not path.is_file()  # noqa: PTH110 (Path's can raise)
        if special or _is_among(path, drawings + outputs[:i]):
            raise DrawingError(
                f"{path}: a drawing, another output, or not a plain file;"
                " change --output, --overlay or --devices"
            )


def check_unclaimed(path: Path, table: str) -> None:
    """People write their own devices.csv, so one that differs is replaced only on request."""
    with suppress(OSError):
        if path.read_bytes() == table.encode():
            return
    if os.path.lexists(path):
        raise DrawingError(
            f"{path} exists and holds other devices; give --devices={path} to replace it,"
            " or another name to keep it"
        )


def write_all(files: dict[Path, str]) -> None:
    """Each is drafted before any is replaced, and keeps the permissions of what it replaces."""
    drafts = {p: _real(p).with_name(f".import-{os.getpid()}-{i}") for i, p in enumerate(files)}
    try:
        for path, draft in drafts.items():
            with draft.open("w", encoding="utf-8") as file:
                if path.exists():
                    shutil.copymode(path, draft)
                file.write(files[path])
        for path, draft in drafts.items():
            draft.replace(_real(path))
    except OSError as error:
        raise DrawingError(f"{path}: {error.strerror}") from error
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()
