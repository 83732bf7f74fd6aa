# SPDX-License-Identifier: GPL-2.0-only

"""The `calibrate` command, on surveys made from a plan whose parameters are known."""

import json
import math
import random

import pytest
from indoor_program import Program, parse_csv

MODEL = ["--frequency=2.44e9", "--reflections=2", "--diffraction=0"]
MODEL += ["--placement-check=off"]  # some of the random places are in walls
HEADER = "tx_id,tx_x,tx_y,tx_z,rx_x,rx_y,rx_z"
SENDERS = {"hall": (1.3, 2.1, -3.0), "study": (10.2, 4.4, 8.0), "=kitchen": (14.1, 1.2, 17.0)}
Results = dict[tuple[str, str, str], float]


def flat(permittivity: float, loss: float, clutter: float) -> str:
    """Four rooms in a row, and far away a shed of a material that no link meets."""
    walls = [([x, 0], [x, 6]) for x in range(0, 17, 4)] + [([0, 0], [16, 0]), ([0, 6], [16, 6])]
    listed = [{"from": a, "to": b, "material": "block", "thickness": 0.15} for a, b in walls]
    listed.append({"from": [90, 90], "to": [91, 90], "material": "itu-wood", "thickness": 0.02})
    return json.dumps(
        {
            "materials": {"block": {"permittivity": permittivity, "permittivity_loss": loss}},
            "storeys": [{"height": 2.7, "clutter_loss": clutter, "walls": listed}],
        }
    )


def links(count: int = 100) -> list[str]:
    draw = random.Random(1)
    places = [(draw.uniform(0.2, 15.8), draw.uniform(0.2, 5.8)) for _ in range(count)]
    return [
        f"{name},{x},{y},2.2,{rx:.3f},{ry:.3f},1.1"
        for name, (x, y, _) in SENDERS.items()
        for rx, ry in places
    ]


def survey(
    program: Program, truth: str, noise: float, places: int = 100, options: tuple[str, ...] = ()
) -> list[str]:
    floor = program.write("truth.json", truth)
    table = "\n".join([HEADER, *links(places)])
    rows = parse_csv(
        program.output("links", "--floor", floor, "--links=-", *MODEL, *options, stdin=table)
    )
    draw = random.Random(2)
    return [
        f"{link},{float(row['mean_gain_db']) + draw.gauss(SENDERS[link.split(',')[0]][2], noise)}"
        for link, row in zip(links(places), rows, strict=True)
    ]


def command(program: Program, rows: list[str]) -> list[str]:
    floor = program.write("given.json", flat(4, 0.2, 0))
    table = program.write("survey.csv", "\n".join([HEADER + ",rssi_dbm", *rows]))
    return ["calibrate", f"--floor={floor}", f"--survey={table}", "--output=new.json", *MODEL]


def calibrate(program: Program, rows: list[str], *options: str) -> Results:
    program.output(*command(program, rows), "--report=report.csv", *options)
    found = parse_csv(program.read("report.csv"))
    return {(row["table"], row["row"], row["column"]): float(row["value"]) for row in found}


def test_known_parameters_are_recovered(program: Program) -> None:
    # Clutter and wall loss mimic each other: 100 places leave the first uncertain by 0.03 dB/m.
    found = calibrate(program, survey(program, flat(6, 0.6, 0.3), noise=0.3, places=400))
    plan = json.loads(program.read("new.json"))
    assert plan["storeys"][0]["clutter_loss"] == pytest.approx(0.3, abs=0.05)
    assert plan["materials"]["block"]["permittivity"] == pytest.approx(6, rel=0.1)
    assert plan["materials"]["block"]["permittivity_loss"] == pytest.approx(0.6, rel=0.1)
    assert found["sender", "hall", "offset_dbm"] == pytest.approx(-3, abs=0.3)
    assert found["sender", "'=kitchen", "offset_dbm"] == pytest.approx(17, abs=0.3)
    assert found["model", "calibrated", "cv_per_sender"] == pytest.approx(0.3, abs=0.1)
    assert found["model", "traced", "cv_per_sender"] > 2

    # What no link meets is neither fitted nor written.
    assert ("parameter", "itu-wood loss", "given") in found
    assert ("parameter", "itu-wood loss", "fitted") not in found
    assert "itu-wood" not in plan["materials"]


@pytest.mark.parametrize(("permittivity", "loss"), [(3.4, 0.08), (4.6, 0.9)])
def test_a_walls_resonances_do_not_trap_the_fit(
    program: Program, permittivity: float, loss: float
) -> None:
    rows = survey(program, flat(permittivity, loss, 0.2), noise=0)
    found = calibrate(program, rows, "--folds=0", "--fix=itu-wood")
    assert found["parameter", "block permittivity", "fitted"] == pytest.approx(permittivity, 0.05)
    assert found["parameter", "block loss", "fitted"] == pytest.approx(loss, abs=0.04)


def test_a_stated_loss_is_fitted_and_written_as_such(program: Program) -> None:
    def stated(loss: float) -> str:
        given = f'"loss_db": {loss}, "frequency": 2.4e9'
        return flat(4, 0.2, 0).replace('"material": "block"', given)

    rows = survey(program, stated(11), noise=0.3)
    calibrate(program, rows, "--floor=" + program.write("stated.json", stated(6)), "--folds=0")
    plan = json.loads(program.read("new.json"))
    (layer,) = plan["constructions"][plan["storeys"][0]["walls"][0]["construction"]]
    assert layer == pytest.approx({"loss_db": 11, "frequency": 2.4e9, "thickness": 0.15}, abs=0.3)
    assert list(plan["materials"]) == ["block"]


