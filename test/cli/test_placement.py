# SPDX-License-Identifier: GPL-2.0-only

"""Warnings about ends that are in the wrong place."""

import json

import pytest
from indoor_program import Program

HEADER = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z"
BOUNDS = "x 0 to 8, y 0 to 6 and z 0 to 2.7 m"


def room(program: Program) -> list[str]:
    corners = [[0, 0], [8, 0], [8, 6], [0, 6]]
    brick = {"material": "itu-brick", "thickness": 0.2}
    walls = [{"from": corners[i - 1], "to": corners[i], **brick} for i in range(4)]
    plan = {"storeys": [{"height": 2.7, "floor": brick, "ceiling": brick, "walls": walls}]}
    return [f"--floor={program.write('room.json', json.dumps(plan))}", "--reflections=1"]


def table(program: Program, *rows: str) -> str:
    return "--links=" + program.write("links.csv", "\n".join([HEADER, *rows]))


@pytest.mark.parametrize("command", ["links", "paths"])
def test_each_misplaced_end_gets_one_warning(program: Program, command: str) -> None:
    rows = ["2,2,2.4,6,4,1.2", "2,2,3,6,4,0", "2,2,3,5,4,1.2", "2000,2000,2400,6,4,1.2"]
    result = program.run(command, *room(program), table(program, *rows))
    assert result.returncode == 0
    expected = [
        "warning: tx of link 2 at (2, 2, 3) is above the ceiling",
        "warning: rx of link 2 at (6, 4, 0) is on the floor",
        "warning: tx of link 4 at (2000, 2000, 2400) is outside the building, with numbers that "
        "look like millimetres",
    ]
    for line, start in zip(result.stderr.splitlines(), expected, strict=True):
        assert line.startswith(start)
        assert BOUNDS in line


def test_many_are_summed_up(program: Program) -> None:
    rows = [f"2,2,2.4,{1 + i / 10},4,0" for i in range(40)]
    lines = program.run("links", *room(program), table(program, *rows)).stderr.splitlines()
    assert len(lines) == 6
    assert "40 nodes in all are on the floor" in lines[-1]


def test_a_map_warns_of_a_distant_transmitter(program: Program) -> None:
    words = ["map", *room(program), "--output=m.csv", "--resolution=20", "--tx=350,2,2.2,AP"]
    assert "is outside the building" in program.refusal(*words, "--placement-check=error")
    warning = program.run(*words).stderr
    assert 'warning: the transmitter "AP" at (350, 2, 2.2) is outside the building' in warning
    assert BOUNDS in warning
    assert program.run(*words, "--placement-check=off").stderr == ""


def test_an_area_is_checked(program: Program) -> None:
    words = ["area", *room(program), "--tx=2,2,0", "--rx=5,3,1.2"]
    assert "tx at (2, 2, 0) is on the floor" in program.run(*words).stderr
    words = ["area", *room(program), "--tx=2,2,2", "--rx=5,3,4", "--placement-check=error"]
    assert "area at (5, 3, 4) is above the ceiling" in program.refusal(*words)


def test_a_survey_is_checked(program: Program) -> None:
    rows = [f"AP,2,2,3,{1 + i / 4},4,{1.2 if i else 0},{-40 - i}" for i in range(20)]
    survey = program.write("survey.csv", "\n".join([f"tx_id,{HEADER},rssi_dbm", *rows]))
    words = ["calibrate", *room(program), f"--survey={survey}", "--fix=materials", "--folds=0"]
    warnings = program.run(*words).stderr
    assert warnings.count('the sender "AP" at (2, 2, 3) is above the ceiling') == 1
    assert "the point of line 2 at (1, 4, 0) is on the floor" in warnings
    assert "above the ceiling" in program.refusal(*words, "--placement-check=error")


def test_a_scripts_placement_is_not_ignored_in_silence(program: Program) -> None:
    words = ["links", *room(program), table(program, "2,2,2.4,6,4,1.2")]
    assert "plan's own coordinates" in program.refusal(*words, "--set=AntennaHeight=1")


def test_uncertainty_needs_a_survey(program: Program) -> None:
    words = ["map", *room(program), "--tx=2,2,2.4", "--quantity=uncertainty"]
    assert "calibrate" in program.refusal(*words)
