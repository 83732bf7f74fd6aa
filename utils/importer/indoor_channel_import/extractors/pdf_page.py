# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists what one page of a PDF file paints, through pdfminer.six."""

import gc
import io
import math
import re
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pdfminer.pdfdevice import PDFTextDevice
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import (
    PDFContentParser,
    PDFGraphicState,
    PDFPageInterpreter,
    PDFResourceManager,
)
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import PDFStream, dict_value, list_value, resolve1, stream_value
from pdfminer.psparser import PSEOF, PSKeyword, literal_name
from pdfminer.utils import MATRIX_IDENTITY, apply_matrix_pt, mult_matrix

from ..report import DrawingError
from ..settings import MAX_NESTING
from .painting import (
    PATTERN,
    WHITE,
    Budget,
    Outline,
    Paint,
    Painting,
    box_corners,
    piece_of,
    ring_of,
    to_data,
)
from .pdf_layers import Layers

_MM = 25.4 / 72
_CURVE_STEPS = 8
_PATH_OPERATORS = re.compile(rb"\s(?:[mlcvy]|re)(?=\s)")
_COMMAND = re.compile(rb"((?:\s+-?(?:\d+(?:\.\d*)?|\.\d+)){0,6})\s+([mlchSf]|re)(?=\s)")
_CALLS = re.compile(rb"/([^\s/]+)\s+Do\b")


@dataclass(frozen=True)
class _State:
    """The parts of the graphics state that pdfminer.six does not keep."""

    clips: tuple[int, ...] = ()
    mask: tuple[int, ...] = ()
    width: float = 1
    pen_alpha: float = 1
    fill_alpha: float = 1
    group_alpha: float = 1
    blends: bool = False
    pen_space: Any = None
    fill_space: Any = None
    """The definition of a colour space that was chosen by name."""


def _word(value: Any) -> str:
    return str(literal_name(resolve1(value)))


