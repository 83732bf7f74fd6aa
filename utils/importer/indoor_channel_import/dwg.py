# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a DWG file as the DXF that LibreDWG's dwg2dxf makes of it."""

import re
import shlex
import shutil
import signal
import subprocess
import tempfile
from functools import partial
from pathlib import Path

from .apart import limit_resources
from .drawing import Drawing
from .dxf import read_dxf
from .libraries import cache_folder
from .report import DrawingError, Report
from .settings import Settings

_OTHERWISE = "save the drawing as DXF in a CAD program"


def find_converter() -> str:
    home = cache_folder() / "libredwg"
    program = shutil.which("dwg2dxf") or shutil.which("dwg2dxf", path=home / "bin")
    if not program:
        raise DrawingError(
            f"DWG files need LibreDWG's dwg2dxf, on the PATH or in {home}/bin. Get it with"
            f" `micromamba create -p {shlex.quote(str(home))} -c conda-forge libredwg` (conda takes"
            f" the same words), or {_OTHERWISE}"
        )
    return program


def _convert(data: bytes, settings: Settings, report: Report) -> bytes:
    program = Path(find_converter()).absolute()
    with tempfile.TemporaryDirectory(prefix="indoor-channel-") as folder:
        source, target, log = (Path(folder) / name for name in ("plan.dwg", "plan.dxf", "log"))
        source.write_bytes(data)
        with log.open("wb") as messages:
            status = subprocess.run(
                [program, "-o", target, source],
                stdin=subprocess.DEVNULL,
                stdout=messages,
                stderr=messages,
                preexec_fn=partial(limit_resources, settings.max_megabytes),
            ).returncode
        errors = re.findall(r"ERROR:? *(.{1,100})", log.read_text(errors="replace"))
        if status in (-signal.SIGXFSZ, -signal.SIGXCPU, -signal.SIGKILL):
            raise DrawingError("as DXF it is too large; purge it, or raise --max-megabytes")
        if status or not target.exists():
            cause = errors[0] if errors else f"status {status}"
            raise DrawingError(f"dwg2dxf cannot read this DWG file ({cause}); {_OTHERWISE}")
        # It complains of sound files too, about their previews and properties.
        if lost := [error for error in errors if re.search("object|entity", error, re.IGNORECASE)]:
            report.doubts.append(
                f"dwg2dxf could not read all of it ({lost[0]}); if walls are missing in the"
                f" picture, {_OTHERWISE}"
            )
        return target.read_bytes()


def _mended(dxf: bytes) -> bytes:
    """Release 0.11 writes handles of 0, and the weights of a hatch's splines as knots (40)."""

    def with_weights(edge: re.Match[bytes]) -> bytes:
        return re.sub(rb"(?m)^( 20\r?\n.*\n) 40(?=\r?$)", rb"\1 42", edge[0])

    spline = rb"(?m)^(?: 40\r?\n.*\n){2}(?: 10\r?\n.*\n 20\r?\n.*\n 40\r?\n.*\n){2,}"
    # An object's own handle follows its type. In a table of drawing order, 0 is right.
    no_handle = rb"(?m)^(  0\r?\n[A-Z].*\n)  5\r?\n0\r?\n"
    return re.sub(no_handle, rb"\1", re.sub(spline, with_weights, dxf))


def read_dwg(data: bytes, settings: Settings, report: Report) -> Drawing:
    converted = _mended(_convert(data, settings, report))
    try:
        return read_dxf(converted, settings, report)
    except DrawingError as error:
        if "--" in str(error):  # An option helps.
            raise
        raise DrawingError(
            f"what dwg2dxf made of it is unusable, so {_OTHERWISE}: {error}"
        ) from None
