# SPDX-License-Identifier: GPL-2.0-or-later
"""Runs an extractor in a process of its own, which turns a file into plain data.

There a library can crash or run out of memory and time, and have its own NumPy. The extractors are
part of this program and load LGPL-3 and Apache-2.0 libraries, which is why it is GPL-2.0-or-later.
"""

import importlib
import json
import logging
import os
import resource
import subprocess
import sys
from pathlib import Path
from typing import Any

from .libraries import provide
from .report import DrawingError
from .settings import Settings

# The libraries of each extractor, and then what they are for.
_NEEDS: dict[str, tuple[str, ...]] = {
    "bitmap": ("opencv-python-headless", "pillow", "pictures"),
    "ifc_model": ("ifcopenshell", "IFC files"),
    "java_home": ("javaobj-py3", "Sweet Home 3D files without Home.xml"),
    "pdf_page": ("pdfminer.six", "PDF files"),
    "scan_check": ("pypdfium2", "PDF files that hold pictures"),
    "scanned_page": ("opencv-python-headless", "pillow", "pypdfium2", "scans"),
    "svg_page": ("svgelements", "SVG files"),
    "svg_styles": ("cssselect2", "SVG files with styles"),
}
_TOO_MUCH = "it needs too much memory or time; simplify it, or raise --max-megabytes"


def extract(extractor: str, data: bytes, settings: Settings, *arguments: object) -> Any:
    """The result of `extract(data, max_entities, *arguments)` in that module of `extractors`."""
    *libraries, purpose = _NEEDS[extractor]
    path = [folder for library in libraries for folder in provide(library, purpose)]
    path.append(str(Path(__file__).resolve().parents[1]))
    call = extractor, settings.max_megabytes, settings.max_entities, *arguments
    program = f"import sys; sys.path[:1] = {path!r}; from {__name__} import serve; serve(*{call!r})"
    result = subprocess.run(
        [sys.executable, "-B", "-c", program],
        input=data,
        capture_output=True,
        env={**os.environ, "OPENBLAS_NUM_THREADS": "1", "PYTHONSAFEPATH": ""},
    )
    if result.returncode:
        last = result.stderr.decode(errors="replace").strip().rpartition("\n")[2][:200]
        raise DrawingError(
            f"{_NEEDS[extractor][0]} stopped on it ({last or f'status {result.returncode}'})."
            f" Either the file is damaged, or {_TOO_MUCH}"
        )
    answer = json.loads(result.stdout)
    if "error" in answer:
        raise DrawingError(answer["error"])
    return answer["result"]


def _limit(what: int, most: int) -> None:
    current = resource.getrlimit(what)[0]
    most = min(most, 2**62 if current == resource.RLIM_INFINITY else current)
    resource.setrlimit(what, (most, most))


def limit_resources(max_megabytes: int) -> None:
    """Of this process, which is about to read a stranger's file."""
    _limit(resource.RLIMIT_CORE, 0)
    _limit(resource.RLIMIT_FSIZE, max_megabytes * 1_000_000)
    _limit(resource.RLIMIT_CPU, 60 + 3 * max_megabytes)
    if sys.platform == "linux":
        _limit(resource.RLIMIT_AS, (2000 + 20 * max_megabytes) * 1_000_000)


def serve(extractor: str, max_megabytes: int, *arguments: object) -> None:
    """The other process's side."""
    limit_resources(max_megabytes)
    logging.disable()
    with os.fdopen(os.dup(1), "w") as output:
        os.dup2(2, 1)  # Libraries print.
        module = importlib.import_module(f"{__package__}.extractors.{extractor}")
        try:
            text = json.dumps(
                {"result": module.extract(sys.stdin.buffer.read(), *arguments)}, allow_nan=False
            )
        except DrawingError as error:
            text = json.dumps({"error": str(error)})
        except MemoryError:
            text = json.dumps({"error": _TOO_MUCH})
        except RecursionError:
            text = json.dumps({"error": "it is nested too deep, or contains itself"})
        except Exception as error:  # On a damaged file the libraries raise nearly anything.
            cause = str(error)[:200] or type(error).__name__
            text = json.dumps({"error": f"damaged ({cause}); export it or save it again"})
        output.write(text)
