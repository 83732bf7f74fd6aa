# SPDX-License-Identifier: GPL-2.0-only

"""The paths command, against the two-ray model."""

import math

import pytest
from indoor_program import TOP, Program, parse_csv

LIGHT = 0.299792458  # m/ns, and the wavelength in metres at 1 GHz


def test_two_rays_over_metal(program: Program) -> None:
    floor = '{"storeys": [{"height": 9, "floor": {"material": "metal", "thickness": 0}}]}'
    words = ["paths", f"--floor={program.write('a.json', floor)}", "--links=-", "--frequency=1e9"]
    words += ["--tx-antenna=isotropic", "--rx-antenna=isotropic"]
    links = "id,tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\nA,0,0,3,0,8,3\nB,0,0,1,1,0,1\n"
    rows = parse_csv(program.output(*words, "--exact", stdin=links))

    assert [row["id"] + row["link"] + row["path"] for row in rows] == ["A11", "A12", "B21", "B22"]
    for row, length, dip in zip(rows, (8, 10), (0, math.degrees(math.atan(3 / 4))), strict=False):
        phase = -math.tau * length / LIGHT
        size = LIGHT / (4 * math.pi * length)
        expected = {
            "re": size * math.cos(phase),
            "im": size * math.sin(phase),
            "gain_db": 20 * math.log10(size),
            "delay_ns": length / LIGHT,
            "tx_azimuth_deg": 90,
            "rx_azimuth_deg": -90,
            "tx_inclination_deg": 90 + dip,
            "rx_inclination_deg": 90 + dip,
        }
        assert {key: float(row[key]) for key in expected} == pytest.approx(expected, rel=1e-3)
    assert [row["interactions"] for row in rows[:2]] == ["", "slab-reflection"]
    assert [float(x) for x in rows[1]["points"].strip("()").split()] == pytest.approx(
        [0, 4, 0], abs=1e-6
    )

    strongest = parse_csv(program.output(*words, "--strongest=1", stdin=links))
    assert [row["interactions"] for row in strongest] == ["", ""]


def test_the_strongest_are_those_of_an_exact_trace(program: Program) -> None:
    # Through many walls, weak paths that stand for hundreds of others outweigh the strong ones.
    words = ["paths", f"--floor={TOP}/examples/floors/office.json", "--links=-", "--diffraction=0"]
    words += ["--reflections=4", "--set=CellSize=0.001", "--set=DynamicRange=15"]
    words += ["--set=DiffuseField=false"]  # which takes power from paths, and --exact lacks
    links = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\n12.3,3.1,2.4,25.9,11.2,1.2\n"
    exact = parse_csv(program.output(*words, "--exact", stdin=links))
    rows = parse_csv(program.output(*words, stdin=links))

    gains = [float(row["gain_db"]) for row in rows]
    assert gains == sorted(gains, reverse=True)
    for row, gain in zip(rows, gains, strict=True):
        twins = [e for e in exact if abs(float(e["delay_ns"]) - float(row["delay_ns"])) < 1e-3]
        assert min(abs(float(twin["gain_db"]) - gain) for twin in twins) < 0.5
    for row, gain in zip(rows, gains, strict=True):
        share = float(row["re"]) ** 2 + float(row["im"]) ** 2
        assert share == pytest.approx(float(row["weight"]) * 10 ** (gain / 10), rel=1e-5)
    assert max(float(row["weight"]) for row in rows) > 5
