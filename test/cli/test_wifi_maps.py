# SPDX-License-Identifier: GPL-2.0-only

"""Maps with each access point's own radio, antenna and channel."""

import itertools
import math
import random
import re
import statistics
import struct
from xml.etree import ElementTree

import pytest
from indoor_program import DATA, Program, parse_csv
from test_antenna_files import lobe, msi

HEADER = "name,radio,x,y,z"
OPEN = ("--floor=open.json", "--r=0", "--area=1,-1,39,1", "--resolution=2", "--output=map")
DIPOLES = 2 * 2.151
PANEL = msi(horizontal=lobe(0, 80), vertical=lobe(0, 40))  # 9 dBi ahead, 25 dB less behind
Rows = list[dict[str, str]]


def friis(distance: float, frequency: float = 5.18e9) -> float:
    return 20 * math.log10(299792458 / frequency / (4 * math.pi * distance))


def add_db(*levels: float) -> float:
    return 10 * math.log10(sum(10 ** (level / 10) for level in levels))


def along_x(program: Program, *options: str) -> Rows:
    """A map of free space, at x = 2, 4, ... 38 on the x axis."""
    program.write("open.json", '{"storeys": [{"height": 3}]}')
    program.write("panel.msi", PANEL)
    program.output("map", *OPEN, *options)
    return parse_csv(program.read("map.csv"))


def two_cells(program: Program, channel: int, *options: str, power: int = 10) -> Rows:
    table = f"{HEADER},channel,width,power_dbm\nA,access-point,0,0,1.2,36,20,{power}\n"
    program.write("d.csv", table + f"B,access-point,40,0,1.2,{channel},20,{power - 6}\n")
    return along_x(program, "--devices=d.csv", *options)


@pytest.mark.parametrize(
    ("option", "table"),
    [
        (
            "--transmitters",
            "tx_id,tx_x,tx_y,tx_z,tx_azimuth,tx_antenna,tx_power\n"
            "A,0,0,1.2,180,panel.msi,20\nB,40,0,1.2,180,panel.msi,5\n",
        ),
        (
            "--devices",
            f"{HEADER},azimuth,antenna,power_dbm,channel,width\n"
            "A,access-point,0,0,1.2,180,panel.msi,20,36,20\n"
            "B,access-point,40,0,1.2,180,panel.msi,5,36,20\n",
        ),
    ],
)
def test_each_has_its_own_antenna_bearing_and_power(
    program: Program, option: str, table: str
) -> None:
    carrier = ["--frequency=5.18e9"] * (option == "--transmitters")
    rows = along_x(program, f"{option}={program.write('aps.csv', table)}", *carrier)
    assert {row["server"] for row in rows} == {"A", "B"}
    for row in rows:
        x = float(row["x"])
        levels = {"A": 20 + 9 - 25 + friis(x), "B": 5 + 9 + friis(40 - x)}
        assert row["server"] == max(levels, key=levels.__getitem__)
        assert float(row["mean_power_dbm"]) == pytest.approx(max(levels.values()) + 2.15, abs=0.05)


def test_simulate_has_the_same_antenna(program: Program) -> None:
    program.write("open.json", '{"storeys": [{"height": 3}]}')
    program.write("panel.msi", PANEL)
    table = f"{HEADER},antennas,channel,width,power_dbm,antenna,azimuth\n"
    table += "A,access-point,0,0,1,1,36,20,5,panel.msi,90\n"
    program.write("d.csv", table + "Ahead,ideal,0,10,1\nBehind,ideal,0,-10,1\n")
    options = ("--floor=open.json", "--r=0", "--runs=1", "--seconds=0.02", "--traffic=udp")
    rows = parse_csv(program.output("simulate", "--devices=d.csv", *options, "--output=-"))
    ahead = 5 + 9 + friis(10) + 2.15
    assert [float(row["rssi_dbm"]) for row in rows] == pytest.approx([ahead, ahead - 25], abs=0.2)


