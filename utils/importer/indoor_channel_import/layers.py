# SPDX-License-Identifier: GPL-2.0-or-later
"""What a layer or block holds, judged by its name or said by the user."""

import fnmatch
import re
import unicodedata
from dataclasses import dataclass
from enum import Enum
from functools import cache, lru_cache


class Role(Enum):
    WALL = "wall"
    LOW_WALL = "low-wall"
    COLUMN = "column"
    DOOR = "door"
    WINDOW = "window"
    OPENING = "door-or-window"
    IGNORE = "ignore"
    UNKNOWN = "unknown"


WALLS = Role.WALL, Role.LOW_WALL
SYMBOLS = Role.DOOR, Role.WINDOW, Role.OPENING


@dataclass(frozen=True)
class Use:
    """What to make of a layer's lines."""

    role: Role
    material: str | None = None
    thickness: float | None = None
    reason: str = "by its name"


@dataclass(frozen=True)
class Rule:
    """One --layer option."""

    pattern: str
    use: Use

    def matches(self, layer: str) -> bool:
        pattern = _fold(self.pattern)
        names = _fold(layer), _fold(short_name(layer)), _fold(layer.rpartition(": ")[0])
        return any(name == pattern or fnmatch.fnmatchcase(name, pattern) for name in names)


def short_name(name: str) -> str:
    """Without the prefix that an external reference adds."""
    return re.split(r"\$\d+\$|\|", name)[-1]


def _fold(text: str) -> str:
    letters = unicodedata.normalize("NFKD", text.casefold())
    return "".join(c for c in letters if not unicodedata.combining(c))


@lru_cache(maxsize=1000)
def _spaced(name: str) -> str:
    return _fold(re.sub(r"(?<=[a-z])(?=[A-Z])|[\d_]", " ", short_name(name)[:255]))


def words_of(name: str) -> list[str]:
    return re.findall(r"\w+", _spaced(name))


class Words:
    """Whole words; * stands for the rest of a compound or for an ending."""

    def __init__(self, words: str) -> None:
        self._words = _fold(words).split()
        choices = "|".join(word.replace("*", r"\w*") for word in self._words)
        self._pattern = re.compile(rf"\b(?:{choices})\b")

    def __add__(self, more: str) -> "Words":
        return Words(" ".join([*self._words, more]))

    def __call__(self, name: str) -> bool:
        return bool(self._pattern.search(_spaced(name)))

    def at(self, word: str) -> tuple[int, int] | None:
        """Where in one of `words_of` the last of these ends, and its length."""
        stems = (w.strip("*").split("*")[-1] for w in self._words if fnmatch.fnmatchcase(word, w))
        return max(((word.rfind(stem) + len(stem), len(stem)) for stem in stems), default=None)


