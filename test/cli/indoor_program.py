# SPDX-License-Identifier: GPL-2.0-only

"""Runs the built program as a user does."""

import csv
import io
import os
import subprocess
from dataclasses import dataclass
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
DATA = TOP / "test/data"
PROGRAMS = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin"))
PROGRAM = Path(os.environ.get("INDOOR_CHANNEL", PROGRAMS / "indoor-channel")).absolute()


def parse_csv(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))


@dataclass
class Program:
    """The program, in an empty folder of its own."""

    folder: Path

    def run(self, *words: str, stdin: str = "") -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            [PROGRAM, *words],
            cwd=self.folder,
            input=stdin,
            capture_output=True,
            encoding="utf-8",
            timeout=300,
            check=False,
        )

    def output(self, *words: str, stdin: str = "") -> str:
        """What a run that must succeed prints."""
        result = self.run(*words, stdin=stdin)
        assert result.returncode == 0, result.stderr
        return result.stdout

    def refusal(self, *words: str) -> str:
        """The message of a run that must fail in good order, leaving nothing behind."""
        before = sorted(self.folder.iterdir())
        result = self.run(*words)
        assert (result.returncode, result.stdout) == (1, ""), result.stderr
        assert sorted(self.folder.iterdir()) == before
        return result.stderr

    def write(self, name: str, content: str | bytes) -> str:
        (self.folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return name

    def read(self, name: str) -> str:
        return (self.folder / name).read_text(encoding="utf-8")
