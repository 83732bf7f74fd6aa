# SPDX-License-Identifier: GPL-2.0-only
"""Starts the program indoor-channel, without the seconds that importing ns-3 takes."""

import os
import signal
import sys
from pathlib import Path


def main() -> None:
    program = Path(__file__).parents[1] / "indoor_channel/bin/indoor-channel"
    # The importer is beside this script, in an environment that need not be active.
    scripts = Path(sys.argv[0]).resolve().parent
    os.environ["PATH"] = os.pathsep.join([str(scripts), *os.get_exec_path()])
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, which would be inherited.
    os.execv(program, [str(program), *sys.argv[1:]])
