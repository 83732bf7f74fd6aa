# SPDX-License-Identifier: GPL-2.0-or-later
"""Sionna RT as a second opinion and as a baseline for speed. Only the command is public."""
