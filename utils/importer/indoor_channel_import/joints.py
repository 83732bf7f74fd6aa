# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes centre lines meet wherever the walls' bodies do, so that no ray slips between them."""

from collections.abc import Sequence
from dataclasses import replace

from .building import Pillar, Wall
from .geometry import TOUCH, Index, Segment, edges, merge_collinear, simplified

SHALLOW = 25
"""Degrees below which two walls continue each other rather than form a corner."""

_JUNCTION = 0.4  # The widest irregular junction, in which no two lines pair.


def pillar_sides(pillars: Sequence[Pillar]) -> list[Wall]:
    """As they will be written, so that walls end exactly on them."""
    sides = (side for pillar in pillars for side in edges(simplified(pillar.outline)))
    return [Wall(side.a, side.b) for side in sides if side.length > TOUCH]


def _alike(first: Wall, second: Wall) -> bool:
    same = (first.material, first.bottom, first.top) == (second.material, second.bottom, second.top)
    same = same and first.construction == second.construction
    return same and abs(first.thickness - second.thickness) < 0.01


def _corner_reach(wall: Wall, other: Wall) -> float:
    """How far short of the other's centre line a wall's double lines can stop."""
    sine = wall.sine(other)
    cosine = max(1 - sine**2, 0) ** 0.5
    return float(other.thickness + wall.thickness * cosine) / (2 * sine)


def _is_inner_chord(wall: Wall, neighbours: list[Wall]) -> bool:
    ends = [end for other in neighbours if other.curved for end in (other.a, other.b)]
    return wall.curved and min(ends.count(wall.a), ends.count(wall.b)) > 1


def _reached_end(wall: Wall, neighbours: list[Wall], gap: float) -> complex:
    """Where end b belongs: on the furthest centre line whose body it enters."""
    chords = [other for other in neighbours if wall.curved and other.curved]
    if sum(wall.b in (chord.a, chord.b) for chord in chords) > 1:
        return wall.b
    stops = []
    for other in neighbours:
        if wall.parallel(other, SHALLOW) or other in chords:
            continue
        stop = wall.crossing(other)
        reach = _corner_reach(wall, other)
        slack = _corner_reach(other, wall) + gap
        if not other.thickness or _is_inner_chord(other, neighbours):
            slack = TOUCH  # The other will not be extended to meet this wall.
        if (
            max(wall.length - reach - 0.01, wall.length / 2) <= stop <= wall.length + reach + gap
            and other.distance(wall.at(stop)) <= slack
        ):
            stops.append(stop)
    return wall.at(max(stops)) if stops else wall.b


def _meet_corners(walls: list[Wall], fixed: list[Wall], gap: float, reach: float) -> list[Wall]:
    index = Index(walls + fixed)
    moved = [
        replace(
            wall,
            a=_reached_end(wall.flipped(), index.near(wall.a, reach), gap),
            b=_reached_end(wall, index.near(wall.b, reach), gap),
        )
        for wall in walls
    ]
    return [wall for wall in moved if wall.length > 2 * TOUCH]


def _meet_end_to_end(walls: list[Wall], gap: float) -> list[Wall]:
    """Joins the loose ends of walls that continue each other, such as the chords of a curve."""
    index = Index(walls)
    moves: dict[tuple[Wall, complex], complex] = {}

    def loose(wall: Wall, end: complex) -> bool:
        others = (other for other in index.near(end, TOUCH) if other is not wall)
        return (wall, end) not in moves and all(o.distance(end) > TOUCH / 2 for o in others)

    for wall in walls:
        for end, start in ((wall.a, wall.b), (wall.b, wall.a)):
            axis = Segment(start, end)
            reach = gap + (wall.thickness / 2 if wall.curved else 0)
            partners = [
                (abs(near - end), other, near)
                for other in index.near(end, reach)
                for near, far in ((other.a, other.b), (other.b, other.a))
                if other is not wall
                and wall.parallel(other, SHALLOW)
                and abs(near - end) <= reach
                and axis.local(far).real > max(axis.local(near).real, axis.length)
                and (wall.curved or other.curved or abs(axis.local(near).imag) < 0.005)
                and loose(other, near)
            ]
            if partners and loose(wall, end):
                _, other, near = min(partners, key=lambda partner: partner[0])
                # The shorter one moves, so that a long wall stays straight.
                meeting = end if wall.length > other.length else near
                moves[wall, end] = moves[other, near] = meeting
    moved = [replace(w, a=moves.get((w, w.a), w.a), b=moves.get((w, w.b), w.b)) for w in walls]
    return [wall for wall in moved if wall.length > 2 * TOUCH]


