# SPDX-License-Identifier: GPL-2.0-or-later
"""The two tracers, asked the same questions: every source to every receiver, vertical dipoles."""

import csv
import importlib
import io
import math
import resource
import subprocess
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import product
from pathlib import Path
from typing import Any, TypeVar

from .plan import Failure
from .sheets import Vertex

T = TypeVar("T")


@dataclass(frozen=True)
class Links:
    sources: list[Vertex]
    receivers: list[Vertex]

    def __len__(self) -> int:
        return len(self.sources) * len(self.receivers)


@dataclass(frozen=True)
class Ray:
    power: float
    delay_ns: float
    azimuth: float
    inclination: float
    """Of the departure, in radians."""
    interactions: int


@dataclass(frozen=True)
class Cost:
    """Seconds."""

    cpu: float
    wall: float


def timed(work: Callable[[], T]) -> tuple[T, Cost]:
    """Counts all threads, and child processes."""

    def cpu() -> float:
        children = resource.getrusage(resource.RUSAGE_CHILDREN)
        return time.process_time() + children.ru_utime + children.ru_stime

    cpu_before, wall_before = cpu(), time.perf_counter()
    result = work()
    return result, Cost(cpu() - cpu_before, time.perf_counter() - wall_before)


def decibels(power: float) -> float:
    return 10 * math.log10(max(power, 1e-30))


@dataclass(frozen=True)
class IndoorChannel:
    program: Path
    floor: Path
    frequency: float

    def _ask(self, command: str, links: Links, options: tuple[str, ...]) -> list[dict[str, str]]:
        rows = (",".join(map(repr, a + b)) for a, b in product(links.sources, links.receivers))
        arguments = f"--floor={self.floor}", "--links=-", f"--frequency={self.frequency}"
        result = subprocess.run(
            [self.program, command, *arguments, *options],
            input="\n".join(["tx_x,tx_y,tx_z,rx_x,rx_y,rx_z", *rows, ""]),
            capture_output=True,
            text=True,
        )
        if result.returncode:
            raise Failure(result.stderr.strip())
        return list(csv.DictReader(io.StringIO(result.stdout)))

    def local_means(self, links: Links, *options: str) -> list[float]:
        return [float(row["mean_gain_db"]) for row in self._ask("links", links, options)]

    def rays(self, links: Links, *options: str) -> list[list[Ray]]:
        rays: list[list[Ray]] = [[] for _ in range(len(links))]
        for row in self._ask("paths", links, options):
            ray = Ray(
                float(row["re"]) ** 2 + float(row["im"]) ** 2,
                float(row["delay_ns"]),
                math.radians(float(row["tx_azimuth_deg"])),
                math.radians(float(row["tx_inclination_deg"])),
                row["points"].count("("),
            )
            rays[int(row["link"]) - 1].append(ray)
        return rays


@dataclass(frozen=True)
class Effort:
    """Sionna's max_depth, which counts transmissions too, and samples_per_src."""

    depth: int
    samples: int


class Sionna:
    """On the CPU, with specular reflection and transmission only."""

    def __init__(self, scene: Path, frequency: float) -> None:
        try:
            importlib.import_module("mitsuba").set_variant("llvm_ad_mono_polarized")
            self._rt: Any = importlib.import_module("sionna.rt")
        except ImportError as error:
            raise Failure(f"Sionna RT cannot start (it needs LLVM's library): {error}") from error
        self.version = str(self._rt.__version__)
        self._scene = self._rt.load_scene(str(scene))
        self._scene.frequency = frequency
        dipole = self._rt.PlanarArray(num_rows=1, num_cols=1, pattern="hw_dipole", polarization="V")
        self._scene.tx_array = self._scene.rx_array = dipole
        self._solver = self._rt.PathSolver()
        self._links = Links([], [])

    def place(self, links: Links) -> None:
        for name in [*self._scene.transmitters, *self._scene.receivers]:
            self._scene.remove(name)
        for i, position in enumerate(links.sources):
            self._scene.add(self._rt.Transmitter(f"tx{i}", list(position)))
        for i, position in enumerate(links.receivers):
            self._scene.add(self._rt.Receiver(f"rx{i}", list(position)))
        self._links = links

    def _solve(self, effort: Effort) -> Any:
        # Sionna's default, or less: it clears this buffer, so spare room would slow it unfairly.
        room = min(effort.samples * len(self._links.receivers), 1_000_000)
        return self._solver(
            self._scene,
            max_depth=effort.depth,
            samples_per_src=effort.samples,
            max_num_paths_per_src=room,
        )

    def _by_link(self, tensor: Any) -> Any:
        shape = len(self._links.receivers), len(self._links.sources), -1
        return tensor.reshape(shape).swapaxes(0, 1).reshape(len(self._links), -1)

    def _powers(self, paths: Any) -> Any:
        return self._by_link(sum(part.numpy().astype(float) ** 2 for part in paths.a))

    def local_means(self, effort: Effort) -> list[float]:
        return [decibels(power) for power in self._powers(self._solve(effort)).sum(axis=1)]

    def rays(self, effort: Effort) -> list[list[Ray]]:
        paths = self._solve(effort)
        counts = (paths.interactions.numpy() != 0).sum(axis=0)
        tensors = paths.tau.numpy() * 1e9, paths.phi_t.numpy(), paths.theta_t.numpy(), counts
        columns = [self._powers(paths).tolist(), *(self._by_link(t).tolist() for t in tensors)]
        return [
            [Ray(*values) for values in zip(*link, strict=True) if values[0] > 0]
            for link in zip(*columns, strict=True)
        ]
