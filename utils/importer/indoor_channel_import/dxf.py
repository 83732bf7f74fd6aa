# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads a DXF file's model space as polylines in the plan view, in the drawing's own units."""

import cmath
import codecs
import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import pairwise
from typing import Any

from ezdxf import path as paths
from ezdxf import recover
from ezdxf.document import Drawing as Document
from ezdxf.lldxf.tagger import binary_tags_loader
from ezdxf.math import Matrix44, Vec3
from ezdxf.tools.codepage import toencoding

from .curves import grid_angles
from .drawing import Drawing, Stroke
from .dxf_blocks import clipped, true_name
from .layers import Role, guess_layer
from .report import DrawingError, Report
from .settings import MAX_NESTING, Settings

_BINARY = b"AutoCAD Binary DXF"
_LARGEST_COORDINATE = 1e12
# What has no lines and yet is no part of a building.
_ANNOTATION = re.compile(
    "TEXT|DIM|LEADER|ATT|POINT|TABLE|TOLERANCE|VIEWPORT|WIPEOUT|XLINE|RAY|OLE|LIGHT|SHAPE|HATCH"
    "|IMAGE|UNDERLAY|REFERENCE|LINE$|SPACE|TAG|GRID|^ELLIPSE|^SOLID|^TRACE|^3DFACE"
)


def read_dxf(data: bytes, settings: Settings, report: Report) -> Drawing:
    logging.getLogger("ezdxf").setLevel(logging.CRITICAL)
    try:
        document = _load(data, settings.encoding, report)
        reader = _Reader(document, settings, report)
        space = _space(document, settings.layout)
        if reader.count(space, ()) > settings.max_entities:
            raise DrawingError(
                f"its blocks expand to more than {settings.max_entities} entities;"
                " purge the drawing or raise --max-entities"
            )
        reader.read(space, Matrix44(), "0", ())
        reader.drawing.elsewhere = _elsewhere(document, space)
        return reader.drawing
    except DrawingError:
        raise
    except Exception as error:  # On a damaged file ezdxf raises nearly anything.
        cause = str(error) or type(error).__name__
        raise DrawingError(f"damaged DXF: {cause} Export it again.") from error


def _space(document: Any, layout: str | None) -> Any:
    names = {name.casefold(): name for name in document.layout_names()}
    if layout and layout.casefold() not in names:
        raise DrawingError(f"--layout: it has no '{layout}', only {', '.join(names.values())}")
    return document.layout(names[layout.casefold()]) if layout else document.modelspace()


def _elsewhere(document: Any, space: Any) -> str:
    if space.query("IMAGE PDFUNDERLAY PDFREFERENCE"):
        return "it shows a linked picture or PDF, which is not in the file; import that instead"
    sizes = {
        layout.name: len(layout.query("LINE LWPOLYLINE POLYLINE INSERT HATCH ARC"))
        for layout in document.layouts
        if layout.name != space.name
    }
    name = max(sizes, key=lambda name: sizes[name], default="")
    if not sizes.get(name):
        return ""
    return f"the drawing is in layout \"{name}\"; read that with --layout='{name}'"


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
        raise DrawingError("not a drawing: it has no section as DXF has them")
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
    start, sweep = 0.0, 360.0
    if entity.dxftype() == "ARC":
        start = entity.dxf.start_angle % 360
        sweep = (entity.dxf.end_angle - start) % 360 or 360.0
    inner = grid_angles(math.radians(start), math.radians(start + sweep))
    return list(entity.vertices([start, *map(math.degrees, inner), start + sweep]))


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


def _widths(entity: Any) -> list[float]:
    """Of a polyline's segments that have a length. Each vertex tells of the one that follows it."""
    if entity.dxftype() == "LWPOLYLINE":
        usual = entity.dxf.const_width
        points = [((x, y), (a or usual, b or usual)) for x, y, a, b in entity.get_points("xyse")]
    elif entity.dxftype() == "POLYLINE" and entity.is_2d_polyline:
        start, end = entity.dxf.default_start_width, entity.dxf.default_end_width
        points = [
            (v.dxf.location, (v.dxf.get("start_width", start), v.dxf.get("end_width", end)))
            for v in entity.vertices
        ]
    else:
        return []
    points += points[:1] if entity.is_closed else []
    ends = [widths for (here, widths), (there, _) in pairwise(points) if here != there]
    return [(a + b) / 2 if a and b else a or b for a, b in ends]


def _letter(entity: Any) -> list[Any]:
    """A line up through a text, where it is anchored."""
    kind, dxf = entity.dxftype(), entity.dxf
    if kind == "MTEXT":
        anchor, height, angle = dxf.insert, dxf.char_height, entity.get_rotation()
        below = 1 - (dxf.attachment_point - 1) // 3 / 2
    elif kind in ("TEXT", "ATTRIB"):
        anchor = dxf.get("align_point", dxf.insert) if dxf.halign or dxf.valign else dxf.insert
        height, angle = dxf.height, dxf.rotation
        below = 0.5 if dxf.halign == 4 else max(dxf.valign - 1, 0) / 2
    else:
        return []
    up = Vec3.from_deg_angle(angle + 90, height)
    return [anchor - up * below, anchor + up * (1 - below)]


