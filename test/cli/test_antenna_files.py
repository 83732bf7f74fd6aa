# SPDX-License-Identifier: GPL-2.0-only

"""Antenna patterns from MSI and Radio Mobile files."""

import math
from collections.abc import Callable

import pytest
from indoor_program import Program, parse_csv

HEADER = "tx_x,tx_y,tx_z,rx_x,rx_y,rx_z"
FRIIS = 20 * math.log10(299792458 / 5.18e9 / (4 * math.pi * 10))
Cut = Callable[[float], float]


def lobe(towards: float, width: float) -> Cut:
    return lambda angle: min(12 * (((angle - towards + 180) % 360 - 180) / width) ** 2, 25)


# Both lobes are off the front, by 0.75 dB, so that a mirrored reading shows.
HORIZONTAL = lobe(20, 80)
VERTICAL = lobe(10, 40)


def msi(
    gain: str = "GAIN 9 dBi",
    step: float = 1,
    horizontal: Cut = HORIZONTAL,
    vertical: Cut = VERTICAL,
) -> str:
    angles = [i * step for i in range(round(360 / step))]
    text = f"NAME panel\n{gain}\n"
    for name, cut in ("HORIZONTAL", horizontal), ("VERTICAL", vertical):
        text += f"{name} {len(angles)}\n" + "".join(f"{a:.1f} {cut(a):.3f}\n" for a in angles)
    return text


def radio_mobile(lines: int = 720) -> str:
    losses = [HORIZONTAL(i) for i in range(360)] + [VERTICAL(i - 90) for i in range(360)]
    return "".join(f"{-loss:.3f}\n" for loss in losses[:lines])


def words(program: Program, text: str, directions: list[tuple[float, float]]) -> list[str]:
    """A command for receivers 10 m away, at azimuths and elevations in degrees."""
    rows = [HEADER]
    for azimuth, elevation in ((math.radians(a), math.radians(e)) for a, e in directions):
        x, y = (10 * math.cos(elevation) * f(azimuth) for f in (math.cos, math.sin))
        rows.append(f"0,0,0,{x},{y},{10 * math.sin(elevation)}")
    floor = program.write("open.json", '{"storeys": [{"height": 3}]}')
    links = program.write("links.csv", "\n".join(rows))
    return [
        *f"links --floor={floor} --links={links} --exact --r=0 --rx-antenna=isotropic".split(),
        f"--tx-antenna={program.write('pattern.txt', text)}",
    ]


def dbi(
    program: Program, text: str, directions: list[tuple[float, float]], *options: str
) -> list[float]:
    rows = parse_csv(program.output(*words(program, text, directions), *options))
    return [float(row["gain_db"]) - FRIIS for row in rows]


@pytest.mark.parametrize(
    ("text", "options"),
    [
        (msi(), []),
        (msi("Gain 6.85dBd"), []),
        (msi("GAIN 6.85"), []),
        (msi("GAIN (dBi) 9"), []),
        (msi("GAIN unknown"), ["--tx-gain=9"]),
        (msi(step=0.5), []),
        (msi("GAIN 9.0 dBi").replace(" ", "\t").replace(".", ",").replace("\n", "\r\n"), []),
        (msi().replace(" ", ","), []),
        (msi(horizontal=lambda a: -HORIZONTAL(a), vertical=lambda a: -VERTICAL(a)), []),
        (radio_mobile(), ["--tx-gain=9"]),
        (radio_mobile(541).replace(".", ","), ["--tx-gain=9"]),
    ],
    ids=range(11),
)
def test_both_cuts_come_back(program: Program, text: str, options: list[str]) -> None:
    level = [(float(a), 0.0) for a in (0, -20, 20, 60, -100, 180)]
    upright = [(0.0, float(e)) for e in (-10, 10, -40, 30)]
    expected = [9 - HORIZONTAL(-a) for a, _ in level] + [9 - VERTICAL(-e) for _, e in upright]
    assert dbi(program, text, level + upright, *options) == pytest.approx(expected, abs=0.02)


