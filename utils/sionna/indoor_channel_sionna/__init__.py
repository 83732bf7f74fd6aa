# SPDX-License-Identifier: GPL-2.0-only
"""Sionna RT as a second opinion and as a baseline for speed. Only the command is public."""
