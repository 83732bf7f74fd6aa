# SPDX-License-Identifier: GPL-2.0-or-later
"""Turns drawings and building models into floor descriptions. Only the command is public."""
