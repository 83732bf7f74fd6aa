# SPDX-License-Identifier: GPL-2.0-only

"""indoor-channel simulate, as a user runs it."""

import io
import math
import statistics

import ezdxf
import pytest
from indoor_program import TOP, Program, parse_csv

HEADER = "name,radio,x,y,z"
AP = "AP,access-point,10,7,2.4"
QUICK = ("--floor=office.json", "--devices=d.csv", "--runs=1", "--seconds=0.1", "--traffic=udp")


def simulate(program: Program, table: str, *options: str) -> list[dict[str, str]]:
    program.write("d.csv", table)
    return parse_csv(program.output("simulate", *QUICK, "--output=-", *options))


def test_one_stream_of_80211n_carries_what_its_airtime_allows(program: Program) -> None:
    table = f"{HEADER},standard,width,antennas\n{AP},n,20,1\nS,laptop,12,7,1,,,\n"
    (udp,) = simulate(program, table, "--seconds=0.3")
    assert float(udp["phy_rate_mbps"]) == pytest.approx(52 * 6 * 5 / 6 / 3.6, abs=0.1)  # MCS 7
    # 24 packets fill 4 ms. Each pair has 3,088 bytes on the air, and each turn 110 us of
    # contention, RTS, CTS and the block acknowledgement with their gaps, and the preamble.
    turn_us = 12 * 3088 * 8 / 72.2 + 110.5 + (52 + 16 + 44 + 16) + (16 + 32) + 36
    assert float(udp["mbps"]) == pytest.approx(24 * 1472 * 8 / turn_us, rel=0.03)
    (tcp,) = simulate(program, table, "--seconds=0.3", "--traffic=tcp")
    assert 0.8 < float(tcp["mbps"]) / float(udp["mbps"]) < 1448 / 1472
    assert (udp["streams"], udp["reason"], float(tcp["loss"])) == ("1.00", "", 0)


def test_the_level_in_free_space_is_that_of_friis(program: Program) -> None:
    program.write("open.json", '{"format": 1, "storeys": [{"height": 3}]}')
    table = f"{HEADER},antennas,channel,width,power_dbm\nA,access-point,0,0,1,1,36,20,5\n"
    (row,) = simulate(program, table + "S,laptop,10,0,1,2,,,\n", "--floor=open.json", "--r=0")
    friis = 20 * math.log10(299792458 / 5.18e9 / (4 * math.pi * 10)) + 2 * 2.15
    assert float(row["rssi_dbm"]) == pytest.approx(5 + friis - 2, abs=0.2)  # less the efficiency


def test_stations_join_the_strongest_and_share_only_their_own(program: Program) -> None:
    table = f"{HEADER},ap,width\nWest,access-point,10,7,2.4,,20\nEast,access-point,50,7,2.4,,20\n"
    table += "A,laptop,12,7,1,,\nB,laptop,48,7,1,,\nC,laptop,47,7,1,,\nD,laptop,44,7,1,West,\n"
    together = simulate(program, table, "--seconds=0.3")
    assert [row["ap"] for row in together] == ["West", "East", "East", "West"]
    for shared, alone in zip(together, simulate(program, table, "--each"), strict=True):
        assert float(shared["mbps"]) / float(alone["mbps"]) == pytest.approx(0.5, abs=0.07)


@pytest.mark.parametrize("traffic", ["udp", "tcp"])
@pytest.mark.parametrize("direction", ["down", "up"])
def test_a_load_and_a_hosts_ceiling_hold(program: Program, traffic: str, direction: str) -> None:
    table = f"{HEADER},load_mbps\n{AP},\nS,laptop,12,7,1,30\nT,iot,8,7,1,\n"
    rows = simulate(program, table, f"--traffic={traffic}", f"--direction={direction}", "--each")
    assert [float(row["mbps"]) for row in rows] == pytest.approx([30, 20], rel=0.05)
    assert [float(row["loss"]) for row in rows] == [0, 0]


