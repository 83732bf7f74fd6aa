# SPDX-License-Identifier: GPL-2.0-only

"""Every form of survey gives the fit that the plain one does, or a message."""

import zipfile

import openpyxl
import pytest
from indoor_program import DATA, Program

SENDERS = [["name", "x", "y", "z"], ["Hall", 1, 1, 2.2], ["AP-2", 7, 2.5, 2.125]]
PLACES = [(0.5 + i % 7, 0.75 + i // 7) for i in range(21)]
LEVELS = [(-40.5 - 3 * x - y, None if x == 0.5 else -62 + 2.25 * x - y) for x, y in PLACES]
PLAIN = [["tx_id", "tx_x", "tx_y", "tx_z", "rx_x", "rx_y", "rx_z", "rssi_dbm"]] + [
    [*sender, *place, 1.2, level]
    for place, levels in zip(PLACES, LEVELS, strict=True)
    for sender, level in zip(SENDERS[1:], levels, strict=True)
    if level
]
WIDE = [["x", "y", "hall", "AP-2 (dBm)"]] + [[*p, *v] for p, v in zip(PLACES, LEVELS, strict=True)]
NARROW = [["ap", "x", "y", "z", "rssi"]] + [[row[0], *row[4:]] for row in PLAIN[1:]]
COMMAND = ["calibrate", f"--floor={DATA / 'flat.json'}", "--frequency=2.4e9", "--reflections=1"]
COMMAND += ["--fix=materials", "--fix=clutter_loss", "--folds=0"]
APART = ["--senders=senders.csv", "--height=1.2"]


def csv(program: Program, rows: list, name: str = "survey.csv") -> str:
    lines = [",".join("" if cell is None else str(cell) for cell in row) for row in rows]
    return "--survey=" + program.write(name, "\n".join(lines))


def xlsx(program: Program, **sheets: list) -> str:
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(program.folder / "survey.xlsx")
    return "--survey=survey.xlsx"


def levels(change) -> list:
    return WIDE[:1] + [[*row[:2], *map(change, row[2:])] for row in WIDE[1:]]


@pytest.fixture(autouse=True)
def _senders(program: Program) -> None:
    csv(program, SENDERS, "senders.csv")


@pytest.mark.parametrize(
    ("form", "warning"),
    [
        (lambda p: [csv(p, WIDE), *APART], ""),
        (lambda p: [csv(p, NARROW), APART[0]], ""),
        (lambda p: [csv(p, levels(lambda v: v or "n/a")), *APART], ""),
        (lambda p: [csv(p, levels(lambda v: v or 100)), *APART, "--not-heard=100"], ""),
        (lambda p: [csv(p, levels(lambda v: v and -v)), *APART], "without its minus sign"),
        (lambda p: [csv(p, [WIDE[0] + ["AP3"], *WIDE[1:]]), *APART], 'left out: "AP3"'),
        (lambda p: [xlsx(p, notes=[["by bike"]], walk=[["Ground floor"], [], *PLAIN])], ""),
        (lambda p: [xlsx(p, a=PLAIN[:3], b=PLAIN), "--sheet=b"], ""),
        (lambda p: [xlsx(p, aps=SENDERS, walk=WIDE), "--senders=survey.xlsx", APART[1]], ""),
        (lambda p: [xlsx(p, aps=SENDERS, walk=NARROW), "--senders-sheet=aps"], ""),
    ],
)
def test_forms_agree(program: Program, form, warning: str) -> None:
    expected = program.run(*COMMAND, csv(program, PLAIN, "plain.csv"))
    found = program.run(*COMMAND, *form(program))
    assert found.returncode == 0, found.stderr
    assert found.stdout.partition("links")[2] == expected.stdout.partition("links")[2] != ""
    assert warning in found.stderr
    assert found.stderr.count("\n") == expected.stderr.count("\n") + bool(warning)


def test_a_sender_that_adds_nothing_is_named(program: Program) -> None:
    mistyped = csv(program, [*PLAIN, ["Hal", *PLAIN[1][1:]]])
    assert '"Hal" (line 41)' in program.run(*COMMAND, mistyped).stderr
    one_column = csv(program, [row[:3] for row in WIDE])
    assert 'mistyped: "AP-2"' in program.run(*COMMAND, one_column, *APART).stderr


def with_cell(value) -> list:
    return [*WIDE[:4], [*WIDE[4][:3], value], *WIDE[5:]]


@pytest.mark.parametrize(
    ("form", "message"),
    [
        (lambda p: [csv(p, WIDE)], "--senders=FILE"),
        (lambda p: [csv(p, WIDE), APART[0]], "--height=METRES"),
        (lambda p: [csv(p, NARROW), *APART], "leave out --height"),
        (lambda p: [csv(p, PLAIN), APART[0]], "leave out --senders"),
        (lambda p: [csv(p, [*NARROW, ["AP3", 1, 1, 1, -50]]), APART[0]], '"AP3" is not in'),
        (lambda p: [csv(p, [WIDE[0] + ["Hall"], *WIDE[1:]]), *APART], "repeats a sender"),
        (lambda p: [csv(p, with_cell(55)), *APART], 'line 5, column "AP-2 (dBm)"'),
        (lambda p: [csv(p, levels(lambda v: v or 100)), *APART], "--not-heard"),
        (lambda p: [csv(p, PLAIN), "--sheet=a"], "is not an .xlsx"),
        (lambda p: [xlsx(p, a=PLAIN, b=PLAIN)], "--sheet=NAME"),
        (lambda p: [xlsx(p, walk=PLAIN), "--sheet=wal"], '"walk"'),
        (lambda p: [xlsx(p, a=[[], *with_cell("=-50-5")]), *APART], 'sheet "a": line 6, column'),
        (lambda p: [xlsx(p, a=with_cell("#DIV/0!")), *APART], "must be a number"),
        (lambda p: [xlsx(p)], "is empty"),
        (lambda p: ["--survey=" + p.write("cut.xlsx", b"PK\3\4cut")], "cannot be read as .xlsx"),
    ],
)
def test_doubts_are_refused(program: Program, form, message: str) -> None:
    assert message in program.refusal(*COMMAND, *form(program))


def test_the_limit_on_size_holds_for_what_is_packed(program: Program) -> None:
    survey = xlsx(program, walk=PLAIN)
    with zipfile.ZipFile(program.folder / "survey.xlsx", "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("padding", " " * 2**20)
    assert "--IndoorMaxFileSize" in program.refusal(*COMMAND, survey, "--IndoorMaxFileSize=1")
    program.output(*COMMAND, survey, "--IndoorMaxFileSize=2")
