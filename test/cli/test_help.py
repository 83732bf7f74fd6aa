# SPDX-License-Identifier: GPL-2.0-only

"""Every example in a command's help runs as it is written. The importer tests its own."""

import random
import re
import shlex

from indoor_program import DATA, Program


def test_each_example_runs(program: Program) -> None:
    draw = random.Random(1)
    table = "name,radio,x,y,z,width,load_mbps\nAP,access-point,10,7,2.4,20,1\nS,phone,30,3,1\n"
    program.write("devices.csv", table)
    program.write("flat.json", (DATA / "flat.json").read_bytes())
    program.write("links.csv", (DATA / "links.csv").read_bytes())
    fades = [f"{13.5 + i / 50},3,1.2,{draw.weibullvariate(1, 2)}" for i in range(50)]
    program.write("measured.csv", "\n".join(["x,y,z,envelope", *fades]))
    places = [(draw.uniform(0.5, 7.5), draw.uniform(0.5, 4.5)) for _ in range(40)]
    readings = [f"A,1,1,2.2,{x},{y},1.2,{draw.gauss(-40 - 2 * x - y, 1)}" for x, y in places]
    program.write("survey.csv", "\n".join(["tx_id,tx_x,tx_y,tx_z,rx_x,rx_y,rx_z,rssi", *readings]))

    commands = re.findall(r"(?m)^  (\w+)  ", program.output("--help"))
    assert {"simulate", "place", "map", "calibrate"} <= set(commands)
    for command in commands:
        examples = re.findall(r"(?m)^  indoor-channel (.*)", program.output(command, "--help"))
        assert examples, command
        for example in examples * (command != "import"):
            assert program.output(*shlex.split(re.sub(r"[][]", "", example))), example
