# SPDX-License-Identifier: GPL-2.0-only
"""Decides what each stroke of a DXF drawing is: from the options, names, or shapes."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace
from itertools import pairwise

from .dxf import Drawing, Stroke
from .geometry import Segment, total_length
from .layers import SYMBOLS, WALLS, Role, Use, guess_block, guess_layer, mentions_walls, short_name
from .report import DrawingError, Report, printable
from .settings import Settings
from .units import spacings

_BY_OPTION = "by --layer"


def segments(strokes: Iterable[Stroke]) -> list[Segment]:
    return [Segment(a, b) for stroke in strokes for a, b in pairwise(stroke.points) if a != b]


def _likeliest_walls(drawing: Drawing, candidates: list[str]) -> str:
    """The layer with the most double lines, or failing that the most line."""
    strokes = defaultdict(list)
    for stroke in drawing.strokes:
        if len(stroke.points) == 2 and not any(map(guess_block, stroke.blocks)):
            strokes[stroke.layer].append(stroke)

    def score(layer: str) -> tuple[float, float]:
        lines = segments(strokes[layer])
        return sum(length for _, length in spacings(lines)), total_length(lines)

    return max(candidates, key=score) if len(candidates) > 1 else candidates[0]


def assign_layers(drawing: Drawing, settings: Settings, report: Report) -> dict[str, Use]:
    uses = {}
    for name in sorted({stroke.layer for stroke in drawing.strokes}):
        rules = [rule for rule in settings.layer if rule.matches(name)]
        if rules:
            uses[name] = replace(rules[-1].use, reason=_BY_OPTION)
        elif name in drawing.hidden_layers:
            uses[name] = Use(Role.IGNORE, reason="off or frozen")
            if (role := guess_layer(name).role) not in (Role.IGNORE, Role.UNKNOWN):
                report.warnings.append(
                    f"layer '{name}' is off or frozen; use it with --layer='{name}={role.value}'"
                )
        else:
            uses[name] = guess_layer(name)
    if not any(use.role in WALLS for use in uses.values()):
        named = [n for n, use in uses.items() if mentions_walls(n) and use.reason == "by its name"]
        candidates = named or [name for name, use in uses.items() if use.role == Role.UNKNOWN]
        if candidates:
            name = _likeliest_walls(drawing, candidates)
            uses[name] = Use(Role.WALL, uses[name].material, reason="by its shapes")
            if len(candidates) > 1:
                report.warnings.append(
                    f"no layer is named as walls, so '{name}' was chosen by its shapes;"
                    " name others with --layer=NAME=wall"
                )
    return uses


def check_rules(layers: Iterable[str], settings: Settings) -> None:
    names = sorted(set(layers))
    for rule in settings.layer:
        if not any(map(rule.matches, names)):
            short = {short_name(name).casefold(): short_name(name) for name in names}
            close = difflib.get_close_matches(rule.pattern.casefold(), short, n=1)
            hint = f"did you mean '{short[close[0]]}'?" if close else "see --list-layers"
            raise DrawingError(f"--layer: no layer with lines matches '{rule.pattern}'; {hint}")


def stroke_role(stroke: Stroke, uses: dict[str, Use]) -> Role:
    """A block named as a door, a window or furniture overrides the layer that it is on."""
    use = uses[stroke.layer]
    if use.role == Role.IGNORE and use.reason != "by its name":
        return use.role
    for block in reversed(stroke.blocks):
        role = guess_block(block)
        if role in SYMBOLS:
            return use.role if role == Role.OPENING and use.role in SYMBOLS else role
        if role and use.reason == "by its shapes":
            return role
    return use.role


def layer_table(drawing: Drawing, uses: dict[str, Use]) -> list[str]:
    counts = Counter(stroke.layer for stroke in drawing.strokes)
    width = min(max((len(name) for name in uses), default=0), 48)
    rows = [f"  {'Layer':{width}}  {'Lines':>6}  Use"]
    for name, use in sorted(uses.items(), key=lambda item: list(Role).index(item[1].role)):
        if use.role == Role.UNKNOWN:
            verdict = "left out, name not recognised"
        elif use.role == Role.IGNORE:
            verdict = f"left out, {use.reason}"
        else:
            verdict = f"{use.role.value}{f':{use.material}' if use.material else ''}, {use.reason}"
        rows.append(f"  {printable(name):{width}}  {counts[name]:6}  {verdict}")
    return rows