@pytest.mark.parametrize("direction", ["down", "up"])
@pytest.mark.parametrize(("channel", "busy"), [(36, 1), (36, 0), (44, 1)])
def test_sinr_counts_the_others_on_the_channel(
    program: Program, direction: str, channel: int, busy: int
) -> None:
    options = ("--quantity=sinr", f"--direction={direction}", f"--busy={busy}")
    rows = [row for row in two_cells(program, channel, *options) if row["server"] == "A"]
    assert len(rows) == 13  # 6 dB is two thirds of the way
    for row in rows:
        x = float(row["x"])
        if direction == "down":  # A laptop's antennas lose 2 dB, and its two chains send 16 dBm.
            wanted, other, figure = 10 + friis(x) - 2, 4 + friis(40 - x) - 2, 7.0
        else:
            wanted, other, figure = 19.01 + friis(x) - 2, 4 + friis(40), 4.5
        noise = add_db(-100.97 + figure, other + DIPOLES if busy and channel == 36 else -300)
        assert float(row["sinr_db"]) == pytest.approx(wanted + DIPOLES - noise, abs=0.05)


def test_interference_lowers_the_rate_and_neighbours_take_turns(program: Program) -> None:
    def column(name: str, channel: int, *options: str) -> list[float]:
        return [float(row[name]) for row in two_cells(program, channel, *options)]

    # Two thirds of the way both are equally strong, which allows the lowest rates at most.
    assert column("phy_rate_mbps", 36, "--quantity=rate")[12] < 30
    assert column("phy_rate_mbps", 44, "--quantity=rate")[12] > 80
    alone = column("mbps", 36, "--quantity=throughput")
    assert column("mbps", 36, "--quantity=throughput", "--busy") == pytest.approx(
        [mbps / 2 for mbps in alone], rel=1e-4
    )
    said = program.run("map", *OPEN, "--devices=d.csv", "--quantity=throughput").stderr
    assert '"A" and "B" share a channel' in said


def compare(program: Program, settings: str, client: str, option: str) -> list[float]:
    """The map's throughput over the simulated one, at four places."""
    table = f"{HEADER},standard,band,width,antennas,beamforming,power_dbm\n"
    table += f"AP,access-point,30,7,2.4,{settings}\n"
    common = ("--floor=office.json", f"--devices={program.write('d.csv', table)}", option)
    grid = ("--area=16,0,44,14", "--resolution=3.5", "--output=m.csv")
    program.output("map", *common, *grid, "--quantity=throughput", f"--client={client}")
    places = random.Random(1).sample(parse_csv(program.read("m.csv")), 4)
    rows = [f"S{i},{client},{at['x']},{at['y']},{at['z']}\n" for i, at in enumerate(places)]
    program.write("d.csv", table + "".join(rows))
    quick = ("--each", "--runs=3", "--seconds=0.1", "--output=-")
    simulated = parse_csv(program.output("simulate", *common, *quick))
    return [
        float(place["mbps"]) / float(row["mbps"])
        for place, row in zip(places, simulated, strict=True)
    ]


def test_throughput_is_what_simulate_gives_there(program: Program) -> None:
    cases = [
        compare(program, "ax,5,20,2,no,5", "phone", "--direction=down"),
        compare(program, "ax,2.4,20,2,no,-5", "laptop", "--direction=up"),
        compare(program, "ac,5,20,4,yes,0", "laptop", "--traffic=udp"),
        compare(program, "n,5,40,1,no,10", "phone", "--traffic=tcp"),
    ]
    assert statistics.median(abs(ratio - 1) for ratio in itertools.chain(*cases)) < 0.1
    # Each short simulation is some 10 % off by its fading, so one radio's mean is known less well.
    assert [statistics.mean(ratios) for ratios in cases] == pytest.approx([1] * 4, abs=0.15)


def test_a_station_of_the_table_can_be_the_client(program: Program) -> None:
    table = f"{HEADER},band,load_mbps\nA,access-point,0,0,2,5,\nB,access-point,40,0,2,2.4,\n"
    program.write("d.csv", table + "Camera,phone,3,0,1,2.4,8\n")
    rows = along_x(program, "--devices=d.csv", "--quantity=throughput", "--client=Camera")
    assert {(row["server"], row["mbps"]) for row in rows} == {("B", "8")}
    assert program.read("map.svg").count("<circle") == 1  # The others are beyond the area.


