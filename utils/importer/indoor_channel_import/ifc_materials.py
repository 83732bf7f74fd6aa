# SPDX-License-Identifier: GPL-2.0-or-later
"""Makes constructions of the materials of an IFC model's parts."""

from collections import Counter
from dataclasses import replace

from .building import SLAB_THICKNESS, Construction, Kind, Wall
from .ifc_parts import Layer, Part
from .layers import Role, Words, guess_material
from .material_names import (
    CONCRETE,
    HEAVY,
    INSULATION,
    REINFORCEMENT,
    mentions,
    substance_of,
)
from .report import DrawingError, Report
from .settings import Settings

_HEAVIEST_FIRST = "itu-concrete", "itu-brick", "itu-marble", "partition", "itu-plasterboard"
_BOARDS = "itu-plasterboard", "itu-plywood", "itu-chipboard"
_AS_LAYER = {"glazing": "itu-glass", "partition": "itu-plasterboard"}
_THICKEST_SHEET = 0.04
_THICKEST_METAL_SHEET = 0.02
_FOIL = 0.0001  # The description's finest length. Any thickness of metal is opaque.
_FORM = 0.065  # The usual foam on each side of an insulating concrete form.
_SHEET = Words("sheet* cladding deck* plate foil panel* lining *blech *folie tôle chapa")
_FORMWORK = Words("icf form forms formwork")
_FACED = Words("foil lead alu*kaschiert")

_NAMELESS = "some walls, slabs or columns name no material; for the walls, see --material"
_UNSIZED = (
    "some walls or slabs list their materials without thicknesses, and were made of the heaviest"
    " throughout; edit their 'constructions', or export material layers"
)


