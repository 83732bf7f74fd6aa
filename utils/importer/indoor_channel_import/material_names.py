# SPDX-License-Identifier: GPL-2.0-or-later
"""Judges what a layer is made of from its category, its name and its thickness."""

import math
import re
from dataclasses import dataclass
from functools import cache

from .layers import MATERIAL_WORDS, Words, words_of


@dataclass(frozen=True)
class Substance:
    """What a word can stand for."""

    material: str
    """The simulator's."""
    words: Words
    thickest: float = math.inf
    """Metres. A thicker layer is of something else, if its name allows."""
    weak: bool = False
    """Whether the word mostly qualifies another, as in "cavity brick"."""


CAVITY = Substance("air", Words(
    "air airgap airspace cavity void luft* *luft hohlraum lucht* spouw* aire aria воздух* *空气*"
), weak=True)  # fmt: skip
FILM = Substance("air", Words(
    "membrane* barrier* vapo* retarder damp* felt *folie foil film paper wallpaper *bitum* carpet*"
    " vinyl linoleum epdm waterproof*"
), 0.03, weak=True)  # fmt: skip
COAT = Substance("air", Words(
    "paint coating primer varnish lacquer anstrich farbe peinture pintura"
), 0.005, weak=True)  # fmt: skip
INSULATION = Substance("air", Words(
    "insulat* insul *dämm* *daemm* *isol* aisl* *wool *wolle *wol laine lana batt fiberglass"
    " fibreglass glassfib* woodfib* *faserdämm* holzfaser foam foamglas* schaumglas eps xps pir pur"
    " polystyr* polyiso* polyureth* styro* утепл* *вата *保温* *断熱*"
))  # fmt: skip
FRAMING = Substance("air", Words(
    "stud studs studwork furring* firring* framing frame dimensional joist* rafter* purlin* truss*"
    " batten* channel channels track runner* hanger* *ständer* *lattung *unterkonstruktion"
    " metallprofil* cw ossature* fourrure* montant* rastrel* orditura regelwerk"
))  # fmt: skip
REINFORCEMENT = Substance("itu-concrete", Words(
    "rebar* reinforcement reinforcing *bewehrung* betonstahl armature* armadura* wapening* арматур*"
), weak=True)  # fmt: skip
PLASTER = Substance("itu-plasterboard", Words(
    "plaster* gyp* gips* gwb drywall* wallboard trockenbau* *putz stuc* render* enduit plâtre"
    " placo* pladur yeso intonaco cartongesso гипс* штукатур* *石膏*"
), 0.06)  # fmt: skip
PLYWOOD = Substance("itu-plywood", Words("plywood sperrholz multiplex contreplaqué"))
CHIPBOARD = Substance("itu-chipboard", Words(
    "chipboard particle* osb mdf hardboard fib*board spanplatte*"
))  # fmt: skip
STONE = Substance("itu-marble", Words(
    "marble marmor granit* stone limestone sandstone slate naturstein pierre"
))  # fmt: skip
# Light blocks lose far less than cast concrete does.
LIGHT_BLOCK = Substance("itu-brick", Words(
    "aerated aircrete aac ytong cellulaire porenbeton* gasbeton* leichtbeton* cellenbeton*"
    " schaumbeton* газобетон* пенобетон*"
))  # fmt: skip
MASONRY = Substance("itu-brick", Words("masonry blockwork *mauerwerk metselwerk maçonnerie"))
BRICK = Substance("itu-brick", MATERIAL_WORDS["itu-brick"] + (
    "kalksand* kalkzand* baksteen* klinker* tile* ceramic* fliese* clay terracotta"
))  # fmt: skip
CONCRETE = Substance("itu-concrete", MATERIAL_WORDS["itu-concrete"] + (
    "screed *estrich* cement* zement* mortar grout cmu icf precast shotcrete aggregate gravel"
    " dekvloer chape luftporenbeton* *混凝土*"
))  # fmt: skip
WOOD = Substance("itu-wood", MATERIAL_WORDS["itu-wood"] + (
    "*wood lumber oak pine birch spruce clt glulam parquet* hout* *holz"
))  # fmt: skip
GLASS = Substance("glazing", MATERIAL_WORDS["glazing"] + "*glas verglasung")
METAL = Substance("metal", MATERIAL_WORDS["metal"] + (
    "*stahl alu alumin* alufolie aluminiumfolie zinc zink copper kupfer iron brass inox *blech"
    " lead blei staal acciaio сталь"
), 0.05)  # fmt: skip

