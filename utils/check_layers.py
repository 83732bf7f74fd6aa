# SPDX-License-Identifier: GPL-2.0-only
"""Checks that every #include keeps to the layers of doc/source/architecture.rst."""

from __future__ import annotations

import argparse
import os
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ARCHITECTURE = "doc/source/architecture.rst"
WITHOUT_NS3 = ("model/raytracing/", "model/link/")
WIFI_RELEASES = "model/wifi/access/phy-access.cc"
LONGEST_EXAMPLE = 160
INCLUDE = re.compile(r'^[ \t]*#[ \t]*include[ \t]*(["<])([^">]+)', re.MULTILINE)
# For Wi-Fi headers of releases other than the installed one.
WIFI_NAME = re.compile(r"wifi|^(ht|vht|he|eht|emlsr)-")


class Tree:
    """The module's C++ files, named by their paths from its top."""

    def __init__(self, top: Path, wifi_headers: set[str]) -> None:
        self.texts = {
            path.relative_to(top).as_posix(): path.read_text(encoding="utf-8")
            for folder in ("model", "helper", "examples")
            for path in sorted((top / folder).rglob("*"))
            if path.suffix in (".h", ".cc")
        }
        self.public = {
            Path(file).name: file
            for file, text in self.texts.items()
            if file.endswith(".h") and "\\ingroup indoor-channel" in text
        }
        table = (top / ARCHITECTURE).read_text(encoding="utf-8")
        self.order: list[str] = re.findall(
            r"^ *``(model/[\w/-]*\w|helper)/?``  ", table, re.MULTILINE
        )
        self.wifi_headers = wifi_headers

    def includes(self, file: str) -> Iterator[tuple[int, str, str]]:
        """Yields the line, the name as written, and the file if it is ours or else that name."""
        for match in INCLUDE.finditer(self.texts[file]):
            name = match[2]
            line = self.texts[file].count("\n", 0, match.start()) + 1
            if name.startswith("ns3/"):
                yield line, name, self.public.get(name.removeprefix("ns3/"), name)
            elif match[1] == '"':
                yield line, name, os.path.normpath(Path(file).parent / name)

    def layer(self, file: str) -> str | None:
        """Returns the innermost folder of the table that holds the file."""
        return max((row for row in self.order if file.startswith(row + "/")), key=len, default=None)

    def find_ns3(self, file: str, seen: set[str]) -> str | None:
        """Returns a header of ns-3 that including the file brings in."""
        if file.startswith("ns3/"):
            return file
        if file in seen or file not in self.texts:
            return None
        seen.add(file)
        found = (self.find_ns3(target, seen) for _, _, target in self.includes(file))
        return next(filter(None, found), None)

    def is_wifi(self, target: str) -> bool:
        name = target.removeprefix("ns3/")
        return name != target and (name in self.wifi_headers or bool(WIFI_NAME.search(name)))


def judge(tree: Tree, file: str, name: str, target: str) -> str | None:
    """Returns what is wrong with one include."""
    if file.startswith("examples/"):
        return None if name.startswith("ns3/") else "a copy in scratch/ would not find it"
    if target in tree.texts:
        own, other = tree.layer(file), tree.layer(target)
        if own and (not other or tree.order.index(other) > tree.order.index(own)):
            return f"{own} may use only the folders above it in {ARCHITECTURE}"
    elif not target.startswith("ns3/"):
        return "it is no file of model/ or helper/"
    if file.startswith(WITHOUT_NS3) and (header := tree.find_ns3(target, set())):
        return f"this folder uses no ns-3, and that brings in {header}"
    if file.startswith("model/") and not file.startswith("model/wifi/") and tree.is_wifi(target):
        return "only model/wifi knows Wi-Fi"
    installed = name.startswith("ns3/") or tree.public.get(name) == target
    if file in tree.public.values() and not installed:
        return "a public header is installed in ns3/, beside the public ones alone"
    return None


def check(top: Path, wifi_headers: set[str]) -> Iterator[str]:
    """Yields a message for each fault."""
    tree = Tree(top, wifi_headers)
    for file, text in tree.texts.items():
        if not file.startswith("examples/") and not tree.layer(file):
            yield f"{file}: its folder is not in the table of {ARCHITECTURE}"
            continue
        if file.startswith("examples/") and text.count("\n") > LONGEST_EXAMPLE:
            yield f"{file}: an example has {LONGEST_EXAMPLE} lines at most; make it a study"
        knows_wifi = file.startswith(("model/wifi/", "helper/"))
        if knows_wifi and file != WIFI_RELEASES and "INDOOR_CHANNEL_NS3_MINOR" in text:
            yield f"{file}: what differs between releases of Wi-Fi belongs in {WIFI_RELEASES}"
        for line, name, target in tree.includes(file):
            if fault := judge(tree, file, name, target):
                yield f"{file}:{line}: includes {name}, but {fault}"


def list_wifi_headers(package: Path) -> set[str]:
    """Returns the headers of the Wi-Fi module of the ns-3 whose CMake package is in that folder."""
    for prefix in package.resolve().parents:
        if (module := prefix / "include/ns3/wifi-module.h").exists():
            return {Path(name).name for _, name in INCLUDE.findall(module.read_text())}
    sys.exit(f"there is no include/ns3/wifi-module.h above {package}")


def main() -> int:
    """Prints the faults, and returns the exit status."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("top", type=Path, help="the module's folder")
    parser.add_argument("ns3_dir", type=Path, help="the folder of ns-3's CMake package")
    arguments = parser.parse_args()
    faults = list(check(arguments.top, list_wifi_headers(arguments.ns3_dir)))
    for fault in faults:
        print(fault)
    return 1 if faults else 0


if __name__ == "__main__":
    sys.exit(main())
