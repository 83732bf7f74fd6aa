# SPDX-License-Identifier: GPL-2.0-or-later
"""Unpacks within the limit on size."""

import gzip
import io
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

from .report import DrawingError
from .settings import Settings


@contextmanager
def _damage_reported() -> Iterator[None]:
    try:
        yield
    except (zipfile.BadZipFile, zlib.error, EOFError, RuntimeError, ValueError, OSError) as error:
        raise DrawingError(f"damaged archive ({error}); save it again") from error


def _limited(file: IO[bytes] | gzip.GzipFile, name: str, settings: Settings) -> bytes:
    limit = settings.max_megabytes * 1_000_000
    data = b""
    while len(data) <= limit and (chunk := file.read(50_000_000)):
        data += chunk
    if len(data) > limit:
        raise DrawingError(f"{name} is over {settings.max_megabytes} MB; raise --max-megabytes")
    return data


def entries(data: bytes) -> list[str]:
    with _damage_reported(), zipfile.ZipFile(io.BytesIO(data)) as archive:
        return archive.namelist()


def unpack(data: bytes, name: str, settings: Settings) -> bytes:
    with (
        _damage_reported(),
        zipfile.ZipFile(io.BytesIO(data)) as archive,
        archive.open(name) as file,
    ):
        return _limited(file, name, settings)


def gunzip(data: bytes, settings: Settings) -> bytes:
    with _damage_reported(), gzip.GzipFile(fileobj=io.BytesIO(data)) as file:
        return _limited(file, "its content", settings)
