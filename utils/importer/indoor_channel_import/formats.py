# SPDX-License-Identifier: GPL-2.0-or-later
"""The formats that can be read, told apart by their content."""

import re
from collections.abc import Callable
from dataclasses import dataclass, fields

from .archive import entries, gunzip, unpack
from .building import Storey
from .drawing import Drawing
from .dwg import read_dwg
from .dxf import read_dxf
from .ekahau import MAIN_TABLE, read_ekahau
from .ifc import read_ifc
from .open_intent import read_open_intent
from .page import read_pdf, read_svg
from .picture import is_scan, read_picture, read_scan
from .project import Project
from .report import DrawingError, Report
from .settings import Settings
from .sweet_home import read_sweet_home
from .xml_tree import as_text


@dataclass(frozen=True)
class Format:
    """A file holds lines or pixels, which must be interpreted, or a building, or a project."""

    name: str
    options: tuple[str, ...]
    read_drawing: Callable[[bytes, Settings, Report], Drawing] | None = None
    read_building: Callable[[bytes, Settings, Report], list[Storey]] | None = None
    read_picture: Callable[[str, bytes, Settings, Report], Storey] | None = None
    read_project: Callable[[bytes, Settings, Report], Project] | None = None


_FOR_ALL = "material", "gap", "max_megabytes", "max_entities", "max_lines"
_FOR_LINES = (
    *("layer", "region", "origin", "height", "low_height", "thickness", "max_thickness"),
    *("single_lines", "doorways", "yard"),
)
_FOR_PAGES = (*_FOR_LINES, "scale", "points", "distance")
_FOR_PICTURES = (
    *("width", "scale", "points", "distance", "region", "walls"),
    *("height", "max_thickness", "doorways", "yard"),
)

_DXF = Format("DXF", (*_FOR_LINES, "units", "encoding", "layout"), read_dxf)
_DWG = Format("DWG", _DXF.options, read_dwg)
_PDF = Format("PDF", (*_FOR_PAGES, "page"), read_pdf)
_SVG = Format("SVG", _FOR_PAGES, read_svg)
_IFC = Format("IFC", ("layer", "origin"), read_building=read_ifc)
_SWEET_HOME = Format("Sweet Home 3D", ("yard",), read_building=read_sweet_home)
_PICTURE = Format("picture", _FOR_PICTURES, read_picture=read_picture)
_SCAN = Format("scanned PDF", (*_FOR_PICTURES, "page"), read_picture=read_scan)
_EKAHAU = Format("Ekahau", ("page", "height"), read_project=read_ekahau)
_OPEN_INTENT = Format("OpenIntent", ("page", "height"), read_project=read_open_intent)
_FORMATS = _DXF, _DWG, _PDF, _SVG, _IFC, _SWEET_HOME, _PICTURE, _SCAN, _EKAHAU, _OPEN_INTENT

_PICTURES = rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*|BM....\0\0\0\0|RIFF....WEBP"


def _identify_archive(data: bytes, settings: Settings) -> tuple[Format, bytes]:
    names = entries(data)
    if "Home.xml" in names or "Home" in names:
        return _SWEET_HOME, data
    if any(name.rpartition("/")[2] == MAIN_TABLE for name in names):
        return _EKAHAU, data
    for name in names:
        if re.fullmatch(r"(?!__MACOSX).*\.json", name, re.IGNORECASE):
            content = unpack(data, name, settings)
            if '"floorplans"' in as_text(content):
                return _OPEN_INTENT, content
    models = [name for name in names if re.fullmatch(r"(?!__MACOSX).*\.ifc", name, re.IGNORECASE)]
    if len(models) != 1:
        raise DrawingError(
            "a ZIP archive, but not a Sweet Home 3D file, a planner's project or one IFC model;"
            " unpack the drawing first"
        )
    return _IFC, unpack(data, models[0], settings)


def identify(data: bytes, settings: Settings) -> tuple[Format, bytes]:
    """The format, and the bytes for its reader."""
    if data.startswith(b"\x1f\x8b"):
        data = gunzip(data, settings)
    if data.startswith(b"PK"):
        return _identify_archive(data, settings)
    if re.match(rb"AC10\d\d", data):
        return _DWG, data
    if re.match(_PICTURES, data, re.DOTALL):
        return _PICTURE, data
    if re.match(rb"....ftyp(hei|mif|avi)", data, re.DOTALL):
        raise DrawingError("a HEIC or AVIF picture; save it as JPEG or PNG")
    start = as_text(data[:20_000]).lstrip("\ufeffï»¿ \t\r\n")
    if start.startswith("<"):
        if re.search(r"<(\w+:)?(ifcXML|iso_10303_28)", start):
            raise DrawingError("an ifcXML file; export the model as plain .ifc")
        return (_SVG if re.search(r"<(\w+:)?svg\b", start) else _SWEET_HOME), data
    if start.startswith("{") or '"floorplans"' in start:
        return _OPEN_INTENT, data
    if b"%PDF-" in data[:1024]:
        return (_SCAN if is_scan(data, settings) else _PDF), data
    if "ISO-10303-21" in start[:1024]:
        return _IFC, data
    if "SECTION" in start or b"SECTION" in data[:100_000]:
        return _DXF, data
    raise DrawingError(
        f"{'' if start else 'empty, so '}neither a picture nor a DXF, DWG, IFC, PDF, SVG,"
        " Sweet Home 3D, Ekahau or OpenIntent file"
    )


def check_options(formats: list[Format], settings: Settings) -> None:
    """Refuses an option that none of the files would heed."""
    for field in fields(settings):
        heeded = field.name in _FOR_ALL or any(field.name in form.options for form in formats)
        if not heeded and getattr(settings, field.name) != field.default:
            names = ", ".join(form.name for form in _FORMATS if field.name in form.options)
            raise DrawingError(f"--{field.name.replace('_', '-')} is for {names} files only")
