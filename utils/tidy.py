# SPDX-License-Identifier: GPL-2.0-only
"""Runs clang-tidy, but not on a file that has passed with the same text, headers and settings."""

from __future__ import annotations

import argparse
import functools
import hashlib
import json
import os
import re
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path


@functools.cache
def hash_file(path: Path) -> str:
    return hashlib.sha256(path.read_bytes()).hexdigest()


def fingerprint(entry: dict[str, str], settings: str) -> str | None:
    """Returns a digest of all that a verdict rests on, or None if the file does not preprocess."""
    words = shlex.split(entry["command"])
    del words[words.index("-o") : words.index("-o") + 2]
    rule = subprocess.run(
        [*words, "-M"], cwd=entry["directory"], capture_output=True, text=True, check=False
    )
    if rule.returncode != 0:
        return None
    _, *inputs = shlex.split(rule.stdout.replace("\\\n", " "))
    # Without the checkout's own path, so that checkouts share their verdicts.
    parts = [settings, *(word.replace(str(Path.cwd()), "") for word in words)]
    parts += [hash_file(Path(entry["directory"], name)) for name in inputs]
    return hashlib.sha256("\0".join(parts).encode()).hexdigest()


def main() -> int:
    """Prints the findings, and returns the exit status."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="has compile_commands.json")
    parser.add_argument("--passed", type=Path, required=True, help="the folder of the verdicts")
    parser.add_argument("--jobs", type=int, default=os.cpu_count())
    parser.add_argument("files", type=Path, nargs="+")
    arguments = parser.parse_args()
    database = json.loads((arguments.build / "compile_commands.json").read_text())
    entries = {Path(entry["directory"], entry["file"]).resolve(): entry for entry in database}
    settings = subprocess.check_output(["clang-tidy", "--version"], text=True)
    settings += Path(".clang-tidy").read_text()
    arguments.passed.mkdir(parents=True, exist_ok=True)

    def check(file: Path) -> bool:
        entry = entries.get(file.resolve())
        key = fingerprint(entry, settings) if entry else None
        if key and (arguments.passed / key).exists():
            return True
        command = ["clang-tidy", "-p", str(arguments.build), "--quiet", str(file)]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        findings = re.sub(r"(?m)^\d+ warnings? generated\.\n", "", done.stdout + done.stderr)
        print(findings, end="", flush=True)
        if key and done.returncode == 0:
            (arguments.passed / key).touch()
        return done.returncode == 0

    with ThreadPoolExecutor(arguments.jobs) as pool:
        verdicts = list(pool.map(check, arguments.files))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
