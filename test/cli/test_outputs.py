# SPDX-License-Identifier: GPL-2.0-only

"""No output replaces an input or another output, in any command."""

import pytest
from indoor_program import DATA, Program

TABLE = "name,radio,x,y,z,tx_x,tx_y,tx_z,rx_x,rx_y,rx_z,rssi\n"
TABLE += "A,access-point,2,2,2,2,2,2,3,3,1,-40\n"
FLOOR = "--floor=plan.json"


@pytest.mark.parametrize(
    "command",
    [
        f"map {FLOOR} --transmitters=t.csv --output=t",
        f"map {FLOOR} --transmitters=t.csv --output=./link.csv",
        f"plan {FLOOR} --transmitters=t.csv --output=t.csv",
        f"links {FLOOR} --links=t.csv --output=t.csv",
        f"links {FLOOR} --links=t.csv --output=plan.json",
        "links --floor=office.json --set=FloorPlan=plan.json --links=t.csv --output=plan.json",
        f"paths {FLOOR} --links=t.csv --output=t.csv",
        f"area {FLOOR} --tx=2,2,2 --rx=3,3,1 --output=new.csv --samples=./new.csv",
        "area --envelopes=t.csv --output=t.csv",
        f"calibrate {FLOOR} --survey=t.csv --report=t.csv",
        f"calibrate {FLOOR} --survey=t.csv --output=plan.json",
        f"calibrate {FLOOR} --survey=t.csv --report=new --plot=new",
        f"simulate {FLOOR} --devices=t.csv --output=t",
    ],
)
def test_a_file_is_not_lost(program: Program, command: str) -> None:
    plan = (DATA / "flat.json").read_text()
    program.write("plan.json", plan)
    program.write("t.csv", TABLE)
    (program.folder / "link.csv").symlink_to("t.csv")
    message = program.refusal(*command.split())
    assert "would be lost" in message or "is the file of" in message
    assert (program.read("plan.json"), program.read("t.csv")) == (plan, TABLE)


def test_an_old_output_is_replaced_and_keeps_its_mode(program: Program) -> None:
    program.write("t.csv", TABLE)
    old = program.folder / program.write("old.csv", "old")
    old.chmod(0o600)
    program.output("links", "--floor=office.json", "--links=t.csv", "--output=old.csv")
    assert "gain_db" in program.read("old.csv")
    assert old.stat().st_mode & 0o777 == 0o600
