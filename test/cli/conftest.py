# SPDX-License-Identifier: GPL-2.0-only

"""Fixtures of the command-line tests."""

from pathlib import Path

import pytest
from indoor_program import Program


@pytest.fixture
def program(tmp_path: Path) -> Program:
    return Program(tmp_path)