def test_a_cut_along_the_tilted_beam_is_recognised(program: Program) -> None:
    text = msi(horizontal=lobe(0, 80), vertical=lobe(20, 30))
    gains = dbi(program, text, [(0, -20), (40, -20), (0, 0)])
    assert gains == pytest.approx([9, 6, 9 - 12 * (20 / 30) ** 2], abs=0.02)


def test_the_mounting_turns_the_pattern_and_its_polarisation(program: Program) -> None:
    aimed = dbi(program, msi(), [(120, -35), (120, -25)], "--tx-azimuth=120", "--tx-downtilt=25")
    assert aimed == pytest.approx([9, 8.25], abs=0.02)
    down = ["--tx-downtilt=90", "--tx-azimuth=90"]
    assert dbi(program, msi(), [(0, -90)], *down, "--rx-axis=0,1,0") == pytest.approx([8.25], 0.01)
    assert dbi(program, msi(), [(0, -90)], *down, "--rx-axis=1,0,0")[0] < -40
    slanted = msi("GAIN 9 dBi\nPOLARIZATION +45")
    assert dbi(program, slanted, [(0, 0)]) == pytest.approx([8.25 - 3.01], abs=0.02)
    assert dbi(program, slanted, [(0, 0)], "--tx-axis=0,0,1") == pytest.approx([8.25], abs=0.02)


def test_without_a_gain_the_antenna_is_lossless(program: Program) -> None:
    def short_dipole(angle: float) -> float:
        return -20 * math.log10(max(abs(math.cos(math.radians(angle))), 1e-3))

    text = msi("", horizontal=lambda _: 0, vertical=short_dipole)
    assert dbi(program, text, [(70, 0), (70, 60)]) == pytest.approx([1.76, -4.26], abs=0.02)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (msi(), ""),
        (msi("GAIN 6.85"), "line 2: GAIN is taken as dBd"),
        (msi("GAIN 25 dBi"), "radiates more than is fed in"),
        (msi("GAIN 9 dBi\nPOLARIZATION RHCP"), "taken as vertical"),
        (msi(vertical=lobe(90, 40)), "the two cuts differ"),
        (radio_mobile(), "gives no gain"),
        (radio_mobile(360), "no vertical cut"),
    ],
    ids=range(7),
)
def test_what_is_assumed_is_said(program: Program, text: str, warning: str) -> None:
    result = program.run(*words(program, text, [(0, 0)]))
    assert result.returncode == 0
    assert warning in result.stderr if warning else not result.stderr


@pytest.mark.parametrize(
    ("text", "option", "message"),
    [
        ("", "--r=0", "neither an MSI file"),
        (radio_mobile(719), "--r=0", "it has 719"),
        (msi().split("VERTICAL")[0], "--r=0", "VERTICAL cut is missing"),
        (msi().split("350.0")[0], "--r=0", "after 350 of the 360"),
        (msi().replace("\n7.0 ", "\n7.0 x", 1), "--r=0", "line 11"),
        (msi().replace("\n7.0 ", "\n8.0 ", 1), "--r=0", "comes twice"),
        (msi() + msi(), "--r=0", "a second horizontal cut"),
        (msi("GAIN high"), "--r=0", "GAIN 5 dBi"),
        (msi(horizontal=lambda a: 9 - HORIZONTAL(a)), "--r=0", "count from the peak"),
        (msi("GAIN 59 dBd"), "--r=0", "GAIN 5 dBi"),
        (msi("GAIN 9 dBi\nPOLARIZATION 4500"), "--r=0", "up to 360 degrees"),
        (msi(), "--tx-downtilt=100", "-90 to 90"),
        (msi(), "--rx-azimuth=10", "needs --rx-antenna=FILE"),
    ],
    ids=range(13),
)
def test_mistakes_are_refused(program: Program, text: str, option: str, message: str) -> None:
    assert message in program.refusal(*words(program, text, [(0, 0)]), option)
