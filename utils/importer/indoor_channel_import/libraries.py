# SPDX-License-Identifier: GPL-2.0-or-later
"""Installs the library that one file format needs, when such a file is first read."""

import importlib
import importlib.metadata
import os
import re
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

VERSIONS = {
    "cssselect2": ("0.10.1", "0.7.0"),
    "ifcopenshell": ("0.8.5", "0.8.5"),
    "javaobj-py3": ("0.6.1", "0.6.1"),
    "opencv-python-headless": ("4.13.0.92", "4.13.0.92"),
    "openpyxl": ("3.1.5", "3.0.9"),
    "pdfminer.six": ("20260107", "20260107"),
    "pillow": ("12.3.0", "9.4.0"),
    "pypdfium2": ("5.13.0", "5.13.0"),
    "svgelements": ("1.9.6", "1.9.6"),
}
"""By PyPI's name: the release to install, and the oldest that serves if Python already has one."""


class LibraryError(Exception):
    """A library could not be installed. The message says why, and how to do it by hand."""


def _numbers(version: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", version)]


def _is_present(name: str) -> bool:
    try:
        return _numbers(importlib.metadata.version(name)) >= _numbers(VERSIONS[name][1])
    except importlib.metadata.PackageNotFoundError:
        return False


def cache_folder() -> Path:
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "indoor-channel"


def _environment(name: str) -> Path:
    return cache_folder() / f"{name}-{VERSIONS[name][0]}-{sys.implementation.cache_tag}"


def _run(command: list[str], advice: str) -> None:
    result = subprocess.run(
        command, stdin=subprocess.DEVNULL, capture_output=True, text=True, errors="replace"
    )
    if result.returncode:
        last = (result.stderr.strip() or result.stdout.strip() or "no message").splitlines()[-1]
        raise OSError(f"{last}. {advice}")


def _install(requirement: str, environment: Path) -> None:
    """Under another name until it is whole, so that a broken or parallel run does no harm."""
    environment.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=environment.parent, prefix=".installing-") as folder:
        draft = Path(folder) / "environment"
        _run([sys.executable, "-m", "venv", str(draft)], "On Debian, install python3-venv")
        pip = [str(draft / "bin/python"), "-I", "-m", "pip", "install", "--no-input"]
        options = ["--disable-pip-version-check", "--only-binary=:all:", "--retries=2"]
        _run([*pip, *options, requirement], "Check the network, and pip's proxy or index")
        try:
            draft.rename(environment)
        except OSError:
            if not environment.is_dir():
                raise


def provide(name: str, purpose: str) -> list[str]:
    """Installs a library of VERSIONS if need be. Returns the folders to put first on sys.path."""
    requirement, environment = f"{name}=={VERSIONS[name][0]}", _environment(name)
    places = {"base": str(environment), "platbase": str(environment)}
    scheme = "venv" if "venv" in sysconfig.get_scheme_names() else "posix_prefix"
    folder = sysconfig.get_path("purelib", scheme, places)
    # What `require` put on this process's path is not on another's.
    if folder not in sys.path and _is_present(name):
        return []
    if not environment.is_dir():
        print(
            f"Installing {requirement} from PyPI into {environment}, once, to read {purpose}.",
            file=sys.stderr,
            flush=True,
        )
        try:
            _install(requirement, environment)
        except OSError as error:
            raise LibraryError(
                f"{purpose} need {name}, which could not be installed: {error}."
                f" Or provide it yourself: {sys.executable} -m pip install {requirement}"
            ) from error
    return [folder]


def require(name: str, purpose: str) -> None:
    """Makes a library of VERSIONS importable. The purpose is a plural, such as "PDF files"."""
    sys.path[:0] = provide(name, purpose)
    importlib.invalidate_caches()
