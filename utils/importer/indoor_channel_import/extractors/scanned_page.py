# SPDX-License-Identifier: GPL-2.0-or-later
"""Renders a scanned PDF page with PDFium, and searches it as a picture."""

import math
from dataclasses import asdict, replace
from typing import Any

import numpy as np
import pypdfium2

from ..report import DrawingError
from .bitmap import trace_picture
from .scan_check import scan_resolution
from .tracing import Request


def extract(data: bytes, max_entities: int, options: dict[str, Any]) -> dict[str, Any]:
    request, document = Request(**options), pypdfium2.PdfDocument(data)
    number = request.page[0] if request.page else 1
    if number > len(document):
        raise DrawingError(f"it has no page {number}, only {len(document)}")
    page = document[number - 1]
    if (dpi := scan_resolution(page)) is None:
        raise DrawingError(f"page {number} is not a scan as the first is; import it by itself")
    width, height = page.get_size()
    dpi = min(max(dpi, 20), 72 * math.sqrt(request.max_pixels / 3 / (width * height)))
    colours = np.asarray(page.render(scale=dpi / 72).to_pil().convert("RGB"))
    unit = dpi / 25.4
    if request.region:
        left, bottom, right, top = (n * unit for n in request.region)
        request = replace(request, region=(left, len(colours) - top, right, len(colours) - bottom))
    return {**asdict(trace_picture(colours, dpi, unit, request)), "pages": len(document)}
