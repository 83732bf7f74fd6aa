# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists what an SVG file paints. Its styles must be attributes, as `svg_styles` leaves them."""

import gc
import math
import re
from dataclasses import dataclass, replace
from typing import Any
from xml.etree.ElementTree import Element

import svgelements

from ..layers import Role, guess_layer
from ..report import DrawingError
from ..settings import MAX_NESTING
from ..xml_tree import parse_xml
from . import svg_shapes as shapes
from .painting import (
    PATTERN,
    WHITE,
    Budget,
    Paint,
    Painting,
    box_corners,
    piece_of,
    ring_of,
    to_data,
)

_MM = 25.4 / 96
_UNSIZED = 1000 + 1000j  # Pixels, of a file that gives no size.
_INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_GROUPS = "svg", "g", "a", "switch"
_SHAPES = "path", "rect", "line", "polyline", "polygon", "circle", "ellipse", "image"
_INHERITED = {
    **{"fill": "black", "fill-opacity": "1", "fill-rule": "", "clip-rule": "", "color": "black"},
    **{"stroke": "none", "stroke-opacity": "1", "stroke-width": "1", "stroke-dasharray": "none"},
    **{"visibility": "", "font-size": "16", "text-anchor": "", "dominant-baseline": ""},
}


@dataclass(frozen=True)
class _Context:
    """What an element takes from those round it."""

    matrix: Any
    viewport: complex
    style: dict[str, str]
    clips: tuple[int, ...] = ()
    opacity: float = 1
    covers: bool = True
    layer: str = ""
    telling: bool = False
    """Whether the layer's name says what it holds."""
    clipping: bool = False
    """Whether the shapes are those of a clip path."""
    depth: int = 0


def _link(element: Element) -> str:
    return element.get("href") or element.get("{http://www.w3.org/1999/xlink}href", "")


def _check_expansion(root: Element, by_id: dict[str, Element], max_entities: int) -> None:
    """Counts what <use> would give, without expanding it."""
    counts: dict[Element, int] = {}

    def count(element: Element, depth: int) -> int:
        if depth > 2 * MAX_NESTING:
            raise DrawingError("a <use> contains itself, or is nested too deep; unlink its clones")
        if element not in counts:
            link = _link(element)
            if element.tag == "use" and link and link not in by_id:
                raise DrawingError(f"a <use> shows '{link}', which is not in the file; embed it")
            parts = [*element, *([by_id[link]] if element.tag == "use" and link else [])]
            own = 1 + len(re.findall("[A-DF-Za-df-z]", element.get("d", "")))
            counts[element] = own + sum(count(part, depth + 1) for part in parts)
        return counts[element]

    Budget(max_entities).spend(count(root, 0))


def _share(text: str) -> float:
    value = shapes.measure(text, 1)
    return 1 if value is None else min(max(value, 0), 1)


def _applies(element: Element) -> bool:
    languages = element.get("systemLanguage", "en")
    return "requiredExtensions" not in element.attrib and bool(re.search(r"\ben\b", languages))


def _style(element: Element, outer: dict[str, str]) -> dict[str, str]:
    own = {k: v.strip() for k, v in element.attrib.items() if k in _INHERITED and v.strip()}
    own = {k: _INHERITED[k] if v == "initial" else v for k, v in own.items()}
    own = {k: v for k, v in own.items() if v not in ("inherit", "unset")}
    return {**outer, **own} if own else outer


def _styled(element: Element, outer: _Context) -> _Context:
    label = element.get(f"{_INKSCAPE}label", "")
    names = label, element.get("data-name", ""), element.get("id", ""), element.get("class", "")
    stems = (name.rstrip("-_ 0123456789") for name in names)
    telling = [name for name in stems if name and guess_layer(name).role != Role.UNKNOWN]
    layer, known = outer.layer, outer.telling
    if telling and outer.depth:
        layer, known = telling[0], True
    elif element.get(f"{_INKSCAPE}groupmode") == "layer" and not known:
        layer = label
    return replace(
        outer,
        style=_style(element, outer.style),
        opacity=outer.opacity * _share(element.get("opacity", "1")),
        covers=outer.covers and element.get("mix-blend-mode", "normal") == "normal",
        layer=layer,
        telling=known,
        depth=outer.depth + 1,
    )


