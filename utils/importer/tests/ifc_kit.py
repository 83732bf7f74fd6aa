# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes small IFC4 files. Arguments are in metres, and the file is in millimetres."""

import math
from pathlib import Path

from .drawing_kit import Points

Layers = tuple[tuple[str, float], ...]


def rectangle(left: float, bottom: float, right: float, top: float) -> Points:
    return [(left, bottom), (right, bottom), (right, top), (left, top)]


def _millimetres(*lengths: float) -> str:
    return ",".join(f"{1000 * length:.3f}" for length in lengths)


class Model:
    def __init__(self) -> None:
        self._lines: list[str] = []
        self._world = self._axes(0, 0, 0, 0)
        self._context = self.add(
            f"GEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-5,{self._world},$)"
        )
        units = self.add(f"UNITASSIGNMENT(({self.add('SIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)')}))")
        self._root("PROJECT", f"'P',$,$,$,$,({self._context}),{units}")
        self._storey = ""

    def add(self, entity: str) -> str:
        self._lines.append(f"#{len(self._lines) + 1}=IFC{entity};")
        return f"#{len(self._lines)}"

    def _root(self, kind: str, rest: str) -> str:
        return self.add(f"{kind}('{len(self._lines):022}',$,{rest})")

    def _axes(self, x: float, y: float, z: float, angle: float, pitch: float = 0) -> str:
        point = self.add(f"CARTESIANPOINT(({_millimetres(x, y, z)}))")
        along = self.add(f"DIRECTION(({math.cos(angle):.9f},{math.sin(angle):.9f},0.))")
        up = self.add(f"DIRECTION((0.,{-math.sin(pitch):.9f},{math.cos(pitch):.9f}))")
        return self.add(f"AXIS2PLACEMENT3D({point},{up},{along})")

    def storey(self, name: str, z: float, elevation: float | None = None) -> None:
        place = self.add(f"LOCALPLACEMENT($,{self._axes(0, 0, z, 0)})")
        said = "$" if elevation is None else _millimetres(elevation)
        self._storey = self._root("BUILDINGSTOREY", f"'{name}',$,$,{place},$,$,.ELEMENT.,{said}")

    def _material(self, name: str) -> str:
        """A category may follow the name, after a bar. With no name there is no material."""
        name, _, category = name.partition("|")
        return (
            self.add(f"MATERIAL('{name}',$,{repr(category) if category else '$'})") if name else "$"
        )

    def mix(self, product: str, fractions: tuple[tuple[str, float | None], ...]) -> None:
        parts = [
            self.add(f"MATERIALCONSTITUENT($,$,{self._material(name)},{share or '$'},$)")
            for name, share in fractions
        ]
        mixture = self.add(f"MATERIALCONSTITUENTSET($,$,({','.join(parts)}))")
        self._root("RELASSOCIATESMATERIAL", f"$,$,({product}),{mixture}")

    def assembly(self, kind: str, parts: list[str]) -> None:
        whole = self._root(kind, "$,$,$,$,$,$,$")
        self._root("RELCONTAINEDINSPATIALSTRUCTURE", f"$,$,({whole}),{self._storey}")
        self._root("RELAGGREGATES", f"$,$,{whole},({','.join(parts)})")

    def solid(
        self,
        kind: str,
        outline: Points,
        heights: tuple[float, float],
        layers: Layers = (),
        place: tuple[float, float, float] = (0, 0, 0),
        pitch: float = 0,
    ) -> str:
        """A prism, placed at x, y and an angle, or pitched about the x axis."""
        points = [self.add(f"CARTESIANPOINT(({_millimetres(*p)}))") for p in outline]
        line = self.add(f"POLYLINE(({','.join(points + points[:1])}))")
        profile = self.add(f"ARBITRARYCLOSEDPROFILEDEF(.AREA.,$,{line})")
        up, depth = self.add("DIRECTION((0.,0.,1.))"), _millimetres(heights[1] - heights[0])
        body = self.add(f"EXTRUDEDAREASOLID({profile},{self._world},{up},{depth})")
        shape = self.add(f"SHAPEREPRESENTATION({self._context},'Body','SweptSolid',({body}))")
        shapes = self.add(f"PRODUCTDEFINITIONSHAPE($,$,({shape}))")
        at = self.add(f"LOCALPLACEMENT($,{self._axes(*place[:2], heights[0], place[2], pitch)})")
        more = ",$" * 4 * (kind in ("DOOR", "WINDOW"))
        product = self._root(kind, f"$,$,$,{at},{shapes},$,${more}")
        if kind not in ("OPENINGELEMENT", "BUILDINGELEMENTPART"):
            self._root("RELCONTAINEDINSPATIALSTRUCTURE", f"$,$,({product}),{self._storey}")
        if layers:
            materials = ((self._material(name), size) for name, size in layers)
            parts = [
                self.add(f"MATERIALLAYER({m},{_millimetres(t)},$,$,$,$,$)") for m, t in materials
            ]
            layer_set = self.add(f"MATERIALLAYERSET(({','.join(parts)}),'{kind}',$)")
            axis = 3 if kind == "SLAB" else 2
            usage = self.add(f"MATERIALLAYERSETUSAGE({layer_set},.AXIS{axis}.,.POSITIVE.,0.,$)")
            self._root("RELASSOCIATESMATERIAL", f"$,$,({product}),{usage}")
        return product

    def wall(self, a: complex, b: complex, heights: tuple[float, float], layers: Layers) -> str:
        """Its layers run from right to left, and it overhangs each end by half its thickness."""
        half = sum(size for _, size in layers) / 2
        place = a.real, a.imag, math.atan2((b - a).imag, (b - a).real)
        return self.solid(
            "WALL", rectangle(-half, -half, abs(b - a) + half, half), heights, layers, place
        )

    def opening(
        self, host: str, outline: Points, heights: tuple[float, float], kind: str = ""
    ) -> None:
        void = self.solid("OPENINGELEMENT", outline, heights)
        self._root("RELVOIDSELEMENT", f"$,$,{host},{void}")
        if kind:
            self._root("RELFILLSELEMENT", f"$,$,{void},{self.solid(kind, outline, heights)}")

    def save(self, path: Path) -> Path:
        head = "FILE_DESCRIPTION((''),'2;1');\nFILE_NAME('','',(''),(''),'','','');"
        data = "\n".join(self._lines)
        path.write_text(
            f"ISO-10303-21;\nHEADER;\n{head}\nFILE_SCHEMA(('IFC4'));\nENDSEC;\n"
            f"DATA;\n{data}\nENDSEC;\nEND-ISO-10303-21;\n",
            encoding="utf-8",
        )
        return path
