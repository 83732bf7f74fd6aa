# SPDX-License-Identifier: GPL-2.0-only
"""Turns DXF and Sweet Home 3D drawings into floor descriptions. Only the command is public."""