def test_the_contour_and_the_share_are_those_of_a_circle(program: Program) -> None:
    outline = "[[0, 0], [20, 0], [20, 20], [0, 20]]"
    program.write("hall.json", f'{{"storeys": [{{"height": 3, "outline": {outline}}}]}}')
    threshold = friis(6) + 2 * 10 * math.log10(1.641)
    printed = program.output(
        *("map", "--floor=hall.json", "--tx=10,10,1.201", "--frequency=5.18e9", "--r=0"),
        *("--set=DiffuseField=false", "--resolution=0.5", "--area=-6,-6,26,26"),
        *(f"--threshold={threshold}", "--output=m.svg"),
    )
    # No one stands within 0.36 m of the edge, nor outside.
    share = float(re.findall(r"([\d.]+) % of the floor", printed)[0])
    assert share == pytest.approx(100 * math.pi * 6**2 / (20 - 2 * 0.36) ** 2, abs=1)
    paths = ElementTree.parse(program.folder / "m.svg").iter("{http://www.w3.org/2000/svg}path")
    pieces = [
        [float(pixels) / 20 for pixels in re.findall(r"[\d.]+", path.attrib["d"])]
        for path in paths
        if path.get("stroke") == "#ff3d7f" and "L" in path.attrib["d"]
    ]
    for point in itertools.chain(*((piece[:2], piece[2:]) for piece in pieces)):
        assert math.dist(point, (16, 16)) == pytest.approx(6, abs=0.03)
    assert sum(math.dist(p[:2], p[2:]) for p in pieces) == pytest.approx(2 * math.pi * 6, rel=0.01)


def test_png_has_twice_the_pixels_of_the_svg(program: Program) -> None:
    for name in ("plan.svg", "plan.png"):
        program.output("plan", f"--floor={DATA}/flat.json", f"--output={name}")
    svg = ElementTree.parse(program.folder / "plan.svg").getroot()
    magic, width, height = struct.unpack_from(">8s8xII", (program.folder / "plan.png").read_bytes())
    assert magic == b"\x89PNG\r\n\x1a\n"
    assert (width, height) == (2 * int(svg.attrib["width"]), 2 * int(svg.attrib["height"]))


def test_png_names_the_package_that_it_lacks(
    program: Program, monkeypatch: pytest.MonkeyPatch
) -> None:
    monkeypatch.setenv("PATH", str(program.folder))
    assert "librsvg2-bin" in program.refusal("plan", "--floor=office.json", "--output=plan.png")


@pytest.mark.parametrize(
    ("options", "named"),
    [
        ("--tx=1,1,2 --quantity=sinr", "table of devices"),
        ("--devices=d.csv --tx=1,1,2", "gives the transmitters"),
        ("--devices=d.csv --tx-power=20", "their powers"),
        ("--devices=d.csv --frequency=2.4e9", "--frequency"),
        ("--devices=d.csv --client=phone", "--quantity"),
        ("--devices=d.csv --quantity=rate --client=tablet", "tablet"),
        ("--devices=d.csv --quantity=rate --client=A", "is an access point"),
        ("--devices=d.csv --quantity=best-server --threshold=1", "no threshold"),
        ("--devices=antenna.csv", 'line 2, column "antenna"'),
        ("--transmitters=power.csv", '"Tx 2" has no power'),
    ],
)
def test_bad_maps_are_refused(program: Program, options: str, named: str) -> None:
    program.write("d.csv", f"{HEADER}\nA,access-point,1,1,2\n")
    program.write("antenna.csv", f"{HEADER},antenna\nA,access-point,1,1,2,4\n")
    program.write("power.csv", "tx_x,tx_y,tx_z,tx_power\n1,1,2,20\n2,2,2,\n")
    assert named in program.refusal("map", f"--floor={DATA}/flat.json", *options.split())


@pytest.mark.parametrize(
    ("option", "table", "named"),
    [
        ("--devices", f"{HEADER},azimuth\nA,access-point,1,1,2,90\n", "need a pattern's file"),
        ("--devices", f"{HEADER},antennas\nA,access-point,1,1,2,4\n", "beamforming"),
        ("--transmitters", "tx_x,tx_y,tx_z,tx_azimuth\n1,1,2,90\n", "need a pattern's file"),
        ("--transmitters", "tx_x,tx_y,tx_z,tx_tilt\n1,1,2,90\n", '"tx_tilt" is not used'),
    ],
)
def test_a_column_in_vain_gets_a_warning(
    program: Program, option: str, table: str, named: str
) -> None:
    done = program.run("plan", f"--floor={DATA}/flat.json", f"{option}={program.write('t', table)}")
    assert done.returncode == 0
    assert named in done.stderr
