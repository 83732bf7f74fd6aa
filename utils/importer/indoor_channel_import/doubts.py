# SPDX-License-Identifier: GPL-2.0-or-later
"""Says which walls of a drawing were guessed or left out, and which option would help."""

import math
from collections import Counter, defaultdict

from .building import Kind, Storey, Wall, count_groups, solids
from .drawing import Stroke, segments
from .geometry import Index, Segment, total_length
from .layers import Role, Use, names_walls
from .report import Report
from .settings import Settings

_THICKEST_MASONRY = 3.0


def twins(lines: list[Segment], nearest: float, furthest: float) -> dict[Segment, float]:
    """Those of the longest lines that have another alongside as a wall's face has, and how far."""
    index = Index(lines)
    found = {}
    for line in sorted(lines, key=lambda line: -line.length)[:400]:
        apart = [
            distance
            for other in index.near(line, furthest)
            if line.runs_along(other, furthest)
            and (distance := abs(line.offset(other))) > nearest
            and line.overlap(other) > max(2.5 * distance, 0.3 * line.length)
        ]
        # Tiles, stairs and hatching repeat one distance.
        if (
            apart
            and sum(d < 1.05 * min(apart) for d in apart) < 4
            and not _in_grid(line, index, min(apart))
        ):
            found[line] = min(apart)
    return found


def _in_grid(line: Segment, index: Index[Segment], pitch: float) -> bool:
    reach = 3.2 * pitch
    steps = (line.offset(o) / pitch for o in index.near(line, reach) if line.runs_along(o, reach))
    return len({round(step) for step in steps if abs(step - round(step)) < 0.05}) > 3


def _single_lines(storey: Storey, kept: list[Wall], settings: Settings, report: Report) -> None:
    dropped = [line for line in storey.unused if isinstance(line, Wall)]
    if kept:
        report.doubts.append(
            f"{total_length(kept):.0f} m of single lines were taken for walls"
            f" {settings.thickness:g} m thick; see --thickness and --single-lines=drop"
        )
    if total_length(dropped) >= 1:
        report.doubts.append(
            f"{total_length(dropped):.0f} m of single lines on wall layers were left out, and are"
            " red in the picture; --single-lines=keep makes walls of them"
        )
    pairs = twins([*kept, *dropped], settings.max_thickness, _THICKEST_MASONRY)
    lengths: dict[float, float] = defaultdict(float)
    for line, distance in pairs.items():
        lengths[round(distance, 2)] += line.length
    if lengths:
        widest = max(d for d, length in lengths.items() if length > 0.3 * max(lengths.values()))
        report.doubts.append(
            f"some of those lines lie {widest:g} m apart; if they are the faces of thick walls,"
            f" give --max-thickness={min(math.floor(widest * 10 + 1.01) / 10, 3):g}"
        )


def _other_layers(
    storey: Storey, strokes: list[Stroke], uses: dict[str, Use], report: Report
) -> None:
    """Layers that were left out, but have double lines in the building where no wall stands."""
    layers: dict[str, list[Segment]] = defaultdict(list)
    for stroke in strokes:
        use = uses[stroke.layer]
        if use.role == Role.UNKNOWN or (use.reason == "by its name" and names_walls(stroke.layer)):
            layers[stroke.layer] += [line for line in segments([stroke]) if line.length > 1.5]
    walls = Index(storey.walls)
    missed: Counter[str] = Counter()
    for layer, lines in layers.items():
        for line in twins(lines, 0.06, 0.5):
            near = walls.near(line, 3)
            if near and not any(w.runs_along(line, w.thickness / 2 + 0.3) for w in near):
                missed[layer] += round(line.length / 2)
    for layer, length in missed.most_common(3):
        if length > min(0.05 * total_length(storey.walls), 10):
            report.doubts.append(
                f"layer '{layer}' was left out, but has {length} m of double lines;"
                f" if they are walls, give --layer='{layer}=wall'"
            )


def raise_doubts(
    storey: Storey,
    kept_singles: list[Wall],
    left_out: list[Stroke],
    uses: dict[str, Use],
    settings: Settings,
    report: Report,
) -> None:
    symbols = [line for line in storey.unused if not isinstance(line, Wall)]
    for line in storey.unused:
        if isinstance(line, Wall):
            what = f"single lines on '{line.name}' (see --single-lines, --max-thickness)"
        else:
            what = "lines of door and window symbols that fit no wall"
        report.left_out[what] += 1
    if total_length(symbols) > 3:
        report.doubts.append(
            f"{total_length(symbols):.0f} m of lines of doors and windows fit no wall, and are red"
            " in the picture; if they are walls of glass, give --layer=NAME=glazing"
        )
    if gaps := sum(o.kind == Kind.DOORWAY for o in storey.openings):
        report.doubts.append(
            f"{gaps} of the gaps in walls show no door and were left open under a lintel;"
            " --doorways=door shuts them"
        )
    _single_lines(storey, kept_singles, settings, report)
    _other_layers(storey, left_out, uses, report)
    groups = count_groups(solids(storey.walls, storey.pillars))
    if groups > 1:
        report.doubts.append(
            f"the walls form {groups} separate groups; if the sheet shows several floors or views,"
            " choose one with --region"
        )