def _touch(first: Segment, second: Segment) -> bool:
    ends = (first, second.a), (first, second.b), (second, first.a), (second, first.b)
    if any(line.distance(end) <= TOUCH / 2 for line, end in ends):
        return True
    return all(
        line.local(other.a).imag * line.local(other.b).imag < 0
        for line, other in ((first, second), (second, first))
    )


def _connected(wall: Wall, neighbours: list[Wall]) -> list[Wall]:
    group = [wall]
    for member in group:
        group += [other for other in neighbours if other not in group and _touch(member, other)]
    return group


def _is_lining(leaf: Wall, wall: Wall, index: Index[Wall]) -> bool:
    """Whether it lies wholly along the wall, and carries no other that the wall does not meet."""
    if leaf.length < 1 or not wall.parallel(leaf) or wall.overlap(leaf) < leaf.length - 0.02:
        return False
    carried = (o for o in index.near(leaf, TOUCH) if o is not leaf and _touch(o, leaf))
    return all(_touch(other, wall) for other in carried)


def _seal(walls: list[Wall], fixed: list[Wall], gap: float, drawn: Sequence[Wall]) -> list[Wall]:
    """Short walls across what remains, as where a wall's thickness steps on one side."""
    index, caps = Index(walls + fixed), Index(drawn)
    reach = max((wall.thickness for wall in walls), default=0) + max(gap, _JUNCTION)
    seals: list[Wall] = []
    for wall in walls:
        for end, start in ((wall.a, wall.b), (wall.b, wall.a)):
            tip = Segment(start, end).part(wall.length - TOUCH, wall.length)
            near = [other for other in index.near(end, reach) if other.distance(end) <= reach]
            near += [seal for seal in seals if abs(seal.a - end) <= 2 * reach]
            # Where no line is drawn across a loose end, the masonry goes on.
            stops = [other for other in near + caps.near(end, 0.02) if other is not wall]
            unfinished = drawn and all(other.distance(end) > 0.02 for other in stops)
            allowed = max(gap, _JUNCTION) if unfinished else gap
            group = _connected(wall, near)
            for other in sorted(near, key=lambda other: other.distance(end)):
                if other in group or other.distance(end) <= 2 * TOUCH:
                    continue
                if _is_lining(wall, other, index) or _is_lining(other, wall, index):
                    continue
                body = other.band(max(other.thickness / 2, TOUCH))
                if tip.band(wall.thickness / 2).distance(body) <= allowed:
                    model = other if 0 < other.thickness < wall.thickness else wall
                    seals.append(replace(model, a=end, b=other.nearest(end)))
                    near.append(seals[-1])
                    group = _connected(wall, near)
    return seals


def join_walls(walls: list[Wall], fixed: list[Wall], gap: float) -> list[Wall]:
    """Extends, trims and merges centre lines, to meet each other and the fixed ones."""
    if not walls:
        return []
    reach = 2.5 * max(wall.thickness for wall in walls + fixed) + gap
    walls = merge_collinear(walls, 0.005, gap, _alike)
    chords = _meet_end_to_end([wall for wall in walls if wall.curved], gap)
    walls = [wall for wall in walls if not wall.curved] + chords
    walls = _meet_corners(walls, fixed, gap, reach)
    walls = merge_collinear(walls, TOUCH / 4, gap, _alike)
    return _meet_end_to_end(walls, gap)


def seal_walls(
    walls: list[Wall], fixed: list[Wall], gap: float, drawn: Sequence[Wall] = ()
) -> list[Wall]:
    """Joins walls, and bridges the steps between those that still only touch with their bodies."""
    walls = join_walls(walls, fixed, gap)
    return walls + _seal(walls, fixed, gap, drawn)
