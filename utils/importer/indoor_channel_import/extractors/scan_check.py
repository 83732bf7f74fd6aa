# SPDX-License-Identifier: GPL-2.0-or-later
"""Tells a scanned PDF page from one of lines, with PDFium."""

from typing import Any

import pypdfium2
from pypdfium2 import raw

_FEW_LINES = 50


def _area(item: Any) -> float:
    """In square points on the page, through any forms that hold it."""
    area = 1.0
    while item is not None:
        matrix = item.get_matrix()
        area *= abs(matrix.a * matrix.d - matrix.b * matrix.c)
        item = item.container
    return area


def scan_resolution(page: Any) -> float | None:
    """The dots per inch of the finest large picture, if pictures are nearly all that it has."""
    pictures, pieces = [], 0
    for item in page.get_objects(filter=(raw.FPDF_PAGEOBJ_PATH, raw.FPDF_PAGEOBJ_IMAGE)):
        if item.type == raw.FPDF_PAGEOBJ_IMAGE:
            width, height = item.get_px_size()
            pictures.append((_area(item), width * height))
        elif (pieces := pieces + raw.FPDFPath_CountSegments(item)) > _FEW_LINES:
            return None
    covered = sum(area for area, _ in pictures)
    if covered <= (0.2 * page.get_width() * page.get_height() if pieces else 0):
        return None
    large = 0.3 * max(pictures)[0]
    return 72 * float(max(pixels / area for area, pixels in pictures if area > large) ** 0.5)


def extract(data: bytes, max_entities: int, page: int) -> bool:
    try:
        return scan_resolution(pypdfium2.PdfDocument(data)[page - 1]) is not None
    except pypdfium2.PdfiumError:
        return False  # The reader of lines names the fault.
