# SPDX-License-Identifier: GPL-2.0-or-later
"""What is painted on a page, in order. Lengths are millimetres of paper, and y points up."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ..report import DrawingError

Piece = list[tuple[float, float]]
"""A line's two ends, or points along a curve."""
Outline = list[list[Piece]]
"""The pieces of each subpath."""

WHITE = "ffffff"
PATTERN = "808080"
"""The colour that stands for hatching, a gradient or a picture."""


@dataclass
class Paint:
    """A path. Colours are six hexadecimal digits, or None where nothing is painted."""

    outline: Outline
    layer: str = ""
    pen: str | None = None
    width: float = 0
    dashed: bool = False
    fill: str | None = None
    even_odd: bool = False
    opaque: bool = True
    clips: tuple[int, ...] = ()
    picture: bool = False
    """Whether it is only the frame of one, which hides what is under it."""


@dataclass
class Painting:
    width: float
    height: float
    corner: tuple[float, float] = (0, 0)
    """The lower left of what is shown, where the page is cropped."""
    unit: float = 1
    """The length of the unit that --points is given in."""
    zoom: float = 1
    """How much larger than its coordinates a very large PDF page is."""
    pages: int = 1
    paints: list[Paint] = field(default_factory=list)
    clips: list[list[Paint]] = field(default_factory=list)
    """Each shows what its paints leave light, starting from black. A clip path is painted white."""
    hidden_layers: list[str] = field(default_factory=list)
    picture_area: float = 0
    text: str = ""
    letters: list[tuple[str, Piece]] = field(default_factory=list)
    """The layer of each text's first and last letter, and a line from its foot to its top."""

    def add_clip(self, paints: list[Paint]) -> int:
        self.clips.append(paints)
        return len(self.clips) - 1


class Budget:
    """Counts what is painted, with every copy of a reused group."""

    def __init__(self, max_entities: int) -> None:
        self._limit = self._remaining = max_entities

    def spend(self, count: int) -> None:
        self._remaining -= count
        if self._remaining < 0:
            raise DrawingError(
                f"it expands to more than {self._limit} entities; export the plan without"
                " hatching, furniture and text, or raise --max-entities"
            )


def piece_of(points: Iterable[complex]) -> Piece:
    return [(round(point.real, 5), round(point.imag, 5)) for point in points]


def ring_of(corners: list[complex]) -> Outline:
    return [[piece_of(pair) for pair in zip(corners, corners[1:] + corners[:1], strict=True)]]


def box_corners(low: complex, high: complex) -> list[complex]:
    return [low, complex(high.real, low.imag), high, complex(low.real, high.imag)]


def to_data(painting: Painting) -> dict[str, object]:
    """Lines that follow each other in one pen become one paint, since sheets have so many."""
    paints: list[dict[str, Any]] = []
    last = None
    for paint in painting.paints:
        style = None if paint.fill else {**vars(paint), "outline": None}
        if style and style == last:
            paints[-1]["outline"] += paint.outline
        elif paint.outline and (paint.pen or paint.fill):
            paints.append({**vars(paint), "outline": list(paint.outline)})
            last = style
    clips = [[vars(paint) for paint in clip] for clip in painting.clips]
    return {**vars(painting), "paints": paints, "clips": clips}


def from_data(data: dict[str, Any]) -> Painting:
    def paints(items: list[dict[str, Any]]) -> list[Paint]:
        return [Paint(**{**item, "clips": tuple(item["clips"])}) for item in items]

    painting = Painting(**data)
    return replace(painting, paints=paints(data["paints"]), clips=list(map(paints, data["clips"])))
