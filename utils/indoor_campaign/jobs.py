# SPDX-License-Identifier: GPL-2.0-only
"""A campaign's jobs, their results on disk, and running them with GNU Parallel."""

from __future__ import annotations

import csv
import hashlib
import json
import shlex
import shutil
import signal
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

FLOOR = "floor.json"

# The jobs fill the cores already. A user's own value comes later on the command line, and wins.
ONE_THREAD = "--ns3::SiteSpecificPropagationLossModel::Threads=1"

# A job prints its table only once it has succeeded, so no file has to come back from a host.
JOB_SCRIPT = (
    "d=$(mktemp -d) || exit; trap 'rm -rf \"$d\"' EXIT; trap 'exit 1' HUP INT TERM; "
    '{command} --output="$d" >/dev/null && cat "$d/runs.csv"'
)

Row = dict[str, str]


class CampaignError(Exception):
    """Something that the user can put right."""


@dataclass(frozen=True)
class Job:
    """One run of every scheme, on the same channels."""

    r: float
    spacing: float
    run: int

    @property
    def name(self) -> str:
        return f"r{self.r}_spacing{self.spacing}_run{self.run}"


@dataclass(frozen=True)
class Campaign:
    """What all jobs have in common."""

    folder: Path
    program: str
    schemes: list[str]
    options: list[str]
    floor: Path | None

    def prepare(self) -> None:
        """Records the settings, and refuses a folder that holds the results of other ones."""
        plan = self.floor.read_bytes() if self.floor else None
        settings = {
            "schemes": self.schemes,
            "options": self.options,
            "floor": None if plan is None else hashlib.sha256(plan).hexdigest(),
        }
        record = self.folder / "campaign.json"
        results = self.folder / "jobs"
        if record.exists() and any(path.stat().st_size for path in results.glob("*.out")):
            try:
                earlier = dict(json.loads(record.read_bytes()))
            except (ValueError, TypeError) as error:
                raise CampaignError(f"{record} is damaged; choose another --output") from error
            for key, value in settings.items():
                if earlier.get(key) != value:
                    raise CampaignError(
                        f"{self.folder} holds results for {key} {earlier.get(key)}, not {value}; "
                        "repeat those settings, or choose another --output"
                    )
        results.mkdir(exist_ok=True)
        write_file(record, json.dumps(settings, indent=2).encode())
        if plan is not None:
            write_file(results / FLOOR, plan)

    def read(self, job: Job) -> list[Row] | None:
        """Returns a row for each scheme, or None unless the job's result is whole."""
        path = self.folder / "jobs" / f"{job.name}.out"
        text = path.read_text(encoding="utf-8", errors="replace") if path.exists() else ""
        # A host's login scripts may print something first.
        rows = list(csv.DictReader(text[text.find("scheme,") :].splitlines()))
        whole = text.endswith("\n") and [row.get("scheme") for row in rows] == self.schemes
        return rows if whole else None

    def run(self, jobs: list[Job], parallel_options: list[str]) -> None:
        """Runs the jobs until all are done or one has failed."""
        if not shutil.which("parallel"):
            raise CampaignError("GNU Parallel is missing; install the package parallel")
        command = ["parallel", "--plain", "--null", "-N2", "--results", "{1}.out"]
        command += ["--halt", "soon,fail=1", *parallel_options]
        if self.floor and any(option.startswith("--sshlogin") for option in parallel_options):
            command += ["--transferfile", FLOOR, "--workdir", "...", "--cleanup"]
        if sys.stderr.isatty():
            command.append("--bar")
        arguments = "".join(f"{job.name}\0{self._script(job)}\0" for job in jobs)
        for job in jobs:
            self._errors(job).unlink(missing_ok=True)
        with subprocess.Popen(
            [*command, "sh", "-c", "{2}"],
            cwd=self.folder / "jobs",
            stdin=subprocess.PIPE,
            stdout=subprocess.DEVNULL,
        ) as parallel:
            try:
                parallel.communicate(arguments.encode(errors="surrogateescape"))
            except KeyboardInterrupt:
                parallel.send_signal(signal.SIGTERM)
                parallel.wait()
                raise

    def explain_failure(self, jobs: list[Job]) -> str:
        """Returns the first lines of what the first failed job said."""
        for job in jobs:
            if self._errors(job).exists() and self._errors(job).stat().st_size:
                lines = self._errors(job).read_text(errors="replace").splitlines()
                return "\n".join([f"; {self._errors(job)} begins:", *lines[:3]])
        return ""

    def _errors(self, job: Job) -> Path:
        return self.folder / "jobs" / f"{job.name}.out.err"

    def _script(self, job: Job) -> str:
        command = [self.program, ONE_THREAD, *self.options, f"--schemes={','.join(self.schemes)}"]
        command += [f"--r={job.r}", f"--spacing={job.spacing}", f"--RngRun={job.run}"]
        command += ["--runs=1", "--plot=0", *([f"--floor={FLOOR}"] if self.floor else [])]
        return JOB_SCRIPT.format(command=shlex.join(command))


def write_file(path: Path, content: bytes) -> None:
    """Writes the whole file or nothing."""
    draft = path.with_name(f"{path.name}.part")
    draft.write_bytes(content)
    if path.exists():
        shutil.copymode(path, draft)
    draft.replace(path)
