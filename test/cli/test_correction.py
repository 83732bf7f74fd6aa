# SPDX-License-Identifier: GPL-2.0-only

"""What `calibrate` learns beyond the materials, and what it does with bad readings."""

import json
import math
import random
import statistics
from xml.etree import ElementTree

import pytest
from indoor_program import Program, parse_csv
from test_calibrate import HEADER, MODEL, SENDERS, calibrate, command, flat, survey

FIXED = ["--fix=materials", "--fix=clutter_loss"]


def unmodelled(sender: str, x: float, y: float) -> float:
    """dB; an antenna's lobe and a cupboard's shadow, neither of which a plan can hold."""
    azimuth = math.atan2(y - SENDERS[sender][1], x - SENDERS[sender][0])
    return 4 * math.cos(azimuth + len(sender)) - 6 * math.exp(-((x - 6) ** 2 + (y - 3) ** 2) / 4)


def changed(row: str, change) -> str:
    name, *_, x, y, _, level = row.split(",")
    return f"{row.rpartition(',')[0]},{change(name, float(x), float(y), float(level))}"


def site(program: Program, noise: float = 1) -> list[str]:
    rows = survey(program, flat(4, 0.2, 0), noise, places=150)
    return [changed(row, lambda n, x, y, level: level + unmodelled(n, x, y)) for row in rows]


def corrections(program: Program, ends: list[str], *options: str) -> list[float]:
    """What the calibrated plan adds to the given one, as `links` tells it."""
    table = "\n".join([HEADER.removeprefix("tx_id,"), *ends])
    new, given = (
        parse_csv(
            program.output("links", "--floor", floor, "--links=-", *MODEL, *options, stdin=table)
        )
        for floor in ("new.json", "given.json")
    )
    return [
        float(a["mean_gain_db"]) - float(b["mean_gain_db"]) for a, b in zip(new, given, strict=True)
    ]


def test_the_calibrated_plan_knows_what_the_materials_cannot_hold(program: Program) -> None:
    found = calibrate(program, site(program), *FIXED, "--plot=plot.svg")
    assert (
        found["model", "calibrated", "cv_per_sender"] < found["model", "materials", "cv_per_sender"]
    )
    assert len(ElementTree.fromstring(program.read("plot.svg")).findall(".//{*}circle")) == 3 * 450

    draw = random.Random(7)
    places = [(draw.uniform(0.5, 15.5), draw.uniform(0.5, 5.5)) for _ in range(60)]
    forth = corrections(program, [f"10.2,4.4,2.2,{x},{y},1.1" for x, y in places])
    back = corrections(program, [f"{x},{y},1.1,10.2,4.4,2.2" for x, y in places])
    truth = [unmodelled("study", x, y) for x, y in places]
    assert forth == pytest.approx(back, abs=1e-4)
    assert statistics.pstdev(truth) > 2
    assert statistics.pstdev(a - b for a, b in zip(forth, truth, strict=True)) < 0.8

    # Far from the readings, from the stations and from the band, the plain model holds.
    assert corrections(program, ["10.2,4.4,2.2,10,19,1.1", "6,1,2.2,6,3,1.1"]) == [0, 0]
    assert corrections(program, ["10.2,4.4,2.2,6,3,1.1"], "--frequency=5.2e9") == [0]


def test_the_map_shows_what_is_left_uncertain(program: Program) -> None:
    rows = [row for row in site(program) if float(row.split(",")[4]) < 5]
    calibrate(program, rows, *FIXED, "--folds=0")
    words = ["map", "--floor=new.json", "--tx=1.3,2.1,2.2", "--height=1.1", "--resolution=2"]
    program.output(*words, *MODEL, "--quantity=uncertainty", "--output=map")
    points = [
        {k: float(p[k]) for k in ("x", "y", "uncertainty_db")}
        for p in parse_csv(program.read("map.csv"))
    ]
    among = [p["uncertainty_db"] for p in points if 0.5 < p["x"] < 4.5 and 0.5 < p["y"] < 5.5]
    beyond = {p["uncertainty_db"] for p in points if p["x"] > 16}
    plain = json.loads(program.read("new.json"))["survey_correction"]["deviation_db"]
    assert statistics.mean(among) == pytest.approx(1, abs=0.4)  # the survey's noise
    assert list(beyond) == pytest.approx([plain])
    assert plain > 2


def test_noise_alone_is_not_learnt(program: Program) -> None:
    found = calibrate(program, survey(program, flat(4, 0.2, 0), noise=3), *FIXED)
    assert found["model", "calibrated", "cv_per_sender"] == pytest.approx(3, abs=0.3)
    added = corrections(program, [f"1.3,2.1,2.2,{x + 0.5},3,1.1" for x in range(16)])
    assert statistics.pstdev(added) < 0.7
    stored = json.loads(program.read("new.json"))["survey_correction"]
    assert stored["deviation_db"] == pytest.approx(3, abs=0.3)


