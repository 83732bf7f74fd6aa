# SPDX-License-Identifier: GPL-2.0-only

"""The `plan` and `map` commands."""

import json
import math
import re
import statistics
from xml.etree import ElementTree

import pytest
from indoor_program import DATA, Program, parse_csv

FLAT = f"--floor={DATA}/flat.json"
COARSE = ["map", FLAT, "--tx=1,1,2", "--resolution=1", "--reflections=1"]
SVG = "{http://www.w3.org/2000/svg}"


def texts(program: Program, name: str) -> list[str]:
    return [node.text or "" for node in ElementTree.parse(program.folder / name).iter(f"{SVG}text")]


def open_map(program: Program, *options: str) -> list[dict[str, str]]:
    floor = program.write("open.json", '{"storeys": [{"height": 3}]}')
    program.output("map", f"--floor={floor}", "--output=map", "--frequency=3e9", *options)
    return parse_csv(program.read("map.csv"))


def test_plan_shows_materials_and_zones(program: Program) -> None:
    assert program.output("plan", FLAT) == "wrote flat-plan.svg\n"
    shown = texts(program, "flat-plan.svg")
    assert {"Two rooms", "x (m)", "y (m)", "outer: itu-brick 240 mm", "zone: r = 0.7"} <= set(shown)


def test_plan_table_has_the_pieces_and_the_paths(program: Program) -> None:
    link = ("--tx=1,1,2", "--rx=3,2,1", "--exact", "--reflections=2")
    program.output("plan", FLAT, *link, "--paths=4", "--output=plan.csv")
    rows = parse_csv(program.read("plan.csv"))
    ends = ("x1", "y1", "z1", "x2", "y2", "z2")
    pieces = [(row["kind"], row["index"], [float(row[key]) for key in ends]) for row in rows]
    assert ("patch", "4", [5, 1, 0, 5, 1.9, 2.05]) in pieces
    assert ("path", "0", [1, 1, 2, 3, 2, 1]) in pieces
    delays = {row["index"]: float(row["delay_ns"]) for row in rows if row["kind"] == "path"}
    assert len(delays) == 4
    for index, delay in delays.items():
        length = sum(math.dist(p[:3], p[3:]) for *key, p in pieces if key == ["path", index])
        assert length / 0.299792458 == pytest.approx(delay, rel=1e-4)


@pytest.mark.parametrize("name", ["<script>alert(1)</script>&\"'", "=1+1", "壁, ]]>\u0001"])
def test_names_stay_text(program: Program, name: str) -> None:
    text = (DATA / "flat.json").read_text("utf-8")
    floor = program.write(
        "named.json", re.sub('"outer"|"Two rooms"', lambda _: json.dumps(name), text)
    )
    program.output("plan", f"--floor={floor}", "--output=plan")
    program.output(*COARSE, f"--floor={floor}", f"--tx=7,1,2,{name}", "--output=map")
    in_cell = "'" + name if name.startswith("=") else name
    for stem, column in (("plan", "construction"), ("map", "server")):
        assert name.replace("\u0001", "?") in texts(program, f"{stem}.svg")
        assert "<script" not in program.read(f"{stem}.svg")
        assert in_cell in [row[column] for row in parse_csv(program.read(f"{stem}.csv"))]


def test_map_of_free_space_follows_friis_from_the_nearer_transmitter(program: Program) -> None:
    table = program.write("aps.csv", "tx_id,tx_x,tx_y,tx_z\nB,8,0,1.2\nB,8,0,1.2\n")
    rows = open_map(
        program,
        *("--tx=0,0,1.2,A", f"--transmitters={table}", "--quantity=best-server", "--tx-power=20"),
        *("--area=0,0,8,4", "--resolution=2", "--r=0", "--exact"),
    )
    assert [(row["x"], row["y"]) for row in rows] == [(x, y) for y in "13" for x in "1357"]
    assert "".join(row["server"] for row in rows) == "AABBAABB"
    assert texts(program, "map.svg").count("B is strongest") == 1
    for row in rows:
        x, y = float(row["x"]), float(row["y"])
        loss = 20 * math.log10(4 * math.pi * math.hypot(min(x, 8 - x), y) * 3e9 / 299792458)
        assert float(row["mean_power_dbm"]) == pytest.approx(20 + 2 * 2.151 - loss, abs=0.01)


def test_cells_are_painted_where_they_are(program: Program) -> None:
    open_map(program, "--tx=0,0,1.2", "--area=0,0,3,2", "--resolution=1", "--range=-40,-39")
    paths = ElementTree.parse(program.folder / "map.svg").iter(f"{SVG}path")
    runs = [node.attrib["d"] for node in paths if node.get("stroke-width") == "1.04"]
    # Only the cell beside the transmitter clears -39 dB, and the colours come lowest first.
    assert runs == ["M1 0h2M0 1h3", "M0 0h1"]


