# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists an IFC model's parts, each seen from above and in metres, through IfcOpenShell."""

import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.geom
import numpy as np
from ifcopenshell.util import element as elements
from ifcopenshell.util.placement import get_local_placement
from ifcopenshell.util.unit import calculate_unit_scale
from shapely.geometry import MultiPoint, Polygon
from shapely.ops import unary_union

from ..report import DrawingError
from ..settings import MAX_NESTING
from .ifc_layers import Layer, measured_layers, normals_of, stated_layers

_KINDS = "Wall", "CurtainWall", "Slab", "Roof", "Column", "Door", "Window", "Plate"
_SLABS = "Slab", "Roof"
_WHOLES = "IfcWall", "IfcCurtainWall", "IfcSlab", "IfcColumn", "IfcDoor", "IfcWindow"


def _chain(first: Any, step: Any, what: str) -> list[Any]:
    chain = []
    while first is not None:
        chain.append(first)
        if len(chain) > MAX_NESTING:
            raise DrawingError(f"{what} are nested more than {MAX_NESTING} deep, or in a circle")
        first = step(first)
    return chain


def _placement(product: Any) -> Any:
    chain = _chain(
        product.ObjectPlacement, lambda p: getattr(p, "PlacementRelTo", None), "placements"
    )
    local = chain and all(placement.is_a("IfcLocalPlacement") for placement in chain)
    return get_local_placement(chain[0]) if local else np.eye(4)


def _owners(product: Any) -> list[Any]:
    return _chain(elements.get_aggregate(product), elements.get_aggregate, "assemblies")


def _parts(product: Any) -> Iterator[Any]:
    """What carries its shape: itself, or its panels and layers."""
    _owners(product)
    if product.Representation and any(
        shape.RepresentationIdentifier not in ("Axis", "FootPrint", "Box")
        for shape in product.Representation.Representations
    ):
        yield product
    else:
        yield from _inner_parts(product)


def _inner_parts(product: Any) -> list[Any]:
    inner = (part for relation in product.IsDecomposedBy for part in relation.RelatedObjects)
    return [piece for part in inner for piece in _parts(part)]


def _seen_from_above(triangles: Any) -> Any:
    faces = triangles[np.abs(normals_of(triangles)[:, 2]) > 1e-8]
    plain = unary_union([Polygon(face[:, :2]) for face in faces])
    # Growing and shrinking shuts hairline cracks, but now and then GEOS loses the shape by it.
    shut = plain.buffer(1e-4, join_style="mitre").buffer(-1e-4, join_style="mitre")
    return (shut if abs(shut.area - plain.area) < 0.02 * plain.area else plain).simplify(1e-4)


def _slope_and_thickness(triangles: Any) -> tuple[bool, float]:
    """The thickness is sounded through the largest face, so it holds at any pitch."""
    normals = normals_of(triangles)
    seen, sizes = np.abs(normals[:, 2]), np.linalg.norm(normals, axis=1)
    sloping = bool(seen[seen < 0.99998 * sizes].sum() > 0.4 * seen.sum())
    main, faces = seen.argmax(), triangles[seen > 1e-8]
    x, y, _ = np.moveaxis(faces - triangles[main].mean(axis=0), 2, 0)
    # Barycentric coordinates of the plumb line in each face.
    weights = np.roll(x, 1, axis=1) * np.roll(y, 2, axis=1) - np.roll(x, 2, axis=1) * np.roll(
        y, 1, axis=1
    )
    weights /= weights.sum(axis=1, keepdims=True)
    hits = (weights * faces[:, :, 2]).sum(axis=1)[(weights > -1e-9).all(axis=1)]
    return sloping, float(np.ptp(hits) * seen[main] / sizes[main]) if len(hits) else 0