def test_the_fittings_are_recovered(program: Program) -> None:
    truth = json.dumps({**json.loads(flat(4, 0.2, 0)), "fittings": 2.5})
    rows = survey(program, truth, noise=0.1)
    calibrate(program, rows, "--fix=materials", "--folds=0")
    assert json.loads(program.read("new.json"))["fittings"] == pytest.approx(2.5, abs=0.3)
    for name in ("fittings", "clutter_loss"):
        calibrate(program, rows, "--fix=materials", f"--fix={name}", "--folds=0")
        assert json.loads(program.read("new.json"))["fittings"] == 1


def test_the_report_leads_with_the_error_on_unseen_areas(program: Program) -> None:
    words = [*command(program, survey(program, flat(4, 0.2, 0), noise=3)), "--fix=materials"]
    title, header, first, *_ = program.output(*words, "--fix=clutter_loss").splitlines()
    assert "unseen areas" in title
    assert (header.split()[1], first.split()[0]) == ("cv_per_sender", "calibrated")
    assert float(first.split()[1]) == pytest.approx(3, abs=0.3)
    assert "is not known" in program.output(*words, "--folds=0").splitlines()[0]


def test_levels_that_rise_with_distance_are_refused(program: Program) -> None:
    # Per cent of signal quality, which are taken for dBm without their sign.
    rows = [row.rpartition(",") for row in survey(program, flat(4, 0.2, 0), noise=1)]
    percent = [f"{link},{min(max(2 * (float(dbm) + 90), 1), 100):.0f}" for link, _, dbm in rows]
    assert "rise with distance" in program.refusal(*command(program, percent))


def test_a_second_polarisation_is_averaged_in_power(program: Program) -> None:
    # Beside a vertical receiver, a crossed antenna adds little and so halves the mean.
    # That holds for the traced field alone: clutter depolarises.
    rows = survey(program, flat(4, 0.2, 0), noise=0, options=("--r=0",))
    fixed = ["--fix=block", "--fix=itu-wood", "--fix=clutter_loss", "--folds=0"]
    found = calibrate(program, rows, *fixed, "--r=0", "--second-tx-axis=0,1,0")
    assert found["sender", "hall", "offset_dbm"] == pytest.approx(-3 + 3, abs=0.3)


def test_the_multi_wall_baseline_recovers_its_own_law(program: Program) -> None:
    rows = []
    for link in links():
        numbers = [float(cell) for cell in link.split(",")[1:]]
        walls = abs(numbers[0] // 4 - numbers[3] // 4)
        rows.append(
            f"{link},{-40 - 25 * math.log10(math.dist(numbers[:3], numbers[3:])) - 5 * walls}"
        )
    found = calibrate(program, rows, "--fix=block", "--fix=itu-wood", "--fix=clutter_loss")
    assert found["baseline", "multi-wall", "exponent"] == pytest.approx(2.5, abs=0.02)
    assert found["baseline", "multi-wall", "wall_loss_db"] == pytest.approx(5, abs=0.05)
    assert (
        found["model", "log-distance", "cv_one_offset"]
        > found["model", "log-distance", "one_offset"]
        > 1
    )
    assert found["model", "materials", "per_sender"] == found["model", "traced", "per_sender"]


def test_the_bounds_hold(program: Program) -> None:
    rows = survey(program, flat(4, 0.2, 3.5), noise=0)
    result = program.run(*command(program, rows), "--fix=block", "--folds=0")
    assert "physical bound" in result.stderr
    assert json.loads(program.read("new.json"))["storeys"][0]["clutter_loss"] == pytest.approx(2)


def test_repeated_readings_are_averaged_in_power(program: Program) -> None:
    once = survey(program, flat(4, 0.2, 0.2), noise=1)
    twice = [
        f"{row.rpartition(',')[0]},{float(row.rpartition(',')[2]) + 10 * math.log10(share)}"
        for share in (0.2, 1.8)
        for row in reversed(once)
    ]
    expected = calibrate(program, once, "--fix=block", "--fix=itu-wood", "--folds=2")
    expected["count", "rows", "value"] *= 2
    found = calibrate(program, twice, "--fix=block", "--fix=itu-wood", "--folds=2")
    assert found == pytest.approx(expected, rel=1e-3)


@pytest.mark.parametrize(
    ("last", "option", "expected"),
    [
        ("hall,1,1,2,3,3,1,65", "--folds=5", 'line 22, column "rssi_dbm"'),
        (",1,1,2,3,3,1,-65", "--folds=5", 'line 22, column "tx_id"'),
        ("", "--fix=blok", '"block"'),
        ("", "--folds=1", "--folds"),
        ("", "--folds=50", "--folds"),
        ("", "--merge=100", "ten more"),
        ("", "--report=absent/report.csv", "absent"),
    ],
)
def test_mistakes_are_named(program: Program, last: str, option: str, expected: str) -> None:
    rows = [f"{link},-60" for link in links()[:20]] + [last]
    assert expected in program.refusal(*command(program, rows), option)
