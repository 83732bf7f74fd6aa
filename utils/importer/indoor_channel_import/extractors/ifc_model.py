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

_KINDS = "Wall", "CurtainWall", "Slab", "Roof", "Column", "Door", "Window", "Plate"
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
        for relation in product.IsDecomposedBy:
            for part in relation.RelatedObjects:
                yield from _parts(part)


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

    def _materials(self, product: Any) -> tuple[str, list[tuple[str, float]], int]:
        """A name, the layers (of thickness 0 if none is given), and the sense that they run in."""
        given, sense = elements.get_material(product), 1
        if given is None:
            return "", [], 1
        if given.is_a("IfcMaterialLayerSetUsage"):
            given, sense = given.ForLayerSet, -1 if given.DirectionSense == "NEGATIVE" else 1
        if given.is_a("IfcMaterialLayerSet"):
            layers = [
                (
                    "Air"
                    if layer.IsVentilated is True or not layer.Material
                    else layer.Material.Name or "",
                    (layer.LayerThickness or 0) * self.metres,
                )
                for layer in given.MaterialLayers
            ]
            return given.LayerSetName or "", layers, sense
        if shares := [c for c in getattr(given, "MaterialConstituents", None) or () if c.Fraction]:
            return given.Name or "", [(c.Material.Name or "", c.Fraction) for c in shares], 1
        return "", [(m.Name or "", 0) for m in elements.get_materials(product) if m], 1

    def describe(self, product: Any, kind: str) -> dict[str, Any] | None:
        parts = list(_parts(product))
        if kind == "CurtainWall":
            parts = [part for part in parts if not part.is_a("IfcMember")] or parts
        triangles = np.concatenate([np.zeros((0, 3, 3)), *map(self._triangles, parts)])
        if not len(triangles):
            self.shapeless[kind] += 1
            return None
        normals = np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])
        seen = np.abs(normals[:, 2]) > 1e-8
        if kind in ("Door", "Window", "Opening") or not seen.any():
            plan = MultiPoint(triangles[:, :, :2].reshape(-1, 2).tolist()).convex_hull
        else:
            plan = unary_union(
                [Polygon(t[:, :2]).buffer(1e-4, join_style="mitre") for t in triangles[seen]]
            )
            plan = plan.buffer(-1e-4, join_style="mitre").simplify(1e-3)
        level = np.abs(normals[:, 2]) > 0.99 * np.linalg.norm(normals, axis=1)
        name, layers, sense = self._materials(product)
        owner = elements.get_aggregate(product)
        if not layers and owner and owner.is_a("IfcRoof"):
            name, layers, sense = self._materials(owner)
        if not layers:
            layers = [(m, 0) for part in parts for m, _ in self._materials(part)[1]]
        matrix, container = _placement(product), elements.get_container(product)
        stacking = sense * matrix[:3, 1]
        if kind in ("Slab", "Roof"):
            # Exporters disagree on the sense. The first layer is on top, unless the slab rises
            # from its placement and has a layer set usage that says so.
            usage = elements.get_material(product)
            rises = triangles[:, :, 2].min() > matrix[2, 3] * self.metres - 1e-3
            upward = usage and usage.is_a("IfcMaterialLayerSetUsage") and sense > 0 and rises
            stacking = np.array([0, 0, 1 if upward else -1])
        voids = [relation.RelatedOpeningElement for relation in getattr(product, "HasOpenings", ())]
        fills = [relation.RelatingOpeningElement for relation in getattr(product, "FillsVoids", ())]
        return {
            "id": product.id(),
            "kind": kind,
            "name": product.Name or "",
            "plan": plan.wkt,
            "bottom": float(triangles[:, :, 2].min()),
            "top": float(triangles[:, :, 2].max()),
            "sloping": bool(np.abs(normals[level, 2]).sum() < 0.5 * np.abs(normals[:, 2]).sum()),
            "axis": matrix[:2, 0].tolist(),
            "layer_set": name,
            "layers": layers,
            "stacking": stacking.tolist(),
            "storey": container.id() if container else 0,
            "voids": [void.id() for void in voids if void],
            "fills": [void.id() for void in fills if void],
        }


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
        "storeys": [
            (
                storey.id(),
                storey.Name or "",
                reader.metres
                * (_placement(storey)[2, 3] if storey.ObjectPlacement else storey.Elevation or 0),
            )
            for storey in model.by_type("IfcBuildingStorey")
        ],
        "parts": list(filter(None, (reader.describe(product, kind) for product, kind in found))),
        "shapeless": reader.shapeless,
        "others": Counter(others),
        "errors": errors,
    }