def test_a_held_out_area_does_not_leak(program: Program) -> None:
    # The two folds are the two halves. Each is 8 dB off for the other, which it cannot know.
    rows = survey(program, flat(4, 0.2, 0), noise=0)
    middle = statistics.median(float(row.split(",")[4]) for row in rows)
    rows = [changed(row, lambda n, x, y, level: level + 8 * (x > middle)) for row in rows]
    found = calibrate(program, rows, *FIXED, "--folds=2")
    assert found["model", "calibrated", "cv_per_sender"] == pytest.approx(8, abs=0.05)
    assert found["model", "calibrated", "per_sender"] < 1
    assert found["count", "wild", "value"] == 0


def test_calibrating_again_does_not_add_up_and_keeps_other_bands(program: Program) -> None:
    words = [*command(program, site(program)), *FIXED, "--folds=0"]
    program.output(*words)
    again = [*words, "--floor=new.json", "--output=again.json"]
    assert "is replaced" in program.run(*again).stderr
    assert program.read("again.json") == program.read("new.json")
    program.output(*again, "--frequency=5.2e9")
    stations = json.loads(program.read("again.json"))["survey_correction"]["stations"]
    assert sorted(station["frequency"] for station in stations) == [2.44e9] * 3 + [5.2e9] * 3
    program.output(*words, "--fix=survey_correction")
    assert "survey_correction" not in program.read("new.json")


def test_an_edit_after_calibration_gets_a_warning(program: Program) -> None:
    calibrate(program, site(program), *FIXED, "--folds=0")
    plan = json.loads(program.read("new.json"))
    words = ["links", "--floor=saved.json", "--links=-", *MODEL]
    table = HEADER.removeprefix("tx_id,") + "\n1,1,2,3,3,1"
    program.write("saved.json", json.dumps({**plan, "name": "Flat"}, sort_keys=True))
    assert program.run(*words, stdin=table).stderr == ""
    del plan["storeys"][0]["walls"][2]
    program.write("saved.json", json.dumps(plan))
    assert program.run(*words, stdin=table).stderr.count("edited after it was calibrated") == 1


def test_wild_readings_are_named_and_spoil_nothing(program: Program) -> None:
    rows = survey(program, flat(4, 0.2, 0.5), noise=1)
    options = ["--fix=materials", "--folds=2"]
    clean = calibrate(program, rows, *options)
    for index, level in ((7, 0), (120, -150), (121, 0), (299, 20)):
        rows[index] = f"{rows[index].rpartition(',')[0]},{level}"
    found = calibrate(program, rows, *options)
    for key in clean:
        if key[0] in ("parameter", "sender") or key[1] == "calibrated":
            assert found[key] == pytest.approx(clean[key], abs=0.1), key
    warnings = program.run(*command(program, rows), *options).stderr.splitlines()
    assert [line.split(": ")[2] for line in warnings] == [f"line {n}" for n in (9, 122, 123, 301)]


def test_readings_at_the_noise_floor_are_only_bounds(program: Program) -> None:
    rows = survey(program, flat(4, 0.2, 1), noise=0.5)
    rows = [changed(row, lambda n, x, y, level: max(level, -55)) for row in rows]
    options = ["--fix=materials", "--folds=0"]
    assert "exactly -55 dBm" in program.run(*command(program, rows), *options).stderr
    key = ("parameter", "storeys[0] clutter_loss", "fitted")
    assert calibrate(program, rows, *options).get(key, 0) < 0.8
    found = calibrate(program, rows, *options, "--noise-floor=-55")
    assert found[key] == pytest.approx(1, abs=0.05)
    assert found["sender", "hall", "offset_dbm"] == pytest.approx(-3, abs=0.3)
    assert found["count", "at the noise floor", "value"] == sum(r.endswith(",-55") for r in rows)
    assert "minus sign" in program.refusal(*command(program, rows), "--noise-floor=55")


def test_absent_senders_count_as_below_the_noise_floor(program: Program) -> None:
    every = survey(program, flat(4, 0.2, 0.4), noise=3, places=600)
    rows = [row for row in every if float(row.rpartition(",")[2]) > -55]
    assert len(rows) < 0.7 * len(every)
    options = ["--fix=materials", "--fix=fittings", "--folds=0", "--noise-floor=-55"]
    key = ("parameter", "storeys[0] clutter_loss", "fitted")
    assert calibrate(program, rows, *options).get(key, 0) < 0.2  # the weak links read too high
    found = calibrate(program, rows, *options, "--unheard")
    assert found[key] == pytest.approx(0.4, abs=0.1)
    assert found["sender", "hall", "offset_dbm"] == pytest.approx(-3, abs=0.7)
    assert found["count", "links", "value"] == len(rows)
    stored = json.loads(program.read("new.json"))["survey_correction"]
    assert stored["deviation_db"] == pytest.approx(3, abs=0.3)

    assert "needs --noise-floor" in program.refusal(*command(program, rows), "--unheard")
    moved = command(program, [*rows, "hall,3,3,2.2,1,1,1.1,-50"])
    assert '"hall" has moved' in program.refusal(*moved, *options, "--unheard")