def test_a_hidden_station_gets_its_share_of_tcp_from_the_start(program: Program) -> None:
    rows = (TOP / "examples/devices.csv").read_text().splitlines()
    table = "\n".join(row for row in rows if row[0] == "n" or float(row.split(",")[2]) < 30)
    for row in simulate(program, table, "--traffic=tcp", "--run=2", "--seconds=0.2"):
        assert float(row["mbps"]) > 0.25 * float(row["phy_rate_mbps"]) / 4 > 0


def test_eight_antennas_send_four_streams_at_most(program: Program) -> None:
    table = f"{HEADER},antennas,width\n{AP},8,20\nS,ideal,12,7,1,8,\n"
    (row,) = simulate(program, table, "--seconds=0.02")
    assert float(row["streams"]) == 4


def test_a_drawing_is_two_commands_from_its_throughput(program: Program) -> None:
    house = ezdxf.new(units=6)
    walls = [(0, 0), (10, 0), (10, 8), (0, 8), (0, 0)]
    house.modelspace().add_lwpolyline(walls, dxfattribs={"layer": "WALLS", "const_width": 0.2})
    text = io.StringIO()
    house.write(text)
    program.write("house.dxf", text.getvalue())
    program.output("import", "house.dxf", "--devices=d.csv")
    result = program.run("simulate", *QUICK, "--floor=house.json", "--output=-")
    rows = parse_csv(result.stdout)
    assert rows
    assert all(row["ap"] == "AP" and float(row["mbps"]) > 0 for row in rows)


def test_a_dead_link_is_a_row_with_its_reason(program: Program) -> None:
    table = f"{HEADER},power_dbm\n{AP},\nFar,laptop,5000,7,1,\nMute,laptop,40,3,1,-50\n"
    table += "Near,laptop,12,7,1,\n"
    far, mute, near = simulate(program, table, "--placement-check=off")
    assert (float(far["mbps"]), float(mute["mbps"]), near["reason"]) == (0, 0, "")
    assert far["reason"] == "could not join AP, which is too weak to be heard"
    assert float(far["rssi_dbm"]) < -100
    assert mute["reason"] == "could not join AP, which cannot hear it"


def test_a_weak_link_is_explained_by_its_sinr(program: Program) -> None:
    program.write("open.json", '{"format": 1, "storeys": [{"height": 3}]}')
    table = f"{HEADER},antennas,width,power_dbm\nA,access-point,0,0,1,1,20,-33\n"
    (row,) = simulate(program, table + "S,laptop,10,0,1,1,,\n", "--floor=open.json", "--r=0")
    assert "a preamble from A had an SINR of -3.5 dB and needed 3: noise" in row["reason"]


def test_a_comparison_is_paired_and_the_same_on_any_cores(program: Program) -> None:
    table = f"{HEADER},width,power_dbm\n{AP},20,0\nS,laptop,24,2,1,,\n"
    options = ("--runs=3", "--compare=combining=none,mrc")
    none, mrc = simulate(program, table, *options, "--threads=1")
    assert [none, mrc] == simulate(program, table, *options, "--threads=3")
    assert (none["combining"], mrc["combining"], mrc["streams"]) == ("none", "mrc", "1.00")
    # Three runs of one number are the single runs 3, 4 and 5.
    runs = [simulate(program, table, options[1], f"--run={run}") for run in (3, 4, 5)]
    gains = [float(second["mbps"]) - float(first["mbps"]) for first, second in runs]
    assert float(mrc["difference_mbps"]) == pytest.approx(statistics.mean(gains), abs=0.01)
    interval = 4.3027 * statistics.stdev(gains) / math.sqrt(3)  # t for two degrees of freedom
    assert float(mrc["difference_mbps_ci95"]) == pytest.approx(interval, abs=0.01)
    assert min(gains) > 0


