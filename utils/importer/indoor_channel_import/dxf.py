# SPDX-License-Identifier: GPL-2.0-only
"""Reads a DXF file's model space as polylines in the plan view, in the drawing's own units."""

import cmath
import codecs
import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from ezdxf import path as paths
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44
from ezdxf.tools.codepage import toencoding

from .geometry import ARC_STEP
from .report import DrawingError, Report
from .settings import MAX_NESTING, Settings

_BINARY = b"AutoCAD Binary DXF"
_LARGEST_COORDINATE = 1e12


@dataclass(frozen=True, eq=False)
class Stroke:
    """A line, or the chords of a curve."""

    points: list[complex]
    layer: str
    blocks: tuple[str, ...] = ()
    width: float = 0


@dataclass
class Drawing:
    units_code: int
    strokes: list[Stroke] = field(default_factory=list)
    hidden_layers: set[str] = field(default_factory=set)


def read_dxf(data: bytes, settings: Settings, report: Report) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        document = _load(data, settings.encoding, report)
        reader = _Reader(document, report)
        if reader.count(document.modelspace(), ()) > settings.max_entities:
            raise DrawingError(
                f"its blocks expand to more than {settings.max_entities} entities;"
                " purge the drawing or raise --max-entities"
            )
        reader.read(document.modelspace(), Matrix44(), "0", ())
        return reader.drawing
    except DrawingError:
        raise
    except Exception as error:  # On a damaged file ezdxf raises nearly anything.
        cause = str(error) or type(error).__name__
        raise DrawingError(f"damaged DXF: {cause} Export it again.") from error


def _decode(data: bytes, encoding: str | None, report: Report) -> str:
    if encoding:
        return data.decode(encoding, "replace")
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return data.decode("utf-16")
    if b"\0" in data[:2]:
        return data.decode("utf-16-be" if data[0] == 0 else "utf-16-le", "replace")
    try:
        return data.decode("utf-8-sig")
    except UnicodeDecodeError:
        page = re.search(rb"\$DWGCODEPAGE\s+3\s+(\w+)", data)
        if not page:
            report.warnings.append(
                "the file names no code page, so cp1252 is assumed;"
                " if the layers' names look wrong, give --encoding (cp932, cp1251, ...)"
            )
        return data.decode(toencoding(page[1].decode() if page else ""), "replace")


def _unescape(name: str) -> str:
    """ezdxf 0.18's own decoder fails on lower-case digits."""
    return re.sub(r"\\U\+([0-9A-Fa-f]{4})", lambda match: chr(int(match[1], 16)), name)


def _load(data: bytes, encoding: str | None, report: Report) -> Document:
    if data.startswith(_BINARY):
        return Document.load(binary_tags_loader(data))
    text = re.sub(r"\r{1,2}\n|\r", "\n", _decode(data, encoding, report)).lstrip("\r\n")
    if not re.search(r"^\s{0,8}0[ \t]*\n[ \t]*SECTION", text[:100_000], re.MULTILINE):
        raise DrawingError("neither a DXF drawing nor a Sweet Home 3D file")
    if not re.search(r"\n[ \t]*EOF\b", text[-10_000:]):
        raise DrawingError("the DXF file is cut short (it has no EOF mark); export it again")
    text = "\n".join(line.strip() for line in text.split("\n"))
    try:
        return Document.read(io.StringIO(text))
    except Exception as error:
        # Recovery would read "1,5" as 1, and so move a wall.
        if "Invalid" in str(error) and "line" in str(error):
            raise
        document, _ = recover.read(io.BytesIO(text.encode("ascii", "dxfreplace")))
        report.warnings.append(f"the file needed repair ({error}); check the picture")
        return document


def _arc(entity: Any) -> list[Any]:
    """Vertices on a fixed grid of angles, so that concentric arcs get parallel chords."""
    start, sweep = 0.0, 360.0
    if entity.dxftype() == "ARC":
        start = entity.dxf.start_angle % 360
        sweep = (entity.dxf.end_angle - start) % 360 or 360.0
    step = math.degrees(ARC_STEP)
    inner = range(math.ceil(start / step + 0.1), math.floor((start + sweep) / step - 0.1) + 1)
    return list(entity.vertices([start, *(i * step for i in inner), start + sweep]))


def _flatten(path: Any) -> Iterator[list[Any]]:
    for part in path.sub_paths():
        corners = part.control_vertices()
        size = max((corner.distance(corners[0]) for corner in corners), default=0)
        if 0 < size < _LARGEST_COORDINATE:
            vertices = list(part.flattening(size / 300, segments=4))
            if part.has_lines:
                yield from (vertices[i : i + 2] for i in range(len(vertices) - 1))
            else:
                yield vertices


