# SPDX-License-Identifier: GPL-2.0-only
"""Merges the jobs' results into means with confidence intervals, a table and a plot."""

from __future__ import annotations

import math
import shutil
import statistics
import subprocess
from dataclasses import dataclass
from pathlib import Path

from .jobs import CampaignError, Job, Row, write_file

FIGURES = ["throughput_mbps", "frame_error_rate", "delay_ms", "outage", "fairness"]
GAIN = "gain_mbps"
PLOTTED = {
    "throughput_mbps": "Throughput (Mbit/s)",
    "frame_error_rate": "Frame error rate",
    "delay_ms": "Delay (ms)",
}
COLOURS = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00"]


@dataclass(frozen=True)
class Case:
    """One setting, with the mean of each figure and half its 95 % interval."""

    scheme: str
    r: float
    spacing: float
    runs: int
    figures: dict[str, tuple[float, float]]


def student_t(freedom: int) -> float:
    """Returns the t within which 95 % of Student's distribution lies."""

    def coverage(angle: float) -> float:
        # With t = sqrt(freedom) tan(angle) the density is a power of the cosine, whose integral
        # follows from that of the power two lower.
        sine, cosine = math.sin(angle), math.cos(angle)
        odd = freedom % 2 == 1
        total = 2 * angle / math.pi if odd else sine
        term = 2 / math.pi * sine * cosine if odd else sine * cosine**2 / 2
        for n in range(3 if odd else 4, freedom + 1, 2):
            total += term
            term *= cosine**2 * (n - 1) / n
        return total

    low, high = 0.0, math.pi / 2
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if coverage(middle) < 0.95 else (low, middle)
    return math.sqrt(freedom) * math.tan(low)


def estimate(samples: list[float]) -> tuple[float, float]:
    """Returns the mean and half its 95 % interval, or NaN where there are too few samples."""
    if len(samples) < 2:
        return (samples[0] if samples else math.nan), math.nan
    error = statistics.stdev(samples) / math.sqrt(len(samples))
    return statistics.fmean(samples), student_t(len(samples) - 1) * error


def merge(results: dict[Job, list[Row]]) -> list[Case]:
    """Returns a case for each r, spacing and scheme. Gains are over the first scheme."""
    groups: dict[tuple[float, float, str], list[Row]] = {}
    for job, rows in results.items():
        for row in rows:
            gain = float(row["throughput_mbps"]) - float(rows[0]["throughput_mbps"])
            key = (job.r, job.spacing, row["scheme"])
            groups.setdefault(key, []).append({**row, GAIN: repr(gain)})
    cases = []
    for (r, spacing, scheme), runs in groups.items():
        figures = {
            name: estimate([float(run[name]) for run in runs if run[name]])
            for name in [*FIGURES, GAIN]
        }
        cases.append(Case(scheme, r, spacing, len(runs), figures))
    return cases


def format_table(cases: list[Case]) -> str:
    """Returns aligned columns for a terminal."""

    def cell(mean: float, error: float) -> str:
        value = "-" if math.isnan(mean) else f"{mean:.3f}"
        return value if math.isnan(error) else f"{value} +- {error:.3f}"

    names = [*PLOTTED, GAIN]
    rows = [["r", "spacing", "scheme", *names]]
    for case in cases:
        cells = [cell(*case.figures[name]) for name in names]
        rows.append([f"{case.r:g}", f"{case.spacing:g}", case.scheme, *cells])
    widths = [max(len(row[i]) for row in rows) for i in range(len(rows[0]))]
    return "\n".join("  ".join(map(str.rjust, row, widths)) for row in rows)


def write_table(cases: list[Case], path: Path) -> None:
    """Writes the cases as CSV."""
    header = ["scheme", "r", "spacing", "runs"]
    header += [column for name in cases[0].figures for column in (name, f"{name}_ci95")]
    rows = [header]
    for case in cases:
        values = [value for pair in case.figures.values() for value in pair]
        cells = ["" if math.isnan(value) else f"{value:.5f}" for value in values]
        rows.append([case.scheme, str(case.r), str(case.spacing), str(case.runs), *cells])
    write_file(path, "".join(",".join(row) + "\n" for row in rows).encode())


def write_plot(cases: list[Case], folder: Path) -> Path:
    """Draws the figures against spacing, a column for each r. Returns the file to look at."""
    rs = list(dict.fromkeys(case.r for case in cases))
    lines = [
        f"set terminal svg size {max(640, 460 * len(rs))},{380 * len(PLOTTED)} dynamic "
        "noenhanced font 'sans,13' background 'white'",
        "set output 'summary.svg'",
        f"set multiplot layout {len(PLOTTED)},{len(rs)}",
        "set grid; set key below; set xlabel 'Spacing (wavelengths)' offset 0,0.5",
    ]
    spacings = [case.spacing for case in cases]
    margin = 0.1 * (max(spacings) - min(spacings)) or 0.1
    lines.append(f"set xrange [{min(spacings) - margin}:{max(spacings) + margin}]")
    for name, label in PLOTTED.items():
        tops = [sum(filter(math.isfinite, case.figures[name])) for case in cases]
        lines.append(f"set ylabel '{label}'; set yrange [0:{1.05 * max(tops) or 1}]")
        for r in rs:
            lines.append("set title 'r by zone'" if r < 0 else f"set title 'r = {r:g}'")
            lines += _plot_panel([case for case in cases if case.r == r], name)
    script = folder / "summary.plt"
    write_file(script, "\n".join([*lines, "unset multiplot\n"]).encode())
    if not shutil.which("gnuplot"):
        return script
    if subprocess.run(["gnuplot", script.name], cwd=folder, check=False).returncode != 0:
        (folder / "summary.svg").unlink(missing_ok=True)
        raise CampaignError(f"gnuplot could not draw {script}")
    return folder / "summary.svg"


def _plot_panel(cases: list[Case], figure: str) -> list[str]:
    series, data = [], []
    for scheme, colour in zip(dict.fromkeys(case.scheme for case in cases), COLOURS, strict=False):
        series.append(f"'-' with yerrorlines pt 7 ps 0.6 lw 2 lc rgb '{colour}' title '{scheme}'")
        for case in cases:
            if case.scheme == scheme:
                mean, error = case.figures[figure]
                data.append(f"{case.spacing} {mean} {0 if math.isnan(error) else error}")
        data.append("e")
    return ["plot " + ", ".join(series), *data]