class _Painter:
    def __init__(self, root: Element, painting: Painting, max_entities: int) -> None:
        self._root, self._painting, self._budget = root, painting, Budget(max_entities)
        self._by_id = {f"#{e.get('id')}": e for e in reversed(list(root.iter())) if e.get("id")}
        self._parents = {child: parent for parent in root.iter() for child in parent}
        self._styles: dict[Element, dict[str, str]] = {}
        _check_expansion(root, self._by_id, max_entities)

    def _target(self, text: str) -> Element | None:
        match = re.match(r"""\s*url\(\s*["']?(#[^"')\s]*)""", text)
        return self._by_id.get(match[1]) if match else None

    def _colour(self, key: str, context: _Context) -> tuple[str | None, float]:
        """And its opacity."""
        text = context.style[key]
        opacity = context.opacity * _share(context.style[f"{key}-opacity"])
        if text.startswith("url("):
            if self._target(text) is not None:
                return PATTERN if opacity > 0.01 else None, 0
            text = text.partition(")")[2].strip() or "none"
        text = context.style["color"] if text.lower() == "currentcolor" else text
        colour = None if text.lower() == "none" else svgelements.Color(text.lower())
        opacity *= 0 if colour is None else (colour.alpha or 0) / 255
        return (str(colour.hexrgb)[1:] if colour is not None and opacity > 0.01 else None), opacity

    def _shape(self, element: Element, context: _Context) -> Paint:
        curves = shapes.curves_of(element, context.viewport)
        self._budget.spend(sum(map(len, curves)))
        pieces = ([piece_of(shapes.moved(c, context.matrix)) for c in part] for part in curves)
        outline = [kept for part in pieces if (kept := [p for p in part if len(set(p)) > 1])]
        paint, style = Paint(outline, context.layer, clips=context.clips), context.style
        if style["visibility"] in ("hidden", "collapse"):
            return paint
        if context.clipping:
            return replace(paint, fill=WHITE, even_odd=style["clip-rule"] == "evenodd")
        scale = math.sqrt(abs(context.matrix.determinant))
        if element.tag == "image":
            size = shapes.point(element, "width", "height", context.viewport) * scale
            self._painting.picture_area += size.real * size.imag * bool(context.opacity)
            # Other formats may be transparent.
            solid = re.match(r"data:image/jpe?g", _link(element)) and context.opacity > 0.9
            return replace(paint, fill=PATTERN, opaque=bool(solid), picture=True)
        width = shapes.measure(style["stroke-width"], abs(context.viewport) / math.sqrt(2))
        paint.width = _MM if element.get("vector-effect") == "non-scaling-stroke" else scale
        paint.width *= 1 if width is None else width
        paint.pen = self._colour("stroke", context)[0] if paint.width > 0 else None
        paint.dashed = any(shapes.numbers(style["stroke-dasharray"]))
        if element.tag != "line":
            paint.fill, opacity = self._colour("fill", context)
            paint.even_odd = style["fill-rule"] == "evenodd"
            paint.opaque = context.covers and (
                opacity > 0.9 if paint.fill else context.opacity > 0.9
            )
        return paint

    def _text(self, element: Element, context: _Context) -> None:
        self._painting.text += f" {''.join(element.itertext())}"
        for span in element.iter():
            style = _style(span, context.style)
            if not (words := (span.text or "").strip()):
                continue
            size = shapes.measure(style["font-size"], 16) or 16
            x, y = (shapes.numbers(span.get(k) or element.get(k) or "0") or [0] for k in "xy")
            # With no font at hand, a letter is taken as half as wide as its size.
            width = 0.5 * size * len(words)
            left = x[0] - width * {"middle": 0.5, "end": 1}.get(style["text-anchor"], 0)
            drop = {"middle": 0.3, "central": 0.3, "hanging": 0.7}.get(
                style["dominant-baseline"], 0
            )
            for along in (size / 4, width - size / 4):
                foot = complex(left + along, y[0] + drop * size)
                line = shapes.moved([foot, foot - 0.6j * size], context.matrix)
                self._painting.letters.append((context.layer, piece_of(line)))

    def _in_viewport(self, element: Element, size: complex, context: _Context) -> list[Paint]:
        """The content of a <symbol> or an inner <svg>."""
        if min(size.real, size.imag) <= 0:
            return []
        matrix = shapes.shift(shapes.point(element, "x", "y", context.viewport)) * context.matrix
        if element.get("overflow") not in ("visible", "auto"):
            frame = Paint(ring_of(shapes.moved(box_corners(0, size), matrix)), fill=WHITE)
            context = replace(context, clips=(*context.clips, self._painting.add_clip([frame])))
        fit, viewport = shapes.fitted(element, size)
        return self._children(element, replace(context, matrix=fit * matrix, viewport=viewport))

    def _children(self, element: Element, context: _Context) -> list[Paint]:
        children = [child for child in element if _applies(child)]
        if element.tag == "switch":
            children = [c for c in children if c.tag in (*_GROUPS, *_SHAPES, "use", "text")][:1]
        return [paint for child in children for paint in self.paint(child, context)]

    def _content(self, element: Element, context: _Context, user: Element | None) -> list[Paint]:
        if element.tag in _SHAPES:
            return [self._shape(element, context)]
        if element.tag == "text":
            self._text(element, context)
            return []
        if element.tag == "use":
            linked = self._by_id.get(_link(element))
            return [] if linked is None else self.paint(linked, context, element)
        if element.tag in ("svg", "symbol") and element is not self._root:
            size = context.viewport
            for sized in [element] if user is None else [element, user]:
                size = shapes.point(sized, "width", "height", context.viewport, size)
            return self._in_viewport(element, size, context)
        return self._children(element, context)

    def _inherited(self, element: Element | None) -> dict[str, str]:
        """Clip paths and masks take their style from where they stand, not where they are used."""
        if element is None:
            return _INHERITED
        if element not in self._styles:
            self._styles[element] = _style(element, self._inherited(self._parents.get(element)))
        return self._styles[element]

    def _clip(self, clip: Element, masked: list[Paint], context: _Context) -> list[Paint]:
        """What a <clipPath> or a <mask> paints for an element."""
        masking = clip.tag == "mask"
        style = self._inherited(clip)
        inner = _Context(context.matrix, context.viewport, style, depth=context.depth + 1)
        if clip.get("maskContentUnits" if masking else "clipPathUnits") == "objectBoundingBox":
            inner = replace(inner, matrix=self._bounding_box(masked, context), viewport=1 + 1j)
        clips = []
        if masking:
            relative = clip.get("maskUnits") != "userSpaceOnUse"
            whole = 1 + 1j if relative else context.viewport
            low = shapes.point(clip, "x", "y", whole, -0.1 * whole)
            high = low + shapes.point(clip, "width", "height", whole, 1.2 * whole)
            matrix = self._bounding_box(masked, context) if relative else context.matrix
            clips = [[Paint(ring_of(shapes.moved(box_corners(low, high), matrix)), fill=WHITE)]]
        elif (further := self._target(clip.get("clip-path", ""))) is not None:
            clips = [self._clip(further, masked, replace(context, depth=inner.depth))]
        if not masking:
            matrix = shapes.transform(clip, context.viewport) * inner.matrix
            inner = replace(inner, matrix=matrix, clipping=True)
        inner = replace(inner, clips=tuple(map(self._painting.add_clip, clips)))
        paints = self._children(clip, inner)
        if clip.get("mask-type") == "alpha":
            return [replace(paint, fill=paint.fill and WHITE) for paint in paints]
        return paints

    @staticmethod
    def _bounding_box(paints: list[Paint], context: _Context) -> Any:
        """The transform from the unit square to the box round them, in their element's axes."""
        points = [complex(*p) for paint in paints for s in paint.outline for c in s for p in c]
        points = shapes.moved(points, ~context.matrix) or [0]
        xs, ys = [p.real for p in points], [p.imag for p in points]
        low = complex(min(xs), min(ys))
        return shapes.stretch(low, complex(max(xs), max(ys)) - low) * context.matrix

    def paint(self, element: Element, outer: _Context, user: Element | None = None) -> list[Paint]:
        """`user` is the <use> that shows the element."""
        shown = (*_GROUPS, *_SHAPES, "use", "text", *(["symbol"] if user is not None else []))
        if element.tag not in shown or element.get("display", "").strip().lower() == "none":
            return []
        if outer.depth > 3 * MAX_NESTING:
            raise DrawingError("a clip path or a mask contains itself; release it")
        self._budget.spend(1)
        context = _styled(element, outer)
        if "transform" in element.attrib:
            matrix = shapes.transform(element, outer.viewport) * outer.matrix
            context = replace(context, matrix=matrix)
        if element.tag == "use":
            by = shapes.point(element, "x", "y", outer.viewport)
            context = replace(context, matrix=shapes.shift(by) * context.matrix)
        if not context.matrix.determinant:
            return []
        paints = self._content(element, context, user)
        for key, tag in (("clip-path", "clipPath"), ("mask", "mask")):
            clip = self._target(element.get(key, ""))
            if clip is not None and clip.tag == tag:
                index = self._painting.add_clip(self._clip(clip, paints, context))
                for paint in paints:
                    paint.clips += (index,)
        return paints