def _polylines(entity: Any) -> Iterator[list[Any]]:
    kind = entity.dxftype()
    if kind == "LINE":
        yield [entity.dxf.start, entity.dxf.end]
    elif kind in ("ARC", "CIRCLE"):
        yield _arc(entity)
    elif kind in ("LWPOLYLINE", "POLYLINE", "MLINE"):
        for part in entity.virtual_entities():
            yield from _polylines(part)
    elif kind in ("HATCH", "MPOLYGON"):
        for path in paths.from_hatch(entity):
            yield from _flatten(path)
    elif kind in ("ELLIPSE", "SPLINE", "SOLID", "TRACE", "3DFACE"):
        yield from _flatten(paths.make_path(entity))


def _width(entity: Any) -> float:
    if entity.dxftype() == "LWPOLYLINE":
        starts = (point[0] for point in entity.get_points("s"))
        return float(entity.dxf.const_width or min(starts, default=0))
    return float(entity.dxf.default_start_width) if entity.dxftype() == "POLYLINE" else 0


class _Reader:
    def __init__(self, document: Document, report: Report) -> None:
        self.drawing = Drawing(int(document.header.get("$INSUNITS", 0)))
        self._blocks = document.blocks
        self._report = report
        self._counts: dict[str, int] = {}
        self._layers: dict[str, str] = {}
        for layer in document.layers:
            name = self._layer_name(layer.dxf.name)
            if layer.is_off() or layer.is_frozen():
                self.drawing.hidden_layers.add(name)

    def _layer_name(self, name: str) -> str:
        """Layer names ignore case: the first spelling stands for all."""
        if name.lower() not in self._layers:
            self._layers[name.lower()] = _unescape(name)
        return self._layers[name.lower()]

    def count(self, entities: Iterable[Any], parents: tuple[str, ...]) -> int:
        """The entities that expansion would give, found without expanding."""
        total = 0
        for entity in entities:
            if entity.dxftype() == "INSERT":
                total += entity.mcount * (1 + self._count_block(entity.dxf.name, parents))
            else:
                total += len(entity) if entity.dxftype() in ("LWPOLYLINE", "POLYLINE") else 1
        return total

    def _count_block(self, name: str, parents: tuple[str, ...]) -> int:
        if name in parents:
            raise DrawingError(f"block '{name}' contains itself; audit the drawing in CAD")
        _check_nesting(name, parents)
        if name not in self._counts:
            self._counts[name] = self.count(self._blocks.get(name) or (), (*parents, name))
        return self._counts[name]

    def read(
        self, entities: Iterable[Any], matrix: Matrix44, parent: str, blocks: tuple[str, ...]
    ) -> None:
        for entity in entities:
            if not entity.dxf.is_supported("layer"):
                self._report.left_out[f"{entity.dxftype()} entities"] += 1
                continue
            layer = self._layer_name(entity.dxf.layer)
            layer = parent if layer == "0" else layer
            if entity.dxf.invisible:
                self._report.left_out["invisible entities"] += 1
            elif entity.dxftype() == "INSERT":
                self._read_insert(entity, matrix, layer, blocks)
            else:
                self._read_shape(entity, matrix, layer, blocks)

    def _read_insert(
        self, insert: Any, matrix: Matrix44, layer: str, blocks: tuple[str, ...]
    ) -> None:
        name = _unescape(insert.dxf.name)
        _check_nesting(name, blocks)
        block: Any = self._blocks.get(insert.dxf.name)
        if block is None or (block.block.is_xref and not len(block)):
            self._report.warnings.append(
                f"block '{name}' is not in the file; if it is an external reference, bind it"
            )
            return
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            self.read(block, copy.matrix44() * matrix, layer, (*blocks, name))

    def _read_shape(
        self, entity: Any, matrix: Matrix44, layer: str, blocks: tuple[str, ...]
    ) -> None:
        width = _width(entity) * matrix.ux.magnitude
        polylines = list(_polylines(entity))
        if not polylines:
            self._report.left_out[f"{entity.dxftype()} entities"] += 1
        for vertices in polylines:
            points = [complex(v.x, v.y) for v in matrix.transform_vertices(vertices)]
            if not all(cmath.isfinite(p) and abs(p) < _LARGEST_COORDINATE for p in points):
                raise DrawingError(
                    f"{entity.dxftype()} {entity.dxf.handle} on layer '{layer}' has a coordinate"
                    f" that is not a number below {_LARGEST_COORDINATE:g}; delete it"
                )
            if len(set(points)) > 1:
                self.drawing.strokes.append(Stroke(points, layer, blocks, width))


def _check_nesting(name: str, parents: tuple[str, ...]) -> None:
    if len(parents) >= MAX_NESTING:
        raise DrawingError(
            f"block '{name}' is nested more than {MAX_NESTING} deep; explode the outer blocks"
        )
