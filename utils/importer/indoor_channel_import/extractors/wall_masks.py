# SPDX-License-Identifier: GPL-2.0-or-later
"""Says which pixels may be wall: those of one solid shade, or those between close lines."""

import math
from dataclasses import dataclass

import cv2
import numpy as np

from .wall_strips import Pixels, turned

_FAINTEST = 24  # Of 255: less is the paper's grain.


@dataclass(frozen=True)
class Sheet:
    """A picture at the resolution of the search."""

    shade: Pixels
    """How much darker than the paper round it each pixel is, from 0 to 255."""
    ink: Pixels
    """1 on lines, however fine."""
    metre: float
    """In pixels, as is what follows."""
    grain: float
    """The size of the original's pixels."""

    @property
    def thinnest(self) -> int:
        """What is narrower is a line, not a wall."""
        return max(round(0.05 * self.metre), round(1.6 * self.grain), 2)


def _square(size: float) -> Pixels:
    return np.ones((2 * round(size / 2) + 1,) * 2, np.uint8)


def opened(mask: Pixels, width: int) -> Pixels:
    """Without the parts that are narrower than the width."""
    kernel = np.ones((width, width), np.uint8)
    # OpenCV's own opening moves the picture when the width is even.
    core = cv2.erode(mask, kernel, anchor=(width // 2,) * 2)
    return cv2.dilate(core, kernel, anchor=((width - 1) // 2,) * 2)


def without_specks(mask: Pixels, size: float) -> Pixels:
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(mask)
    return np.asarray(mask & (boxes[:, 2:4].max(axis=1) > size)[labels])


def to_grey(colours: Pixels) -> Pixels:
    """Dark on light. Strong colours count as dark, since yellow lines are lines too."""
    grey = cv2.cvtColor(colours, cv2.COLOR_RGB2GRAY)
    if np.median(grey[::4, ::4]) < 70 or np.mean(grey[::4, ::4] < 30) > 0.4:
        colours, grey = cv2.bitwise_not(colours), cv2.bitwise_not(grey)
    red, green, blue = cv2.split(colours)
    return cv2.addWeighted(grey, 0.6, cv2.min(cv2.min(red, green), blue), 0.4, 0)


def resized(image: Pixels, zoom: float) -> Pixels:
    size = max(round(image.shape[1] * zoom), 1), max(round(image.shape[0] * zoom), 1)
    return cv2.resize(image, size, interpolation=cv2.INTER_AREA if zoom < 1 else cv2.INTER_CUBIC)


def _shade(grey: Pixels, paper: Pixels) -> Pixels:
    return cv2.bitwise_not(cv2.divide(grey, cv2.max(paper, np.ones_like(paper)), scale=255))


def prepare(grey: Pixels, zoom: float, metre: float, turn: float) -> Sheet:
    """Takes out the paper's colour, uneven light and the tints of floors, and straightens it."""
    small = resized(grey, zoom)
    # Averaging would wash out fine lines, so the darkest pixel stands for its neighbours.
    lines = resized(cv2.erode(grey, _square(1 / zoom - 0.6)), zoom) if zoom < 0.6 else small
    calm = cv2.blur(small, (5, 5))
    paper = cv2.morphologyEx(calm, cv2.MORPH_CLOSE, _square(2.5 * metre))
    shade, fine = _shade(small, paper), _shade(lines, paper)
    if turn:
        shade, fine = turned(shade, -turn)[0], turned(fine, -turn)[0]
    ridges = cv2.morphologyEx(fine, cv2.MORPH_TOPHAT, _square(max(0.08 * metre, 4 * zoom)))
    floor = max(_FAINTEST, 5 * float(np.median(ridges[::3, ::3])))
    # A line ends at half its height, so that blur does not widen it.
    crest = cv2.dilate(ridges, _square(max(2, 2 * zoom)))
    ink = ((ridges > floor) & (ridges > crest // 2)) | (fine > 128)
    return Sheet(shade, ink.astype(np.uint8), metre, zoom)


def main_direction(grey: Pixels) -> float:
    """The angle in radians, within 45 degrees of the rows, along or across most edges."""
    small = resized(grey, min(1, 1500 / max(grey.shape)))
    smooth = cv2.GaussianBlur(small.astype(np.float32), (0, 0), 2)
    slopes = cv2.Scharr(smooth, -1, 1, 0) + 1j * cv2.Scharr(smooth, -1, 0, 1)
    strength = abs(slopes)
    rows, columns = np.nonzero(strength > 0.15 * strength.max())
    if not len(rows):
        return 0
    weights = strength[rows, columns]
    degrees = np.rint(np.angle(slopes[rows, columns], deg=True)).astype(int) % 90
    votes = np.bincount(degrees, weights, 90)
    rough = (int((votes + np.roll(votes, 1) + np.roll(votes, -1)).argmax()) + 45) % 90 - 45

    def sharpness(degrees: float) -> float:
        """Long lines pile up when they are summed along their own direction."""
        points = (columns + 1j * rows) * np.exp(-1j * math.radians(degrees))
        total = 0.0
        for across in (points.real - points.real.min(), points.imag - points.imag.min()):
            sums = np.bincount((4 * across).astype(int), weights)
            total += float((np.convolve(sums, [1, 2, 3, 4, 3, 2, 1]) ** 2).sum())
        return total

    near = max((rough + step / 4 for step in range(-8, 9)), key=sharpness)
    return math.radians(max((near + step / 40 for step in range(-6, 7)), key=sharpness))


def filled(sheet: Sheet) -> list[Pixels]:
    """A mask for each shade that is common in narrow areas, alone and with all that is darker."""
    body = opened(sheet.shade, sheet.thinnest)
    flat = cv2.morphologyEx(body, cv2.MORPH_GRADIENT, _square(3)) < 16
    counts = np.convolve(np.bincount(body[flat], minlength=256), np.hanning(17), "same")
    counts[:_FAINTEST] = 0
    masks = []
    least = 0.01 * counts.max()
    for _ in range(4):
        level = int(counts.argmax())
        if counts[level] <= least:
            break
        counts[max(level - 30, 0) : level + 30] = 0
        lighter = int(np.append(0, np.nonzero(counts[:level] > least)[0]).max())
        lowest = max(0.55 * level, min((level + lighter) / 2, 0.75 * level))
        darker = (sheet.shade > lowest).astype(np.uint8)
        masks.append(darker)
        if counts[level:].max() > least or np.mean(body > level + 40) > 0.02:
            masks.append(darker & (1 - opened((sheet.shade > level + 30).astype(np.uint8), 2)))
    return masks


def outlined(sheet: Sheet, thickest: float) -> Pixels:
    """Lines, and the narrow spaces that they close in: an outline's inside, or a hatch's cells."""
    paper = 1 - cv2.morphologyEx(sheet.ink, cv2.MORPH_CLOSE, _square(3))  # Mends small breaks.
    count, labels, boxes, _ = cv2.connectedComponentsWithStats(paper, connectivity=4)
    cells = np.asarray(labels, np.int32)
    depth = cv2.distanceTransform(paper, cv2.DIST_L2, 3)
    ridge = (depth >= cv2.dilate(depth, _square(3))) & (paper > 0)
    widths = np.zeros(count, np.float32)
    np.maximum.at(widths, cells[ridge], 2 * depth[ridge])
    areas = boxes[:, cv2.CC_STAT_AREA]
    slender = areas > 2.5 * widths**2
    narrow = (widths < 0.2 * sheet.metre) | (slender & (widths < min(thickest, 0.55 * sheet.metre)))
    # A network of walls is wider at its junctions, and may be thicker than any cupboard.
    narrow |= (areas > 7 * widths**2) & (widths < 1.3 * thickest)
    narrow &= ~_treads(cells, boxes, narrow & slender, widths, sheet)
    narrow[0] = True
    return np.asarray(narrow[cells], np.uint8)


def with_channels(mask: Pixels, sheet: Sheet) -> Pixels:
    """Adds the long, narrow arms of wide spaces: the insides of outlines that do not close."""
    arms = (1 - mask) & (1 - opened(1 - mask, round(0.33 * sheet.metre)))
    _, labels, boxes, _ = cv2.connectedComponentsWithStats(arms, connectivity=4)
    longest = boxes[:, 2:4].max(axis=1)
    kept = (longest > 3 * sheet.metre) & (boxes[:, cv2.CC_STAT_AREA] > 0.06 * sheet.metre * longest)
    return np.asarray(mask | (arms & kept[labels]))


def _treads(cells: Pixels, boxes: Pixels, slender: Pixels, widths: Pixels, sheet: Sheet) -> Pixels:
    """The cells that lie side by side over more than a wall's thickness, as stairs and tiles do."""
    longest = boxes[:, 2:4].max(axis=1)
    like = slender & (widths > 0.12 * sheet.metre) & (longest < 2.5 * sheet.metre)
    like[0] = False
    flights = cv2.morphologyEx(
        like[cells].astype(np.uint8), cv2.MORPH_CLOSE, _square(0.07 * sheet.metre)
    )
    flights = opened(flights, round(0.62 * sheet.metre))
    covered = np.bincount(cells[flights > 0], minlength=len(like))
    return np.asarray(like & (covered > boxes[:, cv2.CC_STAT_AREA] / 2))


def line_width(sheet: Sheet) -> float:
    """Of the fine lines: twice their area over the length of their edges."""
    lines = sheet.ink & (1 - opened(sheet.ink, sheet.thinnest + 2))
    edges = np.count_nonzero(np.diff(lines, axis=0)) + np.count_nonzero(np.diff(lines, axis=1))
    return 2 * int(np.count_nonzero(lines)) / max(int(edges), 1)
