# SPDX-License-Identifier: GPL-2.0-only

"""indoor-channel place, on slow radios, whose packets are few."""

import re
import statistics

import pytest
from indoor_program import Program, parse_csv

HEADER = "name,radio,x,y,z,standard,width,antennas,power_dbm"
AP = "West,access-point,6,7,2.4,n,20,1,5"
PLACE = ("place", "--floor=office.json", "--devices=d.csv", "--spacing=7")


def office(program: Program, *places: tuple[float, float]) -> None:
    rows = [f"S{i},laptop,{x},{y},1,,,1," for i, (x, y) in enumerate(places)]
    program.write("d.csv", "\n".join([HEADER, AP, *rows]))


def ranking(printed: str) -> dict[str, float]:
    return {at: float(mbps) for at, mbps in re.findall(r"(?m)^\d+ +(\S+) +(\S+)", printed)}


def test_the_shortlist_finds_what_trying_every_place_does(program: Program) -> None:
    office(program, (2, 3), (10, 11), (14, 2), (22, 3), (26, 11), (31, 3), (37, 11), (42, 2))
    every = ranking(program.output(*PLACE, "--finalists=1000"))
    assert len(every) == 9 * 2
    assert min(every.values()) < 0.7 * max(every.values())
    chosen = ranking(program.output(*PLACE))
    assert len(chosen) == 5
    assert max(chosen.values()) >= 0.97 * max(every.values())
    # The table that it wrote gives that figure.
    same = ("--traffic=udp", "--runs=1", "--seconds=0.3", "--output=-")
    rows = parse_csv(program.output("simulate", PLACE[1], "--devices=d-placed.csv", *same))
    worst = statistics.mean(sorted(float(row["mbps"]) for row in rows)[:2])
    assert worst == pytest.approx(max(chosen.values()), abs=0.051)


def test_two_go_to_the_two_groups_that_have_none(program: Program) -> None:
    office(program, (4, 3), (6, 11), (30, 3), (31, 11), (57, 3), (58, 11))
    program.write("new.csv", program.output(*PLACE, "--add=2", "--finalists=2", "--output=-"))
    quick = ("--traffic=udp", "--runs=1", "--seconds=0.3", "--output=-")
    rows = parse_csv(program.output("simulate", PLACE[1], "--devices=new.csv", *quick))
    assert [row["ap"] for row in rows] == ["West"] * 2 + ["New 1"] * 2 + ["New 2"] * 2
    assert min(float(row["mbps"]) for row in rows) > 0.7 * 72.2 / 2  # of MCS 7, shared by two


def test_the_new_table_keeps_all_of_the_old(program: Program) -> None:
    (program.folder / "site").mkdir()
    program.write("site/slow.json", '{"like": "access-point", "max_mbps": 2}')
    table = "Name;Radio;X;Y;Z;Channel;Room\nNew 1;slow.json;6;7;2,4;6;Hall, west\n"
    program.write("site/d.csv", table + "S;phone;50,5;3;1;;12\n")
    quick = ("--finalists=1", "--seconds=0.05", "--spacing=20")
    program.output(*PLACE, *quick, "--devices=site/d.csv")
    old, station, new = parse_csv(program.read("d-placed.csv"))
    assert (old["radio"], old["channel"], old["Room"]) == ("site/slow.json", "6", "Hall, west")
    assert (station["radio"], station["x"], station["Room"]) == ("phone", "50.5", "12")
    wanted = {"name": "New 2", "radio": "site/slow.json", "z": "2.4", "band": "2.4", "channel": ""}
    assert {column: new[column] for column in wanted} == wanted


def test_no_gain_gets_a_warning(program: Program) -> None:
    office(program, (7, 7))
    done = program.run(*PLACE, "--finalists=1", "--spacing=20")
    assert done.returncode == 0
    assert "gain under 5 %" in done.stderr


@pytest.mark.parametrize(
    ("option", "named"),
    [
        ("--add=0", "--add"),
        ("--add=50", "18 places"),
        ("--like=S0", "no access point"),
        ("--spacing=0", "--spacing"),
        ("--output=d.csv", "would be lost"),
        ("--floor=open.json", "walls or an outline"),
    ],
)
def test_a_bad_option_is_refused(program: Program, option: str, named: str) -> None:
    office(program, (7, 7))
    program.write("open.json", '{"storeys": [{"height": 3}]}')
    assert named in program.refusal(*PLACE, option)