@pytest.mark.parametrize(("combining", "theory"), [("sel", 5.57), ("mrc", 7.03)])
def test_diversity_gain_of_rayleigh_branches(
    program: Program, combining: str, theory: float
) -> None:
    rows = open_map(
        program,
        *("--tx=0,0,2", "--area=10,0,20,5", "--resolution=1", "--quantity=diversity-gain"),
        *("--r=5", "--correlation=uncorrelated", f"--combining={combining}"),
    )
    gain = statistics.fmean(float(row["diversity_gain_db"]) for row in rows)
    assert gain == pytest.approx(theory, abs=0.4)


@pytest.mark.parametrize(
    ("quantity", "label"),
    [
        ("mean", "local mean gain (dB)"),
        ("fading", "instantaneous gain (dB)"),
        ("delay-spread", "rms delay spread (ns)"),
    ],
)
def test_map_agrees_with_links(program: Program, quantity: str, label: str) -> None:
    program.output(*COARSE, f"--quantity={quantity}")
    assert label in texts(program, f"flat-{quantity}.svg")
    rows = parse_csv(program.read(f"flat-{quantity}.csv"))
    table = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z\n"
    table += "".join(f"1,1,2,{row['x']},{row['y']},{row['z']}\n" for row in rows)
    links = parse_csv(program.output("links", FLAT, "--links=-", "--reflections=1", stdin=table))
    assert len(rows) == 8 * 5
    for key in ("gain_db", "mean_gain_db", "rms_delay_ns"):
        wanted = [float(link[key]) for link in links]
        assert [float(row[key]) for row in rows] == pytest.approx(wanted, rel=1e-5)


def test_map_takes_the_transmitters_storey(program: Program) -> None:
    floor = f"--floor={DATA}/format-1.json"
    program.output(*COARSE, floor, "--tx=2,1,5", "--storey=0", "--output=upper.csv")
    program.output(*COARSE, floor, "--output=lower.csv")
    heights = [parse_csv(program.read(name))[0]["z"] for name in ("upper.csv", "lower.csv")]
    assert heights == ["4.45", "1.2"]


def test_a_low_transmitter_gets_the_same_grid_and_no_warning(program: Program) -> None:
    sizes = []
    for height in ("1.2", "2"):
        assert program.run(*COARSE, f"--height={height}", "--output=map.csv").stderr == ""
        sizes.append(len(parse_csv(program.read("map.csv"))))
    assert sizes[0] == sizes[1] > 0


def test_storeys_side_by_side_are_drawn_together(program: Program) -> None:
    storeys = [
        {"elevation": z, "height": 3, "outline": [[x, 0], [x + 5, 0], [x, 5]]}
        for x, z in ((0, 0), (0, 3), (10, 0))
    ]
    floor = program.write("wings.json", json.dumps({"storeys": storeys}))
    program.output("plan", f"--floor={floor}", "--output=plan.csv")
    assert {row["storey"] for row in parse_csv(program.read("plan.csv"))} == {"0", "2"}


@pytest.mark.parametrize(
    ("option", "message"),
    [
        ("--resolution=0.0001", "--IndoorMaxMapPoints"),
        ("--resolution=0", "more than 0"),
        ("--storey=1", "no storey 1"),
        ("--area=1,1,1,4", "opposite corners"),
        ("--range=5,1", "from low to high"),
        ("--tx=1,5,2,5,1,2", "decimal points"),
        ("--quantity=delay", '"delay-spread"'),
        ("--output=map.pdf", "pictures are SVG"),
        ("--output=absent/map", "cannot be written"),
    ],
)
def test_bad_maps_are_refused(program: Program, option: str, message: str) -> None:
    assert message in program.refusal(*COARSE, option)


def test_neither_file_is_written_if_one_cannot_be(program: Program) -> None:
    (program.folder / "map.csv").mkdir()
    assert "map.csv: cannot be written" in program.refusal(*COARSE, "--output=map")


def preview(*places: str) -> str:
    image = '<image data-metres="{}" xlink:href="data:image/jpeg;base64,{}"/>'
    return f"<svg>{''.join(image.format(p, f'AAA{i}') for i, p in enumerate(places))}</svg>"


@pytest.mark.parametrize("command", [COARSE, ["plan", FLAT]])
def test_the_storeys_backdrop_lies_in_its_place(program: Program, command: list[str]) -> None:
    program.write("preview.svg", preview("0 0 1 1 -2.9", "-1 1 3 4 0"))
    program.output(*command, "--backdrop=preview.svg", "--area=0,0,9,5", "--output=out.svg")
    (image,) = ElementTree.parse(program.folder / "out.svg").iter(f"{SVG}image")
    assert image.attrib["{http://www.w3.org/1999/xlink}href"].endswith(",AAA1")
    # Nine metres fill the 900 pixels, and y runs down from the top.
    box = [float(image.attrib[key]) for key in ("x", "y", "width", "height")]
    assert box == [-100, 100, 400, 300]


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.png", "", "indoor-channel import"),
        ("a.svg", preview(), "holds no picture"),
        ("a.svg", preview("0 0 x 1 0"), "damaged"),
        ("a.svg", preview("0 0 1 1 0").replace("data:image/jpeg", "file:"), "damaged"),
    ],
)
def test_a_bad_backdrop_is_refused(program: Program, name: str, text: str, cause: str) -> None:
    assert cause in program.refusal("plan", FLAT, f"--backdrop={program.write(name, text)}")
