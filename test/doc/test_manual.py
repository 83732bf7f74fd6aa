# SPDX-License-Identifier: GPL-2.0-only

"""The manual's code is code that is compiled, and its attribute tables are the TypeIds'."""

import os
import re
import subprocess
import textwrap
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
PROGRAMS = Path(os.environ.get("INDOOR_CHANNEL_BIN", TOP / "build/bin"))
PAGES = sorted((TOP / "doc/source").glob("*.rst"))
INDENTED = r"((?: +.*\n|\n)+)"
SNIPPET = r"(?m)^(?:\.\. from (\S+)\n\n)?\.\. (?:code-block|sourcecode):: (\w+)\n" + INDENTED
TABLE = r"(?m)^\.\. attributes of (\S+)\n\n\.\. list-table::.*\n" + INDENTED
SECONDS = {"ns": 1e-9, "ms": 1e-3, "s": 1.0}


def as_lines(code: str) -> str:
    lines = (line.strip() for line in code.splitlines())
    return "\n" + "".join(f"{line}\n" for line in lines if line)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_each_snippet_is_in_the_file_that_it_names(page: Path) -> None:
    text = page.read_text(encoding="utf-8")
    assert "literalinclude" not in text, "a repository browser would show nothing"
    for source, language, code in re.findall(SNIPPET, text):
        assert source or language != "cpp", f"put '.. from FILE' above:{code}"
        if source:
            whole = as_lines((TOP / source).read_text(encoding="utf-8"))
            assert as_lines(code) in whole, f"{source} lacks:{textwrap.dedent(code)}"


def ask_ns3(option: str) -> str:
    command = [str(PROGRAMS / "indoor-tutorial"), option]
    return subprocess.run(command, capture_output=True, text=True, timeout=60, check=True).stdout


def as_value(text: str) -> str:
    """One spelling for a default, whether ns-3 prints it or a table gives it."""
    text = text.strip("`")
    if constant := re.fullmatch(r"ns3::ConstantRandomVariable\[Constant=(.*)\]", text):
        text = constant[1]
    if number := re.fullmatch(r"([-+]?\d[\d,.]*(?:e[-+]?\d+)?) ?(ns|ms|s)?", text):
        return f"{float(number[1].replace(',', '')) * SECONDS[number[2] or 's']:g}"
    return {"null": "0"}.get(text, text)


def documented() -> dict[str, dict[str, str]]:
    tables: dict[str, dict[str, str]] = {}
    for page in PAGES:
        for name, table in re.findall(TABLE, page.read_text(encoding="utf-8")):
            rows = re.findall(r"(?m)^   \* - (``.*)\n     - ?(.*)", table)
            tables[name] = {
                attribute.strip("`"): as_value(default)
                for attributes, defaults in rows
                for attribute, default in zip(
                    attributes.split(", "), defaults.split(", "), strict=True
                )
            }
    return tables


def declared(name: str) -> dict[str, str]:
    rows = re.findall(rf"(?m)^ *--{name}::(\w+)=\[(.*)\]$", ask_ns3(f"--PrintAttributes={name}"))
    return {attribute: as_value(default) for attribute, default in rows}


def test_the_attribute_tables_have_every_name_and_default() -> None:
    names = re.findall(r"ns3::\S+", ask_ns3("--PrintGroup=IndoorChannel"))
    assert "ns3::SiteSpecificPropagationLossModel" in names
    attributes = {name: declared(name) for name in names if "::indoorchannel::" not in name}
    assert documented() == {name: table for name, table in attributes.items() if table}
