# SPDX-License-Identifier: GPL-2.0-or-later
"""Decides what each stroke of a drawing is: from the options, names, or shapes."""

import difflib
from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import replace

from .drawing import Drawing, Stroke, segments
from .geometry import bounds, total_length
from .layers import (
    SYMBOLS,
    WALLS,
    Role,
    Use,
    guess_block,
    guess_layer,
    is_section,
    mentions_walls,
    names_walls,
    short_name,
)
from .report import DrawingError, Report, printable
from .settings import Settings
from .units import spacings

_BY_OPTION = "by --layer"


def _likeliest_walls(drawing: Drawing, candidates: list[str]) -> str:
    """The layer with the most double lines, or failing that the most line."""
    strokes = defaultdict(list)
    for stroke in drawing.strokes:
        if len(stroke.points) == 2 and not any(map(guess_block, stroke.blocks)):
            strokes[stroke.layer].append(stroke)

    def score(layer: str) -> tuple[float, float]:
        lines = segments(strokes[layer])
        weight = 10 if names_walls(layer) else 1
        return weight * sum(length for _, length in spacings(lines)), weight * total_length(lines)

    return max(candidates, key=score) if len(candidates) > 1 else candidates[0]


def _guess_walls(drawing: Drawing, uses: dict[str, Use], report: Report) -> None:
    by_name = [name for name, use in uses.items() if use.reason == "by its name"]
    unknown = [name for name, use in uses.items() if use.role == Role.UNKNOWN]
    named = list(filter(mentions_walls, by_name))
    chosen = [] if named else [name for name in drawing.wall_styles if name in unknown]
    candidates = named or [*filter(names_walls, by_name), *unknown]
    if candidates and not chosen:
        chosen = [_likeliest_walls(drawing, candidates)]
    for name in chosen:
        uses[name] = Use(Role.WALL, uses[name].material, reason="by its shapes")
    if chosen:
        names = " and ".join(f"'{name}'" for name in chosen)
        report.doubts.append(
            f"no layer is named as walls, so {names} {'were' if chosen[1:] else 'was'} chosen by"
            " shape; name others with --layer=NAME=wall"
        )


def _doubt_named_walls(drawing: Drawing, uses: dict[str, Use], report: Report) -> None:
    """On a page, a few shapes may be called walls, and the rest of the walls nothing."""
    lengths: dict[str, float] = defaultdict(float)
    for stroke in drawing.strokes:
        lengths[stroke.layer] += total_length(segments([stroke]))
    named = sum(lengths[name] for name, use in uses.items() if use.role in WALLS)
    for name in drawing.wall_styles:
        if lengths[name] > 2 * named and uses[name].role == Role.UNKNOWN:
            report.doubts.append(
                f"'{name}' was left out, but looks like walls and is far longer than those that"
                f" were named; use it with --layer='{name}=wall'"
            )


def _leave_out_other_views(drawing: Drawing, uses: dict[str, Use], report: Report) -> None:
    """A "wall section" that lies beside the other walls is a view, not a part of the plan."""

    def extent(layers: list[str]) -> tuple[complex, complex]:
        return bounds(p for s in drawing.strokes if s.layer in layers for p in s.points)

    walls = [name for name, use in uses.items() if use.role == Role.WALL]
    sections = [name for name in walls if is_section(name) and uses[name].reason != _BY_OPTION]
    others = [name for name in walls if name not in sections]
    for name in sections if others else []:
        (low, high), (start, end) = extent(others), extent([name])
        if any(gap.real > 0 or gap.imag > 0 for gap in (start - high, low - end)):
            uses[name] = Use(Role.IGNORE, reason="as another view")
            report.doubts.append(
                f"layer '{name}' lies beside the other walls and was left out as another view;"
                f" use it with --layer='{name}=wall'"
            )


def _mention_unread(drawing: Drawing, uses: dict[str, Use], report: Report) -> None:
    for (layer, kind), count in sorted(drawing.unread.items()):
        use = uses[layer]
        hidden = use.role == Role.IGNORE and use.reason != "by its name"
        if not hidden and (use.role != Role.IGNORE or names_walls(kind)):
            report.doubts.append(
                f"walls {'are' if use.role in WALLS or names_walls(kind) else 'may be'} missing:"
                f" {count} {kind} on layer '{layer}' cannot be read. In CAD, explode them to lines"
                " (EXPLODE, EXPORTTOAUTOCAD, or FLATSHOT for solids), or export IFC"
            )


def assign_layers(drawing: Drawing, settings: Settings, report: Report) -> dict[str, Use]:
    uses = {}
    for name in sorted(
        {stroke.layer for stroke in drawing.strokes} | {n for n, _ in drawing.unread}
    ):
        rules = [rule for rule in settings.layer if rule.matches(name)]
        if rules:
            uses[name] = replace(rules[-1].use, reason=_BY_OPTION)
        elif name in drawing.hidden_layers:
            uses[name] = Use(Role.IGNORE, reason="off or frozen")
            if (role := guess_layer(name).role) not in (Role.IGNORE, Role.UNKNOWN):
                report.doubts.append(
                    f"layer '{name}' is off or frozen; use it with --layer='{name}={role.value}'"
                )
        else:
            uses[name] = guess_layer(name)
    _mention_unread(drawing, uses, report)
    drawn = {stroke.layer for stroke in drawing.strokes}
    uses = {name: use for name, use in uses.items() if name in drawn}
    _leave_out_other_views(drawing, uses, report)
    if not any(use.role in WALLS for use in uses.values()):
        _guess_walls(drawing, uses, report)
    elif drawing.wall_styles:
        _doubt_named_walls(drawing, uses, report)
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
