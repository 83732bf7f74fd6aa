# SPDX-License-Identifier: GPL-2.0-only
"""Runs indoor-crowd or indoor-doppler, and draws its picture. Needs NumPy and Matplotlib."""

import argparse
import subprocess
import tempfile
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

ENDS = np.array([[11, 6.4], [13, 6.4]])  # the two devices of indoor-doppler.cc
WINDOW = 64  # frames in each spectrum


def draw_doppler(folder: Path) -> None:
    csi = np.load(folder / "csi-vht80-1x1.npy")
    time, h = csi["time"], csi["h"][:, :, 0, 0]
    interval = np.median(np.diff(time))
    pieces = np.lib.stride_tricks.sliding_window_view(h, WINDOW, axis=0)[::4]
    moving = pieces - pieces.mean(axis=2, keepdims=True)  # without the paths that stand still
    spectra = np.fft.fft(moving * np.hanning(WINDOW), 2 * WINDOW)
    power = np.fft.fftshift((abs(spectra) ** 2).sum(axis=1), axes=1)
    shifts = np.fft.fftshift(np.fft.fftfreq(2 * WINDOW, interval))
    middles = time[WINDOW // 2 :: 4][: len(power)]

    # The shift is how many wavelengths a second the way by the walker shortens.
    length = np.linalg.norm(csi["people"][:, :1, :2] - ENDS, axis=2).sum(axis=1)
    predicted = -np.gradient(length, time) * csi["centre"] / 299792458
    quick = abs(shifts) > 10  # the shadows fill the band below
    miss = abs(shifts[(power * quick).argmax(axis=1)] - np.interp(middles, time, predicted))
    print(f"The strongest shift over 10 Hz is a median of {np.median(miss):.1f} Hz off")

    plt.figure(figsize=(8, 3.4), layout="constrained")
    levels = 10 * np.log10(power / power.max(axis=1, keepdims=True))
    plt.pcolormesh(middles, shifts, levels.T, vmin=-30)
    plt.colorbar(label="dB, from the strongest at each time")
    plt.plot(time, predicted, "r--", linewidth=1.2, label="from geometry")
    plt.xlim(middles[0], middles[-1])
    plt.xlabel("time (s)")
    plt.ylabel("Doppler shift (Hz)")
    plt.legend()


def draw_crowd(folder: Path) -> None:
    rows = np.genfromtxt(
        folder / "crowd.csv", delimiter=",", names=True, dtype=None, encoding="utf-8"
    )
    schemes = list(dict.fromkeys(rows["scheme"]))
    power = rows["power_dbm"].reshape(len(schemes), rows["desk"].max() + 1, -1)
    reliable = np.sort(power)[:, :, power.shape[2] // 20]
    saved = (reliable - reliable[0])[1:]

    _, (left, right) = plt.subplots(
        1, 2, figsize=(9, 3.2), width_ratios=(3, 2), layout="constrained"
    )
    for scheme in ("none", "sel", "mrc"):
        i = schemes.index(scheme)
        left.plot(rows["time"][: power.shape[2]], power[i, 0], f"C{i}", linewidth=1, label=scheme)
    left.set(xlabel="time (s)", ylabel="power at the first desk (dBm)")
    left.legend(ncols=3)
    right.bar(schemes[1:], saved.mean(axis=1), color=[f"C{i}" for i in range(1, len(schemes))])
    right.plot(schemes[1:], saved, "k.")
    right.set(ylabel="dB saved for 95 % of frames")


parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("program", type=Path, help="such as build/bin/indoor-doppler")
parser.add_argument("picture", help="the file to write, such as doppler.png")
arguments = parser.parse_args()
with tempfile.TemporaryDirectory() as scratch:
    subprocess.run([arguments.program.absolute()], cwd=scratch, check=True)
    (draw_crowd if "indoor-crowd" in arguments.program.name else draw_doppler)(Path(scratch))
plt.savefig(arguments.picture)
