# SPDX-License-Identifier: GPL-2.0-or-later
"""Reads the drawings, reports, and writes all the output files or none."""

import re
import shlex
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

from .building import SLAB_THICKNESS, Storey
from .description import THICKEST_PARTITION, describe, to_text
from .devices import Radio, device_table
from .formats import Format, check_options, identify
from .interpret import interpret
from .libraries import LibraryError
from .options import parse_options
from .outputs import check_outputs, check_unclaimed, write_all
from .overlay import draw_overlay
from .project import Project
from .report import DrawingError, Report, printable
from .settings import Settings
from .slabs import check_yards
from .sorting import assign_layers, check_rules, layer_table
from .summary import access_point, summarise

File = tuple[Path, Format, bytes]


@contextmanager
def _reporting(path: Path, ending: Report | None = None) -> Iterator[Report]:
    """Puts the file's name on errors, prints the notes, and keeps the warnings for the ending."""
    report = Report()
    try:
        yield report
    except (DrawingError, LibraryError) as error:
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
        if ending:
            ending.warnings += [f"{path}: {warning}" for warning in report.warnings]
            ending.doubts += [f"{path}: {doubt}" for doubt in report.doubts]


def _read(path: Path, settings: Settings) -> File:
    with _reporting(path), path.open("rb") as file:
        limit = max(settings.max_megabytes, 0) * 1_000_000
        data = b""
        while len(data) <= limit and (chunk := file.read(50_000_000)):
            data += chunk
        if len(data) > limit:
            raise DrawingError(f"larger than {settings.max_megabytes} MB; raise --max-megabytes")
        return path, *identify(data, settings)


def _import_drawings(
    files: list[File], settings: Settings, only_list: bool, ending: Report
) -> list[Storey]:
    drawings = []
    for path, form, data in files:
        for page in settings.page or (None,):
            with _reporting(path, ending) as report:
                if not form.read_drawing:
                    raise DrawingError(f"give {form.name} files alone and without --list-layers")
                drawing = form.read_drawing(
                    data, replace(settings, page=(page,) if page else ()), report
                )
                uses = assign_layers(drawing, settings, report)
                print(printable(f"{path}:"), *layer_table(drawing, uses), sep="\n")
                name = f"{path.stem}, page {page}" if page else path.stem
                drawings.append((path, name, drawing, uses, report.left_out.copy()))
                if not only_list:
                    report.left_out.clear()
    check_rules((n for _, _, d, uses, _ in drawings for n in (*uses, *d.block_layers)), settings)
    storeys: list[Storey] = []
    for path, name, drawing, uses, left_out in [] if only_list else drawings:
        with _reporting(path, ending) as report:
            report.left_out = left_out
            storey, origin = interpret(name, drawing, uses, settings, report)
        settings = replace(settings, origin=(origin.real, origin.imag))
        storey.elevation = len(storeys) * (settings.height + SLAB_THICKNESS)
        storeys.append(storey)
    return storeys


def _import_pictures(files: list[File], settings: Settings, ending: Report) -> list[Storey]:
    storeys: list[Storey] = []
    for path, form, data in files:
        for page in settings.page or (None,):
            with _reporting(path, ending) as report:
                if not form.read_picture:
                    raise DrawingError(f"{form.name} files and pictures cannot be given together")
                name = f"{path.stem}, page {page}" if page else path.stem
                own = replace(settings, page=(page,) if page else ())
                storeys.append(form.read_picture(name, data, own, report))
            storeys[-1].elevation = (len(storeys) - 1) * (settings.height + SLAB_THICKNESS)
    if len(storeys) > 1:
        same = " and all given the same --width" if settings.width else ""
        ending.doubts.append(f"the storeys were aligned by their lower left corners{same}")
    return storeys


def _import(files: list[File], settings: Settings, only_list: bool, ending: Report) -> Project:
    path, form, data = files[0]
    with _reporting(path, ending) as report:
        check_options([form for _, form, _ in files], settings)
        if len(files) == 1 and not only_list:
            if form.read_project:
                return form.read_project(data, settings, report)
            if form.read_building:
                return Project(form.read_building(data, settings, report))
    if any(form.read_picture for _, form, _ in files):
        if only_list:
            raise DrawingError(f"{path}: a picture has no layers to list")
        return Project(_import_pictures(files, settings, ending))
    return Project(_import_drawings(files, settings, only_list, ending))


def _run(arguments: list[str], ending: Report) -> None:
    options, settings = parse_options(arguments)
    check_outputs([options.output, options.overlay], options.drawings)
    files = [_read(path, settings) for path in options.drawings]
    project = _import(files, settings, options.list_layers, ending)
    if options.list_layers:
        return
    storeys = project.storeys
    check_yards(storeys, settings)
    description = describe(files[0][0].stem, storeys, settings.material, warn=ending.doubts.append)
    project.state_losses(description)
    position = None if project.radios else access_point(storeys)
    if position and options.devices:
        x, y, z = map(float, position.split(","))
        project.radios.append(Radio("AP", complex(x, y), z))
    picture = draw_overlay(storeys, description, project.radios)
    outputs = {options.output: to_text(description) + "\n", options.overlay: picture}
    devices = options.devices or options.output.with_name("devices.csv")
    if project.radios:
        check_outputs([*outputs, devices], options.drawings)
        outputs[devices] = device_table(project.radios)
        if not options.devices:
            check_unclaimed(devices, outputs[devices])
    elif options.devices or files[0][1].read_project:
        ending.warnings.append(f"there are no access points, so {devices} was not written")
    write_all(outputs)
    print(*(printable(summarise(storey)) for storey in storeys), sep="\n")
    if not project.losses:
        usual = f"plasterboard partitions up to {THICKEST_PARTITION} m thick, brick above that"
        print(
            f"Assumed where the file names no material: {settings.material or usual};\n  concrete"
            " slabs and pillars, wooden doors, double glazing. Edit 'constructions' to suit."
        )
    print(printable(f"Wrote {options.output}. Check it in {options.overlay}."))
    if project.radios:
        words = "indoor-channel", "simulate", f"--floor={options.output}", f"--devices={devices}"
        count = f"{len(project.radios)} radio{'s' * (len(project.radios) > 1)}"
        print(printable(f"Wrote {devices}, with {count}. Next: {shlex.join(words)}"))
    elif position:
        print(f"A place for an access point, inside the building: --tx={position}")
    if ending.doubts:
        helps = dict.fromkeys(re.findall(r"(?<= )--[a-z-]+", " ".join(ending.doubts)))
        named = f" Options that help: {', '.join(helps)}." if helps else ""
        print(f"Some walls were guessed, left out or doubtful; see the warnings.{named}")


def run(arguments: list[str]) -> int:
    """Runs the command and returns its exit status."""
    ending, errors = Report(), []
    try:
        _run(arguments, ending)
    except DrawingError as error:
        errors.append(f"indoor-channel import: error: {error}")
    except MemoryError:
        errors.append("indoor-channel import: error: out of memory; try a smaller drawing")
    sys.stdout.flush()
    warnings = [f"warning: {text}" for text in dict.fromkeys(ending.warnings + ending.doubts)]
    for line in warnings + errors:
        print(printable(line), file=sys.stderr)
    return len(errors)
