# SPDX-License-Identifier: GPL-2.0-only
"""The command line of utils/campaign."""

from __future__ import annotations

import argparse
import fcntl
import itertools
import math
import os
import shutil
import signal
import sys
from pathlib import Path

from .jobs import Campaign, CampaignError, Job
from .summary import format_table, merge, write_plot, write_table

SCHEMES = ["none", "switched", "sel", "egc", "mrc", "mmse"]
DESCRIPTION = """Runs indoor-diversity-wlan for every spacing, r and run with GNU Parallel, and
merges the results into one table and a plot. The same command again resumes a campaign, and more
spacings, values of r or runs extend it. Any other option, written --name=value, goes to
indoor-diversity-wlan."""


def _numbers(text: str) -> list[float]:
    try:
        numbers = sorted({float(item) for item in text.split(",")})
    except ValueError:
        numbers = [math.nan]
    if not all(map(math.isfinite, numbers)):
        raise argparse.ArgumentTypeError(f"must list numbers, such as 0.2,0.5, not {text!r}")
    return numbers


def _schemes(text: str) -> list[str]:
    schemes = list(dict.fromkeys(text.lower().split(",")))
    if not set(schemes) <= set(SCHEMES):
        raise argparse.ArgumentTypeError(f"must list some of {','.join(SCHEMES)}, not {text!r}")
    return schemes


def _parse() -> tuple[argparse.Namespace, list[str]]:
    programs = os.environ.get(
        "INDOOR_CHANNEL_BIN", Path(__file__).resolve().parents[2] / "build/bin"
    )
    parser = argparse.ArgumentParser(description=DESCRIPTION, allow_abbrev=False)
    add = parser.add_argument
    add("--output", type=Path, default="campaign-results", help="the folder (%(default)s)")
    add("--schemes", type=_schemes, default="none,sel,egc,mrc", help="(%(default)s)")
    add("--spacing", type=_numbers, default="0.1,0.25,0.5", help="in wavelengths (%(default)s)")
    add("--r", type=_numbers, default="0.2,0.7", help="-1 for the plan's zones (%(default)s)")
    add("--runs", type=int, default=10, help="of each setting (%(default)s)")
    add("--RngRun", type=int, default=1, help="the number of the first run (%(default)s)")
    add("--floor", type=Path, help="a floor description, which is sent to the hosts")
    add(
        "--program",
        default=str(Path(programs, "indoor-diversity-wlan").absolute()),
        help="its path, on every host (%(default)s)",
    )
    add("--jobs", "-j", help="at a time on each host (one for each core)")
    add("--sshlogin", "-S", action="append", default=[], help="[user@]host, or : for this one")
    add("--sshloginfile", type=Path, help="a file of such hosts")
    add("--ssh", help="the ssh command, with its options")
    arguments, options = parser.parse_known_args()
    options = [option for option in options if option != "--"]
    for option in options:
        if not option.startswith("--"):
            parser.error(f"{option!r} is no option; write the simulation's as --name=value")
    if arguments.runs < 1 or arguments.RngRun < 0:
        parser.error("--runs must be 1 or more, and --RngRun 0 or more")
    return arguments, options


def _parallel_options(arguments: argparse.Namespace) -> list[str]:
    options = [f"--sshlogin={host}" for host in arguments.sshlogin]
    if arguments.sshloginfile:
        options.append(f"--sshloginfile={arguments.sshloginfile.resolve(strict=True)}")
    if arguments.ssh:
        options.append(f"--ssh={arguments.ssh}")
    if arguments.jobs:
        options.append(f"--jobs={arguments.jobs}")
    return options


def _find_program(arguments: argparse.Namespace) -> str:
    program: str = arguments.program
    if arguments.sshlogin or arguments.sshloginfile:
        return str(Path(program).absolute()) if "/" in program else program
    found = shutil.which(program)
    if not found:
        raise CampaignError(f"there is no {program}; run utils/run build, or give --program")
    return str(Path(found).absolute())


def _complete(campaign: Campaign, arguments: argparse.Namespace) -> None:
    runs = range(arguments.RngRun, arguments.RngRun + arguments.runs)
    jobs = [Job(*setting) for setting in itertools.product(arguments.r, arguments.spacing, runs)]
    campaign.prepare()
    missing = [job for job in jobs if not campaign.read(job)]
    print(f"{len(jobs) - len(missing)} of {len(jobs)} jobs are done; {len(missing)} to run")
    sys.stdout.flush()
    if missing:
        campaign.run(missing, _parallel_options(arguments))
    results = {job: rows for job in jobs if (rows := campaign.read(job))}
    missing = [job for job in jobs if job not in results]
    if missing:
        raise CampaignError(
            f"{len(missing)} jobs did not finish{campaign.explain_failure(missing)}"
        )
    cases = merge(results)
    print(f"Means of {len(runs)} runs, with 95 % confidence intervals:\n{format_table(cases)}")
    write_table(cases, campaign.folder / "summary.csv")
    print(f"Wrote {campaign.folder / 'summary.csv'} and {write_plot(cases, campaign.folder)}")


def main() -> int:
    """Runs a campaign and returns the exit status."""
    arguments, options = _parse()
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        program = _find_program(arguments)
        campaign = Campaign(arguments.output, program, arguments.schemes, options, arguments.floor)
        campaign.folder.mkdir(parents=True, exist_ok=True)
        with (campaign.folder / ".lock").open("w") as lock:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
            except BlockingIOError as error:
                raise CampaignError(f"another campaign is running in {campaign.folder}") from error
            _complete(campaign, arguments)
    except (CampaignError, OSError) as error:
        print(f"campaign: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("campaign: interrupted; the same command resumes it", file=sys.stderr)
        return 130
    return 0
