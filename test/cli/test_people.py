# SPDX-License-Identifier: GPL-2.0-only

"""People and doors on the command line, and the channel state that a walker leaves."""

import json
import subprocess
from pathlib import Path

import numpy as np
import pytest
from indoor_program import PROGRAMS, Program, parse_csv

LINKS = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z,time\n"
OPEN_SPACE = {"format": 1, "storeys": [{"height": 3}]}
ON_FLOOR = ("--floor=f.json", "--r=0")
SIMULATE = ("simulate", "--devices=d.csv", "--traffic=udp", "--seconds=0.05", "--output=-")
DEVICES = "name,radio,x,y,z,antennas,width,load_mbps\nA,access-point,{},1,20,2\nS,laptop,{},1,,\n"


def make_wall(door: dict[str, str]) -> str:
    """A metal wall across the link, with a metal door in it."""
    patch = {"start": 19, "width": 2, "construction": "steel", **door}
    wall = {"from": [2, -20], "to": [2, 20], "construction": "steel", "patches": [patch]}
    constructions = {"steel": [{"material": "metal", "thickness": 0}]}
    storeys = [{"height": 3, "walls": [wall]}]
    return json.dumps({"format": 1, "constructions": constructions, "storeys": storeys})


@pytest.fixture(autouse=True)
def open_space(program: Program) -> None:
    program.write("f.json", json.dumps(OPEN_SPACE))
    program.write("l.csv", LINKS + "".join(f"0,0,1,4,0,1,{time}\n" for time in (0, 5, 10)))


def gains(program: Program, people: str = "", *options: str) -> list[float]:
    """The link's gain in dB at 0, 5 and 10 s."""
    table = [f"--people={program.write('p.csv', people)}"] if people else []
    text = program.output("links", *ON_FLOOR, "--links=l.csv", *table, *options)
    return [float(row["gain_db"]) for row in parse_csv(text)]


def test_a_walker_shadows_the_link_while_crossing_it(program: Program) -> None:
    empty = gains(program)[0]
    before, during, after = gains(program, "x,y,time\n2,-5,0\n2,5,10\n")
    assert during < empty - 3
    assert (before, after) == pytest.approx((empty, empty), abs=0.5)
    assert gains(program, "x,y\n500,500\n") == pytest.approx([empty] * 3, abs=0.01)


def test_rows_come_in_any_order_and_may_repeat(program: Program) -> None:
    tidy = "name,x,y,time\na,2,-5,0\na,2,5,10\nb,1,1,\n"
    mixed = "Name;Time (s);X;Y\na;10;2;5\n;;1;1,0\nA;0;2;-5\na;10;2;5\n"
    assert gains(program, mixed) == gains(program, tidy)


def test_rows_without_names_or_times_are_several_people(program: Program) -> None:
    both = gains(program, "x,y\n1,0\n3,0.1\n")
    assert both == gains(program, "name,x,y\na,1,0\nb,3,0.1\n")
    assert both[0] < gains(program, "x,y\n1,0\n")[0]


def test_feet_are_on_the_lowest_floor_that_holds_them(program: Program) -> None:
    annex = {"elevation": -4, "height": 3, "outline": [[10, 0], [12, 0], [12, 2], [10, 2]]}
    storeys = [{"elevation": 4, "height": 3}, {"elevation": 0.5, "height": 3}, annex]
    program.write("f.json", json.dumps({"format": 1, "storeys": storeys}))
    standing = gains(program, "x,y\n2,0\n")
    assert standing == gains(program, "x,y,z\n2,0,0.5\n")
    assert standing[0] < gains(program, "x,y,z\n2,0,4\n")[0] - 3


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("x,y,time\n1,1,0\n2,2,0\n", "two places at once"),
        ("name,x,y\na,1,1\na,2,2\n", "needs a time on each"),
        ("name,x,y,time\na,1,1,0\na,2,2,\n", "needs a time on each"),
        ("name,x,y,time\na,1,1,0\n,2,2,1\n", "whose way"),
        ("x,y\n1,1\n1e30,1\n", "is beyond"),
        ("x,y\n1,1\nhall,1\n", "hall"),
    ],
)
def test_a_bad_table_is_refused(program: Program, table: str, message: str) -> None:
    program.write("p.csv", table)
    error = program.refusal("links", *ON_FLOOR, "--links=l.csv", "--people=p.csv")
    assert message in error and "line 3" in error


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("x,y,t\n1,1,0\n", "is not used"),
        ("x,y,time\n0,1,0\n900,1,1\n", "900 m/s"),
        ("name,x,y,time\nab,0,1,0\nab.,1,1,1\n", "on no other row"),
        ("x,y\n", "nobody"),
        ("x,y,z\n1,1,1.75\n", "height of the feet"),
    ],
)
def test_a_doubtful_table_gets_a_warning(program: Program, table: str, message: str) -> None:
    result = program.run("links", *ON_FLOOR, "--links=l.csv", "--people=-", stdin=table)
    assert result.returncode == 0 and message in result.stderr


