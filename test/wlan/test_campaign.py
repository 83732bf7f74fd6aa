# SPDX-License-Identifier: GPL-2.0-only
"""utils/campaign, with the real simulation, GNU Parallel, and an sshd of its own on loopback."""

from __future__ import annotations

import csv
import getpass
import json
import os
import signal
import socket
import statistics
import subprocess
import time
from collections.abc import Callable, Iterator
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
PROGRAM = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin"), "indoor-diversity-wlan")
SCENARIO = ["--aps=1", "--stations=2", "--duration=0.2", "--snr=16", "--schemes=none,mrc"]
SWEEP = ["--spacing=0.5", "--r=0.2,0.7", "--runs=4"]
JOBS = 8
THREADS = "--ns3::SiteSpecificPropagationLossModel::Threads"
SSHD = Path("/usr/sbin/sshd")
HALL = {"storeys": [{"height": 3, "outline": [[0, 0], [30, 0], [30, 10], [0, 10]]}]}


def command(folder: Path, *options: str) -> list[str]:
    floor = folder.parent / "the hall's {plan}.json"
    floor.write_text(json.dumps(HALL))
    common = [f"--output={folder}", f"--floor={floor}", *SCENARIO, *SWEEP]
    return [str(TOP / "utils/campaign"), *common, *options]


def run(folder: Path, *options: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(
        command(folder, *options), capture_output=True, text=True, timeout=600, check=False
    )


def table(folder: Path, *options: str) -> str:
    done = run(folder, *options)
    assert done.returncode == 0, done.stderr
    return (folder / "summary.csv").read_text()


def results(folder: Path) -> list[Path]:
    return sorted(path for path in folder.glob("jobs/*.out") if path.stat().st_size)


def wait_until(condition: Callable[[], object]) -> None:
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.02)


@pytest.fixture(scope="module")
def uninterrupted(tmp_path_factory: pytest.TempPathFactory) -> Path:
    folder = tmp_path_factory.mktemp("whole") / "my results"
    table(folder)
    return folder


@pytest.fixture
def ssh(tmp_path: Path) -> Iterator[str]:
    """Yields an ssh command for which the host "worker" is a server that lives in tmp_path."""
    for key in ("host", "user"):
        subprocess.run(["ssh-keygen", "-qt", "ed25519", "-N", "", "-f", tmp_path / key], check=True)
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    (tmp_path / "home").mkdir()
    (tmp_path / "sshd_config").write_text(
        f"ListenAddress 127.0.0.1:{port}\nHostKey {tmp_path}/host\nPidFile none\nStrictModes no\n"
        f"AuthorizedKeysFile {tmp_path}/user.pub\nAuthenticationMethods publickey\n"
        f"SetEnv HOME={tmp_path}/home\n"
        'ForceCommand cd && eval "$SSH_ORIGINAL_COMMAND"\n'
    )
    (tmp_path / "known_hosts").write_text(f"worker {(tmp_path / 'host.pub').read_text()}")
    (tmp_path / "ssh_config").write_text(
        f"HostName 127.0.0.1\nPort {port}\nUser {getpass.getuser()}\nHostKeyAlias worker\n"
        f"IdentityFile {tmp_path}/user\nIdentitiesOnly yes\nIdentityAgent none\nBatchMode yes\n"
        f"UserKnownHostsFile {tmp_path}/known_hosts\nGlobalKnownHostsFile /dev/null\n"
    )
    if os.geteuid() == 0:
        Path("/run/sshd").mkdir(exist_ok=True)  # where a root sshd confines its children
    log = tmp_path / "sshd.log"
    log.touch()
    start = [str(SSHD), "-D", "-f", str(tmp_path / "sshd_config"), "-E", str(log)]
    with subprocess.Popen(start) as server:
        try:
            wait_until(lambda: "listening" in log.read_text() or server.poll() is not None)
            assert server.poll() is None, log.read_text()
            yield f"ssh -F {tmp_path}/ssh_config"
        finally:
            server.terminate()


