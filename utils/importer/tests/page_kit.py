# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes PDF and SVG files. Their units are made metres, at 1:100, by a transform."""

import zlib
from pathlib import Path

SCALE = "--scale=1:100"


def pdf(
    folder: Path,
    *pages: str,
    extra: str = "",
    form: str = "",
    form_keys: str = "/BBox [-99 -99 99 99]",
    resources: str = "",
    layers: str = "/OFF [4 0 R]",
) -> Path:
    """A4 pages on which a unit is 10 mm, from 30, 40 mm."""
    unit = 720 / 25.4

    def stream(text: str, keys: str = "") -> bytes:
        data = zlib.compress(text.encode())
        head = f"<</Length {len(data)} /Filter /FlateDecode {keys}>>\nstream\n"
        return head.encode() + data + b"\nendstream"

    kids = " ".join(f"{7 + 2 * i} 0 R" for i in range(len(pages)))
    resources += " /Properties <</on 3 0 R /off 4 0 R>> /XObject <</form 5 0 R /scan 6 0 R>>"
    resources += " /Font <</F <</Type /Font /Subtype /Type1 /BaseFont /Helvetica>> >>"
    optional = f"/OCProperties <</OCGs [3 0 R 4 0 R] /D <<{layers}>> >>"
    objects = [
        f"<</Type /Catalog /Pages 2 0 R {optional}>>".encode(),
        f"<</Type /Pages /Kids [{kids}] /Count {len(pages)} /MediaBox [0 0 842 595]"
        f" /Resources <<{resources}>> {extra}>>".encode(),
        b"<</Type /OCG /Name (A-WALL-CONC)>>",
        b"<</Type /OCG /Name (Walls, old)>>",
        stream(form, f"/Subtype /Form {form_keys}"),
        stream(
            "~", "/Subtype /Image /Width 1 /Height 1 /ColorSpace /DeviceGray /BitsPerComponent 8"
        ),
    ]
    for i, page in enumerate(pages):
        objects.append(f"<</Type /Page /Parent 2 0 R /Contents {8 + 2 * i} 0 R>>".encode())
        objects.append(stream(f"{unit} 0 0 {unit} {3 * unit} {4 * unit} cm {page}"))
    data, table = b"%PDF-1.5\n", f"xref\n0 {len(objects) + 1}\n0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(data):010} 00000 n \n"
        data += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    table += f"trailer\n<</Size {len(objects) + 1} /Root 1 0 R>>\nstartxref\n{len(data)}\n%%EOF\n"
    (folder / "a.pdf").write_bytes(data + table.encode())
    return folder / "a.pdf"


def svg(folder: Path, body: str, prologue: str = "") -> Path:
    """The same page, with y turned up."""
    (folder / "a.svg").write_text(
        f'{prologue}<svg xmlns="http://www.w3.org/2000/svg" width="297mm" height="210mm"'
        f' viewBox="0 0 594 420"><g transform="translate(60 340) scale(20 -20)">{body}</g></svg>'
    )
    return folder / "a.svg"
