# SPDX-License-Identifier: GPL-2.0-or-later
"""The cold benchmark: our default settings against the cheapest accurate ones of Sionna."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from .compare import WEAKEST_LINK_DB, Spread
from .tracers import Cost, Effort, IndoorChannel, Links, Sionna, timed

_SAMPLES = 2000, 5000, 10_000, 20_000
_DEPTHS = 4, 6, 8, 10, 12, 14, 16
_SEARCH_RECEIVERS = 25
# Far finer than the defaults. An exact trace of as many links would take many minutes.
_DEEP = "--set=CellSize=0.001", "--set=DynamicRange=42"
_TRACED_ONLY = "--r=0", "--diffraction=0"


def _error(means: list[float], reference: list[float]) -> Spread:
    return Spread.of(a - b for a, b in zip(means, reference, strict=True) if b > WEAKEST_LINK_DB)


def _is_accurate(error: Spread) -> bool:
    """The bar that our own default settings must clear."""
    return error.median <= 0.3 and error.p95 <= 1


def cheapest(suffices: Callable[[Effort], bool]) -> Effort:
    """The fewest samples at the greatest depth, then the least depth; else the most effort.

    More effort than this takes many minutes. If it fails, its cost is a lower bound.
    """
    efforts = [Effort(_DEPTHS[-1], samples) for samples in _SAMPLES]
    best = next(filter(suffices, efforts), None)
    if best is None:
        return efforts[-1]
    for depth in reversed(_DEPTHS[:-1]):
        if not suffices(replace(best, depth=depth)):
            break
        best = replace(best, depth=depth)
    return best


def _search(sionna: Sionna, links: Links, reference: list[float]) -> Effort:
    few = replace(links, receivers=links.receivers[:_SEARCH_RECEIVERS])
    wanted = [x for i, x in enumerate(reference) if i % len(links.receivers) < _SEARCH_RECEIVERS]
    sionna.place(few)
    print(f"  Sionna's settings, tried on {len(few)} links (error in dB):")

    @cache
    def suffices(effort: Effort) -> bool:
        error = _error(sionna.local_means(effort), wanted)
        print(f"    depth {effort.depth:2}, {effort.samples:6} samples: {error}", flush=True)
        return _is_accurate(error)

    return cheapest(suffices)


def _fastest(work: Callable[[], list[float]], runs: int) -> tuple[list[float], Cost]:
    return min((timed(work) for _ in range(runs)), key=lambda result: result[1].cpu)


def benchmark(
    original: IndoorChannel,
    single: IndoorChannel,
    sionna: Sionna,
    links: Links,
    effort: Effort | None,
) -> None:
    """`single` has the plan that Sionna has, and `original` the plan as it was given."""
    print(f"Cold: {len(links.sources)} sources x {len(links.receivers)} receivers", flush=True)
    reference = single.local_means(links, *_TRACED_ONLY, *_DEEP)
    effort = effort or _search(sionna, links, reference)
    sionna.place(links)
    # The first run compiles Sionna's kernels. Ours are new processes, with start-up included.
    means, theirs = _fastest(lambda: sionna.local_means(effort), 2)
    our_means, alike = _fastest(lambda: single.local_means(links, *_TRACED_ONLY), 3)
    _, default = _fastest(lambda: original.local_means(links), 3)

    error = _error(means, reference)
    print(f"  Error of the local mean against a much deeper trace (dB, {error.count} links):")
    missed = sum(a <= -300 and b > WEAKEST_LINK_DB for a, b in zip(means, reference, strict=True))
    print(f"    Sionna RT:      {error}; no path (-300 dB) on {missed}")
    print(f"    indoor-channel: {_error(our_means, reference)}")
    print(f"  {'':54}{'CPU s':>8}{'wall s':>8}{'CPU ratio':>11}{'wall ratio':>11}")
    for name, cost in (
        (f"Sionna RT {sionna.version}, depth {effort.depth}, {effort.samples} samples", theirs),
        ("indoor-channel, default settings, the plan as given", default),
        ("indoor-channel, Sionna's plan, no diffraction", alike),
    ):
        ratios = f"{theirs.cpu / cost.cpu:11.1f}{theirs.wall / cost.wall:11.1f}"
        print(f"  {name:54}{cost.cpu:8.2f}{cost.wall:8.2f}{ratios}")
    if not _is_accurate(error):
        print("  Sionna misses 0.3 dB / 1 dB with these settings, so the ratios are lower bounds.")
