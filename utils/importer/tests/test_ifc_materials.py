# SPDX-License-Identifier: GPL-2.0-or-later
"""What IFC walls are made of, against what a builder means by each name."""

from contextlib import redirect_stderr
from io import StringIO

import pytest

from .drawing_kit import Json, imported, layers_at
from .ifc_kit import Model, rectangle

CONCRETE, BRICK, BOARD = "itu-concrete", "itu-brick", "itu-plasterboard"
GYPSUM = "Gypsum board", 0.0125
STUD_WALL = [(BOARD, 0.0125), ("air", 0.045), (BOARD, 0.0125)]

SOLID = [
    ("Steel, Paint Finish", 0.01, "metal"),
    ("Steel Paint Finish", 0.01, "metal"),
    ("Painted brick", 0.2, BRICK),
    ("Insulated metal panel", 0.08, "metal"),
    ("Concrete, air-entrained", 0.2, CONCRETE),
    ("Air entrained concrete", 0.2, CONCRETE),
    ("Concrete steel fibre reinforced", 0.2, CONCRETE),
    ("Metal deck with concrete", 0.2, CONCRETE),
    ("Concrete EPS", 0.3, CONCRETE),
    ("Béton isolant", 0.2, CONCRETE),
    ("Waterproof concrete", 0.2, CONCRETE),
    ("Masonry - Concrete Block", 0.2, CONCRETE),
    ("Stahlbeton verputzt", 0.2, CONCRETE),
    ("Concrete, aerated", 0.2, BRICK),
    ("Brick cavity wall", 0.25, BRICK),
    ("Brick, plastered", 0.25, BRICK),
    ("Wärmedämmziegel", 0.3, BRICK),
    ("Air-dried oak", 0.1, "itu-wood"),
    ("Insulated glass", 0.012, "itu-glass"),
    ("C30/37|Concrete", 0.2, CONCRETE),
    ("AirMax 300|Brick", 0.3, BRICK),
    ("Ytong PP2|Concrete", 0.2, BRICK),
    (r"Concrete to \S\' 12", 0.2, CONCRETE),
    ("Mystery", 0.1, BRICK),
]
HOLLOW = [
    *("Metal - Firring", "Metal Stud Layer|Metal", "Steel C-channel", "Metal", "Holzständer"),
    *("Stone wool", "Glass fibre", "Laine de verre", "Steinwolle", "X 32|Insulation"),
]
LAYERED = [
    *((((name, size),), [(material, size)]) for name, size, material in SOLID),
    *(((GYPSUM, (name, 0.045), GYPSUM), STUD_WALL) for name in HOLLOW),
    ((GYPSUM, ("", 0.2), GYPSUM), [(BOARD, 0.0125), (BRICK, 0.2), (BOARD, 0.0125)]),
    ((("Aluminium foil", 0.00002), ("Brick", 0.1)), [("metal", 0.0001), (BRICK, 0.1)]),
    ((("Steel sheet", 0.001), ("Paint", 0.0002)), [("air", 0.0002), ("metal", 0.001)]),
    ((("Concrete", 0.1), ("Steel mesh", 0.01), ("Concrete", 0.1)), [(CONCRETE, 0.21)]),
    ((("Brick", 0.1), ("Masonry insulation", 0.05)), [(BRICK, 0.1), ("air", 0.05)]),
    ((("Concrete", 1.1), ("Brick", 0.1)), [(BRICK, 0.1), (CONCRETE, 1.1)]),
    ((("Insulated Concrete Form", 0.3),), [("air", 0.065), (CONCRETE, 0.17), ("air", 0.065)]),
]
MIXED = [
    ((("Concrete", 0.98), ("Steel", 0.02)), [(CONCRETE, 0.2)]),
    ((("Steel", 3.0), ("Concrete", 97.0)), [(CONCRETE, 0.2)]),
    ((("Steel", 0.02), ("Concrete", None)), [(CONCRETE, 0.2)]),
    ((("Brick", 0.99), ("Stainless steel", 0.01)), [(BRICK, 0.2)]),
    ((("Steel", None), ("Timber", None)), [("itu-wood", 0.2)]),
    ((("Brick", 0.75), ("Mineral wool", 0.25)), [("air", 0.05), (BRICK, 0.15)]),
]


@pytest.fixture(scope="module")
def result(tmp_path_factory: pytest.TempPathFactory) -> tuple[Json, str]:
    """One wall for each case, 3 m apart."""
    model = Model()
    model.storey("Ground", 0)
    for i, (layers, _) in enumerate(LAYERED):
        model.wall(3j * i, 4 + 3j * i, (0, 3), layers)
    for i, (fractions, _) in enumerate(MIXED):
        model.mix(model.solid("WALL", rectangle(8, 3 * i, 12, 3 * i + 0.2), (0, 3)), fractions)
    leaves = ("Concrete", 0, 0.1), ("Mineral wool", 0.1, 0.2), ("Plasterboard", 0.28, 0.3)
    parts = [
        model.solid("BUILDINGELEMENTPART", rectangle(16, a, 20, b), (0, 3), ((name, b - a),))
        for name, a, b in leaves
    ]
    stud = model.solid(
        "BUILDINGELEMENTPART", rectangle(17, 0.2, 17.05, 0.28), (0, 3), (("Steel", 0.08),)
    )
    model.assembly("WALL", [*parts, stud])
    with redirect_stderr(StringIO()) as warnings:
        plan = imported(model.save(tmp_path_factory.mktemp("ifc") / "a.ifc"))
    return plan, warnings.getvalue()


@pytest.mark.parametrize("case", range(len(LAYERED)), ids=[str(c[0]) for c in LAYERED])
def test_layers(result: tuple[Json, str], case: int) -> None:
    expected = LAYERED[case][1]
    assert layers_at(result[0], 2, 3 * case) in (expected, expected[::-1])


@pytest.mark.parametrize("case", range(len(MIXED)), ids=[str(c[0]) for c in MIXED])
def test_mixtures(result: tuple[Json, str], case: int) -> None:
    expected = MIXED[case][1]
    assert layers_at(result[0], 10, 3 * case) in (expected, expected[::-1])


def test_parts_give_their_own_thicknesses_and_side(result: tuple[Json, str]) -> None:
    (wall,) = (wall for wall in result[0]["storeys"][0]["walls"] if wall["from"][0] > 15)
    northwards = [(CONCRETE, 0.1), ("air", 0.18), (BOARD, 0.02)]
    assert layers_at(result[0], 18, 0) == northwards[:: 1 if wall["from"] > wall["to"] else -1]


@pytest.mark.parametrize(
    "warning",
    [
        "'Mystery' are not recognised",
        "some layers name no material",
        "'Metal' was taken for the studs",
        "'Masonry insulation' was taken for air",
        "'Stainless steel' was taken for ties",
        "'Insulated Concrete Form' was taken for concrete between",
    ],
)
def test_guesses_are_told(result: tuple[Json, str], warning: str) -> None:
    assert warning in result[1]
