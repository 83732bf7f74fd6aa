# SPDX-License-Identifier: GPL-2.0-only
"""indoor-diversity-wlan, as a user runs it."""

from __future__ import annotations

import csv
import math
import os
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin"), "indoor-diversity-wlan")


def simulate(folder: Path, *options: str) -> dict[str, dict[str, str]]:
    subprocess.run([PROGRAM, f"--output={folder}", "--plot=0", *options], check=True, timeout=600)
    rows = csv.DictReader((folder / "summary.csv").read_text().splitlines())
    return {row.pop("scheme"): row for row in rows}


def test_with_one_antenna_all_schemes_meet_the_same_fate(tmp_path: Path) -> None:
    rows = simulate(tmp_path / "a folder", "--antennas=1", "--aps=1", "--stations=2", "--runs=3")
    assert list(rows) == ["none", "sel", "egc", "mrc"]
    assert float(rows["none"]["frame_error_rate"]) > 0
    for figure in ("throughput_mbps", "frame_error_rate", "delay_ms"):
        assert len({row[figure] for row in rows.values()}) == 1


def test_strong_links_deliver_what_is_offered(tmp_path: Path) -> None:
    options = ["--channel=log-distance", "--snr=45", "--tx-power=60", "--schemes=mrc", "--runs=1"]
    row = simulate(tmp_path, *options, "--load=1.2")["mrc"]
    assert float(row["throughput_mbps"]) == pytest.approx(6 * 1.2, rel=0.03)
    assert float(row["frame_error_rate"]) == float(row["outage"]) == 0
    airtime_ms = 1500 * 8 / 36e3
    assert airtime_ms < float(row["delay_ms"]) < 3 * airtime_ms


def test_rayleigh_links_are_lost_as_often_as_theory_says(tmp_path: Path) -> None:
    # At 6 Mbit/s all that loses a frame is the preamble detector's -82 dBm, 12 dB over the noise.
    # Any one chain can meet that floor, and their sum cannot.
    # Packets are few enough for a fade to outlast their retries.
    options = ["--channel=log-distance", "--standard=a", "--rate=OfdmRate6Mbps", "--snr=12"]
    options += ["--stations=3", "--packet-size=100", "--load=0.008", "--duration=1", "--runs=40"]
    rows = simulate(tmp_path, *options, "--schemes=none,sel,mrc")
    fade = 1 - math.exp(-1)
    for scheme, loss in {"none": fade, "sel": fade**2, "mrc": fade**2}.items():
        assert 1 - float(rows[scheme]["throughput_mbps"]) / 0.024 == pytest.approx(loss, abs=0.08)


@pytest.mark.parametrize("option", ["--runs=0", "--width=80", "--schemes=best", "--floor=absent"])
def test_bad_option_is_named_and_nothing_is_written(tmp_path: Path, option: str) -> None:
    command = [str(PROGRAM), f"--output={tmp_path}/results", option]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert option.split("=")[1] in done.stderr
    assert not list(tmp_path.iterdir())
