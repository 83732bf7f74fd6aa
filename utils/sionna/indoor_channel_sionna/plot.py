# SPDX-License-Identifier: GPL-2.0-or-later
"""The picture of a path-by-path comparison."""

import importlib
from pathlib import Path

from .plan import Failure
from .tracers import Ray, decibels


def _gains(rays: list[Ray]) -> list[float]:
    return [decibels(ray.power) for ray in rays]


def plot_paths(
    pairs: list[tuple[Ray, Ray]], only_ours: list[Ray], only_theirs: list[Ray], path: Path
) -> None:
    """Draws every path by its delay and gain, and the differences of those that both find."""
    # Matplotlib comes with Sionna, and the export needs neither.
    figure = importlib.import_module("matplotlib.figure").Figure((10, 4), layout="constrained")
    found, differences = figure.subplots(1, 2)
    shared = [ours for ours, _ in pairs]
    for name, rays, marker in (
        ("both", shared, "."),
        ("only indoor-channel", only_ours, "x"),
        ("only Sionna RT", only_theirs, "s"),
    ):
        delays = [ray.delay_ns for ray in rays]
        found.plot(delays, _gains(rays), marker, markersize=5, label=f"{name} ({len(rays)})")
    found.set(title="Who finds each path", xlabel="Delay (ns)", ylabel="Gain (dB)")
    found.legend()
    gaps = [decibels(ours.power) - decibels(theirs.power) for ours, theirs in pairs]
    differences.plot(_gains(shared), gaps, ".", markersize=5)
    differences.set(
        title="Paths that both find", xlabel="Gain (dB)", ylabel="indoor-channel - Sionna RT (dB)"
    )
    try:
        figure.savefig(path)
    except ValueError as error:
        raise Failure(f"--plot: {error}") from error
