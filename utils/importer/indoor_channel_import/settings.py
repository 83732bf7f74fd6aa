# SPDX-License-Identifier: GPL-2.0-or-later
"""The user's choices and the limits on a drawing. Lengths are in metres."""

from dataclasses import dataclass

from .layers import Rule

MAX_NESTING = 32
MAX_EXTENT = 10_000.0


@dataclass(frozen=True)
class Settings:
    """One member for each option of the command, with its default."""

    layer: tuple[Rule, ...] = ()
    units: str | None = None
    encoding: str | None = None
    region: tuple[float, ...] | None = None
    origin: tuple[float, ...] | None = None
    height: float = 2.7
    low_height: float = 1.0
    material: str | None = None
    thickness: float = 0.1
    max_thickness: float = 0.8
    gap: float = 0.1
    single_lines: str = "auto"
    doorways: str = "opening"
    yard: tuple[tuple[float, ...], ...] | None = None
    layout: str | None = None
    page: tuple[int, ...] = ()
    scale: float | None = None
    points: tuple[float, ...] | None = None
    distance: float | None = None
    width: float | None = None
    walls: str = "auto"
    max_megabytes: int = 200
    max_entities: int = 1_000_000
    max_lines: int = 50_000
