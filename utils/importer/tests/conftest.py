# SPDX-License-Identifier: GPL-2.0-only
"""Lets the tests import the package from the checkout."""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1]))
