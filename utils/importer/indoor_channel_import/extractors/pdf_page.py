# SPDX-License-Identifier: GPL-2.0-or-later
"""Lists what one page of a PDF file paints, through pdfminer.six."""

import io
import math
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pdfminer.pdfdevice import PDFDevice
from pdfminer.pdfdocument import PDFDocument, PDFEncryptionError
from pdfminer.pdffont import PDFUnicodeNotDefined
from pdfminer.pdfinterp import PDFPageInterpreter, PDFResourceManager
from pdfminer.pdfpage import PDFPage
from pdfminer.pdfparser import PDFParser
from pdfminer.pdftypes import dict_value, list_value, resolve1
from pdfminer.psparser import literal_name
from pdfminer.utils import apply_matrix_pt, decode_text

from ..report import DrawingError
from ..settings import MAX_NESTING
from .painting import Budget, Outline, Paint, Painting, to_data

_MM = 25.4 / 72
_CURVE_STEPS = 8


@dataclass(frozen=True)
class _State:
    """The parts of the graphics state that pdfminer.six does not keep."""

    clips: tuple[int, ...] = ()
    width: float = 1
    alpha: float = 1


def _colour(value: Any, space: Any) -> str:
    parts = list(value) if isinstance(value, tuple | list) else [value]
    if not all(isinstance(part, int | float) for part in parts):
        return "808080"  # A pattern, such as hatching.
    if len(parts) == 4:
        parts = [(1 - part) * (1 - parts[3]) for part in parts[:3]]
    elif len(parts) != 3:
        parts = [1 - parts[0] if space.name in ("Separation", "DeviceN") else parts[0]] * 3
    return "".join(f"{round(255 * min(max(part, 0), 1)):02x}" for part in parts)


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
            outline[-1].append([(round(p.real, 4), round(p.imag, 4)) for p in piece])
    return [pieces for pieces in outline if pieces]


def _layer_name(group: Any) -> str:
    group = dict_value(group)
    if "OCGs" in group:  # A membership dictionary.
        members = resolve1(group["OCGs"])
        group = dict_value(members[0] if isinstance(members, list) and members else members)
    name = resolve1(group.get("Name", b""))
    return str(decode_text(name)) if isinstance(name, bytes) else ""


class _Device(PDFDevice):  # type: ignore[misc]
    def __init__(self, painting: Painting, budget: Budget) -> None:
        super().__init__(PDFResourceManager())
        self.painting, self.budget = painting, budget
        self.state = _State()
        self.layers: list[str] = []
        self.depth = 0
        self.words: list[str] = []

    def paint_path(self, style: Any, stroke: bool, fill: bool, even_odd: bool, path: Any) -> None:
        self.budget.spend(len(path))
        a, b, c, d, _, _ = self.ctm
        named = [name for name in self.layers if name]
        hidden = [name for name in named if name in self.painting.hidden_layers]
        self.painting.paints.append(
            Paint(
                _outline(path, self.ctm),
                (hidden or named or [""])[-1],
                _colour(style.scolor, style.scs) if stroke else None,
                self.state.width * math.sqrt(abs(a * d - b * c)) * _MM,
                bool(style.dash and style.dash[0]),
                _colour(style.ncolor, style.ncs) if fill and self.state.alpha else None,
                even_odd,
                self.state.alpha > 0.9,
                list(self.state.clips),
            )
        )

    def render_image(self, name: str, stream: Any) -> None:
        a, b, c, d, _, _ = self.ctm
        self.painting.picture_area += abs(a * d - b * c) * _MM**2

    def render_string(self, style: Any, sequence: Any, *_: Any) -> None:
        for part in sequence:
            for code in style.font.decode(part) if isinstance(part, bytes) else ():
                with suppress(PDFUnicodeNotDefined):
                    self.words.append(style.font.to_unichr(code))
        self.words.append(" " if len(sequence) > 1 or len(str(sequence)) > 12 else "")


class _Interpreter(PDFPageInterpreter):  # type: ignore[misc]
    """Adds clipping, layers and transparency. The methods are named after PDF's operators."""

    def _resource(self, kind: str, name: Any) -> Any:
        return dict_value(dict_value(self.resources or {}).get(kind, {})).get(
            literal_name(name), {}
        )

    def get_current_state(self) -> Any:
        return super().get_current_state(), self.device.state

    def set_current_state(self, state: Any) -> None:
        super().set_current_state(state[0])
        self.device.state = state[1]

    def do_w(self, width: Any) -> None:
        self.device.state = replace(self.device.state, width=float(width))

    def do_gs(self, name: Any) -> None:
        values, state = dict_value(self._resource("ExtGState", name)), self.device.state
        width, alpha = (
            resolve1(values.get("LW", state.width)),
            resolve1(values.get("ca", state.alpha)),
        )
        self.device.state = replace(state, width=width, alpha=alpha)

    def do_W(self) -> None:
        clips, state = self.device.painting.clips, self.device.state
        self.device.budget.spend(len(self.curpath))
        clips.append(_outline(self.curpath, self.ctm))
        self.device.state = replace(state, clips=(*state.clips, len(clips) - 1))

    def do_W_a(self) -> None:
        self.do_W()

    def do_F(self) -> None:
        self.do_f()

    def do_BMC(self, tag: Any) -> None:
        self.device.layers.append("")

    def do_BDC(self, tag: Any, properties: Any) -> None:
        optional = literal_name(tag) == "OC" and not isinstance(properties, dict)
        self.device.layers.append(
            _layer_name(self._resource("Properties", properties)) if optional else ""
        )

    def do_EMC(self) -> None:
        del self.device.layers[-1:]

    def do_Do(self, name: Any) -> None:
        device = self.device
        device.budget.spend(1)
        if device.depth >= MAX_NESTING:
            raise DrawingError(f"its forms are nested more than {MAX_NESTING} deep; flatten it")
        state, layers = device.state, device.layers
        form = resolve1(self._resource("XObject", name))
        device.layers = [*layers, _layer_name(form.get("OC", {}))]
        device.depth += 1
        super().do_Do(name)
        device.depth -= 1
        device.state, device.layers = state, layers
        device.set_ctm(self.ctm)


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
    left, bottom, right, top = page.mediabox
    size = abs(right - left) * _MM, abs(top - bottom) * _MM
    painting = Painting(*(size[::-1] if page.rotate % 180 else size), pages=len(pages))
    usual = dict_value(dict_value(document.catalog.get("OCProperties", {})).get("D", {}))
    painting.hidden_layers = [_layer_name(group) for group in list_value(usual.get("OFF", []))]
    device = _Device(painting, Budget(max_entities))
    _Interpreter(device.rsrcmgr, device).process_page(page)
    painting.text = "".join(device.words)
    painting.zoom = float(resolve1(page.attrs.get("UserUnit", 1)))
    painting.unit = 1 / painting.zoom
    return to_data(painting)
