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

_NEEDS = {
    "ifc_model": ("ifcopenshell", "IFC files"),
    "java_home": ("javaobj-py3", "Sweet Home 3D files without Home.xml"),
    "pdf_page": ("pdfminer.six", "PDF files"),
    "svg_page": ("svgelements", "SVG files"),
    "svg_styles": ("cssselect2", "SVG files with styles"),
}
_TOO_MUCH = "it needs too much memory or time; simplify it, or raise --max-megabytes"


def extract(extractor: str, data: bytes, settings: Settings, *arguments: int) -> Any:
    """The result of `extract(data, max_entities, *arguments)` in that module of `extractors`."""
    path = [*provide(*_NEEDS[extractor]), str(Path(__file__).resolve().parents[1])]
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


def serve(extractor: str, max_megabytes: int, *arguments: int) -> None:
    """The other process's side."""
    _limit(resource.RLIMIT_CORE, 0)
    _limit(resource.RLIMIT_CPU, 60 + 3 * max_megabytes)
    if sys.platform == "linux":
        _limit(resource.RLIMIT_AS, (2000 + 20 * max_megabytes) * 1_000_000)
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
