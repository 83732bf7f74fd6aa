# SPDX-License-Identifier: GPL-2.0-or-later
"""What is painted on a page, in order. Lengths are millimetres of paper, and y points up."""

from dataclasses import dataclass, field

from ..report import DrawingError

Piece = list[tuple[float, float]]
"""A line's two ends, or points along a curve."""
Outline = list[list[Piece]]
"""The pieces of each subpath."""


@dataclass
class Paint:
    """A path. Colours are six hexadecimal digits, or None where nothing is painted."""

    outline: Outline
    layer: str
    pen: str | None
    width: float
    dashed: bool
    fill: str | None
    even_odd: bool
    opaque: bool
    clips: list[int]


@dataclass
class Painting:
    width: float
    height: float
    unit: float = 1
    """The length of the unit that --points is given in."""
    zoom: float = 1
    """How much larger than its coordinates a very large PDF page is."""
    pages: int = 1
    paints: list[Paint] = field(default_factory=list)
    clips: list[Outline] = field(default_factory=list)
    hidden_layers: list[str] = field(default_factory=list)
    picture_area: float = 0
    text: str = ""


class Budget:
    """Counts what is painted, with every copy of a reused group."""

    def __init__(self, max_entities: int) -> None:
        self._limit = self._remaining = max_entities

    def spend(self, count: int) -> None:
        self._remaining -= count
        if self._remaining < 0:
            raise DrawingError(
                f"it expands to more than {self._limit} entities; raise --max-entities"
            )


def to_data(painting: Painting) -> dict[str, object]:
    return {**vars(painting), "paints": [vars(paint) for paint in painting.paints]}
