# SPDX-License-Identifier: GPL-2.0-only
"""Reads the drawings, reports, and writes both output files or neither."""

import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import fields, replace
from pathlib import Path

from .building import SLAB_THICKNESS, Storey
from .description import THICKEST_PARTITION, describe, to_text
from .dxf import read_dxf
from .geometry import bounds, total_length
from .interpret import interpret
from .options import parse_options
from .overlay import draw_overlay
from .report import DrawingError, Report, printable
from .settings import Settings
from .sorting import assign_layers, check_rules, layer_table
from .sweet_home import read_sweet_home

_FOR_ANY_DRAWING = "material", "gap", "max_megabytes", "max_entities", "max_lines"


@contextmanager
def _reporting(path: Path) -> Iterator[Report]:
    """Puts the file's name on errors, and prints the remarks in any case."""
    report = Report()
    try:
        yield report
    except DrawingError as error:
        raise DrawingError(f"{path}: {error}") from error
    except OSError as error:
        raise DrawingError(f"{path}: {error.strerror}") from error
    finally:
        for note in report.notes:
            print(printable(note))
        if report.left_out:
            print("Left out:")
        for what, count in sorted(report.left_out.items()):
            print(f"  {count:6}  {printable(what)}")
        sys.stdout.flush()
        for warning in dict.fromkeys(report.warnings):
            print(printable(f"warning: {path}: {warning}"), file=sys.stderr)


def _read(path: Path, settings: Settings) -> bytes:
    with _reporting(path), path.open("rb") as file:
        limit = max(settings.max_megabytes, 0) * 1_000_000
        data = b""
        while len(data) <= limit and (chunk := file.read(50_000_000)):
            data += chunk
        if len(data) > limit:
            raise DrawingError(f"larger than {settings.max_megabytes} MB; raise --max-megabytes")
        if re.match(rb"AC10\d\d", data):
            raise DrawingError("a DWG file; save it as DXF, or convert it with LibreDWG's dwg2dxf")
        if data.startswith(b"%PDF"):
            raise DrawingError("a PDF file; if it holds vectors, save it as DXF from Inkscape")
        return data


def _is_sweet_home(data: bytes) -> bool:
    return data.startswith(b"PK") or data[:200].lstrip(b"\xef\xbb\xbf\xff\xfe\0 \t\r\n")[:1] == b"<"


def _import_home(path: Path, data: bytes, settings: Settings) -> list[Storey]:
    with _reporting(path) as report:
        for field in fields(settings):
            if (
                field.name not in _FOR_ANY_DRAWING
                and getattr(settings, field.name) != field.default
            ):
                raise DrawingError(f"--{field.name.replace('_', '-')} is for DXF drawings only")
        return read_sweet_home(data, settings, report)


def _import_dxf(
    files: list[tuple[Path, bytes]], settings: Settings, only_list: bool
) -> list[Storey]:
    drawings = []
    for path, data in files:
        with _reporting(path) as report:
            if _is_sweet_home(data):
                raise DrawingError("give a Sweet Home 3D file alone and without --list-layers")
            drawing = read_dxf(data, settings, report)
            uses = assign_layers(drawing, settings, report)
            print(printable(f"{path}:"), *layer_table(drawing, uses), sep="\n")
            drawings.append((path, drawing, uses, report.left_out.copy()))
            if not only_list:
                report.left_out.clear()
    check_rules((layer for _, _, uses, _ in drawings for layer in uses), settings)
    storeys: list[Storey] = []
    for path, drawing, uses, left_out in [] if only_list else drawings:
        with _reporting(path) as report:
            report.left_out = left_out
            storey, origin = interpret(path.stem, drawing, uses, settings, report)
        settings = replace(settings, origin=(origin.real, origin.imag))
        storey.elevation = len(storeys) * (settings.height + SLAB_THICKNESS)
        storeys.append(storey)
    return storeys


def _summary(storey: Storey) -> str:
    kinds = Counter(opening.kind.name.lower().replace("_", " ") for opening in storey.openings)
    kinds["pillar"] = len(storey.pillars)
    parts = [f"{len(storey.walls)} walls ({total_length(storey.walls):.0f} m)"]
    parts += [f"{n} {kind}{'s' * (n > 1)}" for kind, n in sorted(kinds.items()) if n]
    text = f"Storey '{storey.name}': {', '.join(parts)}"
    if storey.walls:
        low, high = bounds(end for wall in storey.walls for end in (wall.a, wall.b))
        text += f"; x {low.real:.1f} to {high.real:.1f}, y {low.imag:.1f} to {high.imag:.1f},"
    return printable(
        f"{text} z {storey.elevation:.2f} to {storey.elevation + storey.height:.2f} m."
    )


def _check_outputs(outputs: list[Path], drawings: list[Path]) -> None:
    taken = {path.resolve() for path in drawings}
    for path in outputs:
        if path.resolve() in taken or (path.exists() and not path.is_file()):
            raise DrawingError(
                f"{path}: a drawing, the other output, or not a plain file;"
                " change --output or --overlay"
            )
        taken.add(path.resolve())


def _write(files: dict[Path, str]) -> None:
    drafts = {path: path.resolve().with_name(f".{path.name}.{os.getpid()}") for path in files}
    try:
        for path, text in files.items():
            with _reporting(path):
                drafts[path].write_text(text, encoding="utf-8")
        for path, draft in drafts.items():
            with _reporting(path):
                draft.replace(path.resolve())
    finally:
        for draft in drafts.values():
            with suppress(OSError):
                draft.unlink()


def _run(arguments: list[str]) -> None:
    options, settings = parse_options(arguments)
    _check_outputs([options.output, options.overlay], options.drawings)
    files = [(path, _read(path, settings)) for path in options.drawings]
    if len(files) == 1 and _is_sweet_home(files[0][1]) and not options.list_layers:
        storeys = _import_home(*files[0], settings)
    else:
        storeys = _import_dxf(files, settings, options.list_layers)
    if options.list_layers:
        return
    description = describe(options.drawings[0].stem, storeys, settings.material)
    picture = draw_overlay(storeys, description)
    _write({options.output: to_text(description) + "\n", options.overlay: picture})
    print(*map(_summary, storeys), sep="\n")
    usual = f"plasterboard partitions up to {THICKEST_PARTITION} m thick, brick above that"
    print(f"Assumed where no layer names a material: {settings.material or usual};")
    print(
        "  concrete slabs and pillars, wooden doors, double glazing. Edit 'constructions' to suit."
    )
    print(printable(f"Wrote {options.output}. Check it in {options.overlay}."))


def run(arguments: list[str]) -> int:
    """Runs the command and returns its exit status."""
    try:
        _run(arguments)
    except DrawingError as error:
        sys.stdout.flush()
        print(printable(f"indoor-channel import: error: {error}"), file=sys.stderr)
        return 1
    return 0
