# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns door and window symbols into openings: in gaps, on unbroken walls, or standing free."""

from collections.abc import Iterable
from dataclasses import dataclass

from shapely.ops import unary_union
from shapely.prepared import prep

from .building import Kind, Opening, Pillar, Wall, enclosed, solids
from .gaps import Gap, find_gaps
from .geometry import Index, Segment, coverage, merged, polygons, sides, spot
from .layers import Role
from .settings import Settings
from .swings import Swing, has_leaf, leaf_lines

_SILL = 0.12  # How far a symbol may stand out from its wall.
_NARROWEST = 0.3
_SHORTEST_SCREEN = 0.8
_WIDEST_LEAF = 1.6
_FRAME = 0.15  # The depth of a free-standing window's lines.


@dataclass(frozen=True, eq=False)
class Mark(Segment):
    """A line of a symbol."""

    role: Role


@dataclass
class Symbols:
    marks: list[Mark]
    swings: list[Swing]
    possible_swings: list[Swing]
    """Arcs on other layers: doors only if they fit a gap."""
    possible_marks: list[Mark]
    """Lines on other layers: a symbol only if several span a gap."""


class OpeningFinder:
    """Adds to `walls` and `openings`, and takes from `marks` what it understood."""

    def __init__(
        self, walls: list[Wall], low_walls: list[Wall], pillars: list[Pillar], settings: Settings
    ) -> None:
        self.walls = list(walls)
        self._drawn = len(walls)
        self.openings: list[Opening] = []
        self.free_glazing = 0.0
        self.stray_leaves = 0
        self._pillars = pillars
        self._settings = settings
        self._wall_index = Index(walls)
        self._low_walls = Index(low_walls)
        self._gaps = [gap for gap in find_gaps(walls, pillars) if not self._low_wall_under(gap)]
        self._gap_index = Index(self._gaps)
        self._closed: set[Gap] = set()
        self._marks: Index[Mark] = Index([])
        self._used: set[Mark] = set()
        self._unsure: list[tuple[Wall, list[Mark]]] = []

    def find(self, symbols: Symbols) -> list[Mark]:
        """Returns the marks that fit nowhere."""
        self._marks = Index(symbols.marks)
        for swing in symbols.swings:
            self._place_swing(swing, certain=True)
        for swing in symbols.possible_swings:
            self._place_swing(swing, certain=False)
        for fill in (self._fill_with_lines, self._fill_with_leaf):
            for gap in self._gaps:
                if gap not in self._closed:
                    fill(gap)
        for wall in self.walls[:]:
            self._cut_unbroken(wall)
        self._stand_glazing(self._without_leaves(self._unused(symbols.marks)))
        self._fill_with_strangers(Index(symbols.possible_marks))
        added = Index(self.walls[self._drawn :])
        for gap in self._gaps:
            if gap not in self._closed:
                self._fill_bare(gap, added)
        self._settle_unsure()
        return self._unused(symbols.marks)

    def _unused(self, marks: Iterable[Mark]) -> list[Mark]:
        return [mark for mark in marks if mark not in self._used]

    def _low_wall_under(self, line: Segment) -> Wall | None:
        near = self._low_walls.near(line, 0.5)
        under = [wall for wall in near if line.runs_along(wall, wall.thickness / 2 + 0.05)]
        return under[0] if coverage(line, under) > 0.6 else None

    def _marks_along(self, line: Segment, thickness: float) -> list[Mark]:
        reach = thickness / 2 + _SILL
        return [
            mark
            for mark in self._unused(self._marks.near(line, reach))
            if line.runs_along(mark, reach) and line.overlap(mark) > min(0.05, mark.length / 2)
        ]

    def _use_marks(self, line: Segment, thickness: float) -> None:
        """Spends the symbol on a line: what runs along it, and its jambs and frame."""
        reach = thickness / 2 + _SILL
        along = self._marks_along(line, thickness)
        for place in [line, *along]:
            self._used.update(
                mark
                for mark in self._marks.near(place, reach)
                if max(place.distance(mark.a), place.distance(mark.b)) <= reach
            )

    def _bridge(self, gap: Gap) -> None:
        if gap in self._closed:
            return
        self.walls.append(gap.bridge)
        area = gap.band(gap.bridge.thickness / 2, -0.05)
        rivals = self._gap_index.near(gap, gap.bridge.thickness)
        self._closed.update(other for other in rivals if area.intersects(other.shape()))

    def _open(self, line: Segment, thickness: float, kind: Kind) -> None:
        self.openings.append(Opening(line.a, line.b, kind))
        self._use_marks(line, thickness)

    def _open_as_marked(self, line: Segment, thickness: float, marks: list[Mark]) -> None:
        roles = {mark.role for mark in marks}
        if Role.WINDOW in roles or Role.DOOR in roles:
            longest = max((m for m in marks if m.role != Role.OPENING), key=lambda m: m.length)
            self._open(line, thickness, Kind.DOOR if longest.role == Role.DOOR else Kind.WINDOW)
        else:
            self._unsure.append((Wall(line.a, line.b, thickness), marks))
            self._use_marks(line, thickness)

    def _gap_for(self, leaf: Segment) -> Gap | None:
        fitting = [
            gap
            for gap in self._gap_index.near(leaf, 0.6)
            if gap.runs_along(leaf, gap.bridge.thickness / 2 + _SILL, 10)
            and gap.overlap(leaf) > 0.8 * leaf.length
            and gap.length < 2 * leaf.length + 0.5
        ]
        return fitting[0] if fitting else None

    def _wall_for(self, leaf: Segment) -> Wall | None:
        for wall in self._wall_index.near(leaf, 0.5):
            beside = wall.runs_along(leaf, wall.thickness / 2 + 0.03, 10)
            if beside and wall.overlap(leaf) > 0.8 * leaf.length:
                return wall
        return None

    def _place_swing(self, swing: Swing, certain: bool) -> None:
        def evidence(leaf: Segment) -> float:
            gap = self._gap_for(leaf)
            fit = (3 if gap.loose or gap.facing else 1.5) if gap else 2 * bool(self._wall_for(leaf))
            return fit - 2 * has_leaf(leaf, self._marks)

        ajar, shut = sorted(swing.positions, key=evidence)
        gap, wall = self._gap_for(shut), self._wall_for(shut)
        if not certain and not (gap and (gap.loose or gap.facing)):
            return
        self._used.update(leaf_lines(ajar, self._marks))
        if gap:
            start, end = gap.span(shut)
            second_leaf = gap in self._closed
            start = 0 if second_leaf or start < _SILL else start
            end = gap.length if second_leaf or gap.length - end < _SILL else end
            self._bridge(gap)
            self._open(gap.part(start, end), gap.bridge.thickness, Kind.DOOR)
        elif wall:
            self._open(wall.part(*wall.span(shut)), wall.thickness, Kind.DOOR)
        elif self._wall_index.near(shut, 1.5 * shut.length):
            self.walls.append(Wall(shut.a, shut.b, _FRAME, "door frame"))
            self._open(shut, _FRAME, Kind.DOOR)
        else:
            self._used.difference_update(leaf_lines(ajar, self._marks))

    def _fill_with_lines(self, gap: Gap) -> None:
        marks = self._marks_along(gap, gap.bridge.thickness)
        # A sliding door is drawn half open.
        if coverage(gap, marks) > (0.4 if gap.length < 1.3 or gap.facing else 0.7):
            self._bridge(gap)
            self._open_as_marked(gap, gap.bridge.thickness, marks)

    def _fill_with_leaf(self, gap: Gap) -> None:
        """Folding doors, and leaves drawn without an arc, start at the jambs."""
        reach = gap.bridge.thickness / 2 + _SILL
        at_jambs = [
            [
                mark
                for mark in self._unused(self._marks.near(jamb, reach))
                if mark.role != Role.WINDOW
                and mark.length > _NARROWEST
                and min(abs(mark.a - jamb), abs(mark.b - jamb)) <= reach
            ]
            for jamb in (gap.a, gap.b)
        ]
        leaves = at_jambs[0] + at_jambs[1]
        single = gap.length < 1.3 and any(leaf.length < 1.5 * gap.length for leaf in leaves)
        folding = all(at_jambs) and leaves[0].role == Role.DOOR
        # Open leaves, one or two, are together as wide as their doorway.
        ajar = [[mark for mark in marks if self._is_ajar(mark, gap)] for marks in at_jambs]
        width = sum(max((mark.length for mark in marks), default=0) for marks in ajar)
        fitting = abs(width / gap.length - 1) < 0.2 and (gap.facing or gap.loose)
        if fitting or (gap.facing and (single or folding)):
            self._bridge(gap)
            self._open(gap, gap.bridge.thickness, Kind.DOOR)
            self._used.update(leaves)
            for leaf in leaves:
                self._used.update(leaf_lines(leaf, self._marks))

    def _is_ajar(self, mark: Mark, wall: Segment) -> bool:
        """Whether it stands out as a leaf does, with a tip that holds nothing."""
        tip = max(mark.a, mark.b, key=wall.distance)
        held = [*self._marks.near(tip, 0.05), *self._wall_index.near(tip, 0.05)]
        return (
            mark.role != Role.WINDOW
            and _NARROWEST < mark.length < _WIDEST_LEAF
            and not wall.parallel(mark, 10)
            and not any(
                line.length > _NARROWEST and not line.parallel(mark) and line.distance(tip) < 0.05
                for line in held
            )
        )

    def _without_leaves(self, marks: list[Mark]) -> list[Mark]:
        """A leaf on a layer for doors and windows is no pane, even where no doorway is drawn."""

        def is_leaf(mark: Mark) -> bool:
            return mark.role == Role.OPENING and any(
                min(wall.distance(mark.a), wall.distance(mark.b)) < wall.thickness / 2 + 0.05
                and self._is_ajar(mark, wall)
                and not any(
                    other.distance(max(mark.a, mark.b, key=wall.distance))
                    < other.thickness / 2 + _SILL
                    for other in self._wall_index.near(mark, 0.6)
                )
                for wall in self._wall_index.near(mark, 0.5)
            )

        leaves = set(filter(is_leaf, marks))
        self.stray_leaves = len(leaves)
        return [mark for mark in marks if mark not in leaves]

    def _fill_with_strangers(self, marks: Index[Mark]) -> None:
        for gap in self._gaps:
            if gap in self._closed or not (gap.facing and gap.loose):
                continue
            reach = gap.bridge.thickness / 2 + 0.02
            inside = [
                mark
                for mark in marks.near(gap, reach)
                if gap.runs_along(mark, reach) and mark.length < gap.length + 2 * _SILL
            ]
            if sum(map(gap.overlap, inside)) > 1.6 * gap.length:
                self._bridge(gap)
                self._open_as_marked(gap, gap.bridge.thickness, inside)

    def _fill_bare(self, gap: Gap, added: Index[Wall]) -> None:
        widest = 1.5 if gap.facing else 1.1
        if self._settings.doorways != "none" and gap.loose and 0.55 <= gap.length <= widest:
            # An end that holds a door or a window is no longer loose.
            area = gap.part(0, gap.length - 0.2).band(gap.bridge.thickness / 2 + 0.02, 0.1)
            if not any(area.intersects(wall.body()) for wall in added.near(gap, 0.5)):
                self._bridge(gap)
                kind = Kind.DOOR if self._settings.doorways == "door" else Kind.DOORWAY
                self._open(gap, gap.bridge.thickness, kind)

    def _cut_unbroken(self, wall: Wall) -> None:
        marks = self._marks_along(wall, wall.thickness)
        for start, end in merged(map(wall.span, marks), 0.02):
            if min(end, wall.length) - max(start, 0) >= _NARROWEST:
                part = wall.part(max(start, 0), min(end, wall.length))
                self._open_as_marked(
                    part, wall.thickness, [m for m in marks if part.overlap(m) > 0]
                )

    def _in_cross(self, mark: Mark) -> bool:
        """The diagonals of a box mark a void or a niche."""
        return any(
            abs(other.middle - mark.middle) < 0.1 * mark.length
            and abs(other.length - mark.length) < 0.1 * mark.length
            and not mark.parallel(other, 10)
            for other in self._marks.near(mark.middle, 0.1 * mark.length)
        )

    def _stand_glazing(self, marks: list[Mark]) -> None:
        """Windows that are in no wall are walls of glass, unless they lie far from the building."""
        crosses = {mark for mark in marks if self._in_cross(mark)}
        panes = self._panes([m for m in marks if m.role != Role.DOOR and m not in crosses])
        masonry = unary_union(solids(self.walls, self._pillars))
        built, site = prep(masonry), masonry.convex_hull.buffer(3)
        runs = polygons(unary_union([pane.band(_FRAME, 2 * _FRAME) for pane in panes]))
        attached = prep(unary_union([run for run in runs if built.intersects(run)]))
        free = prep(
            unary_union(
                [
                    run
                    for run in runs
                    if site.intersects(run.convex_hull)
                    and sides(run)[1] > _SHORTEST_SCREEN + 4 * _FRAME
                    and not any(run.contains(spot(cross.a)) for cross in crosses)
                ]
            )
        )
        for pane in panes:
            if not attached.contains(spot(pane.middle)):
                if not free.contains(spot(pane.middle)):
                    continue
                self.free_glazing += pane.length
            sill = self._low_wall_under(pane)
            between_piers = all(built.intersects(spot(p).buffer(0.1)) for p in (pane.a, pane.b))
            if between_piers and not sill and pane.length < 3:
                self.walls.append(Wall(pane.a, pane.b, 0.2, "glazing"))
                self.openings.append(Opening(pane.a, pane.b, Kind.WINDOW))
            else:
                bottom = (sill.top or 0) if sill else 0
                self.walls.append(Wall(pane.a, pane.b, _FRAME, "glazing", "glazing", bottom))
            self._use_marks(pane, _FRAME)

    @staticmethod
    def _panes(marks: list[Mark]) -> list[Segment]:
        """One line through each bundle of parallel marks."""
        index = Index(marks)
        done: set[Mark] = set()
        panes = []
        for seed in sorted(marks, key=lambda mark: -mark.length):
            if seed in done or seed.length < _NARROWEST:
                continue
            bundle = [seed]
            done.add(seed)
            for member in bundle:
                for mark in index.near(member, _FRAME):
                    beside = seed.parallel(mark) and abs(seed.offset(mark)) <= _FRAME
                    if mark not in done and beside and member.overlap(mark) > -_FRAME:
                        done.add(mark)
                        bundle.append(mark)
            ends = [seed.local(end) for mark in bundle for end in (mark.a, mark.b)]
            along, aside = [end.real for end in ends], [end.imag for end in ends]
            middle = 1j * (min(aside) + max(aside)) / 2
            panes.append(Segment(seed.at(min(along) + middle), seed.at(max(along) + middle)))
        return panes

    def _settle_unsure(self) -> None:
        """On a layer for both, a symbol with no swing is a window if it faces outdoors."""
        if not self._unsure:
            return
        indoors = prep(enclosed(solids(self.walls, self._pillars), 0.5))
        for line, marks in self._unsure:
            step = 1j * line.direction * (line.thickness / 2 + 0.3)
            outer = not all(indoors.contains(spot(line.middle + s)) for s in (step, -step))
            panels = [m for m in marks if abs(line.offset(m)) < line.thickness / 2 - 0.005]
            sliding = bool(panels) and max(m.length for m in panels) < 0.75 * line.length
            if outer:
                kind = Kind.GLAZED_DOOR if sliding and line.length > 1.6 else Kind.WINDOW
            else:
                kind = Kind.DOOR if panels else Kind.DOORWAY
            self.openings.append(Opening(line.a, line.b, kind))