# Of two that share a word, the first has it.
_SUBSTANCES = (
    *(CAVITY, FILM, COAT, INSULATION, FRAMING, REINFORCEMENT, PLASTER, PLYWOOD, CHIPBOARD),
    *(STONE, LIGHT_BLOCK, MASONRY, BRICK, CONCRETE, WOOD, GLASS, METAL),
)
# What further words can make of a broad one: "Metal - Firring", "Masonry - Concrete block".
_NARROWER = {
    METAL: (FRAMING, REINFORCEMENT),
    WOOD: (FRAMING, PLYWOOD, CHIPBOARD),
    FRAMING: (CONCRETE, PLYWOOD, CHIPBOARD),
    MASONRY: (CONCRETE, BRICK, LIGHT_BLOCK, STONE, GLASS),
    CONCRETE: (LIGHT_BLOCK,),
}
HEAVY = CONCRETE, BRICK, MASONRY, LIGHT_BLOCK
_THICKEST_LINING = 0.15  # More of "Concrete EPS" than this is not the foam alone.
_PHRASE_END = re.compile(
    r"[,;:/()+|]|\s[-–]\s|\b(?:with|w|on|over|in|of|for|and|between|mit|auf|aus|und|für|de|en"
    r"|avec|sur|con|di|met)\b",
    re.IGNORECASE,
)
# The word before one of these tells of a trace or a look: "air-entrained", "steel fibre".
_QUALIFIES = Words(
    "entrained entraining dried cured tight faced facing backed coated clad lined filled framed"
    " bonded free look effect grain colo*r colo*red grey gray paint tie ties"
)
_STRANDS = Words("reinforced fibre* fiber* mesh wire")
_ADJECTIVE = Words("insulated insulating plastered rendered glazed isolé isoliert gedämmt")


def _of_word(word: str) -> Substance | None:
    """A compound is what it ends in: Stahlbeton is concrete, and Holzwolle wool."""
    found = [(place, substance) for substance in _SUBSTANCES if (place := substance.words.at(word))]
    return max(found, key=lambda pair: pair[0])[1] if found else None


@cache
def _mentions(name: str) -> tuple[tuple[Substance, bool], ...]:
    """Each with whether it is only said in passing. A phrase's last word is its main one."""
    mentions = []
    for phrase in _PHRASE_END.split(name[:255]):
        words = words_of(phrase)
        for word, following in reversed(list(zip(words, [*words[1:], ""], strict=False))):
            if not (substance := _of_word(word)):
                continue
            if _STRANDS(following) and substance in (METAL, GLASS, WOOD, STONE):
                mentions.append((REINFORCEMENT if substance is METAL else INSULATION, True))
            else:
                passing = substance.weak or _QUALIFIES(following) or _ADJECTIVE(word)
                mentions.append((substance, passing))
    return tuple(mentions)


def mentions(name: str, substance: Substance) -> bool:
    return any(other is substance for other, _ in _mentions(name))


def substance_of(name: str, category: str = "", thickness: float = 0) -> Substance | None:
    """The category, or else the main word, as narrowed by the others. 0 is an unknown thickness."""
    named = [(s, passing) for s, passing in _mentions(name) if not s.weak or _fits(s, thickness)]
    # Exporters write "Metal" for studs too, so a category may be narrowed like any word.
    stated = [(s, False) for s, passing in _mentions(category) if not passing]
    ranked = sorted(stated + named, key=lambda pair: pair[1])
    ranked += [(s, True) for s, _ in _mentions(category) if _fits(s, thickness)]
    if not ranked:
        return None
    best = ranked[0][0]
    for other, passing in ranked:
        if other in _NARROWER.get(best, ()) and (other is REINFORCEMENT or not passing):
            best = other
    if best.material == "air" and thickness > _THICKEST_LINING:
        best = next((s for s, _ in ranked if s in HEAVY), best)
    if not _fits(best, thickness):
        # 0.2 m of "Metal deck with concrete" is concrete.
        solid = (s for s, passing in ranked if not passing and s.material != "air")
        return next((s for s in solid if _fits(s, thickness)), best)
    return best


def _fits(substance: Substance, thickness: float) -> bool:
    return thickness <= substance.thickest
