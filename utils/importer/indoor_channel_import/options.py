# SPDX-License-Identifier: GPL-2.0-or-later
"""The command line."""

import argparse
import difflib
import math
import re
from collections.abc import Callable
from dataclasses import fields
from pathlib import Path

from .description import MATERIALS
from .layers import WALLS, Role, Rule, Use
from .outputs import beside
from .settings import MAX_EXTENT, Settings
from .units import METRES

_ROLES = {role.value: role for role in Role if role != Role.UNKNOWN}

_EPILOG = f"""\
USE is ROLE, ROLE:MATERIAL or ROLE:MATERIAL:THICKNESS; a MATERIAL alone means a wall.
In an IFC file, NAME is a material's and USE is a MATERIAL, or ignore for air.
  roles      {", ".join(_ROLES)}
  materials  {", ".join(MATERIALS[:7])},
             {", ".join(MATERIALS[7:12])},
             {", ".join(MATERIALS[12:])}

examples:
  indoor-channel import house.dxf
  indoor-channel import house.dxf --units=cm --layer='EXT*=wall:itu-concrete' --layer=OLD=ignore
  indoor-channel import flat.pdf --scale=1:100 --page=2
  indoor-channel import flat.png --width=11.5
  indoor-channel import office.esx
  indoor-channel import office.ifc --layer='Sandwich*=metal'
  indoor-channel import ground.dxf first.dxf --output=house.json
"""


def _numbers(count: int, low: float, high: float) -> Callable[[str], tuple[float, ...]]:
    def parse(text: str) -> tuple[float, ...]:
        try:
            values = tuple(map(float, text.split(",")))
        except ValueError:
            values = (math.nan,)
        if len(values) != count or not all(low <= value <= high for value in values):
            wanted = f"{count} numbers with commas between" if count > 1 else "a number"
            raise argparse.ArgumentTypeError(f"'{text}' is not {wanted}, from {low:g} to {high:g}")
        return values

    return parse


def _metres(low: float, high: float) -> Callable[[str], float]:
    return lambda text: _numbers(1, low, high)(text)[0]


def _yard(text: str) -> tuple[float, ...]:
    return () if text == "none" else _numbers(2, -1e9, 1e9)(text)


def _scale(text: str) -> float:
    match = re.fullmatch(r"(?:1\s*[:/]\s*)?(\d+(?:\.\d+)?)", text.strip())
    if not match or not 0 < float(match[1]) <= 1e5:
        raise argparse.ArgumentTypeError(f"'{text}' is not like 1:100; 1/4 inch to a foot is 1:48")
    return float(match[1])


def _pages(text: str) -> tuple[int, ...]:
    if not re.fullmatch(r"[1-9]\d{0,5}(,[1-9]\d{0,5})*", text):
        raise argparse.ArgumentTypeError(f"'{text}' is not like 2 or 2,3")
    return tuple(map(int, text.split(",")))


def _known(word: str, choices: list[str]) -> str:
    if word not in choices:
        close = difflib.get_close_matches(word, choices, n=1, cutoff=0.5)
        hint = f"did you mean '{close[0]}'?" if close else f"choose from {', '.join(choices)}"
        raise argparse.ArgumentTypeError(f"'{word}' is not known; {hint}")
    return word


def _material(text: str) -> str:
    return _known(text, list(MATERIALS))


def _encoding(name: str) -> str:
    try:
        b"0000".decode(name, "replace")
    except (LookupError, ValueError) as error:
        raise argparse.ArgumentTypeError(f"'{name}' is not an encoding, as cp932 is") from error
    return name


