# SPDX-License-Identifier: GPL-2.0-only
"""The built library, as a user's program meets it."""

import subprocess

from indoor_program import PROGRAMS


def test_a_programs_own_eigen_cannot_replace_the_librarys() -> None:
    # With -march=native a program's Eigen aligns memory differently, and would corrupt our heap.
    (library,) = (PROGRAMS.parent / "lib").glob("libns3*indoor-channel.so")
    listing = subprocess.check_output(["readelf", "--relocs", "--wide", library], text=True)
    calls = [line for line in listing.splitlines() if "_SLOT" in line]
    assert calls
    assert [line for line in calls if " _ZN5Eigen" in line] == []
