# SPDX-License-Identifier: GPL-2.0-only

"""The `area` command."""

import cmath
import math
import random
import statistics

import pytest
from indoor_program import TOP, Program, parse_csv

WAVELENGTH = 299792458 / 2.44e9
ROOM = [f"--floor={TOP}/examples/floors/empty-room.json", "--tx=2,3,1.6", "--frequency=2.44e9"]
Results = dict[tuple[str, str, str], float]


def area(program: Program, *options: str) -> Results:
    rows = parse_csv(program.output("area", "--output=-", *options))
    return {(row["table"], row["row"], row["column"]): float(row["value"]) for row in rows}


def rice(count: int, k: float) -> list[float]:
    """Independent envelopes of unit mean power."""
    draw = random.Random(1)
    return [
        abs(complex(draw.gauss(math.sqrt(2 * k), 1), draw.gauss(0, 1))) / math.sqrt(2 + 2 * k)
        for _ in range(count)
    ]


def open_space(program: Program) -> list[str]:
    floor = program.write("open.json", '{"storeys": [{"height": 3}]}')
    return [f"--floor={floor}", "--tx=30,20,1.5", "--frequency=2.44e9"]


def test_a_file_of_levels_gives_its_law(program: Program) -> None:
    levels = "".join(f"{20 * math.log10(envelope) - 60}\n" for envelope in rice(8000, 5))
    found = area(program, "--envelopes", program.write("levels.csv", "Power_dBm\n" + levels))
    assert found["statistic", "samples", "value"] == 8000
    assert found["statistic", "omega_db", "value"] == pytest.approx(-60, abs=0.1)
    assert found["statistic", "scintillation_index", "value"] == pytest.approx(11 / 36, rel=0.05)
    assert found["law", "rice", "shape"] == pytest.approx(5, rel=0.07)
    assert found["law", "rice", "delta_aic"] == 0
    assert found["law", "rayleigh", "ks_distance"] > 0.1


def test_a_slanting_track_shows_its_standing_wave(program: Program) -> None:
    # Two opposed waves repeat their envelope every half wavelength, and invert it in between.
    rows = ["x;y;envelope"]
    for i in range(400):
        d = i * WAVELENGTH / 8
        envelope = abs(1 + 0.1 * cmath.exp(4j * math.pi * d / WAVELENGTH + 0.4j))
        rows.append(f"{0.6 * d:.4f};{0.8 * d:.4f};{envelope:.6f}".replace(".", ","))
    track = program.write("track.csv", "\n".join(rows))
    found = area(program, f"--envelopes={track}", "--frequency=2.44e9")
    assert found["horizontal", "0.25", "correlation"] == pytest.approx(-1, abs=0.01)
    assert found["horizontal", "0.5", "correlation"] == pytest.approx(1, abs=0.01)
    assert found["horizontal", "0.5", "mrc_db"] == pytest.approx(10 * math.log10(2), abs=0.01)
    assert not any(table == "vertical" for table, _, _ in found)


def test_one_ray_and_scattering_make_a_rice_law(program: Program) -> None:
    # One area holds few independent fades, so its K scatters by a third.
    words = [*open_space(program), "--rx=0,0,1.5", "--r=0.4"]
    runs = [area(program, *words, f"--run={run}") for run in range(1, 10)]
    found = {key: statistics.median(run[key] for run in runs) for key in runs[0]}
    assert found["statistic", "samples", "value"] == 441
    assert found["law", "rice", "shape"] == pytest.approx(math.pi / (4 * 0.4**2), rel=0.2)
    # The field's vertical correlation is sinc(k dz / 2): 0.90 at a quarter of a wavelength.
    assert found["vertical", "0.25", "correlation"] == pytest.approx(0.9, abs=0.07)
    for table in ("horizontal", "vertical"):
        gains = [found[table, "1", f"{scheme}_db"] for scheme in ("sel", "egc", "mrc")]
        assert 0 < gains[0] < gains[1] < gains[2]


def test_r_is_found_from_a_computed_grid(program: Program) -> None:
    site = open_space(program)
    shape = ("law", "rice", "shape")
    factors = []
    for run in range(1, 8):
        words = ["--rx=0,0,1.5", "--r=0.3", "--samples=grid.csv", f"--run={run}"]
        computed = area(program, *site, *words)
        found = area(program, *site, "--envelopes=grid.csv")
        assert found[shape] == pytest.approx(computed[shape], 1e-3)
        factors.append(found["fit", "pdf", "r"])
    assert statistics.median(factors) == pytest.approx(0.3, abs=0.04)


def test_a_files_points_move_to_rx(program: Program) -> None:
    program.output("area", *ROOM, "--rx=8.1,5.1,1.6", "--r=0.3", "--samples=grid.csv")
    local = "".join(
        f"{float(row['x']) - 7},{float(row['y']) - 4},{row['envelope']}\n"
        for row in parse_csv(program.read("grid.csv"))
    )
    program.write("local.csv", "x,y,envelope\n" + local)
    assert "--rx" in program.refusal("area", *ROOM, "--envelopes=local.csv")
    moved = area(program, *ROOM, "--envelopes=local.csv", "--rx=8.1,5.1,1.6")
    assert moved == pytest.approx(area(program, *ROOM, "--envelopes=grid.csv"), rel=1e-2)
    assert moved["fit", "correlation", "error"] < moved["fit", "correlation", "error_at_r_0"]


def test_an_area_across_a_wall_is_flagged(program: Program) -> None:
    result = program.run("area", *ROOM, "--rx=10.2,5,1.6", "--reflections=1")
    assert result.returncode == 0
    assert "through a wall" in result.stderr


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("envelope\n" + "1\n2\n" * 6 + "-60\n", 'line 14, column "envelope"'),
        ("gain_db\n" + "1\n2\n" * 6 + "-300\n", "line 14"),
        ("envelope\n1\n2\n", "at least 10"),
        ("envelope\n" + "1\n" * 12, "all equal"),
        ("envelope,gain_db\n" + "1,2\n" * 12, "remove or rename"),
        ("level\n1\n", "envelope"),
    ],
)
def test_a_bad_file_is_named(program: Program, content: str, expected: str) -> None:
    message = program.refusal("area", "--envelopes", program.write("x.csv", content), "--output=o")
    assert "x.csv" in message
    assert expected in message


def test_bad_options_are_named(program: Program) -> None:
    assert "--rx" in program.refusal("area", *ROOM)
    assert "0.01 for 1 %" in program.refusal("area", *ROOM, "--rx=8.1,5.1,1.6", "--outage=1")
    silent = ["--min-gain=-20", "--set=DiffuseField=false"]  # diffuse power needs no path
    assert "no path" in program.refusal("area", *ROOM, "--rx=8.1,5.1,1.6", *silent)
