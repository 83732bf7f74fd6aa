# SPDX-License-Identifier: GPL-2.0-or-later
"""Path by path, within limits that both tracers can meet exactly."""

import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from .plan import Failure
from .plot import plot_paths
from .tracers import Effort, IndoorChannel, Links, Ray, Sionna, decibels

WEAKEST_LINK_DB = -105.0
_WEAKEST_PATH_DB = -120.0
_EFFORT = Effort(depth=4, samples=300_000)


@dataclass(frozen=True)
class Spread:
    """Of absolute differences."""

    count: int
    median: float
    p95: float
    largest: float

    @staticmethod
    def of(differences: Iterable[float]) -> "Spread":
        ordered = sorted(map(abs, differences))
        if not ordered:
            raise Failure("there is nothing to compare: no link is strong enough")
        count = len(ordered)
        return Spread(count, ordered[count // 2], ordered[int(0.95 * count)], ordered[-1])

    def __str__(self) -> str:
        return (
            f"median {self.median:.3g}, 95th percentile {self.p95:.3g}, largest {self.largest:.3g}"
        )


def _angle(a: Ray, b: Ray) -> float:
    turn = math.remainder(a.azimuth - b.azimuth, math.tau) * math.sin(a.inclination)
    return math.hypot(turn, a.inclination - b.inclination)


def match(ours: list[Ray], theirs: list[Ray]) -> list[tuple[Ray, Ray]]:
    """Pairs paths that leave in one direction and are as long, each at most once."""
    free, pairs = list(theirs), []
    for ray in ours:
        alike = [other for other in free if abs(other.delay_ns - ray.delay_ns) < 0.1]
        twin = min(alike, key=lambda other: _angle(ray, other), default=None)
        if twin and _angle(ray, twin) < 0.002:
            free.remove(twin)
            pairs.append((ray, twin))
    return pairs


def _power(rays: Iterable[Ray]) -> float:
    return sum(ray.power for ray in rays)


def _comparable(links: list[list[Ray]]) -> list[list[Ray]]:
    return [
        [
            r
            for r in rays
            if r.interactions <= _EFFORT.depth and decibels(r.power) > _WEAKEST_PATH_DB
        ]
        for rays in links
    ]


def compare(indoor: IndoorChannel, sionna: Sionna, links: Links, plot: Path | None) -> None:
    limits = f"--reflections={_EFFORT.depth}", f"--min-gain={_WEAKEST_PATH_DB - 10}"
    ours = _comparable(indoor.rays(links, "--exact", "--diffraction=0", *limits))
    sionna.place(links)
    theirs = _comparable(sionna.rays(_EFFORT))
    both = list(zip(ours, theirs, strict=True))
    pairs = [pair for link in both for pair in match(*link)]
    delays = Spread.of(a.delay_ns - b.delay_ns for a, b in pairs)
    gains = Spread.of(decibels(a.power) - decibels(b.power) for a, b in pairs)
    means = Spread.of(
        decibels(_power(a)) - decibels(_power(b))
        for a, b in both
        if decibels(max(_power(a), _power(b))) > WEAKEST_LINK_DB
    )
    print(f"Paths of up to {_EFFORT.depth} interactions on {len(links)} links, single-layer walls")
    for side, (name, rays) in enumerate((("indoor-channel", ours), ("Sionna RT", theirs))):
        share = _power(pair[side] for pair in pairs) / sum(map(_power, rays))
        print(
            f"  {name}: {sum(map(len, rays))} paths; the {len(pairs)} that both find"
            f" carry {share:.2%} of its power"
        )
    print(f"  difference in delay (ns):      {delays}")
    print(f"  difference in magnitude (dB):  {gains}")
    print(f"  difference in local mean (dB): {means} ({means.count} links)", flush=True)
    if plot:
        paired = {id(ray) for pair in pairs for ray in pair}
        only_ours, only_theirs = (
            [ray for link in rays for ray in link if id(ray) not in paired]
            for rays in (ours, theirs)
        )
        plot_paths(pairs, only_ours, only_theirs, plot)