def _layer_of(entity: Any) -> str:
    """ezdxf keeps the tags of an entity that it does not know, but does not read them."""
    if entity.dxf.is_supported("layer"):
        return str(entity.dxf.layer)
    return next((tag.value for tag in getattr(entity, "xtags", ()) if tag.code == 8), "0")


class _Reader:
    def __init__(self, document: Document, settings: Settings, report: Report) -> None:
        self.drawing = Drawing(int(document.header.get("$INSUNITS", 0)))
        self._blocks = document.blocks
        self._report = report
        self._rules = settings.layer
        self._frozen: set[str] = set()
        self._counts: dict[str, int] = {}
        self._layers: dict[str, str] = {}
        for layer in document.layers:
            name = self._layer_name(layer.dxf.name)
            if layer.is_off() or layer.is_frozen():
                self.drawing.hidden_layers.add(name)
            if layer.is_frozen():
                self._frozen.add(name)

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
            layer = self._layer_name(_layer_of(entity))
            layer = parent if layer == "0" else layer
            if entity.dxf.is_supported("invisible") and entity.dxf.invisible:
                self._report.left_out["invisible entities"] += 1
            elif entity.dxftype() == "INSERT":
                self._read_insert(entity, matrix, layer, blocks)
                for attribute in entity.attribs:
                    self._read_text(attribute, matrix, layer)
            else:
                self._read_shape(entity, matrix, layer, blocks)

    def _read_insert(
        self, insert: Any, matrix: Matrix44, layer: str, blocks: tuple[str, ...]
    ) -> None:
        name = _unescape(insert.dxf.name)
        _check_nesting(name, blocks)
        block: Any = self._blocks.get(insert.dxf.name)
        if block is None or (block.block.is_xref and not len(block)):
            self._report.doubts.append(
                f"block '{name}' is not in the file, so walls may be missing;"
                " if it is an external reference, bind it"
            )
            return
        name, strokes = _unescape(true_name(block)), self.drawing.strokes
        first = len(strokes)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            start, to_plan = len(strokes), copy.matrix44() * matrix
            self.read(block, to_plan, layer, (*blocks, name))
            strokes[start:] = clipped(strokes[start:], insert, to_plan)
        if layer in self._frozen:
            strokes[first:] = self._on_frozen_layer(strokes[first:], layer)

    def _on_frozen_layer(self, strokes: list[Stroke], layer: str) -> list[Stroke]:
        """Freezing hides a whole block, whatever layers its lines are on. Turning off does not."""
        rules = [rule for rule in self._rules if rule.matches(layer)]
        if rules and rules[-1].use.role != Role.IGNORE:
            self.drawing.block_layers.add(layer)
            return strokes
        inner = {stroke.layer for stroke in strokes} - {layer}
        if not rules and any(guess_layer(name).role == Role.WALL for name in inner):
            self._report.doubts.append(
                f"walls in blocks on the frozen layer '{layer}' were left out;"
                f" use them with --layer='{layer}=wall'"
            )
        return [replace(stroke, layer=layer) for stroke in strokes]

    def _read_text(self, entity: Any, matrix: Matrix44, layer: str) -> None:
        if line := _letter(entity):
            points = [complex(v.x, v.y) for v in matrix.transform_vertices(line)]
            if layer not in self.drawing.hidden_layers and all(map(cmath.isfinite, points)):
                self.drawing.letters += [Stroke(points, layer)] * 2

    def _read_shape(
        self, entity: Any, matrix: Matrix44, layer: str, blocks: tuple[str, ...]
    ) -> None:
        kind, polylines = entity.dxftype(), list(_polylines(entity))
        self._read_text(entity, matrix, layer)
        if not polylines:
            self._report.left_out[f"{kind} entities"] += 1
            if not _ANNOTATION.search(kind):
                self.drawing.unread[layer, kind] += 1
        widths = _widths(entity)
        if widths:
            polylines = [line for line in polylines if len(line) > 2 or line[0] != line[1]]
        if len(widths) != len(polylines):
            widths = [max(widths, default=0)] * len(polylines)
        for vertices, width in zip(polylines, widths, strict=True):
            points = [complex(v.x, v.y) for v in matrix.transform_vertices(vertices)]
            if not all(cmath.isfinite(p) and abs(p) < _LARGEST_COORDINATE for p in points):
                raise DrawingError(
                    f"{entity.dxftype()} {entity.dxf.handle} on layer '{layer}' has a coordinate"
                    f" that is not a number below {_LARGEST_COORDINATE:g}; delete it"
                )
            if len(set(points)) > 1:
                self.drawing.strokes.append(
                    Stroke(points, layer, blocks, width * matrix.ux.magnitude)
                )


def _check_nesting(name: str, parents: tuple[str, ...]) -> None:
    if len(parents) >= MAX_NESTING:
        raise DrawingError(
            f"block '{name}' is nested more than {MAX_NESTING} deep; explode the outer blocks"
        )
