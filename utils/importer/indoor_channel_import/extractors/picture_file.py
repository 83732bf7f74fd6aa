# SPDX-License-Identifier: GPL-2.0-or-later
"""Decodes a picture as a viewer shows it, with Pillow."""

import io

import numpy as np
from PIL import Image, ImageOps, UnidentifiedImageError

from ..report import DrawingError
from .wall_strips import Pixels

_FORMATS = "PNG", "JPEG", "TIFF", "BMP", "GIF", "WEBP"
_SCREENS = 72, 96
"""Dots per inch that programs write when they know of none."""


def _flattened(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):  # Pillow would clip 16 bits to 8.
        levels = np.asarray(image, np.float32)
        image = Image.fromarray((levels * (255 / max(levels.max(), 1))).astype(np.uint8))
    if image.mode not in ("RGBA", "LA", "PA") and "transparency" not in image.info:
        return image.convert("RGB")
    image = image.convert("RGBA")
    opaque = image.getchannel("A").point(lambda alpha: 255 * (alpha > 127))
    shades = image.convert("L").histogram(opaque)
    # White lines on nothing were meant for a dark screen.
    white_lines = sum(shades[:200]) < 0.01 * sum(shades)
    paper = Image.new("RGB", image.size, "black" if white_lines else "white")
    paper.paste(image, mask=image)
    return paper


def decode(data: bytes, max_pixels: int) -> tuple[Pixels, float | None, int]:
    """Rows of RGB pixels, the dots per inch if the file states them, and its number of pages."""
    Image.MAX_IMAGE_PIXELS = None
    try:
        image = Image.open(io.BytesIO(data), formats=_FORMATS)
    except UnidentifiedImageError as error:
        raise DrawingError("a damaged picture; save it again as PNG or JPEG") from error
    if image.width * image.height > max_pixels:
        raise DrawingError(
            f"{image.width} by {image.height} pixels are over the limit of {max_pixels:,};"
            " make it smaller, or raise --max-megabytes"
        )
    across, down = map(float, image.info.get("dpi", (0, 0)))
    pages = getattr(image, "n_frames", 1) if image.format == "TIFF" else 1
    shown: Image.Image = image
    if across > 1 and 0.2 < down / across < 5 and abs(down / across - 1) > 0.01:  # As in a fax.
        shown = image.resize((image.width, max(round(image.height * across / down), 1)))
    stated = across > 1 and round(across) not in _SCREENS
    return np.asarray(_flattened(ImageOps.exif_transpose(shown))), across if stated else None, pages
