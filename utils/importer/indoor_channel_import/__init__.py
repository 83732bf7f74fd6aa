# SPDX-License-Identifier: GPL-2.0-only
"""Turns drawings and building models into floor descriptions. Only the command is public."""
