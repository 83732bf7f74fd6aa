# SPDX-License-Identifier: GPL-2.0-only

"""The program's options, and the `links` command."""

import cmath
import math

import pytest
from indoor_program import DATA, Program, parse_csv

LIGHT = 299792458
FLAT = ["links", f"--floor={DATA}/flat.json", f"--links={DATA}/links.csv", "--reflections=1"]
HEADER = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z"


def in_free_space(program: Program, *options: str) -> dict[str, str]:
    floor = program.write("open.json", '{"storeys": [{"height": 3}]}')
    words = ["links", "--floor", floor, "--links=-", "--exact", "--r=0", *options]
    (row,) = parse_csv(program.output(*words, stdin=f"{HEADER}\n0,0,1,3,4,1\n"))
    return row


@pytest.mark.parametrize("frequency", ["5.18e9", "5.18GHz", "5180 MHz"])
def test_free_space_follows_friis(program: Program, frequency: str) -> None:
    row = in_free_space(
        program, f"--frequency={frequency}", "--tx-antenna=isotropic", "--rx-antenna=short-dipole"
    )
    turns = 5 / (LIGHT / 5.18e9)
    h = math.sqrt(1.5) / (4 * math.pi * turns) * cmath.exp(-2j * math.pi * turns)
    assert complex(float(row["re"]), float(row["im"])) == pytest.approx(h, rel=1e-4)
    assert float(row["gain_db"]) == pytest.approx(20 * math.log10(abs(h)), abs=1e-3)
    assert float(row["mean_gain_db"]) == pytest.approx(20 * math.log10(abs(h)), abs=1e-3)
    assert float(row["mean_delay_ns"]) == pytest.approx(5e9 / LIGHT, rel=1e-5)
    assert float(row["rms_delay_ns"]) == pytest.approx(0, abs=0.01)
    assert (row["los"], row["paths"]) == ("1", "1")


def test_a_tilted_axis_costs_its_projection(program: Program) -> None:
    upright = float(in_free_space(program)["gain_db"])
    tilted = float(in_free_space(program, "--rx-axis=-4,3,5")["gain_db"])
    assert tilted - upright == pytest.approx(-3.0103, abs=1e-3)


def test_no_path_is_minus_300_db(program: Program) -> None:
    row = in_free_space(program, "--min-gain=-20")
    assert [row[key] for key in ("re", "im", "gain_db", "paths")] == ["0", "0", "-300", "0"]


def test_other_columns_pass_through_and_time_counts(program: Program) -> None:
    rows = parse_csv(program.output(*FLAT))
    assert [row["room"] for row in rows] == ["Küche", "hall, north", "outside"]
    timeless = (DATA / "links.csv").read_text("utf-8").replace("time", "note")
    frozen = parse_csv(program.output(*FLAT, "--links=-", stdin=timeless))
    assert [a["re"] == b["re"] for a, b in zip(rows, frozen, strict=True)] == [True, False, False]


def test_own_output_is_an_input(program: Program) -> None:
    assert program.output(*FLAT, "--output=first.csv") == ""
    for row in parse_csv(program.output(*FLAT, "--links=first.csv")):
        assert row["re"] == row["input_re"]


@pytest.mark.parametrize(
    ("ours", "other"),
    [
        ("--run=2", "--RngRun=2"),
        ("--model=2d", "--set=Model=2d"),
        ("--model=2d", "--ns3::SiteSpecificPropagationLossModel::Model=2d"),
        ("--set=DopplerSpread=0", "--ns3::ScatteringFadingModel::DopplerSpread=0"),
        ("--r=0.1", "--set=UseZones=false --set=ScatteringFactor=0.1"),
    ],
)
def test_spellings_of_a_setting_agree(program: Program, ours: str, other: str) -> None:
    changed = program.output(*FLAT, ours)
    assert changed == program.output(*FLAT, *other.split())
    assert changed != program.output(*FLAT)


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--reflectons=2", "--reflectons: unknown option; the nearest is --reflections"),
        ("--reflections=-1", "--reflections: must be a whole number"),
        ("--reflections=99999999999", "the range is 0 to"),
        ("--frequency=2.4", "under 1 MHz"),
        ("--frequency=nan", "must be a number"),
        ("--frequency", "--frequency: needs a value"),
        ("--model=4d", "is not one of"),
        ("--r=-1", '--r: "-1" is not allowed'),
        ("--exact=maybe", "is not one of"),
        ("--tx-axis=1,2", "must be 3 numbers"),
        ("--tx-axis=0,0,0", "axis"),
        ("--set=CelSize=1", 'the nearest known name is "CellSize"'),
        ("--set=RayDecay=soon", "must be a time"),
        ("--ns3::ScateringFadingModel::K=1", '"ns3::ScatteringFadingModel"'),
        ("--floor=absent.json", "absent.json: cannot be read: No such file"),
        ("--links=.", ".: cannot be read: Is a directory"),
        ("--output=absent/out.csv", "absent/out.csv: cannot be written"),
        ("stray", 'unexpected "stray"'),
    ],
)
def test_bad_options_are_refused(program: Program, option: str, message: str) -> None:
    assert message in program.refusal(*FLAT, "--output=out.csv", option)


def test_help_and_version(program: Program) -> None:
    assert "a map of throughput" in program.output("--help")
    assert "--min-gain=DB" in program.output("links", "--help")
    assert program.output("--version").startswith("indoor-channel 1.")
    assert "Usage" in program.refusal()
    assert 'the nearest known name is "links"' in program.refusal("lnks")
    assert "--floor is missing" in program.refusal("links")
