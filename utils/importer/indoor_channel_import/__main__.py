# SPDX-License-Identifier: GPL-2.0-or-later
"""The entry point, which says what to install when a library is missing."""

import importlib.util
import io
import os
import sys
import warnings
from pathlib import Path
from typing import Any, TextIO


class _Unread(io.FileIO):
    """A stream whose reader may leave, as `head` does, while the import carries on."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except BrokenPipeError:
            return len(data)


def _patient(stream: TextIO) -> TextIO:
    if not isinstance(stream, io.TextIOWrapper):
        return stream or Path(os.devnull).open("w")
    raw = io.BufferedWriter(_Unread(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(raw, stream.encoding, "backslashreplace", line_buffering=True)


def main() -> int:
    if sys.argv[1:2] == ["--workbook-as-csv"]:  # for `indoor-channel calibrate`
        from .workbook import print_sheets

        return print_sheets(Path(sys.argv[2]), int(sys.argv[3]))

    missing = [name for name in ("ezdxf", "shapely") if not importlib.util.find_spec(name)]
    if missing:
        print(
            f"indoor-channel-import: error: {sys.executable} lacks {' and '.join(missing)}. Run\n"
            "  sudo apt-get install python3-ezdxf python3-shapely\n"
            "or, in a virtual environment,\n"
            "  pip install ezdxf shapely",
            file=sys.stderr,
        )
        return 1

    sys.stdout, sys.stderr = _patient(sys.stdout), _patient(sys.stderr)
    # GEOS raises floating-point flags on the way to right results, and NumPy reports them.
    warnings.filterwarnings("ignore", category=RuntimeWarning, module="shapely")

    from .cli import run

    return run(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