def _colour(value: Any, space: Any, definition: Any) -> str | None:
    parts = list(value) if isinstance(value, tuple | list) else [value]
    if not all(isinstance(part, int | float) for part in parts):
        return PATTERN
    if space.name == "Separation" and definition and _word(definition[1]) == "None":
        return None
    if space.name == "Indexed" and definition:
        table = resolve1(definition[3])
        table = table.get_data() if isinstance(table, PDFStream) else table
        size = min(len(table) // (resolve1(definition[2]) + 1), 4)
        parts = [byte / 255 for byte in table[int(parts[0]) * size :][:size]] or [0]
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    elif len(parts) != 3:
        parts = [1 - parts[0] if space.name in ("Separation", "DeviceN") else parts[0]] * 3
    return "".join(f"{round(255 * min(max(part, 0), 1)):02x}" for part in parts)


def _on_paper(points: list[complex], matrix: Any) -> list[complex]:
    return [complex(*apply_matrix_pt(matrix, (p.real, p.imag))) * _MM for p in points]


def _frame(box: Any, matrix: Any) -> Outline:
    x0, y0, x1, y1 = map(resolve1, list_value(box))
    return ring_of(_on_paper(box_corners(complex(x0, y0), complex(x1, y1)), matrix))


def _bezier(a: complex, b: complex, c: complex, d: complex) -> list[complex]:
    steps = (i / _CURVE_STEPS for i in range(_CURVE_STEPS + 1))
    return [(1 - t) ** 3 * a + 3 * t * (1 - t) * ((1 - t) * b + t * c) + t**3 * d for t in steps]


def _outline(path: list[Any], matrix: Any) -> Outline:
    outline: Outline = [[]]
    start = here = 0j
    for operator, *numbers in path:
        pairs = zip(numbers[::2], numbers[1::2], strict=True)
        points = [complex(*apply_matrix_pt(matrix, pair)) * _MM for pair in pairs] or [start]
        if operator == "m":
            start = here = points[0]
            outline.append([])
            continue
        if operator in "cvy":
            controls = {"c": points, "v": [here, *points], "y": [*points, points[-1]]}[operator]
            piece = _bezier(here, *controls)
        else:
            piece = [here, points[0]]
        here = points[-1]
        if len(set(piece)) > 1:
            outline[-1].append(piece_of(piece))
    return [pieces for pieces in outline if pieces]


class _Device(PDFTextDevice):  # type: ignore[misc]
    def __init__(self, painting: Painting, budget: Budget, optional: Layers) -> None:
        super().__init__(PDFResourceManager())
        self.painting, self.budget, self.optional = painting, budget, optional
        self.state = _State()
        self.layers: list[str] = []
        self.forms: list[Any] = []
        self.words: list[str] = []
        self.clip_rule: bool | None = None
        """Whether the path under way clips by the even-odd rule; None if it does not clip."""
        self._letters: list[Any] = []

    def _layer(self) -> str:
        named = [name for name in self.layers if name]
        hidden = [name for name in named if name in self.optional.hidden]
        return (hidden or named or [""])[-1]

    def clip(self, outline: Outline, even_odd: bool = False) -> None:
        index = self.painting.add_clip([Paint(outline, fill=WHITE, even_odd=even_odd)])
        self.state = replace(self.state, clips=(*self.state.clips, index))

    def paint_path(self, style: Any, stroke: bool, fill: bool, even_odd: bool, path: Any) -> None:
        self.budget.spend(len(path))
        a, b, c, d, _, _ = self.ctm
        state = self.state
        paint = Paint(_outline(path, self.ctm), self._layer(), clips=state.clips + state.mask)
        if stroke and state.pen_alpha * state.group_alpha > 0.01:
            paint.pen = _colour(style.scolor, style.scs, state.pen_space)
            paint.width = state.width * math.sqrt(abs(a * d - b * c)) * _MM
            paint.dashed = bool(style.dash and style.dash[0])
        if fill and state.fill_alpha * state.group_alpha > 0.01:
            paint.fill = _colour(style.ncolor, style.ncs, state.fill_space)
            paint.even_odd = even_odd
        alpha = state.group_alpha * (state.fill_alpha if paint.fill else state.pen_alpha)
        hatched = paint.fill and style.ncs.name == "Pattern"
        paint.opaque = alpha > 0.9 and not state.blends and not hatched
        self.painting.paints.append(paint)
        if self.clip_rule is not None and path:
            self.clip(paint.outline, self.clip_rule)
        self.clip_rule = None

    def render_image(self, name: str, stream: Any) -> None:
        a, b, c, d, _, _ = self.ctm
        state, layer = self.state, self._layer()
        alpha = state.fill_alpha * state.group_alpha
        if alpha and layer not in self.optional.hidden:
            self.painting.picture_area += abs(a * d - b * c) * _MM**2
            masked = any(stream.get(key) for key in ("Mask", "SMask", "ImageMask", "IM"))
            self.add_picture(_frame([0, 0, 1, 1], self.ctm), alpha > 0.9 and not masked)

    def add_picture(self, outline: Outline, opaque: bool) -> None:
        state = self.state
        paint = Paint(outline, self._layer(), fill=PATTERN, clips=state.clips + state.mask)
        self.painting.paints.append(
            replace(paint, opaque=opaque and not state.blends, picture=True)
        )

    def render_char(
        self, matrix: Any, font: Any, size: float, scaling: float, rise: float, code: int, *_: Any
    ) -> float:
        with suppress(PDFUnicodeNotDefined):
            self.words.append(font.to_unichr(code))
        advance = float(font.char_width(code)) * size * scaling
        if self.words[-1:] != [" "]:
            self._letters.append(([advance / 2, advance / 2 + 0.6j * size], matrix))
        return advance

    def render_string(self, style: Any, sequence: Any, *rest: Any) -> None:
        self._letters = []
        if (layer := self._layer()) in self.optional.hidden:
            return
        super().render_string(style, sequence, *rest)
        for letter in self._letters[:1] + self._letters[-1:]:
            self.painting.letters.append((layer, piece_of(_on_paper(*letter))))
        self.words.append(" " if len(sequence) > 1 or len(str(sequence)) > 12 else "")


class _Interpreter(PDFPageInterpreter):  # type: ignore[misc]
    """Adds clipping, layers and transparency. The methods are named after PDF's operators."""

    argstack: list[Any]

    def _resource(self, kind: str, name: Any) -> Any:
        return dict_value(dict_value(self.resources or {}).get(kind, {})).get(
            literal_name(name), {}
        )

    def get_current_state(self) -> Any:
        return super().get_current_state(), self.device.state

    def set_current_state(self, state: Any) -> None:
        super().set_current_state(state[0])
        self.device.state = state[1]

    def execute(self, streams: Any) -> None:
        """As pdfminer.six does, but whole path commands pass by its slow reading of tokens."""
        with suppress(PSEOF):
            parser = PDFContentParser(streams)
            while True:
                token = parser.nextobject()[1]
                if not isinstance(token, PSKeyword):
                    self.push(token)
                    continue
                self._operate(token.name)
                while not parser.results and (plain := _COMMAND.match(parser.buf, parser.charpos)):
                    self.argstack += map(float, plain[1].split())
                    self._operate(plain[2])
                    parser.charpos = plain.end()

    def _operate(self, operator: bytes) -> None:
        name = operator.decode("latin-1").replace("*", "_a").replace('"', "_w").replace("'", "_q")
        if method := getattr(self, f"do_{name}", None):
            count = method.__code__.co_argcount - 1
            if len(operands := self.pop(count)) == count:
                method(*operands)
        self.argstack = []

    def _set(self, **changes: Any) -> None:
        self.device.state = replace(self.device.state, **changes)

    def do_w(self, width: Any) -> None:
        self._set(width=float(width))

    def do_gs(self, name: Any) -> None:
        values = {k: resolve1(v) for k, v in dict_value(self._resource("ExtGState", name)).items()}
        keys = {"LW": "width", "CA": "pen_alpha", "ca": "fill_alpha"}
        self._set(**{member: values[key] for key, member in keys.items() if key in values})
        if "D" in values:
            self.graphicstate.dash = tuple(map(resolve1, values["D"]))
        if mode := values.get("BM"):
            first = mode[0] if isinstance(mode, list) else mode
            self._set(blends=_word(first) not in ("Normal", "Compatible"))
        if "SMask" in values:
            self._set(mask=self._soft_mask(values["SMask"]))

    def _soft_mask(self, mask: Any) -> tuple[int, ...]:
        """One with a transfer function or a light backdrop is taken to hide nothing."""
        if not isinstance(mask, dict) or _word(mask.get("TR", "Identity")) != "Identity":
            return ()
        backdrop = list(map(resolve1, list_value(mask.get("BC", []))))
        if any(backdrop) != (len(backdrop) == 4):
            return ()
        device, painting = self.device, self.device.painting
        kept = device.state, painting.paints, painting.picture_area
        device.state, painting.paints = _State(), []
        self._run_form(stream_value(mask["G"]), PDFGraphicState())
        paints = painting.paints
        device.state, painting.paints, painting.picture_area = kept
        if _word(mask.get("S")) == "Alpha":
            paints = [replace(paint, fill=paint.fill and WHITE) for paint in paints]
        return (painting.add_clip(paints),)

    def _space(self, name: Any) -> Any:
        definition = resolve1(self._resource("ColorSpace", name))
        return definition if isinstance(definition, list) else None

    def do_CS(self, name: Any) -> None:
        super().do_CS(name)
        self._set(pen_space=self._space(name))

    def do_cs(self, name: Any) -> None:
        super().do_cs(name)
        self._set(fill_space=self._space(name))

    def do_sh(self, name: Any) -> None:
        """A gradient over the whole clip. It matters in a soft mask."""
        self.device.add_picture(_frame([-1e5, -1e5, 1e5, 1e5], MATRIX_IDENTITY), opaque=False)

    def do_W(self) -> None:
        self.device.clip_rule = False

    def do_W_a(self) -> None:
        self.device.clip_rule = True

    def do_n(self) -> None:
        self.device.paint_path(self.graphicstate, False, False, False, self.curpath)
        super().do_n()

    def do_F(self) -> None:
        self.do_f()

    def do_BMC(self, tag: Any) -> None:
        self.device.layers.append("")

    def do_BDC(self, tag: Any, properties: Any) -> None:
        optional = literal_name(tag) == "OC" and not isinstance(properties, dict)
        content = self._resource("Properties", properties) if optional else {}
        self.device.layers.append(self.device.optional.name(content))

    def do_EMC(self) -> None:
        del self.device.layers[-1:]

    def _run_form(self, form: Any, style: Any) -> None:
        """Unlike pdfminer.six, it hands the caller's colours on and clips to the form's box."""
        device = self.device
        device.budget.spend(1)
        if form in device.forms:  # A viewer passes over a form that calls itself.
            return
        if len(device.forms) >= MAX_NESTING:
            raise DrawingError(f"its forms are nested more than {MAX_NESTING} deep; flatten it")
        state = device.state
        matrix = [resolve1(n) for n in list_value(form.get("Matrix", MATRIX_IDENTITY))]
        inner = self.dup()
        inner.init_resources(dict_value(form.get("Resources") or self.resources))
        inner.init_state(mult_matrix(matrix, self.ctm))
        inner.graphicstate, inner.textstate = style, self.textstate.copy()
        if "BBox" in form:
            device.clip(_frame(form["BBox"], inner.ctm))
        if "Group" in form:  # It is painted as a whole, whatever its parts set.
            alpha, clips = state.group_alpha * state.fill_alpha, device.state.clips + state.mask
            self._set(group_alpha=alpha, pen_alpha=1, fill_alpha=1, clips=clips, mask=())
        device.forms.append(form)
        inner.execute([form])
        device.forms.pop()
        device.state = state
        device.set_ctm(self.ctm)

    def do_Do(self, name: Any) -> None:
        device, layers = self.device, self.device.layers
        called = resolve1(self._resource("XObject", name))
        device.layers = [*layers, device.optional.name(called.get("OC", {}))]
        if _word(called.get("Subtype")) == "Form":
            self._run_form(called, self.graphicstate.copy())
        else:
            device.budget.spend(1)
            super().do_Do(name)
        device.layers = layers


def _count_segments(stream: Any, resources: Any, counts: dict[int, int]) -> int:
    """Without running the content, so that a page that is too large is refused at once."""
    if id(stream) not in counts:
        counts[id(stream)] = 0  # A form may call itself.
        resources, data = dict_value(stream.get("Resources") or resources), stream.get_data()
        total = len(_PATH_OPERATORS.findall(data))
        for name, calls in Counter(_CALLS.findall(data) if b"Do" in data else ()).items():
            form = resolve1(dict_value(resources.get("XObject", {})).get(name.decode("latin-1")))
            if isinstance(form, PDFStream) and _word(form.get("Subtype")) == "Form":
                total += calls * (1 + _count_segments(form, resources, counts))
        counts[id(stream)] = total
    return counts[id(stream)]


def _blank(page: Any) -> tuple[Painting, Any]:
    """What a viewer shows of the page, and the transform that turns it upright.

    The origin stays at the corner of the whole sheet, so that pages cropped unlike still align.
    """
    turn = {90: (0, -1, 1, 0), 180: (-1, 0, 0, -1), 270: (0, 1, -1, 0)}.get(page.rotate)
    turned = (*(turn or (1, 0, 0, 1)), 0, 0)

    def sides(box: Any) -> list[list[float]]:
        ends = apply_matrix_pt(turned, box[:2]), apply_matrix_pt(turned, box[2:])
        return [sorted(pair) for pair in zip(*ends, strict=True)]

    sheet = sides(page.mediabox)
    both = zip(sheet, sides(page.cropbox), strict=True)
    shown = [[max(whole[0], crop[0]), min(whole[1], crop[1])] for whole, crop in both]
    (left, right), (bottom, top) = shown if all(a < b for a, b in shown) else sheet
    corner = (left - sheet[0][0]) * _MM, (bottom - sheet[1][0]) * _MM
    painting = Painting((right - left) * _MM, (top - bottom) * _MM, corner)
    return painting, (*turned[:4], -sheet[0][0], -sheet[1][0])


def extract(data: bytes, max_entities: int, number: int) -> dict[str, object]:
    if b"%%EOF" not in data[-4096:]:
        raise DrawingError("the PDF file is cut short (it has no end mark); export it again")
    try:
        document = PDFDocument(PDFParser(io.BytesIO(data[data.index(b"%PDF-") :])))
    except PDFEncryptionError as error:
        raise DrawingError("the PDF file needs a password; save a copy without one") from error
    pages = list(PDFPage.create_pages(document))
    if number > len(pages):
        raise DrawingError(f"--page: it has no page {number}, only {len(pages)} in all")
    page = pages[number - 1]
    gc.disable()  # It would search the growing list of paints again and again.
    streams, counts = [stream_value(stream) for stream in page.contents], dict[int, int]()
    Budget(max_entities).spend(sum(_count_segments(s, page.resources, counts) for s in streams))
    painting, matrix = _blank(page)
    device = _Device(painting, Budget(max_entities), Layers(document.catalog))
    low = complex(*painting.corner)
    device.clip(ring_of(box_corners(low, low + complex(painting.width, painting.height))))
    _Interpreter(device.rsrcmgr, device).render_contents(page.resources, streams, matrix)
    painting.pages, painting.hidden_layers = len(pages), sorted(device.optional.hidden)
    painting.text = "".join(device.words)
    painting.zoom = float(resolve1(page.attrs.get("UserUnit", 1)))
    painting.unit = 1 / painting.zoom
    return to_data(painting)
