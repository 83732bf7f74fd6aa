# SPDX-License-Identifier: GPL-2.0-or-later
"""What the user is told: refusals, doubts, assumptions and omissions."""

from collections import Counter
from dataclasses import dataclass, field


class DrawingError(Exception):
    """A drawing or an option that cannot be used. The message says what to change."""


@dataclass
class Report:
    """Collects the remarks on one drawing."""

    warnings: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """Warnings of walls that were guessed, left out or doubtful, each with what helps."""
    notes: list[str] = field(default_factory=list)
    left_out: Counter[str] = field(default_factory=Counter)


def some(items: list[str]) -> str:
    """The first few, and how many more there are."""
    return ", ".join(items[:3]) + (f" and {len(items) - 3} more" if items[3:] else "")


def printable(text: str) -> str:
    """Replaces what a terminal would obey, or XML and UTF-8 cannot hold."""
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)
