# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes a storey of the walls that were traced in a picture or a scanned page."""

import cmath
import math
import re
from contextlib import suppress
from dataclasses import dataclass, fields
from statistics import StatisticsError, correlation, median

from .apart import extract
from .building import Kind, Pillar, Storey, Wall, count_groups, solids
from .extractors.tracing import ADVICE, Request, Tracing
from .geometry import Index, merge_collinear, polygon, total_length
from .joints import join_walls, pillar_sides, seal_walls
from .openings import OpeningFinder
from .picture_symbols import find_symbols
from .report import DrawingError, Report
from .settings import Settings
from .slabs import footprint, without_yards

_UNREADABLE, _UNCLEAR = 0.1, 0.25


@dataclass
class PicturedStorey(Storey):
    """With the picture, in base 64, and where its corners lie."""

    jpeg: str = ""
    low: complex = 0
    high: complex = 0


def is_scan(data: bytes, settings: Settings) -> bool:
    """Of a PDF file. A picture's dictionary is never packed, so most files need no closer look."""
    page = settings.page[0] if settings.page else 1
    pictured = re.search(rb"/Subtype\s*/Image", data)
    return bool(pictured and extract("scan_check", data, settings, page))


def _walls(rows: list[list[float]]) -> list[Wall]:
    return [Wall(complex(*row[:2]), complex(*row[2:4]), row[4]) for row in rows]


def _solids(tracing: Tracing, settings: Settings) -> tuple[list[Wall], list[Pillar]]:
    blur = max(tracing.pixel, 0.025)
    walls = merge_collinear(
        _walls(tracing.walls), blur, 2 * blur, lambda a, b: abs(a.thickness - b.thickness) < blur
    )
    shapes = (polygon(complex(*p) for p in block) for block in tracing.blocks if len(block) > 2)
    pillars = [Pillar(shape) for shape in shapes if shape.is_valid]
    return join_walls(walls, pillar_sides(pillars), settings.gap), pillars


def _without_specks(walls: list[Wall], sides: list[Wall]) -> list[Wall]:
    """A short, thin piece that touches nothing is a letter or a tap."""
    index = Index(walls + sides)
    return [w for w in walls if w.length > 0.5 or w.thickness > 0.2 or len(index.near(w, 0.01)) > 1]


def _converge(walls: list[Wall]) -> bool:
    """Whether walls of one direction lean more from one side to the other, as in a photograph."""
    for axis in (1, 1j):
        leans = {w: cmath.phase((w.direction / axis) ** 2) / 2 for w in walls if w.length > 1.5}
        leans = {wall: lean for wall, lean in leans.items() if abs(lean) < math.radians(15)}
        places, angles = [(wall.middle / axis).imag for wall in leans], list(leans.values())
        with suppress(StatisticsError):
            fanned = len(angles) > 3 and max(angles) - min(angles) > math.radians(1.5)
            if fanned and abs(correlation(places, angles)) > 0.9:
                return True
    return False


def _doubt(storey: Storey, tracing: Tracing, settings: Settings, report: Report) -> None:
    doubts = report.doubts
    if tracing.clarity < _UNCLEAR:
        doubts.append(
            "the walls are hard to tell from the rest of the picture, so expect many to be missing"
            f" or false. {ADVICE}"
        )
    if tracing.outlined and settings.walls == "auto":
        doubts.append(
            "walls were taken to be drawn in outline or hatched, so narrow furniture may be among"
            " them; if they are solid, give --walls=filled"
        )
    if _converge(storey.walls):
        doubts.append(
            "the walls converge as in a photograph taken at a slant, so lengths are distorted;"
            " correct its perspective first, as a phone's document scanner does"
        )
    if tracing.pixel > 0.05:
        doubts.append(f"a pixel is {tracing.pixel:.2f} m, so thin walls may be missing")
    if (length := total_length(storey.unused)) >= 1:
        doubts.append(
            f"{length:.0f} m that may be walls were left out, and are red in the picture;"
            " see --max-thickness and --region"
        )
    if gaps := sum(opening.kind == Kind.DOORWAY for opening in storey.openings):
        doubts.append(
            f"{gaps} of the gaps in walls show no door and were left open under a lintel;"
            " --doorways=door shuts them"
        )
    doors = [opening.length for opening in storey.openings if opening.kind == Kind.DOOR]
    if len(doors) > 2 and not 0.6 < median(doors) < 1.25:
        doubts.append(f"the doors are {median(doors):.2f} m wide; check the scale")
    if (groups := count_groups(solids(storey.walls, storey.pillars))) > 1:
        doubts.append(
            f"the walls form {groups} separate groups; if the picture shows several floors, choose"
            " one with --region, since --width spans them all"
        )


def _read(extractor: str, name: str, data: bytes, settings: Settings, report: Report) -> Storey:
    request = {field.name: getattr(settings, field.name) for field in fields(Request)}
    tracing = Tracing(**extract(extractor, data, settings, request))
    if tracing.clarity < _UNREADABLE and settings.walls == "auto":
        raise DrawingError(
            f"its walls cannot be told from the rest of the picture. {ADVICE}."
            " --walls=filled or --walls=outlined forces an attempt"
        )
    if len(tracing.walls) > settings.max_lines:
        raise DrawingError(f"it has {len(tracing.walls)} pieces of wall; raise --max-lines")
    if tracing.pages > 1 and not settings.page:
        report.warnings.append(f"only the first of {tracing.pages} pages is read")
    low, high = complex(*tracing.extent[:2]), complex(*tracing.extent[2:])
    report.notes.append(
        f"A pixel is {tracing.pixel * 1000:.4g} mm, and 0,0 is the building's lower left corner."
        f" Its walls are drawn {'in outline or hatched' if tracing.outlined else 'solid'}."
    )
    if tracing.turn:
        report.notes.append(f"The picture was turned by {tracing.turn:.2f}° to straighten it.")
    storey = PicturedStorey(name, settings.height, jpeg=tracing.jpeg, low=low, high=high)
    walls, storey.pillars = _solids(tracing, settings)
    finder = OpeningFinder(walls, [], storey.pillars, settings)
    finder.find(find_symbols(walls, storey.pillars, tracing))
    sides = pillar_sides(storey.pillars)
    storey.walls = _without_specks(seal_walls(finder.walls, sides, settings.gap), sides)
    storey.openings = merge_collinear(finder.openings, 0.02, 0.02, lambda a, b: a.kind == b.kind)
    storey.unused = list(_walls(tracing.rejected))
    outline = footprint(storey.walls, [pillar.outline for pillar in storey.pillars], report)
    storey.outline = without_yards(storey, outline, settings, report)
    _doubt(storey, tracing, settings, report)
    return storey


def read_picture(name: str, data: bytes, settings: Settings, report: Report) -> Storey:
    return _read("bitmap", name, data, settings, report)


def read_scan(name: str, data: bytes, settings: Settings, report: Report) -> Storey:
    return _read("scanned_page", name, data, settings, report)
