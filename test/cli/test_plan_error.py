# SPDX-License-Identifier: GPL-2.0-only

"""Runs that also draw how wrong the plan is."""

import json
import random
import re
import statistics

import pytest
from indoor_program import DATA, Program, parse_csv

FLAT = f"--floor={DATA / 'flat.json'}"


@pytest.mark.parametrize(("length", "expected"), [(3, 3.33), (60, 6.23), (900, 8.91)])
def test_the_error_grows_with_the_building(program: Program, length: int, expected: float) -> None:
    wall = {"from": [0, 0], "to": [length, 0], "material": "itu-brick", "thickness": 0.1}
    floor = program.write("wall.json", json.dumps({"storeys": [{"height": 3, "walls": [wall]}]}))
    draw = random.Random(1)
    ends = [[f"{draw.uniform(0, 300)},{draw.uniform(1, 300)},1" for _ in "ab"] for _ in range(600)]
    table = "\n".join(["tx_x,tx_y,tx_z,rx_x,rx_y,rx_z", *map(",".join, ends)])
    words = ["links", f"--floor={floor}", "--links=-", "--exact", "--reflections=0"]
    plain, drawn = (
        parse_csv(program.output(*words, option, stdin=table))
        for option in ("--plan-error=0", "--plan-error")
    )
    errors = [
        float(a["mean_gain_db"]) - float(b["mean_gain_db"])
        for a, b in zip(drawn, plain, strict=True)
    ]
    assert statistics.pstdev(errors) == pytest.approx(expected, rel=0.1)


def simulate(program: Program, *options: str) -> str:
    rows = ["name,radio,x,y,z,width,power_dbm", "AP,access-point,1,1,2.2,20,-20"]
    devices = program.write("devices.csv", "\n".join([*rows, "Desk,laptop,6,3,1,,"]))
    words = ["simulate", FLAT, f"--devices={devices}", "--traffic=udp", "--seconds=0.02"]
    return program.output(*words, *options)


def test_simulate_gives_a_range_that_fading_alone_does_not_span(program: Program) -> None:
    (plain,) = parse_csv(simulate(program, "--runs=19", "--output=-"))
    (drawn,) = parse_csv(simulate(program, "--plan-error", "--output=-"))
    assert "mbps_low" not in plain
    assert float(drawn["mbps_low"]) < float(plain["mbps"]) < float(drawn["mbps_high"])
    assert float(drawn["mbps_ci95"]) > 1.3 * float(plain["mbps_ci95"])


def test_a_comparison_is_judged_on_the_same_draws(program: Program) -> None:
    text = simulate(program, "--plan-error", "--compare=ap.power_dbm=-20,-10")
    assert "with a chance of 90 %" in text
    (low, high), (more, _) = (
        map(float, found) for found in re.findall(r"Desk, .*between (\S+) and (\S+) M", text)
    )
    assert low < more
    assert low < high
    assert "ahead in 19 of 19 runs; the gain survives" in text
    few = simulate(program, "--plan-error", "--runs=3", "--compare=ap.power_dbm=-20,-10")
    assert "with a chance of 50 %" in few
    assert "too few runs" in few


def test_calibrate_draws_no_error(program: Program) -> None:
    assert "cannot draw" in program.refusal("calibrate", FLAT, "--survey=s.csv", "--plan-error")