class _Reader:
    def __init__(self, model: Any) -> None:
        self.metres = calculate_unit_scale(model)
        self._settings = ifcopenshell.geom.settings()
        self._settings.set("use-world-coords", True)
        self._settings.set("disable-opening-subtractions", True)
        self.shapeless: Counter[str] = Counter()

    def _triangles(self, product: Any) -> Any:
        _placement(product)
        shapes = product.Representation.Representations
        # The openings of a reference view have no body.
        wanted = [s for s in shapes if s.RepresentationIdentifier in ("Body", "Reference")]
        try:
            shape = ifcopenshell.geom.create_shape(self._settings, product, *wanted[:1])
        except RuntimeError:
            return np.zeros((0, 3, 3))
        vertices = np.array(shape.geometry.verts).reshape(-1, 3)
        return vertices[np.array(shape.geometry.faces, dtype=int).reshape(-1, 3)]

    def _layers(self, product: Any) -> tuple[str, list[Layer], int]:
        found = stated_layers(product, self.metres)
        owner = elements.get_aggregate(product)
        if not found[1] and owner and owner.is_a("IfcRoof"):
            return stated_layers(owner, self.metres)
        return found

    def _measure(self, product: Any) -> tuple[list[Layer], Any] | None:
        """The layers of a wall or slab that is made of parts."""
        leaves = [(self._layers(part)[1], self._triangles(part)) for part in _inner_parts(product)]
        leaves = [(layers, solid) for layers, solid in leaves if len(solid)]
        return measured_layers(leaves) if any(layers for layers, _ in leaves) else None

    def describe(self, product: Any, kind: str) -> dict[str, Any] | None:
        parts = list(_parts(product))
        if kind == "CurtainWall":
            parts = [part for part in parts if not part.is_a("IfcMember")] or parts
        solids = [solid for solid in map(self._triangles, parts) if len(solid)]
        if not solids or (len(solids) < len(parts) and kind in ("Wall", "Slab")):
            self.shapeless[kind] += 1
        if not solids:
            return None
        triangles = np.concatenate(solids)
        plan = None if kind in ("Door", "Window", "Opening") else _seen_from_above(triangles)
        if not plan:
            plan = MultiPoint(triangles[:, :, :2].reshape(-1, 2).tolist()).convex_hull
        sloping, thickness = _slope_and_thickness(triangles) if kind in _SLABS else (False, 0)
        name, layers, sense = self._layers(product)
        sized = sum(bool(layer.get("thickness")) for layer in layers) > 1
        measured = self._measure(product) if kind in ("Wall", *_SLABS) and not sized else None
        if not layers:
            pieces = parts if kind == "CurtainWall" else _inner_parts(product)
            inner = (layer for piece in pieces for layer in self._layers(piece)[1])
            layers = [{**layer, "thickness": 0, "share": 0} for layer in inner]
        matrix, container = _placement(product), elements.get_container(product)
        stacking = sense * matrix[:3, 1]
        if kind in _SLABS:
            # Exporters disagree on the sense. The first layer is on top, unless the slab rises
            # from its placement and has a layer set usage that says so.
            usage = elements.get_material(product)
            rises = triangles[:, :, 2].min() > matrix[2, 3] * self.metres - 1e-3
            upward = usage and usage.is_a("IfcMaterialLayerSetUsage") and sense > 0 and rises
            stacking = np.array([0, 0, 1 if upward else -1])
        if measured:
            layers, stacking = measured
        voids = [relation.RelatedOpeningElement for relation in getattr(product, "HasOpenings", ())]
        fills = [relation.RelatingOpeningElement for relation in getattr(product, "FillsVoids", ())]
        return {
            "id": product.id(),
            "kind": kind,
            "name": product.Name or "",
            "plan": plan.wkt,
            "bottom": float(triangles[:, :, 2].min()),
            "top": float(triangles[:, :, 2].max()),
            "sloping": sloping,
            "thickness": thickness,
            "axis": matrix[:2, 0].tolist(),
            "layer_set": name,
            "layers": layers,
            "stacking": stacking.tolist(),
            "storey": container.id() if container else 0,
            "voids": [void.id() for void in voids if void],
            "fills": [void.id() for void in fills if void],
        }


def _level(storey: Any, metres: float) -> dict[str, Any]:
    """The members of `ifc_levels.Level`. An elevation counts from the building, as a rule."""
    building = elements.get_aggregate(storey)
    base = _placement(building)[2, 3] if hasattr(building, "ObjectPlacement") else 0
    said = [] if storey.Elevation is None else [base + storey.Elevation, storey.Elevation]
    placed = [_placement(storey)[2, 3]] if storey.ObjectPlacement else []
    heights = [float(z) * metres for z in placed + said or [0]]
    return {"id": storey.id(), "name": storey.Name or "", "heights": heights}


def _open(data: bytes) -> Any:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "model.ifc"
        path.write_bytes(data)
        return ifcopenshell.open(path)


def extract(data: bytes, max_entities: int) -> dict[str, Any]:
    model = _open(data)
    errors = [line for line in ifcopenshell.get_log().splitlines() if "[error]" in line.lower()]
    reader = _Reader(model)
    found = [
        (product, kind)
        for kind in _KINDS
        for product in model.by_type(f"Ifc{kind}")
        if not any(owner.is_a(whole) for owner in _owners(product) for whole in _WHOLES)
        and (kind != "Roof" or not any(part.is_a("IfcSlab") for part in _parts(product)))
    ]
    found += [
        (relation.RelatedOpeningElement, "Opening")
        for product, kind in found
        if kind in ("Wall", "Slab")
        for relation in product.HasOpenings
    ]
    read = ("IfcOpeningElement", "IfcBuildingElementPart", *(f"Ifc{kind}" for kind in _KINDS))
    others = (e.is_a() for e in model.by_type("IfcElement") if not any(map(e.is_a, read)))
    return {
        "levels": [_level(storey, reader.metres) for storey in model.by_type("IfcBuildingStorey")],
        "parts": list(filter(None, (reader.describe(product, kind) for product, kind in found))),
        "shapeless": reader.shapeless,
        "others": Counter(others),
        "errors": errors,
    }
