# SPDX-License-Identifier: GPL-2.0-or-later
"""The end of the report: what was built, and where an access point could hang."""

from collections import Counter

from shapely.ops import unary_union

from .building import Storey
from .geometry import bounds, grown, polygons, total_length


def summarise(storey: Storey) -> str:
    kinds = Counter(opening.kind.name.lower().replace("_", " ") for opening in storey.openings)
    kinds["pillar"] = len(storey.pillars)
    parts = [f"{len(storey.walls)} walls ({total_length(storey.walls):.0f} m)"]
    parts += [f"{n} {kind}{'s' * (n > 1)}" for kind, n in sorted(kinds.items()) if n]
    text = f"Storey '{storey.name}': {', '.join(parts)}"
    if storey.walls:
        low, high = bounds(end for wall in storey.walls for end in (wall.a, wall.b))
        text += f"; x {low.real:.1f} to {high.real:.1f}, y {low.imag:.1f} to {high.imag:.1f},"
    return f"{text} z {storey.elevation:.2f} to {storey.elevation + storey.height:.2f} m."


def access_point(storeys: list[Storey]) -> str | None:
    """X,Y,Z in a large room near the middle of the ground floor, clear of walls and pillars."""
    for storey in sorted(storeys, key=lambda s: (not s.walls, abs(s.elevation))):
        if not storey.outline:
            continue
        built = unary_union([w.body() for w in storey.walls] + [p.outline for p in storey.pillars])
        free, middle = storey.outline.difference(built), storey.outline.centroid
        for clearance in (0.8, 0.3):
            if rooms := polygons(grown(free, -clearance)):
                room = max(rooms, key=lambda room: room.area / (3 + room.distance(middle)) ** 2)
                point = (
                    room.centroid if room.contains(room.centroid) else room.representative_point()
                )
                z = storey.elevation + min(storey.height - 0.3, 3)
                return ",".join(f"{round(value, 1) + 0.0:g}" for value in (point.x, point.y, z))
    return None
