# SPDX-License-Identifier: GPL-2.0-only
"""The importer's tests, on drawings that they make themselves."""
