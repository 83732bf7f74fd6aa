# SPDX-License-Identifier: GPL-2.0-or-later
"""Chooses how a picture draws its walls, and tells them from text, furniture and frames."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace

import cv2
import numpy as np

from .wall_masks import Sheet, filled, line_width, opened, outlined, without_specks
from .wall_strips import Pixels, Strip, sample, trace


@dataclass
class Found:
    """One reading of a sheet."""

    walls: list[Strip] = field(default_factory=list)
    rejected: list[Strip] = field(default_factory=list)
    """Like walls, but apart from the building or too thick."""
    blocks: list[Pixels] = field(default_factory=list)
    """The corners of solids that are too stout to be walls."""
    outlined: bool = False
    mask: Pixels | None = None
    merit: float = 0
    """In pixels of flawless wall."""

    @property
    def clarity(self) -> float:
        return self.merit / (_length(self.walls) or 1)

    def rank(self) -> float:
        # Where walls are filled, what has only an outline is windows and furniture.
        return self.merit * min(self.clarity / 0.3, 1) * (0.3 if self.outlined else 1)


def _painted(strips: list[Strip], sheet: Sheet, margin: float = 0) -> Pixels:
    image = np.zeros(sheet.shade.shape, np.uint8)
    for strip in strips:
        strip.paint(image, 1, margin)
    return image


def _groups(strips: list[Strip], sheet: Sheet, reach: float) -> list[list[Strip]]:
    """Those that are within the reach of each other, the longest group first."""
    labels = cv2.connectedComponents(_painted(strips, sheet, reach / 2))[1]
    groups: dict[int, list[Strip]] = {}
    for strip in strips:
        groups.setdefault(int(sample(labels, strip.points()).max()), []).append(strip)
    return sorted(groups.values(), key=lambda group: -_length(group))


def _length(strips: list[Strip]) -> float:
    return sum(strip.length for strip in strips)


def _ends(strips: list[Strip]) -> Pixels:
    return np.array([(end.real, end.imag) for s in strips for end in (s.a, s.b)], np.float32)


def _span(strips: list[Strip]) -> float:
    return float(np.hypot(*np.ptp(_ends(strips), axis=0)))


def _is_frame(group: list[Strip], strips: list[Strip], sheet: Sheet) -> bool:
    """A border round the whole sheet, with the plan loose inside it."""
    wide = np.ptp(_ends(group), axis=0) > 0.85 * np.array(sheet.shade.shape[::-1])
    if not wide.all() or _length(strips) < 1.4 * _length(group):
        return False
    rest = set(strips) - set(group)
    thickness = [np.median([s.thickness for s in part]) for part in (group, rest)]
    return bool(thickness[0] < 0.8 * thickness[1])


def _rays(walls: list[Strip], sheet: Sheet) -> Pixels:
    """Where the walls point, as they do at the pier between two windows."""
    reaches = ((s, 3 * sheet.metre * s.direction) for s in walls if s.length > s.thickness)
    return _painted([replace(s, a=s.a - reach, b=s.b + reach) for s, reach in reaches], sheet)


def _alignment(strips: list[Strip]) -> float:
    """1 if all are parallel, and 0 if as much lies across as along."""
    return abs(sum(s.length * s.direction**2 for s in strips)) / (_length(strips) or 1)


def _core(groups: list[list[Strip]], sheet: Sheet) -> list[Strip]:
    """What is surely the building, unlike a scale bar, a key, or the dark edge of a scan."""
    strips = [strip for group in groups for strip in group]
    cornered = [strip for group in groups if _alignment(group) < 0.9 for strip in group]
    if _length(cornered) > 0.75 * _length(strips):
        strips = cornered
    clusters = _groups(strips, sheet, 5 * sheet.metre)
    return [s for c in clusters if _length(c) > 0.1 * _length(clusters[0]) for s in c]


def _sorted_out(strips: list[Strip], sheet: Sheet) -> Found:
    metre = sheet.metre
    groups = _groups(strips, sheet, 0.06 * metre)
    groups = [group for group in groups if not _is_frame(group, strips, sheet)]
    large, small = [], []
    for group in groups:
        slender = any(s.length > max(0.6 * metre, 2.5 * s.thickness) for s in group)
        if slender and _span(group) > 1.2 * metre:
            large.append(group)
        elif _span(group) > 0.15 * metre:
            small.append(group)
    if not large:
        return Found()
    found = Found()
    core = _core(large, sheet)
    site = cv2.convexHull(_ends(core))
    thinnest = np.percentile([s.thickness for s in core if s.length > 0.6 * metre] or [0], 20)
    for group in large:
        if max(cv2.pointPolygonTest(site, end, True) for end in _ends(group)) > -0.3 * metre:
            found.walls += group
        else:
            small.append(group)
    for _ in range(3):
        rays = _rays(found.walls, sheet)
        for group in small[:]:
            stoutest = max(min(strip.thickness, strip.length) for strip in group)
            inside = cv2.pointPolygonTest(site, _ends(group)[0], True) > -0.3 * metre
            if stoutest > (0.8 * thinnest if inside else max(thinnest, 0.15 * metre)) and any(
                np.mean(sample(rays, strip.points()) > 0) > 0.5 for strip in group
            ):
                found.walls += group
                small.remove(group)
    found.rejected += [s for group in small for s in group if s.length > 0.5 * metre]
    return found


def _merit(found: Found, mask: Pixels, sheet: Sheet) -> float:
    """Long, stout and dark walls count for a reading. Scraps, and what it leaves over, against."""
    metre, total, area = sheet.metre, -_length(found.rejected) / 2, 0.0
    for wall in found.walls:
        weight = float(np.clip((wall.thickness / metre - 0.03) / 0.05, 0, 1))
        if not found.outlined:
            aside = wall.thickness / 2 + 0.05 * metre
            own, left, right = (
                sample(sheet.shade, wall.points(offset)).mean() for offset in (0, aside, -aside)
            )
            weight *= (max(own - (left + right) / 2, 0) / 255) ** 0.25
        total += weight * wall.length - 0.3 * metre
        area += wall.length * wall.thickness
    explained = min(area / int(np.count_nonzero(mask)), 1)
    # A building has walls in two directions; the dark edge of a scan has not.
    return max(total, 0) * explained**2 * max(min(5 * (1 - _alignment(found.walls)), 1), 0)


def _readings(sheet: Sheet, angle: float, thickest: float, style: str) -> Iterator[Found]:
    tolerance = max(0.025 * sheet.metre, 1.2 * sheet.grain, 1.5)
    masks = [(mask, False) for mask in filled(sheet)] if style != "outlined" else []
    masks += [(outlined(sheet, thickest), True)] if style != "filled" else []
    tried: list[Pixels] = []
    for whole, is_outlined in masks:
        # Only a wider opening parts walls from bold lines and lettering.
        metres = (0.075, 0.105) if is_outlined else (0.045, 0.075, 0.105)
        wider = 0.0
        for width in sorted({max(sheet.thinnest, round(m * sheet.metre)) for m in metres})[::-1]:
            mask = opened(whole, width)
            same = 0.015 * np.count_nonzero(mask)
            if same and all(np.count_nonzero(mask != other) > same for other in tried):
                tried.append(mask)
                large = without_specks(mask, 0.15 * sheet.metre)
                found = _sorted_out(trace(large, angle, thickest, tolerance), sheet)
                found.outlined, found.mask = is_outlined, mask
                found.merit = _merit(found, mask, sheet)
                yield found
                if found.rank() < 0.8 * wider:
                    break  # Narrower still would only let in more lines.
                wider = found.rank()


def _add_blocks(found: Found, mask: Pixels, sheet: Sheet) -> None:
    """Piers and shafts, which touch walls, and square pillars among the rooms."""
    metre, built = sheet.metre, _painted(found.walls, sheet, 1)
    site = cv2.convexHull(_ends(found.walls))
    beside = cv2.dilate(built, np.ones((5, 5), np.uint8))
    rest = opened(mask & (1 - built), round(0.22 * metre))
    for ring in cv2.findContours(rest, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_NONE)[0]:
        centre, sides, _ = cv2.minAreaRect(ring)
        area = cv2.contourArea(ring)
        square = area > 0.92 * sides[0] * sides[1] and max(sides) < metre
        touching = beside[ring[:, 0, 1], ring[:, 0, 0]].mean() > 0.1
        if area < 3 * metre**2 and (
            touching or (square and cv2.pointPolygonTest(site, centre, False) > 0)
        ):
            corners = cv2.approxPolyDP(ring, 0.04 * metre, True)[:, 0]
            found.blocks.append(corners @ np.array([1, 1j]))


def _inside_pen(wall: Strip, pen: float) -> Strip:
    """A wall's faces are the middles of the lines that outline it."""
    tip = wall.direction * min(pen / 2, wall.length / 4)
    return Strip(wall.a + tip, wall.b - tip, max(wall.thickness - pen, wall.thickness / 2))


def search(sheet: Sheet, angle: float, thickest: float, style: str) -> Found:
    """The best reading. `style` is that of --walls."""
    best = max(_readings(sheet, angle, thickest, style), key=Found.rank, default=Found())
    if best.outlined:
        pen = line_width(sheet)
        best.walls = [_inside_pen(wall, pen) for wall in best.walls]
    elif best.walls and best.mask is not None:
        _add_blocks(best, best.mask, sheet)
    return best
