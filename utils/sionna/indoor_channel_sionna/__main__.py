# SPDX-License-Identifier: GPL-2.0-or-later
"""Exports a floor plan to Sionna RT, compares the two tracers' paths, and times both."""

import argparse
import json
import sys
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from .benchmark import benchmark
from .compare import compare
from .links import draw_links
from .plan import Failure, read_plan, single_layered
from .scene import write_scene
from .tracers import Effort, IndoorChannel, Sionna

_TOP = Path(__file__).resolve().parents[3]


def _options(arguments: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="utils/sionna/run", description=__doc__)
    add = parser.add_argument
    add("task", nargs="?", choices=["export", "compare", "time"], help="default: compare and time")
    add("--floor", type=Path, default=_TOP / "examples/floors/office.json", help="the plan")
    add("--frequency", type=float, default=2.44e9, help="in Hz (%(default)g)")
    add("--output", type=Path, default=Path("sionna-scene"), help="export's folder (%(default)s)")
    add("--plot", type=Path, help="a .png or .svg file for compare's picture")
    add("--program", type=Path, default=_TOP / "build/bin/indoor-channel", help="ours")
    add("--sources", type=int, default=4, help="(%(default)s)")
    add("--receivers", type=int, default=200, help="(%(default)s; compare takes the first 10)")
    add("--seed", type=int, default=1, help="of their positions (%(default)s)")
    add("--depth", type=int, help="Sionna's max_depth; with --samples, in place of the search")
    add("--samples", type=int, help="Sionna's samples_per_src")
    options = parser.parse_args(arguments)
    if (options.depth is None) != (options.samples is None):
        parser.error("give both --depth and --samples, or neither")
    if options.plot and options.task in ("export", "time"):
        parser.error("--plot is for compare")
    for name in ("frequency", "sources", "receivers", "depth", "samples"):
        if getattr(options, name) is not None and not getattr(options, name) > 0:
            parser.error(f"--{name} must be positive")
    return options


@contextmanager
def _reading(floor: Path) -> Iterator[None]:
    try:
        yield
    except (LookupError, ValueError, TypeError, AttributeError, RecursionError) as error:
        raise Failure(
            f"{floor}: cannot be exported ({type(error).__name__}: {error});"
            " `indoor-channel plan --floor=FILE` says what is wrong with a plan"
        ) from error


def _run(options: argparse.Namespace, scratch: Path) -> None:
    with _reading(options.floor):
        plan, changes = single_layered(read_plan(options.floor))
        folder = options.output if options.task == "export" else scratch
        scene = write_scene(plan, options.frequency, folder)
    for change in changes:
        print(f"Sionna's walls have one layer: {change}.")
    if options.task == "export":
        print(f"Wrote {scene}; set the scene's frequency to {options.frequency:g}.")
        return
    with _reading(options.floor):
        links = draw_links(plan, options.sources, options.receivers, options.seed)
    original = IndoorChannel(options.program.absolute(), options.floor, options.frequency)
    single = replace(original, floor=scratch / "single-layer.json")
    single.floor.write_text(json.dumps(plan))
    sionna = Sionna(scene, options.frequency)
    if options.task != "time":
        compare(single, sionna, replace(links, receivers=links.receivers[:10]), options.plot)
    if options.task != "compare":
        effort = Effort(options.depth, options.samples) if options.depth else None
        benchmark(original, single, sionna, links, effort)


def main(arguments: list[str]) -> int:
    options = _options(arguments)
    try:
        with tempfile.TemporaryDirectory() as scratch:
            _run(options, Path(scratch))
    except (Failure, OSError) as error:
        print(f"utils/sionna/run: error: {error}", file=sys.stderr)
        return 1
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