def test_a_radios_file_lies_beside_the_table(program: Program) -> None:
    (program.folder / "site").mkdir()
    program.write("site/slow.json", '{"like": "phone", "max_mbps": 7}')
    program.write("site/d.csv", f"{HEADER}\n{AP}\nS,slow.json,12,7,1\n")
    (row,) = simulate(program, "", "--devices=site/d.csv")
    assert float(row["mbps"]) == pytest.approx(7, rel=0.05)


def test_a_spreadsheets_table_gives_the_same(program: Program) -> None:
    plain = f"{HEADER},standard,band,width\n{AP},ax,2.4,20\nS,phone,12.5,7,1,,,\n"
    saved = "My office\r\n\r\nName;Radio;X (m);Y (m);Z (m);Standard;Band (GHz);Width (MHz)\r\n"
    saved += "AP;Access Point;10;7;2,4;802.11ax;2,4;20\r\nS;Phone;12,5;7;1;;;\r\n"
    assert simulate(program, saved) == simulate(program, plain)


def test_the_sample_writes_a_table_and_a_picture(program: Program) -> None:
    printed = program.output(
        "simulate", *QUICK, f"--devices={TOP}/examples/devices.csv", "--output=results"
    )
    rows = parse_csv(program.read("results.csv"))
    assert len(rows) == 7
    for row in rows:
        assert float(row["mbps"]) > 0
        assert row["name"] in printed
        assert f">{row['name']}: {float(row['mbps']):.0f}<" in program.read("results.svg")


def test_access_points_alone_get_stations_and_a_stray_column_a_warning(program: Program) -> None:
    program.write("d.csv", f"{HEADER},width,antenas\n{AP},20,4\n")
    done = program.run("simulate", *QUICK, "--output=-")
    assert len(parse_csv(done.stdout)) == 6
    assert "6 laptops" in done.stderr
    assert '"antenas" is not used; the nearest known name is "antennas"' in done.stderr


@pytest.mark.parametrize(
    ("columns", "ap", "station", "named"),
    [
        ("", "", "S,tablet,1,7,1", 'line 3, column "radio"'),
        ("", "", "AP,laptop,1,7,1", "twice"),
        ("", "", "S,laptop,1,,1", 'column "y"'),
        (",ap", ",", "S,laptop,1,7,1,A P", 'nearest known name is "AP"'),
        (",width", ",30", "S,laptop,1,7,1,", "20, 40, 80"),
        (",standard,width", ",n,80", "S,laptop,1,7,1,,", "at most 40 MHz"),
        (",standard,band", ",ac,2.4", "S,laptop,1,7,1,,", "no 802.11ac"),
        (",channel", ",37", "S,laptop,1,7,1,", "no channel 37"),
        (",channel", ",36", "S,laptop,1,7,1,149", "can use"),
        (",band", ",6", "S,iot,1,7,1,", "can use"),
        (",antennas", ",2.5", "S,laptop,1,7,1,", "whole number"),
        (",combining,streams", ",sel,2", "S,laptop,1,7,1,,", "one stream"),
        (",load_mbps", ",", "S,laptop,1,7,1,-1", "load_mbps"),
    ],
)
def test_a_bad_table_is_refused(
    program: Program, columns: str, ap: str, station: str, named: str
) -> None:
    program.write("d.csv", f"{HEADER}{columns}\n{AP}{ap}\n{station}\n")
    message = program.refusal("simulate", *QUICK, "--output=r")
    assert named in message
    assert "d.csv: line" in message


@pytest.mark.parametrize(
    ("option", "named"),
    [
        ("--compare=colour=a,b", "no such setting"),
        ("--compare=combining=mrc", "two or more"),
        ("--compare=combining=none,best", '"best"'),
        ("--seconds=0", "--seconds"),
        ("--frequency=2.4e9", "unknown option"),
        ("--output=r.pdf", "SVG"),
    ],
)
def test_a_bad_option_is_refused(program: Program, option: str, named: str) -> None:
    program.write("d.csv", f"{HEADER}\n{AP}\nS,laptop,12,7,1\n")
    assert named in program.refusal("simulate", *QUICK, option)