def test_table_holds_the_means_and_intervals_of_single_runs(
    uninterrupted: Path, tmp_path: Path
) -> None:
    throughputs = []
    for number in range(1, 5):
        options = [f"--floor={uninterrupted}/jobs/floor.json", f"--output={tmp_path}", "--plot=0"]
        options += ["--r=0.7", "--runs=1", f"--RngRun={number}"]
        subprocess.run([PROGRAM, *SCENARIO, *options], check=True, capture_output=True)
        none, _ = csv.DictReader((tmp_path / "summary.csv").read_text().splitlines())
        throughputs.append(float(none["throughput_mbps"]))
    rows = list(csv.DictReader((uninterrupted / "summary.csv").read_text().splitlines()))
    assert [(row["r"], row["scheme"]) for row in rows] == [
        (r, scheme) for r in ("0.2", "0.7") for scheme in ("none", "mrc")
    ]
    assert statistics.stdev(throughputs) > 0
    assert float(rows[2]["throughput_mbps"]) == pytest.approx(statistics.mean(throughputs))
    interval = 3.1824 * statistics.stdev(throughputs) / 2  # t for three degrees of freedom
    assert float(rows[2]["throughput_mbps_ci95"]) == pytest.approx(interval, rel=1e-3)
    assert "</svg>" in (uninterrupted / "summary.svg").read_text()


@pytest.mark.parametrize("interruption", [signal.SIGINT, signal.SIGKILL])
def test_resumed_campaign_gives_the_same_table(
    uninterrupted: Path, tmp_path: Path, interruption: signal.Signals
) -> None:
    folder = tmp_path / "results"
    with subprocess.Popen(command(folder, "--jobs=1"), start_new_session=True) as campaign:
        wait_until(lambda: len(results(folder)) >= 3)
        os.killpg(campaign.pid, interruption)
    assert campaign.returncode != 0
    assert not (folder / "summary.csv").exists()
    kept, cut, *_ = results(folder)
    assert len(results(folder)) < JOBS
    written = kept.stat().st_mtime_ns
    cut.write_bytes(cut.read_bytes()[:-3])  # as a power cut might leave it

    assert table(folder) == (uninterrupted / "summary.csv").read_text()
    assert kept.stat().st_mtime_ns == written


@pytest.mark.skipif(not SSHD.exists(), reason="needs the package openssh-server")
def test_remote_campaign_gives_the_same_table(
    uninterrupted: Path, tmp_path: Path, ssh: str
) -> None:
    remote = table(tmp_path / "results", "--sshlogin=2/worker", f"--ssh={ssh}")
    assert remote == (uninterrupted / "summary.csv").read_text()
    assert (tmp_path / "sshd.log").read_text().count("Accepted publickey") >= JOBS


@pytest.mark.parametrize(("options", "threads"), [([], "1"), ([f"{THREADS}=3"], "3")])
def test_job_takes_one_thread_unless_told_otherwise(
    tmp_path: Path, options: list[str], threads: str
) -> None:
    spy = tmp_path / "spy"
    spy.write_text(f'#!/bin/sh\nprintf "%s\\n" "$@" >"$0.arguments"\nexec "{PROGRAM}" "$@"\n')
    spy.chmod(0o755)
    table(tmp_path / "results", f"--program={spy}", "--runs=1", "--r=0.4", *options)
    arguments = (tmp_path / "spy.arguments").read_text().splitlines()
    # The last value of an option holds.
    assert dict(argument.split("=", 1) for argument in arguments).get(THREADS) == threads


def test_other_settings_are_not_mixed_in(uninterrupted: Path) -> None:
    done = run(uninterrupted, "--load=1")
    assert done.returncode == 1
    assert "choose another --output" in done.stderr


def test_failed_job_says_why_and_the_mended_command_runs(tmp_path: Path) -> None:
    folder = tmp_path / "results"
    done = run(folder, "--width=30")
    assert done.returncode == 1
    assert "--width" in done.stderr.split("campaign:")[-1]
    assert not (folder / "summary.csv").exists()
    assert len(table(folder, "--runs=1", "--r=0.4").splitlines()) == 3