def _rule(text: str) -> Rule:
    pattern, _, use = text.rpartition("=")
    words = use.lower().split(":")
    if _known(words[0], [*_ROLES, *MATERIALS]) in MATERIALS:
        words.insert(0, Role.WALL.value)
    role = _ROLES[words[0]]
    most = 3 if role in WALLS else 2 if role == Role.COLUMN else 1
    if not pattern or len(words) > most:
        raise argparse.ArgumentTypeError(
            f"'{text}' is not like NAME=door, NAME=column:metal or NAME=wall:itu-brick:0.24"
        )
    material = _material(words[1]) if len(words) > 1 and words[1] else None
    thickness = _metres(0.001, 3)(words[2]) if len(words) > 2 else None
    return Rule(pattern, Use(role, material, thickness))


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="indoor-channel import",
        usage="%(prog)s DRAWING... [options]",
        description="Turns a picture, or a DXF, DWG, IFC, PDF, SVG, Sweet Home 3D, Ekahau or\n"
        "OpenIntent file, into a floor plan, and draws the result over the original.\n"
        "Lengths in options are in metres.",
        epilog=_EPILOG,
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("drawings", nargs="+", type=Path, metavar="DRAWING", help="several drawings are storeys")
    add("-o", "--output", type=Path, metavar="JSON", help="default: the drawing's name, here")
    add("--overlay", type=Path, metavar="SVG", help="the picture; default: beside the output")
    add("--devices", type=Path, metavar="CSV", help="write the access points, for simulate")
    add("--material", type=_material, metavar="NAME", help="of walls whose layer names none")
    add("--gap", type=_metres(0, 1), metavar="M", help="close gaps up to this (%(default)s)")
    add("--yard", type=_yard, action="append", metavar="X,Y", help="an unroofed space, or none")

    add = parser.add_argument_group("DXF, DWG, PDF and SVG").add_argument
    add("--list-layers", action="store_true", help="list the layers and their use, and stop")
    add("--layer", type=_rule, action="append", metavar="NAME=USE", help="* matches any text")
    add("--region", type=_numbers(4, -1e9, 1e9), metavar="X0,Y0,X1,Y1", help="read only this part")
    add("--origin", type=_numbers(2, -1e9, 1e9), metavar="X,Y", help="the point that becomes 0,0")
    for name, low, high, text in (
        ("height", 1.0, 100, "from floor to ceiling"),
        ("low-height", 0.1, 100, "of low walls"),
        ("thickness", 0.001, 3, "of walls drawn as one line"),
        ("max-thickness", 0.01, 3, "of walls drawn as two lines"),
    ):
        add(f"--{name}", type=_metres(low, high), metavar="M", help=f"{text} (%(default)s)")
    add("--single-lines", choices=["auto", "keep", "drop"], help="lines that have no twin")
    add("--doorways", choices=["opening", "door", "none"], help="for gaps with no symbol")

    add = parser.add_argument_group("DXF and DWG").add_argument
    add("--units", choices=list(METRES), help="default: the header's, if plausible")
    add("--encoding", type=_encoding, metavar="NAME", help="of names; default: the header's")
    add("--layout", metavar="NAME", help="read this layout, not model space")

    add = parser.add_argument_group(
        "PDF, SVG and pictures: give --scale, or --points and --distance"
    ).add_argument
    add("--scale", type=_scale, metavar="1:N", help="at the page's own size")
    add(
        "--points",
        type=_numbers(4, -1e9, 1e9),
        metavar="X0,Y0,X1,Y1",
        help="in mm on a PDF page, an SVG's own units, or a picture's pixels",
    )
    add("--distance", type=_metres(0.01, MAX_EXTENT), metavar="M", help="between those two points")
    add("--page", type=_pages, metavar="N,...", help="of a PDF (1), or floors of a project")

    add = parser.add_argument_group(
        "pictures and scans, which also heed --height, --max-thickness, --doorways, and\n"
        "--region in the units of --points"
    ).add_argument
    add("--width", type=_metres(1, 1000), metavar="M", help="of the building, in place of --scale")
    add("--walls", choices=["auto", "filled", "outlined"], help="how they are drawn")

    add = parser.add_argument_group("limits").add_argument
    add("--max-megabytes", type=int, metavar="N", help="of a drawing (%(default)s)")
    add("--max-entities", type=int, metavar="N", help="with blocks expanded (%(default)s)")
    add("--max-lines", type=int, metavar="N", help="of walls, doors and windows (%(default)s)")
    parser.set_defaults(**{**vars(Settings()), "layer": []})
    return parser


def parse_options(arguments: list[str]) -> tuple[argparse.Namespace, Settings]:
    parser = _parser()
    options = parser.parse_intermixed_args(arguments)
    if bool(options.points) != bool(options.distance) or (options.points and options.scale):
        parser.error("give either --scale, or both --points and --distance")
    if options.width and (options.scale or options.points):
        parser.error("--width gives the scale, so leave out --scale and --points")
    if options.points and options.points[:2] == options.points[2:]:
        parser.error("--points: the two points are the same")
    options.yard = options.yard and tuple(options.yard)
    options.layer = tuple(options.layer)
    settings = Settings(**{field.name: getattr(options, field.name) for field in fields(Settings)})
    if not options.output:
        options.output = beside(Path(f"{options.drawings[0].stem}.json"), options.drawings)
    if not options.overlay:
        picture = options.output.parent / f"{options.output.stem}.svg"
        options.overlay = beside(picture, options.drawings)
    return options, settings
