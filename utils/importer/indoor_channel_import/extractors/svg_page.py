# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists what an SVG file paints, through svgelements."""

import io
import re
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, tostring

import svgelements

from ..layers import Role, guess_layer
from ..report import DrawingError
from ..settings import MAX_NESTING
from ..xml_tree import parse_xml
from .painting import Budget, Outline, Paint, Painting, to_data

_MM = 25.4 / 96
_CURVE_STEPS = 12
_INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_LAYER = "indoor-channel-layer"
_NUMBER = r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?"
_LENGTH = re.compile(rf"\s*({_NUMBER}\s*(px|pt|pc|mm|cm|in|em|ex|%)?|auto)?\s*")
_LENGTHS = "x", "y", "x1", "y1", "x2", "y2", "cx", "cy", "r", "width", "height"


def _check_expansion(root: Element, max_entities: int) -> None:
    """Counts what <use> would give, without expanding it."""
    by_id = {f"#{element.get('id')}": element for element in root.iter() if element.get("id")}
    counts: dict[Element, int] = {}

    def count(element: Element, depth: int) -> int:
        if depth > 2 * MAX_NESTING:
            raise DrawingError("a <use> contains itself, or is nested too deep; unlink its clones")
        if element not in counts:
            link = element.get("{http://www.w3.org/1999/xlink}href") or element.get("href", "")
            if element.tag == "use" and link and link not in by_id:
                raise DrawingError(f"a <use> shows '{link}', which is not in the file; embed it")
            parts = [*element, *([by_id[link]] if element.tag == "use" and link else [])]
            counts[element] = 1 + sum(count(part, depth + 1) for part in parts)
        return counts[element]

    Budget(max_entities).spend(count(root, 0))


def _prepare(element: Element, known: bool) -> None:
    """Names layers, checks lengths, and hides the templates that svgelements would paint."""
    label = element.get(f"{_INKSCAPE}label", "")
    names = label, element.get("data-name", ""), element.get("id", ""), element.get("class", "")
    telling = [name for name in names if guess_layer(name).role != Role.UNKNOWN]
    if telling and element.tag != "svg":
        element.set(_LAYER, re.sub(r"[-_ \d]+$", "", telling[0]))
        known = True
    elif element.get(f"{_INKSCAPE}groupmode") == "layer" and not known:
        element.set(_LAYER, label)
    for key in _LENGTHS if element.tag in ("svg", "rect", "line", "circle", "use") else ():
        if not _LENGTH.fullmatch(element.get(key, "")):
            raise DrawingError(f"<{element.tag}>: {key} is '{element.get(key)}', not a length")
    for index, child in enumerate(element):
        _prepare(child, known)
        if child.tag in ("symbol", "marker", "mask"):
            element[index] = Element("defs")
            element[index].append(child)
            child.tag = "svg" if child.get("viewBox") and child.tag == "symbol" else "g"


def _outline(shape: Any) -> Outline:
    outline: Outline = [[]]
    for segment in abs(svgelements.Path(shape)):
        if isinstance(segment, svgelements.Move):
            outline.append([])
            continue
        if isinstance(segment, svgelements.Linear):
            points = [segment.start, segment.end]
        else:
            points = [segment.point(i / _CURVE_STEPS) for i in range(_CURVE_STEPS + 1)]
        piece = [(float(p.x) * _MM, -float(p.y) * _MM) for p in points if p is not None]
        if len(set(piece)) > 1:
            outline[-1].append(piece)
    return [pieces for pieces in outline if pieces]


def _colour(colour: Any, text: str) -> str | None:
    if text.startswith("url("):
        return "808080"  # A pattern or a gradient.
    return None if colour is None or not colour.alpha else str(colour.hexrgb)[1:]


def _walk(group: Any, clips: list[int], painting: Painting) -> Iterator[tuple[Any, list[int]]]:
    for item in group:
        inner = clips
        if clip := getattr(item, "clip_path", None):
            # A clip path's coordinates are those of the element that refers to it.
            page = svgelements.Matrix(clip.values.get("transform", ""))
            matrix = ~page * svgelements.Matrix(item.values.get("transform", ""))
            shapes = [s * matrix for s in clip if isinstance(s, svgelements.Shape)]
            if shapes and clip.values.get("clipPathUnits") != "objectBoundingBox":
                painting.clips.append([part for shape in shapes for part in _outline(shape)])
                inner = [*clips, len(painting.clips) - 1]
        if isinstance(item, svgelements.Group | svgelements.Use):
            yield from _walk(item, inner, painting)
        elif item.values.get("visibility") not in ("hidden", "collapse"):
            yield item, inner


def _paint(shape: Any, clips: list[int]) -> Paint:
    values = shape.values
    opacity = svgelements.Length(values.get("opacity", 1)).value(relative_length=1)
    fill = _colour(shape.fill, values.get("fill", "")) if opacity else None
    width = shape.implicit_stroke_width or 0
    return Paint(
        _outline(shape),
        values.get(_LAYER, ""),
        _colour(shape.stroke, values.get("stroke", "")) if opacity and width else None,
        width * _MM,
        values.get("stroke-dasharray", "none").strip() not in ("none", "0", ""),
        fill,
        values.get("fill-rule") == "evenodd",
        opacity > 0.9 and (shape.fill is None or (shape.fill.alpha or 0) > 230),
        clips,
    )


def extract(data: bytes, max_entities: int) -> dict[str, object]:
    root = parse_xml(data, max_entities, doctype=True)
    for element in root.iter():
        element.tag = element.tag.removeprefix("{http://www.w3.org/2000/svg}")
    if root.tag != "svg":
        raise DrawingError(f"XML that starts with <{root.tag}>, not <svg>")
    _check_expansion(root, max_entities)
    _prepare(root, known=False)
    # svgelements knows only the styles and clip paths that it has already passed.
    first = Element("defs")
    first.extend(element for element in root.iter() if element.tag in ("style", "clipPath"))
    root.insert(0, first)
    try:
        svg = svgelements.SVG.parse(io.BytesIO(tostring(root)), reify=False, on_error="raise")
    except ValueError as error:
        raise DrawingError("a path's data or a transform is damaged; save it again") from error
    unit = svgelements.Matrix(svg.viewbox_transform).a if svg.viewbox else 1
    painting = Painting(float(svg.width) * _MM, float(svg.height) * _MM, unit * _MM)
    budget = Budget(max_entities)
    for item, clips in _walk(svg, [], painting):
        if isinstance(item, svgelements.Image):
            area = float(item.width or 0) * float(item.height or 0) * item.transform.determinant
            painting.picture_area += abs(area) * _MM**2
        elif isinstance(item, svgelements.Text):
            painting.text += f" {item.text or ''}"
        elif isinstance(item, svgelements.Shape):
            painting.paints.append(_paint(item, clips))
            budget.spend(sum(map(len, painting.paints[-1].outline)))
    for outline in [paint.outline for paint in painting.paints] + painting.clips:
        for piece in (piece for pieces in outline for piece in pieces):
            piece[:] = [(round(x, 5), round(y + painting.height, 5)) for x, y in piece]
    return to_data(painting)
