# SPDX-License-Identifier: GPL-2.0-or-later
"""The entry point, which says what to install when a library is missing."""

import importlib.util
import io
import sys
import warnings


def main() -> int:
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

    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    # GEOS raises floating-point flags on the way to right results, and NumPy reports them.
    warnings.filterwarnings("ignore", category=RuntimeWarning, module="shapely")

    from .cli import run

    return run(sys.argv[1:])


if __name__ == "__main__":
    sys.exit(main())