class Materials:
    """Remembers what it made of each name, and what it guessed, for the report."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._found: set[tuple[str, str]] = set()
        self._doubts: dict[str, None] = {}

    def _ruled(self, layer: Layer) -> str | None:
        rules = [rule for rule in self._settings.layer if rule.matches(layer.name)]
        if not rules:
            return None
        return "air" if rules[-1].use.role == Role.IGNORE else rules[-1].use.material

    def _judge(self, layer: Layer) -> str | None:
        if ruled := self._ruled(layer):
            return ruled
        if layer.cavity:
            return "air"
        found = substance_of(layer.name, layer.category, layer.thickness)
        found = found or substance_of(layer.purpose, "", layer.thickness)
        return found.material if found else None

    def _of(self, layer: Layer) -> str | None:
        material = self._judge(layer)
        self._found.add((layer.name, material or ""))
        return material

    def _guess(self, layer: Layer, what: str, instead: str) -> None:
        advice = f"if that is wrong, give --layer='{layer.name}={instead}'"
        self._doubts[f"'{layer.name}' was taken for {what}; {advice}"] = None

    def _of_part_name(self, part: Part) -> str | None:
        found = substance_of(part.layer_set) or substance_of(part.name)
        return found.material if found and found.material != "air" else None

    def single(self, part: Part) -> str | None:
        """For a part without layers: its main or heaviest material, or what its name says."""
        found = [(self._of(layer), layer.share) for layer in part.layers]
        solid = [m for m, _ in sorted(found, key=lambda f: -f[1]) if m and m != "air"]
        if not any(share for _, share in found):
            # Metal in a list is mostly ties, studs and frames.
            solid.sort(key=lambda m: (m == "metal", (*_HEAVIEST_FIRST, m).index(m)))
        material = solid[0] if solid else self._of_part_name(part)
        if not material and not part.layers:
            self._doubts[_NAMELESS] = None
        return material

    def _is_trace(self, layer: Layer, others: list[str | None]) -> bool:
        """Metal that is a small share of a mixture runs through it as bars or ties."""
        if self._ruled(layer) or len(others) < 2:
            return False
        if substance_of(layer.name, layer.category) is REINFORCEMENT:
            return True
        if self._judge(layer) != "metal" or not 0 < layer.share < 0.5 or _SHEET(layer.name):
            return False
        if "itu-concrete" not in others:
            self._guess(layer, "ties or studs, which are no sheet", "metal")
        return True

    def _slices(self, layer: Layer, beside: list[str | None]) -> list[tuple[str | None, float]]:
        """What one layer becomes, given its neighbours."""
        material, size = self._judge(layer), layer.thickness
        if self._ruled(layer):
            pass
        elif material == "metal" and size > _THICKEST_METAL_SHEET and not _SHEET(layer.name):
            if any(other in _BOARDS for other in beside):
                material = "air"
                self._guess(layer, "the studs that boards are fixed to", "metal")
        elif material and material != "metal" and _FACED(layer.name):
            self._guess(layer, f"{material}, though a foil of metal would be opaque", "metal")
        elif (heavy := _insulated_masonry(layer)) and material and not _is_formwork(layer):
            self._guess(layer, f"{material} throughout", heavy if material == "air" else "ignore")
        self._found.add((layer.name, material or ""))
        if not self._ruled(layer) and _is_formwork(layer) and size > 3.5 * _FORM:
            self._guess(layer, f"concrete between {_FORM} m of foam each side", "itu-concrete")
            return [("air", _FORM), (material, size - 2 * _FORM), ("air", _FORM)]
        return [(material, max(size, _FOIL) if material == "metal" else size)]

    def layered(self, part: Part, thickness: float, core: str) -> Construction | None:
        """Its layers in order, if it has sizes. `core` stands for thick unknown ones."""
        if not any(layer.thickness or layer.share for layer in part.layers):
            return None
        given = [replace(x, thickness=x.thickness or x.share * thickness) for x in part.layers]
        judged = [self._judge(layer) for layer in given]
        traces = [layer for layer in given if self._is_trace(layer, judged)]
        if traces and (kept := [layer for layer in given if layer not in traces]):
            main = max(kept, key=lambda layer: layer.thickness)
            whole = replace(main, thickness=main.thickness + sum(t.thickness for t in traces))
            given = [whole if layer is main else layer for layer in kept]
            judged = [self._judge(layer) for layer in given]
            self._found.update((layer.name, "no layer of its own") for layer in traces)
        core = self._of_part_name(part) or core if not any(judged) else core
        layers: list[tuple[str, float]] = []
        for i, layer in enumerate(given):
            for material, size in self._slices(layer, judged[max(i - 1, 0) : i + 2]):
                material = material or (core if size > _THICKEST_SHEET else "itu-plasterboard")
                material = _AS_LAYER.get(material, material)
                if layers and layers[-1][0] == material:
                    size += layers.pop()[1]
                layers += [(material, round(size, 4))] if round(size, 4) else []
        return Construction(part.layer_set.rpartition(":")[2], tuple(layers)) if layers else None

    def _uniform(self, part: Part, thickness: float) -> str | None:
        part = _sized(part, thickness)
        if len({self._judge(layer) for layer in part.layers}) > 1:
            self._doubts[_UNSIZED] = None
        return self.single(part)

    def wall(self, part: Part, wall: Wall) -> Wall:
        if part.kind == "Window":
            return replace(wall, material="glazing")
        if part.kind == "Door":
            leaf = {Kind.DOOR: "itu-wood", Kind.METAL_DOOR: "metal"}.get(self.door(part), "glazing")
            return replace(wall, material=leaf, thickness=0.04)
        if part.kind != "Wall":
            return replace(wall, material=self._panel(part))
        core = self._settings.material or "itu-brick"
        if len(part.layers) > 1 or any(map(_is_formwork, part.layers)):
            layers = self.layered(_sized(part, wall.thickness), wall.thickness, core)
            if layers and any(material != "air" for material, _ in layers.layers):
                return replace(wall, construction=layers)
        material = self._uniform(part, wall.thickness)
        if material is None and part.layers:
            material = core
            if all(self._judge(layer) == "air" for layer in part.layers):
                # A layer of insulation is often a wall of its own, but so is a stud partition.
                material = "partition"
                self._guess(part.layers[0], "a whole wall of two plasterboards", "itu-brick")
        if material == "glazing" and (wall.thickness <= 0.02 or wall.thickness >= 0.06):
            material = "itu-glass" if part.layers else material  # One pane, or glass blocks.
        hollow = material == "itu-plasterboard" and wall.thickness > 0.06
        return replace(wall, material="partition" if hollow else material)

    def _panel(self, part: Part) -> str:
        """Of a curtain wall, whose frame is listed among its materials."""
        found = [self._of(layer) for layer in part.layers]
        solid = [m for m in found if m and m != "air" and (m != "metal" or all(found))]
        return "glazing" if "glazing" in found else min(solid or ["glazing"], key="metal".__eq__)

    def slab(self, part: Part) -> Construction:
        # A roof that is a solid wedge, or a bare surface, has no thickness to measure.
        wedge = part.sloping and part.thickness > 0.6
        thickness = SLAB_THICKNESS if wedge or part.thickness < 0.0005 else part.thickness
        thickness = max(round(thickness * 200), 1) / 200 if part.sloping else thickness
        if layers := self.layered(part, thickness, "itu-concrete"):
            upward = part.stacking[2] > 0
            return replace(layers, layers=layers.layers[:: -1 if upward else 1])
        material = self._uniform(part, thickness) or "itu-concrete"
        if material in _AS_LAYER:
            material, thickness = _AS_LAYER[material], min(thickness, 0.012)
        return Construction(part.kind.lower(), ((material, round(thickness, 4)),))

    def door(self, part: Part) -> Kind:
        """Handles and frames are listed among its materials, so all must agree, or most of it."""
        shares: Counter[str | None] = Counter()
        for layer in part.layers:
            shares[self._judge(layer)] += round(100 * layer.share)
        found = {m for m, share in shares.items() if share > 70} or set(shares) - {"air"}
        named = guess_material(part.name)
        if named == "glazing" or ("glazing" in found and found <= {"glazing", "metal"}):
            return Kind.GLAZED_DOOR
        return Kind.METAL_DOOR if named == "metal" or found == {"metal"} else Kind.DOOR

    def remark(self, report: Report) -> None:
        names = sorted({name for name, _ in self._found if name})
        for rule in self._settings.layer:
            if not any(map(rule.matches, names)):
                listed = ", ".join(f"'{name}'" for name in names)
                raise DrawingError(
                    f"--layer: no material matches '{rule.pattern}'; it has {listed}"
                )
            if not rule.use.material and rule.use.role != Role.IGNORE:
                raise DrawingError(f"--layer: give '{rule.pattern}' a material, or ignore for air")
        report.notes += ["Materials:"] if self._found else []
        for name, material in sorted(self._found):
            report.notes.append(f"  {name or '(none)':48}  {material or 'not recognised'}")
        if unknown := [name for name in names if (name, "") in self._found]:
            report.doubts.append(
                f"the materials {', '.join(map(repr, unknown[:8]))} are not recognised, so they"
                f" were guessed by thickness; give --layer='{unknown[0]}=itu-concrete' or the like"
            )
        if ("", "") in self._found:
            report.doubts.append(
                "some layers name no material, so they were taken as solid and guessed by"
                " thickness; for the walls, see --material"
            )
        report.doubts += self._doubts


def _is_formwork(layer: Layer) -> bool:
    """Whether it is an insulating concrete form, named as a whole."""
    insulated = mentions(layer.name, INSULATION) or "ICF" in layer.name
    return _FORMWORK(layer.name) and insulated and substance_of(layer.name) is CONCRETE


def _insulated_masonry(layer: Layer) -> str | None:
    """The masonry, if the name has both, and so leaves open how much there is of each."""
    heavy = (substance.material for substance in HEAVY if mentions(layer.name, substance))
    return next(heavy, None) if mentions(layer.name, INSULATION) else None


def _sized(part: Part, thickness: float) -> Part:
    """A sole material fills the solid."""
    if len(part.layers) != 1:
        return part
    return replace(part, layers=[replace(part.layers[0], thickness=thickness)])
