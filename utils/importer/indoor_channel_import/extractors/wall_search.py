# SPDX-License-Identifier: GPL-2.0-or-later
"""Chooses how a picture draws its walls, and tells them from text, furniture and frames."""

from collections.abc import Iterator
from dataclasses import dataclass, field

import cv2
import numpy as np

from .wall_masks import Sheet, filled, line_width, opened, outlined, with_channels, without_specks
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
    frame: list[Strip] = field(default_factory=list)
    clarity: float = 0
    """Near 1 for long, clean walls, and near 0 for scraps."""
    rank: float = 0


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
    """Where walls point, as at the pier between two windows: 2 from a free end, and else 1."""
    built, rays = _painted(walls, sheet), []
    for wall in (wall for wall in walls if wall.length > wall.thickness):
        for end, way in ((wall.a, -wall.direction), (wall.b, wall.direction)):
            free = not sample(built, end + way * np.arange(2, 5)).any()
            rays.append((1 + free, Strip(end, end + 3 * sheet.metre * way, wall.thickness)))
    image = np.zeros_like(built)
    for value, ray in sorted(rays, key=lambda pair: pair[0]):
        ray.paint(image, value)
    return image


def _alignment(strips: list[Strip]) -> float:
    """1 if all are parallel, and 0 if as much lies across as along."""
    return abs(sum(s.length * s.direction**2 for s in strips)) / (_length(strips) or 1)


def _lies_outside(group: list[Strip], strips: list[Strip], sheet: Sheet) -> bool:
    rest = cv2.convexHull(_ends(list(set(strips) - set(group))))
    return all(cv2.pointPolygonTest(rest, end, True) < -0.5 * sheet.metre for end in _ends(group))


def _core(groups: list[list[Strip]], sheet: Sheet) -> list[Strip]:
    """What is surely the building, unlike a scale bar, a key, or the dark edge of a scan."""
    strips = [strip for group in groups for strip in group]
    cornered = [strip for group in groups if _alignment(group) < 0.9 for strip in group]
    if _length(cornered) > 0.75 * _length(strips):
        strips = cornered
    elif cornered:
        strays = (g for g in groups if _alignment(g) >= 0.9 and _lies_outside(g, strips, sheet))
        apart = {strip for group in strays for strip in group}
        strips = [strip for strip in strips if strip not in apart]
    clusters = _groups(strips, sheet, 5 * sheet.metre)
    return [s for c in clusters if _length(c) > 0.1 * _length(clusters[0]) for s in c]


def _sorted_out(strips: list[Strip], sheet: Sheet) -> Found:
    metre = sheet.metre
    groups = _groups(strips, sheet, 0.06 * metre)
    found = Found()
    large, small = [], []
    for group in groups:
        slender = any(s.length > max(0.6 * metre, 2.5 * s.thickness) for s in group)
        if _is_frame(group, strips, sheet):
            found.frame += group
        elif slender and _span(group) > 1.2 * metre:
            large.append(group)
        elif _span(group) > 0.15 * metre:
            small.append(group)
    if not large:
        return found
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
                np.mean(sample(rays, strip.points()) > (0 if inside else 1)) > 0.5
                for strip in group
            ):
                found.walls += group
                small.remove(group)
    found.rejected += [s for group in small for s in group if s.length > 0.5 * metre]
    return found


def _judge(found: Found, mask: Pixels, trust: float, sheet: Sheet) -> None:
    """Long, stout and dark walls count for a reading. Scraps, and what it leaves over, against."""
    metre, total = sheet.metre, -_length(found.rejected) / 2
    for wall in found.walls:
        weight = float(np.clip((wall.thickness / metre - 0.03) / 0.05, 0, 1))
        if not found.outlined:
            aside = wall.thickness / 2 + 0.05 * metre
            own, left, right = (
                sample(sheet.shade, wall.points(offset)).mean() for offset in (0, aside, -aside)
            )
            weight *= (max(own - (left + right) / 2, 0) / 255) ** 0.25
        total += weight * wall.length - 0.3 * metre
    area = sum(strip.length * strip.thickness for strip in found.walls + found.frame)
    explained = min(area / int(np.count_nonzero(mask)), 1)
    # A building has walls in two directions; the dark edge of a scan has not.
    total = max(total, 0) * float(np.clip(5 * (1 - _alignment(found.walls)), 0, 1))
    total *= explained**2
    length = _length(found.walls) or 1
    found.rank = trust * total * min(total / length / 0.3, 1)
    found.clarity = total / length * _length([s for s in found.walls if s.length > metre]) / length


def _masks(sheet: Sheet, thickest: float, style: str) -> Iterator[tuple[Pixels, bool, float]]:
    """Each with whether it is of outlines, and how far it is trusted."""
    if style != "outlined":
        yield from ((mask, False, 1) for mask in filled(sheet))
    if style != "filled":
        # Where walls are filled, what has only an outline is windows and furniture.
        yield outlined(sheet, min(thickest, 0.33 * sheet.metre)), True, 0.3
        yield (closed := outlined(sheet, thickest)), True, 0.27
        yield with_channels(closed, sheet), True, 0.2


def _readings(sheet: Sheet, angle: float, thickest: float, style: str) -> Iterator[Found]:
    tolerance = max(0.025 * sheet.metre, 1.2 * sheet.grain, 1.5)
    tried: list[Pixels] = []
    for whole, is_outlined, trust in _masks(sheet, thickest, style):
        # Only a wider opening parts walls from bold lines and lettering.
        metres = (0.075, 0.105) if is_outlined else (0.045, 0.075, 0.105)
        wider = 0.0
        for width in sorted({max(sheet.thinnest, round(m * sheet.metre)) for m in metres})[::-1]:
            mask = opened(whole, width)
            same = 0.015 * np.count_nonzero(mask)
            if not same or any(np.count_nonzero(mask != other) <= same for other in tried):
                continue
            tried.append(mask)
            large = without_specks(mask, 0.15 * sheet.metre)
            found = _sorted_out(trace(large, angle, thickest, tolerance), sheet)
            found.outlined, found.mask = is_outlined, mask
            _judge(found, mask, trust, sheet)
            yield found
            if found.rank < 0.8 * wider:
                break  # Narrower still would only let in more lines.
            wider = found.rank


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
        touching = sample(beside, ring[:, 0] @ np.array([1, 1j])).mean() > 0.1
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
    best = max(_readings(sheet, angle, thickest, style), key=lambda r: r.rank, default=Found())
    if best.outlined:
        pen = line_width(sheet)
        best.walls = [_inside_pen(wall, pen) for wall in best.walls]
    elif best.walls and best.mask is not None:
        _add_blocks(best, best.mask, sheet)
    return best
