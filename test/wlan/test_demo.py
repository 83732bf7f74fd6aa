# SPDX-License-Identifier: GPL-2.0-only
"""indoor-wifi-demo, as a user runs it."""

from __future__ import annotations

import csv
import os
import statistics
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin"))
ROOM = [f"--floor={TOP}/examples/floors/empty-room.json", "--aps=1"]
SHORT = [*ROOM, "--stations=2", "--runs=3", "--duration=0.03", "--width=20"]


def read(path: Path) -> list[dict[str, str]]:
    return list(csv.DictReader(path.read_text().splitlines()))


def simulate(
    folder: Path, *options: str, program: str = "indoor-wifi-demo"
) -> dict[str, dict[str, str]]:
    command = [str(PROGRAMS / program), f"--output={folder}", *options]
    subprocess.run(command, check=True, timeout=600)
    return {row.pop("scheme"): row for row in read(folder / "summary.csv")}


@pytest.fixture(scope="module")
def short(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("demo") / "my results"
    simulate(folder, *SHORT, "--jobs=2")
    return folder


def test_summary_holds_the_mean_and_5th_percentile_of_the_stations(short: Path) -> None:
    summary = read(short / "summary.csv")
    schemes = ["none", "sel", "egc", "mrc", "mmse", "2x2", "nakagami"]
    assert [row["scheme"] for row in summary] == schemes
    for row in summary:
        stations = [
            each for each in read(short / "stations.csv") if each["scheme"] == row["scheme"]
        ]
        rates = [float(station["throughput_mbps"]) for station in stations]
        assert len(rates) == 6
        assert float(row["station_mbps"]) == pytest.approx(statistics.mean(rates), abs=1e-4)
        low = statistics.quantiles(rates, n=20, method="inclusive")[0]
        assert float(row["station_p5_mbps"]) == pytest.approx(low, abs=1e-4)
        runs = [statistics.mean(rates[i : i + 2]) for i in (0, 2, 4)]
        interval = 4.3027 * statistics.stdev(runs) / 3**0.5  # t for two degrees of freedom
        assert float(row["station_mbps_ci95"]) == pytest.approx(interval, rel=1e-3, abs=1e-4)
    assert "</svg>" in (short / "summary.svg").read_text()


def test_number_of_jobs_changes_nothing(short: Path, tmp_path: Path) -> None:
    simulate(tmp_path, *SHORT, "--jobs=1")
    for table in ("summary.csv", "runs.csv", "stations.csv"):
        assert (tmp_path / table).read_text() == (short / table).read_text()


def test_strong_links_carry_most_of_the_top_rate_on_each_stream(short: Path) -> None:
    top_rate = 234 * 10 * 5 / 6 / 13.6  # HE MCS 11 in 20 MHz at the shortest guard, Mbit/s
    total = {row["scheme"]: float(row["throughput_mbps"]) for row in read(short / "summary.csv")}
    assert 0.7 * top_rate < total["mrc"] < top_rate
    assert 1.4 * top_rate < total["2x2"] < 2 * top_rate


def test_saturated_stations_share_what_the_dcf_carries(tmp_path: Path) -> None:
    options = ["--standard=a", "--rate=OfdmRate36Mbps", "--stations=3", "--runs=1"]
    simulate(tmp_path, *ROOM, *options, "--schemes=mrc", "--duration=1")
    exchange_us = 34 + 7.5 * 9 + 364 + 16 + 28  # DIFS, back-off, data, SIFS, acknowledgement
    rates = [float(row["throughput_mbps"]) for row in read(tmp_path / "stations.csv")]
    assert rates == pytest.approx([1500 * 8 / exchange_us / 3] * 3, rel=0.02)


@pytest.mark.parametrize("standard", ["a", "b", "g", "n", "ac"])
def test_every_standard_runs_with_the_other_defaults(tmp_path: Path, standard: str) -> None:
    options = ["--stations=1", "--runs=1", "--duration=0.02", "--plot=0", f"--standard={standard}"]
    rows = simulate(tmp_path, *ROOM, *options)
    assert ("2x2" in rows) == (standard in ("n", "ac"))
    assert all(float(row["throughput_mbps"]) > 1 for row in rows.values())


def test_4x2_has_the_stations_two_streams_and_gains_by_steering(tmp_path: Path) -> None:
    options = [*SHORT, "--runs=2", "--plot=0", "--schemes=2x2,4x2", "--floor=office.json"]
    weak = simulate(tmp_path / "weak", *options, "--tx-power=0")
    assert float(weak["4x2"]["throughput_mbps"]) > 1.1 * float(weak["2x2"]["throughput_mbps"])
    strong = simulate(tmp_path / "strong", *SHORT, "--runs=1", "--plot=0", "--schemes=4x2")
    top_rate = 234 * 10 * 5 / 6 / 13.6
    assert 1.4 * top_rate < float(strong["4x2"]["throughput_mbps"]) < 2 * top_rate


def test_a_replaced_table_keeps_its_mode(tmp_path: Path) -> None:
    (tmp_path / "summary.csv").touch(0o600)
    assert simulate(tmp_path, *SHORT, "--runs=1", "--plot=0", "--schemes=none")
    assert (tmp_path / "summary.csv").stat().st_mode & 0o777 == 0o600


def test_options_reach_the_set_up_of_indoor_diversity_wlan(tmp_path: Path) -> None:
    small = ["--runs=2", "--schemes=none,mrc", "--plot=0"]
    expected = simulate(tmp_path / "old", *small, program="indoor-diversity-wlan")
    options = ["--standard=a", "--rate=fixed", "--aps=3", "--channels=3", "--stations=6"]
    options += ["--snr=16", "--load=1", "--duration=0.4"]
    assert simulate(tmp_path / "new", *small, *options) == expected


@pytest.mark.parametrize(
    ("options", "named"),
    [
        (["--jobs=0"], "--jobs"),
        (["--load=-1"], "--load"),
        (["--aps=6,7,2.4"], "--aps must be one whole number"),
        (["--stations=2.5"], "--stations"),
        (["--duration=1s"], "--duration"),
        (["--standard=n", "--schemes=4x2"], "802.11ac"),
        (["--standard=a", "--schemes=2x2"], "2x2"),
        (["--rate=fastest"], "fastest"),
        (["--rate=OfdmRate6Mbps", "--band=2.4"], "--rate"),
    ],
)
def test_bad_option_is_named_once(tmp_path: Path, options: list[str], named: str) -> None:
    command = [str(PROGRAMS / "indoor-wifi-demo"), f"--output={tmp_path}", *SHORT, *options]
    done = subprocess.run(command, capture_output=True, text=True, check=False)
    assert done.returncode == 1
    assert done.stderr.count("error:") == 1
    assert named in done.stderr
    assert not list(tmp_path.iterdir())
