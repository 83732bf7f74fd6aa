# SPDX-License-Identifier: GPL-2.0-or-later
"""Each module turns one format into plain data through a library. `apart` runs them."""
