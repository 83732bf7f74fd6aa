# SPDX-License-Identifier: GPL-2.0-or-later
"""What passes to and from the process that searches a picture. Lengths are in metres."""

from dataclasses import dataclass

ADVICE = (
    "Check the scale, choose the plan with --region, ask for the CAD file, or trace it in Sweet"
    " Home 3D (Plan > Import background image) and import the .sh3d file"
)


@dataclass(frozen=True)
class Request:
    """The members of Settings that the search needs."""

    width: float | None
    scale: float | None
    points: tuple[float, ...] | None
    distance: float | None
    region: tuple[float, ...] | None
    walls: str
    max_thickness: float
    page: tuple[int, ...]
    max_megabytes: int

    @property
    def max_pixels(self) -> int:
        return self.max_megabytes * 750_000


@dataclass(frozen=True)
class Tracing:
    walls: list[list[float]]
    """Each is x and y of one end, x and y of the other, and a thickness."""
    rejected: list[list[float]]
    blocks: list[list[list[float]]]
    outlined: bool
    clarity: float
    """Near 1 for long, clean walls, and near 0 for scraps."""
    pixel: float
    """The size of the original's."""
    turn: float
    """Degrees anticlockwise by which the picture was straightened."""
    extent: list[float]
    """The straightened picture's lower left and upper right corners."""
    columns: int
    ink: str
    """A byte for each pixel, 1 on lines, in rows from the top; deflated, in base 64."""
    jpeg: str
    """In base 64."""
    pages: int = 1
