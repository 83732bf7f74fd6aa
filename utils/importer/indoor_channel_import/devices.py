# SPDX-License-Identifier: GPL-2.0-or-later
"""Writes access points as the table that `indoor-channel simulate` reads."""

import csv
import io
from collections import Counter
from dataclasses import dataclass

from .report import printable


@dataclass(frozen=True)
class Radio:
    """One radio of an access point. What is None takes the simulator's default."""

    name: str
    position: complex
    z: float | None = None
    """Above its floor in a project, and in the plan's coordinates once that is built."""
    standard: str | None = None
    band: float | None = None
    channel: float | None = None
    width: float | None = None
    antennas: float | None = None
    power_dbm: float | None = None
    """Conducted, of all chains together."""


def _names(radios: list[Radio]) -> list[str]:
    # A spreadsheet would take these first signs for a formula, and the simulator for a comment.
    plain = [printable(radio.name).lstrip("=+-@# ").strip() or "AP" for radio in radios]
    counts = Counter(plain)
    names: dict[str, None] = {}
    for name, radio in zip(plain, radios, strict=True):
        stem = f"{name} {radio.band:g} GHz" if counts[name] > 1 and radio.band else name
        unique, number = stem, 1
        while unique in names:
            number += 1
            unique = f"{stem} ({number})"
        names[unique] = None
    return list(names)


def device_table(radios: list[Radio]) -> str:
    text = io.StringIO()
    table = csv.writer(text, lineterminator="\n")
    settings = "standard", "band", "channel", "width", "antennas", "power_dbm"
    table.writerow(["name", "radio", "x", "y", "z", *settings])
    for name, radio in zip(_names(radios), radios, strict=True):
        values = radio.position.real, radio.position.imag, radio.z
        cells = [
            f"{round(value, 3) + 0.0:.9g}" if isinstance(value, float | int) else value
            for value in (*values, *(getattr(radio, setting) for setting in settings))
        ]
        table.writerow([name, "access-point", *cells])
    return text.getvalue()