_WALL = Words(
    "*wall *walls wall* partition* *wand *wände *waende *wanden mauer* mur murs muro muros muri"
    " cloison* pared* parete pareti tabique* tramezz* muratur* alvenaria* muur muren *vägg*"
    " *væg *vægge *vegg* *seinä* ścian* stěn* zeď zdi zdivo příčk* zid zidovi fal falak"
    " perete pereți duvar* dinding tường стен* стін* перегород* τοίχ* *墙* *牆* *壁* *벽*"
    " جدار جدران חומה קיר*"
)
_LOW = Words(
    "low half dwarf pony knee prht bajo* baixa* bas basse basso niedrig* halbhoch* низк* *矮*"
)
_PARAPET = Words("parapet* brüstung* muret murets murete* muretto antepecho* парапет*")
_COLUMN = Words(
    "column* col cols pillar* pier piers stütze* stuetze* säule* poteau* pilar pilares pilastr*"
    " colonn* coluna* kolom* kolon* słup* sloup* pelare колон* *柱* *기둥*"
)
_DOOR = Words(
    "*door *doors door* *tür *türen tür* *tuer *tueren tor tore porte portes porta portas puerta*"
    " *deur *deuren dörr* dør* ovi ovet drzwi dveř* ajtó* kapı* pintu двер* πόρτ* *门* *門* *扉*"
    " ドア* 문 باب أبواب"
)
_WINDOW = Words(
    "*window* win glaz* *fenster* fenêtre* ventana* finestr* janela* raam ramen fönster* vindu*"
    " ikkuna* okno okna ablak* pencere* jendela окн* окон* вікн* παράθυρ* *窗* *窓* 창 창문 نوافذ"
)
_OPENING = Words(
    "opening* opng öffnung* ouverture* menuiserie* abertura* carpinter* vano vanos hueco*"
    " esquadria* apertur* infiss* serrament* kozijn* stolarka otvor* проем* *建具* 창호"
)
_FRAME = Words("frame doorway passage archway opening")
_ANNOTATION = Words(
    "anno* dim dims dimension* text* txt note* label* tag tags iden* symb* title* legend* grid*"
    " axis axes defpoints demo* schedule* bemaß* beschrift* achse* abbruch cota cotas cote cotes"
    " cotation* eje ejes quote wymiar* размер* текст* оси *标注* *文字* *轴* *寸法*"
    " グリッド *基準線*"
)
_OTHER_PARTS = Words(
    "elev elevation* detail* stem foot* found* fndn head header* roof* ceil* clng finish* fini"
    " tile* tiling flooring paving parquet* fliese* carrelage* elec* elight* lighting lite *屋根*"
)
# Alone it is another view; with "wall" or "door" it is where the plan cuts them.
_SECTION = Words("section* sect schnitt* coupe* sección seccion* sezion* разрез*")
_FURNITURE = Words(
    "furn* fixt* equip* eqpm case casework cabinet* cupboard* wardrobe* appliance* fridge* sofa*"
    " chair* table* desk* möbel* moebel* mueble* mobili* meuble* arred* meble мебел* *家具*"
    " blinds curtains rideau* *窗帘*"
)
# These also qualify walls and doors, as in "stair walls".
_CONTENTS = Words(
    "bed toilet* wc sink* bath* shower* plumb* light lights hvac duct* pipe* stair* strs treppe*"
    " escal* plant plants tree* topo* contour* site car cars fence*"
)
_FILL = Words("hatch* patt* fill* poche schraff* hachur* sombread* штрих* *填充*")
MATERIAL_WORDS = {
    "itu-concrete": Words("conc concrete rc *beton* hormigón concreto calcestruzzo *бетон* *砼*"),
    "itu-brick": Words("brick* masonry *ziegel* mauerwerk brique* ladrillo* tijolo* кирпич* *砖*"),
    "partition": Words("drywall* gyp* plasterboard stud studs trockenbau* gips* placo* pladur"),
    "glazing": Words(
        "glass glas glaswand glaz* curtain cwall crystal cristal vidrio vidro verre vetro *幕墙*"
    ),
    "itu-wood": Words("wood* timber holz* bois madera madeira legno"),
    "metal": Words("metal* steel stahl acier acero"),
}


def _not_in_plan(name: str) -> bool:
    return _ANNOTATION(name) or _OTHER_PARTS(name) or _FURNITURE(name)


def _symbol_role(name: str) -> Role | None:
    door, window = _DOOR(name), _WINDOW(name)
    if door != window:
        return Role.DOOR if door else Role.WINDOW
    return Role.OPENING if door or _OPENING(name) else None


def guess_material(name: str) -> str | None:
    return next((key for key, words in MATERIAL_WORDS.items() if words(name)), None)


@cache
def guess_layer(name: str) -> Use:
    material = guess_material(name)
    wall, symbol = _WALL(name), _symbol_role(name)
    if _not_in_plan(name) or _FILL(name):
        return Use(Role.IGNORE)
    if symbol and not (wall and material == "glazing"):
        return Use(symbol)
    if _PARAPET(name) or (wall and _LOW(name)):
        return Use(Role.LOW_WALL, material)
    if wall:
        return Use(Role.WALL, material)
    if _COLUMN(name):
        return Use(Role.COLUMN, material)
    if material == "glazing":
        return Use(Role.WINDOW)
    if _CONTENTS(name) or _SECTION(name):
        return Use(Role.IGNORE)
    return Use(Role.UNKNOWN, material, reason="")


def mentions_walls(name: str) -> bool:
    """True also of walls' hatching and of "walls and windows", which serve if nothing else does."""
    return _WALL(name) and not _not_in_plan(name)


def names_walls(name: str) -> bool:
    """True even of "wall details" and "foundation walls", but not of their dimensions."""
    return _WALL(name) and not _ANNOTATION(name)


def is_section(name: str) -> bool:
    return _SECTION(name)


@cache
def guess_block(name: str) -> Role | None:
    """The role of a door, a window or a piece of furniture; None if the name does not tell."""
    if _WALL(name):
        return None
    if _not_in_plan(name):
        return Role.IGNORE
    return _symbol_role(name) or (Role.IGNORE if _CONTENTS(name) or _SECTION(name) else None)


def is_empty_frame(name: str) -> bool:
    return _FRAME(name) and not _WINDOW(name)
