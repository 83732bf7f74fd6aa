# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists the materials of an IFC element, with all that the model says of each."""

from collections import Counter
from itertools import pairwise
from typing import Any

import numpy as np
from ifcopenshell.util import element as elements

Layer = dict[str, Any]
"""The members of `ifc_parts.Layer`."""

_THICKEST = 1.5  # Parts that span more are not the leaves of one flat wall.


def _layer(material: Any, holder: Any = None, **sizes: float) -> Layer:
    """`holder` is the layer or constituent. IFC2X3 has no categories."""
    said = [getattr(holder, "Name", None), getattr(holder, "Category", None)]
    said.append(getattr(material, "Description", None))
    # UNKNOWN is an air gap by the standard, but some exporters write it on every layer.
    ventilated = getattr(holder, "IsVentilated", None)
    gap = ventilated == "UNKNOWN" and not material and sizes["thickness"] < 0.15
    return {
        "name": getattr(material, "Name", None) or "",
        "category": getattr(material, "Category", None) or "",
        "purpose": ", ".join(filter(None, said)),
        "cavity": ventilated is True or gap,
        **sizes,
    }


def _constituents(given: Any) -> list[Layer]:
    """Fractions may be per cent, and those that are missing share the rest."""
    parts = given.MaterialConstituents or ()
    fractions = [max(part.Fraction or 0, 0) for part in parts]
    if any(fractions) and not all(fractions):
        rest = max((100 if sum(fractions) > 1.5 else 1) - sum(fractions), 0)
        fractions = [fraction or rest / fractions.count(0) for fraction in fractions]
    return [
        _layer(part.Material, part, share=fraction / (sum(fractions) or 1))
        for part, fraction in zip(parts, fractions, strict=True)
    ]


def stated_layers(product: Any, metres: float) -> tuple[str, list[Layer], int]:
    """A name, the layers, and the sense that they run in."""
    given, sense = elements.get_material(product), 1
    if given is None:
        return "", [], 1
    if given.is_a("IfcMaterialLayerSetUsage"):
        given, sense = given.ForLayerSet, -1 if given.DirectionSense == "NEGATIVE" else 1
    if given.is_a("IfcMaterialLayerSet") or given.is_a("IfcMaterialLayer"):
        layers = [
            _layer(layer.Material, layer, thickness=max(layer.LayerThickness or 0, 0) * metres)
            for layer in getattr(given, "MaterialLayers", [given])
        ]
        return getattr(given, "LayerSetName", None) or "", layers, sense
    if given.is_a("IfcMaterialConstituentSet"):
        return given.Name or "", _constituents(given), 1
    return "", [_layer(material) for material in elements.get_materials(product) if material], 1


def normals_of(triangles: Any) -> Any:
    """Each is twice as long as its triangle's area."""
    return np.cross(triangles[:, 1] - triangles[:, 0], triangles[:, 2] - triangles[:, 0])


def measured_layers(leaves: list[tuple[list[Layer], Any]]) -> tuple[list[Layer], Any] | None:
    """From the materials and triangles of an element's parts: its layers, and their direction."""
    normals = np.concatenate([normals_of(triangles) for _, triangles in leaves])
    across = max(normals, key=np.linalg.norm)
    across = across / np.linalg.norm(across)
    depths = [triangles @ across for _, triangles in leaves]
    spans = [(round(float(d.min()), 4), round(float(d.max()), 4)) for d in depths]
    faces = sorted({face for span in spans for face in span})
    if faces[-1] - faces[0] > _THICKEST or any(len(layers) > 1 for layers, _ in leaves):
        return None
    areas = [np.abs(normals_of(triangles) @ across).sum() for _, triangles in leaves]
    materials = [layers[0] if layers else _layer(None) for layers, _ in leaves]
    slices = []
    for near, far in pairwise(faces):
        covered: Counter[int] = Counter()
        for (low, high), area, material in zip(spans, areas, materials, strict=True):
            covered[materials.index(material)] += area * (low <= near and far <= high)
        slices.append((far - near, covered))
    whole = max(covered.total() for _, covered in slices)
    found = []
    for thickness, covered in slices:
        index, area = covered.most_common(1)[0]
        if covered.total() < 0.4 * whole:  # A gap, or studs.
            found.append({"name": "Air", "cavity": True, "thickness": thickness})
        elif area < 0.7 * covered.total():
            return None  # Materials side by side.
        else:
            found.append({**materials[index], "thickness": thickness, "share": 0})
    return found, across
