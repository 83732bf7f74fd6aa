# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes a scene for Sionna RT: Mitsuba's XML, and a PLY mesh for each material and thickness."""

import math
import struct
from collections import defaultdict
from pathlib import Path
from xml.etree import ElementTree
from xml.etree.ElementTree import Element, SubElement

from .plan import Json
from .sheets import Layer, Vertex, sheets

_VACUUM_PERMITTIVITY = 8.8541878128e-12
_BUILT_IN: dict[str, Json] = {
    "metal": {"perfect_conductor": True},
    "tarng-gypsum": {"permittivity": 5, "permittivity_loss": 0.062},
    "tarng-wood": {"permittivity": 5, "permittivity_loss": 0.062},
    "tarng-concrete": {"permittivity": 7, "permittivity_loss": 0.6},
    "tarng-glass": {"permittivity": 2.4},
}


def _add_material(scene: Element, name: str, layer: Layer, plan: Json, frequency: float) -> None:
    material, thickness = layer
    known = {**_BUILT_IN, **plan.get("materials", {})}
    if material not in known and material.startswith("itu-"):
        # Sionna's own table, so that the comparison checks ours too.
        bsdf = SubElement(scene, "bsdf", type="itu-radio-material", id=name)
        SubElement(bsdf, "string", name="type", value=material[4:].replace("-", "_"))
        values = {"thickness": thickness}
    else:
        bsdf = SubElement(scene, "bsdf", type="radio-material", id=name)
        values = _electrical(known[material], thickness, frequency)
    for key, value in values.items():
        SubElement(bsdf, "float", name=key, value=repr(value))


def _electrical(material: Json, thickness: float, frequency: float) -> dict[str, float]:
    if material.get("perfect_conductor"):
        return {"thickness": max(thickness, 0.001), "conductivity": 1e7}
    growth = (frequency / 1e9) ** float(material.get("conductivity_exponent", 0))
    loss = float(material.get("permittivity_loss", 0)) * 2 * math.pi * frequency
    conductivity = float(material.get("conductivity", 0)) * growth + loss * _VACUUM_PERMITTIVITY
    return {
        "thickness": thickness,
        "relative_permittivity": float(material["permittivity"]),
        "conductivity": conductivity,
    }


def _mesh(quads: list[list[Vertex]]) -> bytes:
    """Shares vertices, by which Sionna tells an edge from a seam."""
    numbers: dict[tuple[float, ...], int] = {}
    faces = []
    for quad in quads:
        a, b, c, d = (numbers.setdefault(tuple(round(x, 6) for x in v), len(numbers)) for v in quad)
        faces += [face for face in ((a, b, c), (a, c, d)) if len(set(face)) == 3]
    header = (
        f"ply\nformat binary_little_endian 1.0\nelement vertex {len(numbers)}\n"
        "property float x\nproperty float y\nproperty float z\n"
        f"element face {len(faces)}\nproperty list uchar int vertex_indices\nend_header\n"
    )
    vertices = b"".join(struct.pack("<3f", *vertex) for vertex in numbers)
    return header.encode() + vertices + b"".join(struct.pack("<B3i", 3, *face) for face in faces)


def write_scene(plan: Json, frequency: float, folder: Path) -> Path:
    """Returns the file for sionna.rt.load_scene. The plan must be single-layered."""
    groups: dict[Layer, list[list[Vertex]]] = defaultdict(list)
    for layer, quad in sheets(plan):
        groups[layer].append(quad)
    scene = Element("scene", version="2.1.0")
    files = {}
    for number, (layer, quads) in enumerate(groups.items()):
        _add_material(scene, f"layer-{number}", layer, plan, frequency)
        files[f"mesh-{number}.ply"] = _mesh(quads)
        shape = SubElement(scene, "shape", type="ply", id=f"mesh-{number}")
        SubElement(shape, "string", name="filename", value=f"mesh-{number}.ply")
        SubElement(shape, "boolean", name="face_normals", value="true")
        SubElement(shape, "ref", id=f"layer-{number}", name="bsdf")
    ElementTree.indent(scene)
    files["scene.xml"] = ElementTree.tostring(scene)
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        (folder / name).write_bytes(content)
    return folder / "scene.xml"