def test_options_that_cannot_be_honoured_are_refused(program: Program) -> None:
    program.write("p.csv", "x,y\n1,1\n")
    links = ("links", *ON_FLOOR, "--links=l.csv")
    assert "only simulate" in program.refusal(*links, "--people=20")
    assert "no door" in program.refusal(*links, "--open=front")
    assert "whole number" in program.refusal(
        *SIMULATE[:1],
        "--floor=f.json",
        "--people=2.5",
        f"--devices={program.write('d.csv', DEVICES.format('0,0,1', '4,0,1'))}",
    )
    assert "p.csv" in program.refusal(*SIMULATE, *ON_FLOOR, "--people=p.csv", "--output=p.csv")
    for command in ("plan", "place", "area", "calibrate"):
        for option in ("--people=p.csv", "--open=front"):
            assert "unknown option" in program.refusal(command, option)


def test_paths_has_the_echo_of_a_body(program: Program) -> None:
    program.write("p.csv", "x,y\n2,1.5\n")
    rows = parse_csv(program.output("paths", *ON_FLOOR, "--links=l.csv", "--people=p.csv"))
    echo = next(row for row in rows if row["interactions"] == "body-scattering")
    assert float(echo["delay_ns"]) == pytest.approx(5 / 0.2998, abs=1)  # less the body's radius


def test_a_map_shows_people_where_they_are_at_its_time(program: Program) -> None:
    expected = gains(program, "name,x,y,time\nwalker,2,-5,0\nwalker,2,5,10\n")[1]
    area = ("--tx=0,0,1", "--height=1", "--area=-0.5,-0.5,4.5,0.5", "--resolution=1")
    for time in (0, 5):
        program.output("map", *ON_FLOOR, *area, "--people=p.csv", f"--time={time}", "--output=m")
        assert ("walker" in program.read("m.svg")) == (time == 5)
    assert float(parse_csv(program.read("m.csv"))[-1]["gain_db"]) == pytest.approx(
        expected, abs=0.01
    )


def test_an_open_door_is_as_an_opening(program: Program) -> None:
    program.write("f.json", make_wall({"construction": "opening"}))
    opening = gains(program)
    program.write("f.json", make_wall({"door": "front"}))
    assert gains(program)[0] < opening[0] - 20
    assert gains(program, "", "--open=front") == pytest.approx(opening, abs=1)


def test_a_table_starts_with_the_measured_seconds(program: Program) -> None:
    program.write("d.csv", DEVICES.format("0,0,1", "4,0,1"))

    def level(people: str) -> float:
        program.write("p.csv", people)
        (row,) = parse_csv(program.output(*SIMULATE, *ON_FLOOR, "--runs=1", "--people=p.csv"))
        return float(row["rssi_dbm"])

    passing = level("x,y,time\n2,-3,-0.9\n2,0,-0.1\n2,0,0.1\n2,3,0.9\n")
    arrived = level("x,y,time\n2,-3,-9\n2,0,-5\n")  # and so stands side on too
    assert passing == pytest.approx(arrived, abs=0.2)
    assert passing < level("x,y\n2,3\n") - 3


def test_variants_share_a_crowd_and_runs_do_not(program: Program) -> None:
    room = {"height": 3, "outline": [[-1, -1], [5, -1], [5, 1], [-1, 1]]}
    program.write("f.json", json.dumps({"format": 1, "storeys": [room]}))
    program.write("d.csv", DEVICES.format("0,0,1", "4,0,1"))

    def levels(*options: str) -> list[str]:
        words = (*SIMULATE, *ON_FLOOR, "--runs=1", "--compare=station.load_mbps=2,2.0", *options)
        return [row["rssi_dbm"] for row in parse_csv(program.output(*words))]

    first, second = levels("--people=4", "--run=1"), levels("--people=4", "--run=2")
    assert first[0] == first[1] != second[0] == second[1]
    assert levels("--run=1") == levels("--run=2")


def test_numpy_reads_the_doppler_shift_of_a_walker(tmp_path: Path) -> None:
    subprocess.run([PROGRAMS / "indoor-doppler", "--duration=1"], cwd=tmp_path, check=True)
    csi = np.load(tmp_path / "csi-vht80-1x1.npy")[-128:]
    assert csi["h"].shape == (128, 242, 1, 1)
    assert set(zip(csi["sender"], csi["receiver"], strict=True)) == {(0, 1)}
    walker = csi["people"][:, 0]
    assert walker[:, 0] == pytest.approx(6.5 + 1.2 * csi["time"], abs=1e-6)

    length = sum(np.hypot(walker[:, 0] - x, walker[:, 1] - 6.4) for x in (11, 13))
    predicted = -np.polyfit(csi["time"], length, 1)[0] * 5.21e9 / 299792458
    h = csi["h"][:, :, 0, 0]
    power = (abs(np.fft.fft(h - h.mean(axis=0), axis=0)) ** 2).sum(axis=1)
    shifts = np.fft.fftfreq(128, 0.005)
    power[abs(shifts) < 10] = 0  # shadows, which change at about the speed over the body's width
    assert shifts[power.argmax()] == pytest.approx(predicted, abs=3)