def _page_size(root: Element) -> complex | None:
    box = shapes.view_box(root)
    whole = box[1] if box else _UNSIZED
    size = shapes.point(root, "width", "height", whole, whole)
    given = [bool(re.search(r"\d[^%]*$", root.get(key, ""))) for key in ("width", "height")]
    if box and any(given) and not all(given):
        return whole * (size.real / whole.real if given[0] else size.imag / whole.imag)
    return size if box or all(given) else None


def extract(data: bytes, max_entities: int) -> dict[str, object]:
    root = parse_xml(data, max_entities, doctype=True)
    for element in root.iter():
        element.tag = element.tag.removeprefix("{http://www.w3.org/2000/svg}")
    if root.tag != "svg":
        raise DrawingError(f"XML that starts with <{root.tag}>, not <svg>")
    gc.disable()  # It would search the growing list of paints again and again.
    size = _page_size(root)
    fit, viewport = shapes.fitted(root, size or _UNSIZED)
    page = (size or _UNSIZED) * _MM
    painting = Painting(page.real, page.imag, unit=fit.a * _MM)
    sheet = Paint(ring_of(box_corners(0, page)), fill=WHITE)
    # With no size of its own, it is as large as the viewer's window.
    clips = (painting.add_clip([sheet]),) if size else ()
    matrix = fit * shapes.stretch(1j * page.imag, _MM * (1 - 1j))
    if paper := root.get("background-color") or root.get("background"):
        colour = svgelements.Color(paper)
        if colour.alpha and (colour.hexrgb != "#000000" or re.fullmatch("black|#0+", paper)):
            painting.paints.append(replace(sheet, fill=colour.hexrgb[1:], picture=True))
    try:
        context = _Context(matrix, viewport, _INHERITED, clips)
        painting.paints += _Painter(root, painting, max_entities).paint(root, context)
    except ValueError as error:
        raise DrawingError("a path's data or a transform is damaged; save it again") from error
    return to_data(painting)
