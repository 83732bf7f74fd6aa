# SPDX-License-Identifier: GPL-2.0-only

"""Files as people save them give the clean file's result, or a message that names the cause."""

import csv
import io
import json
import re
from collections.abc import Callable
from pathlib import Path

import jsonschema
import pytest
from indoor_program import DATA, TOP, Program, parse_csv

FLOOR = (DATA / "flat.json").read_text("utf-8")
TABLE = (DATA / "links.csv").read_text("utf-8")
HEADER = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z"
Change = Callable[[str], str | bytes]


def links(program: Program, floor: str | bytes = FLOOR, table: str | bytes = TABLE) -> list[str]:
    floor, table = program.write("plan.json", floor), program.write("table.csv", table)
    return ["links", f"--floor={floor}", f"--links={table}", "--reflections=1"]


def resave(text: str, separator: str, mark: str = ".", *, backwards: bool = False) -> str:
    out = io.StringIO()
    for row in csv.reader(io.StringIO(text)):
        cells = [cell.replace(".", mark) for cell in row]
        csv.writer(out, delimiter=separator).writerow(cells[::-1] if backwards else cells)
    return out.getvalue()


ENCODINGS: dict[str, Change] = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16-be without a mark": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r"),
}
PLANS: dict[str, Change] = {
    "comments": lambda text: text.replace("\n", ' // it\'s "so",\n').replace("{", "{/* ] */"),
    "trailing commas": lambda text: re.sub(r"([\d\"\]}])(\s*[\]}])", r"\1,\2", text),
    "quoted numbers": lambda text: re.sub(r"\d[\d.]*", r'"\g<0>"', text),
    "no-break spaces": lambda text: text.replace("  ", "\u00a0"),
    # In Shift JIS the second byte of this character is a backslash.
    "shift jis": lambda text: text.replace("Tür", "表").encode("cp932"),
    "other scripts": lambda text: text.replace("outer", "外壁").replace("block", "блок"),
}
TABLES: dict[str, Change] = {
    "semicolons": lambda text: resave(text, ";"),
    "decimal commas": lambda text: resave(text, ";", ","),
    "quoted decimal commas": lambda text: resave(text, ",", ","),
    "tabs": lambda text: resave(text, "\t", ","),
    "spaces": lambda text: resave(text, " "),
    "column order": lambda text: resave(text, ",", backwards=True),
    "headings": lambda text: text.replace("tx_x", " TX_X").replace("rx_y", "Rx Y (m)"),
    "blank rows": lambda text: text.replace("\n", ",,\n\n,,,\n"),
    "title": lambda text: f'sep=,\nFloor 2; 19" rack\n\n{text}',
    "minus sign": lambda text: text.replace("-", "\u2212"),
}


@pytest.mark.parametrize("form", ENCODINGS | PLANS)
def test_saved_plan(program: Program, form: str) -> None:
    clean = program.output(*links(program))
    saved = (ENCODINGS | PLANS)[form](FLOOR.replace("door", "Tür"))
    assert program.output(*links(program, floor=saved)) == clean


@pytest.mark.parametrize("form", ENCODINGS | TABLES)
def test_saved_table(program: Program, form: str) -> None:
    clean = parse_csv(program.output(*links(program)))
    saved = (ENCODINGS | TABLES)[form](TABLE)
    assert parse_csv(program.output(*links(program, table=saved))) == clean


def test_a_code_page_is_never_assumed_in_silence(program: Program) -> None:
    words = links(program, table=TABLE.replace("Küche", "кухня").encode("cp1251"))
    assert "--IndoorTextEncoding" in program.run(*words).stderr
    assert "кухня" in program.output(*words, "--IndoorTextEncoding=CP1251")


def test_three_decimals_after_semicolons(program: Program) -> None:
    table = HEADER.replace(",", ";") + "\n1,125;1;1;2;2;1\n"
    assert parse_csv(program.output(*links(program, table=table)))[0]["tx_x"] == "1.125"


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ("", "has no header with the columns tx_x, tx_y"),
        ("Title\ntx_x,tx_y,rx_x,rx_y\n", "line 2: the header lacks tx_z, rx_z"),
        (f"{HEADER},TX_X\n", "two columns named tx_x"),
        (f"{HEADER},time (ms)\n", 'column "time (ms)": convert it'),
        (f"{HEADER}\n\n1,1,1,2,nan,1\n", 'line 3, column "rx_y": must be a number, not "nan"'),
        (f"{HEADER}\n1,1,1,2,2\n", 'line 2, column "rx_z": is empty'),
        (f"{HEADER}\n1,5,1,1,2,2,1\n", "line 2: has 7 cells, but the header has 6"),
        (f'{HEADER}\n"1,234",1.5,1,2,2,1\n', '"1,234" may have decimals or thousands'),
        (f'{HEADER}\n1.234,"1,5",1,2,2,1\n', '"1.234" may have decimals or thousands'),
        (f'{HEADER}\n"1,1,1,2,2,1\n', "line 2: a quote is never closed"),
        (f"{HEADER}\n1e9,1,1,2,2,1\n", "--IndoorMaxCoordinate"),
        (f"id,{HEADER}\na,1,1,1,2,2,1\nTotal,1,1,1,2,2,1\n", "line 3: looks like a summary"),
        ("PK\x03\x04\x14\x00 a workbook", "is not text"),
    ],
)
def test_wrong_table(program: Program, table: str, message: str) -> None:
    error = program.refusal(*links(program, table=table), "--output=out.csv")
    assert "table.csv: " in error
    assert message in error


def test_limit_on_file_size(program: Program) -> None:
    words = links(program, floor=FLOOR + " " * 2**20)
    assert "--IndoorMaxFileSize" in program.refusal(*words, "--IndoorMaxFileSize=1")
    assert len(parse_csv(program.output(*words, "--IndoorMaxFileSize=2"))) == 3


def schema_errors(text: str) -> list[str]:
    schema = json.loads((TOP / "utils/floor-plan.schema.json").read_text("utf-8"))
    jsonschema.Draft202012Validator.check_schema(schema)
    strict = re.sub(r"(?m)^\s*(//|/\*).*|,(?=\s*})", "", text)
    validator = jsonschema.Draft202012Validator(schema)
    return [error.message for error in validator.iter_errors(json.loads(strict))]


@pytest.mark.parametrize("path", [DATA / "format-1.json", TOP / "examples/floors/office.json"])
def test_schema_accepts_good_plans(path: Path) -> None:
    assert schema_errors(path.read_text("utf-8")) == []


@pytest.mark.parametrize(
    ("right", "wrong"),
    [('"walls"', '"wals"'), ("2.7", "-1"), ('"heavy"', '"dense"'), ('"to": [8, 0],', "")],
)
def test_schema_and_reader_see_the_same_mistakes(program: Program, right: str, wrong: str) -> None:
    floor = FLOOR.replace(right, wrong)
    assert schema_errors(floor)
    assert "plan.json: storeys[0]" in program.run(*links(program, floor=floor)).stderr
