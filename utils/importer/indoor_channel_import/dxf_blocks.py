# SPDX-License-Identifier: GPL-2.0-or-later
"""What a DXF file says of a block outside its entities: its true name, and its clipping."""

from itertools import takewhile
from typing import Any

from ezdxf.lldxf.tagwriter import TagCollector
from ezdxf.math import Matrix44
from shapely.geometry import MultiPoint, Polygon
from shapely.geometry.base import BaseGeometry

from .drawing import Stroke

_INVERTED = 102, "ACAD_INVERTEDCLIP_ROUNDTRIP"


def true_name(block: Any) -> str:
    """Each state of a dynamic block is a nameless block that points to the original."""
    record = block.block_record
    if record.has_xdata("AcDbBlockRepBTag"):
        for code, handle in record.get_xdata("AcDbBlockRepBTag"):
            original = record.doc.entitydb.get(handle) if code == 1005 else None
            if original is not None and original.dxftype() == "BLOCK_RECORD":
                return str(original.dxf.name)
    return str(block.name)


def _attached(entity: Any, *keys: str) -> Any:
    found = entity.get_extension_dict().dictionary if entity.has_extension_dict else None
    for key in keys:
        found = None if found is None else found.get(key, None)
    return found


def _tags(entity: Any) -> list[tuple[int, Any]]:
    """Releases of ezdxf differ in which objects they understand, but all can write them."""
    return [] if entity is None else [(t.code, t.value) for t in TagCollector.dxftags(entity)]


def _area(tags: list[tuple[int, Any]], matrix: Matrix44, to_plan: Matrix44) -> BaseGeometry:
    xs, ys = ([value for code, value in tags if code == wanted] for wanted in (10, 20))
    ring: Any = list(zip(xs, ys, strict=True))
    if len(ring) == 2:
        ring = [ring[0], (xs[1], ys[0]), ring[1], (xs[0], ys[1])]
    points = [(v.x, v.y) for v in (matrix * to_plan).transform_vertices(ring)]
    return Polygon(points).buffer(0) if len(points) > 2 else MultiPoint(points).envelope


def clipped(strokes: list[Stroke], insert: Any, to_plan: Matrix44) -> list[Stroke]:
    """What XCLIP leaves of a block: inside a rectangle or polygon, or outside if inverted."""
    spatial = _attached(insert, "ACAD_FILTER", "SPATIAL")
    tags = _tags(spatial)
    if not tags or (71, 0) in tags:
        return strokes
    # The first of two 3 x 4 matrices leads from the boundary's coordinates to the block's.
    m = [value for code, value in tags if code == 40][-24:-12]
    matrix = Matrix44([*m, 0, 0, 0, 1]) if len(m) == 12 else Matrix44()
    matrix.transpose()
    area = _area(tags, matrix, to_plan)
    notes = _tags(_attached(spatial, "ACAD_XREC_ROUNDTRIP"))
    inverted = _INVERTED in notes
    if inverted:
        tags = list(takewhile(lambda tag: tag[0] != 102, notes[notes.index(_INVERTED) + 1 :]))
        # One of the two outlines is the hole, and the other goes round the whole block.
        outlines = filter(None, (area, _area(tags, matrix, to_plan)))
        area = min(outlines, key=lambda outline: outline.envelope.area)
    slack = 1e-6 * area.length  # A boundary is often snapped to a wall's face.
    if inverted:
        area = area.buffer(-slack)
        return [part for s in strokes for part in s.pieces(s.shape().difference(area))]
    area = area.buffer(slack)
    return [part for s in strokes for part in s.pieces(s.shape().intersection(area))]
