# SPDX-License-Identifier: GPL-2.0-or-later
"""The importer's tests, on drawings that they make themselves."""
