# SPDX-License-Identifier: GPL-2.0-or-later
"""Maps the materials of an IFC model to the simulator's, by their names."""

from dataclasses import replace

from .building import Construction, Kind, Wall
from .ifc_parts import Part
from .layers import Role, Words, guess_material
from .report import DrawingError, Report
from .settings import Settings

# In order: "metal stud layer" is a cavity, and "concrete masonry" is concrete.
_NAMES = (
    ("air", Words(
        "air cavity void luft* lucht* spouw* aire insulat* *dämm* *daemm* isol* aisl* *wool *wolle"
        " laine batt fiberglass foam eps xps pir pur polystyr* membrane* barrier* vapo* retarder"
        " damp* felt *folie bitum* carpet* vinyl paint утепл* воздух* *保温* *断熱*"
    )),
    ("itu-plasterboard", Words(
        "plaster* gyp* gips* gwb drywall *putz stuc* render* enduit plâtre placo* yeso intonaco"
        " cartongesso гипс* штукатур* *石膏*"
    )),
    ("air", Words("stud studs furring framing dimensional joist* batten* *ständer* *lattung")),
    ("itu-plywood", Words("plywood sperrholz multiplex contreplaqué")),
    ("itu-chipboard", Words("chipboard particle* osb mdf spanplatte*")),
    ("itu-marble", Words("marble marmor granit* stone limestone sandstone naturstein pierre")),
    # Light blocks lose far less than cast concrete does.
    ("itu-brick", Words(
        "aerated aac ytong porenbeton* gasbeton* leichtbeton* cellenbeton* kalksand* kalkzand*"
        " baksteen* metselwerk tile* ceramic* fliese* clay terracotta"
    )),
    ("itu-concrete", Words("screed estrich* cement* zement* mortar grout cmu dekvloer chape")),
    ("itu-wood", Words("lumber oak pine birch spruce clt glulam parquet* hout* *holz")),
    ("metal", Words("alumin* zinc copper iron *blech staal сталь")),
)  # fmt: skip
_HEAVIEST_FIRST = "itu-concrete", "itu-brick", "itu-marble", "partition", "itu-plasterboard"
_THICKEST_SHEET = 0.04


class Materials:
    """Remembers what it made of each name, for the report."""

    def __init__(self, settings: Settings) -> None:
        self._settings = settings
        self._found: dict[str, str | None] = {}
        self._nameless = self._unsized = 0

    def _of_name(self, name: str) -> str | None:
        rules = [rule for rule in self._settings.layer if rule.matches(name)]
        if rules:
            found = "air" if rules[-1].use.role == Role.IGNORE else rules[-1].use.material
        else:
            found = next((key for key, words in _NAMES if words(name)), guess_material(name))
        self._found[name] = found
        return found

    def single(self, part: Part) -> str | None:
        """For a part without layers: the heaviest of its materials, or what its name says."""
        found = [m for name, _ in part.layers if (m := self._of_name(name)) not in (None, "air")]
        material = next((m for m in (*_HEAVIEST_FIRST, *found) if m in found), None)
        material = material or guess_material(part.name)
        self._nameless += not material and not part.layers
        return material

    def layered(self, part: Part, thickness: float | None, core: str) -> Construction | None:
        """Its layers in order, stretched to a thickness. `core` stands for thick unknown ones."""
        given = [(self._of_name(name), size) for name, size in part.layers if size > 0.0002]
        total = sum(size for _, size in given)
        if not any(material for material, _ in given):
            return None
        # Fractions of a whole need stretching. True sizes are better than the outline's.
        stretch = thickness / total if thickness and total > 0.99 else 1
        layers: list[tuple[str, float]] = []
        for material, size in given:
            size *= stretch
            material = material or (core if size > _THICKEST_SHEET else "itu-plasterboard")
            material = {"glazing": "itu-glass", "partition": "itu-plasterboard"}.get(
                material, material
            )
            if layers and layers[-1][0] == material:
                size += layers.pop()[1]
            layers.append((material, round(size, 4)))
        return Construction(part.layer_set.rpartition(":")[2], tuple(layers))

    def wall(self, part: Part, wall: Wall) -> Wall:
        if part.kind == "Window":
            return replace(wall, material="glazing")
        if part.kind == "Door":
            leaf = {Kind.DOOR: "itu-wood", Kind.METAL_DOOR: "metal"}.get(self.door(part), "glazing")
            return replace(wall, material=leaf, thickness=0.04)
        if part.kind != "Wall":
            found = [self._of_name(name) for name, _ in part.layers]
            solid = None if "glazing" in found else next(filter(None, found), None)
            return replace(wall, material=solid if solid not in (None, "air") else "glazing")
        if sum(size > 0 for _, size in part.layers) > 1:
            layers = self.layered(part, wall.thickness, self._settings.material or "itu-brick")
            if layers:
                return replace(wall, construction=layers)
        material = self.single(part)
        self._unsized += len({self._of_name(name) for name, _ in part.layers}) > 1
        if (
            material is None
            and part.layers
            and all(self._of_name(n) == "air" for n, _ in part.layers)
        ):
            # A layer of insulation is often a wall of its own, but so is a whole stud partition.
            material = "partition"
        hollow = material == "itu-plasterboard" and wall.thickness > 0.06
        return replace(wall, material="partition" if hollow else material)

    def slab(self, part: Part) -> Construction:
        thickness = 0.2 if part.sloping else max(part.top - part.bottom, 0.01)
        if layers := self.layered(part, thickness, "itu-concrete"):
            upward = part.stacking[2] > 0
            return replace(layers, layers=layers.layers[:: -1 if upward else 1])
        material = self.single(part) or "itu-concrete"
        if material in ("glazing", "partition"):
            material, thickness = (
                ("itu-glass" if material == "glazing" else "itu-plasterboard"),
                0.012,
            )
        return Construction(part.kind.lower(), ((material, round(thickness, 4)),))

    def door(self, part: Part) -> Kind:
        """Handles and frames are listed among its materials, so all must agree."""
        found = {guess_material(name) for name, _ in part.layers}
        named = guess_material(part.name)
        if named == "glazing" or ("glazing" in found and found <= {"glazing", "metal"}):
            return Kind.GLAZED_DOOR
        return Kind.METAL_DOOR if named == "metal" or found == {"metal"} else Kind.DOOR

    def remark(self, report: Report) -> None:
        for rule in self._settings.layer:
            if not any(map(rule.matches, self._found)):
                names = ", ".join(f"'{name}'" for name in sorted(self._found))
                raise DrawingError(f"--layer: no material matches '{rule.pattern}'; it has {names}")
            if not rule.use.material and rule.use.role != Role.IGNORE:
                raise DrawingError(f"--layer: give '{rule.pattern}' a material, or ignore for air")
        report.notes += ["Materials:"] if self._found else []
        for name, material in sorted(self._found.items()):
            report.notes.append(f"  {name:48}  {material or 'not recognised'}")
        if unknown := sorted(name for name, material in self._found.items() if not material):
            report.doubts.append(
                f"the materials {', '.join(map(repr, unknown[:8]))} are not recognised, so they"
                f" were guessed by thickness; give --layer='{unknown[0]}=itu-concrete' or the like"
            )
        if self._unsized:
            report.doubts.append(
                f"{self._unsized} walls list their materials without thicknesses, and were made of"
                " the heaviest throughout; edit their 'constructions', or export material layers"
            )
        if self._nameless:
            report.doubts.append(
                "some walls, slabs or columns name no material; for the walls, see --material"
            )
